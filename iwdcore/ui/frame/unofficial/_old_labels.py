"""Lets a choice outlive its label.

The browser sends each choice by its label, with every click. A click just after a change of language therefore sends
labels that no longer exist. Streamlit would take one for the value, call `on_change`, and then reset the widget.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from streamlit.runtime.state import SessionState


@dataclass(frozen=True)
class _Reader:
    """Stands before a widget's own reader of what the browser sends."""

    read: Callable[[Any], Any]
    labels: list[str]
    options: list[Any]
    meant: dict[str, Any]  # the option behind each label that the widget has ever shown

    def _current(self, label: str) -> str:
        is_old = label not in self.labels and label in self.meant and self.meant[label] in self.options
        return self.labels[self.options.index(self.meant[label])] if is_old else label

    def __call__(self, sent: Any) -> Any:
        if sent is not None:
            sent = self._current(sent) if isinstance(sent, str) else list(map(self._current, sent))
        return self.read(sent)


def _forgiving(widget: Any, before: Any) -> Any:
    labels, options = widget.formatted_options, list(widget.deserializer.__self__.options)
    meant = (before.deserializer.meant if before else {}) | dict(zip(labels, options, strict=True))
    return replace(widget, deserializer=_Reader(widget.deserializer, labels, options, meant))


@cache
def accept_old_labels() -> None:
    """For every select box, multiselect, radio and row of pills in this process."""
    register = SessionState.register_widget

    def register_forgiving(state: Any, metadata: Any, *more: Any, **options: Any) -> Any:
        with suppress(AttributeError):  # these are Streamlit's private parts, and the app can do without
            if metadata.formatted_options:
                metadata = _forgiving(metadata, state._new_widget_state.widget_metadata.get(metadata.id))
        return register(state, metadata, *more, **options)

    SessionState.register_widget = register_forgiving  # type: ignore[method-assign, assignment]
