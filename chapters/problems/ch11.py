"""Chapter 11: pump and slope together."""

import math
from collections.abc import Callable
from typing import Any

import pipelib as pl
from pipelib import book
from pipelib.book import OIL, Drawing
from pipelib.book.problems import (
    Answer,
    Choice,
    Fixed,
    Options,
    Range,
    Values,
    bore_of,
    nominal,
    problem,
    slips,
)

from .ch08 import describe_flow
from .ch10 import ON_THE_WAY, PASSES, STEEL, VISCOSITY, commercial_bore

WATER = {"density": Fixed(1000, "kg/m³"), "viscosity": Fixed(1e-6, "m²/s")}


def line(v: Values) -> dict[str, Any]:
    fluid = pl.Fluid(density=v.density, kinematic_viscosity=v.viscosity)
    return {"length": v.length, "roughness": v.roughness, "fluid": fluid}


def pumped(
    height: str, pipe: str, fill: str = book.WATER
) -> Callable[[Values], Drawing]:
    """A pumped line that climbs by the given "lift", drops by its "fall" or is level."""

    def drawing(v: Values) -> Drawing:
        start, end = {"lift": (58, 112), "fall": (85, 45), "": (58, 58)}[height]
        d = Drawing(135 if height else 105)
        one = d.tank((6, start - 32), 52, 42, start, mark=0.5, fill=fill)
        other = d.tank((248, end - 32), 48, 42, end, mark=0.5, fill=fill)
        route = [one.right(start - 20), (120, start - 20), (232, end - 20)]
        main = d.pipe([*route, other.left(end - 20)], bend=10, fill=fill)
        d.pump(main.at_x(88), "<<power>>")
        d.text((140, start + 10 + 25 * (height == "lift")), pipe, "above")
        if height:
            d.dimension(one.surface(1), other.surface(1), f"<<{height}>>", x=304)
        return d

    return drawing


def effective_slope_of(v: Values) -> float:
    v.pump_head = v.power / (v.density * pl.GRAVITY * v.flow)
    v.require(v.pump_head > 1.2 * v.lift)
    return (v.pump_head - v.lift) / v.length


@problem(
    "11-effective-slope",
    level="drill",
    title="What is left for friction",
    statement=r"""
        A pump gives <<power>> to <<flow>> of water, of density <<density>>. The main is
        <<length>> long and rises <<lift>>. What is the effective slope that is left to
        drive the flow?
    """,
    given={
        "power": Range(10, 20, "kW", step=0.5),
        "flow": Range(25, 45, "L/s", step=1),
        "density": WATER["density"],
        "length": Range(800, 2000, "m", step=100),
        "lift": Range(10, 25, "m", step=1),
    },
    answer=Answer("Effective slope", "m/km", between=(1, 95)),
    regime=None,
    drawing=pumped("lift", "<<flow>> in\n<<length>>"),
    alt="A pump giving <<power>> lifts <<flow>> by <<lift>>, along <<length>> of pipe.",
    checkpoints={"Pump head": "pump_head: m"},
    hint="Turn the power into a head, and remember the sign of an uphill slope.",
    steps=[
        r"The pump's head is $P/\rho g Q = <<pump_head: m>>$.",
        r"The lift takes <<lift: m>>, leaving <<pump_head - lift: m>>.",
        r"Dividing by the length gives $i_\text{eff} = <<answer>>$.",
    ],
    slips=[
        slips.lift_left_out(lambda v: v.pump_head / v.length),
        slips.Slip(
            "Slope with the wrong sign",
            "A rise works against the pump, so $i$ is negative.",
            lambda v: (v.pump_head + v.lift) / v.length,
        ),
    ],
)
def effective_slope(v: Values) -> float:
    return effective_slope_of(v)


