import json

import pytest

from iwdcore.lessons.exercises._topics import BASICS, LESSONS, TOPICS, make_question
from iwdcore.lessons.exercises._worksheet import exercise_set
from iwdcore.ui.frame.base._course import PAGES
from iwdcore.ui.frame.server._network import is_local_address
from tests.ui.apps import labelled, open_app, reopen, said


def asked(app):
    """The names of the questions on the page."""
    return list(dict.fromkeys(each.key.removeprefix("exercises.answer.")[:-2] for each in app.text_input))


@pytest.mark.parametrize("version", [{}, {"v": "1"}])
def test_a_link_without_topics_gives_the_basics_whatever_was_chosen_before(version):
    left = {"exercises.left": json.dumps({"v": "1", "seed": "5", "rounds": "1", "topics": "neh"})}
    assert asked(open_app("exercises", left)) == ["5.neh-1"]
    app = open_app("exercises", left, seed="5", rounds="1", **version)
    assert asked(app) == [make_question(topic, 5).name for topic in BASICS]
    assert (list(app.exception), list(app.warning)) == ([], [])


def test_a_damaged_list_of_topics_keeps_the_sound_ones():
    app = open_app("exercises", topics="neh,jonson,ROV,neh")
    assert asked(app) == ["1.3", "1.neh-1"]
    assert "johnson" in app.warning[0].value


def test_stored_answers_solve_every_topic():
    stored = {
        f"exercises.answer.{question.name}.{part}": json.dumps(str(answer))
        for question in (make_question(topic, 9) for topic in TOPICS)
        for part, answer in enumerate(question.answers)
    }
    app = open_app("exercises", stored, seed="9", topics=",".join(TOPICS))
    assert "All solved" in app.markdown[-1].value


def test_a_stored_option_that_does_not_exist_gets_a_notice():
    app = open_app("exercises", {"exercises.answer.1.local-1.1": '"Z"'}, topics="local")
    assert ["damaged" in each.value for each in app.warning] == [True]
    assert app.radio[0].value is None


def test_the_picker_links_to_the_lessons_and_asks_for_a_topic():
    app = open_app("exercises", topics="errors")
    app.session_state["exercises_picker"] = True
    links = [link.proto.page for link in app.run().get("page_link") if link.proto.label.startswith("Lesson")]
    assert links == [lesson for lesson in LESSONS if lesson in PAGES]
    app.session_state["exercises.topics"] = []
    assert "at least one topic" in app.run().error[0].value


def test_homework_is_drawn_only_when_asked_for_and_outlives_a_damaged_setting():
    app = open_app("exercises", {"exercises.homework.versions": "27", "exercises.homework.marks": "5"})
    assert (len(app.get("download_button")), len(app.code), len(app.selectbox)) == (2, 0, 0)
    app.session_state["exercises_homework"] = True
    assert [each.value for each in app.run().selectbox] == [2, 5, 20]
    assert ["damaged" in each.value for each in app.warning] == [True]


@pytest.mark.parametrize(("host", "warned"), [("127.0.0.1", True), ("192.0.2.7", False)])
def test_the_link_says_when_others_cannot_open_it(monkeypatch, host, warned):
    monkeypatch.setattr("iwdcore.ui.frame.state._address.write_address", lambda values: f"http://{host}:8501/exercises")
    app = open_app("exercises")
    app.session_state["exercises_share"] = True
    assert ["--host 0.0.0.0" in each.value for each in app.run().warning] == [True] * warned
    assert [link.proto.page for link in app.get("page_link")].count("classroom") == 2  # and once in the menu


def test_loopback_has_several_names():
    hosts = ["localhost", "a.localhost", "[::1]", "127.0.0.2", "localhost.example", "[2001:db8::1]"]
    assert [is_local_address(f"http://{host}:8501/exercises") for host in hosts] == [True] * 4 + [False] * 2


def test_a_slip_is_named_and_a_chance_may_be_a_percentage_with_a_comma():
    app, questions = open_app("exercises", seed="5"), exercise_set(5)
    order, chance = (f"exercises.answer.{question.name}.0" for question in questions[2:4])
    app.text_input(order).set_value("-".join(map(str, questions[2].answers[0].slips["argsort"]))).run()
    assert "That is argsort" in said(app.markdown)
    app.text_input(order).set_value(str(questions[2].answers[0]))
    app.text_input(chance).set_value(f"{questions[3].answers[0].value:.1%}".replace(".", ",")).run()
    assert said(app.markdown).count("Right.") == 2
    assert "1 of 6 solved" in said(app.markdown)


def test_a_chosen_option_and_the_homework_settings_outlast_a_reload():
    app, choice = open_app("exercises", seed="5", topics="local"), str(make_question("local", 5).answers[1])
    app.session_state["exercises_homework"] = True
    app.radio[0].set_value(choice).run()
    again = reopen(labelled(app.selectbox, "Versions").select(3).run())
    again.session_state["exercises_homework"] = True
    assert (again.run().radio[0].value, labelled(again.selectbox, "Versions").value) == (choice, 3)


def test_the_address_gives_a_classmate_the_same_set():
    app = labelled(open_app("exercises", lang="zh", rounds="2").button, "换一组").click().run()
    classmate = open_app("exercises", **app.query_params)
    assert (app.query_params["seed"] != "1", len(asked(app))) == (True, 12)
    assert [each.proto.body for each in classmate.get("html")] == [each.proto.body for each in app.get("html")]


def test_a_bad_set_is_refused_in_words():
    app = open_app("exercises", seed="x")
    assert "Ignored seed" in said(app.warning)
    assert "Per topic" in said(labelled(app.number_input, "Per topic").set_value(6).run().error)
