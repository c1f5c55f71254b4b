"""Tables that were copied from source code: bracketed lists, printed matrices and LaTeX."""

import re

from iwdcore.problem.reading._numbers import is_order

_BLOCK_COMMENT = re.compile(r"^ */\*[^*]{0,2000}(?:\*(?!/)[^*]{0,200}){0,20}\*/ *$", re.MULTILINE)
_MARKUP = re.compile(r"\\\\ ?(?:\\hline)?$|^\\hline$|(?:np\.|numpy\.|\b)array(?=\()|\[,\d+\]|^ *\[\d+,\]", re.MULTILINE)
_ROW_ON_LINES = re.compile(r"(?<=[\[\]])(,?\s*+\[)([^\[\]#\n]*+\n[^\[\]#]*+)\]")
_OPENING_QUOTES = re.compile(r"^[^\n\"']{0,200}[=(] *[rf]?(?:\"{3}|'{3})", re.MULTILINE)
_PAIRS = re.compile(r"(?:\( ?\d{1,3}, ?[\d.]+ ?\)[, ]*+){2,}")
_NAMED_LIST = re.compile(r"""["']?(\w[\w ]{0,30}?)["']? ?[:=] ?([\[{(](?:.*[\[\]{})][,;]?)?|(?<!:)(?<!: )[\[{].*)""")
_BARE_LIST = re.compile(r"[\d\s.,;+\-\[\]{}()]+|\[+[^\[\]]*\]+[,;]?")


def _steps(pairs: str) -> list[int]:
    return list(map(int, re.findall(r"\( ?(\d+)", pairs)))


def without_markup(text: str) -> str:
    """The text with as many lines, and each row of a nested list on one of them."""
    text = _MARKUP.sub("", _BLOCK_COMMENT.sub(lambda found: found[0].replace("\n", "\n// "), text))
    if _OPENING_QUOTES.search(text):  # the first and last row of a string may share their lines with code
        text = re.sub(r"(?:\"{3}|'{3}).*", "", _OPENING_QUOTES.sub("", text))
    # Within brackets a semicolon ends a row, so it must not pass for the separator.
    text = re.sub(r"\[[^\[\]]*+\]", lambda listed: re.sub(r"(?m);(?= *+(?:%.*)?$)", "", listed[0]), text)
    if re.search(r"\[\s*+\[", text):  # a lone bracket holds the place of each line that was joined
        text = _ROW_ON_LINES.sub(lambda row: row[1] + " ".join(row[2].split()) + "]\n" * row[2].count("\n") + "]", text)
    routes = _PAIRS.findall(text)
    if len(routes) > 1 and is_order(_steps(routes[0])):  # (machine, time), and not the two times of a job
        text = _PAIRS.sub(lambda route: ", ".join(re.findall(r"[\d.]+", route[0])), text)
    return text


def list_rows(line: str) -> list[str] | None:
    """The rows in a line of a bracketed list. A list that is one whole row keeps its name, as in `M1 = [5, 7]`."""
    named = _NAMED_LIST.fullmatch(line)
    if not named and not (re.search(r"[\[\]{}]|^\(", line) and _BARE_LIST.fullmatch(line)):
        return None
    listed = named[2] if named else line
    rows = [row for part in re.split(r"[\]});]", re.sub(r"[\[{(]", "", listed)) if (row := part.strip(" ,"))]
    if named and len(rows) == 1 and re.fullmatch(r".[^\[{(]*[\]})][,;]?", listed):
        mark = ":" if not named[1].isdecimal() else "," if "," in rows[0] else ""
        return [f"{named[1]}{mark} {rows[0]}"]
    return rows
