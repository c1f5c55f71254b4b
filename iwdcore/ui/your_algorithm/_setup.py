"""The page's inputs, and the same values in a link."""

import base64
import zlib
from typing import Any, NamedTuple
from uuid import uuid4

import streamlit as st

from iwdcore._errors import refusal
from iwdcore.lessons import _ladder as ladder
from iwdcore.solvers._own_check import MAX_CODE
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._instances import (
    OWN,
    adopt_link_data,
    chosen_instance,
    instance_input,
    instance_label,
    instance_options,
    link_data,
    link_option,
)
from iwdcore.ui.frame.state._link import Link
from iwdcore.ui.frame.widgets._objective import (
    objective_input,
    objective_notes,
    objective_setting,
    read_objective,
    ready_for,
)
from iwdcore.ui.frame.widgets._settings import name_of, number_input, seed_input
from iwdcore.ui.your_algorithm._trial import (
    MAX_INSTANCES,
    MAX_RIVALS,
    NUMBERS,
    Trial,
    check_code,
    check_rival,
    rivals_for,
)

PREFIX = "own"
LINKED = "own.linked_code"  # the code that a link brought, until the visitor keeps or leaves it
_DEFAULTS: dict[str, Any] = {"instance": "rec13", "rivals": ["iwd"], "instances": list(ladder.INSTANCES)}


class Setup(NamedTuple):
    instance: str
    rivals: list[str]
    seed: int
    evaluations: int
    instances: list[str]
    runs: int
    objective: str

    def query(self) -> dict[str, Any]:
        """With the link's code for as long as it is on offer, so that a reload offers it again."""
        linked = st.session_state.get(LINKED)
        query = self._asdict() | {"rivals": self.rivals or "none"} | link_data([self.instance, *self.instances])
        del query["objective"]
        query |= objective_setting(self.objective)
        return query | ({"code": linked["packed"]} if linked else {})

    def fits_a_link(self) -> bool:
        return OWN not in (self.instance, *self.instances) or bool(link_data([OWN]))

    def trial(self, kind: str, codes: list[str], linked: bool) -> Trial:
        options = [self.instance] if kind == "race" else self.instances
        instances = list(dict.fromkeys(ready_for(chosen_instance(each), self.objective) for each in options))
        return Trial(
            kind, codes, instances, self.rivals, self.seed, self.evaluations, self.runs, linked, self.objective
        )


def unpack_code(packed: str) -> dict[str, str]:
    """Undoes `linkTo` in `bench_files.js`: UTF-8, zlib, URL-safe base64."""
    try:
        inflater = zlib.decompressobj()
        code = inflater.decompress(base64.urlsafe_b64decode(packed + "=="), 4 * MAX_CODE + 1).decode()
    except (ValueError, zlib.error):
        code = None
    if code is None or not inflater.eof:
        raise refusal("your_algorithm.damaged_link")
    return {"id": uuid4().hex, "packed": packed, "code": check_code(code)}


def adopt_link(link: Link) -> None:
    adopt_link_data(link)
    objective = read_objective(link)
    rivals = link.several(
        "rivals", lambda name: name if name == "none" else check_rival(objective, name), ["iwd"], MAX_RIVALS
    )
    values = {name: link.number(name, spec) for name, spec in NUMBERS.items()} | {
        "instance": link.read("instance", link_option, _DEFAULTS["instance"]),
        "instances": link.several("instances", link_option, _DEFAULTS["instances"], MAX_INSTANCES),
        "objective": objective,
        "rivals": [name for name in rivals if name != "none"],
    }
    st.session_state.update({f"{PREFIX}.{name}": value for name, value in values.items()})
    if "code" in link:
        st.session_state[LINKED] = link.read("code", unpack_code, None)


def _several(name: str, options: list[str], label_of: Any, most: int) -> list[str]:
    return inputs.multiselect(
        t(f"your_algorithm.setup.{name}"),
        options,
        format_func=label_of,
        max_selections=most,
        placeholder=t("experiments.choose"),
        key=f"{PREFIX}.{name}",
    )


def setup_inputs() -> Setup:
    for name, value in _DEFAULTS.items():
        st.session_state.setdefault(f"{PREFIX}.{name}", value)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        instance = instance_input(f"{PREFIX}.instance", width=200 if presenting() else 165)
        objective = objective_input(PREFIX, width=230 if presenting() else 185)
        offered, picked = rivals_for(objective), st.session_state[f"{PREFIX}.rivals"]
        if set(picked) - set(offered):
            st.session_state[f"{PREFIX}.rivals"] = [name for name in picked if name in offered]
        rivals = _several("rivals", offered, name_of, MAX_RIVALS)
        with st.popover(t("your_algorithm.setup.more")):
            seed = seed_input(PREFIX)
            evaluations = number_input(PREFIX, "evaluations", NUMBERS["evaluations"], step=600)
            instances = _several("instances", instance_options(), instance_label, MAX_INSTANCES)
            runs = number_input(PREFIX, "runs", NUMBERS["runs"], label=t("your_algorithm.setup.runs"))
    objective_notes(objective, [chosen_instance(instance)], picked)
    return Setup(instance, rivals, seed, evaluations, instances or _DEFAULTS["instances"], runs, objective)
