"""How long each lesson is: `python -m benchmarks.course [LESSON ...]`. With `--pictures`, also how each step looks.

Words and controls are counted in Chromium, once every prediction of the step is answered.
"""

import argparse
from collections import Counter
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

from iwdcore.ui.frame.base._course import COURSE
from iwdcore.ui.frame.base._steps import steps_of
from tests.ui import harness
from tests.ui.frame.screens import LARGE, SMALL, answer_and_count

SCREENS = {"laptop": harness.PROJECTOR, "phone": harness.PHONE, "small": SMALL, "large": LARGE}
WORDS_A_MINUTE = 100  # a newcomer who reads to learn, perhaps in a second language
MINUTES_FOR = {"figures": 1.0, "predictions": 0.5}


def minutes(counts: dict[str, int]) -> float:
    return counts["words"] / WORDS_A_MINUTE + sum(counts[name] * each for name, each in MINUTES_FOR.items())


def row(name: str, counts: dict[str, int]) -> str:
    return f"{name:32} {counts['words']:5} words {counts['controls']:4} controls {minutes(counts):5.1f} minutes"


def picture(page: Any, file: Path) -> None:
    """The whole step, however tall."""
    size = page.viewport_size
    height = page.get_by_test_id("stMain").evaluate("(main) => main.scrollHeight")
    if "present=1" not in page.url and height > size["height"]:
        page.set_viewport_size(size | {"height": height})
        harness.settle(page)
    page.screenshot(path=file)
    page.set_viewport_size(size)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lessons", nargs="*", default=list(COURSE), metavar="LESSON[/STEP]")
    parser.add_argument("--pictures", type=Path, metavar="FOLDER")
    parser.add_argument("--looks", nargs="+", default=["laptop-en"], help="such as phone-zh; small and large present")
    asked = parser.parse_args()
    with sync_playwright() as playwright, harness.serve() as (address, _):
        faults: list[str] = []
        page = harness.new_context(harness.launch(playwright), faults, reduced_motion="reduce").new_page()
        for look in asked.looks:
            screen, _, language = look.partition("-")
            page.set_viewport_size(SCREENS[screen])
            query = f"lang={language}" + "&present=1" * (screen in ("small", "large"))
            for lesson, _, only in (each.partition("/") for each in asked.lessons):
                total: Counter[str] = Counter()
                for step in [each for each in steps_of(lesson).values() if only in ("", each.name)]:
                    counts = answer_and_count(harness.go_to(page, f"{address}/{lesson}?step={step.name}&{query}"))
                    total.update(counts if step.on_path else {})
                    print(row(f"  {step.name}" + " (off the path)" * (not step.on_path), counts))
                    if asked.pictures:
                        picture(page, asked.pictures / f"{lesson}-{step.name}-{look}.png")
                print(row(f"{lesson}, {look}", total), flush=True)
        print(*faults, sep="\n")


if __name__ == "__main__":
    main()
