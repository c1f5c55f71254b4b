"""Every algorithm under every objective: in `solve`, `compare`, run files and the command."""

import itertools
import json
import math
import subprocess
import sys
import warnings
from functools import partial

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import iwdcore as iwd
from iwdcore.cli import main
from iwdcore.exports._repeat import python_lines, repeat_settings
from iwdcore.exports._run_file import dump_runs, load_runs
from iwdcore.problem._generate import random_instance, with_due_dates
from iwdcore.solvers import _menu
from iwdcore.solvers._task import make_task
from iwdcore.solvers._textbook import textbook
from tests import plain_objectives as plain
from tests.conftest import ROOT
from tests.strategies import tables

OTHERS = ["flow_time", "tardiness", "no_wait"]
MAKESPAN_ONLY = ["iwd-plus", "exact", "johnson", "palmer", "cds"]
SHOP = with_due_dates(random_instance(9, 4, 1, 30, seed=1), seed=1)
SAVED = ROOT / "tests" / "saved" / "run-v2.json"
each_objective = pytest.mark.parametrize("objective", OTHERS)


def cost_on(instance, objective):
    return partial(plain.value, objective, instance.times.tolist(), instance.due_dates.tolist())


@each_objective
@pytest.mark.parametrize("algorithm", [name for name in iwd.algorithm_names() if name not in MAKESPAN_ONLY])
def test_all_that_a_run_reports_is_in_its_objective(algorithm, objective):
    result, cost = iwd.solve(SHOP, algorithm, objective=objective, generations=6, record=True), cost_on(SHOP, objective)
    assert (result.objective, result.value) == (objective, cost(result.order))
    assert result.makespan == iwd.makespan(SHOP, result.order)
    assert result.lower_bound <= result.value == result.history[-1]
    for frame in result.frames:
        assert frame.value == cost(frame.order) == result.history[frame.generation]
        if frame.population is not None:
            assert frame.population_values.tolist() == list(map(cost, frame.population.tolist()))
    run = iwd.Run(SHOP, algorithm, **result.settings)
    while not run.done:
        run.advance(1)
    assert run.result().improvements == result.improvements


@each_objective
@pytest.mark.parametrize("algorithm", ["sa", "ig"])
def test_small_shops_are_solved_to_the_optimum(algorithm, objective):
    for seed in range(8):
        shop = with_due_dates(random_instance(6, 1 + seed % 4, 0, 50, seed), seed)
        optimum = min(map(cost_on(shop, objective), itertools.permutations(range(6))))
        assert iwd.solve(shop, algorithm, objective=objective, seed=seed).value == optimum


@each_objective
@given(times=tables(jobs=(1, 7)), data=st.data())
def test_the_rules_and_neh_equal_plain_python(objective, times, data):
    due_dates = [data.draw(st.integers(0, 60)) for _ in times]
    shop, jobs = iwd.Instance(times, due_dates=due_dates), range(len(times))
    cost = cost_on(shop, objective)
    keys = {"flow_time": list(map(sum, times)), "tardiness": due_dates, "no_wait": [-sum(row) for row in times]}
    in_turn = sorted(jobs, key=keys[objective].__getitem__)
    by_rule = plain.nearest_neighbour(times) if objective == "no_wait" else in_turn
    assert textbook(shop, objective)[1:] == (tuple(by_rule), cost(by_rule))
    assert list(iwd.solve(shop, "neh", objective=objective).order) == plain.neh(in_turn, cost)


@pytest.mark.parametrize(("objective", "spent"), [("makespan", 1), ("flow_time", 1), ("tardiness", 1), ("no_wait", 9)])
def test_annealing_can_start_from_the_rule_and_pays_for_it(objective, spent):
    start = iwd.solve(SHOP, "sa", objective=objective, start_from_rule=1, record=True).frames[0]
    assert (start.order, start.value, start.evaluations) == (*textbook(SHOP, objective)[1:], spent)
    assert tuple(start.population[0]) == start.order


