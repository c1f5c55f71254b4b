"""The steps of each lesson. They are the tables `[path.<name>]` of `texts/<lesson>.toml`, in their order there.

A table `[off_path.<name>]` is a step off the path, which Next leaves out. Each has a short `name` and a `title`.
"""

from functools import cache
from typing import NamedTuple

from iwdcore._texts import catalogue
from iwdcore.ui.frame.base._course import COURSE


class Step(NamedTuple):
    page: str
    name: str
    on_path: bool = True

    def text_key(self, part: str) -> str:
        return f"{self.page}.{'path' if self.on_path else 'off_path'}.{self.name}.{part}"


@cache
def steps_of(page: str) -> dict[str, Step]:
    """Those on the path come first. A page beside the course has none."""
    keys = [key.split(".") for key in catalogue(page)] if page in COURSE else []
    return {
        key[1]: Step(page, key[1], kind == "path")
        for kind in ("path", "off_path")
        for key in keys
        if key[0] == kind and key[2:] == ["title"]
    }


def path_of(page: str) -> list[Step]:
    return [step for step in steps_of(page).values() if step.on_path]


# The lecturer's ten-minute demonstration: each step, with the set-up that its page opens on.
DEMO: dict[Step, dict[str, str]] = {
    Step("river", "carve"): {"reward": "0"},
    Step("flow_shop", "order"): {"instance": "workshop"},
    Step("equations", "hop"): {},
    Step("lab", "race"): {"instance": "rec13", "run": "1"},
    Step("paper", "table4"): {},
}
