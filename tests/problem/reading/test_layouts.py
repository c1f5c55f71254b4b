"""One small instance in many layouts, and the faults that must be refused."""

import json
import re
from itertools import product

import numpy as np
import pytest

import iwdcore as iwd
from iwdcore.problem.reading._contents import entries_in
from iwdcore.problem.reading._switches import Switches

pytestmark = pytest.mark.filterwarnings("ignore::iwdcore.ReadingWarning")  # test_doubts.py has those

TIMES = [[14, 25, 36], [47, 58, 19], [21, 32, 43], [54, 15, 26]]
BARE = "14 25 36\n47 58 19\n21 32 43\n54 15 26\n"
COMMAS = BARE.replace(" ", ",")
TURNED = "14 47 21 54\n25 58 32 15\n36 19 43 26\n"


def rows(pattern, times=TIMES, names=("Frame", "Door", "Big lid", "Shelf")):
    return "".join(
        pattern.format(*row, i=i, k=i - 1, name=names[i - 1], total=sum(row), odd=(i * 37) % 11 + 100) + "\n"
        for i, row in enumerate(times, 1)
    )


NAMED = "job,Cut,Weld,Paint\n" + rows("{name},{},{},{}")
NUMBERED = "job,M1,M2,M3\n" + rows("J{i},{},{},{}")

