"""Computed sentences as one paragraph."""

import re
from collections.abc import Iterable

from iwdcore._texts import translate
from iwdcore.ui.frame.base._language import lang

_GAP_IN_CHINESE = re.compile(r"(?<=[。）]) (?!\*)|(?<=[\u4e00-\u9fff，：、]) (?=[\u4e00-\u9fff])")


def in_a_row(messages: Iterable[str]) -> str:
    """A name may be in either script, so the texts set it off with spaces. Between Chinese characters those go."""
    language = lang()
    return _GAP_IN_CHINESE.sub("", " ".join(translate(message, language) for message in messages))
