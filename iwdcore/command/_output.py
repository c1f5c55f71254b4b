"""What the command prints and writes."""

import errno
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tqdm import tqdm

from iwdcore._errors import InputError, refusal
from iwdcore.problem._sheets import csv_bytes, xlsx_bytes

if TYPE_CHECKING:
    import pandas as pd

_OTHER_FORMATS = (".xls", ".xlsm", ".xlsb", ".ods", ".numbers")  # a spreadsheet would not expect text in these


def _cannot_write(path: object, reason: object) -> InputError:
    return refusal("errors.command.write", path=str(path), reason=reason)


def printable(text: str) -> str:
    """The bytes of a file name that is not UTF-8 arrive as lone surrogates, which no stream takes."""
    return text.encode(errors="backslashreplace").decode()


def say(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


def show(text: str) -> None:
    """To standard output. A reader that has gone, like `head`, is no fault."""
    try:
        print(printable(text), flush=True)
    except OSError as error:
        with suppress(OSError):
            sys.stdout.close()  # or Python would try the same write again on exit
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is how Windows says so
            raise _cannot_write("standard output", error.strerror) from None


@contextmanager
def progress_bar() -> Iterator[Callable[[float], object]]:
    """A bar on standard error, if that is a terminal, for work that takes more than a second."""
    layout = "{percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
    with tqdm(total=100, delay=1, leave=False, disable=None, bar_format=layout) as bar:
        yield lambda share: bar.update(int(100 * share) - bar.n)


def check_target(target: Path, inputs: Iterable[str | Path]) -> None:
    """Refuse a file that could not be written after the runs, or that is one of `inputs`. Changes nothing."""
    for source in inputs:
        if os.path.isfile(target) and os.path.isfile(source) and target.samefile(source):
            raise refusal("command.overwrite", target=str(target), source=str(source))
    if target.suffix.lower() in _OTHER_FORMATS:
        raise refusal("command.format", suffix=target.suffix)
    try:
        if not target.exists():
            file = Path(os.path.realpath(target))  # a link may lead to a file that is yet to be made
            file.touch(exist_ok=False)
            file.unlink()
        elif target.is_file() or target.is_dir():  # to open a pipe would end it for its reader
            target.open("ab").close()
    except (OSError, ValueError) as error:
        raise _cannot_write(target, getattr(error, "strerror", error)) from None


def show_table(table: "pd.DataFrame", target: Path | None) -> None:
    """Printed first, so that a file that cannot be written loses no work."""
    formats: dict[Any, Any] = {"seconds": "{:.4f}".format}
    show(table.to_string(index=False, float_format="{:.2f}".format, formatters=formats, na_rep="-"))
    if target:
        rows = [list(table.columns), *table.astype(object).where(table.notna(), None).itertuples(index=False)]
        try:
            target.write_bytes(xlsx_bytes({"results": rows}) if target.suffix.lower() == ".xlsx" else csv_bytes(rows))
        except OSError as error:
            raise _cannot_write(target, error.strerror) from None
