"""Exact times. A table is held as whole ticks of 10^-decimals, so sums neither round nor overflow."""

from collections.abc import Sequence
from decimal import Context, Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from iwdcore._errors import InputError, refusal, shown
from iwdcore._texts import Message

MAX_WHOLE_SUM = 2**62  # leaves int64 room to add two makespans
MAX_DECIMAL_SUM = 10**15  # a float gives back any decimal of 15 digits unchanged
KEPT_DECIMALS = 6  # a time is never rounded more coarsely than this
MAX_DECIMALS = 18
_EXACT = Context(prec=80)


def _decimal(value: Any, job: str, machine: str) -> Decimal:
    if isinstance(value, Decimal):
        number = value
    elif isinstance(value, Integral) and not isinstance(value, bool):
        number = Decimal(int(value))
    elif isinstance(value, Real) and not isinstance(value, bool):
        # The shortest digits that give the float back: 0.1 means one tenth.
        number = Decimal(str(value if isinstance(value, np.floating) else float(value)))
    elif value is None:
        number = Decimal("nan")
    else:
        raise refusal("errors.instance.not_number", job=job, machine=machine, value=shown(value))
    if number.is_nan():
        raise refusal("errors.instance.missing", job=job, machine=machine)
    if number.is_infinite():
        raise refusal("errors.instance.not_number", job=job, machine=machine, value=shown(value))
    if number < 0:
        raise refusal("errors.instance.negative", job=job, machine=machine, value=shown(value))
    if number >= MAX_WHOLE_SUM:
        raise refusal("errors.instance.too_large", limit=MAX_WHOLE_SUM)
    return number.normalize(_EXACT)


def to_ticks(
    rows: Sequence[Sequence[Any]], jobs: Sequence[str], machines: Sequence[str]
) -> tuple[NDArray[np.int64], int, list[str]]:
    """The table in ticks, the decimals of a tick, and a note if digits had to be dropped."""
    cells = [value for row in rows for value in row]
    decimals, notes = 0, list[str]()
    if not all(type(value) is int and value >= 0 for value in cells):
        numbers = [
            _decimal(value, job, machine)
            for job, row in zip(jobs, rows, strict=True)
            for machine, value in zip(machines, row, strict=True)
        ]
        needed = max(0, *(-int(number.as_tuple().exponent) for number in numbers))
        total = sum(map(float, numbers))
        decimals = min(needed, MAX_DECIMALS)
        while decimals > KEPT_DECIMALS and total * 10**decimals >= MAX_DECIMAL_SUM / 2:
            decimals -= 1
        if decimals < needed:
            notes.append(Message("errors.instance.rounded", decimals=decimals))
        cells = [round(number.scaleb(decimals, _EXACT)) for number in numbers]
        while decimals and not any(cell % 10 for cell in cells):  # rounding can leave a spare zero
            cells, decimals = [cell // 10 for cell in cells], decimals - 1
    limit = MAX_DECIMAL_SUM if decimals else MAX_WHOLE_SUM
    if sum(cells) >= limit:
        raise refusal("errors.instance.too_large", limit=limit / 10**decimals)
    return np.array(cells, dtype=np.int64).reshape(len(jobs), len(machines)), decimals, notes


def due_ticks(values: Sequence[Any], jobs: Sequence[str]) -> tuple[tuple[int, ...], int]:
    """Due dates in ticks of their own, and the decimals of such a tick."""
    if len(values) != len(jobs):
        raise refusal("reading.refuse.due_count", found=len(values), expected=len(jobs))
    for job, value in zip(jobs, values, strict=True):
        try:
            _decimal(value, job, "")
        except InputError:
            raise refusal("reading.refuse.due_date", job=job, value=shown("" if value is None else value)) from None
    try:
        ticks, decimals, _ = to_ticks([[value] for value in values], jobs, [""])
    except InputError:
        raise refusal("reading.refuse.due_large") from None
    return tuple(ticks[:, 0].tolist()), decimals
