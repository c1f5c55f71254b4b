"""Mounts the views: figures that must move in the browser, without a trip to the server."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

import streamlit as st

from iwdcore._texts import catalogue
from iwdcore.charts import _style
from iwdcore.problem._instance import Instance
from iwdcore.ui.frame.base._assets import ASSETS, loader, read_asset
from iwdcore.ui.frame.base._language import lang

_PALETTE = {
    "jobs": _style.JOB_COLOURS,
    "soil": _style.SOIL_COLOURS,
    "critical": _style.CRITICAL,
    "ink": _style.INK,
}


@cache
def component(name: str, *sheets: str) -> Callable[..., Any]:
    """The Streamlit element that runs `<name>.js`, styled by those of `sheets` that exist.

    Hand it its `data` as a list: a dict would be searched for data frames, which loads pandas for the home page.
    """
    css = "".join(read_asset(sheet) for sheet in sheets if sheet in ASSETS)
    return st.components.v2.component(f"iwd_{name}", js=loader(f"{name}.js"), css=css or None)


@cache
def _words(prefixes: tuple[str, ...], language: str) -> dict[str, str]:
    return {
        f"{file}.{name}": wordings[language]
        for file in dict.fromkeys(prefix.partition(".")[0] for prefix in prefixes)
        for name, wordings in catalogue(file).items()
        if f"{file}.{name}".startswith(prefixes)
    }


def instance_data(instance: Instance) -> dict[str, Any]:
    """An instance as `schedule.js` and `gantt.js` take it."""
    return {
        "ticks": instance._ticks.tolist(),
        "decimals": instance._decimals,
        "jobs": instance.job_names,
        "machines": instance.machine_names,
    }


def mount(
    view: str,
    data: Mapping[str, Any],
    *,
    key: str,
    texts: Sequence[str] = (),
    on: Mapping[str, Callable[[], None]] | None = None,
) -> Any:
    """Show `<view>.js`, styled by `view.css` and its own `<view>.css`, if any.

    `texts` are the key prefixes that its `t` needs. `on` has a callback for each name that the view sends with
    `setStateValue` or `setTriggerValue`; the value is then in `st.session_state[key][name]` and in the result.
    """
    frame = {
        "lang": lang(),
        "present": bool(st.session_state.get("present")),
        "words": _words(("app.timeline", "charts", *texts), lang()),
        "palette": _PALETTE,
    }
    callbacks: dict[str, Any] = {f"on_{name}_change": callback for name, callback in (on or {}).items()}
    return component(view, "view.css", f"{view}.css")(key=key, data=[frame, data], **callbacks)
