"""`iwdlab backup` and `iwdlab restore`, for the rooms. A server may be running meanwhile."""

import os
import tempfile
from pathlib import Path

from iwdcore._errors import refusal
from iwdcore._texts import text
from iwdcore.classroom import _backups
from iwdcore.classroom._file import database_path
from iwdcore.command._output import show


def _check_other_file(file: Path) -> None:
    if os.path.realpath(file) == os.path.realpath(database_path()):
        raise refusal("classroom.error.same_file", path=str(file))


def backup(file: Path) -> int:
    """An earlier backup at `file` is replaced only once the new one is whole."""
    _check_other_file(file)
    if os.path.exists(file) and not os.path.isfile(file):
        raise refusal("classroom.error.not_a_file", path=str(file))
    data, contents = _backups.back_up()
    try:
        with tempfile.TemporaryDirectory(dir=file.parent) as folder:
            (draft := Path(folder, "draft")).touch(mode=0o600)
            with draft.open("wb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(file)
    except OSError as error:
        raise refusal("errors.command.write", path=str(file), reason=error.strerror) from None
    show(text("classroom.backup.written", path=str(file), **contents._asdict()))
    return 0


def restore(file: Path) -> int:
    _check_other_file(file)
    contents, kept = _backups.restore(file)
    show(text("classroom.backup.restored", **contents._asdict()))
    if kept:
        show(text("classroom.backup.kept", path=str(kept)))
    return 0
