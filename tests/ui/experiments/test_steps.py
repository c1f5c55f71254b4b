"""The lesson's steps, the other objectives, and what helps to judge a paper: curves, counts and a trial."""

import json
import re

import pytest

import iwdcore as iwd
from iwdcore.ui.experiments._budget import BUDGETS, long_race
from iwdcore.ui.experiments._exports import _marked, latex_tables
from iwdcore.ui.frame.state._link import pack_instance
from tests.ui.apps import complaints, open_app, reopen, said, stored_by
from tests.ui.experiments.test_page import SMALL, press_run, visit


def outcome_of(app, kind):
    return app.session_state[f"experiments.{kind}.kept"]["outcome"]


def chart(app):
    return json.loads(app.get("plotly_chart")[0].proto.spec)


def turn_to(app, step):
    return app.segmented_control(key="steps.experiments").set_value(step).run()


@pytest.mark.parametrize(
    ("query", "step"),
    [
        ({"study": "ablation"}, "ablation"),
        ({"study": "sweep"}, "sweep"),
        ({"study": "compare", "luck": "3"}, "compare"),
        ({"show": "compare"}, "compare"),
        ({"show": "ablation", "luck": "1"}, "luck"),
        ({"runs": "7"}, "ablation"),
    ],
)
def test_a_released_link_opens_its_step(query, step):
    app = visit(**query)
    assert (app.query_params["step"], complaints(app)) == (step, [])


@pytest.mark.parametrize("step", ["luck", "budget"])
def test_a_step_without_a_study_keeps_the_set_up(step):
    app = turn_to(visit(**SMALL, study="compare", algorithms="sa,ga"), step)
    for later in (reopen(app), open_app("experiments", stored_by(app))):
        assert set(press_run(turn_to(later, "compare"))["algorithm"]) == {"sa", "ga"}


def test_only_the_opening_study_runs_unasked():
    assert "A false alarm?" in said(visit(step="effects").markdown)
    assert not visit(step="effects", **SMALL).session_state["experiments.ablation.kept"].get("outcome")


def test_the_budget_step_shows_what_shorter_runs_give():
    app, standings = visit(step="budget"), long_race()[1]
    for budget in BUDGETS[:2]:
        table = iwd.compare(["rec01", "rec07", "rec13"], list(standings[budget].means), runs=30, evaluations=budget)
        means = table.groupby("algorithm")["are"].mean()
        assert standings[budget].means == pytest.approx(means.to_dict())
        words = said(app.segmented_control(key="experiments.budget").set_value(budget).run().markdown)
        assert f"lowest mean error: {means.min():.2f}%" in words
    assert len({next(iter(each.means)) for each in standings.values()}) > 1, "the title says that the winner changes"


def test_a_comparisons_curves_and_count_come_back():
    app = visit(study="compare", algorithms="random,climb", instances="car1,car2,car3,car4,car5,rec01,rec07", runs="5")
    runs = press_run(app)
    means = runs.pivot_table("error", "instance", "algorithm")
    wins, losses = (means["climb"] < means["random"]).sum(), (means["climb"] > means["random"]).sum()
    assert f"wins {wins}, ties {7 - wins - losses} and loses {losses} against Random; a sign test" in said(app.markdown)
    app.segmented_control(key="experiments.chart.compare").set_value("curves").run()
    assert [[y for y in each["y"] if y is not None][-1] for each in chart(app)["data"]] == pytest.approx(
        [means["random"].mean(), means["climb"].mean()]
    )
    assert chart(reopen(app))["data"] == chart(app)["data"]


@pytest.mark.parametrize("objective", ["makespan", "tardiness"])
def test_a_sweeps_winner_is_tried_on_other_instances(objective):
    query = {"study": "sweep", "algorithm": "pso", "x": "w", "x_values": "0.4 0.7 1", "objective": objective}
    app = visit(**query, instances="rec07", runs="5", evaluations="900")
    best = press_run(app).groupby("w")["value"].mean().idxmin()
    app.button(key="experiments.sweep.trial").click().run()
    trial = app.session_state["experiments.sweep.kept"]["trial"]
    assert [arm.changes["w"] for arm in trial.study.arms] == [best, 1]
    assert {(each.n_jobs, each.n_machines) for each in trial.study.instances} == {(20, 10)}
    assert "Rec07" not in trial.instance_labels().values()
    assert ("in the sweep, and" in said(app.markdown)) == (objective == "makespan")
    press_run(app)
    assert "On Rec09" not in said(app.markdown)


@pytest.mark.parametrize("step", ["ablation", "effects", "variants", "sweep", "compare"])
@pytest.mark.parametrize(("objective", "name"), [("no_wait", "No-wait makespan"), ("tardiness", "Total tardiness")])
def test_another_objective_is_run_named_and_kept(objective, name, step):
    kind = step if step in ("sweep", "compare") else "ablation"
    app = visit(**SMALL | {"instances": "car1,rec01"}, study=kind, step=step, objective=objective)
    runs, outcome = press_run(app), outcome_of(app, kind)
    assert set(runs["objective"]) == {objective}
    assert runs["error"].isna().all() == (objective == "tardiness")
    for each in (app, reopen(app), open_app("experiments", stored_by(app))):
        assert (complaints(each), each.query_params["objective"]) == ([], objective)
        assert list(outcome_of(each, kind).runs["value"]) == list(runs["value"])
        assert not re.search(r"\bnan\b|edited", said([*each.markdown, *each.caption]))
    table = latex_tables(outcome)[0]
    assert f"Objective: {name}." in table
    assert ("generated" in table) == ("due_dates_generated" in _marked(outcome, runs)) == (objective == "tardiness")
    assert ("BRE" in table) == (objective == "no_wait")


def test_a_link_without_an_objective_means_the_makespan_and_pickers_offer_what_works():
    app = visit(**SMALL, study="compare", algorithms="johnson,neh", objective="flow_time")
    assert set(press_run(app)["algorithm"]) == {"neh"}
    assert set(press_run(open_app("experiments", stored_by(app), **SMALL, study="compare"))["objective"]) == {
        "makespan"
    }
    offered = visit(study="sweep", objective="flow_time").selectbox(key="experiments.sweep.algorithm").options
    assert len(offered) < len(visit(study="sweep").selectbox(key="experiments.sweep.algorithm").options)


def test_restoring_a_study_gives_the_own_instance_no_generated_due_dates():
    own = iwd.Instance([[3, 2], [1, 4]], name="mine")
    app = visit(**SMALL | {"instances": "own", "data": pack_instance(own)}, objective="tardiness")
    press_run(app)
    app = reopen(app.number_input(key="experiments.ablation.runs").set_value(9).run())
    assert app.button(key="experiments.restore").click().run().session_state["own_instance"] == own


def test_too_many_values_name_the_parameter_by_its_label():
    app = visit(study="sweep", lang="zh").text_input(key="experiments.sweep.values.learning_rate").set_value("").run()
    press_run(app)
    assert "需要 1 到 25 个取值" in said(app.error)
    assert "learning" not in said(app.error)


def test_a_hundred_races_get_a_chart_with_a_dot_for_each():
    app = open_app("experiments", step="luck", luck="100")
    assert complaints(app) == []
    assert "In 100 races" in said(app.markdown)
    [chart] = app.get("plotly_chart")
    assert sum(len(trace["x"]) for trace in json.loads(chart.proto.spec)["data"]) == 100
