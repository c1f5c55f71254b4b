import csv
import json
import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest

import iwdcore as iwd
from iwdcore.cli import main

SAMPLES = Path(__file__).parent / "samples"


def test_solve_prints_the_order_from_1_and_its_makespan(capsys):
    assert main(["solve", "Car1"]) == 0
    facts = dict(line.split(maxsplit=1) for line in capsys.readouterr().out.splitlines())
    assert iwd.makespan("car1", [int(job) - 1 for job in facts["order"].split()]) == int(facts["makespan"]) == 7038


def test_solve_passes_its_flags_on(capsys):
    main(["solve", "rec13", "--algorithm", "pso", "--seed", "4", "--generations", "7", "--set", "w=0.5", "--json"])
    printed, result = json.loads(capsys.readouterr().out), iwd.solve("rec13", "pso", seed=4, generations=7, w=0.5)
    assert (printed["makespan"], printed["order"]) == (result.makespan, [job + 1 for job in result.order])


def test_a_file_is_solved_with_its_guesses_said(capsys):
    main(["solve", str(SAMPLES / "bare.csv"), "--json"])
    out, err = capsys.readouterr()
    assert len(json.loads(out)["order"]) == 5
    assert "note" in err
    main(["solve", str(SAMPLES / "bare.csv"), "--json", "--rows", "machines"])
    assert len(json.loads(capsys.readouterr().out)["order"]) == 4
    main(["solve", str(SAMPLES / "two_instances.txt"), "--json", "--pick", "2"])
    assert len(json.loads(capsys.readouterr().out)["order"]) == 6


def test_an_ambiguous_number_is_settled_by_a_flag(capsys, tmp_path):
    (tmp_path / "t.txt").write_text("job\tM1\tM2\nA\t1,200\t3\n")
    assert main(["solve", str(tmp_path / "t.txt")]) == 2
    for mark, expected in ((".", 1203), (",", 4.2)):
        main(["solve", str(tmp_path / "t.txt"), "--json", "--decimal", mark])
        assert json.loads(capsys.readouterr().out)["makespan"] == expected


def test_compare_writes_the_table_of_the_library(tmp_path):
    main(["compare", "car3", "rec01", "--algorithms", "iwd", "random", "--runs", "3", "--csv", str(tmp_path / "t.csv")])
    rows = csv.DictReader((tmp_path / "t.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [float(row["are"]) for row in rows] == iwd.compare(["car3", "rec01"], ["iwd", "random"], runs=3).are.tolist()


def test_table4_stands_beside_the_printed_values(capsys):
    assert main(["table4", "--runs", "2"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) == 17
    assert any("rec13" in line and "9.63" in line for line in lines)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "car9"], "no instance 'car9'"),
        (["solve", "missing.csv"], "missing.csv"),
        (["solve", str(SAMPLES / "negative.csv")], "negative"),
        (["solve", "car1", "--seed", "x"], "--seed"),
        (["solve", "car1", "--set", "rho"], "NAME=VALUE"),
        (["solve", "car1", "--set", "seed=2"], "no parameter 'seed'"),
        (["solve", "car1", "--pick", "2"], "--pick must be"),
        (["compare", "car1", "--runs", "0"], "runs must be"),
        (["compare", "car1", "--runs", "1", "--csv", "no/such/folder.csv"], "Cannot write"),
        (["compare", str(SAMPLES / "bare.csv"), "--runs", "0"], "runs must be"),
        (["compare", "car1", str(SAMPLES / "negative.csv")], "negative.csv: Line"),
        (["solve", "car1", "--rows", "machines"], "--rows says how to read a file"),
        (["solve", ""], "Expected the path"),
        (["app", "--port", "70000"], "--port must be"),
        (["--host", ""], "--host is empty"),
        (["fly"], "invalid choice"),
    ],
)
def test_bad_input_exits_2_with_one_message(capsys, arguments, cause):
    assert main(arguments) == 2
    (message,) = capsys.readouterr().err.splitlines()
    assert cause in message


def test_two_files_of_one_name_are_told_apart(tmp_path):
    paths = [tmp_path / "week 1" / "shop.csv", tmp_path / "week 2" / "shop.csv"]
    for path, times in zip(paths, ["3,2\n1,4\n", "3,2\n1,9.5\n"], strict=True):
        path.parent.mkdir()
        path.write_text(times)
    assert main(["compare", *map(str, paths), "--algorithms", "exact", "--csv", str(tmp_path / "out.csv")]) == 0
    table = csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines())
    found = [(row["instance"], float(row["best"])) for row in table]
    assert found == [(f"shop ({paths[0]})", 7), (f"shop ({paths[1]})", 12.5)]


@pytest.mark.slow
def test_a_closed_pipe_is_no_fault_and_loses_no_file(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "iwdcore", "compare", "car1", "--runs", "1", "--csv", str(tmp_path / "out.csv")]
    command += ["--evaluations", "900"]  # unequal budgets would get a note
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, cwd=SAMPLES.parents[1], check=False)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")
    assert "7038" in (tmp_path / "out.csv").read_text(encoding="utf-8-sig")


def test_a_port_in_use_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["--port", str(taken.getsockname()[1])]) == 2
    assert "is in use" in capsys.readouterr().err
