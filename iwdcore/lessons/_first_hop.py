"""What the Equations lesson follows: the first hop of the first drop, in one small run."""

from itertools import accumulate
from typing import Any

from iwdcore.lessons._river import chances
from iwdcore.lessons._trace import Frame, trace_iwd
from iwdcore.problem._instance import Instance
from iwdcore.solvers.algorithms._equations import EPSILON, initial_velocity

SEED = 1
# K suits makespans in the thousands, as the paper's are. In hours, every drop would be so fast that eq. 10 gave the
# same soil for all. So the run counts the workshop's hours as minutes.
MINUTES = 60
_OF_THE_HOP = ("constants", "before", "soils", "weights", "total", "draw", "job", "velocity", "taken", "otherwise")


def first_hop(hours: Instance) -> dict[str, Any]:
    """Each drop's start, the hop, and the first drop's two tries of step 8. Makespans are in minutes."""
    changes = trace_iwd("iwd", SEED, 0, Instance(hours.times * MINUTES))
    first: dict[str, Frame] = {}
    for frame in accumulate(changes, lambda before, change: before | change):
        first.setdefault(frame["kind"], frame)
    end = first["erode"]
    soils = end["soil"][0]
    return {
        "minutes": MINUTES,
        "epsilon": EPSILON,
        "drops": [
            drop | {"velocity": initial_velocity(end["constants"]["k"], float(drop["fit"]))} for drop in end["drops"]
        ],
        "hop": {name: end[name] for name in _OF_THE_HOP} | {"eroded": soils[end["job"]], "load": end["load"]},
        "next_chances": [float(chance) for chance in chances("iwd", soils, list(range(len(soils))))],
        "tries": {
            kind: {name: first[kind].get(name) for name in ("old", "new", "kept", "origin")}
            for kind in ("evolve", "mutate")
        },
    }
