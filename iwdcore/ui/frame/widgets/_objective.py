"""Choosing what to minimise: the input, its key in links, and the instance that the choice needs."""

from collections.abc import Iterable
from typing import Any

import streamlit as st

from iwdcore.problem._catalogue import entries, load_instance
from iwdcore.problem._generate import with_due_dates
from iwdcore.problem._instance import Instance
from iwdcore.problem._objectives import OBJECTIVES, objective_about, objective_label
from iwdcore.solvers._registry import takes
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._views import instance_data
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._link import Link
from iwdcore.ui.frame.widgets._settings import name_of

DUE_DATE_SEED = 1  # not the run's seed, so that runs with other seeds have the same problem. Saved links depend on it


def objective_input(prefix: str, **options: Any) -> str:
    """A select box for `<prefix>.objective`."""
    labels = {name: objective_label(name, lang()) for name in OBJECTIVES}
    about = "\n".join(f"- **{label}** · {objective_about(name, lang())}" for name, label in labels.items())
    options = {"key": f"{prefix}.objective", "default": "makespan", "help": about} | options
    return str(inputs.selectbox(t("lab.objective.label"), labels, format_func=labels.__getitem__, **options))


def read_objective(link: Link) -> str:
    """A link without the key, as every released one is, means the makespan."""
    return link.choice("objective", OBJECTIVES, "makespan") if "objective" in link else "makespan"


def objective_setting(objective: str) -> dict[str, str]:
    """For a link's query and a task's settings. Both leave the makespan out."""
    return {} if objective == "makespan" else {"objective": objective}


def ready_for(instance: Instance, objective: str) -> Instance:
    """With generated due dates, if the objective needs some and the instance has none."""
    lacks_dates = objective == "tardiness" and instance.due_dates is None
    return with_due_dates(instance, DUE_DATE_SEED) if lacks_dates else instance


def as_chosen(instance: Instance) -> Instance:
    """The bundled instance that `ready_for` made this one from; or else this one."""
    name = instance.name.removesuffix("-edited")
    is_copy = instance.due_dates_generated and name in entries()
    return load_instance(name) if is_copy and instance == ready_for(load_instance(name), "tardiness") else instance


def objective_notes(objective: str, instances: Iterable[Instance], algorithms: Iterable[str] = ()) -> None:
    """Says if due dates are generated, and which of the picked `algorithms` cannot take part."""
    notes = []
    if objective == "tardiness" and any(each.due_dates is None or each.due_dates_generated for each in instances):
        notes.append(t("lab.objective.generated"))
    if unfit := [name_of(name) for name in algorithms if not takes(name, objective)]:
        notes.append(t("lab.objective.left_out", names=t("lab.comma").join(unfit)))
    if notes:
        st.caption(" ".join(notes))


def shop_data(instance: Instance, objective: str) -> dict[str, Any]:
    """`instance_data` with the objective. For tardiness it has the due dates too, in ticks of the times' size."""
    data = instance_data(instance) | {"objective": objective}
    if objective != "tardiness" or instance._due_ticks is None:
        return data
    decimals = max(instance._decimals, instance._due_decimals)
    return data | {
        "ticks": [[tick * 10 ** (decimals - instance._decimals) for tick in row] for row in data["ticks"]],
        "due": [tick * 10 ** (decimals - instance._due_decimals) for tick in instance._due_ticks],
        "decimals": decimals,
    }
