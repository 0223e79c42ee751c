"""Chapter 13: flow meters, and measuring roughness."""

import math

import pipelib as pl
from pipelib.book import OIL, PAPER, WATER, Drawing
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


def metered_flow(bore: float, throat: float, head: float, coefficient: float) -> float:
    """The flow through an orifice or Venturi meter, from the head across it."""
    ideal_speed = math.sqrt(2 * pl.GRAVITY * head / (1 - (throat / bore) ** 4))
    return coefficient * math.pi * throat**2 / 4 * ideal_speed


def plate(v: Values) -> Drawing:
    d = Drawing(130)
    pipe = d.pipe([(10, 30), (350, 30)], 44, wall=3)
    d.meter(pipe.at_x(190), kind="orifice")
    d.piezometer(pipe.at_x(146), 115)
    d.piezometer(pipe.at_x(212), 75, top=125)
    d.dimension((146, 115), (212, 75), "<<head>>", x=235)
    d.dimension((25, 8), (25, 52), "<<diameter>>")
    d.dimension((190, 19), (190, 41), "<<hole>>", x=205)
    d.flow(pipe.at_x(125))
    return d


@problem(
    "13-orifice-flow",
    level="drill",
    title="Reading an orifice meter",
    statement=r"""
        An orifice plate with a hole of diameter <<hole>> sits in a water pipe of bore
        <<diameter>>. Piezometers on its two sides differ by <<head>>. With
        $C_d = <<coefficient>>$, what is the flow?
    """,
    given={
        "diameter": Choice([80, 100, 125], "mm"),
        "hole": Range(48, 86, "mm", step=2),
        "head": Range(0.3, 1.8, "m", step=0.02),
        "coefficient": Choice([0.60, 0.61, 0.62], ""),
    },
    drawing=plate,
    alt="Piezometers on the two sides of a plate with a <<hole>> hole differ by <<head>>.",
    checkpoints={"Ratio d/D": "beta", "Area of the hole": "area: m²"},
    answer=Answer("Flow", "L/s", between=(2, 30)),
    regime=None,
    hint=r"Find $\beta = d/D$ first. The area in the meter equation is the hole's.",
    steps=[
        r"""The hole has $\beta = d/D = <<beta>>$ and area
        $A_d = \pi d^2/4 = <<area: m²>>$.""",
        r"""By continuity and the energy equation, the ideal speed in the hole is
        $$V_2 = \sqrt{\frac{2g\,\Delta h}{1 - \beta^4}}
        = <<answer / coefficient / area: m/s>>.$$""",
        r"So $Q = C_d A_d V_2 = <<answer: m³/s>>$.",
    ],
    slips=[
        slips.Slip(
            "Approach velocity left out",
            r"The water is already moving upstream: divide by $\sqrt{1 - \beta^4}$.",
            lambda v: v.answer * math.sqrt(1 - v.beta**4),
        ),
        slips.Slip(
            "Discharge coefficient left out",
            "The jet is narrower than the hole: multiply by $C_d$.",
            lambda v: v.answer / v.coefficient,
        ),
    ],
)
def orifice_flow(v: Values) -> float:
    v.beta, v.area = v.hole / v.diameter, math.pi * v.hole**2 / 4
    v.require(0.56 < v.beta < 0.72)
    return metered_flow(v.diameter, v.hole, v.head, v.coefficient)


def venturi(v: Values) -> Drawing:
    d = Drawing(140)
    xs, bores = (10, 140, 180, 205, 320, 350), [44, 44, 22, 22, 44, 44]
    pipe = d.pipe([(x, 108) for x in xs], bores, wall=3)
    d.manometer(pipe.at_x(115), pipe.at_x(192), 8, (26, 60))
    d.dimension((115, 26), (192, 60), "<<reading>>", x=215)
    d.dimension((25, 86), (25, 130), "<<diameter>>")
    d.dimension((200, 97), (200, 119), "<<throat>>")
    d.flow(pipe.at_x(130))
    return d


