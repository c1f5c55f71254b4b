"""The river's figures. Python works out the drops ahead of time, and the browser plays them."""

from collections.abc import Sequence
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


def _begin(seed: int, rule: str, rho: float, reward: int, soil: list[float] | None) -> None:
    soil = soil or fresh_soil(seed)
    setup = {"seed": seed, "rule": rule, "rho": rho, "reward": reward, "soil": soil, "ground": soil, "released": 0}
    st.session_state["river.setup"] = setup | {"turn": 0, "key": f"river_{uuid4().hex}"}  # a new key makes a new view


def _take_request() -> None:
    """The browser asks for drops, from the soil as it stands there. `ground` is the soil before the first drop."""
    setup = st.session_state["river.setup"]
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


def read_river_link() -> None:
    with incoming_link() as link:
        if link:
            soil = link.read("soil", lambda text: _check_soil([parse_number(each) for each in text.split(",")]), None)
            reward = link.number("reward", _REWARD) if "reward" in link else _REWARD.default
            _begin(link.number("seed", SEED), link.choice("rule", RULES, "iwd"), link.number("rho", _RHO), reward, soil)
    if "river.setup" not in st.session_state:
        _begin(SEED.default, "iwd", _RHO.default, _REWARD.default, None)


@fragment
def river_figure() -> None:
    """The river with its controls. Call `read_river_link` first."""
    setup = st.session_state["river.setup"]
    soil, released = setup["soil"], setup["released"]
    rules = setup["rule"], setup["rho"], setup["seed"], setup["reward"]
    untouched = released == 0 and soil == fresh_soil(setup["seed"])
    supply = _first_supply(*rules) if untouched else _supply(soil, *rules, range(released, released + _SUPPLY))
    data = {
        "map": _MAP,
        "setup": setup,
        "supply": supply,
        "rules": list(RULES),
        "defaults": _DEFAULTS,
        "routes": ROUTES,
    }
    data["edited"] = setup["ground"] != fresh_soil(setup["seed"])
    mount("river", data, key=setup["key"], texts=["river.view"], on={"request": _take_request})
    write_address({name: setup[name] for name in ("seed", "rule", "rho", "reward")} | {"soil": setup["ground"]})


def _take_visits() -> None:
    st.session_state["river.visits"] = st.session_state["river_jobs"]["visits"]


@fragment
def jobs_figure() -> None:
    """A river whose junctions are jobs, for the visitor to steer drops through."""
    visits = st.session_state.get("river.visits", [])
    data = {"instance": instance_data(_JOBS), "visits": visits, **walk_jobs(_JOBS.n_jobs, visits, SEED.default)}
    mount("river_jobs", data, key="river_jobs", texts=["river.jobs"], on={"visits": _take_visits})
