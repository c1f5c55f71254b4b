import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import iwdcore as iwd
from iwdcore.solvers._params import Spec
from iwdcore.solvers._registry import check_algorithm
from iwdcore.solvers._task import make_task
from iwdcore.ui.frame.server._limits import check_work
from iwdcore.ui.frame.state._link import Link, pack_instance, unpack_instance
from tests.strategies import tables

FORMAT_1 = (
    "eNqrVspLzE1VslLKzcxLVdJRyspPigeJFCtZRSvFlJqbGhsBRZOUYnWUchOTM4CKENK-hkApXyOQXEkmRCzaUM9Ux0jPIFYn2ljP"
    "QMcEyIqtBQD4wBzn"
)
RHO = Spec(0.9, 0, 1)


def test_an_instance_in_a_link_of_format_1_still_opens():
    assert unpack_instance(FORMAT_1) == iwd.Instance([[1.5, 2], [3, 4]], job_names=["甲", "b"])


@given(tables(times=(0, 10**15)), st.text())
def test_an_instance_survives_a_link(times, name):
    instance = unpack_instance(pack_instance(iwd.Instance(times, name=name)))
    assert (instance.times.tolist(), instance.name) == (times, name)


def test_a_large_instance_gets_no_link():
    draw = random.Random(1).randrange
    assert pack_instance(iwd.Instance([[draw(100) for _ in range(20)] for _ in range(100)]))
    assert pack_instance(iwd.Instance([[draw(100) for _ in range(20)] for _ in range(500)])) is None


def test_data_that_is_cut_or_changed_is_never_misread():
    for place in range(len(FORMAT_1) - 1):
        other = "B" if FORMAT_1[place] == "A" else "A"
        for damaged in (FORMAT_1[:place], FORMAT_1[:place] + other + FORMAT_1[place + 1 :], "水" + FORMAT_1):
            try:
                assert unpack_instance(damaged) == unpack_instance(FORMAT_1)
            except iwd.InputError:
                continue


def test_a_damaged_link_keeps_what_is_sound_and_lists_the_rest():
    link = Link({"v": "1", "rho": "7", "algorithms": "pso,nope", "colour": "red"})
    assert link.number("rho", RHO) == 0.9
    assert link.several("algorithms", check_algorithm, ["iwd"]) == ["pso"]
    assert link.number("seed", Spec(1, 0, 9)) == 1
    causes = ["must be a number from 0 to 1", "no algorithm 'nope'", "seed is missing", "Ignored 'colour'"]
    assert all(cause in problem for cause, problem in zip(causes, link.problems(), strict=True))


def test_a_typed_link_may_leave_values_out():
    link = Link({"seed": "3"})
    assert (link.number("seed", Spec(1, 0, 9)), link.number("rho", RHO), link.problems()) == (3, 0.9, [])


@pytest.mark.parametrize(
    ("instance", "allowed", "refused", "cause"),
    [
        ("ta111", {"population": 500, "generations": 300}, {"generations": 10**6}, "limit on work"),
        ("rec13", {"evaluations": 10**6}, {"evaluations": 10**12}, "limit on work"),
        ("ta111", {"population": 900, "generations": 1}, {"population": 10**4, "generations": 1}, "One generation"),
        ("car1", {"time_limit": 60}, {"time_limit": 61}, "limit of 60 s"),
    ],
)
def test_the_app_caps_the_work_of_a_run(instance, allowed, refused, cause):
    check_work([make_task(instance, "iwd", 1, allowed)])
    with pytest.raises(iwd.InputError, match=cause):
        check_work([make_task(instance, "iwd", 1, refused)])