LAYOUTS = {
    "id and name": "id,name,Cut,Weld,Paint\n" + rows("{odd},{name},{},{},{}"),
    "name and id": "name,id,Cut,Weld,Paint\n" + rows("{name},{odd},{},{},{}"),
    "id and name, no header": rows("{odd},{name},{},{},{}"),
    "ids, no header": rows("{i} {} {} {}"),
    "ids from 0": ",0,1,2\n" + rows("{k},{},{},{}"),
    "ids with a dot": rows("{i}. {} {} {}"),
    "ids under a hash": "#,Cut,Weld,Paint\n" + rows("{odd},{},{},{}"),
    "ids with a hash": rows("#{i},{},{},{}"),
    "ids under an unknown word": "Nummer,M1,M2,M3\n" + rows("{i}0,{},{},{}"),
    "long codes": rows("77{odd},{},{},{}"),
    "due dates by their symbol": "p1,p2,p3,d\n" + rows("{},{},{},{odd}"),
    "size under a comment": "# machines, jobs\n3 4\n" + TURNED,
    "header from 0": "0,1,2\n" + COMMAS,
    "numeric header": "job,1,2,3\n" + rows("{i},{},{},{}"),
    "numeric header, any numbers": "job,10,20,30\n" + rows("{name},{},{},{}"),
    "numeric header, empty corner": ",1,2,3\n" + rows("{name},{},{},{}"),
    "numeric header, unknown corner": "Pezzo;1;2;3\n" + rows("P{i};{};{};{}"),
    "numeric header, spaced": "   1 2 3\n" + rows("J{i} {} {} {}"),
    "numeric header and ids, spaced": "   1 2 3\n" + rows("{i} {} {} {}"),
    "numeric header under a merged cell": "Job,Machine,,\n,1,2,3\n" + rows("{i},{},{},{}"),
    "header without a corner": "Cut,Weld,Paint\n" + rows("{name},{},{},{}"),
    "spaced names": "Job Cut Weld Paint\n" + rows("{name} {} {} {}"),
    "spaced series": "Machine 1 Machine 2 Machine 3\n" + rows("Job {i} {} {} {}"),
    "spaced series, with a corner": "Job  Machine 1  Machine 2  Machine 3\n" + rows("Job {i}: {} {} {}"),
    "orders as names": rows("Order {i} {} {} {}"),
    "labels with colons, commas": "M1: 14, 47, 21, 54\nM2: 25, 58, 32, 15\nM3: 36, 19, 43, 26\n",
    "tabs that align": "Frame\t\t14\t25\t36\nDoor\t\t47\t58\t19\nLongername\t21\t32\t43\nShelf\t\t54\t15\t26\n",
    "markdown": "| job | M1 | M2 | M3 |\n|---|---|---|---|\n" + rows("| J{i} | {} | {} | {} |"),
    "python list": f"times = {TIMES}\n",
    "python list on lines": "[\n" + rows("  [{}, {}, {}],") + "]\n",
    "matlab matrix": "P = [14 25 36; 47 58 19;\n 21 32 43; 54 15 26];\n",
    "away from the corner": ",,,,\n,,job,M1,M2,M3\n" + rows(",,J{i},{},{},{}"),
    "sep line": "sep=;\n" + COMMAS.replace(",", ";"),
    "full width": COMMAS.translate({ord(each): ord(each) + 0xFEE0 for each in "0123456789,"}),
    "comments": "// 2 shifts\n% 7 8 9\n" + rows("{} {} {} # job {i}") + "# 1 2 3\n",
    "title with numbers": "Week 14\nLine 2 of 3\n" + BARE,
    "title in cells": "Week,14,,\nPrinted,2024-03-01,,\n,,,\n" + NAMED,
    "units row": "job,Cut,Weld,Paint\n,min,min,min\n" + rows("{name},{},{},{}"),
    "empty rows": NAMED.replace("\n", "\n,,,\n"),
    "size": "4 3\n" + BARE,
    "size in a csv": "4,3,\n" + COMMAS,
    "size with spaces in a csv": "4 3\n" + COMMAS,
    "size as a product": "4 x 3\n" + TURNED,
    "size on two lines": "4\n3\n" + TURNED,
    "size with comments": "4 # jobs\n3 # machines\n" + BARE,
    "size in words": "jobs: 4\nmachines: 3\n" + TURNED,
    "size in words, machines first": "Number of machines = 3\nNumber of jobs = 4\n\nTimes:\n" + BARE,
    "size in one sentence": "3 machines, 4 jobs\n" + TURNED,
    "size in cells": "jobs,4\nmachines,3\n" + NAMED,
    "size in Chinese": "工件数：4\n机器数：3\n" + TURNED,
    "size in letters": "m=3 n=4\n" + TURNED,
    "size under a caption": "machines jobs\n3 4\n" + TURNED,
    "size, machines first, labels": "3 4\n" + NUMBERED.replace(",", " "),
    "size, machines first, pairs": "3 4\n" + rows("0 {} 1 {} 2 {}"),
    "size and ids": "4 3\n" + rows("{i} {} {} {}"),
    "size and a best value": "4 3 230\n" + BARE,
    "size after a count of instances": "1\n4 3\n" + BARE,
    "only the count of jobs": "4\n" + BARE,
    "pairs with no size": rows("1 {} 2 {} 3 {}"),
    "pairs with ids": "4 3\n" + rows("{i} 0 {} 1 {} 2 {}"),
    "pairs, time first": "4 3\n" + rows("{} 0 {} 1 {} 2"),
    "wrapped rows": "4 3\n14 47 21\n54\n25 58 32\n15\n36 19 43\n26\n",
    "wrapped pairs": "4 3\n" + rows("0 {} 1 {}\n2 {}"),
    "all on one line": "4 3\n" + BARE.replace("\n", " "),
    "one to a line": "4\n3\n" + BARE.replace(" ", "\n"),
    "routes that agree": "4 3\nTimes\n" + BARE + "Machines\n" + "1 2 3\n" * 4,
    "an operation to a line": "job,machine,time\n" + rows("J{i},Cut,{}\nJ{i},Weld,{}\nJ{i},Paint,{}"),
    "an operation to a line, bare": rows("{i} 1 {}\n{i} 2 {}\n{i} 3 {}"),
    "results in words": BARE + "Best order: 1 3 2 4\nMakespan = 230\n",
    "results in cells": NAMED + "Makespan,230,,\nTime,0.3,,\n",
    "results in a sentence": BARE + "We got 230 with 30 drops.\n",
    "results as bare numbers": BARE + "\n230\n1 3 2 4\n",
    "results after a size": "4 3\n" + TURNED + "1 3 2 4\n230\n",
    "a makespan right after": BARE + "230\n",
    "a note after": NAMED + "All times are in minutes,,,\n",
    "results beside": "job,M1,M2,M3,,Makespan,230\nJ1,14,25,36,,Order,1,3,2,4\n"
    "J2,47,58,19\nJ3,21,32,43\nJ4,54,15,26\n,,,,,Runs,9",
    "a table beside": "job,M1,M2,M3,,job,M1,M2,M3\n" + rows("J{i},{0},{1},{2},,J{i},{total},{total},{odd}"),
    "notes beside": "14,25,36,urgent\n47,58,19\n21,32,43,see 2\n54,15,26\n",
    "totals": "job,Cut,Weld,Paint,Total\n" + rows("{name},{},{},{},{total}") + "Total,136,130,124,390\n",
    "totals without names": rows("{} {} {} {total}") + "136 130 124 390\n",
    "totals without a corner": rows("{},{},{},{total}") + "136,130,124,\n",
    "totals in another language": "job,M1,M2,M3,Yht\n" + rows("J{i},{},{},{},{total}") + "Yht,136,130,124,390\n",
    "totals under ids": "job,M1,M2,M3\n" + rows("{i},{},{},{}") + "Sum,136,130,124\n",
    "totals under ids, no name": "job,M1,M2,M3\n" + rows("{i},{},{},{}") + ",136,130,124\n",
    "a subtotal": NUMBERED.replace("J3", "Subtotal,61,83,55\nJ3"),
    "due dates and weights": "job,Weight (kg),Cut,Weld,Paint,due_date\n" + rows("{name},{i},{},{},{},{odd}"),
    "due dates after a size": "4 3\njob M1 M2 M3 due\n" + rows("{i} {} {} {} {odd}"),
    "due dates in a row": ",J1,J2,J3,J4\nCut,14,47,21,54\nWeld,25,58,32,15\nPaint,36,19,43,26\nDue date,90,80,,70\n",
    "dates beside": "job,M1,M2,M3,Ship\n" + rows("J{i},{},{},{},2024-05-0{i}"),
    "machines by the corner": "Machine,Frame,Door,Lid,Shelf\nCut,14,47,21,54\nWeld,25,58,32,15\nPaint,36,19,43,26\n",
    "machines by id": "machine\\job,1,2,3,4\n1,14,47,21,54\n2,25,58,32,15\n3,36,19,43,26\n",
    "machines by a merged cell": "Machine,Job,,,\n,1,2,3,4\n1,14,47,21,54\n2,25,58,32,15\n3,36,19,43,26\n",
    "machines by their symbol": "j 1 2 3 4\np1j 14 47 21 54\np2j 25 58 32 15\np3j 36 19 43 26\n",
    "machines by a comment": "# one row per machine\n" + TURNED,
    "machines by a title": "Table 2: times of 4 jobs on 3 machines\n" + TURNED,
    "size under two comments": "# machines\n3\n# number of jobs\n4\n" + TURNED,
    "size under two words": "Machines:\n3\nJobs:\n4\n" + TURNED,
    "size with comments, machines first": "3 // machines\n4 // jobs\n" + TURNED,
    "size with one comment": "3 4 # m, n\n" + TURNED,
    "size in German": "Anzahl der Maschinen: 3\nAnzahl der Aufträge: 4\n" + TURNED,
    "size in Polish": "liczba maszyn: 3\nliczba zadań: 4\n" + TURNED,
    "size in Spanish": "Número de máquinas: 3\nNúmero de trabajos: 4\n" + TURNED,
    "due dates in German": "Auftrag;Sägen;Fräsen;Prüfen;Liefertermin\n" + rows("{i};{};{};{};{odd}"),
    "a comment on lines": "/* shop\n 2019 2020 */\n4 3\n" + BARE,
    "series of two words": "Job  Work Center 1  Work Center 2  Work Center 3\n" + rows("J{i} {} {} {}"),
    "saved twice by pandas": "Unnamed: 0,job,M1,M2,M3\n" + rows("{k},{i},{},{},{}"),
    "a job called Part": NAMED.replace("Frame", "Part"),
    "a named order above": "Order = [1, 3, 2, 4]\nM1 14 47 21 54\nM2 25 58 32 15\nM3 36 19 43 26\n",
    "json on lines": json.dumps(TIMES, indent=2),
    "numpy array": f"p = np.array({TIMES})\n",
    "numpy print, wrapped": "[" + rows(" [{} {}\n  {}]").strip() + "]\n",
    "python list with comments": "p = [\n" + rows("  [{}, {}, {}],  # job {i}") + "]\n",
    "python dict": "p = {\n" + rows('  "J{i}": [{}, {}, {}],') + "}\n",
    "a list for each machine": "M1 = [14, 47, 21, 54]\nM2 = [25, 58, 32, 15]\nM3 = [36, 19, 43, 26]\n",
    "pairs in brackets": "4 3\n" + rows("(0,{}) (1,{}) (2,{})"),
    "r matrix": "     [,1] [,2] [,3]\n" + rows("[{i},]   {}   {}   {}"),
    "latex": "Job & M1 & M2 & M3 \\\\\n\\hline\n" + rows("J{i} & {} & {} & {} \\\\"),
    "machine tools": "工件,车床,铣床,磨床\n" + rows("{name},{},{},{}"),
    "machine tools, no names": "车床,铣床,磨床\n" + COMMAS,
    "machine tools down the side": "工件,A,B,C,D\n车床,14,47,21,54\n铣床,25,58,32,15\n磨床,36,19,43,26\n",
    "dashes for units": "job;Cut;Weld;Paint\n-;-;-;-\n" + rows("{name};{};{};{}"),
    "dashes for units, a note beside": "job,Cut,Weld,Paint,note\n,-,-,-,ok\n" + rows("{name},{},{},{},ok"),
    "due dates and weights in a table": "4 3\n" + BARE + "Reldue\n" + rows("-1 {odd} -1 {i}"),
    "size and a name": "4 3 my shop\n" + TURNED,
    "a name and the size": "demo_1,4,3\n" + TURNED.replace(" ", ","),
    "due dates under the table": "4 3\n" + BARE + "90 200 150 170\n",
    "an id and a due date above each job": "4 3\n" + rows("{k}\n1{odd}\n{} {} {}"),
    "an id and a due date below each job": "4\n3\n873654221\n" + rows("{} {} {}\n{i} 1{odd}"),
    "an answer under the table": "4 3\n" + BARE + "\nneh:\n230\n1 3 2 4\n",
    "release dates of 0": "4 3\n" + BARE + "Release dates\n0 0 0 0\n",
    "an order as wide as the table": "M1 14 47 21 54\nM2 25 58 32 15\nM3 36 19 43 26\nReihenfolge 1 3 2 4\n",
}

