"""Turns recorded results into the data that `views/player.js` plays. It is sent once, so it is kept small.

As in a `Frame`, the `makespans` are the values of the run's objective.
"""

import base64
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from iwdcore.charts._soil import without_loops
from iwdcore.charts._style import TRAIL_COLOURS
from iwdcore.solvers._menu import group_of
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._result import Frame, Result

_SOIL_BYTES = 1_000_000  # per run; a larger matrix is sent as means of square blocks
_NO_PATH = 255
_FITTED_SHARE = 0.9  # of the cells; the few paths that no drop has worn would else take most of the colours


def _block_means(soil: NDArray[Any], block: int) -> NDArray[Any]:
    """Means that leave out the NaN cells; NaN for a block with no other."""
    rows, columns = (np.arange(0, side, block) for side in soil.shape)
    sums, counts = (
        np.add.reduceat(np.add.reduceat(cells, rows, axis=0), columns, axis=1)
        for cells in (np.nan_to_num(soil), np.isfinite(soil).astype(float))
    )
    return np.where(counts > 0, sums / np.maximum(counts, 1), np.nan)


def _soil_data(frames: Sequence[Frame], rows: str, is_trail: bool) -> dict[str, Any]:
    """A byte per cell and frame, on a scale that fits the frame. Where it is `capped`, some soil lies above it."""
    matrices = [frame.soil for frame in frames if frame.soil is not None]
    block = math.ceil(math.sqrt(len(matrices) * matrices[0].size / _SOIL_BYTES))
    if block == 1:  # in one step, since NumPy gives up the GIL for each
        soils = without_loops(np.array(matrices), rows)
    else:
        soils = np.array([_block_means(without_loops(matrix, rows), block) for matrix in matrices])
    ranked = np.sort(soils.reshape(len(soils), -1), axis=1)[:, : np.isfinite(soils[0]).sum(), None, None]
    low, most, high = ranked[:, 0], ranked[:, -1], ranked[:, int(_FITTED_SHARE * ranked.shape[1])]
    high = most if is_trail else np.where(high > low, high, most)
    levels = np.divide(soils - low, high - low, out=np.full_like(soils, 0.5), where=high > low) * (_NO_PATH - 1)
    cells = np.where(np.isnan(soils), _NO_PATH, np.round(np.minimum(levels, _NO_PATH - 1))).astype(np.uint8)
    return {
        "rows": rows,
        "block": block,
        "shape": cells.shape[1:],
        "low": low.ravel().tolist(),
        "high": high.ravel().tolist(),
        "capped": (most - high > (high - low) / _NO_PATH).ravel().tolist(),
        "cells": base64.b64encode(cells.tobytes()).decode(),
    }


def curve_data(result: Result) -> dict[str, list[Any]]:
    steps = [*result.improvements, (result.generations, result.evaluations, result.value)]
    columns = map(list, zip(*steps, strict=True))
    return dict(zip(("generations", "evaluations", "makespans"), columns, strict=True))


def replay_data(result: Result) -> dict[str, Any]:
    """One run's curve and frames. A result without frames, as from a file, has only its last."""
    last = Frame(result.generations, result.evaluations, result.order, result.value, None, None, None)
    frames = result.frames or (last,)
    orders = {order: index for index, order in enumerate(dict.fromkeys(frame.order for frame in frames))}
    search, soil = ALGORITHMS.get(result.algorithm), None
    if search and search.soil_rows and frames[0].soil is not None:
        colours = TRAIL_COLOURS if search.matrix == "trail" else None
        soil = _soil_data(frames, search.soil_rows, search.matrix == "trail") | {
            "matrix": search.matrix,
            "colours": colours,
        }
    rule = "proven" if result.optimal else "heuristic"
    return {
        "curve": curve_data(result),
        "orders": list(orders),
        "frames": {
            "generations": [frame.generation for frame in frames],
            "evaluations": [frame.evaluations for frame in frames],
            "makespans": [frame.value for frame in frames],
            "orders": [orders[frame.order] for frame in frames],
        },
        "soil": soil,
        "rule": rule if group_of(result.algorithm) == "rules" else None,
    }


def lightened(result: Result) -> Result:
    """The result with its last frame only, which is all that exports need once the replay data is made."""
    return replace(result, frames=result.frames[-1:])
