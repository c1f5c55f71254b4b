"""A guess that could well be wrong gives a warning, and the switches that it names settle it."""

import ast
import re

import pytest

import iwdcore as iwd
from iwdcore._texts import translate
from tests.problem.reading.test_files import EXPECTED, SAMPLES, identity_makespan, workbook
from tests.problem.reading.test_layouts import BARE, COMMAS, NAMED, NUMBERED, TIMES, TURNED, rows

pytestmark = pytest.mark.filterwarnings("error")

SETUPS = "0 4 6 3\n2 0 7 4\n5 6 0 2\n3 4 5 0\n"
LAST_TWO = [row[1:] for row in TIMES]
ON_ITS_SIDE = [list(column) for column in zip(*TIMES, strict=True)]

# The text, what the warning says, the times as guessed, and the times of the other reading.
DOUBTS = {
    "machines first": ("3 4\n" + TURNED, "more machines", ON_ITS_SIDE, TIMES),
    "machines first, rows of jobs": ("3 4\n" + BARE, "more machines", ON_ITS_SIDE, TIMES),
    "machines first, with a seed": ("3 4 873654221 230 200\n" + TURNED, "more machines", ON_ITS_SIDE, TIMES),
    "rows of machines": (TURNED, "more machines", ON_ITS_SIDE, TIMES),
    "rows of machines in JSON": (f'{{"p": {ON_ITS_SIDE}}}', "more machines", ON_ITS_SIDE, TIMES),
    "one column": ("7\n4\n5\n", "single machine", [[7], [4], [5]], None),
    **{
        f"times under {word}": (f"{word},Weld,Paint\n{COMMAS}", "Column 1.*14, 47", LAST_TWO, TIMES)
        for word in ("Part", "Label", "Auftrag", "产品", "деталь")
    },
    "times after names": (NAMED.replace("Cut", "Label"), "Column 2", LAST_TWO, TIMES),
    "times that rise by one": (
        "job,Cut,Weld,Paint\n" + rows("{name},4{i},{1},{2}"),
        "Column 2",
        LAST_TWO,
        [[41 + at, *row] for at, row in enumerate(LAST_TWO)],
    ),
    "times that rise": (
        "job,Cut,M2,M3\n" + rows("{name},{i}{k},{1},{2}"),
        "Column 2",
        LAST_TWO,
        [[10 + 11 * at, *row] for at, row in enumerate(LAST_TWO)],
    ),
    "times under Order": (NAMED.replace("Weld", "Order"), "Column 3", [row[::2] for row in TIMES], TIMES),
    "times after ids": ("job,Label,Weld,Paint\n" + rows("{i},{},{},{}"), "Column 2", LAST_TWO, TIMES),
    "times at the end": (NAMED.replace("Paint", "Label"), "Column 4", [row[:2] for row in TIMES], TIMES),
    "short times that count up": (
        "1 7 2\n2 5 1\n3 6 4\n",
        "Column 1",
        [[7, 2], [5, 1], [6, 4]],
        [[1, 7, 2], [2, 5, 1], [3, 6, 4]],
    ),
    "a first job called Part": ("Part,61,9,30\n" + rows("{name},{},{},{}"), "Line 1", TIMES, [[61, 9, 30], *TIMES]),
    "setups by their shape": (f"4 3\n{BARE}\nS\nM0\n{SETUPS}M1\n{SETUPS}", "setup", TIMES, None),
    "setups by their caption": (f"{BARE}\nSetup times\n{BARE}", "Line 7.*setup", TIMES, None),
    "setups before the times": (f"Setup times\n{SETUPS}\nProcessing times\n{BARE}", "setup", TIMES, None),
    "setups in Chinese": (f"{BARE}\n准备时间：\n{BARE}", "setup", TIMES, None),
    "setups on another sheet": (workbook(Times=TIMES, Setups=TIMES), "Sheet Setups", TIMES, None),
    "setups in JSON": (f'{{"times": {TIMES}, "setupTimes": [{TIMES}]}}', "setupTimes", TIMES, None),
    "setups as a machine": ("M1,M2,Setup\n" + COMMAS, "suggests setup", TIMES, [row[:2] for row in TIMES]),
    "a row that breaks a series": (NUMBERED + "Limit,48,48,48\n", "unlike the others", [*TIMES, [48] * 3], TIMES),
    "a job called Weight": (NAMED + "Weight,7,8,9\n", "'Weight', was left out", TIMES, [*TIMES, [7, 8, 9]]),
    "a total that is out of date": (NAMED + "Total,136,130,99\n", "left out", TIMES, [*TIMES, [136, 130, 99]]),
    "a total in percent": (NAMED + "Total %,35,33,32\n", "left out", TIMES, [*TIMES, [35, 33, 32]]),
    "a total that is none": (NAMED + "Total,7,18,9\n", "like a total", [*TIMES, [7, 18, 9]], TIMES),
    "a corner word and numbers": ("job,1,2,3\n" + rows("{name},{},{},{}"), "corner cell", TIMES, ON_ITS_SIDE),
    "a corner word and a square": ("Job,Cut,Sew\nHat,5,1\nCap,2,6\n", "as many", [[5, 1], [2, 6]], [[5, 2], [1, 6]]),
    "a first row in a program": ("p = 61 9 30\n" + BARE, "paste only the rows", TIMES, None),
    "release dates in a column": (NAMED.replace("Cut", "Release date"), "release", LAST_TWO, TIMES),
    "release dates in a row": (
        "M1 14 47 21\nM2 25 58 32\nrelease 0 5 9\n",
        "release",
        [[14, 25], [47, 58], [21, 32]],
        [[14, 25, 0], [47, 58, 5], [21, 32, 9]],
    ),
    "release dates on a line": (f"4 3\n{BARE}release: 0 5 9 2\n", "Line 6.*release", TIMES, None),
    "release dates under a caption": (f"4 3\n{BARE}\nReady times\n0 5 9 2\n", "release", TIMES, None),
    "release dates in LEKIN": (
        rows("Job: J{i}\n Release: {k}\n Oper: A;{};A\n Oper: B;{};A\n Oper: C;{};A"),
        "Line 7",
        TIMES,
        None,
    ),
    "release dates in MiniZinc": (
        "release = [0, 5, 9, 2];\np = [" + rows("|{}, {}, {}") + "|];",
        "release",
        TIMES,
        None,
    ),
    "small numbers under the table": (f"4 3\n{BARE}0 5 9 2\n90 200 150 170\n", "Line 6.*further number", TIMES, None),
    "small numbers above each job": ("4 3\n" + rows("{i}\n1{k}\n{} {} {}"), "further number", TIMES, None),
    "tables divided by empty lines": (f"{BARE}\n{BARE}", "2 equal parts", TIMES * 2, None),
    "a count of factories": (f"4 3\n2\n{BARE}", "Line 2.*factories", TIMES, None),
    "a tiny table": (
        "8 9\n7 6\n9 5\n\n" + rows("{name} needs {} then {} then {} min") * 3,
        "only 6 numbers",
        [[8, 9], [7, 6], [9, 5]],
        None,
    ),
}


