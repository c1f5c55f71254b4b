"""The frame of every page: navigation, language, presenter mode and title."""

from collections.abc import Iterable, Mapping

import streamlit as st

from iwdcore._texts import LANGUAGES, text
from iwdcore.ui.frame.base._assets import read_asset
from iwdcore.ui.frame.base._course import COURSE, PAGES, TOOLS, page_of
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._presenting import in_demo, presenting
from iwdcore.ui.frame.base._steps import steps_of
from iwdcore.ui.frame.shell._presenter import presenter_styles
from iwdcore.ui.frame.shell._step_bar import next_page_link, step_bar
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._address import page_query, shared_query, step_query
from iwdcore.ui.frame.state._progress import StepOfLink, arrive_at_step, note_step
from iwdcore.ui.frame.state._store import forget_button, keep, one_of

__all__ = ["next_page_link", "page_link", "start_page"]

_THEMES = ("System", "Light", "Dark")  # as Streamlit names them
_STREAMLITS_WORDS = {"choose": "app.upload.choose", "drop": "app.upload.drop", "no-match": "app.no_match"}
_LANGUAGE_NAMES = {"en": "EN", "zh": "中文"}


def page_link(page: str, label: str | None = None, query: Mapping[str, str] | None = None) -> None:
    """A link to `page` that keeps the language and presenter mode."""
    st.page_link(
        page_of(page),
        label=label or t(f"app.{page}.name"),
        icon=f":material/{PAGES[page]}:",
        query_params={**(query or {}), **shared_query()},
    )


def _adopt_address() -> None:
    """A visitor's first address sets the language (else their last choice or the browser does) and presenter mode."""
    keep("lang", one_of(LANGUAGES))
    if "present" not in st.session_state:
        wanted = (st.query_params.get("lang") or st.session_state.get("lang") or st.context.locale or "").lower()[:2]
        st.session_state["lang"] = wanted if wanted in LANGUAGES else "en"
        st.session_state["present"] = st.query_params.get("present") == "1"
        st.session_state["demo"] = st.query_params.get("demo") == "1"
    # Streamlit gives an input that several pages share its default on arrival, unless its value is set again.
    st.session_state.update(lang=lang(), present=presenting(), demo=in_demo())
    shared = shared_query() | step_query()
    for key in ("present", "demo"):
        if key in st.query_params and key not in shared:
            del st.query_params[key]
    if changed := {key: value for key, value in shared.items() if st.query_params.get(key) != value}:
        st.query_params.update(changed)


def numbered(page: str, language: str) -> str:
    """A page's name, after its place in the course if it is a lesson."""
    name = text(f"app.{page}.name", language)
    return f":gray[{list(COURSE).index(page) + 1}] {name}" if page in COURSE else name


def _links(pages: Iterable[str], icons: bool = True) -> None:
    """Every run draws two dozen of these, so the session is asked once for all."""
    query = shared_query()
    for page in pages:
        icon = f":material/{PAGES[page]}:" if icons or page == "home" else None
        st.page_link(page_of(page), label=numbered(page, query["lang"]), icon=icon, query_params=query)


def _theme_switch() -> None:
    keep("theme", one_of(_THEMES))
    st.session_state["theme"] = st.session_state.get("theme", _THEMES[0])  # as for the language
    inputs.segmented_control(
        t("app.theme.name"),
        _THEMES,
        format_func={theme: t(f"app.theme.{theme.lower()}") for theme in _THEMES}.__getitem__,
        key="theme",
        required=True,
    )


def _menu() -> None:
    """The tools; and the course too, where the tabs have no room (see `page.css`)."""
    with st.container(key="menu", width="content"), st.popover(t("app.menu"), icon=":material/menu:"):
        with st.container(key="menu_course", gap="xsmall"):
            page_link("home")
            st.caption(t("app.course"))
            _links(COURSE)
        with st.container(gap="xsmall"):
            st.caption(t("app.tools"))
            _links(TOOLS)
        _theme_switch()
        forget_button()


def _top_bar(page: str, title: str) -> None:
    with st.container(key="top_bar", horizontal=True, vertical_alignment="center", wrap=False):
        if presenting():
            st.title(title, anchor=False, wrap=False)
            if steps_of(page):
                with st.container(key="steps", width="content"):
                    step_bar(page)
        else:
            with st.container(key="tabs", horizontal=True, gap=None, wrap=False):
                _links(["home", *COURSE], icons=False)
        _menu()
        inputs.toggle(t("app.presenter"), key="present", help=t("app.presenter_help"), stored=False)
        inputs.segmented_control(
            t("app.language"),
            LANGUAGES,
            format_func=_LANGUAGE_NAMES.__getitem__,
            key="lang",
            required=True,
            label_visibility="collapsed",
            wrap=False,
        )


def start_page(page: str, heading: bool = True, step_of_link: StepOfLink | None = None) -> None:
    """Draw the frame, and the page's title and aim from `texts/app.toml`, or in a lesson its steps.

    `step_of_link` takes the query of a link that names no step, and names the step that shows what the link is about.
    """
    if st.session_state.get("page") != page:
        arrive_at_step(page, page_query(), step_of_link)
        st.session_state.update(arriving=True, page=page)
    st.session_state["terms"] = None  # see `_glossary.py`
    _adopt_address()
    title = "IWD Lab" if page == "home" else f"{t(f'app.{page}.name')} · IWD Lab"
    st.set_page_config(page_title=title, page_icon=read_asset("drop.svg"), layout="wide")
    styles = read_asset("page.css") + (presenter_styles() if presenting() else "")
    words = "".join(f'--{name}-words: "{t(key)}";' for name, key in _STREAMLITS_WORDS.items())
    st.html(f"<style>:root {{ {words} }} {styles}</style>")
    heading_text, has_aim = t(f"app.{page}.title"), True
    if step := steps_of(page).get(st.session_state["step"]):
        note_step(step)
        st.session_state[f"steps.{page}"] = step.name
        heading_text, has_aim = t(step.text_key("title")), step.name == next(iter(steps_of(page)))
    _top_bar(page, heading_text)
    if step and not presenting():
        with st.container(key="steps", horizontal=True, vertical_alignment="center"):
            st.markdown(f"**{t(f'app.{page}.name')}**", width="content")
            step_bar(page)
    if heading and not presenting():
        with st.container(key="heading", horizontal=True, vertical_alignment="center"):
            st.title(heading_text, anchor=False, width="content")
            if has_aim:
                st.markdown(t(f"app.{page}.aim"))
            elif step and not step.on_path:
                st.markdown(t("app.steps.optional"))
