"""The optional list of who belongs in a room."""

import csv
import json
import re
from typing import NamedTuple

from iwdcore._errors import InputError, refusal, shown
from iwdcore._texts import Message
from iwdcore.classroom._actions import acting
from iwdcore.classroom._codes import plain_code, plain_number
from iwdcore.classroom._database import select
from iwdcore.classroom._limits import PER_ROOM, check_words

# Headings in the form that `plain_code` gives. Moodle's list of participants has the first of each.
_NUMBER_HEADINGS = ("IDNUMBER", "STUDENTNUMBER", "STUDENTID", "学号", "NUMBER", "ID")
_NAME_HEADINGS = ("FIRSTNAME", "LASTNAME", "SURNAME", "FULLNAME", "NAME", "姓名", "姓", "名")


class Listed(NamedTuple):
    spelling: str
    name: str


def _cells(line: str) -> list[str]:
    line = line.replace("，", ",").replace("；", ";")
    if separator := next((each for each in "\t;," if each in line), None):
        return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]
    # A number may hold spaces, so it ends with its last digit's word.
    found = re.fullmatch(r"(.*\d\S*)\s+(\D+)", line.strip())
    return list(found.groups()) if found else [line.strip()]


def read_class_list(pasted: str) -> dict[str, Listed]:
    """A student a line: the number, then perhaps the name. Under a row of headings, the columns may be in any order."""
    lines = pasted.lstrip("\ufeff").splitlines()
    rows = [(place, cells) for place, line in enumerate(lines, 1) if any(cells := _cells(line[:2000]))]
    headings = [plain_code(cell) for cell in rows[0][1]] if rows else []
    number_at = next((headings.index(each) for each in _NUMBER_HEADINGS if each in headings), None)
    names_at = [1] if number_at is None else [at for at, each in enumerate(headings) if each in _NAME_HEADINGS]
    found: dict[str, Listed] = {}
    for place, cells in rows[number_at is not None :]:
        cell = dict(enumerate(cells))
        name = " ".join(cell.get(at, "") for at in names_at).strip()
        try:
            spelling = check_words("number", cell.get(number_at or 0))
            if plain_number(spelling) in found:
                raise refusal("classroom.error.listed_twice", number=shown(spelling))
            found[plain_number(spelling)] = Listed(spelling, name and check_words("name", name))
        except InputError as error:
            raise refusal("classroom.error.line", line=place, problem=error.args[0]) from None
    if len(found) > PER_ROOM["students"]:
        raise refusal("classroom.error.full", what=Message("classroom.noun.students"), limit=PER_ROOM["students"])
    return found


def class_list(room: int) -> dict[str, Listed]:
    """By the number's plain form. It is empty if the room has none."""
    stored = select("SELECT class_list FROM rooms WHERE id = ?", room)
    return {number: Listed(*each) for row in stored for number, each in json.loads(row[0]).items()}


def set_class_list(room: int, pasted: str) -> None:
    with acting("class_list", "rooms", room) as edit:
        edit.set("rooms", room, class_list=json.dumps(read_class_list(pasted), ensure_ascii=False))
