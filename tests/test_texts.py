"""No text is missing in one language, and none bypasses the catalogue."""

import ast
import re
from functools import cache

import pytest

from iwdcore._texts import LANGUAGES, PLACEHOLDER, Message, catalogue, translate
from iwdcore.solvers._registry import ALGORITHMS, parameters
from tests.conftest import ROOT

FILES = sorted(path.stem for path in (ROOT / "iwdcore" / "texts").glob("*.toml"))
TEXTS = {f"{file}.{name}": wordings for file in FILES for name, wordings in catalogue(file).items()}
PYTHON = [ROOT / "app.py", *(ROOT / "pages").glob("*.py"), *(ROOT / "iwdcore").rglob("*.py")]
SOURCE = "\n".join(path.read_text(encoding="utf-8") for path in [*PYTHON, *(ROOT / "iwdcore").rglob("*.js")])
KEY = rf"""["'`]((?:{"|".join(FILES)})\.[^"'`\s]*)["'`]"""


@cache
def matches(key):
    """The texts that a key from the source can mean; an interpolated part stands for anything."""
    pattern = re.compile(".+".join(map(re.escape, re.split(r"\$?\{[^}]*\}?", key))))
    return {key} if key in TEXTS else set(filter(pattern.fullmatch, TEXTS))


@pytest.mark.parametrize("file", FILES)
def test_each_text_is_in_both_languages_with_the_same_values(file):
    for name, wordings in catalogue(file).items():
        assert sorted(wordings) == sorted(LANGUAGES), name
        english, chinese = (wordings[lang] for lang in LANGUAGES)
        assert english.strip(), name
        assert chinese.strip(), name
        assert {field for field, _ in PLACEHOLDER.findall(english)} == {f for f, _ in PLACEHOLDER.findall(chinese)}, (
            name
        )
        if len(re.findall(r"\b[a-z]{3,}\b", re.sub(r"\$.*?\$|\{.*?\}", "", english))) > 1:
            assert re.search("[\u4e00-\u9fff]", chinese), f"{name} is not translated"


def test_each_text_that_the_code_asks_for_exists():
    asked = re.findall(rf"\b(?:t|text|refusal|Message)\(\s*f?{KEY}", SOURCE)
    assert len(asked) > 200
    assert [key for key in asked if not matches(key)] == []


def test_each_text_is_used():
    steps = {
        key for key in TEXTS if re.fullmatch(r"\w+\.(off_)?path\.[\w-]+\.(name|title)", key)
    }  # the frame reads these
    assert set(TEXTS) - steps - {name for key in set(re.findall(KEY, SOURCE)) for name in matches(key)} == set()


def test_algorithms_and_parameters_have_their_texts():
    wanted = {f"algorithms.{name}.{part}" for name in ALGORITHMS for part in ("label", "about")}
    wanted |= {
        f"params.{name}.{part}" for each in ALGORITHMS for name in parameters(each) for part in ("label", "help")
    }
    assert wanted - set(TEXTS) == set()


def test_no_widget_or_error_is_given_words_directly():
    found = []
    for path in PYTHON:
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and re.fullmatch(
                r"st\.(?!latex|html|get_option)\w+|InputError", ast.unparse(call.func)
            ):
                shown = [*call.args[:1], *(k.value for k in call.keywords if k.arg in ("help", "placeholder", "alt"))]
                words = [node.value for node in shown if isinstance(node, ast.Constant) and isinstance(node.value, str)]
                found += [(path.name, each) for each in words if re.search(r"[A-Z][a-z]{2}|[a-z]{3} [a-z]{2}", each)]
    assert found == []


def test_a_message_translates_the_messages_inside_it():
    message = Message("errors.empty_list", what=Message("errors.noun.algorithm"))
    assert (message, translate(message, "zh")) == ("Choose at least one algorithm.", "请至少选择一个算法。")


def test_bold_in_chinese_closes():
    """Markdown leaves the asterisks on screen where bold ends in a punctuation mark and a letter follows at once."""
    pairs = [
        (name, match) for name, each in TEXTS.items() for match in re.finditer(r"\*\*(.+?)\*\*(?=(.?))", each["zh"])
    ]
    assert len(pairs) > 100
    assert [name for name, match in pairs if match[1][-1] in "，。：；？！）”" and match[2].isalnum()] == []
