"""What the debugger runs: its inputs, and the same values in a link."""

from collections.abc import Mapping
from typing import NamedTuple

import streamlit as st

from iwdcore.lessons._river import RULES
from iwdcore.lessons._trace import SMALL
from iwdcore.lessons._trace_times import MOST_JOBS, MOST_MACHINES, read_times, write_times
from iwdcore.problem._instance import Instance
from iwdcore.solvers._registry import parameters
from iwdcore.ui.frame.base._language import errors_as_messages, t
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.widgets._settings import SEED, remember, seed_input

_EXAMPLE = write_times(SMALL)
_KEYS = ("seed", "rule", "printed_time", "times")


class Setup(NamedTuple):
    """The arguments of `trace_iwd`."""

    rule: str = "iwd"
    seed: int = SEED.default
    printed_time: int = 0
    instance: Instance = SMALL


def step_of_link(query: Mapping[str, str]) -> str | None:
    return "debugger" if query.keys() & _KEYS else None


def last_setup() -> Setup:
    setup: Setup = st.session_state.get("equations.sound", Setup())
    return setup


def read_link() -> None:
    with incoming_link() as link:
        if link and any(key in link for key in _KEYS):
            printed = "printed_time" in link and link.number("printed_time", parameters("iwd")["printed_time"])
            instance = link.read("times", read_times, SMALL) if "times" in link else SMALL
            seed, rule = int(link.number("seed", SEED)), link.choice("rule", RULES, "iwd")
            chosen = {"seed": seed, "rule": rule, "printed_time": bool(printed), "times": write_times(instance)}
            remember("equations", chosen | {"sound": Setup(rule, seed, int(printed), instance)})


def write_link() -> None:
    """On every step, so that the debugger's set-up is not lost. Until there is one, the address has none."""
    setup = last_setup()
    own = {} if setup.instance == SMALL else {"times": write_times(setup.instance, ",", ";")}
    values = {"seed": setup.seed, "rule": setup.rule, "printed_time": setup.printed_time} | own
    write_address(values if "equations.sound" in st.session_state else {})


def _own_times(last: Instance) -> Instance:
    with st.expander(t("equations.own.title"), icon=":material/edit:"):
        label = t("equations.own.how", most_jobs=MOST_JOBS, most_machines=MOST_MACHINES)
        typed = inputs.text_area(label, key="equations.times", default=_EXAMPLE, height=175, width=620)
        with st.container(horizontal=True):
            st.button(t("equations.own.use"))  # a text area is sent when it loses the focus
            st.button(t("equations.view.example"), on_click=remember, args=("equations", {"times": _EXAMPLE}))
    with errors_as_messages():
        return SMALL if typed == _EXAMPLE else read_times(typed)
    return last


def setup_inputs() -> Setup:
    """A bad value gets a message, and the last sound one stays in use."""
    last = last_setup()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        typed = seed_input("equations", width=150)
        rule = inputs.radio(
            t("equations.rule.name"),
            list(RULES),
            format_func=lambda each: t(f"equations.rule.{each}"),
            key="equations.rule",
            default=last.rule,
            horizontal=True,
        )
        printed = inputs.toggle(t("equations.printed_time"), key="equations.printed_time")
    seed = last.seed
    with errors_as_messages():
        seed = int(SEED.check("seed", typed))
    setup = st.session_state["equations.sound"] = Setup(str(rule), seed, int(printed), _own_times(last.instance))
    return setup
