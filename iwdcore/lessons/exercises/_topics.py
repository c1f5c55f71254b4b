"""The topics, the lesson that teaches each, and how a seed becomes a question."""

import hashlib
from collections.abc import Callable

from iwdcore._errors import check_choice, check_whole
from iwdcore.lessons.exercises._comparison_question import comparison_question
from iwdcore.lessons.exercises._drop_questions import choice_question, errors_question, update_question
from iwdcore.lessons.exercises._objective_questions import flow_time_question, no_wait_question, tardiness_question
from iwdcore.lessons.exercises._order_questions import (
    completion_question,
    critical_question,
    makespan_question,
    rov_question,
)
from iwdcore.lessons.exercises._question import Dice, Question
from iwdcore.lessons.exercises._rule_questions import cds_question, johnson_question, neh_question, palmer_question
from iwdcore.lessons.exercises._search_questions import (
    annealing_question,
    crossover_question,
    local_question,
    pso_question,
)

MAX_ROUNDS = 5
MAX_SEED = 2**53 - 1

# By the page that teaches them, in the order of a set. Links and stored answers hold the topics' names.
LESSONS: dict[str, dict[str, Callable[[Dice], Question]]] = {
    "flow_shop": {"completion": completion_question, "makespan": makespan_question, "critical": critical_question},
    "search": {"local": local_question, "annealing": annealing_question, "pso": pso_question},
    "equations": {"rov": rov_question, "choice": choice_question, "update": update_question},
    "paper": {"errors": errors_question},
    "experiments": {"comparison": comparison_question},
    "other_problems": {"flow_time": flow_time_question, "tardiness": tardiness_question, "no_wait": no_wait_question},
    "methods": {
        "johnson": johnson_question,
        "palmer": palmer_question,
        "cds": cds_question,
        "neh": neh_question,
        "crossover": crossover_question,
    },
}
TOPICS = {topic: make for topics in LESSONS.values() for topic, make in topics.items()}
# What a link without topics gives. Such a question's dice and name come from its place in a set of just these.
BASICS = ("completion", "makespan", "rov", "choice", "update", "errors")
_STREAMS = 64  # per seed, for the basics


def check_topic(topic: object) -> str:
    return check_choice("exercises.topics.noun", topic, TOPICS)


def make_question(topic: str, seed: int, round_: int = 1) -> Question:
    """The question on `topic` in set `seed`. It depends on nothing else, and must be the same in every release."""
    topic, seed = check_topic(topic), check_whole("seed", seed, 0, MAX_SEED)
    round_ = check_whole("round", round_, 1, MAX_ROUNDS)
    if topic in BASICS:
        place = (round_ - 1) * len(BASICS) + BASICS.index(topic)
        name, stream = f"{seed}.{place + 1}", seed * _STREAMS + place
    else:
        name = f"{seed}.{topic}-{round_}"
        stream = int.from_bytes(hashlib.sha256(name.encode()).digest()[:8])
    return TOPICS[topic](Dice(stream))._replace(name=name)
