"""Water hammer."""

import math

import pipelib as pl
from pipelib import surge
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

DENSITY = Fixed(998, "kg/m³", us=Fixed(1.94, "slug/ft³"))


def valved_line(label: str, head: str = "", point: float = 0) -> Drawing:
    """A line to a valve, with P at the fraction `point` of its length from the valve."""
    d = Drawing(125)
    lake = d.tank((6, 26), 48, 92, 106, mark=0.5)
    line = d.pipe([lake.right(42), (340, 42)], 11)
    d.valve(line.at_x(318), "Valve")
    d.flow(line.at_x(95 if point else 150))
    d.text((170, 18), label)
    if head:
        d.dimension(lake.surface(1), (54, 42), head, x=72)
    if point:
        x = 318 - 264 * point
        d.dot(line.at_x(x))
        d.text((x - 2, 58), "P", "left")
        d.dimension(line.at_x(x), line.at_x(318), "<<distance>>", y=72)
    return d


@problem(
    "19-wave-speed",
    level="drill",
    title="The wave speed in a main",
    statement=r"""
        A main with expansion joints has a bore of <<diameter>> and a wall <<wall>>
        thick, with a Young's modulus of <<young>>. The water has a density of
        <<density>> and a bulk modulus of <<bulk>>. How fast does a pressure wave
        travel along it?
    """,
    given={
        "diameter": Range(500, 1200, "mm", step=25),
        "wall": Range(6, 12, "mm", step=0.5),
        "young": Choice([165, 170, 200, 205, 210], "GPa"),
        "bulk": Choice([2.1, 2.15, 2.2], "GPa"),
        "density": Fixed(998, "kg/m³"),
    },
    answer=Answer("Wave speed", "m/s", between=(700, 1300), tolerance=0.01),
    regime=None,
    checkpoints={"Speed in open water": "sound: m/s", "The wall's term": "stretch"},
    hint="Start from the speed of sound in open water, then let the wall stretch.",
    steps=[
        r"In a rigid pipe the speed would be $\sqrt{E_v/\rho} = <<sound: m/s>>$.",
        r"""The wall makes $E_v D/E_w e = <<stretch>>$ times as much room as the water's
        compression does.""",
        r"So $a = <<sound>>/\sqrt{1 + <<stretch>>}$, which is <<answer: m/s>>.",
    ],
    slips=[
        slips.Slip(
            "A rigid pipe",
            "That is the speed of sound in open water. The wall's stretch lowers it.",
            lambda v: v.sound,
        ),
        slips.Slip(
            "Radius for diameter",
            "Korteweg's formula takes the diameter over the wall thickness.",
            lambda v: v.sound / math.sqrt(1 + v.stretch / 2),
        ),
    ],
)
def wave_speed(v: Values) -> float:
    v.sound = math.sqrt(v.bulk / v.density)
    v.stretch = v.bulk * v.diameter / (v.young * v.wall)
    return surge.wave_speed(
        diameter=v.diameter,
        wall_thickness=v.wall,
        youngs_modulus=v.young,
        bulk_modulus=v.bulk,
        fluid=pl.Fluid(density=v.density, kinematic_viscosity=1e-6),
    )


