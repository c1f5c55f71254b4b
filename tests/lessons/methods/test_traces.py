"""Every trace is the run of `solve`, and what its pictures and sentences say is true."""

import json
import math
import re
from functools import cache
from itertools import pairwise, permutations

import numpy as np
import pytest

import iwdcore as iwd
from iwdcore._texts import LANGUAGES, PLACEHOLDER, catalogue
from iwdcore.lessons.methods._catalogue import HARDER, METHODS, settings_of, specs_of, trace_method
from iwdcore.solvers._registry import parameters

TEXTS = catalogue("methods")
INSTANCES = {
    "workshop": iwd.Instance([[8, 4, 2], [5, 7, 3], [2, 3, 7], [6, 2, 1], [1, 5, 6]]),
    "harder": HARDER,
    "ties": iwd.Instance([[2, 3], [2, 3], [3, 3], [4, 1], [5, 1], [3, 3]]),
    "zeros": iwd.Instance([[0, 4, 0], [0, 0, 0], [3, 0, 2], [1, 5, 0]]),
    "all zero": iwd.Instance([[0, 0], [0, 0]]),
    "decimals": iwd.Instance([[0.1, 2.25, 1], [0.2, 0.5, 3.5], [1.75, 0.3, 0.05], [2, 2, 0.7]]),
    "one long job": iwd.Instance([[9, 9, 9], [1, 2, 1], [2, 1, 1], [1, 1, 2]]),
    "one job": iwd.Instance([[3, 1, 2]]),
    "one machine": iwd.Instance([[3], [1], [2]]),
    "largest": iwd.Instance(iwd.load_instance("rec07").times[:10, :8]),
    "large tree": iwd.Instance(iwd.load_instance("rec13").times[:10, :8]),
}
OTHER_SETTINGS = {
    "johnson": {"all_but_one": 1},
    "sa": {"start_temperature": 2, "end_temperature": 0, "cooling_generations": 2},
    "tabu": {"neighbours": 3, "tenure": 9},
    "ga": {"population": 3, "tournament_size": 1, "crossover_rate": 0.5, "mutation_rate": 0.5},
    "ig": {"removed_jobs": 5, "temperature": 3},
    "iwd-learning": {"population": 2, "mutation_tries": 2, "selectivity": 1},
    "iwd-route": {"population": 2, "mutation_tries": 2, "sight": 0.5, "path_learning_rate": 0.7},
}


@cache
def runs(method):
    """(instance, seed, chosen settings, trace)."""
    cases = [(1, {}), (2, {})] if METHODS[method].draws else [(1, {})]
    if METHODS[method].draws or method in OTHER_SETTINGS:
        cases.append((3, OTHER_SETTINGS.get(method, {})))
    return [
        (instance, seed, chosen, trace_method(instance, method, seed, chosen))
        for instance in INSTANCES.values()
        for seed, chosen in cases
    ]


def steps(method, *says):
    found = [(run[0], step) for run in runs(method) for step in run[3].steps if not says or step.says in says]
    assert found
    return found


def parts(step, kind):
    return [part for part in step.parts if part["kind"] == kind]


def plain_makespan(instance, order):
    free = [0] * instance.n_machines
    for job in order:
        for machine, time in enumerate(instance.times[job].tolist()):
            free[machine] = max(free[machine], free[machine - 1] if machine else 0) + time
    return free[-1]


@cache
def all_makespans(instance):
    return {order: plain_makespan(instance, order) for order in permutations(range(instance.n_jobs))}


def number(text):
    return pytest.approx(float(text.replace("−", "-")))


def wording(method, says):
    own = f"{method}.says.{says}"
    return own if own in TEXTS else f"shared.says.{says}"


@pytest.mark.parametrize("method", METHODS)
def test_a_trace_is_the_run_of_solve(method):
    for instance, seed, chosen, trace in runs(method):
        run = iwd.Run(instance, method, seed=seed, record=True, **settings_of(method, chosen))
        run.advance()
        result, end = run.result(), trace.steps[-1].values
        assert (tuple(end["order"]), end["evaluations"]) == (result.order, result.evaluations)
        assert result.makespan == number(end["makespan"])
        for name in ("population", "soil"):
            assert np.array_equal(getattr(trace.search, name), getattr(result.frames[-1], name))
        if method != "ig":  # its trace also shows the last acceptance, which the solver leaves to a next generation
            assert trace.search.rng == run._search.rng
        else:
            assert trace.search.sweep.jobs.tolist() == run._search.sweep.jobs.tolist()


