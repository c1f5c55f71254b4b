"""The `iwdlab` command. Its flags are public; of this module's names, only `main` is."""

import argparse
import io
import sys
from collections.abc import Sequence

from iwdcore.solvers._compiler import begin_demo_early

__all__ = ["main"]


def _run(args: argparse.Namespace) -> int:
    """Streamlit, pandas and the readers are slow to import, so only the commands that need them do."""
    from iwdcore.solvers._warmup import say_if_plain

    say_if_plain()
    if args.command == "solve":
        from iwdcore.command._solve import solve

        return solve(args)
    if args.command == "repeat":
        from iwdcore.command._repeat_report import repeat

        return repeat(args)
    if args.command in ("backup", "restore"):
        from iwdcore.command._backup import backup, restore

        return backup(args.file) if args.command == "backup" else restore(args.file)
    if args.command == "app":
        from iwdcore.ui.frame.server._serve import serve

        serve(args.host, args.port, browser=not args.no_browser, public_url=args.public_url)
        return 0
    from iwdcore.command._tables import compare, table4

    return compare(args) if args.command == "compare" else table4(args)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status: 0, 2 for bad input, or 130 after Ctrl-C."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in ("-h", "--help")):
        arguments.insert(0, "app")
    if arguments[0] == "app":
        begin_demo_early()  # before these imports, which load NumPy and Numba
    from iwdcore._errors import InputError
    from iwdcore.command._arguments import make_parser
    from iwdcore.command._interrupt import INTERRUPTED
    from iwdcore.command._output import say

    if isinstance(sys.stdout, io.TextIOWrapper):  # a console's code page may lack a label's letters
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return _run(make_parser().parse_args(arguments))
    except InputError as error:
        say(f"iwdlab: {error}")
        return 2
    except BrokenPipeError:  # of standard error
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED
