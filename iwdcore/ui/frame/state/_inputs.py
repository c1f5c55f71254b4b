"""Streamlit's inputs as pages must use them: each keeps its value over a page switch, a reload and a new visit.

    from iwdcore.ui.frame.state import _inputs as inputs

    rows = inputs.radio(t("methods.page.rows"), ["jobs", "machines"], format_func=name_of_rows, key="methods.rows")

They take Streamlit's own arguments, need a `key`, and add three:

    default=      the first value, if neither the page nor the visitor's store has one
    stored=False  for what must not stay in the browser, such as a password
    in_form=True  inside `st.form`, where Streamlit allows no callback

A value that the page has set, from a link for example, wins over the stored one. A choice outlives a change of its
label, as on a change of language.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

import streamlit as st

from iwdcore.ui.frame.state._store import UNSOUND, any_text, is_kept, keep, list_of, one_of

Check = Callable[[Any], Any]  # gives the value for stored JSON, or raises one of `UNSOUND`
_NOTHING: Any = object()


@dataclass
class _Drawn:
    """What an input was when it was last drawn."""

    value: Any = _NOTHING
    is_stored: bool = True
    labels: dict[Any, str] = field(default_factory=dict)
    meant: dict[str, Any] = field(default_factory=dict)  # the option behind each label that it has ever shown


def _drawn(key: str) -> _Drawn:
    drawn: _Drawn = st.session_state.setdefault("inputs", {}).setdefault(key, _Drawn())
    return drawn


def restore(key: str, check: Check) -> None:
    """Give `key` its stored value, unless it has one. A value that no longer fits the input is passed over."""
    keep(entry := f"input.{key}", list_of(lambda value: value))
    if key not in st.session_state and entry in st.session_state:
        with suppress(*UNSOUND):
            st.session_state[key] = check(st.session_state[entry][0])


def _input(
    draw: Callable[..., Any],
    check: Check,
    encode: Callable[[Any], Any] = lambda value: value,
    *,
    key: str,
    default: Any = _NOTHING,
    stored: bool = True,
    in_form: bool = False,
    on_change: Callable[..., None] | None = None,
    args: Iterable[Any] = (),
    **options: Any,
) -> Any:
    drawn = _drawn(key)
    drawn.is_stored = stored
    stored = stored and not is_kept(key)
    if stored:
        restore(key, check)
    if default is not _NOTHING:
        st.session_state.setdefault(key, default)

    def note(value: Any) -> None:
        if stored and drawn.value is not _NOTHING and value != drawn.value:
            st.session_state[f"input.{key}"] = [None if value is None else encode(value)]
        drawn.value = value

    def changed() -> None:
        sent = st.session_state[key]
        if (value := _without_old_labels(sent, drawn)) != sent:
            st.session_state[key] = value
            if value == drawn.value:
                return
        note(value)
        if on_change:
            on_change(*args)

    value = draw(key=key, on_change=None if in_form else changed, persist_state="session", **options)
    note(value)
    return value


def _without_old_labels(sent: Any, drawn: _Drawn) -> Any:
    """With every click the browser sends each choice by its label. Streamlit hands on one that has changed since."""
    if not drawn.labels:
        return sent
    if isinstance(sent, list):
        return [_without_old_labels(each, drawn) for each in sent]
    return sent if sent in drawn.labels else drawn.meant.get(sent, sent)


def _chooser(name: str) -> Callable[..., Any]:
    def choose(label: str, options: Iterable[Any], *, key: str, format_func: Check = str, **more: Any) -> Any:
        drawn, labels = _drawn(key), {option: format_func(option) for option in options}
        if drawn.labels and drawn.labels != labels and key in st.session_state:
            st.session_state[key] = st.session_state[key]  # so that the browser hears of the new label
        drawn.labels = labels
        drawn.meant |= {shown: option for option, shown in labels.items()}
        several = name == "multiselect" or more.get("selection_mode") == "multi"

        def check(stored: Any) -> Any:
            known = {str(option): option for option in labels}
            if several:
                return list_of(known.__getitem__)(stored)[: more.get("max_selections")]
            return None if stored is None else known[stored]

        def encode(value: Any) -> Any:
            return list(map(str, value)) if several else str(value)

        more |= {"label": label, "options": list(labels), "format_func": labels.__getitem__}
        return _input(getattr(st, name), check, encode, key=key, **more)

    return choose


selectbox = _chooser("selectbox")
multiselect = _chooser("multiselect")
radio = _chooser("radio")
pills = _chooser("pills")
segmented_control = _chooser("segmented_control")


def number_check(whole: bool, low: float | None = None, high: float | None = None) -> Check:
    def check(stored: Any) -> Any:
        if stored is None:
            raise ValueError(stored)
        number = int(stored) if whole else float(stored)
        if number != stored or not (-(2**53) if low is None else low) <= number <= (2**53 if high is None else high):
            raise ValueError(stored)
        return number

    return check


def _number(name: str) -> Callable[..., Any]:
    def ask(label: str, min_value: float | None = None, max_value: float | None = None, **more: Any) -> Any:
        whole = any(isinstance(each, int) for each in (min_value, max_value, more.get("step"), more.get("default")))
        more |= {"label": label, "min_value": min_value, "max_value": max_value}
        return _input(getattr(st, name), number_check(whole, min_value, max_value), **more)

    return ask


number_input = _number("number_input")
slider = _number("slider")


def toggle(label: str, **more: Any) -> bool:
    return bool(_input(st.toggle, one_of((False, True)), label=label, **more))


def text_input(label: str, **more: Any) -> str:
    return str(_input(st.text_input, any_text, label=label, **more))


def text_area(label: str, **more: Any) -> str:
    return str(_input(st.text_area, any_text, label=label, **more))


def datetime_input(label: str, **more: Any) -> Any:
    return _input(st.datetime_input, datetime.fromisoformat, datetime.isoformat, label=label, **more)


def button(label: str, *, key: str, **more: Any) -> bool:
    """True once for each click. Streamlit's own `if st.button(...)` misses a click when the next input follows fast."""
    clicked: set[str] = st.session_state.setdefault("clicked", set())
    st.button(label, key=key, on_click=clicked.add, args=(key,), **more)
    was_clicked = key in clicked
    clicked.discard(key)
    return was_clicked


def drop_unused_clicks() -> None:
    """At the end of a run: a click on a button that is gone must not count when it comes back."""
    st.session_state.get("clicked", set()).clear()
