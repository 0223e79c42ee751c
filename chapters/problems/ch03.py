"""Laminar flow and its breakdown."""

import math

import pipelib as pl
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

FLOW_CHECK = r"""The mean velocity is $V = 4Q/\pi D^2 = <<velocity: m/s>>$, so
    $Re = VD/\nu = <<reynolds>>$ and the flow is laminar."""
FLOW_POINTS = {"Velocity V": "velocity: m/s", "Reynolds number Re": "reynolds"}


def store_flow(v: Values, flow: float, viscosity: float) -> None:
    """Store the velocity, Reynolds number and regime, which must be safely laminar."""
    v.velocity = 4 * flow / (math.pi * v.diameter**2)
    v.reynolds = v.velocity * v.diameter / viscosity
    v.require(v.reynolds < 1800)
    v.regime = pl.regime(v.reynolds)


def loss_in(v: Values) -> float:
    """The head lost by the oil of the statement."""
    oil = pl.Fluid(kinematic_viscosity=v.viscosity)
    pipe = {"diameter": v.diameter, "length": v.length, "roughness": 0}
    return pl.head_loss(flow=v.flow, fluid=oil, **pipe)


def blasius_over_laminar(v: Values) -> float:
    return 0.316 * v.reynolds**0.75 / 64


@problem(
    "03-oil-line",
    level="drill",
    title="A lubricating-oil line",
    statement=r"""
        Oil of kinematic viscosity <<viscosity>> flows at <<flow>> through <<length>> of
        steel pipe, of bore <<diameter>> and roughness <<roughness>>. How much head does
        it lose?
    """,
    given={
        "viscosity": Choice([68, 100, 150], "cSt"),
        "flow": Range(20, 60, "L/min", step=1),
        "length": Range(10, 60, "m", step=2),
        "diameter": Choice([32, 40, 50], "mm"),
        "roughness": Fixed(0.045, "mm"),
    },
    answer=Answer("Head loss", "m", between=(0.1, 40)),
    regime="laminar",
    sensible={"velocity": (0.15, 1.3)},
    checkpoints=FLOW_POINTS,
    hint="Find $Re$ first. Then decide whether you need the roughness.",
    steps=[
        r"One centistokes is $10^{-6}$ m²/s, so $\nu = <<viscosity: m²/s>>$.",
        FLOW_CHECK,
        r"The roughness plays no part, and $f = 64/Re = <<64 / reynolds>>$.",
        r"""By Darcy-Weisbach, in metres of the oil,
        $$h_f = f\frac{L}{D}\frac{V^2}{2g} = <<answer: m>>.$$""",
    ],
    slips=[
        slips.fanning(lambda v: v.answer / 4),
        slips.radius_for_diameter(lambda v: v.answer * 16),
        slips.wrong_regime(lambda v: v.answer * blasius_over_laminar(v)),
    ],
)
def oil_line(v: Values) -> float:
    store_flow(v, v.flow, v.viscosity)
    v.require(not 130 < v.reynolds < 260)  # where two slips give the same answer
    return loss_in(v)


@problem(
    "03-entrance-length",
    level="drill",
    title="Where to put the tapping",
    statement=r"""
        You are building a rig to test $f = 64/Re$. Water of kinematic viscosity
        <<viscosity>> will run from a tank into a straight tube of bore <<diameter>>,
        at flows from <<least>> to <<most>>. How far from the inlet must the first
        pressure tapping be, for the flow there to be fully developed in every test?
    """,
    given={
        "viscosity": Choice([0.9e-6, 1.0e-6, 1.1e-6, 1.2e-6], "m²/s"),
        "diameter": Range(8, 14, "mm", step=0.5),
        "least": Range(80, 160, "mL/min", step=20),
        "most": Range(350, 900, "mL/min", step=10),
    },
    answer=Answer("Distance", "m", between=(0.3, 1.4), tolerance=0.06),
    regime="laminar",
    checkpoints=FLOW_POINTS,
    hint=r"Use $L_e \approx 0.06\,D\,Re$. Which flow takes longer to develop?",
    steps=[
        r"The entrance length grows with $Re$, so take $Q = <<most: m³/s>>$.",
        FLOW_CHECK,
        r"""$L_e = 0.06\,D\,Re = <<answer: m>>$, or <<answer / diameter>> bores. Since
        $D\,Re = 4Q/\pi\nu$, a different bore would not change this length.""",
    ],
    slips=[
        slips.Slip(
            "The smallest flow",
            "Faster flow carries the flat profile further. The largest flow governs.",
            lambda v: v.answer * v.least / v.most,
        ),
        slips.Slip(
            "Bores for a length",
            r"$0.06\,Re$ is the length in bores. Multiply it by $D$.",
            lambda v: v.answer / v.diameter,
        ),
    ],
)
def entrance_length(v: Values) -> float:
    store_flow(v, v.most, v.viscosity)
    return 0.06 * v.diameter * v.reynolds


