"""The data of `colonies.js`, which Equations and Methods both show."""

from typing import Any

from iwdcore.lessons.methods._ants import Colonies
from iwdcore.solvers._registry import algorithm_label
from iwdcore.ui.views._replay import replay_data

INSTANCE = "rec07"
PARTS = ("memory", "choice", "reward", "forgetting", "search")
TEXTS = ("methods.ants.", "lab.player.")


def _rounded(mean: float) -> float:
    return round(mean) if mean >= 100 else float(f"{mean:.3g}")


def colonies_data(race: Colonies) -> dict[str, Any]:
    runs = [
        {
            "algorithm": result.algorithm,
            "replay": replay_data(result),
            "means": [_rounded(mean) for mean in means],
            "learnt": [round(race.learnt(mean), 3) for mean in means],
        }
        for result, means in zip(race.results, race.means, strict=True)
    ]
    return {"runs": runs, "blind": _rounded(race.blind), "verdict": race.verdict, "parts": PARTS}


def with_labels(data: dict[str, Any], language: str) -> dict[str, Any]:
    return data | {"runs": [run | {"label": algorithm_label(run["algorithm"], language)} for run in data["runs"]]}
