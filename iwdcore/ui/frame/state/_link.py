"""The query of a link: how set-ups are written into it and read back. Saved links depend on this form."""

import base64
import json
import zlib
from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeVar

from iwdcore._errors import InputError, check_choice, refusal, shown
from iwdcore._texts import Message
from iwdcore.problem._instance import Instance
from iwdcore.problem._json import instance_from_json, instance_to_json
from iwdcore.solvers._params import NEWER_THAN_LINKS, Spec, parse_number

T = TypeVar("T")

VERSION = "1"
MAX_DATA_CHARACTERS = 6000  # proxies commonly refuse an address above 8 kB
_MAX_UNPACKED_BYTES = 200_000


def pack_instance(instance: Instance) -> str | None:
    """An own instance as a query value, or None if it is too large for a link."""
    document = json.dumps(instance_to_json(instance), separators=(",", ":")).encode()
    if len(document) > _MAX_UNPACKED_BYTES:
        return None
    packed = base64.urlsafe_b64encode(zlib.compress(document, 9)).decode().rstrip("=")
    return packed if len(packed) <= MAX_DATA_CHARACTERS else None


def unpack_instance(packed: str) -> Instance:
    try:
        inflater = zlib.decompressobj()
        document = inflater.decompress(base64.urlsafe_b64decode(packed + "=="), _MAX_UNPACKED_BYTES + 1)
        data = json.loads(document) if inflater.eof else None  # the end of the stream holds the checksum
    except (ValueError, zlib.error, RecursionError):
        data = None
    if data is None:
        raise refusal("app.link.damaged_data")
    return instance_from_json(data)


class Link:
    """Reads a query key by key. A missing or damaged value gives the default, and `problems` says so.

    A link that the app wrote carries `v` and every value, so a key that is missing from one was cut off.
    """

    def __init__(self, query: Mapping[str, str]) -> None:
        self._unread = dict(query)
        self._problems: list[str] = []
        version = self._unread.pop("v", None)
        self._complete = version == VERSION
        if version not in (None, VERSION):
            self._problems.append(Message("app.link.version", version=shown(version)))

    def __contains__(self, key: str) -> bool:
        return key in self._unread

    def read(self, key: str, parse: Callable[[str], T], default: T) -> T:
        if key not in self._unread:
            if self._complete:
                self._problems.append(Message("app.link.missing", name=key))
            return default
        try:
            return parse(self._unread.pop(key))
        except InputError as error:
            self._problems.append(Message("app.link.ignored", name=key, reason=error.args[0]))
            return default

    def number(self, key: str, spec: Spec) -> Any:
        if key in NEWER_THAN_LINKS and key not in self:
            return spec.default
        return self.read(key, lambda value: spec.check(key, parse_number(value)), spec.default)

    def choice(self, key: str, choices: Collection[str], default: str) -> str:
        return self.read(key, lambda value: check_choice("app.link.value", value, choices), default)

    def several(self, key: str, parse: Callable[[str], T], default: list[T], most: int = 200) -> list[T]:
        """A comma-separated list. Its sound items are kept, up to `most`."""
        items = []
        for item in self.read(key, lambda value: value.split(","), list[str]()):
            try:
                items.append(parse(item))
            except InputError as error:
                self._problems.append(Message("app.link.ignored", name=key, reason=error.args[0]))
        items = list(dict.fromkeys(items))
        if len(items) > most:
            self._problems.append(Message("app.link.too_many", name=key, most=most))
        return items[:most] or list(default)

    def problems(self) -> list[str]:
        """What was ignored, once every known key has been read."""
        return [*self._problems, *(Message("app.link.unknown", name=shown(key)) for key in self._unread)]
