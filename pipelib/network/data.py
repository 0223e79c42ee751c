"""A network as plain data: what the solvers, readers and writers work on."""

from typing import Protocol

import numpy as np

from pipelib._base.arguments import single, single_argument
from pipelib._base.checks import Array
from pipelib._base.quantities import GRAVITY, quantity_type
from pipelib.fittings import Fitting
from pipelib.fluid import WATER, Fluid, checked_with
from pipelib.laws import Law, get_law
from pipelib.laws.empirical import CoefficientLaw
from pipelib.network import store
from pipelib.network.records import (
    Demand,
    LinkControl,
    Remarks,
    Rule,
    TankShape,
    Tariff,
    Times,
)
from pipelib.network.store import Store
from pipelib.pumps import Pump

CHANGEABLE = {Store, list, dict, set}


class FileRemains(Protocol):
    """What a file held that only its reader and writer understand. Never changed."""

    flat_tanks: dict[str, list[float]]  # of no diameter, so read as reservoirs

    def remarks(self, what: str, id: str) -> Remarks:
        """For a "node" or a "link"."""

    def mentions(self, what: str, id: str) -> list[str]:
        """In words, each thing here that would go if the node or link went."""


class NetworkData:
    """All that is known of a network, in SI numbers. `editing` changes it safely."""

    specific_weight: float | None = None  # N/m³, where a file's program has its own ρg
    # The (daily, time) of controls and rules that it rounds down to a second earlier.
    early: frozenset[tuple[bool, int]] = frozenset()

    def __init__(
        self,
        law: str | Law = "colebrook",
        fluid: Fluid = WATER,
        gravity: float = GRAVITY,
    ) -> None:
        checked_with(fluid)
        self.law, self.fluid = get_law(law), fluid
        self.viscosity = single("viscosity", fluid.kinematic_viscosity, "m**2/s")
        self.gravity = single_argument("gravity", gravity)
        self.quantity = quantity_type(fluid, gravity)
        self.nodes = Store("node", store.NODE_COLUMNS)
        self.links = Store("link", store.LINK_COLUMNS)
        self.laws: list[Law] = []  # the coefficients are kept pipe by pipe
        # What only a few links have, by row.
        self.pumps: dict[int, Pump] = {}
        self.curves: dict[int, tuple[Array, Array]] = {}
        self.fittings: dict[int, tuple[Fitting, ...]] = {}
        # What only a few nodes or links have, by id.
        self.categories: dict[str, tuple[Demand, ...]] = {}  # where one is not enough
        self.shapes: dict[str, TankShape] = {}
        self.speed_patterns: dict[str, str] = {}
        self.tariffs: dict[str, Tariff] = {}
        self.wishes: dict[str, tuple[str, ...]] = {}  # changes that a control may undo
        self.title = ""
        self.demand_model: tuple[float, float, float] | None = None
        self.emitter_exponent, self.emitter_backflow = 0.5, True
        self.times, self.tariff = Times(), Tariff()
        self.patterns: dict[str, tuple[float, ...]] = {}
        self.default_pattern = store.STEADY  # for a demand whose pattern is None
        self.demand_multiplier = 1.0
        self.controls: list[LinkControl] = []
        self.rules: list[Rule] = []
        # To give the answers of the program that a file was made for.
        self.minor_loss_gravity: float | None = None  # the g in K V²/2g
        self.as_epanet = False  # it may rely on EPANET's habits, as in `steady.ties`
        self.source: FileRemains | None = None
        self.dropped: set[tuple[str, str]] = set()  # what no longer counts in that

    def copy(self) -> "NetworkData":
        """A twin that can be changed without changing this one."""
        twin = NetworkData.__new__(NetworkData)
        twin.__dict__ = {
            name: value.copy() if type(value) in CHANGEABLE else value
            for name, value in vars(self).items()
        }
        return twin

    def factor(self, pattern: str | None, time: int = 0) -> float:
        """A pattern's multiplier at a time. None stands for the default pattern."""
        factors = self.patterns.get(
            self.default_pattern if pattern is None else pattern
        )
        if not factors:
            return 1.0
        period = (time + self.times.pattern_start) // self.times.pattern_step
        return factors[period % len(factors)]

    def shape(self, tank: str) -> TankShape:
        return self.shapes.get(tank) or TankShape()

    def remarks(self, what: str, id: str) -> Remarks:
        if self.source and (what, id) not in self.dropped:
            return self.source.remarks(what, id)
        return Remarks()

    def list_law(self, law: Law) -> tuple[int, float]:
        """A law's place in the list, shared whatever its coefficient, and that."""
        coefficient = np.nan
        if isinstance(law, CoefficientLaw):
            coefficient = single("the law's coefficient", law.coefficient, "")
            law = law.having(1.0)
        if law not in self.laws:
            self.laws.append(law)
        return self.laws.index(law), coefficient
