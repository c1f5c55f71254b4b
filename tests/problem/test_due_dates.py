import json
import pickle
from decimal import Decimal

import pytest

import iwdcore as iwd
from iwdcore.exports._run_file import dump_runs
from iwdcore.problem import _edits
from iwdcore.problem._generate import with_due_dates
from iwdcore.problem._json import instance_from_json, instance_to_json
from iwdcore.problem._writing import instance_bytes
from iwdcore.ui.frame.state._link import pack_instance, unpack_instance
from tests.conftest import ROOT
from tests.problem.reading.test_files import read

TIMES = [[3, 2], [1, 4], [5, 5]]
SHOP = iwd.Instance(TIMES, due_dates=[30, 4.25, 0])


def test_due_dates_are_part_of_an_instance_and_leave_its_times_alone():
    plain = iwd.Instance(TIMES)
    assert (SHOP.due_dates.tolist(), plain.due_dates, plain == SHOP) == ([30, 4.25, 0], None, False)
    assert (SHOP.times.dtype, iwd.solve(SHOP, "iwd").order) == (plain.times.dtype, iwd.solve(plain, "iwd").order)
    assert instance_to_json(plain).keys() == {"name", "job_names", "machine_names", "times"}


@pytest.mark.parametrize(
    ("due_dates", "message"),
    [
        ([1, 2], "3 jobs, but 2"),
        ([1, -2, 3], "job J2"),
        ([1, 2, None], "job J3"),
        ("123", "due_dates"),
        (7, "due_dates"),
    ],
)
def test_faulty_due_dates_are_refused(due_dates, message):
    with pytest.raises(iwd.InputError, match=message):
        iwd.Instance(TIMES, due_dates=due_dates)


def test_an_instance_that_a_release_pickled_has_none():
    old = pickle.loads((ROOT / "tests/saved/result-v1.pickle").read_bytes()).instance
    assert (old.due_dates, old.due_dates_generated, old == _edits.changed(old)) == (None, False, True)


@pytest.mark.parametrize(
    "shop",
    [
        SHOP,
        with_due_dates(iwd.load_instance("car1"), 3),
        iwd.Instance(TIMES, job_names=["M1", "M2", "Total"], machine_names=["due date", ""], due_dates=[7, 8, 10**12]),
    ],
)
def test_they_survive_every_way_of_saving(shop):
    copies = [read(instance_bytes(shop, suffix)) for suffix in (".csv", ".xlsx")]
    copies += [pickle.loads(pickle.dumps(shop)), unpack_instance(pack_instance(shop))]
    copies += [instance_from_json(json.loads(json.dumps(instance_to_json(shop))))]
    run_file = dump_runs([iwd.solve(shop, "neh")])
    copies += [read(run_file if isinstance(run_file, bytes) else run_file.encode())]
    assert {(copy, copy.due_dates_generated) for copy in copies} == {(shop, shop.due_dates_generated)}


def test_they_follow_their_jobs_through_edits():
    assert _edits.exact_due_dates(_edits.drop_job(SHOP, 0)) == [Decimal("4.25"), 0]
    assert _edits.add_job(SHOP, "new", [1, 1]).due_dates.tolist() == [30, 4.25, 0, 30]
    assert _edits.scale_machine(_edits.add_machine(SHOP, 0), 0, 50).due_dates.tolist() == [30, 4.25, 0]


def test_generated_ones_are_seeded_marked_and_spread_over_their_range():
    shop = iwd.load_instance("ta061")
    generated = with_due_dates(shop, 1)
    assert generated == with_due_dates(shop, 1) != with_due_dates(shop, 2)
    shares = generated.due_dates / iwd.lower_bound(shop)
    assert generated.due_dates_generated
    assert 0.299 < shares.min() < 0.35 < 0.85 < shares.max() < 0.901
    assert with_due_dates(shop, 1, tardiness=0.9, spread=1).due_dates.min() == 0
