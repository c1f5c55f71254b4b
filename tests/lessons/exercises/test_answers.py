import pytest
from hypothesis import given
from hypothesis import strategies as st

from iwdcore._texts import Message
from iwdcore.lessons.exercises._answers import Choice, Jobs, Number, decimals

LABEL = Message("charts.makespan")
WHOLE = Number(LABEL, 32, slips={"sum": 41})
CHANCE = Number(LABEL, 6 / 17, 3, "chance", {"printed": 0.21})
SOIL = Number(LABEL, -0.01846, 3, slips={"sign": 0.01846})
VELOCITY = Number(LABEL, 1.2423, 3, slips={"square": 1.2371})
ERROR = Number(LABEL, 4.125, 2, "percent")
ORDER = Jobs(LABEL, (1, 5, 3, 6, 4, 2), {"argsort": (1, 6, 3, 5, 2, 4)})
JOB = Jobs(LABEL, (3,), n_jobs=4)
CHOICE = Choice.among(LABEL, {"accept": LABEL, "stay": LABEL}, "stay", {"accept": "draw_above"})
TAKEN = Number(LABEL, 0.0607, 3, slips={"time": 0.0581}, also={"paper": 0.058})


def cases(*groups):
    return [(answer, typed) for answer, forms in groups for typed in forms.split("|")]


@pytest.mark.parametrize(
    ("answer", "typed"),
    cases(
        (WHOLE, "32| 32 |32.0|32,0|32.|３２|３２。|+32|64/2|c = 32|max(25, 20) + 7 = 32"),
        (CHANCE, "0.353|0.352|0,353|.353|0.35|0.3529412|35.3%|35,29 %|35%|6/17|６／１７|０．３５３|0。353|0，353"),
        (CHANCE, "３５．３％|≈0.353|p=0.353|3.53e-1|约 0.353"),
        (SOIL, "-0.018|−0.018|–0,0185|－０．０１８|- 0.018|-.019|-1.85E-2"),
        (ERROR, "4.13|4.12|4.125|4,13%|4.1|4.1 %|33/8"),
        (
            ORDER,
            "1 5 3 6 4 2|1,5,3,6,4,2|1-5-3-6-4-2|153642|[1, 5, 3, 6, 4, 2]|１，５，３，６，４，２|1、5、3、6、4、2。",
        ),
        (ORDER, "J1 → J5 → J3 → J6 → J4 → J2|1->5->3->6->4->2|1–5–3–6–4–2|（1；5；3；6；4；2）"),
        (JOB, "3|J3|job 3|工件３"),
        (CHOICE, "B|b|(B)|（Ｂ）"),
        (TAKEN, "0.061|0.058|0.0581"),
    ),
)
def test_right_answers_pass_as_people_type_them(answer, typed):
    assert answer.check(typed).mark == "right"


@pytest.mark.parametrize(
    ("answer", "typed"),
    cases(
        (WHOLE, "31|32.1|31.9999|-32|3,2|320"),
        (CHANCE, "0.351|0.350|7/20|0.354|0.36|0.34|0.3|0.353%|36%|1/3|0|-0.353"),
        (SOIL, "-0.017|-0.18|0|-0.01"),
        (ERROR, "4.14|4.2|41.3|-4.13|0.04125%"),
        (ORDER, "1 5 3 6 2 4"),
        (JOB, "2"),
        (CHOICE, "A"),
        (TAKEN, "0.0595|0.056"),
    ),
)
def test_wrong_answers_fail(answer, typed):
    assert answer.check(typed).mark == "wrong"


@pytest.mark.parametrize(
    ("answer", "typed", "remark"),
    [
        *(
            (*case, "mark.not_number")
            for case in cases((WHOLE, "|abc|3 2|3²|32%|1/0|nan|inf|1e999|3_2|31 or 32|1.2.3"))
        ),
        (WHOLE, "9" * 5000, "mark.not_number"),
        (WHOLE, "41", "slip.sum"),
        (CHANCE, "21%", "slip.printed"),
        (CHANCE, "0.4", "mark.more_digits"),
        (CHANCE, "35.3", "mark.chance_scale"),
        (SOIL, "0.018", "slip.sign"),
        (SOIL, "-0.02", "mark.more_digits"),
        (VELOCITY, "1.24", "mark.more_digits"),  # the slip rounds to this too
        (ERROR, "0.0413", "mark.percent_scale"),
        (ERROR, "4", "mark.more_digits"),
        (ORDER, "1 6 3 5 2 4", "slip.argsort"),
        (ORDER, "1 5 3 6 4", "mark.not_order"),
        (ORDER, "15 3 6 4 2", "mark.not_order"),
        (ORDER, "1 1 2 3 4 5", "mark.repeated_job"),
        (ORDER, "1 5 3 7 4 2", "mark.no_such_job"),
        (JOB, "2 3", "mark.not_job"),
        (JOB, "0", "mark.no_such_job"),
        (CHOICE, "a", "slip.draw_above"),
        (CHOICE, "C", "mark.not_option"),
        (JOB, "-3", "mark.not_job"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_the_remark_names_the_cause(answer, typed, remark):
    verdict = answer.check(typed)
    assert verdict.mark == ("wrong" if remark.startswith("slip") else "unclear")
    assert verdict.remark.key == f"exercises.{remark}"


@given(st.text() | st.text("0123456789.,/%-e ", max_size=8))
def test_any_text_gets_a_verdict(typed):
    for answer in (WHOLE, CHANCE, ERROR, ORDER, CHOICE, TAKEN):
        assert answer.check(typed).mark in ("right", "wrong", "unclear")


def test_halves_round_up_and_zero_has_no_sign():
    assert [decimals(value, 2) for value in (4.125, 2.675, -0.125, -0.001)] == ["4.13", "2.68", "−0.13", "0.00"]
