"""The student's room inside the app, for those who come by the menu. `_room_page.py` shows the same view alone."""

from iwdcore.lessons.exercises._worksheet import STYLE
from iwdcore.ui.classroom._room_page import TEXTS
from iwdcore.ui.frame.base._views import mount


def student_view(code: str) -> None:
    """`code` is the room's, if the link held one."""
    mount("student", {"code": code, "style": STYLE}, key="classroom.student", texts=TEXTS)
