"""Places on a drawing, and the anchors at which its parts join.

A place is a pair (x, y) in points, with y upwards. Inside the kit it is a complex
number, so that multiplying by 1j turns a direction to its left.
"""

import cmath
import math
from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import Any, Self

Place = Any  # a pair, an Anchor or a complex number

_SIDES = {"above": 1j, "below": -1j, "left": -1, "right": 1, "on": 0}


@dataclass(frozen=True)
class Anchor:
    """A place that knows the direction of its pipe, in degrees, and the bore drawn.

    It serves wherever a pair does, and `anchor + (dx, dy)` moves it.
    """

    x: float
    y: float
    angle: float = 0
    bore: float = 0

    def __iter__(self) -> Iterator[float]:
        return iter((self.x, self.y))

    def __add__(self, shift: Place) -> Self:
        z = spot(self) + spot(shift)
        return replace(self, x=z.real, y=z.imag)

    def moved(self, along: float = 0, across: float = 0) -> Self:
        """So many points on along the pipe, and to the left of its direction."""
        return self + complex(along, across) * heading(self)

    def wall(self, side: str = "above", gap: float = 0) -> Self:
        """The pipe's wall on that side, or `gap` points beyond it."""
        return self + normal(heading(self), side) * (self.bore / 2 + gap)


class Centreline:
    """The axis of a pipe that has been drawn, on which to find anchors."""

    def __init__(self, points: Sequence[complex], bores: Sequence[float]) -> None:
        legs = [
            (a, b, *sizes)
            for (a, b), sizes in zip(pairwise(points), pairwise(bores), strict=True)
            if a != b
        ]
        if not legs:
            raise ValueError("a pipe needs two or more different points")
        self._legs = legs
        self._marks = [0, *accumulate(abs(b - a) for a, b, *_ in legs)]

    @property
    def start(self) -> Anchor:
        """Where the pipe begins."""
        return self.at(0)

    @property
    def end(self) -> Anchor:
        """Where the pipe ends."""
        return self.at(1)

    def at(self, share: float) -> Anchor:
        """The axis at this share of the length drawn, from 0 to 1."""
        distance = share * self._marks[-1]
        leg = min(max(bisect(self._marks, distance), 1), len(self._legs)) - 1
        first, last = self._marks[leg : leg + 2]
        return self._on(leg, (distance - first) / (last - first))

    def at_x(self, x: float) -> Anchor:
        """Where the axis first reaches this x."""
        return self._reaching("x", x, lambda z: z.real)

    def at_y(self, y: float) -> Anchor:
        """Where the axis first reaches this y."""
        return self._reaching("y", y, lambda z: z.imag)

    def _reaching(self, name: str, value: float, part: Any) -> Anchor:
        for leg, (a, b, *_) in enumerate(self._legs):
            low, high = sorted([part(a), part(b)])
            if low < high and low - 1e-9 <= value <= high + 1e-9:
                return self._on(leg, (value - part(a)) / part(b - a))
        raise ValueError(f"the pipe never passes {name} = {value:g}")

    def _on(self, leg: int, share: float) -> Anchor:
        a, b, first, last = self._legs[leg]
        z, angle = a + share * (b - a), math.degrees(cmath.phase(b - a))
        return Anchor(z.real, z.imag, angle, first + share * (last - first))


@dataclass(frozen=True)
class Vessel:
    """A tank that has been drawn: its bottom left corner, size and surface's y."""

    x: float
    y: float
    width: float
    height: float
    level: float

    def left(self, y: float) -> Anchor:
        """The left wall at this y."""
        return Anchor(self.x, y, 180)

    def right(self, y: float) -> Anchor:
        """The right wall at this y."""
        return Anchor(self.x + self.width, y)

    def floor(self, share: float = 0.5) -> Anchor:
        """The floor, at this share of the width."""
        return Anchor(self.x + share * self.width, self.y, -90)

    def surface(self, share: float = 0.5) -> Anchor:
        """The liquid's surface, at this share of the width."""
        return Anchor(self.x + share * self.width, self.level)


