"""Taking a Lab run away, and bringing one back."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import streamlit as st

from iwdcore._errors import InputError
from iwdcore.exports._repeat import download_stem, python_lines, repeat_settings
from iwdcore.exports._report import report
from iwdcore.exports._run_file import dump_runs, load_race
from iwdcore.exports._tables import schedule_rows, summary_rows
from iwdcore.problem._sheets import XLSX_MIME, csv_bytes, xlsx_bytes
from iwdcore.solvers._result import Result
from iwdcore.solvers._task import make_task
from iwdcore.ui.frame.base._language import lang, show_error, t
from iwdcore.ui.frame.server._work_queue import begin_work, cancel_work, finish_work
from iwdcore.ui.lab._race import Race, best_so_far, kept_race, race_of, set_race
from iwdcore.ui.lab._setup import adopt_results


def download_buttons(race: Race) -> None:
    """Each file is made only when its button is pressed."""
    results, language = race.results, lang()
    schedules, summary = partial(schedule_rows, results, language), partial(summary_rows, results, language)
    notes, ending = ([[str(t("lab.stopped"))]], "-stopped") if race.stopped else ([], "")
    objective = "" if results[0].objective == "makespan" else f"-{results[0].objective}"
    files = {
        "json": ("application/json", lambda: dump_runs(results, race.stopped)),
        "html": ("text/html", lambda: report(results, language, race.stopped, race.soil_scales())),
        "csv": ("text/csv", lambda: csv_bytes(schedules())),
        "xlsx": (XLSX_MIME, lambda: xlsx_bytes({"schedule": schedules(), "results": summary() + notes})),
    }
    with st.container(horizontal=True):
        for suffix, (mime, make) in files.items():
            name = f"{download_stem(results[0].instance)}{objective}-seed{results[0].seed}{ending}.{suffix}"
            st.download_button(t(f"lab.save.{suffix}"), make, name, mime, on_click="ignore", icon=":material/download:")
    st.caption(t("lab.save.code"))
    st.code(python_lines(results), wrap_lines=True)


def _open_run() -> None:
    upload = st.session_state["lab.upload"]
    if upload is None:
        return
    try:
        results, stopped = load_race(upload.getvalue())
        adopt_results(results)
    except InputError as error:
        st.session_state["lab.upload_error"] = error
        return
    cancel_work("lab")
    set_race(race_of(results, stopped))
    begin_replay(results)


def begin_replay(results: Sequence[Result]) -> None:
    """A file holds no frames, so the run is made again for them; one past the app's limits opens without."""
    with suppress(InputError):
        tasks = [make_task(each.instance, each.algorithm, each.seed, repeat_settings(each)) for each in results]
        begin_work("lab.replay", tasks, record=True)


def run_uploader() -> None:
    st.file_uploader(t("lab.open"), type="json", key="lab.upload", on_change=_open_run)
    if error := st.session_state.pop("lab.upload_error", None):
        show_error(error)


def finish_replay() -> None:
    """Give an opened run its frames, if making it again led to the very same results."""
    kept = kept_race()  # fetched first, as in `finish_race`
    if (batch := finish_work("lab.replay", best_so_far)) and (race := kept.get("shown")):
        again = list(batch.results().values())
        if [(each.order, each.improvements) for each in again] == [(e.order, e.improvements) for e in race.results]:
            results = [replace(saved, frames=new.frames) for saved, new in zip(race.results, again, strict=True)]
            kept["shown"] = replace(race_of(results, race.stopped), id=race.id)
