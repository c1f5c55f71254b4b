"""Exercises on a drop's move (eqs. 6-11) and on judging runs."""

import itertools
from statistics import fmean, median

import numpy as np

from iwdcore._texts import Message
from iwdcore.lessons.exercises._answers import Jobs, Number, decimals
from iwdcore.lessons.exercises._question import Dice, Question, Table
from iwdcore.problem._catalogue import Reference
from iwdcore.solvers.algorithms import _equations as eq
from iwdcore.solvers.algorithms._iwd import IwdParams

_JOBS, _CANDIDATES, _RUNS = 6, 3, 5
# What a released question holds. A parameter that IWD gains must not change it.
_STATED = ("population", "rho", "a_v", "b_v", "c_v", "a_s", "b_s", "c_s", "k", "mutation_tries")


def _weigh(rule: int, soils: list[float], draw: float) -> tuple[list[float], float, int]:
    """Eq. 8: the weights, their sum, and the candidate that `draw` picks."""
    weights = np.empty(len(soils))
    total = eq.path_weights(rule, np.array(soils), np.arange(len(soils), dtype=np.int32), weights)
    return weights.tolist(), total, eq.roulette(weights, len(soils), draw * total)


def choice_question(dice: Dice) -> Question:
    while True:
        here, *jobs = dice.sample(range(1, _JOBS + 1), _CANDIDATES + 1)
        soils = [hundredths / 100 for hundredths in dice.sample(range(9, 95, 5), _CANDIDATES)]
        asked, draw = dice.between(0, _CANDIDATES - 1), dice.between(1, 99) / 100
        weights, total, picked = _weigh(eq.LESS_SOIL, soils, draw)
        printed, _, printed_pick = _weigh(eq.AS_PRINTED, soils, draw)
        chances = [weight / total for weight in weights]
        edges = [0.0, *itertools.accumulate(chances)]
        # Neither rounding nor the printed rule may blur the answer.
        if min(abs(edge - draw) for edge in edges) > 0.0123 and abs(printed[asked] - chances[asked]) > 0.0321:
            break
    jobs.sort()
    rows: list[list[object]] = [
        [Message("exercises.choice.to"), *(f"J{job}" for job in jobs)],
        [Message("exercises.choice.soil"), *(f"{soil:.2f}" for soil in soils)],
    ]
    working: list[list[object]] = [
        [Message("exercises.choice.weight"), *(decimals(weight, 4) for weight in weights)],
        [Message("exercises.choice.chance"), *(decimals(chance, 3) for chance in chances)],
        [
            Message("exercises.choice.share"),
            *(f"{decimals(a, 3)}–{decimals(b, 3)}" for a, b in itertools.pairwise(edges)),
        ],
    ]
    slips = {
        "printed": printed[asked],
        "weight": weights[asked],
        "epsilon": 1 / soils[asked] / sum(1 / soil for soil in soils),
    }
    chance = Number(Message("exercises.choice.label", job=jobs[asked]), chances[asked], 3, "chance", slips)
    pick = Jobs(Message("exercises.choice.pick", draw=draw), (jobs[picked],), {"printed": (jobs[printed_pick],)}, _JOBS)
    numbers = {"job": jobs[asked], "soil": soils[asked], "weight": weights[asked], "total": total}
    return Question(
        "choice",
        [
            Message("exercises.choice.ask", here=here, job=jobs[asked], draw=draw),
            Table(Message("exercises.choice.paths", here=here), rows),
            Message("exercises.choice.rule", epsilon=eq.EPSILON),
            Message("exercises.choice.source"),
        ],
        [chance, pick],
        [
            Table(Message("exercises.choice.paths", here=here), [*rows, *working], [(3, asked + 1), (4, picked + 1)]),
            Message("exercises.choice.result", epsilon=eq.EPSILON, chance=str(chance), **numbers),
            Message("exercises.choice.drawn", draw=draw, job=jobs[picked], printed=printed[asked], asked=jobs[asked]),
        ],
    )


