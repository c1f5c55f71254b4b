"""The figures of the Search lesson. What is the same for everybody is computed once, by the first to ask."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from iwdcore.charts._style import algorithm_colour
from iwdcore.lessons.search import _swarm
from iwdcore.lessons.search._landscape import BEST, Landscape
from iwdcore.lessons.search._ways_out import RUNS, TRIES, WAYS, escapes, record
from iwdcore.problem._catalogue import load_instance
from iwdcore.solvers.algorithms._pso import V_MAX, X_MAX
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.base._views import instance_data, mount
from iwdcore.ui.frame.state._address import as_query, incoming_link, write_address
from iwdcore.ui.frame.state._instances import workshop
from iwdcore.ui.frame.state._link import Link
from iwdcore.ui.frame.state._store import fragment
from iwdcore.ui.frame.widgets._settings import SEED

START = (1, 4, 3, 0, 2)  # the workshop's one order from which every steepest way down misses the best
SWARM = {
    "hollows": _swarm.HOLLOWS,
    "particles": _swarm.PARTICLES,
    "steps": _swarm.STEPS,
    "settled": _swarm.SETTLED,
    "calm": _swarm.CALM,
    "paper": _swarm.PAPER.w,
    "c1": _swarm.PAPER.c1,
    "c2": _swarm.PAPER.c2,
    "xMax": X_MAX,
    "vMax": V_MAX,
}
WAY_OF_STEP = {"ways-out": "restart", "worse": "worse", "tabu": "tabu", "population": "population"}
_SETUP = "search.setup"


@shared(1)
def car6() -> Landscape:
    return Landscape(load_instance("car6"))


@shared(1)
def workshop_landscape() -> Landscape:
    return Landscape(workshop())


@shared(len(WAYS))
def escapes_of(way: str) -> dict[int, int]:
    """For each setting of a way out."""
    return {setting: escapes(car6(), way, setting) for setting in WAYS[way].settings}


@shared(32)
def _record(way: str, setting: int, seed: int) -> dict[str, Any]:
    return record(car6(), way, setting, seed)


settled_swarms = shared(2)(_swarm.settled)


def _figure(part: str, data: dict[str, Any], *texts: str, key: str = "", **options: Any) -> None:
    mount("search", {"part": part, **data}, key=key or f"search_{part}", texts=[f"search.{part}.", *texts], **options)


def steps_figure() -> None:
    land = workshop_landscape()
    ends = {"best": land.depth(BEST), "worst": max(valley.wall[-1].makespan for valley in land.valleys)}
    _figure("steps", {"instance": instance_data(workshop()), "start": START, **ends}, "flow_shop.view.order")


def _land() -> dict[str, Any]:
    land = car6()
    valleys = [valley._asdict() for valley in land.valleys]
    return {"instance": instance_data(land.instance), "valleys": valleys, "route": land.way_out}


def valleys_figure(waits: bool) -> None:
    """While it `waits` for a prediction, no ball can go."""
    _figure("valleys", _land() | {"waits": waits}, "search.land.")


def _read_setup(link: Link) -> dict[str, Any]:
    way = link.choice("way", WAYS, "restart")
    setting = link.choice("setting", [str(each) for each in WAYS[way].settings], str(WAYS[way].default))
    runs = link.choice("runs", ["1", str(RUNS)], "1")
    return {"way": way, "setting": int(setting), "seed": link.number("seed", SEED), "runs": int(runs)}


def step_of_link(query: Mapping[str, str]) -> str | None:
    """The step of the link's way out. A link that changes nothing is a link to the lesson."""
    setup = _read_setup(Link(query))
    steps = {way: step for step, way in WAY_OF_STEP.items()}
    return steps[setup["way"]] if setup != _read_setup(Link({})) else None


def prefer_way_to_anchor() -> None:
    """Released links have the anchor "ways-out" for all four ways, so the way that they name decides the step."""
    if st.session_state.get("anchor") == "ways-out" and step_of_link(st.query_params.to_dict()):
        del st.session_state["anchor"]


def follow_link(step: str) -> None:
    """The address holds the last way out that was on show."""
    with incoming_link() as link:
        if link or _SETUP not in st.session_state:
            st.session_state[_SETUP] = _read_setup(link or Link({}))
    if (way := WAY_OF_STEP.get(step)) and way != st.session_state[_SETUP]["way"]:
        st.session_state[_SETUP] = _read_setup(Link({"way": way}))
    write_address(st.session_state[_SETUP])


@fragment
def ways_figure(waits: bool) -> None:
    """The step's way out, as the address or the browser last asked for it. Call `follow_link` first."""
    setup = st.session_state[_SETUP]
    key = f"search_{setup['way']}"

    def take_request() -> None:
        st.session_state[_SETUP] = _read_setup(Link(as_query(st.session_state[key]["request"])))

    data = {
        "setup": setup,
        "waits": waits and setup["runs"] != RUNS,  # for a prediction, which the hundred runs would answer
        "settings": WAYS[setup["way"]].settings,
        "run": _record(setup["way"], setup["setting"], setup["seed"]),
        "escapes": list(escapes_of(setup["way"]).values()) if setup["runs"] == RUNS else None,
        "limits": {"tries": TRIES, "runs": RUNS},
    }
    _figure("ways", data | _land(), "search.land.", key=key, on={"request": take_request})
    write_address(setup)


def swarm_figure(card: str) -> None:
    """The map, beside the `card` "arrows" or "inertia"."""
    _figure("swarm", {"card": card, "rules": SWARM, "swarms": RUNS, "colour": algorithm_colour("pso")})


def ideas_figure() -> None:
    _figure("ideas", {})
