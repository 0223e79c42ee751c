"""Refusing impossible input, and warning of unlikely input."""

import inspect
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Check = Callable[[str, Any], Array]
T = TypeVar("T")


class RangeWarning(UserWarning):
    """The answer is given, but its input is unlikely or outside the tested range."""


def floats(name: str, value: Any) -> Array:
    """`value` as an array of floats, copied only if need be. Masked values are NaN."""
    if hasattr(value, "units") and hasattr(value, "magnitude"):
        raise ValueError(f"{name} = {value} must be a plain number here, in SI units")
    if fields := getattr(value, "_fields", None):  # numpy would take it for a list
        kind, parts = type(value).__name__, ", ".join(fields)
        raise ValueError(f"{name} is a whole {kind}; give one of its {parts}")
    try:
        if value is None or np.iscomplexobj(value):
            raise TypeError
        if isinstance(value, np.ndarray) and hasattr(value, "filled"):
            return value.astype(float).filled(np.nan)  # type: ignore[attr-defined]
        return np.asarray(value, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} = {value!r:.60} is not a number") from None


def first_bad(bad: ArrayLike, name: str, value: ArrayLike) -> str:
    """Name the first element of `value` at which `bad` holds: "flow[2] = -1"."""
    shape = np.shape(value)
    bad, values = np.broadcast_arrays(bad, value)
    where = np.unravel_index(np.argmax(bad), bad.shape)
    own = np.minimum(where[bad.ndim - len(shape) :], np.subtract(shape, 1))
    index = f"[{', '.join(map(str, own))}]" if shape else ""
    return f"{name}{index} = {values[where]:.6g}"


def require(bad: ArrayLike, name: str, value: ArrayLike, problem: str) -> None:
    """Raise a ValueError if `bad` holds anywhere. Comparisons let NaN through."""
    if np.count_nonzero(bad):
        raise ValueError(f"{first_bad(bad, name, value)} {problem}")


@contextmanager
def about(label: str) -> Iterator[None]:
    """Begin any ValueError with `label`: the node, link or line that it concerns."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{label}: {error}") from None


def _surely_fine(value: Any) -> bool:
    """Whether `value` is one positive number, which can skip an array's checks."""
    return isinstance(value, float | int) and 0 < value < 1e300


def finite(name: str, value: Any) -> Array:
    """`value` as floats, none of them infinite."""
    if _surely_fine(value):
        return np.array(value, dtype=float)
    array = floats(name, value)
    require(np.isinf(array), name, array, "must be finite")
    return array


def positive(name: str, value: Any) -> Array:
    """`value` as finite floats, all above zero."""
    array = finite(name, value)
    if not _surely_fine(value):
        require(array <= 0, name, array, "must be positive")
    return array


def not_negative(name: str, value: Any) -> Array:
    """`value` as finite floats, none below zero."""
    array = finite(name, value)
    if not _surely_fine(value):
        require(array < 0, name, array, "must not be negative")
    return array


def same_shape(**arrays: Any) -> None:
    """Refuse arrays that do not broadcast together, by name."""
    try:
        np.broadcast(*arrays.values())
    except ValueError:
        shapes = [f"{k} {np.shape(v)}" for k, v in arrays.items() if np.ndim(v)]
        raise ValueError(f"these shapes do not match: {', '.join(shapes)}") from None


_HUSHED: ContextVar[tuple[type[Warning], ...]] = ContextVar("hushed", default=())


@contextmanager
def hushed(category: type[Warning] = RangeWarning) -> Iterator[None]:
    """Withhold our own warnings, in this thread alone, unlike `catch_warnings`."""
    token = _HUSHED.set((*_HUSHED.get(), category))
    try:
        yield
    finally:
        _HUSHED.reset(token)


def warn(message: str, category: type[Warning] = RangeWarning) -> None:
    """Warn at the line of the first caller outside this package."""
    if issubclass(category, _HUSHED.get()):
        return
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("pipelib."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def caution(message: str) -> None:
    """Warn of something other than a range, such as a part of a file that is unread."""
    warn(message, UserWarning)


def doubt(odd: ArrayLike, name: str, value: ArrayLike, problem: str) -> None:
    """Give a RangeWarning if `odd` holds anywhere."""
    if np.count_nonzero(odd):
        warn(f"{first_bad(odd, name, value)} {problem}")


def look_up(kind: str, name: object, known: Mapping[str, T]) -> T:
    """The entry called `name`, whatever its case, spacing and punctuation."""

    def plain(text: str) -> str:
        return " ".join(re.split(r"[-_,:\s]+", text.strip().lower()))

    if isinstance(name, str):
        if name in known:
            return known[name]
        for key, entry in known.items():
            if plain(key) == plain(name):
                return entry
    raise ValueError(f"unknown {kind} {name!r}; known: {', '.join(map(repr, known))}")


def one_of(kind: str, name: object, known: Iterable[str]) -> str:
    """As `look_up`, where there are only names: `name` as it is spelt in `known`."""
    return look_up(kind, name, {each: each for each in known})
