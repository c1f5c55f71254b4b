"""An installed copy, read-only and far from the checkout, is the whole product."""

import json
import os
import shutil
import subprocess
import sys
from copy import deepcopy

import psutil
import pytest
from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore.solvers.kernels._cache_folder import cache_root
from iwdcore.ui.your_algorithm._packages import package_paths, script
from tests.conftest import missing
from tests.ui.engines.test_engines import shows_the_race
from tests.ui.harness import ROOT, follow, serve

pytestmark = pytest.mark.xdist_group("installed")
PIP = [sys.executable, "-m", "pip", "--quiet"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def install(source, folder):
    """Returns the `iwdlab` command and the options to start it with."""
    site = folder / "site"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", site, source], check=True)
    for path in site.rglob("*"):
        path.chmod(path.stat().st_mode & ~0o222 if path.is_file() else path.stat().st_mode)
    environment = {**os.environ, "PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": "1"}
    return shutil.which("iwdlab", path=site / "bin"), {"cwd": folder, "env": environment}


@pytest.fixture(scope="module", params=["wheel", "git URL"])
def installed(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    if request.param == "wheel":
        subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
        return install(next(folder.glob("*.whl")), folder)
    if not (ROOT / ".git").exists() or not shutil.which("git"):
        missing("this is no git checkout")
    return install(f"git+{ROOT.as_uri()}", folder)


def test_it_shows_the_released_race_in_the_other_engines(installed, window):
    with serve([installed[0], "--no-browser", "--port"], **installed[1]) as (address, _):
        assert shows_the_race(window, address)
        window.leave()


def test_it_serves_the_app_on_loopback_and_writes_nothing_into_itself(installed, visit_own, tmp_path):
    iwdlab, options = deepcopy(installed)
    site = options["cwd"] / "site"
    options["env"]["NUMBA_CACHE_DIR"] = str(tmp_path / "cache")
    iwd.solve("car1")  # kernels are cached by their source, so the installed copy has only PSO's to compile
    shutil.copytree(cache_root(), tmp_path / "cache", ignore=shutil.ignore_patterns("_pso.*"))
    files = set(site.rglob("*"))
    with serve([iwdlab, "--no-browser", "--port"], **options) as (address, process):
        page = visit_own(f"{address}/lab?instance=rec13&run=1")  # a deep link as the first request
        expect(page.get_by_test_id("stApp")).to_have_css("color", "rgb(27, 39, 51)")  # the settings came along
        expect(page.locator(".score")).to_have_text(["1993", "2214"])
        follow(page, "Your algorithm")
        expect(page.locator(".ace_content")).to_contain_text("def search")
        assert page.request.get(f"{address}/{package_paths()['python']}").body() == script("python")
        server = psutil.Process(process.pid)
        sockets = [each for part in (server, *server.children()) for each in part.net_connections()]
        assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}
        page.close()
    assert set(site.rglob("*")) == files
    assert any((tmp_path / "cache").rglob("_pso.*.nbc"))


def test_it_solves_even_with_nowhere_to_cache(installed, tmp_path):
    iwdlab, options = deepcopy(installed)
    (tmp_path / "a file").touch()
    options["env"]["NUMBA_CACHE_DIR"] = str(tmp_path / "a file" / "cache")
    printed = subprocess.run(
        [iwdlab, "solve", "car1", "--algorithm", "neh", "--json"], check=True, capture_output=True, **options
    )
    assert json.loads(printed.stdout)["makespan"] == 7038
