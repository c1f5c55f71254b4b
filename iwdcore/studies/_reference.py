"""The value that an instance's errors are measured against."""

from iwdcore.problem._bounds import Reference, lower_bound
from iwdcore.problem._instance import Instance


def reference(instance: Instance) -> Reference:
    """The published best if there is one, or else a lower bound."""
    if instance.best_known is not None:
        return Reference(instance.best_known, "optimum" if instance.proven_optimal else "best_known")
    return Reference(lower_bound(instance), "lower_bound")
