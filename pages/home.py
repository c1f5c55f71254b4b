"""The home page: one question, and the way to its answer."""

import streamlit as st

from iwdcore.ui.frame.base._course import COURSE, MINUTES, TOOLS
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.shell._page import page_link, start_page
from iwdcore.ui.frame.state._progress import last_on_path, share_seen
from iwdcore.ui.river._figures import river_picture

start_page("home", heading=False)

words, picture = st.container(key="hero").columns([4, 7], gap="large", vertical_alignment="center")
with words:
    st.title(t("home.headline"), anchor=False)
    st.markdown(t("home.about"))
    with st.container(key="start", width="content"):
        if left := last_on_path():
            place = {"lesson": t(f"app.{left.page}.name"), "step": t(left.text_key("name"))}
            page_link(left.page, t("home.go_on", **place), {"step": left.name})
        else:
            page_link("river", t("home.start"))
    with st.container(key="demo", horizontal=True):
        page_link("lab", t("home.demo"), {"instance": "rec13", "run": "1"})
        page_link("paper", t("home.table4"), {"step": "table4"})
with picture:
    river_picture()

st.subheader(t("home.way", minutes=sum(MINUTES.values())), anchor=False)
with st.container(key="course", horizontal=True):
    for number, page in enumerate(COURSE, start=1):
        with st.container(border=True, gap=None):
            seen = share_seen(page)
            state = t("home.done") if seen == 1 else t("home.begun", percent=round(100 * seen)) if seen else ""
            length = t("home.minutes", minutes=MINUTES[page])
            page_link(page, f"**{number} · {t(f'app.{page}.name')}** :small[:gray[{length}] {state}]")
            st.markdown(t(f"app.{page}.short"))
with st.container(horizontal=True, vertical_alignment="center"):
    st.markdown(f"**{t('app.tools')}**", width="content")
    for page in TOOLS:
        page_link(page)
st.caption(t("home.credit"))
