"""A compact table with grouped headings, in which the paper's printed values look different from ours."""

from collections.abc import Sequence
from html import escape
from typing import Literal, NamedTuple

import streamlit as st

from iwdcore.ui.frame.base._assets import read_asset


class Cell(NamedTuple):
    text: str
    style: Literal["", "label", "words", "sentence", "printed", "marked"] = ""
    span: int = 1


Row = Sequence[Cell | str]


def _html(row: Row, tag: str) -> str:
    cells = [cell if isinstance(cell, Cell) else Cell(cell) for cell in row]
    spans = [f' colspan="{cell.span}"' if cell.span > 1 else "" for cell in cells]
    inner = (
        f'<{tag} class="{cell.style}"{span}>{escape(cell.text)}</{tag}>'
        for cell, span in zip(cells, spans, strict=True)
    )
    return f"<tr>{''.join(inner)}</tr>"


Table = tuple[str, Sequence[Row], Sequence[Row]]  # the caption, the headings and the rows


def _table(caption: str, headings: Sequence[Row], rows: Sequence[Row]) -> str:
    head, body = "".join(_html(row, "th") for row in headings), "".join(_html(row, "td") for row in rows)
    return (
        f'<div class="result-table" tabindex="0"><table><caption>{escape(caption)}</caption>'
        f"<thead>{head}</thead><tbody>{body}</tbody></table></div>"
    )


def show_tables(*tables: Table) -> None:
    """Side by side where they fit, and one under the other where they do not."""
    inner = "".join(_table(*table) for table in tables)
    st.html(f'<div class="result-tables"><style>{read_asset("result_table.css")}</style>{inner}</div>')


def show_table(caption: str, headings: Sequence[Row], rows: Sequence[Row]) -> None:
    show_tables((caption, headings, rows))
