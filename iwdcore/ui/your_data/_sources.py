"""The ways to bring an instance: a file, pasted text, random or blank times, or a bundled one."""

import streamlit as st

from iwdcore.problem._catalogue import entries, load_instance
from iwdcore.problem._generate import random_instance
from iwdcore.problem._instance import MAX_JOBS, MAX_MACHINES, Instance, check_size
from iwdcore.problem.reading._sheet import MAX_MEGABYTES
from iwdcore.solvers._params import Spec
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._instances import instance_label
from iwdcore.ui.frame.state._store import any_text, keep
from iwdcore.ui.frame.widgets._settings import number_input, seed_input
from iwdcore.ui.your_data._current import attempt, show_refusal
from iwdcore.ui.your_data._reading import read_new

_RANDOM = {"jobs": 10, "machines": 5, "shortest": 1, "longest": 99}


def _read_upload() -> None:
    if file := st.session_state["your_data.upload"]:
        read_new(file.getvalue(), file.name)


def upload() -> None:
    formats = t("your_data.upload.help", jobs=MAX_JOBS, machines=MAX_MACHINES, megabytes=MAX_MEGABYTES)
    if not st.file_uploader(t("your_data.upload.label"), key="your_data.upload", help=formats, on_change=_read_upload):
        st.caption(t("your_data.upload.simplest"))


def _read_pasted() -> None:
    read_new(st.session_state["your_data.pasted"].encode(errors="replace"), t("your_data.paste.name"))


def paste() -> None:
    keep("your_data.pasted", any_text)
    example = "job\tM1\tM2\nA\t4\t5\nB\t6\t2"
    inputs.text_area(t("your_data.paste.label"), key="your_data.pasted", placeholder=example)
    st.button(t("your_data.paste.read"), type="primary", on_click=_read_pasted)


def _drawn() -> Instance:
    return random_instance(*(st.session_state[f"your_data.random.{name}"] for name in (*_RANDOM, "seed")))


def _blank() -> Instance:
    n, m = (st.session_state[f"your_data.random.{name}"] for name in ("jobs", "machines"))
    check_size(n, m)
    return Instance([[0] * m] * n, name=t("your_data.random.blank_name"))


def generate() -> None:
    with st.form("your_data.generate", border=False):
        with st.container(horizontal=True):
            for name, default in _RANDOM.items():
                label = t(f"your_data.random.{name}")
                number_input("your_data.random", name, Spec(default, 0, 0), label=label, width=110, in_form=True)
            seed_input("your_data.random", width=110, in_form=True)
        with st.container(horizontal=True):
            st.form_submit_button(t("your_data.random.make"), type="primary", on_click=attempt, args=("random", _drawn))
            st.form_submit_button(t("your_data.random.blank"), on_click=attempt, args=("random", _blank))
    show_refusal("random")


def _chosen() -> Instance:
    return load_instance(st.session_state["your_data.bundled"])


def bundled() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        options = list(entries())
        inputs.selectbox(t("app.instance"), options, format_func=instance_label, key="your_data.bundled")
        st.button(t("your_data.bundled.take"), type="primary", on_click=attempt, args=("bundled", _chosen))
    st.caption(t("your_data.bundled.about"))
