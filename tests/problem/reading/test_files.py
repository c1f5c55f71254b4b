"""The samples, the public files, workbooks, the limits, and the properties of reading and writing."""

import csv
import gzip
import io
import os
import random
import re
import subprocess
import sys
import zipfile
from contextlib import suppress
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook

import iwdcore as iwd
from iwdcore._texts import Message, translate
from iwdcore.problem._sheets import csv_bytes, xlsx_bytes
from iwdcore.problem._writing import instance_bytes
from iwdcore.problem.reading._contents import entries_in
from iwdcore.problem.reading._sheet import MAX_BYTES
from iwdcore.problem.reading._switches import CHOICES, Switches
from tests.problem.reading.test_grammars import FORMATS
from tests.problem.reading.test_layouts import LAYOUTS

SAMPLES = Path(__file__).parents[2] / "samples"
EXPECTED = [
    row | {"file": folder + row["file"]}
    for folder in ("", "field/")
    for row in csv.DictReader((SAMPLES / folder / "expected.csv").read_text(encoding="utf-8").splitlines())
]
TABLE = [["job", "Cut", "Weld"], ["A", 4, 5], ["B", 6, 7.5]]


def read(data, **switches):
    return entries_in(data, "shop", Switches(**switches))[0].read()


def workbook(hidden=(), **sheets):
    book, out = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def repacked(data, change, part="xl/worksheets/sheet1.xml"):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return out.getvalue()


def ods(rows, between=""):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    body = between.join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="Shop">{body}'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return out.getvalue()


def identity_makespan(instance):
    return iwd.makespan(instance, range(instance.n_jobs))


@pytest.mark.filterwarnings("error", "ignore:size_then_jobs.*more machines")
@pytest.mark.parametrize("row", [row for row in EXPECTED if row["outcome"] == "reads"], ids=lambda row: row["file"])
def test_a_sample_reads(row):
    first, *rest = iwd.read_instances(SAMPLES / row["file"])
    found = (first.n_jobs, first.n_machines, identity_makespan(first), len(rest) + 1)
    assert list(map(str, found)) == [row[key] for key in ("jobs", "machines", "identity_makespan", "instances")]
    assert first == iwd.read_instance(str(SAMPLES / row["file"]))
    assert all(isinstance(note, Message) and translate(note, "zh") != note for note in first.notes)


@pytest.mark.parametrize(
    ("file", "message"),
    [
        ("empty_cell.csv", "Line 3, column 2.*job B on machine M1 is empty.*still waits its turn"),
        ("negative.csv", "Line 3, column 2.*job B on machine M1 is negative: -3"),
        ("job_shop.txt", "Line 3.*different orders.*job shop"),
        ("cut_short.txt", "15 times, but 8 were found"),
        ("field/factory_count_line.txt", "^Line 2: A lone number"),
        ("absent.csv", "no file .*absent.csv"),
        ("", "cannot be read"),
    ],
)
def test_a_sample_is_refused(file, message):
    with pytest.raises(iwd.InputError, match=message):
        iwd.read_instance(SAMPLES / file)


def test_labels_survive():
    assert iwd.read_instance(SAMPLES / "chinese_gbk.csv").machine_names == ("机器1", "机器2", "机器3")
    assert iwd.read_instance(SAMPLES / "decimal_comma.csv").machine_names == ("Säge", "Fräse", "Lack")
    assert iwd.read_instance(SAMPLES / "markup_labels.csv").job_names == ("=1+1", "**bold**", "<i>x</i>")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "gb18030"])
@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_a_sample_saved_in_another_way_reads_the_same(encoding, separator, line_end):
    for file in ("labelled.csv", "bare.csv", "machines_in_rows.csv", "chinese_gbk.csv"):
        text = line_end.join((SAMPLES / file).read_text(encoding="gbk").splitlines()).replace(",", separator)
        assert read(text.encode(encoding)) == iwd.read_instance(SAMPLES / file)


@pytest.mark.filterwarnings("error")
def test_the_public_files(reference):
    facts = {row["name"]: row for row in csv.DictReader((reference / "best_known.csv").read_text().splitlines())}
    library = {each.name.lower(): each for each in iwd.read_instances(reference / "flowshop1.txt")}
    taillard = {f"ta{at:03}": each for at, each in enumerate(iwd.read_instances(reference / "tai20_5.txt"), 1)}
    assert (len(library), len(taillard)) == (31, 10)
    assert (library.pop("hel1").times.shape, library.pop("hel2").times.shape) == ((100, 10), (20, 10))
    for name, instance in (library | taillard).items():
        assert instance == iwd.load_instance(name)
        assert identity_makespan(instance) == int(facts[name]["identity_makespan"])
        assert instance.best_known is None
    for file in reference.glob("VFR*.txt"):
        pairs = [list(map(int, line.split())) for line in file.read_text().splitlines()[1:] if line.strip()]
        assert iwd.read_instance(file).times.tolist() == [row[1::2] for row in pairs]


def test_a_workbook_with_several_sheets():
    data = workbook(
        Notes=[["Read me"]], Old=TABLE, Monday=TABLE, Friday=[[], [None, 9, 8], [None, 7, 5]], hidden=["Old"]
    )
    monday, friday = (entry.read() for entry in entries_in(data, "shop", Switches()))
    assert (monday.name, monday.times.tolist()) == ("Monday", [[4, 5], [6, 7.5]])
    assert (friday.name, friday.times.tolist()) == ("Friday", [[9, 8], [7, 5]])
    assert all(any(sheet in note for note in monday.notes) for sheet in ("Notes", "Old"))


def test_xls_and_ods_read_like_xlsx():
    old = iwd.read_instance(SAMPLES / "labelled.xls")
    assert old == iwd.read_instance(SAMPLES / "labelled.xlsx")
    assert "The hidden sheet Old was ignored." in old.notes
    assert read(ods(TABLE)) == read(workbook(Shop=TABLE))
    with pytest.raises(iwd.InputError, match=r"Sheet Shop, cell C3.*negative"):
        read(ods([*TABLE[:2], ["B", 6, -1]]))


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
def test_a_file_name_that_is_not_utf8_gives_a_name_that_can_be_printed(tmp_path):
    file = tmp_path / os.fsdecode(b"S\xe4ge.csv")
    with pytest.raises(iwd.InputError, match="S\ufffdge"):
        iwd.read_instance(file)
    iwd.write_instance("car1", file)
    assert iwd.read_instance(file).name == "S\ufffdge"


def test_a_formula_gives_its_saved_value_or_is_refused():
    unsaved = workbook(Shop=[[*TABLE[0], "Total"], ["A", 4, "=B2+1", "=SUM(B2:C2)"], [*TABLE[2], "=SUM(B3:C3)"]])
    with pytest.raises(iwd.InputError, match=r"Sheet Shop, cell C2.*job A on machine Weld is a formula"):
        read(unsaved)
    saved = repacked(unsaved, lambda xml: re.sub(rb"(B2\+1</f>)<v ?/?>(</v>)?", rb"\1<v>0.30000000000000004</v>", xml))
    assert read(saved).times.tolist() == [[4, 0.3], [6, 7.5]]


def test_workbook_cells():
    assert read(workbook(S=[["2,5", 1.234], ["7", 3]])).times.tolist() == [[2.5, 1.234], [7, 3]]
    assert read(workbook(S=[["job;M1;M2"], ["A;4;5"], ["B;6;7"]])).times.tolist() == [[4, 5], [6, 7]]
    with pytest.raises(iwd.InputError, match=r"cell C3.*not a number"):
        read(workbook(S=[*TABLE[:2], ["B", 6, True]]))


def table(jobs, machines):
    return "".join(
        " ".join(str(7 + (i * i + 3 * k) % 89) for k in range(machines)) + "\n" for i in range(jobs)
    ).encode()


@pytest.mark.slow
def test_the_largest_instance_and_file_read():
    assert read(table(1000, 100)).times.shape == (1000, 100)
    assert read(table(100, 1000), rows="machines").times.shape == (1000, 100)
    assert read(table(3, 3).ljust(MAX_BYTES)).times.shape == (3, 3)
    assert read(gzip.compress(table(3, 3).ljust(MAX_BYTES))).times.shape == (3, 3)


TOO_MUCH = {
    "jobs": (lambda: table(1001, 3), "1,001 jobs; the limit is 1,000"),
    "machines": (lambda: table(3, 101), "101 machines; the limit is 100"),
    "bytes": (lambda: table(3, 3).ljust(MAX_BYTES + 1), "5 MB"),
    "cells": (lambda: b"1 " * 2_000_000, "400,000 cells"),
    "lines": (lambda: b"x\n" * 30_001, "30,000 lines"),
    "columns": (lambda: b"7," * 5001, "5,000 columns"),
    "tables": (lambda: b"3 3\n7 8 9\n4 5 6\n9 9 9\n" * 1001, "1,000 tables"),
    "unpacked": (lambda: repacked(workbook(S=TABLE), lambda xml: xml + b" " * 21 * 2**20), "Unpacked.*20 MB"),
    "far row": (lambda: repacked(workbook(S=TABLE), lambda xml: xml.replace(b'r="3"', b'r="9999999999"')), "limit"),
    "gzip": (lambda: gzip.compress(table(3, 3).ljust(MAX_BYTES + 1)), "Unpacked.*5 MB"),
    "gzip cut short": (lambda: gzip.compress(table(3, 3))[:-9], "gzip file is damaged"),
    "gzip twice": (lambda: gzip.compress(gzip.compress(table(3, 3))), "neither plain text"),
    "far cell": (lambda: ods(TABLE, '<table:table-row table:number-rows-repeated="500000"/>'), "limit"),
    "old workbook": (lambda: b"\xd0\xcf\x11\xe0" + bytes(100), "Save it as CSV or xlsx"),
}


@pytest.mark.parametrize("case", TOO_MUCH)
def test_past_a_limit_comes_a_refusal(case):
    make, message = TOO_MUCH[case]
    with pytest.raises(iwd.InputError, match=message):
        read(make())


def test_bad_arguments_are_refused(tmp_path):
    for call in (
        lambda: iwd.read_instance(SAMPLES / "bare.csv", rows="columns"),
        lambda: iwd.read_instance(SAMPLES / "bare.csv", decimal=";"),
        lambda: iwd.read_instance(None),
        lambda: iwd.read_instance("a\0b"),
        lambda: iwd.write_instance("car1", tmp_path / "car1.json"),
        lambda: iwd.write_instance("car1", tmp_path / "absent" / "car1.csv"),
    ):
        with pytest.raises(iwd.InputError):
            call()


@pytest.mark.parametrize("suffix", [".csv", ".XLSX"])
def test_a_written_file_has_the_times_but_no_best_known_value(tmp_path, suffix):
    iwd.write_instance("car1", tmp_path / f"car1{suffix}")
    again = iwd.read_instance(tmp_path / f"car1{suffix}")
    assert (again, again.name, again.best_known) == (iwd.load_instance("car1"), "car1", None)


def test_a_written_label_is_never_a_formula():
    instance = iwd.read_instance(SAMPLES / "markup_labels.csv")
    assert instance_bytes(instance, ".csv").decode("utf-8-sig").splitlines()[:2] == [
        "job,<b>Cut</b>,$Weld$",
        "'=1+1,22,46",
    ]
    cell = load_workbook(io.BytesIO(instance_bytes(instance, ".xlsx"))).active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


AWKWARD = ["", " a ", "7", "1,5", "Total", "due", "J1", "M1", "# x", "=1+1", "'=x", "-3", 'a"b', "a\nb", "a;b", "工件"]
LABELS = st.sampled_from(AWKWARD) | st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]), max_size=6)
TIMES = [
    st.integers(0, 9),
    st.integers(0, 10**17),
    st.decimals(0, 10**6, places=3),
    st.decimals(0, Decimal("0.001"), places=15),
]


