"""A visitor's work, kept in their own browser. It comes back after a reload, a dropped connection or a restart.

The inputs of `_inputs.py` and a view's `memory` are kept with no further word. For anything else, a page calls `keep`
with a session key, on every run and before it uses the key:

    keep("your_data.pasted", any_text)                          # a JSON value, with the check that it must pass
    keep("own_instance", instance_from_json, instance_to_json)  # anything else, with its way there and back

That is all: the first call of a session brings the stored value back, and each run that changes the value saves it.
An input's key will do, and it is then stored under that name. A value that is None or empty is not stored. A value may
be changed in place only as far as it is made of dicts and lists; replace other objects.

The key and the JSON are a released format (docs/formats.md), and the JSON is as little to be trusted as an upload.
A page's set-up needs no `keep`, since `write_address` keeps it. A view keeps its own with `views/store.js`.
"""

import json
import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, ParamSpec, TypeVar
from uuid import uuid4

import streamlit as st

from iwdcore._errors import check_whole
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._views import component

T = TypeVar("T")
P = ParamSpec("P")

FAULTS = ("blocked", "full", "damaged")
UNSOUND = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError)
_PLAIN = (str, int, float)


@dataclass
class SessionStore:
    """The session's side of the store. Saves are numbered, so that the browser can ask again for one that it missed."""

    texts: dict[str, str | None] = field(default_factory=dict)  # each entry as JSON
    encoders: dict[str, Callable[[Any], Any]] = field(default_factory=dict)  # of the keys in use
    seen: dict[str, Any] = field(default_factory=dict)  # their values when last saved
    saved_in: dict[str, int] = field(default_factory=dict)
    saves: int = 0
    sent: int = 0
    faults: dict[str, bool] = field(default_factory=dict)  # and whether each is still shown
    id: str = field(default_factory=lambda: uuid4().hex)


def whole_number(low: int, high: int) -> Callable[[Any], int]:
    return lambda value: check_whole("value", value, low, high)


def one_of(options: Collection[T]) -> Callable[[Any], T]:
    return lambda value: {option: option for option in options}[value]


