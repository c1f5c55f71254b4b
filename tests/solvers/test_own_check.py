"""Reading a student's code without running it."""

import pytest

from iwdcore.lessons._ladder import TEMPLATES, template
from iwdcore.solvers import _own_check
from iwdcore.solvers._own_check import MAX_CODE, check
from iwdcore.solvers._own_lint import lint

SEARCH = "def search(problem, random):\n    "


@pytest.mark.parametrize(
    "code",
    [
        SEARCH + "a = 1\n     b = 2",
        SEARCH + "print('a)\n    b = 2",
        SEARCH + "a = [1,\n    b = 2",
        SEARCH + "print（1）",
        SEARCH + "try: pass\n    finally: break",
        SEARCH + "nonlocal a",
        "x = 1\nreturn x",
    ],
)
def test_a_fault_is_cpythons(code):
    with pytest.raises(SyntaxError) as caught:
        compile(code, "mine.py", "exec")
    assert check(code) == ((caught.value.lineno, caught.type.__name__, caught.value.msg), [])


@pytest.mark.parametrize(
    ("code", "warnings"),
    [
        ("import random\ndef mutate(order):\n    random.shuffle(order)", [(3, "random")]),
        ("import random as rd\n" + SEARCH + "rd.seed(42)", [(3, "random")]),
        ("from random import shuffle\n" + SEARCH + "shuffle([])", [(3, "random")]),
        ("from random import *", [(1, "random")]),
        (SEARCH + "import random\n    random.random()", [(3, "random")]),
        ("import random\nclass A:\n    def f(self): return random.Random(42)", [(3, "random")]),
        ("import numpy as np\nnp.random.seed(1)\nnp.random.rand()", [(2, "numpy_random")]),
        ("from numpy import random as r\nr.default_rng()", [(2, "numpy_random")]),
        ("import numpy.random\nnumpy.random.rand()", [(2, "numpy_random")]),
        ("import random\n" + SEARCH + "random.shuffle([])\n    f = lambda: random.random()", []),
        ("import random\ndef f(dice: random.Random): return random.Random(dice.random())", []),
        ("import random\nif __name__ == '__main__':\n    random.seed(1)", []),
        ("import random\ndef f(given):\n    global random\n    random = given\ndef g(): random.random()", []),
        ("import numpy as np\n" + SEARCH + "np.random.default_rng(random.getrandbits(64)).permutation(3)", []),
        (SEARCH + "left = set(range(9)) - {1}\n    random.choice(list(left))", [(3, "set")]),
        (SEARCH + "left = {1, 2}\n    min(left, key=abs)", [(3, "set")]),
        (SEARCH + "left = {1, 2}\n    for job in sorted(left): print(job in left, min(left))", []),
        *((template(name), []) for name in TEMPLATES),
    ],
)
def test_warnings_stand_at_their_line(code, warnings):
    assert lint(code) == {"fault": None, "warnings": warnings}


def test_newer_f_strings_still_run_in_the_browser():
    assert check('f"{", ".join([])}"').fault is None


def test_nothing_is_run(tmp_path):
    assert check(f"open({str(tmp_path / 'ran')!r}, 'w')") == (None, [])
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    "code", ["-" * 40_000 + "1", "1" + "+1" * 20_000, "a" + ".b" * 200, "#" * (MAX_CODE + 1)], ids=len
)
def test_code_beyond_the_limits_is_left_unchecked(code):
    assert check(code) == (None, [(0, "unchecked")])


def test_odd_text_does_no_harm():
    assert check("a\0").fault and check("(" * 9999).fault and check("'\ud800'").fault  # noqa: PT018
    nested = (
        "".join(f"{' ' * level}try: pass\n{' ' * level}finally:\n" for level in range(19)) + " " * 19 + "a = 1;" * 999
    )
    assert check(nested) == (None, [])


def test_a_check_that_takes_too_long_is_given_up(monkeypatch):
    monkeypatch.setattr(_own_check, "_SECONDS", 0)
    assert check("a = (") == (None, [(0, "unchecked")])
