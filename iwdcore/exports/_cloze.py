"""An answer as a gap in Moodle's Cloze syntax. Moodle marks by the first alternative that a response matches."""

import math
from collections.abc import Iterator
from html import escape
from string import digits

from iwdcore._texts import Message, translate
from iwdcore.lessons.exercises._answers import Answer, Choice, Jobs, Number, Verdict, decimals

# What is matched, and the verdict. Without one it is wrong, and nothing is said.
_Alternative = tuple[str, Verdict | None]

_SYNTAX = str.maketrans({sign: f"&#{ord(sign)};" for sign in "{}~#\\"})
_FULL_WIDTH = str.maketrans(digits, "０１２３４５６７８９")


def _plain(number: float) -> str:
    return f"{number:z.10f}".rstrip("0").rstrip(".")


def _numbers(answer: Number) -> Iterator[_Alternative]:
    unit = 10.0**-answer.places

    def near(value: float) -> _Alternative:
        tolerance = f":{_plain(0.999 * unit)}" if answer.places else ""
        return _plain(value) + tolerance, answer.check(f"{value:.10f}")

    yield decimals(answer.value, answer.places).replace("−", "-"), answer.check(str(answer))  # Moodle shows the first
    sound = (answer.value, *answer.also.values())
    # The page takes some answers with fewer decimals, and asks for more on others.
    shortened = [
        (typed := f"{cut(value * 10**places) / 10**places:z.{places}f}", answer.check(typed))
        for value in sound
        for places in range(answer.places)
        for cut in (math.floor, math.ceil)
    ]
    yield from (each for each in shortened if each[1].mark == "right")
    yield from map(near, (*sound, *answer.slips.values(), *answer.again.values()))
    yield from (each for each in shortened if each[1].mark == "unclear")
    if answer.unit == "chance":
        yield (
            f"{_plain(answer.value * 100)}:{_plain(500 * unit)}",
            Verdict("unclear", Message("exercises.moodle.scale")),
        )
    elif answer.unit == "percent":
        remark = Message("exercises.mark.percent_scale")
        yield f"{_plain(answer.value / 100)}:{_plain(unit / 20)}", Verdict("unclear", remark)


def _orders(answer: Jobs) -> Iterator[_Alternative]:
    """`*` stands for any text, so `*3*1*2*` takes any separators. Responses with a digit too many are caught first."""

    def spread(jobs: tuple[int, ...]) -> _Alternative:
        return f"*{'*'.join(map(str, jobs))}*", answer.check(" ".join(map(str, jobs)))

    right = answer.check(str(answer))
    yield str(answer), right
    for separator in ("", " ", "\u3000", "，", "、"):
        yield separator.join(map(str, answer.value)).translate(_FULL_WIDTH), right
    yield from map(spread, answer.slips.values())
    for digit in digits:
        yield f"*{digit}" * (answer.value.count(int(digit)) + 1) + "*", None
    yield spread(answer.value)


def _quoted(html: str) -> str:
    """Moodle decodes a gap's entities once, after it has split the gap."""
    return escape(html, quote=False).translate(_SYNTAX)


def gap(answer: Answer, lang: str) -> str:
    """Worth one mark."""
    if isinstance(answer, Choice):
        kind = "MCV"
        alternatives: Iterator[_Alternative] = (
            (translate(words, lang), answer.check(letter)) for letter, words in answer.options.items()
        )
    else:
        kind, alternatives = ("NM", _numbers(answer)) if isinstance(answer, Number) else ("SA", _orders(answer))
    written: dict[str, str] = {}
    for matched, verdict in alternatives:
        worth = "=" if verdict and verdict.mark == "right" else "%0%"
        remark = f"#{_quoted(translate(verdict.remark, lang))}" if verdict else ""
        written.setdefault(matched, f"{worth}{_quoted(matched)}{remark}")
    return f"{{1:{kind}:{'~'.join(written.values())}}}"
