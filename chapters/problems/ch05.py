"""Chapter 5: pipes roughened with sand."""

import math

import pipelib as pl
from pipelib.book import GREY, WATER, Drawing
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

LAW = "yoo-1993"
COLD_WATER = Fixed(1.0e-6, "m²/s")


def _set_flow(v: Values) -> None:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.reynolds = v.velocity * v.diameter / v.viscosity


def _loss(v: Values, f: float) -> float:
    return f * v.length / v.diameter * v.velocity**2 / (2 * pl.GRAVITY)


def _rough_law(d_k: float) -> float:
    """Equation 5.4, which the statements give."""
    return (2 * math.log10(3.7 * d_k)) ** -2


def sanded_pipe(v: Values) -> Drawing:
    d = Drawing(85)
    pipe = d.pipe([(10, 42), (350, 42)], 60, wall=4)
    for x in range(13, 350, 6):
        for y in 15, 69:
            d.dot((x, y), colour=GREY, radius=2.8)
    d.dimension((30, 12), (30, 72), "<<diameter>>")
    d.flow(pipe.at_x(150))
    d.note((225, 17), "Sand, <<grain>>", (265, 44))
    return d


SANDED = "A pipe of bore <<diameter>> is lined with sand of size <<grain>>."


@problem(
    "05-roughness-reynolds",
    drawing=sanded_pipe,
    alt=SANDED,
    checkpoints={"Friction velocity": "friction_velocity: m/s"},
    level="drill",
    title="Do the grains show?",
    statement=r"""
        A pipe of bore <<diameter>> is lined with sand of size <<grain>>. Water of
        kinematic viscosity <<viscosity>> loses <<loss>> of head in <<length>> of it.
    """,
    question=r"Find the roughness Reynolds number $k_s^+ = u_* k_s/\nu$.",
    given={
        "diameter": Choice([80, 100, 125, 150], "mm"),
        "grain": Range(0.2, 1.5, "mm", step=0.1),
        "loss": Range(0.1, 0.9, "m", step=0.02),
        "length": Range(20, 50, "m", step=5),
        "viscosity": COLD_WATER,
    },
    answer=Answer("Roughness Reynolds number", "", between=(3, 200)),
    regime=None,
    hint=r"""A force balance gives the wall shear from the loss, with no need for the
        flow: $\tau_0 = \rho g D h_f / 4L$. Then $u_* = \sqrt{\tau_0/\rho}$.""",
    steps=[
        r"""The wall shear balances the loss of head, so
        $$u_* = \sqrt{\frac{g D h_f}{4L}} = <<friction_velocity: m/s>>.$$""",
        r"""Then
        $$k_s^+ = \frac{<<friction_velocity>> \times <<#grain>>}{<<#viscosity>>}
        = <<answer>>.$$""",
        r"""The sublayer would be $5\nu/u_* = <<sublayer: mm, 2>>$ thick. Against the
        customary limits of 5 and 70, the flow is <<verdict>>.""",
    ],
    slips=[
        slips.radius_for_diameter(lambda v: v.answer * math.sqrt(2)),
        slips.millimetres_as_metres(lambda v: v.answer * 1000),
        slips.Slip(
            "Grain over sublayer",
            r"The sublayer is $5\nu/u_*$ thick, so $k_s^+$ is five times that ratio.",
            lambda v: v.answer / 5,
        ),
    ],
)
def roughness_reynolds(v: Values) -> float:
    v.friction_velocity = math.sqrt(pl.GRAVITY * v.diameter * v.loss / (4 * v.length))
    v.sublayer = 5 * v.viscosity / v.friction_velocity
    k_plus = v.friction_velocity * v.grain / v.viscosity
    v.verdict = "smooth" if k_plus < 5 else "transitional" if k_plus <= 70 else "rough"
    return k_plus


@roughness_reynolds.part(
    "With the same sand and water, what loss in that length would bring $k_s^+$ to 70?",
    answer=Answer("Head loss", "m", between=(0.02, 40), tolerance=0.04),
    hint="How does the friction velocity depend on the loss?",
    steps=[
        r"""$k_s^+$ is proportional to $u_*$, and so to $\sqrt{h_f}$. The loss must be
        $<<#loss>> \times (70/<<answer_a>>)^2 = <<answer: m>>$."""
    ],
    slips=[
        slips.Slip(
            "The square left out",
            "The friction velocity goes as the square root of the loss.",
            lambda v: v.loss * 70 / v.answer_a if abs(v.answer_a - 70) > 10 else None,
        )
    ],
)
def loss_when_rough(v: Values) -> float:
    return v.loss * (70 / v.answer_a) ** 2


