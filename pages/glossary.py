"""Every term of the course, under the lesson that explains it, with its name in the other language."""

import streamlit as st

from iwdcore.ui.frame.base._course import COURSE
from iwdcore.ui.frame.base._language import lang
from iwdcore.ui.frame.shell._page import numbered, page_link, start_page
from iwdcore.ui.frame.teaching._glossary import terms

start_page("glossary")
mine, other = lang(), "zh" if lang() == "en" else "en"
for lesson in COURSE:
    entries = [
        f"- **{term.name(mine)}** :gray[{term.name(other)}] · {term.meaning(mine)}"
        for term in terms()
        if term.lesson == lesson
    ]
    if entries:
        page_link(lesson, f"**{numbered(lesson, mine)}**")
        st.markdown("\n".join(entries), width=900)