@problem(
    "03-capillary-viscometer",
    level="practice",
    title="Measuring a viscosity",
    statement=r"""
        A pressure difference of <<drop>> drives an oil through a level glass tube of
        bore <<diameter>> and length <<length>>. You collect <<volume>> in <<time>>.
        The oil's density is <<density>>. What is its dynamic viscosity? Neglect the
        entrance, and check that the flow is laminar.
    """,
    given={
        "drop": Range(10, 30, "kPa", step=1),
        "diameter": Choice([1.5, 1.8, 2, 2.2], "mm"),
        "length": Choice([0.4, 0.5, 0.6], "m"),
        "volume": Choice([20, 25, 30], "mL"),
        "time": Range(60, 180, "s", step=2),
        "density": Range(850, 900, "kg/m³", step=10),
    },
    answer=Answer("Dynamic viscosity", "mPa·s", between=(3, 420)),
    regime="laminar",
    sensible={"entrance": (0, 0.02)},
    checkpoints={"Flow Q": "flow: m³/s"},
    hint=r"""Assume laminar flow, and write the Hagen-Poiseuille law with
        $\Delta p = \rho g h_f$ and $\mu = \rho\nu$.""",
    steps=[
        r"The flow is $Q = <<#volume>>/<<#time>> = <<flow: m³/s>>$.",
        r"""If it is laminar, the Hagen-Poiseuille law gives
        $$\mu = \frac{\pi\,\Delta p\,D^4}{128\,LQ} = <<answer: Pa·s>>.$$""",
        r"Check this, with $\nu = \mu/\rho = <<answer / density: m²/s>>$. "
        + FLOW_CHECK,
        """An error of 1 % in the bore would put 4 % into the answer, so real
        viscometers are calibrated with a known liquid.""",
    ],
    slips=[
        slips.radius_for_diameter(lambda v: v.answer / 16),
        slips.Slip(
            "Diameter for radius",
            r"In $\pi\,\Delta p\,R^4/8LQ$, $R$ is half the bore.",
            lambda v: v.answer * 16,
        ),
        slips.fanning(lambda v: v.answer * 4),
        slips.Slip(
            "Kinematic for dynamic viscosity",
            r"That is $\nu$. Multiply it by the density to get $\mu$.",
            lambda v: v.answer / v.density,
        ),
    ],
)
def capillary_viscometer(v: Values) -> float:
    v.flow = v.volume / v.time
    viscosity = math.pi * v.drop * v.diameter**4 / (128 * v.length * v.flow)
    store_flow(v, v.flow, viscosity / v.density)
    v.entrance = 0.06 * v.diameter * v.reynolds
    return viscosity


def slope(v: Values) -> Drawing:
    d = Drawing(145)
    line = d.pipe([(14, 22), (290, 85)], 14, fill=OIL)
    a, b = line.at(0.15), line.at(0.87)
    d.gauge(a, "<<lower>>")
    d.gauge(b, "<<upper>>")
    d.dimension(a, b, "<<rise>>", x=305)
    d.note(line.at(0.5).wall("above"), "<<length>>", (150, 95))
    return d


