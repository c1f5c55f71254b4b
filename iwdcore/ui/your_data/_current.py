"""The instance that the Your data page works on: the visitor's own, or an example until there is one."""

from collections.abc import Callable
from functools import cache, partial

import streamlit as st

from iwdcore._errors import InputError
from iwdcore._texts import text
from iwdcore.exports._repeat import download_stem
from iwdcore.problem._instance import Instance
from iwdcore.problem._json import instance_from_json, instance_to_json
from iwdcore.problem._sentence import sentence
from iwdcore.problem._sheets import XLSX_MIME
from iwdcore.problem._writing import instance_bytes
from iwdcore.ui.frame.base._language import lang, plain, t
from iwdcore.ui.frame.shell._page import page_link
from iwdcore.ui.frame.state._address import last_setup
from iwdcore.ui.frame.state._instances import OWN, own_instance, set_own_instance
from iwdcore.ui.frame.state._store import keep, list_of

_EXAMPLE = [[5, 7, 12, 6], [9, 4, 15, 11], [7, 10, 8, 5], [3, 4, 7, 9], [8, 6, 11, 4], [12, 9, 14, 13]]
_MAX_STEPS = 50
_MAX_EARLIER_TIMES = 50_000  # the whole store travels to the server at each visit
_FORMATS = {"CSV": (".csv", "text/csv"), "xlsx": (".xlsx", XLSX_MIME)}


@cache
def _example(language: str) -> Instance:
    jobs, machines = (text(f"your_data.example.{names}", language).split(",") for names in ("jobs", "machines"))
    return Instance(_EXAMPLE, name=text("your_data.example.name", language), job_names=jobs, machine_names=machines)


def short(name: str, length: int = 28) -> str:
    return name if len(name) <= length else name[: length - 1] + "…"


def is_example(instance: Instance) -> bool:
    return instance is _example(lang())


def current() -> Instance:
    return own_instance() or _example(lang())


def _history() -> list[Instance]:
    """What Undo goes back to, the latest last. That one has its own entry in the store, and is kept at any size."""
    previous = st.session_state.get("your_data.previous")
    return [*st.session_state.get("your_data.earlier", []), previous] if previous else []


def _set_history(history: list[Instance]) -> None:
    earlier = history[-_MAX_STEPS:-1]
    while sum(each._ticks.size for each in earlier) > _MAX_EARLIER_TIMES:
        del earlier[0]
    st.session_state.update({"your_data.earlier": earlier, "your_data.previous": history[-1] if history else None})


def make_current(instance: Instance) -> None:
    if instance != current():  # or Undo would change nothing
        _set_history([*_history(), current()])
    set_own_instance(instance)


def attempt(place: str, make: Callable[[], Instance]) -> None:
    """For callbacks: make the new instance current, or keep the refusal for `show_refusal(place)`."""
    try:
        make_current(make())
    except InputError as error:
        st.session_state[f"your_data.refusal.{place}"] = error.args[0]


def show_unchanged(reason: str) -> None:
    st.error(f"{plain(reason)}\n\n{t('your_data.unchanged')}", icon=":material/error:")


def show_refusal(place: str) -> None:
    if reason := st.session_state.pop(f"your_data.refusal.{place}", None):
        show_unchanged(reason)


def say_instance(instance: Instance) -> None:
    name = plain(short(instance.name)) or "–"
    st.markdown(t("your_data.current", name=name, sentence=plain(sentence(instance))), width="stretch")


def keep_undo() -> None:
    keep("your_data.previous", instance_from_json, instance_to_json)
    keep("your_data.earlier", list_of(instance_from_json), lambda earlier: list(map(instance_to_json, earlier)))


def _undo() -> None:
    if history := _history():
        set_own_instance(history.pop())
        _set_history(history)


def undo_button() -> None:
    if history := _history():
        st.button(
            t("your_data.undo"),
            key="your_data.undo",
            icon=":material/undo:",
            help=t("your_data.undo_help", count=len(history)),
            type="tertiary",
            on_click=_undo,
        )


def downloads() -> None:
    instance = current()
    stem = download_stem(instance)
    for label, (suffix, mime) in _FORMATS.items():
        data = partial(instance_bytes, instance, suffix)
        st.download_button(label, data, stem + suffix, mime, icon=":material/download:", on_click="ignore")


def onward_links(objective: str) -> None:
    with st.container(key="your_data_links", horizontal=True, vertical_alignment="center", width="content"):
        if own_instance() is None:
            st.button(t("your_data.example.use"), on_click=set_own_instance, args=[current()])
            return
        st.markdown(t("your_data.open_in"), width="content")
        page_link("lab", query=last_setup("lab", instance=OWN, objective=objective))
        page_link("flow_shop", query=last_setup("flow_shop", instance=OWN))
        page_link("experiments", query=last_setup("experiments", instances=OWN, objective=objective))
