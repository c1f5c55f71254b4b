"""The app with `IWDLAB_PLAIN=1`, and with both `unofficial/` folders emptied."""

import os
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from iwdcore.ui.frame.base._course import PAGES
from tests.ui.harness import ROOT, flip, go_to, serve


@pytest.mark.xdist_group("plain")  # the second finds the kernels that the first has compiled
@pytest.mark.parametrize("how", ["switched off", "emptied"])
def test_every_page_opens_and_the_race_is_the_released_one(how, visit_own, tmp_path):
    left_out = shutil.ignore_patterns("__pycache__", *["unofficial"] * (how == "emptied"))
    for name in ("iwdcore", "instances", "pages", ".streamlit"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=left_out)
    shutil.copy(ROOT / "app.py", tmp_path)
    environment = os.environ | {"PYTHONPATH": str(tmp_path), "IWDLAB_PLAIN": str(int(how == "switched off"))}
    compiling = "import iwdcore as iwd; [iwd.solve('car1', name, generations=1) for name in iwd.algorithm_names()]"
    subprocess.run([sys.executable, "-c", compiling], cwd=tmp_path, env=environment, check=True)  # longer than a wait
    command = [sys.executable, "-m", "iwdcore", "--no-browser", "--port"]
    with serve(command, cwd=tmp_path, env=environment) as (address, _):
        page = visit_own(f"{address}/lab?instance=rec13&run=1")
        flip(page, "中文")
        expect(page.locator(".score")).to_have_text(["1993", "2214"])
        assert "instance=rec13" in page.url
        for name in PAGES:
            go_to(page, f"{address}/{name.replace('home', '')}")
            expect(page.get_by_test_id("stException")).to_have_count(0)
        page.close()
