"""What the chapters draw and check with. `docs/writing.md` is the manual."""

from typing import Any

from pipelib._base.lazy import on_first_use

# Each name loads on first use, so that problem sheets need no plotting library.
_NAMES = {
    "drawing.colours": [
        "BLUE",
        "EARTH",
        "FAINT",
        "GREEN",
        "GREY",
        "INK",
        "METAL",
        "OIL",
        "ORANGE",
        "PAPER",
        "PURPLE",
        "RED",
        "SKY",
        "WATER",
        "YELLOW",
    ],
    "explorers.controls": ["Choice", "Slider"],
    "explorers.scenes": ["scene"],
    "explorers.explorer": ["explore"],
    "drawing.kit": ["Drawing"],
    "drawing.figures": ["figure", "show"],
    "drawing.stored": ["show_map", "show_stored"],
    "explorers.parts": ["Area", "Arrow", "Bars", "Curve", "Label", "Marker", "Readout"],
    "quotes": ["quoted"],
    "teaching.asking": ["concept", "guess"],
    "output": ["table"],
}

__all__, _find, __dir__ = on_first_use(__name__, _NAMES)


def __getattr__(name: str) -> Any:
    try:
        return _find(name)
    except ModuleNotFoundError as error:
        from pipelib.book.installation import advice

        message = advice("a chapter", error.name)
        raise ModuleNotFoundError(message, name=error.name) from None