# Their ids could be times, or their corner word could name the numbers along the top.
DOUBTED = ("name and id", "ids under a hash")

# The text, and what the refusal must say.
FAULTS = {
    "empty first cell": (COMMAS.replace("14", ""), "Line 1, column 1.*J1.*M1.*empty"),
    "empty cell ends the first row": (COMMAS.replace("36", ""), "Line 1"),
    "empty cell starts the last row": (COMMAS.replace("54", ""), "Line 4, column 1.*empty"),
    "empty last cell": (COMMAS.replace("26", ""), "Line 4, column 3.*empty"),
    "short first row under a header": ("Cut,Weld,Paint\n2,3,\n4,5,6\n7,8,9\n", "Line 2, column 3.*Paint"),
    "last row with one time": (NAMED.replace("15,26", ","), "Shelf.*Weld.*empty"),
    "last bare row with one time": (COMMAS.replace("15,26", ","), "Line 4"),
    "first row with one time": (NAMED.replace("25,36", ","), "Frame.*Weld.*empty"),
    "last row with no time": (NUMBERED.replace("54,15,26", ",,"), "J4.*M1.*empty"),
    "last named row with no time": (NAMED.replace("54,15,26", ",,"), "Shelf.*Cut.*empty"),
    "first row with no time": (NAMED.replace("14,25,36", ",,"), "Frame.*Cut.*empty"),
    "middle row with no time": (NAMED.replace("21,32,43", ",,"), "Big lid.*Cut.*empty"),
    "last column with one time": ("job,Cut,Weld\nA,1,\nB,3,4\nC,5,\n", "Line 2, column 3.*A.*Weld.*empty"),
    "last column with no time": ("job,Cut,Weld,Paint\nA,1,2,\nB,3,4,\n", "A.*Paint.*empty"),
    "first column with no time": ("job,M1,M2,M3\nA,,2,7\nB,,4,8\n", "A.*M1.*empty"),
    "typo in the first cell": (COMMAS.replace("14", "l4"), "Line 1, column 1.*not a number"),
    "typo in the first cell, spaced": (BARE.replace("14", "l4"), "Line 1, column 1.*not a number"),
    "typo starts the last row": (BARE.replace("54", "5a"), "Line 4, column 1.*not a number"),
    "typo in the last cell": (BARE.replace("26", "2b"), "Line 4.*not a number"),
    "typo in the first time": (NAMED.replace("14", "l4"), "Frame.*Cut.*not a number"),
    "a row of dashes": (COMMAS.replace("54,15,26", "-,-,-"), "Line 4"),
    "units in the last column": ("job,Cut,Weld\nA,1,2 h\nB,3,4 h\n", "not a number: '2 h'"),
    "units in the first column": ("job,Cut,Weld\nA,1 h,2\nB,3 h,4\n", "not a number: '1 h'"),
    "a power": (COMMAS.replace("58", "5²"), "Line 2, column 2"),
    "short row": (BARE.replace(" 58", ""), "Line 2.*2 times.*3"),
    "short named row": (rows("{name} {} {} {}").replace(" 15 26", ""), "Line 4"),
    "long row": (COMMAS.replace("58", "5,8"), "Line 2.*4 times.*3"),
    "decimal commas between commas": ("job,M1,M2\nA,1,5,2,5\nB,3,5,4,5\n", "Line 2.*4 times.*2"),
    "a row too many": ("3 3\n" + BARE, "9 times, but 12"),
    "a row too few": ("jobs: 5\nmachines: 3\n" + NAMED, "15 times, but 12"),
    "pairs cut in half": ("4 3\n0 14 1 25 2 36\n0 47 1 58 2 19\n", "12 times"),
    "a machine twice": ("4 3\n" + rows("0 {} 1 {} 2 {}").replace("1 58", "0 58"), "Line 3"),
    "job shop with no size": ("0 4 1 5 2 6\n1 3 0 7 2 2\n", "Line 2.*job shop"),
    "job shop in brackets": ("[(0, 4), (1, 5), (2, 6)]\n[(1, 3), (0, 7), (2, 2)]\n", "Line 2.*job shop"),
    "a time on a line of its own": (json.dumps(TIMES, indent=2).replace("58", "-58"), "Line"),
    "job shop with routes": ("4 3\nTimes\n" + BARE + "Machines\n" + "1 2 3\n2 1 3\n" * 2, "Line 9.*job shop"),
    "job shop in a list": ("job,machine,time\nA,Cut,1\nA,Weld,2\nB,Weld,3\nB,Cut,4\n", "job shop"),
    "an operation is missing": ("job,machine,time\nA,Cut,1\nA,Weld,2\nB,Cut,4\n", "B.*Weld.*empty"),
    "thousands or decimals": ("1,200\t850\n640\t2,500\n", "Line 1, column 1.*1,200.*decimal mark"),
    "thousands or decimals, points": ("1.200;850\n640;2.500\n", "1.200.*decimal mark"),
    "too large": ("1 1e30\n2 3\n", "Line 1, column 2.*too large"),
    "prose": ("Dear all,\nwe meet at 5 in room 12.\n", "No table"),
    "header only": ("job,M1,M2\n", "No table"),
    "nothing": (" \n\n", "empty"),
}