@problem(
    "11-explicit-gravity-flow",
    level="practice",
    title="Colebrook-White without a loop",
    statement=r"""
        Water with $\rho = <<density>>$ and $\nu = <<viscosity>>$ falls <<fall>> through
        <<length>> of commercial pipe, of bore <<diameter>> and roughness <<roughness>>.
        Use the number $N$ to find the flow by Colebrook-White, without iterating.
    """,
    given={
        "fall": Range(4, 16, "m", step=0.5),
        "length": Range(800, 2500, "m", step=50),
        "diameter": Choice([200, 250, 300, 400], "mm"),
        "roughness": Choice([0.05, 0.15, 0.26], "mm"),
        **WATER,
    },
    answer=Answer("Flow", "L/s", between=(12, 450)),
    regime="turbulent",
    checkpoints={"N": "N", "x": "f ** -0.5", "Reynolds number Re": "reynolds"},
    hint=r"$Re\sqrt f = N\sqrt{2}$ is all that the right side of the law needs.",
    steps=[
        r"$N = \sqrt{gD^3 i}/\nu = <<N>>$, so $Re\sqrt f = <<2 ** 0.5 * N>>$.",
        r"""With $k_s/D = <<roughness / diameter>>$, Colebrook-White gives
        $x = 1/\sqrt f = <<f ** -0.5>>$.""",
        r"$Re = \sqrt2\,Nx = <<reynolds>>$, so $Q = \pi D\nu\,Re/4 = <<answer: L/s>>$.",
    ],
    slips=[
        slips.Slip(
            "Root two left out",
            r"$N^2$ is half of $f\,Re^2$, so $Re = \sqrt2\,Nx$.",
            lambda v: v.answer / 2**0.5,
        )
    ],
)
def explicit_gravity_flow(v: Values) -> float:
    pipe = {"diameter": v.diameter, "available_head": v.fall, **line(v)}
    v.N = pl.design_numbers(**pipe).N
    flow = pl.delivered_flow(**pipe)
    describe_flow(v, flow, v.diameter)
    return flow


@problem(
    "11-booster",
    level="challenge",
    title="A booster on a gravity main",
    statement=r"""
        A main of bore <<diameter>>, length <<length>> and roughness <<roughness>> falls
        <<fall>>. A booster pump is added, which gives the water <<power>>.
    """,
    question=r"""
        With $\rho = <<density>>$ and $\nu = <<viscosity>>$, find the new flow by
        Colebrook-White.
    """,
    given={
        "diameter": Choice([200, 250, 300], "mm"),
        "length": Range(1500, 3000, "m", step=100),
        "roughness": Choice([0.1, 0.26], "mm"),
        "fall": Range(6, 15, "m", step=0.5),
        "power": Range(3, 10, "kW", step=0.5),
        **WATER,
    },
    answer=Answer("Flow", "L/s", between=(25, 180)),
    regime="turbulent",
    sensible={"velocity": (0.6, 2.5)},
    drawing=pumped("fall", "<<length>> of\n<<diameter>> bore"),
    alt="A pump giving <<power>> drives water down a main that falls <<fall>>.",
    checkpoints={"Velocity V": "velocity: m/s", "Friction factor f": "f"},
    hint="Guess $f$, solve the cubic in $V$ by trial, and then find a better $f$.",
    steps=[
        r"""With $i = <<fall / length>>$ and $P/\rho g A L = <<drive>>$, the balance is
        $fV^3/2gD - iV = <<drive>>$.""",
        r"""Start from $f = 0.02$. After two rounds, $V = <<velocity: m/s>>$,
        $Re = <<reynolds>>$ and $f = <<f>>$.""",
        r"""So $Q = <<answer: L/s>>$. The fall alone would give <<unpumped: L/s>>, and
        the pump alone <<level: L/s>>.""",
    ],
    slips=[
        slips.lift_left_out(lambda v: v.level),
        slips.Slip(
            "Flows added",
            "The pump's head adds to the fall. The two flows do not add.",
            lambda v: v.level + v.unpumped,
        ),
    ],
)
def booster(v: Values) -> float:
    flow, v.level, v.unpumped = pl.delivered_flow(
        diameter=v.diameter,
        power=[v.power, v.power, 0],
        available_head=[v.fall, 0, v.fall],
        **line(v),
    )
    describe_flow(v, flow, v.diameter)
    v.drive = v.power * v.velocity / (v.density * pl.GRAVITY * flow * v.length)
    return flow


