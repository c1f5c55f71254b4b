"""LEKIN's job files: a `Job:` line, then its `Release:` and other facts, and an `Oper: machine;time;status` each."""

import re

from iwdcore._errors import shown
from iwdcore._texts import Message
from iwdcore.problem.reading._beside import left_out
from iwdcore.problem.reading._blocks import Block
from iwdcore.problem.reading._doubts import Note
from iwdcore.problem.reading._numbers import is_positive
from iwdcore.problem.reading._sheet import MAX_CELLS, Row, Sheet, check_count
from iwdcore.problem.reading._words import fold

_JOB, _OPERATION = (re.compile(rf"^[ \t]*{word}:", re.MULTILINE) for word in ("Job", "Oper"))
_CONTINUED = re.compile(r"\s[^:;]*;[^:]*")  # a further operation, with its keyword left off


def lekin_blocks(text: str) -> list[Block]:
    """Empty if the text is no such file."""
    if not (_JOB.search(text) and _OPERATION.search(text)):
        return []
    sheet, jobs, body, notes = Sheet([], ";"), dict[str, int](), list[Row](), list[Note]()
    job, due_dates = "", dict[str, str]()
    for number, line in enumerate(text.splitlines(), 1):
        key, _, value = ("Oper", "", line) if _CONTINUED.fullmatch(line) else line.partition(":")
        key, value = fold(key.strip()), value.strip()
        if key == "job":
            job = value or f"J{len(jobs) + 1}"
            if jobs.setdefault(job, number) != number:
                raise sheet.refuse(number, Message("reading.refuse.same_job", job=job))
        elif key == "oper":
            if not jobs or ";" not in value:
                raise sheet.refuse(number, Message("reading.refuse.grammar", format="LEKIN", text=shown(line.strip())))
            body.append(Row(number, [job, *map(str.strip, value.split(";")[:2])], line))
            check_count(3 * len(body), MAX_CELLS, "cells")
        elif key == "due":
            due_dates[job] = value
        elif key == "release" and is_positive(value) and not notes:
            notes.append(left_out("release", sheet.place(number)))
    for idle in sorted(jobs.keys() - {row.cells[0] for row in body}, key=jobs.__getitem__):
        raise sheet.refuse(jobs[idle], Message("reading.refuse.no_operations", job=idle))
    header = Row(0, ["job", "machine", "time"], "")
    due = [due_dates.get(job, "") for job in jobs] if any(map(is_positive, due_dates.values())) else []  # 0 is for none
    return [Block(sheet, body, body[0], body, heading=header, notes=notes, due_dates=due)] if body else []
