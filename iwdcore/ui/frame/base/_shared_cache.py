"""What is the same for every visitor is worked out once. Never pass a visitor's own data, which would outlive them."""

import threading
from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])


def shared(most: int) -> Callable[[F], F]:
    """Keep the last `most` results, which nobody may change. Visitors who ask together wait for the first one's.

    A rerun may end the work at any Streamlit call in it; the next visitor then starts it again.
    """

    def decorate(work: F) -> F:
        finding = threading.Lock()

        @lru_cache(most)
        def slot(*_arguments: Hashable) -> "tuple[threading.Lock, list[Any]]":
            return threading.Lock(), []

        @wraps(work)
        def once(*arguments: Hashable) -> Any:
            with finding:
                working, result = slot(*arguments)
            with working:
                if not result:
                    result.append(work(*arguments))
                return result[0]

        return cast(F, once)

    return decorate