@pytest.mark.parametrize("method", METHODS)
def test_each_makespan_beside_an_order_is_its_own(method):
    for instance, step in steps(method):
        assert len(parts(step, "gantt")) == 1
        assert parts(step, "gantt")[0]["order"]
        for row in [row for part in parts(step, "orders") for row in part["rows"]]:
            if row.get("value", "?") != "?":
                assert plain_makespan(instance, row["jobs"]) == number(row["value"]), step


@pytest.mark.parametrize("method", METHODS)
def test_each_step_has_its_line_its_sentence_and_its_labels(method):
    lines = {len(TEXTS[f"{method}.code"][lang].split("\n")) for lang in LANGUAGES}
    assert lines == {max(step.line for _, step in steps(method))}
    for _, step in steps(method):
        wanted = {name for name, _ in PLACEHOLDER.findall(TEXTS[wording(method, step.says)]["en"])}
        assert wanted <= set(step.values), step.says
    assert {f"label.{name}" for name in labels(method)} <= set(TEXTS)


def labels(method):
    found = []
    for part in [part for _, step in steps(method) for part in step.parts]:
        found += [part.get("title"), part.get("axis"), *(name for name, _ in part.get("columns", ()))]
        found += [name for name, _ in part.get("slices", ()) if isinstance(name, str)]
        if part["kind"] == "orders":
            found += [row.get(name) for row in part["rows"] for name in ("label", "note")]
    return {each if isinstance(each, str) else each[0] for each in found if each}


def test_every_sentence_and_label_is_met():
    used = {wording(method, step.says) for method in METHODS for _, step in steps(method)}
    used |= {f"label.{name}" for method in METHODS for name in labels(method)}
    assert {key for key in TEXTS if re.match(r"label\.|.*\.says\.", key)} == used


@pytest.mark.parametrize("method", METHODS)
def test_a_trace_is_light_enough_to_send(method):
    for instance, _, _, trace in runs(method):
        limit = 60_000 if instance.n_jobs <= 7 else 100_000
        assert len(json.dumps(trace.packed(), separators=(",", ":"), allow_nan=False)) < limit


@pytest.mark.parametrize("method", METHODS)
def test_settings_are_the_solvers_own_unless_they_must_be_small(method):
    for name, spec in specs_of(method).items():
        own = parameters(method)[name]
        assert spec == own or (name in METHODS[method].small and own.low <= spec.default <= spec.high <= own.high)


def test_johnson_by_hand():
    trace = trace_method(iwd.Instance([[3, 6], [5, 2], [1, 2], [6, 6], [7, 2]]), "johnson", 1, {})
    said = [(step.says, step.values.get("job"), step.values.get("key")) for step in trace.steps[2:-1]]
    assert said == [
        ("front", [2], "1"),
        ("front", [0], "3"),
        ("back", [3], "6"),
        ("back_tie", [1], "2"),
        ("back", [4], "2"),
    ]


def test_palmers_written_sums_add_up():
    for _, step in steps("palmer", "slope"):
        terms = re.findall(r"(−?) ?(\d+)×([\d.]+)", step.values["terms"])
        assert sum((-1 if sign else 1) * int(w) * float(time) for sign, w, time in terms) == number(
            step.values["slope"]
        )


def test_neh_names_every_tied_place_and_takes_the_first():
    for _, step in steps("neh", "insert", "insert_tie"):
        rows = parts(step, "orders")[0]["rows"]
        best = [i + 1 for i, row in enumerate(rows) if float(row["value"]) == min(float(r["value"]) for r in rows)]
        assert (step.values["places"], step.values["place"]) == (", ".join(map(str, best)), best[0])
        assert (step.says == "insert_tie") == (len(best) > 1)


@pytest.mark.parametrize("method", ["sa", "ig"])
def test_a_worse_order_has_the_chance_that_the_sentence_works_out(method):
    for _, step in steps(method, "lucky", "unlucky"):
        increase, heat, chance, draw = (float(step.values[name]) for name in ("increase", "heat", "chance", "draw"))
        assert chance == pytest.approx(math.exp(-increase / heat) if heat else 0, abs=0.003)
        assert draw <= chance if step.says == "lucky" else draw >= chance
        assert parts(step, "orders")[0]["rows"][1]["state"] == ("chosen" if step.says == "lucky" else "out")


def test_a_skipped_turn_is_never_a_new_best():
    for trace in [trace for method in ("climb", "sa", "tabu", "ga") for *_, trace in runs(method)]:
        assert all(step.best == trace.steps[i - 1].best for i, step in enumerate(trace.steps) if step.says == "skipped")
    for *_, trace in runs("climb"):
        turns = sum(step.values["count"] if step.says == "skipped" else step.says == "move" for step in trace.steps)
        assert turns == trace.steps[-1].evaluations - 1