@problem(
    "05-rough-loss",
    level="drill",
    title="A fully rough culvert",
    statement=r"""
        A culvert of bore <<diameter>> and length <<length>> runs full with <<flow>> of
        water (kinematic viscosity <<viscosity>>). Its wall is like sand of size
        <<grain>>. Confirm that $Re$ exceeds $Re_{TR} = 2515\,d_k^{0.8}$, where
        $d_k = D/k_s$. Then find the head lost to friction, from the rough law
        $1/\sqrt f = 2\log_{10}(3.7\,d_k)$.
    """,
    given={
        "diameter": Choice([300, 350, 400], "mm"),
        "length": Range(30, 120, "m", step=5),
        "flow": Range(130, 220, "L/s", step=5),
        "grain": Range(2, 5, "mm", step=0.5),
        "viscosity": COLD_WATER,
    },
    answer=Answer("Head loss", "m", between=(0.1, 10)),
    regime="rough",
    sensible={"velocity": (1, 3.3)},
    checkpoints={"Velocity V": "velocity: m/s", "Friction factor f": "f"},
    hint="Put the bore and the grain in one unit. The law gives $1/\\sqrt f$, not $f$.",
    steps=[
        r"$V = 4Q/\pi D^2 = <<velocity: m/s>>$ and $Re = VD/\nu = <<reynolds>>$.",
        r"""With $d_k = <<d_k>>$, rough flow starts at $Re_{TR} = <<rough_start>>$. The
        flow is beyond that.""",
        r"""The rough law gives $1/\sqrt f = <<f ** -0.5>>$, so $f = <<f>>$.""",
        r"By Darcy-Weisbach, $h_f = f\,(L/D)\,V^2/2g = <<answer: m>>$.",
    ],
    slips=[
        slips.fanning(lambda v: v.answer / 4),
        slips.Slip(
            "Natural logarithm",
            "The rough law in this form takes the logarithm to base 10.",
            lambda v: v.answer / math.log(10) ** 2,
        ),
        slips.radius_for_diameter(lambda v: _loss(v, _rough_law(v.d_k / 2))),
    ],
)
def rough_loss(v: Values) -> float:
    _set_flow(v)
    v.d_k = v.diameter / v.grain
    v.rough_start = pl.yoo.limits(1 / v.d_k).rough_start
    v.regime = pl.regime(v.reynolds, 1 / v.d_k, law=LAW)
    v.f = _rough_law(v.d_k)
    return _loss(v, v.f)


