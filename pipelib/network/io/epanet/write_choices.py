"""The units and the one head loss formula in which a network is saved."""

import numpy as np

from pipelib._base.checks import Array, caution, hushed
from pipelib._base.quantities import GRAVITY
from pipelib.laws import HazenWilliams, Law, Manning
from pipelib.network import store
from pipelib.network.controls import pressure_controls
from pipelib.network.data import NetworkData
from pipelib.network.io.epanet.laws import EpanetDarcyWeisbach, epanet_law
from pipelib.network.io.epanet.origin import Origin
from pipelib.network.io.epanet.units import Units
from pipelib.network.solving import solve
from pipelib.network.steady.losses import Losses, plain_curve
from pipelib.network.store import named
from pipelib.pumps.curves import ConstantPower
from pipelib.pumps.pump import rating_of


def choose_units(data: NetworkData, origin: Origin | None, flows: str) -> Units:
    """The file's own or `flows`, unless some version of EPANET would misread those."""
    relative = float(data.fluid.density or 1000) / 1000
    water = abs(relative - 1) < 0.01
    units = origin.units if origin else Units(flows, None, 1.0 if water else relative)
    powered = [
        link
        for link, pump in data.pumps.items()
        if isinstance(plain_curve(rating_of(pump).curve, 1)[0], ConstantPower)
    ]
    if powered and units.metric:
        problem = f"pump {data.links.ids[powered[0]]!r} has constant power"
        if origin and origin.has_power:
            caution(
                f"{problem}, saved in kilowatts as it was read; EPANET 2.3.5 gives "
                "such a pump 1.341 times its head, and 2.2 reads it rightly"
            )
        else:
            caution(
                f"{problem}, which EPANET 2.3 misreads in kilowatts, so the file is in "
                "feet, GPM and psi"
            )
            return Units("GPM", None, units.specific_gravity)
    if not _has_pressures(data):
        return units
    # Before 2.3, EPANET took psi with US flows, and otherwise metres or kPa.
    known = ("METERS", "METRES", "KPA") if units.metric else ("PSI",)
    if units.pressure_name not in (None, *known):
        caution(
            f"EPANET 2.2 misreads pressures in {units.pressure_name} with flows in "
            f"{units.flow_name}, so they are saved in {known[0]}"
        )
        return Units(units.flow_name, None, units.specific_gravity)
    if not origin and units.metric and not water and not data.nodes["emitter"].any():
        return Units("LPS", "KPA", relative)  # its metres were metres of water
    return units


def _has_pressures(data: NetworkData) -> bool:
    return bool(
        np.isin(data.links["kind"], [store.PRV, store.PSV, store.PBV]).any()
        or data.demand_model
        or pressure_controls(data)
        or any(t.variable == "pressure" for rule in data.rules for t in rule.premises)
    )


def choose_formula(data: NetworkData, units: Units) -> tuple[str, Array]:
    """EPANET's one formula for all the pipes, and each pipe's roughness in it."""
    links = data.links
    laws = [data.laws[i] for i in np.unique(links["law"]) if i >= 0] or [data.law]
    if data.gravity != GRAVITY:
        caution(f"EPANET has its own gravity, not {data.gravity:g} m/s²")
    if len(viscous := np.flatnonzero(links["fitting_k1"])):
        caution(
            f"EPANET's K is constant, so the fittings in {named(links, viscous)} "
            "are saved with their K for fully turbulent flow"
        )
    for formula, kind in (("H-W", HazenWilliams), ("C-M", Manning)):
        if all(isinstance(law, kind) for law in laws):
            return formula, links["coefficient"]
    names = " and ".join(sorted({repr(law.name) for law in laws}))
    if all(law.needs_roughness for law in laws):
        if not all(map(_is_swamee_jain, laws)):
            caution(
                f"EPANET lacks the law {names} and will use Swamee-Jain, so its "
                "losses will differ"
            )
        return "D-W", np.maximum(links["roughness"] / units.roughness, 1e-9)
    caution(
        f"EPANET cannot use {names} in one network, so each pipe is saved with the "
        "Hazen-Williams C that gives the same loss at its present flow"
    )
    return "H-W", _equivalent_c(data, units)


def _equivalent_c(data: NetworkData, units: Units) -> Array:
    links = data.links
    flow = Losses(data, None, len(links)).typical_flow
    with hushed(Warning), np.errstate(all="ignore"):
        try:
            solved = abs(solve(data, "newton", None, 1e-6, None, {}).flow)
            flow = np.where(solved > 1e-6 * flow, solved, flow)
        except ValueError:
            pass  # an unfinished network is saved too, matched at a typical speed
    walls = np.full(len(links), np.nan)
    unit_c = epanet_law("H-W", units).having(1.0)
    for place, law in enumerate(data.laws):
        own = links["law"] == place
        pipe = flow[own], links["diameter"][own], 1.0, links["roughness"][own]
        rest = data.viscosity, data.gravity
        loss = law.having(links["coefficient"][own]).loss(*pipe, *rest)
        walls[own] = (unit_c.loss(*pipe, *rest) / loss) ** (
            1 / HazenWilliams.flow_exponent
        )
    return walls


def _is_swamee_jain(law: Law) -> bool:
    return isinstance(law, EpanetDarcyWeisbach) or law.name == "swamee-jain"
