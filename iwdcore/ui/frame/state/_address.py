"""Keeps the browser's address in step with the page, so that copying it shares the set-up."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from urllib.parse import urlencode

import streamlit as st

from iwdcore.ui.frame.base._language import lang, plain, t
from iwdcore.ui.frame.server._network import shared_address
from iwdcore.ui.frame.state._link import VERSION, Link
from iwdcore.ui.frame.state._store import any_text, keep, protect_stored

_SHARED_KEYS = ("present", "demo", "lang", "step")
_PASSING_KEYS = ("run", "data", "code")  # no part of a kept set-up: a request, and what is kept by itself
_MAX_PROBLEMS = 8


def shared_query() -> dict[str, str]:
    """What every link carries from page to page."""
    return {key: "1" for key in ("present", "demo") if st.session_state.get(key)} | {"lang": lang()}


def step_query() -> dict[str, str]:
    return {"step": step} if (step := st.session_state.get("step")) else {}


def page_query() -> dict[str, str]:
    return {key: value for key, value in st.query_params.to_dict().items() if key not in _SHARED_KEYS}


def has_written_address() -> bool:
    """Whether the session has written an address, so that the one that opened the tab is dealt with."""
    return bool(st.session_state.get("address_written"))


def _left_setup(page: str) -> dict[str, str]:
    keep(f"{page}.left", lambda query: {any_text(key): any_text(value) for key, value in query.items()})
    return st.session_state.get(f"{page}.left", {})


def last_setup(page: str, **changes: str) -> dict[str, str]:
    """The query for `page` as the visitor left it, but for `changes`."""
    return changes | {key: value for key, value in _left_setup(page).items() if key not in changes}


@contextmanager
def incoming_link() -> Iterator[Link | None]:
    """The link that brought the visitor here, or None on a rerun, a plain page switch or a return by Back.

    Without one, a session's first visit to the page gets the set-up that the browser has kept, as a link.
    Put its values into `st.session_state` before the widgets are made. What the block leaves unread, or could
    not use, is reported.
    """
    query, page = page_query(), st.session_state["page"]
    # Only an arrival counts: a rerun that follows closely on another still carries the address from before it.
    fresh = st.session_state.get("arriving") and query and query != st.session_state.get(f"{page}.address")
    left = _left_setup(page)
    link = Link(query) if fresh else Link(left) if left and f"{page}.address" not in st.session_state else None
    yield link
    if fresh:
        st.session_state[f"{page}.linked"] = True
    st.session_state["arriving"] = False
    problems = link.problems() if link and fresh else []
    if problems:
        lines = [f"- {plain(problem)}" for problem in problems[:_MAX_PROBLEMS]]
        more = [t("app.link.more", count=len(problems) - _MAX_PROBLEMS)] if len(problems) > _MAX_PROBLEMS else []
        st.warning("\n".join([t("app.link.problems"), *lines, "", *more]), icon=":material/link_off:")


def as_query(values: Mapping[str, object]) -> dict[str, str]:
    return {
        key: ",".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
        for key, value in values.items()
    }


def write_address(values: Mapping[str, object]) -> str:
    """Put the page's whole set-up into the address, defaults included, and return the link to share.

    That link leaves out presenter mode, since it is for the students.
    """
    query = {"v": VERSION} | as_query(values)
    page = st.session_state["page"]
    st.session_state.update({f"{page}.address": query, "address_written": True})
    setup = {key: value for key, value in query.items() if key not in _PASSING_KEYS}
    st.session_state[f"{page}.left"] = setup if len(setup) > 1 else {}
    if st.session_state.pop(f"{page}.linked", False):
        protect_stored(f"{page}.left")
    whole = query | step_query() | shared_query()
    if st.query_params.to_dict() != whole:
        st.query_params.from_dict(whole)
    return f"{shared_address(page)}?{urlencode(query | step_query() | {'lang': lang()}, safe=',')}"
