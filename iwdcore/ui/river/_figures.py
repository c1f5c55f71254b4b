"""The river's figures. Python works out the drops ahead of time, and the browser plays them."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any
from uuid import uuid4

import streamlit as st

from iwdcore._errors import check_choice, check_whole, refusal
from iwdcore.lessons._river import PAPER, RULES, START_VELOCITY, Move, chances, exits, fresh_soil, release, walk_jobs
from iwdcore.lessons._river_map import CHANNELS, JUNCTIONS
from iwdcore.lessons._river_reward import ROUTES, release_rewarded
from iwdcore.lessons._trace import SMALL
from iwdcore.problem._instance import Instance
from iwdcore.solvers._params import Spec, parse_number, specs
from iwdcore.ui.frame.base._language import errors_as_messages
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.base._views import instance_data, mount
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.state._link import Link
from iwdcore.ui.frame.state._store import fragment
from iwdcore.ui.frame.widgets._settings import SEED

_MAP = {"junctions": JUNCTIONS, "channels": [each._asdict() for each in CHANNELS], "velocity": START_VELOCITY}
_RHO, _SOIL = specs(type(PAPER))["rho"], Spec(0.5, -0.1, 1)
_REWARD = Spec(0, 0, 1)
_DEFAULTS = {"rule": "iwd", "rho": _RHO.default}
_SUPPLY = 160  # drops sent at a time
_JOBS = Instance(SMALL.times[:4])


def _forks(rule: str, soil: Sequence[float]) -> dict[int, list[float]]:
    return {junction: [round(p, 3) for p in chances(rule, soil, channels)] for junction, channels in exits().items()}


def _played(route: Sequence[Move]) -> list[Any]:
    return [(move.channel, move.velocity, move.load, move.soil, [round(p, 3) for p in move.chances]) for move in route]


def _supply(soil: Sequence[float], rule: str, rho: float, seed: int, reward: int, drops: range) -> dict[str, Any]:
    """What `river_flow.js` plays. Where a drop changes every channel, `beds` has their soil and chances after it."""
    first = {junction: chances(rule, soil, channels) for junction, channels in exits().items()}
    start = {"soil": soil, "chances": first, "first": drops.start}
    if not reward:
        return start | {"routes": list(map(_played, release(soil, rule, rho, seed, drops)))}
    routes, beds = zip(*release_rewarded(soil, rule, rho, seed, drops), strict=True)
    return start | {"routes": list(map(_played, routes)), "beds": [(bed, _forks(rule, bed)) for bed in beds]}


@shared(1)
def _showpiece() -> list[dict[str, Any]]:
    return [_supply(fresh_soil(seed), "iwd", PAPER.rho, seed, 0, range(50)) for seed in (1, 2, 3)]


@shared(16)
def _first_supply(rule: str, rho: float, seed: int, reward: int) -> dict[str, Any]:
    return _supply(fresh_soil(seed), rule, rho, seed, reward, range(_SUPPLY))


def river_picture() -> None:
    """A river that plays by itself, and then rests."""
    mount("river_picture", {"map": _MAP, "supplies": _showpiece()}, key="river_picture", texts=["river.picture"])


def _check_soil(values: Sequence[Any]) -> list[float]:
    if len(values) != len(CHANNELS):
        raise refusal("river.soil_count", count=len(CHANNELS), found=len(values))
    return [_SOIL.check("soil", value) for value in values]


def _read_choices(link: Link) -> dict[str, Any]:
    """What a link holds of the river. Here `soil` is the soil before the first drop."""
    seed = link.number("seed", SEED)
    soil = link.read("soil", lambda text: _check_soil([parse_number(each) for each in text.split(",")]), None)
    return {
        "seed": seed,
        "rule": link.choice("rule", RULES, "iwd"),
        "rho": link.number("rho", _RHO),
        "reward": link.number("reward", _REWARD) if "reward" in link else _REWARD.default,
        "soil": soil or fresh_soil(seed),
    }


def _begin(part: str, link: Link) -> None:
    choices = _read_choices(link)
    start = {"ground": choices["soil"], "released": 0, "turn": 0}
    st.session_state[f"river.{part}"] = choices | start | {"key": f"river_{uuid4().hex}"}  # a new key makes a new view


def _choices() -> dict[str, Any]:
    setup = st.session_state["river.carve"]
    return {name: setup[name] for name in ("seed", "rule", "rho", "reward")} | {"soil": setup["ground"]}


def is_set_up() -> bool:
    """Whether the visitor or a link has changed the river."""
    return _choices() != _read_choices(Link({}))


def step_of_link(query: Mapping[str, str]) -> str | None:
    """A link that changes nothing is a link to the lesson."""
    return "carve" if _read_choices(Link(query)) != _read_choices(Link({})) else None


def follow_link() -> None:
    """The address holds the river of the step "carve". That of "drop" always has the paper's rules."""
    with incoming_link() as link:
        if link:
            _begin("carve", link)
    for part in ("drop", "carve"):
        if f"river.{part}" not in st.session_state:
            _begin(part, Link({}))
    write_address(_choices())


def _take_request(part: str) -> None:
    """The browser asks for drops, from the soil as it stands there. `ground` is the soil before the first drop."""
    setup = st.session_state[f"river.{part}"]
    asked = st.session_state[setup["key"]]["request"]
    with errors_as_messages():
        seed = int(SEED.check("seed", asked["seed"]))
        setup.update(
            seed=seed,
            rule=check_choice("app.link.value", asked["rule"], RULES),
            rho=_RHO.check("rho", asked["rho"]),
            reward=_REWARD.check("reward", asked["reward"]),
            soil=_check_soil(asked["soil"]) if asked["soil"] else fresh_soil(seed),
            ground=_check_soil(asked["ground"]) if asked["ground"] else fresh_soil(seed),
            released=check_whole("released", asked["released"], 0, SEED.high),
            turn=asked["turn"],
        )


@fragment
def river_figure(part: str, waits: bool) -> None:
    """The river of the step `part`. While it `waits` for a prediction, no drop can go. Call `follow_link` first."""
    setup = st.session_state[f"river.{part}"]
    soil, released = setup["soil"], setup["released"]
    rules = setup["rule"], setup["rho"], setup["seed"], setup["reward"]
    untouched = released == 0 and soil == fresh_soil(setup["seed"])
    supply = _first_supply(*rules) if untouched else _supply(soil, *rules, range(released, released + _SUPPLY))
    data = {
        "part": part,
        "waits": waits,
        "map": _MAP,
        "setup": setup,
        "supply": supply,
        "rules": list(RULES),
        "defaults": _DEFAULTS,
        "routes": ROUTES,
    }
    mount("river", data, key=setup["key"], texts=["river.view"], on={"request": partial(_take_request, part)})
    write_address(_choices())


def _take_visits() -> None:
    st.session_state["river.visits"] = st.session_state["river_jobs"]["visits"]


@fragment
def jobs_figure() -> None:
    """A river whose junctions are jobs, for the visitor to steer drops through."""
    visits = st.session_state.get("river.visits", [])
    data = {"instance": instance_data(_JOBS), "visits": visits, **walk_jobs(_JOBS.n_jobs, visits, SEED.default)}
    mount("river_jobs", data, key="river_jobs", texts=["river.jobs"], on={"visits": _take_visits})
