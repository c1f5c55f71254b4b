"""Writes an instance as a table that reads back the same."""

import os
from contextlib import suppress

from iwdcore._errors import InputError, refusal, shown, well_formed
from iwdcore.problem._catalogue import as_instance
from iwdcore.problem._instance import Instance
from iwdcore.problem._sheets import csv_bytes, xlsx_bytes
from iwdcore.problem.reading._contents import entries_in
from iwdcore.problem.reading._doubts import Reading
from iwdcore.problem.reading._exact import corner, written_rows
from iwdcore.problem.reading._files import as_path
from iwdcore.problem.reading._switches import Switches


def instance_bytes(instance: Instance, suffix: str) -> bytes:
    """A row per job under the machines' names, as `.csv` or `.xlsx`."""

    def with_corner(cell: str) -> bytes:
        rows = written_rows(instance, cell)
        return xlsx_bytes({"times": rows}) if suffix == ".xlsx" else csv_bytes(rows)

    with suppress(InputError):
        plain = with_corner("job")
        if [entry.examine() for entry in entries_in(plain, instance.name, Switches())] == [Reading(instance)]:
            return plain
    return with_corner(corner(instance))


def write_instance(instance: Instance | str, path: str | os.PathLike[str]) -> None:
    """Save the times, names and due dates as CSV or xlsx, by the suffix of `path`. `read_instance` gives them back."""
    instance, file = as_instance(instance), as_path(path)
    if file.suffix.lower() not in (".csv", ".xlsx"):
        raise refusal("reading.refuse.suffix", name=shown(file.name))
    data = instance_bytes(instance, file.suffix.lower())
    try:
        file.write_bytes(data)
    except (OSError, ValueError) as error:
        raise refusal(
            "reading.refuse.unwritable", path=well_formed(str(file)), reason=getattr(error, "strerror", error)
        ) from None
