"""Reads a student's code without running it: can CPython compile it, and which lines may spoil a repeat?

It imports only the standard library, since `_own_check.py` runs it as a script: JSON in and out.
"""

import ast
import json
import sys
from collections.abc import Iterator
from typing import Any

MAX_DEPTH = 100  # of the syntax tree
UNSEEDED = ("random", "numpy_random")  # these warnings hold in CPython too; the others are about the browser

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_GENERATORS = {"Random", "RandomState", "default_rng", "Generator", "SeedSequence", "PCG64", "MT19937"}
_SET_METHODS = {"copy", "difference", "intersection", "union", "symmetric_difference"}
_TAKE_AN_ORDER = {"list", "tuple", "iter", "enumerate", "zip", "map", "filter"}

Found = Iterator[tuple[int, str]]  # a line, and the kind of warning


def _in_scope(node: ast.AST) -> Iterator[ast.AST]:
    """All below `node`, but not what is inside its functions, nor a file's own test code."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.If) and ast.unparse(child.test) == "__name__ == '__main__'":
            continue
        yield child
        if not isinstance(child, _FUNCTIONS):
            yield from _in_scope(child)


def _imported(nodes: list[ast.AST]) -> Iterator[tuple[str, str]]:
    """Each name that is imported, and what it stands for."""
    for node in nodes:
        if isinstance(node, ast.Import):
            for each in node.names:
                yield (each.asname, each.name) if each.asname else (each.name.split(".")[0],) * 2
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from ((each.asname or each.name, f"{node.module}.{each.name}") for each in node.names)


def _path(node: ast.AST, modules: dict[str, str]) -> str:
    """`np.random.rand` gives `numpy.random.rand`."""
    if isinstance(node, ast.Attribute):
        return f"{_path(node.value, modules)}.{node.attr}"
    return modules.get(node.id, "") if isinstance(node, ast.Name) else ""


def _module_uses(scope: ast.AST, outer: dict[str, str], replaced: set[str]) -> Found:
    """`replaced` are the global names that some function sets, as in `global random; random = given`."""
    nodes = list(_in_scope(scope))
    own = {node.arg for node in nodes if isinstance(node, ast.arg)} | replaced
    own |= {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    modules = {name: path for name, path in outer.items() if name not in own} | dict(_imported(nodes))
    calls: dict[ast.AST, ast.Call] = {node.func: node for node in nodes if isinstance(node, ast.Call)}
    for node in nodes:
        if isinstance(node, _FUNCTIONS):
            yield from _module_uses(node, modules, replaced)
        elif isinstance(node, ast.ImportFrom | ast.Name | ast.Attribute):
            path = f"{node.module}.{node.names[0].name}" if isinstance(node, ast.ImportFrom) else _path(node, modules)
            module, _, name = path.rpartition(".")
            if isinstance(node, ast.ImportFrom) and name != "*":
                continue
            if name in _GENERATORS:  # one's own generator is right, if its seed is worked out
                call = calls.get(node)
                seeds = [*call.args, *(each.value for each in call.keywords)] if call else []
                if not call or not all(isinstance(seed, ast.Constant) for seed in seeds):
                    continue
            if module in ("random", "numpy.random"):
                yield node.lineno, module.replace(".", "_")
            elif module == "json" and name in ("dump", "dumps"):
                yield node.lineno, "json"


def _is_set(node: ast.AST, names: set[str]) -> bool:
    match node:
        case ast.Set() | ast.SetComp() | ast.Call(func=ast.Name(id="set" | "frozenset")):
            return True
        case ast.Call(func=ast.Attribute(value=owner, attr=method)):
            return method in _SET_METHODS and _is_set(owner, names)
        case ast.BinOp(left=left):
            return _is_set(left, names)
    return isinstance(node, ast.Name) and node.id in names


def _set_orders(scope: ast.AST) -> Found:
    """Where the order of a set's items matters."""
    nodes, names = list(_in_scope(scope)), set[str]()
    for node in nodes:
        match node:
            case ast.Assign(targets=[ast.Name(id=name)], value=value) if _is_set(value, names):
                names.add(name)
    for node in nodes:
        match node:
            case ast.For(iter=items) | ast.comprehension(iter=items) | ast.Starred(value=items):
                taken = [items]
            case ast.Call(func=ast.Attribute(value=items, attr="pop")):
                taken = [items]
            case ast.Call(func=ast.Name(id=name)) if name in _TAKE_AN_ORDER:
                taken = node.args
            case ast.Call(func=ast.Name(id="min" | "max" | "sorted")) if any(k.arg == "key" for k in node.keywords):
                taken = node.args  # ties go by the order
            case _:
                taken = []
        yield from ((each.lineno, "set") for each in taken if _is_set(each, names))
        if isinstance(node, _FUNCTIONS):
            yield from _set_orders(node)


