"""A stopped race says so wherever it goes, and a report shows what the Lab showed."""

import json
import re

import numpy as np
import pytest

import iwdcore as iwd
from iwdcore.exports._report import report
from iwdcore.exports._run_file import dump_runs, load_race
from iwdcore.ui.lab._race import race_of
from tests.conftest import ROOT
from tests.ui.apps import open_app, reopen, said


def stopped_run(**limit):
    run = iwd.Run("rec01", "iwd", record=True, **limit)
    run.advance(5)
    return run.result()


def as_released(results):
    return json.dumps(
        {key: value for key, value in json.loads(dump_runs(results)).items() if key != "stopped"}
    ).encode()


def test_a_stopped_file_opens_as_stopped_and_its_link_promises_nothing():
    app = open_app("lab", step="race")
    app.session_state["lab_files"] = True
    file = dump_runs([stopped_run(generations=20_000)], stopped=True)
    app.run().file_uploader("lab.upload").upload("run.json", file, "application/json").run()
    assert "was stopped" in said(app.caption)
    assert "same result" not in said(app.caption)
    assert "run" not in app.query_params
    assert reopen(app).session_state["lab.race"]["shown"].note == "lab.stopped"


@pytest.mark.parametrize("limit", [{"generations": 100}, {"evaluations": 6000}, {"time_limit": 1000}])
def test_a_released_file_of_a_stopped_race_is_known_by_its_limit(limit):
    assert load_race(as_released([stopped_run(**limit)]))[1]


@pytest.mark.parametrize("limit", [{"generations": 7}, {"evaluations": 1000}, {"time_limit": 0.005}])
def test_a_released_file_of_a_finished_race_is_not_called_stopped(limit):
    for algorithm in ("iwd", "pso", "neh", "exact", "sa"):
        assert not load_race(as_released([iwd.solve("rec01", algorithm, **limit)]))[1], algorithm
    assert not load_race((ROOT / "tests" / "saved" / "run-v1.json").read_bytes())[1]


def test_the_report_says_that_it_stopped():
    results = [stopped_run()]
    assert ["stopped early" in report(results, stopped=flag).decode() for flag in (True, False)] == [True, False]


def test_the_report_colours_the_soil_as_the_lab_does():
    race = race_of([iwd.solve("rec13", record=True)])
    page, soil = (
        report(race.results, soil_scales=race.soil_scales()).decode().partition("<body>")[2],
        race.replays[0]["soil"],
    )
    ends = [float(re.search(rf'"{end}":([^,}}]+)', page)[1]) for end in ("zmin", "zmax")]
    assert ends == [soil["low"][-1], soil["high"][-1]]
    last = race.results[0].frames[-1].soil
    assert 0.8 < (last <= ends[1]).mean() < 0.95, "the scale fits the frame, but for a few high cells"
    assert ends[1] - ends[0] < np.ptp(last) / 10
