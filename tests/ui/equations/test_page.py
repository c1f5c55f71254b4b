import itertools

import pytest

from iwdcore.lessons._trace import SMALL
from tests import plain
from tests.ui.apps import open_app, reopen, said


def test_the_sentence_counts_the_gains_of_the_run_on_screen(monkeypatch):
    """The plain version is watched as it compares orders: three walks, then three mutations, in each generation."""
    sentences, times, timed, makespan = set(), SMALL.times.tolist(), [], plain.makespan
    monkeypatch.setattr(plain, "makespan", lambda *given: timed.append(makespan(*given)) or timed[-1])
    for seed in (1, 2, 3):
        walks = mutations = 0
        for _ in itertools.islice(plain.iwd(times, seed, population=3), 4):
            # A walk times its drop for eq. 6, and then the new order and the old; a mutation only those two.
            if len(timed) > 3:
                walks += sum(timed[at + 1] < timed[at + 2] for at in (0, 3, 6))
                mutations += sum(timed[at] < timed[at + 1] for at in (9, 11, 13))
            timed.clear()
        sentence = f"**{walks} of 9 walks** and **{mutations} of 9 mutations**"
        assert any(sentence in each.value for each in open_app("equations", seed=str(seed)).markdown)
        sentences.add(sentence)
    assert len(sentences) > 1


def test_a_released_link_opens_without_complaint():
    app = open_app("equations", v="1", seed="4", rule="iwd-blind")
    assert (list(app.exception), list(app.warning)) == ([], [])
    assert app.session_state["equations.sound"] == ("iwd-blind", 4, 0, SMALL)


@pytest.mark.parametrize("query", [{"seed": "4"}, {"rule": "iwd-blind"}, {"printed_time": "1"}, {"times": "1,2;3,4"}])
def test_each_released_key_leads_to_the_debugger_and_outlasts_the_other_steps(query):
    app = open_app("equations", **query)
    setup = app.session_state["equations.sound"]
    assert (app.session_state["step"], setup != ("iwd", 1, 0, SMALL)) == ("debugger", True)
    app = reopen(app.segmented_control(key="steps.equations").set_value("hop").run())
    assert app.session_state["step"] == "hop"
    app.segmented_control(key="steps.equations").set_value("debugger").run()
    assert (app.session_state["equations.sound"], list(app.warning)) == (setup, [])


def test_a_newcomer_begins_on_the_path():
    assert [open_app("equations", **query).session_state["step"] for query in ({}, {"v": "1"})] == ["start"] * 2


@pytest.mark.parametrize(("step", "key"), [("debugger", "reward"), ("pso", "rov")])
def test_a_released_prediction_is_still_answered(step, key):
    app = open_app("equations", {f"predict.equations.{key}": "1"}, step=step)
    assert app.radio(key=f"predict.equations.{key}").value == 1
    assert app.session_state["predictions"][f"equations.{key}"].was_right


def test_the_matrices_wait_for_the_prediction():
    def figures():
        return [each.key for each in app.get("bidi_component") if each.key.startswith("equations")]

    app = open_app("equations", step="learning")
    assert figures() == []
    app.radio(key="predict.equations.learning").set_value(0).run()
    assert (figures(), "Right." in said(app.markdown)) == (["equations_colonies"], True)


def test_bad_input_is_named_and_keeps_the_run():
    app = open_app("equations", seed="3", times="1,2;3,4")
    run = app.session_state["equations.sound"]
    app.number_input(key="equations.seed").set_value(-1)
    app.text_area(key="equations.times").set_value("1 2\n3 four").run()
    assert ["Seed must be" in app.error[0].value, "Job 2" in app.error[1].value] == [True, True]
    assert app.session_state["equations.sound"] == run
    assert (run.seed, run.instance.times.tolist()) == (3, [[1, 2], [3, 4]])
    assert app.text_area(key="equations.times").value == "1 2\n3 four"
