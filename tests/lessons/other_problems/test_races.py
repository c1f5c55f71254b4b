"""The lesson's two studies, against separate runs and against made-up runs that fall the other way."""

from dataclasses import replace
from statistics import fmean

import pytest

import iwdcore as iwd
from iwdcore.lessons.other_problems._races import BUDGET, GOALS, INSTANCES, LONG_BUDGET, RIVALS, Rematch, SoilRace
from iwdcore.solvers._registry import parameters
from iwdcore.solvers._result import Improvement
from iwdcore.studies._compare import execute

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def race_runs():
    return execute(SoilRace.tasks(1))


@pytest.fixture(scope="module")
def match_runs():
    return execute(Rematch.tasks(1))


def mean_error(algorithm, **settings):
    return iwd.compare(INSTANCES, algorithm, **{"evaluations": BUDGET, **settings})["are"].mean()


def test_the_bars_are_what_compare_gives(race_runs):
    curves = SoilRace(race_runs).curves
    for goal in GOALS:
        assert curves[f"{goal}/position"][-1] == pytest.approx(mean_error("iwd-learning", objective=goal))
        assert curves[f"{goal}/path_sight"][-1] == pytest.approx(mean_error("iwd-route", objective=goal))
    assert all(curve == sorted(curve, reverse=True) for curve in curves.values())


def test_a_long_run_read_early_is_the_short_run(race_runs, match_runs):
    match = Rematch(match_runs)
    early = {arm: curve[match.readings.index(BUDGET)] for arm, curve in match.curves.items()}
    assert early["drops"] == pytest.approx(SoilRace(race_runs).curves["no_wait/path_sight"][-1])
    assert early["plain"] == pytest.approx(mean_error("sa", objective="no_wait"))
    assert (match.readings[-1], {run.evaluations <= LONG_BUDGET for run in match_runs}) == (LONG_BUDGET, {True})


@pytest.mark.parametrize(("tuned", "prefix"), [("iwd-learning", ""), ("iwd-route", "path_")])
def test_the_winning_memory_does_not_owe_its_win_to_its_settings(race_runs, tuned, prefix):
    """Each memory's defaults were tuned for another goal. So give both the defaults of one, and then of the other."""
    own = {name: parameters(tuned)[prefix + name].default for name in ("learning_rate", "selectivity", "exploration")}
    wins = [
        goal
        for goal in GOALS
        if mean_error("iwd-route", objective=goal, sight=0, **{f"path_{name}": value for name, value in own.items()})
        < mean_error("iwd-learning", objective=goal, **own)
    ]
    assert tuple(wins) == SoilRace(race_runs).path_wins()


def test_the_moral_is_drawn_only_from_runs_that_show_it(race_runs):
    race = SoilRace(race_runs)
    assert (race.path_wins(), race.moral().key) == (("no_wait",), "other_problems.race.moral.shown")
    assert race.sentences("no_wait", "memory")[0].startswith("Soil by path beats soil by position")
    # The arms come in turns of six. Here those by position and those by path change places.
    swapped = SoilRace([race_runs[index + (0, 0, 2, 2, -2, -2)[index % 6]] for index in range(len(race_runs))])
    assert (swapped.path_wins(), swapped.moral().key) == (("makespan",), "other_problems.race.moral.not_shown")
    assert swapped.summary()[1].startswith("Soil by path loses to soil by position")


def test_the_rematch_tells_of_curves_that_cross(match_runs):
    """Annealing is made to jump from its first order to the best that any run found, at 20,000 evaluations."""
    best = {name: min(run.value for run in match_runs if run.instance.name == name) for name in INSTANCES}

    def late(run):
        return replace(run, improvements=(run.improvements[0], Improvement(1, 20_000, best[run.instance.name])))

    match = Rematch([late(run) if run.algorithm == "sa" else run for run in match_runs])
    assert match.crossing("plain", BUDGET) is None
    assert match.crossing("plain", LONG_BUDGET) == min(at for at in match.readings if at >= 20_000)
    assert match.about_curves("plain", BUDGET) == ["The curves do not cross."]
    crossed, gains = match.about_curves("plain", LONG_BUDGET)
    assert crossed == "The curves cross at about 21,000 evaluations. After that, annealing is ahead."
    assert match.about_lead().key == "other_problems.fair.lead.other"
    assert f"to {match.curves['plain'][-1]:.2f}%" in gains
    (first,), (second,) = match.sentences("plain", BUDGET), match.sentences("informed", LONG_BUDGET)
    assert "the drops lose to annealing" in match.summary()[0]
    assert "6,030 evaluations, IWD route beats plain annealing" in first
    assert "60,300 evaluations, IWD route loses to annealing with the same knowledge" in second


def test_the_lead_that_shrinks_is_the_gap_between_the_curves(match_runs):
    match = Rematch(match_runs)
    curves, early = match.curves, match.readings.index(BUDGET)
    before, after = curves["plain"][early] - curves["drops"][early], curves["informed"][-1] - curves["drops"][-1]
    assert f"only {after / before:.0%} of their lead" in match.about_lead()


def test_the_informed_rival_starts_from_a_better_order(match_runs):
    starts = {
        arm: fmean(run.improvements[0].value for run in match_runs[place :: len(RIVALS)])
        for place, arm in enumerate(RIVALS)
    }
    assert starts["informed"] < starts["plain"]