@booster.part(
    "What head does the pump add at that flow?",
    answer=Answer("Pump head", "m", between=(2, 25)),
    hint="The power is fixed, but the head depends on the flow.",
    steps=[r"$h_p = P/\rho g Q = <<answer: m>>$."],
    slips=[
        slips.Slip(
            "The old flow",
            "The pump's power is shared among all the water that now flows.",
            lambda v: v.answer * v.answer_a / v.unpumped,
        )
    ],
)
def booster_head(v: Values) -> float:
    return v.power / (v.density * pl.GRAVITY * v.answer_a)


@problem(
    "11-uphill-bore",
    level="design",
    title="A bore to suit the pump",
    statement=r"""
        A pump that gives the water <<power>> must send <<flow>> up a rise of <<lift>>,
        through <<length>> of pipe with a roughness of <<roughness>>. With
        $\rho = <<density>>$ and $\nu = <<viscosity>>$, find the least bore by
        Colebrook-White.
    """,
    given={
        "power": Range(12, 20, "kW", step=0.5),
        "flow": Range(30, 45, "L/s", step=1),
        "lift": Range(20, 30, "m", step=1),
        "length": Range(1000, 2500, "m", step=100),
        "roughness": Choice([0.05, 0.1, 0.26], "mm"),
        **WATER,
    },
    answer=Answer("Bore", "mm", between=(110, 300)),
    regime="turbulent",
    checkpoints={
        "Pump head": "pump_head: m",
        "Effective slope": "slope",
        "G": "G",
        "K": "K",
        "Reynolds number Re": "reynolds",
    },
    hint="Form $G$ from the effective slope, then substitute from $x = 7$.",
    steps=[
        r"The pump's head is <<pump_head: m>>, so $i_\text{eff} = <<slope>>$.",
        r"Then $G = <<G>>$, $K = <<K>>$ and $s = 1.328\,G = <<1.328 * G>>$.",
        r"""Substituting from $x = 7$ settles at $x = <<f ** -0.5>>$, so
        $Re = s\,x^{2/5} = <<reynolds>>$.""",
        r"$D = 4Q/\pi\nu Re = <<answer: mm>>$.",
    ],
    slips=[slips.lift_left_out(lambda v: v.redo(lift=0))],
)
def uphill_bore(v: Values) -> float:
    v.slope = effective_slope_of(v)
    duty = {"flow": v.flow, **line(v)}
    v.G, v.K = pl.design_numbers(available_head=v.slope * v.length, **duty).values()
    diameter = pl.required_diameter(power=v.power, available_head=-v.lift, **duty)
    describe_flow(v, v.flow, diameter)
    return diameter


DENSITY = Fixed(998, "kg/m³", us=Fixed(1.94, "slug/ft³"))
UPHILL = "A pump giving <<power>> lifts the liquid <<lift>>, by <<length>> of nominal <<size>> pipe."
SIZED = "<<length>> of pipe,\nnominal <<size>>"


