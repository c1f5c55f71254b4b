"""The server's side of Your algorithm: it trusts nothing that a browser or a link says, and runs none of it."""

import copy
import gzip
import json
import shlex
from random import Random

import pytest
from starlette.requests import Request

import iwdcore as iwd
from iwdcore.cli import main
from iwdcore.lessons._ladder import RUNGS, template
from iwdcore.solvers._own_check import MAX_CODE
from iwdcore.ui.frame.widgets._objective import ready_for
from iwdcore.ui.your_algorithm import _packages
from iwdcore.ui.your_algorithm._mends import MENDS
from iwdcore.ui.your_algorithm._outcome import outcome_from_json
from iwdcore.ui.your_algorithm._setup import LINKED, unpack_code
from iwdcore.ui.your_algorithm._trial import Trial, trial_from_json
from tests import plain
from tests.ui.apps import open_app, said
from tests.ui.your_algorithm.test_browser import function, packed

TRIAL = {
    "kind": "race",
    "codes": ["x"],
    "instances": ["car7"],
    "rivals": ["iwd"],
    "seed": 1,
    "evaluations": 200,
    "runs": 10,
}
BAD, GOOD = list(range(7)), [4, 3, 1, 5, 6, 2, 0]
ANSWER = {"trial": TRIAL, "runs": [{"evaluations": 200, "seconds": 0.1, "steps": [[3, BAD], [95, GOOD]]}]}


@pytest.mark.parametrize("parts", [0, 30, 70])
def test_a_reported_run_is_the_result_that_python_gives(parts):
    def search(problem, random):
        for evaluation in range(1, 201):
            (problem.partial_cost if evaluation <= parts else problem.cost)(GOOD if evaluation == 95 else BAD)

    answer = copy.deepcopy(ANSWER)
    answer["runs"][0]["steps"][0][0] = parts + 1
    [reported], real = outcome_from_json(answer).own, iwd.solve("car7", search, evaluations=200, record=True)
    assert len(real.improvements) == 2
    for name in ("order", "makespan", "improvements", "generations", "evaluations", "settings", "lower_bound"):
        assert getattr(reported, name) == getattr(real, name)
    assert list(map(vars, reported.frames)) == list(map(vars, real.frames))


@pytest.mark.parametrize(
    ("part", "change"),
    [
        *(
            ("run", {"steps": steps})
            for steps in ([], [[1, [0] * 7]], [[201, BAD]], [[1, BAD], [201, GOOD]], "ab", None)
        ),
        *(("run", {"steps": steps}) for steps in ([[1, GOOD], [95, BAD]], [[1, BAD], [2, GOOD]], [[1, BAD]] * 121)),
        *(("run", change) for change in ({"evaluations": 201}, {"evaluations": 0}, {"seconds": float("nan")})),
        *(("trial", {"rivals": names}) for names in (["mine.py"], ["exact"], ["iwd"] * 4, [{"name": "iwd"}])),
        *(("trial", {"codes": codes}) for codes in ([], ["x", "y"], ["x" * (MAX_CODE + 1)], [1])),
        *(("trial", {"instances": names}) for names in (["car7"] * 2, ["instances/car7.csv"])),
        ("trial", {"instances": [{"name": "huge", "times": [[2**51]] * 7}]}),
        ("trial", {"instances": [{"name": "huge sums", "times": [[2**49]] * 7}], "objective": "flow_time"}),
        *(("trial", {"objective": name}) for name in ("other", "tardiness")),
        ("trial", {"objective": "no_wait", "rivals": ["iwd-plus"]}),
        *(("trial", change) for change in ({"evaluations": 100_001}, {"runs": 31}, {"kind": "other"}, {"seed": -1})),
    ],
)
def test_an_answer_that_cannot_be_true_is_refused(part, change):
    answer = copy.deepcopy(ANSWER)
    (answer["trial"] if part == "trial" else answer["runs"][0]).update(change)
    with pytest.raises((ValueError, TypeError, LookupError)):
        outcome_from_json(answer)


def test_code_in_a_link_or_the_store_is_only_text(tmp_path):
    code = f"open({str(tmp_path / 'ran')!r}, 'w')"
    answer = {"trial": TRIAL | {"codes": [code]}, "runs": [ANSWER["runs"][0] | {"makespan": 1}]}
    app = open_app(
        "your_algorithm", {"own.race": json.dumps(answer), "own.pinned": json.dumps(code)}, code=packed(code)
    )
    assert (list(app.exception), list(app.warning), list(tmp_path.iterdir())) == ([], [], [])
    assert app.session_state[LINKED]["code"] == code
    assert app.session_state["own.race"].own[0].makespan == iwd.makespan("car7", GOOD)


