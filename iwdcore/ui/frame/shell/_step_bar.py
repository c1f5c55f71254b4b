"""A lesson's row of steps, and the way back and on at the foot of a page."""

import streamlit as st

from iwdcore.ui.frame.base._course import PAGES, page_of
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._presenting import in_demo
from iwdcore.ui.frame.base._steps import DEMO, Step, path_of, steps_of
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._address import shared_query
from iwdcore.ui.frame.state._progress import go_to_step, last_on_path


def step_bar(page: str) -> None:
    """Where there is little room, `page.css` shows only what is bold."""

    def label(name: str) -> str:
        step = steps_of(page)[name]
        words = t(step.text_key("name"))
        return f"**{path_of(page).index(step) + 1}** {words}" if step.on_path else f"**+** :gray[{words}]"

    inputs.segmented_control(
        t("app.steps.name"),
        steps_of(page),
        format_func=label,
        key=(key := f"steps.{page}"),
        on_change=lambda: go_to_step(st.session_state[key]),
        required=True,
        stored=False,
        label_visibility="collapsed",
        wrap=True,
    )


def _neighbours(page: str) -> tuple[Step | None, Step | None]:
    """The places before and after this one. A page without steps stands as one step with no name."""
    here = steps_of(page).get(st.session_state["step"], Step(page, ""))
    if not here.on_path:
        return None, last_on_path(page) or path_of(page)[0]
    whole = [step for each in PAGES for step in path_of(each) or [Step(each, "")]]
    way = list(DEMO) if in_demo() and here in DEMO else whole
    place = way.index(here)
    after = way[place + 1] if place + 1 < len(way) else whole[0] if way is whole else None
    return way[place - 1] if place and here.name else None, after


def _way_to(step: Step, label: str, key: str) -> None:
    with st.container(key=key, width="content"):
        if step.page == st.session_state["page"]:
            st.button(label, key=f"{key}.{step.name}", on_click=go_to_step, args=(step.name,))
        else:
            query = (DEMO.get(step, {}) if in_demo() else {}) | ({"step": step.name} if step.name else {})
            st.page_link(page_of(step.page), label=label, query_params=query | shared_query())


def next_page_link() -> None:
    """The way back and on, at the foot of a page. `clicker.js` presses these."""
    page = st.session_state["page"]
    before, after = _neighbours(page)
    with st.container(key="foot", horizontal=True, vertical_alignment="center"):
        if before:
            _way_to(before, t("app.steps.back"), "way_back")
        if after and after.page != page:
            name, aim = t(f"app.{after.page}.name"), t(f"app.{after.page}.short")
            _way_to(after, t("app.next", name=name, aim=aim), "next_page")
        elif after:
            wording = "next" if steps_of(page)[st.session_state["step"]].on_path else "return"
            _way_to(after, t(f"app.steps.{wording}", name=t(after.text_key("name"))), "next_page")
