import numpy as np
import pytest
from scipy import stats

import iwdcore as iwd
from iwdcore.studies._compare import execute
from iwdcore.studies._luck import duel_tasks, is_small, judge_duel, judge_repeats, repeat_study
from iwdcore.studies._statistics import Contrast, Estimate
from iwdcore.studies._study import Arm, Study

STUDY = Study(
    [iwd.load_instance("rec01")], [Arm(name, {}) for name in ("random", "pso", "neh")], 5, 1, {"generations": 2}
)
TEST = Contrast("neh", "random", Estimate(-0.5, -1, 0), 0.01, 0.01, "better")


def test_the_races_differ_in_nothing_but_their_seeds():
    tasks = [task for number in range(1, 101) for task in duel_tasks(number)]
    assert len({task.seed for task in tasks}) == 2000
    assert len({(task.instance.name, task.algorithm, str(task.settings())) for task in tasks}) == 1


def test_a_race_is_tested_as_scipy_would():
    errors = np.random.default_rng(1).permutation(20)
    expected = stats.mannwhitneyu(errors[:10], errors[10:], method="exact")
    assert judge_duel(errors).p == pytest.approx(expected.pvalue)


@pytest.mark.parametrize(
    ("gap", "found", "small"), [(-0.99, "better", True), (1, "worse", False), (0.1, "not_found", False)]
)
def test_what_is_a_small_finding(gap, found, small):
    assert is_small(TEST._replace(difference=Estimate(gap, gap, gap), finding=found)) == small


def test_repeats_have_fresh_seeds_and_only_whole_ones_count():
    first, second = (repeat_study(STUDY, TEST, 3, done) for done in (0, 3))
    seeds = [task.seed for study in (STUDY, first, second) for task in study.tasks]
    assert len(set(seeds)) == 15 + 30 + 30
    runs = first.table(dict(enumerate(execute(first.tasks))))
    found = judge_repeats(runs.drop(index=12), STUDY, TEST)
    means = [runs[start : start + 10].groupby("arm")["error"].mean() for start in (0, 20)]
    assert [each.difference.mean for each in found] == pytest.approx([own["neh"] - own["random"] for own in means])
    assert [each.finding for each in found] == ["better", "better"]