@problem(
    "05-in-the-dip",
    level="practice",
    title="In the dip",
    statement=r"""
        A laboratory pipe of bore <<diameter>> is lined with uniform sand of size
        <<grain>>. It carries <<flow>> of water of kinematic viscosity <<viscosity>>.
        With $d_k = D/k_s$, check that $Re$ lies between $Re_{ST} = 81.45\,d_k$ and
        $Re_{TR} = 2515\,d_k^{0.8}$. Then find Darcy's $f$, to three figures, from Yoo's
        $$f = f_R - 0.0788\,d_k^{-0.56}\cos\theta,$$
        $$\theta = \frac{\pi}{2}\,\frac{\ln(Re/Re_M)}{\ln(Re_{TR}/Re_M)},$$
        where $Re_M = 159.2\,d_k$ and $\sqrt{8/f_R} = 2.5\ln(d_k/2) + 4.75$.
    """,
    given={
        "diameter": Range(60, 100, "mm", step=2),
        "grain": Range(0.4, 1.0, "mm", step=0.05),
        "flow": Range(2, 5, "L/s", step=0.1),
        "viscosity": COLD_WATER,
    },
    answer=Answer("Friction factor", "", between=(0.022, 0.045), tolerance=0.012),
    regime="transitional turbulent",
    checkpoints={
        "Reynolds number Re": "reynolds",
        "Rough value of f": "rough",
        "Depth of the dip": "depth",
        "Angle in radians": "angle",
    },
    hint=r"""Find $d_k$ and $Re$ first. The angle is in radians, and the answer should
        lie a little below $f_R$.""",
    steps=[
        r"$V = <<velocity: m/s>>$, $Re = <<reynolds>>$ and $d_k = D/k_s = <<d_k>>$.",
        r"""The limits are $Re_{ST} = <<smooth_end>>$, $Re_M = <<dip>>$ and
        $Re_{TR} = <<rough_start>>$, so the flow is transitional turbulent.""",
        r"""The rough law gives $\sqrt{8/f_R} = <<(8 / rough) ** 0.5>>$, so
        $f_R = <<rough>>$.""",
        r"""The depth of the dip is $\Delta f = 0.0788\,d_k^{-0.56} = <<depth>>$, and
        the angle is $\theta = <<angle>>$ radians.""",
        r"So $f = f_R - \Delta f\cos\theta = <<answer>>$.",
    ],
    slips=[
        slips.wrong_regime(lambda v: v.rough),
        slips.Slip(
            "Degrees for radians",
            r"The angle $\theta$ is in radians. Check your calculator's mode.",
            lambda v: v.rough - v.depth * math.cos(math.radians(v.angle)),
        ),
        slips.Slip(
            "Yoo's coefficient for Darcy's",
            "Yoo's paper works in $C_f$. Darcy's $f$ is eight times as large.",
            lambda v: v.answer / 8,
        ),
        slips.fanning(lambda v: v.answer / 4),
    ],
)
def in_the_dip(v: Values) -> float:
    _set_flow(v)
    v.d_k = v.diameter / v.grain
    v.smooth_end, v.dip, v.rough_start = pl.yoo.limits(1 / v.d_k)
    v.angle = math.pi / 2 * math.log(v.reynolds / v.dip, v.rough_start / v.dip)
    v.require(0.65 < v.angle < 1.3)  # clear of both the bottom and the rough value
    v.regime = pl.regime(v.reynolds, 1 / v.d_k, law=LAW)
    along = [v.reynolds, v.dip, 2 * v.rough_start]
    f, lowest, v.rough = pl.friction_factor(along, 1 / v.d_k, law=LAW)
    v.depth = v.rough - lowest
    return f


@problem(
    "05-grain-from-a-test",
    level="practice",
    title="The grain size from a test",
    statement=r"""
        An encrusted pipe of bore <<diameter>> loses <<loss>> of head in <<length>> when
        it carries <<flow>> of water. At higher flows the loss rises as $Q^2$. What size
        of sand would give the same loss? Use the rough law
        $1/\sqrt f = 2\log_{10}(3.7\,D/k_s)$.
    """,
    given={
        "diameter": Choice([125, 150, 175], "mm"),
        "length": Range(100, 400, "m", step=20),
        "flow": Range(30, 45, "L/s", step=1),
        "grain": Range(1, 3.5, "mm", step=0.1),
    },
    answer=Answer("Sand size", "mm", between=(0.9, 3.7), tolerance=0.04),
    regime="rough",
    sensible={"velocity": (1, 3.8)},
    checkpoints={"Velocity V": "velocity: m/s", "Friction factor f": "f"},
    hint="""A loss that goes as $Q^2$ means rough flow. Find $f$ from Darcy-Weisbach,
        and keep four figures: the last step magnifies any rounding.""",
    steps=[
        r"The velocity is $V = 4Q/\pi D^2 = <<velocity: m/s>>$.",
        r"""Darcy-Weisbach gives $f = 2gDh_f/LV^2 = <<f>>$,
        so $1/\sqrt f = <<f ** -0.5>>$.""",
        r"""Invert the rough law:
        $$k_s = \frac{3.7\,D}{10^{<<f ** -0.5 / 2>>}} = <<answer: mm>>.$$""",
        r"""An error of 1 % in $f$ would move $k_s$ by about
        <<gain>> %. A roughness is never known as well as a loss.""",
    ],
    slips=[
        slips.radius_for_diameter(lambda v: v.answer / 2),
        slips.Slip(
            "Natural logarithm",
            "The logarithm is to base 10, so undo it with a power of 10, not of $e$.",
            lambda v: 3.7 * v.diameter * math.exp(-0.5 * v.f**-0.5),
        ),
    ],
)
def grain_from_a_test(v: Values) -> float:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.give("loss", _loss(v, _rough_law(v.diameter / v.grain)), "m")
    v.f = v.loss / _loss(v, 1)
    grain = 3.7 * v.diameter * 10 ** (-0.5 * v.f**-0.5)
    v.gain = f"{math.log(3.7 * v.diameter / grain) / 2:.0f}"
    reynolds = pl.reynolds_number(flow=v.flow, diameter=v.diameter)
    v.regime = pl.regime(reynolds, grain / v.diameter, law=LAW)
    return grain


