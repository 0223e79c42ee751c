"""Chapter 2: head, grade lines and Darcy-Weisbach."""

import pipelib as pl
from pipelib.book import BLUE, GREY, OIL, WATER, Drawing
from pipelib.book.problems import (
    Answer,
    Choice,
    Fixed,
    Options,
    Range,
    Values,
    problem,
    slips,
)


def velocity_head(flow: float, diameter: float) -> float:
    return pl.velocity(flow=flow, diameter=diameter) ** 2 / (2 * pl.GRAVITY)


def hillside(v: Values) -> Drawing:
    d = Drawing(135)
    main = d.pipe([(20, 88), (290, 16)], 12)
    top, foot = main.at(0.14), main.at(0.86)
    d.gauge(top, "<<upper>>")
    d.gauge(foot, "<<lower>>")
    d.flow(main.at(0.45))
    d.dimension(top, foot, "<<drop>>", x=305)
    return d


@problem(
    "02-loss-from-gauges",
    level="drill",
    title="Two gauges on a hillside",
    statement=r"""
        Water of density <<density>> flows down a main of constant bore. A gauge at the
        top reads <<upper>>. Another, <<drop>> lower, reads <<lower>>. How much head is
        lost between them?
    """,
    given={
        "density": Fixed(998, "kg/m³"),
        "upper": Range(150, 300, "kPa", step=5),
        "lower": Range(250, 450, "kPa", step=5),
        "drop": Range(15, 40, "m", step=0.5),
    },
    drawing=hillside,
    alt="A main falls <<drop>> from a gauge reading <<upper>> to one reading <<lower>>.",
    checkpoints={"Pressure head gained": "gain: m"},
    answer=Answer("Head loss", "m", between=(3, 40)),
    regime=None,
    hint="The velocity head is the same at both gauges. The level is not.",
    steps=[
        r"""The bore is constant, so the velocity heads cancel in the energy equation:
        $$h_f = (z_1 - z_2) - \frac{p_2 - p_1}{\rho g}.$$""",
        r"""The pressure rises by <<lower - upper: kPa>>, which is a head of
        $<<lower - upper>>/(<<#density>> \times 9.81) = <<gain: m>>$.""",
        r"""The water falls <<drop: m>> but gains only that much pressure head. The rest
        is lost: $h_f = <<#drop>> - <<gain>> = <<answer: m>>$.""",
    ],
    slips=[
        slips.lift_left_out(lambda v: -v.gain),
        slips.Slip(
            "Pressure term with the wrong sign",
            "Pressure gained on the way down is head kept, not head lost.",
            lambda v: v.drop + v.gain,
        ),
    ],
)
def loss_from_gauges(v: Values) -> float:
    v.gain = (v.lower - v.upper) / (v.density * pl.GRAVITY)
    v.require(2 < v.gain < v.drop - 4)
    return v.drop - v.gain


@problem(
    "02-fanning-chart",
    level="drill",
    title="A factor from another handbook",
    statement=r"""
        A pipe of bore <<diameter>> and length <<length>> carries <<flow>>. A handbook's
        chart, whose laminar line is marked $16/Re$, gives a friction factor of
        <<factor>> for this flow. How much head does the pipe lose?
    """,
    given={
        "diameter": Choice([80, 100, 125], "mm"),
        "length": Range(100, 600, "m", step=10),
        "flow": Range(7, 15, "L/s", step=0.5),
        "factor": Choice([0.005, 0.0055, 0.006, 0.0065], ""),
    },
    answer=Answer("Head loss", "m", between=(0.2, 100)),
    regime=None,
    sensible={"velocity": (0.5, 3.1)},
    checkpoints={"Darcy's f": "f", "Velocity V": "velocity: m/s"},
    hint="Whose coefficient has the laminar line $16/Re$?",
    steps=[
        r"""A laminar line of $16/Re$ marks Fanning's factor, so Darcy's is
        $f = 4 \times <<factor>> = <<f>>$.""",
        r"The velocity is $V = 4Q/\pi D^2 = <<velocity: m/s>>$.",
        r"""By Darcy-Weisbach,
        $$h_f = <<f>> \times \frac{<<#length>>}{<<#diameter>>} \times
        \frac{<<velocity>>^2}{2 \times 9.81} = <<answer: m>>.$$""",
    ],
    slips=[
        slips.fanning(lambda v: v.redo(f=v.factor)),
        slips.radius_for_diameter(lambda v: v.redo(diameter=v.diameter / 2)),
    ],
)
def fanning_chart(v: Values) -> float:
    v.f = 4 * v.factor
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    law = pl.FixedFriction(v.f)
    return pl.head_loss(flow=v.flow, diameter=v.diameter, length=v.length, law=law)


