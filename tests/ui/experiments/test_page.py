import json
import re

import pytest

import iwdcore as iwd
from iwdcore._texts import text
from iwdcore.ui.experiments._exports import _csv, latex_tables
from iwdcore.ui.frame.state._link import pack_instance
from tests.ui.apps import complaints, open_app, reopen, said, stored_by

SMALL = {"instances": "car1", "runs": "5", "evaluations": "90"}
LOOKING_BACK = {"step": "predictions", "lang": "zh"}


def visit(**query):
    app = open_app("experiments", **query or {"step": "ablation"})
    assert not app.exception
    return app


def more(app):
    app.session_state["experiments_panel"] = True
    return app.run()


def press_run(app):
    """The runs on screen afterwards, if any."""
    key = f"experiments.{app.session_state['experiments.setup'].kind}"
    app.button(key=f"{key}.run").click().run()
    assert not app.exception
    outcome = app.session_state[f"{key}.kept"].get("outcome")
    return outcome.runs.drop(columns="seconds") if outcome else None


@pytest.mark.parametrize(
    ("query", "edit"),
    [
        ({"study": "ablation", "step": "variants"}, "rho"),
        ({"study": "compare", "algorithms": "pso,neh"}, "w"),
        ({"study": "sweep", "algorithm": "pso", "x": "c1", "x_values": "1, 2", "y": "c2", "y_values": "0 3"}, "w"),
    ],
)
def test_the_address_repeats_a_study_on_an_own_instance(query, edit):
    own = iwd.Instance(iwd.load_instance("ta021").times / 10, name="*my* <line>")
    first = visit(**SMALL | query | {"instances": "own,rec25,car1", "evaluations": "600", "data": pack_instance(own)})
    more(first).number_input(key=f"experiments.{query['study']}.{edit}").set_value(0.25).run()
    runs = press_run(first)
    second = visit(**first.query_params)
    assert not second.warning  # so no value was left to a default
    assert press_run(second).equals(runs)
    assert set(runs[edit].dropna()) == {0.25}
    for words in ("lower bound for *my* <line>", "not proven optimal, for Rec25", "proven optimum for Car1"):
        assert words in said(second.caption)


def test_a_damaged_link_says_what_was_ignored_and_still_runs():
    app = visit(
        **SMALL | {"instances": "car1,car99,own", "evaluations": "200"},
        study="sweep",
        algorithm="pso",
        x="rho",
        y="w",
        y_values="1,x",
        zz="1",
    )
    for words in ("'car99'", "does not hold it", "Ignored x.", "Ignored y_values.", "'zz'"):
        assert words in said(app.warning)
    assert set(press_run(app)["instance"]) == {"car1"}


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("runs", 20_000, "120,000 runs"),
        ("runs", 0, "must be a whole number"),
        ("evaluations", 5, "just to start"),
        ("rho", 2.0, "must be a number from 0 to 1"),
    ],
)
def test_a_refused_study_leaves_the_results(name, value, message):
    app = visit(**SMALL)
    before = press_run(app)
    more(app).number_input(key=f"experiments.ablation.{name}").set_value(value)
    assert press_run(app).equals(before)
    assert message in said(app.error)
    assert "earlier set-up" in said(app.info)
    assert not app.run().error


@pytest.mark.parametrize("emptied", ["instances", "algorithms"])
def test_an_empty_choice_gets_a_message(emptied):
    app = visit(**SMALL, study="compare")
    if emptied == "instances":
        app.multiselect(key="experiments.compare.instances").set_value([])
    else:
        app.session_state["experiments.compare.algorithms"] = []
    assert press_run(app) is None
    assert "Choose at least one" in said(app.error)


def test_one_run_of_one_algorithm_on_one_job():
    data = pack_instance(iwd.Instance([[0]]))
    runs = press_run(visit(study="compare", algorithms="iwd", instances="own", runs="1", data=data))
    assert (runs["error"].isna().tolist(), runs["reference_kind"].tolist()) == ([True], ["optimum"])


def test_fresh_seeds_run_the_study_again_and_go_into_the_address():
    app = visit(**SMALL, seed="2000000")
    before = press_run(app)
    app.button(key="experiments.ablation.fresh").click().run()
    outcome = app.session_state["experiments.ablation.kept"]["outcome"]
    assert set(outcome.runs["seed"]).isdisjoint(before["seed"])
    assert press_run(visit(**app.query_params))["seed"].equals(outcome.runs["seed"])


