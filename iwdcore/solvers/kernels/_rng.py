"""Random numbers: SplitMix64 (Steele, Lea and Flood, 2014).

Each run owns one word of state. The generator is written out here, since saved links and runs must give the same
result on every NumPy version, and NumPy does not promise that.
"""

import numpy as np

from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._types import Reals, Rng

MAX_SEED = 2**63 - 1
_STEP = 0x9E3779B97F4A7C15


def seeded(seed: int) -> Rng:
    return np.array([seed], dtype=np.uint64)


@kernel
def scrambled(bits: np.uint64) -> float:
    """The number in [0, 1) that belongs to one state."""
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    bits ^= bits >> np.uint64(31)
    return float(np.int64(bits >> np.uint64(11))) * 2.0**-53


@kernel
def uniform(rng: Rng) -> float:
    """The next number in [0, 1)."""
    rng[0] += np.uint64(_STEP)
    return scrambled(rng[0])


@kernel
def below(rng: Rng, count: int) -> int:
    """The next whole number in 0..count-1."""
    return int(uniform(rng) * count)


@kernel
def fill_uniform(rng: Rng, out: Reals, low: float, high: float) -> None:
    """The state is stored only at the end, so that the processor can work on several numbers at once."""
    state = rng[0]
    for i in range(len(out)):
        state += np.uint64(_STEP)
        out[i] = low + (high - low) * scrambled(state)
    rng[0] = state
