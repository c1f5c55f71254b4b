"""Plotly figures of results, for notebooks and reports. The names in `__all__` are public."""

from iwdcore.charts._convergence import convergence
from iwdcore.charts._gantt import gantt
from iwdcore.charts._soil import soil

__all__ = ["convergence", "gantt", "soil"]