def test_the_unit_of_the_due_dates_does_not_change_the_temperature():
    due_dates = SHOP.due_dates.tolist()
    whole, fine = (iwd.Instance(SHOP.times, due_dates=[far, *due_dates[1:]]) for far in (9999, 9999.125))
    for algorithm in ("sa", "ig", "iwd"):
        one, other = (iwd.solve(shop, algorithm, objective="tardiness", record=True) for shop in (whole, fine))
        assert one.improvements == other.improvements
        assert str(one.frames[5].population) == str(other.frames[5].population)


@each_objective
def test_a_method_for_the_makespan_refuses_and_is_not_offered(objective):
    for algorithm in MAKESPAN_ONLY:
        with pytest.raises(iwd.InputError, match=rf"{algorithm} .*makespan.*{objective}\. Use (neh|ig)"):
            iwd.solve(SHOP, algorithm, objective=objective)
    offered = {name for names in _menu.groups(objective).values() for name in names}
    assert offered == set(iwd.algorithm_names()) - set(MAKESPAN_ONLY)
    assert set(_menu.RACES) - set(_menu.races(objective)) == {"rules", "strongest"}


@pytest.mark.parametrize(
    ("objective", "cause"),
    [("tardiness", "car1 has none"), ("flowtime", "Did you mean flow_time"), (None, "objective"), (["a"], "objective")],
)
def test_a_bad_objective_is_refused(objective, cause):
    with pytest.raises(iwd.InputError, match=cause):
        iwd.solve("car1", objective=objective)


@pytest.mark.parametrize("algorithm", ["iwd-route", "iwd-learning", "sa", "ig"])
def test_after_warming_up_no_objective_compiles_or_loads_a_kernel(algorithm):
    script = f"""
import iwdcore as iwd
from iwdcore.solvers._task import make_task
from iwdcore.solvers._warmup import warm_up_for
from iwdcore.solvers.kernels import _cache_key

shop = iwd.Instance([[3, 2], [1, 4], [2, 2]], due_dates=[5, 6, 7.5])
settings = {{"sa": {{"start_from_rule": 1}}, "iwd-learning": {{"position_sight": 2}}}}.get({algorithm!r}, {{}})
warm_up_for(make_task(shop, {algorithm!r}, 1, settings))
_cache_key.cache_root = None  # whatever asks for another kernel now fails
for objective in {["makespan", *OTHERS]}:
    iwd.solve(shop, {algorithm!r}, objective=objective, record=True, **settings)
"""
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)


def test_insertions_without_the_shortcut_count_as_more_work():
    fast, slow = (make_task("ta111", "ig", 1, {"objective": each}).work().cells for each in ("makespan", "flow_time"))
    assert slow > 100 * fast


def test_compare_measures_against_the_objectives_own_best():
    runs = iwd.compare("car7", ["sa", "neh"], objective="no_wait", runs=2, per_run=True)
    assert runs["error"].tolist() == pytest.approx(((runs["value"] / 7705 - 1) * 100).tolist())
    table = iwd.compare("car7", ["sa", "neh"], objective="no_wait", runs=2)
    assert table["best"].tolist() == runs.groupby("algorithm", sort=False)["value"].min().tolist()
    assert set(table["objective"]) == {"no_wait"}


@pytest.mark.parametrize(("due", "kind"), [(120, "unknown"), (9999, "optimum")])
def test_without_a_positive_best_values_are_ranked(due, kind):
    shop = iwd.Instance(SHOP.times, due_dates=[due] * 9)
    runs = iwd.compare(shop, ["random", "ig"], objective="tardiness", generations=1, per_run=True)
    assert runs["error"].isna().all()
    assert set(runs["reference_kind"]) == {kind}
    verdict = iwd.verdicts(runs).iloc[0]
    assert verdict["verdict"] == ("better" if kind == "unknown" else "not_found")
    assert math.isnan(verdict["difference"])


