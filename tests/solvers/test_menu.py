import pytest

import iwdcore as iwd
from iwdcore._texts import LANGUAGES
from iwdcore.exports._run_file import MAX_RUNS
from iwdcore.solvers import _menu
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._task import make_task
from iwdcore.ui.frame.server._limits import check_work


def test_each_algorithm_is_in_one_group():
    assert sorted(name for names in _menu.groups().values() for name in names) == sorted(ALGORITHMS)
    assert _menu.groups()["ours"][:4] == ("iwd-blind", "iwd-learning", "iwd-plus", "iwd-route")


@pytest.mark.parametrize("lang", LANGUAGES)
def test_groups_and_races_have_words_of_their_own(lang):
    words = [word(group, lang) for group in _menu.groups() for word in (_menu.group_label, _menu.group_about)]
    words += [word(race, lang) for race in _menu.RACES for word in (_menu.race_label, _menu.race_about)]
    assert len(set(words)) == len(words)


@pytest.mark.parametrize("race", _menu.RACES)
def test_a_ready_race_fits_the_lab_and_is_fair(race):
    algorithms, limit = _menu.RACES[race]
    assert len(algorithms) <= MAX_RUNS
    check_work([make_task("ta111", name, 1, limit) for name in algorithms])
    if "evaluations" in limit and race != "rules":
        spent = [iwd.solve("rec13", name, **limit).evaluations for name in algorithms]
        assert min(spent) >= 0.99 * max(spent)


@pytest.mark.parametrize(
    ("algorithm", "changes"),
    [
        *(
            (name, {})
            for name in ("iwd", "pso", "random", "iwd-learning", "iwd-route", "climb", "sa", "tabu", "ga", "aco")
        ),
        ("tabu", {"neighbours": 7}),
        ("tabu", {"neighbours": 500}),
        ("ga", {"population": 4}),
        ("aco", {"population": 4}),
    ],
)
def test_a_search_says_what_a_generation_spends(algorithm, changes):
    task = make_task("car1", algorithm, 1, changes)
    before, after = (iwd.solve("car1", algorithm, generations=count, **changes).evaluations for count in (0, 1))
    assert ALGORITHMS[algorithm].work(task.instance, task.params).evaluations == after - before


@pytest.mark.parametrize("algorithm", ["climb", "sa", "tabu", "ga", "aco"])
def test_the_app_allows_the_default_run_and_refuses_an_endless_one(algorithm):
    check_work([make_task(iwd.Instance([[1] * 100] * 1000), algorithm, 1, {})])
    with pytest.raises(iwd.InputError, match="limit on work"):
        check_work([make_task("rec13", algorithm, 1, {"generations": 10**7})])