@problem(
    "11-level-fuel-line",
    level="drill",
    title="A level line by equation 11.7",
    statement=r"""
        The power marked on the pump is what the fuel receives. The fuel has
        $\rho = <<density>>$ and
        $\nu = <<viscosity>>$. The line is level, and is schedule 40 steel of roughness
        <<roughness>>. Neglect the fittings.
    """,
    question="Use $B$ to find the flow by Colebrook-White.",
    drawing=pumped("", SIZED, OIL),
    alt="A pump giving <<power>> feeds <<length>> of nominal <<size>> pipe.",
    given={
        "density": Range(820, 860, "kg/m³", step=10),
        "viscosity": Choice([3e-6, 4e-6, 5e-6], "m²/s"),
        "roughness": STEEL,
        "power": Range(1.5, 4, "kW", step=0.25),
        "length": Range(400, 1200, "m", step=50),
        "size": nominal(4, 5, 6),
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(8, 45)),
    regime="turbulent",
    hint="Look up the bore. For a level pump, $s = 1.366\\,B$ and $Re = s\\,x^{2/3}$.",
    steps=[
        r"The bore is <<bore: mm>>, so $B = (PD^2/\rho L)^{1/3}/\nu = <<B>>$.",
        r"""$s = <<s>>$, $c_1 = <<c1>>$ and $c_2 = <<2.51 / s>>$. From $x = 7$, (11.7)
        settles at $x = <<x>>$.""",
        r"$Re = s\,x^{2/3} = <<reynolds>>$, so $Q = \pi D\nu\,Re/4 = <<answer: L/s>>$.",
    ],
    checkpoints={
        "Bore D": "bore: mm ± 0.5%",
        "B": "B",
        "x": "x",
        "Reynolds number Re": "reynolds",
    },
    teaches="The exponent for a diameter",
    slips=[
        slips.Slip(
            "The exponent for a diameter",
            r"$B^3$ holds $f\,Re^3$, so $Re = s\,x^{2/3}$. The power 2/5 is for $E$ and $G$.",
            lambda v: v.redo(reynolds=v.s * v.x**0.4),
        )
    ],
)
def level_fuel_line(v: Values) -> float:
    v.bore = bore_of(v.size)
    v.B = (v.power * v.bore**2 / (v.density * v.length)) ** (1 / 3) / v.viscosity
    v.s, v.c1, x = 1.366 * v.B, v.roughness / (3.7 * v.bore), 7.0
    for _ in range(3):
        x = -2 * math.log10(v.c1 + 2.51 / v.s * x ** (1 / 3))
    v.x = x
    v.reynolds = v.s * v.x ** (2 / 3)
    v.regime = pl.regime(v.reynolds, v.roughness / v.bore)
    return math.pi * v.bore * v.viscosity * v.reynolds / 4


@problem(
    "11-least-power",
    level="drill",
    title="Will any pipe do?",
    statement="""
        A pump that is <<efficiency>> efficient must lift <<flow>> of water, of density
        <<density>>, by <<lift>>.
    """,
    question="""
        What power would its shaft need if the pipe were so wide that it lost nothing?
    """,
    given={
        "efficiency": Range(60, 78, "%", step=1),
        "flow": Range(15, 30, "L/s", step=1),
        "density": DENSITY,
        "lift": Range(25, 50, "m", step=1),
    },
    own_units=True,
    answer=Answer("Shaft power", "kW", between=(4, 26)),
    regime=None,
    hint="The effective slope is then zero.",
    steps=[
        r"The lift takes $\rho g Q \times <<#lift>> = <<lifting: W>>$.",
        "Dividing by the efficiency gives <<answer: kW>>.",
    ],
    checkpoints={"Power for the lift": "lifting: kW"},
    teaches="Efficiency left out",
    slips=[
        slips.Slip(
            "Efficiency left out",
            "That is the power that the water receives. The shaft must supply more.",
            lambda v: v.lifting,
        )
    ],
)
def least_power(v: Values) -> float:
    v.lifting = v.density * pl.GRAVITY * v.flow * v.lift
    return v.lifting / v.efficiency


@least_power.part(
    "The motor can give the shaft <<motor>>. Is there a bore that will carry the flow?",
    given={"motor": Choice([7.5, 11, 15], "kW", us=Choice([10, 15, 20], "hp"))},
    answer=Options(
        "A bore",
        {
            "Exists": "The lift alone needs more than the motor gives.",
            "Does not exist": "Some power is left after the lift, and a wide enough pipe "
            "loses no more than that.",
        },
    ),
    hint="Is any power left for friction?",
    steps=["A bore exists only if the motor's <<motor>> is above <<answer_a: kW>>."],
)
def any_bore(v: Values) -> str:
    v.require(abs(v.motor / v.answer_a - 1) > 0.05)
    return "Exists" if v.motor > v.answer_a else "Does not exist"


