"""The public functions that read a file."""

import os
import warnings
from pathlib import Path
from typing import Literal

from iwdcore._errors import InputError, ReadingWarning, refusal, shown, well_formed
from iwdcore._texts import Message
from iwdcore.problem._instance import Instance
from iwdcore.problem.reading._contents import Entry, entries_in, instance_name
from iwdcore.problem.reading._doubts import Reading
from iwdcore.problem.reading._sheet import MAX_BYTES
from iwdcore.problem.reading._switches import Switches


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
    return entries_in(data, instance_name(file.name), switches)


def _warned(reading: Reading) -> Instance:
    for doubt in reading.doubts:
        warnings.warn(ReadingWarning(doubt.warning(reading.instance.name)), stacklevel=3)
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
) -> Instance:
    """The first instance in a text file or a workbook. Its `notes` list the reader's routine guesses.

    A guess that could well be wrong gives a `ReadingWarning` instead, which names the keyword that settles it.

    Each keyword overrides a guess: what the `rows` are, whether a first row of numbers is a `header`, whether a first
    column of numbers is an `id_column`, the `decimal` mark and the `encoding`. `keep_extras` reads rows and columns
    that look like totals, due dates or weights as times; False confirms that they are left out. See docs/data.md.
    """
    return _warned(_entries(path, Switches(rows, header, id_column, keep_extras, decimal, encoding))[0].examine())


def read_instances(
    path: str | os.PathLike[str],
    *,
    rows: Literal["jobs", "machines"] | None = None,
    header: bool | None = None,
    id_column: bool | None = None,
    keep_extras: bool | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
) -> list[Instance]:
    """All instances in a file, read as by `read_instance`.

    A later table that is faulty and has no size line may be one of results: it is left out, with a note on the first.
    """
    first, *rest = _entries(path, Switches(rows, header, id_column, keep_extras, decimal, encoding))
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