@problem(
    "02-wall-shear",
    level="practice",
    title="Enough shear to scour a main",
    statement=r"""
        To flush loose sediment from a main of bore <<diameter>>, an operator wants a
        wall shear stress of <<shear>>. Darcy's friction factor is <<f>>, and the
        water's density is <<density>>. What flow is needed?
    """,
    given={
        "diameter": Choice([100, 125, 150, 200, 250, 300], "mm"),
        "shear": Range(3, 9, "Pa", step=0.2),
        "f": Range(0.018, 0.03, "", step=0.001),
        "density": Fixed(998, "kg/m³"),
    },
    answer=Answer("Flow", "L/s", between=(6, 150)),
    regime=None,
    sensible={"velocity": (0.8, 2.1)},
    checkpoints={"Friction velocity": "friction: m/s", "Velocity V": "velocity: m/s"},
    hint=r"The definition of $f$ ties $\tau_0$ to the mean velocity.",
    steps=[
        r"The friction velocity is $u_* = \sqrt{\tau_0/\rho} = <<friction: m/s>>$.",
        r"""Since $u_* = V\sqrt{f/8}$,
        $V = <<friction>>\sqrt{8/<<f>>} = <<velocity: m/s>>$.""",
        r"The flow is $Q = V \pi D^2/4 = <<answer: L/s>>$.",
    ],
    slips=[
        slips.fanning(lambda v: v.answer / 2),
        slips.Slip(
            "Friction velocity for mean velocity",
            r"$u_*$ only measures the wall stress. The water moves at $u_*\sqrt{8/f}$.",
            lambda v: v.answer * v.friction / v.velocity,
        ),
    ],
)
def wall_shear(v: Values) -> float:
    v.friction = (v.shear / v.density) ** 0.5
    v.velocity = v.friction * (8 / v.f) ** 0.5
    return v.velocity / pl.velocity(flow=1, diameter=v.diameter)


def siphon(v: Values) -> Drawing:
    d = Drawing(150)
    d.ground([(6, 40), (86, 40), (108, 108), (150, 108), (240, 12), (354, 6)])
    d.shape([(6, 84), (100, 84), (86, 40), (6, 40)], fill=WATER, edge=None)
    d.line([(6, 84), (100, 84)], colour=BLUE, width=1)
    hose = d.pipe([(72, 54), (98, 120), (158, 120), (240, 34), (262, 34)], 7, bend=18)
    d.jet(hose.end, 26, drop=12)
    d.level((30, 84))
    d.line([(104, 84), (306, 84)], colour=GREY, width=0.6, dash=":")
    d.dimension(hose.at_x(140), (297, 84), "<<height>>", x=300)
    d.dimension(hose.end, (297, 84), "<<fall>>", x=300)
    d.text(hose.at_x(128), "Summit, <<rising>> along", "above", gap=9)
    return d


@problem(
    "02-siphon-summit",
    level="challenge",
    title="The top of a siphon",
    statement=r"""
        A siphon of bore <<diameter>> and length <<length>> draws water of density
        <<density>> from a pond, and discharges into the air <<fall>> below the pond's
        surface. Its summit is <<height>> above that surface, and <<rising>> along the
        pipe. Take Darcy's $f = <<f>>$, ignore the losses at the entrance and bends, and
        take the atmosphere as <<atmosphere>>.
    """,
    question="What is the absolute pressure at the summit?",
    given={
        "diameter": Choice([75, 100, 150], "mm"),
        "length": Range(40, 80, "m", step=2),
        "density": Fixed(998, "kg/m³"),
        "fall": Range(3, 6, "m", step=0.2),
        "height": Range(1.5, 3.5, "m", step=0.1),
        "rising": Range(10, 20, "m", step=1),
        "f": Choice([0.018, 0.02, 0.022], ""),
        "atmosphere": Fixed(101.3, "kPa"),
    },
    answer=Answer("Absolute pressure", "kPa", between=(25, 85)),
    regime=None,
    drawing=siphon,
    alt="A siphon rises <<height>> above a pond, and ends in the air <<fall>> below it.",
    checkpoints={
        "Velocity head": "velocity_head: m",
        "Loss up to the summit": "loss: m",
        "Pressure head at the summit": "head: m",
    },
    hint="Use the energy equation twice: pond to outlet, then pond to summit.",
    steps=[
        r"""From the pond to the outlet, the fall pays for friction and for the jet's
        velocity head: $<<#fall>> = (1 + fL/D)\,V^2/2g$. With
        $fL/D = <<f * length / diameter>>$, $V^2/2g = <<velocity_head: m>>$.""",
        r"""The loss up to the summit is
        $<<f>> \times (<<#rising>>/<<#diameter>>) \times <<velocity_head>> =
        <<loss: m>>$.""",
        r"""From the pond to the summit,
        $p/\rho g = -<<#height>> - <<loss>> - <<velocity_head>> = <<head: m>>$, a gauge
        pressure of <<gauge: kPa>>.""",
        r"""Adding the atmosphere gives <<answer: kPa>>, well above the vapour pressure
        of cold water.""",
    ],
    slips=[
        slips.gauge_for_absolute(lambda v: v.gauge),
        slips.Slip(
            "Water taken as still",
            "Friction and the velocity head lower the pressure too, not height alone.",
            lambda v: v.atmosphere - v.density * pl.GRAVITY * v.height,
        ),
    ],
)
def siphon_summit(v: Values) -> float:
    pipe = {"diameter": v.diameter, "law": pl.FixedFriction(v.f)}
    jet = 1  # velocity heads
    flow = pl.delivered_flow(
        length=v.length, available_head=v.fall, minor_loss=jet, **pipe
    )
    v.velocity_head = velocity_head(flow, v.diameter)
    v.loss = pl.head_loss(flow=flow, length=v.rising, **pipe)
    v.head = -v.height - v.loss - v.velocity_head
    v.gauge = v.density * pl.GRAVITY * v.head
    return v.atmosphere + v.gauge


