"""Shows results in the player, on any page and whether or not the registry knows their algorithm."""

from collections.abc import Sequence
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from iwdcore.charts._style import NEUTRAL, algorithm_colour
from iwdcore.problem._instance import Instance, Time
from iwdcore.problem._objectives import objective_label
from iwdcore.solvers._result import Result
from iwdcore.solvers._textbook import rule_label, textbook
from iwdcore.studies._reference import reference
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.widgets._objective import shop_data
from iwdcore.ui.views._replay import curve_data, replay_data

_rule_values: WeakKeyDictionary[Instance, dict[str, Time]] = WeakKeyDictionary()  # an entry goes with its instance


class Labelled(NamedTuple):
    result: Result
    label: str
    colour: str | None = None  # by default the algorithm's own
    replay: dict[str, Any] | None = None  # `replay_data(result)`, if it was made before
    differs: str = ""  # of a pinned run: what it did otherwise, for its curve's label


def _series(run: Labelled) -> dict[str, Any]:
    return {"label": run.label, "colour": run.colour or algorithm_colour(run.result.algorithm)}


def _rule_value(instance: Instance, objective: str) -> Time:
    """Kept, since every rerun asks, and the nearest neighbours of 1,000 jobs take a third of a second."""
    known = _rule_values.setdefault(instance, {})
    if objective not in known:
        known[objective] = textbook(instance, objective).value
    return known[objective]


def instance_and_reference(instance: Instance, objective: str, results: Sequence[Result] = ()) -> dict[str, Any]:
    """The shop, its best known value if there is one, and beyond the makespan what the textbook's rule gives."""
    data: dict[str, Any] = {
        "instance": shop_data(instance, objective),
        "objectiveName": objective_label(objective, lang()),
    }
    if (best := reference(instance, results, objective)).kind != "unknown":
        data["reference"] = {"value": best.value, "label": t(f"charts.reference.{best.kind}")}
    if objective != "makespan":
        label = t("charts.yardstick", rule=rule_label(objective, lang()))
        data["yardstick"] = {"value": _rule_value(instance, objective), "label": label, "colour": NEUTRAL}
    return data


def player_data(
    runs: Sequence[Labelled], pinned: Sequence[Labelled], title: str, *, race_id: str, note: str | None = None
) -> dict[str, Any]:
    """What `player.js` takes. All results are of one instance and objective. A new `race_id` plays from the start."""
    results = [run.result for run in runs]
    return instance_and_reference(results[0].instance, results[0].objective, results) | {
        "id": race_id,
        "title": title,
        "note": note,
        "runs": [_series(run) | (run.replay or replay_data(run.result)) for run in runs],
        "pinned": [_series(run) | {"curve": curve_data(run.result), "differs": run.differs} for run in pinned],
    }
