"""A student keeps their seat, and has one row in the marks."""

import io

import openpyxl
import pytest

import iwdcore as iwd
from iwdcore.classroom._actions import remove
from iwdcore.classroom._challenge import enter, latest_challenge, start_challenge
from iwdcore.classroom._class_list import read_class_list, set_class_list
from iwdcore.classroom._marks import Marks, choose_seat
from iwdcore.classroom._rooms import allow_joining, student_of, students
from iwdcore.classroom._seats import correct_number, give_up, hand_back, join, merge, recover
from iwdcore.classroom._sets import hand_in
from iwdcore.classroom._student_view import overview, questions
from iwdcore.problem._sheets import xlsx_bytes
from tests.classroom.helpers import marks, new_set, refused, seat, solve, undo_last


def test_a_recovery_code_opens_the_seat_and_a_student_number_does_not(room):
    first = join(room.code, "Ann", "s1", "A", "")
    ann, code = student_of(first), overview(student_of(first), "en")["me"]["recovery"]
    allow_joining(room.id, False)
    second = recover(f" {code.lower()} ", "")
    assert student_of(first).id == student_of(second).id == ann.id
    for guess in ("s1", room.code, code[:-1]):
        with refused("No seat has"):
            recover(guess, "")
    give_up(second)
    assert (student_of(second), student_of(first).id) == (None, ann.id)


def test_handing_back_shuts_out_whoever_had_the_seat_until_it_is_undone(room):
    token = join(room.code, "Ann", "s1", "A", "")
    hand_back(ann := student_of(token))
    assert student_of(token) is None
    with refused("No seat has"):
        recover(ann.recovery, "")
    with refused("has changed"):
        hand_back(ann)  # a second click
    assert student_of(recover(students(room.id)[0].recovery, "")).id == ann.id
    undo_last(room)
    assert student_of(token).recovery == ann.recovery


def test_a_join_that_is_sent_again_or_from_the_same_browser_counts_once(room):
    offered = "t" * 48
    assert [join(room.code, "Ann", "s1", "A", "", offered) for _ in range(2)] == [offered] * 2
    allow_joining(room.id, False)
    assert join(room.code, "Ann", "S 1", "other", "", "u" * 48, held=["gone", offered]) == offered
    allow_joining(room.id, True)
    assert student_of(join(room.code, "Bob", "s2", "B", "", offered)).name == "Bob"  # at the same computer
    assert (student_of(offered).name, len(students(room.id))) == ("Ann", 2)


def test_the_earliest_seat_with_an_attempt_counts_until_the_lecturer_chooses(room):
    old, new = seat(room, "Ann", "ab12"), seat(room, "Anne", " ＡB12")
    first, second = new_set(room, {"makespan": 4}), new_set(room, {"makespan": 3})
    hand_in(old, first.id, "makespan", 0, "999")
    solve(new, first)
    solve(new, second)
    assert marks(room) == [["ab12", "Ann", "Number used twice", "nick-Ann, nick-Anne", 0, 3]]
    choose_seat(new, [first])
    assert marks(room)[0][2::2] == ["Number used twice", 4]
    choose_seat(new, [first, second])
    assert marks(room) == [["ab12", "Ann", "", "nick-Ann, nick-Anne", 4, 3]]


def test_a_merge_keeps_each_attempt_with_its_question_and_buys_no_tries(room):
    token = join(room.code, "Ann", "s1", "A", "")
    old, new, marked = (
        student_of(token),
        seat(room, "Anne", "s11"),
        new_set(room, {"makespan": 4, "errors": 3, "rov": 1}),
    )
    for guess in ("998", "999"):
        hand_in(old, marked.id, "makespan", 0, guess)
    solve(new, marked)  # a third try
    solve(old, marked, "rov")
    solved = questions(old, marked, "en")["questions"][2]
    for student, part in [(old, 0), (new, 0), (new, 1)]:
        solve(student, marked, "errors", part)
    before = marks(room)
    merge(new, old)
    assert marks(room) == [["s11", "Anne", "", "nick-Anne", 3]]
    assert student_of(token).id == new.id
    spent, errors, rov = questions(new, marked, "en")["questions"]
    assert (rov, spent["parts"][0]["triesLeft"]) == (solved, 0)
    assert [part["right"] for part in errors["parts"]] == [True, True, False]
    with refused("no tries left"):
        hand_in(new, marked.id, "makespan", 0, "997")
    undo_last(room)
    assert marks(room) == before


@pytest.mark.parametrize(
    "pasted",
    [
        "ab12 Ann Lee\n\n007",
        "\ufeffab12\tAnn Lee\tgroup 1\r\n007\t\t",
        'ab12, "Ann Lee"\n007,',
        "First name,Last name,ID number,Email address\nAnn,Lee,ab12,a@example.org\n,,007,",
        "姓名；学号\nAnn Lee；ab12\n；007",
    ],
)
def test_a_class_list_is_read_as_people_paste_it(pasted):
    assert read_class_list(pasted) == {"AB12": ("ab12", "Ann Lee"), "007": ("007", "")}


def test_a_class_list_catches_a_mistyped_number_and_shows_who_is_missing(room):
    early, marked = seat(room, "Cy", "cd3"), new_set(room, {"makespan": 4})
    with refused("Line 3: The number 'AB 12' is on the list twice"):
        set_class_list(room.id, "ab12\n\nAB 12")
    set_class_list(room.id, "ab12 Ann Lee\ncd34\nef56 Eve")
    with refused("'ab21' is not on"):
        seat(room, "Ann", "ab21")
    solve(seat(room, "Ann", "AB12"), marked)
    assert marks(room) == [
        ["ab12", "Ann Lee", "", "nick-Ann", 4],
        ["cd3", "Cy", "Not on the class list", "nick-Cy", 0],
        ["cd34", "", "Never joined", "", None],
        ["ef56", "Eve", "Never joined", "", None],
    ]
    correct_number(early, "CD34")
    assert marks(room)[1] == ["cd34", "Cy", "", "nick-Cy", 0]


def test_sheets_and_columns_have_names_of_their_own(room):
    ann = seat(room, "Ann")
    titles = ["Set 1", "Set 2", "set 2", "Marks", "a/b: [c]?" + "x" * 40, "a/b: [c]?" + "x" * 41]
    remove("sets", next(iter([new_set(room, {"makespan": 1}, title=title) for title in titles])).id)
    for order in ([0, 1], [1, 0]):
        start_challenge(room.id, iwd.Instance([[1, 5], [5, 1]], name="tiny"))
        enter(ann, latest_challenge(room.id).id, order)
    book = openpyxl.load_workbook(io.BytesIO(xlsx_bytes(Marks(room.id).sheets("en"))))
    assert book.sheetnames[:4] == ["Marks", "Set 2", "set 2 #2", "Marks #2"]
    assert book.sheetnames[4:] == ["a_b_ _c__" + "x" * 22, "a_b_ _c__" + "x" * 19 + " #2"]
    header, row = book["Marks"].iter_rows(values_only=True)
    assert dict(zip(header[-2:], row[-2:], strict=True)) == {"Challenge tiny": 7, "Challenge tiny #2": 11}