@problem(
    "03-oil-uphill",
    level="challenge",
    title="Two gauges on a slope",
    statement=r"""
        A pipe of bore <<diameter>> is full of oil of density <<density>> and kinematic
        viscosity <<viscosity>>. A gauge at its lower end reads <<lower>>. Another,
        <<length>> along the pipe and <<rise>> higher, reads <<upper>>. Find the flow,
        counting it positive uphill and negative downhill.
    """,
    given={
        "diameter": Choice([40, 50, 60], "mm"),
        "density": Range(880, 920, "kg/m³", step=10),
        "viscosity": Choice([150, 220, 320], "cSt"),
        "lower": Range(260, 340, "kPa", step=5),
        "upper": Range(100, 220, "kPa", step=5),
        "length": Range(40, 80, "m", step=5),
        "rise": Range(8, 24, "m", step=1),
    },
    answer=Answer("Flow", "L/min", between=(-500, 500)),
    regime="laminar",
    sensible={"velocity": (0.03, 3)},
    drawing=slope,
    alt="A pipe climbs <<rise>> from a gauge reading <<lower>> to one reading <<upper>>.",
    checkpoints={
        "Head at the lower gauge": "lower_head: m",
        "Head at the upper gauge": "upper_head: m",
        "Head lost": "loss: m",
    },
    hint=r"""Oil flows from high head to low, which need not be from high pressure to
        low. Compare $z + p/\rho g$ at the two gauges.""",
    steps=[
        r"""The velocity head is the same at both gauges. Taking levels from the lower
        one, $z + p/\rho g$ is <<lower_head: m>> there and <<upper_head: m>> at the
        upper.""",
        r"So the oil flows <<direction>>, and loses $h_f = <<loss: m>>$.",
        r"""If the flow is laminar, its size is
        $$Q = \frac{\pi g h_f D^4}{128\,\nu L} = <<flow: m³/s>>.$$""",
        "Check the assumption. " + FLOW_CHECK,
    ],
    slips=[
        slips.lift_left_out(lambda v: v.conductance * (v.head + v.rise)),
        slips.Slip(
            "The wrong direction",
            r"The size is right. The oil flows towards the lower $z + p/\rho g$.",
            lambda v: -v.answer,
        ),
    ],
)
def oil_uphill(v: Values) -> float:
    weight = v.density * pl.GRAVITY
    v.lower_head, v.upper_head = v.lower / weight, v.rise + v.upper / weight
    v.head = v.lower_head - v.upper_head
    v.loss = abs(v.head)
    v.require(v.loss > 2 and abs(v.rise + 2 * v.head) > 1)
    v.direction = "uphill" if v.head > 0 else "downhill"
    v.conductance = (
        math.pi * pl.GRAVITY * v.diameter**4 / (128 * v.viscosity * v.length)
    )
    v.flow = v.conductance * v.loss
    store_flow(v, v.flow, v.viscosity)
    return v.conductance * v.head


@problem(
    "03-dosing-tube",
    level="design",
    title="A doser with no moving parts",
    statement=r"""
        A village doses its water with chlorine solution, which runs from a tank through
        a straight tube of bore <<diameter>>. A float keeps the tank's surface <<head>>
        above the tube's open end. The solution's kinematic viscosity is <<viscosity>>.
        How long must the tube be to pass <<flow>>? Besides Hagen-Poiseuille friction,
        allow 2.25 velocity heads: one to set the liquid moving, and 1.25 for the
        entrance length.
    """,
    given={
        "diameter": Choice([1.8, 2, 2.2, 2.4], "mm"),
        "head": Range(150, 350, "mm", step=5),
        "viscosity": Choice([1.0e-6, 1.1e-6, 1.2e-6, 1.3e-6], "m²/s"),
        "flow": Range(90, 150, "mL/min", step=2),
    },
    answer=Answer("Length", "m", between=(0.15, 2)),
    regime="laminar",
    sensible={"velocity": (0.3, 1)},
    checkpoints=FLOW_POINTS | {"Head left for friction": "loss: m"},
    hint="Take the velocity heads from the head available. Friction must use the rest.",
    steps=[
        FLOW_CHECK,
        r"""The inlet takes $2.25\,V^2/2g = <<inlet: m>>$, which leaves
        $h_f = <<loss: m>>$.""",
        r"""From $h_f = 32\nu LV/gD^2$,
        $$L = \frac{g D^2 h_f}{32\,\nu V} = <<answer: m>>.$$""",
        r"""This is longer than the entrance length, $0.06\,D\,Re = <<entrance: m>>$, so
        the whole allowance applies. The dose will still drift with the temperature,
        because it depends on $\nu$.""",
    ],
    slips=[
        slips.Slip(
            "The inlet left out",
            "Not all the head goes to friction. Take off 2.25 velocity heads first.",
            lambda v: v.answer * v.head / v.loss,
        ),
        slips.fanning(lambda v: v.answer * 4),
        slips.radius_for_diameter(lambda v: v.answer / 4),
    ],
)
def dosing_tube(v: Values) -> float:
    store_flow(v, v.flow, v.viscosity)
    v.inlet = 2.25 * v.velocity**2 / (2 * pl.GRAVITY)
    v.loss = v.head - v.inlet
    v.entrance = 0.06 * v.diameter * v.reynolds
    length = pl.GRAVITY * v.diameter**2 * v.loss / (32 * v.viscosity * v.velocity)
    v.require(v.inlet > 0.05 * v.head and length > 1.5 * v.entrance)
    return length


