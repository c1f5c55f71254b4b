"""Where the visitor is in the course, and which steps they have seen. Their browser keeps both."""

from collections.abc import Callable, Mapping

import streamlit as st

from iwdcore.ui.frame.base._course import COURSE
from iwdcore.ui.frame.base._steps import Step, path_of, steps_of
from iwdcore.ui.frame.state._store import any_text, keep, list_of

StepOfLink = Callable[[Mapping[str, str]], str | None]


def _visited() -> list[str]:
    """As "<page>/<step>", with the latest last. A name that the course no longer has does no harm."""
    keep("steps.seen", list_of(any_text))
    visited: list[str] = st.session_state.setdefault("steps.seen", [])
    return visited


def seen_steps(page: str | None = None) -> list[Step]:
    places = (each.partition("/") for each in _visited())
    return [steps_of(at)[name] for at, _, name in places if page in (None, at) and name in steps_of(at)]


def share_seen(page: str) -> float:
    path = path_of(page)
    return len(set(path) & set(seen_steps(page))) / len(path) if path else 0.0


def last_on_path(page: str | None = None) -> Step | None:
    return next((step for step in reversed(seen_steps(page)) if step.on_path), None)


def current_step() -> str:
    """The name of the step to draw."""
    return str(st.session_state["step"])


def go_to_step(name: str) -> None:
    """For a button's `on_click`. To a step of another page, use `page_link` with the key `step`."""
    st.session_state["step"] = name


def arrive_at_step(page: str, query: Mapping[str, str], step_of_link: StepOfLink | None) -> None:
    """The address names the step. A link from before there were steps gets `step_of_link`'s, or else the first."""
    steps, anchor = steps_of(page), st.session_state.pop("anchor", None)
    asked = [st.query_params.get("step"), anchor]
    if query:
        asked.append(step_of_link(query) if step_of_link else None)
    elif page in COURSE:
        asked += [step.name for step in reversed(seen_steps(page))]
    st.session_state["step"] = next((name for name in [*asked, *steps] if name in steps), None)


def note_step(step: Step) -> None:
    visited, place = _visited(), f"{step.page}/{step.name}"
    visited[:] = [*(each for each in visited if each != place), place]
