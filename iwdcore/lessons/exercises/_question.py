"""What an exercise is made of, and the dice that generate one."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from iwdcore._texts import Message
from iwdcore.lessons.exercises._answers import Answer
from iwdcore.solvers.kernels._rng import fill_uniform, seeded

T = TypeVar("T")


class Table(NamedTuple):
    """The first row holds headings, and as a rule the first column. `marked` holds (row, column) pairs to stress."""

    caption: Message
    rows: Sequence[Sequence[object]]
    marked: Sequence[tuple[int, int]] = ()
    row_headings: bool = True


Block = Message | Table


class Question(NamedTuple):
    kind: str
    given: Sequence[Block]
    answers: Sequence[Answer]
    solution: Sequence[Block]
    name: str = ""  # given by `make_question`; typed answers are stored under it


class Dice:
    """Saved links depend on every throw, and on the order of the throws."""

    def __init__(self, seed: int) -> None:
        self._rng = seeded(seed)
        self._drawn: list[float] = []

    def _below(self, count: int) -> int:
        """As the kernel `below`, but drawn ahead: on a busy server, each call of a kernel is a wait for the GIL."""
        if not self._drawn:
            fill_uniform(self._rng, numbers := np.empty(128), 0.0, 1.0)
            self._drawn = numbers[::-1].tolist()
        return int(self._drawn.pop() * count)

    def between(self, low: int, high: int) -> int:
        return low + self._below(high - low + 1)

    def sample(self, items: Sequence[T], count: int) -> list[T]:
        left = list(items)
        return [left.pop(self._below(len(left))) for _ in range(count)]
