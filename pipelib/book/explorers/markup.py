"""The HTML of an explorer on the static site."""

from collections.abc import Mapping
from html import escape

from pipelib.book.explorers.controls import Choice, ExplorerControl, Motion
from pipelib.book.output import text_html

MOST_BUTTONS = 4  # a choice with more options is a menu


def form_html(
    name: str,
    controls: Mapping[str, ExplorerControl],
    readouts: Mapping[str, str],
    motion: Motion,
) -> str:
    """The controls and readouts at the start. The page's script will enable them."""
    rows = "".join(_control(f"{name}-{key}", each) for key, each in controls.items())
    results = "".join(
        f"<div><dt>{text_html(label)}</dt><dd>{escape(text)}</dd></div>"
        for label, text in readouts.items()
    )
    if motion.play:
        rows = (
            f'<button type="button" class="play" data-slider="{name}-{motion.play}" '
            f'data-seconds="{motion.seconds:g}">Play</button>{rows}'
        )
    dragged = " ".join(f"{name}-{key}" for key in motion.drag)
    return (
        f'<form autocomplete="off" data-drag="{dragged}">'
        f"<fieldset disabled>{rows}</fieldset>"
        '<div class="explorer-results">'
        f'<dl class="readouts" aria-live="polite">{results}</dl>'
        '<button type="reset" disabled>Reset</button></div></form>'
    )


def _control(name: str, control: ExplorerControl) -> str:
    label, shown = text_html(control.label), escape(control.texts[control.start])
    heading = f'<label for="{name}">{label}</label>'
    options = list(enumerate(map(escape, control.texts)))
    if not isinstance(control, Choice):
        kind = "slider"
        field = (
            f'<input type="range" id="{name}" name="{name}" min="0" '
            f'max="{len(options) - 1}" value="{control.start}" '
            f'aria-valuetext="{shown}">'
        )
    elif len(options) > MOST_BUTTONS:
        kind = "choice"
        items = "".join(
            f'<option value="{n}"{" selected" * (n == control.start)}>{text}</option>'
            for n, text in options
        )
        field = f'<select id="{name}" name="{name}">{items}</select>'
    else:
        kind = "choice"
        heading = f'<span id="{name}">{label}</span>'
        items = "".join(
            f'<label><input type="radio" name="{name}" value="{n}"'
            f"{' checked' * (n == control.start)}> {text}</label>"
            for n, text in options
        )
        field = f'<div role="radiogroup" aria-labelledby="{name}">{items}</div>'
    return (
        f'<div class="control {kind}" data-name="{name}">{heading}{field}'
        f'<span class="setting" aria-hidden="true">{shown}</span></div>'
    )