@siphon_summit.part(
    "What is the flow?",
    answer=Answer("Flow", "L/s", between=(5, 90)),
    checkpoints={"Velocity head": "velocity_head: m", "Velocity V": "velocity: m/s"},
    hint="You found the velocity head on the way to the pressure.",
    steps=[
        r"""$V = \sqrt{2 \times 9.81 \times <<velocity_head>>} = <<velocity: m/s>>$, so
        $Q = V\pi D^2/4 = <<answer: L/s>>$."""
    ],
    slips=[slips.radius_for_diameter(lambda v: v.redo(diameter=v.diameter / 2))],
)
def siphon_flow(v: Values) -> float:
    v.velocity = (2 * pl.GRAVITY * v.velocity_head) ** 0.5
    return v.velocity / pl.velocity(flow=1, diameter=v.diameter)


@problem(
    "02-bore-to-the-ridge",
    level="design",
    title="Keeping the ridge under pressure",
    statement=r"""
        A main must carry <<flow>> from a reservoir over a ridge <<length>> away, where
        the pipe lies <<depth>> below the reservoir's surface. The pressure head at the
        ridge must be at least <<margin>>. Take Darcy's $f = <<f>>$, and ignore the
        velocity head and the fittings. What is the smallest bore for this length?
    """,
    given={
        "flow": Range(15, 60, "L/s", step=1),
        "length": Range(500, 1500, "m", step=50),
        "depth": Range(5, 9, "m", step=0.5),
        "margin": Choice([2, 2.5, 3], "m"),
        "f": Choice([0.018, 0.02, 0.022], ""),
    },
    answer=Answer("Bore", "mm", between=(110, 400)),
    regime=None,
    checkpoints={"Head that friction may take": "head: m"},
    hint="Draw the grade line. How far may it fall before the ridge?",
    steps=[
        r"""The grade line must pass <<margin: m>> above the pipe, so friction may take
        $h_f = <<#depth>> - <<#margin>> = <<head: m>>$.""",
        r"""Solve $h_f = 8fLQ^2/\pi^2 g D^5$ for the bore:
        $$D = \left(\frac{8 \times <<f>> \times <<#length>> \times <<#flow>>^2}
        {\pi^2 \times 9.81 \times <<head>>}\right)^{1/5} = <<answer: m>>.$$""",
    ],
    slips=[
        slips.fanning(lambda v: v.answer / 4**0.2),
        slips.Slip(
            "Margin left out",
            "That bore puts the grade line on the pipe, with no pressure to spare.",
            lambda v: v.redo(margin=0),
        ),
    ],
)
def bore_to_the_ridge(v: Values) -> float:
    v.head = v.depth - v.margin
    return pl.required_diameter(
        flow=v.flow, length=v.length, available_head=v.head, law=pl.FixedFriction(v.f)
    )


DENSITY = Fixed(998, "kg/m³", us=Fixed(1.94, "slug/ft³"))
DARCY = Range(0.018, 0.026, step=0.001)


def reducer(v: Values) -> Drawing:
    d = Drawing(170)
    pipe = d.pipe(
        [(150, 6), (150, 62), (150, 98), (150, 164)], [52, 52, 24, 24], wall=3
    )
    low, high = pipe.at_y(40), pipe.at_y(130)
    d.flow(pipe.at_y(76), length=26)
    d.section(low, 1, "left", reach=10)
    d.section(high, 2, "left", reach=24)
    d.text((98, 40), "<<wide>> bore\n<<pressure>>", "left")
    d.text((98, 130), "<<narrow>> bore\n$p_2$ = ?", "left")
    d.dimension(low, high, "<<rise>>", x=215)
    return d


