"""Reads an answer as a person types it, and marks it."""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from string import ascii_uppercase
from typing import Literal, NamedTuple

from iwdcore._texts import Message

_SIGNS = str.maketrans(dict.fromkeys("−‐‑‒–—―", "-") | {"。": ".", "⁄": "/", "÷": "/"})
_DIGITS = r"(?:\d{1,20}(?:\.\d{0,20})?|\.\d{1,20})(?:e[+-]?\d{1,2})?"
_NUMBER = re.compile(rf"([+-]?) ?({_DIGITS})(?: ?/ ?({_DIGITS}))? ?(%?)", re.ASCII)
_JOB_WORD = re.compile(r"jobs?|j|工件")
_SEPARATORS = re.compile(r"[\s,;、.>→-]+")


class Verdict(NamedTuple):
    """An unclear answer is asked for in another form. Nothing is said against it, and it costs no try."""

    mark: Literal["right", "wrong", "unclear"]
    remark: Message


_RIGHT = Verdict("right", Message("exercises.mark.right"))


def _wrong(slip: str | None) -> Verdict:
    return Verdict("wrong", Message(f"exercises.slip.{slip}") if slip else Message("exercises.mark.wrong"))


def _tidy(typed: str) -> str:
    """Full-width and typographic signs as ASCII, less a leading "p =" and a closing full stop."""
    # NFKC would turn 3² into 32 and 1½ into 11/2.
    apart = "".join(f" {sign}" if unicodedata.category(sign) == "No" else sign for sign in typed)
    words = " ".join(unicodedata.normalize("NFKC", apart).translate(_SIGNS).lower().split())
    return re.split("[=≈]", words)[-1].lstrip("~约 ").rstrip(". ")


class Reading(NamedTuple):
    number: float
    places: float  # the decimals typed; a fraction is exact, so it has infinitely many
    percent: bool


def read_number(typed: str) -> Reading | None:
    """No answer reaches 1,000, so a comma is a decimal point."""
    match = _NUMBER.fullmatch(_tidy(typed).replace(",", "."))
    if not match or not (divisor := float(match[3] or 1)):
        return None
    places = math.inf if match[3] else -int(Decimal(match[2]).as_tuple().exponent)
    return Reading(float(match[1] + match[2]) / divisor, places, bool(match[4]))


def read_jobs(typed: str) -> tuple[int, ...] | None:
    """Job numbers with any separator, or with none at all: no question has ten jobs."""
    jobs = _SEPARATORS.split(_JOB_WORD.sub(" ", _tidy(typed)).strip("()[]{}【】 "))
    if not all(re.fullmatch("[0-9]+" if len(jobs) == 1 else "[0-9]", job) for job in jobs):
        return None
    return tuple(map(int, "".join(jobs)))


