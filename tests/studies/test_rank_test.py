"""p against every way to deal the runs, counted one by one."""

import itertools

import numpy as np
import pytest
from scipy import stats

from iwdcore.studies._rank_test import rank_test


def brute_force(first, second):
    seen, sums = 0, np.zeros(1)
    for a, b in zip(first, second, strict=True):
        ranks = stats.rankdata([*a, *b]) / (len(a) + len(b) + 1) - 0.5
        seen += ranks[: len(a)].sum()
        sums = np.add.outer(sums, [sum(deal) for deal in itertools.combinations(ranks, len(a))]).ravel()
    return seen / (sums.std() or 1), np.mean(abs(sums) >= abs(seen) - 1e-9)


def tied(rng, sizes):
    levels = rng.integers(2, 6)
    return ([rng.integers(0, levels + side, pair[side]).astype(float) for pair in sizes] for side in (0, 1))


@pytest.mark.parametrize("sizes", [[(5, 5)], [(6, 9)], [(5, 5), (5, 5)], [(3, 7), (6, 4)], [(3, 3)] * 4])
def test_p_is_exact_on_small_tied_samples(sizes):
    rng = np.random.default_rng(1)
    for _ in range(20):
        first, second = tied(rng, sizes)
        assert rank_test(first, second) == pytest.approx(brute_force(first, second), abs=1e-9)


def test_a_stopped_study_is_shuffled_alike_every_time():
    rng = np.random.default_rng(2)
    for _ in range(8):
        first, second = tied(rng, [(5, 5), (6, 5)])
        p, expected = rank_test(first, second)[1], brute_force(first, second)[1]
        assert p == pytest.approx(expected, abs=4 * np.sqrt(expected * (1 - expected) / 20_000) + 1e-4)
        assert rank_test(first[::-1], second[::-1])[1] == p


def test_many_runs_that_nearly_all_tie_get_fishers_p():
    first, second = (np.repeat([0.0, 1.0], [1000 - misses, misses]) for misses in (1, 7))
    expected = stats.fisher_exact([[999, 1], [993, 7]]).pvalue
    assert stats.mannwhitneyu(first, second, use_continuity=False).pvalue < 0.05 < expected
    assert rank_test([first], [second])[1] == pytest.approx(expected, abs=0.007)


def test_many_different_runs_get_the_normal_curve():
    rng = np.random.default_rng(3)
    first, second = rng.integers(0, 90, 300), rng.integers(5, 95, 300)
    expected = stats.mannwhitneyu(first, second, use_continuity=False).pvalue
    assert rank_test([first], [second])[1] == pytest.approx(expected)