@problem(
    "02-reducer",
    level="drill",
    title="Up through a reducer",
    statement="""
        Water of density <<density>> flows upwards at <<flow>> through the smooth reducer
        shown. Losses are negligible. Find the gauge pressure at section 2.
    """,
    drawing=reducer,
    alt="""The bore narrows from <<wide>> at section 1, where the gauge pressure is
        <<pressure>>, to <<narrow>> at section 2, which is <<rise>> higher.""",
    given={
        "density": DENSITY,
        "flow": Range(16, 24, "L/s", step=0.5, us="ft³/s"),
        "wide": Choice([100, 125], "mm", us=Choice([4, 5], "in")),
        "narrow": Fixed(50, "mm", us=Fixed(2, "in")),
        "pressure": Range(120, 180, "kPa", step=5),
        "rise": Range(1.2, 2.4, "m", step=0.2),
    },
    own_units=True,
    answer=Answer("Gauge pressure", "kPa", between=(15, 145)),
    regime=None,
    hint="Find both velocities by continuity, then use Bernoulli's equation.",
    steps=[
        r"By continuity, $V_1 = <<slow: m/s>>$ and $V_2 = <<fast: m/s>>$.",
        r"""The pressure head at 1 is $p_1/\rho g = <<head: m>>$, and the velocity head
        rises by $(V_2^2 - V_1^2)/2g = <<gain: m>>$.""",
        r"""By Bernoulli's equation,
        $p_2/\rho g = <<#head>> - <<#rise>> - <<#gain>> = <<left: m>>$, so
        $p_2 = <<answer: kPa>>$.""",
    ],
    checkpoints={
        "Velocity at 1": "slow: m/s",
        "Velocity at 2": "fast: m/s",
        "Pressure head at 1": "head: m",
        "Pressure head at 2": "left: m",
    },
    teaches="Velocity heads left out",
    slips=[
        slips.Slip(
            "Velocity heads left out",
            "The water speeds up in the reducer, and its pressure pays for that.",
            lambda v: v.redo(gain=0),
        ),
        slips.lift_left_out(lambda v: v.redo(rise=0)),
    ],
)
def up_a_reducer(v: Values) -> float:
    v.slow = pl.velocity(flow=v.flow, diameter=v.wide)
    v.fast = pl.velocity(flow=v.flow, diameter=v.narrow)
    v.head = v.pressure / (v.density * pl.GRAVITY)
    v.gain = (v.fast**2 - v.slow**2) / (2 * pl.GRAVITY)
    v.left = v.head - v.rise - v.gain
    return v.density * pl.GRAVITY * v.left


def two_gauges(v: Values) -> Drawing:
    d = Drawing(165)
    wide, narrow = [(12, 34), (150, 62)], [(180, 68), (300, 92)]
    line = d.pipe(wide + narrow, [26, 26, 13, 13], fill=OIL)
    a, b = line.at_x(55), line.at_x(262)
    for end, label in (a, "A: <<at_a>>"), (b, "B: <<at_b>>"):
        d.gauge(end, label)
        d.dot(end)
    d.text((60, 4), "<<wide>> bore", "above")
    d.text((235, 68), "<<narrow>> bore", "below")
    d.dimension(a, b, "<<rise>>", x=312)
    return d


@problem(
    "02-which-way",
    level="practice",
    title="An oil line with no arrow on it",
    statement="""
        The line shown carries <<flow>> of an oil of density <<density>>, but nobody has
        marked its direction. There is no pump between the gauges.
    """,
    question="Taking the datum at A, find the total head at B.",
    drawing=two_gauges,
    alt="""Gauge A reads <<at_a>> where the bore is <<wide>>. Gauge B, <<rise>> higher,
        reads <<at_b>> where the bore is <<narrow>>.""",
    given={
        "flow": Range(30, 38, "L/s", step=1, us="ft³/s"),
        "density": Choice([860, 900], "kg/m³", us=Choice([1.67, 1.75], "slug/ft³")),
        "wide": Fixed(150, "mm", us=Fixed(6, "in")),
        "narrow": Fixed(75, "mm", us=Fixed(3, "in")),
        "rise": Range(2, 5, "m", step=0.5),
        "at_a": Range(90, 200, "kPa", step=5),
        "at_b": Range(60, 120, "kPa", step=5),
    },
    own_units=True,
    answer=Answer("Total head at B", "m", between=(9, 25)),
    regime=None,
    hint="Total head has three terms. Use the oil's density, not water's.",
    steps=[
        r"At B the velocity is <<fast: m/s>>, so the velocity head is <<moving: m>>.",
        r"The pressure head is $p/\rho g = <<pressing: m>>$ of oil.",
        r"$H_B = <<#rise>> + <<#pressing>> + <<#moving>> = <<answer: m>>$.",
    ],
    checkpoints={
        "Velocity at B": "fast: m/s",
        "Velocity head at B": "moving: m",
        "Pressure head at B": "pressing: m",
    },
    teaches="Velocity head left out",
    slips=[
        slips.Slip(
            "Velocity head left out",
            "The bores differ, so the velocity heads do not cancel here.",
            lambda v: v.redo(moving=0),
        )
    ],
)
def head_at_b(v: Values) -> float:
    v.fast = pl.velocity(flow=v.flow, diameter=v.narrow)
    v.moving = v.fast**2 / (2 * pl.GRAVITY)
    v.pressing = v.at_b / (v.density * pl.GRAVITY)
    v.head_a = v.at_a / (v.density * pl.GRAVITY) + velocity_head(v.flow, v.wide)
    head = v.rise + v.pressing + v.moving
    v.require(1 < abs(head - v.head_a) < 6)
    return head


