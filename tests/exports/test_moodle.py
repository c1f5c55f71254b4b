"""A bank is read by an independent parser, and marked as Moodle does: by the first alternative that matches."""

import itertools
import re
from fnmatch import fnmatchcase
from html import unescape
from random import Random
from xml.etree import ElementTree

import pytest
from moodle_xml_parser.parser import parse_bytes

from iwdcore import InputError
from iwdcore._texts import Message, translate
from iwdcore.exports._cloze import gap
from iwdcore.exports._moodle import MAX_VARIANTS, moodle_bank
from iwdcore.exports._secret_questions import draw
from iwdcore.lessons.exercises._answers import Choice, Jobs, Number
from iwdcore.lessons.exercises._topics import TOPICS
from iwdcore.lessons.exercises._worksheet import as_html

VARIANTS = 6


def marked(parsed, typed):
    """Whether it is right, and the feedback."""
    for option in parsed.options:
        pattern = unescape(option.answer)
        if parsed.sub_type == "NM":
            value, _, tolerance = pattern.partition(":")
            matches = abs(float(typed) - float(value)) <= float(tolerance or 0) + 1e-14
        else:
            matches = fnmatchcase(typed, pattern) if parsed.sub_type == "SA" else typed == pattern
        if matches:
            return option.score == 100, unescape(option.feedback or "")
    return False, ""


def words(html):
    return re.sub("<[^>]+>", "", html)


@pytest.fixture(scope="module", params=["en", "zh"])
def bank(request):
    lang, drawn = request.param, draw(TOPICS, VARIANTS, Random(1))
    xml = moodle_bank(TOPICS, VARIANTS, lang, Random(1))
    questions = [question for variants in drawn.variants.values() for question in variants]
    return lang, xml, list(zip(questions, parse_bytes(xml)["cloze"], strict=True))


def gaps(bank, kind):
    pairs = [pair for ours, theirs in bank[2] for pair in zip(ours.answers, theirs.gaps, strict=True)]
    found = [pair for pair in pairs if isinstance(pair[0], kind)]
    assert len(found) >= 3 * VARIANTS
    return found


def test_each_topic_has_a_category_of_whole_questions(bank):
    lang, xml, pairs = bank
    quiz = ElementTree.fromstring(xml)
    assert [each.get("type") for each in quiz] == ["category", *["cloze"] * VARIANTS] * len(TOPICS)
    paths = {each.text for each in quiz.iterfind("question/category/text")}
    assert [path.count("/") for path in paths if path.startswith("top/IWD ")] == [2] * len(TOPICS)
    for (question, _), entry in zip(pairs, quiz.iterfind("question[@type='cloze']"), strict=True):
        assert words(entry.findtext("questiontext/text")).startswith(words(as_html(question.given, lang)))
        assert words(entry.findtext("generalfeedback/text")) == words(as_html(question.solution, lang))
    assert ("最大完工时间" in xml.decode()) == (lang == "zh")
    assert not re.search(rb'class="(marked|tables)"|seed=|http|(?<![.\d])\d{12}', xml)


def test_numbers_are_right_where_the_page_says_so(bank):
    for answer, parsed in gaps(bank, Number):
        for value in (answer.value, *answer.also.values(), *answer.slips.values()):
            for places, steps in itertools.product(range(answer.places + 2), range(-3, 4)):
                typed = f"{round(value, places) + steps * 10**-places:.{places}f}"
                alike = [f"{float(typed):.{more}f}" for more in range(5)]  # Moodle cannot tell 0.2 from 0.20
                right = any(answer.check(each).mark == "right" for each in alike if float(each) == float(typed))
                assert marked(parsed, typed)[0] == right, (answer, typed)
            typed = f"{value:.6f}"
            assert marked(parsed, typed)[1] == translate(answer.check(typed).remark, bank[0]), (answer, typed)


def test_an_order_is_right_in_any_spelling_and_cannot_be_hedged(bank):
    for answer, parsed in gaps(bank, Jobs):
        jobs = list(map(str, answer.value))
        spellings = [separator.join(jobs) for separator in ("", " ", ", ", "，", "、", "-", "->", " → J", " 工件")]
        for typed in [*spellings, f"[J{', J'.join(jobs)}]", " ".join(chr(0xFF10 + job) for job in answer.value)]:
            assert (answer.check(typed).mark, marked(parsed, typed)[0]) == ("right", True), typed
        wrong = ["".join(each) for each in itertools.islice(itertools.permutations(jobs), 1, 30)]
        wrong += [str(answer)[:-1], "1234567" * 7]
        wrong += [typed for digit in "0123456789" for typed in (f"{digit} {answer}", f"{answer}{digit}")]
        assert [typed for typed in wrong if marked(parsed, typed)[0]] == []
        for slip in answer.slips.values():
            typed = ",".join(map(str, slip))
            assert marked(parsed, typed) == (False, translate(answer.check(typed).remark, bank[0]))


def test_a_halved_slope_is_named(bank):
    ((slope, parsed), *_) = [pair for pair in gaps(bank, Number) if "halved" in pair[0].again]
    assert marked(parsed, str(slope.value / 2)) == (False, translate(Message("exercises.again.halved"), bank[0]))


def test_each_option_has_its_remark(bank):
    for answer, parsed in gaps(bank, Choice):
        for letter, option in answer.options.items():
            remark = translate(answer.check(letter).remark, bank[0])
            assert marked(parsed, translate(option, bank[0])) == (letter == answer.value, remark)


def test_signs_of_the_syntax_stay_text():
    options = {"A": "max{a, b} ~ #1 &lt; 2\\", "B": "=b"}
    written = gap(Choice(Message("exercises.order"), options, "A"), "en")
    first, second = re.fullmatch(r"\{1:MCV:=([^{}~\\]*)~%0%([^{}~]*)\}", written).groups()
    assert [unescape(re.split("(?<!&)#", each)[0]) for each in (first, second)] == list(options.values())


def test_variants_differ_even_on_the_topic_with_the_fewest():
    variants = draw(["update"], MAX_VARIANTS, Random(2)).variants["update"]
    assert len({question.given[0] for question in variants}) == MAX_VARIANTS


def test_each_bank_is_new_and_of_a_bounded_size():
    first, second = (parse_bytes(moodle_bank(["rov"], 1, "en"))["cloze"] for _ in range(2))
    assert first != second
    with pytest.raises(InputError, match="variants"):
        moodle_bank(["rov"], MAX_VARIANTS + 1, "en")
