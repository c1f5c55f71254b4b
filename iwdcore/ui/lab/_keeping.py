"""The race and the pins in the browser's store. Each is kept as a run file, so its replay is made again."""

import json
from dataclasses import replace
from typing import Any

from iwdcore.exports._run_file import dump_runs, load_runs
from iwdcore.ui.frame.state._store import any_text, keep
from iwdcore.ui.lab._files import begin_replay
from iwdcore.ui.lab._race import PIN_NAMES, Race, current_race, race_of


def _to_json(races: dict[str, Race]) -> dict[str, Any]:
    return {
        name: {"id": race.id, "stopped": race.stopped, "file": json.loads(dump_runs(race.results, race.stopped))}
        for name, race in races.items()
    }


def _from_json(stored: Any, *names: str) -> dict[str, Race]:
    def race(saved: Any) -> Race:
        results = load_runs(json.dumps(saved["file"]).encode())
        return replace(race_of(results, bool(saved["stopped"])), id=any_text(saved["id"]))

    return {name: race(saved) for name, saved in stored.items() if name in names}


def keep_races() -> bool:
    """Returns whether this call brought the race back."""
    keep("lab.pins", lambda stored: _from_json(stored, *PIN_NAMES), _to_json)
    if keep("lab.race", lambda stored: _from_json(stored, "shown"), _to_json) and (race := current_race()):
        begin_replay(race.results)
        return True
    return False