OIL_DENSITY = Range(
    880, 920, "kg/m³", step=10, us=Range(1.70, 1.78, "slug/ft³", step=0.02)
)


def probe(v: Values) -> Drawing:
    d = Drawing(110)
    pipe = d.pipe([(10, 55), (350, 55)], 84, wall=5, fill=OIL)
    d.profile(pipe.at_x(30), lambda s: 80 * (1 - s**2))
    y = 13 + 84 * v.gap / v.diameter
    d.dot((200, y), radius=3)
    d.text((200, y), "Probe: <<reading>>", "above", gap=6)
    d.dimension((200, 13), (200, y), "<<gap>>", "left", x=180)
    d.dimension((285, 13), (285, 97), "<<diameter>>")
    return d


@problem(
    "03-probe-in-oil",
    level="drill",
    title="One point on the parabola",
    statement="""
        Oil is in developed laminar flow along a pipe of bore <<diameter>>. A probe
        <<gap>> from the wall measures a velocity of <<reading>>.
    """,
    question="Find the flow.",
    drawing=probe,
    alt="A probe stands <<gap>> from the wall of a pipe, in a parabolic profile.",
    given={
        "diameter": Range(60, 80, "mm", step=2, us=Range(2.4, 3.2, "in", step=0.1)),
        "gap": Range(13, 18, "mm", step=1, us=Range(0.55, 0.7, "in", step=0.05)),
        "reading": Range(0.4, 1.2, "m/s", step=0.02),
    },
    own_units=True,
    answer=Answer("Flow", "L/min", between=(30, 360)),
    regime=None,
    hint="The parabola is written in terms of $r$, the distance from the axis.",
    steps=[
        r"The probe is at $r = D/2 - y = <<radius: mm>>$.",
        r"There $u/V = 2(1 - 4r^2/D^2) = <<ratio>>$, so $V = <<velocity: m/s>>$.",
        r"The flow is $Q = V\pi D^2/4 = <<answer: L/min>>$.",
    ],
    checkpoints={
        "Distance r from the axis": "radius: mm",
        "Ratio u/V": "ratio",
        "Mean velocity V": "velocity: m/s",
    },
    teaches="The reading for the mean",
    slips=[
        slips.Slip(
            "The reading for the mean",
            "The velocity varies across the pipe. Use the parabola to find its mean.",
            lambda v: v.redo(ratio=1),
        ),
        slips.Slip(
            "The probe taken as on the axis",
            "The velocity is twice the mean only on the axis.",
            lambda v: v.redo(ratio=2),
        ),
    ],
)
def probe_in_oil(v: Values) -> float:
    v.radius = v.diameter / 2 - v.gap
    v.ratio = 2 * (1 - 4 * v.radius**2 / v.diameter**2)
    v.require(1.15 < v.ratio < 1.75)
    v.velocity = v.reading / v.ratio
    return v.velocity * math.pi * v.diameter**2 / 4


