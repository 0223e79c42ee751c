"""The things themselves: ground, tanks, pipes, and what is fitted to pipes.

Draw them in that order, since each covers what it is joined to.
"""

import cmath
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Any

from pipelib._base.checks import look_up, one_of
from pipelib.book.drawing.annotations import Annotated
from pipelib.book.drawing.colours import BLUE, EARTH, GREY, INK, METAL, PAPER, WATER
from pipelib.book.drawing.geometry import (
    Centreline,
    Place,
    Vessel,
    anchor,
    arc,
    heading,
    normal,
    offset,
    rounded,
    spot,
    spots,
    towards,
    unit,
)


class Apparatus(Annotated):
    """What is fitted to a pipe takes an anchor on it, and turns and grows to suit."""

    def ground(self, points: Iterable[Place], *, base: float = 0) -> None:
        """The ground's surface from left to right, tinted down to y = `base`."""
        path = spots(points)
        under = [complex(z.real, base) for z in (path[-1], path[0])]
        self.shape([*path, *under], fill=EARTH, edge=None)
        self.line(path, colour=GREY, width=1)

    def solid(
        self, points: Iterable[Place], side: str = "below", *, thickness: float = 6
    ) -> None:
        """A wall or a plate: its face, and grey behind it on that `side`."""
        face = spots(points)
        along = face[-1] - face[0]
        sign = (normal(along, side) / (1j * unit(along))).real
        back = offset(face, [sign * thickness] * len(face))
        self.shape([*face, *back[::-1]], fill=METAL, edge=None)
        self.line(face)

    def tank(
        self,
        corner: Place,
        width: float,
        height: float,
        level: float,
        label: str = "",
        *,
        closed: bool = False,
        fill: str = WATER,
        mark: float | None = 0.25,
    ) -> Vessel:
        """A tank on its bottom left `corner`, with its surface at y = `level`.

        The surface's mark and label stand at the share `mark` of its width.
        """
        z = spot(corner)
        if not z.imag <= level <= z.imag + height:
            raise ValueError(f"level = {level:g} is a y, and must lie within the tank")
        made = Vessel(z.real, z.imag, width, height, level)
        self.box(z, made.surface(1), fill=fill, edge=None)
        self.line([made.surface(0), made.surface(1)], colour=BLUE, width=1)
        walls = [z + 1j * height, z, z + width, z + width + 1j * height]
        self.line(walls + walls[:2] * closed, width=1.5)
        if mark is not None:
            self.level(made.surface(mark), label, "right" if mark <= 0.5 else "left")
        return made

    def pipe(
        self,
        points: Iterable[Place],
        bore: float | Sequence[float] = 8,
        *,
        wall: float = 0,
        bend: float = 0,
        fill: str | None = WATER,
    ) -> Centreline:
        """A pipe along its axis, open at both ends. `bore` is the width drawn.

        A bore for each point gives tapers, and a repeated point a sudden change. `wall`
        is a thickness of grey, and `bend` the radius of the corners. Begin a branch at
        `anchor.wall(side)` of its main.
        """
        axis = spots(points)
        sizes: Any = bore
        bores = list(sizes) if isinstance(bore, Iterable) else [sizes] * len(axis)
        if len(bores) != len(axis):
            raise ValueError(f"{len(bores)} bores were given for {len(axis)} points")
        if bend:
            axis, bores = rounded(axis, bores, bend)
        route = Centreline(axis, bores)
        left, right = (offset(axis, [s * b / 2 for b in bores]) for s in (1, -1))
        if wall:
            for sign, face in (1, left), (-1, right):
                back = offset(face, [sign * wall] * len(face))
                self.shape([*face, *back[::-1]], fill=METAL, edge=None)
        if fill:  # a little too long, to open the wall that it starts or ends at
            first, last = -heading(route.start), heading(route.end)
            one, other = ([e[0] + first, *e, e[-1] + last] for e in (left, right))
            self.shape([*one, *other[::-1]], fill=fill, edge=None)
        self.line(left)
        self.line(right)
        return route

    def jet(
        self, at: Place, length: float = 30, *, drop: float = 8, fill: str = WATER
    ) -> Centreline:
        """A free jet from the end of a pipe, which gravity bends down by `drop`."""
        start, shares = anchor(at), [n / 8 for n in range(9)]
        axis = [spot(start.moved(length * s)) - 1j * drop * s * s for s in shares]
        left, right = (offset(axis, [s * start.bore / 2] * 9) for s in (0.9, -0.9))
        self.shape([*left, *right[::-1]], fill=fill, edge=None)
        for edge in left, right:
            self.line(edge, colour=BLUE, width=0.7)
        return Centreline(axis, [start.bore] * 9)

    def pump(self, at: Place, label: str = "", side: str = "below") -> None:
        """A pump, which points the way that it drives."""
        z, radius = self._casing(at, label, side)
        corners = (cmath.rect(0.72 * radius, n * 2.094) * heading(at) for n in range(3))
        self.shape([z + corner for corner in corners], fill=INK, edge=None)

    def turbine(self, at: Place, label: str = "", side: str = "below") -> None:
        """A turbine: a casing with a bladed wheel."""
        z, radius = self._casing(at, label, side)
        for n in range(7):
            blade = (
                cmath.rect(0.8 * s * radius, n * 0.898 + s * s * 0.7) for s in _FIVE
            )
            self.line([z + point for point in blade], width=1)
        self.dot(z, radius=2.5)

    def valve(
        self, at: Place, label: str = "", side: str = "below", *, kind: str = "gate"
    ) -> None:
        """A valve: "gate", "globe", "closed", "check" or "control" (a PRV, say).

        A check valve lets the flow go the pipe's way.
        """
        one_of("valve", kind, _VALVES)
        z, ahead = spot(at), heading(at)
        half = anchor(at).bore / 2 + 4
        up = normal(ahead, None)
        if (up * towards(side).conjugate()).real > 0.5 and abs(up.imag) < 0.5:
            up = -up  # the stem makes way for the label
        a, b, c, d = (z + half * (s * 1.2 * ahead + t * up) for s, t in _CORNERS)
        self.shape([a, b, c, d], fill=PAPER, edge=None)
        if kind == "check":
            self.shape([a, z + 1.2 * half * ahead, d], fill=PAPER)
            self.line([b, c], width=2)
        else:
            self.shape([a, c, b, d], fill=INK if kind == "closed" else PAPER)
            top = z + up * (half + 5)
            self.line([z, top])
            if kind == "control":
                facing = cmath.phase(up) * 57.296
                self.shape(arc(top, 5.5, facing - 90, facing + 90), fill=PAPER, width=1)
            else:
                self.line([top - 5 * ahead, top + 5 * ahead], width=1.5)
            if kind == "globe":
                self.dot(z, radius=3)
        stem = 11 * ((up * towards(side).conjugate()).real > 0.5 and kind != "check")
        self.text(z, label, side, gap=1.2 * half + 3 + stem)

    def meter(
        self, at: Place, label: str = "", side: str = "below", *, kind: str = "dial"
    ) -> None:
        """A flow meter: a "dial" in the line, or an "orifice" plate."""
        point, half = anchor(at), anchor(at).bore / 2
        if look_up("meter", kind, {"dial": False, "orifice": True}):
            for sign in 1, -1:
                ends = (point.moved(0, sign * r) for r in (0.5 * half, half + 4))
                self.line(ends, width=2.2)
        else:
            self.circle(point, half + 5, fill=PAPER)
            self.text(point, "$Q$", size=9)
        self.text(point, label, side, gap=half + 9)

    def coil(self, at: Place, label: str = "", side: str = "below") -> None:
        """A box with a zigzag, for a filter, a coil or another heat exchanger."""
        z, half = spot(at), max(anchor(at).bore / 2 + 3, 11)
        self.box(z - complex(8, half), z + complex(8, half), fill=PAPER)
        zigzag = (complex(4 * (-1) ** n, (half - 3) * (n / 2 - 1)) for n in range(5))
        self.line([z + point for point in zigzag], width=0.8)
        self.text(z, label, side, gap=12 if side in ("left", "right") else half + 4)

    def vessel(self, at: Place, label: str = "", side: str = "above") -> None:
        """An expansion vessel on top of a pipe, with gas above its liquid."""
        foot = anchor(at) + (0, anchor(at).bore / 2)
        centre = spot(foot) + 19j
        self.pipe([foot, centre - 9j], 4)
        self.circle(centre, 11, fill=PAPER, edge=None)
        self.shape(arc(centre, 11, 180, 360), fill=WATER, edge=BLUE, width=0.8)
        self.circle(centre, 11, width=1.5)
        self.text(centre, label, side, gap=14)

    def air_valve(self, at: Place, label: str = "", side: str = "above") -> None:
        """An air valve on top of a pipe."""
        foot = spot(at) + 0.5j * anchor(at).bore
        self.line([foot, foot + 6j], width=2)
        self.circle(foot + 10j, 4.5, fill=PAPER)
        self.text(foot + 10j, label, side, gap=8)

    def gauge(
        self, at: Place, label: str = "", side: str = "above", *, reading: float = 0.6
    ) -> None:
        """A pressure gauge on a pipe's upper wall; `reading` is from 0 to 1."""
        point = anchor(at)
        up = normal(heading(point), None)
        foot = spot(point) + up * point.bore / 2
        dial = foot + 15 * up
        self.line([foot, dial], width=1.5)
        self.circle(dial, 8, fill=PAPER)
        needle = cmath.rect(6.5, 3.93 - 4.71 * min(max(reading, 0), 1))
        self.line([dial, dial + needle], width=1)
        self.dot(dial, radius=1.3)
        self.text(dial, label, side, gap=11)

    def piezometer(
        self, at: Place, level: float, top: float | None = None, *, fill: str = WATER
    ) -> None:
        """An open tube on a pipe, with liquid to y = `level` and glass to `top`."""
        foot = anchor(at).wall("above")
        level = max(level, foot.y)
        top = level + 10 if top is None else top
        self.box(foot + (-2.5, -1.5), (foot.x + 2.5, level), fill=fill, edge=None)
        self.line(
            [(foot.x - 2.5, level), (foot.x + 2.5, level)], colour=BLUE, width=1.5
        )
        for x in foot.x - 2.5, foot.x + 2.5:
            self.line([(x, foot.y), (x, top)], width=0.8)

    def manometer(
        self,
        one: Place,
        other: Place,
        bend: float,
        levels: tuple[float, float],
        *,
        liquid: str = GREY,
        fill: str | tuple[str, str] = WATER,
    ) -> None:
        """A U-tube from two tappings to its `bend`, a y below or above them both.

        `liquid` fills the bend as far as the two `levels`: mercury is GREY, and air
        PAPER. `fill` is what is in the limbs beyond it, or in each.
        """
        side = "below" if bend < spot(one).imag else "above"
        a, b = (anchor(end).wall(side) for end in (one, other))
        turns = [(a.x, bend), (b.x, bend)]
        ends = [(a.x, levels[0]), (b.x, levels[1])]
        fills = (fill, fill) if isinstance(fill, str) else fill
        for foot, end, own in zip((a, b), ends, fills, strict=True):
            self.pipe([foot, end], 5, fill=own)
        axis, _ = rounded(spots([ends[0], *turns, ends[1]]), [5] * 4, 8)
        left, right = (offset(axis, [gap] * len(axis)) for gap in (2.5, -2.5))
        self.shape([*left, *right[::-1]], fill=liquid)

    def profile(
        self, at: Place, speed: Callable[[float], float], *, arrows: int = 7
    ) -> None:
        """A velocity profile across a pipe. `speed(s)` is a length in points.

        s runs from -1 at one wall, through 0 on the axis, to 1 at the other.
        """
        point = anchor(at)

        def tip(s: float, share: float = 1) -> Place:
            return point.moved(share * speed(s), s * point.bore / 2)

        across = [-cmath.cos(n * cmath.pi / 32).real for n in range(33)]
        self.line([tip(-1, 0), tip(1, 0)], colour=BLUE, width=0.6)
        self.line(map(tip, across), colour=BLUE, width=1.5)
        for n in range(1, arrows + 1):
            s = 2 * n / (arrows + 1) - 1
            self.arrow(tip(s, 0), tip(s), colour=BLUE, width=0.6)

    def link(
        self,
        points: Iterable[Place],
        label: str = "",
        side: str | None = None,
        *,
        flow: float = 0,
        width: float = 2,
    ) -> Centreline:
        """A pipe of a network, in plan. The sign of `flow` turns an arrowhead on it."""
        path = spots(points)
        self.line(path, colour=BLUE, width=width)
        a, b = max(pairwise(path), key=lambda leg: abs(leg[1] - leg[0]))
        if flow:
            step = unit((b - a) * flow) * 5
            self._head((a + b) / 2 - step, (a + b) / 2 + step, BLUE, 3)
        self._letter((a + b) / 2, label, normal(b - a, side), INK, gap=6)
        return Centreline(path, [width] * len(path))

    def node(self, at: Place, name: str = "", *, source: bool = False) -> None:
        """A junction of a network with its short name, or a square for a `source`."""
        z = spot(at)
        if source:
            self.box(z - 10 - 10j, z + 10 + 10j, fill=WATER, width=1.5)
        elif name:
            self.circle(z, 8.5, fill=PAPER)
        else:
            self.dot(z, radius=3)
        self.text(z, name)

    def _casing(self, at: Place, label: str, side: str) -> tuple[complex, float]:
        z, radius = spot(at), anchor(at).bore / 2 + 9
        if stands := abs(heading(at).imag) < 0.5:
            base = [z - 0.4 * radius, z + 0.4 * radius]
            base += [z + radius * (s - 1.35j) for s in (0.9, -0.9)]
            self.shape(base, fill=METAL, width=0.8)
        self.circle(z, radius, fill=PAPER, width=1.5)
        reach = 1.35 if stands and "below" in side else 1
        self.text(z, label, side, gap=reach * radius + 4)
        return z, radius


_VALVES = "gate", "globe", "closed", "check", "control"
_CORNERS = (-1, 1), (1, 1), (1, -1), (-1, -1)
_FIVE = 0, 0.25, 0.5, 0.75, 1