def test_annealing_shows_a_worse_order_being_accepted_if_it_accepts_one():
    for *_, trace in runs("sa"):
        rose = any(now > before for (before, _), (now, _) in pairwise(trace.points))
        assert rose == any(step.says == "lucky" for step in trace.steps)


def test_a_tournament_is_won_by_the_best_of_those_shown():
    for _, step in steps("ga", "mother", "father"):
        drawn = [row for row in parts(step, "orders")[0]["rows"] if row.get("state")]
        assert step.values["winner"] in [row["label"][1] for row in drawn]
        assert min(float(row["value"]) for row in drawn) == float(step.values["makespan"])


def test_a_child_has_its_mothers_ends_and_its_fathers_order_between():
    for _, step in steps("ga", "fill", "fill_same"):
        mother, child, father = parts(step, "orders")[1]["rows"]
        (start, end), hers = mother["cuts"], mother["jobs"]
        assert child["jobs"] == hers[:start] + sorted(hers[start:end], key=father["jobs"].index) + hers[end:]


@pytest.mark.parametrize(("method", "name"), [("sa", "start_from_rule"), ("iwd-learning", "position_sight")])
def test_a_switch_that_the_trace_does_not_follow_is_not_offered(method, name):
    assert name in parameters(method).keys() - specs_of(method).keys()


def test_a_routes_chances_follow_from_the_depths_and_idle_times_on_screen():
    for step in trace_method(HARDER, "iwd-route", 1, {"sight": 1}).steps:
        if step.says == "choose":
            (bed,), (wheel,) = parts(step, "paths"), parts(step, "wheel")
            jobs, chances = zip(*wheel["slices"], strict=True)
            depths = bed["cells"][bed["junction"]]
            weights = np.array([(0.05 / 7 + depths[job] / 100) / (1 + float(bed["idle"][job])) for job in jobs])
            assert chances == pytest.approx(weights / weights.sum(), abs=0.03)
            assert bed["junction"] == [-1, *bed["route"]][-2] + 1


@pytest.mark.parametrize("method", ["iwd-learning", "iwd-route"])
def test_a_drops_draw_falls_on_the_job_that_it_takes(method):
    for _, step in steps(method, "choose"):
        (wheel,) = parts(step, "wheel")
        jobs, chances = zip(*wheel["slices"], strict=True)
        assert sum(chances) == pytest.approx(1, abs=1e-4)
        assert [jobs[np.searchsorted(np.cumsum(chances), wheel["draw"])]] == step.values["job"]


def test_the_tree_accounts_for_every_order_and_prunes_no_better_one():
    for instance, _, _, trace in runs("exact"):
        if instance.n_jobs > 7:
            continue
        makespans = all_makespans(instance)
        ends, covered = {}, []
        for index, node in enumerate(trace.nodes):
            front, back = ends.get(node.parent, ((), ()))
            if node.job is not None:
                front, back = (front, (node.job, *back)) if node.at_back else ((*front, node.job), back)
            ends[index] = front, back
            free = set(range(instance.n_jobs)) - {*front, *back}
            if node.pruned is not None or not free:
                below = [(*front, *middle, *back) for middle in permutations(free)]
                assert min(makespans[order] for order in below) >= float(node.bound) - 1e-9
                covered += below
            if node.pruned is not None:
                assert float(node.bound) >= float(trace.steps[node.pruned].best)
        assert sorted(covered) == sorted(makespans)
        assert min(makespans.values()) == number(trace.steps[-1].best)


def test_a_bound_is_the_sum_that_its_sentence_gives():
    for _, step in steps("exact", "visit"):
        assert sum(float(step.values[name]) for name in ("head", "work", "tail")) == number(step.values["bound"])


def test_the_harder_shop_shows_what_the_texts_promise():
    def said(method):
        return [step.says for step in trace_method(HARDER, method, 1, {}).steps]

    assert said("neh").count("insert_tie") > 1
    assert "whole" in said("exact")
    steps = trace_method(HARDER, "ig", 1, {}).steps
    assert float(steps[-1].best) < float(next(step for step in steps if step.says == "settled").best)


@pytest.mark.parametrize("shape", [(11, 2), (2, 9)])
def test_a_large_instance_is_refused(shape):
    with pytest.raises(iwd.InputError, match=f"{shape[0]} × {shape[1]}.*10 × 8"):
        trace_method(iwd.Instance(np.ones(shape, int)), "neh", 1, {})
