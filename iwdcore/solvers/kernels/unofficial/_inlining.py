"""What one kernel sees of another: code to inline, with no machine code of its own.

Numba would optimise each callee, make machine code and a Python wrapper for it, and do it all again in every
caller up the chain. Doing that once, in the kernel that Python calls, more than halves the time to compile.
"""

import inspect
from collections.abc import Callable
from functools import cache
from typing import Any

from numba import types
from numba.core import codegen, compiler, registry
from numba.core.typing import templates


class _Draft(codegen.JITCodeLibrary):
    """A library that can only be linked into others."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


def inlined(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """The Numba type of `function` as a callee."""
    target, parameters = registry.cpu_target, inspect.signature(function)

    @cache
    def draft(arguments: tuple[Any, ...]) -> Any:
        flags = target.options.parse_as_flags(compiler.Flags(), options)
        flags.no_compile = flags.no_cpython_wrapper = True
        library = _Draft(target.target_context.codegen(), function.__qualname__)
        contexts = target.typing_context, target.target_context
        return compiler.compile_extra(*contexts, function, arguments, None, flags, {}, library)

    def call(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        compiled = draft(signature.args)
        context.add_linking_libs([compiled.library])
        return context.call_internal(builder, compiled.fndesc, signature, values)

    class Call(templates.AbstractTemplate):
        key = function

        def generic(self, args: Any, kws: Any) -> Any:
            arguments = templates.fold_arguments(
                parameters,
                args,
                kws,
                lambda _, __, given: given,
                lambda _, __, default: types.Omitted(default),
                lambda _, __, rest: types.StarArgTuple(rest),
            )
            return draft(tuple(arguments)).signature.replace(pysig=parameters)

    target.target_context.insert_func_defn([(call, function, (types.VarArg(types.Any),))])
    return types.Function(Call)
