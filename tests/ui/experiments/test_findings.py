"""Each sentence that states a finding follows the runs that it is given."""

import pandas as pd
import pytest

from iwdcore.studies._luck import judge_duel
from iwdcore.ui.experiments._headline import headline
from iwdcore.ui.experiments._luck import many_finding, once_finding
from iwdcore.ui.experiments._outcome import Outcome
from iwdcore.ui.experiments._repeats import repeats_finding
from iwdcore.ui.experiments._results import _box_reading
from iwdcore.ui.experiments._setup import read_setup
from iwdcore.ui.frame.state._link import Link

FILLING = dict.fromkeys(["seed", "makespan", "reference", "reference_kind", "generations", "evaluations", "seconds"], 1)
FILLING |= {"objective": "makespan", "value": 1}


def outcome(means, runs=9, **query):
    """Each arm's runs lie a hundredth apart around its mean."""
    setup = read_setup(Link({"instances": "car1", "runs": str(runs), **query}))
    study = setup.study()
    rows = [
        ("car1", arm.name, mean + (run - runs // 2) / 100)
        for arm, mean in zip(study.arms, means, strict=True)
        for run in range(runs)
    ]
    return Outcome(setup, study, pd.DataFrame(rows, columns=["instance", "arm", "error"]).assign(**FILLING))


def found(*means, **query):
    return headline(outcome(means, **query))


@pytest.mark.parametrize(
    ("means", "words"),  # IWD, as printed, blind, soil only, neither, learning
    [
        ((4, 4, 4, 9, 9, 2), ["Mutation does the work", "is 4.00%", "off it is 9.00%", "does help", "2.00%"]),
        ((2, 4, 4, 9, 9, 4), ["both help", "is 2.00%", "ignore the soil 4.00%", "shows no clear effect"]),
        ((2, 4, 4, 2, 2, 7), ["The soil does the work", "does harm here: 7.00%"]),
        ((4, 4, 4, 4, 4, 4), ["no gain from either"]),
    ],
)
def test_the_ablation(means, words):
    sentence = found(*means)
    assert [each for each in words if each not in sentence] == []
    assert "false alarm" not in sentence


def test_a_small_finding_is_announced_and_too_few_runs_give_none():
    assert "may be a false alarm" in found(4, 4.4, study="compare", algorithms="iwd,pso")
    assert found(4, 4, 4, 9, 9, 2, runs=3).startswith("**Too few runs")


def test_a_comparison():
    query = {"study": "compare", "algorithms": "iwd,pso,random"}
    assert found(3, 1, 5, **query).splitlines() == [
        "**The lowest mean error is 1.00%, for PSO.** The highest is 5.00%, for Random.",
        "- PSO is better than IWD, by 2.00 points of mean error.",
        "- Random is worse than IWD, by 2.00 points of mean error.",
    ]
    assert found(3, 3, 3, **query).startswith("**The mean error is 3.00% throughout.**\n- We find no difference")
    assert "1.00%, for IWD; PSO.**" in found(1, 1, 3, **query)


@pytest.mark.parametrize(
    ("setting", "words", "tested"),
    [
        ("mutation_tries", "No variant mutates", "soil printed learning"),
        ("rho", "soil never changes", "mutation learning"),
        ("selectivity", "IWD learning is not tested", "soil printed soil_only mutation"),
    ],
)
def test_a_part_that_is_switched_off_everywhere_gets_no_verdict(setting, words, tested):
    made_up = outcome([4] * 6, **{setting: "0"})
    assert words in headline(made_up)
    assert ("no gain from either" in headline(made_up)) == (setting == "selectivity")
    assert list(made_up.tests) == tested.split()


def test_a_sweep_of_single_runs_names_no_winner():
    sentence = found(5, 4, 2, runs=1, study="sweep", algorithm="pso", x="w", x_values="0 0.5 1")
    assert sentence.split("**")[1::2] == ["Too few runs for a finding."]
    assert sentence.endswith("may be luck.")


def test_a_sweep():
    query = {"study": "sweep", "algorithm": "pso", "x": "w", "x_values": "0 0.5 1"}
    assert r"2.00%, for Inertia ω \= 1.**" in found(5, 4, 2, **query)
    assert "lucky" not in found(5, 4, 2, **query)
    assert "overlaps those of 1 of the 2" in found(2, 2.01, 5, **query)


@pytest.mark.parametrize("mean", [3, 7])
def test_the_box_plots_example(mean):
    assert f"median ({mean}.0%)" in _box_reading(outcome([mean, 1, 1, 1, 1, 1]))


def test_luck():
    apart, mixed = judge_duel(range(20)), judge_duel([*range(1, 20, 2), *range(0, 20, 2)])
    assert "team A “wins” by 10.00" in once_finding(apart, 1)
    assert "team B “wins” by 1.00" in once_finding(mixed, 1)
    assert "tie" in once_finding(judge_duel([1] * 20), 1)
    assert "up to 10.00 points.** In 1 of" in many_finding([apart, mixed])
    assert "up to 1.00 points.** In 0 of" in many_finding([mixed, mixed])


@pytest.mark.parametrize(
    ("back", "total", "words"), [(1, 5, "false alarm"), (2, 5, "open"), (3, 5, "looks real"), (0, 1, "open")]
)
def test_repeats(back, total, words):
    sentence = repeats_finding([(0.5, index < back) for index in range(total)])
    assert f"{back} of {total} repeats" in sentence
    assert words in sentence