@problem(
    "13-venturi-manometer",
    level="practice",
    title="A Venturi meter with a mercury manometer",
    statement=r"""
        A Venturi meter in a water main of bore <<diameter>> has a throat of <<throat>>
        and $C_d = <<coefficient>>$. Its taps lead through water-filled tubes to a
        U-tube of mercury (relative density 13.6), whose two levels differ by
        <<reading>>.
    """,
    question="What is the flow?",
    given={
        "diameter": Choice([150, 200, 250, 300], "mm"),
        "throat": Range(70, 180, "mm", step=5),
        "reading": Range(60, 300, "mm", step=2),
        "coefficient": Choice([0.98, 0.985], ""),
    },
    drawing=venturi,
    alt="The mercury stands <<reading>> higher under the throat than under the inlet.",
    checkpoints={"Head of water": "head: m", "Area of the throat": "area: m²"},
    answer=Answer("Flow", "L/s", between=(10, 260)),
    regime=None,
    hint="Where one leg holds mercury, the other holds water to the same height.",
    steps=[
        r"""The reading $y$ sets a column of mercury against one of water, so
        $\Delta h = (13.6 - 1)\,y = <<head: m>>$ of water.""",
        r"The throat has $\beta = <<beta>>$ and area $A_d = <<area: m²>>$.",
        r"So $Q = C_d A_d \sqrt{2g\,\Delta h/(1 - \beta^4)} = <<answer: m³/s>>$.",
    ],
    slips=[
        slips.Slip(
            "The water in the other leg left out",
            "Mercury is balanced against water, so the factor is 12.6, not 13.6.",
            lambda v: v.answer * math.sqrt(13.6 / 12.6),
        ),
        slips.Slip(
            "Mercury taken for water",
            "Turn the reading into a head of water first.",
            lambda v: v.answer / math.sqrt(12.6),
        ),
    ],
)
def venturi_manometer(v: Values) -> float:
    v.beta, v.area = v.throat / v.diameter, math.pi * v.throat**2 / 4
    v.require(0.4 < v.beta < 0.62)
    v.head = (13.6 - 1) * v.reading
    return metered_flow(v.diameter, v.throat, v.head, v.coefficient)


@venturi_manometer.part(
    """The mercury is replaced by a liquid of relative density <<lighter>>, which does
    not mix with water. What does the manometer read at <<share>> of that flow?""",
    given={"lighter": Choice([1.6, 1.75, 2.95]), "share": Range(15, 30, "%", step=5)},
    answer=Answer("Reading", "mm", between=(5, 600)),
    hint=r"$\Delta h$ varies as $Q^2$. Then use the manometer's equation again.",
    steps=[
        r"The head falls to $<<share * 1>>^2 \times <<head: m>> = <<small: m>>$.",
        r"So $y = \Delta h/(<<lighter>> - 1) = <<answer: mm>>$.",
    ],
    checkpoints={"Head of water": "small: m"},
    slips=[
        slips.Slip(
            "The water in the other leg left out",
            "The liquid is balanced against water: subtract 1 from its relative density.",
            lambda v: v.redo(lighter=v.lighter + 1),
        )
    ],
)
def lighter_liquid(v: Values) -> float:
    v.small = v.share**2 * v.head
    return v.small / (v.lighter - 1)


