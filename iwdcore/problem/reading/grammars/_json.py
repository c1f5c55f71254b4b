"""JSON with named values, our own run files among them. Bare nested lists are read as any other bracketed table."""

import json
from typing import Any

from iwdcore._errors import InputError, well_formed
from iwdcore._texts import Message
from iwdcore.problem._edits import changed
from iwdcore.problem._instance import Instance
from iwdcore.problem._json import instance_from_json
from iwdcore.problem.reading._numbers import stored
from iwdcore.problem.reading._sheet import MAX_CELLS, Sheet, check_count

_MAX_DEPTH = 12
_OWN_KEYS = {"name", "job_names", "machine_names", "times"}


def _as_cells(value: Any, depth: int = 0) -> Any:
    """With text in place of every single value."""
    if depth > _MAX_DEPTH or value is None:
        return ""
    if isinstance(value, dict):
        return {well_formed(key): _as_cells(each, depth + 1) for key, each in value.items()}
    if isinstance(value, list):
        return [_as_cells(each, depth + 1) for each in value]
    return well_formed(value) if isinstance(value, str) else str(value).lower()


def _is_object(text: str) -> bool:
    return text.lstrip("[ \t\r\n").startswith("{")


def json_fields(text: str) -> Any:
    """None if the text is no JSON with an object in it."""
    if not _is_object(text):
        return None
    check_count(text.count(",") // 2, MAX_CELLS, "cells")
    try:
        return _as_cells(json.loads(text, parse_int=stored, parse_float=stored, parse_constant=str))
    except (ValueError, RecursionError):
        return None


def json_fault(text: str) -> InputError | None:
    """Where a text that begins like JSON stops being it."""
    try:
        if _is_object(text) and text.lstrip("[{ \t\r\n").startswith('"'):
            json.loads(text, parse_int=str)
    except json.JSONDecodeError as error:
        return Sheet([]).refuse(error.lineno, Message("reading.refuse.json"), error.colno - 1)
    except RecursionError:
        pass
    return None


def own_instance_in(text: str) -> Instance | None:
    """The instance in a run file, as it stands. Like any from a file, it has no best known value."""
    try:
        document = json.loads(text) if _is_object(text) and '"machine_names"' in text else None
    except (ValueError, RecursionError):
        return None
    data = document.get("instance", document) if isinstance(document, dict) else None
    if not isinstance(data, dict) or data.keys() - {"due_dates", "due_dates_generated"} != _OWN_KEYS:
        return None
    found = instance_from_json(data)
    return changed(found)
