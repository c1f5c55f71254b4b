"""The Lab's three tasks. Each has runs and inputs of its own, so it leaves the visitor's race and pins alone."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from iwdcore.lessons._race_summary import has_channel, is_fair, route_standing, why_flat
from iwdcore.solvers._registry import parameters
from iwdcore.solvers._run import solve
from iwdcore.solvers._task import LIMITS
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._sentences import in_a_row
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._instances import display_name
from iwdcore.ui.frame.teaching._lesson import prose, task
from iwdcore.ui.frame.widgets._player import Labelled, player_data
from iwdcore.ui.frame.widgets._settings import SEED, name_of, parameter_label
from iwdcore.ui.lab._setup import DEFAULT_ALGORITHMS, DEFAULT_INSTANCE
from iwdcore.ui.views._replay import lightened, replay_data

_COLUMNS = (3, 7)
_GENERATIONS = int(LIMITS["generations"].default)
_ASKED_GENERATION = 20
# For each rule of erosion: the parameter to try, its least value and its first.
_SOIL_DIALS = {"iwd": ("rho", 0.1, parameters("iwd")["rho"].default), "iwd-learning": ("learning_rate", 0.0, 0.0)}


@shared(100)
def _run(algorithm: str, *settings: tuple[str, float]) -> Labelled:
    """Without a label, since visitors of both languages share it."""
    given: dict[str, Any] = dict(settings)
    with st.spinner(t("app.work.compiling")):
        result = solve(DEFAULT_INSTANCE, algorithm, seed=int(SEED.default), record=True, **given)
    return Labelled(lightened(result), "", replay=replay_data(result))


def _show(name: str, runs: Sequence[Labelled], **options: Any) -> None:
    """`options` are those of `player.js`."""
    results = [run.result for run in runs]
    title = t("lab.player.title", name=display_name(results[0].instance), seed=results[0].seed)
    labelled = [run._replace(label=run.label or name_of(run.result.algorithm)) for run in runs]
    data = player_data(labelled, [], title, race_id=f"{name} {[result.settings for result in results]}")
    mount("task_player", data | options, key=f"lab.task.{name}", texts=["lab.player"])


def _judge(is_done: bool, words: str, is_tried: bool = True) -> None:
    """Before the visitor has tried anything, there is nothing to call wrong."""
    mark = f":green[:material/check_circle: **{t('lab.task.done')}**]" if is_done else f"**{t('lab.task.not_yet')}**"
    st.markdown(f"{mark} {words}" if is_done or is_tried else words)


def _question(name: str, right: float, **values: object) -> None:
    question = t(f"lab.read.{name}.question", **values)
    answer = inputs.number_input(question, 0, value=None, step=1, key=f"lab.task.{name}")
    if answer is not None:
        _judge(answer == right, t(f"lab.read.{name}.{'right' if answer == right else 'hint'}", **values))


def read_the_charts() -> None:
    words, figure = st.columns(_COLUMNS, gap="medium")
    with figure:
        runs = [_run(algorithm) for algorithm in DEFAULT_ALGORITHMS]
        flat = in_a_row(why_flat([run.result for run in runs]))
        _show("read", runs, charts=["convergence", "gantt"], axes=["generations"], mostGantts=1, summary=flat)
    iwd = runs[0].result
    with words:
        prose(t("lab.read.prose", jobs=iwd.instance.n_jobs, machines=iwd.instance.n_machines))
        task(t("lab.read.task"))
        _question("curve", iwd.history[_ASKED_GENERATION], generation=_ASKED_GENERATION)
        _question("gantt", iwd.order[-1] + 1, generation=iwd.generations)


def make_it_fair() -> None:
    words, figure = st.columns(_COLUMNS, gap="medium")
    with words:
        size = parameters("iwd")["population"].default
        prose(t("lab.fair.prose", size=size))
        task(t("lab.fair.task"))
        runs = []
        for algorithm in DEFAULT_ALGORITHMS:
            label, key = t("lab.fair.generations", algorithm=name_of(algorithm)), f"lab.task.{algorithm}_generations"
            generations = inputs.slider(label, 25, 3 * _GENERATIONS, step=25, default=_GENERATIONS, key=key)
            runs.append(_run(algorithm, ("generations", generations)))
        iwd, pso = (run.result for run in runs)
        if is_fair([iwd, pso]):
            leader = "iwd" if iwd.value < pso.value else "pso" if pso.value < iwd.value else "neither"
            _judge(True, t(f"lab.fair.ahead.{leader}", iwd=iwd.value, pso=pso.value))
        else:
            lengths = {"iwd_generations": iwd.generations, "pso_generations": pso.generations}
            spent = t("lab.fair.spent", size=size, iwd=iwd.evaluations, pso=pso.evaluations, **lengths)
            _judge(False, spent, is_tried=set(lengths.values()) != {_GENERATIONS})
    with figure:
        _show("fair", runs, charts=["convergence"], axis="evaluations", axes=["evaluations"], still=True)


def show_a_channel() -> None:
    words, figure = st.columns(_COLUMNS, gap="medium")
    with words:
        prose(t("lab.channel.prose"))
        task(t("lab.channel.task"))
        rules = {name: t(f"lab.channel.rule.{name}") for name in _SOIL_DIALS}
        label = t("lab.channel.rule.label")
        algorithm = inputs.radio(label, rules, format_func=rules.__getitem__, key="lab.task.rule")
        name, least, first = _SOIL_DIALS[algorithm]
        key = f"lab.task.{name}"
        value = inputs.slider(parameter_label(name), least, 1.0, step=0.1, default=first, format="%.1f", key=key)
        run = _run(algorithm, (name, value))._replace(label=t(f"lab.channel.name.{algorithm}"))
        found = [t("lab.channel.standing", share=route_standing(run.result))] if value else []  # 0 is flat
        is_done = has_channel(run.result)
        _judge(
            is_done, in_a_row([*found, t(f"lab.channel.{'done' if is_done else 'hint'}.{algorithm}")]), value != first
        )
    with figure:
        _show("channel", [run], charts=["soil", "convergence"], axes=["generations"], alongRoute=True, still=True)


TASKS = {"read": read_the_charts, "fair": make_it_fair, "channel": show_a_channel}
