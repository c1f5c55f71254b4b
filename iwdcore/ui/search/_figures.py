"""The figures of the Search lesson. What is the same for everybody is computed once, by the first to ask."""

from typing import Any

import streamlit as st

from iwdcore.lessons.search import _swarm
from iwdcore.lessons.search._landscape import BEST, Landscape
from iwdcore.lessons.search._ways_out import RUNS, TABU_SAMPLE, TRIES, WAYS, escapes, record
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


def _figure(part: str, data: dict[str, Any], *texts: str, **options: Any) -> None:
    mount("search", {"part": part, **data}, key=f"search_{part}", texts=[f"search.{part}.", *texts], **options)


def steps_figure() -> None:
    land = workshop_landscape()
    ends = {"best": land.depth(BEST), "worst": max(valley.wall[-1].makespan for valley in land.valleys)}
    _figure("steps", {"instance": instance_data(workshop()), "start": START, **ends}, "flow_shop.view.order")


def _land() -> dict[str, Any]:
    land = car6()
    valleys = [valley._asdict() for valley in land.valleys]
    return {"instance": instance_data(land.instance), "valleys": valleys, "route": land.way_out}


def valleys_figure() -> None:
    _figure("valleys", _land(), "search.land.")


def _read_setup(link: Link) -> dict[str, Any]:
    way = link.choice("way", WAYS, "restart")
    setting = link.choice("setting", [str(each) for each in WAYS[way].settings], str(WAYS[way].default))
    runs = link.choice("runs", ["1", str(RUNS)], "1")
    return {"way": way, "setting": int(setting), "seed": link.number("seed", SEED), "runs": int(runs)}


def read_link() -> None:
    with incoming_link() as link:
        if link or _SETUP not in st.session_state:
            st.session_state[_SETUP] = _read_setup(link or Link({}))


def _take_request() -> None:
    st.session_state[_SETUP] = _read_setup(Link(as_query(st.session_state["search_ways"]["request"])))


@fragment
def ways_figure() -> None:
    """The ways out, as the address or the browser last asked for them. Call `read_link` first."""
    setup = st.session_state[_SETUP]
    data = {
        "setup": setup,
        "ways": {name: {"settings": way.settings, "first": way.default} for name, way in WAYS.items()},
        "run": _record(setup["way"], setup["setting"], setup["seed"]),
        "escapes": list(escapes_of(setup["way"]).values()) if setup["runs"] == RUNS else None,
        "limits": {"tries": TRIES, "runs": RUNS, "sample": TABU_SAMPLE},
    }
    _figure("ways", data | _land(), "search.land.", on={"request": _take_request})
    write_address(setup)


def swarm_figure() -> None:
    _figure("swarm", {"rules": SWARM, "swarms": RUNS})


def ideas_figure() -> None:
    _figure("ideas", {})
