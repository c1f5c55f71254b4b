"""Reads the small table that a student types."""

from iwdcore._errors import refusal, well_formed
from iwdcore.problem._instance import Instance
from iwdcore.problem._typed_times import typed_rows
from iwdcore.problem.reading._contents import entries_in
from iwdcore.problem.reading._switches import Switches

MAX_CHARACTERS = 1500  # it travels in the address
_NAME = "typed"


def read_typed(text: str, rows: str) -> tuple[Instance, list[str]]:
    """The instance and the guesses made. `rows` says whether a line is one of the "jobs" or of the "machines".

    Bare numbers are all times: in a small table, 1, 2, 3 down a column or a first line like a size is mere chance.
    Anything else is read as a file would be.
    """
    if not text.strip():
        raise refusal("methods.page.empty")
    if len(text) > MAX_CHARACTERS:
        raise refusal("methods.page.too_long", limit=MAX_CHARACTERS)
    has_words = any(map(str.isalpha, text))
    numbers = [] if has_words else typed_rows(text)
    if numbers and not any(isinstance(time, str) for row in numbers for time in row):
        for line, row in enumerate(numbers, 1):
            if len(row) != len(numbers[0]):
                raise refusal("methods.page.ragged", line=line, found=len(row), expected=len(numbers[0]))
        instance = Instance(numbers if rows == "jobs" else list(zip(*numbers, strict=True)), name=_NAME)
        return instance, list(instance.notes)
    reading = entries_in(well_formed(text).encode(), _NAME, Switches(rows=rows))[0].examine()
    return reading.instance, [*(doubt.reason for doubt in reading.doubts), *reading.instance.notes]
