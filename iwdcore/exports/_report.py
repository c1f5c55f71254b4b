"""A run as one HTML file that needs no internet: set-up, results, charts and the code that repeats it."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from iwdcore._texts import text
from iwdcore.charts._convergence import convergence
from iwdcore.charts._gantt import gantt
from iwdcore.charts._soil import coarse_soil
from iwdcore.exports._repeat import python_lines
from iwdcore.exports._tables import summary_rows
from iwdcore.problem._instance import Instance
from iwdcore.problem._objectives import objective_about, objective_label
from iwdcore.problem._sheets import guard
from iwdcore.solvers._registry import ALGORITHMS, algorithm_label
from iwdcore.solvers._result import Result

_MAX_TABLE_CELLS = 10_000  # a browser takes seconds to lay out many more
_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1b2733; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
table { border-collapse: collapse; } section { break-inside: avoid; }
th, td { border-bottom: 1px solid #ccd4dc; padding: 0.2rem 0.6rem; text-align: left; vertical-align: top; }
pre { background: #eff4f8; padding: 0.8rem; white-space: pre-wrap; } .wide { overflow-x: auto; }
pre.wide { white-space: pre; content-visibility: auto; }
"""


def _table(rows: Iterable[Iterable[Any]]) -> str:
    lines = []
    for number, row in enumerate(rows):
        tag = "td" if number else "th"
        lines.append("<tr>" + "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in row) + "</tr>")
    return f"<div class='wide'><table>{''.join(lines)}</table></div>"


def _text_table(rows: Iterable[Iterable[Any]]) -> str:
    """Columns between tabs, which paste into a spreadsheet."""
    lines = ("\t".join(" ".join(str(guard(cell)).split()) for cell in row) for row in rows)
    return "<pre class='wide'>" + escape("\n".join(lines)) + "</pre>"


def _chart(figure: go.Figure) -> str:
    config = {"displaylogo": False, "modeBarButtons": [["toImage", "resetScale2d"]]}
    return str(figure.update_layout(template="plotly_white").to_html(config, include_plotlyjs=False, full_html=False))


def _instance_rows(instance: Instance, lang: str) -> list[list[Any]]:
    rows = [["", *instance.machine_names]]
    rows += [[job, *row] for job, row in zip(instance.job_names, instance.times.tolist(), strict=True)]
    if instance.due_dates is None:
        return rows
    heading = text(f"lab.column.{'generated_due' if instance.due_dates_generated else 'due'}", lang)
    return [[*row, due] for row, due in zip(rows, [heading, *instance.due_dates.tolist()], strict=True)]


def report(
    results: Sequence[Result],
    lang: str = "en",
    stopped: bool = False,
    soil_scales: Mapping[str, tuple[float, float]] | None = None,
) -> bytes:
    """`soil_scales` has, by algorithm, the soil at each end of the colours that the Lab showed."""
    instance, objective = results[0].instance, results[0].objective
    goal = text(
        "charts.value", lang, objective=text("lab.objective.label", lang), value=objective_label(objective, lang)
    )
    sections = [
        (goal, f"<p>{escape(objective_about(objective, lang))}</p>"),
        (text("lab.report.results", lang), _table(summary_rows(results, lang))),
    ]
    if stopped:
        sections.insert(0, (text("exports.stopped.title", lang), f"<p>{text('exports.stopped.text', lang)}</p>"))
    for by in ("generations", "evaluations"):
        sections.append((text(f"lab.report.by_{by}", lang), _chart(convergence(results, by=by, lang=lang))))
    for result in results:
        name = algorithm_label(result.algorithm, lang)
        figure = gantt(instance, result.order, objective=objective, lang=lang)
        sections.append((text("lab.report.gantt", lang, algorithm=name), _chart(figure)))
        if result.frames and result.frames[-1].soil is not None:
            heading = "exports.final_trail" if ALGORITHMS[result.algorithm].matrix == "trail" else "lab.report.soil"
            figure = coarse_soil(result, lang)
            if scale := (soil_scales or {}).get(result.algorithm):
                figure.data[0].update(zmin=scale[0], zmax=scale[1])
            sections.append((text(heading, lang, algorithm=name), _chart(figure)))
    sections.append((text("lab.report.code", lang), f"<pre>{escape(python_lines(results))}</pre>"))
    as_table = _table if instance.times.size <= _MAX_TABLE_CELLS else _text_table
    sections.append((text("lab.report.times", lang), as_table(_instance_rows(instance, lang))))
    size = {"jobs": instance.n_jobs, "machines": instance.n_machines}
    return _document(text("lab.report.title", lang, name=instance.name, seed=results[0].seed, **size), sections, lang)


def _document(name: str, sections: Iterable[tuple[str, str]], lang: str) -> bytes:
    """Each section is a heading, as text, and its content, as HTML."""
    title = escape(name)
    body = "".join(f"<section><h2>{escape(heading)}</h2>{content}</section>" for heading, content in sections)
    return (
        f"<!doctype html><html lang='{lang}'><head><meta charset='utf-8'><title>{title}</title>"
        f"<meta name='viewport' content='width=device-width'><style>{_STYLE}</style>"
        f"<script>{get_plotlyjs()}</script></head><body><h1>{title}</h1>{body}</body></html>"
    ).encode(errors="replace")