@probe_in_oil.part(
    "The oil's dynamic viscosity is <<dynamic>>. Find the shear stress at the wall.",
    given={"dynamic": Range(80, 200, "mPa·s", step=10)},
    answer=Answer("Wall shear stress", "Pa", between=(1.5, 28)),
    hint=r"Differentiate the parabola at the wall, and use $\tau = -\mu\,du/dr$.",
    steps=[
        r"At the wall the parabola has the slope $-du/dr = 8V/D$.",
        r"So $\tau_0 = 8\mu V/D = <<answer: Pa>>$.",
    ],
    slips=[slips.radius_for_diameter(lambda v: 2 * v.answer)],
)
def stress_under_probe(v: Values) -> float:
    return 32 * v.dynamic * v.answer_a / (math.pi * v.diameter**3)


@problem(
    "03-laminar-limit",
    level="practice",
    title="A cooling tube at its limit",
    statement=r"""
        Water at <<celsius>> cools an instrument, through <<length>> of smooth tube of
        bore <<diameter>>. The flow must be laminar, because turbulence would shake the
        instrument. Take the viscosity from the book's table of water, and the limit as
        $Re = 2{,}000$.
    """,
    question="What is the greatest flow?",
    given={
        "length": Range(8, 20, "m", step=0.5),
        "celsius": Choice([5, 10, 30, 40], "°C", us=Choice([40, 50, 90, 100], "°F")),
        "diameter": Range(
            4, 8, "mm", step=0.05, us=Range(0.16, 0.32, "in", step=0.002)
        ),
    },
    own_units=True,
    answer=Answer("Greatest flow", "L/h", between=(13, 75), tolerance=0.03),
    regime=None,
    hint="The Reynolds number fixes the velocity.",
    steps=[
        r"The table gives $\nu = <<viscosity: m²/s>>$.",
        r"At the limit $V = 2{,}000\,\nu/D = <<velocity: m/s>>$.",
        r"So $Q = V\pi D^2/4 = <<answer: L/h>>$.",
    ],
    checkpoints={
        "Kinematic viscosity": "viscosity: m²/s",
        "Velocity V": "velocity: m/s",
    },
    teaches="Water at room temperature",
    slips=[
        slips.Slip(
            "Water at room temperature",
            "The viscosity of water changes quickly with temperature. Look it up.",
            lambda v: v.redo(celsius=20),
        ),
    ],
)
def laminar_limit(v: Values) -> float:
    v.viscosity = pl.water(v.celsius).kinematic_viscosity
    v.velocity = 2000 * v.viscosity / v.diameter
    return v.velocity * math.pi * v.diameter**2 / 4


@laminar_limit.part(
    "How much head does friction take at that flow? Ignore the entrance.",
    answer=Answer("Head loss", "m", between=(0.035, 5.5), tolerance=0.05),
    hint="At this Reynolds number you know $f$ at once.",
    steps=[r"With $f = 64/2{,}000 = 0.032$, $h_f = f\,(L/D)\,V^2/2g = <<answer: m>>$."],
    slips=[slips.fanning(lambda v: v.answer / 4)],
)
def loss_at_the_limit(v: Values) -> float:
    law = pl.FixedFriction(64 / 2000)
    return pl.head_loss(flow=v.answer_a, diameter=v.diameter, length=v.length, law=law)


@laminar_limit.part(
    "A fault raises the flow to <<times>> times the limit. Use `pipelib` to find the loss now.",
    given={"times": Choice([2.5, 3, 3.5, 4])},
    answer=Answer("Head loss", "m", between=(0.2, 90), tolerance=0.05),
    hint="Call `pl.head_loss` with `roughness=0` and `fluid=pl.water(celsius)`, in SI units.",
    steps=[
        r"""Now $Re = <<2000 * times>>$, and the flow is turbulent. `pl.head_loss` gives
        <<answer: m>>, which is <<answer / answer_b>> times the loss at the limit."""
    ],
    slips=[slips.wrong_regime(lambda v: v.times * v.answer_b)],
)
def loss_past_the_limit(v: Values) -> float:
    tube = {"diameter": v.diameter, "length": v.length, "roughness": 0}
    return pl.head_loss(flow=v.times * v.answer_a, fluid=pl.water(v.celsius), **tube)


