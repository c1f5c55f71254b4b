"""A visitor that speaks Streamlit's WebSocket protocol, since a hundred browsers would measure themselves."""

import asyncio
import json
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

_PATIENCE = 120


class Tab:
    def __init__(self, socket: ClientConnection, path: str, patience: float) -> None:
        self._socket, self._patience = socket, patience
        self._page, _, self._query = path.lstrip("/").partition("?")
        self.received = 0  # bytes
        self.elements: list[Any] = []  # of the last run

    async def rerun(self, **widget: Any) -> None:
        """Run the page's script to its end, with the state of one widget if given."""
        request = BackMsg()
        request.rerun_script.page_name, request.rerun_script.query_string = self._page, self._query
        if widget:
            request.rerun_script.widget_states.widgets.add(**widget)
        await self._socket.send(request.SerializeToString())
        self.elements = []
        async with asyncio.timeout(self._patience):
            while True:
                data = await self._socket.recv(decode=False)
                self.received += len(data)
                message = ForwardMsg.FromString(data)
                if message.HasField("script_finished") and message.script_finished != message.FINISHED_EARLY_FOR_RERUN:
                    return
                if message.delta.new_element.HasField("exception"):
                    raise RuntimeError(message.delta.new_element.exception.message)
                self.elements.append(message.delta.new_element)

    def view(self, name: str) -> Any:
        return next(
            (each.bidi_component for each in self.elements if each.bidi_component.component_name == f"iwd_{name}"), None
        )

    async def send(self, view: str, event: str, value: object) -> None:
        """What `setTriggerValue` does in a view."""
        events = json.dumps([{"event": event, "value": value}])
        await self.rerun(id=f"$$STREAMLIT_INTERNAL_KEY_{self.view(view).id}__events", json_trigger_value=events)

    async def load(self) -> None:
        """Open the page as a browser does that has no work stored."""
        await self.rerun()
        if self.view("document"):
            await self.send("document", "hello", {"work": {}})


@asynccontextmanager
async def open_tab(address: str, path: str, patience: float = _PATIENCE) -> AsyncIterator[Tab]:
    stream = address.replace("http", "ws") + "/_stcore/stream"
    async with connect(stream, max_size=None, proxy=None, open_timeout=_PATIENCE, ping_interval=None) as socket:
        yield Tab(socket, path, patience)
