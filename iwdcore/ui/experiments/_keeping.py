"""A study's outcome in the browser's store: its set-up as in a link, any own instance, its runs and repeats."""

from typing import Any

import pandas as pd
import streamlit as st

from iwdcore.problem._json import instance_from_json, instance_to_json
from iwdcore.ui.experiments._setup import read_setup, set_inputs
from iwdcore.ui.experiments._work import Outcome
from iwdcore.ui.frame.state._address import as_query
from iwdcore.ui.frame.state._instances import OWN
from iwdcore.ui.frame.state._link import Link
from iwdcore.ui.frame.state._store import any_text, keep

_NUMBERS = ["seed", "makespan", "error", "reference", "generations", "evaluations", "seconds"]
_NAMES = ["instance", "arm", "algorithm", "reference_kind"]


def _to_json(kept: dict[str, Any]) -> dict[str, Any] | None:
    outcome: Outcome | None = kept.get("outcome")
    if outcome is None:
        return None
    setup, runs = outcome.setup, outcome.runs
    own = dict(zip(setup.design["instances"], outcome.study.instances, strict=True)).get(OWN)
    return {
        "setup": as_query(setup.query()),
        "own": own and instance_to_json(own),
        "runs": runs.astype(object).where(runs.notna(), None).to_dict("list"),
        "repeats": kept["repeats"],
    }


def _from_json(stored: Any) -> dict[str, Any]:
    link = Link({any_text(key): any_text(value) for key, value in stored["setup"].items()})
    setup = read_setup(link)
    study = setup.study(stored["own"] and instance_from_json(stored["own"]))
    runs = pd.DataFrame(stored["runs"], dtype=object)
    runs[_NUMBERS] = runs[_NUMBERS].apply(pd.to_numeric)
    runs[_NAMES] = runs[_NAMES].astype(str)
    if (
        link.problems()
        or len(runs) > study.size
        or runs[_NUMBERS].isna().to_numpy().any()
        or not runs["arm"].isin([arm.name for arm in study.arms]).all()
        or not runs["instance"].isin([instance.name for instance in study.instances]).all()
        or not runs["reference_kind"].isin(["optimum", "best_known", "lower_bound"]).all()
    ):
        raise ValueError(setup)
    repeats = {
        name: [(float(gap), bool(again)) for gap, again in own] for name, own in stored.get("repeats", {}).items()
    }
    return {"outcome": Outcome(setup, study, runs), "repeats": repeats}


def keep_outcome(kind: str) -> None:
    """Call this before the study's inputs are drawn. Those that nothing has set yet get the outcome's values."""
    key = f"experiments.{kind}"
    if keep(f"{key}.kept", _from_json, _to_json) and f"{key}.instances" not in st.session_state:
        set_inputs(st.session_state[f"{key}.kept"]["outcome"].setup)
