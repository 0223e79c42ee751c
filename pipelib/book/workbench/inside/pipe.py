"""The pipe calculator: from its form to an answer, the working and a chart."""

import math
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import pipelib as pl
from pipelib._base.checks import hushed
from pipelib.book.workbench.inside import Reply, moody, with_messages
from pipelib.book.workbench.inside.fields import CHART_LAWS, FITTINGS, USUAL_STOCK
from pipelib.book.workbench.inside.form import Form, restated
from pipelib.book.workbench.inside.wording import (
    SAND_LAWS,
    caution_of_sand,
    figures,
    in_readers_words,
    in_units,
    unit_for,
)

Arguments = dict[str, Any]

PROBLEMS = {
    "loss": (pl.head_loss, "Head loss"),
    "power": (pl.required_power, "Power into the fluid"),
    "flow": (pl.delivered_flow, "Discharge"),
    "diameter": (pl.required_diameter, "Inside diameter"),
}
MOST_ROUNDS = 100


def calculate(values: Mapping[str, str]) -> Reply:
    """Solve the problem that the form sets."""
    form, reply = Form(values), Reply()
    with with_messages(reply):
        reply |= _solved(form)
    return reply | {"atFault": form.at_fault}


def _solved(form: Form) -> Reply:
    problem = form.choice("problem")
    function, title = PROBLEMS[problem]
    with in_readers_words(form):
        fluid, law = form.fluid(weighed=_needs_density(form)), form.law()
        given = _sizes(form, problem, fluid.value)
        given |= {"fluid": fluid.value, "law": law.value}
    fittings = []
    for name in FITTINGS:
        with in_readers_words(form, count=name):
            if count := form.number(name, 0):
                fittings.append(pl.fitting(name, count=count))
    with in_readers_words(form):
        bare, given = given, _with_fittings(problem, given, fittings)
        worked = pl.worked_solution(function, **given)
        pipe = given | {problem: worked.answer}
        facts = _facts(form, pipe, worked, fittings)
        working = worked._repr_html_()

    shown = in_units(worked.answer, problem, form)
    if form.choice("law") in SAND_LAWS:
        other = bare | {"law": "colebrook"}
        caution_of_sand(
            form,
            (title, problem, worked.answer),
            lambda: function(**_with_fittings(problem, other, fittings)),
        )
    if problem == "power" and worked.answer < 0:
        shown += " (to spare: no pump is needed)"
    if pipe["flow"] < 0:
        shown += " (it runs backwards, from the outlet to the inlet)"
    if problem == "diameter" and worked.answer:
        facts += _stock(form, bare, worked.answer, fittings)
    reply = {
        "title": title,
        "answer": worked.answer,
        "shown": shown,
        "facts": facts,
        "working": working,
        "code": _code(form, function, given | {"fluid": fluid.code, "law": law.code}),
    }
    if problem in ("flow", "diameter"):
        reply["found"] = restated(worked.answer, unit_for(problem, form))
    if worked.friction_factor:
        relative = pipe["roughness"] / pipe["diameter"] if "roughness" in pipe else None
        reply["chart"], reply["caption"] = moody.chart(
            law.value if law.value in CHART_LAWS else "colebrook",
            worked.reynolds,
            worked.friction_factor,
            relative,
        )
    return reply


def _needs_density(form: Form) -> bool:
    if form.choice("problem") == "power" or form.is_in("head", "pressure"):
        return True
    return form.has("power") and form.number("power") != 0


def _sizes(form: Form, problem: str, fluid: Any) -> Arguments:
    given = {} if problem == "flow" else {"flow": form.number("flow")}
    if problem != "diameter":
        stock = form.stock("diameter")
        given["diameter"] = (
            stock.value.inside_diameter if stock else form.number("diameter")
        )
    given["length"] = form.number("length")
    if form.choice("law") in CHART_LAWS:
        given["roughness"] = form.of_wall("roughness", "roughness")
    gravity = form.number("gravity", pl.GRAVITY)
    if form.is_in("head", "pressure"):
        weight = fluid.density * gravity
        given["available_head"] = form.number("head", unit="Pa") / (weight or 1)
    elif problem != "loss":
        given["available_head"] = form.number("head", 0)
    if problem in ("flow", "diameter"):
        given["power"] = form.number("power", 0)
    return given | {"minor_loss": form.number("K", 0), "gravity": gravity}


