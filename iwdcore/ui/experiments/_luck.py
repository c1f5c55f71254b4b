"""IWD against itself, once and then a hundred times. The races are numbered, and the same for every visitor."""

from collections.abc import Sequence
from typing import Literal

import streamlit as st

from iwdcore.charts._spread import duel_chart, gaps_chart
from iwdcore.solvers._params import Spec
from iwdcore.studies._compare import runs_table
from iwdcore.studies._luck import DUEL_INSTANCE, DUEL_RUNS, Duel, duel_tasks, judge_duel
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.server._work_queue import run_now
from iwdcore.ui.frame.state._store import keep, whole_number
from iwdcore.ui.frame.teaching._lesson import prose, task
from iwdcore.ui.frame.widgets._chart import show_chart
from iwdcore.ui.frame.widgets._result_table import Cell, Row, show_table
from iwdcore.ui.frame.widgets._settings import remember

MOST = 100
RACES = Spec(0, 0, MOST)
_HEIGHT = 320


@shared(MOST)
def _duel(number: int) -> Duel:
    return judge_duel(runs_table(run_now(duel_tasks(number)))["error"].tolist())


def races_shown() -> int:
    keep("experiments.luck", whole_number(0, MOST))
    return int(st.session_state.get("experiments.luck", 0))


def once_finding(duel: Duel, number: int) -> str:
    size = round(abs(duel.gap), 2)
    if not size:
        return t("experiments.luck.tie", number=number)
    return t("experiments.luck.once", number=number, winner="A" if duel.gap < 0 else "B", gap=size)


def many_finding(duels: Sequence[Duel]) -> str:
    largest, alarms = max(abs(duel.gap) for duel in duels), sum(duel.false_alarm for duel in duels)
    return t("experiments.luck.many", count=len(duels), largest=largest, alarms=alarms)


def _race_button(name: str, count: int, kind: Literal["primary", "secondary"] = "secondary") -> None:
    st.button(t(f"experiments.luck.{name}"), type=kind, on_click=remember, args=("experiments", {"luck": count}))


def _show_teams() -> None:
    headings = ["", *(t(key) for key in ("experiments.algorithm", "app.instance", "experiments.runs", "app.seed"))]
    same = ["IWD", DUEL_INSTANCE.capitalize(), str(DUEL_RUNS), t("experiments.luck.own_seeds")]
    rows: list[Row] = [[Cell(t("experiments.luck.side", name=name), "label"), *same] for name in "AB"]
    show_table(t("experiments.luck.teams"), [headings], rows)


def luck_section() -> None:
    count = races_shown()
    words, figure = st.columns([2, 3], gap="large")
    with words:
        prose(t("experiments.luck.intro", runs=DUEL_RUNS, name=DUEL_INSTANCE.capitalize()))
        task(t("experiments.luck.task"))
        with st.container(horizontal=True):
            if not count:
                _race_button("start", 1, "primary")
            elif count < MOST:
                _race_button("again", count + 1)
                _race_button("hundred", MOST, "primary")
            else:
                _race_button("restart", 1)
        if count == MOST:
            prose(t("experiments.luck.lesson"))
    with figure:
        if not count:
            _show_teams()
            return
        with st.spinner(t("experiments.luck.waiting", runs=2 * DUEL_RUNS * count), show_time=True):
            duels = [_duel(number) for number in range(1, count + 1)]
        if count < MOST:
            st.markdown(once_finding(duels[-1], count))
            chart = duel_chart(duels[-1], lang()).update_layout(height=_HEIGHT)
            show_chart(chart, t("experiments.luck.once_alt"), "once")
        if count > 1:
            st.markdown(many_finding(duels))
        if count == MOST:
            show_chart(gaps_chart(duels, lang()).update_layout(height=_HEIGHT), t("experiments.luck.many_alt"), "luck")
