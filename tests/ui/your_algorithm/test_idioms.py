"""Ordinary Python prints and finds the same in the browser as in CPython."""

import json
import textwrap

import pytest

import iwdcore as iwd
from iwdcore.solvers._own_lint import lint
from iwdcore.ui.frame.base._assets import script_path
from iwdcore.ui.your_algorithm._packages import package_paths
from iwdcore.ui.your_algorithm._trial import Trial
from tests.ui.your_algorithm.test_browser import SAMPLES, function

BEFORE = """def note(x):
    print(x)
    return x
def search(problem, random):
    problem.makespan(range(problem.n_jobs))
    order = [3, 0, 4, 1, 2]
"""
IDIOMS = {
    block.split("\n")[0]: BEFORE + textwrap.indent(block, "    ")
    for block in (SAMPLES / "idioms.txt").read_text(encoding="utf-8").split("\n\n")[1:]
}
WARNED = [title for title in IDIOMS if title.startswith("# warned:")]
PARTIAL = (SAMPLES / "partial_order.py").read_text().replace("problem.makespan", "problem.partial_cost")
CODES = {
    **{title: code for title, code in IDIOMS.items() if title not in WARNED},
    **{name: (SAMPLES / f"{name}.py").read_text() for name in ("first_three", "replace_a_member", "deepcopy_problem")},
    "partial_order, as the message advises": PARTIAL + "    problem.cost(order)",
}
# Any browser can run this, on a page of the app.
RUN_ALL = """async ([sandboxPath, pythonPath, request, codes]) => {
    const { Sandbox } = await import(new URL(sandboxPath, location.href));
    const [sandbox, found] = [new Sandbox(new URL(pythonPath, location.href).href), []];
    for (const code of codes) {
        let printed = "";
        const { run, fault } = await sandbox.run({ ...request, code }, ({ text }) => (printed += text ?? ""));
        found.push(fault ?? [printed, run.evaluations, run.steps.at(-1)[1]]);
    }
    sandbox.end();
    return found;
}"""


def arguments():
    job = Trial("race", ["pass"], [iwd.load_instance("rec13")], [], 1, 300, 5).job()
    request = job["common"] | job["instances"][0] | {"seed": "1", "room": 9999}
    return [script_path("python_sandbox.js"), package_paths()["python"], request, list(CODES.values())]


def differences(found, capsys):
    """What `RUN_ALL` found and what CPython does, for each code in which they differ."""
    differing = {}
    for (title, code), in_browser in zip(CODES.items(), found, strict=True):
        result = iwd.solve("rec13", function(code), evaluations=300)
        if in_browser != (expected := [capsys.readouterr().out, result.evaluations, list(result.order)]):
            differing[title] = in_browser, expected
    return differing


def test_the_idioms_and_the_samples(stage, capsys):
    assert len(CODES) > 80
    assert differences(stage("/your_algorithm").evaluate(RUN_ALL, arguments()), capsys) == {}


def test_the_same_in_webkit_and_firefox(window, address, capsys):
    window.open(f"{address}/your_algorithm")
    started = f"({RUN_ALL})({json.dumps(arguments())}).then((found) => (window.found = found))"
    window.value(f"void {started}")
    assert differences(window.wait_for("window.found"), capsys) == {}


@pytest.mark.parametrize("title", WARNED)
def test_what_still_differs_is_warned_of(title):
    [(line, _)] = lint(IDIOMS[title])["warnings"]
    assert line == len(IDIOMS[title].splitlines())