def drip_line(v: Values) -> Drawing:
    d = Drawing(175)
    bag = d.tank((30, 115), 44, 52, 155, mark=0.5)
    d.pipe([(255, 6), (255, 62)], 22, wall=2, fill=OIL)
    route = [bag.floor(0.5), (52, 36), (180, 36), (186, 36), (250, 36)]
    line = d.pipe(route, [8, 8, 8, 2.5, 2.5], bend=20)
    d.note(line.at_x(215), "Needle, <<length>> long,\nof bore <<diameter>>", (215, 90))
    d.text((270, 16), "Vein, <<vein>>", "right", size=9)
    d.dimension(bag.surface(1), (268, 36), "<<height>>", x=295)
    return d


@problem(
    "03-drip",
    level="practice",
    title="A hospital drip",
    statement="""
        A soft bag, at atmospheric pressure, feeds a solution through a wide tube and a
        needle into a vein. The solution has a density of <<density>> and a kinematic
        viscosity of <<viscosity>>. The gauge pressure in the vein is <<vein>>. Count
        only the friction of developed flow in the needle, and ignore velocity heads.
    """,
    question="Find the flow.",
    drawing=drip_line,
    alt="""The surface in the bag is <<height>> above a needle, which is <<length>> long
        and has a bore of <<diameter>>.""",
    given={
        "density": Fixed(1030, "kg/m³", us=Fixed(2.0, "slug/ft³")),
        "viscosity": Choice([1.3, 1.4, 1.5], "cSt"),
        "vein": Range(1.5, 2.5, "kPa", step=0.1),
        "height": Range(0.7, 1.1, "m", step=0.05),
        "length": Choice([32, 38], "mm", us=Choice([1.25, 1.5], "in")),
        "diameter": Choice([0.21, 0.26], "mm", us=Choice([0.008, 0.01], "in")),
    },
    own_units=True,
    answer=Answer("Flow", "mL/min", us="mL/min", between=(0.15, 1.8)),
    regime="laminar",
    hint="The pressure in the vein pushes back. Turn it into a head.",
    steps=[
        r"""The vein's pressure head is $p/\rho g = <<back: m>>$, so the needle loses
        $h_f = <<#height>> - <<#back>> = <<loss: m>>$.""",
        r"If the flow is laminar, $Q = \pi g h_f D^4/128\,\nu L = <<answer: m³/s>>$.",
        FLOW_CHECK,
    ],
    checkpoints={"Pressure head in the vein": "back: m", "Head lost": "loss: m"},
    teaches="The vein's pressure left out",
    slips=[
        slips.Slip(
            "The vein's pressure left out",
            "Part of the height is needed to overcome the pressure in the vein.",
            lambda v: v.redo(back=0),
        ),
        slips.radius_for_diameter(lambda v: v.answer / 16),
    ],
)
def drip(v: Values) -> float:
    v.back = v.vein / (v.density * pl.GRAVITY)
    v.loss = v.height - v.back
    flow = (
        math.pi * pl.GRAVITY * v.loss * v.diameter**4 / (128 * v.viscosity * v.length)
    )
    store_flow(v, flow, v.viscosity)
    return flow


@drip.part(
    "How far above the needle must the surface be, to give twice that flow?",
    answer=Answer("Height", "m", between=(1, 2.2)),
    hint="Which part of the height is proportional to the flow?",
    steps=[
        r"""The laminar loss doubles, but the vein's pressure head does not. The height is
        $2 \times <<#loss>> + <<#back>> = <<answer: m>>$."""
    ],
    slips=[
        slips.Slip(
            "The whole height doubled",
            "Only the friction loss doubles. The pressure in the vein is unchanged.",
            lambda v: 2 * v.height,
        )
    ],
)
def drip_doubled(v: Values) -> float:
    return 2 * v.loss + v.back


def day_tank(v: Values) -> Drawing:
    d = Drawing(160)
    store = d.tank((6, 12), 64, 52, 52, fill=OIL, mark=0.6)
    tank = d.tank((294, 98), 60, 52, 138, fill=OIL, mark=0.6)
    route = [store.right(26), (205, 26), (205, 110), tank.left(110)]
    line = d.pipe(route, bend=10, fill=OIL)
    d.pump(line.at_x(110))
    d.valve(line.at_x(165))
    d.note(line.at_y(60).wall("right"), "<<length>> of\n<<size>> pipe", (240, 60))
    d.dimension(store.surface(0.2), tank.surface(0), "<<lift>>", x=19)
    return d


