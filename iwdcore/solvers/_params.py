"""Parameters that check themselves. The pages, links and command line read their ranges from here."""

from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from iwdcore._errors import check_real, check_whole


class Spec(NamedTuple):
    """One parameter. It takes whole numbers if its default is an int."""

    default: Any
    low: Any
    high: Any

    def check(self, name: str, value: Any) -> int | float:
        check = check_whole if isinstance(self.default, int) else check_real
        return check(name, value, self.low, self.high)


POPULATION = Spec(30, 1, 10_000)
# A whole link of version 1 may lack these.
NEWER_THAN_LINKS = ("printed_time", "all_but_one", "position_sight", "start_from_rule")


def param(default: float, low: float, high: float) -> Any:
    """A field of a Params class, with its range."""
    return field(default=default, metadata={"spec": Spec(default, low, high)})


@dataclass(frozen=True)
class Params:
    def __post_init__(self) -> None:
        for name, spec in specs(type(self)).items():
            object.__setattr__(self, name, spec.check(name, getattr(self, name)))


def specs(params: type[Params]) -> dict[str, Spec]:
    return {each.name: each.metadata["spec"] for each in fields(params)}


def parse_number(value: str) -> Any:
    """An int or float, or the text itself for a check to refuse."""
    for kind in (int, float):
        try:
            return kind(value)
        except ValueError:
            continue
    return value
