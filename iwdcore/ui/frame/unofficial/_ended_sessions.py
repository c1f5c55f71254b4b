"""Frees a session, uploads and all, as soon as it has timed out. Streamlit waits until another tab closes."""

import gc
from typing import Any

from streamlit import runtime


def free_ended_sessions() -> None:
    manager: Any = runtime.get_instance()._session_mgr
    with manager._storage_lock:
        ended = manager._session_storage._cache.expire()
    if ended:
        while ended:
            ended.pop()[1].session.shutdown()
        gc.collect()  # a session refers to itself
