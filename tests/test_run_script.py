"""run.py, with stand-ins for pip and for the commands that it starts."""

import re
import subprocess
import sys
import venv
import zipfile

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import run
from tests.conftest import ROOT

MARKED = 'numba>=0.61,<0.63 ; sys_platform == "darwin" and platform_machine == "x86_64"'
PINS = ["numpy==2.4.6", "streamlit==1.69.0"]
NO_NUMBA = "ERROR: No matching distribution found for numba>=0.61"
OFFLINE = f"WARNING: Retrying (Retry(total=4)) after connection broken by 'NewConnectionError(...)'\n{NO_NUMBA}"
DISK_FULL = "ERROR: Could not install packages due to an OSError: [Errno 28] No space left on device"


@pytest.fixture
def project(tmp_path, monkeypatch):
    (tmp_path / "pyproject.toml").write_text('[project.optional-dependencies]\ntest = ["pytest"]\ndask = ["dask>=1"]')
    (tmp_path / "requirements.txt").write_text(f"# why\n\n{MARKED}  # the last wheel\nnumpy>=2.0\n")
    (tmp_path / "constraints.txt").write_text("\n".join(["# tested", *PINS]))
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "call", lambda python, module, folder: 0)
    return tmp_path


class Pip:
    """Fails with each of `errors` in turn, then works. Its environments are real, but for an empty `pip`."""

    def __init__(self):
        self.errors, self.asked, self.made = [], [], []

    def run(self, home, arguments, pins):
        self.asked.append((arguments, pins))
        said = self.errors.pop(0) if self.errors else ""
        return subprocess.CompletedProcess([], bool(said), stderr=said)

    def make_environment(self, home):
        self.made.append(home.name)
        venv.create(home, clear=True, symlinks=sys.platform != "win32")
        (next(home.rglob("site-packages")) / "pip.py").touch()


@pytest.fixture
def pip(project, monkeypatch):
    pip = Pip()
    monkeypatch.setattr(run, "run_pip", pip.run)
    monkeypatch.setattr(run, "make_environment", pip.make_environment)
    return pip


def refusal(*arguments):
    with pytest.raises(SystemExit) as stop:
        run.main(list(arguments))
    return str(stop.value)


def as_another_python(monkeypatch):
    usual = run.output
    monkeypatch.setattr(
        run, "output", lambda python, code: b"3.99" if python == sys.executable else usual(python, code)
    )


def test_requirements_are_whole_lines_and_are_installed_once(pip):
    run.main([])
    run.main([])
    assert (pip.asked, pip.made) == ([([MARKED, "numpy>=2.0"], PINS)], [".venv"])


def test_other_pins_or_none_are_installed_into_the_same_environment(pip, project):
    for arguments in ([], ["--unpinned"], ["--unpinned", "solve"], []):
        run.main(arguments)
    (project / "constraints.txt").write_text("numpy==2.5")
    run.main([])
    assert [pins for _, pins in pip.asked] == [PINS, [], PINS, ["numpy==2.5"]]
    assert ["--upgrade" in arguments for arguments, _ in pip.asked] == [False, True, False, False]
    assert pip.made == [".venv"]


def test_an_environment_of_a_release_is_kept(pip, project):
    pip.make_environment(project / ".venv")
    (project / ".venv" / "installed.txt").write_text(f"{MARKED}\nnumpy>=2.0")
    run.main([])
    assert (len(pip.made), len(pip.asked)) == (1, 1)


def test_both_ends_of_the_bounds_have_an_environment_of_their_own(pip):
    for command in ("lowest", "lowest", "newest", "newest"):
        run.main([command])
    lowest = [MARKED.replace(">=", "=="), "numpy==2.0", "pytest", "dask==1"]
    newest = [MARKED, "numpy>=2.0", "pytest", "dask>=1"]
    assert pip.asked == [([*run.UPGRADE, *wanted], []) for wanted in (lowest, newest, newest)]
    assert pip.made == [".venv-lowest", ".venv-newest"]


def test_pins_give_way_in_two_steps_and_are_not_tried_at_every_start(pip, capsys):
    pip.errors = ["ERROR: ResolutionImpossible"] * 2
    run.main([])
    run.main([])
    assert [pins for _, pins in pip.asked] == [PINS, ["streamlit==1.69.0"], []]
    assert "ERROR" not in capsys.readouterr().err


@pytest.mark.parametrize(("said", "tries", "cause"), [(OFFLINE, 1, "connection"), (DISK_FULL, 1, "reason above")])
def test_other_failures_keep_the_pins_and_name_their_cause(said, tries, cause, pip, capsys):
    pip.errors = [said] * 3
    assert cause in refusal("solve", "car1")
    assert len(pip.asked) == tries
    assert said in capsys.readouterr().err


