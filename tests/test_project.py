"""The docs' examples run, and their links lead somewhere."""

import re

import pytest

import iwdcore
from tests.conftest import ROOT

DOCS = [*ROOT.glob("*.md"), *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", ["README.md", "docs/api.md", "docs/your_algorithm.md"])
def test_the_examples_run(page):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)
    names = {}
    exec("\n".join(blocks), names)
    assert names["result"].makespan == iwdcore.makespan(names["result"].instance, names["result"].order)


def test_links_between_docs_lead_somewhere():
    links = [
        (doc, link) for doc in DOCS for link in re.findall(r"\]\((?!http)([^)#]+)", doc.read_text(encoding="utf-8"))
    ]
    assert len(links) > 10
    assert [(doc.name, link) for doc, link in links if not (doc.parent / link).exists()] == []


def test_every_public_name_is_documented():
    manual = "".join(doc.read_text(encoding="utf-8") for doc in DOCS)
    assert [name for name in iwdcore.__all__ if not re.search(rf"[.`]{name}\b", manual)] == []


def test_every_public_name_can_be_imported():
    assert [getattr(iwdcore, name).__name__ for name in iwdcore.__all__] == iwdcore.__all__
