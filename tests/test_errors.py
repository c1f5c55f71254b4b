"""An error names a field by its code name in Python and the command, and by its label on the pages."""

import pickle

import pytest

import iwdcore as iwd
from iwdcore._texts import LANGUAGES, Message, text, translate
from iwdcore.cli import main
from iwdcore.solvers._registry import ALGORITHMS, parameters
from iwdcore.solvers._task import LIMITS

FIELDS = {name: algorithm for algorithm in ALGORITHMS for name in ("seed", *LIMITS, *parameters(algorithm))}


def refused(name):
    with pytest.raises(iwd.InputError) as caught:
        iwd.solve("car1", FIELDS[name], **{name: -5})
    return caught.value


@pytest.mark.parametrize("name", FIELDS)
def test_python_gets_the_code_name_and_a_page_the_label(name):
    error = refused(name)
    assert str(error).startswith(f"{name} must be")
    for lang in LANGUAGES:
        label = text("app.seed" if name == "seed" else f"params.{name}.label", lang)
        assert translate(error.args[0], lang).startswith(f"{label} ")


def test_both_names_outlast_a_trip_from_a_worker_and_being_quoted():
    error = pickle.loads(pickle.dumps(refused("start_temperature")))
    quoted = Message("app.link.ignored", name="x", reason=error.args[0])
    assert "start_temperature must be" in quoted
    assert "Start heat must be" in translate(quoted, "en")


def test_the_command_keeps_the_code_name(capsys):
    assert main(["solve", "car1", "--algorithm", "sa", "--set", "start_temperature=-5"]) == 2
    assert "start_temperature must be" in capsys.readouterr().err
