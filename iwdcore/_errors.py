"""The one error for bad input, the one warning, and the checks that raise the error."""

import difflib
import math
import re
from collections.abc import Collection
from numbers import Integral, Real
from typing import Any

import numpy as np

from iwdcore._texts import CodeName, Message, has_text


class InputError(ValueError):
    """Bad input of any kind. The message names the cause and the place."""


class ReadingWarning(UserWarning):
    """The reader of a file made a guess that could well be wrong. The message names the switch that settles it."""


def refusal(key: str, /, **values: Any) -> InputError:
    """An InputError whose message is the text `key`, so that the app can translate it."""
    return InputError(Message(key, **values))


def well_formed(words: str) -> str:
    """Text that can be encoded. A file name that is not UTF-8, or an escape in JSON, can leave a lone surrogate."""
    return words if words.isascii() else re.sub("[\ud800-\udfff]", "\ufffd", words)


def shown(value: object, width: int = 40) -> str:
    """A user's value, short enough to quote in a message."""
    if isinstance(value, int) and value.bit_length() > 3 * width:
        return f"~{'-' if value < 0 else ''}1e{math.log10(abs(value)):.0f}"
    quoted = repr(value) if isinstance(value, bytes) else f"'{value}'" if isinstance(value, str) else str(value)
    quoted = well_formed(" ".join(quoted.splitlines()))
    return quoted if len(quoted) <= width else quoted[: width - 1] + "…"


def field_name(name: str) -> str:
    """For an error's message: `name` in Python and the command, and on the pages its label in `texts/params.toml`."""
    key = f"params.{name}.label"
    return CodeName(name, key) if has_text(key) else name


def check_whole(name: str, value: Any, low: int, high: int) -> int:
    whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if isinstance(value, bool) or not whole or not low <= int(value) <= high:
        raise refusal("errors.whole", name=field_name(name), value=shown(value), low=low, high=high)
    return int(value)


def check_real(name: str, value: Any, low: float, high: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or value < low or not value <= high:
        raise refusal("errors.real", name=field_name(name), value=shown(value), low=low, high=high)
    return float(value)


def check_flag(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise refusal("errors.flag", name=field_name(name), value=shown(value))
    return bool(value)


def _unpadded(name: str) -> str:
    """`ta001` and `ta 1` give `ta1`."""
    return re.sub(r"(?<=[a-z])[ _-]?0*(?=\d)", "", name)


def check_choice(what: str, value: object, choices: Collection[str], listed: str | None = None) -> str:
    """`value` as one of `choices`, in any letter case. `what` is the text key of the noun."""
    name = value.strip().lower() if isinstance(value, str) else ""
    if name in choices:
        return name
    close = [each for each in choices if _unpadded(each) == _unpadded(name[:40])]
    close = close or difflib.get_close_matches(name[:40], choices, n=1, cutoff=0.7)
    raise refusal(
        "errors.unknown",
        what=Message(what),
        value=shown(value),
        hint=Message("errors.did_you_mean", name=close[0]) if close else "",
        choices=listed or ", ".join(choices),
    )
