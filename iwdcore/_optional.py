"""Loads what is in an `unofficial/` folder: optional gains that use a library's private names.

The folder's `__init__.py` names the `LIBRARY` and the minor versions that it was `TESTED_WITH`. On any other version,
with `IWDLAB_PLAIN=1`, or when the folder is empty or gone, the caller gets None and takes its plain way.
"""

import os
from functools import cache
from importlib import import_module, metadata
from types import ModuleType

from iwdcore._texts import Message


@cache
def why_off(folder: str) -> Message | None:
    """None if the modules of `folder`, such as "iwdcore.ui.frame.unofficial", may be used."""
    if os.environ.get("IWDLAB_PLAIN", "0") not in ("", "0"):
        return Message("app.plain.asked")
    try:
        about = import_module(folder)
        library, tested = about.LIBRARY, about.TESTED_WITH
    except (ImportError, AttributeError):
        return Message("app.plain.missing", folder=folder)
    version = metadata.version(library)
    if ".".join(version.split(".")[:2]) not in tested:
        return Message("app.plain.untested", library=library, version=version)
    return None


@cache
def unofficial(folder: str, module: str) -> ModuleType | None:
    """A module of `folder`, or None. A private name that has gone in a patch release also gives None."""
    if why_off(folder):
        return None
    try:
        return import_module(f"{folder}.{module}")
    except (ImportError, AttributeError):
        return None
