"""The file of rooms: saved versions, mishaps, backups."""

import os
import shutil
import sqlite3
import time
from contextlib import closing

import psutil
import pytest

from iwdcore.classroom import _database, _file, _key
from iwdcore.classroom._actions import actions, removed, undo
from iwdcore.classroom._backups import automatic_backups, back_up, restore, start_afresh
from iwdcore.classroom._database import reading
from iwdcore.classroom._file import beside, database_path
from iwdcore.classroom._rooms import open_room, rooms, student_of, students
from iwdcore.classroom._seats import recover
from iwdcore.classroom._sets import hand_in, marked_sets, move_closing
from iwdcore.classroom._student_view import overview, questions
from iwdcore.command import _backup
from tests.classroom.helpers import marks, new_set, refused, seat, solve
from tests.conftest import ROOT


def sample(version):
    return (ROOT / "tests" / "saved" / f"classroom-v{version}.sql").read_text(encoding="utf-8")


def put_in_place(script):
    database_path().parent.mkdir(exist_ok=True)
    with closing(sqlite3.connect(database_path())) as database:
        database.executescript(script)


def leave_with_log(folder, target):
    """Version 1 as a killed server left it: all rows are in the -wal file."""
    with closing(sqlite3.connect(folder / "live")) as database:
        database.executescript(f"PRAGMA journal_mode = WAL; {sample(1)}")
        target.parent.mkdir(exist_ok=True)
        for ending in ("", "-wal", "-shm"):
            shutil.copy(folder / f"live{ending}", beside(target, ending))
    assert b"Student One" not in target.read_bytes()


def names_in(file):
    with closing(sqlite3.connect(file)) as database:
        return [name for (name,) in database.execute("SELECT name FROM students")]


@pytest.mark.parametrize("way", ["plain", "with a log", "restored"])
def test_version_1_opens_whole_after_a_backup(way, tmp_path):
    if way == "plain":
        put_in_place(sample(1))
    else:
        leave_with_log(tmp_path, database_path() if way == "with a log" else tmp_path / "old")
    if way == "restored":
        restore(tmp_path / "old")
    (room,) = rooms()
    student = student_of("the-token-of-the-sample")
    assert marks(room) == [["001", "Student One", "", "drop", 2, 9.5]]
    assert overview(student, "en")["vote"]["tallies"] == [[0, 1]]
    (part,) = questions(student, marked_sets(room.id)[0], "en")["questions"][0]["parts"]
    assert (part["right"], part["typed"]) == (True, part["answer"])  # the secret still gives the same question
    assert _key.is_key("the-key-of-the-sample")
    assert student_of(recover(student.recovery, "")).id == student.id
    assert [names_in(each) for each in automatic_backups()] == ([] if way == "restored" else [["Student One"]])
    assert not beside(database_path(), "-wal").exists()


def test_version_2_opens_whole():
    put_in_place(sample(2))
    (room,) = rooms()
    assert marks(room) == [
        ["ab1", "Student One", "", "drop", 5, 9.5],
        ["ab2", "Student Two", "Never joined", "", None, None],
    ]
    student = student_of("the-token-of-the-merged-seat-of-the-sample")
    cards = questions(student, marked_sets(room.id)[0], "en")["questions"]
    assert [(part["right"], part["typed"] == part["answer"]) for card in cards for part in card["parts"]] == [
        (True, True)
    ] * 2
    assert [each.name for each in removed(room.id)] == ["ab3 · Student Three · wave"]
    undo(actions(room.id)[0].id)
    assert len(students(room.id)) == 2


def test_a_migration_that_fails_changes_nothing():
    put_in_place(f"{sample(1)} CREATE TABLE actions (in_the_way);")
    before = database_path().read_bytes()
    with refused("could not read or write"):
        rooms()
    assert (database_path().read_bytes(), automatic_backups()) == (before, [])


def test_a_copy_of_the_one_file_holds_all_and_can_be_copied_back(room, tmp_path):
    seat(room, "Ann")
    shutil.copy(database_path(), tmp_path / "copy")
    assert names_in(tmp_path / "copy") == ["Ann"]
    seat(room, "Bob")
    shutil.copy(tmp_path / "copy", database_path())
    leave_with_log(tmp_path, tmp_path / "old")
    shutil.copy(tmp_path / "old-wal", beside(database_path(), "-wal"))  # as version 1 may have left
    seat(room, "Cy")
    os.replace(shutil.copy(database_path(), tmp_path / "other"), database_path())
    seat(room, "Di")
    assert names_in(database_path()) == ["Ann", "Cy", "Di"]


@pytest.mark.skipif(os.name == "nt", reason="Windows does not let an open file be replaced")
def test_a_write_to_a_file_that_is_swapped_meanwhile_is_not_confirmed(room, tmp_path):
    copy = shutil.copy(database_path(), tmp_path / "copy")
    with refused("replaced just now|could not read"), _database.writing():
        seat(room, "Ann")
        os.replace(copy, database_path())
    assert students(room.id) == []


