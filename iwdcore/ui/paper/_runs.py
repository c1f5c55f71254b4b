"""The Paper page's runs. Each set is made when first needed and kept for its seed, so claims judge what was shown."""

from collections.abc import Callable
from typing import Any, TypeVar

import pandas as pd
import streamlit as st

from iwdcore.paper._function_runs import OUR_TRIES, table1_runs
from iwdcore.paper._printed import FIGURES, RACERS, RUNS, figure_tasks, rival_tasks, table4_tasks
from iwdcore.solvers._result import Result
from iwdcore.solvers.continuous._minimize import Minimum
from iwdcore.studies._compare import runs_table
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.server._work_queue import POOL, begin_work, cancel_work, finish_work, is_working, run_now

T = TypeVar("T")
SEEDS = 16  # whose runs are held for all visitors


def _kept(seed: int) -> dict[str, Any]:
    if st.session_state.get("paper.kept_seed") != seed:
        st.session_state.update({"paper.kept": {}, "paper.kept_seed": seed})
        for figure in FIGURES:
            cancel_work(f"paper.{figure}")
    return st.session_state["paper.kept"]


def on_pool(work: Callable[..., T], *arguments: Any) -> T:
    """A short job that waits its turn with other visitors' runs."""
    with st.spinner(t("paper.waiting")):
        return POOL.submit(work, *arguments).result()


@shared(SEEDS)
def table4_runs(seed: int) -> pd.DataFrame:
    return runs_table(run_now(table4_tasks(seed)))


@shared(SEEDS)
def random_runs(seed: int, evaluations: int | None) -> pd.DataFrame:
    """Random sampling on Table 4's instances. With no `evaluations` it gets as many as the table gives PSO."""
    return runs_table(run_now(rival_tasks("random", seed, evaluations)))


@shared(4 * SEEDS)
def pso_runs(seed: int, evaluations: int | None, inertia: float) -> pd.DataFrame:
    return runs_table(run_now(rival_tasks("pso", seed, evaluations, w=inertia)))


@shared(SEEDS)
def function_runs(seed: int) -> dict[int, dict[str, list[Minimum]]]:
    """Table 1 with our number of mutation tries, then with one."""
    return {tries: on_pool(table1_runs, seed, tries) for tries in (OUR_TRIES, 1)}


@shared(SEEDS)
def _finished(_figure: str, _seed: int) -> list[Result]:
    """Filled by the first visitor who runs the figure to its end. Until then each may stop their own runs."""
    return []


def figure_runs(figure: str, seed: int) -> tuple[list[Result], bool]:
    """The finished runs of Figure 3 or 4, and whether that is all of them. If not, the page says so."""
    kept, key, total = _kept(seed), f"paper.{figure}", RUNS * len(RACERS)
    if figure not in kept and not is_working(key) and (finished := _finished(figure, seed)):
        kept[figure] = finished
    elif figure not in kept and not is_working(key):
        begin_work(key, figure_tasks(figure, seed))
    if batch := finish_work(key):
        kept[figure] = list(batch.results().values())
        if len(kept[figure]) == total:
            _finished(figure, seed)[:] = kept[figure]
    if len(kept[figure]) < total:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(t("paper.figure.partial", done=len(kept[figure]), total=total), icon=":material/pause_circle:")
            st.button(t("paper.figure.again"), key=f"{key}.again", on_click=kept.pop, args=(figure, None))
    return kept[figure], len(kept[figure]) == total
