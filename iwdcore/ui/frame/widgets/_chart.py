"""Shows a Plotly figure."""

import plotly.graph_objects as go
import streamlit as st

from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.base._views import mount

# Plotly's own words in the toolbar and beside a box plot, and the names of ours for them.
_PLOTLY_WORDS = {"Reset axes": "reset"} | {
    f"{word}:": word.replace(" ", "_") for word in ("min", "q1", "median", "q3", "max", "lower fence", "upper fence")
}


def enlarged(figure: go.Figure) -> go.Figure:
    """The same figure, now with type for a projector of 1366 x 768. `presenter.css` stretches it for others."""
    # Tied to the plot, a legend that loses a row as the window grows would be left lying on the data.
    figure.update_layout(font_size=17, legend={"font_size": 17, "yref": "container", "y": 1, "yanchor": "top"})
    return figure.update_xaxes(tickfont_size=16, title_font_size=17).update_yaxes(tickfont_size=16, title_font_size=17)


def show_chart(figure: go.Figure, alt: str, key: str) -> None:
    """`alt` says in words what the chart shows. The buttons under it save it as `key`.svg or .png.

    A figure that visitors share must be `enlarged` already in presenter mode, since it may not be changed here.
    """
    if presenting() and figure.layout.font.size != 17:
        enlarged(figure)
    words = {theirs: t(f"experiments.chart.{ours}") for theirs, ours in _PLOTLY_WORDS.items()}
    config = {
        "displaylogo": False,
        "showTips": False,
        "modeBarButtons": [["resetScale2d"]],
        "locale": lang(),
        "locales": {lang(): {"dictionary": words}},
    }
    with st.container(gap=None):
        st.plotly_chart(figure, key=key, alt=alt, config=config, height=figure.layout.height)
        mount("chart_files", {"name": key}, key=f"{key}_files", texts=["experiments.chart"])
