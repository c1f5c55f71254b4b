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
# In the registry's order. The first are after Okabe and Ito; the rest were picked to lie far from those, and
# farthest from their rivals in a ready-made race. Lines differ in dash as well.
SERIES_COLOURS = (
    *("#1F7FC4", "#56B4E9", "#8A8F98", "#009E73", "#CC79A7"),
    *("#D55E00", "#007800", "#E69F00", "#8B6FD6", "#A3A000"),
    *("#B49CF0", "#4854D8", "#C0309C", "#CC183C", "#905424", "#F078F0", "#24C048", "#F0846C"),
)
OWN_COLOURS = ("#E0338A", "#7B52AB", "#B8860B", "#2A9D9F")  # of students' functions
DASHES = ("solid", "dash", "dot", "dashdot")
SOIL_COLOURS = ("#08467c", "#4ba3d6", "#f1e7cf", "#c2914f")  # deep water to high ground, which stays much lighter
TRAIL_COLOURS = ("#f6f1f7", "#c994c7", "#980043")  # no trail to a strong one; dark means likely, as with soil


@cache
def _series_colour(place: int) -> str:
    """Past the end of `SERIES_COLOURS`: of the colours of middle brightness, the farthest from all that are taken."""
    if place < len(SERIES_COLOURS):
        return SERIES_COLOURS[place]
    taken = [bytes.fromhex(each[1:]) for each in (*map(_series_colour, range(place)), *OWN_COLOURS, NEUTRAL, CRITICAL)]
    grid = itertools.product(range(0, 205, 34), repeat=3)
    readable = [(r, g, b) for r, g, b in grid if 95 <= 0.3 * r + 0.59 * g + 0.11 * b <= 160]
    farthest = max(readable, key=lambda colour: min(math.dist(colour, other) for other in taken))
    return f"#{bytes(farthest).hex().upper()}"


def algorithm_colour(algorithm: str, among: Iterable[str] = ()) -> str:
    """A student's function has no colour of its own, and gets one that the others `among` it do not have."""
    if algorithm not in ALGORITHMS:
        own = [name for name in dict.fromkeys([*among, algorithm]) if name not in ALGORITHMS]
        return OWN_COLOURS[own.index(algorithm) % len(OWN_COLOURS)]
    return _series_colour(list(ALGORITHMS).index(algorithm))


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
