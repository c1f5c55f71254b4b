"""The pages: one path to follow, and the tools beside it. Each is `pages/<name>.py`, at the address `/<name>`."""

from copy import copy
from functools import cache

import streamlit as st

from iwdcore._paths import APP_ROOT

# With the icon of each.
COURSE = {
    "river": "waves",
    "flow_shop": "view_timeline",
    "search": "landscape",
    "equations": "function",
    "lab": "science",
    "paper": "article",
    "experiments": "query_stats",
    "other_problems": "route",
    "findings": "flag",
}
# The least that a newcomer needs for each path, by `python -m benchmarks.course`. The Lab's includes one race.
MINUTES = {
    "river": 8,
    "flow_shop": 13,
    "search": 16,
    "equations": 19,
    "lab": 11,
    "paper": 10,
    "experiments": 11,
    "other_problems": 17,
    "findings": 7,
}
TOOLS = {
    "methods": "account_tree",
    "exercises": "edit_note",
    "your_algorithm": "code",
    "your_data": "table_edit",
    "classroom": "groups",
    "glossary": "menu_book",
}
PAGES = {"home": "water_drop", **COURSE, **TOOLS}


@cache
def page_of(name: str) -> st.Page:
    return st.Page(APP_ROOT / "pages" / f"{name}.py", title=name, url_path=name, default=name == "home")


def current_page() -> st.Page:
    """The page that the address asks for. Streamlit marks it as it runs, so each run gets copies."""
    return st.navigation([copy(page_of(name)) for name in PAGES], position="hidden")