@problem(
    "11-downhill-bore",
    level="practice",
    title="A narrower pipe, with a booster",
    statement=r"""
        The falling main shown must carry <<flow>>. The power marked is what the water
        receives. The roughness is <<roughness>>, $\rho = <<density>>$ and
        $\nu = <<viscosity>>$. Use Colebrook-White, and neglect the fittings.
    """,
    question="Find the exact bore.",
    drawing=pumped("fall", "<<length>> long"),
    alt="A pump giving <<power>> feeds a main <<length>> long, which falls <<fall>>.",
    given={
        "flow": Range(40, 60, "L/s", step=2),
        "roughness": Fixed(0.26, "mm", us=Fixed(0.00085, "ft")),
        "density": DENSITY,
        "viscosity": VISCOSITY,
        "power": Range(6, 9, "kW", step=0.5),
        "length": Range(1500, 3000, "m", step=100),
        "fall": Range(11, 18, "m", step=1),
    },
    own_units=True,
    answer=Answer("Bore", "mm", between=(140, 260), tolerance=0.015),
    regime="turbulent",
    hint="Downhill, the fall and the pump's head add.",
    steps=[
        r"""The pump's head is <<pump_head: m>>, so
        $i_\text{eff} = (<<#fall>> + <<#pump_head>>)/<<#length>> = <<slope>>$ and
        $G = <<G>>$.""",
        *PASSES,
    ],
    checkpoints={
        "Pump head": "pump_head: m",
        "Effective slope": "slope",
        "G": "G",
        **ON_THE_WAY,
    },
    teaches="Difference in level left out",
    slips=[slips.lift_left_out(lambda v: v.redo(fall=0))],
)
def downhill_bore(v: Values) -> float:
    v.pump_head = v.power / (v.density * pl.GRAVITY * v.flow)
    v.slope = (v.fall + v.pump_head) / v.length
    return commercial_bore(v, v.slope)


@downhill_bore.part(
    "That bore is laid. In a power cut the water bypasses the pump, with no extra loss. "
    "What is the flow then?",
    answer=Answer("Flow", "L/s", between=(22, 52), tolerance=0.03),
    hint="Only the fall is left, so (11.6) gives the flow without iteration.",
    steps=[
        r"With $i = <<fall / length>>$, $N = <<N>>$, and (11.6) gives $x = <<x>>$.",
        r"$Re = \sqrt2\,Nx = <<reynolds>>$, so $Q = \pi D\nu\,Re/4 = <<answer: L/s>>$.",
    ],
    checkpoints={"N": "N ± 3%", "x": "x"},
    slips=[
        slips.Slip(
            "Flow taken as proportional to head",
            "The flow goes nearly as the square root of the head.",
            lambda v: v.flow * v.fall / (v.fall + v.pump_head),
        )
    ],
)
def power_cut(v: Values) -> float:
    bore = v.answer_a
    v.N = (pl.GRAVITY * bore**3 * v.fall / v.length) ** 0.5 / v.viscosity
    v.x = -2 * math.log10(v.roughness / (3.7 * bore) + 2.51 / (2**0.5 * v.N))
    v.reynolds = 2**0.5 * v.N * v.x
    return math.pi * bore * v.viscosity * v.reynolds / 4