def _each_k(pipe: Arguments, fittings: list[Any]) -> list[float]:
    flow, diameter = abs(pipe["flow"]), pipe["diameter"]
    if not flow:
        return [0.0] * len(fittings)
    reynolds = pl.reynolds_number(flow=flow, diameter=diameter, fluid=pipe["fluid"])
    return [f.loss_coefficient(diameter=diameter, reynolds=reynolds) for f in fittings]


def _with_fittings(problem: str, given: Arguments, fittings: list[Any]) -> Arguments:
    """With ΣK at the answer. That depends on the bore and Re, so it takes rounds."""
    if not fittings:
        return given
    function = PROBLEMS[problem][0]
    total = own = given["minor_loss"]
    with warnings.catch_warnings(action="ignore"):  # only the last round's matter
        for _ in range(MOST_ROUNDS):
            pipe = given | {problem: function(**given | {"minor_loss": total})}
            last, total = total, own + sum(_each_k(pipe, fittings))
            if problem in ("loss", "power") or math.isclose(last, total, rel_tol=1e-11):
                return given | {"minor_loss": total}
    raise ValueError(
        "the fittings' K does not settle, because the answer lies at a step in their "
        "table or in the friction law; give a ΣK in place of the named fittings"
    )


def _facts(
    form: Form, pipe: Arguments, worked: Any, fittings: list[Any]
) -> list[tuple[str, str]]:
    """What else an engineer would want to know of the pipe that was found."""
    fluid, facts = pipe["fluid"], {}
    if pipe["flow"]:
        velocity = pl.velocity(flow=pipe["flow"], diameter=pipe["diameter"])
        unused = ("available_head", "power", "loss")
        loss = pl.head_loss(**{k: v for k, v in pipe.items() if k not in unused})
        facts["Velocity"] = in_units(velocity, "velocity", form)
        facts["Reynolds number"] = figures(worked.reynolds)
        facts["Regime"] = worked.regime
        facts["Darcy's f"] = figures(worked.friction_factor)
        if "loss" not in pipe:
            facts["Head loss"] = in_units(loss, "loss", form)
        if fluid.density:
            pressure = fluid.density * pipe["gravity"] * loss
            facts["Loss as a pressure"] = in_units(pressure, "pressure", form)
    facts["Kinematic viscosity"] = in_units(
        fluid.kinematic_viscosity, "viscosity", form
    )
    if form.has("diameter") and form.stock("diameter"):
        facts["Inside diameter"] = in_units(pipe["diameter"], "diameter", form)
    if "roughness" in pipe and not form.has("roughness"):
        facts["Roughness"] = in_units(pipe["roughness"], "diameter", form)
    if fittings:
        for fitting, k in zip(fittings, _each_k(pipe, fittings), strict=True):
            facts[f"K of {fitting.count} × {fitting.name}"] = figures(k)
    if pipe["minor_loss"]:
        facts["ΣK"] = figures(pipe["minor_loss"])
    return [(label, text) for label, text in facts.items() if text]


def _stock(
    form: Form, given: Arguments, bore: float, fittings: list[Any]
) -> list[tuple[str, str]]:
    """The next pipe that can be bought, and what it loses."""
    schedule, label = form.choice("stock"), "Next stock size"
    if schedule == "usual":
        schedule = USUAL_STOCK[form.choice("units")]
    try:
        with hushed():
            size = pl.stock_size(bore, schedule)
    except ValueError:
        return [(label, f"none: {schedule} is not made so wide")]
    except OSError as error:
        return [(label, str(error))]
    pipe = {k: v for k, v in given.items() if k not in ("available_head", "power")}
    pipe["diameter"] = size.inside_diameter
    with hushed():
        loss = pl.head_loss(**_with_fittings("loss", pipe, fittings))
    unit = "in" if schedule.startswith("steel") else "mm"
    return [
        (label, f"{size.nominal:g} {unit} {schedule}"),
        ("Its inside diameter", in_units(size.inside_diameter, "diameter", form)),
        ("Its head loss", in_units(loss, "loss", form)),
    ]


def _code(form: Form, function: Callable[..., float], given: Arguments) -> str:
    lines = [
        f"    {name}={value if isinstance(value, str) else format(value, '.12g')},"
        for name, value in given.items()
    ]
    call = ["pl.worked_solution(", f"    pl.{function.__name__},", *lines, ")"]
    return "\n".join([*form.first_lines(), *call, ""])
