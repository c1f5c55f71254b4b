"""Worksheets to hand in, in several versions, packed together with their key."""

import io
from collections.abc import Iterable, Sequence
from random import Random, SystemRandom
from string import ascii_uppercase
from zipfile import ZIP_DEFLATED, ZipFile

from iwdcore._errors import check_whole
from iwdcore._texts import text, translate
from iwdcore.exports._secret_questions import draw
from iwdcore.lessons.exercises._answers import Answer, Number, decimals
from iwdcore.lessons.exercises._question import Question
from iwdcore.lessons.exercises._topics import MAX_ROUNDS
from iwdcore.lessons.exercises._worksheet import heading, printable, section, student_lines

MAX_VERSIONS = len(ascii_uppercase)
MAX_MARKS = 20

_STYLE = """
article + article { break-before: page; }
@media screen { article + article { margin-top: 5em; } }
h1 { display: flex; justify-content: space-between; align-items: baseline; gap: 1em; }
h1 small { font-size: 0.6em; font-weight: 400; }
h2 { display: flex; justify-content: space-between; }
h2 span { font-weight: 400; }
.grid { border-collapse: collapse; margin: 0.5em 0; }
.grid :is(th, td) { border: 1px solid #999; padding: 0.25em 0.6em; text-align: left; }
.grid tr { break-inside: avoid; }
.total { text-align: right; font-weight: 700; margin: 1.2em 0 0; }
.room { height: 32mm; }
"""


def _accepted(answer: Answer, lang: str) -> str:
    others = [decimals(each, answer.places) for each in answer.also.values()] if isinstance(answer, Number) else []
    words = text("exercises.marked.or", lang).join(f"<b>{each}</b>" for each in dict.fromkeys([str(answer), *others]))
    return f"{translate(answer.label, lang)}: {words}"


def _overview(questions: Sequence[Question], worth: Sequence[int], lang: str) -> str:
    """All that a marker needs of one version."""
    rows = [[text(f"exercises.marked.column.{name}", lang) for name in ("question", "answers", "marks")]]
    for number, (question, marks) in enumerate(zip(questions, worth, strict=True), 1):
        answers = "<br>".join(_accepted(answer, lang) for answer in question.answers)
        rows.append([heading(number, question, lang), answers, str(marks)])
    rows.append([text("exercises.marked.column.total", lang), "", str(sum(worth))])
    lines = ("".join(f"<td>{cell}</td>" if i else f"<th>{cell}</th>" for cell in row) for i, row in enumerate(rows))
    return f'<table class="grid"><tr>{"</tr><tr>".join(lines)}</tr></table>'


def _document(versions: dict[str, list[Question]], code: str, marks: int, lang: str, *, key: bool) -> str:
    name = text("exercises.marked.key" if key else "exercises.marked.title", lang)
    batch = text("exercises.marked.code", lang, code=code)
    articles, style = [], _STYLE
    for letter, questions in versions.items():
        version = text("exercises.marked.version", lang, letter=letter)
        worth = [marks * len(question.answers) for question in questions]
        if key:
            top = f"{_overview(questions, worth, lang)}<p>{text('exercises.marked.marking', lang, marks=marks)}</p>"
        else:
            top = f'{student_lines(lang)}<p class="total">{text("exercises.marked.total", lang, marks=sum(worth))}</p>'
        sections = (
            section(number, question, lang, key=key, aside=text("exercises.marked.worth", lang, marks=each) * (not key))
            for number, (question, each) in enumerate(zip(questions, worth, strict=True), 1)
        )
        header = f"<header><h1>{name} · {version} <small>{batch}</small></h1>{top}</header>"
        articles.append("\n".join([f'<article style="page: {letter}">', header, *sections, "</article>"]))
        # A loose page still says where it belongs.
        style += f'@page {letter} {{ @bottom-center {{ content: "{version} · {batch}"; font: 9pt system-ui; }} }}\n'
    return printable(f"{name} {code}", "\n".join(articles), lang, style)


def marked_sheets(
    topics: Iterable[str], rounds: int, versions: int, marks: int, lang: str, source: Random | None = None
) -> bytes:
    """A ZIP of the sheets and their key. Each call has new numbers, so the two are never made apart.

    A version has `rounds` questions on each topic, and each answer is worth `marks`.
    """
    rounds, marks = check_whole("rounds", rounds, 1, MAX_ROUNDS), check_whole("marks", marks, 1, MAX_MARKS)
    letters = ascii_uppercase[: check_whole("versions", versions, 1, MAX_VERSIONS)]
    code, drawn = draw(topics, rounds * len(letters), source or SystemRandom())
    sets = {
        letter: [questions[place * rounds + round_] for round_ in range(rounds) for questions in drawn.values()]
        for place, letter in enumerate(letters)
    }
    packed = io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for name, key in (("sheets", False), ("key", True)):
            archive.writestr(f"{name}-{code}.html", _document(sets, code, marks, lang, key=key))
    return packed.getvalue()