@problem(
    "05-smooth-enough",
    level="challenge",
    title="How smooth is smooth enough?",
    statement=r"""
        A tube of bore <<diameter>> is to carry <<flow>> of a coolant of kinematic
        viscosity <<viscosity>>. Its wall is like uniform sand, which adds no friction
        while $k_s^+ = u_* k_s/\nu$ is below 5. What is the largest sand-grain roughness that
        leaves the flow smooth? Take $f$ from Yoo's smooth law,
        $f = 8\exp(6.72\,Re^{-0.1} - 8.23)$.
    """,
    given={
        "diameter": Range(30, 50, "mm", step=2),
        "flow": Range(1.5, 4, "L/s", step=0.1),
        "viscosity": Range(0.8, 3, "mm²/s", step=0.1),
    },
    answer=Answer("Roughness", "μm", between=(10, 400), tolerance=0.03),
    regime="smooth",
    sensible={"velocity": (0.7, 4)},
    checkpoints={
        "Reynolds number Re": "reynolds",
        "Friction factor f": "f",
        "Friction velocity": "friction_velocity: m/s",
    },
    hint="""Up to the limit the tube is smooth, so $f$ and $u_*$ can be found without
        knowing the roughness.""",
    steps=[
        r"$V = <<velocity: m/s>>$ and $Re = <<reynolds>>$, so $f = <<f>>$.",
        r"The friction velocity is $u_* = V\sqrt{f/8} = <<friction_velocity: m/s>>$.",
        r"Setting $k_s^+ = 5$ gives $k_s = 5\nu/u_* = <<answer: μm>>$.",
        r"""The bore enters only through $f$, and weakly.
        As a rule of thumb the limit is $100\,\nu/V$,
        here <<100 * viscosity / velocity: μm, 2>>. A commercial wall has bumps of many
        sizes, and must be several times smoother than this.""",
    ],
    slips=[
        slips.Slip(
            "Mean velocity for friction velocity",
            r"The grains feel $u_* = V\sqrt{f/8}$, about a twentieth of $V$.",
            lambda v: 5 * v.viscosity / v.velocity,
        ),
        slips.fanning(lambda v: v.answer / 2),
    ],
)
def smooth_enough(v: Values) -> float:
    _set_flow(v)
    v.require(v.velocity < 4)
    v.regime = pl.regime(v.reynolds, law=LAW)
    v.f = pl.friction_factor(v.reynolds, law=LAW)
    v.friction_velocity = v.velocity * math.sqrt(v.f / 8)
    return 5 * v.viscosity / v.friction_velocity