def _late_lambdas(tree: ast.AST) -> Found:
    """In `[lambda: k for k in ...]`, Brython has forgotten `k` by the time of the call."""

    def names(node: ast.AST) -> set[str]:
        return {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}

    for node in ast.walk(tree):
        if isinstance(node, _COMPREHENSIONS):
            made = node.value if isinstance(node, ast.DictComp) else node.elt
            for each in made.elts if isinstance(made, ast.Tuple | ast.List) else [made]:
                if isinstance(each, ast.Lambda):
                    used = names(each.body) - {argument.arg for argument in each.args.args}
                    if any(used & names(loop.target) for loop in node.generators):
                        yield each.lineno, "lambda"


def _is_too_deep(tree: ast.AST) -> bool:
    level = [tree]
    for _ in range(MAX_DEPTH):
        level = [child for node in level for child in ast.iter_child_nodes(node)]
    return bool(level)


def warnings_in(tree: ast.AST) -> list[tuple[int, str]]:
    """The first line of each kind."""
    if _is_too_deep(tree):
        return [(0, "unchecked")]
    replaced = {name for node in ast.walk(tree) if isinstance(node, ast.Global) for name in node.names}
    found = sorted([*_module_uses(tree, {}, replaced), *_set_orders(tree), *_late_lambdas(tree)], reverse=True)
    return sorted({kind: (line, kind) for line, kind in found}.values())


def _compile(tree: ast.Module) -> None:
    """For what only the compiler finds, such as a `return` outside a function. The result is thrown away."""
    for node in ast.walk(tree):
        if (
            isinstance(node, ast.Try | ast.TryStar) and node.finalbody
        ):  # or it is copied for each way out, at each level
            node.body, node.finalbody = node.body + node.finalbody, [ast.copy_location(ast.Pass(), node)]
    compile(tree, "<code>", "exec")


def _first_makespan(tree: ast.AST) -> list[tuple[int, str]]:
    uses = (node for node in ast.walk(tree) if isinstance(node, ast.Attribute) and node.attr == "makespan")
    return sorted((node.lineno, "makespan") for node in uses)[:1]


def lint(code: str, objective: str = "makespan") -> dict[str, Any]:
    """`fault` is None or [line, name, message], and each of `warnings` is [line, kind]."""
    try:
        tree = ast.parse(code)
        found = (_first_makespan(tree) if objective != "makespan" else []) + warnings_in(tree)
        if not _is_too_deep(tree):
            _compile(tree)
    except (SyntaxError, ValueError) as error:  # the second is for a null character
        line, message = getattr(error, "lineno", 0) or 0, getattr(error, "msg", str(error))
        if sys.version_info < (3, 12) and message.startswith("f-string"):  # the browser's Python is newer
            return {"fault": None, "warnings": [(line, "f_string")]}
        return {"fault": [line, type(error).__name__, message], "warnings": []}
    except (RecursionError, MemoryError):
        found = [(0, "unchecked")]
    return {"fault": None, "warnings": found}


if __name__ == "__main__":
    print(json.dumps(lint(*json.load(sys.stdin))))
