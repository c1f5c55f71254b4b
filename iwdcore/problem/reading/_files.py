"""The public functions that read a file."""

import os
import warnings
from collections.abc import Mapping
from contextlib import nullcontext, suppress
from pathlib import Path
from typing import Literal

from iwdcore._errors import InputError, ReadingWarning, refusal, shown, well_formed
from iwdcore._texts import Message
from iwdcore.problem._instance import Instance
from iwdcore.problem.reading._contents import Entry, entries_in, instance_name
from iwdcore.problem.reading._doubts import Reading
from iwdcore.problem.reading._sheet import MAX_BYTES
from iwdcore.problem.reading._switches import Role, Switches


def as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike) or path == "":
        raise refusal("reading.refuse.not_path", value=shown(path))
    return Path(os.fsdecode(path))


def _entries(path: object, switches: Switches) -> list[Entry]:
    file = as_path(path)
    try:
        with file.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise refusal("reading.refuse.missing", path=well_formed(str(file))) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise refusal("reading.refuse.unreadable", path=well_formed(str(file)), reason=reason) from None
    entries = entries_in(data, instance_name(file.name), switches)
    unknown = dict(switches.roles)
    for entry in entries if unknown else ():
        with suppress(InputError) if entry is not entries[0] else nullcontext():
            unknown = {line: role for line, role in unknown.items() if line not in entry.table().roles}
    for axis, number in unknown:
        numbers = [line.number for line in entries[0].table().roles if line.axis == axis]
        raise refusal(f"reading.refuse.no_{axis}", number=number, first=min(numbers), last=max(numbers))
    return entries


def _warned(reading: Reading) -> Instance:
    for doubt in reading.doubts:
        warnings.warn(ReadingWarning(doubt.warning(reading.instance)), stacklevel=3)
    return reading.instance


def read_instance(
    path: str | os.PathLike[str],
    *,
    rows: Literal["jobs", "machines"] | None = None,
    header: bool | None = None,
    id_column: bool | None = None,
    keep_extras: bool | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    lines: tuple[int, int] | None = None,
    row_roles: Mapping[int, Role] | None = None,
    column_roles: Mapping[int, Role] | Mapping[str, Role] | None = None,
) -> Instance:
    """The first instance in a text file or a workbook. Its `notes` list the reader's routine guesses.

    A guess that could well be wrong gives a `ReadingWarning` instead, which names the keyword that settles it.

    Say what the `rows` are, and give any row or column a role: `names`, `times`, `due_dates` or `left_out`. Rows go by
    their lines in the file and columns count from 1, as in `column_roles={1: "names"}`. The other keywords override
    one guess each: see docs/data.md.
    """
    switches = Switches(rows, header, id_column, keep_extras, decimal, encoding, lines, row_roles, column_roles)
    return _warned(_entries(path, switches)[0].examine())


def read_instances(
    path: str | os.PathLike[str],
    *,
    rows: Literal["jobs", "machines"] | None = None,
    header: bool | None = None,
    id_column: bool | None = None,
    keep_extras: bool | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    lines: tuple[int, int] | None = None,
    row_roles: Mapping[int, Role] | None = None,
    column_roles: Mapping[int, Role] | Mapping[str, Role] | None = None,
) -> list[Instance]:
    """All instances in a file, read as by `read_instance`.

    A later table that is faulty and has no size line may be one of results: it is left out, with a note on the first.
    """
    switches = Switches(rows, header, id_column, keep_extras, decimal, encoding, lines, row_roles, column_roles)
    first, *rest = _entries(path, switches)
    readings, notes = [first.examine()], []
    for entry in rest:
        try:
            readings.append(entry.examine())
        except InputError as error:
            if entry.has_size:
                raise
            notes.append(Message("reading.sheet.left_out", name=entry.name, reason=error.args[0]))
    vars(readings[0].instance)["notes"] += tuple(notes)
    return list(map(_warned, readings))