@problem(
    "05-teaching-rig",
    level="design",
    title="A rig that reaches rough flow",
    statement=r"""
        You are designing a teaching rig: <<length>> of pipe of bore <<diameter>>, lined
        with sand of size <<grain>>, and fed with water of kinematic viscosity
        <<viscosity>>. To show the level part of the curve, it must reach <<margin>>
        times the Reynolds number at which rough flow starts, $2515\,d_k^{0.8}$, where
        $d_k = D/k_s$. What head must the supply provide for friction in the pipe? In
        rough flow, take $\sqrt{8/f} = 2.5\ln(d_k/2) + 4.75$.
    """,
    given={
        "length": Range(3, 8, "m", step=0.5),
        "diameter": Range(40, 60, "mm", step=2),
        "grain": Range(0.5, 0.8, "mm", step=0.05),
        "margin": Choice([1.5, 2, 2.5]),
        "viscosity": COLD_WATER,
    },
    answer=Answer("Head", "m", between=(0.5, 20), tolerance=0.03),
    regime="rough",
    sensible={"velocity": (1.5, 6)},
    checkpoints={
        "Reynolds number Re": "reynolds",
        "Velocity V": "velocity: m/s",
        "Friction factor f": "f",
    },
    hint="Work from $d_k$ to the Reynolds number, then to the velocity and the loss.",
    steps=[
        r"""With $d_k = <<d_k>>$, rough flow starts at
        $Re_{TR} = 2515\,d_k^{0.8} = <<rough_start>>$.""",
        r"""The rig must reach $Re = <<reynolds>>$, so
        $V = Re\,\nu/D = <<velocity: m/s>>$. That takes <<flow: L/s, 3>>.""",
        r"The rough law gives $\sqrt{8/f_R} = <<(8 / f) ** 0.5>>$, so $f_R = <<f>>$.",
        r"""The pipe then loses $h_f = f_R\,(L/D)\,V^2/2g = <<answer: m>>$.
        The supply must also provide the velocity head, and the losses in its own
        pipework.""",
    ],
    slips=[
        slips.Slip(
            "The margin applied to the head",
            "The margin is on the Reynolds number, and the head goes as its square.",
            lambda v: v.answer / v.margin,
        ),
        slips.Slip(
            "The end of smooth flow",
            "Rough flow starts at $Re_{TR}$. At $Re_{ST}$ the dip has only begun.",
            lambda v: v.answer * (v.smooth_end / v.rough_start) ** 2,
        ),
        slips.fanning(lambda v: v.answer / 4),
    ],
)
def teaching_rig(v: Values) -> float:
    v.d_k = v.diameter / v.grain
    v.smooth_end, _, v.rough_start = pl.yoo.limits(1 / v.d_k)
    v.reynolds = v.margin * v.rough_start
    v.velocity = v.reynolds * v.viscosity / v.diameter
    v.flow = v.velocity * math.pi * v.diameter**2 / 4
    v.regime = pl.regime(v.reynolds, 1 / v.d_k, law=LAW)
    v.f = pl.friction_factor(v.reynolds, 1 / v.d_k, law=LAW)
    return _loss(v, v.f)


DENSITY = Fixed(1000, "kg/m³", us=Fixed(1.94, "slug/ft³"))


@problem(
    "05-name-the-regime",
    level="drill",
    title="Which regime?",
    statement="""
        The pipe shown is lined with uniform sand, and carries water at <<celsius>>. Take
        the viscosity from the book's table.
    """,
    question="By Yoo's limits, what is the greatest flow that is still smooth?",
    drawing=sanded_pipe,
    alt=SANDED,
    given={
        "diameter": Range(80, 160, "mm", step=1, us=Range(3.2, 6.4, "in", step=0.04)),
        "grain": Range(
            0.4, 0.9, "mm", step=0.02, us=Range(0.016, 0.036, "in", step=0.001)
        ),
        "celsius": Choice([5, 10, 30, 40], "°C", us=Choice([40, 50, 90, 100], "°F")),
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(0.25, 6.8), tolerance=0.03),
    regime=None,
    hint="Smooth flow ends at $Re_{ST}$, which depends only on $d_k$.",
    steps=[
        r"$d_k = D/k_s = <<d_k>>$, so $Re_{ST} = 81.45\,d_k = <<smooth_end>>$.",
        r"The table gives $\nu = <<viscosity: m²/s>>$, so $V = Re\,\nu/D = <<velocity: m/s>>$.",
        r"The flow is $Q = V\pi D^2/4 = <<answer: L/s>>$.",
    ],
    checkpoints={
        "Bore over grain": "d_k",
        "Reynolds number Re": "smooth_end",
        "Velocity V": "velocity: m/s",
    },
    teaches="Water at room temperature",
    slips=[
        slips.Slip(
            "Water at room temperature",
            "The sublayer's thickness depends on the viscosity. Look it up.",
            lambda v: v.redo(celsius=20),
        )
    ],
)
def last_smooth_flow(v: Values) -> float:
    v.d_k = v.diameter / v.grain
    v.smooth_end, _, v.rough_start = pl.yoo.limits(1 / v.d_k)
    v.viscosity = pl.water(v.celsius).kinematic_viscosity
    v.velocity = v.smooth_end * v.viscosity / v.diameter
    return v.velocity * math.pi * v.diameter**2 / 4


