"""The figures that need no runs: the workshop's three, and the two problems to design a search for."""

from collections.abc import Mapping
from typing import Any

from iwdcore.lessons.other_problems._goals import WORKSHOP_DUE_DATES, goals_of, nearest_by_gap
from iwdcore.problem._edits import edited
from iwdcore.problem._tour import gaps
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.state._instances import workshop
from iwdcore.ui.frame.widgets._objective import shop_data

_goals_of = shared(2)(goals_of)  # once for each language's names


def figure(part: str, data: Mapping[str, Any], *texts: str) -> None:
    """One figure of `other_problems.js`."""
    mount("other_problems", {"part": part, **data}, key=f"other_problems_{part}", texts=texts)


def workshop_figure(part: str) -> None:
    shop = edited(workshop(), due_dates=WORKSHOP_DUE_DATES)
    data = {"instance": shop_data(shop, "tardiness"), **_goals_of(shop)._asdict()}
    if part == "tour":
        data |= {"gaps": gaps(shop).tolist(), "nearest": nearest_by_gap(shop)}
    figure(part, data, f"other_problems.{part}.view", "flow_shop.view.order", "objectives")


def design_figure(problem: str) -> None:
    figure(problem, {}, "other_problems.design", f"other_problems.{problem}.view")
