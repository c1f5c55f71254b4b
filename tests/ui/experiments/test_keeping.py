"""A study, its inputs and its prediction outlast Stop, a reload and a link."""

import re

import pytest
from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore.studies._batch import Batch
from iwdcore.ui.experiments import _outcome, _work
from iwdcore.ui.findings._answer import SHOWN_ON
from iwdcore.ui.frame.state._link import pack_instance
from tests.ui.apps import complaints, open_app, reopen, said, stored_by
from tests.ui.experiments.test_page import SMALL, press_run
from tests.ui.harness import settle

KEPT = "experiments.ablation.kept"


def runs_input(app):
    return app.number_input(key="experiments.ablation.runs")


def test_real_runs_whose_ranks_and_means_disagree():
    app = open_app("experiments", study="ablation", instances="car5,car6,rec01")
    press_run(app)
    words = said(app.markdown)
    assert "The instances disagree about “IWD learning” and “Blind”" in words
    assert "does harm" not in words
    assert all(re.search(rf"{name} \(\d", words) for name in ("Car5", "Car6", "Rec01"))


def test_stop_before_the_first_run_ends_leaves_the_last_study(monkeypatch):
    app = open_app("experiments", **SMALL)
    before = press_run(app)
    monkeypatch.setattr(_work, "finish_work", lambda key, status: Batch([]))
    assert press_run(app).equals(before)
    assert "before it had a run to keep" in said(app.info)
    assert len(reopen(app).session_state[KEPT]["outcome"].runs) == len(before)


def test_a_reload_during_a_study_keeps_its_finished_runs(visit):
    page = visit("/experiments?study=compare&algorithms=iwd,pso&instances=rec13&runs=1000&time_limit=0.1")
    page.get_by_role("button", name=re.compile("Run$")).click()
    expect(page.get_by_text(re.compile(r"^([6-9]\d|\d\d\d) of 2,000 runs"))).to_be_visible()
    page.reload()
    settle(page)
    done = int(re.search(r"after (\d+) of 2,000", page.get_by_text("Partial results").inner_text())[1])
    assert done > 1
    expect(page.get_by_text("earlier set-up")).to_have_count(0)


def test_a_study_run_from_a_link_comes_back_with_its_own_inputs():
    earlier = runs_input(open_app("experiments", step="ablation")).set_value(7).run()
    linked = open_app("experiments", stored_by(earlier), **SMALL)
    press_run(linked)
    later = open_app("experiments", stored_by(linked))
    assert (runs_input(later).value, complaints(later)) == (5, [])


def test_a_studys_set_up_can_be_restored_with_its_own_instance():
    first, second = iwd.Instance([[3, 2], [1, 4]], name="first"), iwd.Instance([[5, 1], [2, 9]], name="second")
    app = open_app("experiments", **SMALL | {"instances": "own", "data": pack_instance(first)})
    press_run(app)
    app.session_state["own_instance"] = second
    runs_input(app).set_value(9).run().button(key="experiments.restore").click().run()
    assert (runs_input(app).value, app.session_state["own_instance"]) == (5, first)
    assert "earlier set-up" not in said(app.info)


@pytest.mark.parametrize("question", ["part", "luck"])
@pytest.mark.parametrize("left_on", ["ablation", "sweep", "luck"])
def test_the_links_of_findings_leave_the_inputs(question, left_on):
    app = runs_input(open_app("experiments", step="ablation")).set_value(7).run()
    app.segmented_control(key="steps.experiments").set_value(left_on).run()
    later = open_app("experiments", stored_by(app), **SHOWN_ON[question][1])
    later.segmented_control(key="steps.experiments").set_value("ablation").run()
    assert (runs_input(later).value, complaints(later)) == (7, [])


def test_a_prediction_made_during_a_study_is_in_findings(monkeypatch):
    stored = {}

    def leave(key, status):
        stored.update({name: text for name, text in _work.st.session_state["store"].texts.items() if text})

    monkeypatch.setattr(_work, "finish_work", leave)
    app = open_app("experiments", **SMALL)
    for guess in ("worse", "better"):
        app.radio(key="experiments.guess").set_value(guess).run()
    assert "You said: Worse" in said(open_app("findings", stored, step="predictions").markdown)
    assert "before it had a run to keep" in said(open_app("experiments", stored).info)


def test_a_rerun_does_not_test_again(monkeypatch):
    app = open_app("experiments", **SMALL)
    press_run(app)
    for name in ("contrasts", "estimate", "summarise"):
        monkeypatch.setattr(_outcome, name, None)
    assert not app.run().exception


def test_a_study_without_a_reference_shows_no_percentage_and_comes_back():
    app = open_app("experiments", **SMALL | {"instances": "car1,own", "data": pack_instance(iwd.Instance([[0]]))})
    press_run(app)
    for each in (app, reopen(app)):
        assert "no difference between" in said(each.markdown)
        assert not re.search(r"\bnan\b", said(each.markdown))
        assert complaints(each) == []


def test_a_list_of_values_with_a_slip_comes_back_as_typed():
    key = "experiments.sweep.values.learning_rate"
    app = reopen(open_app("experiments", study="sweep").text_input(key=key).set_value("0.1, 0.2, 3").run())
    assert (app.text_input(key=key).value, complaints(app)) == ("0.1, 0.2, 3", [])
    assert press_run(app) is None
    assert "from 0 to 1, not 3" in said(app.error)
