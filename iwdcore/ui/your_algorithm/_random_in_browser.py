"""`random.Random` for a student's code in Brython, on the stream of `python_random.js`. It gives CPython's results.

The calls that searches make all the time are answered here. The standard library gets the rest.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Random:
    def __init__(self, stream: "Any") -> None:
        _, _, self.random, _, _, self._below, self._shuffle, self._weighted = self._stream = stream
        self._standard: Any = None

    def __getattr__(self, name: str) -> "Any":
        return getattr(self._library(), name)

    def __copy__(self) -> "Any":
        twin = type(self._library())(0)
        twin.setstate(self.getstate())
        return twin

    def __deepcopy__(self, _memo: object) -> "Any":
        return self.__copy__()

    def _library(self) -> "Any":
        """The standard library's `Random` on the same stream."""
        if self._standard is None:
            import random

            self._standard = random.Random(0)
            self._standard._use(self._stream)
        return self._standard

    def randrange(self, start: int, stop: "int | None" = None, step: int = 1) -> "Any":
        if step == 1:
            drawn = self._below(start if stop is None else stop - start)
            if drawn >= 0:
                return drawn if stop is None else start + drawn
        return self._library().randrange(start, stop, step)

    def randint(self, a: int, b: int) -> "Any":
        return self.randrange(a, b + 1)

    def uniform(self, a: float, b: float) -> "Any":
        return a + (b - a) * self.random()

    def choice(self, seq: "Any") -> "Any":
        return seq[self._below(len(seq))] if len(seq) else self._library().choice(seq)

    def shuffle(self, x: "Any") -> None:
        if not self._shuffle(x):
            self._library().shuffle(x)

    def choices(self, population: "Any", weights: "Any" = None, *, cum_weights: "Any" = None, k: int = 1) -> "Any":
        if cum_weights is None and k > 0 and type(weights) is list and len(weights) == len(population):
            first = self._weighted(weights)
            if first >= 0:
                chosen = [population[first]]
                while len(chosen) < k:
                    chosen.append(population[self._weighted(weights)])
                return chosen
        return self._library().choices(population, weights, cum_weights=cum_weights, k=k)

    def sample(self, population: "Any", k: int, *, counts: "Any" = None) -> "Any":
        if counts is not None or type(population) not in (list, tuple, range) or not 0 <= k <= len(population):
            return self._library().sample(population, k, counts=counts)
        n, room = len(population), 1
        while room < 3 * k:
            room *= 4
        if n <= 21 + (room if k > 5 else 0):  # where CPython draws from a shrinking pool
            pool, chosen = list(population), []
            for left in range(n, n - k, -1):
                place = self._below(left)
                chosen.append(pool[place])
                pool[place] = pool[left - 1]
            return chosen
        places: dict[int, None] = {}
        while len(places) < k:
            places[self._below(n)] = None
        return [population[place] for place in places]
