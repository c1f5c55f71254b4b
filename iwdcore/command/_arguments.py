"""The command's flags."""

import argparse
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from iwdcore._errors import InputError, refusal, shown
from iwdcore.problem._objectives import OBJECTIVES
from iwdcore.solvers._own import Algorithm
from iwdcore.solvers._params import parse_number
from iwdcore.solvers._registry import algorithm_names
from iwdcore.solvers._task import LIMITS, check_names


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help.")


class _Roles(argparse.Action):
    """Takes `1=names,5=due_dates`, and may be given again."""

    def __call__(self, parser: Any, namespace: argparse.Namespace, values: Any, option_string: Any = None) -> None:
        roles = getattr(namespace, self.dest) or {}
        for pair in values.split(","):
            if not (found := re.fullmatch(r" *([0-9]{1,9}|[A-Za-z]{1,3})=([\w-]+) *", pair)):
                raise refusal("reading.refuse.role_flag", value=shown(values))
            roles[int(found[1]) if found[1].isdigit() else found[1]] = found[2].replace("-", "_")
        setattr(namespace, self.dest, roles)


def _line_range(words: str) -> tuple[int, int]:
    if not (found := re.fullmatch(r"([0-9]{1,10})-([0-9]{1,10})", words)):
        raise argparse.ArgumentTypeError(f"expected the first and the last line, as in 3-9, not {shown(words)}")
    return int(found[1]), int(found[2])


def _add_switches(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading a file, where a guess is wrong")
    either = argparse.BooleanOptionalAction
    group.add_argument("--rows", choices=["jobs", "machines"], help="what the rows are")
    roles: dict[str, Any] = {"action": _Roles, "metavar": "N=ROLE,..."}
    group.add_argument("--row-roles", **roles, help="names, times, due_dates or left_out, by the line in the file")
    group.add_argument("--column-roles", **roles, help="the same for columns, from 1 or by letter")
    group.add_argument("--lines", type=_line_range, metavar="FIRST-LAST", help="read only these lines")
    group.add_argument("--header", action=either, help="whether a first row of numbers is a header")
    group.add_argument("--id-column", action=either, help="whether a first column of numbers holds ids")
    group.add_argument("--keep-extras", action=either, help="whether totals or due dates are times too")
    group.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark: . or ,")
    group.add_argument("--encoding", help="such as gbk or cp1252")


def make_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="iwdlab", description="Intelligent Water Drops on the flow shop. Alone, it serves the app.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, about: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=about, description=about, allow_abbrev=False)
        sub.set_defaults(command=name)
        return sub

    app = command("app", "serve the app")
    app.add_argument("--port", type=int, help="default: the first free one from 8501")
    app.add_argument("--host", default="127.0.0.1", help="0.0.0.0 serves the whole network (default: %(default)s)")
    app.add_argument("--public-url", metavar="URL", help="the address for links and QR codes, as behind a proxy")
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")

    backup = command("backup", "write all rooms to one file; the app may be running")
    restore = command("restore", "replace all rooms by a backup's, and keep a copy of the present ones")
    for sub in (backup, restore):
        sub.add_argument("file", type=Path, metavar="FILE")

    algorithms = ", ".join(algorithm_names()) + ", or a .py file with your own search(problem, random)"
    solve = command("solve", "solve one instance; jobs are printed from 1")
    solve.add_argument("instance", metavar="NAME_OR_FILE")
    solve.add_argument("--algorithm", default="iwd", help=f"{algorithms} (default: %(default)s)")
    solve.add_argument("--pick", type=int, default=1, metavar="N", help="the N-th instance of a file with several")
    solve.add_argument("--json", action="store_true", help="print JSON")

    table4 = command("table4", "compute the paper's Table 4 beside its printed values")
    compare = command("compare", "compare algorithms over repeated runs")
    compare.add_argument("instances", nargs="+", metavar="NAME_OR_FILE", help="a file gives all its instances")
    compare.add_argument("--algorithms", nargs="+", default=["iwd", "pso"], metavar="A", help=algorithms)
    compare.add_argument("--verdict", action="store_true", help="also test each algorithm against the first")
    compare.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler, such as tcp://host:8786")

    repeat = command(
        "repeat", "run the code in a student's report again, and print the verdict; status 1 if runs differ"
    )
    repeat.add_argument("report", type=Path, metavar="REPORT", help="the HTML file from the page Your algorithm")
    repeat.add_argument("--show", action="store_true", help="only print the code that would run")

    for sub in (solve, table4, compare):
        sub.add_argument("--seed", type=int, default=1)
    for sub in (table4, compare):
        sub.add_argument("--runs", type=int, default=10, help="per instance and algorithm (default: %(default)s)")
        sub.add_argument("--csv", type=Path, metavar="FILE", help="also write the table there; .xlsx makes a workbook")
    for sub in (solve, compare):
        _add_switches(sub)
        sub.add_argument("--objective", help=f"what to minimise: {', '.join(OBJECTIVES)} (default: makespan)")
        sub.add_argument("--generate-due-dates", type=int, metavar="SEED", help="for instances that have none")
        sub.add_argument("--population", type=int)
        for name, spec in LIMITS.items():
            sub.add_argument(f"--{name.replace('_', '-')}", type=type(spec.default), help="a limit on each run")
        sub.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help="any parameter")
    return parser


def settings_of(args: argparse.Namespace, algorithms: Sequence[Algorithm]) -> dict[str, Any]:
    flags = ("objective", "population", *LIMITS)
    settings = {name: value for name in flags if (value := getattr(args, name)) is not None}
    for pair in args.set:
        name, equals, value = pair.partition("=")
        if not equals:
            raise refusal("errors.command.setting", value=shown(pair))
        settings[name.strip()] = parse_number(value)
    check_names(algorithms, settings)
    return settings