def test_the_default_study_announces_its_false_alarm_and_repeats_are_kept():
    app = visit()
    app.radio(key="experiments.guess").set_value("better").run()
    assert "Mutation does the work" in said(app.markdown)
    assert "A false alarm?" in said(app.button(key="next_page.effects").click().run().markdown)
    [button] = [each for each in app.button if each.label.startswith("Repeat this test")]
    assert "came back in 0 of 5 repeats" in said(button.click().run().markdown)

    assert said(reopen(app).markdown) == said(app.markdown)
    app.number_input(key="experiments.ablation.runs").set_value(2)
    press_run(app)
    assert app.session_state["experiments.ablation.kept"]["repeats"] == {}


def test_the_opening_study_is_run_once_for_all_and_equals_an_own_run():
    first, second = visit(), visit()
    runs = press_run(first)
    press_run(second)
    one, other = (app.session_state["experiments.ablation.kept"]["outcome"] for app in (first, second))
    assert one is other
    assert press_run(visit(runs="2")).equals(runs.head(36))


def test_a_link_opens_the_races_against_itself_without_a_study():
    assert "In 3 races" in said(visit(luck="3").markdown)
    assert "Ignored luck" in said(visit(luck="101").warning)


def test_a_sweeps_latex_names_its_algorithm_and_seed():
    app = visit(**SMALL, study="sweep", algorithm="pso", x="w", seed="77")
    press_run(app)
    tables = latex_tables(app.session_state["experiments.sweep.kept"]["outcome"])
    assert ["Algorithm: PSO. Objective: Makespan." in table and "Seed 77." in table for table in tables] == [True, True]


def test_findings_gets_the_first_guess_and_not_a_corrected_one():
    app = visit()
    for guess in ("better", "not_found"):
        app.radio(key="experiments.guess").set_value(guess).run()
    assert "Right." in said(app.markdown)
    shown = said(open_app("findings", stored_by(app), **LOOKING_BACK).markdown)
    assert re.search(f"你的预测：{text('experiments.guess.better', 'zh')}.*难分高下", shown)


def test_findings_judges_the_first_guess_by_the_latest_study():
    app = visit(**SMALL).radio(key="experiments.guess").set_value("not_found").run()
    stored = stored_by(app)
    assert "猜对 1 题" in said(open_app("findings", stored, **LOOKING_BACK).markdown)
    earlier = json.loads(stored["predictions"])
    earlier["experiments.guess"]["was_right"] = False
    for language, words in earlier["experiments.guess"]["words"].items():
        words[2] = text("experiments.guess.worse", language)
    app = open_app("experiments", stored | {"predictions": json.dumps(earlier), "experiments.guess": '"better"'})
    assert "你猜对了： 难分高下" in said(open_app("findings", stored_by(app), **LOOKING_BACK).markdown)


def test_run_starts_no_other_study_than_its_own():
    app = visit(**SMALL, study="compare")
    app.segmented_control(key="steps.experiments").set_value("sweep")
    assert not app.button(key="experiments.compare.run").click().run().session_state["experiments.sweep.kept"]


def test_an_own_copy_of_a_chosen_instance_is_run_once():
    app = visit(**SMALL | {"instances": "car1,own", "data": pack_instance(iwd.load_instance("car1"))})
    assert (len(press_run(app)), list(app.warning)) == (6 * 5, [])


def test_a_guess_and_every_run_come_back_in_a_new_session():
    app = visit(**SMALL).radio(key="experiments.guess").set_value("not_found").run()
    again = open_app("experiments", stored_by(app))
    assert (again.radio(key="experiments.guess").value, complaints(again)) == ("not_found", [])
    before, after = (_csv(each.session_state["experiments.ablation.kept"]["outcome"].runs) for each in (app, again))
    assert before == after


def test_a_sweeps_chart_names_its_parameter_in_the_visitors_language():
    app = visit(
        **SMALL, study="sweep", algorithm="iwd-blind", x="rho", x_values="0.5", y="k", y_values="1,2", lang="zh"
    )
    press_run(app)
    assert "侵蚀系数" in str(json.loads(app.get("plotly_chart")[0].proto.spec))
