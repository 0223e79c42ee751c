"""Numbers that remember their formula.

Passing a `Term` through one of the package's formulas gives the value, the formula in
LaTeX, and the formula with the values put in. So a worked solution can show the very
formula that the package uses.
"""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pipelib._base.writing import to_figures

SUM, PRODUCT, POWER, ATOM = range(4)  # how tightly a formula holds together


def figure(value: float) -> str:
    return to_figures(value, 5, "latex")


@dataclass(frozen=True, eq=False)
class Text:
    latex: str
    binding: int = ATOM

    def held(self, binding: int) -> str:
        """In brackets, unless it holds together at least so tightly."""
        return self.latex if self.binding >= binding else rf"\left({self.latex}\right)"


def _figure_text(value: float) -> Text:
    latex = figure(value)
    return Text(latex, SUM if value < 0 else PRODUCT if "times" in latex else ATOM)


def _times(a: Text, b: Text) -> Text:
    left, right = a.latex if a.latex == "-2" else a.held(PRODUCT), b.held(PRODUCT)
    sign = r"\times " if right[0].isdigit() or right.startswith(r"\frac") else r"\,"
    return Text(left + sign + right, PRODUCT)


def _binary(operation: Any, write: Callable[[Text, Text], Text]) -> tuple[Any, Any]:
    def forward(left: Any, right: Any) -> "Term":
        a, b = term(left), term(right)
        value = operation(a.value, b.value)
        return Term(value, write(a.formula, b.formula), write(a.filled, b.filled))

    return forward, lambda right, left: forward(left, right)


def _infix(operation: Any, sign: str, binding: int = SUM) -> tuple[Any, Any]:
    return _binary(
        operation, lambda a, b: Text(f"{a.latex} {sign} {b.held(binding)}", SUM)
    )


def _function(operation: Any, pattern: str, binding: int = POWER) -> Any:
    def apply(x: "Term") -> "Term":
        texts = (Text(pattern % text.latex, binding) for text in (x.formula, x.filled))
        return Term(operation(x.value), *texts)

    return apply


@dataclass(frozen=True, eq=False)
class Term:
    """A value, its formula in symbols, and the same with numbers for symbols."""

    value: Any
    formula: Text
    filled: Text

    __add__, __radd__ = _infix(operator.add, "+", PRODUCT)
    __sub__, __rsub__ = _infix(operator.sub, "-", PRODUCT)
    __mul__, __rmul__ = _binary(operator.mul, _times)
    __truediv__, __rtruediv__ = _binary(
        operator.truediv,
        lambda a, b: Text(rf"\frac{{{a.latex}}}{{{b.latex}}}", POWER),
    )
    __lt__ = _infix(operator.lt, r"\lt")[0]
    __gt__ = _infix(operator.gt, r"\gt")[0]
    __ge__ = _infix(operator.ge, r"\ge")[0]
    __and__ = _infix(operator.and_, r"\text{ and }")[0]

    # numpy's functions call the method of their own name.
    sqrt = _function(math.sqrt, r"\sqrt{%s}")
    exp = _function(math.exp, r"\exp\left(%s\right)")
    cos = _function(math.cos, r"\cos\left(%s\right)")
    tanh = _function(math.tanh, r"\tanh\left(%s\right)")
    log = _function(math.log, r"\ln\left(%s\right)")
    log2 = _function(math.log2, r"\log_2\left(%s\right)")
    log10 = _function(math.log10, r"\log_{10}\left(%s\right)")

    def __pow__(self, exponent: Any) -> "Term":
        if not isinstance(exponent, Term):
            ratio = Fraction(exponent).limit_denominator(60)
            exact = math.isclose(ratio, exponent, rel_tol=1e-12)
            text = Text(str(ratio) if exact else figure(exponent))
            exponent = Term(exponent, text, text)
        return _power(self, exponent)

    def __rpow__(self, base: float) -> "Term":
        return _power(base, self)

    def __bool__(self) -> bool:
        return bool(self.value)


_power = _binary(
    operator.pow, lambda a, b: Text(f"{a.held(ATOM)}^{{{b.latex}}}", POWER)
)[0]


def term(value: Any) -> Term:
    """A constant as a Term."""
    if isinstance(value, Term):
        return value
    text = Text(r"\pi") if value == math.pi else _figure_text(value)
    return Term(value, text, text)


def symbol(name: str, value: Any) -> Term:
    """A named value. Naming a Term starts a new formula from its value."""
    value = float(term(value).value)
    return Term(value, Text(name), _figure_text(value))