@problem(
    "19-sudden-closure",
    level="drill",
    title="An emergency valve",
    statement=r"""
        A fuel line of bore <<diameter>> and length <<length>> carries <<flow>> of oil
        of density <<density>>. Its wave speed is <<speed>>. The gauge pressure just
        upstream of an emergency valve at its end is <<pressure>>. The valve shuts in
        <<closure>>. Neglecting friction, what is the highest gauge pressure there?
    """,
    given={
        "diameter": Choice([200, 250], "mm"),
        "length": Range(1500, 4000, "m", step=100),
        "flow": Range(30, 65, "L/s", step=1),
        "density": Range(800, 870, "kg/m³", step=10),
        "speed": Range(950, 1150, "m/s", step=10),
        "pressure": Range(1000, 2000, "kPa", step=50),
        "closure": Choice([0.5, 0.8, 1], "s"),
    },
    answer=Answer("Highest pressure", "kPa", between=(1400, 4200)),
    regime=None,
    checkpoints={"Velocity": "velocity: m/s", "Rise in pressure": "rise: kPa"},
    hint="Compare the closure time with $2L/a$.",
    steps=[
        r"""The wave returns after $2L/a = <<2 * length / speed: s, 3>>$. The valve is
        shut by then, so the closure is rapid and the whole rise occurs.""",
        r"""$V_0 = 4Q/\pi D^2 = <<velocity: m/s>>$, so
        $\Delta p = \rho a V_0 = <<rise: kPa>>$.""",
        r"This adds to the pressure already there, giving $<<answer: kPa>>$.",
    ],
    slips=[
        slips.Slip(
            "The rise alone",
            "Joukowsky's formula gives a rise. Add the pressure before the closure.",
            lambda v: v.rise,
        ),
        slips.Slip(
            "The slow-closure formula",
            "Michaud's formula holds only when closing takes longer than $2L/a$.",
            lambda v: v.pressure + 2 * v.density * v.length * v.velocity / v.closure,
        ),
    ],
)
def sudden_closure(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    oil = pl.Fluid(density=v.density, kinematic_viscosity=4e-6)
    v.rise = surge.joukowsky_pressure(
        wave_speed=v.speed, velocity_change=v.velocity, fluid=oil
    )
    v.require(v.rise < v.pressure)  # so that no cavity forms on the rebound
    return v.pressure + v.rise


@problem(
    "19-one-step",
    level="practice",
    title="One step along the characteristics",
    statement=r"""
        A pipe of bore <<diameter>>, with $f = <<f>>$ and a wave speed of <<speed>>, is
        cut into reaches of <<reach>>. At one instant of a surge, the node upstream of
        a point has a head of <<upper_head>> and a flow of <<upper_flow>>. The node
        downstream of it has <<lower_head>> and <<lower_flow>>. Both flows are in the
        downstream direction.
    """,
    question="Find the head at the point one time step later.",
    given={
        "diameter": Choice([250, 300], "mm"),
        "f": Choice([0.018, 0.02, 0.022]),
        "speed": Range(1000, 1200, "m/s", step=50),
        "reach": Choice([200, 250, 400], "m"),
        "upper_head": Range(80, 100, "m", step=1),
        "upper_flow": Range(70, 90, "L/s", step=1),
        "lower_head": Range(120, 150, "m", step=1),
        "lower_flow": Range(30, 50, "L/s", step=1),
    },
    answer=Answer("Head", "m", between=(105, 210), within=0.5),
    regime=None,
    checkpoints={"H + ZQ": "plus: m ± 0.2", "H − ZQ": "minus: m ± 0.2"},
    hint="Write one equation for each characteristic. Adding them removes the flow.",
    steps=[
        r"""The impedance is $Z = a/gA = <<impedance>>$ s/m², and a reach's resistance
        is $r = f\,\Delta x/2gDA^2 = <<resistance>>$ s²/m⁵.""",
        r"From upstream, $H + ZQ$ is $H_u + ZQ_u - rQ_u^2$, or <<plus: m>>.",
        r"From downstream, $H - ZQ$ is $H_d - ZQ_d + rQ_d^2$, or <<minus: m>>.",
        r"The head is half their sum, $<<answer: m>>$.",
    ],
    slips=[
        slips.Slip(
            "Heads averaged",
            "More water is arriving than leaving, and packing it in raises the head. "
            "Include the terms in $ZQ$.",
            lambda v: (v.upper_head + v.lower_head) / 2,
        ),
        slips.Slip(
            "Characteristics exchanged",
            "$H + ZQ$ travels downstream, so it comes from the upstream node.",
            lambda v: v.upper_head + v.lower_head - v.answer,
        ),
    ],
)
def one_step(v: Values) -> float:
    area = math.pi * v.diameter**2 / 4
    v.impedance = v.speed / (pl.GRAVITY * area)
    v.resistance = v.f * v.reach / (2 * pl.GRAVITY * v.diameter * area**2)
    v.plus = v.upper_head + (v.impedance - v.resistance * v.upper_flow) * v.upper_flow
    v.minus = v.lower_head - (v.impedance - v.resistance * v.lower_flow) * v.lower_flow
    return (v.plus + v.minus) / 2


@one_step.part(
    "By how much would that head be too high if friction were left out?",
    answer=Answer("Error in the head", "m", between=(0.1, 4), tolerance=0.04),
    hint="Friction lowers $H + ZQ$ on its way downstream, and raises $H - ZQ$ on its way up.",
    steps=[
        """The losses are $h_u = rQ_u^2 = <<upper_loss: m>>$ and $h_d = rQ_d^2 = <<lower_loss: m>>$.
        They lower the head by $(h_u - h_d)/2 = <<answer: m>>$."""
    ],
    checkpoints={"Loss upstream": "upper_loss: m", "Loss downstream": "lower_loss: m"},
    slips=[
        slips.Slip(
            "Both losses subtracted",
            "The characteristic from downstream runs against the flow, so its loss is added.",
            lambda v: (v.upper_loss + v.lower_loss) / 2,
        )
    ],
)
def friction_in_one_step(v: Values) -> float:
    v.upper_loss = v.resistance * v.upper_flow**2
    v.lower_loss = v.resistance * v.lower_flow**2
    return (v.upper_loss - v.lower_loss) / 2


@problem(
    "19-part-closure",
    level="challenge",
    title="A valve that shuts part way",
    statement=r"""
        Water moves at <<velocity>> along a pipe whose wave speed is <<speed>>, and
        leaves to the air through a valve. The pressure head just upstream of the valve
        is <<head>>. The valve's effective area is suddenly cut to <<opening>> of what
        it was. By how much does the head at the valve rise at once?
    """,
    given={
        "velocity": Range(1, 2, "m/s", step=0.1),
        "speed": Range(900, 1250, "m/s", step=25),
        "head": Range(40, 100, "m", step=5),
        "opening": Range(30, 60, "%", step=5),
    },
    answer=Answer("Rise in head", "m", between=(15, 130)),
    regime=None,
    checkpoints={
        "Rise for a full stop": "full: m",
        "Root of the ratio of heads": "root",
    },
    hint="""The rise itself pushes more water through the valve. Solve Joukowsky's
        equation and the valve's together.""",
    steps=[
        r"""Let $y = \sqrt{H/H_0}$, with heads measured from the outlet, and let
        $\theta$ be the opening. The valve passes $V = \theta V_0\,y$.""",
        r"""By Joukowsky, $H - H_0 = a(V_0 - V)/g$. With $aV_0/g = <<full: m>>$ that is
        $$<<#head>>\,(y^2 - 1) = <<full>>\,(1 - <<#opening>>\,y).$$""",
        r"""The positive root is $y = <<root>>$, so the velocity falls only to
        <<opening * velocity * root: m/s, 3>> and the head rises by
        $H_0(y^2 - 1) = <<answer: m>>$.""",
    ],
    slips=[
        slips.Slip(
            "Flow in proportion to the opening",
            "The flow through a valve also goes as the root of the head, which rises.",
            lambda v: v.full * (1 - v.opening),
        ),
        slips.Slip(
            "The whole velocity",
            "The water is slowed, not stopped. Only the change in velocity counts.",
            lambda v: v.full,
        ),
    ],
)
def part_closure(v: Values) -> float:
    v.full = surge.joukowsky_head(wave_speed=v.speed, velocity_change=v.velocity)
    half = v.opening * v.full / (2 * v.head)
    v.root = math.sqrt(half**2 + 1 + v.full / v.head) - half
    return v.head * (v.root**2 - 1)


@problem(
    "19-closure-time",
    level="design",
    title="Timing a penstock's valve",
    statement=r"""
        A penstock of bore <<diameter>> and length <<length>> brings <<flow>> from a
        lake whose surface is <<head>> above a valve. The wave speed is <<speed>>, and
        friction is negligible. The valve is driven so that the flow through it falls
        to nothing at a steady rate. The pressure head at the valve must not pass
        <<limit>>. What is the shortest time in which the flow may be stopped?
    """,
    given={
        "diameter": Choice([600, 700], "mm"),
        "length": Range(600, 2000, "m", step=50),
        "flow": Range(0.6, 0.9, "m³/s", step=0.02),
        "head": Range(100, 125, "m", step=5),
        "speed": Range(950, 1100, "m/s", step=25),
        "limit": Range(145, 165, "m", step=5),
    },
    answer=Answer("Closure time", "s", between=(2, 70)),
    regime=None,
    drawing=lambda v: valved_line("<<length>> of <<diameter>> bore", "<<head>>"),
    alt="A penstock, <<length>> of bore <<diameter>>, ends at a valve <<head>> below a lake.",
    checkpoints={"Rise allowed": "allowed: m", "Velocity": "velocity: m/s"},
    hint="Find the rise allowed, and see whether a rapid closure would exceed it.",
    steps=[
        r"""The rise allowed is $\Delta H = <<allowed: m>>$. With
        $V_0 = <<velocity: m/s>>$, a rapid closure gives $aV_0/g = <<full: m>>$: too
        much.""",
        r"""For a steady fall in flow, $\Delta H = 2LV_0/g\,t_c$, so
        $t_c = 2LV_0/g\,\Delta H = <<answer: s>>$.""",
        r"""That is longer than $2L/a = <<2 * length / speed: s, 3>>$, as the formula
        needs.""",
    ],
    slips=[
        slips.Slip(
            "A rigid column",
            "$LV_0/g\\,t_c$ is the mean rise. The head swings between no rise and "
            "twice that.",
            lambda v: v.answer / 2,
        ),
        slips.Slip(
            "The lake's head forgotten",
            "The surge adds to the head of the lake, so only the difference is spare.",
            lambda v: v.answer * v.allowed / v.limit,
        ),
    ],
)
def closure_time(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.full = surge.joukowsky_head(wave_speed=v.speed, velocity_change=v.velocity)
    v.allowed = v.limit - v.head
    return 2 * v.length * v.velocity / (pl.GRAVITY * v.allowed)


OUTSIDE = {4: 0.1143, 6: 0.1683, 8: 0.2191}  # m, by nominal size in inches


@problem(
    "19-steel-line",
    level="practice",
    title="Rapid or slow?",
    statement=r"""
        The schedule 40 steel line shown has expansion joints, and $E_w = <<young>>$. It carries
        <<flow>> of water with $\rho = <<density>>$ and $E_v = <<bulk>>$. Take its bore and outside
        diameter from the book's tables, and neglect friction.
    """,
    question="Find the wave speed.",
    drawing=lambda v: valved_line("<<length>> of nominal <<size>>"),
    alt="A reservoir feeds a valve through <<length>> of pipe of nominal size <<size>>.",
    given={
        "young": Fixed(205, "GPa", us=Fixed(30_000, "ksi")),
        "bulk": Choice([2.0, 2.1, 2.2], "GPa", us=Choice([290, 305, 320], "ksi")),
        "density": DENSITY,
        "flow": Range(14, 22, "L/s", step=0.5),
        "size": nominal(4, 6, 8),
        "length": Range(900, 2400, "m", step=50),
    },
    own_units=True,
    answer=Answer("Wave speed", "m/s", between=(1200, 1420), tolerance=0.01),
    regime=None,
    hint="The wall's thickness is half the difference of the two diameters.",
    steps=[
        r"""The bore is <<bore: mm>> and the wall <<wall: mm>>, so $E_v D/E_w e = <<stretch>>$.""",
        r"With $\sqrt{E_v/\rho} = <<sound: m/s>>$, $a = <<#sound>>/\sqrt{1 + <<stretch>>} = <<answer: m/s>>$.",
    ],
    checkpoints={
        "Wall thickness": "wall: mm",
        "The wall's term": "stretch",
        "Speed in open water": "sound: m/s",
    },
    teaches="A rigid pipe",
    slips=[
        slips.Slip(
            "A rigid pipe",
            "That is the speed of sound in open water. The wall's stretch lowers it.",
            lambda v: v.redo(stretch=0),
        )
    ],
)
def steel_line(v: Values) -> float:
    v.bore = bore_of(v.size)
    v.wall = (OUTSIDE[round(v.size / 0.0254)] - v.bore) / 2
    v.sound = math.sqrt(v.bulk / v.density)
    v.stretch = v.bulk * v.bore / (v.young * v.wall)
    return v.sound / math.sqrt(1 + v.stretch)


@steel_line.part(
    "The valve stops the flow at a steady rate, in <<closure>>. Is that rapid or slow?",
    given={"closure": Choice([0.6, 0.8, 1, 6, 8, 10], "s")},
    answer=Options(
        "The closure",
        {
            "Rapid": "The first wave is back from the reservoir before the valve is shut.",
            "Slow": "The valve is shut before the first wave is back from the reservoir.",
        },
    ),
    hint="Compare the time with the wave's round trip.",
    steps=["The round trip takes $2L/a = <<trip: s>>$, and the closure <<closure>>."],
)
def rapid_or_slow(v: Values) -> str:
    v.trip = 2 * v.length / v.answer_a
    return "Rapid" if v.closure <= v.trip else "Slow"


@steel_line.part(
    "Find the greatest rise in head at the valve.",
    answer=Answer("Rise in head", "m", between=(4, 400)),
    hint="Joukowsky's equation is for a rapid closure, and Michaud's formula for a slow one.",
    steps=[
        r"""$V_0 = <<velocity: m/s>>$. Joukowsky's equation gives $aV_0/g = <<full: m>>$, and
        Michaud's formula $2LV_0/g\,t_c = <<gradual: m>>$. Take the first for a rapid closure and the
        second for a slow one: here, <<answer: m>>."""
    ],
    checkpoints={"Velocity": "velocity: m/s"},
    slips=[
        slips.Slip(
            "The other formula",
            "Use Joukowsky's equation if the valve is shut within $2L/a$, and Michaud's formula if not.",
            lambda v: max(v.full, v.gradual),
        )
    ],
)
def greatest_rise(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.bore)
    v.full = surge.joukowsky_head(wave_speed=v.answer_a, velocity_change=v.velocity)
    v.gradual = v.full * v.trip / v.closure
    return min(v.full, v.gradual)


STATES = {
    "Still, at high head": "That holds between the first and second passings of the front.",
    "Moving towards the reservoir": "That holds between the second and third passings.",
    "Still, at low head": "That holds between the third and fourth passings.",
    "Moving towards the valve": "That holds before the first passing, and after the fourth.",
}


@problem(
    "19-follow-the-wave",
    level="practice",
    title="A gauge along the line",
    statement="""
        The valve on the line shown shuts instantly. The wave speed is <<speed>>. Friction is
        negligible, and the water does not boil.
    """,
    question="For how long does the first period of high head last at P?",
    drawing=lambda v: valved_line("<<length>> in all", point=v.distance / v.length),
    alt="The line is <<length>> long, and the point P is <<distance>> from the valve.",
    given={
        "speed": Range(900, 1250, "m/s", step=25),
        "length": Range(1500, 2400, "m", step=100),
        "distance": Range(550, 1000, "m", step=25),
    },
    own_units=True,
    answer=Answer("Time at high head", "s", between=(0.7, 4.3)),
    regime=None,
    hint="It starts when the front passes P, and ends when the front comes back to P.",
    steps=[
        """From P to the reservoir is <<beyond: m>>. The front goes there and back in
        $2 \\times <<#beyond>>/<<#speed>> = <<answer: s>>$."""
    ],
    checkpoints={"Distance from P to the reservoir": "beyond: m"},
    teaches="The whole round trip",
    slips=[
        slips.Slip(
            "The whole round trip",
            "$2L/a$ is the time at the valve. The front reaches P later, and returns to it sooner.",
            lambda v: v.redo(beyond=v.length),
        )
    ],
)
def follow_the_wave(v: Values) -> float:
    v.beyond = v.length - v.distance
    return 2 * v.beyond / v.speed


@follow_the_wave.part(
    "What is the water at P doing <<time>> after the closure?",
    given={"time": Range(1, 10, "s", step=0.1)},
    answer=Options("The water is", STATES),
    hint="List the times at which the front passes P. The cycle repeats after $4L/a$.",
    steps=[
        """The front passes P at <<passings[0]: s>>, <<passings[1]: s>>, <<passings[2]: s>> and
        <<passings[3]: s>>. The cycle repeats every <<period: s>>.""",
        """In turn, these leave the water still at high head, moving towards the reservoir, still at
        low head, and moving towards the valve.""",
    ],
)
def state_at_p(v: Values) -> str:
    first, v.period = v.distance / v.speed, 4 * v.length / v.speed
    v.passings = [first, v.period / 2 - first, v.period / 2 + first, v.period - first]
    time = v.time % v.period
    v.require(all(abs(time - passing) > 0.1 for passing in v.passings))
    return list(STATES)[sum(time > passing for passing in v.passings) - 1]


@problem(
    "19-valve-step",
    level="practice",
    title="The valve's quadratic",
    statement=r"""
        A pipe of bore <<diameter>> has a wave speed of <<speed>>. In steady flow its valve passed
        <<flow>>, with a head of <<head>> above the exit's. The valve is now closing. At the next time
        step its effective area is <<opening>> of what it was, and the characteristic from upstream
        brings $H_+ = <<plus>>$, also measured from the exit's head.
    """,
    question="Find the flow through the valve at that step.",
    given={
        "diameter": Fixed(300, "mm", us=Fixed(12, "in")),
        "speed": Range(1000, 1200, "m/s", step=50),
        "flow": Range(80, 100, "L/s", step=2, us="ft³/s"),
        "head": Range(20, 40, "m", step=2),
        "opening": Range(20, 45, "%", step=5),
        "plus": Range(170, 210, "m", step=5),
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(20, 90), us="ft³/s"),
    regime=None,
    hint=r"Solve $Q^2 = cH$ and $H = H_+ - ZQ$ together.",
    steps=[
        r"""$Z = a/gA = <<#speed>>/(<<#g>> \times <<#area: m²>>)$, and
        $c = \theta^2 Q_0^2/H_0 = (<<#opening>> \times <<#flow: m³/s>>)^2/<<#head>>$.""",
        r"""These give $cZ/2 = <<half: m³/s>>$ and
        $\sqrt{cH_+} = <<unchecked: m³/s>>$.""",
        r"So $Q = \sqrt{<<#half>>^2 + <<#unchecked>>^2} - <<#half>> = <<answer: m³/s>>$.",
    ],
    checkpoints={"cZ/2": "half: m³/s"},
    teaches="Flow in proportion to the opening",
    slips=[
        slips.Slip(
            "Flow in proportion to the opening",
            "The head has risen, so each unit of area passes more than it did.",
            lambda v: v.opening * v.flow,
        )
    ],
)
def valve_step(v: Values) -> float:
    v.area = math.pi * v.diameter**2 / 4
    v.impedance = v.speed / (pl.GRAVITY * v.area)
    c = (v.opening * v.flow) ** 2 / v.head
    v.half, v.unchecked = c * v.impedance / 2, math.sqrt(c * v.plus)
    return math.hypot(v.half, v.unchecked) - v.half


@valve_step.part(
    "Find the head at the valve, above the exit's.",
    answer=Answer("Head", "m", between=(40, 180), tolerance=0.03),
    hint="Put the flow back into the characteristic.",
    steps=["$ZQ = <<carried: m>>$, so $H = H_+ - ZQ = <<answer: m>>$."],
    checkpoints={"ZQ": "carried: m"},
    slips=[
        slips.Slip(
            "ZQ added",
            "It is $H + ZQ$ that equals $H_+$, so subtract $ZQ$.",
            lambda v: v.plus + v.carried,
        )
    ],
)
def head_at_the_valve(v: Values) -> float:
    v.carried = v.impedance * v.answer_a
    return v.plus - v.carried


def summit(v: Values) -> Drawing:
    d = Drawing(160)
    tank = d.tank((262, 100), 40, 52, 142, mark=0.5)
    route = [(8, 22), (70, 22), (150, 84), (200, 62), (245, 110), tank.left(110)]
    main = d.pipe(route, 7, bend=8)
    d.pump(main.at_x(36))
    d.flow(main.at_x(105))
    d.note(
        main.at_x(150).wall("above"), "Summit, <<height>>\nabove the pump", (105, 125)
    )
    d.dimension(main.at_x(70), tank.surface(1), "<<lift>>", x=310)
    return d


@problem(
    "19-pump-trip",
    level="practice",
    title="A power cut and a summit",
    statement="""
        Water moves at <<velocity>> up the plastic main shown, whose wave speed is <<speed>>. The
        power fails, and the flow at the pump stops at once. Neglect friction.
    """,
    question="""What gauge pressure head does Joukowsky's equation predict at the summit, just
        after the first wave passes? Give suction a minus sign.""",
    drawing=summit,
    alt="The tank's surface is <<lift>> above the pump, and a summit is <<height>> above the pump.",
    given={
        "velocity": Range(0.8, 1.3, "m/s", step=0.05),
        "speed": Range(300, 400, "m/s", step=10),
        "lift": Range(60, 80, "m", step=1),
        "height": Range(28, 44, "m", step=1),
    },
    own_units=True,
    answer=Answer("Pressure head", "m", between=(-30, 30), within=0.4),
    regime=None,
    hint="With no friction the steady grade line is level with the tank. The wave lowers it.",
    steps=[
        """The steady pressure head at the summit is <<steady: m>>. The wave lowers it by
        $aV/g = <<fall: m>>$, which leaves <<answer: m>>."""
    ],
    checkpoints={
        "Steady pressure head at the summit": "steady: m",
        "Fall in head": "fall: m",
    },
    teaches="A rise for a fall",
    slips=[
        slips.Slip(
            "A rise for a fall",
            "The column is moving away from the pump, so the first wave lowers the head.",
            lambda v: v.steady + v.fall,
        ),
        slips.lift_left_out(lambda v: v.redo(height=0)),
    ],
)
def pump_trip(v: Values) -> float:
    v.steady = v.lift - v.height
    v.fall = surge.joukowsky_head(wave_speed=v.speed, velocity_change=v.velocity)
    return v.steady - v.fall


@pump_trip.part(
    "The water boils at a suction head of <<boiling>>. What happens at the summit?",
    given={"boiling": Fixed(10.1, "m", us=Fixed(33, "ft"))},
    answer=Options(
        "The water",
        {
            "Stays above atmospheric pressure": "That needs a positive gauge pressure head.",
            "Is under suction, but does not boil": "That needs a suction of less than <<boiling>>.",
            "Boils": "That needs a suction of more than <<boiling>>.",
        },
    ),
    hint="Compare the prediction with zero, and with the limit of suction.",
    steps=[
        "The prediction is <<answer_a: m>>. Below zero the water is under suction. If the suction would be more than <<boiling>>, it boils instead."
    ],
    redraws_all=True,
)
def at_the_summit(v: Values) -> str:
    v.require(
        min(abs(v.answer_a), abs(v.answer_a + v.boiling)) > 1 and v.answer_a > -28
    )
    if v.answer_a > 0:
        return "Stays above atmospheric pressure"
    return "Boils" if v.answer_a < -v.boiling else "Is under suction, but does not boil"


def vessel(v: Values) -> Drawing:
    d = Drawing(165)
    tank = d.tank((258, 110), 42, 48, 148, mark=0.5)
    d.tank((70, 46), 44, 58, 72, closed=True, mark=None)
    main = d.pipe([(8, 22), (150, 22), (240, 120), tank.left(120)], 8, bend=10)
    d.pipe([main.at_x(92).wall("above"), (92, 47)], 6)
    d.pump(main.at_x(26))
    d.valve(main.at_x(62), kind="check")
    d.flow(main.at_x(130))
    d.text((92, 88), "Air")
    d.text((190, 36), "<<length>> of\n<<diameter>> bore", "right")
    d.dimension((114, 72), tank.surface(1), "<<lift>>", x=308)
    return d


def stored(swell: float) -> float:
    """The energy that a vessel takes up, over its pressure and air volume at rest."""
    return swell - 1 - math.log(swell)


@problem(
    "19-air-vessel",
    level="design",
    title="Sizing an air vessel",
    statement=r"""
        The pump shown sends <<flow>> of water, of density <<density>>. After a power cut, the gauge
        pressure head at the vessel must not fall below <<lowest>>. The atmosphere's head is
        <<atmosphere>>. Take a rigid column with no friction, and air at constant temperature.
    """,
    question="What volume of air must the vessel hold at rest?",
    drawing=vessel,
    alt="The main is <<length>> of bore <<diameter>>. It feeds a tank whose surface is <<lift>> above the vessel's water.",
    given={
        "flow": Range(60, 100, "L/s", step=2, us="ft³/s"),
        "density": DENSITY,
        "lowest": Range(18, 25, "m", step=1),
        "atmosphere": Fixed(10.3, "m", us=Fixed(33.9, "ft")),
        "length": Range(1000, 2500, "m", step=100),
        "diameter": Fixed(300, "mm", us=Fixed(12, "in")),
        "lift": Range(38, 48, "m", step=1),
    },
    own_units=True,
    answer=Answer("Air at rest", "m³", between=(0.1, 8), tolerance=0.03),
    regime=None,
    hint="Boyle's law needs absolute pressures.",
    steps=[
        r"$V = <<velocity: m/s>>$, so the column's energy is $\rho A L V^2/2 = <<energy: J>>$.",
        r"""The absolute heads are <<lift + atmosphere: m>> and <<lowest + atmosphere: m>>. So
        $w = <<swell>>$, $w - 1 - \ln w = <<share>>$ and $p_0 = <<pressure: Pa>>$.""",
        r"$\Omega_0 = <<#energy>>/(<<#pressure>> \times <<share>>) = <<answer: m³>>$.",
    ],
    checkpoints={
        "Velocity": "velocity: m/s",
        "Kinetic energy": "energy: J",
        "Ratio w": "swell ± 1%",
        "Absolute pressure at rest": "pressure: kPa",
    },
    teaches="Gauge for absolute pressure",
    slips=[slips.gauge_for_absolute(lambda v: v.redo(atmosphere=0))],
)
def air_vessel(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.energy = v.density * v.length * v.flow * v.velocity / 2
    v.swell = (v.lift + v.atmosphere) / (v.lowest + v.atmosphere)
    v.share = stored(v.swell)
    v.pressure = v.density * pl.GRAVITY * (v.lift + v.atmosphere)
    return v.energy / (v.pressure * v.share)


@air_vessel.part(
    "What is the smallest vessel that will not empty?",
    answer=Answer("Volume of the vessel", "m³", between=(0.2, 11), tolerance=0.03),
    hint="It must hold the air when the air is at its largest.",
    steps=[
        r"$\Omega_1 = w\,\Omega_0 = <<answer: m³>>$. A real vessel needs a margin beyond that."
    ],
    slips=[
        slips.Slip(
            "The air at rest",
            "The air swells as its pressure falls, and the vessel must still hold it.",
            lambda v: v.answer_a,
        )
    ],
)
def smallest_vessel(v: Values) -> float:
    return v.swell * v.answer_a


@air_vessel.part(
    "Find the highest gauge pressure head when the column swings back. Use trials, or "
    "`pl.surge.air_vessel` with `frictionless=True`.",
    answer=Answer("Highest pressure head", "m", between=(50, 160), tolerance=0.03),
    hint=r"Find the $w$ below 1 that gives the same $w - 1 - \ln w$.",
    steps=[
        r"""$w - 1 - \ln w = <<share>>$ also holds at $w = <<squeeze>>$. Divide the absolute head at
        rest by that, and subtract the atmosphere's: <<answer: m>>."""
    ],
    checkpoints={"The other root": "squeeze"},
    slips=[
        slips.Slip(
            "An even swing",
            "Air stiffens as it is squeezed, so the head rises further than it fell.",
            lambda v: 2 * v.lift - v.lowest,
        )
    ],
)
def highest_head(v: Values) -> float:
    squeeze = 1 / v.swell
    for _ in range(8):  # Newton's method on the logarithm
        squeeze *= math.exp((stored(squeeze) - v.share) / (1 - squeeze))
    v.squeeze = squeeze
    return (v.lift + v.atmosphere) / v.squeeze - v.atmosphere
