"""A student's `.py` file as an algorithm. Only the command reads one; to the library a string is always a name."""

import ast
import linecache
import os
import sys
import tokenize
import traceback
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from random import Random
from types import ModuleType

from iwdcore._errors import InputError, refusal
from iwdcore._paths import PACKAGE
from iwdcore.command._output import printable, say
from iwdcore.solvers._own import Algorithm, Own
from iwdcore.solvers._own_check import warning_words
from iwdcore.solvers._own_lint import UNSEEDED, warnings_in

_MODULE = "your_algorithm"  # not "__main__", so that the file's own test code stays out of it


def is_search_file(algorithm: str) -> bool:
    return algorithm.lower().endswith(".py")


def _failure(path: str, error: BaseException) -> InputError:
    """With the traceback as text, less our own frames. So it also survives the way back from a cluster."""
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [frame for frame in report.stack if not frame.filename.startswith(str(PACKAGE) + os.sep)]
    return refusal("command.file.failed", path=path, traceback="".join(report.format()).rstrip())


@dataclass(frozen=True)
class SearchFile:
    """It holds the source, so that a cluster needs no copy of the file. Each run gets new global variables."""

    path: str
    source: str

    def __call__(self, problem: object, random: Random) -> None:
        sys.modules[_MODULE] = module = ModuleType(_MODULE)
        module.__file__ = self.path
        linecache.cache[self.path] = len(self.source), None, self.source.splitlines(keepends=True), self.path
        try:
            exec(compile(self.source, self.path, "exec"), vars(module))
            if callable(search := getattr(module, "search", None)):
                search(problem, random)
                return
        except Exception as error:
            raise _failure(self.path, error) from None
        raise refusal("command.file.no_search", path=self.path)


def warn_of_unseeded(path: str, source: str, folder: str | None = None, seen: set[str] | None = None) -> None:
    """Of random numbers that the seed does not reach, also in the modules of `folder` that the code imports."""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError, RecursionError):  # running it will say so
        return
    for line, kind in warnings_in(tree):
        if kind in UNSEEDED:
            say(f"warning: {path}: {warning_words(line, kind)}")
    seen = {path} if seen is None else seen
    for node in ast.walk(tree):
        if folder is not None and isinstance(node, ast.Import | ast.ImportFrom):
            for name in [node.module or ""] if isinstance(node, ast.ImportFrom) else [each.name for each in node.names]:
                beside = os.path.join(folder, *name.split(".")) + ".py"
                if beside not in seen and name not in sys.stdlib_module_names:
                    seen.add(beside)
                    with suppress(OSError, SyntaxError, ValueError), tokenize.open(beside) as file:
                        warn_of_unseeded(beside, file.read(), folder, seen)


def _read(path: str) -> SearchFile:
    try:
        with tokenize.open(path) as file:
            source = file.read()
    except OSError as error:
        raise refusal("command.file.unreadable", path=path, reason=error.strerror) from None
    except (SyntaxError, ValueError):
        raise refusal("command.file.encoding", path=path) from None
    try:
        compile(source, path, "exec")
    except (SyntaxError, ValueError) as error:
        raise _failure(path, error) from None
    if (folder := os.path.dirname(os.path.abspath(path))) not in sys.path:
        sys.path.append(folder)  # for the modules beside it; last, so that a `random.py` there hides nothing
    warn_of_unseeded(path, source, os.path.dirname(path))
    return SearchFile(path, source)


def read_algorithms(given: Sequence[str]) -> list[Algorithm]:
    """Names stay names. A file is called by its name, or by its path if another has the same."""
    counts = Counter(map(os.path.basename, set(given)))

    def own(path: str) -> Own:
        name = os.path.basename(path)
        return Own(printable(name if counts[name] == 1 else path), _read(path))

    return [own(each) if is_search_file(each) else each for each in given]