@last_smooth_flow.part(
    "By the same limits, what is the regime at a mean velocity of <<speed>>?",
    given={"speed": Choice([0.08, 0.1, 0.12, 0.4, 0.6, 2, 2.5], "m/s")},
    answer=Options(
        "The regime",
        {
            "Smooth": "That needs $Re$ between 4,000 and $Re_{ST}$.",
            "Transitional turbulent": "That needs $Re$ between $Re_{ST}$ and $Re_{TR}$.",
            "Rough": "That needs $Re$ above $Re_{TR}$.",
        },
    ),
    hint="Find $Re$, and compare it with both limits.",
    steps=[
        r"""$Re = <<reynolds>>$. The limits are $Re_{ST} = <<smooth_end>>$ and
        $Re_{TR} = 2515\,d_k^{0.8} = <<rough_start>>$."""
    ],
)
def named_regime(v: Values) -> str:
    v.reynolds = v.speed * v.diameter / v.viscosity
    v.require(v.reynolds > 4400)
    v.require(
        all(abs(v.reynolds / end - 1) > 0.08 for end in (v.smooth_end, v.rough_start))
    )
    return str(pl.regime(v.reynolds, 1 / v.d_k, law=LAW)).capitalize()


def tunnel(v: Values) -> Drawing:
    d = Drawing(150)
    d.ground([(6, 140), (354, 140)], base=4)
    for x, radius, name, label in (
        (95, 46, "Bare rock", "<<diameter>>"),
        (265, 39, "Lined", "<<lined>>"),
    ):
        d.circle((x, 64), 46, fill=GREY)
        d.circle((x, 64), radius, fill=WATER)
        d.dimension((x - radius, 64), (x + radius, 64), label)
        d.text((x, 114), name, "above")
    return d


@problem(
    "05-lining-a-tunnel",
    level="design",
    title="Is a lining worth its thickness?",
    statement="""
        A round tunnel, <<length>> long, carries <<flow>> to a power station. Its bare
        rock is like sand of size <<grain>>. A sprayed concrete lining would be like sand
        of size <<fine>>, but would narrow the tunnel as shown. Both flows are fully rough:
        use the rough law of von Kármán and Nikuradse.
    """,
    question="Find the head lost in the bare tunnel.",
    drawing=tunnel,
    alt="The bare tunnel has a diameter of <<diameter>>, and the lined one <<lined>>.",
    given={
        "length": Range(1500, 4000, "m", step=100),
        "flow": Range(14, 24, "m³/s", step=0.5),
        "diameter": Choice([3.6, 3.8, 4], "m", us=Choice([12, 12.5, 13], "ft")),
        "grain": Range(80, 120, "mm", step=10, us=Choice([3, 4, 4.5], "in")),
        "fine": Choice([4, 5, 6], "mm", us=Choice([0.15, 0.2, 0.25], "in")),
    },
    own_units=True,
    answer=Answer("Head loss", "m", between=(1, 22)),
    regime=None,
    hint="Put the diameter and the roughness in one unit.",
    steps=[
        r"With $d_k = <<diameter / grain>>$, $1/\sqrt f = 2\log_{10}(3.7\,d_k)$ gives $f = <<f>>$.",
        r"$V = <<velocity: m/s>>$, so $h_f = f\,(L/D)\,V^2/2g = <<answer: m>>$.",
    ],
    checkpoints={"Friction factor f": "f", "Velocity V": "velocity: m/s"},
    teaches="The old diameter kept",
    slips=[slips.fanning(lambda v: v.redo(f=v.f / 4))],
)
def bare_tunnel(v: Values) -> float:
    v.give("lined", v.diameter - v.either(0.3, 0.3048), "m", digits=3)
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.f = _rough_law(v.diameter / v.grain)
    return _loss(v, v.f)


@bare_tunnel.part(
    "Find the head lost in the lined tunnel.",
    answer=Answer("Head loss", "m", between=(0.6, 14)),
    hint="The diameter changes as well as the roughness.",
    steps=[
        r"Now $d_k = <<lined / fine>>$, so $f = <<lined_f>>$.",
        r"$h_f = 8fLQ^2/\pi^2 g D^5 = <<answer: m>>$.",
    ],
    checkpoints={"Friction factor f": "lined_f"},
    slips=[
        slips.Slip(
            "The old diameter kept",
            "The lining narrows the tunnel, and the loss goes as $1/D^5$.",
            lambda v: _loss(v, _rough_law(v.diameter / v.fine)),
        )
    ],
)
def lined_tunnel(v: Values) -> float:
    v.lined_f = _rough_law(v.lined / v.fine)
    law = pl.FixedFriction(v.lined_f)
    return pl.head_loss(flow=v.flow, diameter=v.lined, length=v.length, law=law)