@pytest.fixture
def read(tmp_path):
    def read(text, many=False, **switches):
        (tmp_path / "shop.txt").write_bytes(text if isinstance(text, bytes) else text.encode())
        return (iwd.read_instances if many else iwd.read_instance)(tmp_path / "shop.txt", **switches)

    return read


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_times(read, layout, recwarn):
    (instance,) = read(LAYOUTS[layout], many=True)
    assert len(recwarn) == (layout in DOUBTED)
    assert instance.times.tolist() == TIMES
    assert instance.notes
    assert instance.best_known is None


# Without one of its lines, "one to a line" is a sound table of one machine.
@pytest.mark.parametrize("layout", [layout for layout in LAYOUTS if layout != "one to a line"])
def test_no_layout_reads_with_a_time_spoilt_in_a_corner_or_the_middle(layout):
    for time, spoilt in product(["14", "36", "54", "26", "58"], ["", "x", "n/a", "-5", "1O"]):
        for place in list(re.finditer(rf"(?<![\d-]){time}(?!\d)", LAYOUTS[layout]))[-1:]:
            text = LAYOUTS[layout][: place.start()] + spoilt + LAYOUTS[layout][place.end() :]
            with pytest.raises(iwd.InputError):
                entries_in(text.encode(), "shop", Switches())[0].read()


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_refused_with_its_place(read, fault):
    text, message = FAULTS[fault]
    with pytest.raises(iwd.InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("layout", "first_job", "first_machine"),
    [
        ("id and name", "Frame", "Cut"),
        ("spaced names", "Frame", "Cut"),
        ("spaced series", "Job 1", "Machine 1"),
        ("units row", "Frame", "Cut"),
        ("header without a corner", "Frame", "Cut"),
        ("machines by the corner", "Frame", "Cut"),
        ("an operation to a line", "J1", "Cut"),
        ("labels with colons, commas", "J1", "M1"),
    ],
)
def test_names_are_kept(read, layout, first_job, first_machine):
    instance = read(LAYOUTS[layout])
    assert (instance.job_names[0], instance.machine_names[0]) == (first_job, first_machine)


