"""Van Elteren's test: a Mann-Whitney rank sum on each instance, weighted by 1 / (runs of both + 1) and added up.

Its p is the share of all ways to deal each instance's runs to the two sides that give a sum at least as far from 0.
"""

import math
from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from iwdcore.solvers.kernels._types import Reals

_MAX_EXACT_WORK = 50_000_000  # additions; enough for 30 runs of each side on 6 instances
_SMOOTH = 50  # from this many steps in the ranks, the normal curve is close to the true one
_SHUFFLES = 20_000
_SEED = 1


class _Ranks(NamedTuple):
    """One instance's runs, as groups of equal results from the lowest up."""

    sizes: tuple[int, ...]
    drawn: int  # how many runs the first side has

    @property
    def total(self) -> int:
        return sum(self.sizes)

    @property
    def scores(self) -> Reals:
        """Each group's weighted rank, less the mean of all runs."""
        sizes = np.array(self.sizes)
        return (sizes.cumsum() - (sizes + self.total) / 2) / (self.total + 1)

    @property
    def variance(self) -> float:
        spread = float(np.dot(self.sizes, self.scores**2))
        return spread * self.drawn * (self.total - self.drawn) / self.total / (self.total - 1)

    @property
    def steps(self) -> int:
        """Few runs on a side, or few different results, make the rank sum move in few steps."""
        return min(self.drawn, self.total - self.drawn, len(self.sizes) - 1)


def _chances(ranks: _Ranks) -> Reals:
    """The chance of each sum of the first side's ranks. Ranks are doubled, since a tied one may end in a half."""
    doubled = np.repeat(2 * np.cumsum(ranks.sizes) - np.array(ranks.sizes) + 1, ranks.sizes)
    ways = np.zeros((ranks.drawn + 1, doubled[-ranks.drawn :].sum() + 1))  # by the number of runs, then their sum
    ways[0, 0] = 1
    for rank in doubled:
        ways[1:, rank:] += ways[:-1, :-rank].copy()
    return ways[-1] / ways[-1].sum()


def _exact_sums(instances: Sequence[_Ranks]) -> tuple[Reals, Reals]:
    """Every sum and its chance. The instances must have equally many runs, and so equal weights."""
    chances, weight = reduce(np.convolve, map(_chances, instances)), 1 / (instances[0].total + 1)
    return np.arange(len(chances)) / 2 * weight - sum(each.drawn for each in instances) / 2, chances


def _can_be_exact(instances: Sequence[_Ranks]) -> bool:
    total = instances[0].total
    length = sum(2 * each.drawn * total for each in instances)
    work = sum(2 * (each.drawn * total) ** 2 for each in instances) + length**2 // 100  # convolving is much quicker
    return all(each.total == total for each in instances) and work <= _MAX_EXACT_WORK


def _shuffled_sums(instances: Sequence[_Ranks]) -> Reals:
    random = np.random.RandomState(_SEED)  # unlike `Generator`, it gives the same numbers in every NumPy version
    sums = np.zeros(_SHUFFLES)
    for ranks in sorted(instances):  # so that the order of the instances does not matter
        wanted, others = np.full(_SHUFFLES, ranks.drawn), ranks.total
        for size, score in zip(ranks.sizes, ranks.scores, strict=True):
            others -= size
            taken = np.where(wanted > 0, random.hypergeometric(size, others, np.maximum(wanted, 1)), 0)
            sums += taken * score
            wanted -= taken
    return sums


def rank_test(first: Sequence[Reals], second: Sequence[Reals]) -> tuple[float, float]:
    """z and the two-sided p, from a sample of each side on each instance. z is negative if `first` ranks lower."""
    instances, seen = [], 0.0
    for a, b in zip(first, second, strict=True):
        _, groups, sizes = np.unique([*a, *b], return_inverse=True, return_counts=True)
        if len(sizes) > 1:  # where all runs tie, no deal differs from another
            instances.append(_Ranks(tuple(sizes.tolist()), len(a)))
            seen += float(instances[-1].scores[groups[: len(a)]].sum())
    if not instances:
        return 0.0, 1.0
    z, far = seen / math.sqrt(sum(each.variance for each in instances)), abs(seen) - 1e-9
    if _can_be_exact(instances):
        sums, chances = _exact_sums(instances)
        return z, min(1.0, float(chances[abs(sums) >= far].sum()))
    if sum(each.steps for each in instances) < _SMOOTH:
        return z, (1 + int((abs(_shuffled_sums(instances)) >= far).sum())) / (1 + _SHUFFLES)
    return z, math.erfc(abs(z) / math.sqrt(2))
