"""Tables for a LaTeX report."""

import re
from collections.abc import Sequence

from iwdcore._texts import text

_PAGE_ROWS = 36
_CHINESE = re.compile("[\u3000-\u9fff\uff00-\uffef]")
_ESCAPES = str.maketrans(
    {sign: f"\\{sign}" for sign in "&%$#_{}"}
    | {sign: f"{{{sign}}}" for sign in "[*"}  # at the start of a row, the \\ before would take them
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "−": "$-$", "ρ": r"$\rho$", "ω": r"$\omega$"}
)


def escape(label: str) -> str:
    return " ".join(label.split()).translate(_ESCAPES)


def latex_table(caption: str, rows: Sequence[Sequence[str]], labels: int) -> str:
    """A booktabs table. The first row is the header; the first `labels` columns are set left, the others right.

    It shrinks if it is wider than the text, and goes on in further tables if it is longer than a page.
    """
    header, *body = (" & ".join(map(escape, row)) + r" \\" for row in rows)
    columns = "l" * labels + "r" * (len(rows[0]) - labels)
    parts = [body[start : start + _PAGE_ROWS] for start in range(0, len(body), _PAGE_ROWS)] or [[]]
    tables = []
    for number, part in enumerate(parts, 1):
        title = escape(caption) + (f" ({number}/{len(parts)})" if len(parts) > 1 else "")
        lines = [
            *(r"\begin{table}[htbp]", r"\centering\small\setlength{\tabcolsep}{4pt}", rf"\caption{{{title}}}"),
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            *(rf"\begin{{tabular}}{{{columns}}}", r"\toprule", header, r"\midrule", *part, r"\bottomrule"),
            *(r"\end{tabular}}", r"\end{table}", ""),
        ]
        tables.append("\n".join(lines))
    return "\\clearpage\n".join(tables)  # LaTeX holds back only so many tables


def latex_file(*tables: str, lang: str = "en") -> bytes:
    """It begins by saying what it needs. English tables too may hold an instance with a Chinese name."""
    is_chinese = any(map(_CHINESE.search, tables))
    needs = [text(f"exports.latex.{'chinese' if is_chinese else 'plain'}", lang), r"\usepackage{booktabs,graphicx}"]
    needs += [r"\usepackage{ctex}"] if is_chinese else []
    return "\n".join([*(f"% {line}" for line in needs), *tables]).encode(errors="replace")