@pytest.mark.parametrize(
    ("text", "note", "guessed", "switch", "switched"),
    [
        (
            "7 2\n5 9\n6 4\n",
            "Nothing in the file",
            [[7, 2], [5, 9], [6, 4]],
            {"rows": "machines"},
            [[7, 5, 6], [2, 9, 4]],
        ),
        ("1 7\n2 5\n3 6\n", "as ids", [[7], [5], [6]], {"id_column": False}, [[1, 7], [2, 5], [3, 6]]),
        ("1 7\n2 5\n", "Nothing in the file", [[1, 7], [2, 5]], {"id_column": True}, [[7], [5]]),
        ("2 2\n7 4\n5 9\n", "could be a row", [[7, 4], [5, 9]], {"header": False}, [[2, 2], [7, 4], [5, 9]]),
        ("1 2\n7 4\n", "Nothing in the file", [[1, 2], [7, 4]], {"header": True}, [[7, 4]]),
        ("0 1 2\n7 4 9\n", "names of the columns", [[7, 4, 9]], {"header": False}, [[0, 1, 2], [7, 4, 9]]),
        ("Cut,Weight\n7,4\n5,9\n", "left out", [[7], [5]], {"keep_extras": True}, [[7, 4], [5, 9]]),
        ("1,200;7\n5;9\n", "read as 1.2", [[1.2, 7], [5, 9]], {"decimal": "."}, [[1200, 7], [5, 9]]),
        ('"1,200",7\n5,9\n', "read as 1200", [[1200, 7], [5, 9]], {"decimal": ","}, [[1.2, 7], [5, 9]]),
    ],
)
def test_a_guess_is_noted_and_has_a_switch(read, text, note, guessed, switch, switched):
    instance = read(text)
    assert instance.times.tolist() == guessed
    assert any(note in each for each in instance.notes)
    assert read(text, **switch).times.tolist() == switched


