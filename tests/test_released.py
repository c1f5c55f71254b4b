"""What a seed gave in a release, it gives in every later one. The files in `saved/` must never change."""

import hashlib
import json
import pickle

import pytest

import iwdcore as iwd
from iwdcore.lessons.exercises._question import Table
from iwdcore.lessons.exercises._worksheet import exercise_set
from iwdcore.problem._generate import with_due_dates
from tests.conftest import ROOT

SAVED = ROOT / "tests" / "saved"
RELEASED = json.loads((SAVED / "results-v1.json").read_text(encoding="utf-8"))


def outcome(instance, algorithm, seed, settings):
    result = iwd.solve(
        iwd.Instance(instance) if isinstance(instance, list) else instance, algorithm, seed=seed, **settings
    )
    path = json.dumps([list(step) for step in result.improvements]).encode()
    return {
        "order": list(result.order),
        "makespan": result.makespan,
        "generations": result.generations,
        "evaluations": result.evaluations,
        "improvements": hashlib.sha256(path).hexdigest()[:12],
    }


def numbers(question):
    """What a question gives and asks for, without its wording."""
    tables = [block.rows for block in question.given if isinstance(block, Table)]
    cells = [[[str(cell) for cell in row[1:]] for row in rows[1:]] for rows in tables]
    values = [block.values for block in question.given if not isinstance(block, Table)]
    stated = {name: str(value) for each in values for name, value in each.items()}
    return {"kind": question.kind, "tables": cells, "stated": stated, "answers": list(map(str, question.answers))}


@pytest.mark.parametrize("algorithm", sorted({run["call"][1] for run in RELEASED["runs"]}))
def test_a_seed_keeps_its_result(algorithm):
    runs = [run for run in RELEASED["runs"] if run["call"][1] == algorithm]
    assert [outcome(*run["call"]) for run in runs] == [run["result"] for run in runs]


@pytest.mark.parametrize("saved", RELEASED["functions"], ids=lambda saved: f"{saved['function']}-{saved['seed']}")
def test_a_seed_keeps_its_minimum(saved):
    assert iwd.minimize(saved["function"], seed=saved["seed"]).value == pytest.approx(saved["value"], rel=1e-9)


@pytest.mark.parametrize("saved", RELEASED["exercises"], ids=lambda saved: f"seed={saved['seed']}")
def test_an_exercise_link_keeps_its_questions(saved):
    assert list(map(numbers, exercise_set(saved["seed"], saved["rounds"]))) == saved["questions"]


def test_released_algorithms_keep_their_names_and_places():
    assert iwd.algorithm_names()[: len(RELEASED["algorithms"])] == RELEASED["algorithms"]


def test_a_released_pickle_opens():
    result = pickle.loads((SAVED / "result-v1.pickle").read_bytes())
    again = iwd.solve("car7", "iwd", seed=3, population=4, generations=2)
    assert isinstance(result, iwd.Result)
    assert (result.instance, result.order, result.history) == (again.instance, again.order, again.history)
    assert result.frames[-1].order == again.order


@pytest.mark.parametrize(
    ("objective", "values"),
    [
        ("makespan", [2031, 2107, 1982, 1938]),
        ("flow_time", [28528, 29102, 28366, 28112]),
        ("tardiness", [9343, 9914, 8629, 8312]),
        ("no_wait", [2545, 3002, 2679, 2613]),
    ],
)
def test_a_seed_keeps_its_result_under_each_objective(objective, values):
    shop = with_due_dates(iwd.load_instance("rec13"), 1)
    runs = [iwd.solve(shop, name, objective=objective, generations=20) for name in ("iwd-route", "iwd", "sa", "ig")]
    assert [run.value for run in runs] == values
