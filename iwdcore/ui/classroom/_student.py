"""The student's side of the page, which runs in their browser and talks to `_routes.py`."""

import streamlit as st

from iwdcore.lessons.exercises._worksheet import STYLE
from iwdcore.solvers._result import Result
from iwdcore.ui.frame.base._views import instance_data, mount


def student_view(code: str) -> None:
    """`code` is the room's, if the link held one."""
    result: Result | None = st.session_state.get("your_algorithm.result")
    found = result and {"ticks": instance_data(result.instance)["ticks"], "order": result.order}
    data = {"code": code, "style": STYLE, "found": found}
    mount("student", data, key="classroom.student", texts=["classroom.view", "classroom.field", "flow_shop.view.order"])
