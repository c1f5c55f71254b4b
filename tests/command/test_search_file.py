"""`--algorithm mine.py`."""

import json
import pickle
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import iwdcore as iwd
from iwdcore.cli import main
from iwdcore.command._search_file import read_algorithms
from iwdcore.lessons._ladder import template
from iwdcore.lessons.templates._climb import search

SAMPLES = Path(__file__).parents[1] / "samples" / "code"


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path.copy())
    extra = "print('hello')\nif __name__ == '__main__':\n    1 / 0\n"
    Path("mine.py").write_text(template("climb", "zh") + extra, encoding="utf-8-sig")


def test_a_file_gives_what_its_function_does_and_its_prints_spoil_no_json(capsys):
    assert main(["solve", "rec13", "--algorithm", "mine.py", "--seed", "3", "--json"]) == 0
    out, err = capsys.readouterr()
    printed, expected = json.loads(out), iwd.solve("rec13", search, seed=3)
    assert (printed["algorithm"], printed["evaluations"], err) == ("mine.py", 6030, "hello\n")
    assert printed["order"] == [job + 1 for job in expected.order]


def test_compare_takes_files_beside_names_and_overwrites_none(capsys):
    Path("other").mkdir()
    Path("other/mine.py").write_text("from beside_mine import search")
    Path("other/beside_mine.py").write_text(template("random"))
    command = [
        "compare",
        "rec13",
        "--runs",
        "2",
        "--evaluations",
        "200",
        "--algorithms",
        "mine.py,iwd",
        "other/mine.py",
    ]
    assert main([*command, "--csv", "table.csv"]) == 0
    table = pd.read_csv("table.csv")
    assert list(table.algorithm) == ["mine.py", "iwd", "other/mine.py"]
    assert list(table["mean"][:2]) == list(iwd.compare("rec13", [search, "iwd"], runs=2, evaluations=200)["mean"])
    assert main([*command, "--csv", "mine.py"]) == 2
    assert "would overwrite the input mine.py" in capsys.readouterr().err


def test_a_file_travels_to_workers_that_lack_it():
    sent = pickle.dumps(read_algorithms(["mine.py"])[0])
    Path("mine.py").unlink()
    assert (
        iwd.solve("car1", pickle.loads(sent), evaluations=99).order == iwd.solve("car1", search, evaluations=99).order
    )


@pytest.mark.parametrize("command", [["solve", "car1", "--algorithm"], ["compare", "car1", "--algorithms"]])
@pytest.mark.parametrize(
    ("source", "words"),
    [
        (None, ["Cannot read bad.py"]),
        ("# 注释".encode("gbk"), ["UTF-8"]),
        (b"x = 1\ndef search(:", ['"bad.py", line 2', "SyntaxError"]),
        (b"x = 1", ["no function `search`"]),
        (b"def search(problem, random): pass", ["bad.py made no evaluation"]),
        (b"def search(problem, random):\n    1 / 0", ['"bad.py", line 2, in search', "1 / 0", "ZeroDivisionError"]),
        (b"def search(problem, random):\n    problem.makespan([0])", ['"bad.py", line 2', "no permutation"]),
    ],
)
def test_a_fault_is_shown_at_its_place_in_the_file(command, source, words, capsys):
    if source:
        Path("bad.py").write_bytes(source)
    assert main([*command, "bad.py"]) == 2
    err = capsys.readouterr().err
    assert [each for each in words if each not in err] == []
    assert "_own_call" not in err


@pytest.mark.parametrize(
    ("sample", "status", "words"),
    [
        ("module_random.py", 0, "warning: bad.py: Line 6: The seed does not reach the module random"),
        ("partial_order.py", 2, "use problem.partial_cost"),
        ("indent_too_deep.py.txt", 2, "line 6"),
        ("deepcopy_problem.py", 0, ""),
    ],
)
def test_the_samples(sample, status, words, capsys):
    Path("bad.py").write_bytes((SAMPLES / sample).read_bytes())
    assert main(["solve", "car1", "--algorithm", "bad.py"]) == status
    err = capsys.readouterr().err
    assert words in err if words else err == ""


def test_np_random_in_a_module_beside_the_file_is_warned_of_and_never_reseeded(capsys):
    Path("beside_dice.py").write_text("import numpy as np\ndef shuffled(n):\n    return np.random.permutation(n)")
    Path("mine.py").write_text("from beside_dice import *\ndef search(p, random):\n    p.cost(shuffled(p.n_jobs))")
    np.random.seed(5)
    assert main(["solve", "car1", "--algorithm", "mine.py", "--json"]) == 0
    out, err = capsys.readouterr()
    assert "beside_dice.py: Line 3: The seed does not reach np.random" in err
    assert json.loads(out)["order"] == list(np.random.RandomState(5).permutation(11) + 1)
