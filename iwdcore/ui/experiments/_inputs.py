"""The inputs of the Experiments page. Each kind of study keeps its own under `experiments.<kind>`."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from iwdcore.solvers._registry import parameters
from iwdcore.solvers._task import LIMITS
from iwdcore.ui.experiments._setup import (
    FIRST,
    MAX_TYPED,
    NO_AXIS,
    RUNS,
    Setup,
    fixed_parameters,
    note_setup,
    suggested,
    tunable,
)
from iwdcore.ui.experiments._work import ask_to_run
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._instances import chosen_instance, instance_label, instance_options
from iwdcore.ui.frame.state._store import one_of
from iwdcore.ui.frame.widgets._fresh_seeds import fresh_seeds_button
from iwdcore.ui.frame.widgets._objective import objective_input, objective_notes, objective_setting
from iwdcore.ui.frame.widgets._picker import algorithms_input, grouped_label
from iwdcore.ui.frame.widgets._settings import (
    SEED,
    held_values,
    limit_inputs,
    number_input,
    panel,
    parameter_inputs,
    parameter_label,
    seed_input,
)


def _one(key: str, label: str, options: Sequence[str], name: Callable[[str], str], first: str) -> str:
    if st.session_state.get(key, options[0]) not in options:
        st.session_state[key] = options[0]
    first, width = first if first in options else options[0], 250 if presenting() else 200
    return str(inputs.selectbox(label, options, format_func=name, key=key, default=first, width=width))


def _axis_label(name: str) -> str:
    return t("experiments.sweep.none") if name == NO_AXIS else parameter_label(name)


def _sweep_inputs(prefix: str, objective: str) -> dict[str, Any]:
    first = FIRST["sweep"]
    algorithm = _one(
        f"{prefix}.algorithm", t("experiments.algorithm"), tunable(objective), grouped_label, first["algorithm"]
    )
    design, specs = {"algorithm": algorithm}, parameters(algorithm)
    for axis in "xy":
        options = list(specs) if axis == "x" else [NO_AXIS, *(name for name in specs if name != design["x"])]
        design[axis] = name = _one(
            f"{prefix}.{axis}", t(f"experiments.sweep.{axis}"), options, _axis_label, first[axis]
        )
        if name != NO_AXIS:
            key, spec = f"{prefix}.values.{name}", specs[name]
            hint = t("experiments.sweep.values_help", low=spec.low, high=spec.high)
            label = t("experiments.sweep.values", name=parameter_label(name))
            design[f"{axis}_values"] = inputs.text_input(
                label, key=key, default=suggested(spec), help=hint, max_chars=MAX_TYPED
            )
    return design


def study_inputs(kind: str) -> Setup:
    """Draw the inputs of a study."""
    prefix, design = f"experiments.{kind}", {}
    inputs.restore(f"{prefix}.limit", one_of(LIMITS))
    st.session_state.setdefault(f"{prefix}.limit", "evaluations")
    first_row = st.container(horizontal=True, vertical_alignment="bottom")
    with first_row:
        objective = objective_input(prefix, width=240)  # so wide that on a phone it has a row to itself
        if kind == "sweep":
            design = _sweep_inputs(prefix, objective)
        elif kind == "compare":
            st.session_state.setdefault(f"{prefix}.algorithms", FIRST[kind]["algorithms"])
            label, run = t("experiments.compare.first"), partial(ask_to_run, kind)
            with st.container():
                design = {"algorithms": algorithms_input(prefix, label, run, objective=objective)}
    with first_row if kind == "ablation" else st.container(horizontal=True, vertical_alignment="bottom"):
        design["instances"] = inputs.multiselect(
            t("experiments.instances"),
            instance_options(),
            format_func=instance_label,
            key=f"{prefix}.instances",
            default=FIRST[kind]["instances"],
            placeholder=t("experiments.choose"),
            wrap=True,
        )
        label, hint = t("experiments.runs"), t("experiments.runs_help")
        design["runs"] = number_input(prefix, "runs", RUNS, label=label, help=hint, width=100)
        if kind == "ablation":
            settings = {"evaluations": number_input(prefix, "evaluations", LIMITS["evaluations"], width=150)}
        else:
            settings = limit_inputs(prefix)
        if (more := panel(t("experiments.more"), "experiments_panel")).open:
            with more:
                design["seed"] = seed_input(prefix, width=150)
                settings |= parameter_inputs(prefix, fixed_parameters(design))
        else:
            design |= held_values(prefix, {"seed": SEED})
            settings |= held_values(prefix, fixed_parameters(design))
        label, icon = t("experiments.run"), ":material/play_arrow:"
        st.button(label, type="primary", icon=icon, key=f"{prefix}.run", on_click=ask_to_run, args=(kind,))
        fresh_seeds_button(prefix, then=partial(ask_to_run, kind), help=t("experiments.fresh_help"))
    picked = st.session_state.get(f"{prefix}.algorithms", ())
    objective_notes(objective, map(chosen_instance, design["instances"]), picked)
    return note_setup(Setup(kind, design, settings | objective_setting(objective)))
