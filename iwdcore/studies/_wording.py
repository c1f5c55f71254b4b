"""A test's verdict in words. Every page, report and command gets its sentences here, so none can disagree."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from iwdcore._texts import Message, has_text
from iwdcore.studies._statistics import LEVEL, MIN_RUNS, Contrast, sign_test


def _listed(items: Sequence[str]) -> str:
    """With each language's own comma. It is built in halves, so that a long list is not deeply nested."""
    half = len(items) // 2
    return Message("verdict.comma", first=_listed(items[:half]), rest=_listed(items[half:])) if half else items[0]


def _size(gap: float) -> str:
    return f"{abs(gap):.2f}" if abs(gap) >= 0.005 else Message("verdict.tiny")


def _general(test: Contrast, **names: str) -> Message:
    mean, low, high = test.difference
    if test.finding == "too_few":
        return Message("verdict.too_few", runs=MIN_RUNS, **names)
    if test.finding == "mixed":
        return Message(f"verdict.mixed.{'instances' if test.named(-1) and test.named(1) else 'runs'}", **names)
    if math.isnan(mean):
        return Message(f"verdict.no_percentage.{test.finding}", **names)
    if test.finding != "not_found":
        return Message(f"verdict.{test.finding}", size=_size(mean), **names)
    if math.isnan(low):
        return Message("verdict.no_spread", **names)
    return Message("verdict.not_found", size=math.ceil(max(-low, high) * 100) / 100, **names)


def _each_instance(test: Contrast, arm: str, labels: Mapping[str, str]) -> list[Message]:
    unit, sentences = "value" if math.isnan(test.difference.mean) else "error", []
    for sign, place in ((-1, "ahead"), (1, "behind"), (0, "level")):
        items = [
            Message(f"verdict.on.{unit}", name=labels.get(name, name), arm=own, baseline=other)
            if sign
            else labels.get(name, name)
            for name, own, other in test.named(sign)
        ]
        if items:
            sentences.append(Message(f"verdict.on.{place}", arm=arm, instances=_listed(items)))
    return sentences


def in_words(
    test: Contrast,
    arm: str,
    baseline: str,
    instances: Mapping[str, str] | None = None,
    lesson: str | None = None,
    values: Mapping[str, Any] | None = None,
) -> list[Message]:
    """The verdict; then each instance if it is `mixed`; then the budgets if they are unequal.

    `arm`, `baseline` and `instances` are the labels to show, already made safe for where they go.
    A lesson may say the verdict in its own terms: that is the text `<lesson>.<finding>`, filled from `values`.
    """
    names = {"arm": arm, "baseline": baseline}
    if lesson and has_text(key := f"{lesson}.{test.finding}") and not math.isnan(test.difference.mean):
        sentences = [Message(key, **{**names, "size": _size(test.difference.mean), **(values or {})})]
    else:
        sentences = [_general(test, **names)]
    if test.finding == "mixed":
        sentences += _each_instance(test, arm, instances or {})
    if spent := test.unequal_budget:
        sentences.append(Message("verdict.unequal", own=spent[0], other=spent[1], **names))
    return sentences


def count_in_words(test: Contrast, arm: str, baseline: str) -> list[Message]:
    """The wins, ties and losses over the instances, and whether luck could give them. One instance gives no count."""
    if len(test.instances) < 2 or test.finding == "too_few":
        return []
    wins, ties, losses = (len(test.named(sign)) for sign in (-1, 0, 1))
    p = sign_test(wins, losses)
    shown = "< 0.001" if p < 0.001 else f"= {p:.3f}".rstrip("0").rstrip(".")
    meaning = "few" if sign_test(wins + losses, 0) >= LEVEL else "luck" if p >= LEVEL else "real"
    count = {"wins": wins, "ties": ties, "losses": losses, "meaning": Message(f"verdict.count.{meaning}", p=shown)}
    return [Message("verdict.count.all", arm=arm, baseline=baseline, **count)]
