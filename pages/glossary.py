"""Every term of the course, under the lesson that explains it, with its name in the other language."""

import streamlit as st

from iwdcore.ui.frame._course import COURSE
from iwdcore.ui.frame._glossary import terms
from iwdcore.ui.frame._page import numbered, page_link, start_page
from iwdcore.ui.frame._words import lang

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
