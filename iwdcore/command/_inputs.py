"""The instances that the command was given, by name or as files."""

import argparse
import os
import warnings
from collections import Counter
from typing import Any, NamedTuple

from iwdcore._errors import InputError, ReadingWarning, check_whole, refusal
from iwdcore._paths import APP_ROOT
from iwdcore.command._output import printable, say
from iwdcore.problem._catalogue import entries, load_instance
from iwdcore.problem._edits import changed
from iwdcore.problem._generate import with_due_dates
from iwdcore.problem._instance import Instance
from iwdcore.problem._sentence import sentence
from iwdcore.problem.reading._files import read_instances
from iwdcore.solvers.kernels._rng import MAX_SEED

_SWITCHES = ("rows", "header", "id_column", "keep_extras", "decimal", "encoding", "lines", "row_roles", "column_roles")


class Inputs(NamedTuple):
    instances: list[Instance]
    doubts: list[str]  # guesses of the reader that could well be wrong


def _is_name(source: str) -> bool:
    return source.lower() in entries() or (source.isalnum() and not os.path.exists(source))


def file_of(source: str) -> str:
    """The file that `source` is read from. Some bundled instances have one too."""
    return str(APP_ROOT / "instances" / f"{source.lower()}.csv") if _is_name(source) else source


def _read(source: str, switches: dict[str, Any], several: bool) -> Inputs:
    if _is_name(source):
        return Inputs([load_instance(source)], [])
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", ReadingWarning)
            instances = read_instances(source, **switches)
    except InputError as error:
        if several and os.path.isfile(source):
            raise refusal("reading.refuse.at", place=source, reason=error.args[0]) from None
        raise
    doubts = dict.fromkeys(str(each.message) for each in caught if issubclass(each.category, ReadingWarning))
    return Inputs(instances, [f"{source}: {doubt}" if several else doubt for doubt in doubts])


def _renamed(instance: Instance, name: str) -> Instance:
    name = printable(name)  # a table cannot hold a file name that is not UTF-8
    if name == instance.name:
        return instance
    return changed(instance, name=name, notes=instance.notes)


def read_inputs(sources: list[str], args: argparse.Namespace) -> Inputs:
    """Instances of one name from different places are told apart by their paths."""
    switches = {name: value for name in _SWITCHES if (value := getattr(args, name, None)) is not None}
    found = {source: _read(source, switches, len(sources) > 1) for source in sources}
    if switches and all(map(_is_name, sources)):
        raise refusal("errors.command.no_file", flag="--" + next(iter(switches)).replace("_", "-"))
    counts = Counter(instance.name for read in found.values() for instance in read.instances)
    instances = [
        _renamed(each, each.name if counts[each.name] == 1 or _is_name(source) else f"{each.name} ({source})")
        for source, read in found.items()
        for each in read.instances
    ]
    if (seed := args.generate_due_dates) is not None:
        check_whole("--generate-due-dates", seed, 0, MAX_SEED)
        instances = [with_due_dates(each, seed) if each.due_dates is None else each for each in instances]
    return Inputs(instances, [doubt for read in found.values() for doubt in read.doubts])


def say_how_read(inputs: Inputs) -> None:
    for instance in inputs.instances:
        if instance.best_known is None:  # from a file
            say(f"read ({instance.name}): {sentence(instance)}")
        for note in instance.notes:
            say(f"note ({instance.name}): {note}")
    for doubt in inputs.doubts:
        say(f"warning: {doubt}")
