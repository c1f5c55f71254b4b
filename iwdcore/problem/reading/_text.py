"""Text to rows of cells: finds the separator, and sets comments apart."""

import csv
import re
from collections.abc import Iterator
from itertools import groupby, islice

from iwdcore._errors import refusal
from iwdcore.problem._sheets import unguard
from iwdcore.problem.reading._numbers import is_number
from iwdcore.problem.reading._sheet import MAX_CELLS, MAX_LINES, Row, Sheet, check_count, make_row
from iwdcore.problem.reading._source import list_rows, without_markup

_SAMPLE_LINES, _SAMPLE_WIDTH = 300, 400
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\x1a]")
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")
_LINE_END = re.compile("\r*\n|[\r\x0b\x0c\x85\u2028\u2029]")
_DECLARED = re.compile(r'"?sep=([^\w"])"?[,;\t]*', re.IGNORECASE)
_COMMENT = re.compile(r'\s*"?(?:#(?!\d|"?\s*[,;\t|]|[A-Z/0]+[!?]|N/A)|//|%|/\*)')
_END_COMMENT = re.compile(r"(?:(?<=\d)|(?:(?<=[\]}])|(?<=\d\)))[,;]?(?! *%)) {1,40}(?:#(?![A-Z\d])|//|% )[^\t]*$")
_RULE = re.compile(r"(?=.*?(?:---|===|\+\+\+|\*\*\*|___))[-=+*_|:,;\s]+")
_JOINED = re.compile(r"([^\W\d].{0,60}?(?:[:=：]|\d(?= ))) *([-+]?\d[\d.,]{0,40})")
_SERIES = re.compile(r"(?<!\S)((?:[^\W\d]{1,20} )?[^\W\d]{1,20}) \d{1,4} +\1 \d")


def _split_spaced(line: str) -> list[str]:
    """Words between numbers form one cell, and so does each `Machine 1` of a heading."""
    cells = line.split()
    if all(map(str.isdecimal, cells)):
        return cells
    if series := _SERIES.search(line):
        return re.findall(rf"{series[1]} \d+|\S+", line)
    line = re.sub(r"^(\s*[^\W\d][^:=：]{0,60}[:=：])(?=\d)", r"\1 ", line)
    cells = [cell.strip('"') for cell in re.findall(r'"[^"]{0,200}"|\S+', line.rstrip("; "))]
    if not any(map(is_number, cells)):
        return re.split(r"\s{2,}|\t", line.strip()) if re.search(r"\w \w.*\s\s\w", line[:_SAMPLE_WIDTH]) else cells
    return [cell for number, run in groupby(cells, is_number) for cell in (run if number else [" ".join(run)])]


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return _split_spaced(line)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return line.split(separator)


def _suits(cells: list[str]) -> bool:
    """Whether a line fell into numbers, with none left stuck together."""
    numbers = [is_number(cell.strip()) for cell in cells]
    rest = (cell for cell, number in zip(cells, numbers, strict=True) if not number)
    return len(cells) > 1 and any(numbers) and not any(re.fullmatch(r"[\d.,]+[\s;,|]+\d[\d\s.,;|]*", c) for c in rest)


def _separator(lines: list[str], decimal: str | None) -> str:
    """The first of the usual separators that suits most of the lines that any of them suits."""
    sample = [line[:_SAMPLE_WIDTH] for line in lines if not _COMMENT.match(line) and re.search(r"\d", line)]
    widths = {}
    for separator in "\t;；|& ,，" if decimal == "," else "\t;；|,，& ":
        split = (_split(line, separator) for line in sample[:_SAMPLE_LINES])
        widths[separator] = [
            len(cells) for cells in split if _suits(cells) and (separator != " " or is_number(cells[-1]))
        ]
    most = max(map(len, widths.values()))
    found = next((separator for separator, suited in widths.items() if 2 * len(suited) > most), None)
    if found is None:
        return next((each for each in "\t;" if 2 * sum(each in line for line in sample) > len(sample)), " ")
    aligned = len(set(widths["\t"])) > 1 == len(set(widths[" "])) and len(widths[" "]) == most
    return " " if found == "\t" and aligned else found  # tabs that only line the columns up


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Numbered lines. A quoted cell may run over a few, and a bracketed list gives one for each of its rows."""
    lines = _LINE_END.split(text.rstrip("\r\n,;\t "), MAX_LINES)
    check_count(len(lines), MAX_LINES, "lines")
    lines, at = without_markup("\n".join(lines)).split("\n"), 0
    while at < len(lines):
        number, line, at = at + 1, lines[at], at + 1
        if line.count('"') % 2 and re.search(r'(?:^|[,;\t])"[^"]*$', line):
            closing = next((each for each in range(at, min(at + 4, len(lines))) if '"' in lines[each]), None)
            while closing is not None and re.match(r'[^"]*(?<![,;\t])"(?:[,;\t]|$)', lines[closing]):
                line, at = " ".join([line, *lines[at : closing + 1]]), closing + 1
                closing = at if line.count('"') % 2 and at < len(lines) and at < number + 200 else None
        listed = list_rows(_END_COMMENT.sub("", line).strip()) if re.search(r"[\[\]{}(]", line) else None
        yield from ((number, row) for row in ([line] if listed is None else listed))


def _cells(line: str, separator: str) -> list[str]:
    cells = _split(_END_COMMENT.sub("", line), separator)
    if separator == " " or not cells:
        return cells
    if len(cells) == 1 and all(map(is_number, line.split())):
        return line.split()
    has_times = '"' not in line and any(is_number(cell.strip()) for cell in cells[1:])
    if has_times and (joined := _JOINED.fullmatch(cells[0].strip())):  # M1: 5, 7
        cells[:1] = joined.groups()
    return [unguard(cell) if cell[:1] == "'" else cell for cell in cells]


def text_sheet(text: str, decimal: str | None) -> Sheet:
    text = _INVISIBLE.sub("", text.rstrip("\x00"))
    if 20 * text.count("\x00") < len(text):  # a few are padding
        text = text.replace("\x00", " ")
    if _BINARY.search(text):
        raise refusal("reading.refuse.not_text")
    check_count(sum(map(text.count, ",;\t|&，；")), 5 * MAX_CELLS, "cells")
    check_count(len(re.split(r"[\s;|]+|,(?=\d+,)", text, maxsplit=MAX_CELLS + 1)) - 1, MAX_CELLS, "cells")
    lines = list(islice(_lines(text), MAX_LINES + 1))
    check_count(len(lines), MAX_LINES, "lines")  # a list on one line gives many
    declared = _DECLARED.fullmatch(lines[0][1].strip(" ")) if lines else None
    separator = declared[1] if declared else _separator([line for _, line in lines], decimal)
    rows, gap, cells = [], False, 0
    for number, line in lines[bool(declared) :]:
        if _COMMENT.match(line):
            rows.append(Row(number, [], line.strip()))
        elif not _RULE.fullmatch(line) and (row := make_row(number, _cells(line, separator), gap)):
            row.text += comment[0] if (comment := _END_COMMENT.search(line)) and row.is_bare else ""
            rows.append(row)
            gap, cells = False, cells + len(row.cells)
            check_count(cells, MAX_CELLS, "cells")
        else:
            gap = True
    return Sheet(rows, separator)