@st.composite
def instances(draw):
    def some(items, count):
        return st.lists(items, min_size=count, max_size=count)

    n, m, times = draw(st.integers(1, 5)), draw(st.integers(1, 4)), draw(st.sampled_from(TIMES))
    jobs, machines = draw(st.none() | some(LABELS, n)), draw(st.none() | some(LABELS, m))
    return iwd.Instance(draw(some(some(times, m), n)), job_names=jobs, machine_names=machines)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@settings(max_examples=50)
@given(instance=instances())
@example(instance=iwd.Instance([[1, 2, 3], [4, 5, 9]], job_names=["M1", "Total"], machine_names=["J1", "J2", ""]))
def test_write_then_read_gives_the_same_instance(suffix, instance):
    (entry,) = entries_in(instance_bytes(instance, suffix), "shop", Switches())
    assert entry.examine() == (instance, ())


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_written_file_with_a_plain_corner_has_no_doubt_about_its_ids(suffix):
    rows = [["job", "Cut", "p = [|", "Paint"], ["12", 4, 5, 7], ["7", 6, 17, 3]]
    data = csv_bytes(rows) if suffix == ".csv" else xlsx_bytes({"times": rows})  # as the first release wrote it
    instance, doubts = entries_in(data, "shop", Switches())[0].examine()
    assert (instance.job_names, instance.times.tolist(), doubts) == (("12", "7"), [[4, 5, 7], [6, 17, 3]], ())


def read_or_refuse(data, **switches):
    with suppress(iwd.InputError):
        for entry in entries_in(data, "shop", Switches(**switches)):
            assert isinstance(entry.read(), iwd.Instance)


@settings(max_examples=200)
@given(st.binary() | st.text('0123456789 ,;.\t\n"#-e[]JM:').map(str.encode))
def test_arbitrary_bytes_give_an_instance_or_a_refusal(data):
    read_or_refuse(data)


def mutated(data, rng):
    pieces = [b"", b"\n", b"\n\n", b",", b" ", b'"', b"0", b"1", b"2 2\n", b"Total", b"job", b"\xff", b"e999", b"\t"]
    pieces += [b";", b"|", b":", b":=", b"[", b"]", b"{}", b"[]", b"null"]
    for _ in range(rng.randint(1, 5)):
        at, source = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        piece = rng.choice([*pieces, data[source : source + rng.randrange(30)]])
        data = data[:at] + piece + data[at + rng.choice([0, 1, 1, 3, 12, 60]) :]
    return data


@pytest.mark.slow
def test_mutated_files_give_an_instance_or_a_refusal():
    rng = random.Random(1)
    originals = [(SAMPLES / row["file"]).read_bytes() for row in EXPECTED]
    originals += [text.encode() for text in (*LAYOUTS.values(), *FORMATS.values())]
    for _ in range(1500):
        switches = {name: rng.choice(choices) for name, choices in CHOICES.items() if rng.random() < 0.15}
        read_or_refuse(mutated(rng.choice(originals), rng), **switches)


def test_mutated_workbooks_give_an_instance_or_a_refusal():
    rng, original = random.Random(1), (SAMPLES / "labelled.xlsx").read_bytes()
    parts = zipfile.ZipFile(io.BytesIO(original)).namelist() + ["xl/worksheets/sheet1.xml"] * 10
    for _ in range(150):
        read_or_refuse(repacked(original, lambda xml: mutated(xml, rng), rng.choice(parts)))


def test_reading_text_leaves_the_workbook_library_unloaded():
    script = (
        f"import sys, iwdcore; iwdcore.read_instance({str(SAMPLES / 'bare.csv')!r}); print('openpyxl' in sys.modules)"
    )
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=SAMPLES.parents[1])
    assert ran.stdout.strip() == "False"