@dataclass(frozen=True)
class Number:
    """An answer asked for to `places` decimals.

    `slips` are the values that known mistakes lead to; one that could pass for right is dropped. `also` has the values
    of other sound readings, which are right with a remark. `again` has those of sound work that is not what was asked
    for: they are named, and the answer is asked for again.
    """

    label: Message
    value: float
    places: int = 0
    unit: Literal["", "chance", "percent"] = ""
    slips: Mapping[str, float] = field(default_factory=dict)
    also: Mapping[str, float] = field(default_factory=dict)
    again: Mapping[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        right, blur = (self.value, *self.also.values()), 1.5 * 10.0**-self.places if self.places else 0
        slips = {name: slip for name, slip in self.slips.items() if all(abs(slip - each) > blur for each in right)}
        object.__setattr__(self, "slips", slips)

    def __str__(self) -> str:
        return decimals(self.value, self.places) + ("%" if self.unit == "percent" else "")

    def _near(self, number: float, value: float) -> bool:
        """Less than one unit of the last place away, which allows for cutting off and for rounding on the way."""
        return abs(number - value) < 0.999 * 10.0**-self.places if self.places else number == value

    def check(self, typed: str) -> Verdict:
        verdict = self._check(typed)
        for name, value in self.also.items():
            other = replace(self, value=value, also={})._check(typed)
            if other.mark == "right" and verdict.mark != "right":
                return Verdict("right", Message(f"exercises.also.{name}", ours=str(self)))
            if other.mark == "unclear" and verdict.mark == "wrong":
                verdict = other
        return verdict

    def _check(self, typed: str) -> Verdict:
        read = read_number(typed)
        if read is None or (read.percent and not self.unit):
            return Verdict("unclear", Message("exercises.mark.not_number"))
        number, places, percent = read
        if percent and self.unit == "chance":
            number, places = number / 100, places + 2
        if self._near(number, self.value):
            return _RIGHT

        def rounds_to_it(value: float) -> bool:
            return abs(number - value) <= 0.5 * 10.0**-places + 1e-9

        if number and 0 <= places < self.places and rounds_to_it(self.value):
            # One decimal fewer will do, if two digits are left and no slip rounds to them as well.
            enough = places == self.places - 1 and abs(number) * 10**places > 9.5
            if enough and not any(map(rounds_to_it, self.slips.values())):
                return _RIGHT
            return Verdict("unclear", Message("exercises.mark.more_digits", places=self.places))
        slip = next((name for name, value in self.slips.items() if self._near(number, value)), None)
        again = next((name for name, value in self.again.items() if self._near(number, value)), None)
        if again and not slip:
            return Verdict("unclear", Message(f"exercises.again.{again}"))
        if not slip and not percent and self.unit:
            rescaled = number / 100 if self.unit == "chance" else number * 100
            if abs(rescaled - self.value) < 5 * 10.0**-self.places:
                return Verdict("unclear", Message(f"exercises.mark.{self.unit}_scale"))
        return _wrong(slip)


@dataclass(frozen=True)
class Jobs:
    """An order, or a single job, counted from 1."""

    label: Message
    value: tuple[int, ...]
    slips: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    n_jobs: int = 0  # in the question, if the answer does not hold them all

    def __post_init__(self) -> None:
        object.__setattr__(self, "slips", {name: slip for name, slip in self.slips.items() if slip != self.value})

    def __str__(self) -> str:
        return " ".join(map(str, self.value))

    def check(self, typed: str) -> Verdict:
        jobs = read_jobs(typed)
        if jobs is None or len(jobs) != len(self.value):
            several = Message("exercises.mark.not_order", count=len(self.value))
            return Verdict("unclear", several if len(self.value) > 1 else Message("exercises.mark.not_job"))
        if jobs == self.value:
            return _RIGHT
        if slip := next((name for name, value in self.slips.items() if value == jobs), None):
            return _wrong(slip)
        last = self.n_jobs or len(self.value)
        for job in jobs:
            if not 1 <= job <= last:
                return Verdict("unclear", Message("exercises.mark.no_such_job", job=job, last=last))
            if jobs.count(job) > 1:
                return Verdict("unclear", Message("exercises.mark.repeated_job", job=job))
        return _wrong(None)


@dataclass(frozen=True)
class Choice:
    """One of a few `options`, each known by its letter."""

    label: Message
    options: Mapping[str, Message]
    value: str
    slips: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def among(cls, label: Message, options: Mapping[str, Message], right: str, slips: Mapping[str, str]) -> "Choice":
        """`options` and `right` go by name, and `slips` names the slip behind each wrong option."""
        letters = dict(zip(options, ascii_uppercase, strict=False))
        behind = {slips[name]: letters[name] for name in options if name != right}
        return cls(label, {letters[name]: words for name, words in options.items()}, letters[right], behind)

    def __str__(self) -> str:
        return self.value

    def check(self, typed: str) -> Verdict:
        letter = _tidy(typed).strip("() ").upper()
        if letter not in self.options:
            return Verdict("unclear", Message("exercises.mark.not_option", letters=", ".join(self.options)))
        if letter == self.value:
            return _RIGHT
        return _wrong(next((name for name, value in self.slips.items() if value == letter), None))


Answer = Number | Jobs | Choice


def decimals(value: float, places: int) -> str:
    """Rounded as at school, half away from zero, with a true minus sign."""
    return f"{value * (1 + 1e-12):z.{places}f}".replace("-", "−")
