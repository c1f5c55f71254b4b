"""Decides which batches may run now, so that all visitors' runs together stay within a bound on memory.

Memory is taken by each admitted batch, and by the finished results that sessions hold. The others wait, shortest
first. Batches and results are known here only weakly: when their session is freed, so is their share.
"""

import itertools
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from weakref import WeakKeyDictionary, WeakSet

from iwdcore.studies._batch import CORES, Batch
from iwdcore.ui.frame.server._costs import expected_seconds, held_bytes, peak_bytes
from iwdcore.ui.frame.server._limits import MAX_RUN_BYTES, RESERVED_BYTES, SMALL_BYTES

_SHORT_SECONDS = 1  # such a batch waits only for memory
_LONG_AT_ONCE = 2 * CORES  # more would take memory, and none would end sooner
_AWAY_SECONDS = 3  # far longer than the gap between two runs of a page's script


@dataclass(eq=False)
class Held:
    """Counts for as long as something refers to it."""

    size: int


@dataclass(eq=False)
class _Claim:
    seconds: float
    size: int
    number: int
    admitted: bool = False
    finished: bool = False
    scripts: int = 0  # that are waiting for it or driving it
    left_at: float = 0

    @property
    def rank(self) -> tuple[float, int]:
        return self.seconds, self.number


class Admission:
    """Its methods may be called from any thread."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._claims: WeakKeyDictionary[Batch, _Claim] = WeakKeyDictionary()
        self._held: WeakSet[Held] = WeakSet()
        self._numbers = itertools.count()
        self._lock = threading.Lock()

    @contextmanager
    def attending(self, batch: Batch) -> Iterator[None]:
        """Around all that a script does with `batch`. One that nobody attends keeps no other waiting."""
        claim = self._claims.get(batch)
        if claim is None:
            size = min(peak_bytes(batch.tasks, batch.record), MAX_RUN_BYTES - RESERVED_BYTES)
            claim = _Claim(expected_seconds(batch.tasks), size, next(self._numbers))
        with self._lock:
            claim = self._claims.setdefault(batch, claim)
            claim.scripts += 1
        try:
            yield
        finally:
            with self._lock:
                claim.scripts, claim.left_at = claim.scripts - 1, self._clock()

    def seconds(self, batch: Batch) -> float:
        """How long it is expected to take. The time that it has had corrects a guess that was too low."""
        return max(self._claims[batch].seconds, batch.seconds)

    def place(self, batch: Batch) -> int:
        """0 if `batch` may run, or else its place in the queue. Ask again until it is 0."""
        with self._lock:
            mine = self._claims[batch]
            if mine.admitted:
                return 0
            present = [claim for claim in self._claims.values() if not self._is_away(claim)]
            running = [claim for claim in present if claim.admitted and not claim.finished]
            ahead = [claim for claim in present if not claim.admitted and claim.rank < mine.rank]
            if _has_a_core(mine, running):
                used = self._make_room(mine)
                if _fits(mine, used) and not any(_fits(each, used) and _has_a_core(each, running) for each in ahead):
                    mine.admitted = True
                    return 0
            return len(ahead) + 1

    def finish(self, batch: Batch) -> Held:
        """For the session to keep beside the results. The batch itself counts until the page has let go of it."""
        held = Held(held_bytes(batch.results(unfinished=True).values()))
        with self._lock:
            self._claims[batch].finished = True
            self._held.add(held)
        return held

    def _is_away(self, claim: _Claim) -> bool:
        return not claim.scripts and self._clock() - claim.left_at > _AWAY_SECONDS

    def _make_room(self, mine: _Claim) -> int:
        """Take memory from batches whose visitor has gone, as far as `mine` needs it. Returns the bytes in use."""
        admitted = [(batch, claim) for batch, claim in self._claims.items() if claim.admitted]
        used = sum(claim.size for _, claim in admitted) + sum(held.size for held in self._held)
        for batch, claim in admitted:
            if self._is_away(claim) and not _fits(mine, used):
                if not claim.finished:
                    batch.set_aside()
                claim.admitted, used = False, used - claim.size
        return used


def _has_a_core(claim: _Claim, running: list[_Claim]) -> bool:
    """Much longer batches do not count, since they will let this one take its turns first."""
    rivals = sum(_SHORT_SECONDS < other.seconds <= 2 * claim.seconds for other in running)
    return claim.seconds <= _SHORT_SECONDS or rivals < _LONG_AT_ONCE


def _fits(claim: _Claim, used: int) -> bool:
    return used + claim.size <= MAX_RUN_BYTES - (0 if claim.size <= SMALL_BYTES else RESERVED_BYTES)
