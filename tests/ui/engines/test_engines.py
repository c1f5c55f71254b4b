"""The whole app in the engine of every iPhone, and in Firefox."""

import json

import pytest

import iwdcore as iwd
from iwdcore.classroom._rooms import open_room, students
from iwdcore.lessons._ladder import template
from iwdcore.ui.frame.base._course import COURSE, PAGES

SCORES = "all('.score').map((each) => each.textContent)"
# All that the figures show: words, drawings, and what is painted.
FIGURES = """all('.view, .js-plotly-plot, .result-table').map((each) => each.innerHTML).join()
    + all('canvas').map((each) => each.toDataURL().length)"""


def button(name):
    return f"all('button').find((each) => (each.ariaLabel ?? each.innerText).includes({json.dumps(name)}))"


def field(name):
    return f"all('input').find((each) => each.labels[0]?.innerText.trim() === {json.dumps(name)})"


# For each lesson, where to go and what to press.
WORK = {
    "river": ("?seed=2", "Release"),
    "flow_shop": ("", "Shuffle"),
    "search": ("?step=swarm", "Last"),
    "equations": ("?step=debugger", "Last"),
    "lab": ("?run=1", "First"),
    "paper": ("?section=table4", "Fresh seeds"),
    "experiments": ("?study=compare&instances=car1&runs=3", "Fresh seeds"),
    "other_problems": ("", "Run this search"),
    "findings": ("?step=ranking", "Fresh seeds"),
}


def shows_the_race(window, address):
    window.open(f"{address}/lab?instance=rec13&run=1")
    window.wait_for(f"String({SCORES}) === '1993,2214'")
    return window.faults() == []


@pytest.mark.parametrize("page", PAGES)
def test_every_page_opens(window, address, page):
    window.open(f"{address}/{'' if page == 'home' else page}")
    assert window.faults() == []
    assert "Component Error" not in window.value("document.body.innerText")


@pytest.mark.parametrize("page", COURSE)
def test_a_figure_of_every_lesson_works(window, address, page):
    query, name = WORK[page]
    window.open(f"{address}/{page}{query}")
    window.value(f"void (window.before = {FIGURES})")
    window.click(button(name))
    window.wait_for(f"before !== {FIGURES}")
    window.settle()
    assert window.faults() == []


def test_the_race_gives_the_released_result(window, address):
    assert shows_the_race(window, address)


def test_a_student_s_function_gives_what_python_gives(window, address):
    exec(template("climb"), names := {})
    expected = iwd.solve("car6", names["search"], evaluations=300)
    window.open(f"{address}/your_algorithm?instance=car6&rivals=none&evaluations=300&seed=1")
    window.wait_for("Boolean(all('.ace_editor')[0]?.env)")
    window.value(f"void all('.ace_editor')[0].env.editor.setValue({json.dumps(template('climb'))}, 1)")
    window.click("all('.view[data-phase] button.primary')[0]")
    window.wait_for(f"String({SCORES}) === '{expected.makespan}'")
    assert window.faults() == []


def test_a_student_joins_a_room_and_keeps_the_seat(window, address):
    room = open_room("Engines")
    window.open(f"{address}/classroom?room={room.code}")
    for name, typed in {"Name": "Student One", "Student number": "001", "Nickname": "drop"}.items():
        window.type(field(name), typed)
    window.click(button("Join"))
    window.wait_for("all('.view').some((each) => each.innerText.includes('You are in'))")
    window.settle()
    window.open(f"{address}/classroom")
    window.wait_for("all('.view').some((each) => each.innerText.includes('Engines'))")
    assert [each.nickname for each in students(room.id)] == ["drop"]
