"""A student's own algorithm as one HTML file to hand in: who wrote it, the code, the runs and the verdict."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from html import escape

from iwdcore._texts import text, translate
from iwdcore.charts._convergence import convergence
from iwdcore.charts._gantt import gantt
from iwdcore.exports._own_record import Part, all_codes, code_html, record_html
from iwdcore.exports._own_verdict import VERSIONS, Verdict, label_of, race_sentence, yardstick
from iwdcore.exports._report import _chart, _document, _table
from iwdcore.exports._tables import order_text
from iwdcore.problem._objectives import objective_label
from iwdcore.solvers._own_check import check, warning_words
from iwdcore.solvers._result import Result
from iwdcore.studies._compare import runs_table

FILE_NAME = "report.html"


def _paragraphs(sentences: Sequence[str]) -> str:
    return "".join(f"<p>{escape(sentence)}</p>" for sentence in sentences)


def _yardstick(part: Part, lang: str) -> list[str]:
    return [translate(sentence, lang) for sentence in yardstick(part.results)]


def _runs(results: Sequence[Result], lang: str) -> str:
    before = (text(key, lang) for key in ("lab.column.algorithm", "app.instance", "app.seed"))
    after = (text(f"lab.column.{name}", lang) for name in ("error", "evaluations", "order"))
    rows: list[list[object]] = [[*before, objective_label(results[0].objective, lang), *after]]
    for run, error in zip(results, runs_table(results)["error"], strict=True):
        facts = run.instance.name, run.seed, run.value, f"{error:.2f}".replace("nan", "–"), run.evaluations
        rows.append([label_of(run.algorithm, lang), *facts, order_text(run)])
    return _table(rows)


def _codes(parts: Mapping[str, Part], lang: str) -> Iterator[tuple[str, str]]:
    """A section for each code, its warnings first. A race and a test that differ in code or objective each get one."""
    differ = len({(*part.codes, part.results[0].objective) for part in parts.values()}) > 1
    numbers = all_codes(parts)
    for kind, part in list(parts.items())[: 2 if differ else 1]:
        for version, code in zip(VERSIONS, part.codes, strict=False):
            key = f"code_of_{kind}" if differ else "code"
            heading = text(f"your_algorithm.report.{key}", lang, label=label_of(version, lang))
            warnings = (
                translate(warning_words(*each), lang) for each in check(code, part.results[0].objective).warnings
            )
            notes = "".join(f"<p>⚠ <strong>{escape(words)}</strong></p>" for words in warnings)
            yield heading, notes + code_html(numbers.index(code), code)


def own_report(fields: Mapping[str, str], race: Part | None, test: Part | None, lang: str = "en") -> bytes:
    """`fields` has the name, number and comments."""

    def words(name: str) -> str:
        return text(f"your_algorithm.report.{name}", lang)

    parts = {kind: part for kind, part in (("test", test), ("race", race)) if part}
    student = _table([[words("name"), words("number")], [fields["name"], fields["number"]]])
    sections = [(words("student"), student), (words("comments"), f"<pre>{escape(fields['comments'])}</pre>")]
    if test:
        verdict = Verdict(test.results)
        sentences = [verdict.sentence(lang), verdict.caption(lang), *_yardstick(test, lang), verdict.reading(lang)]
        sections.append((words("verdict"), _paragraphs(sentences) + _table(verdict.rows(lang))))
    else:
        sections.append((words("verdict"), _paragraphs([words("untested")])))
    sections += _codes(parts, lang)
    if race:
        labelled = [
            replace(each, algorithm=label_of(each.algorithm, lang)) if each.algorithm in VERSIONS else each
            for each in race.results
        ]
        curves, first = _chart(convergence(labelled, by="evaluations", lang=lang)), race.results[0]
        sentence = _paragraphs([race_sentence(race.results, lang), *_yardstick(race, lang)])
        sections.append((words("race"), sentence + _runs(race.results, lang) + curves))
        sections.append(
            (words("gantt"), _chart(gantt(first.instance, first.order, objective=first.objective, lang=lang)))
        )
    command = f"{_paragraphs([words('trust')])}<pre>iwdlab repeat {FILE_NAME}</pre>{_paragraphs([words('care')])}"
    record = f"<details><summary>{escape(words('record'))}</summary>{record_html(parts, lang)}</details>"
    sections.append((words("repeat"), command + record))
    if test:
        sections.append((words("runs"), _runs(test.results, lang)))
    return _document(words("heading"), sections, lang)
