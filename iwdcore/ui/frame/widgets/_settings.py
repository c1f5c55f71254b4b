"""Inputs for the seed, the limit and the algorithms' parameters, and the same values read from a link.

A page's values live in the session under `<prefix>.<name>`. The inputs have no bounds of their own: the library
checks them, so that a bad value gets the same message, in the visitor's language, as anywhere else.
"""

from collections.abc import Iterable, Mapping
from typing import Any

import streamlit as st

from iwdcore._texts import has_text
from iwdcore.solvers._params import Spec
from iwdcore.solvers._registry import algorithm_label, parameters
from iwdcore.solvers._task import LIMITS
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._link import Link

SEED = Spec(1, 0, 2**53 - 1)  # the largest whole number that a browser holds exactly


def name_of(algorithm: str) -> str:
    return algorithm_label(algorithm, lang())


def parameter_label(name: str) -> str:
    return t(f"params.{name}.label") if has_text(f"params.{name}.label") else name


def parameters_of(algorithms: Iterable[str]) -> dict[str, Spec]:
    return {name: spec for algorithm in algorithms for name, spec in parameters(algorithm).items()}


def remember(prefix: str, values: Mapping[str, Any]) -> None:
    """Set inputs before they are drawn. A limit among `values` also becomes the chosen one."""
    st.session_state.update({f"{prefix}.{name}": value for name, value in values.items()})
    if limit := next((name for name in LIMITS if name in values), None):
        st.session_state[f"{prefix}.limit"] = limit


def number_input(prefix: str, name: str, spec: Spec, **options: Any) -> Any:
    standard: dict[str, Any] = {
        "label": parameter_label(name),
        "help": t(f"params.{name}.help") if has_text(f"params.{name}.help") else None,
        "step": 1 if isinstance(spec.default, int) else 0.1,
        "format": "%d" if isinstance(spec.default, int) else "%g",
    }
    return inputs.number_input(**standard | options, key=f"{prefix}.{name}", default=spec.default)


def seed_input(prefix: str, **options: Any) -> int:
    return int(number_input(prefix, "seed", SEED, label=t("app.seed"), help=t("app.seed_help"), **options))


def limit_inputs(prefix: str) -> dict[str, Any]:
    """Whether a run ends by generations, evaluations or time, and after how many."""
    with st.container(horizontal=True, vertical_alignment="bottom", width="content"):
        limit = inputs.segmented_control(
            t("app.limit.by"),
            list(LIMITS),
            format_func=parameter_label,
            key=f"{prefix}.limit",
            required=True,
            default="generations",
        )
        assert limit is not None
        return {limit: number_input(prefix, limit, LIMITS[limit], width=150)}


def parameter_inputs(prefix: str, specs: Mapping[str, Spec]) -> dict[str, Any]:
    with st.container(horizontal=True, gap="xsmall"):
        return {
            name: number_input(prefix, name, spec, width=155 if presenting() else 124) for name, spec in specs.items()
        }


def panel(label: str, key: str) -> Any:
    """A popover for inputs that the page also sets. Draw them only while it is `open`, and else use `held_values`.

    The browser does not hear of a new value for an input that it hides, and would send the old one back.
    """
    return st.popover(label, icon=":material/tune:", key=key, on_change="rerun")


def held_values(prefix: str, specs: Mapping[str, Spec]) -> dict[str, Any]:
    """What the inputs for `specs` would give."""
    for name, spec in specs.items():
        inputs.restore(f"{prefix}.{name}", inputs.number_check(whole=isinstance(spec.default, int)))
    return {name: st.session_state.get(f"{prefix}.{name}", spec.default) for name, spec in specs.items()}


def read_settings(
    link: Link, specs: Mapping[str, Spec], default_limit: str = "generations", limits: Iterable[str] = LIMITS
) -> dict[str, Any]:
    """The first of `limits` in `link`, and the parameters in `specs`; pass them to `remember`."""
    limit = next((name for name in limits if name in link), default_limit)
    return {name: link.number(name, spec) for name, spec in {limit: LIMITS[limit], **specs}.items()}
