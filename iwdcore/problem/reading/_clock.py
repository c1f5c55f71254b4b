"""Times written as on a clock, like 0:30. They become minutes, or seconds if any has seconds."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal

from iwdcore._texts import Message

_CLOCK = re.compile(r"(?<![\w:.])(?:(\d{1,4}) days?, )?(\d{1,5}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,6})?))?(?![\w:]|\.\d)")


def clock_reader(texts: Iterable[str]) -> tuple[Callable[[str], str], Message] | None:
    """If there are such times in `texts`: what rewrites a text with plain numbers, and a note on their unit."""
    found = [match for text in texts if ":" in text for match in _CLOCK.finditer(text)]
    if len(found) < 2:
        return None
    in_seconds = any(Decimal(match[4] or 0) for match in found)

    def number(match: re.Match[str]) -> str:
        minutes = (24 * int(match[1] or 0) + int(match[2])) * 60 + int(match[3])
        return f"{60 * minutes + Decimal(match[4] or 0):f}" if in_seconds else str(minutes)

    unit = "seconds" if in_seconds else "minutes"
    note = Message(f"reading.clock.{unit}", text=found[0][0], value=number(found[0]))
    return lambda text: _CLOCK.sub(number, text) if ":" in text else text, note
