"""The codes and numbers that people type."""

import re
import secrets
import unicodedata

_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that is taken for another


def _draw(length: int) -> str:
    return "".join(secrets.choice(_LETTERS) for _ in range(length))


def room_code() -> str:
    return _draw(6)


def recovery_code() -> str:
    return _draw(12)


def in_fours(code: str) -> str:
    return "-".join(re.findall(".{1,4}", code))


def plain_number(typed: str) -> str:
    """Full-width letters, lower case and spaces make no other student number."""
    return "".join(unicodedata.normalize("NFKC", typed).upper().split())


def plain_code(typed: str) -> str:
    return re.sub("[-_]", "", plain_number(typed))
