"""Colours and layout that all charts share. They read on light and dark backgrounds alike."""

import html
import itertools
import math
from collections.abc import Iterable
from functools import cache
from typing import Any

import plotly.graph_objects as go

from iwdcore._errors import check_choice
from iwdcore._texts import LANGUAGES
from iwdcore.solvers._registry import ALGORITHMS

# Paul Tol's "light" scheme. Nine colours cannot tell twenty jobs apart, so bars carry labels as well.
JOB_COLOURS = (
    "#77AADD",
    "#EE8866",
    "#EEDD88",
    "#FFAABB",
    "#99DDFF",
    "#44BB99",
    "#BBCC33",
    "#AAAA00",
    "#DDDDDD",
)
INK = "#1b2733"  # text on a job's colour
NEUTRAL = "#7d8894"  # guides, and the paper's printed values
CRITICAL = "#d1263f"
# The first are after Okabe and Ito; the rest were picked to lie far from their rivals in a ready-made race. Only PSO
# is orange, and none is red (docs/notation.md). Lines differ in dash as well.
ALGORITHM_COLOURS = {
    "iwd": "#1F7FC4",
    "iwd-printed": "#56B4E9",
    "iwd-blind": "#8A8F98",
    "iwd-learning": "#009E73",
    "iwd-plus": "#CC79A7",
    "iwd-route": "#6A5AF0",
    "pso": "#D55E00",
    "random": "#007800",
    "neh": "#14B8C4",
    "ig": "#8B6FD6",
    "exact": "#A3A000",
    "johnson": "#B49CF0",
    "palmer": "#4854D8",
    "cds": "#C0309C",
    "climb": "#6B8E23",
    "sa": "#905424",
    "tabu": "#F078F0",
    "ga": "#24C048",
    "aco": "#A040C0",
}
OWN_COLOURS = ("#E0338A", "#7B52AB", "#B8860B", "#2A9D9F")  # of students' functions
DASHES = ("solid", "dash", "dot", "dashdot")
SOIL_COLOURS = ("#08467c", "#4ba3d6", "#f1e7cf", "#c2914f")  # deep water to high ground, which stays much lighter
TRAIL_COLOURS = ("#f6f1f7", "#c994c7", "#980043")  # no trail to a strong one; dark means likely, as with soil


@cache
def _spare_colour(place: int) -> str:
    """For an unlisted algorithm: of the colours of middle brightness, the farthest from all that are taken."""
    known = (*ALGORITHM_COLOURS.values(), *map(_spare_colour, range(place)), *OWN_COLOURS, NEUTRAL, CRITICAL)
    taken = [bytes.fromhex(each[1:]) for each in known]
    grid = itertools.product(range(0, 205, 34), repeat=3)
    readable = [(r, g, b) for r, g, b in grid if 95 <= 0.3 * r + 0.59 * g + 0.11 * b <= 160]
    farthest = max(readable, key=lambda colour: min(math.dist(colour, other) for other in taken))
    return f"#{bytes(farthest).hex().upper()}"


def algorithm_colour(algorithm: str, among: Iterable[str] = ()) -> str:
    """A student's function has no colour of its own, and gets one that the others `among` it do not have."""
    if algorithm not in ALGORITHMS:
        own = [name for name in dict.fromkeys([*among, algorithm]) if name not in ALGORITHMS]
        return OWN_COLOURS[own.index(algorithm) % len(OWN_COLOURS)]
    unlisted = [name for name in ALGORITHMS if name not in ALGORITHM_COLOURS]
    return ALGORITHM_COLOURS.get(algorithm) or _spare_colour(unlisted.index(algorithm))


def literal(label: str) -> str:
    """A user's label for Plotly, which would otherwise read tags, `$maths$` and `%{fields}` in it."""
    return html.escape(label, quote=False).replace("$", "&#36;").replace("%", "&#37;")


def check_language(lang: str) -> str:
    return check_choice("errors.noun.language", lang, LANGUAGES)


def new_figure(**layout: Any) -> go.Figure:
    figure = go.Figure()
    figure.update_layout(
        margin={"l": 10, "r": 10, "t": 36, "b": 10},
        legend={"orientation": "h", "x": 0, "y": 1.0, "yanchor": "bottom"},
        height=360,
    )
    return figure.update_layout(**layout).update_xaxes(automargin=True).update_yaxes(automargin=True)
