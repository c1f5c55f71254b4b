"""Random instances and due dates."""

import random
from decimal import Decimal

from iwdcore._errors import check_real, check_whole, refusal
from iwdcore.problem._bounds import lower_bound_ticks
from iwdcore.problem._edits import edited
from iwdcore.problem._instance import Instance, check_size

MAX_TIME = 10**9


def random_instance(n_jobs: int, n_machines: int, shortest: int, longest: int, seed: int) -> Instance:
    """Whole times drawn evenly from `shortest` to `longest`. A seed gives the same ones in every Python."""
    check_size(n_jobs, n_machines)
    check_whole("shortest", shortest, 0, MAX_TIME)
    if longest < shortest:
        raise refusal("your_data.random.reversed", shortest=shortest, longest=longest)
    draw, choices = random.Random(seed).random, check_whole("longest", longest, 0, MAX_TIME) - shortest + 1
    times = [[shortest + int(draw() * choices) for _ in range(n_machines)] for _ in range(n_jobs)]
    return Instance(times, name=f"random-{seed}")


def with_due_dates(instance: Instance, seed: int, tardiness: float = 0.4, spread: float = 0.6) -> Instance:
    """A copy with due dates drawn evenly from P(1 - T - R/2) to P(1 - T + R/2), and at least 0.

    P is the makespan's lower bound, T is `tardiness` and R is `spread` (Vallada, Ruiz and Minella, 2008).
    """
    middle, width = 1 - check_real("tardiness", tardiness, 0, 1), check_real("spread", spread, 0, 2)
    bound, draw = lower_bound_ticks(instance), random.Random(seed).random
    ticks = [max(0, round(bound * (middle + width * (draw() - 0.5)))) for _ in range(instance.n_jobs)]
    due_dates = [Decimal(tick).scaleb(-instance._decimals) for tick in ticks]
    return edited(instance, due_dates=due_dates, due_dates_generated=True)