@problem(
    "11-oil-uphill",
    level="challenge",
    title="Thick oil up a hill",
    statement=r"""
        The power marked on the pump is what the oil receives. The oil has
        $\rho = <<density>>$ and
        $\nu = <<viscosity>>$. The pipe is schedule 40 steel. Neglect the fittings.
    """,
    question="Find the flow. Decide for yourself which regime holds.",
    drawing=pumped("lift", SIZED, OIL),
    alt=UPHILL,
    given={
        "density": Fixed(900, "kg/m³"),
        "viscosity": Choice([2e-4, 2.5e-4, 3e-4], "m²/s"),
        "power": Range(1, 2.5, "kW", step=0.1),
        "length": Range(100, 250, "m", step=10),
        "lift": Range(10, 20, "m", step=1),
        "size": nominal(3, 4),
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(1.5, 13)),
    regime="laminar",
    hint="Try $f = 64/Re$. The cubic (11.4) then becomes a quadratic.",
    steps=[
        r"""The bore is <<bore: mm>>. If the flow is laminar, $h_f = aV$, where
        $a = 32\nu L/gD^2 = <<a: s>>$.""",
        r"""The balance is $aV^2 + <<#lift>>\,V = P/\rho g A = <<drive: m²/s>>$. Its
        positive root is $V = <<velocity: m/s>>$.""",
        r"$Re = <<reynolds>>$, so the flow is laminar, and $Q = VA = <<answer: L/s>>$.",
    ],
    checkpoints={"Bore D": "bore: mm ± 0.5%", "Velocity V": "velocity: m/s"},
    teaches="Difference in level left out",
    slips=[slips.lift_left_out(lambda v: v.redo(lift=0))],
)
def oil_uphill(v: Values) -> float:
    v.bore = bore_of(v.size)
    area = math.pi * v.bore**2 / 4
    v.a = 32 * v.viscosity * v.length / (pl.GRAVITY * v.bore**2)
    v.drive = v.power / (v.density * pl.GRAVITY * area)
    v.velocity = (math.sqrt(v.lift**2 + 4 * v.a * v.drive) - v.lift) / (2 * v.a)
    v.reynolds = v.velocity * v.bore / v.viscosity
    v.regime = pl.regime(v.reynolds)
    return v.velocity * area


def lifted_flow(v: Values, fittings: float) -> float:
    """The flow up a steel line, by Newton's method on (11.4), renewing f each time."""
    v.bore = bore_of(v.size)
    area = math.pi * v.bore**2 / 4
    v.drive = v.power / (v.density * pl.GRAVITY * area)
    speed, f = 2.0, 0.02
    for _ in range(4):
        a = (f * v.length / v.bore + fittings) / (2 * pl.GRAVITY)
        for _ in range(6):
            speed = (2 * a * speed**3 + v.drive) / (3 * a * speed**2 + v.lift)
        f = pl.friction_factor(speed * v.bore / v.viscosity, v.roughness / v.bore)
    v.velocity, v.f, v.reynolds = speed, f, speed * v.bore / v.viscosity
    v.regime = pl.regime(v.reynolds, v.roughness / v.bore)
    return v.velocity * area


TRIALS = r"""Try values of $V$ with $f = 0.02$, then find a better $f$ and repeat.
    They settle at
    $V = <<velocity: m/s>>$, with $Re = <<reynolds>>$ and $f = <<f>>$. So
    $Q = VA = <<answer: L/s>>$."""
TRIED = {
    "Bore D": "bore: mm ± 0.5%",
    "Friction factor f": "f ± 3%",
    "Velocity V": "velocity: m/s",
}


@problem(
    "11-quarry-sump",
    level="practice",
    title="Draining a quarry",
    statement="""
        The power marked on the pump is what the water receives. The water is at
        <<celsius>>. The pipe is new, unlined
        schedule 40 steel. Look up what you need, and neglect the fittings.
    """,
    question="Find the flow by Colebrook-White.",
    drawing=pumped("lift", SIZED),
    alt=UPHILL,
    given={
        "celsius": Fixed(10, "°C", us=Fixed(50, "°F")),
        "power": Range(8, 13, "kW", step=0.5),
        "length": Range(400, 800, "m", step=20),
        "lift": Range(30, 50, "m", step=1),
        "size": nominal(3, 4),
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(7, 26)),
    regime="turbulent",
    hint="The hill is steep, so try values of $V$ in (11.4).",
    steps=[
        r"""The tables give $D = <<bore: mm>>$, $k_s = <<roughness: m>>$,
        $\rho = <<density: kg/m³>>$ and $\nu = <<viscosity: m²/s>>$.""",
        r"""The balance is
        $(fL/D)\,V^3/2g + <<#lift>>\,V = P/\rho g A = <<drive: m²/s>>$.""",
        TRIALS,
    ],
    checkpoints=TRIED,
    teaches="Friction left out",
    slips=[
        slips.Slip(
            "Friction left out",
            "The pump's head must pay for the friction as well as the lift.",
            lambda v: v.power / (v.density * pl.GRAVITY * v.lift),
        )
    ],
)
def quarry_sump(v: Values) -> float:
    water = pl.water(v.celsius)
    v.density, v.viscosity = water.density, water.kinematic_viscosity
    v.roughness = pl.material("commercial steel").roughness
    return lifted_flow(v, 0)


