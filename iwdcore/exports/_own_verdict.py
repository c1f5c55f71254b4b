"""What a race or a test says of a student's code. The page, the report and `iwdlab repeat` all take these words."""

import math
from collections.abc import Sequence
from functools import cached_property

import pandas as pd

from iwdcore._texts import Message, text, translate
from iwdcore.problem._catalogue import entries, is_bundled, load_instance
from iwdcore.problem._edits import changed, time_text
from iwdcore.problem._instance import Instance
from iwdcore.problem._objectives import objective_label
from iwdcore.solvers._registry import algorithm_label
from iwdcore.solvers._result import Result
from iwdcore.solvers._textbook import textbook
from iwdcore.studies._compare import runs_table
from iwdcore.studies._statistics import Contrast, contrasts, judged_column
from iwdcore.studies._wording import in_words

VERSIONS = ("yours", "pinned")  # the names of the codes' results
LINKED_VERSIONS = ("linked", "pinned")  # the same, while the code from a link is on show


def label_of(algorithm: str, lang: str) -> str:
    is_code = algorithm in (*VERSIONS, *LINKED_VERSIONS)
    return text(f"your_algorithm.{algorithm}", lang) if is_code else algorithm_label(algorithm, lang)


def _number(value: float, form: str = ".2f") -> str:
    return "–" if math.isnan(value) else format(value, form).replace("-", "−")


def _goal(result: Result, lang: str) -> str:
    """The objective's name, for the middle of a sentence."""
    return objective_label(result.objective, lang).lower()


def _title(instance: Instance) -> str:
    """A bundled instance keeps its name when it gets generated due dates."""
    name = instance.name.removesuffix("-edited")
    has_only_dates = instance.due_dates_generated and name in entries()
    is_same = has_only_dates and changed(instance, due_dates=None) == load_instance(name)
    return name.capitalize() if is_same or is_bundled(instance) else instance.name


def _instances(results: Sequence[Result]) -> list[Instance]:
    return list(dict.fromkeys(result.instance for result in results))


def race_sentence(results: Sequence[Result], lang: str) -> str:
    yours, *others = results
    values = {"who": label_of(yours.algorithm, lang), "goal": _goal(yours, lang), "value": time_text(yours.value)}
    if not others:
        return text("your_algorithm.race.alone", lang, **values)
    best = min(others, key=lambda result: result.value)
    place = "ahead" if yours.value < best.value else "level" if yours.value == best.value else "behind"
    values |= {"rival": label_of(best.algorithm, lang), "other": time_text(best.value)}
    return text(f"your_algorithm.race.{place}", lang, **values)


def yardstick(results: Sequence[Result]) -> list[Message]:
    """What the textbook's rule gives on each instance, and whether its due dates were generated."""
    objective, instances = results[0].objective, _instances(results)
    if objective == "makespan":
        return []
    values = " / ".join(time_text(textbook(each, objective).value) for each in instances)
    sentences = [Message("your_algorithm.yardstick", rule=Message(f"objectives.{objective}.rule"), values=values)]
    if objective == "tardiness" and any(each.due_dates_generated for each in instances):
        sentences.append(Message("your_algorithm.generated"))
    return sentences


class Verdict:
    """The algorithm of the first result, tested against each of the others."""

    def __init__(self, results: Sequence[Result]) -> None:
        self._first = results[0]
        self.instances = {each.name: _title(each) for each in _instances(results)}
        runs = runs_table(results)
        self.runs: pd.DataFrame = runs.assign(arm=runs["algorithm"])
        self._judged = judged_column(runs)  # "error", or "value" where an instance has no positive best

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

    def _mean(self, arm: str) -> str:
        """The mean error; or each instance's mean value, since those cannot be averaged."""
        runs = self.runs[self.runs["arm"] == arm]
        if self._judged == "error":
            return _number(runs["error"].mean())
        return " / ".join(_number(mean, ".1f") for mean in runs.groupby("instance", sort=False)["value"].mean())

    def caption(self, lang: str) -> str:
        first = self._first
        return text(
            f"your_algorithm.test.caption.{self._judged}",
            lang,
            whose=text(f"your_algorithm.whose.{first.algorithm}", lang),
            goal=_goal(first, lang),
            mean=self._mean(first.algorithm),
            runs=(self.runs["arm"] == first.algorithm).sum() // len(self.instances),
            evaluations=first.settings["evaluations"],
            names=text("your_algorithm.comma", lang).join(self.instances.values()),
        )

    def reading(self, lang: str) -> str:
        """How to read the table."""
        return " ".join(text(f"your_algorithm.test.reading.{part}", lang) for part in (self._judged, "test"))

    def rows(self, lang: str) -> list[list[str]]:
        """The heading, then a row for each rival. They hold the instances' names as plain text."""
        columns = ["rival", *(("error", "difference") if self._judged == "error" else ("value",)), "p", "finding"]
        rows = [[text(f"your_algorithm.column.{name}", lang) for name in columns]]
        for each in self.tests:
            mean, low, high = each.difference
            who, rival = label_of(each.arm, lang), label_of(each.baseline, lang)
            cells = dict.fromkeys(("error", "value"), self._mean(each.baseline)) | {
                "rival": rival,
                "difference": _number(mean, "+.2f") + ("" if math.isnan(low) else f" ± {(high - low) / 2:.2f}"),
                "p": "< 0.001" if each.p_holm < 0.001 else _number(each.p_holm, ".3f"),
                "finding": " ".join(translate(part, lang) for part in in_words(each, who, rival, self.instances)),
            }
            rows.append([cells[name] for name in columns])
        return rows
