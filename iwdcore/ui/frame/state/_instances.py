"""Choosing an instance: a bundled one by its name, or the visitor's own, which no other visitor sees."""

import re
from collections.abc import Iterable
from itertools import count
from typing import Any

import streamlit as st

from iwdcore._errors import refusal, shown
from iwdcore.problem._catalogue import entries, load_instance
from iwdcore.problem._instance import Instance
from iwdcore.problem._json import instance_from_json, instance_to_json
from iwdcore.ui.frame.base._language import plain, t
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._address import has_written_address
from iwdcore.ui.frame.state._link import Link, pack_instance, unpack_instance
from iwdcore.ui.frame.state._store import keep, kept_keys, protect_stored

OWN = "own"
STORY = "workshop"
_HOURS = {"table": (8, 4, 2), "door": (5, 7, 3), "chair": (2, 3, 7), "shelf": (6, 2, 1), "stool": (1, 5, 6)}
_DISPLACED = "own_instance.displaced"
_DISPLACED_KEY = re.compile(r"own_instance\.displaced(\.\d+)?")
_BROUGHT = "own_instance.brought"


def workshop() -> Instance:
    """The five jobs that the lessons tell their story with, named in the visitor's language."""
    return Instance(
        list(_HOURS.values()),
        name=STORY,
        job_names=[t(f"flow_shop.job.{job}") for job in _HOURS],
        machine_names=[t(f"flow_shop.machine.{machine}") for machine in ("saw", "sand", "paint")],
    )


def own_instance() -> Instance | None:
    keep("own_instance", instance_from_json, instance_to_json)
    return st.session_state.get("own_instance")


def set_own_instance(instance: Instance) -> None:
    st.session_state["own_instance"] = instance
    own_instance()  # so that it is kept


def instance_options() -> list[str]:
    return [*([OWN] if own_instance() else []), *entries()]


def instance_label(option: str) -> str:
    """For select boxes, which show their options as plain text."""
    if option == OWN and (own := own_instance()):
        return t("app.own_instance", name=own.name, jobs=own.n_jobs, machines=own.n_machines)
    return f"{option.capitalize()} · {entries()[option]['jobs']}×{entries()[option]['machines']}"


def instance_input(key: str, extra: dict[str, str] | None = None, **options: Any) -> str:
    """A select box of all instances, after a page's own `extra` options with their labels."""
    labels = {**(extra or {}), **{option: instance_label(option) for option in instance_options()}}
    return str(inputs.selectbox(t("app.instance"), labels, format_func=labels.__getitem__, key=key, **options))


def display_name(instance: Instance) -> str:
    return instance.name.capitalize() if instance.name in entries() else instance.name


def chosen_instance(option: str) -> Instance:
    return (option == OWN and own_instance()) or load_instance(option)


def _set_aside() -> dict[str, Instance]:
    """The visitor's instances that have made way for a link's or a file's, by key, the latest last."""
    keys = sorted(kept_keys(_DISPLACED_KEY), key=lambda key: (len(key), key))
    for key in keys:
        keep(key, instance_from_json, instance_to_json)
    return {key: instance for key in keys if (instance := st.session_state.get(key))}


def bring_instance(instance: Instance) -> None:
    """Make an instance from a link or a run file the own one. The visitor's earlier one is set aside, and offered."""
    if (own := own_instance()) != instance:
        aside = _set_aside()
        is_unedited = aside and own == st.session_state.get(_BROUGHT)
        if own and not is_unedited and own not in aside.values():
            keys = (f"{_DISPLACED}.{number}" if number > 1 else _DISPLACED for number in count(1))
            keep(key := next(key for key in keys if key not in aside), instance_from_json, instance_to_json)
            st.session_state[key] = own
        set_own_instance(instance)
        st.session_state[_BROUGHT] = instance


def adopt_link_data(link: Link) -> None:
    """Take the own instance from a link, if it has one. Call this before `link_option`.

    It wins over a stored one, which is set aside. But a later page of the same session came through the browser's
    history, where an older copy must not undo the visitor's edits.
    """
    instance = link.read("data", unpack_instance, None) if "data" in link else None
    if instance and instance != (own := own_instance()) and not (own and has_written_address()):
        bring_instance(instance)
        protect_stored("own_instance")


def _settle_displaced(key: str, chosen: Instance | None) -> None:
    st.session_state.update({"own_instance": chosen, key: None, _BROUGHT: None})
    protect_stored("own_instance", False)


def offer_displaced_instance() -> None:
    """Ask which to go on with, for as long as a link's or a file's instance stands in for the visitor's own."""
    if not (aside := _set_aside()):
        return
    key, mine = aside.popitem()
    if mine == (own := own_instance()):
        st.session_state[key] = None
        offer_displaced_instance()
    else:
        with st.container(horizontal=True, vertical_alignment="center"):
            size = {"jobs": mine.n_jobs, "machines": mine.n_machines}
            st.info(t("app.kept.displaced", name=plain(shown(mine.name)), **size), icon=":material/link:")
            st.button(t("app.kept.back"), key=f"{key}.back", on_click=_settle_displaced, args=(key, mine))
            st.button(t("app.kept.replace"), key=f"{key}.replace", on_click=_settle_displaced, args=(key, own))


def link_option(value: str) -> str:
    """Parses an instance option from a link."""
    if value != OWN:
        return load_instance(value).name
    if not own_instance():
        raise refusal("app.link.no_data")
    return OWN


def link_data(options: Iterable[str]) -> dict[str, str]:
    """The `data` key for a link that uses `options`; empty if none is own, or the own one is too large."""
    own = own_instance()
    packed = pack_instance(own) if own and OWN in options else None
    return {"data": packed} if packed else {}