@pytest.mark.parametrize("value", ["!", "é", packed("x = 1")[:-3], packed("x" * (MAX_CODE + 1)), packed("x" * 10**7)])
def test_a_damaged_or_huge_link_is_refused(value):
    with pytest.raises(iwd.InputError):
        unpack_code(value)


@pytest.mark.parametrize(("good", "runs", "passed"), [(True, 10, list(RUNGS)), (False, 10, []), (True, 9, None)])
def test_the_ladder_is_won_only_in_its_own_test(good, runs, passed):
    trial = TRIAL | {"kind": "test", "instances": ["rec19", "rec25", "rec13"], "evaluations": 6030, "runs": runs}
    tasks = trial_from_json(trial).own_tasks[0]
    strong = {each: list(iwd.solve(each, "ig", generations=300).order) for each in {task.instance for task in tasks}}
    orders = [strong[task.instance] for task in tasks]
    orders = orders if good else [Random(index).sample(order, len(order)) for index, order in enumerate(orders)]
    answer = {"trial": trial, "runs": [{"evaluations": 1, "seconds": 0, "steps": [[1, order]]} for order in orders]}
    app = open_app("your_algorithm", {"own.test": json.dumps(answer)})
    assert not app.exception
    assert (app.session_state["own.passed"] if "own.passed" in app.session_state else None) == passed  # noqa: SIM401


def stored_test(objective, instances, order):
    trial = TRIAL | {"kind": "test", "instances": instances, "objective": objective, "runs": 5}
    runs = [{"evaluations": 1, "seconds": 0, "steps": [[1, order]]}] * 5 * len(instances)
    return open_app("your_algorithm", {"own.test": json.dumps({"trial": trial, "runs": runs})})


def test_a_test_names_its_objective_and_gives_plain_values_where_no_best_is_known():
    def table(app):
        assert not app.exception
        return " ".join(each.proto.body for each in app.get("html") if "result-table" in each.proto.body)

    times = iwd.load_instance("rec01").times.tolist()
    flow_times = [
        sum(plain.makespan(times, list(order)[:count]) for count in range(1, 21))
        for order in (range(20), sorted(range(20), key=lambda job: sum(times[job])))
    ]
    app = stored_test("flow_time", ["rec01"], list(range(20)))
    assert f"Your mean total flow time is {flow_times[0]}.0," in table(app)
    assert f"“Shortest first” gives {flow_times[1]}." in said(app.caption)
    assert ("Yours is worse" in said(app.markdown), "error" in table(app)) == (True, False)
    assert "% in no-wait makespan" in table(stored_test("no_wait", ["car7"], GOOD))


def test_the_objective_is_in_the_link_and_leaves_out_rivals_that_cannot_take_it():
    app = open_app("your_algorithm", rivals="iwd-plus,sa")
    assert "objective" not in app.query_params
    app.selectbox("own.objective").set_value("tardiness").run()
    assert (app.multiselect("own.rivals").value, list(app.exception)) == (["sa"], [])
    assert "generated" in said(app.caption)
    again = open_app("your_algorithm", **app.session_state["your_algorithm.address"])
    assert (again.selectbox("own.objective").value, list(again.warning)) == ("tardiness", [])


def test_the_command_for_numpy_makes_the_same_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(template("climb"))
    shop = ready_for(iwd.load_instance("rec13"), "tardiness")
    trial = Trial("race", ["x"], [shop], [], 3, 200, 5, objective="tardiness")
    assert main(shlex.split(trial.command())[1:]) == 0
    value = iwd.solve(shop, function(template("climb")), seed=3, evaluations=200, objective="tardiness").value
    assert f" {value}" in capsys.readouterr().out


def test_the_packages_are_served_compressed_and_for_ever_by_version():
    def get(version, name):
        scope = {"type": "http", "headers": [(b"accept-encoding", b"gzip")]}
        return _packages._send(Request(scope | {"path_params": {"version": version, "name": name}}))

    version = _packages.package_paths()["editor"].split("/")[1]
    assert "immutable" in get(version, "editor").headers["Cache-Control"]
    assert b"ace/mode/python" in gzip.decompress(get(version, "editor").body)
    assert get("old", "editor").headers["Cache-Control"] == "no-store"
    assert get(version, "../editor").status_code == 404


def test_each_mend_finds_its_place_in_brython():
    script = (_packages._folder("python") / "brython.js").read_bytes().decode()
    assert [piece for piece in MENDS if script.count(piece) != 1] == []
