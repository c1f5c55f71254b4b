"""The paper's claims with their verdicts."""

from collections import Counter
from collections.abc import Sequence

import streamlit as st

from iwdcore.paper._claims import CLOSE, FOUND, SPARE_HITS, Verdict, judge_figure, judge_table1, judge_table4
from iwdcore.paper._function_runs import OUR_TRIES
from iwdcore.paper._printed import FIGURES, beside_table4, count_hits
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.shell._page import page_link
from iwdcore.ui.paper._runs import figure_runs, function_runs, table4_runs

_BADGES = {
    "holds": ":green-badge[:material/check_circle: {}]",
    "in_part": ":yellow-badge[:material/contrast: {}]",
    "fails": ":red-badge[:material/cancel: {}]",
    "no_baseline": ":gray-badge[:material/help: {}]",
    "our_choice": ":violet-badge[:material/tune: {}]",
}


def _kind(claim: str) -> str:
    """Both figures' claims share their rules."""
    return claim.partition("_")[2] if claim.startswith("figure") else claim


def show_verdicts(verdicts: Sequence[Verdict]) -> None:
    """A card for each: the verdict, the claim, and what the runs gave."""
    for column, (claim, grade, evidence) in zip(st.columns(len(verdicts), border=True), verdicts, strict=True):
        badge = _BADGES[grade].format(t(f"paper.grade.{grade}"))
        seen = t(f"paper.evidence.{_kind(claim)}", tries=OUR_TRIES, **evidence)
        column.markdown(f"{badge}  \n{t('paper.card', claim=t(f'paper.claim.{claim}'), seen=seen)}")


def show_method(verdicts: Sequence[Verdict], *notes: str) -> None:
    """The rule behind each verdict, and the caveats, behind a fold."""
    rules = [
        f"- **{t(f'paper.claim.{claim}')}** {t(f'paper.rule.{_kind(claim)}', found=FOUND)}" for claim, *_ in verdicts
    ]
    doubts = [
        t(f"paper.rule.{grade}", close=CLOSE, spare=SPARE_HITS, tries=OUR_TRIES)
        for grade in ("no_baseline", "our_choice")
        if any(verdict.grade == grade for verdict in verdicts)
    ]
    st.expander(t("paper.method")).markdown("\n\n".join(["\n".join(rules), *doubts, *notes]))


def tally(verdicts: Sequence[Verdict], seed: int) -> str:
    grades = Counter[str](verdict.grade for verdict in verdicts)
    return t("paper.tally", seed=seed, total=len(verdicts), **{grade: grades[grade] for grade in _BADGES})


def claims_section(seed: int) -> None:
    summary = st.empty()
    st.subheader(t("paper.part.table4"), anchor=False)
    show_verdicts(verdicts := judge_table4(beside_table4(table4_runs(seed))))
    for figure in FIGURES:
        st.subheader(t(f"paper.part.{figure}"), anchor=False)
        results, complete = figure_runs(figure, seed)
        if complete:
            show_verdicts(judged := judge_figure(figure, count_hits(results)))
            verdicts += judged
    st.subheader(t("paper.part.table1"), anchor=False)
    show_verdicts(judged := judge_table1(*function_runs(seed).values()))
    summary.markdown(tally(verdicts + judged, seed))
    show_method(verdicts + judged)
    page_link("experiments", t("paper.untested"), {"step": "ablation"})
