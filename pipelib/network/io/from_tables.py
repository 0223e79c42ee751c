"""A network from a table of pipes and a table of nodes."""

import math
import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from pipelib._base.checks import about, caution, look_up
from pipelib._files.headers import Column, MissingColumn
from pipelib._files.loading import load
from pipelib._files.reader import FileTable, read_table
from pipelib._files.sheets import Book
from pipelib._files.sources import Source
from pipelib.laws import FixedFriction, HazenWilliams, Law, Manning
from pipelib.network import editing, store
from pipelib.network.data import NetworkData

Row = dict[str, Any]

OTHER_NAMES = {
    "pipe": "pipe, pipe id, pipe no, pipe name, link, link id, name, no, 관로",
    "from": "from node, start, start node, node 1, upstream node, 시점",
    "to": "to node, end, end node, node 2, downstream node, 종점",
    "length": "L, pipe length, 길이, 연장",
    "diameter": "D, bore, dia, pipe diameter, inside diameter, internal diameter, 관경",
    "roughness": "ks, k, e, ε, epsilon, absolute roughness, 조도",
    "C": "Hazen-Williams, Hazen-Williams C, HW C, C HW, C factor",
    "n": "Manning, Manning n, Manning's n",
    "f": "friction factor, Darcy f, Darcy friction factor, λ",
    "K": "minor loss, minor loss coefficient, loss coefficient, KL, sum K, ΣK",
    "status": "initial status",
    "node": "node, node id, node no, node name, junction, name, no, 절점",
    "demand": "base demand, outflow, draw-off, consumption, Q, 수요량",
    "head": "fixed head, total head, water level, H, 수두",
    "elevation": "elev, ground, ground level, z, 표고",
    "x": "x coordinate, x coord, easting",
    "y": "y coordinate, y coord, northing",
}
SYNONYMS = {
    "K": "K total, total K, K tot, K sum, sum of K, K minor, minor K, K fittings, "
    "fittings K, K factor, K value, K loss, minor losses, minor loss K, local loss, "
    "local losses, local loss coefficient, minor loss coeff, loss coeff, zeta, "
    "sum zeta, ζ, Σζ, ξ, Σξ",
    "status": "pipe status, link status, open/closed",
    "demand": "nodal demand, node demand, water demand, withdrawal, offtake",
    "elevation": "altitude, ground elevation, node elevation, elevation z, 지반고",
}
# These may be a tank's depth, a chainage or a pipe's condition, so they are announced.
GUESSES = {"K": "Km", "status": "state", "elevation": "height, level, EL, RL"}
STATUSES: dict[str, Row] = {
    "open": {},
    "closed": {"closed": True},
    "CV": {"check_valve": True},
    "check valve": {"check_valve": True},
}
ALIASES = {name: others.split(", ") for name, others in OTHER_NAMES.items()}


def _optional(name: str, kind: str, unit: str | None = None) -> Column:
    return Column(
        name,
        kind,
        ALIASES[name],
        required=False,
        blanks=True,
        default_unit=unit,
        synonyms=SYNONYMS[name].split(", ") if name in SYNONYMS else (),
        guesses=GUESSES[name].split(", ") if name in GUESSES else (),
        choices=list(STATUSES) if name == "status" else (),
    )


PIPES = [
    Column("id", "text", ALIASES["pipe"]),
    *(Column(name, "text", ALIASES[name]) for name in ("from", "to")),
    *(Column(name, "length", ALIASES[name]) for name in ("length", "diameter")),
    _optional("roughness", "length"),
    *(_optional(name, "number") for name in ("C", "n", "f", "K")),
    _optional("status", "text"),
]
NODES = [
    Column("id", "text", ALIASES["node"]),
    _optional("demand", "flow"),
    *(_optional(name, "length") for name in ("head", "elevation")),
    *(_optional(name, "length", "m") for name in ("x", "y")),
]
COEFFICIENTS: dict[str, Callable[[float], Law]] = {
    "C": HazenWilliams,
    "n": Manning,
    "f": FixedFriction,
}
WALLS = ("roughness", *COEFFICIENTS)


