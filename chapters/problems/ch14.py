"""Chapter 14: fittings."""

import math

import pipelib as pl
from pipelib.book import BLUE, PAPER, Drawing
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


def _velocity_head(velocity: float) -> float:
    return velocity**2 / (2 * pl.GRAVITY)


def _tabled(name: str) -> float:
    """A coefficient as the chapter's table prints it for 100 mm."""
    return round(pl.fitting(name).loss_coefficient(diameter=0.1), 2)


@problem(
    "14-adding-up",
    level="drill",
    title="Adding up the fittings",
    statement=r"""
        A pipe of bore <<diameter>> carries <<flow>> from one tank to another through
        a sharp entrance ($K_L = 0.5$), <<elbows>> elbows ($K_L = 0.35$ each), a check
        valve ($K_L = <<valve>>$) and the exit ($K_L = 1$). Every $K_L$ is on the
        velocity in the pipe. How much head do the fittings lose together?
    """,
    given={
        "flow": Range(8, 30, "L/s", step=0.5),
        "diameter": Choice([80, 100, 125], "mm"),
        "elbows": Choice([3, 4, 5, 6, 7, 8]),
        "valve": Range(1.5, 2.5, "", step=0.1),
    },
    checkpoints={"Velocity V": "velocity: m/s", "Sum of the coefficients": "total"},
    answer=Answer("Head loss", "m", between=(0.1, 5)),
    regime=None,
    hint="Coefficients that are on the same velocity can be added.",
    steps=[
        r"""The velocity is $V = 4Q/\pi D^2 = <<velocity: m/s>>$, so
        $V^2/2g = <<velocity_head: m>>$.""",
        r"""All the coefficients are on this velocity, so they add:
        0.5 + <<elbows>> × 0.35 + <<valve>> + 1 gives $\sum K_L = <<total>>$.""",
        r"The loss is $h_m = <<total>> \times <<velocity_head>> = <<answer: m>>$.",
    ],
    slips=[
        slips.Slip(
            "One elbow counted",
            "Each elbow loses its own $K_L V^2/2g$.",
            lambda v: v.redo(elbows=1),
        ),
        slips.radius_for_diameter(lambda v: v.answer * 16),
    ],
)
def adding_up(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.require(0.8 < v.velocity < 3.5)
    v.velocity_head = _velocity_head(v.velocity)
    v.total = 0.5 + 0.35 * v.elbows + v.valve + 1
    return v.total * v.velocity_head


def step_drawing(v: Values) -> Drawing:
    d = Drawing(85)
    pipe = d.pipe([(x, 42) for x in (10, 160, 160, 350)], [46, 46, 66, 66], wall=3)
    d.dimension((25, 19), (25, 65), "<<narrow>>")
    d.dimension((285, 9), (285, 75), "<<wide>>")
    d.flow(pipe.at_x(125), "<<flow>>")
    return d


@problem(
    "14-expansion",
    level="practice",
    title="Pressure across an expansion",
    statement=r"""
        A level pipe widens suddenly from <<narrow>> to <<wide>>. It carries <<flow>>
        of water of density <<density>>. By how much does the pressure rise, from just
        before the step to where the jet has spread? Neglect wall friction.
    """,
    given={
        "flow": Range(20, 60, "L/s", step=0.5),
        "narrow": Range(100, 140, "mm", step=5),
        "wide": Range(150, 200, "mm", step=10),
        "density": Fixed(998, "kg/m³"),
    },
    drawing=step_drawing,
    alt="A level pipe steps out from <<narrow>> to <<wide>>.",
    checkpoints={"Velocity before": "fast: m/s", "Velocity after": "slow: m/s"},
    answer=Answer("Pressure rise", "kPa", between=(0.3, 10)),
    regime=None,
    hint="Find both velocities and the loss, then use the energy equation.",
    steps=[
        r"The velocities are $V_1 = <<fast: m/s>>$ and $V_2 = <<slow: m/s>>$.",
        r"The expansion loses $h_m = (V_1 - V_2)^2/2g = <<loss: m>>$.",
        r"""Slowing releases $(V_1^2 - V_2^2)/2g = <<released: m>>$ of velocity head.
        What is not lost becomes pressure:
        $$\begin{aligned} p_2 - p_1 &= \rho g\,(<<released>> - <<loss>>) \\
        &= <<answer: kPa>>. \end{aligned}$$""",
        r"Momentum gives the same at once: $p_2 - p_1 = \rho V_2 (V_1 - V_2)$.",
    ],
    slips=[
        slips.Slip(
            "Bernoulli without the loss",
            "Part of the velocity head is lost in the eddies behind the step.",
            lambda v: v.density * pl.GRAVITY * v.released,
        ),
        slips.Slip(
            "The loss for the change in pressure",
            "The loss is the fall in total head. The velocity head changes too.",
            lambda v: v.density * pl.GRAVITY * v.loss,
        ),
    ],
)
def expansion(v: Values) -> float:
    v.require(0.4 < (v.narrow / v.wide) ** 2 < 0.7)
    v.fast = pl.velocity(flow=v.flow, diameter=v.narrow)
    v.slow = pl.velocity(flow=v.flow, diameter=v.wide)
    v.require(1.5 < v.fast < 5)
    step = pl.fitting("expansion", wide_diameter=v.wide)
    v.loss = step.head_loss(flow=v.flow, diameter=v.narrow)
    v.released = _velocity_head(v.fast) - _velocity_head(v.slow)
    return v.density * pl.GRAVITY * (v.released - v.loss)


@problem(
    "14-oil-elbows",
    level="practice",
    title="Elbows in an oil line",
    statement=r"""
        Oil of kinematic viscosity <<viscosity>> flows at <<flow>> through <<elbows>>
        threaded elbows of bore <<diameter>>. Hooper's 2-K method gives each one
        $K_L = 800/Re + 0.4\,(1 + 1/D_{in})$ on the velocity in the pipe, where
        $D_{in}$ is the bore in inches. How much head do the elbows lose together?
    """,
    given={
        "viscosity": Range(100, 400, "cSt", step=10),
        "flow": Range(0.5, 3, "L/s", step=0.1),
        "diameter": Choice([32, 40, 50], "mm"),
        "elbows": Choice([4, 6, 8, 10]),
    },
    checkpoints={
        "Velocity V": "velocity: m/s",
        "Reynolds number Re": "reynolds",
        "One elbow's coefficient": "k",
    },
    answer=Answer("Head loss", "m", between=(0.1, 20)),
    regime="laminar",
    hint="Find $Re$ first. One centistoke is a millionth of a square metre per second.",
    steps=[
        r"Here $V = <<velocity: m/s>>$ and $Re = VD/\nu = <<reynolds>>$.",
        r"""The bore is <<diameter / 0.0254>> inches, so each elbow has
        $K_L = <<800 / reynolds>> + <<turbulent>> = <<k>>$.""",
        r"Together they lose $<<elbows>>\,K_L V^2/2g = <<answer: m>>$.",
    ],
    slips=[
        slips.Slip(
            "The turbulent coefficient alone",
            "In laminar flow the term in $1/Re$ is the larger one.",
            lambda v: v.answer * v.turbulent / v.k,
        ),
    ],
)
def oil_elbows(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.reynolds = v.velocity * v.diameter / v.viscosity
    v.require(0.6 < v.velocity < 2.5 and v.reynolds < 800)
    v.regime = pl.regime(v.reynolds)
    elbow = pl.fitting("threaded elbow", method="2-K")
    v.turbulent = elbow.loss_coefficient(diameter=v.diameter)
    v.k = elbow.loss_coefficient(diameter=v.diameter, reynolds=v.reynolds)
    return v.elbows * v.k * _velocity_head(v.velocity)


def two_tanks(v: Values) -> Drawing:
    d = Drawing(115)
    upper = d.tank((6, 10), 60, 98, 98)
    lower = d.tank((294, 10), 60, 60, 58)
    pipe = d.pipe([upper.right(26), lower.left(26)])
    d.valve(pipe.at_x(215))
    d.text((130, 33), "<<length>> of\n<<diameter>> pipe", "above")
    d.dimension(upper.surface(1), lower.surface(0), "<<fall>>", "left", x=275)
    return d


@problem(
    "14-short-line",
    level="practice",
    title="The flow between two tanks",
    statement=r"""
        Two tanks of water at <<celsius>> differ in level by <<fall>>. They are joined
        by <<length>> of pipe of bore <<diameter>> and roughness <<roughness>>, with a
        sharp entrance ($K_L = 0.5$), a submerged exit ($K_L = 1$), and bends and
        valves whose $K_L$ add up to <<others>>, all on the velocity in the pipe.
    """,
    question="Find the flow by Colebrook-White.",
    given={
        "fall": Range(1, 5, "m", step=0.1),
        "length": Range(10, 40, "m", step=2),
        "diameter": Choice([100, 125, 150, 200], "mm"),
        "roughness": Choice([0.05, 0.1, 0.25], "mm"),
        "others": Range(1.5, 4, "", step=0.5),
        "celsius": Fixed(20, "°C"),
    },
    drawing=two_tanks,
    alt="A pipe with a valve joins two tanks whose levels differ by <<fall>>.",
    checkpoints={
        "Sum of the coefficients": "total",
        "Friction factor f": "f",
        "Velocity V": "velocity: m/s",
    },
    answer=Answer("Flow", "L/s", between=(5, 160)),
    regime="turbulent",
    sensible={"velocity": (1, 4.5)},
    hint="Guess $f = 0.02$, find $V$ from the energy equation, and then correct $f$.",
    steps=[
        r"""From surface to surface, the fall equals $(fL/D + \sum K_L)\,V^2/2g$, with
        $L/D = <<length / diameter>>$ and $\sum K_L = <<total>>$.""",
        r"""Guessing $f = 0.02$ gives $V = <<first: m/s>>$, so
        $Re = <<first_reynolds>>$. With $k_s/D = <<roughness / diameter>>$,
        Colebrook-White gives $f = <<first_f>>$.""",
        r"""Repeating settles at $f = <<f>>$ and $V = <<velocity: m/s>>$, so
        $Q = VA = <<answer: L/s>>$.""",
    ],
    slips=[
        slips.fittings_left_out(
            lambda v: v.answer * math.sqrt(1 + v.total * v.diameter / (v.f * v.length))
        ),
        slips.Slip(
            "The exit left out",
            "The jet's whole velocity head is lost in the lower tank.",
            lambda v: v.redo(others=v.others - 1),
        ),
    ],
)
def short_line(v: Values) -> float:
    water, relative = pl.water(v.celsius), v.roughness / v.diameter
    v.total = 1.5 + v.others
    v.first = math.sqrt(
        2 * pl.GRAVITY * v.fall / (0.02 * v.length / v.diameter + v.total)
    )
    v.require(1.3 < v.first < 4)
    v.first_reynolds = v.first * v.diameter / water.kinematic_viscosity
    v.first_f = pl.friction_factor(v.first_reynolds, relative)
    flow = pl.delivered_flow(
        diameter=v.diameter,
        length=v.length,
        roughness=v.roughness,
        available_head=v.fall,
        minor_loss=v.total,
        fluid=water,
    )
    v.velocity = pl.velocity(flow=flow, diameter=v.diameter)
    reynolds = v.velocity * v.diameter / water.kinematic_viscosity
    v.f, v.regime = (
        pl.friction_factor(reynolds, relative),
        pl.regime(reynolds, relative),
    )
    return flow


@short_line.part(
    "Years later, rust has raised the roughness to <<rust>>. What is the flow then?",
    given={"rust": Choice([2.5, 3, 4], "mm")},
    answer=Answer("Flow", "L/s", between=(4, 150)),
    hint="The first guess of $f$ is now far out. Correct it until it stops changing.",
    steps=[
        r"With $k_s/D = <<rust / diameter>>$, iterating settles at $f = <<old_f>>$.",
        r"So $V = <<old_velocity: m/s>>$ and $Q = <<answer: L/s>>$.",
    ],
    checkpoints={"Friction factor f": "old_f", "Velocity V": "old_velocity: m/s"},
    slips=[
        slips.Slip(
            "The guess never corrected",
            "$f = 0.02$ is only a start. Find $Re$, and then $f$ from Colebrook-White.",
            lambda v: v.redo(old_f=0.02),
        )
    ],
)
def rusty_line(v: Values) -> float:
    pipe = {"diameter": v.diameter, "length": v.length, "roughness": v.rust}
    flow = pl.delivered_flow(available_head=v.fall, minor_loss=v.total, **pipe)
    reynolds = pl.reynolds_number(flow=flow, diameter=v.diameter)
    v.old_f = pl.friction_factor(reynolds, v.rust / v.diameter)
    resistance = v.old_f * v.length / v.diameter + v.total
    v.old_velocity = math.sqrt(2 * pl.GRAVITY * v.fall / resistance)
    return v.old_velocity * math.pi * v.diameter**2 / 4


def tee_drawing(v: Values) -> Drawing:
    d = Drawing(105)
    main = d.pipe([(10, 72), (350, 72)], 24)
    branch = d.pipe([main.at_x(180).wall("below"), (180, 6)], 24)
    for place in main.at_x(80), main.at_x(280), branch.at(0.5):
        d.flow(place)
    d.text((80, 86), "<<flow>>", "above")
    d.text((194, 32), "<<branch>>", "right")
    d.text((10, 20), "Seen from above", "right", size=9)
    return d


@problem(
    "14-tee-pressure",
    level="challenge",
    title="The pressure in a branch",
    statement=r"""
        Water of density <<density>> reaches a level tee at <<flow>>, and <<branch>>
        turns into the branch. All three legs have a bore of <<diameter>>. On the
        velocity of the combined flow, Gardel gives the branch
        $K_L = 0.95 - 1.1q + 1.45q^2$, where $q$ is the branch's share of
        the flow. By how much does the pressure fall from the inlet to the branch?
    """,
    given={
        "flow": Range(18, 40, "L/s", step=0.5),
        "branch": Range(11, 34, "L/s", step=0.5),
        "diameter": Choice([100, 110, 125], "mm"),
        "density": Fixed(998, "kg/m³"),
    },
    drawing=tee_drawing,
    alt="Of <<flow>> that reaches a tee, <<branch>> turns into the branch.",
    checkpoints={
        "Share q": "share",
        "Coefficient": "k",
        "Combined velocity": "velocity: m/s",
    },
    answer=Answer("Fall in pressure", "kPa", between=(0.1, 10), tolerance=0.03),
    regime=None,
    hint="$K_L$ gives the fall in total head, and the water in the branch is slower.",
    steps=[
        r"The branch takes $q = <<share>>$ of the flow, so $K_L = <<k>>$.",
        r"""The combined flow has $V_c = <<velocity: m/s>>$, so
        $\rho V_c^2/2 = <<dynamic: kPa>>$. The branch has the velocity $qV_c$.""",
        r"""The energy equation from inlet to branch gives
        $$\begin{aligned} p_c - p_b &= (K_L + q^2 - 1)\,\frac{\rho V_c^2}{2} \\
        &= <<answer: kPa>>. \end{aligned}$$""",
    ],
    slips=[
        slips.Slip(
            "Velocity heads left out",
            "The water slows as it enters the branch, which recovers some pressure.",
            lambda v: v.k * v.dynamic,
        ),
        slips.Slip(
            "The coefficient on the branch's velocity",
            "A tee's $K_L$ is on the velocity of the combined flow.",
            lambda v: (v.k * v.share**2 + v.share**2 - 1) * v.dynamic,
        ),
    ],
)
def tee_pressure(v: Values) -> float:
    v.share = v.branch / v.flow
    v.require(0.6 < v.share < 0.87)
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.require(v.velocity < 4)
    v.k = pl.fittings.tee("dividing", flow_share=v.share, method="gardel").branch
    v.dynamic = v.density * v.velocity**2 / 2
    return (v.k + v.share**2 - 1) * v.dynamic


@problem(
    "14-control-valve",
    level="design",
    title="Sizing a control valve",
    statement=r"""
        A main of bore <<diameter>> and length <<length>>, with $f = <<f>>$, falls
        <<fall>> between two reservoirs. A control valve is to hold the flow of water
        down to <<flow>>. Other fittings are negligible. What flow coefficient $K_v$
        must the valve be set to? That is the flow of water that it would pass at a
        pressure drop of one bar, which is <<bar>> of water.
    """,
    given={
        "flow": Range(12, 40, "L/s", step=0.5),
        "diameter": Choice([150, 200], "mm"),
        "length": Range(800, 2500, "m", step=100),
        "f": Choice([0.018, 0.02, 0.022]),
        "fall": Range(15, 45, "m", step=1),
        "bar": Fixed(10.2, "m"),
    },
    checkpoints={"Loss in the pipe": "friction: m", "Loss in the valve": "spare: m"},
    answer=Answer("Flow coefficient", "m³/h", us="m³/h", between=(15, 250)),
    regime=None,
    hint="The valve must lose whatever head the pipe does not. Its loss goes as $Q^2$.",
    steps=[
        r"At $V = <<velocity: m/s>>$ the pipe loses $h_f = <<friction: m>>$.",
        r"""The valve must lose the rest, $<<spare: m>>$, which is
        $\Delta p = <<spare / bar>>$ bar.""",
        r"""With $Q = <<flow: m³/h>>$,
        $$K_v = \frac{Q}{\sqrt{\Delta p / 1\ \text{bar}}} = <<answer: m³/h>>.$$""",
    ],
    slips=[
        slips.Slip(
            "The whole fall across the valve",
            "The pipe's friction uses part of the fall; the valve takes the rest.",
            lambda v: v.flow * math.sqrt(v.bar / v.fall),
        ),
    ],
)
def control_valve(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.friction = v.f * v.length / v.diameter * _velocity_head(v.velocity)
    v.require(0.2 < v.friction / v.fall < 0.7)
    v.spare = v.fall - v.friction
    return v.flow * math.sqrt(v.bar / v.spare)


def cone_drawing(v: Values) -> Drawing:
    d = Drawing(105)
    duct = d.pipe([(10, 45), (130, 45), (270, 45)], [40, 40, 66], wall=2, fill=PAPER)
    d.dimension((25, 25), (25, 65), "<<narrow>>")
    d.dimension((275, 12), (275, 78), "<<wide>>")
    d.flow(duct.at_x(190), "<<flow>>")
    d.text((180, 80), "Full angle <<angle>>", "above")
    return d


@problem(
    "14-fan-outlet",
    level="practice",
    title="A cone on an exhaust duct",
    statement=r"""
        A fan blows air of density <<density>> along a duct, and out into the open
        through the cone shown. Use Crane's coefficient for the cone.
    """,
    drawing=cone_drawing,
    alt="<<flow>> passes a cone of full angle <<angle>>, from <<narrow>> to <<wide>>.",
    question="""Find the head wasted in the cone and in the jet together, as a height of
    air.""",
    given={
        "density": Fixed(1.2, "kg/m³"),
        "flow": Range(1.6, 3, "m³/s", step=0.05, us=Range(55, 105, "ft³/s", step=2.5)),
        "narrow": Choice([400, 450], "mm", us=Choice([16, 18], "in")),
        "wide": Choice([560, 630, 710], "mm", us=Choice([22, 24, 28], "in")),
        "angle": Range(8, 16, "°", step=0.5),
    },
    own_units=True,
    answer=Answer("Head wasted", "m", between=(0.8, 13)),
    regime=None,
    hint="The cone's coefficient is on the duct's velocity. The jet is slower.",
    steps=[
        r"In the duct $V_1 = <<fast: m/s>>$, and at the mouth $V_2 = <<slow: m/s>>$.",
        r"The cone has $K_L = 2.6 \sin(\theta/2)\,(1 - A_1/A_2)^2 = <<k>>$.",
        r"""$$h = \frac{<<k>> \times <<#fast>>^2 + <<#slow>>^2}{2 \times <<#g>>}
        = <<answer: m>>$$""",
    ],
    checkpoints={
        "Velocity in the duct": "fast: m/s",
        "Velocity of the jet": "slow: m/s",
        "The cone's coefficient": "k",
    },
    teaches="The jet taken at the duct's velocity",
    slips=[
        slips.Slip(
            "The jet taken at the duct's velocity",
            "The air leaves at the velocity in the cone's mouth.",
            lambda v: v.redo(slow=v.fast),
        ),
        slips.Slip(
            "The jet left out",
            "The jet carries its velocity head away, and the fan had to supply it.",
            lambda v: v.redo(slow=0),
        ),
    ],
)
def fan_outlet(v: Values) -> float:
    v.fast = pl.velocity(flow=v.flow, diameter=v.narrow)
    v.slow = pl.velocity(flow=v.flow, diameter=v.wide)
    cone = pl.fitting("expansion", wide_diameter=v.wide, angle=v.angle)
    v.k = cone.loss_coefficient(diameter=v.narrow)
    return v.k * _velocity_head(v.fast) + _velocity_head(v.slow)


@fan_outlet.part(
    """The fan is <<efficiency>> efficient. How much power does the cone save at its
    shaft, compared with a plain open end at the same flow?""",
    given={"efficiency": Range(55, 75, "%", step=5)},
    answer=Answer("Power saved", "kW", between=(0.05, 1.7)),
    hint="A plain end wastes the whole velocity head of the duct.",
    steps=[
        r"The head saved is $h = V_1^2/2g - <<answer_a: m>> = <<saved: m>>$.",
        r"So $P = \rho g Q h/\eta = <<answer: W>> = <<answer: kW>>$.",
    ],
    checkpoints={"Head saved": "saved: m"},
    slips=[
        slips.Slip(
            "Efficiency left out",
            "The shaft supplies more than the air receives.",
            lambda v: v.redo(efficiency=1),
        )
    ],
)
def fan_saving(v: Values) -> float:
    v.saved = _velocity_head(v.fast) - v.answer_a
    return v.density * pl.GRAVITY * v.flow * v.saved / v.efficiency


def fountain_drawing(v: Values) -> Drawing:
    d = Drawing(150)
    pond = d.tank((6, 100), 66, 42, 134)
    d.pipe([pond.right(112), (100, 112), (100, 14), (250, 14), (250, 32)], 9, bend=9)
    d.pipe([(250, 32), (250, 46)], [9, 4])
    d.line([(250, 46), (250, 100)], colour=BLUE, width=3, alpha=0.4)
    d.text((106, 62), "<<length>> of\n<<size>> pipe", "right")
    d.text((258, 30), "Jet <<jet>>", "right")
    d.dimension(pond.surface(1), (256, 46), "<<fall>>", x=290)
    return d


@problem(
    "14-fountain",
    level="practice",
    title="A fountain fed from a pond",
    statement=r"""
        A pond feeds a fountain through the schedule 40 pipe shown. Its size is nominal,
        so take the bore from the tables. It has $f = <<f>>$, and its entrance and bends
        have $\sum K_L = <<fittings>>$. The nozzle has $K_n = 0.04$ on the jet's speed.
    """,
    drawing=fountain_drawing,
    alt="<<length>> of <<size>> pipe leads to a jet of <<jet>>, <<fall>> below the pond.",
    question="Find the flow.",
    given={
        "size": nominal(2, 3),
        "length": Range(40, 120, "m", step=5),
        "fall": Range(10, 25, "m", step=1),
        "jet": Choice([20, 25, 30], "mm", us=Choice([0.75, 1, 1.25], "in")),
        "f": Choice([0.02, 0.021, 0.022]),
        "fittings": Range(1.5, 2.5, "", step=0.5),
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(2.5, 15)),
    regime=None,
    hint="Put the jet's velocity head on the pipe's velocity, with $(D/d)^4$.",
    steps=[
        r"""The bore is <<bore: mm>>, so $fL/D = <<friction>>$. The jet and nozzle count
        for $1.04\,(D/d)^4 = <<nozzle>>$.""",
        r"""$$V = \sqrt{\frac{2 \times <<#g>> \times <<#fall>>}{<<friction>> +
        <<fittings>> + <<nozzle>>}} = <<velocity: m/s>>$$""",
        r"So $Q = V \pi D^2/4 = <<answer: L/s>>$.",
    ],
    checkpoints={
        "Bore D": "bore: mm ± 0.5%",
        "fL/D": "friction",
        "Jet and nozzle, on the pipe's velocity": "nozzle",
        "Velocity in the pipe": "velocity: m/s",
    },
    teaches="The jet taken at the pipe's velocity",
    slips=[
        slips.Slip(
            "The jet taken at the pipe's velocity",
            "The jet's velocity head is $(D/d)^4$ times the pipe's.",
            lambda v: v.redo(nozzle=1.04),
        )
    ],
)
def fountain(v: Values) -> float:
    v.bore = bore_of(v.size)
    v.friction, v.nozzle = v.f * v.length / v.bore, 1.04 * (v.bore / v.jet) ** 4
    v.velocity = math.sqrt(
        2 * pl.GRAVITY * v.fall / (v.friction + v.fittings + v.nozzle)
    )
    return v.velocity * math.pi * v.bore**2 / 4


@fountain.part(
    "How high does the jet rise above the nozzle, if the air does not slow it?",
    answer=Answer("Height", "m", between=(1, 24), tolerance=0.03),
    hint="At the top, all the jet's velocity head has become elevation.",
    steps=[r"The jet leaves at $V_j = <<speed: m/s>>$, so $V_j^2/2g = <<answer: m>>$."],
    checkpoints={"Speed of the jet": "speed: m/s"},
    slips=[
        slips.Slip(
            "The pipe's velocity for the jet's",
            "Divide the flow by the area of the jet.",
            lambda v: v.redo(speed=v.velocity),
        )
    ],
)
def fountain_height(v: Values) -> float:
    v.speed = pl.velocity(flow=v.answer_a, diameter=v.jet)
    return _velocity_head(v.speed)


@problem(
    "14-set-the-gate",
    level="challenge",
    title="Throttling with a gate",
    statement=r"""
        The gate valve in the line shown is to hold the flow of water down to <<flow>>.
        The bore is as marked, and $f = <<f>>$. The entrance is square-edged.
    """,
    drawing=two_tanks,
    alt="<<length>> of <<diameter>> pipe joins tanks that differ in level by <<fall>>.",
    question="What $K_L$ must the valve have, on the pipe's velocity?",
    given={
        "flow": Range(16, 28, "L/s", step=0.5),
        "diameter": Fixed(150, "mm", us=Fixed(6, "in")),
        "length": Range(200, 600, "m", step=20),
        "fall": Range(8, 20, "m", step=0.5),
        "f": Choice([0.019, 0.02, 0.021]),
    },
    own_units=True,
    answer=Answer("Loss coefficient", "", between=(50, 480), tolerance=0.03),
    regime=None,
    hint="How many velocity heads is the fall? The valve takes those that are left.",
    steps=[
        r"At $V = <<velocity: m/s>>$, the fall is <<heads>> velocity heads.",
        r"The pipe takes $fL/D = <<friction>>$, and the entrance and exit take 1.5.",
        r"That leaves $K_L = <<answer>>$.",
    ],
    checkpoints={
        "Velocity V": "velocity: m/s",
        "Velocity heads in the fall": "heads",
        "fL/D": "friction",
    },
    teaches="The whole fall across the valve",
    slips=[
        slips.Slip(
            "The whole fall across the valve",
            "The pipe's friction uses part of the fall.",
            lambda v: v.redo(friction=0),
        )
    ],
)
def set_the_gate(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.heads = v.fall / _velocity_head(v.velocity)
    v.friction = v.f * v.length / v.diameter
    v.require(60 < v.heads - v.f * v.length / v.diameter < 0.87 * v.heads)
    return v.heads - v.friction - 1.5


@set_the_gate.part(
    "What share of the pipe's area must the gate leave open? Take $C_c = 0.6$.",
    answer=Answer("Share open", "%", between=(7, 21)),
    hint="The loss is that of the jet's sudden expansion.",
    steps=[
        r"""From $K_L = (1/C_c a - 1)^2$, the jet fills $C_c a = 1/(1 + \sqrt{K_L})
        = <<jet>>$ of the pipe.""",
        "So $a = <<answer: %>>$. The gate is nearly shut, where it is hard to set finely.",
    ],
    checkpoints={"The jet's share of the area": "jet"},
    slips=[
        slips.Slip(
            "Contraction left out",
            "The opening is larger than the jet: divide by $C_c$.",
            lambda v: v.jet,
        )
    ],
)
def gate_opening(v: Values) -> float:
    v.jet = 1 / (1 + math.sqrt(v.answer_a))
    return v.jet / 0.6


def pumped_drawing(v: Values) -> Drawing:
    d = Drawing(165)
    d.tank((6, 6), 66, 48, 44, mark=0.15)
    tank = d.tank((290, 105), 62, 52, 146, mark=0.6)
    corners = [(50, 20), (50, 78), (262, 78), (262, 118), tank.left(118)]
    line = d.pipe(corners, bend=8)
    d.box((43, 12), (57, 24), fill=PAPER)
    d.note((57, 18), "Foot valve", (82, 18))
    d.pump(line.at_x(92), "Pump", "above")
    d.valve(line.at_x(150), "Swing\ncheck", "above", kind="check")
    d.valve(line.at_x(210), "Globe", "above", kind="globe")
    d.text((185, 66), "<<length>> of <<size>> pipe", "below")
    d.text((315, 100), "Surface <<lift>>\nabove the\nsump's", "below", size=9)
    return d


@problem(
    "14-pumped-line",
    level="design",
    title="Which valve for a cooling-water line?",
    statement=r"""
        A pump lifts <<flow>> of water at <<celsius>> through the schedule 40 steel line
        shown, of roughness <<roughness>>. It has a foot valve (which includes the
        entrance), three elbows, two open valves and an exit. Take the bore from the
        tables, and each $K_L$ from this chapter's table: its columns serve for nominal
        sizes of 2, 4 and 8 inches.
    """,
    drawing=pumped_drawing,
    alt="""<<length>> of <<size>> pipe, with a swing check valve and a globe valve, leads
    to a tank whose surface is <<lift>> above the sump's.""",
    question="Find the head that the pump must add.",
    given={
        "flow": Range(16, 24, "L/s", step=0.5),
        "size": nominal(4),
        "length": Range(20, 60, "m", step=2),
        "lift": Range(4, 10, "m", step=0.5),
        "roughness": Fixed(0.045, "mm", us=Fixed(0.00015, "ft")),
        "celsius": Fixed(20, "°C", us=Fixed(70, "°F")),
    },
    own_units=True,
    answer=Answer("Pump head", "m", between=(7, 24)),
    regime="turbulent",
    hint="Write the energy equation from one water surface to the other.",
    steps=[
        r"""The bore is <<bore: mm>>, so $V = <<velocity: m/s>>$, $Re = <<reynolds>>$ and
        $f = <<f>>$.""",
        r"""The foot valve, elbows, check valve, globe valve and exit give <<ks[0]>>,
        <<ks[1]>>, <<ks[2]>>, <<ks[3]>> and 1, so $\sum K_L = <<total>>$.""",
        r"""$$h_p = <<#lift>> + \left(<<f>> \times \frac{<<#length>>}{<<#bore>>} +
        <<total>>\right) \frac{<<#velocity>>^2}{2 \times <<#g>>} = <<answer: m>>$$""",
    ],
    checkpoints={
        "Bore D": "bore: mm ± 0.5%",
        "Velocity V": "velocity: m/s",
        "Friction factor f": "f",
        "Sum of the coefficients": "total",
    },
    teaches="Fittings left out",
    slips=[
        slips.fittings_left_out(lambda v: v.redo(total=0)),
        slips.lift_left_out(lambda v: v.redo(lift=0)),
    ],
)
def pumped_line(v: Values) -> float:
    v.bore, water = bore_of(v.size), pl.water(v.celsius)
    v.velocity = pl.velocity(flow=v.flow, diameter=v.bore)
    v.reynolds = v.velocity * v.bore / water.kinematic_viscosity
    v.regime = pl.regime(v.reynolds, v.roughness / v.bore)
    v.f = pl.friction_factor(v.reynolds, v.roughness / v.bore)
    v.ks = [
        _tabled("foot valve"),
        3 * _tabled("elbow"),
        _tabled("swing check valve"),
        _tabled("globe valve"),
    ]
    v.total = sum(v.ks) + 1
    return v.lift + (v.f * v.length / v.bore + v.total) * _velocity_head(v.velocity)


@pumped_line.part(
    "What head would be needed with a gate valve in place of the globe valve?",
    answer=Answer("Pump head", "m", between=(6, 22)),
    hint="Only one coefficient changes.",
    steps=[
        r"The sum of the coefficients falls by <<change>>, which saves <<saved: m>>.",
        r"So $h_p = <<answer_a: m>> - <<saved: m>> = <<answer: m>>$.",
    ],
    checkpoints={"Head saved": "saved: m"},
    slips=[
        slips.Slip(
            "A coefficient taken for a head",
            "Multiply the change in $K_L$ by the velocity head.",
            lambda v: v.redo(saved=v.change),
        )
    ],
)
def with_a_gate(v: Values) -> float:
    v.change = _tabled("globe valve") - _tabled("gate valve")
    v.saved = v.change * _velocity_head(v.velocity)
    return v.answer_a - v.saved


@pumped_line.part(
    "The pump in stock gives <<offered>> at this flow. With which valve will it do?",
    given={"offered": Range(6, 24, "m", step=0.5)},
    answer=Options(
        "It will do with",
        {
            "Either valve": "The globe valve's line needs more than <<offered>>.",
            "The gate valve only": "Compare <<offered>> with both heads again.",
            "Neither valve": "The gate valve's line needs less than <<offered>>.",
        },
    ),
    hint="The pump must give at least the head that the line needs.",
    steps=[
        "The two lines need <<answer_a: m>> and <<answer_b: m>>, against <<offered>>."
    ],
)
def which_valve(v: Values) -> str:
    margins = [v.offered / need - 1 for need in (v.answer_a, v.answer_b)]
    v.require(0.025 < min(map(abs, margins)) < 0.15)
    enough = sum(margin > 0 for margin in margins)
    return ["Neither valve", "The gate valve only", "Either valve"][enough]
