"""Choosing algorithms: from their groups, or as a ready-made race."""

from collections.abc import Callable
from functools import cache
from typing import Any

import streamlit as st

from iwdcore._texts import has_text, text
from iwdcore.charts._style import algorithm_colour
from iwdcore.solvers import _menu as menu
from iwdcore.solvers._registry import ALGORITHMS, algorithm_label, takes
from iwdcore.ui.frame.base._language import lang
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.widgets._settings import parameters_of, remember


@cache
def _offer(language: str, objective: str) -> dict[str, Any]:
    def about(name: str) -> str:
        return text(f"algorithms.{name}.about", language) if has_text(f"algorithms.{name}.about") else ""

    return {
        "objective": objective,
        "algorithms": {
            name: {"label": algorithm_label(name, language), "about": about(name), "colour": algorithm_colour(name)}
            for name in ALGORITHMS
        },
        "groups": [
            {"label": menu.group_label(group, language), "about": menu.group_about(group, language), "names": names}
            for group, names in menu.groups(objective).items()
        ],
        "races": [
            {"name": race, "label": menu.race_label(race, language), "about": menu.race_about(race, language)}
            for race in menu.races(objective)
        ],
    }


def grouped_label(algorithm: str) -> str:
    """For a select box that lists algorithms in the order of `menu.groups`."""
    return f"{algorithm_label(algorithm, lang())} · {menu.group_label(menu.group_of(algorithm), lang())}"


def algorithms_input(
    prefix: str,
    label: str | None,
    on_race: Callable[[], None],
    most: int = len(ALGORITHMS),
    objective: str = "makespan",
) -> list[str]:
    """The algorithms in `<prefix>.algorithms`, in the order picked, that take `objective`.

    A race also sets its limit and the defaults.
    """
    key = f"{prefix}.picker"

    def take() -> None:
        choice = st.session_state[key]["choice"]
        values = {"picker_turn": choice["turn"]}
        if race := menu.races(objective).get(choice.get("race")):
            defaults = {name: spec.default for name, spec in parameters_of(race.algorithms).items()}
            remember(prefix, values | defaults | race.limit | {"algorithms": list(race.algorithms)})
            on_race()
        else:
            known = [name for name in dict.fromkeys(choice["names"]) if name in ALGORITHMS]
            remember(prefix, values | {"algorithms": known[:most]})

    chosen = [name for name in st.session_state[f"{prefix}.algorithms"] if takes(name, objective)]
    data = {"label": label, "chosen": chosen, "most": most, "turn": st.session_state.get(f"{prefix}.picker_turn")}
    mount(
        "picker", _offer(lang(), objective) | data, key=key, texts=["app.picker", "app.algorithms"], on={"choice": take}
    )
    return chosen
