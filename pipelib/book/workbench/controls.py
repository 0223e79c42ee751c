"""The HTML of labelled boxes and menus, from which the tools' forms are made."""

from collections.abc import Iterable, Mapping
from html import escape

LITERAL = 'autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false"'


def options_of(options: Mapping[str, str], chosen: str | None = None) -> str:
    """A menu's options, from their values and their words."""
    return "".join(
        f'<option value="{escape(value)}"{" selected" * (value == chosen)}>'
        f"{escape(text)}</option>"
        for value, text in options.items()
    )


def labelled(id: str, label: str, control: str, attributes: str = "") -> str:
    """A control under its label."""
    heading = f'<label for="{id}">{label}</label>'
    return f'<div class="wb-field"{attributes}>{heading}{control}</div>'


def grid(items: Iterable[str]) -> str:
    """Labelled controls in as many columns as fit."""
    return f'<div class="wb-grid">{"".join(items)}</div>'
