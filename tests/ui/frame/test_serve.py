import errno
import socket

import pytest

from iwdcore import InputError
from iwdcore.ui.frame.server._serve import _free_port


@pytest.mark.parametrize("code", [errno.EACCES, 10013])
def test_a_reserved_port_is_passed_over_unless_it_was_asked_for(code, monkeypatch):
    def bind(_, address):
        if address[1] < 8504:
            raise OSError(code, "access forbidden")

    monkeypatch.setattr(socket.socket, "bind", bind)
    assert _free_port("127.0.0.1", None) == 8504
    with pytest.raises(InputError, match="access forbidden"):
        _free_port("127.0.0.1", 8502)