@problem(
    "13-pvc-main",
    level="practice",
    title="The loss in a new PVC main",
    statement=r"""
        A new PVC main of bore <<diameter>> carries <<flow>> of water at <<celsius>>
        for <<length>>. Take its roughness from Cho and Choi's law,
        $k_s/D = 0.0014/\sqrt{D}$ with $D$ in millimetres, and find the head loss by
        Colebrook-White.
    """,
    given={
        "diameter": Choice([80, 100, 125, 150, 200], "mm"),
        "flow": Range(6, 60, "L/s", step=0.5),
        "length": Range(300, 1500, "m", step=50),
        "celsius": Choice([10, 15, 20], "°C"),
    },
    checkpoints={
        "Relative roughness": "relative",
        "Velocity V": "velocity: m/s",
        "Reynolds number Re": "reynolds",
        "Friction factor f": "f",
    },
    answer=Answer("Head loss", "m", between=(1, 80), tolerance=0.03),
    regime="turbulent",
    hint="The law gives the relative roughness directly, if $D$ is in millimetres.",
    steps=[
        r"""The law gives $k_s/D = 0.0014/\sqrt{<<#diameter: mm>>} = <<relative>>$, so
        $k_s = <<relative * diameter: μm>>$.""",
        r"""The velocity is $V = <<velocity: m/s>>$. With
        $\nu = <<viscosity: m²/s>>$, $Re = <<reynolds>>$, and Colebrook-White gives
        $f = <<f>>$.""",
        r"So $h_f = f\,(L/D)\,V^2/2g = <<answer: m>>$.",
    ],
    slips=[
        slips.Slip(
            "Metres in a formula for millimetres",
            "The constant 0.0014 is not a pure number: $D$ must be in millimetres.",
            lambda v: (
                v.answer / v.f * pl.friction_factor(v.reynolds, v.relative * 1000**0.5)
            ),
        ),
        slips.fanning(lambda v: v.answer / 4),
    ],
)
def pvc_main(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.require(0.9 < v.velocity < 2.1)
    v.viscosity = pl.water(v.celsius).kinematic_viscosity
    v.reynolds = v.velocity * v.diameter / v.viscosity
    v.relative = pl.pvc_roughness(v.diameter) / v.diameter
    v.regime = pl.regime(v.reynolds, v.relative)
    v.f = pl.friction_factor(v.reynolds, v.relative)
    return v.f * v.length / v.diameter * v.velocity**2 / (2 * pl.GRAVITY)


@problem(
    "13-one-reading",
    level="practice",
    title="Roughness from one reading",
    statement=r"""
        A steel pipe of bore <<diameter>> delivers <<volume>> of water at <<celsius>>
        into a tank in <<time>>. It loses <<loss>> of head between taps <<length>>
        apart. What roughness does Colebrook-White give it? Keep four figures in $f$.
    """,
    given={
        "diameter": Choice([20, 25, 32], "mm"),
        "volume": Choice([40, 50, 60], "L"),
        "time": Range(25, 100, "s", step=0.5),
        "length": Choice([3, 4, 5], "m"),
        "celsius": Choice([10, 15, 20], "°C"),
        "roughness": Range(0.06, 0.2, "mm", step=0.01),
    },
    checkpoints={
        "Velocity V": "velocity: m/s",
        "Reynolds number Re": "reynolds",
        "Friction factor f": "f ± 1%",
    },
    answer=Answer("Roughness", "mm", between=(0.05, 0.22), tolerance=0.04),
    regime="turbulent",
    hint="Find $f$ from Darcy-Weisbach, then solve Colebrook-White for $k_s$.",
    steps=[
        r"""The flow is $Q = <<flow: L/s>>$, so $V = <<velocity: m/s>>$. With
        $\nu = <<viscosity: m²/s>>$, $Re = <<reynolds>>$.""",
        r"From Darcy-Weisbach, $f = 2gDh_f/LV^2 = <<f>>$.",
        r"""Solving Colebrook-White for the roughness,
        $$\frac{k_s}{3.7D} = 10^{-1/(2\sqrt f)} - \frac{2.51}{Re\sqrt f}.$$
        The two terms are <<whole>> and <<viscous>>, so $k_s = <<answer: mm>>$.""",
    ],
    slips=[
        slips.Slip(
            "Taken as fully rough",
            r"Viscosity causes part of this loss: subtract $2.51/Re\sqrt f$.",
            lambda v: 3.7 * v.diameter * v.whole,
        ),
        slips.Slip(
            "The 3.7 left out",
            "The difference of the two terms is $k_s/3.7D$, not $k_s/D$.",
            lambda v: v.answer / 3.7,
        ),
    ],
)
def one_reading(v: Values) -> float:
    v.flow = v.volume / v.time
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.require(1.2 < v.velocity < 2.8)
    v.viscosity = pl.water(v.celsius).kinematic_viscosity
    v.reynolds = v.velocity * v.diameter / v.viscosity
    v.regime = pl.regime(v.reynolds, v.roughness / v.diameter)
    loss_per_f = v.length / v.diameter * v.velocity**2 / (2 * pl.GRAVITY)
    true_f = pl.friction_factor(v.reynolds, v.roughness / v.diameter)
    v.give("loss", true_f * loss_per_f, "m", digits=3)
    v.f = v.loss / loss_per_f
    v.whole, v.viscous = 10 ** (-0.5 / v.f**0.5), 2.51 / (v.reynolds * v.f**0.5)
    return 3.7 * v.diameter * (v.whole - v.viscous)


@problem(
    "13-error-budget",
    level="challenge",
    title="How well is f known?",
    statement=r"""
        A friction test uses a bore of <<diameter>> ± <<diameter_error>> and reads a
        head loss of <<loss>> ± <<loss_error>>. The flow comes from an orifice meter:
        its discharge coefficient is known to ± <<meter_error>>, its manometer is read
        to ± <<reading_error>>, and the errors in its area and $\beta$ are negligible,
        as is that in the length. The errors are independent, so their effects add in
        squares. What is the percentage uncertainty in $f$?
    """,
    given={
        "diameter": Choice([16, 20, 25, 32], "mm"),
        "diameter_error": Choice([0.1, 0.15, 0.2], "mm"),
        "loss": Range(150, 400, "mm", step=10),
        "loss_error": Choice([2, 3, 4], "mm"),
        "meter_error": Choice([0.75, 1, 1.5, 2], "%"),
        "reading_error": Choice([1, 1.5, 2], "%"),
    },
    answer=Answer("Uncertainty in f", "%", between=(2, 9), tolerance=0.03),
    regime=None,
    hint=r"Write $f$ as a product of powers of $h_f$, $D$, $C_d$ and $\Delta h$.",
    steps=[
        r"""Since $f \propto h_f D^5/Q^2$ and $Q \propto C_d\sqrt{\Delta h}$,
        $f \propto h_f D^5 / C_d^2\,\Delta h$.""",
        r"""Multiply each relative error by its power. The loss gives <<parts[0]: %>>,
        the bore <<parts[1]: %>>, the coefficient <<parts[2]: %>> and the manometer
        <<parts[3]: %>>.""",
        "The root of the sum of their squares is <<answer: %>>.",
    ],
    slips=[
        slips.Slip(
            "Errors added",
            "That is the worst case. Independent errors add in squares.",
            lambda v: sum(v.parts),
        ),
        slips.Slip(
            "Powers left out",
            "Multiply the bore's percentage error by 5, and that of $C_d$ by 2.",
            lambda v: math.hypot(v.parts[0], v.parts[1] / 5, v.meter_error, v.parts[3]),
        ),
    ],
)
def error_budget(v: Values) -> float:
    bore = v.diameter_error / v.diameter
    v.parts = [v.loss_error / v.loss, 5 * bore, 2 * v.meter_error, v.reading_error]
    return math.hypot(*v.parts)


@problem(
    "13-size-an-orifice",
    level="design",
    title="An orifice for a test rig",
    statement=r"""
        You are building a rig to measure roughness, and want the fastest flow to reach
        $Re = <<reynolds>>$ in a test pipe of bore <<diameter>>, with water at
        <<celsius>>. The flow is to be measured by an orifice
        ($C_d = <<coefficient>>$) in the supply pipe, of bore <<supply>>. Its water
        manometer can show at most <<head>>.
    """,
    question="What is the smallest hole that keeps the reading on the scale?",
    given={
        "reynolds": Range(60000, 150000, "", step=5000),
        "diameter": Choice([25, 32, 40], "mm"),
        "celsius": Choice([10, 15, 20], "°C"),
        "supply": Choice([50, 65], "mm"),
        "head": Range(0.6, 1.5, "m", step=0.1),
        "coefficient": Fixed(0.61, ""),
    },
    checkpoints={"Flow Q": "flow: L/s", "Velocity in the supply pipe": "velocity: m/s"},
    answer=Answer("Diameter of the hole", "mm", between=(25, 50), tolerance=0.015),
    regime=None,
    hint=r"Put $A_d = \beta^2 A$ in the meter equation, and solve it for $\beta^4$.",
    steps=[
        r"""With $\nu = <<viscosity: m²/s>>$, the test pipe needs
        $Q = \pi D\,\nu\,Re/4 = <<flow: L/s>>$. In the supply pipe that is
        $V = <<velocity: m/s>>$.""",
        r"""With $A_d = \beta^2 A$, the meter equation becomes
        $$\frac{1}{\beta^4} = 1 + \frac{2g\,\Delta h\,C_d^2}{V^2} = <<beta**-4>>.$$""",
        r"""So $\beta = <<beta>>$ and $d = <<answer: mm>>$. A larger hole would waste
        part of the scale, and the slow flows would be harder still to read.""",
    ],
    slips=[
        slips.Slip(
            "Approach velocity left out",
            r"Keep the $1 - \beta^4$: the supply pipe is not much wider than the hole.",
            lambda v: v.answer / (1 - v.beta**4) ** 0.25,
        ),
        slips.Slip(
            "Discharge coefficient left out",
            "The jet contracts, so the hole must be larger than the ideal one.",
            lambda v: v.supply * (1 + (v.beta**-4 - 1) / v.coefficient**2) ** -0.25,
        ),
    ],
)
def size_an_orifice(v: Values) -> float:
    v.viscosity = pl.water(v.celsius).kinematic_viscosity
    v.flow = math.pi * v.diameter * v.viscosity * v.reynolds / 4
    v.velocity = pl.velocity(flow=v.flow, diameter=v.supply)
    v.beta = (1 + 2 * pl.GRAVITY * v.head * (v.coefficient / v.velocity) ** 2) ** -0.25
    v.require(0.58 < v.beta < 0.74)
    return v.beta * v.supply


@size_an_orifice.part(
    r"""You fit a hole of <<fitted>>. Behind it the jet loses a share
    $(1 - C_d\beta^2)/(1 + C_d\beta^2)$ of the reading. What head does the plate lose at
    the fastest flow?""",
    answer=Answer("Head lost", "m", between=(0.05, 1.1), tolerance=0.03),
    hint=r"Find the new $\beta$ and the new reading first.",
    steps=[
        r"""Now $\beta = <<ratio>>$, and the meter equation gives
        $\Delta h = (1/\beta^4 - 1)\,V^2/2gC_d^2 = <<reading: m>>$.""",
        "The share lost is <<wasted>>, which is <<answer: m>>.",
    ],
    checkpoints={"Reading": "reading: m", "Share lost": "wasted"},
    slips=[
        slips.Slip(
            "The reading taken for the loss",
            "Part of the reading is recovered as the jet slows down.",
            lambda v: v.redo(wasted=1),
        )
    ],
)
def plate_loss(v: Values) -> float:
    v.give("fitted", 0.75 * v.supply, "mm", digits=2)
    v.ratio = v.fitted / v.supply
    ideal = (v.ratio**-4 - 1) * v.velocity**2 / (2 * pl.GRAVITY)
    v.reading, jet = ideal / v.coefficient**2, v.coefficient * v.ratio**2
    v.wasted = (1 - jet) / (1 + jet)
    return v.wasted * v.reading


def pitot(v: Values) -> Drawing:
    d = Drawing(150)
    duct = d.pipe([(10, 115), (350, 115)], 52, wall=3, fill=PAPER)
    d.manometer(duct.at_x(160), duct.at_x(230), 8, (60, 28), liquid=WATER, fill=PAPER)
    d.pipe([(195, 115), (230, 115), (230, 84)], 5, bend=8, fill=PAPER)
    d.flow(duct.at_x(120), "Air")
    d.dimension((25, 89), (25, 141), "<<diameter>>")
    d.dimension((160, 60), (230, 28), "<<reading>>", x=255)
    return d


@problem(
    "13-pitot-in-a-duct",
    level="practice",
    title="A Pitot tube in a dryer's duct",
    statement=r"""
        Warm air of density <<air>> flows along a long, straight duct. A Pitot tube on
        its axis and a tap in its wall lead to the manometer shown, which holds water of
        density <<water>>.
    """,
    drawing=pitot,
    alt="The duct's bore is <<diameter>>. The manometer's levels differ by <<reading>>.",
    question="Find the speed of the air on the axis.",
    given={
        "air": Range(1.0, 1.16, "kg/m³", step=0.01),
        "water": Fixed(998, "kg/m³"),
        "diameter": Choice(
            [250, 315, 400, 500], "mm", us=Choice([10, 12, 16, 20], "in")
        ),
        "reading": Range(6, 30, "mm", step=0.5),
    },
    own_units=True,
    answer=Answer("Speed on the axis", "m/s", between=(9, 26)),
    regime=None,
    hint="The velocity head is a height of the fluid that is moving.",
    steps=[
        r"""As a head of air, the reading is $\Delta h = (\rho_m/\rho - 1)\,y
        = <<water / air - 1>> \times <<reading: m>> = <<head: m>>$.""",
        r"So $u = \sqrt{2 \times <<#g>> \times <<#head>>} = <<answer: m/s>>$.",
    ],
    checkpoints={"Head of air": "head: m"},
    teaches="A head of water for a head of air",
    slips=[
        slips.Slip(
            "A head of water for a head of air",
            r"Multiply the reading by $\rho_m/\rho - 1$ first.",
            lambda v: v.redo(head=v.reading),
        )
    ],
)
def pitot_in_a_duct(v: Values) -> float:
    v.head = (v.water / v.air - 1) * v.reading
    return math.sqrt(2 * pl.GRAVITY * v.head)


@pitot_in_a_duct.part(
    "The duct has $f = <<f>>$. Find the flow.",
    given={"f": Range(0.016, 0.021, "", step=0.001)},
    answer=Answer("Flow", "m³/s", us="ft³/s", between=(0.3, 4.6)),
    hint="The air on the axis moves faster than the mean.",
    steps=[
        r"The mean velocity is $V = u/(1 + 1.33\sqrt{<<f>>}) = <<velocity: m/s>>$.",
        r"So $Q = V \pi D^2/4 = <<answer: m³/s | ft³/s>>$.",
    ],
    checkpoints={"Mean velocity V": "velocity: m/s"},
    slips=[
        slips.Slip(
            "The speed on the axis for the mean",
            r"Divide the speed on the axis by $1 + 1.33\sqrt f$.",
            lambda v: v.redo(f=0),
        )
    ],
)
def duct_flow(v: Values) -> float:
    v.velocity = v.answer_a / (1 + 1.33 * math.sqrt(v.f))
    return v.velocity * math.pi * v.diameter**2 / 4


def oil_line(v: Values) -> Drawing:
    d = Drawing(150)
    pipe = d.pipe([(40, 76), (280, 136)], 14, fill=OIL)
    low, high = pipe.at_x(95), pipe.at_x(215)
    levels = (24, 58) if v.higher == "B" else (58, 24)
    d.manometer(low, high, 8, levels, fill=OIL)
    d.section(low, "A", reach=6)
    d.section(high, "B", reach=6)
    d.dimension(low, high, "<<rise>>", x=295)
    d.dimension((95, levels[0]), (215, levels[1]), "<<reading>>", x=240)
    d.not_to_scale()
    return d


@problem(
    "13-oil-manometer",
    level="practice",
    title="A manometer on a sloping oil line",
    statement=r"""
        Oil of density <<oil>> flows in the pipe shown, whose bore is constant. The
        manometer holds mercury, of density <<mercury>>, and its tubes are full of oil.
        The mercury stands higher under tap <<higher>>.
    """,
    drawing=oil_line,
    alt="""Tap B is <<rise>> above tap A. The mercury stands <<reading>> higher in the
    limb under <<higher>>.""",
    question="How much head is lost between the taps?",
    given={
        "oil": Range(820, 920, "kg/m³", step=10),
        "mercury": Fixed(13600, "kg/m³"),
        "rise": Range(0.5, 1.2, "m", step=0.1),
        "reading": Range(120, 260, "mm", step=5),
        "higher": Choice(["A", "B"]),
    },
    own_units=True,
    answer=Answer("Head loss", "m", between=(1.4, 4.4)),
    regime=None,
    hint="What would the manometer read if the oil were at rest?",
    steps=[
        "The manometer reads the fall in piezometric head, so the rise does not enter.",
        r"""$h_f = (\rho_m/\rho - 1)\,y = <<factor>> \times <<reading: m>>
        = <<answer: m>>$.""",
    ],
    checkpoints={"Head for each unit of reading": "factor"},
    teaches="The rise counted twice",
    slips=[
        slips.Slip(
            "The rise counted twice",
            "The oil in the tubes already allows for the heights of the taps.",
            lambda v: v.answer + (v.rise if v.higher == "A" else -v.rise),
        )
    ],
)
def oil_manometer(v: Values) -> float:
    v.factor = v.mercury / v.oil - 1
    return v.factor * v.reading


@oil_manometer.part(
    "Which way is the oil flowing?",
    answer=Options(
        "The direction",
        {
            "From A to B": "The mercury is pushed down under B, so B has more head.",
            "From B to A": "The mercury is pushed down under A, so A has more head.",
        },
    ),
    hint="The tap with more head pushes its limb down.",
    steps=["The mercury is higher under <<higher>>, so that tap is downstream."],
)
def oil_direction(v: Values) -> str:
    return "From A to B" if v.higher == "B" else "From B to A"


@oil_manometer.part(
    "Find $p_A - p_B$, with its sign.",
    answer=Answer("Difference in pressure", "kPa", between=(-35, 50), tolerance=0.03),
    hint="Write the energy equation in the direction of the flow.",
    steps=[
        r"The piezometric head at A, less that at B, is $\Delta h = <<fall: m>>$.",
        r"So $p_A - p_B = \rho g\,(\Delta h + z_B - z_A) = <<answer: kPa>>$.",
    ],
    slips=[slips.lift_left_out(lambda v: v.redo(rise=0))],
)
def oil_pressures(v: Values) -> float:
    v.fall = v.answer_a if v.higher == "B" else -v.answer_a
    return v.oil * pl.GRAVITY * (v.fall + v.rise)


@problem(
    "13-three-readings",
    level="challenge",
    title="Least squares by hand",
    statement=r"""
        Three runs on a plastic pipe are compared with a smooth pipe, for which
        $k_s = 0$. From the slowest to the fastest, their residuals $r_j$ are <<r1>>,
        <<r2>> and <<r3>>. Their sensitivities $b_j$ are <<b1>>, <<b2>> and <<b3>>, for each
        <<step>> of roughness.
    """,
    question="What roughness does one step of least squares give?",
    given={
        "r1": Range(0.024, 0.04, "", step=0.002),
        "r2": Range(0.012, 0.022, "", step=0.002),
        "r3": Range(0.032, 0.06, "", step=0.002),
        "b1": Choice([0.002, 0.0025]),
        "b2": Choice([0.004, 0.005]),
        "b3": Choice([0.009, 0.01, 0.011]),
        "step": Fixed(0.001, "mm", us=Fixed(0.00004, "in")),
    },
    own_units=True,
    answer=Answer("Roughness", "mm", between=(0.002, 0.009)),
    regime=None,
    hint="Weight each residual by its sensitivity. Do not average three roughnesses.",
    steps=[
        r"$\sum b_j r_j = <<products>>$ and $\sum b_j^2 = <<squares>>$.",
        r"""Their ratio is <<products / squares>>, so
        $k_s = <<products / squares>> \times <<step: mm>> = <<answer: mm>>$.""",
    ],
    checkpoints={"Sum of b r": "products", "Sum of b²": "squares"},
    teaches="Three roughnesses averaged",
    slips=[
        slips.Slip(
            "Three roughnesses averaged",
            "The slowest run says least about the wall, and must count least.",
            lambda v: v.step * (v.r1 / v.b1 + v.r2 / v.b2 + v.r3 / v.b3) / 3,
        )
    ],
)
def three_readings(v: Values) -> float:
    v.products = v.b1 * v.r1 + v.b2 * v.r2 + v.b3 * v.r3
    v.squares = v.b1**2 + v.b2**2 + v.b3**2
    v.require(v.r1 / v.b1 > 2.2 * v.products / v.squares)
    return v.step * v.products / v.squares


@three_readings.part(
    """Find the half-width of the 95 % interval, the number after the ± sign. For three
    readings, Student's $t$ is 4.30.""",
    answer=Answer("Half-width", "mm", between=(0.002, 0.015), tolerance=0.03),
    hint="The scatter comes from the residuals that are left after the step.",
    steps=[
        r"""The step lowers each residual by $b_j \times <<answer_a / step>>$, which
        leaves <<left[0]>>, <<left[1]>> and <<left[2]>>.""",
        r"The scatter is $\sigma = \sqrt{\sum r_j^2/2} = <<scatter>>$.",
        r"""So $t\sigma/\sqrt{\sum b_j^2} \times <<step: mm>> = <<answer: mm>>$. That
        is too wide to be useful: three readings are too few.""",
    ],
    checkpoints={"Scatter": "scatter"},
    slips=[
        slips.Slip(
            "The residuals from before the step",
            "Roughness explains much of those residuals. Only what is left is scatter.",
            lambda v: v.redo(scatter=math.hypot(v.r1, v.r2, v.r3) / math.sqrt(2)),
        )
    ],
)
def three_readings_interval(v: Values) -> float:
    runs = (v.r1, v.b1), (v.r2, v.b2), (v.r3, v.b3)
    v.left = [r - b * v.answer_a / v.step for r, b in runs]
    v.scatter = math.hypot(*v.left) / math.sqrt(2)
    return 4.30 * v.scatter / math.sqrt(v.squares) * v.step


def metered_main(v: Values) -> Drawing:
    d = Drawing(85)
    main = d.pipe([(10, 42), (350, 42)], 18)
    d.pump(main.at_x(50), "Pump", "above")
    d.meter(main.at_x(270), "Hole <<hole>>", kind="orifice")
    d.flow(main.at_x(160))
    d.text((160, 53), "<<flow>>", "above")
    d.text((160, 31), "<<size>> schedule 40", "below")
    return d


@problem(
    "13-which-meter",
    level="design",
    title="A cheap meter, or a cheap one to run?",
    statement=r"""
        The steel main shown carries water of density <<density>>. Its size is nominal:
        take the bore from the tables. An orifice plate with $C_d = 0.61$ is proposed.
    """,
    drawing=metered_main,
    alt="A pump sends <<flow>> along <<size>> schedule 40 pipe, through a <<hole>> hole.",
    question=r"What head $\Delta h$ will the meter read?",
    given={
        "flow": Range(16, 60, "L/s", step=0.1, us=Range(250, 950, "gpm", step=2)),
        "size": nominal(6, 8),
        "hole": Range(74, 110, "mm", step=2, us=Range(3, 4.3, "in", step=0.1)),
        "density": Fixed(998, "kg/m³"),
    },
    own_units=True,
    answer=Answer("Reading", "m", between=(1.4, 6.2)),
    regime=None,
    hint=r"Solve the meter equation for $\Delta h$.",
    steps=[
        r"""The bore is <<bore: mm>>, so $\beta = <<beta>>$. In the hole,
        $Q/A_d = <<speed: m/s>>$.""",
        r"""$$\Delta h = \frac{1 - <<beta>>^4}{2 \times <<#g>>}
        \left(\frac{<<#speed>>}{0.61}\right)^2 = <<answer: m>>$$""",
    ],
    checkpoints={
        "Bore D": "bore: mm ± 0.5%",
        "Flow over the hole's area": "speed: m/s",
    },
    teaches="Discharge coefficient left out",
    slips=[
        slips.Slip(
            "Discharge coefficient left out",
            "The jet is narrower than the hole, and so faster: divide by $C_d$.",
            lambda v: v.answer * 0.61**2,
        )
    ],
)
def which_meter(v: Values) -> float:
    v.bore = bore_of(v.size)
    v.beta, v.speed = v.hole / v.bore, pl.velocity(flow=v.flow, diameter=v.hole)
    v.require(0.47 < v.beta < 0.55 and 3.5 < v.speed < 6.7)
    return (1 - v.beta**4) * (v.speed / 0.61) ** 2 / (2 * pl.GRAVITY)


@which_meter.part(
    """The plate loses 73 % of its reading for good. The pump and its motor are
    <<efficiency>> efficient. What electrical power does the plate waste?""",
    given={"efficiency": Range(60, 78, "%", step=2)},
    answer=Answer("Power", "kW", between=(0.2, 4.5)),
    hint=r"A head $h$ costs the water a power $\rho g Q h$.",
    steps=[
        r"The head lost is $h = 0.73 \times <<answer_a: m>> = <<lost: m>>$.",
        r"So $P = \rho g Q h/\eta = <<answer: W>> = <<answer: kW>>$.",
    ],
    checkpoints={"Head lost": "lost: m"},
    slips=[
        slips.Slip(
            "The reading taken for the loss",
            "Part of the reading is recovered as the jet slows down.",
            lambda v: v.redo(lost=v.answer_a),
        )
    ],
)
def wasted_power(v: Values) -> float:
    v.lost = 0.73 * v.answer_a
    return v.density * pl.GRAVITY * v.flow * v.lost / v.efficiency


@which_meter.part(
    """A magnetic meter loses no head, but costs <<extra>> more. The pump runs 4,000
    hours a year, and energy costs <<price>>. Which meter is cheaper over five years?
    Ignore interest.<<horsepower>>""",
    given={
        "extra": Range(1500, 6000, "dollars", step=500),
        "price": Choice([0.1, 0.12, 0.15], "dollars per kWh"),
    },
    answer=Options(
        "The cheaper meter",
        {
            "The orifice": "The energy that it wastes costs more than <<extra>>.",
            "The magnetic meter": "The energy that it saves is worth less than <<extra>>.",
        },
    ),
    hint="Energy is power times time.",
    steps=[
        "The plate wastes <<answer_b / 1000>> kilowatts for 5 × 4,000 = 20,000 hours.",
        "At <<price>> that costs <<bill: dollars>>, against <<extra>>.",
    ],
)
def cheaper_meter(v: Values) -> str:
    v.horsepower = v.either("", " (One horsepower is 0.746 kilowatts.)")
    v.bill = v.answer_b / 1000 * 20_000 * v.price
    v.require(abs(v.bill / v.extra - 1) > 0.08)
    return "The magnetic meter" if v.bill > v.extra else "The orifice"
