"""The command loses no input, writes what the name says, and passes the reader's doubts on."""

import json
import os
import re
import sys
import warnings

import pandas as pd
import pytest

import iwdcore as iwd
from iwdcore.cli import main
from iwdcore.command import _inputs, _tables
from tests.conftest import ROOT

TIMES = "job,M1,M2\nA,3,2\nB,1,4\n"


@pytest.fixture
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.csv").write_text(TIMES)
    (tmp_path / "folder").mkdir()
    return tmp_path / "mine.csv"


@pytest.fixture
def nothing_runs(monkeypatch):
    monkeypatch.setattr(_tables, "as_they_end", lambda *_, **__: pytest.fail("a run began"))


@pytest.mark.parametrize("spelling", ["mine.csv", "./folder/../mine.csv", "absolute", "symbolic", "hard"])
def test_an_input_is_never_overwritten(spelling, mine, nothing_runs, capsys):
    if link := {"symbolic": os.symlink, "hard": os.link}.get(spelling):
        link(mine, spelling)
    assert main(["compare", "car1", "mine.csv", "--csv", str(mine) if spelling == "absolute" else spelling]) == 2
    assert "would overwrite the input mine.csv" in capsys.readouterr().err
    assert mine.read_text() == TIMES


@pytest.mark.parametrize("command", [["compare", "Car1"], ["table4"]])
def test_nor_is_the_file_of_a_bundled_instance(command, nothing_runs, capsys):
    assert main([*command, "--csv", _inputs.file_of("car1")]) == 2
    assert "would overwrite" in capsys.readouterr().err


@pytest.mark.parametrize("command", [["compare", "car1"], ["table4"]])
@pytest.mark.parametrize("target", ["folder", "missing/t.csv", "mine.csv/t.csv", "t.xls", "t.ODS", "x" * 300, "a\0b"])
def test_a_bad_output_is_refused_before_any_run(command, target, mine, nothing_runs, capsys):
    assert main([*command, "--csv", target]) == 2
    assert "write" in capsys.readouterr().err
    assert sorted(os.listdir()) == ["folder", "mine.csv"]


def test_an_xlsx_name_gets_a_workbook_with_the_same_table(mine):
    for target in ("t.csv", "t.XLSX"):
        assert main(["compare", "car1", "--runs", "2", "--csv", target]) == 0
    sheet, plain = pd.read_excel("t.XLSX", engine="openpyxl"), pd.read_csv("t.csv")
    pd.testing.assert_frame_equal(sheet.drop(columns="seconds"), plain.drop(columns="seconds"), check_dtype=False)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have no such names")
def test_file_names_need_not_be_utf8(mine, capsys):
    name = os.fsdecode(b"caf\xe9.csv")
    for folder in (".", "folder"):
        (mine.parent / folder / name).write_text(TIMES + f"C,{len(folder)},1\n")
    assert main(["solve", name]) == 0
    for target in (os.fsdecode(b"\xff.csv"), os.fsdecode(b"\xff.xlsx")):
        assert main(["compare", name, f"folder/{name}", "--runs", "1", "--algorithms", "iwd", "--csv", target]) == 0
    assert len(pd.read_excel(target, engine="openpyxl")) == 2
    assert main(["solve", f"no{name}"]) == main(["compare", name, "--csv", name]) == 2
    assert "caf" in capsys.readouterr().out


def test_a_doubt_is_one_line_and_no_proof_stands_bare(mine, monkeypatch, capsys):
    def read_with_a_doubt(*arguments, **switches):
        warnings.warn("Rows may be machines.", iwd.ReadingWarning, stacklevel=1)
        return iwd.read_instances(*arguments, **switches)

    def printed(*arguments):
        assert main(arguments) == 0
        out, err = capsys.readouterr()
        return out, [line for line in err.splitlines() if line.startswith("warning")]

    out, warned = printed("solve", "mine.csv", "--algorithm", "exact")
    assert ("optimal      proved" in out.splitlines(), warned) == (True, [])
    monkeypatch.setattr(_inputs, "read_instances", read_with_a_doubt)
    out, warned = printed("solve", "mine.csv", "--algorithm", "exact")
    assert ("proved only if" in out, warned) == (True, ["warning: Rows may be machines."])
    assert json.loads(printed("solve", "mine.csv", "--json")[0])["warnings"] == ["Rows may be machines."]
    assert printed("compare", "mine.csv", "car1", "--runs", "1")[1] == ["warning: mine.csv: Rows may be machines."]


def test_the_switch_that_a_warning_names_settles_it(capsys):
    command = ["solve", str(ROOT / "tests" / "samples" / "field" / "with_setups.txt"), "--algorithm", "neh"]
    assert main(command) == 0
    warned = capsys.readouterr().err
    assert re.search("^warning: .*--no-keep-extras", warned, re.MULTILINE)
    assert main([*command, "--no-keep-extras"]) == 0
    assert "warning" not in capsys.readouterr().err


def test_lines_reads_a_part_of_a_file(tmp_path, capsys):
    (file := tmp_path / "more.csv").write_text(TIMES + "C,50,50\n")
    assert main(["solve", str(file), "--algorithm", "johnson", "--json", "--lines", "1-3"]) == 0
    assert json.loads(capsys.readouterr().out)["makespan"] == 7
    assert main(["solve", str(file), "--lines", "three"]) == 2
    assert "as in 3-9" in capsys.readouterr().err
