import pytest

from iwdcore.ui.search._figures import START
from tests.plain_landscape import WORKSHOP, makespans, neighbours
from tests.ui.apps import open_app


def test_every_steepest_way_down_from_the_start_misses_the_best_and_a_gentler_one_finds_it():
    height = makespans(WORKSHOP)

    def ends(order, steepest):
        lower = [other for other in neighbours(order) if height[other] < height[order]]
        chosen = [other for other in lower if not steepest or height[other] == min(map(height.get, lower))]
        return {end for other in chosen for end in ends(other, steepest)} or {height[order]}

    assert (ends(START, True), ends(START, False), min(height.values())) == ({28}, {25, 28}, 25)


def test_the_predictions_have_the_answers_that_the_figures_show():
    verdicts = []
    for step, answer in {"moves": 1, "landscape": 1, "ways-out": 1, "inertia": 2}.items():
        app = open_app("search", step=step).radio[0].set_value(answer).run()
        verdicts += [each.value for each in app.markdown if "**Right.**" in each.value]
    assert len(verdicts) == 4
    assert "stuck at 28 hours, and the best is 25" in verdicts[0]
    assert "33% end at the best, 8505, and 27% in the trap, at 8570." in verdicts[1]


@pytest.mark.parametrize(
    ("query", "setup", "complaint"),
    [
        ({"way": "tabu", "setting": "0", "seed": "9", "runs": "100"}, ("tabu", 0, 9, 100), None),
        ({"way": "population", "setting": "200"}, ("population", 30, 1, 1), "setting"),
        ({"way": "luck", "seed": "4"}, ("restart", 200, 4, 1), "luck"),
    ],
)
def test_a_link_sets_the_way_out_and_what_is_wrong_in_it_is_named(query, setup, complaint):
    app = open_app("search", **query)
    assert not app.exception
    assert tuple(app.session_state["search.setup"].values()) == setup
    assert [complaint in warning.value for warning in app.warning] == ([True] if complaint else [])