@problem(
    "03-fuel-oil-pump",
    level="practice",
    title="Pumping heavy fuel oil",
    statement=r"""
        A pump sends <<flow>> of fuel oil, of kinematic viscosity <<viscosity>>, between
        the open tanks shown. The pipe is schedule 40 steel, and the drawing gives its
        nominal size: take its bore from the book's table. At this flow the entrance,
        valve, bends and exit have $\sum K_L = <<fittings>>$.
    """,
    question="Find the head that the pump must add.",
    drawing=day_tank,
    alt="A pump lifts oil <<lift>>, from surface to surface, by <<length>> of <<size>> pipe.",
    given={
        "flow": Range(2, 3.2, "L/s", step=0.1),
        "viscosity": Choice([120, 150, 180], "cSt"),
        "size": nominal(2),
        "length": Range(40, 90, "m", step=5),
        "lift": Range(5, 12, "m", step=0.5),
        "fittings": Range(14, 22, step=2),
    },
    own_units=True,
    answer=Answer("Pump head", "m", between=(9, 45)),
    regime="laminar",
    hint="Find $Re$ before you choose $f$. Then go from surface to surface.",
    steps=[
        "The table gives a bore of <<diameter: mm>>. " + FLOW_CHECK,
        r"So $f = 64/Re = <<f>>$.",
        r"""The losses are $\left(<<f>> \times \frac{<<#length>>}{<<#diameter>>} +
        <<fittings>>\right) \frac{<<#velocity>>^2}{2 \times <<#g>>} = <<loss: m>>$.""",
        r"Add the lift: $h_p = <<#lift>> + <<#loss>> = <<answer: m>>$.",
    ],
    checkpoints={
        "Bore D": "diameter: mm ± 0.5%",
        **FLOW_POINTS,
        "Friction factor f": "f",
        "Losses": "loss: m",
    },
    teaches="A water main's friction factor",
    slips=[
        slips.Slip(
            "A water main's friction factor",
            "That takes $f = 0.02$. This flow is laminar, and $64/Re$ is far larger.",
            lambda v: v.redo(f=0.02),
        ),
        slips.lift_left_out(lambda v: v.redo(lift=0)),
    ],
)
def fuel_oil_pump(v: Values) -> float:
    v.diameter = bore_of(v.size)
    store_flow(v, v.flow, v.viscosity)
    v.f = 64 / v.reynolds
    v.loss = (
        (v.f * v.length / v.diameter + v.fittings) * v.velocity**2 / (2 * pl.GRAVITY)
    )
    return v.lift + v.loss


@fuel_oil_pump.part(
    "The oil's density is <<density>>, and the pump is <<efficiency>> efficient. Find the power at its shaft.",
    given={"density": OIL_DENSITY, "efficiency": Range(50, 70, "%", step=1)},
    answer=Answer("Shaft power", "kW", between=(0.2, 2.6)),
    hint="The head is a height of oil, so use the oil's density.",
    steps=[r"$P = \rho g Q h_p/\eta = <<answer: W>> = <<answer: kW>>$."],
    slips=[
        slips.Slip(
            "Efficiency left out",
            "That is the power that the oil gains. The shaft must supply more.",
            lambda v: v.redo(efficiency=1),
        )
    ],
)
def fuel_oil_power(v: Values) -> float:
    return v.density * pl.GRAVITY * v.flow * v.answer_a / v.efficiency


@fuel_oil_pump.part(
    "The oil is heated until its viscosity is <<hot>>, and the flow is kept the same. What kind of flow is it now?",
    given={"hot": Choice([10, 12, 20, 24, 45, 60], "cSt")},
    answer=Options(
        "The flow",
        {
            "Laminar": "That needs $Re$ below 2,000.",
            "Transitional": "That needs $Re$ between 2,000 and 4,000.",
            "Turbulent": "That needs $Re$ above 4,000.",
        },
    ),
    hint="The velocity has not changed.",
    steps=[r"Now $Re = VD/\nu = <<hot_reynolds>>$. Compare it with 2,000 and 4,000."],
)
def heated_oil(v: Values) -> str:
    v.hot_reynolds = v.velocity * v.diameter / v.hot
    v.require(all(abs(v.hot_reynolds / limit - 1) > 0.06 for limit in (2000, 4000)))
    if v.hot_reynolds < 2000:
        return "Laminar"
    return "Transitional" if v.hot_reynolds < 4000 else "Turbulent"