def spot(place: Place) -> complex:
    """A place as a complex number, which must be finite."""
    try:
        z = place if isinstance(place, complex) else complex(*map(float, place))
        sound = cmath.isfinite(z) and (z is place or len(tuple(place)) == 2)
    except (TypeError, ValueError):
        sound = False
    if not sound:
        raise ValueError(f"{place!r:.60} is no place: give (x, y) or an anchor")
    return z


def spots(places: Iterable[Place]) -> list[complex]:
    return list(map(spot, places))


def anchor(place: Place) -> Anchor:
    """A place as an anchor, which points to the right unless it was one already."""
    return place if isinstance(place, Anchor) else Anchor(0, 0) + place


def heading(place: Place) -> complex:
    return cmath.rect(1, math.radians(anchor(place).angle))


def unit(z: complex) -> complex:
    return z / abs(z) if z else 1


def towards(side: str) -> complex:
    """The direction of "above", "below left" and so on; "on" is none."""
    if not side.split() or not set(side.split()) <= set(_SIDES):
        known = ", ".join(map(repr, _SIDES))
        raise ValueError(f"unknown side {side!r}; use one or two of {known}")
    return complex(sum(_SIDES[word] for word in side.split()))


def normal(along: complex, side: str | None) -> complex:
    """The square to `along` that is nearer that side; by default above, or right."""
    square = 1j * unit(along)
    wanted = towards(side) if side else 1j if abs(square.imag) > 0.5 else 1
    lean = (square * wanted.conjugate()).real
    if abs(lean) < 1e-6:
        raise ValueError(f"a line in this direction has no side {side!r}")
    return square if lean > 0 else -square


def offset(points: Sequence[complex], gaps: Sequence[float]) -> list[complex]:
    """The line that keeps these distances to the left of another, with mitres."""
    steps = [b - a for a, b in pairwise(points)]
    edge = []
    for n, (z, gap) in enumerate(zip(points, gaps, strict=True)):
        before = next((s for s in reversed(steps[:n]) if s), 0)
        after = next((s for s in steps[n:] if s), before)
        first, second = unit(before or after), unit(after)
        middle = unit(first + second)
        edge.append(z + 1j * middle * gap / max((middle / first).real, 0.35))
    return edge


def rounded(
    points: Sequence[complex], bores: Sequence[float], radius: float
) -> tuple[list[complex], list[float]]:
    """The same route with each corner turned into an arc, so far as there is room."""
    route = [(points[0], bores[0])]
    for n in range(1, len(points) - 1):
        z = points[n]
        before, after = z - points[n - 1], points[n + 1] - z
        turn = cmath.phase(after / before) if before and after else 0
        if abs(turn) < 0.05:
            route.append((z, bores[n]))
            continue
        slope = math.tan(abs(turn) / 2)
        back = min(radius * slope, 0.49 * abs(before), 0.49 * abs(after))
        spoke = -1j * unit(before) * math.copysign(back / slope, turn)
        centre, count = z - unit(before) * back - spoke, 2 + int(5 * abs(turn))
        for step in range(count + 1):
            route.append(
                (centre + spoke * cmath.rect(1, turn * step / count), bores[n])
            )
    route.append((points[-1], bores[-1]))
    return [z for z, _ in route], [bore for _, bore in route]


def arc(
    centre: complex, radius: float, start: float = 0, end: float = 360
) -> list[complex]:
    """Points on a circle, anticlockwise from the angle `start` to `end`, in degrees."""
    count = max(3, math.ceil(abs(end - start) / 360 * (10 + 5.5 * radius**0.5)))
    angles = (start + (end - start) * n / count for n in range(count + 1))
    return [centre + cmath.rect(radius, math.radians(angle)) for angle in angles]
