"""Has CPython read a visitor's code, which is never run here.

Odd text can keep the parser busy or crash it. So that work gets a process of its own, and a limit on its time.
"""

import json
import subprocess
import sys
import threading
from typing import NamedTuple

from iwdcore._texts import Message
from iwdcore.solvers import _own_lint

MAX_CODE = 50_000  # characters
_SECONDS = 5
_AT_ONCE = threading.Semaphore(2)


class Check(NamedTuple):
    fault: tuple[int, str, str] | None  # the line, the error's name and its message
    warnings: list[tuple[int, str]]  # the line, or 0, and the kind


def check(code: str, objective: str = "makespan") -> Check:
    """Code beyond the limits is not refused: it gets the warning `unchecked`."""
    unchecked = Check(None, [(0, "unchecked")])
    if len(code) > MAX_CODE:
        return unchecked
    command = [sys.executable, "-I", "-S", _own_lint.__file__]
    given = json.dumps([code, objective]).encode()
    try:
        with _AT_ONCE:
            ended = subprocess.run(command, input=given, capture_output=True, timeout=_SECONDS)
        found = json.loads(ended.stdout)
    except (OSError, ValueError, subprocess.TimeoutExpired):
        return unchecked
    return Check(found["fault"] and tuple(found["fault"]), [(line, kind) for line, kind in found["warnings"]])


def warning_words(line: int, kind: str) -> Message:
    words = Message(f"your_algorithm.warning.{kind}")
    return Message("your_algorithm.at_line", line=line, words=words) if line else words