def update_question(dice: Dice) -> Question:
    p = IwdParams()
    while True:
        fit, soil = 50 * dice.between(17, 40), dice.between(20, 80) / 100
        start = eq.initial_velocity(p.k, float(fit))
        velocity = eq.next_velocity(start, soil, p.a_v, p.b_v, p.c_v)
        taken, paper_taken, inverted = (eq.soil_taken(v, p.a_s, p.b_s, p.c_s) for v in (velocity, start, 1 / velocity))
        left = eq.next_soil(soil, taken, p.rho)
        if min(abs(left), abs(taken - inverted)) > 0.003:  # or a slip would give the right answer
            break
    paper_left = eq.next_soil(soil, paper_taken, p.rho)  # the paper's eq. 10 takes the velocity before eq. 9
    velocity_slips = {"gain": velocity - start, "square": eq.next_velocity(start, soil**0.5, p.a_v, p.b_v, p.c_v)}
    taken_slips = {"time": inverted}
    left_slips = {
        "sign": -left,
        "added": eq.next_soil(soil, -taken, p.rho),
        "rho": eq.next_soil(soil, taken, 1 - p.rho),
    }
    found = {"start": start, "velocity": velocity, "time": 1 / velocity, "taken": taken, "left": left}
    numbers = {name: getattr(p, name) for name in _STATED}
    numbers |= {"fit": fit, "soil": soil} | {name: decimals(value, 4) for name, value in found.items()}
    return Question(
        "update",
        [Message(f"exercises.update.{part}", **numbers) for part in ("ask", "equations", "reading", "constants")],
        [
            Number(Message("exercises.update.velocity"), velocity, 3, slips=velocity_slips),
            Number(Message("exercises.update.taken"), taken, 3, slips=taken_slips, also={"paper": paper_taken}),
            Number(Message("exercises.update.left"), left, 3, slips=left_slips, also={"paper": paper_left}),
        ],
        [
            *(Message(f"exercises.update.eq{number}", **numbers) for number in (6, 9, 10, 11)),
            Message(
                "exercises.update.paper",
                start=numbers["start"],
                taken=decimals(paper_taken, 4),
                left=decimals(paper_left, 4),
            ),
        ],
    )


def errors_question(dice: Dice) -> Question:
    optimum = 10 * dice.between(30, 85)
    while True:
        runs = [optimum + excess for excess in dice.sample(range(optimum // 40, optimum // 8), _RUNS)]
        if abs(sum(runs) - _RUNS * median(runs)) >= _RUNS:  # or the middle run would pass for the average
            break
    error = Reference(optimum, "optimum").error
    answers, steps = [], []
    for name, value, mistaken in (
        ("BRE", min(runs), {"swapped": max(runs)}),
        ("ARE", fmean(runs), {"median": median(runs)}),
        ("WRE", max(runs), {"swapped": min(runs)}),
    ):
        slips = {slip: error(other) for slip, other in mistaken.items()} | {"divisor": (value - optimum) / value * 100}
        # The ratio to three decimals, and the mean makespan as a whole number.
        rough = {"rounded": round(error(value) + 1e-9, 1), "rounded_mean": error(round(value))}
        label = Message("exercises.errors.label", name=name)
        answers.append(Number(label, error(value), 2, "percent", slips, again=rough))
        steps.append(Message("exercises.errors.step", name=name, value=value, optimum=optimum, error=str(answers[-1])))
    rows: list[list[object]] = [
        [Message("exercises.errors.run"), *range(1, _RUNS + 1)],
        [Message("exercises.length"), *runs],
    ]
    summary = {"best": min(runs), "worst": max(runs), "total": sum(runs), "runs": _RUNS, "mean": fmean(runs)}
    return Question(
        "errors",
        [Message("exercises.errors.ask", optimum=optimum), Table(Message("exercises.errors.runs"), rows)],
        answers,
        [Message("exercises.errors.summary", **summary), *steps],
    )
