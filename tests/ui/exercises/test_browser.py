import re

from playwright.sync_api import expect

from iwdcore.lessons.exercises._topics import make_question
from iwdcore.lessons.exercises._worksheet import exercise_set
from tests.exports.test_marked_sheets import asked, unpack
from tests.ui.harness import flip, follow, settle

ONLY_METHODS = ".st-key-exercises-topics-methods-only button"


def card(page, number):
    return page.locator(f".st-key-question_{number}")


def answer(page, number, typed):
    card(page, number).get_by_role("textbox").first.fill(typed)
    card(page, number).get_by_role("button", name="Check").click()


def test_answers_are_checked_at_once_and_stay_with_their_questions_in_any_language(visit):
    page, questions = visit("/exercises?seed=5"), exercise_set(5)
    answer(page, 3, str(questions[2].answers[0]).replace(" ", "，"))
    expect(card(page, 3)).to_contain_text("Right.")
    result = card(page, 2).get_by_text(f"(eq. 5): {questions[1].answers[0]}")
    expect(result).to_be_hidden()
    card(page, 2).get_by_text("Worked solution").click()
    expect(result).to_be_visible()
    answer(page, 2, "1")
    expect(card(page, 2)).to_contain_text("Not right.")
    expect(result).to_be_visible()

    picker, choice = page.locator(".st-key-exercises_groups"), make_question("local", 5).answers[1]
    page.get_by_text("Choose topics").click()
    settle(page)
    picker.get_by_text("Local optimum").click()
    expect(card(page, 3)).to_contain_text("3. Local optimum")
    expect(card(page, 3).get_by_role("textbox")).to_be_empty()
    expect(card(page, 4)).to_contain_text("Right.")
    card(page, 3).get_by_text(f"({choice})").click()
    expect(card(page, 3)).to_contain_text("Right.")

    flip(page, "中文")
    expect(card(page, 4)).to_contain_text("正确。")
    expect(card(page, 4).get_by_role("textbox")).not_to_be_empty()
    page.locator(ONLY_METHODS).click()
    expect(card(page, 1)).to_contain_text("1. Johnson 法则")
    picker.get_by_text("局部最优").click()
    expect(page).to_have_url(re.compile("topics=local%2Cjohnson%2Cpalmer%2Ccds%2Cneh%2Ccrossover&"))
    expect(card(page, 1).get_by_role("radio", name=f"({choice})")).to_be_checked()
    expect(picker.get_by_role("link", name="相关课程：公式")).to_have_attribute(
        "href", re.compile("equations.*lang=zh")
    )


def test_a_lecturer_is_told_what_the_link_is_for_and_gets_a_key_and_secret_homework(visit):
    page = visit("/exercises?topics=rov,neh")

    def download(name):
        with page.expect_download() as started:
            page.get_by_role("button", name=name).click()
        return started.value.path().read_bytes()

    given = card(page, 2).locator(".exercise").first.text_content()
    last_section = "(html) => [...Document.parseHTMLUnsafe(html).querySelectorAll('section')].at(-1).textContent"
    assert given in page.evaluate(last_section, download("Answer key").decode())
    page.get_by_role("button", name="Link for the class").click()
    expect(page.get_by_text("For practice only")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="For lecturers").click()
    page.get_by_role("combobox", name="Versions").click()
    page.get_by_role("option", name="3", exact=True).click()
    settle(page)
    (sheets, key), (again, _) = (unpack(download("Sheets and key")).values() for _ in range(2))
    assert len(asked(sheets)) == 3 * 2
    assert asked(sheets) == asked(key) != asked(again)
    assert download("Question bank").count(b'type="cloze"') == 2 * 20


def test_a_clicker_steps_from_question_to_solution_even_before_the_figure_listens(visit):
    page, held = visit("/glossary?present=1"), []
    with page.route("**/exercise_steps.js", lambda route: held.append(route)):
        with page.expect_request("**/exercise_steps.js"):
            follow(page, "Exercises")
        expect(card(page, 1).get_by_role("textbox")).to_be_visible()
        for key in ("PageDown", "ArrowRight", "PageUp"):
            page.keyboard.press(key)
        held[0].continue_()
    expect(page.locator(".timeline output")).to_contain_text(re.compile("Solution 1", re.IGNORECASE))
    expect(card(page, 1)).to_contain_text("Eq. 4")
    page.keyboard.press("ArrowRight")
    expect(card(page, 2).get_by_role("textbox")).to_be_visible()
    page.get_by_text("Choose topics").click()
    settle(page)
    page.locator(ONLY_METHODS).click()
    expect(card(page, 1)).to_contain_text("Johnson's rule")
    page.get_by_role("button", name="Step forward").click()
    expect(card(page, 1)).to_contain_text("So the order is")
