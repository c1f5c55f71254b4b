"""What a user can say about a file, in place of the reader's guesses."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from numbers import Integral
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from iwdcore._errors import refusal, shown

Role = Literal["names", "times", "due_dates", "left_out"]
Axis = Literal["row", "column"]
ROLES: tuple[Role, ...] = get_args(Role)
AXES: tuple[Axis, ...] = get_args(Axis)
CHOICES: dict[str, tuple[str | bool, ...]] = {
    "rows": ("jobs", "machines"),
    "header": (True, False),
    "id_column": (True, False),
    "keep_extras": (True, False),
    "decimal": (".", ","),
}


class Line(NamedTuple):
    """A row or a column of a table. Both count from 1."""

    axis: Axis
    number: int


class Setting(NamedTuple):
    """A value for one of the switches, as Python and the command spell it."""

    switch: str
    value: Any

    @property
    def keyword(self) -> str:
        return f"{self.switch}={self.value!r}".replace("'", '"').replace(": ", ":")

    @property
    def flag(self) -> str:
        name, value = self.switch.replace("_", "-"), self.value
        if isinstance(value, bool):
            return f"--{'' if value else 'no-'}{name}"
        if isinstance(value, dict):
            value = ",".join(f"{number}={role}" for number, role in value.items())
        return f"--{name} {'-'.join(map(str, value)) if isinstance(value, tuple) else value}"


def role_setting(line: Line, role: Role) -> Setting:
    return Setting(f"{line.axis}_roles", {line.number: role})


def _is_count(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool) and int(value) >= 0


def _checked_roles(name: str, given: object) -> dict[int, Role]:
    """A column may go by its letters, as in a spreadsheet."""
    if not isinstance(given, Mapping):
        raise refusal("reading.refuse.roles", name=name, value=shown(given))
    roles = {}
    for key, role in given.items():
        if name == "column_roles" and isinstance(key, str) and key.isascii() and key.isalpha() and len(key) < 4:
            key = sum((ord(letter) - ord("A") + 1) * 26**at for at, letter in enumerate(reversed(key.upper())))
        if not _is_count(key):
            raise refusal("reading.refuse.roles", name=name, value=shown(key))
        if not isinstance(role, str) or role not in ROLES:
            raise refusal("reading.refuse.switch", name=name, value=shown(role), choices=", ".join(map(repr, ROLES)))
        roles[int(key)] = role
    return dict(sorted(roles.items()))


@dataclass(frozen=True)
class Switches:
    """None leaves the matter to the reader."""

    rows: str | None = None
    header: bool | None = None
    id_column: bool | None = None
    keep_extras: bool | None = None
    decimal: str | None = None
    encoding: str | None = None
    lines: tuple[int, int] | None = None  # the first and last line to read
    row_roles: Mapping[Any, Role] | None = field(default=None, compare=False)
    column_roles: Mapping[Any, Role] | None = field(default=None, compare=False)

    @property
    def leave_as_written(self) -> bool:
        """Whether none of them speaks against taking one of our own files as it stands. Roles apply on top of that."""
        return replace(self, keep_extras=self.keep_extras or None) in (Switches(), Switches(rows="jobs"))

    @property
    def roles(self) -> dict[Line, Role]:
        given = zip(AXES, (self.row_roles, self.column_roles), strict=True)
        return {Line(axis, number): role for axis, roles in given for number, role in (roles or {}).items()}

    @property
    def settings(self) -> list[Setting]:
        """Those that are given."""
        return [Setting(each.name, value) for each in fields(self) if (value := getattr(self, each.name)) is not None]

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            value = getattr(self, name)
            if isinstance(value, np.bool_):
                vars(self)[name] = value = bool(value)
            if value is not None and not (isinstance(value, str | bool) and value in choices):
                listed = ", ".join(map(repr, choices))
                raise refusal("reading.refuse.switch", name=name, value=shown(value), choices=listed)
        if not isinstance(self.encoding, str | None):
            raise refusal("reading.refuse.encoding", encoding=shown(self.encoding))
        for name in ("row_roles", "column_roles"):
            if (given := getattr(self, name)) is not None:
                vars(self)[name] = _checked_roles(name, given) or None
        if self.lines is not None:
            if not (isinstance(self.lines, tuple | list) and len(self.lines) == 2 and all(map(_is_count, self.lines))):
                raise refusal("reading.refuse.lines", value=shown(self.lines))
            vars(self)["lines"] = tuple(map(int, self.lines))
