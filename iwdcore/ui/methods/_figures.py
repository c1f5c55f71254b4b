"""The figures of the Methods page. Python traces the chosen run once, and the browser steps through it."""

import hashlib
import re
from collections.abc import Callable
from typing import Any

import streamlit as st

from iwdcore.exports._repeat import python_lines
from iwdcore.lessons.methods._ants import run_colonies
from iwdcore.lessons.methods._catalogue import settings_of, trace_method
from iwdcore.problem._instance import Instance
from iwdcore.solvers._run import solve
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.base._views import instance_data, mount
from iwdcore.ui.methods._setup import Settings
from iwdcore.ui.views import _colonies

Figure = tuple[dict[str, Any], str]  # its data, and the Python that gives the same numbers


def _name_of_run(call: str) -> str:
    """The browser keeps the visitor's place under this. Switches that version 1 lacked count only when they are on."""
    as_released = re.sub(r", (all_but_one|start_from_rule|position_sight)=0(\.0)?(?=[,)])", "", call)
    return hashlib.sha256(as_released.encode()).hexdigest()[:16]


def _traced(instance: Instance, method: str, seed: int, params: tuple[tuple[str, Any], ...]) -> Figure:
    result = solve(instance, method, seed=seed, **settings_of(method, dict(params)))
    call = python_lines([result])
    trace = trace_method(instance, method, seed, dict(params))
    return {"trace": trace.packed(), "run": _name_of_run(call)}, call


def _raced(instance: Instance, seed: int) -> Figure:
    race = run_colonies(instance, seed)
    return _colonies.colonies_data(race), python_lines(race.results)


@shared(64)
def _for_all(compute: Callable[..., Figure], *arguments: Any) -> Figure:
    return compute(*arguments)


def _once(is_own: bool, compute: Callable[..., Figure], *arguments: Any) -> Figure:
    """What comes of a visitor's own times is remembered in their session only."""
    with st.spinner(t("app.work.compiling"), show_time=True):
        if not is_own:
            return _for_all(compute, *arguments)
        if st.session_state.get("methods.computed", (None,))[0] != arguments:
            st.session_state["methods.computed"] = arguments, compute(*arguments)
    figure: Figure = st.session_state["methods.computed"][1]
    return figure


def stepper(instance: Instance, method: str, settings: Settings, is_own: bool) -> str:
    """Returns the Python that gives the same numbers."""
    data, call = _once(is_own, _traced, instance, method, settings.seed, tuple(settings.params.items()))
    body = {"method": method, "instance": instance_data(instance), **data}
    texts = ["app.notes", "methods.view.", "methods.label.", "methods.shared.", f"methods.{method}."]
    mount("methods", body, key="methods_stepper", texts=texts)
    return call


def colonies(instance: Instance, seed: int, is_own: bool) -> str:
    """Returns the Python that makes the same runs."""
    data, call = _once(is_own, _raced, instance, seed)
    mount("colonies", _colonies.with_labels(data, lang()), key="methods_colonies", texts=_colonies.TEXTS)
    return call
