"""Presenter mode's style sheet, whose root size follows the screen."""

from functools import cache

from iwdcore.ui.frame.base._assets import read_asset

_USUAL = 20  # pixels to a rem at 1366 x 768, the screen that the pages are laid out for
_NARROW = {17: 1000, 18: 1130, 19: 1240, _USUAL: 1330}  # a root size, and the least width that gets it
_WIDE, _TALL = 67, 34  # the rems that a larger screen must hold. A browser's own bars take some of its height
_LARGEST = 57  # at 3840 x 2160


@cache
def presenter_styles() -> str:
    """A rule for each whole size, since not every browser can divide lengths, and `--scale` must be a bare number."""
    screens = {size: f"(min-width: {width}px)" for size, width in _NARROW.items()} | {
        size: f"(min-width: {size * _WIDE}px) and (min-height: {size * _TALL}px)"
        for size in range(_USUAL + 1, _LARGEST + 1)
    }
    steps = (f"@media {screen} {{ html {{ --scale: {size / _USUAL}; }} }}" for size, screen in screens.items())
    return read_asset("presenter.css") + "".join(steps)
