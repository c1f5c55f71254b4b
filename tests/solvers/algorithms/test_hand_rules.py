import pytest
from hypothesis import given
from hypothesis import strategies as st

import iwdcore as iwd
from iwdcore.solvers.algorithms._johnson import is_proven
from iwdcore.solvers.algorithms._palmer import palmer_order
from tests import plain, plain_rivals
from tests.strategies import tables

every_rule = pytest.mark.parametrize("rule", ["johnson", "palmer", "cds"])


@every_rule
@given(times=tables(jobs=(1, 9), machines=(1, 7), times=(0, 6)))
def test_a_rule_gives_the_plain_order_ties_included(rule, times):
    result = iwd.solve(iwd.Instance(times), rule)
    assert list(result.order) == getattr(plain_rivals, rule)(times)
    assert result.makespan == plain.makespan(times, result.order)
    assert result.evaluations == (max(len(times[0]) - 1, 1) if rule == "cds" else 1)


@given(times=tables(jobs=(1, 9), machines=(1, 7), times=(0, 6)))
def test_johnson_can_add_up_all_machines_but_one(times):
    result = iwd.solve(iwd.Instance(times), "johnson", all_but_one=1)
    assert list(result.order) == plain_rivals.johnson(times, max(len(times[0]) - 1, 1))
    assert len(times[0]) > 3 or result.order == iwd.solve(iwd.Instance(times), "johnson").order


@pytest.mark.parametrize("rule", ["johnson", "cds"])
@given(times=tables(machines=(1, 2)))
def test_two_machines_are_solved_and_said_to_be(rule, times):
    result = iwd.solve(iwd.Instance(times), rule)
    assert (result.makespan, result.optimal) == (plain.optimum(times), True)


@given(times=tables(machines=(3, 3)), outer=st.sampled_from([0, 2]))
def test_three_machines_are_solved_if_an_outer_one_dominates(times, outer):
    longest = max(row[1] for row in times)
    times = [[time + longest * (machine == outer) for machine, time in enumerate(row)] for row in times]
    result = iwd.solve(iwd.Instance(times), "johnson")
    assert (result.makespan, result.optimal) == (plain.optimum(times), True)


@every_rule
@given(times=tables(jobs=(2, 5), machines=(2, 4), times=(0, 5)))
def test_no_proof_is_claimed_wrongly(rule, times):
    assert iwd.solve(iwd.Instance(times), rule).lower_bound <= plain.optimum(times)


def test_the_proof_ends_where_the_middle_machine_is_one_too_slow():
    assert [is_proven(iwd.Instance([[5, middle, 1], [6, 2, 9]]).times) for middle in (5, 6)] == [True, False]
    assert not iwd.solve("car6", "johnson").optimal


def test_slopes_beyond_64_bits_keep_their_order():
    times = [[2**60, *[0] * 19], [1] * 20, [*[0] * 19, 2**60]]
    assert palmer_order(iwd.Instance(times)._ticks).tolist() == [2, 1, 0]
