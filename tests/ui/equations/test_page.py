import itertools

from iwdcore.lessons._trace import SMALL
from tests import plain
from tests.ui.apps import open_app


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


def test_bad_input_is_named_and_keeps_the_run():
    app = open_app("equations", seed="3", times="1,2;3,4")
    run = app.session_state["equations.sound"]
    app.number_input(key="equations.seed").set_value(-1)
    app.text_area(key="equations.times").set_value("1 2\n3 four").run()
    assert ["Seed must be" in app.error[0].value, "Job 2" in app.error[1].value] == [True, True]
    assert app.session_state["equations.sound"] == run
    assert (run.seed, run.instance.times.tolist()) == (3, [[1, 2], [3, 4]])
    assert app.text_area(key="equations.times").value == "1 2\n3 four"
