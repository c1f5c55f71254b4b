"""A study's outcome in the browser's store: its set-up as in a link, any own instance, its runs and repeats."""

import math
import re
from typing import Any

import pandas as pd
import streamlit as st

from iwdcore.problem._json import instance_from_json, instance_to_json
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.studies._curves import Curves
from iwdcore.ui.experiments._outcome import Outcome
from iwdcore.ui.experiments._setup import note_setup, read_setup, set_inputs
from iwdcore.ui.experiments._work import take_outcome
from iwdcore.ui.frame.state._address import as_query
from iwdcore.ui.frame.state._link import Link
from iwdcore.ui.frame.state._store import any_text, keep, kept_keys, list_of, one_of

_NUMBERS = ["seed", "makespan", "value", "error", "reference", "generations", "evaluations", "seconds"]
_NAMES = ["instance", "arm", "algorithm", "reference_kind", "objective"]


def _to_json(kept: dict[str, Any]) -> dict[str, Any] | None:
    outcome: Outcome | None = kept.get("outcome")
    if outcome is None:
        return None
    setup, runs, own = outcome.setup, outcome.runs, outcome.own_instance
    return {
        "setup": as_query(setup.query()),
        "own": own and instance_to_json(own),
        "runs": runs.astype(object).where(runs.notna(), None).to_dict("list"),
        "repeats": kept.get("repeats", {}),
        "curves": outcome.curves and _curves_to_json(outcome.curves),
    }


def _curves_to_json(curves: Curves) -> dict[str, Any]:
    means = {arm: [None if math.isnan(mean) else mean for mean in own] for arm, own in curves.means.items()}
    return {"evaluations": curves.evaluations, "means": means}


def _curves_from_json(stored: Any) -> Curves:
    numbers = list_of(lambda number: math.nan if number is None else float(number))
    return Curves(numbers(stored["evaluations"]), {arm: numbers(own) for arm, own in stored["means"].items()})


def _from_json(stored: Any) -> dict[str, Any]:
    link = Link({any_text(key): any_text(value) for key, value in stored["setup"].items()})
    setup = read_setup(link)
    own = instance_from_json(stored["own"]) if stored["own"] else None
    study = setup.study(own)
    runs = pd.DataFrame(stored["runs"], dtype=object)
    if "value" not in runs:  # a release knew only the makespan
        runs = runs.assign(objective="makespan", value=runs["makespan"])
    runs[_NUMBERS] = runs[_NUMBERS].apply(pd.to_numeric)
    runs[_NAMES] = runs[_NAMES].astype(str)
    if (
        link.problems()
        or len(runs) > study.size
        or runs[_NUMBERS].drop(columns=["error", "reference"]).isna().to_numpy().any()
        or (runs["error"].isna() & (runs["reference"] > 0)).any()
        or not runs["arm"].isin([arm.name for arm in study.arms]).all()
        or not runs["instance"].isin([instance.name for instance in study.instances]).all()
        or not runs["reference_kind"].isin(["optimum", "best_known", "lower_bound", "unknown"]).all()
        or (runs["reference"].isna() != (runs["reference_kind"] == "unknown")).any()
        or (runs["objective"] != setup.objective).any()
    ):
        raise ValueError(setup)
    repeats = {
        name: [(float(gap), bool(again)) for gap, again in each] for name, each in stored.get("repeats", {}).items()
    }
    curves = _curves_from_json(stored["curves"]) if stored.get("curves") else None
    return {"outcome": Outcome(setup, study, runs, own, curves), "repeats": repeats}


def keep_outcome(kind: str) -> None:
    """Call this before the study's inputs are drawn. Those that nothing has set yet get the outcome's values.

    A study that was still running when the visitor left comes back as if they had pressed Stop.
    """
    key, state = f"experiments.{kind}", st.session_state
    has_picked = kind == "compare" and keep(f"{key}.algorithms", list_of(one_of(ALGORITHMS)))
    restored = state[f"{key}.kept"]["outcome"] if keep(f"{key}.kept", _from_json, _to_json) else None
    if keep(f"{key}.running", _from_json, _to_json):
        restored = state[f"{key}.running"].pop("outcome")
        take_outcome(state.setdefault(f"{key}.kept", {}), restored)
    if restored and f"{key}.instances" not in state:
        changed = [name.removeprefix(f"input.{key}.") for name in kept_keys(re.compile(rf"input\.{key}\..+"))]
        set_inputs(note_setup(restored.setup), but=changed + (["algorithms"] if has_picked else []))