@quarry_sump.part(
    "What share of the power is lost to friction?",
    answer=Answer("Share lost", "%", between=(15, 75), within=2),
    hint="Find the pump's head, and take away the lift.",
    steps=[
        r"$h_p = P/\rho g Q = <<head: m>>$, of which friction takes <<head - lift: m>>.",
        "That is <<answer: %>> of the head, and so of the power.",
    ],
    checkpoints={"Pump head": "head: m"},
    slips=[
        slips.Slip(
            "Compared with the lift",
            "Divide the friction loss by the whole of the pump's head.",
            lambda v: v.head / v.lift - 1,
        )
    ],
)
def share_lost(v: Values) -> float:
    v.head = v.power / (v.density * pl.GRAVITY * v.answer_a)
    return 1 - v.lift / v.head


@problem(
    "11-plant-room",
    level="design",
    title="A short line, full of fittings",
    statement=r"""
        The power marked on the pump is what the cooling water receives. The water has
        $\rho = <<density>>$ and
        $\nu = <<viscosity>>$. The pipe is schedule 40 steel of roughness <<roughness>>.
        A strainer, a cooler, the bends and the two ends have $\sum K_L = <<fittings>>$.
    """,
    question="Find the flow by Colebrook-White, by trial or with `pipelib`.",
    drawing=pumped("lift", SIZED),
    alt=UPHILL,
    given={
        "density": DENSITY,
        "viscosity": VISCOSITY,
        "roughness": STEEL,
        "fittings": Range(22, 34, step=1),
        "power": Range(1.5, 3, "kW", step=0.25),
        "length": Range(30, 70, "m", step=5),
        "lift": Range(3, 6, "m", step=0.5),
        "size": nominal(3, 4),
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(8, 26)),
    regime="turbulent",
    hint="No design number holds the fittings, but the cubic (11.4) can.",
    steps=[
        r"""The bore is <<bore: mm>>. The balance is
        $(fL/D + <<fittings>>)\,V^3/2g + <<#lift>>\,V = P/\rho g A = <<drive: m²/s>>$.""",
        TRIALS,
    ],
    checkpoints=TRIED,
    teaches="Fittings left out",
    slips=[slips.fittings_left_out(lambda v: v.redo(fittings=0))],
)
def plant_room(v: Values) -> float:
    return lifted_flow(v, v.fittings)


@plant_room.part(
    "What power must the water receive, for <<more>> more flow? Keep the same $f$.",
    given={"more": Range(20, 40, "%", step=5)},
    answer=Answer("Power", "kW", between=(2, 8), tolerance=0.03),
    hint="The losses grow as the square of the flow. The lift does not grow.",
    steps=[
        r"""At present the losses are $P/\rho g Q - <<#lift>> = <<lost: m>>$. They grow by
        $<<1 + more>>^2$, so the new head is <<head: m>>.""",
        r"At the new flow, $P = \rho g Q h_p = <<answer: kW>>$.",
    ],
    checkpoints={"Present losses": "lost: m", "New pump head": "head: m"},
    slips=[
        slips.Slip(
            "Power taken as proportional to flow",
            "The head rises too, because the losses do.",
            lambda v: v.power * (1 + v.more),
        )
    ],
)
def more_cooling(v: Values) -> float:
    weight = v.density * pl.GRAVITY
    v.lost = v.power / (weight * v.answer_a) - v.lift
    v.head = v.lift + v.lost * (1 + v.more) ** 2
    return weight * v.answer_a * (1 + v.more) * v.head
