"""Random instances."""

import random

from iwdcore._errors import check_whole, refusal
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
