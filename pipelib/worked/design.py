"""The steps from a design number to the Reynolds number of the answer."""

from collections.abc import Callable
from typing import Any

import numpy as np

from pipelib._base.arguments import ROUGHEST
from pipelib.design import envelope, tables
from pipelib.design.colebrook import F_LAMINAR_END, x_from
from pipelib.design.numbers import evaluate
from pipelib.laws import regime_index
from pipelib.laws.base import LAMINAR_END, REGIMES, TINY, TURBULENT_START
from pipelib.laws.colebrook import COLEBROOK, colebrook_terms
from pipelib.laws.yoo1995 import POWER_LAWS, L, envelope_row
from pipelib.worked.friction import Symbols, bridge_step, d_k_step, in_symbols
from pipelib.worked.solution import Scribe
from pipelib.worked.terms import Term, symbol

# Each number to the power n is proportional to f Re^n. Here are n, and Re from that
# power when f is a power law.
KINDS: dict[str, tuple[int, Callable[[Any, Any, Any], Any]]] = {
    "B": (3, envelope.from_power),
    "N": (2, envelope.from_slope),
    "E": (5, envelope.from_flow),
    "G": (5, envelope.from_flow),
}


def flow_steps(page: Scribe, law: str, known: Symbols, re: float) -> Term:
    """Problem B. `re` is the answer, which stands in for any search."""
    pump, fall = known["P"], known["H"]
    page.say("Form the design number from what is known.")
    numbers = {"B": page.let("B", evaluate("B", known))} if pump else {}
    if fall:
        drop = fall if fall.value > 0 else symbol(r"|\Delta H|", -fall.value)
        known["i"] = page.let("i" if fall.value > 0 else "|i|", drop / known["L"])
        numbers["N"] = page.let("N", evaluate("N", known))

    if len(numbers) == 1 and not known["K_L"] and law in METHODS:
        found = METHODS[law](page, *numbers.popitem(), known, re)
    else:
        found = _by_search(page, re)
    page.say("Turn the Reynolds number into the discharge.")
    return page.let("Q", np.pi * known["D"] * known["nu"] * found / 4, "m³/s")


def diameter_steps(page: Scribe, law: str, known: Symbols, re: float) -> Term:
    """Problem C. `re` is the answer, which stands in for any search."""
    pump, fall = known["P"], known["H"]
    if pump and fall:
        page.say("The flow is known, so the pump and the fall make one known slope.")
        known["i"] = page.let(r"i_\text{eff}", head_given(known) / known["L"])
    page.say("Form the design numbers from what is known.")
    if not pump:
        known["i"] = page.let("i", fall / known["L"])
    name = "G" if fall else "E"
    number = page.let(name, evaluate(name, known))
    if "k_s" in known:
        known["K"] = page.let("K", evaluate("K", known))

    if not known["K_L"] and law in METHODS:
        found = METHODS[law](page, name, number, known, re)
    else:
        found = _by_search(page, re)
    page.say("Turn the Reynolds number into the diameter.")
    return page.let("D", 4 * known["Q"] / (np.pi * known["nu"] * found), "m")


def head_given(known: Symbols) -> Term:
    """The fall, and the pump's head at the flow Q."""
    if not known["P"]:
        return known["H"]
    pump = known["P"] / (known["rho"] * known["g"] * known["Q"])
    return known["H"] + pump if known["H"] else pump


def _by_search(page: Scribe, re: float) -> Term:
    page.say(
        "No single formula gives this case. The loss rises with the Reynolds number "
        "and the head on offer does not, so find numerically where they are equal."
    )
    return page.let("Re", re)


def _relative_roughness(known: Symbols, re: float) -> float:
    if "D" in known:
        return known["k_s"].value / known["D"].value
    return np.pi / 4 * known["K"].value * re


