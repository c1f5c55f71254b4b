"""What the paper claims, for a reader who has not seen it. Every figure here is a printed one, so nothing runs."""

from collections.abc import Mapping

import streamlit as st

from iwdcore.paper._printed import FIGURES, RIVALS, TABLE_1, printed_mean
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.state._progress import go_to_step
from iwdcore.ui.frame.teaching._lesson import prose


def about_section() -> None:
    prose(t("paper.about.intro"))
    printed: dict[str, Mapping[str, float]] = {
        "table4": {algorithm: printed_mean(algorithm) for algorithm in RIVALS},
        "figures": FIGURES["figure3"].first_hit,
        "table1": {"mean": TABLE_1["f1"][1]},
    }
    for column, (step, figures) in zip(st.columns(len(printed), border=True), printed.items(), strict=True):
        column.markdown(t(f"paper.about.{step}", **figures))
        column.button(
            t("paper.about.check"),
            type="primary" if step == "table4" else "secondary",
            key=f"paper.check.{step}",
            on_click=go_to_step,
            args=(step,),
        )
    prose(t("paper.about.how"))
