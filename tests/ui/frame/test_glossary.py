import re

import pytest
from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore._texts import LANGUAGES
from iwdcore.ui.frame.base._course import COURSE
from iwdcore.ui.frame.teaching._glossary import MOST_IN_A_LINE, MOST_IN_A_TEXT, explained_before, link_terms, terms
from tests.ui.apps import open_app
from tests.ui.harness import centre, touch

LINK = re.compile(r'\[([^\]]+)\]\(glossary\?[^ ]* "[^"]+"\)')


def linked(markdown, language="en"):
    marked, _ = link_terms(markdown, language, terms(), "glossary?")
    assert LINK.sub(r"\1", marked) == markdown
    return LINK.findall(marked)


def links_on(app):
    return [word.lower() for each in app.markdown for word in LINK.findall(each.value)]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_form_leads_to_its_own_term(language):
    for term in terms():
        assert not re.search(r'["|\\\n]', term.name(language) + term.meaning(language))
        for form in term.forms(language):
            assert link_terms(f"({form})", language, terms(), "glossary?")[1] == {term}


def test_the_first_use_is_linked_and_the_longest_term_wins():
    assert linked("Seeds differ. A seed may end in a local optimum.") == ["Seeds", "local optimum"]
    assert linked("陷入局部最优解的置换流水车间", "zh") == ["局部最优解", "置换流水车间"]


@pytest.mark.parametrize(
    "markdown",
    [
        r"$\text{soil}$ and $$a \\ \text{ makespan }$$",
        "`seed` and\n```\nsolve(seed=1)\n\nmakespan\n```",
        "[the soil](river?seed=1) ![soil](x) :red[soil] :material/soil: http://x/soil",
        "## The soil\n**Makespan.** “Seed” 'soil' \"basin\"",
        r"a user's \'makespan\', escaped",
        "for instance, topsoil, seeded, soil_rows, soil-free, wow!soil",
    ],
)
def test_some_places_are_left_alone(markdown):
    assert linked(markdown) == []
    assert linked(f"{markdown}\nIWD's mutation and a drop's") == ["mutation"]


def test_prose_is_no_thicket():
    assert len(linked("soil, seed, basin, inertia")) == MOST_IN_A_LINE
    assert len(linked("\n".join(term.forms("en")[0] for term in terms()))) == MOST_IN_A_TEXT


def test_a_term_is_linked_only_after_its_lesson():
    assert explained_before("river") == set()
    assert {term.lesson for term in explained_before("flow_shop")} == {"river"}
    assert explained_before("exercises") == set(terms())


def test_a_page_links_a_term_once_on_every_run_but_not_if_a_user_named_something_so():
    app = open_app("lab", instance="car1", run="1")
    first = links_on(app)
    assert "soil" in first
    assert len(first) == len(set(first))
    assert links_on(app.run()) == first
    app.session_state["own_instance"] = iwd.Instance([[1, 2]], job_names=["Soil bags"])
    assert "soil" not in links_on(app.run())


def test_the_glossary_page_holds_every_term_in_both_languages():
    shown = "".join(each.value for each in open_app("glossary", lang="zh").markdown)
    assert {term.lesson for term in terms()} <= set(COURSE)
    assert all(term.name("en") in shown and term.meaning("zh") in shown for term in terms())


def test_a_term_opens_in_place_by_keyboard_and_by_touch(visit):
    page = visit("/lab?instance=car1&run=1")
    term, card = page.get_by_role("link", name="soil", exact=True), page.get_by_role("dialog", name="Soil")
    term.press("Enter")
    expect(card).to_be_focused()
    expect(card).to_contain_text(next(each for each in terms() if each.name("en") == "Soil").meaning("en")[:20])
    page.keyboard.press("Escape")
    expect(term).to_be_focused()
    touch(page, centre(term))
    expect(card).to_be_in_viewport(ratio=1)
    expect(card.get_by_role("link")).to_have_attribute("href", re.compile(r"\d/glossary\?lang=en$"))
    touch(page, centre(page.get_by_text("The final result of each run")))
    expect(card).to_be_hidden()
    assert page.context.pages == [page]
