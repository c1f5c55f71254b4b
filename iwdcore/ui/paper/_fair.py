"""Table 4's race with a fair chance for PSO: less inertia, and as many evaluations as IWD gets."""

import pandas as pd
import streamlit as st

from iwdcore.charts._spread import mean_bars
from iwdcore.charts._style import algorithm_colour
from iwdcore.paper._claims import CLOSE
from iwdcore.paper._printed import RIVALS, TABLE_2
from iwdcore.solvers._params import Spec
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.teaching._lesson import predict, prose, task
from iwdcore.ui.frame.widgets._chart import show_chart
from iwdcore.ui.frame.widgets._settings import name_of, parameter_label, remember
from iwdcore.ui.paper._runs import pso_runs, random_runs, table4_runs

INERTIA = Spec(TABLE_2["w"], 0.0, 1.0)
FAIR = {"w": 0.4, "equal": True}


def _ask_about_chance(pso: float, chance: float) -> bool:
    options = [t(f"paper.chance.{answer}") for answer in ("worse", "close", "better")]
    right = 0 if chance > pso + CLOSE else 2 if chance < pso - CLOSE else 1
    why = t("paper.chance.why", pso=pso, chance=chance, close=CLOSE)
    return predict("paper.chance", t("paper.chance.question"), options, right, why)


def _shown_mean(runs: pd.DataFrame) -> float:
    """Rounded as on its bar, so that a subtraction on screen adds up."""
    return round(float(runs["error"].mean()), 2)


def lead_finding(iwd: pd.DataFrame, pso: pd.DataFrame, yours: pd.DataFrame) -> str:
    """What remains of IWD's lead over the paper's PSO against the visitor's. Each table has a row per run."""
    drops, after = (runs.groupby("instance")["error"].mean() for runs in (iwd, yours))
    means = {"iwd": _shown_mean(iwd), "pso": _shown_mean(pso), "yours": _shown_mean(yours)}
    lead, left = (means[rival] - means["iwd"] for rival in ("pso", "yours"))
    change = "gone" if left <= 0 else "shrinks" if left < lead else "stays"
    counts = {"ahead": (drops < after).sum(), "total": len(drops)}
    return t(f"paper.fair.{change}", lead=lead, left=abs(left), **means, **counts)


def _inputs(spent: dict[str, int]) -> tuple[float, bool]:
    prose(t("paper.fair.intro", **spent))
    task(t("paper.fair.task"))
    label = t("paper.fair.give", w=FAIR["w"])
    st.button(label, type="primary", key="paper.give", on_click=remember, args=("paper", FAIR))
    inertia = inputs.slider(parameter_label("w"), INERTIA.low, INERTIA.high, step=0.1, format="%g", key="paper.w")
    return round(inertia, 6), inputs.toggle(t("paper.fair.equal"), key="paper.equal")


def _show_bars(runs: dict[str, pd.DataFrame]) -> None:
    means = {name: own["error"].mean() for name, own in runs.items()}
    bars = [
        (
            t("paper.fair.bar", name=name, evaluations=own["evaluations"].max()),
            algorithm_colour(own["algorithm"].iloc[0]),
            means[name],
        )
        for name, own in runs.items()
    ]
    alt = t("paper.fair.alt", bars=t("paper.separator").join(f"{name} {mean:.2f}%" for name, mean in means.items()))
    show_chart(mean_bars(bars, t("experiments.mean_error")).update_layout(height=300), alt, "fair_race")


def _rivals(seed: int) -> tuple[pd.DataFrame, ...]:
    runs = table4_runs(seed)
    return tuple(runs[runs["algorithm"] == name] for name in RIVALS)


def chance_section(seed: int) -> None:
    (pso, iwd), chance = _rivals(seed), random_runs(seed, None)
    words, figure = st.columns([2, 3], gap="large")
    with words:
        prose(t("paper.chance.intro"))
        answered = _ask_about_chance(pso["error"].mean(), chance["error"].mean())
    with figure:
        bars = {name_of("iwd"): iwd, t("paper.fair.theirs"): pso}
        _show_bars(bars | ({name_of("random"): chance} if answered else {}))


def fair_section(seed: int) -> None:
    pso, iwd = _rivals(seed)
    spent = {"pso": int(pso["evaluations"].max()), "iwd": int(iwd["evaluations"].max())}
    words, figure = st.columns([2, 3], gap="large")
    with words:
        inertia, equal = _inputs(spent)
    budget = spent["iwd"] if equal else None
    bars = {name_of("iwd"): iwd, t("paper.fair.theirs"): pso}
    with figure:
        if equal or inertia != INERTIA.default:
            yours = bars[t("paper.fair.yours")] = pso_runs(seed, budget, inertia)
            st.markdown(lead_finding(iwd, pso, yours))
        else:
            swarm, drops = _shown_mean(pso), _shown_mean(iwd)
            st.markdown(t("paper.fair.as_printed", pso=swarm, iwd=drops, lead=swarm - drops))
        _show_bars(bars | {name_of("random"): random_runs(seed, budget)})
        st.caption(t("paper.fair.notes"))