STOCK = [pl.stock_size(mm / 1000, "40").inside_diameter for mm in (40, 50, 60, 75, 90)]


def drain_line(v: Values) -> Drawing:
    d = Drawing(135)
    upper = d.tank((6, 72), 64, 55, 115, fill=OIL)
    lower = d.tank((236, 10), 60, 50, 48, fill=OIL)
    route = [upper.right(84), (95, 84), (200, 22), lower.left(22)]
    line = d.pipe(route, bend=12, fill=OIL)
    d.note(line.at_x(140).wall("below"), "<<length>> of pipe", (90, 25))
    d.dimension(upper.surface(1), lower.surface(1), "<<fall>>", x=308)
    return d


@problem(
    "03-oil-drain",
    level="design",
    title="A gravity line for gear oil",
    statement="""
        Gear oil must run by gravity between the open tanks shown, at <<flow>> or more
        all the year. Its kinematic viscosity is <<summer>> in summer and <<winter>> in
        winter. Count only the friction of the pipe.
    """,
    question="What is the smallest bore that will do?",
    drawing=drain_line,
    alt="Two tanks, whose surfaces differ by <<fall>>, are joined by <<length>> of pipe.",
    given={
        "flow": Range(15, 60, "L/min", step=1),
        "summer": Choice([150, 180, 220], "cSt"),
        "winter": Choice([600, 700, 800], "cSt"),
        "length": Range(15, 40, "m", step=1),
        "fall": Range(2, 4, "m", step=0.2),
    },
    own_units=True,
    answer=Answer("Smallest bore", "mm", between=(37, 95)),
    regime="laminar",
    hint="Which season gives the least flow? Solve the Hagen-Poiseuille law for $D$.",
    steps=[
        "The oil is thickest in winter, so winter decides the size.",
        r"""If the flow is laminar,
        $$D = \left(\frac{128\,\nu L Q}{\pi g h_f}\right)^{1/4} = <<answer: mm>>.$$""",
        FLOW_CHECK,
    ],
    teaches="Sized for summer",
    slips=[
        slips.Slip(
            "Sized for summer",
            "That pipe would pass too little in winter, when the oil is thicker.",
            lambda v: v.redo(winter=v.summer),
        ),
        slips.radius_for_diameter(lambda v: v.answer / 2),
    ],
)
def oil_drain(v: Values) -> float:
    v.diameter = (
        128 * v.winter * v.length * v.flow / (math.pi * pl.GRAVITY * v.fall)
    ) ** 0.25
    store_flow(v, v.flow, v.winter)
    v.require(all(abs(v.diameter / bore - 1) > 0.025 for bore in STOCK))
    return v.diameter


@oil_drain.part(
    "Choose the smallest schedule 40 steel pipe that will do, from the book's table of stock sizes. What flow will it pass in winter?",
    answer=Answer("Flow", "L/min", between=(15, 160), tolerance=0.03),
    hint="Take the next bore above the one that you found. The flow goes as $D^4$.",
    steps=[
        "The next bore in the table is <<stock: mm>>.",
        r"It passes $(<<#stock: mm>>/<<#answer_a: mm>>)^4$ times the flow required, or <<answer: L/min>>.",
    ],
    checkpoints={"Stock bore": "stock: mm ± 0.5%"},
    slips=[
        slips.Slip(
            "The flow required",
            "The stock pipe is wider than the smallest bore, so it passes more.",
            lambda v: v.flow,
        )
    ],
)
def stock_drain(v: Values) -> float:
    v.stock = pl.stock_size(v.answer_a, "40").inside_diameter
    return math.pi * pl.GRAVITY * v.fall * v.stock**4 / (128 * v.winter * v.length)