@pytest.fixture
def file(tmp_path):
    def file(text):
        (tmp_path / "shop.txt").write_bytes(text if isinstance(text, bytes) else text.encode())
        return tmp_path / "shop.txt"

    return file


def switches_in(warning):
    """As keywords, in the order of the text. Each is followed by its flag."""
    found = re.findall(r"(\w+)=(\S+) \(--(?:no-)?([\w-]+)", str(warning.message))
    assert all(flag == name.replace("_", "-") for name, _, flag in found)
    return [{name: ast.literal_eval(value)} for name, value, _ in found]


@pytest.mark.parametrize("case", DOUBTS)
def test_a_doubt_warns_once_and_its_switches_settle_it(file, case):
    text, says, guessed, other = DOUBTS[case]
    with pytest.warns(iwd.ReadingWarning, match=says) as caught:
        (instance,) = iwd.read_instances(file(text))
    (warning,) = caught
    assert (instance.times.tolist(), warning.filename) == (guessed, __file__)
    assert not any(note in str(warning.message) for note in instance.notes)
    assert "（--" in translate(warning.message.args[0], "zh")
    readings = [iwd.read_instance(file(text), **switch).times.tolist() for switch in switches_in(warning)]
    assert readings == ([other, guessed] if other else [guessed])


@pytest.mark.parametrize("row", [row for row in EXPECTED if row["outcome"] == "doubt"], ids=lambda row: row["file"])
def test_a_doubtful_sample_is_right_with_its_switch(row):
    with pytest.warns(iwd.ReadingWarning) as caught:
        iwd.read_instance(SAMPLES / row["file"])
    (instance,) = iwd.read_instances(SAMPLES / row["file"], **switches_in(caught[0])[0])
    found = (instance.n_jobs, instance.n_machines, identity_makespan(instance))
    assert list(map(str, found)) == [row[key] for key in ("jobs", "machines", "identity_makespan")]


def test_one_number_to_a_line_is_never_a_quiet_single_machine():
    with pytest.warns(iwd.ReadingWarning, match="21 jobs on a single machine"):
        iwd.read_instance(SAMPLES / "field/count_then_one_number_per_line.txt")


def lines(times):
    return "".join(" ".join(map(str, row)) + "\n" for row in times)


@pytest.mark.parametrize("name", ["ta001", "ta021", "ta091", "car6", "car7"])
def test_a_bundled_instance_settles_which_way_a_table_lies(file, name):
    bundled = iwd.load_instance(name)
    size = f"{bundled.n_machines} {bundled.n_jobs}\n"
    for text in (size + lines(bundled.times.T), size + lines(bundled.times), lines(bundled.times.T)):
        instance = iwd.read_instance(file(text))
        assert (instance, instance.best_known) == (bundled, None)
        assert name in instance.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "jobs: 3\nmachines: 4\n" + TURNED,
        "M1,M2,M3,M4\n" + TURNED.replace(" ", ","),
        "job,M1,M2,M3\n" + rows("{odd},{},{},{}"),
        "job,Cut,Weld,Paint\n" + rows("10{i},{},{},{}"),
        "4 3\nPart Cut Weld Paint\n" + rows("{odd} {} {} {}"),
        f"Times with no setups\n{BARE}\nTimes also without setups\n{BARE}",
        "job,Setup,Weld,Paint\n" + rows("{name},{},{},{}"),
        "Instance\n".join([BARE] * 12),
    ],
)
def test_evidence_leaves_no_doubt(file, text):
    assert {each.times.size for each in iwd.read_instances(file(text))} == {12}


def test_answers_between_instances_take_no_number():
    instances = iwd.read_instances(SAMPLES / "field/results_between_instances.txt")
    assert [each.name[-1] for each in instances] == ["1", "2", "3"]
