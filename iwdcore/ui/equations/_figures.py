"""The figures of the Equations lesson. Python traces a run once, and the browser steps through it."""

import json
from html import escape
from typing import Any, NamedTuple

import streamlit as st

from iwdcore.lessons._first_hop import first_hop
from iwdcore.lessons._trace import GENERATIONS, PARAMS, SMALL, Frame, gains, trace_iwd
from iwdcore.lessons._trace_pso import SWARM, trace_pso
from iwdcore.lessons.methods._ants import run_colonies
from iwdcore.problem._catalogue import load_instance
from iwdcore.solvers.algorithms._equations import EPSILON
from iwdcore.solvers.algorithms._pso import V_MAX, X_MAX
from iwdcore.ui.equations._setup import Setup
from iwdcore.ui.frame.base._assets import read_asset
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.base._views import instance_data, mount
from iwdcore.ui.frame.state._instances import workshop
from iwdcore.ui.views import _colonies

_TEXTS = [f"equations.{part}" for part in ("view", "says", "steps", "symbols", "origin", "check")]
_EXAMPLE_KEYS = (0.06, 0.75, 0.47, 0.93, 0.53, 0.17)
_GAPS = ("choice", "negative", "walk", "rov", "soil", "k", "velocity", "time", "evolution", "pso")


class Trace(NamedTuple):
    frames: str  # as JSON, which is then written once for all visitors
    walks: list[bool]  # whether each gave a better order
    mutations: list[bool]


def _brief(frames: list[Frame]) -> list[Frame]:
    """A move changes the soil of one path, so its frame needs only that value."""
    brief: list[Frame] = []
    move: Frame = {}
    for frame in frames:
        move = frame if frame["kind"] == "choose" else move
        if frame["kind"] == "erode":
            rest = {name: value for name, value in frame.items() if name != "soil"}
            brief.append(rest | {"eroded": frame["soil"][move["row"]][move["job"]]})
        else:
            brief.append(frame)
    return brief


def _trace(setup: Setup) -> Trace:
    with st.spinner(t("app.work.compiling"), show_time=True):
        frames = list(trace_iwd(*setup))
    return Trace(json.dumps(_brief(frames), separators=(",", ":")), gains(frames, "evolve"), gains(frames, "mutate"))


_shared_trace = shared(16)(_trace)
_particles = shared(16)(trace_pso)
_first_hop = shared(2)(first_hop)  # the workshop has its names in two languages


def hop(step: str) -> None:
    """The figure of a step on the path."""
    with st.empty(), st.spinner(t("app.work.compiling"), show_time=True):
        run = _first_hop(shop := workshop())
    texts = [f"equations.{part}." for part in (step if step in ("ideas", "sheet") else "hop", "check")]
    mount("hop", {"step": step, "instance": instance_data(shop), **run}, key=f"equations_{step}", texts=texts)


@shared(1)
def _race() -> dict[str, Any]:
    """The runs that Methods opens on."""
    return _colonies.colonies_data(run_colonies(load_instance(_colonies.INSTANCE), Setup().seed))


def colonies_race() -> dict[str, Any]:
    with st.empty(), st.spinner(t("app.work.compiling"), show_time=True):
        return _race()


def colonies(race: dict[str, Any]) -> None:
    data = _colonies.with_labels(race | {"parts": ("memory",), "brief": True}, lang())
    mount("colonies", data, key="equations_colonies", texts=_colonies.TEXTS)


def debugger(setup: Setup) -> Trace:
    """A run on a visitor's own times is remembered in their session only."""
    with st.empty():
        if st.session_state.get("equations.trace", (None,))[0] != setup:
            st.session_state["equations.trace"] = setup, (_shared_trace if setup.instance == SMALL else _trace)(setup)
    trace: Trace = st.session_state["equations.trace"][1]
    run = {"frames": trace.frames, "algorithm": setup.rule, "seed": setup.seed, "printed": setup.printed_time}
    fixed = {"drops": PARAMS.population, "generations": GENERATIONS, "epsilon": EPSILON}
    data = {"instance": instance_data(setup.instance), "example": _EXAMPLE_KEYS[: setup.instance.n_jobs]}
    mount("equations", {"figure": "debugger", **run, **fixed, **data}, key="equations_debugger", texts=_TEXTS)
    return trace


def pso_update(seed: int, generation: int) -> None:
    data = {"figure": "pso", "particles": _particles(seed, generation), "top": X_MAX, "fastest": V_MAX, **vars(SWARM)}
    mount("equations", data, key="equations_pso", texts=["equations.pso", "equations.symbols.pso"])


def gaps() -> None:
    """A fold for each place where we depart from the paper or had to choose. The texts of its sides are HTML."""
    folds = []
    for gap in _GAPS:
        sides = "".join(
            f"<p><b>{t(f'equations.gaps.{side}')}</b> {t(f'equations.gaps.{gap}.{side}')}</p>"
            for side in ("printed", "ours")
        )
        folds.append(
            f"<details><summary>{escape(t(f'equations.gaps.{gap}.place'))}</summary><div>{sides}</div></details>"
        )
    st.html(f'<div class="gaps"><style>{read_asset("equations_gaps.css")}</style>{"".join(folds)}</div>')
