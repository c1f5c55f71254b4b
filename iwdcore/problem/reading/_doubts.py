"""Doubts: guesses that could well be wrong, and that change the times. All other guesses are routine notes."""

from typing import NamedTuple

from iwdcore._texts import Message
from iwdcore.problem._instance import Instance
from iwdcore.problem._sentence import sentence
from iwdcore.problem.reading._switches import Role, Setting

KEEP, LEAVE_OUT = Setting("keep_extras", True), Setting("keep_extras", False)


class Guess(NamedTuple):
    """The role of a row or a column. With an `other` role, it is a doubt."""

    role: Role
    reason: Message | None = None
    other: Role | None = None
    settled_by: Setting | None = None  # a switch that confirms it, as giving the role does


class Doubt(NamedTuple):
    reason: Message
    confirm: Setting  # keeps the reading, and ends the doubt
    other: Setting | None = None  # gives the other reading, if there is one

    def warning(self, instance: Instance) -> Message:
        """For Python and the command line, so it spells each switch in both ways."""
        values = {"name": instance.name, "sentence": sentence(instance), "reason": self.reason}
        values |= {"keyword": self.confirm.keyword, "flag": self.confirm.flag}
        if self.other is None:
            return Message("reading.warning.confirm", **values)
        return Message("reading.warning.choose", other_keyword=self.other.keyword, other_flag=self.other.flag, **values)


Note = str | Doubt


class Reading(NamedTuple):
    instance: Instance
    doubts: tuple[Doubt, ...] = ()
