"""The questions that seeds give, checked against `by_hand.py`."""

import hashlib
import itertools
import re

import pytest

from iwdcore import InputError
from iwdcore.classroom._sets import _question
from iwdcore.lessons.exercises._answers import Choice
from iwdcore.lessons.exercises._topics import MAX_ROUNDS, TOPICS, make_question
from iwdcore.lessons.exercises._worksheet import as_html, exercise_set, options, worksheet
from tests.lessons.exercises import by_hand
from tests.lessons.exercises.by_hand import number, shown, update


@pytest.fixture(scope="module")
def questions():
    return [question for seed in (*range(100), 2**53 - 1) for question in exercise_set(seed, 2, TOPICS)]


def typed(value, places):
    if isinstance(value, str):
        return value
    return " ".join(map(str, value)) if isinstance(value, tuple) else f"{value:.{places}f}"


@pytest.mark.parametrize("topic", TOPICS)
def test_answers_match_an_independent_calculation(questions, topic):
    asked = [question for question in questions if question.kind == topic]
    assert len({as_html(question.given, "en") for question in asked}) > 180
    for question in asked:
        for answer, value in zip(question.answers, getattr(by_hand, topic)(*shown(question)), strict=True):
            if isinstance(answer, Choice):
                assert answer.options[answer.value] == value
            else:
                assert answer.value == pytest.approx(value, abs=1e-10)
                assert answer.check(typed(value, getattr(answer, "places", 0))).mark == "right"
            assert answer.check(str(answer)).mark == "right"


def test_each_option_is_often_the_right_one_and_otherwise_gets_a_reason(questions):
    for topic in ("local", "annealing", "comparison"):
        choices = [question.answers[1] for question in questions if question.kind == topic]
        for letter in choices[0].options:
            remarks = [choice.check(letter).remark.key for choice in choices]
            assert remarks.count("exercises.mark.right") > 20
            assert "exercises.mark.wrong" not in remarks


def test_the_papers_own_eq_10_is_right_with_a_remark(questions):
    remarked = set()
    for question in questions:
        if question.kind == "update":
            for part, value in enumerate(update(*shown(question), as_printed=True)):
                answer = question.answers[part]
                for places in (3, 4, 6):
                    verdict = answer.check(typed(value, places))
                    assert verdict.mark == "right"
                    if abs(value - answer.value) > 0.0015:
                        assert "as the paper prints it" in verdict.remark
                        assert str(answer) in verdict.remark
                        remarked.add(part)
    assert remarked == {1, 2}


def rounding(places):
    """As at school, a half away from zero."""
    return lambda value: round(value * (1 + 1e-12), places)


@pytest.mark.parametrize("topic", ["annealing", "pso", "choice", "update", "errors"])
def test_a_student_who_rounds_at_every_step_is_right(topic):
    readings = [{}, {"as_printed": True}] if topic == "update" else [{}]
    for seed in range(3000 if topic == "update" else 500):
        question = make_question(topic, seed)
        given, asked = shown(question), question.answers[0].places
        for places, reading in itertools.product((asked, asked + 1), readings):
            values = getattr(by_hand, topic)(*given, keep=rounding(places), **reading)
            for answer, value in zip(question.answers, values, strict=True):
                if not isinstance(answer, Choice):
                    assert answer.check(typed(value, places)).mark == "right", (seed, answer, value)


def test_errors_from_a_rounded_ratio_or_mean_are_asked_for_again(questions):
    remarks = set()
    for question in questions:
        if question.kind == "errors":
            words, _, (runs,) = shown(question)
            optimum, mean = number(r"C\* = ", words), sum(runs) / len(runs)
            ratios = [rounding(3)(each / optimum - 1) for each in (min(runs), mean, max(runs))]
            rough = [*zip(question.answers, ratios, strict=True), (question.answers[1], round(mean) / optimum - 1)]
            for answer, ratio in rough:
                verdict = answer.check(f"{100 * ratio:.2f}")
                assert verdict.remark.key != "exercises.mark.wrong"
                remarks.add(verdict.remark.key)
    assert "exercises.again.rounded" in remarks


def test_a_halved_slope_is_named_and_asked_for_again(questions):
    for question in questions:
        if question.kind == "palmer":
            slope, _ = by_hand.palmer(*shown(question))
            for half in (str(slope / 2), f"{slope}/2"):
                mark, remark = question.answers[0].check(half)
                assert (mark, "halve" in remark) == ("unclear", True)


def test_a_job_that_is_not_in_the_question_costs_no_try_but_another_one_does():
    job, order, _ = make_question("neh", 1).answers
    (left_out,) = {1, 2, 3, 4} - set(order.value)
    assert [job.check(each).mark for each in (str(left_out), "5")] == ["wrong", "unclear"]
    assert [order.check(str((*order.value[:2], each))).mark for each in (left_out, 5)] == ["wrong", "unclear"]


def test_no_slip_passes_for_right(questions):
    for question in questions:
        for answer in question.answers:
            assert answer.slips or len(question.answers) > 1
            for slip, value in answer.slips.items():
                assert answer.check(typed(value, getattr(answer, "places", 0) or 6)).mark != "right", slip
                verdict = answer.check(typed(value, 6))
                assert verdict.mark == "wrong", (question.kind, slip)
                assert verdict.remark.key.startswith("exercises.slip.")


