"""A label's text: plain words, and between dollar signs a little LaTeX.

Symbols are all that a drawing needs, so there are Greek letters, subscripts, powers and
signs, but no fractions. A label is then SVG text, which needs no typesetter.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from html import escape
from typing import NamedTuple

SCRIPT = 0.72  # the size of a subscript
_RISE = {"": 0.0, "_": -0.2, "^": 0.4}  # in font sizes
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.")
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma "
    "tau phi chi psi omega Gamma Delta Theta Lambda Pi Sigma Phi Omega"
)
_SIGNS = {
    name: unicodedata.lookup(
        f"greek {'capital' if name.istitle() else 'small'} letter "
        + name.lower().replace("lambda", "lamda")
    )
    for name in _GREEK.split()
}
_SIGNS |= {"times": "×", "cdot": "·", "approx": "≈", "le": "≤", "ge": "≥", "pm": "±"}
_SIGNS |= {"infty": "∞", "partial": "∂", "to": "→", "propto": "∝", "ell": "ℓ"}
_SIGNS |= {"varepsilon": "ε", ",": "\N{THIN SPACE}", " ": " ", "%": "%"}
_SPACED = set("=<>≈≤≥→∝+−×")


class Run(NamedTuple):
    """Characters that are set alike. `script` is "", "_" or "^"."""

    text: str
    italic: bool = False
    script: str = ""


@lru_cache(maxsize=4096)
def runs(label: str) -> tuple[Run, ...]:
    r"""A line of a label, in the pieces in which it is set.

    >>> [run.text for run in runs(r"$\tau_0 = 3$ Pa")]
    ['τ', '0', ' = 3 Pa']
    """
    pieces = label.split("$")
    if len(pieces) % 2 == 0:
        raise ValueError(f"the label {label!r} has a $ with no partner")
    joined: list[Run] = []
    for number, piece in enumerate(pieces):
        tokens = iter(_TOKEN.findall(piece))
        for run in _maths(tokens, "", label) if number % 2 else [Run(piece)]:
            if joined and joined[-1][1:] == run[1:]:
                run = run._replace(text=joined.pop().text + run.text)
            joined += [run] * bool(run.text)
    return tuple(joined)


def _maths(tokens: Iterator[str], script: str, label: str) -> Iterator[Run]:
    operand = False  # whether a sign here stands between two things
    for token in tokens:
        if token == "}":
            return
        if token != " ":
            made = list(_atom(token, tokens, script, label))
            sign = len(made) == 1 and made[0].text in _SPACED
            if sign and not script and (operand or made[0].text in "=≈"):
                made = [Run(f" {made[0].text} ")]
            operand = not sign and token != "("
            yield from made


def _atom(token: str, tokens: Iterator[str], script: str, label: str) -> Iterator[Run]:
    if token == "{":
        yield from _maths(tokens, script, label)
    elif token in ("_", "^"):
        yield from _atom(next(tokens, ""), tokens, token, label)
    elif token in (r"\text", r"\mathrm") and next(tokens, "") == "{":
        yield Run("".join(iter(lambda: next(tokens, "}"), "}")), False, script)
    elif token.startswith("\\") and token[1:] not in _SIGNS:
        raise ValueError(
            f"a drawing cannot set {token} in {label!r}: it has Greek letters, "
            r"_, ^, \text and common signs. Write a fraction with /, and a root with √"
        )
    else:
        text = (
            _SIGNS[token[1:]] if token[1:] else {"-": "−", "'": "′"}.get(token, token)
        )
        slanted = text.isalpha() and (text.isascii() or text.islower())
        yield Run(text, slanted, script)


def as_svg(label: str, size: float) -> str:
    """The inside of a `<text>` element."""
    spans, height = [], 0.0
    for text, italic, script in runs(label):
        rise, height = _RISE[script] - height, _RISE[script]
        how = ' font-style="italic"' * italic + f' dy="{-rise * size:.1f}"' * bool(rise)
        how += f' font-size="{SCRIPT * size:.1f}"' * bool(script)
        spans.append(f"<tspan{how}>{escape(text)}</tspan>" if how else escape(text))
    return "".join(spans)


def as_mathtext(label: str) -> str:
    """The same for matplotlib."""

    def piece(text: str, italic: bool, script: str) -> str:
        if not (italic or script):
            return text
        face = "it" if italic else "rm"
        text = text.replace(" ", r"\ ").replace("%", r"\%")
        return rf"${'{}' * bool(script)}{script}{{\math{face}{{{text}}}}}$"

    return "".join(piece(*run) for run in runs(label)).replace("$$", "")
