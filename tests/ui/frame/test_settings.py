"""A parameter that is newer than a saved link or run file costs neither of them anything."""

import pytest

from iwdcore.exports._run_file import load_runs
from iwdcore.ui.frame.state._link import Link
from iwdcore.ui.frame.widgets._settings import parameters_of, read_settings
from tests.conftest import ROOT

CONSTANTS = {"a_v": "0.1", "b_v": "1.0", "c_v": "1.0", "a_s": "0.1", "b_s": "1.0", "c_s": "1.0", "k": "1000.0"}
RELEASED = {"v": "1", "generations": "100", "population": "30", "rho": "0.9", "mutation_tries": "1", **CONSTANTS}


@pytest.mark.parametrize(
    ("more", "value", "problems"), [({}, 0, 0), ({"printed_time": "1"}, 1, 0), ({"printed_time": "2"}, 0, 1)]
)
def test_a_released_link_needs_no_printed_time(more, value, problems):
    link = Link(RELEASED | more)
    assert read_settings(link, parameters_of(["iwd"]))["printed_time"] == value
    assert len(link.problems()) == problems


def test_a_released_key_that_is_cut_off_is_still_reported():
    link = Link({key: value for key, value in RELEASED.items() if key != "rho"})
    read_settings(link, parameters_of(["iwd"]))
    assert ["rho is missing" in problem for problem in link.problems()] == [True]


def test_a_released_run_file_gets_the_default():
    runs = load_runs((ROOT / "tests" / "saved" / "run-v1.json").read_bytes())
    assert {run.settings["printed_time"] for run in runs if run.algorithm == "iwd"} == {0}
