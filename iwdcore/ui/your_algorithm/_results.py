"""Shows a race, a test and the ladder."""

import streamlit as st

from iwdcore._texts import translate
from iwdcore.charts._spread import distributions
from iwdcore.charts._style import algorithm_colour
from iwdcore.exports._own_record import KINDS
from iwdcore.exports._own_verdict import label_of, race_sentence
from iwdcore.lessons import _ladder as ladder
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._instances import display_name
from iwdcore.ui.frame.widgets._chart import show_chart
from iwdcore.ui.frame.widgets._objective import as_chosen
from iwdcore.ui.frame.widgets._player import Labelled, player_data
from iwdcore.ui.frame.widgets._result_table import Cell, Row, show_table
from iwdcore.ui.your_algorithm._editor import PASSED, PINNED, SHOWN, is_overtaken, outcome_of
from iwdcore.ui.your_algorithm._outcome import Outcome


def _show_race(race: Outcome) -> None:
    runs = [
        Labelled(
            result, label_of(result.algorithm, lang()), algorithm_colour(result.algorithm, race.trial.versions), replay
        )
        for result, replay in zip(race.results, race.replays, strict=True)
    ]
    title = t("lab.player.title", name=display_name(as_chosen(race.trial.instances[0])), seed=race.trial.seed)
    data = player_data(runs, [], title, race_id=race.id) | {"axis": "evaluations"}  # a function has no generations
    mount("own_player", data, key="own.player", texts=["lab.player"])


def _show_test(test: Outcome) -> None:
    verdict, versions = test.verdict, test.trial.versions
    rows: list[Row] = [[Cell(row[0], "label"), *row[1:-1], Cell(row[-1], "sentence")] for row in verdict.rows(lang())]
    show_table(verdict.caption(lang()), rows[:1], rows[1:])
    if test.yardstick:
        st.caption(" ".join(translate(sentence, lang()) for sentence in test.yardstick))
    if test.trial.is_for_ladder and not test.trial.linked:
        st.info(next_task(), icon=":material/flag:")
    arms = {arm: (label_of(arm, lang()), algorithm_colour(arm, versions)) for arm in verdict.runs["arm"].unique()}
    chart = distributions(verdict.runs, arms, verdict.instances, lang()).update_layout(height=270)
    show_chart(chart, t("experiments.spread_alt"), "own_runs")
    st.caption(verdict.reading(lang()))


def pin_buttons(code: str | None = None) -> None:
    """`code` is that of the outcome on screen."""
    pinned, pin = st.session_state.get(PINNED), st.session_state.update
    if code and code != pinned:
        label, about = t("your_algorithm.pin"), t("your_algorithm.pin_help")
        st.button(label, icon=":material/keep:", help=about, on_click=pin, args=({PINNED: code},), key="own.pin")
    if pinned:
        st.button(t("your_algorithm.unpin"), on_click=pin, args=({PINNED: None},), key="own.unpin")


def finished(linked: bool = False) -> dict[str, Outcome]:
    return {kind: outcome for kind in KINDS if (outcome := outcome_of(kind, linked)) and outcome.rivals is not None}


def show_outcome() -> bool:
    """The race or the test, whichever came last or is chosen. Returns whether there is either."""
    if not (outcomes := finished(linked=True) or finished()):
        return False
    if st.session_state.get(SHOWN) not in outcomes:
        st.session_state[SHOWN] = next(iter(outcomes))
    outcome = outcomes[kind := st.session_state[SHOWN]]
    with st.container(key="own_finding", horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
        sentence = race_sentence(outcome.results, lang()) if kind == "race" else outcome.verdict.sentence(lang())
        aside = "earlier" if is_overtaken() else "luck" if kind == "race" else None
        st.markdown(f"**{sentence}** {t(f'your_algorithm.aside.{aside}') if aside else ''}", width="stretch")
        if len(outcomes) > 1:
            names = {each: t(f"your_algorithm.kind.{each}") for each in KINDS}
            inputs.segmented_control(
                t("your_algorithm.kind.label"),
                KINDS,
                format_func=names.__getitem__,
                key=SHOWN,
                required=True,
                label_visibility="collapsed",
                wrap=False,
            )
        pin_buttons(None if outcome.trial.linked else outcome.trial.codes[0])
    (_show_race if kind == "race" else _show_test)(outcome)
    return True


def next_task() -> str:
    left = [rung for rung in ladder.RUNGS if rung not in st.session_state.get(PASSED, [])]
    if not left:
        return t("your_algorithm.ladder.all")
    task, hint = (t(f"your_algorithm.ladder.{left[0]}.{part}") for part in ("task", "hint"))
    return t("your_algorithm.ladder.next", task=task, hint=hint)


def show_ladder() -> None:
    passed, lines = st.session_state.get(PASSED, []), []
    for number, rung in enumerate(ladder.RUNGS, 1):
        task, hint = (t(f"your_algorithm.ladder.{rung}.{part}") for part in ("task", "hint"))
        badge = f":green-badge[:material/check: {t('your_algorithm.ladder.passed')}]"
        lines.append(f"{number}. **{task}** {badge if rung in passed else hint}")
    names = t("your_algorithm.comma").join(name.capitalize() for name in ladder.INSTANCES)
    st.markdown("\n".join(lines))
    st.caption(t("your_algorithm.ladder.rule", names=names, runs=ladder.RUNS, evaluations=ladder.EVALUATIONS))
