"""Cross-sections of ducts: their three diameters, and laminar f·Re for each shape."""

import functools
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pipelib._base import checks
from pipelib._base.checks import Array
from pipelib._base.quantities import in_units, plain, quantity_type, to_si
from pipelib.laws.base import area as round_area

GAP_CONSTANT = 26.013  # by finite elements, in tests/test_sections.py


class Section:
    """Any cross-section, from its flow area in m² and wetted perimeter in m.

    `laminar_constant` is Darcy's f times Re in laminar flow, both on the hydraulic
    diameter: 64 for a circle. Leave it out where it is unknown. Sizes may be arrays;
    if they are quantities, so are the section's lengths and area.

    >>> Section(area=0.06, perimeter=1.0).hydraulic_diameter
    0.24
    """

    def __init__(
        self,
        *,
        area: ArrayLike,
        perimeter: ArrayLike,
        laminar_constant: ArrayLike | None = None,
    ) -> None:
        self._quantity = quantity_type(area, perimeter)
        self._area = checks.positive("area", to_si(area, "m**2", "area")).copy()
        self._perimeter = _length("perimeter", perimeter).copy()
        sizes = {"area": self._area, "perimeter": self._perimeter}
        checks.same_shape(**sizes)
        circle = 0.99 * np.sqrt(4 * np.pi * self._area)  # allows for rounding
        short = "is too short to enclose the area."
        part_full = "Is there a free surface? Pipes here run full, unlike open channels"
        for least, slip in (
            (circle / 2**0.5, "Are they in m and m²?"),
            (circle, part_full),
        ):
            too_short = self._perimeter < least  # no channel beats a half circle
            checks.require(too_short, "perimeter", self._perimeter, f"{short} {slip}")
        self._constant = None
        if laminar_constant is not None:
            constant = to_si(laminar_constant, "", "laminar_constant")
            self._constant = checks.positive("laminar_constant", constant).copy()
            checks.same_shape(**sizes, laminar_constant=self._constant)

    @property
    def area(self) -> Any:
        """The flow area A, m²."""
        return self._give(self._area.copy(), "m**2")

    @property
    def perimeter(self) -> Any:
        """The wetted perimeter, m."""
        return self._give(self._perimeter.copy(), "m")

    @property
    def laminar_constant(self) -> Any:
        """Laminar f·Re on the hydraulic diameter, or None where it is unknown."""
        return None if self._constant is None else plain(self._constant.copy())

    @property
    def hydraulic_diameter(self) -> Any:
        """Four times the area over the perimeter, m."""
        return self._give(4 * self._area / self._perimeter, "m")

    @property
    def area_equivalent_diameter(self) -> Any:
        """The diameter of the circle of equal area, m (Son and Ri)."""
        return self._give(np.sqrt(4 * self._area / np.pi), "m")

    @property
    def laminar_equivalent_diameter(self) -> Any:
        """The length on which laminar f is 64/Re, m (Jones, 1976)."""
        if self._constant is None:
            raise ValueError(
                "the laminar-equivalent diameter needs the section's laminar_constant"
            )
        return self.hydraulic_diameter * plain(64 / self._constant)

    def _give(self, value: Array, unit: str) -> Any:
        return in_units(value, unit, self._quantity)

    def __repr__(self) -> str:
        return (
            f"Section(area={self.area!r}, perimeter={self.perimeter!r}, "
            f"laminar_constant={self.laminar_constant!r})"
        )


def require_section(section: Any) -> None:
    """Refuse an argument that is not a `Section`."""
    if not isinstance(section, Section):
        raise ValueError(
            f"section = {section!r} must be a Section, such as "
            "ducts.rectangle(width=0.4, height=0.2)"
        )


def circle(*, diameter: ArrayLike) -> Section:
    """A round pipe, to compare the other shapes with."""
    bore = _length("diameter", diameter)
    return _section(round_area(bore), np.pi * bore, 64, diameter)


def rectangle(*, width: ArrayLike, height: ArrayLike) -> Section:
    """A rectangle. Its f·Re, from the Fourier series, is 56.9 (square) to 96 (slot).

    >>> round(rectangle(width=0.5, height=0.1).laminar_constant, 3)
    76.282
    """
    a, b = _length("width", width), _length("height", height)
    checks.same_shape(width=a, height=b)
    ratio = np.minimum(a, b) / np.maximum(a, b)
    # The sum of tanh(nπ/2r)/n⁵ over odd n: that of 1/n⁵, less a fast remainder.
    series = (1 / np.arange(1.0, 4000, 2) ** 5).sum() - sum(
        (1 - np.tanh(n * np.pi / (2 * ratio))) / n**5 for n in (1, 3, 5, 7)
    )
    constant = 96 / ((1 + ratio) ** 2 * (1 - 192 / np.pi**5 * ratio * series))
    return _section(a * b, 2 * (a + b), constant, width, height)


