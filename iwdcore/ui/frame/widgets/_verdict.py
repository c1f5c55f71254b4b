"""The verdict of a statistical test, in words."""

import math

from iwdcore.studies._statistics import MIN_RUNS, Contrast
from iwdcore.ui.frame.base._language import t


def finding(contrast: Contrast) -> str:
    """What a test found, in words. With no difference found, it says how large a one could still be there."""
    _, low, high = contrast.difference
    if contrast.finding == "mixed":
        return t("verdict.mixed.short")
    if contrast.finding != "not_found":
        return t(f"experiments.finding.{contrast.finding}", runs=MIN_RUNS)
    if math.isnan(low):
        return t("experiments.finding.no_spread")
    return t("experiments.finding.not_found", size=math.ceil(max(-low, high) * 100) / 100)
