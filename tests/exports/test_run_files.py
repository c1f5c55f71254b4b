"""Saving, opening, exporting and repeating a run."""

import csv
import io
import json
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import iwdcore as iwd
from iwdcore import charts
from iwdcore.exports._repeat import python_lines, repeat_settings
from iwdcore.exports._report import report
from iwdcore.exports._run_file import dump_runs, load_runs
from iwdcore.exports._tables import schedule_rows
from iwdcore.problem._sheets import csv_bytes, xlsx_bytes

SAVED = Path(__file__).parents[1] / "saved" / "run-v1.json"
MARKUP = iwd.Instance(
    [[2.2, 46], [99, 29], [69, 70]],
    name="</title><script>x</script>",
    job_names=["=1+1", "**bold**", "<i>x</i>"],
    machine_names=["<b>Cut</b>", "$Weld$"],
)


def facts(result):
    return {name: value for name, value in vars(result).items() if name != "frames"}


@pytest.mark.parametrize("instance", ["car3", MARKUP])
def test_a_saved_run_opens_whole(instance):
    results = [iwd.solve(instance, name, seed=4, generations=9) for name in ("iwd", "pso", "ig", "exact")]
    opened = load_runs(dump_runs(results))
    assert list(map(facts, opened)) == list(map(facts, results))
    assert vars(opened[0].instance).keys() == vars(results[0].instance).keys()
    assert (opened[0].instance.name, opened[0].instance.best_known) == (
        results[0].instance.name,
        results[0].instance.best_known,
    )


def test_a_file_of_format_1_still_opens_and_repeats():
    results = load_runs(SAVED.read_bytes())
    assert [result.algorithm for result in results] == ["iwd", "pso"]
    for saved in results:
        again = iwd.solve(saved.instance, saved.algorithm, seed=saved.seed, **repeat_settings(saved))
        assert (again.order, again.history) == (saved.order, saved.history)


def test_an_edited_instance_loses_its_best_known_value():
    times = iwd.load_instance("car1").times.copy()
    times[0, 0] += 1
    assert load_runs(dump_runs([iwd.solve(iwd.Instance(times, name="car1"))]))[0].instance.best_known is None


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 3', "format 3. Update"),
        ('"iwd-lab-run"', '"other"', "not a run saved"),
        ('"seconds"', '"secs"', "'seconds' is missing"),
        ('"makespan": ', '"makespan": 1', "but its order takes"),
        ('"runs": [', '"runs": ', "breaks at line 1"),
    ],
)
def test_a_damaged_file_names_the_damage(old, new, cause):
    with pytest.raises(iwd.InputError, match=cause):
        load_runs(SAVED.read_text().replace(old, new).encode())


@given(st.data(), st.none() | st.booleans() | st.integers() | st.floats() | st.text() | st.lists(st.integers()))
def test_any_changed_value_gives_results_or_an_input_error(data, value):
    node = document = json.loads(SAVED.read_bytes())
    while True:
        key = data.draw(st.sampled_from(list(node) if isinstance(node, dict) else range(len(node))))
        if not isinstance(node[key], dict | list) or data.draw(st.integers(0, 4)) == 4:
            break
        node = node[key]
    node[key] = value
    try:
        results = load_runs(json.dumps(document).encode())
    except iwd.InputError:
        return
    assert all(result.makespan == iwd.makespan(result.instance, result.order) for result in results)


@pytest.mark.parametrize("algorithm", iwd.algorithm_names())
def test_the_python_lines_repeat_a_run_that_the_clock_ended(algorithm):
    result, printed = iwd.solve("rec25", algorithm, seed=8, time_limit=0.02), []
    exec(python_lines([result]), {"print": lambda *values: printed.append(values)})
    assert printed == [(result.makespan, result.order)]


def test_labels_stay_text_in_spreadsheets():
    result = iwd.solve(MARKUP)
    rows = schedule_rows([result], "en")
    cells = [row[2] for row in openpyxl.load_workbook(io.BytesIO(xlsx_bytes({"s": rows}))).active.iter_rows(min_row=2)]
    assert {(cell.value, cell.data_type) for cell in cells} == {(name, "s") for name in MARKUP.job_names}
    table = list(csv.DictReader(io.StringIO(csv_bytes(rows).decode("utf-8-sig"))))
    assert {row["Job"] for row in table} == {"'=1+1", "**bold**", "<i>x</i>"}
    assert float(table[-1]["Finish"]) == result.makespan


def test_labels_stay_text_in_charts_and_the_report():
    result = iwd.solve(MARKUP, record=True)
    assert charts.gantt(MARKUP, result.order).layout.yaxis.ticktext == ("&lt;b&gt;Cut&lt;/b&gt;", "&#36;Weld&#36;")
    page = report([result]).decode()
    assert not any(markup in page for markup in ("<script>x", "<i>x</i>", "<b>Cut"))
    assert "&lt;i&gt;x&lt;/i&gt;" in page


def test_gantt_bars_stand_where_the_schedule_says():
    figure = charts.gantt(iwd.Instance([[3, 2], [1, 4]]), [1, 0])
    bars = {bar for trace in figure.data[:-1] for bar in zip(trace.text, trace.y, trace.base, trace.x, strict=True)}
    assert bars == {("J2", 0, 0, 1), ("J2", 1, 1, 4), ("J1", 0, 1, 3), ("J1", 1, 5, 2)}


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: charts.soil(None), "must be a Result"),
        (lambda: charts.soil(iwd.solve("car1")), "record=True"),
        (lambda: charts.convergence("car1"), "must be a Result"),
        (lambda: charts.convergence([iwd.solve("car1"), iwd.solve("car2")]), "different instances"),
        (lambda: iwd.compare("car1", progress=True), "progress must be a function"),
        (lambda: iwd.compare("car1", executor=2), "executor must be"),
    ],
)
def test_charts_and_compare_name_a_wrong_argument(call, cause):
    with pytest.raises(iwd.InputError, match=cause):
        call()


def test_a_function_has_no_soil_to_chart():
    result = iwd.solve("car1", lambda problem, _: problem.makespan(list(range(problem.n_jobs))), record=True)
    with pytest.raises(iwd.InputError, match="soil"):
        charts.soil(result)


@pytest.mark.parametrize("generations", [0, 1])
def test_a_proof_that_was_stopped_is_repeated_as_far_as_it_came(generations):
    run = iwd.Run("rec19", "exact")
    run.advance(generations)
    stopped = run.result()
    again = iwd.solve("rec19", "exact", **repeat_settings(stopped))
    assert (again.order, again.evaluations, again.generations) == (stopped.order, stopped.evaluations, generations)
