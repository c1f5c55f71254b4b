"""Texts in the visitor's language, and users' own text kept literal."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import streamlit as st

from iwdcore._errors import InputError
from iwdcore._texts import Worded, translate


def lang() -> str:
    return str(st.session_state.get("lang", "en"))


def t(key: str, /, **values: Any) -> str:
    """The text `key`, which `translate` can put into the other language later.

    Where it goes to Markdown, pass a user's text through `plain` first.
    """
    return Worded(key, lang(), values)


def plain(sentence: str) -> str:
    """A user's text, or a Message that may quote some, as Markdown that shows it literally."""
    words = " ".join(translate(sentence, lang()).split())
    # Streamlit finds :icons:, addresses and arrows after it has undone the escapes; a word joiner hides them.
    words = re.sub(r"(?<=[:@])(?=[\w/+-])|(?<=www)(?=\.)|(?<=[<>-])(?=[>=-])", "\u2060", words)
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", words)


def show_error(error: InputError) -> None:
    st.error(plain(error.args[0]), icon=":material/error:")


@contextmanager
def errors_as_messages() -> Iterator[None]:
    """Show an InputError from the block as a message, and go on after the block."""
    try:
        yield
    except InputError as error:
        show_error(error)
