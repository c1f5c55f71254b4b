"""Shows a race, a test and the ladder."""

import math

import streamlit as st

from iwdcore.charts._spread import distributions
from iwdcore.charts._style import algorithm_colour
from iwdcore.lessons import _ladder as ladder
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.state._instances import display_name
from iwdcore.ui.frame.widgets._chart import show_chart
from iwdcore.ui.frame.widgets._player import Labelled, player_data
from iwdcore.ui.frame.widgets._result_table import Cell, Row, show_table
from iwdcore.ui.frame.widgets._settings import name_of
from iwdcore.ui.frame.widgets._verdict import finding
from iwdcore.ui.your_algorithm._editor import PASSED, PINNED, SHOWN, is_overtaken, outcome_of
from iwdcore.ui.your_algorithm._outcome import Outcome
from iwdcore.ui.your_algorithm._trial import KINDS, VERSIONS


def label_of(algorithm: str) -> str:
    return t(f"your_algorithm.{algorithm}") if algorithm in VERSIONS else name_of(algorithm)


def _listed(algorithms: list[str]) -> str:
    return t("your_algorithm.comma").join(map(label_of, algorithms))


def race_sentence(race: Outcome) -> str:
    yours, *others = race.results
    if not others:
        return t("your_algorithm.race.alone", makespan=yours.makespan)
    best = min(others, key=lambda result: result.makespan)
    place = "ahead" if yours.makespan < best.makespan else "level" if yours.makespan == best.makespan else "behind"
    values = {"makespan": yours.makespan, "rival": label_of(best.algorithm), "other": best.makespan}
    return t(f"your_algorithm.race.{place}", **values)


def test_sentence(test: Outcome) -> str:
    found = {
        kind: [each.baseline for each in test.tests if each.finding == kind]
        for kind in ("better", "worse", "not_found")
    }
    parts = [t(f"your_algorithm.test.{kind}", rivals=_listed(names)) for kind, names in found.items() if names]
    return " ".join(parts) or t("your_algorithm.test.alone")


def test_caption(test: Outcome) -> str:
    trial, yours = test.trial, test.runs[test.runs["arm"] == VERSIONS[0]]
    names = t("your_algorithm.comma").join(map(display_name, trial.instances))
    values = {"runs": trial.runs, "evaluations": trial.evaluations, "error": yours["error"].mean()}
    return t("your_algorithm.test.caption", names=names, **values)


def verdict_rows(test: Outcome) -> list[list[str]]:
    """The heading, then a row for each rival."""
    errors = test.runs.groupby("arm")["error"].mean()
    rows = [[t(f"your_algorithm.column.{name}") for name in ("rival", "error", "difference", "p", "finding")]]
    for each in test.tests:
        mean, low, high = each.difference
        gap = f"{mean:+.2f}" + ("" if math.isnan(low) else f" ± {(high - low) / 2:.2f}")
        p = "< 0.001" if each.p_holm < 0.001 else f"{each.p_holm:.3f}"
        rows.append([label_of(each.baseline), f"{errors[each.baseline]:.2f}", gap.replace("-", "−"), p, finding(each)])
    return rows


def _show_race(race: Outcome) -> None:
    runs = [
        Labelled(result, label_of(result.algorithm), algorithm_colour(result.algorithm, VERSIONS), replay)
        for result, replay in zip(race.results, race.replays, strict=True)
    ]
    title = t("lab.player.title", name=display_name(race.trial.instances[0]), seed=race.trial.seed)
    data = player_data(runs, [], title, race_id=race.id) | {"axis": "evaluations"}  # a function has no generations
    mount("own_player", data, key="own.player", texts=["lab.player"])


def _show_test(test: Outcome) -> None:
    rows: list[Row] = [[Cell(row[0], "label"), *row[1:-1], Cell(row[-1], "sentence")] for row in verdict_rows(test)]
    show_table(test_caption(test), rows[:1], rows[1:])
    if test.trial.is_for_ladder:
        st.info(next_task(), icon=":material/flag:")
    arms = {arm: (label_of(arm), algorithm_colour(arm, VERSIONS)) for arm in test.runs["arm"].unique()}
    instances = {instance.name: display_name(instance) for instance in test.trial.instances}
    chart = distributions(test.runs, arms, instances, lang()).update_layout(height=270)
    show_chart(chart, t("experiments.spread_alt"), "own_runs")
    st.caption(t("your_algorithm.test.reading"))


def pin_buttons(code: str | None = None) -> None:
    """`code` is that of the outcome on screen."""
    pinned, pin = st.session_state.get(PINNED), st.session_state.update
    if code and code != pinned:
        label, about = t("your_algorithm.pin"), t("your_algorithm.pin_help")
        st.button(label, icon=":material/keep:", help=about, on_click=pin, args=({PINNED: code},), key="own.pin")
    if pinned:
        st.button(t("your_algorithm.unpin"), on_click=pin, args=({PINNED: None},), key="own.unpin")


def finished() -> dict[str, Outcome]:
    return {kind: outcome for kind in KINDS if (outcome := outcome_of(kind)) and outcome.rivals is not None}


def show_outcome() -> bool:
    """The race or the test, whichever came last or is chosen. Returns whether there is either."""
    if not (outcomes := finished()):
        return False
    if st.session_state.get(SHOWN) not in outcomes:
        st.session_state[SHOWN] = next(iter(outcomes))
    outcome = outcomes[kind := st.session_state[SHOWN]]
    with st.container(key="own_finding", horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
        sentence = race_sentence(outcome) if kind == "race" else test_sentence(outcome)
        aside = "earlier" if is_overtaken() else "luck" if kind == "race" else None
        st.markdown(f"**{sentence}** {t(f'your_algorithm.aside.{aside}') if aside else ''}", width="stretch")
        if len(outcomes) > 1:
            names = {each: t(f"your_algorithm.kind.{each}") for each in KINDS}
            st.segmented_control(
                t("your_algorithm.kind.label"),
                KINDS,
                format_func=names.__getitem__,
                key=SHOWN,
                required=True,
                label_visibility="collapsed",
                persist_state="session",
                wrap=False,
            )
        pin_buttons(outcome.trial.codes[0])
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
