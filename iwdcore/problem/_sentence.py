"""What an instance is, in a sentence that lets a person see whether their table was read as they meant."""

from collections.abc import Sequence

from iwdcore._texts import Message
from iwdcore.problem._instance import Instance

_MOST_NAMES, _LONGEST_NAME = 4, 16


def _counted(noun: str, names: Sequence[str]) -> Message:
    listed = [" ".join(name.split()) for name in (names if len(names) <= _MOST_NAMES else names[: _MOST_NAMES - 1])]
    listed = [name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…" for name in listed]
    listed += ["…"] * (len(listed) < len(names))
    return Message(f"reading.sentence.{noun}{'s' * (len(names) > 1)}", count=len(names), names=", ".join(listed))


def sentence(instance: Instance) -> Message:
    """`5 jobs (1, 2, 3, …) on 2 machines (Ai, Bi)`."""
    kind = "plain" if instance.due_dates is None else "generated" if instance.due_dates_generated else "due_dates"
    jobs, machines = _counted("job", instance.job_names), _counted("machine", instance.machine_names)
    return Message(f"reading.sentence.{kind}", jobs=jobs, machines=machines)
