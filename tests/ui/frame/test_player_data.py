from dataclasses import replace

import iwdcore as iwd
from iwdcore.charts._style import algorithm_colour
from iwdcore.ui.frame.widgets._player import Labelled, player_data


def test_the_player_takes_an_algorithm_from_outside_the_registry():
    known = iwd.solve("car1", "random", generations=3)
    guest = replace(known, algorithm="mine")
    data = player_data([Labelled(guest, "Mine"), Labelled(known, "Random")], [Labelled(guest, "A")], "T", race_id="1")
    mine, random = data["runs"]
    assert (mine["label"], mine["colour"], mine["soil"], mine["rule"]) == ("Mine", algorithm_colour("mine"), None, None)
    assert random["colour"] != algorithm_colour("mine")
    assert mine["frames"]["makespans"][-1] == data["pinned"][0]["curve"]["makespans"][-1] == known.makespan
