"""What a study found, in the plain sentences that come before its charts."""

import math
from collections.abc import Mapping, Sequence

from iwdcore.studies._luck import is_small
from iwdcore.studies._statistics import MIN_RUNS, Contrast, Estimate
from iwdcore.studies._study import ABLATION, QUESTIONS
from iwdcore.ui.experiments._work import Outcome
from iwdcore.ui.frame.base._language import plain, t

_WORKERS = {(True, False): "mutation", (True, True): "both", (False, True): "soil", (False, False): "neither"}


def _ablation(errors: Mapping[str, Estimate], tests: Sequence[Contrast]) -> str:
    found = {question: test.finding for question, test in zip(QUESTIONS, tests, strict=True)}
    if "too_few" in found.values():
        return t("experiments.headline.too_few", runs=MIN_RUNS)
    worker = _WORKERS[found["mutation"] == "better", found["soil"] == "better"]
    means = {key: errors[arm.name].mean for key, arm in ABLATION.items()}
    parts = (worker, "means", f"learning.{found['learning'].replace('mixed', 'not_found')}")
    return " ".join(t(f"experiments.headline.{part}", **means) for part in parts)


def _ranking(errors: Mapping[str, Estimate], labels: Mapping[str, str]) -> str:
    best, worst = (pick(errors, key=lambda arm: errors[arm].mean) for pick in (min, max))
    low, high = errors[best].mean, errors[worst].mean
    if round(low, 2) == round(high, 2):
        return t("experiments.headline.level", low=low)
    return t("experiments.headline.ranking", best=labels[best], low=low, worst=labels[worst], high=high)


def _others(outcome: Outcome, errors: Mapping[str, Estimate], tests: Sequence[Contrast]) -> str:
    if any(math.isnan(error.mean) for error in errors.values()):
        return t("experiments.headline.too_few", runs=MIN_RUNS)
    labels = {arm: plain(label) for arm, label in outcome.arm_labels().items()}
    sentences = [_ranking(errors, labels)]
    for kind in ("better", "worse", "not_found", "too_few"):
        if names := t("paper.comma").join(labels[test.arm] for test in tests if test.finding == kind):
            sentences.append(t(f"experiments.headline.against.{kind}", names=names, baseline=labels[tests[0].baseline]))
    if outcome.setup.kind == "sweep":
        best, *others = sorted(errors.values(), key=lambda error: error.mean)
        if close := sum(other.low <= best.high for other in others):
            sentences.append(t("experiments.headline.overlap", count=close, total=len(others)))
    return " ".join(sentences)


def headline(outcome: Outcome, tests: Sequence[Contrast]) -> str:
    errors = outcome.estimates()
    found = _ablation(errors, tests) if outcome.setup.kind == "ablation" else _others(outcome, errors, tests)
    return f"{found} {t('experiments.headline.small')}" if any(map(is_small, tests)) else found
