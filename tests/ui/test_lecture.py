"""The lecture plans lead where they say."""

import re
from urllib.parse import parse_qsl

import pytest

from iwdcore._texts import catalogue
from iwdcore.ui.frame.base._course import PAGES
from tests.conftest import ROOT
from tests.ui.apps import open_app

PLANS = {
    lang: (ROOT / "docs" / name).read_text(encoding="utf-8")
    for lang, name in (("en", "lecture.md"), ("zh", "lecture.zh.md"))
}


def links(lang):
    return re.findall(r"\(http://127\.0\.0\.1:8501/(\w+)\?([^)]+)\)", PLANS[lang])


def test_both_plans_take_the_same_steps():
    minutes = [re.findall(r"^\| (\d+)-(\d+) ", plan, re.MULTILINE) for plan in PLANS.values()]
    assert minutes[0] == minutes[1] != []
    assert [(page, query.replace("lang=en", "lang=zh")) for page, query in links("en")] == links("zh")
    assert len(links("en")) == PLANS["en"].count("(http")


@pytest.mark.parametrize(("page", "query"), dict.fromkeys(link for lang in PLANS for link in links(lang)))
def test_a_link_opens_with_no_complaint(page, query):
    asked = dict(parse_qsl(query))
    app = open_app(page, **asked)
    assert page in PAGES
    assert [each.value for each in (*app.exception, *app.error, *app.warning)] == []
    state = app.session_state
    assert (state["page"], state["lang"], state["present"]) == (page, asked["lang"], "present" in asked)


def test_the_labels_that_the_plan_quotes_are_on_the_pages():
    """A label may go on after the quoted words, and its fields may hold anything."""
    files = (path.stem for path in (ROOT / "iwdcore" / "texts").glob("*.toml"))
    labels = [wordings["en"] for file in files for wordings in catalogue(file).values()]
    patterns = [re.sub(r"\\\{.*?\\\}", r"\\S+", re.escape(label)) for label in labels if label[:1].isalpha()]
    quoted = set(re.findall(r'"([A-Z][^"]*)"', PLANS["en"]))
    assert len(quoted) > 20
    assert [
        words
        for words in quoted
        if not any(label.startswith(words) for label in labels)
        and not any(re.fullmatch(pattern, words) for pattern in patterns if pattern[0] == words[0])
    ] == []