def any_text(value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError(type(value))
    return value.encode(errors="replace").decode()


def list_of(check: Callable[[Any], T]) -> Callable[[Any], list[T]]:
    return lambda values: list(map(check, list.copy(values)))


def _session_store() -> SessionStore:
    store: SessionStore = st.session_state["store"]
    return store


def _snapshot(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _snapshot(each) for name, each in value.items()}
    return list(map(_snapshot, value)) if isinstance(value, list) else value


def _is_same(value: Any, seen: Any) -> bool:
    if isinstance(value, dict) and isinstance(seen, dict):
        return value.keys() == seen.keys() and all(_is_same(value[name], seen[name]) for name in value)
    if isinstance(value, list) and isinstance(seen, list):
        return len(value) == len(seen) and all(map(_is_same, value, seen))
    return value is seen or (isinstance(value, _PLAIN) and isinstance(seen, _PLAIN) and value == seen)


def keep(key: str, decode: Callable[[Any], Any], encode: Callable[[Any], Any] = lambda value: value) -> bool:
    """Keep `st.session_state[key]`. Returns whether this call brought it back.

    `decode` may raise any of the usual errors for JSON of the wrong shape; the visitor is then told.
    """
    store = _session_store()
    if key in store.encoders:
        return False
    stored, restored = store.texts.get(key), False
    if stored is not None and key not in st.session_state:
        try:
            value = decode(json.loads(stored))
        except UNSOUND:
            store.faults.setdefault("damaged", True)
            store.texts[key] = None
            store.saves = store.saved_in[key] = store.saves + 1
        else:
            st.session_state[key], restored = value, True
            store.seen[key] = _snapshot(value)
    store.encoders[key] = encode
    return restored


def is_kept(key: str) -> bool:
    return key in _session_store().encoders


def kept_keys(pattern: re.Pattern[str]) -> list[str]:
    """Those of this form that are stored or in use."""
    store = _session_store()
    return list(filter(pattern.fullmatch, store.texts.keys() | store.encoders.keys()))


def protect_stored(key: str, protected: bool = True) -> None:
    """The value just set came from a link, so it must not replace a stored one. The visitor's next change does."""
    store = _session_store()
    if not protected:
        store.seen.pop(key, None)
    elif store.texts.get(key) is not None:
        store.seen[key] = _snapshot(st.session_state.get(key))


def receive_work() -> bool:
    """Listen to the browser. Returns whether its stored work has arrived, without which no page may run."""
    store: SessionStore | None = st.session_state.get("store")
    said = component("document")(key="document", on_hello_change=lambda: None, on_ticket_change=lambda: None).hello
    said = said if isinstance(said, dict) else {}
    if not store:
        if not isinstance(entries := said.get("work"), dict):
            # The request differs each time, so that it is answered again if a rerun has swallowed the answer.
            request = {"asked": uuid4().hex, "forget": st.session_state.get("forgotten")}
            component("saving")(key="saving", data=[request])
            return False
        st.session_state["anchor"] = str(said.get("anchor"))  # the server never sees this part of an address
        store = st.session_state["store"] = SessionStore(
            {key: text for key, text in entries.items() if isinstance(text, str)}
        )
    elif isinstance(said.get("has"), int):
        store.sent = min(store.sent, said["has"] if said.get("session") == store.id else 0)
    for fault in FAULTS:
        if isinstance(said.get("faults"), list) and fault in said["faults"]:
            store.faults.setdefault(fault, True)
    return True


def _unsent(store: SessionStore) -> dict[str, Any]:
    for key, encode in store.encoders.items():
        if key in st.session_state and not _is_same(value := st.session_state[key], store.seen.get(key)):
            encoded = None if value is None else encode(value)
            text = None if encoded in (None, "", [], {}) else json.dumps(encoded, separators=(",", ":"))
            store.seen[key] = _snapshot(value)
            if text != store.texts.get(key):
                store.texts[key] = text
                store.saves = store.saved_in[key] = store.saves + 1
    changes = [(key, store.texts[key]) for key, number in store.saved_in.items() if number > store.sent]
    return {"session": store.id, "after": store.sent, "upTo": store.saves, "changes": changes}


def save_work() -> None:
    """At the end of a run, send the browser what has changed. The ticket tells `clicks.js` that the page is drawn."""
    store = _session_store()
    last = {"isLast": True, "ticket": st.session_state["document"].get("ticket")}
    looks = {name: st.session_state.get(name) for name in ("lang", "theme")}
    component("saving")(key="saving", data=[_unsent(store) | last | looks])
    store.sent = store.saves


def save_now(name: str) -> None:
    """Send what has changed so far, for a run that will not reach its end soon. Use each `name` once in a run."""
    if (unsent := _unsent(_session_store()))["changes"]:
        with st.container(key=f"unseen.{name}"):
            component("saving")(key=f"saving.{name}", data=[unsent])


def fragment(draw: Callable[P, None]) -> Callable[P, None]:
    """`st.fragment` for a part in which the visitor can change something: its reruns store their work too."""

    @wraps(draw)
    def draw_and_save(*arguments: P.args, **options: P.kwargs) -> None:
        draw(*arguments, **options)
        save_now(draw.__name__)

    return st.fragment(draw_and_save)


def show_faults() -> None:
    faults = _session_store().faults
    for fault in [fault for fault, shown in faults.items() if shown]:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(t(f"app.kept.{fault}"), icon=":material/sd_card_alert:")
            st.button(t("app.kept.close"), key=f"fault.{fault}", on_click=faults.update, args=({fault: False},))


def _forget() -> None:
    language = st.session_state.get("lang")
    st.session_state.clear()
    st.session_state["forgotten"] = {"lang": language}


def forget_button() -> None:
    """For shared computers. It asks once more."""
    with st.expander(t("app.kept.forget"), icon=":material/delete_sweep:", type="compact"):
        st.caption(t("app.kept.about"))
        st.button(t("app.kept.confirm"), key="forget", on_click=_forget)
