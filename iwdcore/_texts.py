"""Every sentence that a person reads, in English and Chinese.

The key `lab.run` is the entry `run` in `texts/lab.toml`. A `{name}` or `{name:.2f}` in a text is filled from
the values given; other braces, as in LaTeX, stay.
"""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from typing import Any

from iwdcore._paths import PACKAGE

LANGUAGES = ("en", "zh")
PLACEHOLDER = re.compile(r"\{([a-z_][a-z0-9_]*)(?::([^{}]*))?\}")


def _entries(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, dict[str, str]]]:
    if wordings := {lang: text for lang, text in table.items() if isinstance(text, str)}:
        yield prefix.rstrip("."), wordings
    for name, inner in table.items():
        if isinstance(inner, dict):
            yield from _entries(inner, f"{prefix}{name}.")


@cache
def catalogue(file: str) -> dict[str, dict[str, str]]:
    """The entries of one text file, as key -> language -> wording."""
    return dict(_entries(tomllib.loads((PACKAGE / "texts" / f"{file}.toml").read_text(encoding="utf-8"))))


def has_text(key: str) -> bool:
    file, _, name = key.partition(".")
    return name in catalogue(file)


def text(key: str, lang: str = "en", /, **values: Any) -> str:
    file, _, name = key.partition(".")

    def fill(match: re.Match[str]) -> str:
        if match[1] not in values:
            return match[0]
        value = values[match[1]]
        return format(translate(value, lang) if isinstance(value, str) else value, match[2] or "")

    return PLACEHOLDER.sub(fill, catalogue(file)[name][lang])


class Message(str):
    """An English sentence that remembers its key and values, so that the app can show it in Chinese."""

    key: str
    values: dict[str, Any]

    def __new__(cls, key: str, /, **values: Any) -> "Message":
        # A Message inside is English already, and translating it would replace a code name by its label.
        english = {name: str(value) if type(value) in (Message, CodeName) else value for name, value in values.items()}
        self = super().__new__(cls, text(key, "en", **english))
        self.key, self.values = key, values
        return self

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.key,), self.values


class Worded(Message):
    """A Message as it reads in one language. A copy of it is a plain string."""

    def __new__(cls, key: str, lang: str, values: dict[str, Any]) -> "Worded":
        self = str.__new__(cls, text(key, lang, **values))
        self.key, self.values = key, values
        return self

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)


class CodeName(Message):
    """A field's name in Python and in the command. Translated, even into English, it is its label on the pages."""

    def __new__(cls, name: str, label_key: str) -> "CodeName":
        self = str.__new__(cls, name)
        self.key, self.values = label_key, {}
        return self

    def __reduce__(self) -> tuple[type["CodeName"], tuple[str, str]]:
        return CodeName, (str(self), self.key)


def translate(sentence: str, lang: str) -> str:
    """A Message in `lang`; any other string as it is."""
    return text(sentence.key, lang, **sentence.values) if isinstance(sentence, Message) else sentence
