"""Chapter 15: pumps and pipelines."""

import math

import pipelib as pl
from pipelib.book import Drawing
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

_CURVES = {
    "shutoff": Range(50, 80, "m", step=1),
    "rated_head": Range(35, 60, "m", step=1),
    "rated_flow": Range(20, 40, "L/s", step=1),
    "lift": Range(15, 40, "m", step=1),
    "loss": Range(8, 25, "m", step=1),
}
_PUMP = r"""the curve $h_p = h_0 - cQ^2$, giving <<shutoff>> at zero flow and
        <<rated_head>> at <<rated_flow>>"""
_MAIN = r"""a main that rises <<lift>> and, at <<rated_flow>>, loses <<loss>>. Take the
        loss as proportional to $Q^2$"""
_COEFFICIENTS = r"""With $Q$ in m³/s, the pump has
        $c = (<<#shutoff>> - <<#rated_head>>)/<<#rated_flow>>^2 = <<c>>$ and the main
        has $r = <<#loss>>/<<#rated_flow>>^2 = <<r>>$ (both in s²/m⁵)."""


def _parabolas(v: Values) -> None:
    """Set the coefficients of Q² in the pump's curve and in the system's."""
    v.require(0.65 < v.rated_head / v.shutoff < 0.85 and v.lift < 0.6 * v.shutoff)
    v.c = (v.shutoff - v.rated_head) / v.rated_flow**2
    v.r = v.loss / v.rated_flow**2


def _lifting(
    words: str, pumps: tuple[str, ...] = ("",), valve: bool = False
) -> Drawing:
    """One pump, or two in parallel, between a sump and a tank <<lift>> above it."""
    d = Drawing(165)
    sump = d.tank((6, 26), 50, 52, 68, mark=0.3)
    tank = d.tank((256, 112), 46, 42, 144, mark=0.5)
    main = d.pipe([sump.right(44), (195, 44), (238, 124), tank.left(124)], bend=8)
    if len(pumps) == 2:
        ends = [main.at_x(x).wall("above") for x in (74, 140)]
        branch = d.pipe([ends[0], (74, 88), (140, 88), ends[1]], bend=6)
        d.pump(branch.at_x(107), pumps[1], "above")
    d.pump(main.at_x(107), pumps[0])
    if valve:
        d.valve(main.at_x(165), "Valve")
    d.text((226, 116), words, "above left", gap=6)
    d.dimension((290, 68), tank.surface(1), "<<lift>>", x=309)
    d.line([(58, 68), (68, 68)], width=0.6, dash=":")
    d.text((290, 68), "Sump's level", "below", size=9)
    return d