@head_at_b.part(
    "Which way is the oil flowing?",
    answer=Options(
        "The oil flows",
        {
            "From A to B": "The total head is greater at B, whatever the pressures are.",
            "From B to A": "The total head is greater at A, though A is the lower end.",
        },
    ),
    hint="Friction always lowers the total head in the direction of flow.",
    steps=[
        r"""At A, $z = 0$ and $H_A = p/\rho g + V^2/2g = <<head_a: m>>$. At B it is
        <<answer_a: m>>. The oil flows from the greater to the lesser."""
    ],
)
def direction(v: Values) -> str:
    return "From A to B" if v.head_a > v.answer_a else "From B to A"


def two_tanks(v: Values) -> Drawing:
    d = Drawing(150)
    upper = d.tank((6, 40), 62, 100, 126)
    lower = d.tank((250, 40), 58, 56, 80)
    line = d.pipe([upper.right(56), lower.left(56)])
    d.valve(line.at_x(205), "$K_L$ = <<valve>>")
    d.text((125, 64), "<<length>> of\n<<diameter>> bore", "above")
    d.dimension(upper.surface(1), lower.surface(1), "<<fall>>", x=318)
    d.flow(line.at_x(125), side="below")
    return d


@problem(
    "02-tank-to-tank",
    level="practice",
    title="From tank to tank",
    statement="""
        Water runs between the two large tanks shown, through a pipe with a square-edged
        entrance and a valve. Darcy's friction factor is <<f>>.
    """,
    question="Find the flow.",
    drawing=two_tanks,
    alt="""Two tanks whose surfaces differ by <<fall>> are joined by <<length>> of pipe
        of bore <<diameter>>, with a valve whose loss coefficient is <<valve>>.""",
    given={
        "diameter": Choice([75, 100, 150], "mm", us=Choice([3, 4, 6], "in")),
        "length": Range(8, 20, "m", step=1),
        "fall": Range(1, 3, "m", step=0.25),
        "valve": Choice([0.5, 1, 2]),
        "f": DARCY,
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(5, 80), us="ft³/s"),
    regime=None,
    hint="From surface to surface, the whole fall is lost. Count every loss.",
    steps=[
        r"""The entrance, the valve and the exit give
        $\sum K_L = 0.5 + <<valve>> + 1 = <<fittings>>$, and $fL/D = <<pipe>>$.""",
        r"""From surface to surface,
        $<<#fall>> = (<<pipe>> + <<fittings>>)\,V^2/2g$, so $V = <<velocity: m/s>>$.""",
        r"The flow is $Q = V\pi D^2/4 = <<answer: L/s | ft³/s>>$.",
    ],
    checkpoints={
        "Sum of the loss coefficients": "fittings",
        "fL/D": "pipe",
        "Velocity V": "velocity: m/s",
    },
    teaches="Entrance and exit left out",
    slips=[
        slips.Slip(
            "Entrance and exit left out",
            "The entrance loses half a velocity head, and the exit a whole one.",
            lambda v: v.redo(fittings=v.valve),
        ),
        slips.radius_for_diameter(lambda v: v.redo(diameter=v.diameter / 2)),
    ],
)
def tank_to_tank(v: Values) -> float:
    v.fittings, v.pipe = 0.5 + v.valve + 1, v.f * v.length / v.diameter
    v.velocity = (2 * pl.GRAVITY * v.fall / (v.pipe + v.fittings)) ** 0.5
    return v.velocity / pl.velocity(flow=1, diameter=v.diameter)


@tank_to_tank.part(
    "The valve is closed until the flow is halved. What is its $K_L$ now? Keep the same "
    "$f$.",
    answer=Answer("Loss coefficient", between=(8, 45)),
    hint="The fall is the same, but each velocity head is a quarter as large.",
    steps=[
        r"""At half the flow the velocity head is <<moving: m>>, so the fall is now
        <<total>> velocity heads.""",
        r"""The pipe, the entrance and the exit take the same number as before, which
        leaves $K_L = <<total>> - <<pipe>> - 1.5 = <<answer>>$.""",
    ],
    checkpoints={"New velocity head": "moving: m", "Velocity heads in all": "total"},
    slips=[
        slips.Slip(
            "Loss taken as proportional to flow",
            "Losses go as $V^2$. Half the flow needs four times the resistance.",
            lambda v: v.redo(total=v.total / 2),
        )
    ],
)
def throttled(v: Values) -> float:
    v.moving = velocity_head(v.answer_a / 2, v.diameter)
    v.total = v.fall / v.moving
    return v.total - v.pipe - 1.5


