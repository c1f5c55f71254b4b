"""Textbook tables, due dates, and the roles that put any reading right."""

import csv
import datetime
import random
import warnings
from itertools import accumulate

import pytest

import iwdcore as iwd
from iwdcore._texts import translate
from iwdcore.problem._sentence import sentence
from iwdcore.problem.reading._contents import entries_in
from iwdcore.problem.reading._switches import Switches
from tests.problem.reading.test_files import SAMPLES, identity_makespan, read, workbook
from tests.problem.reading.test_layouts import BARE, NAMED, TIMES, rows

EXPECTED = [
    row | {"file": f"{folder}/{row['file']}"}
    for folder in ("textbook", "due_dates")
    for row in csv.DictReader((SAMPLES / folder / "expected.csv").read_text(encoding="utf-8").splitlines())
]


def examine(data, switches=None):
    return entries_in(data if isinstance(data, bytes) else data.encode(), "shop", switches or Switches())[0].examine()


def facts(instance):
    found = {"jobs": instance.n_jobs, "machines": instance.n_machines, "identity_makespan": identity_makespan(instance)}
    if instance.due_dates is not None:
        ends = iwd.schedule(instance, range(instance.n_jobs)).finish[:, -1]
        found["due_dates"] = " ".join(map(str, instance.due_dates))
        found["identity_tardiness"] = (ends - instance.due_dates).clip(0).sum()
    return {name: str(value) for name, value in found.items()}


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
def test_a_sample_holds(row):
    data, outcome = (SAMPLES / row["file"]).read_bytes(), row["outcome"]
    right = {name: value for name, value in row.items() if name not in ("file", "outcome", "what")}
    if "lags" in row["file"]:
        with pytest.raises(iwd.InputError, match="calls for 12 times, but 24"):
            examine(data)
        corrected = Switches(rows="jobs", column_roles={3: "left_out", 4: "left_out"})
        assert facts(examine(data, corrected).instance) == right
        return
    instance, doubts = examine(data)
    if outcome == "shown":
        assert sentence(instance) == "5 jobs (Cut, Print, Sew, …) on 4 machines (Coat, Vest, Skirt, Cape)"
        instance = examine(data, Switches(rows="machines")).instance
    elif outcome.startswith("reads"):
        assert bool(doubts) == (outcome == "reads_and_asks")
    elif facts(instance) != right:
        (doubt,) = doubts
        instance, doubts = examine(data, Switches(**dict([doubt.other])))
        assert not doubts
    assert facts(instance) == right


def test_the_usual_textbook_table():
    instance, doubts = examine("Job 1 2 3 4 5\nAi 5 1 9 3 10\nBi 2 6 7 8 4")
    assert (sentence(instance), doubts) == ("5 jobs (1, 2, 3, …) on 2 machines (Ai, Bi)", ())
    assert translate(sentence(instance), "zh") == "5 个工件（1, 2, 3, …），2 台机器（Ai, Bi）"
    assert iwd.solve(instance, "exact").makespan == 30
    assert read(b"i,ai,bi\n1,5,2\n2,1,6\n3,9,7\n").times.tolist() == [[5, 2], [1, 6], [9, 7]]


ENDS = iwd.schedule(iwd.Instance(TIMES), [2, 0, 3, 1]).finish[[1, 3, 0, 2], -1].tolist()


@pytest.mark.parametrize(
    ("heading", "numbers"),
    [
        ("Finish time", ENDS),
        ("Max", list(map(max, TIMES))),
        ("Average", [25, 41.3, 32, 31.7]),
        ("总装时间", list(map(sum, TIMES))),
        ("Lower bound", list(accumulate(map(sum, TIMES)))),
        ("Sequence", [2, 4, 1, 3]),
    ],
)
def test_a_result_is_left_out_when_its_numbers_bear_it_out(heading, numbers):
    text = "".join(f"{line},{cell}\n" for line, cell in zip(NAMED.splitlines(), [heading, *numbers], strict=True))
    instance, doubts = examine(text)
    assert (instance.times.tolist(), doubts) == (TIMES, ())


