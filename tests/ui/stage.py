"""A page without Streamlit's front end, which costs most of a browser test.

The page's script runs here, under `AppTest`. A tab shows its views and holds the visitor's stored work, and what a view
says reruns the script. A test reaches Streamlit's own elements through `app_of`.
"""

import json
import socket
import threading
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import parse_qsl, urlencode, urlsplit

import uvicorn
from starlette.applications import Starlette
from starlette.responses import FileResponse, PlainTextResponse
from starlette.routing import Route
from streamlit.components.v2.bidi_component.main import _make_trigger_id
from streamlit.proto.WidgetStates_pb2 import WidgetStates

from iwdcore.ui.classroom._routes import classroom_route
from iwdcore.ui.frame.base._assets import asset_route
from iwdcore.ui.your_algorithm._packages import package_route
from tests.ui.apps import new_app
from tests.ui.harness import settle

_HERE = Path(__file__)


@contextmanager
def serve_stage():
    """Yields the address of a server with the app's own routes, whose every page is the stage."""
    routes = [
        *(asset_route(), package_route(), classroom_route()),
        Route("/_stcore/health", PlainTextResponse("ok")),
        Route("/_stage.js", lambda _: FileResponse(_HERE.with_suffix(".js"), media_type="text/javascript")),
        Route("/{page:path}", lambda _: FileResponse(_HERE.with_suffix(".html"))),
    ]
    server = uvicorn.Server(
        uvicorn.Config(Starlette(routes=routes), lifespan="off", log_config=None, log_level="error")
    )
    with socket.create_server(("127.0.0.1", 0)) as listening:
        thread = threading.Thread(target=server.run, args=([listening],), daemon=True)
        thread.start()
        yield f"http://127.0.0.1:{listening.getsockname()[1]}"
        server.should_exit = server.force_exit = True
        thread.join()


def _run_script(source, asked):
    """A run for the tab that asks. As on the server, each load of the tab begins a session."""
    page, asked = source["page"], json.loads(asked)
    if asked["first"]:
        address = urlsplit(asked["address"])
        page.app = new_app(address.path[1:] or "home", **dict(parse_qsl(address.query)))
    app = page.app
    states = WidgetStates() if asked["first"] else app._tree.get_widget_states()
    for component, state in asked["states"].items():
        states.widgets.add(id=component, json_value=json.dumps(state))
    for component, events in asked["triggers"].items():
        states.widgets.add(id=_make_trigger_id(component, "events"), json_trigger_value=json.dumps(events))
    app._run(states)
    assert [each.value for each in app.exception] == []
    components = [
        {"id": each.proto.id, "key": each.key, "name": each.proto.component_name}
        | {"css": each.proto.css_content, "js": each.proto.js_content, "data": each.proto.json}
        for each in app.get("bidi_component")
    ]
    return json.dumps({"query": urlencode(app.query_params), "components": components})


def connect_stage(context):
    context.expose_binding("runScript", _run_script)


def app_of(page):
    """The page's `AppTest`, once all that the views said has been answered."""
    settle(page)
    return page.app


@contextmanager
def using(page):
    """For changes to Streamlit's own inputs, which the views then follow."""
    yield app_of(page)
    page.evaluate("rerun()")
    settle(page)


def switch_language(page, language):
    with using(page) as app:
        app.segmented_control(key="lang").set_value(language)
