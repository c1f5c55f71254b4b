import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from iwdcore.studies._statistics import UNKNOWN, Contrast, InstanceMeans, contrasts, estimate, holm, sign_test
from iwdcore.studies._wording import count_in_words


def runs(**arms):
    """Made-up runs: each arm has a list of errors per instance."""
    rows = [
        (arm, f"i{instance}", error)
        for arm, samples in arms.items()
        for instance, sample in enumerate(samples)
        for error in sample
    ]
    return pd.DataFrame(rows, columns=["arm", "instance", "error"])


def test_on_one_instance_the_intervals_are_scipys():
    a, b = np.array([1, 2, 2, 3, 5, 8.0]), np.array([2, 4, 6, 6, 7, 9, 12.0])
    assert estimate([a], [b])[1:] == pytest.approx(stats.ttest_ind(a, b, equal_var=False).confidence_interval())
    assert estimate([a])[1:] == pytest.approx(stats.ttest_1samp(a, 0).confidence_interval())


def test_intervals_cover_the_truth_19_times_in_20():
    rng = np.random.default_rng(2)

    def draw(shift):
        return [rng.normal(mean + shift, spread, 6) for mean, spread in ((0, 0.2), (5, 1), (40, 3))]

    intervals = [estimate(draw(1), draw(0)) for _ in range(1000)]
    assert np.mean([low < 1 < high for _, low, high in intervals]) == pytest.approx(0.95, abs=0.02)


def test_holm_by_hand():
    assert holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert holm([0.6, 0.7]) == [1, 1]


def test_instances_are_not_pooled():
    a = [np.arange(5.0) + 100 * level for level in range(4)]
    b = [sample + 5 for sample in a]
    assert stats.mannwhitneyu(np.ravel(a), np.ravel(b)).pvalue > 0.05
    ahead, behind = contrasts(runs(a=a, b=b), [("a", "b"), ("b", "a")])
    assert (ahead.finding, behind.finding, ahead.difference.mean) == ("better", "worse", -5)


def test_the_correction_decides_the_finding():
    table = runs(a=[[1, 2, 3, 4, 7]], b=[[5, 6, 8, 9, 10]], c=[[1, 2, 3, 4, 7]])
    assert contrasts(table, [("a", "b")])[0].finding == "better"
    assert [each.finding for each in contrasts(table, [("a", "b"), ("a", "c")])] == ["not_found"] * 2


def test_runs_without_spread_give_no_interval():
    (found,) = contrasts(runs(a=[[0.1] * 7], b=[[0.1] * 7]), [("a", "b")])
    assert (found.finding, found.p, found.difference.mean) == ("not_found", 1, 0)
    assert math.isnan(found.difference.low)


def test_too_few_runs_are_not_tested():
    table = runs(a=[range(5), range(5)], b=[range(9, 14), range(9, 13)], c=[range(5)])
    short, lacking, absent = contrasts(table, [("a", "b"), ("a", "c"), ("a", "d")])
    assert {short.finding, lacking.finding, absent.finding} == {"too_few"}
    assert short.difference.mean == -8.75
    assert math.isnan(lacking.difference.mean)


def test_the_sign_test_is_scipys():
    for wins in range(13):
        for losses in range(not wins, 13):
            assert sign_test(wins, losses) == pytest.approx(stats.binomtest(wins, wins + losses).pvalue)
    assert sign_test(0, 0) == 1


@pytest.mark.parametrize(
    ("wins", "losses", "words"),
    [(5, 0, "needs six"), (6, 0, "would hardly"), (0, 6, "would hardly"), (6, 2, "could give"), (0, 0, "(p = 1)")],
)
def test_the_count_of_instances_in_words(wins, losses, words):
    instances = tuple(InstanceMeans("", mean, 2) for mean in [1] * wins + [2, 2] + [3] * losses)
    [sentence] = count_in_words(Contrast("a", "b", UNKNOWN, 1, 1, "not_found", instances), "A", "B")
    assert f"A wins {wins}, ties 2 and loses {losses} against B" in sentence
    assert words in sentence
