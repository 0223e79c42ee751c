"""A solved network: its results by id, and as tables."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from pipelib._base.display import in_us_units
from pipelib._base.table import Table, UnitHeading
from pipelib.network.data import NetworkData
from pipelib.network.map import Map, draw
from pipelib.network.state import STATUSES, SteadyState
from pipelib.network.store import LINK_KINDS, NODE_KINDS, ById, Store


class Solution:
    """The steady state of a network, from `Network.solve`. Print it for its tables.

    Results are read like dictionaries, by id: `solution.head["J1"]`. `history` gives
    each iteration's `flow_change` and `head_error`. `iterations` holds Hardy Cross's
    tables; Newton's method has none.
    """

    def __init__(self, state: SteadyState, wrap: Callable[[NetworkData], Any]) -> None:
        self.method, self._wrap = state.method, wrap
        self.history, self.iterations = tuple(state.history), tuple(state.iterations)
        self._state = state
        self._nodes, self._links = state.data.nodes, state.data.links
        self._results: dict[str, Mapping[str, Any]] = {}

    @cached_property
    def network(self) -> Any:
        """A copy of the `Network` as it was solved, after its controls had acted."""
        return self._wrap(self._state.data.copy())

    @property
    def head(self) -> Mapping[str, Any]:
        """The head at each node, m: its elevation plus its pressure head."""
        return self._by_id(self._nodes, "head", "m")

    @property
    def pressure_head(self) -> Mapping[str, Any]:
        """p/ρg at each node, m above atmospheric."""
        return self._by_id(self._nodes, "pressure_head", "m")

    @property
    def demand(self) -> Mapping[str, Any]:
        """What leaves the network at each node, m³/s; negative where it is fed."""
        return self._by_id(self._nodes, "demand", "m**3/s")

    @property
    def flow(self) -> Mapping[str, Any]:
        """The flow in each link, m³/s, positive from its start to its end."""
        return self._by_id(self._links, "flow", "m**3/s")

    @property
    def velocity(self) -> Mapping[str, Any]:
        """The mean velocity in each link, m/s, signed as the flow; NaN in a pump."""
        return self._by_id(self._links, "velocity", "m/s")

    @property
    def head_loss(self) -> Mapping[str, Any]:
        """The fall in head from a link's start to its end, m; negative in a pump."""
        return self._by_id(self._links, "head_loss", "m")

    @property
    def status(self) -> Mapping[str, str]:
        """By link: "open", "closed", or "active" for a valve that is regulating."""
        if "status" not in self._results:
            words = [STATUSES[status] for status in self._state.status.tolist()]
            self._results["status"] = ById(self._links, words)
        return self._results["status"]

    @property
    def shut_in(self) -> tuple[str, ...]:
        """The nodes that closed links cut off. Nothing determines their heads.

        Each is given the mean of the heads beyond those links, as EPANET gives it.
        """
        return tuple(self._nodes.ids[i] for i in np.flatnonzero(self._state.shut_in))

    def node_table(self) -> Table:
        """A row for each node, to print or display."""
        unknown = np.where(self._state.shut_in, np.nan, 0)
        data, above = self._state.data, self._state.array("pressure_head") + unknown
        columns = {
            "Node": self._nodes.ids,
            "Kind": [NODE_KINDS[kind] for kind in self._nodes["kind"].tolist()],
            UnitHeading("Elevation", "m"): self._nodes["elevation"],
            UnitHeading("Demand", "L/s"): 1000 * self._state.array("demand"),
            UnitHeading("Head", "m"): self._state.head + unknown,
            UnitHeading("Pressure head", "m"): above,
        }
        if in_us_units() and data.fluid.density:  # US practice quotes psi, not feet
            weight = data.fluid.density * data.gravity / 1000
            columns[UnitHeading("Pressure", "kPa")] = weight * above
        return Table(columns)

    def link_table(self) -> Table:
        """A row for each link, to print or display."""
        links, names, shut_in = self._links, self._nodes.ids, self._state.shut_in
        unknown = shut_in[links["start"]] != shut_in[links["end"]]
        head_loss = np.where(unknown, np.nan, self._state.array("head_loss"))
        columns = {
            "Link": links.ids,
            "Kind": [LINK_KINDS[kind] for kind in links["kind"].tolist()],
            "From": [names[node] for node in links["start"].tolist()],
            "To": [names[node] for node in links["end"].tolist()],
            UnitHeading("Flow", "L/s"): 1000 * self._state.flow,
            UnitHeading("Velocity", "m/s"): self._state.array("velocity"),
            UnitHeading("Head loss", "m"): head_loss,
            "Status": list(self.status.values()),
        }
        if not links["kind"].any():
            del columns["Kind"]
        if not self._state.status.any():
            del columns["Status"]
        return Table(columns)

    def node_frame(self) -> Any:
        """A pandas data frame of `head`, `pressure_head` and `demand`, in SI, by id."""
        return self._frame(self._nodes, ("head", "pressure_head", "demand"))

    def link_frame(self) -> Any:
        """The same, of `flow`, `velocity`, `head_loss` and `status`."""
        frame = self._frame(self._links, ("flow", "velocity", "head_loss"))
        return frame.assign(status=list(self.status.values()))

    def map(self, colour: str = "pressure_head") -> Map:
        """The network drawn, and coloured by "pressure_head", "head" or "velocity".

        It shows itself in a notebook; `.save(path)` writes an SVG file. A network
        without coordinates is laid out automatically.
        """
        return draw(self._state, colour)

    def __str__(self) -> str:
        return f"{self.node_table()}\n\n{self.link_table()}"

    def __repr__(self) -> str:
        return f"{self.node_table()!r}\n\n{self.link_table()!r}"

    def _repr_html_(self) -> str:
        return self.node_table()._repr_html_() + self.link_table()._repr_html_()

    def _by_id(self, rows: Store, name: str, unit: str) -> Mapping[str, Any]:
        if name not in self._results:
            values = self._state.array(name).tolist()
            if quantity := self._state.data.quantity:
                values = [quantity(value, unit) for value in values]
            self._results[name] = ById(rows, values)
        return self._results[name]

    def _frame(self, rows: Store, names: tuple[str, ...]) -> Any:
        pandas = pandas_or("node_table() and link_table()")
        columns = {name: self._state.array(name) for name in names}
        return pandas.DataFrame(columns, pandas.Index(rows.ids, name=rows.what))


def pandas_or(instead: str) -> Any:
    """The pandas module, or an error that says what to use without it."""
    try:
        import pandas
    except ImportError:
        raise ImportError(
            f"a data frame needs pandas: pip install pandas. Without it, use {instead}"
        ) from None
    return pandas
