"""A lecturer and three students go through a class."""

import io
import re

import openpyxl
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore.classroom._rooms import open_room, rooms, students
from iwdcore.classroom._sets import marked_sets
from tests.ui.harness import KEY, PHONE, button, follow, go_to, reload, settle
from tests.ui.lab.race import download

PEOPLE = [("Student One", "001", "<i>drop</i>"), ("=Student Two", "002", "ripple"), ("学生三", "001", "水滴")]
# Students ask what is new three times as often.
EAGER = "{ const wait = setTimeout; setTimeout = (act, ms, ...more) => wait(act, ms === 2000 ? 700 : ms, ...more); }"


def section(lecturer, name):
    lecturer.get_by_role("radio", name=name, exact=True).click()
    settle(lecturer)


def join_as(page, person):
    for label, typed in zip(("Name", "Student number", "Nickname"), person, strict=True):
        page.get_by_label(label, exact=True).fill(typed)
    button(page, "Join").click()
    expect(page.get_by_text("You are in.")).to_be_visible()


def hand_in(student, topic, typed):
    form = student.locator(f"[data-topic={topic}] form").first
    form.get_by_role("textbox").fill(str(typed))
    form.get_by_role("button").click()
    return form


def test_a_class_from_joining_to_marks(visit, stage, address):
    lecturer = visit(f"/classroom?key={KEY}")
    assert "key" not in lecturer.url
    lecturer.get_by_label("Room name").fill("Tuesday")
    button(lecturer, "Open the room").click()
    expect(lecturer.get_by_test_id("stAlert")).to_contain_text("--host 0.0.0.0")
    (code,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(lecturer.locator(".join-qr").screenshot())))
    assert code.text == f"{address}/classroom?room={lecturer.locator('.code').inner_text()}"

    # The stage is a second server of the same rooms.
    path, options = code.text.removeprefix(address), {"viewport": PHONE, "script": EAGER}
    one, two, three = seats = [show(path, **options) for show in (visit, stage, stage)]
    for page, person in zip(seats, PEOPLE, strict=True):
        join_as(page, person)
    expect(three.get_by_text("more than once")).to_be_visible()
    expect(lecturer.get_by_text("Joined so far: 3")).to_be_visible()

    follow(lecturer, "Flow shop")
    lecturer.get_by_role("button", name="Put it to Tuesday").first.click()
    for page, option in zip(seats, ("They are equal", "They are equal", "Over ten hours"), strict=True):
        page.get_by_role("button", name=option).click()
    expect(lecturer.get_by_text("3 of 3 have voted")).to_be_visible()
    expect(lecturer.locator(".vote-bars")).to_have_count(0)
    lecturer.get_by_role("button", name="Discuss, then vote again").click()
    for page in seats:
        page.get_by_text("Vote again, after discussing it").wait_for()
        page.get_by_role("button", name="Over ten hours").click()
        expect(page.get_by_text("Your vote for C is counted")).to_be_visible()
    lecturer.get_by_role("button", name="Show the result").click()
    expect(lecturer.locator(".vote-bars")).to_contain_text(re.compile("2 · 67% before.*1 · 33% before3 · 100% after"))
    expect(one.get_by_role("button", name="Over ten hours")).to_contain_text("3 · 100%")
    lecturer.get_by_role("button", name="End the vote").click()

    follow(lecturer, "Classroom")
    section(lecturer, "Marked sets")
    lecturer.get_by_role("combobox", name="Topics").click()
    lecturer.get_by_role("option", name=re.compile("makespan", re.IGNORECASE)).click()
    lecturer.keyboard.press("Escape")
    lecturer.get_by_label(re.compile("^Points")).fill("5")
    button(lecturer, "Open the set").click()
    expect(lecturer.get_by_text("0 of 3 have begun")).to_be_visible()
    (room,) = rooms()
    (marked,) = marked_sets(room.id)
    right = {each.name: str(marked.question(each, "makespan").answers[0]) for each in students(room.id)}
    expect(hand_in(one, "makespan", right["Student One"])).to_contain_text("✓")
    expect(hand_in(two, "makespan", 999)).to_contain_text("Tries left: 2")

    two.context.set_offline(True)
    expect(hand_in(two, "makespan", right["=Student Two"])).to_contain_text("did not confirm")
    two.context.set_offline(False)
    two.reload()
    two.locator("[data-topic=makespan]").get_by_role("button").click()  # what was typed is still there
    expect(two.get_by_text("5 of 5 points")).to_be_visible()
    expect(hand_in(three, "makespan", 999)).to_contain_text("✗")
    expect(three.get_by_text("Worked solution")).to_have_count(0)

    section(lecturer, "Challenge")
    button(lecturer, "Start a challenge").click()
    best = iwd.solve("car6", "exact")
    for job in best.order:
        three.get_by_role("button", name=f"J{job + 1},").press("End")
    for page in (one, three):
        button(page, "Hand in this order").click()
    in_turn = iwd.makespan("car6", range(8))
    expect(lecturer.locator(".result-table tbody tr")).to_have_text([f"1水滴{best.makespan}", f"2<i>drop</i>{in_turn}"])
    expect(one.locator(".board tbody tr")).to_have_count(2)
    assert one.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")

    reload(lecturer)
    section(lecturer, "Marked sets")
    lecturer.get_by_role("button", name="Close now").click()
    button(lecturer, "Confirm").click()
    expect(three.get_by_text(f"Answer: {right['学生三']}")).to_be_visible()
    settle(lecturer)
    book = openpyxl.load_workbook(io.BytesIO(download(lecturer, "Marks (xlsx)").path().read_bytes()))
    assert [[cell or 0 for cell in row] for row in book["Marks"].iter_rows(min_row=2, values_only=True)] == [
        ["001", "Student One", "Number used twice", "<i>drop</i>", 5, in_turn],
        ["001", "学生三", "Number used twice", "水滴", 0, best.makespan],
        ["002", "=Student Two", 0, "ripple", 5, 0],
    ]


def test_a_tab_at_another_door_hides_no_seat(stage, stage_address, data_folder):
    room = open_room("Tuesday")
    door = stage("/glossary", fresh=True)
    seat = go_to(door.context.new_page(), f"{stage_address}/classroom?room={room.code}")
    go_to(door, f"{stage_address}/classroom?room={room.code}")
    join_as(seat, PEOPLE[0])
    reload(door)
    seat.close()
    expect(go_to(door, f"{stage_address}/classroom").get_by_text("You are in.")).to_be_visible()