def penstock(v: Values) -> Drawing:
    d = Drawing(165)
    pond = d.tank((6, 105), 86, 44, 136, "<<upper>>", mark=0.12)
    river = d.tank((268, 12), 86, 40, 42, "<<lower>>", mark=0.12)
    pipe = d.pipe([pond.right(116), (108, 116), (186, 28), river.left(28)], bend=14)
    d.turbine(pipe.at_x(228), "Turbine", "above")
    d.flow(pipe.at_x(146), "<<flow>>", "above")
    d.note(pipe.at_x(146).wall("below"), "<<length>> of\n<<diameter>> bore", (105, 52))
    return d


@problem(
    "02-farm-turbine",
    level="practice",
    title="A turbine for a hill farm",
    statement=r"""
        A farm takes water from a pond through a turbine to a river, as shown. Darcy's
        friction factor is <<f>>. The entrance, bends and exit have
        $\sum K_L = <<fittings>>$ in all.
    """,
    question="What head does the turbine take from the water?",
    drawing=penstock,
    alt="""A flow of <<flow>> runs from a pond at level <<upper>> through <<length>> of
        pipe of bore <<diameter>>, and a turbine, to a river at <<lower>>.""",
    given={
        "upper": Range(240, 280, "m", step=2),
        "lower": Fixed(200, "m", us=Fixed(650, "ft")),
        "flow": Range(60, 90, "L/s", step=2, us="ft³/s"),
        "diameter": Fixed(200, "mm", us=Fixed(8, "in")),
        "length": Range(300, 500, "m", step=20),
        "fittings": Choice([2, 2.5, 3]),
        "f": DARCY,
    },
    own_units=True,
    answer=Answer("Head at the turbine", "m", between=(10, 80)),
    regime=None,
    hint="The fall from surface to surface is shared by the turbine and the losses.",
    steps=[
        r"The velocity is <<velocity: m/s>>, and the velocity head is <<moving: m>>.",
        r"""The losses are $\left(<<f>> \times \frac{<<#length>>}{<<#diameter>>} +
        <<fittings>>\right) \times <<#moving>> = <<loss: m>>$.""",
        r"$h_t = <<#upper>> - <<#lower>> - <<#loss>> = <<answer: m>>$.",
    ],
    checkpoints={
        "Velocity V": "velocity: m/s",
        "Velocity head": "moving: m",
        "Losses": "loss: m",
    },
    teaches="Losses added to the fall",
    slips=[
        slips.Slip(
            "Losses added to the fall",
            "A pump must supply the losses, but a turbine gets only what they leave.",
            lambda v: v.answer + 2 * v.loss,
        ),
        slips.Slip(
            "Losses left out",
            "Friction spends part of the fall before the water reaches the turbine.",
            lambda v: v.redo(loss=0),
        ),
    ],
)
def turbine_head(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.moving = v.velocity**2 / (2 * pl.GRAVITY)
    v.loss = (v.f * v.length / v.diameter + v.fittings) * v.moving
    v.require(0.12 < v.loss / (v.upper - v.lower) < 0.4)
    return v.upper - v.lower - v.loss


@turbine_head.part(
    "The turbine and generator are <<efficiency>> efficient, and the water's density is "
    "<<density>>. What power do they deliver?",
    given={"efficiency": Range(65, 80, "%", step=1), "density": DENSITY},
    answer=Answer("Power delivered", "kW", between=(5, 60)),
    hint="Does an imperfect turbine deliver more than the water gives up, or less?",
    steps=[
        r"The water gives up $\rho g Q h_t = <<given_up: W>>$.",
        r"The farm gets <<efficiency>> of that, which is <<answer: kW>>.",
    ],
    checkpoints={"Power given up by the water": "given_up: kW"},
    slips=[
        slips.Slip(
            "Divided by the efficiency",
            "That is the rule for a pump. A turbine delivers less than the water gives.",
            lambda v: v.given_up / v.efficiency,
        )
    ],
)
def turbine_power(v: Values) -> float:
    v.given_up = v.density * pl.GRAVITY * v.flow * v.answer_a
    return v.efficiency * v.given_up


def valved_line(v: Values) -> Drawing:
    d = Drawing(145)
    upper = d.tank((6, 34), 50, 102, 122, mark=0.5)
    lower = d.tank((262, 34), 46, 50, 72, mark=0.5)
    bores = [7 if bore < 0.17 else 13 for bore in (v.first, v.second) for _ in "12"]
    line = d.pipe([upper.right(48), (159, 48), (159, 48), lower.left(48)], bores)
    d.valve(line.at_x(78 if v.place == "upper" else 240))
    d.text((108, 34), "<<length>> of\n<<first>> bore", "below")
    d.text((210, 34), "<<length>> of\n<<second>> bore", "below")
    d.dimension(upper.surface(1), lower.surface(1), "<<fall>>", x=316)
    return d


@problem(
    "02-sketch-the-line",
    level="practice",
    title="Which grade line?",
    statement=r"""
        Two long pipes in a row carry water between the tanks shown. A valve beside the
        <<place>> tank holds the flow at <<flow>>. Take $f = <<f>>$ in both pipes, and
        ignore the entrance, the exit and the change of bore.
    """,
    question="How much head does the valve take?",
    drawing=valved_line,
    alt="""Tanks whose surfaces differ by <<fall>> are joined by <<length>> of bore
        <<first>>, and then the same length of bore <<second>>.""",
    given={
        "place": Choice(["upper", "lower"]),
        "first": Choice([150, 200], "mm", us=Choice([6, 8], "in")),
        "second": Choice([150, 200], "mm", us=Choice([6, 8], "in")),
        "length": Range(400, 700, "m", step=50),
        "flow": Range(24, 34, "L/s", step=1, us="ft³/s"),
        "fall": Range(14, 24, "m", step=1),
        "f": DARCY,
    },
    own_units=True,
    answer=Answer("Head lost in the valve", "m", between=(2, 16)),
    regime=None,
    hint="Each pipe has its own velocity. The valve takes whatever the pipes leave.",
    steps=[
        r"""By $h_f = 8fLQ^2/\pi^2 g D^5$, the first pipe loses <<loss_1: m>> and the
        second <<loss_2: m>>.""",
        r"""The whole fall must be lost, so the valve takes
        $<<#fall>> - <<#loss_1>> - <<#loss_2>> = <<answer: m>>$.""",
    ],
    checkpoints={
        "Loss in the first pipe": "loss_1: m",
        "Loss in the second": "loss_2: m",
    },
    teaches="One velocity for both pipes",
    slips=[
        slips.Slip(
            "One velocity for both pipes",
            "The flow is the same in both pipes, but the velocity and the loss are not.",
            lambda v: v.redo(second=v.first),
        )
    ],
)
def valve_head(v: Values) -> float:
    v.require(v.first != v.second)
    pipe = {"flow": v.flow, "length": v.length, "law": pl.FixedFriction(v.f)}
    v.loss_1 = pl.head_loss(diameter=v.first, **pipe)
    v.loss_2 = pl.head_loss(diameter=v.second, **pipe)
    v.require(0.35 < (v.loss_1 + v.loss_2) / v.fall < 0.7)
    return v.fall - v.loss_1 - v.loss_2


# Each sketch: the end that has the valve, and whether the first pipe is the narrow one.
SKETCHES = {
    "Sketch 1": ("lower", False),
    "Sketch 2": ("upper", True),
    "Sketch 3": ("lower", True),
    "Sketch 4": ("upper", False),
}


def sketches(v: Values) -> Drawing:
    d = Drawing(190)
    for number, (name, (place, narrow_first)) in enumerate(SKETCHES.items()):
        x, y = 8 + 180 * (number % 2), 102 - 95 * (number // 2)
        d.tank((x, y), 20, 82, y + 76, mark=None)
        d.tank((x + 144, y), 20, 18, y + 10, mark=None)
        top = y + 76 - 24 * (place == "upper")
        middle = top - (34 if narrow_first else 8)
        line = [(20, y + 76), (26, y + 76), (26, top), (82, middle), (138, top - 42)]
        line += [(138, y + 10), (144, y + 10)]
        d.grade_line([(x + along, level) for along, level in line])
        d.text((x + 26, y + 2), name, "above right")
    return d


@valve_head.part(
    "Which sketch shows the hydraulic grade line? The velocity heads are too small to see.",
    drawing=sketches,
    alt="""Four lines from the upper surface to the lower. 1: gentle, steep, then a step.
        2: a step, steep, then gentle. 3: steep, gentle, then a step. 4: a step, gentle,
        then steep.""",
    answer=Options(
        "The grade line",
        {
            name: f"That has the valve's step at the {place} tank, and the steep slope, "
            f"which means the narrow pipe, {'first' if narrow_first else 'second'}."
            for name, (place, narrow_first) in SKETCHES.items()
        },
    ),
    hint="A valve makes a step. Which pipe loses more in each unit of its length?",
    steps=[
        """The line steps down at the valve, beside the <<place>> tank. It is steeper
        along the narrow pipe, which loses about four times as much as the wide one."""
    ],
)
def which_sketch(v: Values) -> str:
    shape = v.place, v.first < v.second
    return next(name for name, shown in SKETCHES.items() if shown == shape)


def fire_line(v: Values) -> Drawing:
    d = Drawing(165)
    pond = d.tank((6, 14), 62, 46, 50)
    route = [pond.right(28), (160, 28), (225, 105), (262, 105), (280, 105)]
    hose = d.pipe(route, [10, 10, 10, 10, 4], bend=14)
    d.pump(hose.at_x(108))
    d.jet(hose.end, 26, drop=3)
    d.note(hose.at_x(200).wall("above"), "<<length>> of\n<<diameter>> hose", (165, 105))
    d.note(hose.end.wall("above"), "<<jet>> jet", (280, 135))
    d.dimension(pond.surface(1), hose.end + (28, 0), "<<lift>>", x=316)
    return d


@problem(
    "02-fire-pump",
    level="design",
    title="A pump for a fire hose",
    statement=r"""
        A portable pump must send <<flow>> from a pond to the nozzle shown. The hose has
        $f = <<f>>$. Its strainer, couplings and nozzle have $\sum K_L = <<fittings>>$,
        on the velocity in the hose.
    """,
    question="What head must the pump add?",
    drawing=fire_line,
    alt="""A pump feeds <<length>> of hose of bore <<diameter>>. It ends in a level jet
        of diameter <<jet>>, which is <<lift>> above the pond.""",
    given={
        "flow": Range(8, 11, "L/s", step=0.25),
        "diameter": Fixed(65, "mm", us=Fixed(2.5, "in")),
        "jet": Choice([19, 22], "mm", us=Choice([0.75, 0.875], "in")),
        "length": Range(60, 180, "m", step=15, us=Range(200, 600, "ft", step=50)),
        "lift": Range(6, 18, "m", step=1),
        "fittings": Choice([4, 6, 8]),
        "f": DARCY,
    },
    own_units=True,
    answer=Answer("Pump head", "m", between=(35, 145)),
    regime=None,
    hint="Put section 2 in the jet. Its pressure is zero, but its velocity is not.",
    steps=[
        r"The velocity is <<slow: m/s>> in the hose, and <<fast: m/s>> in the jet.",
        r"""The losses are $\left(<<f>> \times \frac{<<#length>>}{<<#diameter>>} +
        <<fittings>>\right) \frac{<<#slow>>^2}{2 \times <<#g>>} = <<loss: m>>$.""",
        r"""The jet carries away a velocity head of <<moving: m>>. From the pond to the
        jet, $h_p = <<#lift>> + <<#moving>> + <<#loss>> = <<answer: m>>$.""",
    ],
    checkpoints={
        "Velocity in the hose": "slow: m/s",
        "Velocity of the jet": "fast: m/s",
        "Losses": "loss: m",
        "Velocity head of the jet": "moving: m",
    },
    teaches="The jet's velocity head left out",
    slips=[
        slips.Slip(
            "The jet's velocity head left out",
            "The water leaves far faster than it moves in the hose. The pump pays for that.",
            lambda v: v.redo(moving=0),
        ),
        slips.lift_left_out(
            lambda v: v.redo(lift=0) if v.lift > 0.08 * v.answer else None
        ),
    ],
)
def fire_pump(v: Values) -> float:
    v.slow = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.fast = pl.velocity(flow=v.flow, diameter=v.jet)
    v.loss = (v.f * v.length / v.diameter + v.fittings) * v.slow**2 / (2 * pl.GRAVITY)
    v.moving = v.fast**2 / (2 * pl.GRAVITY)
    return v.lift + v.moving + v.loss


@fire_pump.part(
    "The pump is <<efficiency>> efficient, and the water's density is <<density>>. What "
    "power must its engine give?",
    given={"efficiency": Range(55, 70, "%", step=1), "density": DENSITY},
    answer=Answer("Engine power", "kW", between=(3.5, 30)),
    hint="The engine must give more than the water receives.",
    steps=[
        r"The water receives $\rho g Q h_p = <<received: W>>$.",
        r"Dividing by the efficiency gives <<answer: kW>>.",
    ],
    checkpoints={"Power that the water receives": "received: kW"},
    slips=[
        slips.Slip(
            "Efficiency left out",
            "That is the power that the water receives. The engine must give more.",
            lambda v: v.redo(efficiency=1),
        )
    ],
)
def engine_power(v: Values) -> float:
    v.received = v.density * pl.GRAVITY * v.flow * v.answer_a
    return v.received / v.efficiency


@fire_pump.part(
    "The hose is rated for a gauge pressure of <<rating>>. Is it strong enough? Take the "
    "pump as level with the pond's surface, and ignore the losses before it.",
    given={"rating": Choice([600, 800, 1000], "kPa", us=Choice([90, 115, 150], "psi"))},
    answer=Options(
        "The hose",
        {
            "Is strong enough": "The pressure is greatest just after the pump, and there "
            "it is above the rating.",
            "May burst": "The pressure is greatest just after the pump, and even there it "
            "is below the rating.",
        },
    ),
    hint="Sketch the hydraulic grade line. Where is it highest above the hose?",
    steps=[
        r"""After the pump the grade line only falls and the hose only rises, so the
        pressure is greatest at the pump.""",
        r"""There $p = \rho g\,(h_p - V^2/2g) = <<greatest: kPa>>$, against a rating of
        <<rating>>.""",
    ],
)
def hose_rating(v: Values) -> str:
    v.greatest = v.density * (pl.GRAVITY * v.answer_a - v.slow**2 / 2)
    v.require(abs(v.greatest / v.rating - 1) > 0.05)
    return "Is strong enough" if v.greatest < v.rating else "May burst"