def test_runs_of_two_objectives_are_not_judged_together():
    runs = [iwd.compare("car7", name, objective=o, per_run=True) for name, o in (("sa", "no_wait"), ("ga", "makespan"))]
    with pytest.raises(iwd.InputError, match="different objectives"):
        iwd.verdicts(pd.concat(runs))


@each_objective
def test_a_students_function_gets_the_objective(objective):
    seen, jobs, cost = [], list(range(9)), cost_on(SHOP, objective)

    def search(problem, random):
        seen.extend([problem.objective, problem.due_dates, problem.partial_cost([4, 2]), problem.cost(jobs)])

    with warnings.catch_warnings(action="error"):
        result = iwd.solve(SHOP, search, objective=objective)
    assert seen == [objective, SHOP.due_dates.tolist(), cost([4, 2]), cost(jobs)]
    assert (result.value, result.evaluations) == (cost(jobs), 2)


def test_a_function_that_asks_for_the_makespan_gets_it_and_one_warning():
    seen, jobs = [], list(range(9))
    with pytest.warns(UserWarning, match="problem.cost") as caught:
        result = iwd.solve(SHOP, lambda p, _: seen.extend(map(p.makespan, [jobs, jobs])), objective="flow_time")
    assert (len(caught), seen) == (1, [iwd.makespan(SHOP, jobs)] * 2)
    assert result.value == cost_on(SHOP, "flow_time")(jobs)


@each_objective
def test_a_run_is_saved_and_repeated_with_its_objective(objective, capsys):
    results = [iwd.solve(SHOP, name, objective=objective, generations=4) for name in ("iwd-route", "neh")]
    assert json.loads(dump_runs(results))["version"] == 2  # so that an earlier release refuses it
    assert list(map(vars, load_runs(dump_runs(results)))) == list(map(vars, results))
    exec(python_lines(results), {})
    assert capsys.readouterr().out.splitlines() == [f"{each.value} {each.order}" for each in results]


def test_a_file_of_format_2_still_opens_and_repeats():
    results = load_runs(SAVED.read_bytes())
    assert [each.objective for each in results] == ["tardiness"] * 3
    for saved in results:
        again = iwd.solve(saved.instance, saved.algorithm, seed=saved.seed, **repeat_settings(saved))
        assert (again.order, again.history, again.makespan) == (saved.order, saved.history, saved.makespan)


def test_a_run_is_never_read_under_another_objective():
    saved = SAVED.read_text(encoding="utf-8")
    for other, cause in (("flow_time", "but its order has"), ("makespan", "improvements")):
        with pytest.raises(iwd.InputError, match=cause):
            load_runs(saved.replace('"tardiness"', f'"{other}"').encode())
    with pytest.raises(iwd.InputError, match="different objectives"):
        load_runs(dump_runs([iwd.solve(SHOP, "neh"), iwd.solve(SHOP, "neh", objective="no_wait")]))


def test_the_command_solves_for_an_objective(capsys):
    assert main(["solve", "car7", "--algorithm", "sa", "--objective", "no_wait", "--json"]) == 0
    facts = json.loads(capsys.readouterr().out)
    assert (facts["objective"], facts["value"], facts["best_known"]) == ("no_wait", 7705, 7705)
    assert facts["makespan"] == iwd.makespan("car7", [job - 1 for job in facts["order"]])


def test_the_command_generates_due_dates_only_when_asked(capsys, tmp_path):
    command = ["compare", "car7", "--algorithms", "neh", "--objective", "tardiness", "--csv", str(tmp_path / "t.csv")]
    assert main(command) == 2
    assert "--generate-due-dates" in capsys.readouterr().err
    assert main([*command, "--generate-due-dates", "3"]) == 0
    printed = capsys.readouterr()
    assert "generated" in printed.err
    assert "nan" not in (printed.out + (tmp_path / "t.csv").read_text(encoding="utf-8")).lower()
    expected = iwd.solve(with_due_dates(iwd.load_instance("car7"), 3), "neh", objective="tardiness").value
    assert pd.read_csv(tmp_path / "t.csv")["best"].tolist() == [expected]