@pytest.mark.parametrize(
    "text",
    [
        f"4 3\n{BARE}due: 90 200 150 170\n",
        f"{BARE}\nDue dates\n90\n200\n150\n170\n",
        f"4 3\n{BARE}90 200 150 170\n",
        ",J1,J2,J3,J4\nCut,14,47,21,54\nWeld,25,58,32,15\nPaint,36,19,43,26\n交货期,90,200,150,170\n",
        f'{{"times": {TIMES}, "dueDates": [90, 200, 150, 170]}}',
        str([{"times": row, "due": due} for row, due in zip(TIMES, [90, 200, 150, 170], strict=True)]).replace(
            "'", '"'
        ),
        "job,machine,time,due\n"
        + "".join(f"J{j},M{k},{t},{[90, 200, 150, 170][j]}\n" for j in range(4) for k, t in enumerate(TIMES[j])),
    ],
)
def test_due_dates_are_found_wherever_they_stand(text):
    instance, doubts = examine(text)
    assert (instance.times.tolist(), instance.due_dates.tolist(), doubts) == (TIMES, [90, 200, 150, 170], ())


def test_faulty_due_dates_are_left_out_unless_they_were_asked_for():
    text = "job,Cut,Weld,Paint,Due\n" + rows("{name},{},{},{},{odd}").replace("108", "soon")
    instance = examine(text).instance
    assert (instance.times.tolist(), instance.due_dates) == (TIMES, None)
    with pytest.raises(iwd.InputError, match=r"Line 3, column 5: The due date of job Door .* 'soon'"):
        examine(text, Switches(column_roles={5: "due_dates"}))
    with pytest.raises(iwd.InputError, match="turn the table"):
        examine(NAMED, Switches(row_roles={5: "due_dates"}))


def test_a_thousand_jobs_named_like_results_are_all_kept():
    text = "job,M1,M2\n" + "".join(f"Upper {at}a,{at % 7 + 1},{at % 5 + 1}\n" for at in range(1000))
    assert read(text.encode()).n_jobs == 1000


def test_clock_times_become_minutes_or_seconds():
    half, late = datetime.time(0, 30), datetime.timedelta(hours=25)
    sheet = [["job", "Cut", "Weld"], [1, half, datetime.time(1, 5)], [2, late, half], [3, half, 0]]
    for data in (workbook(Shop=sheet), b"job\tCut\tWeld\n1\t0:30\t1:05\n2\t25:00\t0:30\n3\t0:30\t0\n"):
        assert read(data).times.tolist() == [[30, 65], [1500, 30], [30, 0]]
        assert any("minutes" in note for note in read(data).notes)
    assert read(b"A 0:00:20 0:01:00\nB 0:02:00 0:00:05\n").times.tolist() == [[20, 60], [120, 5]]
    assert read(f"Shift 8:00 to 16:30\n\n{NAMED}".encode()).times.tolist() == TIMES


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"row_roles": {9: "names"}}, "no row 9.*from 1 to 5"),
        ({"column_roles": {"Z": "names"}}, "no column 26"),
        ({"column_roles": {1: "name"}}, "must be one of 'names'"),
        ({"row_roles": ["names"]}, "by number"),
        ({"row_roles": {1.5: "names"}}, "by number"),
        ({"lines": 3}, "first and the last"),
        ({"column_roles": dict.fromkeys("BCD", "left_out")}, "no processing times"),
    ],
)
def test_a_bad_correction_is_refused(tmp_path, keywords, message):
    (tmp_path / "shop.csv").write_text(NAMED)
    with pytest.raises(iwd.InputError, match=message):
        iwd.read_instance(tmp_path / "shop.csv", **keywords)


