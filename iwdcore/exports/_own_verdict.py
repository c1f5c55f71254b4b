"""What a race or a test says of a student's code. The page, the report and `iwdlab repeat` all take these words."""

import math
from collections.abc import Sequence
from functools import cached_property

import pandas as pd

from iwdcore._texts import text, translate
from iwdcore.problem._catalogue import is_bundled
from iwdcore.solvers._registry import algorithm_label
from iwdcore.solvers._result import Result
from iwdcore.studies._compare import runs_table
from iwdcore.studies._statistics import Contrast, contrasts
from iwdcore.studies._wording import in_words

VERSIONS = ("yours", "pinned")  # the names of the codes' results
LINKED_VERSIONS = ("linked", "pinned")  # the same, while the code from a link is on show


def label_of(algorithm: str, lang: str) -> str:
    is_code = algorithm in (*VERSIONS, *LINKED_VERSIONS)
    return text(f"your_algorithm.{algorithm}", lang) if is_code else algorithm_label(algorithm, lang)


def _number(value: float, form: str = ".2f") -> str:
    return "–" if math.isnan(value) else format(value, form).replace("-", "−")


def race_sentence(results: Sequence[Result], lang: str) -> str:
    yours, *others = results
    values = {"who": label_of(yours.algorithm, lang), "makespan": yours.makespan}
    if not others:
        return text("your_algorithm.race.alone", lang, **values)
    best = min(others, key=lambda result: result.makespan)
    place = "ahead" if yours.makespan < best.makespan else "level" if yours.makespan == best.makespan else "behind"
    values |= {"rival": label_of(best.algorithm, lang), "other": best.makespan}
    return text(f"your_algorithm.race.{place}", lang, **values)


class Verdict:
    """The algorithm of the first result, tested against each of the others."""

    def __init__(self, results: Sequence[Result]) -> None:
        self._first = results[0]
        self._instances = {
            each.name: each.name.capitalize() if is_bundled(each) else each.name
            for each in dict.fromkeys(result.instance for result in results)
        }
        runs = runs_table(results)
        self.runs: pd.DataFrame = runs.assign(arm=runs["algorithm"])

    @cached_property
    def tests(self) -> list[Contrast]:
        first, *others = self.runs["arm"].unique()
        return contrasts(self.runs, [(first, other) for other in others])

    def sentence(self, lang: str) -> str:
        parts, who = [], label_of(self._first.algorithm, lang)
        for finding in ("better", "worse", "mixed", "not_found"):
            if rivals := [label_of(each.baseline, lang) for each in self.tests if each.finding == finding]:
                listed = text("your_algorithm.comma", lang).join(rivals)
                parts.append(text(f"your_algorithm.test.{finding}", lang, who=who, rivals=listed))
        return " ".join(parts) or text("your_algorithm.test.alone", lang)

    def caption(self, lang: str) -> str:
        errors = self.runs["error"][self.runs["arm"] == self._first.algorithm]
        return text(
            "your_algorithm.test.caption",
            lang,
            whose=text(f"your_algorithm.mean_error.{self._first.algorithm}", lang),
            error=_number(errors.mean(skipna=False)),
            runs=len(errors) // len(self._instances),
            evaluations=self._first.settings["evaluations"],
            names=text("your_algorithm.comma", lang).join(self._instances.values()),
        )

    def rows(self, lang: str) -> list[list[str]]:
        """The heading, then a row for each rival. They hold the instances' names as plain text."""
        columns = ("rival", "error", "difference", "p", "finding")
        rows = [[text(f"your_algorithm.column.{name}", lang) for name in columns]]
        for each in self.tests:
            mean, low, high = each.difference
            error = self.runs["error"][self.runs["arm"] == each.baseline].mean(skipna=False)
            gap = _number(mean, "+.2f") + ("" if math.isnan(low) else f" ± {(high - low) / 2:.2f}")
            p = "< 0.001" if each.p_holm < 0.001 else _number(each.p_holm, ".3f")
            who, rival = label_of(each.arm, lang), label_of(each.baseline, lang)
            words = " ".join(translate(part, lang) for part in in_words(each, who, rival, self._instances))
            rows.append([rival, _number(error), gap, p, words])
        return rows
