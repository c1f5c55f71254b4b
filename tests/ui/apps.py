"""The app without a browser, for tests of what a page's script does."""

import re

from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest
from streamlit.util import calc_hash

from iwdcore.ui.frame.base._course import PAGES
from iwdcore.ui.frame.base._steps import steps_of
from iwdcore.ui.frame.server._lifespan import ROUTER
from iwdcore.ui.frame.state._store import SessionStore

# Every page, and in a lesson every step, with the query that opens it.
SCREENS = [(page, {"step": step} if step else {}) for page in PAGES for step in steps_of(page) or [None]]


def new_app(page, **query):
    """A session that has not run yet."""
    app = AppTest.from_file(ROUTER, default_timeout=300)
    app._page_hash = calc_hash(page)  # `switch_page` knows the pages only after a first run
    app._bidi_component_manager = BidiComponentManager()  # or it would search every installed package for components
    app.query_params.update(query)
    return app


def open_app(page, stored=None, **query):
    """Runs `page` for a visitor whose browser has handed over `stored`, as name -> JSON text."""
    app = new_app(page, **query)
    app.session_state["store"] = SessionStore(dict(stored or {}))
    return app.run()


def stored_by(app):
    return {name: text for name, text in app.session_state["store"].texts.items() if text}


def reopen(app):
    """The session that a reload would begin."""
    return open_app(app.session_state["page"], stored_by(app), **app.query_params)


def said(elements):
    """The words of Markdown elements, without escapes, bold marks and glossary links."""
    words = re.sub(r'\[([^\]]+)\]\(glossary\?[^ ]* "[^"]+"\)', r"\1", " ".join(each.value for each in elements))
    return re.sub(r"\\(.)|\*\*|\u2060", lambda match: match[1] or "", words)


def labelled(elements, label):
    """The one input among `elements` whose label begins so."""
    [element] = [each for each in elements if each.label.startswith(label)]
    return element


def complaints(app):
    return [each.value for each in (*app.exception, *app.error, *app.warning, *app.info)]
