from decimal import Decimal
from itertools import permutations

import pytest

import iwdcore as iwd
from iwdcore.lessons._what_if import quick_reference, quick_task
from iwdcore.problem import _edits
from iwdcore.problem._generate import random_instance
from iwdcore.problem._typed_times import typed_time
from iwdcore.solvers._textbook import textbook
from iwdcore.studies._batch import begin
from iwdcore.studies._reference import reference

SHOP = iwd.Instance([[3, 0.1], [1, 4], [7, 2]], job_names="ABC", machine_names=["Cut", "Weld"])


def solved(instance, objective="makespan"):
    run = begin(quick_task(instance, objective))
    run.advance()
    return run.result()


@pytest.mark.parametrize(
    ("after", "times", "jobs", "machines"),
    [
        (_edits.scale_machine(SHOP, 1, 70), [[3, 0.07], [1, 2.8], [7, 1.4]], "ABC", ["Cut", "Weld"]),
        (_edits.change_time(SHOP, 2, 0, Decimal("0.3")), [[3, 0.1], [1, 4], [0.3, 2]], "ABC", ["Cut", "Weld"]),
        (_edits.add_job(SHOP, "D", [5, 6]), [[3, 0.1], [1, 4], [7, 2], [5, 6]], "ABCD", ["Cut", "Weld"]),
        (_edits.drop_job(SHOP, 0), [[1, 4], [7, 2]], "BC", ["Cut", "Weld"]),
        (_edits.add_machine(SHOP, 0), [[3, 0, 0.1], [1, 0, 4], [7, 0, 2]], "ABC", ["Cut", "M3", "Weld"]),
        (_edits.drop_machine(SHOP, 0), [[0.1], [4], [2]], "ABC", ["Weld"]),
        (_edits.rename_machine(SHOP, 1, "Glue"), [[3, 0.1], [1, 4], [7, 2]], "ABC", ["Cut", "Glue"]),
    ],
)
def test_an_edit_is_exact(after, times, jobs, machines):
    assert after == iwd.Instance(times, job_names=jobs, machine_names=machines)


def test_an_edited_instance_loses_its_best_known_value_and_its_bundled_name():
    after = _edits.change_time(iwd.load_instance("car1"), 0, 0, 1)
    assert (after.best_known, after.proven_optimal, after.name) == (None, False, "car1-edited")


@pytest.mark.parametrize(("typed", "message"), [("", "empty"), ("-1", "negative"), ("soon", "not a number")])
def test_a_faulty_time_is_refused_with_its_place(typed, message):
    with pytest.raises(iwd.InputError, match=f"job B on machine Cut is {message}"):
        _edits.change_time(SHOP, 1, 0, typed_time(typed))


@pytest.mark.parametrize("text", ["0.000000001", "1000000000000000001", "1.234", "120"])
def test_a_time_in_the_grid_keeps_its_digits(text):
    assert _edits.time_text(typed_time(text)) == text


def test_the_last_job_stays():
    with pytest.raises(iwd.InputError, match="at least one job"):
        _edits.drop_job(iwd.Instance([[1, 2]]), 0)


def test_the_bottleneck_has_the_most_work():
    assert _edits.bottleneck(SHOP) == (0, 11)
    assert _edits.bottleneck(_edits.scale_machine(SHOP, 0, 50)) == (1, 6.1)


def test_random_times_follow_their_seed_and_range():
    instance = random_instance(40, 5, 3, 6, seed=2)
    assert set(instance.times.ravel()) == {3, 4, 5, 6}
    assert instance == random_instance(40, 5, 3, 6, seed=2) != random_instance(40, 5, 3, 6, seed=3)
    for arguments in ((1001, 5, 1, 9), (5, 0, 1, 9), (5, 5, 9, 1), (5, 5, -1, 9)):
        with pytest.raises(iwd.InputError):
            random_instance(*arguments, seed=1)


@pytest.mark.parametrize("objective", ["flow_time", "no_wait"])
def test_a_very_large_side_is_no_worse_than_the_textbooks_rule_and_claims_nothing(objective):
    result = solved(random_instance(400, 10, 1, 99, seed=1), objective)
    assert result.value <= textbook(result.instance, objective).value
    assert (result.algorithm, quick_reference(result).kind) == ("sa", "unknown")


def test_a_small_side_is_proven_and_a_large_one_is_bounded():
    small = random_instance(6, 4, 1, 99, seed=1)
    assert reference(small, [solved(small)]) == (
        min(iwd.makespan(small, order) for order in permutations(range(6))),
        "optimum",
    )
    large = solved(random_instance(50, 20, 1, 99, seed=1))
    assert large.order == solved(large.instance).order
    assert reference(large.instance, [large]).kind == "lower_bound"
