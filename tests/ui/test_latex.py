"""The pages' LaTeX compiles with the preamble and the engine that it asks for."""

import os
import re
import shutil
import subprocess

import pytest
import streamlit as st

import iwdcore as iwd
from iwdcore.exports._latex import latex_file
from iwdcore.paper._printed import table4
from iwdcore.ui.experiments._exports import latex_tables
from iwdcore.ui.frame.state._link import pack_instance
from iwdcore.ui.paper._table4 import _files
from tests.ui.apps import open_app

NO_TEX = "LaTeX is not compiled: it needs xelatex and ctex (Debian: texlive-xetex texlive-lang-chinese)"


@pytest.fixture
def compile_latex(tmp_path):
    if not shutil.which("xelatex") or not subprocess.run(["kpsewhich", "ctex.sty"], capture_output=True).stdout:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(NO_TEX)

    def run(file):
        source = file.decode()
        preamble = "\n".join(re.findall(r"^% (\\usepackage.*)", source, re.MULTILINE))
        (tmp_path / "tables.tex").write_bytes(file)
        main = f"\\documentclass{{article}}\n{preamble}\n\\begin{{document}}\\input{{tables}}\\end{{document}}\n"
        (tmp_path / "main.tex").write_text(main)
        engine = "xelatex" if "XeLaTeX" in source else "pdflatex"
        command = [engine, "-interaction=nonstopmode", "-halt-on-error", "main.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=300)
        log = (tmp_path / "main.log").read_text(errors="replace")
        assert done.returncode == 0, log[-2000:]
        assert re.findall("Missing character.*", log) == []
        return engine

    return run


@pytest.mark.parametrize(
    ("lang", "name", "engine"),
    [("en", "a_b & 50% <#1>", "pdflatex"), ("en", "车间", "xelatex"), ("zh", "a_b", "xelatex")],
)
def test_the_tables_of_both_pages_compile(compile_latex, monkeypatch, lang, name, engine):
    own = pack_instance(iwd.Instance(iwd.load_instance("car7").times, name=name))
    outcomes = []
    for query in ({"study": "ablation"}, {"study": "sweep", "algorithm": "iwd", "x": "rho", "x_values": "0 1"}):
        app = open_app("experiments", instances="own", data=own, runs="5", evaluations="90", **query)
        app.button(key=f"experiments.{query['study']}.run").click().run()
        outcomes.append(app.session_state[f"experiments.{query['study']}.kept"]["outcome"])
    monkeypatch.setattr(st, "session_state", {"lang": lang})
    tables = [table for outcome in outcomes for table in latex_tables(outcome)]
    paper = _files(table4(seed=1, runs=1), seed=1)["tex"]
    assert (b"\\usepackage{ctex}" in paper) == (lang == "zh")
    assert compile_latex(latex_file(*tables, lang=lang) + b"\\clearpage\n" + paper) == engine
