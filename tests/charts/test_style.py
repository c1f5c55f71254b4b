import itertools
import math

from iwdcore.charts._style import OWN_COLOURS, algorithm_colour
from iwdcore.solvers._registry import ALGORITHMS


def test_further_algorithms_get_colours_of_their_own(monkeypatch):
    before = [*map(algorithm_colour, ALGORITHMS), *OWN_COLOURS]
    names = [f"new{number}" for number in range(8)]
    for name in names:
        monkeypatch.setitem(ALGORITHMS, name, ALGORITHMS["random"])
    added = list(map(algorithm_colour, names))
    pairs = [*itertools.product(added, before), *itertools.combinations(added, 2)]
    assert min(math.dist(bytes.fromhex(a[1:]), bytes.fromhex(b[1:])) for a, b in pairs) > 40