def read_tables(
    pipes: Source | Book,
    nodes: Source | None = None,
    encoding: str | None = None,
    *,
    decimal: str | None = None,
    sheet: str | None = None,
    nodes_sheet: str | None = None,
) -> NetworkData:
    """The network in two tables. Without `nodes`, `pipes` is a workbook with both."""
    book = load(pipes, encoding=encoding)
    pipe_table = read_table(
        book, PIPES, sheet=sheet, prefer="pipes", any_of=WALLS, decimal=decimal
    )
    if nodes is None and pipe_table.sheet.separator:
        raise ValueError(
            f"{book.name} lists only pipes; give the table of nodes too, with "
            "--nodes FILE or read_network(pipes, nodes=FILE)"
        )
    others = book if nodes is None else load(nodes, encoding=encoding)
    try:
        node_table = read_table(
            others,
            NODES,
            sheet=nodes_sheet,
            prefer="nodes",
            any_of=("head",),
            decimal=decimal,
            chooser="nodes_sheet",
        )
    except MissingColumn as error:
        raise MissingColumn(
            f"{error}. A table of nodes needs 'id' and 'head (m)', which is filled in "
            "where the head is fixed, and usually has 'demand (L/s)'"
        ) from None
    for page in book.sheets + (others.sheets if nodes is not None else []):
        unused = page not in (pipe_table.sheet, node_table.sheet)
        if unused and re.search("(?i)pump|valve|tank|reservoir|demand", page.title):
            message = "is not read: tables give only pipes and nodes"
            caution(f"{page.file}: the sheet {page.title!r} {message}")
    network = NetworkData()
    _add_nodes(network, node_table)
    _add_pipes(network, pipe_table)
    return network


def _add_nodes(network: NetworkData, table: FileTable) -> None:
    rows = list(_rows(table, "node"))
    sources = {id for _, id, row in rows if "head" in row}
    fixed = len(sources)
    if not fixed:
        raise ValueError(
            f"{table.source}: no node has a head; give the head of at least one, such "
            "as the level of the reservoir that feeds the network"
        )
    # A lone source may state its supply, as a negative demand that balances the rest.
    demands = [row.get("demand", 0) for _, _, row in rows]
    balanced = fixed == 1 and abs(sum(demands)) <= 1e-3 * max(map(abs, demands))
    for where, id, row in rows:
        with about(where):
            if "head" not in row:
                editing.add_node(network, id, store.JUNCTION, row)
                continue
            if row.pop("demand", 0) and not balanced:
                raise ValueError(
                    f"node {id!r} has both a head and a demand. Where the head is "
                    "fixed the flow is a result, so leave one of the two blank"
                )
            head = row.pop("head")
            ground = row.pop("elevation", head)
            if ground < head:
                tank = {"elevation": ground, "level": head - ground, "min_level": 0}
                editing.add_node(network, id, store.TANK, tank | row)
            else:
                editing.add_node(network, id, store.RESERVOIR, {"head": head} | row)
            if ground > head + 1e-9:
                caution(
                    f"{where}: node {id!r} has its head, {head:g} m, below its "
                    f"elevation, {ground:g} m; a head is a level above the datum, not "
                    "a pressure"
                )
    junctions = [(where, id, row) for where, id, row in rows if id not in sources]
    level = [(where, id) for where, id, row in junctions if "elevation" not in row]
    if 0 < len(level) < len(junctions):  # as when merged cells are saved as CSV
        (where, id), more = level[0], f" and {len(level) - 1} more" * bool(level[1:])
        message = f"the elevation of node {id!r}{more} is blank, and is taken as 0"
        caution(f"{where}: {message}")
    if "demand" not in table and fixed == 1:
        message = "there is no column 'demand' and only one head, so nothing flows"
        caution(f"{table.source}: {message}")


def _add_pipes(network: NetworkData, table: FileTable) -> None:
    law = cache(lambda name, value: COEFFICIENTS[name](value))
    for where, id, row in _rows(table, "pipe"):
        with about(f"{where}: pipe {id!r}"):
            walls = [name for name in WALLS if name in row]
            if len(walls) != 1:
                has = " and ".join(walls) or "none"
                raise ValueError(f"give one of roughness, C, n and f; it has {has}")
            if walls[0] in COEFFICIENTS:
                row["law"] = law(walls[0], row.pop(walls[0]))
            status = row.pop("status", "").strip("-") or "open"
            row |= look_up("status", status, STATUSES)
        with about(where):
            start, end, k = row.pop("from"), row.pop("to"), row.pop("K", 0)
            given = {"law": None, "minor_loss": k} | row
            editing.add_link(network, id, store.PIPE, start, end, given)


def _rows(table: FileTable, what: str) -> Iterator[tuple[str, str, Row]]:
    """Each row's place in the file, its id, and its other cells that are not blank."""
    lines: dict[str, int] = {}
    for place, id in enumerate(table["id"]):
        where = table.where(place)
        if id in lines:
            first = table.where(lines[id]).rpartition(", ")[2]
            raise ValueError(f"{where}: there is already a {what} {id!r}, in {first}")
        lines[id] = place
        row: Row = {}
        for name, column in table.columns.items():
            if isinstance(cell := column[place], str):
                row[name] = cell
            elif not math.isnan(cell):
                row[name] = float(cell)
        yield where, row.pop("id"), row