MISHAPS = {
    "deleted": (lambda path: path.unlink(), "missing or empty"),
    "emptied": (lambda path: path.write_bytes(b""), "missing or empty"),
    "overwritten": (lambda path: path.write_bytes(b"no database" * 99), "could not read"),
    "cut short": (lambda path: path.write_bytes(path.read_bytes()[:9000]), "could not read"),
    "another program's": (lambda _: put_in_place("PRAGMA user_version = 0"), "something else"),
    "newer": (lambda _: put_in_place("PRAGMA user_version = 3"), "later release"),
}


@pytest.mark.parametrize("mishap", MISHAPS)
def test_a_file_in_trouble_is_reported_left_alone_and_can_be_restored(room, mishap, monkeypatch):
    damage, words = MISHAPS[mishap]
    seat(room, "Ann")
    (backup, _), key, path = back_up(), _key.lecturer_key(), database_path()
    damage(path)
    _file._seen.clear()  # as after a restart
    monkeypatch.setattr(_key, "_DRAWN", "drawn by the next process")
    left = path.exists() and path.read_bytes()
    for action in (rooms, back_up, lambda: open_room("New")) * 5:
        with refused(words):
            action()
    assert (path.exists() and path.read_bytes()) == left
    assert [file for file in psutil.Process().open_files() if str(path) in file.path] == []
    assert _key.is_key(key)
    _, kept = restore(backup)
    assert (kept.read_bytes() if kept else False) == left
    assert [each.name for each in students(room.id)] == ["Ann"]


def test_a_lost_folder_is_a_fault_until_the_lecturer_starts_afresh(room, data_folder):
    shutil.rmtree(data_folder)
    with refused("missing or empty"):
        rooms()
    start_afresh()
    assert rooms() == []
    assert [open_room("New")] == rooms()


def test_a_lock_is_waited_for_once_and_stops_no_reader(room, monkeypatch):
    clock, naps = time.monotonic, []
    monkeypatch.setattr(time, "sleep", lambda _: naps.append(1))
    monkeypatch.setattr(time, "monotonic", lambda: clock() + len(naps))
    with closing(sqlite3.connect(database_path(), isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        for _ in range(20):
            with refused("has locked"):
                seat(room, "Ann")
            with reading():
                assert rooms() == [room]
    assert len(naps) <= _database.PATIENCE + 1
    assert seat(room, "Ann").name == "Ann"


@pytest.mark.parametrize("junk", [b"", b"no database" * 99, "cut", "table"])
def test_what_is_no_backup_replaces_nothing(room, junk, tmp_path):
    seat(room, "Ann")
    before = database_path().read_bytes()
    if junk == "table":
        with closing(sqlite3.connect(shutil.copy(database_path(), tmp_path / "part"))) as part:
            part.execute("DROP TABLE attempts")
    with refused("no backup"):
        restore({"cut": before[:-4096], "table": tmp_path / "part"}.get(junk, junk))
    assert database_path().read_bytes() == before


def test_a_restore_can_be_taken_back_and_reopens_no_seen_question(room):
    ann, marked = seat(room, "Ann"), new_set(room, {"makespan": 4, "rov": 1})
    backup, _ = back_up()
    solve(ann, marked)
    move_closing(marked, None)
    seen = marked.question(ann, "rov").name
    _, kept = restore(backup)
    assert (marks(room)[0][4], questions(ann, marked, "en")["closed"]) == (0, False)
    assert marked.question(ann, "rov").name != seen
    restore(kept)
    assert marks(room)[0][4] == 4


def test_an_answer_to_a_set_that_a_restore_has_lost_costs_no_try_in_the_next(room):
    ann, (backup, _) = seat(room, "Ann"), back_up()
    on_screen = questions(ann, lost := new_set(room, {"makespan": 1}), "en")["numbers"]
    restore(backup)
    assert new_set(room, {"makespan": 1}).id == lost.id
    with refused("new numbers"):
        hand_in(ann, lost.id, "makespan", 0, "999", on_screen)


def test_the_command_backs_up_and_restores(tmp_path, capsys):
    file = tmp_path / "rooms #1?.sqlite"
    with refused("no rooms to back up"):
        _backup.backup(file)
    seat(room := open_room("Tuesday"), "Ann")
    assert _backup.backup(file) == 0
    seat(room, "Bob")
    for wrong, words in [(database_path(), "itself"), (tmp_path, "not a plain file"), (tmp_path / "no" / "x", "no")]:
        with refused(words):
            _backup.backup(wrong)
    with refused("could not be read"):
        _backup.restore(tmp_path / "absent")
    assert _backup.restore(file) == 0
    assert (names_in(database_path()), names_in(automatic_backups()[0])) == (["Ann"], ["Ann", "Bob"])
    assert capsys.readouterr().out.count("rooms: 1; seats: 1; answers: 0") == 2