@pytest.mark.parametrize(
    ("text", "times"),
    [
        ("1.234,5;2.000\n7;0,25\n", [[1234.5, 2000], [7, 0.25]]),
        ("1,234.5\t2,000\n7\t.25\n", [[1234.5, 2000], [7, 0.25]]),
        ("1 234,5;2\u00a0000\n7;2,5e-1\n", [[1234.5, 2000], [7, 0.25]]),
        ("6,1 9,0\n0,9 0,8\n", [[6.1, 9], [0.9, 0.8]]),
        ("100 200 300\n400 500 650\n", [[100, 200, 300], [400, 500, 650]]),
        ("1000000000000000001,3\n5,7\n", [[10**18 + 1, 3], [5, 7]]),
        ("M1,M2\n2,2\n7,4\n5,9\n", [[2, 2], [7, 4], [5, 9]]),
        ("7\n4\n5\n", [[7], [4], [5]]),
        ("job,Cut\nA,7\nB,4\n", [[7], [4]]),
        ("1,2\n3,4\n", [[1, 2], [3, 4]]),
        ("7 4 5\n", [[7, 4, 5]]),
        ("2 2 4242 30 20\n7 4\n5 9\n", [[7, 5], [4, 9]]),
        ("2 2 873654221\n7 4\n5 9\n", [[7, 5], [4, 9]]),
        ("[(1, 5), (2, 3)]\n", [[1, 5], [2, 3]]),
        ("5 9 8\n9 3 10\n7 4 6\n\n1 3 2\n", [[5, 9, 8], [9, 3, 10], [7, 4, 6]]),
    ],
)
def test_numbers_and_small_shapes(read, text, times):
    assert read(text).times.tolist() == times