def test_roles_apply_to_a_written_file_too(tmp_path):
    iwd.write_instance(iwd.Instance(TIMES, job_names=["M1", "M2", "M3", "Total"]), tmp_path / "shop.csv")
    with warnings.catch_warnings(action="error"):
        instance = iwd.read_instance(tmp_path / "shop.csv", row_roles={2: "left_out"}, column_roles={"D": "due_dates"})
    assert (instance.times.tolist(), instance.due_dates.tolist()) == ([row[:2] for row in TIMES[1:]], [19, 43, 26])


WORDS = {
    "en": {
        "jobs": "Chair,Desk,Upper arm,Lower lid,Idle gear,Max,Best seller,Ready meal,Weight,Seed,Sum up,Ann,Order book",
        "machines": "Cut,Sew,Finish time,Setting time,Paint,Label,Pack,Solution,Final check,Lower deck,Position,Dry",
        "corners": "Job,Product,Machine,Stage,Book,Name,",
        "ids": "No,ID,WO,Batch,Ticket",
        "totals": "Total,Sum,Altogether",
    },
    "zh": {
        "jobs": "椅子,书桌,上盖,下盖,总成,甲,乙,齿轮,结果盘,小王,最大号,轴",
        "machines": "冲压,打磨,总装时间,喷漆,车床,包装,检验,总检工时,焊接,烘干",
        "corners": "工件,产品,工序,机器,书名,",
        "ids": "序号,编号,工单,批次",
        "totals": "合计,总计,一共",
    },
}


def everyday_table(rng):
    """The text, the times, and the switches that say all about it. It has no more machines than jobs."""
    words = {kind: listed.split(",") for kind, listed in WORDS[rng.choice(["en", "zh"])].items()}
    m = rng.randint(2, 5)
    n, longest = rng.randint(max(3, m), 8), rng.choice([12, 99, 400])
    times = [[rng.randint(1, longest) for _ in range(m)] for _ in range(n)]
    jobs = rng.choice([rng.sample(words["jobs"], n), rng.sample(words["jobs"], n), list(range(1, n + 1))])
    grid = [[rng.choice(words["corners"]), *rng.sample(words["machines"], m)]]
    grid += [[job, *row] for job, row in zip(jobs, times, strict=True)]
    down, across = ["names"] + ["times"] * n, ["names"] + ["times"] * m
    if rng.random() < 0.3:
        grid = [[*row, sum(row[1:]) if at else rng.choice(words["totals"])] for at, row in enumerate(grid)]
        across.append("left_out")
    if rng.random() < 0.3:
        grid.append([rng.choice(words["totals"]), *map(sum, list(zip(*grid[1:], strict=True))[1:])])
        down.append("left_out")
    if rng.random() < 0.4:
        ids = [rng.choice(words["ids"]), *rng.choice([range(1, n + 1), sorted(rng.sample(range(1000, 1300), n))]), ""]
        if jobs[0] == 1:
            grid = [[ids[at] or row[0], *row[1:]] for at, row in enumerate(grid)]
        else:
            grid, across = [[ids[at], *row] for at, row in enumerate(grid)], ["names", *across]
    rows_are = rng.choice(["jobs", "machines"])
    if rows_are == "machines":
        grid, down, across = list(zip(*grid, strict=True)), across, down
    separator = rng.choice(",;\t")
    text = "".join(separator.join(map(str, row)) + "\n" for row in grid)
    roles = {"row_roles": dict(enumerate(down, 1)), "column_roles": dict(enumerate(across, 1))}
    return text, times, Switches(rows=rows_are, **roles)


def test_an_everyday_table_is_read_rightly_or_doubted_and_roles_always_put_it_right():
    rng, quiet = random.Random(21), 0
    for _ in range(600):
        text, times, right = everyday_table(rng)
        instance, doubts = examine(text)
        assert doubts or instance.times.tolist() == times, text
        quiet += not doubts
        shown = entries_in(text.encode(), "shop", Switches())[0].table()
        assert {line for line, role in right.roles.items() if role == "times"} <= set(shown.roles), text
        instance, doubts = examine(text, right)
        assert (instance.times.tolist(), doubts) == (times, ()), text
    assert quiet > 100  # a reader that doubts everything would pass the rest
