"""A question bank in Moodle XML: a category per topic, and a Cloze question per variant."""

from collections.abc import Iterable, Sequence
from random import Random, SystemRandom
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from iwdcore._errors import check_whole
from iwdcore._texts import text, translate
from iwdcore.exports._cloze import gap
from iwdcore.exports._secret_questions import draw
from iwdcore.lessons.exercises._answers import Jobs, Number
from iwdcore.lessons.exercises._question import Block, Question
from iwdcore.lessons.exercises._worksheet import as_html, title

MAX_VARIANTS = 100

# A question brings no style sheet with it. The classes are Bootstrap's, on which Moodle's themes are built.
_LOOKS = {
    '<div class="tables">': '<div style="display:flex;flex-wrap:wrap;align-items:start;gap:0 2em">',
    "<table>": '<table class="table table-bordered table-sm" border="1" style="width:auto;text-align:center">',
    "<caption>": '<caption style="caption-side:top">',
    '<td class="marked">': '<td style="background:#fae3b3;color:#000;font-weight:bold">',
}


def _html(blocks: Sequence[Block], lang: str) -> str:
    html = as_html(blocks, lang)
    for ours, theirs in _LOOKS.items():
        html = html.replace(ours, theirs)
    return html


def _asking(question: Question, lang: str) -> str:
    gaps = "".join(f"<div>{translate(each.label, lang)} {gap(each, lang)}</div><br>" for each in question.answers)
    hints = []
    if any(isinstance(each, Jobs) and len(each.value) > 1 for each in question.answers):
        hints.append(text("exercises.moodle.orders", lang))
    if any(isinstance(each, Number) and each.places for each in question.answers):
        hints.append(text("exercises.moodle.numbers", lang))
    return _html(question.given, lang) + gaps + "".join(f"<p><small>{hint}</small></p>" for hint in hints)


def _add(parent: Element, tag: str, words: str, **attributes: str) -> None:
    SubElement(SubElement(parent, tag, attributes), "text").text = words


def moodle_bank(topics: Iterable[str], variants: int, lang: str, source: Random | None = None) -> bytes:
    """Each call has new numbers, and categories of its own, so that a second import does not mix with the first."""
    code, drawn = draw(topics, check_whole("variants", variants, 1, MAX_VARIANTS), source or SystemRandom())
    quiz = Element("quiz")
    for questions in drawn.values():
        topic = title(questions[0], lang)
        path = (text("exercises.moodle.category", lang, code=code), topic)
        # With no context before "top", it goes into the bank that is open. Moodle 5 would send "$course$" to another.
        category = "/".join(["top", *(name.replace("/", "//") for name in path)])
        _add(SubElement(quiz, "question", type="category"), "category", category)
        for number, question in enumerate(questions, 1):
            entry = SubElement(quiz, "question", type="cloze")
            _add(entry, "name", f"{topic} {number:03}")
            _add(entry, "questiontext", _asking(question, lang), format="html")
            _add(entry, "generalfeedback", _html(question.solution, lang), format="html")
    indent(quiz)
    return bytes(tostring(quiz, encoding="UTF-8", xml_declaration=True))