def annulus(*, outer_diameter: ArrayLike, inner_diameter: ArrayLike) -> Section:
    """The ring between concentric circles. Its f·Re is 64 (no core) to 96 (thin).

    >>> round(annulus(outer_diameter=0.1, inner_diameter=0.05).laminar_constant, 2)
    95.25
    """
    outer = _length("outer_diameter", outer_diameter)
    inner = to_si(inner_diameter, "m", "inner_diameter")
    inner = checks.not_negative("inner_diameter", inner)
    checks.same_shape(outer_diameter=outer, inner_diameter=inner)
    checks.require(
        inner >= outer, "inner_diameter", inner, "must be less than outer_diameter"
    )
    ratio = inner / outer
    with np.errstate(divide="ignore"):
        log = np.log(ratio)
        exact = 64 * (1 - ratio) ** 2 / (1 + ratio**2 + (1 - ratio**2) / log)
    constant = np.where(ratio > 0.99, 96 - 1.6 * log**2, exact)  # exact loses digits
    area, perimeter = np.pi * (outer**2 - inner**2) / 4, np.pi * (outer + inner)
    return _section(area, perimeter, constant, outer_diameter, inner_diameter)


def ellipse(*, width: ArrayLike, height: ArrayLike) -> Section:
    """An ellipse with these whole axes. Its f·Re is 64 (circle) to 8π² (flat)."""
    a, b = _length("width", width) / 2, _length("height", height) / 2
    checks.same_shape(width=a, height=b)
    # Gauss's arithmetic-geometric mean gives the perimeter, doubling its digits a step.
    mean, geometric, total = a, b, (a**2 + b**2) / 2
    for step in range(10):
        total = total - 2**step * ((mean - geometric) / 2) ** 2
        mean, geometric = (mean + geometric) / 2, np.sqrt(mean * geometric)
    perimeter = 2 * np.pi * total / mean
    constant = 128 * np.pi**2 * (a**2 + b**2) / perimeter**2
    return _section(np.pi * a * b, perimeter, constant, width, height)


def triangle(*, base: ArrayLike, height: ArrayLike | None = None) -> Section:
    """An isosceles triangle; equilateral if no `height` is given.

    Its f·Re is 160/3 when equilateral and nears 48 when very sharp or very flat.
    There is no formula between, so it comes from Ritz's method: within 0.001 % for
    an apex of 10° or more, and 0.1 % for a sharper one.

    >>> round(triangle(base=0.1).laminar_constant, 3)
    53.333
    """
    half = _length("base", base) / 2
    rise = np.sqrt(3) * half if height is None else _length("height", height)
    checks.same_shape(base=half, height=rise)
    area, perimeter = half * rise, 2 * (half + np.hypot(half, rise))
    share, weight = _triangle_modes()
    stiffness = share / half[..., None] ** 2 + (1 - share) / rise[..., None] ** 2
    velocity = 2 * (weight / stiffness).sum(axis=-1)  # the mean, where ∇²u = -1
    constant = 2 * (4 * area / perimeter) ** 2 / velocity
    return _section(area, perimeter, constant, base, height)


def three_circle_gap(*, diameter: ArrayLike) -> Section:
    """The gap between three touching rods of this diameter, as in a tight bundle."""
    radius = _length("diameter", diameter) / 2
    area = (np.sqrt(3) - np.pi / 2) * radius**2
    return _section(area, np.pi * radius, GAP_CONSTANT, diameter)


@functools.cache
def _triangle_modes() -> tuple[Array, Array]:
    """Ritz's method on half a triangle, scaled to x, y ≥ 0 and x + y ≤ 1.

    The trial velocities vanish on the walls, y = 0 and x + y = 1, and use √y to follow
    the thin layer on a sharp triangle's base. They are combined into modes that stay
    independent however the triangle is stretched. Gives each mode's share of shear
    along x, and its flow squared.
    """
    legendre = np.polynomial.legendre

    def trials(x: np.ndarray, y: np.ndarray) -> np.ndarray:
        across, up = 2 * x / (1 - y) - 1, 2 * np.sqrt(y) - 1
        return (y * (1 - x - y))[:, None] * legendre.legvander2d(across, up, (8, 16))

    nodes, weights = legendre.leggauss(24)
    s, t = (grid.ravel() / 2 for grid in np.meshgrid(nodes + 1, nodes + 1))
    x, y = s * (1 - t**2), t**2
    root = np.sqrt(np.outer(weights, weights).ravel() * t * (1 - y) / 2)[:, None]
    tiny = 1e-30  # an imaginary step gives a derivative with no rounding error
    slopes = trials(x + 1j * tiny, y), trials(x, y + 1j * tiny)
    orthogonal, upper = np.linalg.qr(np.vstack([root * s.imag / tiny for s in slopes]))
    along_x = orthogonal[: len(x)]
    share, modes = np.linalg.eigh(along_x.T @ along_x)
    flow = np.linalg.solve(upper.T, (root**2 * trials(x, y)).sum(axis=0))
    return share, (flow @ modes) ** 2


def _length(name: str, value: Any) -> Array:
    return checks.positive(name, to_si(value, "m", name))


def _section(area: Any, perimeter: Any, constant: Any, *given: Any) -> Section:
    """A section that gives quantities if any of the `given` sizes was one."""
    constant = constant + 0 * area
    if quantity := quantity_type(*given):
        area = quantity(area, "m**2")
    return Section(area=area, perimeter=perimeter, laminar_constant=constant)
