"""`iwdlab repeat`: a marker has only the report."""

import os
import re
import subprocess
import sys
from html import unescape
from pathlib import Path

import pytest

import iwdcore as iwd
from iwdcore.cli import main
from iwdcore.exports._own_record import Part, trial_tasks
from iwdcore.exports._own_report import own_report
from iwdcore.lessons._ladder import template
from iwdcore.problem._generate import with_due_dates
from iwdcore.solvers._own import Own
from iwdcore.studies._compare import execute

TESTS = Path(__file__).parents[1]
SHOP = iwd.Instance(iwd.load_instance("rec13").times[:12, :4] / 10, name="车间 <1>: a/b")
FIELDS = {"name": "Li", "number": "1", "comments": '<pre data-code="0">\nraise SystemError</pre>'}
MINE = "\n# <b> &amp; 我的\nprint('hello')\n" + template("climb")


def part(kind, codes, instances, objective="makespan"):
    algorithms = []
    for name, code in zip(("yours", "pinned"), codes, strict=False):
        exec(code, names := {})
        algorithms.append(Own(name, names["search"]))
    tasks = [task for each in (*algorithms, "sa") for task in trial_tasks(kind, instances, each, 7, 200, 5, objective)]
    return Part(codes, execute(tasks), 7)


def report(lang="en"):
    race = part("race", [template("sa")], [SHOP])
    test = part("test", [MINE, template("random")], [SHOP, iwd.load_instance("rec07")])
    return own_report(FIELDS, race, test, lang).decode()


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["en", "zh"])
def test_its_command_gives_its_verdict_in_an_empty_folder(lang):
    Path("report.html").write_text(html := report(lang), encoding="utf-8")
    [command] = re.findall("<pre>iwdlab ([^<]*)</pre>", html)
    environment = os.environ | {"PYTHONPATH": str(TESTS.parent), "PYTHONIOENCODING": "utf-8"}
    ended = subprocess.run(
        [sys.executable, "-m", "iwdcore", *command.split()], env=environment, capture_output=True, encoding="utf-8"
    )
    assert ended.returncode == 0, ended.stderr
    section = html.split("<section>")[3]
    sentences = re.findall("<p>(.*?)</p>", section)[:2]
    rows = [" | ".join(re.findall("<t[dh]>(.*?)</", row)) for row in re.findall("<tr>(.*?)</tr>", section)]
    assert len(rows) == 3  # the heading, the pinned version and the rival
    assert unescape("\n".join([*sentences, *rows])) in ended.stdout
    assert ("hello" in ended.stdout, os.listdir()) == (False, ["report.html"])


@pytest.mark.parametrize(("version", "runs"), [(1, 32), (2, 22)])
def test_a_saved_report_is_repeated(capsys, version, runs):
    assert main(["repeat", str(TESTS / "saved" / f"own-report-v{version}.html")]) == 0
    assert f"All {runs} runs gave the value" in capsys.readouterr().out


def test_a_report_names_its_objectives_and_is_repeated_under_them(capsys):
    code = template("climb").replace("problem.cost(trial)", "problem.makespan(trial)")
    with pytest.warns(UserWarning, match="problem.cost"):
        race, test = (
            part("race", [code], [SHOP], "no_wait"),
            part("test", [code], [with_due_dates(SHOP, 1)], "tardiness"),
        )
    Path("report.html").write_text(html := own_report(FIELDS, race, test).decode(), encoding="utf-8")
    wanted = ["No-wait makespan", "Total tardiness", "Earliest due date", "are generated", "Line 8: problem.makespan"]
    assert [each for each in wanted if each not in html] == []
    with pytest.warns(UserWarning, match="problem.cost"):
        assert main(["repeat", "report.html"]) == 0
    assert f"Yours reached no-wait makespan {race.results[0].value}" in capsys.readouterr().out


def test_changed_code_is_found_out_and_show_runs_nothing(capsys):
    Path("report.html").write_text(report().replace("trial_cost &lt;= cost", "False"), encoding="utf-8")
    capsys.readouterr()
    assert main(["repeat", "report.html", "--show"]) == 0
    out, err = capsys.readouterr()
    assert (MINE.replace("trial_cost <= cost", "False") in out, template("random") in out, err) == (True, True, "")
    assert main(["repeat", "report.html"]) == 1
    assert "of 32 runs gave another value" in capsys.readouterr().out


def test_the_report_and_the_command_warn_of_the_module_random(capsys):
    code = (TESTS / "samples" / "code" / "module_random.py").read_text()
    Path("report.html").write_bytes(html := own_report(FIELDS, part("race", [code], [SHOP]), None))
    main(["repeat", "report.html"])
    words = "Line 6: The seed does not reach the module random"
    assert (words in html.decode(), words in capsys.readouterr().err) == (True, True)


@pytest.mark.parametrize(
    ("html", "words"),
    [
        (None, "Cannot read"),
        ("<p>hello</p>", "no report"),
        ('<pre data-record>{"version": 1, "lang": "en", "race": {}}</pre>', "no report"),
        ('<pre data-record>{"version": 3}</pre>', "newer"),
    ],
)
def test_other_files_are_refused(html, words, capsys):
    if html:
        Path("report.html").write_text(html)
    assert main(["repeat", "report.html"]) == 2
    assert words in capsys.readouterr().err