@bare_tunnel.part(
    "The station is <<efficiency>> efficient, and the water's density is <<density>>. How much more power would it deliver with the lining, at the same flow?",
    given={"efficiency": Range(80, 88, "%", step=1), "density": DENSITY},
    answer=Answer("Power gained", "kW", between=(30, 2000), tolerance=0.04),
    hint="The head that friction no longer takes reaches the turbine.",
    steps=[
        r"""The head saved is <<answer_a - answer_b: m>>. Multiply it by $\eta\rho g Q$, to
        get <<answer: kW>>."""
    ],
    slips=[
        slips.Slip(
            "Divided by the efficiency",
            "That is the rule for a pump. A turbine delivers less than the water gives.",
            lambda v: v.answer / v.efficiency**2,
        )
    ],
)
def power_gained(v: Values) -> float:
    return v.efficiency * v.density * pl.GRAVITY * v.flow * (v.answer_a - v.answer_b)


@problem(
    "05-coarse-sand",
    level="challenge",
    title="Sand too coarse for a dip",
    statement="""
        A heat-exchanger tube is roughened on purpose, with a coating like uniform sand. It
        carries a coolant of kinematic viscosity <<viscosity>> at a mean velocity of
        <<velocity>>.
    """,
    question="Find Darcy's $f$ by Yoo's formulas, by hand or with `pipelib`.",
    drawing=sanded_pipe,
    alt=SANDED,
    given={
        "diameter": Range(22, 26, "mm", step=1, us=Range(0.88, 1.04, "in", step=0.04)),
        "grain": Range(
            0.55, 0.7, "mm", step=0.05, us=Range(0.022, 0.028, "in", step=0.002)
        ),
        "viscosity": Range(3, 4, "cSt", step=0.1),
        "velocity": Range(0.65, 1.2, "m/s", step=0.05),
    },
    own_units=True,
    answer=Answer("Friction factor", "", between=(0.036, 0.056), tolerance=0.015),
    regime="direct transition",
    hint="Find $d_k$ first. Below 50, one formula takes the place of three regimes.",
    steps=[
        r"""$d_k = <<d_k>>$, which is below 50. $Re = <<reynolds>>$ lies between 2,100 and
        $Re_{TR} = <<rough_start>>$, so the flow is in the direct transition.""",
        r"From $\sqrt{8/f_R} = 2.5\ln(d_k/2) + 4.75$, $f_R = <<rough>>$.",
        r"$\phi = 2\ln(Re/2100)/\ln(Re_{TR}/2100) = <<angle>>$.",
        r"So $f = 0.0304 + (f_R - 0.0304)\tanh\phi = <<answer>>$.",
    ],
    checkpoints={
        "Bore over grain": "d_k",
        "Reynolds number Re": "reynolds",
        "Rough value of f": "rough",
        "Argument of tanh": "angle",
    },
    teaches="The wrong regime",
    slips=[slips.wrong_regime(lambda v: v.rough)],
)
def coarse_sand(v: Values) -> float:
    v.d_k = v.diameter / v.grain
    v.reynolds = v.velocity * v.diameter / v.viscosity
    v.rough_start = pl.yoo.limits(1 / v.d_k).rough_start
    v.regime = pl.regime(v.reynolds, 1 / v.d_k, law=LAW)
    v.angle = 2 * math.log(v.reynolds / 2100, v.rough_start / 2100)
    f, v.rough = pl.friction_factor([v.reynolds, 2 * v.rough_start], 1 / v.d_k, law=LAW)
    return f


@coarse_sand.part(
    "Find the head lost in <<length>> of the tube.",
    given={"length": Range(4, 12, "m", step=0.5)},
    answer=Answer("Head loss", "m", between=(0.1, 2.3)),
    hint="Darcy-Weisbach holds in every regime.",
    steps=[r"$h_f = f\,(L/D)\,V^2/2g = <<answer: m>>$."],
    slips=[slips.radius_for_diameter(lambda v: 2 * v.answer)],
)
def coarse_loss(v: Values) -> float:
    return _loss(v, v.answer_a)


