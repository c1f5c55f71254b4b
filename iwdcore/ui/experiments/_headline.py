"""What a study found, in the plain sentences that come before its charts."""

import math
from collections.abc import Callable, Mapping

from iwdcore.studies._luck import is_small
from iwdcore.studies._statistics import MIN_RUNS, Contrast, Estimate
from iwdcore.studies._study import ABLATION
from iwdcore.studies._wording import count_in_words, in_words
from iwdcore.ui.experiments._outcome import Outcome
from iwdcore.ui.frame.base._language import plain, t
from iwdcore.ui.frame.base._sentences import in_a_row
from iwdcore.ui.frame.widgets._settings import parameter_label

_WORKERS = {(True, False): "mutation", (True, True): "both", (False, True): "soil", (False, False): "neither"}
_MOST_NAMED = 3


def verdict(outcome: Outcome, test: Contrast, lesson: str | None = None, safe: Callable[[str], str] = plain) -> str:
    """`in_words` with the study's labels. It is Markdown, unless `safe` leaves the labels as they are."""
    arms, names = outcome.arm_labels(), {name: safe(label) for name, label in outcome.instance_labels().items()}
    labels = [safe(arms[side]) for side in (test.arm, test.baseline)]
    if outcome.setup.kind == "ablation":  # "Blind" and "Neither" must be seen to be names
        labels = [t("experiments.quoted", name=label) for label in labels]
    means = {"own": outcome.levels[test.arm].mean, "other": outcome.levels[test.baseline].mean}
    return in_a_row(in_words(test, labels[0], labels[1], names, lesson, means))


def _ablation(outcome: Outcome) -> list[str]:
    tests = outcome.tests
    sentences = [t(f"experiments.headline.idle.{name}", name=parameter_label(name)) for name in outcome.idle]
    if any(test.finding == "too_few" for test in tests.values()):
        return [*sentences, t("experiments.headline.too_few", runs=MIN_RUNS)]
    parts = [tests[question] for question in ("mutation", "soil") if question in tests]
    means = {key: outcome.levels[arm.name].mean for key, arm in ABLATION.items()}
    if len(parts) == 2 and outcome.has_errors and all(test.finding != "mixed" for test in parts):
        worker = _WORKERS[parts[0].finding == "better", parts[1].finding == "better"]
        sentences = [t(f"experiments.headline.{worker}"), t("experiments.headline.means", **means), *sentences]
        parts = [test for test in parts if test.finding == "worse"]
    sentences += [verdict(outcome, test) for test in parts]
    if "learning" in tests:
        sentences.append(verdict(outcome, tests["learning"], "experiments.headline.learning"))
    return sentences


def _ranking(outcome: Outcome) -> str:
    """Arms that are level to the two decimals shown are named together."""
    means, labels = {arm: round(level.mean, 2) for arm, level in outcome.levels.items()}, outcome.arm_labels()
    unit = "" if outcome.has_errors else "_value"
    low, high = min(means.values()), max(means.values())
    if low == high:
        return t(f"experiments.headline.level{unit}", low=low)

    def named(mean: float) -> str:
        names = [plain(labels[arm]) for arm in means if means[arm] == mean]
        few = len(names) <= _MOST_NAMED
        return t("paper.separator").join(names) if few else t("experiments.headline.several", count=len(names))

    return t(f"experiments.headline.ranking{unit}", best=named(low), low=low, worst=named(high), high=high)


def _overlaps(errors: Mapping[str, Estimate]) -> list[str]:
    """Runs that did not vary have no interval, so their mean stands for both its ends."""
    best, *others = sorted(errors.values(), key=lambda error: error.mean)
    top = best.mean if math.isnan(best.high) else best.high
    close = sum((other.mean if math.isnan(other.low) else other.low) <= top for other in others)
    return [t("experiments.headline.overlap", count=close, total=len(others))] if close else []


def _others(outcome: Outcome) -> list[str]:
    errors, summary = outcome.levels, outcome.summary
    if len(summary) < len(errors) * summary["instance"].nunique():
        return [t("experiments.headline.too_few", runs=MIN_RUNS)]
    if outcome.tests and not outcome.has_errors:  # the verdicts count instances then, and a mean could contradict them
        return [t("experiments.headline.no_percentage")]
    ranking = _ranking(outcome)
    if summary["runs"].min() < MIN_RUNS:
        warning = t("experiments.headline.too_few", runs=MIN_RUNS)
        return [warning, ranking.replace("**", ""), t("experiments.headline.luck")]
    return [ranking, *(_overlaps(errors) if outcome.setup.kind == "sweep" else [])]


def headline(outcome: Outcome) -> str:
    tests, kind = outcome.tests.values(), outcome.setup.kind
    sentences = _ablation(outcome) if kind == "ablation" else _others(outcome)
    if kind == "compare" and any(map(is_small, tests)):
        sentences.append(t("experiments.headline.small"))
    listed = [test for test in tests if kind == "compare" and (test.finding != "too_few" or test.unequal_budget)]
    return "\n".join([" ".join(sentences), *(f"- {verdict(outcome, test)}" for test in listed)])


def counts(outcome: Outcome) -> str:
    """The wins, ties and losses of the baseline's strongest rival."""
    tested = [test for test in outcome.tests.values() if test.finding != "too_few"]
    if not tested:
        return ""
    test, labels = min(tested, key=lambda test: outcome.levels[test.arm].mean), outcome.arm_labels()
    return in_a_row(count_in_words(test, plain(labels[test.arm]), plain(labels[test.baseline])))