@problem(
    "15-shaft-power",
    level="drill",
    title="The power at the shaft",
    statement=r"""
        A pump of efficiency <<efficiency>> lifts <<flow>> of water of density
        <<density>> to a tank <<lift>> above the sump. The main has a bore of
        <<diameter>>, a length of <<length>> and $f = 0.02$; its fittings are
        negligible. What power must the motor give to the shaft?
    """,
    given={
        "flow": Range(15, 50, "L/s", step=1),
        "lift": Range(20, 70, "m", step=1),
        "diameter": Choice([150, 200], "mm"),
        "length": Range(800, 2500, "m", step=100),
        "efficiency": Range(60, 82, "%", step=2),
        "density": Fixed(998, "kg/m³"),
    },
    answer=Answer("Shaft power", "kW", between=(3, 100)),
    regime=None,
    drawing=lambda v: _lifting("<<length>> of\n<<diameter>> bore"),
    alt="A pump feeds a tank <<lift>> above a sump, through <<length>> of main.",
    checkpoints={
        "Velocity V": "velocity: m/s",
        "Friction loss": "friction: m",
        "Pump head": "head: m",
    },
    hint="The pump's head is the lift plus the loss.",
    steps=[
        r"At $V = <<velocity: m/s>>$ the main loses $h_f = <<friction: m>>$.",
        r"The pump must add $h_p = <<#lift>> + <<friction>> = <<head: m>>$.",
        r"""The water receives $\rho g Q h_p = <<answer * efficiency: kW>>$. Dividing
        by $\eta = <<#efficiency>>$ gives $<<answer: kW>>$.""",
    ],
    slips=[
        slips.Slip(
            "Efficiency left out",
            r"The shaft must give more than the water receives: divide by $\eta$.",
            lambda v: v.answer * v.efficiency,
        ),
        slips.lift_left_out(lambda v: v.answer * v.friction / v.head),
    ],
)
def shaft_power(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.require(0.8 < v.velocity < 2)
    v.friction = pl.head_loss(
        flow=v.flow, diameter=v.diameter, length=v.length, law=pl.FixedFriction(0.02)
    )
    v.head = v.lift + v.friction
    return v.density * pl.GRAVITY * v.flow * v.head / v.efficiency


@problem(
    "15-operating-point",
    level="drill",
    title="Where the curves cross",
    statement=f"""
        A pump has {_PUMP}. It feeds {_MAIN}. What flow does it deliver?
    """,
    given=_CURVES,
    answer=Answer("Flow", "L/s", between=(10, 70)),
    regime=None,
    checkpoints={"Head to spare at no flow": "shutoff - lift: m"},
    hint="Write both curves as parabolas, and set the two heads equal.",
    steps=[
        _COEFFICIENTS,
        r"""At the operating point $h_0 - cQ^2 = \Delta z + rQ^2$, so
        $$Q = \sqrt{\frac{h_0 - \Delta z}{c + r}} = <<answer: L/s>>.$$""",
    ],
    slips=[
        slips.lift_left_out(lambda v: math.sqrt(v.shutoff / (v.c + v.r))),
        slips.Slip(
            "The catalogue's flow",
            "A pump gives that flow only if the system needs exactly that head.",
            lambda v: v.rated_flow,
        ),
    ],
)
def operating_point(v: Values) -> float:
    _parabolas(v)
    flow = math.sqrt((v.shutoff - v.lift) / (v.c + v.r))
    v.require(0.05 < abs(flow / v.rated_flow - 1) < 0.35)
    return flow


@problem(
    "15-second-pump",
    level="practice",
    title="A second pump",
    statement=f"""
        Two identical pumps run in parallel. Each has {_PUMP}.
        Together they feed {_MAIN}.
    """,
    question="What is the flow in the main?",
    given=_CURVES,
    answer=Answer("Flow", "L/s", between=(12, 90)),
    regime=None,
    drawing=lambda v: _lifting("Loses <<loss>>\nat <<rated_flow>>", ("", "")),
    alt="Two pumps side by side feed one main, to a tank <<lift>> above the sump.",
    checkpoints={"Flow with one pump alone": "alone: L/s"},
    hint="Each pump carries half the flow, but the main carries all of it.",
    steps=[
        _COEFFICIENTS,
        r"""Each pump passes $Q/2$, so $h_0 - c\,(Q/2)^2 = \Delta z + rQ^2$, and
        $$Q = \sqrt{\frac{h_0 - \Delta z}{c/4 + r}} = <<answer: L/s>>.$$""",
        r"One pump alone would give $<<alone: L/s>>$, which is well over half of that.",
    ],
    slips=[
        slips.Slip(
            "One pump's flow doubled",
            "More flow loses more head in the main, so each pump delivers less.",
            lambda v: 2 * v.alone,
        ),
        slips.Slip(
            "Series for parallel",
            "In parallel the flows add at one head. The heads do not add.",
            lambda v: v.in_series,
        ),
    ],
)
def second_pump(v: Values) -> float:
    _parabolas(v)
    v.alone = math.sqrt((v.shutoff - v.lift) / (v.c + v.r))
    v.in_series = math.sqrt((2 * v.shutoff - v.lift) / (2 * v.c + v.r))
    flow = math.sqrt((v.shutoff - v.lift) / (v.c / 4 + v.r))
    v.require(v.alone < 1.35 * v.rated_flow and abs(v.in_series / flow - 1) > 0.05)
    return flow


@second_pump.part(
    "What head does each pump then give?",
    answer=Answer("Pump head", "m", between=(25, 80)),
    hint="Both pumps work against the head that the main needs at the whole flow.",
    steps=[
        r"The main needs $\Delta z + rQ^2 = <<answer: m>>$, and each pump gives all of it."
    ],
    slips=[
        slips.Slip(
            "Head shared between the pumps",
            "In parallel the pumps share the flow. Each gives the whole head.",
            lambda v: v.answer / 2,
        )
    ],
)
def head_of_each(v: Values) -> float:
    return v.lift + v.r * v.answer_a**2


@problem(
    "15-suction-lift",
    level="practice",
    title="How high may the pump stand?",
    statement=r"""
        A pump draws <<flow>> of warm water from an open sump, through a suction pipe
        of bore <<diameter>> for which $fL/D + \sum K_L = <<total>>$ on the velocity in
        that pipe. The water's density is <<density>> and its vapour pressure
        <<vapour>>; the air pressure is <<air>>. The pump requires an NPSH of
        <<required>>, and you want a margin of <<margin>> above that. How high above
        the water's surface may its inlet be?
    """,
    given={
        "flow": Range(10, 30, "L/s", step=1),
        "diameter": Choice([100, 125, 150], "mm"),
        "total": Range(4, 10, "", step=0.5),
        "celsius": Range(35, 55, "°C", step=5),
        "air": Range(88, 101, "kPa", step=1),
        "required": Range(2, 4, "m", step=0.1),
        "margin": Fixed(1, "m"),
    },
    answer=Answer("Height", "m", between=(0.5, 7), within=0.1),
    regime=None,
    checkpoints={
        "Air pressure less vapour pressure, as a head": "reserve: m",
        "Velocity V": "velocity: m/s",
        "Suction loss": "loss: m",
    },
    hint="Start from the air pressure as a head, and take away all that uses it up.",
    steps=[
        r"""The air pressure exceeds the vapour pressure by
        $(p_a - p_v)/\rho g = <<reserve: m>>$ of this water.""",
        r"At $V = <<velocity: m/s>>$ the suction pipe loses $<<loss: m>>$.",
        r"""The inlet must keep $<<required + margin: m>>$, so its height may be
        $<<reserve>> - <<loss>> - <<required + margin>> = <<answer: m>>$.""",
    ],
    slips=[
        slips.Slip(
            "Vapour pressure left out",
            "The water boils at its vapour pressure, before reaching a vacuum.",
            lambda v: v.answer + v.vapour / (v.density * pl.GRAVITY),
        ),
        slips.Slip(
            "Margin left out",
            "At the catalogue's NPSH the pump is already cavitating.",
            lambda v: v.answer + v.margin,
        ),
    ],
)
def suction_lift(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.require(0.8 < v.velocity < 2)
    water = pl.water(v.celsius)
    v.give("density", water.density, "kg/m³", digits=3)
    v.give("vapour", water.vapour_pressure, "kPa", digits=3)
    v.reserve = (v.air - v.vapour) / (v.density * pl.GRAVITY)
    v.loss = v.total * v.velocity**2 / (2 * pl.GRAVITY)
    height = v.reserve - v.loss - v.required - v.margin
    v.require(height > 0.5)
    return height


@problem(
    "15-night-speed",
    level="challenge",
    title="Slowing down for the night",
    statement=f"""
        At <<speed>> a pump has {_PUMP}. It feeds {_MAIN}. At what speed will it
        deliver <<flow>>?
    """,
    given=_CURVES
    | {
        "speed": Choice([1450, 1750, 2900], "rpm"),
        "flow": Range(10, 28, "L/s", step=1),
    },
    answer=Answer("Speed", "rpm", between=(700, 2900), tolerance=0.01),
    regime=None,
    checkpoints={"Head that the system needs": "head: m", "Ratio of speeds s": "ratio"},
    hint="At $s$ times the speed, the curve becomes $h_p = s^2 h_0 - cQ^2$.",
    steps=[
        _COEFFICIENTS,
        r"At the new flow the system needs $\Delta z + rQ^2 = <<head: m>>$.",
        r"""By the affinity laws the pump gives $s^2 h_0 - cQ^2$, so
        $s = \sqrt{(<<head>> + <<c * flow**2>>)/<<#shutoff>>} = <<ratio>>$, and the
        speed is $<<answer: rpm>>$.""",
    ],
    slips=[
        slips.Slip(
            "Speed in proportion to flow",
            "That holds only without a lift. The lift does not fall with the speed.",
            lambda v: v.speed * v.flow / v.at_full_speed,
        ),
    ],
)
def night_speed(v: Values) -> float:
    _parabolas(v)
    v.at_full_speed = math.sqrt((v.shutoff - v.lift) / (v.c + v.r))
    v.require(0.4 < v.flow / v.at_full_speed < 0.8)
    v.head = v.lift + v.r * v.flow**2
    v.ratio = math.sqrt((v.head + v.c * v.flow**2) / v.shutoff)
    return v.ratio * v.speed


@problem(
    "15-economic-bore",
    level="design",
    title="The cheapest main over its life",
    statement=r"""
        A main will carry <<flow>> of water of density <<density>> for <<hours>> a
        year, with $f = 0.018$. Laying <<length>> of it costs <<price>> at a bore of
        <<reference>>, and the cost is proportional to the bore. Energy costs
        <<energy_price>>, and pump and motor together have an efficiency of
        <<efficiency>>. Bills are paid at the end of each year for <<years>>, and
        discounted at <<rate>>. What bore gives the least total cost? Do not round it
        to a stock size.
    """,
    given={
        "flow": Range(20, 120, "L/s", step=5),
        "hours": Range(3000, 8000, "h", step=500),
        "length": Fixed(100, "m"),
        "price": Range(10_000, 24_000, "dollars", step=1000),
        "reference": Fixed(200, "mm"),
        "energy_price": Range(0.1, 0.25, "dollars per kWh", step=0.01),
        "efficiency": Choice([65, 70, 75], "%"),
        "years": Choice([25, 30, 40], "years"),
        "rate": Choice([4, 5, 6], "%"),
        "density": Fixed(998, "kg/m³"),
    },
    answer=Answer("Economic bore", "mm", between=(90, 500)),
    regime=None,
    sensible={"velocity": (0.6, 2.2)},
    checkpoints={
        "Loss at the quoted bore": "friction: m",
        "Power drawn by friction": "power: kW",
        "Annuity factor a": "annuity",
    },
    hint=r"""Work out both costs at the quoted bore. One grows as $D$ and the other
        falls as $D^{-5}$. The lift costs the same at every bore.""",
    steps=[
        r"""At the quoted bore $D_0$, this length loses $h_f = <<friction: m>>$, which
        draws $\rho g Q h_f/\eta = <<power: kW>>$ and costs <<bill>> dollars a year.""",
        r"""The annuity factor is $a = [1 - (1 + j)^{-n}]/j = <<annuity>>$, so the
        bills for friction are worth $M_f = <<bill * annuity>>$ dollars today.""",
        r"""The total $M_p\,(D/D_0) + M_f\,(D_0/D)^5$, with $M_p = <<#price>>$, has zero
        slope at $D = D_0\,(5M_f/M_p)^{1/6} = <<answer: mm>>$. The velocity is then
        $<<velocity: m/s>>$.""",
    ],
    slips=[
        slips.Slip(
            "Bills not discounted",
            "A bill due in later years is worth less than its face value today.",
            lambda v: v.answer * (v.count / v.annuity) ** (1 / 6),
        ),
        slips.Slip(
            "The two costs made equal",
            "The total is least where the slopes cancel, not where the costs match.",
            lambda v: v.answer / 5 ** (1 / 6),
        ),
    ],
)
def economic_bore(v: Values) -> float:
    v.friction = pl.head_loss(
        flow=v.flow, diameter=v.reference, length=v.length, law=pl.FixedFriction(0.018)
    )
    v.power = v.density * pl.GRAVITY * v.flow * v.friction / v.efficiency
    v.bill = v.power * v.hours / 3.6e6 * v.energy_price
    v.count = round(v.years / (365.25 * 86_400))
    v.annuity = (1 - (1 + v.rate) ** -v.count) / v.rate
    bore = v.reference * (5 * v.bill * v.annuity / v.price) ** (1 / 6)
    v.velocity = pl.velocity(flow=v.flow, diameter=bore)
    return bore


_STEEL = Fixed(0.045, "mm", us=Fixed(0.00015, "ft"))
_COLD = Fixed(20, "°C", us=Fixed(68, "°F"))
_DENSITY = Fixed(998, "kg/m³", us=Fixed(1.94, "slug/ft³"))
_PUMPS = "Pump A", "Pump B", "Pump C"


def _steel_line(v: Values, flow: float) -> tuple[float, float, float]:
    """The velocity, Reynolds number and friction factor in the bore `v.bore`."""
    velocity = pl.velocity(flow=flow, diameter=v.bore)
    reynolds = velocity * v.bore / v.nu
    v.regime = pl.regime(reynolds, v.roughness / v.bore)
    return velocity, reynolds, pl.friction_factor(reynolds, v.roughness / v.bore)


def suction_and_delivery(v: Values) -> Drawing:
    d = Drawing(190)
    sump = d.tank((52, 8), 66, 44, 42, mark=0.2)
    tank = d.tank((252, 136), 48, 44, 170, mark=0.5)
    main = d.pipe([(100, 14), (100, 80), (225, 80), (225, 148), tank.left(148)], bend=8)
    d.valve(main.at_y(27), kind="check")
    d.pump(main.at_x(145))
    d.valve(main.at_x(190), kind="check")
    d.dimension(sump.surface(0), (96, 80), "<<height>>", "left", x=46)
    d.dimension(sump.surface(1), tank.surface(1), "<<lift>>", x=308)
    d.text((110, 97), "Suction: <<suction>>\n$K_L$ = <<before>> in all", "above")
    d.text((218, 140), "Delivery: <<length>>\n$K_L$ = <<after>> in all", "above left")
    return d


@problem(
    "15-which-pump",
    level="design",
    title="Which of three pumps?",
    statement="""
        A pump must lift <<flow>> of water at <<celsius>> through the line shown. All of
        it is nominal <<size>> schedule 40 steel, of roughness <<roughness>>. The loss
        coefficients include the entrance and the exit. Use Colebrook-White, and take
        the bore and the water's properties from the book's tables.
    """,
    question="What head must the pump add?",
    drawing=suction_and_delivery,
    alt="""The pump is <<height>> above a sump, and the tank <<lift>> above the sump. The
        suction pipe is <<suction>> long, with loss coefficients that add up to <<before>>.
        The delivery pipe is <<length>> long, and its coefficients add up to <<after>>.""",
    given={
        "flow": Range(15, 20, "L/s", step=0.5),
        "celsius": _COLD,
        "size": nominal(4),
        "roughness": _STEEL,
        "height": Range(2, 3.5, "m", step=0.5),
        "lift": Range(12, 26, "m", step=1),
        "suction": Range(6, 12, "m", step=1),
        "length": Range(200, 400, "m", step=20),
        "before": Choice([6.5, 7, 7.5]),
        "after": Choice([3, 3.5, 4]),
    },
    own_units=True,
    answer=Answer("Pump head", "m", between=(18, 55)),
    regime="turbulent",
    hint="Write the energy equation from surface to surface. The pump's height does not enter.",
    steps=[
        r"""The bore is <<bore: mm>>, so $V = <<velocity: m/s>>$ and
        $V^2/2g = <<moving: m>>$.""",
        r"With $\nu = <<nu: m²/s>>$, $Re = <<reynolds>>$ and $f = <<f>>$.",
        r"""Both pipes together lose $\left(<<f>> \times
        \frac{<<#suction + length: m>>}{<<#bore>>} + <<before + after>>\right) \times
        <<#moving>> = <<loss: m>>$.""",
        r"So $h_p = <<#lift>> + <<#loss>> = <<answer: m>>$.",
    ],
    checkpoints={
        "Bore D": "bore: mm ± 0.5%",
        "Velocity V": "velocity: m/s",
        "Reynolds number Re": "reynolds ± 3%",
        "Friction factor f": "f",
        "Head lost": "loss: m",
    },
    teaches="Suction loss left out",
    slips=[
        slips.lift_left_out(lambda v: v.redo(lift=0)),
        slips.fanning(lambda v: v.redo(f=v.f / 4)),
    ],
)
def which_pump(v: Values) -> float:
    v.bore, v.nu = bore_of(v.size), pl.water(v.celsius).kinematic_viscosity
    v.velocity, v.reynolds, v.f = _steel_line(v, v.flow)
    v.moving = v.velocity**2 / (2 * pl.GRAVITY)
    v.loss = (v.f * (v.suction + v.length) / v.bore + v.before + v.after) * v.moving
    return v.lift + v.loss


@which_pump.part(
    "The air pressure is <<air>>. Find the NPSH available.",
    given={"air": Fixed(101.3, "kPa", us=Fixed(14.7, "psi"))},
    answer=Answer("NPSH available", "m", between=(3, 8)),
    hint="Only the losses before the pump count.",
    steps=[
        r"With the tables' vapour pressure, $(p_a - p_v)/\rho g = <<reserve: m>>$.",
        r"""The suction side loses $(<<f>> \times <<#suction>>/<<#bore>> + <<before>>)
        \times <<#moving>> = <<spent: m>>$.""",
        r"That leaves $<<#reserve>> - <<#height>> - <<#spent>> = <<answer: m>>$.",
    ],
    checkpoints={
        "Air pressure less vapour pressure, as a head": "reserve: m",
        "Suction loss": "spent: m",
    },
    slips=[
        slips.Slip(
            "Suction loss left out",
            "The foot valve and the suction pipe lower the pressure at the inlet too.",
            lambda v: v.redo(spent=0),
        ),
        slips.lift_left_out(lambda v: v.answer + v.height),
    ],
)
def npsh_available(v: Values) -> float:
    water = pl.water(v.celsius)
    v.reserve = (v.air - water.vapour_pressure) / (water.density * pl.GRAVITY)
    v.spent = (v.f * v.suction / v.bore + v.before) * v.moving
    return v.reserve - v.height - v.spent


@which_pump.part(
    """At this flow, pump A gives <<head_1>> and requires an NPSH of <<npsh_1>>. Pump B
    gives <<head_2>> and requires <<npsh_2>>. Pump C gives <<head_3>> and requires
    <<npsh_3>>. A valve can take up any spare head, and you want an NPSH margin of
    <<margin>>. Which pump will do?""",
    given={"margin": Fixed(1, "m", us=Fixed(3, "ft")), "order": Choice([0, 1, 2])},
    answer=Options(
        "The pump",
        dict.fromkeys(
            _PUMPS, "It gives too little head, or leaves too small a margin of NPSH."
        ),
    ),
    hint="A pump must pass two tests: enough head, and enough NPSH to spare.",
    steps=[
        """The pump must give at least <<answer_a: m>>, and may require an NPSH of at most
        <<answer_b - margin: m>>. <<weak>> gives too little head, and <<cavitates>> requires
        too much NPSH. The remaining pump passes both tests."""
    ],
)
def choice_of_pump(v: Values) -> str:
    head, npsh = v.lift + v.loss, v.reserve - v.height - v.spent - v.margin
    offers = [(1.15, -0.6), (0.88, -1.0), (1.08, 0.5)]
    for number in range(3):
        share, extra = offers[(number + int(v.order)) % 3]
        v.give(f"head_{number + 1}", share * head, "m", digits=2)
        v.give(f"npsh_{number + 1}", npsh + extra, "m", digits=2)
    v.weak, v.cavitates = (_PUMPS[(offer - int(v.order)) % 3] for offer in (1, 2))
    return _PUMPS[-int(v.order) % 3]


@problem(
    "15-pond-to-tank",
    level="challenge",
    title="An operating point, with f to find",
    statement=rf"""
        A pump has {_PUMP}. It lifts water at <<celsius>> through the schedule 40 steel
        line shown, of roughness <<roughness>>. The fittings, with the entrance and exit,
        have $\sum K_L = <<fittings>>$. Use Colebrook-White and the book's tables.
    """,
    question="What flow does the pump deliver?",
    drawing=lambda v: _lifting("<<length>> of pipe,\nnominal <<size>>"),
    alt="The pump feeds a tank <<lift>> above the sump, by <<length>> of nominal <<size>> pipe.",
    given={
        "shutoff": Range(50, 60, "m", step=1),
        "rated_head": Range(38, 44, "m", step=1),
        "rated_flow": Range(11, 14, "L/s", step=0.5),
        "celsius": _COLD,
        "roughness": _STEEL,
        "fittings": Range(6, 12, step=1),
        "size": nominal(3),
        "length": Range(300, 600, "m", step=20),
        "lift": Range(15, 28, "m", step=1),
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(6, 14)),
    regime="turbulent",
    hint="Find $f$ at the catalogue's flow, solve for $Q$, and repeat with the new $f$.",
    steps=[
        r"""The bore is <<bore: mm>>, and $\nu = <<nu: m²/s>>$. At the catalogue's flow
        $f = <<first_f>>$, so the line would lose <<first_loss: m>>.""",
        r"""The pump's head there is <<shutoff - rated_head: m>> below shut-off. Both
        amounts go as $Q^2$, and together they must use up $h_0 - \Delta z$. So
        $Q = <<rated_flow: L/s>> \times \sqrt{<<#shutoff - lift: m>>/(<<#shutoff - rated_head: m>>
        + <<#first_loss>>)} = <<first: L/s>>$.""",
        r"""At that flow $Re = <<reynolds>>$ and $f = <<f>>$. A second pass gives
        <<answer: L/s>>, and a third would hardly change it.""",
    ],
    checkpoints={
        "Bore D": "bore: mm ± 0.5%",
        "Final Reynolds number": "reynolds ± 4%",
        "Final friction factor": "f",
    },
    teaches="The catalogue's flow",
    slips=[
        slips.Slip(
            "The catalogue's flow",
            "A pump gives that flow only if the system needs exactly that head.",
            lambda v: v.rated_flow,
        ),
        slips.lift_left_out(lambda v: v.redo(lift=0)),
    ],
)
def pond_to_tank(v: Values) -> float:
    v.bore, v.nu = bore_of(v.size), pl.water(v.celsius).kinematic_viscosity
    speed, _, v.first_f = _steel_line(v, v.rated_flow)

    def loss(f: float) -> float:  # at the catalogue's flow
        return (f * v.length / v.bore + v.fittings) * speed**2 / (2 * pl.GRAVITY)

    def crossing(f: float) -> float:
        spent = v.shutoff - v.rated_head + loss(f)
        return v.rated_flow * math.sqrt((v.shutoff - v.lift) / spent)

    v.first_loss, v.first = loss(v.first_f), crossing(v.first_f)
    v.require(0.65 < v.first / v.rated_flow < 0.88)
    _, v.reynolds, v.f = _steel_line(v, v.first)
    return crossing(v.f)


@pond_to_tank.part(
    "There the pump is <<efficiency>> efficient, and the density is <<density>>. Find the shaft power.",
    given={"efficiency": Range(60, 72, "%", step=1), "density": _DENSITY},
    answer=Answer("Shaft power", "kW", between=(3, 12)),
    hint="Read the head from the pump's curve at the flow that you found.",
    steps=[
        r"At that flow the curve gives $h_p = <<head: m>>$.",
        r"So $P_s = \rho g Q h_p/\eta = <<answer: W>> = <<answer: kW>>$.",
    ],
    checkpoints={"Pump head": "head: m"},
    slips=[
        slips.Slip(
            "Lift for pump head",
            "The pump supplies the losses as well as the lift.",
            lambda v: v.redo(head=v.lift),
        )
    ],
)
def power_at_duty(v: Values) -> float:
    v.head = v.shutoff - (v.shutoff - v.rated_head) * (v.answer_a / v.rated_flow) ** 2
    return v.density * pl.GRAVITY * v.answer_a * v.head / v.efficiency


@problem(
    "15-throttle-or-slow",
    level="practice",
    title="What a throttle costs",
    statement=rf"""
        A pump has {_PUMP}. With the valve wide open, that is its operating point on the
        line shown. Take the line's loss as proportional to $Q^2$. The valve is now
        partly closed, until the flow is <<flow>>.
    """,
    question="How much extra head does the valve take?",
    drawing=lambda v: _lifting("Cooling water", valve=True),
    alt="A pump sends water through a valve to a tank <<lift>> above the sump.",
    given={
        "shutoff": Range(42, 50, "m", step=1),
        "rated_head": Range(30, 35, "m", step=1),
        "rated_flow": Range(50, 60, "L/s", step=2),
        "lift": Range(8, 16, "m", step=1),
        "flow": Range(30, 40, "L/s", step=2),
    },
    own_units=True,
    answer=Answer("Head lost in the valve", "m", between=(7, 35)),
    regime=None,
    hint="At the smaller flow the pump gives more head, and the line needs less.",
    steps=[
        r"The square of the ratio of the flows is <<share>>.",
        r"""The pump gives $<<#shutoff>> - <<#shutoff - rated_head: m>> \times <<share>>
        = <<gives: m>>$.""",
        r"""The open line needs $<<#lift>> + <<#rated_head - lift: m>> \times <<share>>
        = <<needs: m>>$. The valve takes the difference, <<answer: m>>.""",
    ],
    checkpoints={
        "Head that the pump gives": "gives: m",
        "Head that the line needs": "needs: m",
    },
    teaches="Pump head taken as fixed",
    slips=[
        slips.Slip(
            "Pump head taken as fixed",
            "A throttled pump moves up its curve, and gives more head than before.",
            lambda v: v.redo(gives=v.rated_head),
        )
    ],
)
def throttle_or_slow(v: Values) -> float:
    v.share = (v.flow / v.rated_flow) ** 2
    v.gives = v.shutoff - (v.shutoff - v.rated_head) * v.share
    v.needs = v.lift + (v.rated_head - v.lift) * v.share
    return v.gives - v.needs


@throttle_or_slow.part(
    """Suppose that the valve is left open, and the pump is slowed to give that flow. How
    much shaft power is saved? Take the efficiency as <<efficiency>> in both cases, and
    the density as <<density>>.""",
    given={"efficiency": Range(68, 78, "%", step=2), "density": _DENSITY},
    answer=Answer("Power saved", "kW", between=(3, 18)),
    hint="The flow is the same. Which head need the pump no longer supply?",
    steps=[
        r"""The pump no longer supplies the valve's <<answer_a: m>>, which saves
        $\rho g Q h/\eta = <<answer: W>> = <<answer: kW>>$."""
    ],
    slips=[
        slips.Slip(
            "Efficiency left out",
            "The shaft supplies more power than the water receives.",
            lambda v: v.redo(efficiency=1),
        )
    ],
)
def power_saved(v: Values) -> float:
    return v.density * pl.GRAVITY * v.flow * v.answer_a / v.efficiency


@problem(
    "15-unequal-pumps",
    level="challenge",
    title="A small pump beside a large one",
    statement=rf"""
        The large pump shown has {_PUMP}. The line loses <<loss>> at that flow, and its
        loss is proportional to $Q^2$. At first the small pump is switched off, and its
        check valve is shut.
    """,
    question="What head does the large pump give?",
    drawing=lambda v: _lifting("One main", ("Large", "Small")),
    alt="A large and a small pump in parallel feed a tank <<lift>> above the sump.",
    given={
        "shutoff": Range(60, 72, "m", step=1),
        "rated_head": Range(44, 50, "m", step=1),
        "rated_flow": Range(30, 40, "L/s", step=1),
        "lift": Range(26, 38, "m", step=1),
        "loss": Range(18, 30, "m", step=1),
    },
    own_units=True,
    answer=Answer("Pump head", "m", between=(45, 62)),
    regime=None,
    hint="Find the operating point, and then read either curve there.",
    steps=[
        r"""Let $x$ be the square of the flow divided by the square of <<rated_flow>>. The
        curves cross where $<<#shutoff>> - <<#shutoff - rated_head: m>>\,x = <<#lift>> +
        <<#loss>>\,x$, so $x = <<share>>$ and the flow is <<flow: L/s>>.""",
        r"The head is $<<#lift>> + <<#loss>> \times <<share>> = <<answer: m>>$.",
    ],
    checkpoints={"Flow": "flow: L/s"},
    teaches="The catalogue's head",
    slips=[
        slips.Slip(
            "The catalogue's head",
            "The pump gives that head only at the catalogue's flow.",
            lambda v: v.rated_head,
        )
    ],
)
def unequal_pumps(v: Values) -> float:
    v.share = (v.shutoff - v.lift) / (v.shutoff - v.rated_head + v.loss)
    v.flow = v.rated_flow * math.sqrt(v.share)
    head = v.lift + v.loss * v.share
    v.require(head > 1.07 * v.rated_head)
    return head


@unequal_pumps.part(
    "The small pump has a shut-off head of <<small>>. What happens to the flow in the main when it is switched on?",
    given={"small": Range(42, 64, "m", step=1)},
    answer=Options(
        "The flow in the main",
        {
            "Rises": "The small pump cannot reach the head in the main, so its check valve stays shut.",
            "Stays the same": "The small pump's shut-off head is above the head in the main, so it delivers.",
            "Falls": "The check valve stops water from running back through the small pump.",
        },
    ),
    hint="To open its check valve, the small pump must beat the head already in the main.",
    steps=[
        """The small pump delivers only if its shut-off head, <<small>>, exceeds the
        <<answer_a: m>> that the large pump gives. To exceed the lift is not enough."""
    ],
)
def small_pump(v: Values) -> str:
    v.require(abs(v.small / v.answer_a - 1) > 0.05)
    return "Rises" if v.small > v.answer_a else "Stays the same"
