"""Imports point one way, as docs/architecture.md draws them."""

import ast
import re
from graphlib import TopologicalSorter

import pytest

from tests.conftest import ROOT

PACKAGE = ROOT / "iwdcore"
# From the bottom up. A file belongs to the longest entry that its path starts with; "ui/" stands for each page.
LAYERS = [
    "_",
    "problem/",
    "solvers/kernels/",
    ("solvers/_params", "solvers/_search"),
    "solvers/algorithms/",
    "solvers/continuous/",
    "solvers/",
    "studies/",
    "lessons/",
    "paper/",
    "charts/",
    "exports/",
    "classroom/",
    "ui/views/",
    ("ui/frame/__init__", "ui/frame/unofficial/"),
    "ui/frame/base/",
    "ui/frame/server/",
    "ui/frame/state/",
    "ui/frame/widgets/",
    "ui/frame/teaching/",
    "ui/frame/shell/",
    "ui/",
    ("__init__", "__main__", "cli", "command/"),
]
RANKS = {start: rank for rank, layer in enumerate(LAYERS) for start in ([layer] if isinstance(layer, str) else layer)}


def name_of(file):
    return file.resolve().relative_to(PACKAGE).as_posix()


def imported_by(file):
    source = file.read_text(encoding="utf-8")
    if file.suffix != ".py":
        return {name_of(file.parent / path) for path in re.findall(r'(?:from|import) "(\.[^"]+)"', source)}
    modules = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom):
            modules |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
        elif isinstance(node, ast.Import):
            modules |= {alias.name for alias in node.names}
    files = [ROOT / f"{module.replace('.', '/')}.py" for module in modules if module.startswith("iwdcore.")]
    return {name_of(each) for each in files if each.is_file()}


IMPORTS = {name_of(file): imported_by(file) for file in PACKAGE.rglob("*") if file.suffix in (".py", ".js", ".css")}


def rank(name):
    return RANKS[max(filter(name.startswith, RANKS), key=len)]


def page(name):
    return name.split("/")[1] if rank(name) == RANKS["ui/"] else None


def test_no_file_imports_from_a_layer_above():
    assert sum(map(len, IMPORTS.values())) > 500
    assert [(name, used) for name in IMPORTS for used in IMPORTS[name] if rank(used) > rank(name)] == []


def test_no_page_imports_from_another():
    crossings = [(name, used) for name in IMPORTS for used in IMPORTS[name] if page(used) not in (None, page(name))]
    assert crossings == []


def test_there_is_no_cycle():
    assert set(TopologicalSorter(IMPORTS).static_order()) == set(IMPORTS)


@pytest.mark.parametrize("library", ["streamlit", "starlette"])
def test_only_the_pages_and_their_parts_know_the_web_framework(library):
    pattern = re.compile(rf"^\s*(from|import) {library}\b", re.MULTILINE)
    users = {name for name in IMPORTS if pattern.search((PACKAGE / name).read_text(encoding="utf-8"))}
    assert [name for name in users if not name.startswith("ui/")] == []


def test_only_the_switch_loads_an_unofficial_folder():
    outside = [name for name in IMPORTS if "/unofficial/" not in name]
    assert [(name, used) for name in outside for used in IMPORTS[name] if "/unofficial/" in used] == []


def test_only_the_unofficial_folder_imports_streamlit_s_inner_modules():
    inner = re.compile(r"^\s*(from|import) streamlit\.(?!typing\b|web\.cli\b|web import cli)|\bst\.(_|runtime)", re.M)
    files = [*PACKAGE.rglob("*.py"), *(ROOT / "pages").glob("*.py"), ROOT / "app.py"]
    users = [file for file in files if inner.search(file.read_text(encoding="utf-8"))]
    assert [file.name for file in users if file.parent.name != "unofficial"] == []


def test_scripts_and_style_sheets_have_names_of_their_own():
    names = [name.rpartition("/")[2] for name in IMPORTS if name.startswith("ui/") and not name.endswith(".py")]
    assert len(names) == len(set(names))
