"""Browser tabs that tests use in turn. A new one spends most of a short test on loading Streamlit's own scripts."""

from urllib.parse import urljoin

from tests.ui import harness

_BLANK = "/_stcore/health"  # a page of the app's own site, so that the tab keeps its process
# Streamlit slides a fold open even under reduced motion, and a click on what is still moving can miss.
_NO_SLIDING = """{
    const animate = Element.prototype.animate;
    Element.prototype.animate = function (frames) { return animate.call(this, frames, 0); };
}"""
# A `script` for tests that wait for a moving picture: its clock runs six times as fast.
HURRIED = """{
    const request = requestAnimationFrame;
    requestAnimationFrame = (draw) => request((now) => draw(6 * now));
}"""


def leave(page):
    """To the server, this is a closed tab."""
    page.goto(urljoin(page.url, _BLANK))


class Tabs:
    """Each visitor gets a browser profile that no other has open, with nothing stored and no history.

    Pictures stand still unless a test passes `moving=True`. A test that adds routes or listeners to its page passes
    `fresh=True`, so that they end with it.
    """

    def __init__(self, browser, address, prepare=lambda context: None):
        self._browser, self._address, self._prepare = browser, address, prepare
        self._faults, self._free, self._taken = [], [], []

    def _new(self):
        context = harness.new_context(self._browser, self._faults, script=_NO_SLIDING)
        self._prepare(context)
        return context.new_page()

    def open(self, path, viewport=harness.PROJECTOR, fresh=False, moving=False, dark=False, script=None):
        page = self._free.pop() if self._free and not fresh else self._new()
        tools = page.context.new_cdp_session(page)
        self._taken.append((page, tools, fresh))
        if script:  # it ends with `tools`
            tools.send("Page.enable")
            tools.send("Page.addScriptToEvaluateOnNewDocument", {"source": script})
        page.set_viewport_size(viewport)
        page.emulate_media(
            color_scheme="dark" if dark else "light", reduced_motion="no-preference" if moving else "reduce"
        )
        return harness.go_to(page, self._address + path)

    def _wipe(self, page, tools):
        leave(page)
        page.mouse.move(0, 0)
        page.evaluate("sessionStorage.clear()")
        stores = "indexeddb,local_storage,cookies"
        tools.send("Storage.clearDataForOrigin", {"origin": self._address, "storageTypes": stores})
        tools.send("Page.resetNavigationHistory")
        tools.detach()

    def release(self):
        """Ends a test. Returns its faults."""
        for page, _, _ in self._taken:
            for tab in page.context.pages:
                self._faults += tab.get_by_test_id("stException").all_inner_texts()
        faults = self._faults.copy()
        for page, tools, fresh in self._taken:
            if not fresh and page.context.pages == [page] and page.url.startswith(self._address):
                self._wipe(page, tools)
                self._free.append(page)
            else:
                page.context.close()
        self._taken.clear()
        self._faults.clear()
        return faults
