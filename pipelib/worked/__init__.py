"""Any one-pipe problem, solved a step at a time."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from pipelib import pipe
from pipelib._base.arguments import UNITS
from pipelib._base.checks import hushed
from pipelib._base.display import GPM, HORSEPOWER, INCH, PSI, displayed, in_us_units
from pipelib._base.quantities import to_si
from pipelib.fluid import MOST_EXPANSION, share_of_pressure, single_fluid
from pipelib.laws import get_law, regime_index
from pipelib.laws.base import REGIMES, ChartLaw, Law, reynolds_of
from pipelib.worked.design import diameter_steps, flow_steps, head_given
from pipelib.worked.friction import Symbols, loss_steps
from pipelib.worked.solution import Scribe, WorkedSolution
from pipelib.worked.terms import symbol

__all__ = ["worked_solution"]

PROBLEMS: dict[Any, tuple[str, str]] = {
    pipe.head_loss: ("The head loss", "m"),
    pipe.pressure_drop: ("The pressure drop", "Pa"),
    pipe.required_power: ("Problem A: the power", "W"),
    pipe.delivered_flow: ("Problem B: the discharge", "m**3/s"),
    pipe.required_diameter: ("Problem C: the diameter", "m"),
}
SYMBOLS = {  # argument: its key among the knowns, its LaTeX and its unit
    "flow": ("Q", "Q", "m³/s"),
    "diameter": ("D", "D", "m"),
    "length": ("L", "L", "m"),
    "roughness": ("k_s", "k_s", "m"),
    "available_head": ("H", r"\Delta H", "m"),
    "power": ("P", "P", "W"),
    "minor_loss": ("K_L", r"\Sigma K_L", ""),
    "gravity": ("g", "g", "m/s²"),
    "viscosity": ("nu", r"\nu", "m²/s"),
    "density": ("rho", r"\rho", "kg/m³"),
}
CUSTOMARY = {  # the SI unit of an answer: its symbol, and its usual US unit and size
    "Pa": (r"\Delta p", "psi", PSI),
    "W": ("P", "hp", HORSEPOWER),
    "m**3/s": ("Q", "gpm", GPM),
    "m": ("D", "in", INCH),
}


def worked_solution(function: Callable[..., Any], /, **given: Any) -> WorkedSolution:
    """Solve `function(**given)` as a student would, to hold against a hand calculation.

    `function` is `head_loss`, `pressure_drop`, `required_power`, `delivered_flow` or
    `required_diameter`, and the arguments are single values. The steps give the design
    number, the regime, the formula, the values put into it and a check. They are in
    SI, or after `display_units("US")` in feet, slugs and seconds.

    >>> from pipelib import delivered_flow
    >>> solution = worked_solution(delivered_flow, diameter=0.15, length=2000,
    ...                            roughness=1e-4, available_head=20)
    >>> solution.regime, round(solution.answer, 4)
    ('transitional turbulent', 0.0216)
    """
    if function not in list(PROBLEMS):
        known_names = ", ".join(f"pipelib.{problem.__name__}" for problem in PROBLEMS)
        raise ValueError(f"the first argument must be one of {known_names}")
    title, unit = PROBLEMS[function]
    answer = function(**given)
    value = to_si(answer, unit, "answer")
    if np.ndim(value) or np.isnan(value):
        raise ValueError("a worked solution needs one number for each argument")

    call = inspect.signature(function).bind(**given)
    call.apply_defaults()
    given = call.arguments
    law, fluid = get_law(given.pop("law")), single_fluid(given.pop("fluid"))
    if not law.needs_roughness:
        del given["roughness"]
    si = {name: float(to_si(item, UNITS[name], name)) for name, item in given.items()}
    si |= {"viscosity": fluid.kinematic_viscosity, "density": fluid.density}

    solution = WorkedSolution(f"{title}, by {law.name}", answer)
    page = Scribe(solution.steps)
    flow = si.get("flow", value)
    if flow == 0:
        page.say("Nothing flows, so no head is lost and the answer is zero.")
        return solution
    if flow < 0:
        page.say(
            "The flow is backwards. Work from the outlet to the inlet, changing the "
            "sign of the flow, the fall and the loss."
        )
        si |= {name: -si[name] for name in ("flow", "available_head") if name in si}
    known = {
        key: symbol(latex, si[name] / displayed(its_unit)[1])
        for name, (key, latex, its_unit) in SYMBOLS.items()
        if si.get(name) is not None
    }
    if in_us_units():
        page.say("Put what is known in feet, slugs and seconds.")
        for key, latex, its_unit in SYMBOLS.values():
            if known.get(key):
                page.let(latex, known[key].value, its_unit)

    diameter = si.get("diameter", value)
    re = float(reynolds_of(flow, diameter, si["viscosity"]))
    if function in (pipe.delivered_flow, pipe.required_diameter):
        loss = _backwards(page, law, known, re)
    else:
        loss = _forwards(page, law, known, si, in_pressure=unit == "Pa")
    if in_us_units() and function is not pipe.head_loss:
        name, usual, size = CUSTOMARY[unit]
        page.say("Give the answer in its usual unit.")
        page.let(name, value / size, usual)
    loss *= displayed("m")[1]
    if (share := share_of_pressure(fluid, loss, si["gravity"])) > MOST_EXPANSION:
        page.say(
            f"The loss is {100 * share:.0f} % of the gas's absolute pressure, so its "
            "density is not constant, as this working assumes. Use pipelib.gas."
        )
    solution.reynolds, solution.friction_factor = re, known["f"].value
    if isinstance(law, ChartLaw):
        regime = regime_index(law, re, si["roughness"] / diameter)
        solution.regime = REGIMES[int(regime)]
    return solution


def _forwards(
    page: Scribe, law: Law, known: Symbols, si: dict[str, float], in_pressure: bool
) -> float:
    loss = loss_steps(page, law, known, "Find the velocity and the Reynolds number.")
    if in_pressure:
        page.say("Turn the head into a pressure.")
        page.let(r"\Delta p", known["rho"] * known["g"] * loss, "Pa")
    if "H" in known:
        page.say("The pump makes up what the fall does not supply.")
        lacking = loss - known["H"] if known["H"] else loss
        page.let("P", known["rho"] * known["g"] * known["Q"] * lacking, "W")

    try:
        with hushed():
            flow = pipe.delivered_flow(
                diameter=si["diameter"],
                length=si["length"],
                roughness=si.get("roughness"),
                available_head=loss.value * displayed("m")[1],
                minor_loss=si["minor_loss"],
                fluid=pipe.Fluid(kinematic_viscosity=si["viscosity"]),
                law=law,
                gravity=si["gravity"],
            )
    except ValueError as error:
        page.say(f"This cannot be checked backwards: {error}.")
        return loss.value
    verdict = _verdict(flow / si["flow"], law)
    page.say(f"Check backwards: that head should drive the given flow. {verdict}")
    page.let("Q", flow / displayed("m³/s")[1], "m³/s")
    return loss.value


def _backwards(page: Scribe, law: Law, known: Symbols, re: float) -> float:
    if "D" in known:
        known["Q"] = flow_steps(page, law.name, known, re)
    else:
        known["D"] = diameter_steps(page, law.name, known, re)
    loss = loss_steps(page, law, known, "Check by working forwards from the answer.")
    given = head_given(known)
    verdict = _verdict(loss.value / given.value, law)
    page.say(f"The head lost should equal the head on offer. {verdict}")
    page.let(r"h_\text{offered}", given, "m")
    return loss.value


def _verdict(ratio: float, law: Law) -> str:
    if abs(ratio - 1) < 1e-6:
        return "It does."
    why = ", because this law's formulas are not exact inverses"
    cause = "" if law.continuous else why
    side = "over" if ratio > 1 else "under"
    return f"It is {100 * abs(ratio - 1):.2g} % {side}{cause}."
