"""The instances and the figures of the flow-shop lesson."""

import hashlib
from collections.abc import Mapping
from typing import Any

import streamlit as st

from iwdcore.lessons._all_orders import Spread, spread
from iwdcore.problem._catalogue import is_bundled
from iwdcore.problem._instance import Instance
from iwdcore.solvers._result import Result
from iwdcore.solvers._task import make_task
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.base._views import instance_data, mount
from iwdcore.ui.frame.server._work_queue import run_now
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.state._instances import (
    STORY,
    adopt_link_data,
    chosen_instance,
    instance_input,
    link_data,
    link_option,
    workshop,
)
from iwdcore.ui.frame.widgets._settings import SEED, held_values, remember

_shared_spread = shared(10)(spread)


def step_of_link(query: Mapping[str, str]) -> str | None:
    """The seed belongs to the challenge, and an instance to the first step."""
    has_seed = query.get("seed", str(SEED.default)) != str(SEED.default)
    return "beat-iwd" if has_seed and query.get("instance", STORY) == STORY else None


def read_link() -> None:
    with incoming_link() as link:
        if link:
            adopt_link_data(link)
            option = link.read("instance", lambda value: value if value == STORY else link_option(value), STORY)
            remember("flow_shop", {"instance": option, "seed": link.number("seed", SEED)})


def write_link() -> None:
    """Each step shows only one of the two inputs, or none, and the address holds both."""
    option = st.session_state.get("flow_shop.instance", STORY)
    write_address({"instance": option, **held_values("flow_shop", {"seed": SEED}), **link_data([option])})


def choose_instance() -> tuple[str, Instance]:
    option = instance_input(
        "flow_shop.instance", {STORY: t("flow_shop.workshop")}, label_visibility="collapsed", width=240
    )
    return option, workshop() if option == STORY else chosen_instance(option)


def spread_of(instance: Instance) -> Spread:
    """A visitor's own instance is remembered in their session only."""
    if is_bundled(instance) or instance == workshop():
        return _shared_spread(instance)
    if st.session_state.get("flow_shop.spread", (None,))[0] != instance:
        st.session_state["flow_shop.spread"] = instance, spread(instance)
    return st.session_state["flow_shop.spread"][1]


@shared(16)
def rivals(seed: int) -> list[Result]:
    """The runs of IWD and NEH that the challenge on Car6 is played against."""
    return run_now([make_task("car6", algorithm, seed, {}) for algorithm in ("iwd", "neh")])


def figure(part: str, instance: Instance, **data: Any) -> None:
    """One figure of `flow_shop/flow_shop.js`. Figures of the same times share one order, whatever the language."""
    name = f"{instance.n_jobs}-{hashlib.sha256(instance._ticks.tobytes()).hexdigest()[:16]}"
    body = {"part": part, "id": name, "instance": instance_data(instance), **data}
    mount("flow_shop", body, key=f"flow_shop_{part}", texts=["flow_shop.view"])