def test_the_usual_slips_are_named(questions):
    for question in questions:
        _, _, rows = shown(question)
        if question.kind == "rov":
            argsort = sorted(range(1, 7), key=lambda position: float(rows[0][position - 1]))
            assert question.answers[0].check(str(argsort)).remark.key == "exercises.slip.argsort"
        if question.kind == "choice":
            words, heading, _ = shown(question)
            soils = [float(soil) for soil in rows[0]]
            printed = soils[heading.index(f"J{number('goes to J', words):.0f}")] / sum(soils)
            assert question.answers[0].check(f"{printed:.3f}").remark.key == "exercises.slip.printed"
        if question.kind == "johnson":
            quick = sorted((a, job) for job, (a, b) in enumerate(zip(*rows, strict=True), 1) if a < b)
            rest = sorted((b, job) for job, (a, b) in enumerate(zip(*rows, strict=True), 1) if a > b)
            assert "falling b" in question.answers[0].check(str([job for _, job in quick + rest])).remark


def test_a_link_gives_the_same_set_for_ever():
    assert [[str(answer) for answer in question.answers] for question in exercise_set(2026)] == [
        ["26"],
        ["36"],
        ["5 3 2 1 4 6"],
        ["0.407", "6"],
        ["0.908", "0.045", "0.017"],
        ["5.85%", "7.61%", "10.49%"],
    ]
    answers = [str(each) for seed in range(50) for q in exercise_set(seed, MAX_ROUNDS) for each in q.answers]
    assert hashlib.sha256(" ".join(answers).encode()).hexdigest()[:16] == "951c6d47eb158f68"


OBJECTIVES = ["flow_time", "tardiness", "no_wait"]


@pytest.mark.parametrize(
    ("topics", "digest"), [(TOPICS.keys() - OBJECTIVES, "50fcc2f815351cfe"), (OBJECTIVES, "dd4ed9e803dd350e")]
)
def test_the_further_topics_keep_their_questions_too(topics, digest):
    answers = [str(each) for seed in range(10) for q in exercise_set(seed, MAX_ROUNDS, topics) for each in q.answers]
    assert hashlib.sha256(" ".join(answers).encode()).hexdigest()[:16] == digest


def test_a_marked_set_gives_each_student_the_questions_that_the_release_gave():
    released = [topic for topic in TOPICS if topic not in OBJECTIVES]
    asked = [_question("secret", seat, topic, (0,)) for seat in range(1, 21) for topic in released]
    facts = [([b.rows for b in q.given if not isinstance(b, str)], list(map(str, q.answers))) for q in asked]
    assert hashlib.sha256(repr(facts).encode()).hexdigest()[:16] == "84b7c10524056f61"


def test_the_slips_of_other_objectives_are_named(questions):
    for question in (each for each in questions if each.kind in OBJECTIVES):
        (words, _, rows), answer = shown(question), question.answers[0]
        if question.kind == "no_wait":
            turned, _ = by_hand.no_wait(words, _, [row[::-1] for row in rows])
            slips = {rows[0][0]: "M1 is free", turned: "if J2 goes first", sum(row[0] for row in rows): "J1 is done"}
        elif question.kind == "flow_time":
            slips = {by_hand.makespan(words, _, rows)[0]: "the makespan", sum(map(sum, rows)): "waiting counts"}
        else:
            ends = by_hand.last_ends(by_hand.by_job(rows[:2]), by_hand.jobs_in(words, 4))
            over = [end - rows[2][job] for job, end in ends.items()]
            slips = {sum(over): "make up for", max(over): "largest", sum(each > 0 for each in over): "number of late"}
        for value, remark in slips.items():
            assert remark in answer.check(str(value)).remark


def test_a_question_and_its_name_do_not_depend_on_the_other_topics():
    whole = exercise_set(5, 2, TOPICS)
    assert len({question.name for question in whole}) == 2 * len(TOPICS)
    for topic in TOPICS:
        alone = [make_question(topic, 5), make_question(topic, 5, 2)]
        assert [question for question in whole if question.kind == topic] == exercise_set(5, 2, [topic]) == alone
    assert [question.name for question in exercise_set(5, 2)] == [f"5.{number}" for number in range(1, 13)]
    assert make_question("neh", 5, 2).name == "5.neh-2"


@pytest.mark.parametrize(
    ("call", "cause"), [(("jonson", 1), "johnson"), (("neh", -1), "seed"), (("rov", 1, MAX_ROUNDS + 1), "round")]
)
def test_a_bad_request_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        make_question(*call)


def test_a_longer_set_begins_with_the_shorter():
    assert exercise_set(7, MAX_ROUNDS)[:6] == exercise_set(7) != exercise_set(8)


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_only_the_key_holds_the_solutions(lang):
    questions = exercise_set(3, 1, TOPICS)
    sheet, key = (worksheet(questions, 3, lang, '/x?a=1&b="<i>', key=key) for key in (False, True))
    for question in questions:
        assert as_html(question.given, lang) in sheet
        assert as_html(question.solution, lang) in key
        assert as_html(question.solution, lang) not in sheet
        assert all(f"<b>{answer}</b></span>" in key for answer in question.answers)
        for answer in question.answers:
            assert not isinstance(answer, Choice) or all(each in sheet for each in options(answer, lang).values())
    assert set(re.findall("<b>([^<]*)</b></span>", sheet)) == {"&nbsp;"}
    for document in (sheet, key):
        assert ("最大完工时间" in document) == (lang == "zh")
        assert not re.search(r"\{[a-z_]+[:}]|<script|<link|src=|url\(|\"<i>", document)
