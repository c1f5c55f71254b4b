"""Questions for marked work, from seeds that nobody sees and nothing keeps."""

from collections.abc import Iterable
from random import Random
from typing import NamedTuple

from iwdcore.lessons.exercises._question import Question
from iwdcore.lessons.exercises._topics import MAX_SEED, TOPICS, check_topic, make_question
from iwdcore.lessons.exercises._worksheet import as_html

_LEAST_SEED = 2**40  # far beyond the set numbers that anyone would try
_CODE_SIGNS = "23456789CDFGHJKMNPRTVWXY"  # none looks like another, and they spell no word


class Draw(NamedTuple):
    code: str  # tells one download from another, and nothing about its questions
    variants: dict[str, list[Question]]  # by topic, in the order of a set


def draw(topics: Iterable[str], count: int, source: Random) -> Draw:
    """`count` different questions on each topic, each from a seed of its own.

    The seeds are secret if `source` is a `SystemRandom`. A question's `name` holds its seed, so it is left out.
    """
    chosen = set(map(check_topic, topics))
    variants = {}
    for topic in filter(chosen.__contains__, TOPICS):
        found: dict[str, Question] = {}
        while len(found) < count:
            question = make_question(topic, source.randint(_LEAST_SEED, MAX_SEED))
            found[as_html(question.given, "en")] = question._replace(name="")
        variants[topic] = list(found.values())
    return Draw("".join(source.choices(_CODE_SIGNS, k=6)), variants)
