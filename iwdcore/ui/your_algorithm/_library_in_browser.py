"""Mends Brython's standard library. `python_worker.js` adds each part to the end of the module that it names.

So a part costs nothing until the student's code imports that module. The server only reads this file, to send it.
"""

# module: itertools
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def pairwise(iterable: "Any") -> "Any":
    before: list[Any] = []
    for item in iterable:
        if before:
            yield before[0], item
        before = [item]


def accumulate(iterable: "Any", func: "Any" = None, *, initial: "Any" = None) -> "Any":
    total, begun = initial, initial is not None
    if begun:
        yield total
    for item in iterable:
        total = item if not begun else total + item if func is None else func(total, item)
        begun = True
        yield total


def count(start: "Any" = 0, step: "Any" = 1) -> "Any":
    while True:
        yield start
        start += step


# module: time
def sleep(seconds: float) -> None:
    """A worker cannot sleep, so it watches the clock."""
    from time import time

    end = time() + seconds
    while time() < end:
        pass


# module: _random
class Random:
    """What the module `random` builds on. This part replaces Brython's, which differs for seeds above 32 bits."""

    def __new__(cls, *_arguments: object, **_named: object) -> "Any":
        import sys

        self = object.__new__(cls)
        self._use(vars(sys)["_twister"]())
        return self

    def _use(self, stream: "Any") -> None:
        self._reseed, self._word, self._uniform, self._state, self._restore = stream[:5]

    def seed(self, a: object = None) -> None:
        self._reseed("" if a is None else str(abs(a) if isinstance(a, int) else hash(a) % 2**64))

    def random(self) -> "Any":
        return self._uniform()

    def getrandbits(self, k: int) -> "Any":
        if 0 < k <= 32:
            return self._word() // 2 ** (32 - k)
        return sum(self._word() // 2 ** max(low + 32 - k, 0) * 2**low for low in range(0, k, 32))

    def getstate(self) -> "Any":
        return tuple(self._state())

    def setstate(self, state: "Any") -> None:
        self._restore(state)
