"""What the browser works out by itself equals Python's."""

import pytest

from iwdcore.lessons.search import _swarm
from iwdcore.ui.frame.base._assets import script_path
from iwdcore.ui.search import _figures
from tests.plain_landscape import CAR6, floors, makespans

ROLL_AND_FLY = """async ([moves, flight, land, orders, rules, swarms]) => {
    const [{ rollDown }, { fly }] = [await import(moves), await import(flight)];
    const ends = orders.map((order) => rollDown(land, order).at(-1));
    const last = swarms.map(([w, seed]) => fly(rules, w, seed).at(-1));
    return [ends, last.map(({ particles, best, spread }) => [particles.map(({ x }) => x), best, spread])];
}"""


def test_balls_roll_into_the_same_valleys_and_swarms_fly_bit_for_bit(browser, stage_address):
    orders = list(makespans(CAR6))[::101] + sorted(set(floors(CAR6).values()))
    swarms = [(w, seed) for w in (0.0, 0.35, 0.5, 1.0, 1.2) for seed in (1, 100)]
    scripts = [f"{stage_address}/{script_path(name)}" for name in ("search_moves.js", "search_flight.js")]
    with browser.new_page() as page:
        page.goto(scripts[0])
        ends, flights = page.evaluate(ROLL_AND_FLY, [*scripts, _figures._land(), orders, _figures.SWARM, swarms])
    assert [tuple(end["order"]) for end in ends] == [floors(CAR6)[order] for order in orders]
    assert [end["order"] for end in ends] == [_figures.car6().floor(end["valley"]).tolist() for end in ends]
    for (positions, best, spread), swarm in zip(flights, swarms, strict=True):
        assert (positions, best) == _swarm.fly(*swarm)
        assert spread == pytest.approx(_swarm.spread(positions, best))