@pytest.mark.parametrize(
    "text",
    [
        f"4 3\n{BARE}2 2\n7 4\n5 9\n",
        f"4 3\n{rows('J{i} {} {} {}')}2 2\nJ1 7 4\nJ2 5 9\n",
        f"{BARE}\n7 4\n5 9\n",
        f"Instance 1\n{BARE}Instance 2\n7 4\n5 9\n",
        f"{NAMED}\nAfternoon\njob,Cut,Weld\nA,7,4\nB,5,9\n",
        f"{NUMBERED}job,M1,M2\nJ1,7,4\nJ2,5,9\n",
    ],
)
def test_several_instances(read, text):
    first, second = read(text, many=True)
    assert (first.times.tolist(), second.times.tolist()) == (TIMES, [[7, 4], [5, 9]])
    assert first.name != second.name
    assert any("2 tables" in note for note in read(text).notes)


@pytest.mark.parametrize(
    ("text", "switches", "note"),
    [
        ("Job,Cut,Sew\nA,5,1\nB,2,6\nC,9,7\n", {}, "corner cell says 'Job'"),
        ("5 3\n" + rows("{i} {} {} {}"), {"id_column": True}, "15 times, but 12"),
    ],
)
def test_an_oddity_is_noted(read, text, switches, note):
    assert any(re.search(note, each) for each in read(text, **switches).notes)


def test_a_switch_is_checked(read):
    assert read("1 7\n2 5\n", id_column=np.True_).times.tolist() == [[7], [5]]
    for name, value in product(["rows", "header", "id_column", "keep_extras", "decimal", "encoding"], [[], np.ones(2)]):
        with pytest.raises(iwd.InputError, match=name):
            read(BARE, **{name: value})


def test_a_faulty_later_table_is_refused_only_if_it_has_a_size(read):
    (only,) = read(f"{NAMED}\nRuns\nseed,drops,found\n1,30,\n2,30,231\n3,30,230\n", many=True)
    assert "left out" in only.notes[-1]
    with pytest.raises(iwd.InputError, match="Line 6"):
        read(f"4 3\n{BARE}\n3 4\n1 2 3 4\n".replace("\n\n", "\n"), many=True)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("车削", "gbk"),
        ("车削", "utf-16"),
        ("Größe", "utf-16-be"),
        ("Größe", "utf-32"),
        ("Größe", "cp1252"),
        ("Сварка", "cp1251"),
        ("Składanie", "cp1250"),
    ],
)
def test_encodings(read, name, encoding):
    instance = read(NAMED.replace("Weld", name).encode(encoding))
    assert (instance.machine_names[1], instance.times.tolist()) == (name, TIMES)


def test_the_encoding_can_be_given(read):
    assert read(NAMED.replace("Weld", "焊接").encode("big5"), encoding="big5").machine_names[1] == "焊接"
    with pytest.raises(iwd.InputError, match="encoding 'klingon'"):
        read(NAMED, encoding="klingon")
