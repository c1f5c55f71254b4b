"""Each sentence of Findings follows from the runs."""

import numpy as np
import pandas as pd
import pytest

import iwdcore as iwd
from iwdcore._texts import translate
from iwdcore.lessons._findings import ARMS, COMPARISONS, EVALUATIONS, QUESTIONS, Findings, study_of, where_soil_helps
from iwdcore.studies._compare import execute

PRINTED = {"a": 2.0, "b": 4.0}
NOISE = np.linspace(-0.5, 0.5, 10)


def findings(generations=100, noises=NOISE, **errors):
    """Made-up runs, in which an arm's error is 5 unless given, as one value or one for each instance."""
    rows = [
        (arm.name, instance, error + noise, 0.001, 6000, generations if name == "iwd" else 200)
        for name, arm in ARMS.items()
        for instance, error in zip("abc", np.broadcast_to(errors.get(name, 5), 3), strict=True)
        for noise in noises
    ]
    columns = ["arm", "instance", "error", "seconds", "evaluations", "generations"]
    return Findings(pd.DataFrame(rows, columns=columns), PRINTED)


def everything(found):
    groups = [*found.answer().values(), *found.replies().values()]
    return [found.headline(), found.winner(), *(each for group in groups for each in group)]


@pytest.mark.parametrize("comparison", COMPARISONS)
def test_a_sentence_turns_with_its_runs_and_is_on_the_page(comparison):
    for error, verdict in ((3, "better"), (5, "not_found"), (7, "worse")):
        found = findings(**{COMPARISONS[comparison][0]: error})
        (said,) = found.sentences(comparison)
        assert said.key == f"findings.says.{comparison}.{verdict}"
        assert (said.values["arm"], said.values["baseline"]) == pytest.approx((error, 5))
        assert said in everything(found)
        assert not any("{" in translate(each, lang) for each in everything(found) for lang in ("en", "zh"))


def test_the_headline_needs_both_comparisons():
    assert findings().headline().startswith("Not in these runs")
    assert findings(iwd=3, blind=3).headline() == "Yes, but not thanks to the paper's soil."
    assert findings(iwd=3).headline() == "Yes, and the soil helps."


def test_a_lead_in_ranks_that_the_means_contradict_is_mixed():
    found = findings(noises=np.tile(NOISE, 3), climb=[3, 3, 20])
    assert " ".join(found.sentences("climb")) == (
        "The instances disagree about Hill climbing and IWD, so neither wins. Hill climbing is ahead on "
        "A (3.00% against 5.00%), B (3.00% against 5.00%). Hill climbing is behind on C (20.00% against 5.00%)."
    )
    assert findings(noises=np.tile(NOISE, 3), iwd=[3, 3, 20]).headline() == "That depends on the instance."


def test_the_other_figures_follow_the_runs_too():
    one, other = findings(iwd=[1, 2, 9], ig=1), findings(generations=50, learning=2, pso=1.5)
    assert [each.winner() for each in (one, other)] == [
        "**The lowest mean error here is 1.00%, for Iterated greedy.** IWD has 4.00%, and NEH 5.00%.",
        "**The lowest mean error here is 1.50%, for PSO.** IWD has 5.00%, and NEH 5.00%.",
    ]
    assert [each.replies()["effort"][0].values["times"] for each in (one, other)] == [2, 4]
    assert one.replies()["luck"][0].values == pytest.approx({"pso": 1 / 3, "soil": 2 / 3, "blind": 1 / 3})
    assert other.replies()["luck"][0].values == pytest.approx({"pso": 1, "soil": 0.45, "blind": 0.45})
    assert "mean error of 1.50%, and the paper prints 3.00%" in one.replies()["repeat"][0]
    assert "mean error of 5.00%" in other.replies()["repeat"][0]
    assert [each.simpler_and_better() for each in (one, other)] == [["Iterated greedy"], []]
    assert tuple(one.replies()) == QUESTIONS


def test_where_soil_helps_follows_both_tests():
    win, loss = (findings(iwd=error).tests["soil"] for error in (3, 7))
    cases = {"both": (win, win), "makespan": (win, loss), "no_wait": (loss, win), "no": (loss, loss)}
    assert [where_soil_helps(*tests).key for tests in cases.values()] == [f"findings.elsewhere.{key}" for key in cases]


def test_real_runs_spend_equal_effort_and_agree_with_compare():
    study = study_of(("rec01",), seed=3)
    runs = study.table(dict(enumerate(execute(study.tasks))))
    assert runs.loc[runs["arm"] != "neh", "evaluations"].between(0.98 * EVALUATIONS, EVALUATIONS).all()
    found = Findings(runs, {"rec01": 1})
    plain = iwd.compare("rec01", ["iwd", "climb"], seed=3, evaluations=EVALUATIONS)
    assert [found.standings[name].error.mean for name in ("iwd", "climb")] == pytest.approx(list(plain["are"]))