def mine(v: Values) -> Drawing:
    d = Drawing(170)
    sump = d.tank((6, 10), 64, 48, 46, mark=0.6)
    pond = d.tank((290, 118), 64, 44, 152, mark=0.6)
    line = d.pipe([sump.right(24), (150, 24), (262, 130), pond.left(130)], bend=12)
    d.pump(line.at_x(105))
    d.note(line.at_x(205).wall("below"), "<<length>> of\n<<diameter>> bore", (265, 50))
    d.dimension(sump.surface(0.2), pond.surface(0), "<<lift>>", x=19)
    return d


@problem(
    "05-mine-pump",
    level="design",
    title="Draining a mine through a scaled pipe",
    statement=r"""
        A pump must lift <<flow>> of water, of kinematic viscosity <<viscosity>>, from a
        mine's sump to a pond. Scale has made the pipe's wall like sand of size <<grain>>.
        The entrance, valves, bends and exit have $\sum K_L = <<fittings>>$. Check that the
        flow is rough, and use the rough law of von Kármán and Nikuradse.
    """,
    question="Find the head that the pump must add.",
    drawing=mine,
    alt="A pump lifts water <<lift>> between two surfaces, by <<length>> of pipe of bore <<diameter>>.",
    given={
        "flow": Range(34, 44, "L/s", step=1),
        "viscosity": COLD_WATER,
        "diameter": Choice([140, 145, 150], "mm", us=Choice([5.5, 5.7, 5.9], "in")),
        "grain": Range(1.5, 3, "mm", step=0.25, us=Range(0.06, 0.11, "in", step=0.01)),
        "length": Range(200, 400, "m", step=20),
        "lift": Range(20, 45, "m", step=1),
        "fittings": Range(6, 12, step=1),
    },
    own_units=True,
    answer=Answer("Pump head", "m", between=(30, 110)),
    regime="rough",
    hint="Find $f$ from $d_k$, check $k_s^+$, and go from surface to surface.",
    steps=[
        r"With $d_k = <<diameter / grain>>$, the rough law gives $f = <<f>>$.",
        r"""$V = <<velocity: m/s>>$, so $k_s^+ = V\sqrt{f/8}\,k_s/\nu = <<k_plus>>$. That is
        above 70, so the flow is rough.""",
        r"""$$h_p = <<#lift>> + \left(<<f>> \times \frac{<<#length>>}{<<#diameter>>} +
        <<fittings>>\right) \frac{<<#velocity>>^2}{2 \times <<#g>>} = <<answer: m>>$$""",
    ],
    checkpoints={
        "Friction factor f": "f",
        "Velocity V": "velocity: m/s",
        "Losses": "loss: m",
    },
    teaches="The scale left out",
    slips=[
        slips.Slip(
            "The scale left out",
            "That takes $f = 0.02$, as for a clean pipe. Find $f$ from the roughness.",
            lambda v: v.redo(f=0.02),
        ),
        slips.lift_left_out(lambda v: v.redo(lift=0)),
    ],
)
def mine_pump(v: Values) -> float:
    _set_flow(v)
    v.regime = pl.regime(v.reynolds, v.grain / v.diameter, law=LAW)
    v.f = _rough_law(v.diameter / v.grain)
    v.k_plus = v.velocity * math.sqrt(v.f / 8) * v.grain / v.viscosity
    v.loss = _loss(v, v.f) + v.fittings * v.velocity**2 / (2 * pl.GRAVITY)
    return v.lift + v.loss


@mine_pump.part(
    "In a wet season the flow must be <<more>> greater. What head is needed then?",
    given={"more": Range(20, 35, "%", step=5)},
    answer=Answer("Pump head", "m", between=(35, 160)),
    hint="In rough flow $f$ is constant. Which part of the head depends on the flow?",
    steps=[
        r"""The losses go as $Q^2$, and the lift does not change:
        $h_p = <<#lift>> + <<1 + more>>^2 \times <<#answer_a - lift: m>> = <<answer: m>>$."""
    ],
    slips=[
        slips.Slip(
            "The lift scaled too",
            "Only the losses grow with the flow. The lift is fixed.",
            lambda v: v.answer_a * (1 + v.more) ** 2,
        )
    ],
)
def wet_season(v: Values) -> float:
    return v.lift + (v.answer_a - v.lift) * (1 + v.more) ** 2