def _by_tables(
    page: Scribe, name: str, number: Term, known: Symbols, re: float
) -> Term:
    if name in "EG":
        K = known["K"] or symbol("K", TINY**2)
        table, unknown = "E", "S"
        rows = tables.table6_rows(number, K)
    elif name == "B":
        table, unknown = "B", "Re"
        rows = tables.table4_rows(number, d_k_step(page, known))
    else:
        table, unknown = "N", "F"
        rows = tables.table5_rows(number, d_k_step(page, known))
    row = next(index for index, (_, holds, _) in enumerate(rows) if holds)
    regime, _, formula = rows[row]
    page.say(f"Go down the {table} table to the first row that holds: {regime}.")
    tried = rows[: row + 1]
    if not known["k_s"]:  # a smooth pipe never leaves the smooth rows
        tried = [r for r in tried if r[0] not in REGIMES[3:]]
    page.compare(*(holds for _, holds, _ in tried))
    page.say("Use that row's formula.")
    found = page.let(unknown, formula)
    if unknown == "Re":
        return found
    return page.let("Re", number * found if unknown == "F" else 4 / (np.pi * found))


def _by_envelope(
    page: Scribe, name: str, number: Term, known: Symbols, re: float
) -> Term:
    law = POWER_LAWS[int(envelope_row(re, _relative_roughness(known, re)))]
    page.say(f"Of the nine laws, the envelope picks {law.label}: {law.regime} flow.")
    return _by_power_law(page, name, number, known, in_symbols(page, law))


def _by_power_law(
    page: Scribe, name: str, number: Term, known: Symbols, law: Any
) -> Term:
    n, inverse = KINDS[name]
    page.say("A power law inverts exactly.")
    if law.m and name in "EG":
        return page.let("Re", envelope.diameter_by(law, number**n, known["K"]))
    alpha = law.alpha * d_k_step(page, known) ** law.m if law.m else law.alpha
    return page.let("Re", inverse(alpha, law.beta, number**n))


def _by_colebrook(
    page: Scribe, name: str, number: Term, known: Symbols, re: float
) -> Term:
    n, inverse = KINDS[name]
    e = _relative_roughness(known, re)
    regime = REGIMES[int(regime_index(COLEBROOK, re, e))]
    page.say(
        f"Compare {name} with its values at Re = 2000 and 4000. "
        f"The flow is {regime if re < TURBULENT_START else 'turbulent'}."
    )
    ends = []
    for end in (LAMINAR_END, TURBULENT_START):
        f = COLEBROOK.factor(end, min(_relative_roughness(known, end), ROUGHEST))
        ends.append(symbol(f"{name}_{{{end:.0f}}}", end / inverse(f, 0, 1)))
    page.compare(*(number < end for end in ends[: 1 + (re >= LAMINAR_END)]))

    if re < LAMINAR_END:
        law = in_symbols(page, POWER_LAWS[L])
        return _by_power_law(page, name, number, known, law)
    if re < TURBULENT_START:
        page.say("Join the two laws by a power law, at the answer's own roughness.")
        beta = bridge_step(page, COLEBROOK, e)
        alpha = page.let(r"\alpha", F_LAMINAR_END / LAMINAR_END**beta)
        return page.let("Re", inverse(alpha, beta, number**n))

    if name == "N":
        page.say("N fixes W = Re √f, which makes Colebrook-White explicit in x = 1/√f.")
        W = page.let("W", np.sqrt(2 * number**2))
        x = page.let("x", x_from(W, known["k_s"] / known["D"]))
        found = W * x
    else:
        page.say(
            "Let s be Re at f = 1. Colebrook-White then has x = 1/√f as its one "
            "unknown. Find its two constants, and substitute, starting from x = 7."
        )
        s = page.let("s", inverse(1, 0, 1) * number)
        wall = known["k_s"] / known["D"] if n == 3 else np.pi * s * known["K"] / 4
        c1, c2 = map(page.let, ["c_1", "c_2"], colebrook_terms(s, wall))

        def next_x(x: Any) -> Term:
            rough = c1 if n == 3 else c1 * x ** (2 / n)  # the bore depends on x
            return -2 * np.log10(rough + c2 * x ** (1 - 2 / n))

        x = page.let("x_1", next_x(symbol("x_0", 7)))
        for count in (2, 3):
            x = page.let(f"x_{count}", next_x(x).value)
        page.say("The root is the x that gives itself back.")
        x = page.let("x", next_x(symbol("x", (re / s.value) ** (n / 2))))
        found = s * x ** (2 / n)
    page.say(f"Find the Reynolds number. The regime is {regime}.")
    return page.let("Re", found)


METHODS = {
    "yoo-1995": _by_tables,
    "power-law": _by_envelope,
    "colebrook": _by_colebrook,
}
