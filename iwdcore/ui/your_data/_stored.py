"""The forms in which Your data's work lies in the browser's store. Saved work depends on them: only add to them."""

import base64
import gzip
import hashlib
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from iwdcore.problem._instance import Instance
from iwdcore.problem.reading._contents import unpacked
from iwdcore.problem.reading._sheet import MAX_BYTES
from iwdcore.ui.frame.state._store import any_text

_MAX_PACKED_BYTES = 2**20  # the whole store travels to the server at each visit


class File(NamedTuple):
    name: str
    data: bytes


def file_to_json(file: File) -> dict[str, str] | None:
    packed = gzip.compress(file.data, 6, mtime=0) if len(file.data) <= MAX_BYTES else b""
    return (
        {"name": file.name, "gzip": base64.b64encode(packed).decode()} if 0 < len(packed) <= _MAX_PACKED_BYTES else None
    )


def file_from_json(entry: Any) -> File:
    return File(any_text(entry["name"]), unpacked(base64.b64decode(entry["gzip"], validate=True)))


def fingerprint(instance: Instance | None) -> str:
    """Tells whether stored choices were made for this instance."""
    if instance is None:
        return ""
    names = repr((instance._decimals, [*map(str.encode, (*instance.job_names, *instance.machine_names))]))
    if instance._due_ticks is not None:
        names += repr((instance._due_ticks, instance._due_decimals))
    return hashlib.sha256(instance._ticks.astype("<i8").tobytes() + names.encode()).hexdigest()[:16]


def record(checks: Mapping[str, Callable[[Any], Any]]) -> Callable[[Any], dict[str, Any]]:
    """Checks an object with these keys."""
    return lambda entry: {name: check(entry[name]) for name, check in checks.items()}
