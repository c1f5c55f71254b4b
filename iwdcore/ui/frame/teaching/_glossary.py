"""The course's terms, and the links that lead from prose to their definitions. `terms.js` opens those in place.

`texts/glossary.toml` has a table for each lesson, with the terms that it explains.
"""

import re
from collections.abc import Collection
from functools import cache
from typing import NamedTuple
from urllib.parse import urlencode

import streamlit as st

from iwdcore._texts import catalogue, has_text, text
from iwdcore.ui.frame.base._course import COURSE
from iwdcore.ui.frame.base._language import lang
from iwdcore.ui.frame.state._address import shared_query

MOST_IN_A_LINE = 2  # a paragraph or an item of a list
MOST_IN_A_TEXT = 5
# Where a term stays as it is. Bold type marks one that is being explained, and quotes a label or a user's text.
_LEFT_ALONE = "|".join(
    [
        r"\\'.*?\\'|\\.",
        r"(?s:```.*?```|\$\$.*?\$\$)",
        r"`[^`]*`|\$[^$\n]*\$",
        r"(?m:^#.*)|\*\*.+?\*\*",
        r"\[(?:\\.|[^\]\\])*\](?:\([^)]*\))?",
        r"<[^>\n]*>|https?://\S+|:[a-z][\w/-]*:?",
        r'“[^”\n]*”|"[^"\n]*"|(?<!\w)\'[^\'\n]*\'',
        r"\bfor instance\b",
    ]
)


class Term(NamedTuple):
    lesson: str
    key: str

    def name(self, language: str) -> str:
        return text(f"glossary.{self.lesson}.{self.key}.name", language)

    def meaning(self, language: str) -> str:
        return text(f"glossary.{self.lesson}.{self.key}.means", language)

    def forms(self, language: str) -> list[str]:
        """The words that stand for it in prose."""
        listed = f"glossary.{self.lesson}.{self.key}.forms"
        return (text(listed, language) if has_text(listed) else self.name(language)).lower().split("|")


@cache
def terms() -> list[Term]:
    return [Term(*name.split(".")[:2]) for name in catalogue("glossary") if name.endswith(".means")]


@cache
def _finder(language: str) -> tuple[re.Pattern[str], dict[str, Term]]:
    by_form = {form: term for term in terms() for form in term.forms(language)}
    forms = "|".join(map(re.escape, sorted(by_form, key=len, reverse=True)))
    term = rf"(?<![a-z0-9_!-])(?P<form>{forms})s?(?![a-z0-9_-])" if language == "en" else rf"(?<!!)(?P<form>{forms})"
    return re.compile(rf"{_LEFT_ALONE}|(?P<line>\n)|{term}", re.IGNORECASE), by_form


@cache
def explained_before(page: str) -> frozenset[Term]:
    """The pages beside the course may be opened at any time, so they link every term."""
    course = list(COURSE)
    return frozenset(term for term in terms() if page not in course or term.lesson in course[: course.index(page)])


def link_terms(markdown: str, language: str, wanted: Collection[Term], address: str) -> tuple[str, set[Term]]:
    """`markdown` with the first use of each wanted term as a link whose title defines it, and the terms linked."""
    pattern, by_form = _finder(language)
    linked: set[Term] = set()
    in_line = 0

    def link(match: re.Match[str]) -> str:
        nonlocal in_line
        in_line = 0 if match["line"] else in_line
        term = by_form.get((match["form"] or "").lower())
        if not term or term in linked or term not in wanted:
            return match[0]
        if in_line >= MOST_IN_A_LINE or len(linked) >= MOST_IN_A_TEXT:
            return match[0]
        linked.add(term)
        in_line += 1
        title = "&#10;".join([term.name(language), term.meaning(language), text("glossary.all", language)])
        return f'[{match[0]}]({address} "{title}")'

    return pattern.sub(link, markdown), linked


def _unlinked() -> set[Term]:
    """The terms that this run of the page may still link. `start_page` begins each run without them."""
    left: set[Term] | None = st.session_state.get("terms")
    if left is None:
        left = set(explained_before(st.session_state["page"]))
        if own := st.session_state.get("own_instance"):  # a job may well be called "seed"
            labels = "\n".join([own.name, *own.job_names, *own.machine_names]).lower()
            left = {term for term in left if not any(form in labels for form in term.forms(lang()))}
        st.session_state["terms"] = left
    return left


def with_terms(markdown: str) -> str:
    """`markdown` with links for the terms that earlier lessons explain and that the page has not linked yet."""
    if not (left := _unlinked()):
        return markdown
    markdown, linked = link_terms(markdown, lang(), left, f"glossary?{urlencode(shared_query())}")
    left -= linked
    return markdown