@pytest.mark.parametrize(
    ("system", "machine", "built_for", "advice"),
    [
        ("Darwin", "x86_64", "macosx-10.15-universal2", "Intel Mac, use Python 3.11, 3.12 or 3.13"),
        ("Windows", "ARM64", "win-arm64", "x64 build"),
        ("Windows", "ARM64", "win-amd64", run.PYTHONS),
        ("Linux", "x86_64", "linux-x86_64", run.PYTHONS),
    ],
)
def test_without_a_wheel_it_says_which_python_to_use(system, machine, built_for, advice, pip, monkeypatch):
    monkeypatch.setattr(run.platform, "system", lambda: system)
    monkeypatch.setattr(run.platform, "machine", lambda: machine)
    monkeypatch.setattr(run.sysconfig, "get_platform", lambda: built_for)
    pip.errors = [NO_NUMBA] * 3
    assert re.search(f"no wheel of numba .*{advice}", refusal())


def test_what_a_failed_install_left_is_made_again(pip):
    pip.errors = [DISK_FULL]
    refusal()
    run.main([])
    assert len(pip.made) == 2


def test_a_failed_update_does_not_cost_the_environment(pip):
    run.main([])
    pip.errors = [OFFLINE]
    refusal("test")
    run.main([])
    assert (len(pip.made), len(pip.asked)) == (1, 2)


def test_another_python_makes_the_environment_again(pip, project, monkeypatch):
    run.main([])
    as_another_python(monkeypatch)
    run.main([])
    assert (len(pip.made), len(pip.asked)) == (2, 2)
    assert [home.name for home in project.glob(".venv*")] == [".venv"]


def test_if_another_python_cannot_install_the_first_still_starts_offline(pip, monkeypatch):
    run.main([])
    with monkeypatch.context() as other:
        as_another_python(other)
        pip.errors = [OFFLINE]
        refusal()
    run.main([])
    assert (len(pip.made), len(pip.asked)) == (2, 2)


def test_an_environment_whose_python_has_gone_is_made_again(pip, project):
    run.main([])
    run.python_in(project / ".venv").unlink()
    run.main([])
    assert len(pip.made) == 2


@pytest.mark.slow
def test_a_pin_holds_and_one_without_a_wheel_gives_way_in_real_pip(project, monkeypatch):
    offered = project / "offered"
    offered.mkdir()
    for version in ("1", "2"):
        with zipfile.ZipFile(offered / f"toy-{version}-py3-none-any.whl", "w") as wheel:
            wheel.writestr("toy.py", f"print({version})")
            wheel.writestr(f"toy-{version}.dist-info/METADATA", f"Metadata-Version: 2.1\nName: toy\nVersion: {version}")
            wheel.writestr(f"toy-{version}.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
            wheel.writestr(f"toy-{version}.dist-info/RECORD", "")
    (offered / "toy-1.5.tar.gz").touch()
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", offered.as_uri())
    (project / "requirements.txt").write_text("toy")
    for pinned, installed in (("1.5", b"2"), ("1", b"1")):
        (project / "constraints.txt").write_text(f"toy=={pinned}")
        run.main([])
        assert run.output(run.python_in(project / ".venv"), "import toy").strip() == installed


def test_the_constraints_are_names_and_versions_within_the_bounds():
    lines = run.requirements(ROOT / "constraints.txt")
    assert [line for line in lines if not re.fullmatch(r"[\w.-]+==[\w.]+", line)] == []
    pins = {canonicalize_name(name): version for name, version in (line.split("==") for line in lines)}
    for wanted in map(Requirement, run.requirements(ROOT / "requirements.txt")):
        if not wanted.marker or wanted.marker.evaluate({"sys_platform": "linux"}):
            assert pins[canonicalize_name(wanted.name)] in wanted.specifier, wanted


@pytest.mark.parametrize(
    ("arguments", "passed"),
    [
        (["test"], ["-n", "2", "--dist", "loadgroup"]),
        (["test", "tests/test_cli.py"], ["tests/test_cli.py"]),
        (["quick"], ["-n", "2", "--dist", "loadgroup", "-m", "not slow"]),
        (["--unpinned", "quick"], ["-n", "2", "--dist", "loadgroup", "-m", "not slow"]),
        (["lowest", "-x"], ["-n", "2", "--dist", "loadgroup", "-m", "not slow", "-x"]),
    ],
)
def test_what_pytest_is_given(arguments, passed, monkeypatch):
    started = []
    monkeypatch.setattr(run, "install", lambda home, extras, versions: None)
    monkeypatch.setattr(subprocess, "call", lambda command, **options: started.append(command[2:]) or 0)
    assert run.main(arguments) == 0
    assert started == [["pytest", *passed]]


def test_numba_is_never_built_from_source():
    assert set(run.PIP[run.PIP.index("--only-binary") + 1].split(",")) == {"numba", "llvmlite"}


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="a process cannot send Ctrl-C to one other alone")
def test_after_ctrl_c_the_child_may_finish(tmp_path):
    (tmp_path / "saving.py").write_text(
        "import os, signal, time; os.kill(os.getppid(), signal.SIGINT); time.sleep(0.6); open('saved', 'w').close()"
    )
    with pytest.raises(KeyboardInterrupt):
        run.call(run.Path(sys.executable), ["saving"], tmp_path)
    assert (tmp_path / "saved").exists()
