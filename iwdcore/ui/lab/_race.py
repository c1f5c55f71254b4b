"""The Lab's results: the race on screen, the runs pinned beside it, and the player that shows them."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from iwdcore._errors import InputError
from iwdcore.exports._tables import NOTHING, summary_rows
from iwdcore.lessons._race_summary import race_summary
from iwdcore.problem._instance import Instance
from iwdcore.problem._objectives import objective_label, objective_value
from iwdcore.solvers._registry import parameters
from iwdcore.solvers._result import Result
from iwdcore.solvers._task import Task
from iwdcore.studies._batch import Batch
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._sentences import in_a_row
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.server._work_queue import finish_work
from iwdcore.ui.frame.state._address import write_address
from iwdcore.ui.frame.state._instances import display_name
from iwdcore.ui.frame.state._store import protect_stored
from iwdcore.ui.frame.widgets._objective import as_chosen, ready_for
from iwdcore.ui.frame.widgets._player import Labelled, instance_and_reference, player_data
from iwdcore.ui.frame.widgets._result_table import Cell, Row, show_table
from iwdcore.ui.frame.widgets._settings import name_of, parameter_label
from iwdcore.ui.lab._setup import Setup
from iwdcore.ui.views._replay import lightened, replay_data

PIN_NAMES = "ABC"


@dataclass(frozen=True)
class Race:
    results: list[Result]
    replays: list[dict[str, Any]]
    stopped: bool = False
    id: str = field(default_factory=lambda: uuid.uuid4().hex)

    @property
    def note(self) -> str | None:
        """The text key of what is unusual about it."""
        return "lab.stopped" if self.stopped else None if self.results[0].frames else "lab.file.no_replay"

    def soil_scales(self) -> dict[str, tuple[float, float]]:
        """The soil at each end of the colours in the last frame, by algorithm."""
        soils = {result.algorithm: replay["soil"] for result, replay in zip(self.results, self.replays, strict=True)}
        return {name: (soil["low"][-1], soil["high"][-1]) for name, soil in soils.items() if soil}

    def ran(self, tasks: Sequence[Task]) -> bool:
        """Whether these tasks are the ones that gave the results."""
        made = [(each.instance, each.algorithm, each.seed, each.settings) for each in self.results]
        return made == [(task.instance, task.algorithm, task.seed, task.settings()) for task in tasks]


def kept_race() -> dict[str, Race]:
    kept: dict[str, Race] = st.session_state.setdefault("lab.race", {})
    return kept


def current_race() -> Race | None:
    return kept_race().get("shown")


def is_on_screen(setup: Setup) -> bool:
    race = current_race()
    try:
        return race is not None and race.ran(setup.tasks)
    except InputError:
        return False


def has_finished(setup: Setup) -> bool:
    race = current_race()
    return race is not None and not race.stopped and is_on_screen(setup)


def keep_address(setup: Setup) -> str:
    """Write the address so that copying it shares a finished race. Returns the link that runs `setup`."""
    if has_finished(setup):
        return write_address(setup.query() | {"run": 1})
    return f"{write_address(setup.query())}&run=1"


def race_of(results: Sequence[Result], stopped: bool = False) -> Race:
    return Race(list(map(lightened, results)), list(map(replay_data, results)), stopped)


def set_race(race: Race) -> None:
    kept_race()["shown"] = race


def finish_race() -> None:
    kept = kept_race()  # fetched first: a click may end the script at any use of the session, and the run would be lost
    batch = finish_work("lab", best_so_far)
    if batch and (results := list(batch.results(unfinished=True).values())):
        kept["shown"] = race_of(results, stopped=not batch.done)
        if st.session_state.get("lab.by_link"):
            protect_stored("lab.race")


def best_so_far(batch: Batch) -> str:
    runs = batch.results(unfinished=True).values()
    return " · ".join(
        t("lab.so_far", algorithm=name_of(run.algorithm), value=run.value, generation=run.generations) for run in runs
    )


def pins() -> dict[str, Race]:
    pinned: dict[str, Race] = st.session_state.setdefault("lab.pins", {})
    return pinned


def _unpin(name: str) -> None:
    pins().pop(name, None)


def _free_pin() -> str | None:
    """The name that the race on screen would be pinned under, if it can be."""
    race = current_race()
    is_new = race and all(pin.id != race.id for pin in pins().values())
    return next((name for name in PIN_NAMES if is_new and name not in pins()), None)


def _pin() -> None:
    """A callback, since a quick click on Run could end the script before it came to the button."""
    if (name := _free_pin()) and (race := current_race()):
        pins()[name] = replace(race, replays=[])


def pin_button() -> None:
    label, icon = t("lab.pin"), ":material/keep:"
    st.button(label, icon=icon, help=t("lab.pin_help"), disabled=not _free_pin(), key="lab.pin", on_click=_pin)


def _differences(pinned: Result, race: Race) -> str:
    """What a pinned run did otherwise than the race on screen; or than the defaults, where that has no say."""
    now = {name: spec.default for name, spec in parameters(pinned.algorithm).items()}
    for result in sorted(race.results, key=lambda result: result.algorithm == pinned.algorithm):
        now |= result.settings
    shown = race.results[0]
    now["objective"] = pinned.objective  # it is named by its label
    is_same_shop = ready_for(pinned.instance, shown.objective) == ready_for(shown.instance, pinned.objective)
    changes = [] if is_same_shop else [display_name(as_chosen(pinned.instance))]
    changes += [objective_label(pinned.objective, lang())] if pinned.objective != shown.objective else []
    changes += [f"{t('app.seed')} {pinned.seed}"] if pinned.seed != shown.seed else []
    changes += [
        f"{parameter_label(name)} {value:.15g}" for name, value in pinned.settings.items() if now.get(name) != value
    ]
    return t("lab.comma").join(changes)


def _summary(race: Race) -> str:
    def names(results: Sequence[Result]) -> str:
        *others, last = (name_of(result.algorithm) for result in results)
        return t("lab.and", others=t("lab.comma").join(others), last=last) if others else last

    return in_a_row(race_summary(race.results, names))


def show_preview(instance: Instance, objective: str) -> None:
    """Before the first run: the schedule that there is to improve."""
    data = instance_and_reference(instance, objective)
    value = objective_value(instance, range(instance.n_jobs), objective)
    mount("preview", data | {"value": value}, key="lab.preview", texts=["lab.player"])


def show_player(race: Race, note: str | None) -> None:
    instance, objective = race.results[0].instance, race.results[0].objective
    runs = [
        Labelled(result, name_of(result.algorithm), replay=replay)
        for result, replay in zip(race.results, race.replays, strict=True)
    ]
    pinned = [
        Labelled(result, f"{name}: {name_of(result.algorithm)}", differs=_differences(result, race))
        for name, pin in pins().items()
        for result in pin.results
        if pin.id != race.id and (result.instance, result.objective) == (instance, objective)
    ]
    title = t("lab.player.title", name=display_name(as_chosen(instance)), seed=race.results[0].seed)
    if objective == "tardiness" and instance.due_dates_generated:
        title += f" · {t('charts.due_dates.generated')}"
    data = player_data(runs, pinned, title, race_id=race.id, note=note and t(note))
    mount("player", data | {"summary": _summary(race), "isMain": True}, key="lab.player", texts=["lab.player"])


def show_results(race: Race) -> None:
    """A row for each run on screen, then for each pinned one with what differs."""
    rows = [("", result) for result in race.results]
    for name, pin in pins().items():
        label = t("lab.pin_stopped", name=name) if pin.stopped else name
        rows += [(f"{label}: {_differences(result, race)}".removesuffix(": "), result) for result in pin.results]
    header, *values = summary_rows([result for _, result in rows], lang())
    shown = (
        [name, value, error if error == NOTHING else f"{error:.2f}", *rest, order.replace(" ", "\N{EN SPACE}")]
        for name, value, error, *rest, order in values
    )
    cells: list[Row] = [
        [Cell(row[0], "label"), *map(str, row[1:-1]), Cell(row[-1], "label")] for row in (header, *shown)
    ]
    if pins():
        labels = [t("lab.column.pinned"), *(label for label, _ in rows)]
        cells = [[Cell(label, "sentence"), *row] for label, row in zip(labels, cells, strict=True)]
    show_table(t("lab.table_alt"), cells[:1], cells[1:])
    for result in race.results:
        if result.algorithm == "exact" and not result.optimal:
            st.markdown(t("lab.unproved", bound=result.lower_bound))
    if pins():
        with st.container(horizontal=True):
            for name in pins():
                st.button(t("lab.unpin", name=name), icon=":material/keep_off:", on_click=_unpin, args=(name,))
