import colorsys
import itertools
import math

from iwdcore.charts._style import ALGORITHM_COLOURS, OWN_COLOURS, algorithm_colour
from iwdcore.solvers._registry import ALGORITHMS


def test_only_pso_is_red_or_orange():
    hues = {name: colorsys.rgb_to_hsv(*bytes.fromhex(colour[1:])) for name, colour in ALGORITHM_COLOURS.items()}
    warm = [name for name, (hue, _, brightness) in hues.items() if not 50 < 360 * hue < 335 and brightness > 160]
    assert warm == ["pso"]


def test_further_algorithms_get_colours_of_their_own(monkeypatch):
    before = [*map(algorithm_colour, ALGORITHMS), *OWN_COLOURS]
    names = [f"new{number}" for number in range(8)]
    for name in names:
        monkeypatch.setitem(ALGORITHMS, name, ALGORITHMS["random"])
    added = list(map(algorithm_colour, names))
    pairs = [*itertools.product(added, before), *itertools.combinations(added, 2)]
    assert min(math.dist(bytes.fromhex(a[1:]), bytes.fromhex(b[1:])) for a, b in pairs) > 40
