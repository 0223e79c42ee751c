"""Chapter 6: commercial pipes."""

import math

import pipelib as pl
from pipelib.book import METAL, ORANGE, WATER, Drawing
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
from pipelib.book.problems.systems import to_si

COLD_WATER = Fixed(1.0e-6, "m²/s")
FLOW_STEP = r"$V = 4Q/\pi D^2 = <<velocity: m/s>>$ and $Re = VD/\nu = <<reynolds>>$."
BACKWARDS = r"""With $f$ known, Colebrook-White gives the roughness directly:
    $$\frac{k_s}{3.7D} = 10^{-1/(2\sqrt f)} - \frac{2.51}{Re\sqrt f}.$$
    The terms on the right are $<<both>>$ and $<<viscous>>$, so
    $k_s = <<found: mm>>$."""


FLOW_CHECKS = {"Velocity V": "velocity: m/s", "Reynolds number Re": "reynolds ± 3%"}
CHECKS = FLOW_CHECKS | {"Relative roughness": "relative ± 3%", "Friction factor f": "f"}
FRICTION_STEP = r"With $k_s/D = <<relative>>$, Colebrook-White gives $f = <<f>>$."
LOSS_STEP = r"""$h_f = <<f>> \times \frac{<<#length>>}{<<#diameter: m>>} \times
    \frac{<<#velocity>>^2}{2 \times <<#g>>} = <<answer: m>>$."""
TABLE_CELSIUS = Choice([10, 20, 30], "°C", us=Choice([50, 68, 86], "°F"))


def _set_flow(v: Values) -> None:
    v.velocity = pl.velocity(flow=v.flow, diameter=v.diameter)
    v.reynolds = v.velocity * v.diameter / v.viscosity


def _set_friction(v: Values, roughness: float) -> None:
    v.relative = roughness / v.diameter
    v.regime = pl.regime(v.reynolds, v.relative)
    v.f = pl.friction_factor(v.reynolds, v.relative)


def _loss(v: Values, f: float) -> float:
    return f * v.length / v.diameter * v.velocity**2 / (2 * pl.GRAVITY)


def _roughness_losing(v: Values, head: float) -> float:
    """Colebrook-White backwards, keeping the terms that BACKWARDS shows."""
    v.f = head / _loss(v, 1)
    v.both = 10 ** (-0.5 / math.sqrt(v.f))
    v.viscous = 2.51 / (v.reynolds * math.sqrt(v.f))
    v.found = 3.7 * v.diameter * (v.both - v.viscous)
    v.regime = pl.regime(v.reynolds, v.found / v.diameter)
    return v.found


def _rough_value(relative_roughness: float) -> float:
    return (2 * math.log10(3.7 / relative_roughness)) ** -2


def _radius_in_reynolds(v: Values) -> float | None:
    wrong = v.redo(reynolds=v.reynolds / 2)
    return wrong if wrong > 1.08 * v.answer else None


def _tapped_pipe(pipe: str, loss: str) -> Drawing:
    d = Drawing(115)
    line = d.pipe([(10, 40), (350, 40)], 16, wall=2)
    d.piezometer(line.at_x(40), 100)
    d.piezometer(line.at_x(270), 70)
    d.grade_line([(40, 100), (270, 70)])
    d.dimension((40, 100), (270, 70), loss, x=290)
    d.flow(line.at_x(130), "<<flow>>")
    d.dimension((40, 22), (270, 22), pipe, "below")
    return d


@problem(
    "06-read-the-chart",
    level="drill",
    title="Reading the Moody chart",
    statement=r"""
        Water of kinematic viscosity <<viscosity>> flows at <<velocity>> in a pipe of
        bore <<diameter>> and roughness <<roughness>>. Read Darcy's $f$ from the Moody
        chart.
    """,
    given={
        "velocity": Range(0.5, 1.5, "m/s", step=0.05),
        "diameter": Range(30, 100, "mm", step=5),
        "roughness": Range(0.04, 0.26, "mm", step=0.02),
        "viscosity": COLD_WATER,
    },
    answer=Answer("Friction factor", "", between=(0.018, 0.042), tolerance=0.04),
    regime="turbulent",
    hint="""You need $Re$ and $k_s/D$. Both axes are logarithmic, and the curves are
        labelled at their right-hand ends.""",
    steps=[
        r"$Re = VD/\nu = <<reynolds>>$, so the flow is turbulent.",
        r"$k_s/D = <<relative>>$, with both lengths in the same unit.",
        r"""Find that roughness at the right-hand edge, between two curves if need be,
        and follow the curves leftwards to $Re$. There $f = <<answer>>$.""",
    ],
    checkpoints={
        "Reynolds number Re": "reynolds ± 3%",
        "Relative roughness": "relative ± 3%",
    },
    slips=[
        slips.fanning(lambda v: v.answer / 4),
        slips.Slip(
            "Radius in the Reynolds number",
            "$Re$ is formed with the whole bore, not with the radius.",
            _radius_in_reynolds,
        ),
        slips.Slip(
            "Read straight across",
            "That is the fully rough value. Follow the curve as it rises to the left.",
            lambda v: _rough_value(v.relative),
        ),
        slips.wrong_regime(lambda v: 64 / v.reynolds),
    ],
)
def read_the_chart(v: Values) -> float:
    v.reynolds = v.velocity * v.diameter / v.viscosity
    _set_friction(v, v.roughness)
    v.require(_rough_value(v.relative) < 0.94 * v.f)
    return v.f


@problem(
    "06-main-loss",
    level="drill",
    title="The loss in a main",
    statement=r"""
        A main of bore <<diameter>> and roughness <<roughness>> carries <<flow>> of
        water (kinematic viscosity <<viscosity>>) for <<length>>. Solve Colebrook-White
        by substitution, starting from $f = 0.025$.
    """,
    question="How much head is lost?",
    given={
        "flow": Range(35, 70, "L/s", step=1),
        "diameter": Choice([200, 225, 250], "mm"),
        "length": Range(500, 2500, "m", step=50),
        "roughness": Choice([0.05, 0.1, 0.15, 0.26], "mm"),
        "viscosity": COLD_WATER,
    },
    answer=Answer("Head loss", "m", between=(0.5, 80)),
    regime="turbulent",
    sensible={"velocity": (0.6, 2.4)},
    hint="Work out $k_s/3.7D$ once. Two passes will settle $f$ to three figures.",
    steps=[
        FLOW_STEP,
        r"The roughness term is $k_s/3.7D = <<relative / 3.7>>$.",
        r"""From 0.025, the passes give $f = <<passes[1]>>$, then $<<passes[2]>>$, and
        settle at $<<f>>$.""",
        r"By Darcy-Weisbach, $h_f = f\,(L/D)\,V^2/2g = <<answer: m>>$.",
    ],
    drawing=lambda v: _tapped_pipe("<<length>> of <<diameter>> bore", "$h_f$ = ?"),
    alt="The grade line falls by the unknown loss along <<length>> of level pipe.",
    checkpoints=CHECKS,
    slips=[
        slips.fanning(lambda v: v.redo(f=v.f / 4)),
        slips.Slip(
            "Friction factor multiplied by 4",
            "Colebrook-White gives Darcy's $f$ already. Only Fanning's needs the 4.",
            lambda v: v.redo(f=4 * v.f),
        ),
        slips.Slip(
            "Roughness left out",
            "That is the loss in a smooth pipe. Keep both terms in the logarithm.",
            lambda v: _loss(v, pl.friction_factor(v.reynolds)),
        ),
        slips.wrong_regime(lambda v: _loss(v, 64 / v.reynolds)),
    ],
)
def main_loss(v: Values) -> float:
    _set_flow(v)
    _set_friction(v, v.roughness)
    v.passes = pl.colebrook_iteration(v.reynolds, v.relative).history
    return _loss(v, v.f)


@main_loss.part(
    "The main has <<fall>> of head to spend. Is that enough, if $f$ may be 15 % out in either direction?",
    given={"spare": Choice([0.75, 0.93, 1.07, 1.3])},
    answer=Options(
        "The head is",
        {
            "Enough": "Try a loss 15 % greater than the one that you found.",
            "Doubtful": "The head available lies outside the range of likely losses.",
            "Too little": "Try a loss 15 % less than the one that you found.",
        },
    ),
    hint="Find the least and the greatest loss that are likely.",
    steps=[
        "The loss lies between <<0.85 * answer_a: m, 3>> and <<1.15 * answer_a: m, 3>>, and the main has <<fall>>."
    ],
)
def main_margin(v: Values) -> str:
    v.give("fall", v.spare * _loss(v, v.f), "m")
    if v.fall > 1.15 * v.answer_a:
        return "Enough"
    return "Doubtful" if v.fall > 0.85 * v.answer_a else "Too little"


@problem(
    "06-air-duct",
    level="practice",
    title="An air duct, by Haaland",
    statement=r"""
        A galvanised duct of bore <<diameter>>, length <<length>> and roughness
        <<roughness>> carries <<flow>> of air, of density <<density>> and kinematic
        viscosity <<viscosity>>. Find the drop in pressure, taking $1/\sqrt f$ from
        Haaland's formula:
        $$-1.8\log_{10}\left[\frac{6.9}{Re} +
        \left(\frac{k_s}{3.7D}\right)^{1.11}\right].$$
    """,
    given={
        "diameter": Choice([250, 315, 355], "mm"),
        "length": Range(20, 80, "m", step=2),
        "flow": Range(0.3, 0.6, "m³/s", step=0.01),
        "roughness": Fixed(0.15, "mm"),
        "density": Fixed(1.2, "kg/m³"),
        "viscosity": Fixed(1.5e-5, "m²/s"),
    },
    answer=Answer("Pressure drop", "Pa", between=(4, 700)),
    regime="turbulent",
    sensible={"velocity": (2.5, 13)},
    hint=r"""The friction laws hold for any Newtonian fluid. In pressure, Darcy-Weisbach
        is $\Delta p = f\,(L/D)\,\rho V^2/2$.""",
    steps=[
        FLOW_STEP,
        r"""With $k_s/D = <<roughness / diameter>>$, Haaland's formula gives
        $1/\sqrt f = <<f ** -0.5>>$, so $f = <<f>>$.""",
        r"""$\Delta p = f\,(L/D)\,\rho V^2/2 = <<answer: Pa>>$. This is so small a part
        of an atmosphere that the air's density does not change.""",
    ],
    checkpoints=FLOW_CHECKS | {"Friction factor f": "f"},
    slips=[
        slips.fanning(lambda v: v.redo(f=v.f / 4)),
        slips.Slip(
            "Water's density",
            r"""The loss is in metres of air,
            so $\Delta p = \rho g h_f$ takes air's $\rho$.""",
            lambda v: v.answer * 1000 / v.density,
        ),
    ],
)
def air_duct(v: Values) -> float:
    _set_flow(v)
    v.regime = pl.regime(v.reynolds, v.roughness / v.diameter)
    v.f = pl.friction_factor(v.reynolds, v.roughness / v.diameter, law="haaland")
    return v.density * pl.GRAVITY * _loss(v, v.f)


@problem(
    "06-warm-oil",
    level="practice",
    title="Does warming the oil help?",
    statement=r"""
        A steel line of bore <<diameter>>, length <<length>> and roughness <<roughness>>
        carries <<flow>> of oil. Cold, the oil has a kinematic viscosity of <<cold>>.
        Warming it would bring that down to <<viscosity>>. Find the head loss with warm
        oil as a multiple of the loss with cold oil. Use Colebrook-White wherever the
        flow is turbulent.
    """,
    given={
        "diameter": Choice([140, 150, 160], "mm"),
        "length": Range(1, 5, "km", step=0.5),
        "flow": Range(18, 22, "L/s", step=0.5),
        "cold": Range(105, 180, "mm²/s", step=5),
        "viscosity": Range(15, 33, "mm²/s", step=1),
        "roughness": Fixed(0.045, "mm"),
    },
    answer=Answer("Warm loss over cold loss", "", between=(0.35, 1.25), tolerance=0.03),
    regime=["laminar", "smooth"],
    hint="Find $Re$ for each oil. Everything in Darcy-Weisbach but $f$ then cancels.",
    steps=[
        r"""$V = <<velocity: m/s>>$. Cold, $Re = <<cold_reynolds>>$:
        the flow is laminar,
        and $f = 64/Re = <<cold_f>>$.""",
        r"""Warm, $Re = <<reynolds>>$: the flow is turbulent. With
        $k_s/D = <<roughness / diameter>>$, Colebrook-White gives $f = <<f>>$.""",
        r"""The losses are in the ratio of the friction factors, $<<answer>>$. Had the
        flow stayed laminar the ratio would have been $<<viscosity / cold>>$: turbulence
        takes back much of the gain.""",
    ],
    checkpoints={
        "Cold Re": "cold_reynolds",
        "Cold f": "cold_f",
        "Warm Re": "reynolds",
        "Warm f": "f",
    },
    slips=[
        slips.wrong_regime(lambda v: v.viscosity / v.cold),
        slips.Slip(
            "Fanning's laminar factor",
            "$16/Re$ is Fanning's factor. Beside Colebrook-White, use Darcy's $64/Re$.",
            lambda v: v.answer * 4,
        ),
    ],
)
def warm_oil(v: Values) -> float:
    _set_flow(v)
    v.cold_reynolds = v.velocity * v.diameter / v.cold
    both = [v.cold_reynolds, v.reynolds], v.roughness / v.diameter
    v.regime = pl.regime(*both)
    v.cold_f, v.f = pl.friction_factor(*both)
    return v.f / v.cold_f


@problem(
    "06-field-test",
    level="challenge",
    title="Roughness from a field test",
    statement=r"""
        Two gauges stand <<length>> apart on an old main of bore <<diameter>>. With
        <<flow>> flowing, the piezometric head falls by <<loss>> between them. The
        water's kinematic viscosity is <<viscosity>>.
    """,
    question="What is the main's equivalent sand roughness, by Colebrook-White?",
    given={
        "length": Range(400, 1200, "m", step=50),
        "diameter": Choice([150, 175, 200], "mm"),
        "flow": Range(12, 20, "L/s", step=0.5),
        "roughness": Range(0.25, 0.7, "mm", step=0.01),
        "viscosity": Fixed(1.3e-6, "m²/s"),
    },
    answer=Answer("Roughness", "mm", between=(0.22, 0.75), tolerance=0.05),
    regime="turbulent",
    hint="""The test gives $f$, so no iteration is needed: undo the logarithm. Keep four
        figures until the end.""",
    steps=[
        FLOW_STEP,
        r"Darcy-Weisbach gives $f = 2gDh_f/LV^2 = <<f>>$.",
        BACKWARDS,
    ],
    drawing=lambda v: _tapped_pipe("<<length>> of <<diameter>> bore", "<<loss>>"),
    alt="The grade line falls by <<loss>> between two taps <<length>> apart.",
    checkpoints=FLOW_CHECKS
    | {"Friction factor f": "f ± 1%", "Viscous term": "viscous"},
    slips=[
        slips.Slip(
            "Taken as fully rough",
            "At this $Re$ viscosity causes part of the loss. Subtract its term.",
            lambda v: 3.7 * v.diameter * v.both,
        ),
        slips.radius_for_diameter(lambda v: v.answer / 2),
    ],
)
def field_test(v: Values) -> float:
    _set_flow(v)
    f = pl.friction_factor(v.reynolds, v.roughness / v.diameter)
    v.give("loss", _loss(v, f), "m")
    return _roughness_losing(v, v.loss)


@field_test.part(
    "What will the same length lose at twice the flow?",
    answer=Answer("Head loss", "m", between=(1, 90)),
    hint="The roughness belongs to the wall, so it is unchanged. Find $f$ at the new $Re$.",
    steps=[
        r"At $Re = <<2 * reynolds>>$ and the same roughness, $f = <<faster>>$.",
        r"The velocity head is four times as great, so $h_f = 4 \times <<loss: m>> \times <<faster>>/<<f>> = <<answer: m>>$.",
    ],
    checkpoints={"New friction factor": "faster"},
    slips=[
        slips.Slip(
            "Loss taken as proportional to flow",
            "In turbulent flow the loss goes nearly as $Q^2$.",
            lambda v: 2 * v.loss,
        )
    ],
)
def doubled_flow(v: Values) -> float:
    v.faster = pl.friction_factor(2 * v.reynolds, min(v.answer_a / v.diameter, 0.05))
    return 4 * _loss(v, v.faster)


@problem(
    "06-years-of-service",
    level="design",
    title="How long will it serve?",
    statement=r"""
        An unlined iron main of bore <<diameter>> and length <<length>> must carry
        <<flow>> with a fall of <<fall>>. Its roughness is <<new>> when new, and older
        mains on the same water have roughened by <<growth>> every ten years. After how
        many years will it fail to carry the flow? Use Colebrook-White with a kinematic
        viscosity of <<viscosity>>, and neglect fittings and any narrowing of the bore.
    """,
    given={
        "diameter": Choice([250, 275, 300], "mm"),
        "length": Range(1500, 4000, "m", step=100),
        "flow": Range(50, 90, "L/s", step=2),
        "final": Range(1, 2, "mm", step=0.05),
        "new": Fixed(0.26, "mm"),
        "growth": Range(0.25, 0.75, "mm", step=0.05),
        "viscosity": COLD_WATER,
    },
    answer=Answer("Life", "years", between=(8, 75), tolerance=0.06),
    regime="turbulent",
    sensible={"velocity": (0.6, 2)},
    hint="Find the largest $f$ that the fall allows, then the roughness that gives it.",
    steps=[
        FLOW_STEP,
        r"Friction may use the whole fall, so $f$ may reach $2gDh_f/LV^2 = <<f>>$.",
        BACKWARDS,
        r"""The wall may roughen by <<found - new: mm>>. At <<growth / 10: mm>> a year,
        that takes <<answer: years, 3>>. Plan to clean or line the main before then.""",
    ],
    checkpoints=FLOW_CHECKS | {"Largest f": "f ± 1%", "Largest roughness": "found: mm"},
    slips=[
        slips.Slip(
            "Starting from a smooth wall",
            "The pipe has some roughness when new. Only the rest has to grow.",
            lambda v: v.answer * v.found / (v.found - v.new),
        ),
        slips.Slip(
            "Decades for years",
            "The growth is given for ten years, not for one.",
            lambda v: v.answer / 10,
        ),
    ],
)
def years_of_service(v: Values) -> float:
    _set_flow(v)
    v.give("fall", _loss(v, pl.friction_factor(v.reynolds, v.final / v.diameter)), "m")
    return to_si(10 * (_roughness_losing(v, v.fall) - v.new) / v.growth, "years")


@problem(
    "06-called-smooth",
    level="practice",
    title="Is it really smooth?",
    statement=r"""
        Water at <<celsius>> flows at <<velocity>> in <<size>> schedule 40 pipe of new,
        unlined steel. Take the bore, the roughness and the viscosity from the book's tables.
    """,
    question="Find the roughness Reynolds number $k_s^+$, using Colebrook-White for $f$.",
    given={
        "celsius": TABLE_CELSIUS,
        "velocity": Range(1, 4, "m/s", step=0.02),
        "size": nominal(2, 3, 4, 6, 8),
    },
    own_units=True,
    answer=Answer("Roughness Reynolds number", between=(1.3, 12), tolerance=0.04),
    regime="turbulent",
    hint=r"$k_s^+ = k_s u_*/\nu$, and the friction velocity is $u_* = V\sqrt{f/8}$.",
    steps=[
        r"The tables give $D = <<diameter: mm>>$, $k_s = <<roughness: m>>$ and $\nu = <<viscosity: m²/s>>$, so $Re = <<reynolds>>$.",
        FRICTION_STEP,
        r"$u_* = V\sqrt{f/8} = <<shear: m/s>>$, so $k_s^+ = k_s u_*/\nu = <<answer>>$.",
    ],
    checkpoints={
        "Reynolds number Re": "reynolds",
        "Friction factor f": "f",
        "Friction velocity": "shear: m/s",
    },
    teaches="Mean velocity for friction velocity",
    slips=[
        slips.Slip(
            "Mean velocity for friction velocity",
            "The bumps feel the flow at the wall, whose scale is $u_*$, not $V$.",
            lambda v: v.redo(shear=v.velocity),
        )
    ],
)
def called_smooth(v: Values) -> float:
    v.diameter, v.viscosity = bore_of(v.size), pl.water(v.celsius).kinematic_viscosity
    v.roughness = pl.material("steel, new unlined").roughness
    v.reynolds = v.velocity * v.diameter / v.viscosity
    _set_friction(v, v.roughness)
    v.shear = v.velocity * math.sqrt(v.f / 8)
    plus = v.roughness * v.shear / v.viscosity
    v.require(abs(plus - 5) > 0.3)
    return plus


@called_smooth.part(
    "What is the regime called, by the limits for sand?",
    answer=Options(
        "The regime",
        {
            "Smooth": "That name is for $k_s^+$ below 5.",
            "Transitional turbulent": "That name is for $k_s^+$ from 5 to 70.",
            "Rough": "That name is for $k_s^+$ above 70.",
        },
    ),
    hint="The limits are 5 and 70.",
    steps=[
        "Compare $k_s^+ = <<answer_a>>$ with 5 and 70. The name describes sand, and does not say that steel's roughness can be left out."
    ],
)
def regime_name(v: Values) -> str:
    if v.answer_a > 70:
        return "Rough"
    return "Smooth" if v.answer_a < 5 else "Transitional turbulent"


@called_smooth.part(
    "How many times as great is its $f$ as that of a perfectly smooth pipe at the same $Re$?",
    answer=Answer("Ratio of friction factors", between=(1.05, 1.45)),
    hint="Solve Colebrook-White again, with $k_s = 0$.",
    steps=[
        "With no roughness, $f = <<smooth_f>>$. The ratio is $<<f>>/<<smooth_f>> = <<answer>>$. Only uniform sand has a ratio of 1 up to $k_s^+ = 5$."
    ],
    checkpoints={"Smooth pipe's f": "smooth_f"},
    slips=[
        slips.Slip(
            "Roughness taken as hidden",
            "A commercial wall's tallest bumps add drag even below $k_s^+ = 5$.",
            lambda v: v.redo(smooth_f=v.f),
        )
    ],
)
def above_smooth(v: Values) -> float:
    v.smooth_f = pl.friction_factor(v.reynolds)
    return v.f / v.smooth_f


def pumped_line(v: Values) -> Drawing:
    d = Drawing(160)
    basin = d.tank((6, 15), 60, 48, 52, mark=0.6)
    tank = d.tank((284, 95), 70, 50, 134, mark=0.7)
    line = d.pipe([basin.right(30), (205, 30), (205, 108), tank.left(108)], bend=10)
    d.pump(line.at_x(110), "Pump", "above")
    d.valve(line.at_x(160))
    d.flow(line.at_y(80), "<<flow>>", "left")
    d.note(
        line.at_y(58).wall("right"), "<<length>> of <<size>>\nschedule 40", (230, 58)
    )
    d.dimension(basin.surface(0.15), tank.surface(0), "<<lift>>", x=15)
    return d


@problem(
    "06-cooling-line",
    level="practice",
    title="A pump for cooling water",
    statement=r"""
        A pump sends water at <<celsius>> through the line shown, which is of new, unlined
        steel. The size given is nominal. The entrance, valve, bends and exit have
        $\sum K_L = <<fittings>>$. Use the book's tables and Colebrook-White.
    """,
    question="What head must the pump add?",
    drawing=pumped_line,
    alt="A pump sends <<flow>> through <<length>> of <<size>> schedule 40 pipe, from a basin to a tank whose surface is <<lift>> higher.",
    given={
        "celsius": TABLE_CELSIUS,
        "size": nominal(1.5, 2),
        "flow": Range(3, 5, "L/s", step=0.1),
        "length": Range(100, 200, "m", step=10),
        "lift": Range(3, 8, "m", step=0.5),
        "fittings": Range(6, 10, step=1),
    },
    own_units=True,
    answer=Answer("Pump head", "m", between=(7, 80), tolerance=0.03),
    regime="turbulent",
    hint="A nominal size is only a name. Look up the bore, as well as the roughness and the viscosity.",
    steps=[
        r"The tables give $D = <<diameter: mm>>$, $k_s = <<roughness: m>>$ and $\nu = <<viscosity: m²/s>>$.",
        FLOW_STEP,
        FRICTION_STEP,
        r"""The losses are $\left(<<f>> \times \frac{<<#length>>}{<<#diameter: m>>} + <<fittings>>\right)
        \frac{<<#velocity>>^2}{2 \times <<#g>>} = <<loss: m>>$. Add the lift: $h_p = <<answer: m>>$.""",
    ],
    checkpoints={"Bore D": "diameter: mm ± 0.5%"} | CHECKS | {"Losses": "loss: m"},
    teaches="Nominal size for the bore",
    slips=[
        slips.Slip(
            "Nominal size for the bore",
            "The bore differs from the pipe's name, and the loss goes as $1/D^5$.",
            lambda v: v.redo(diameter=v.size),
        ),
        slips.fanning(lambda v: v.redo(f=v.f / 4)),
    ],
)
def cooling_line(v: Values) -> float:
    v.diameter, v.viscosity = bore_of(v.size), pl.water(v.celsius).kinematic_viscosity
    v.roughness = pl.material("steel, new unlined").roughness
    _set_flow(v)
    v.require(v.velocity < 3.1)
    _set_friction(v, v.roughness)
    v.loss = _loss(v, v.f) + v.fittings * v.velocity**2 / (2 * pl.GRAVITY)
    return v.lift + v.loss


@cooling_line.part(
    "The pump is <<efficiency>> efficient. What power must its motor give, if $f$ turns out to be 15 % greater than you calculated?",
    given={"efficiency": Range(55, 70, "%", step=1)},
    answer=Answer("Motor power", "kW", between=(0.3, 7), tolerance=0.03),
    hint="Only the pipe's friction grows. The lift and the fittings' losses do not.",
    steps=[
        r"Friction takes <<friction: m>>, and 15 % more adds <<extra: m>>. The pump's head becomes <<head: m>>.",
        r"With $\rho = <<density: kg/m³>>$, $P = \rho g Q h_p/\eta = <<answer: kW>>$.",
    ],
    checkpoints={"Extra head": "extra: m", "Pump head": "head: m"},
    slips=[
        slips.Slip(
            "Efficiency left out",
            "That is the power that the water receives. The motor must give more.",
            lambda v: v.redo(efficiency=1),
        )
    ],
)
def motor_power(v: Values) -> float:
    v.friction, v.density = _loss(v, v.f), pl.water(v.celsius).density
    v.extra = 0.15 * v.friction
    v.head = v.answer_a + v.extra
    return v.density * pl.GRAVITY * v.flow * v.head / v.efficiency


def scaled_section(v: Values) -> Drawing:
    d = Drawing(135)
    d.circle((150, 76), 54, fill=METAL)
    d.circle((150, 76), 48, fill=ORANGE, alpha=0.7, width=0.8)
    d.circle((150, 76), 48 - 150 * v.thickness / v.clean, fill=WATER, width=0.8)
    d.dimension((102, 76), (198, 76), "<<clean>> when new", "below", y=17)
    d.note((182, 108), "Scale <<thickness>> thick", (222, 120))
    return d


@problem(
    "06-scaled-pipe",
    level="practice",
    title="Scale in a hot-water pipe",
    statement=r"""
        A pipe <<length>> long carries <<flow>> of hot water, of kinematic viscosity
        <<viscosity>>. Its roughness was <<new>> when new. It is now lined with the scale
        shown, whose roughness is <<roughness>>. Use Colebrook-White.
    """,
    question="How much head does it lose now?",
    drawing=scaled_section,
    alt="A pipe whose bore was <<clean>> when new has an even layer of scale <<thickness>> thick.",
    given={
        "length": Range(30, 90, "m", step=5),
        "flow": Range(1.5, 3, "L/s", step=0.1),
        "viscosity": Fixed(4.7e-7, "m²/s"),
        "new": Fixed(0.045, "mm", us=Fixed(0.0018, "in")),
        "roughness": Choice(
            [0.2, 0.4, 0.6, 1], "mm", us=Choice([0.008, 0.016, 0.024, 0.04], "in")
        ),
        "clean": Fixed(52.5, "mm", us=Fixed(2.067, "in")),
        "thickness": Choice(
            [1.5, 2, 3, 4], "mm", us=Choice([0.06, 0.08, 0.12, 0.16], "in")
        ),
    },
    own_units=True,
    answer=Answer("Head loss", "m", between=(0.4, 25)),
    regime="turbulent",
    hint="The scale changes both the roughness and the bore.",
    steps=[
        "The scale lies on both sides, so the bore is now <<diameter: mm>>.",
        FLOW_STEP,
        FRICTION_STEP,
        LOSS_STEP,
    ],
    checkpoints={"Bore D": "diameter: mm ± 0.5%"} | CHECKS,
    teaches="Narrowing left out",
    slips=[
        slips.Slip(
            "Narrowing left out",
            "Scale also takes up room, and the loss goes as $1/D^5$.",
            lambda v: v.redo(diameter=v.clean),
        ),
        slips.Slip(
            "Thickness taken off once",
            "A diameter crosses the scale twice.",
            lambda v: v.redo(diameter=v.clean - v.thickness),
        ),
    ],
)
def scaled_pipe(v: Values) -> float:
    v.diameter = v.clean - 2 * v.thickness
    _set_flow(v)
    _set_friction(v, v.roughness)
    return _loss(v, v.f)


@scaled_pipe.part(
    "Which change, if it had come alone, would have raised the loss more?",
    answer=Options(
        "The greater cause",
        {
            "The narrower bore": "Work out the loss with each change alone. In this pipe the roughness has grown a great deal.",
            "The rougher wall": "Work out the loss with each change alone. The bore acts through a fifth power.",
        },
    ),
    hint="Find the loss twice more, with one change at a time.",
    steps=[
        "With the narrower bore alone, the loss is <<narrower: m>>. With the rougher wall alone, it is <<rougher: m>>."
    ],
    redraws_all=True,
)
def greater_cause(v: Values) -> str:
    v.narrower, v.rougher = pl.head_loss(
        flow=v.flow,
        length=v.length,
        diameter=[v.diameter, v.clean],
        roughness=[v.new, v.roughness],
        fluid=pl.Fluid(kinematic_viscosity=v.viscosity),
    )
    v.require(abs(v.narrower / v.rougher - 1) > 0.06)
    return "The narrower bore" if v.narrower > v.rougher else "The rougher wall"


def gravity_line(v: Values) -> Drawing:
    d = Drawing(135)
    canal = d.tank((6, 82), 56, 44, 116, mark=0.5)
    pond = d.tank((246, 10), 50, 40, 40, mark=0.5)
    line = d.pipe([canal.right(92), (76, 92), (205, 20), pond.left(20)], bend=10)
    d.valve(line.at_x(226))
    d.flow(line.at_x(150), "<<flow>>", "above")
    d.note(line.at_x(125).wall("below"), "<<length>>", (90, 40))
    d.dimension(canal.surface(1), pond.surface(1), "<<fall>>", x=304)
    return d


@problem(
    "06-size-for-old-age",
    level="design",
    title="A size that will last",
    statement=r"""
        The irrigation line shown must carry its flow for <<life>>. It will be of unlined
        schedule 40 steel, whose roughness is <<new>> when new and grows by <<growth>> every
        ten years. The water is at <<celsius>>. Neglect fittings and any narrowing of the
        bore, and use the book's tables and Colebrook-White.
    """,
    question="What will friction take in the last year, if the nominal size is <<size>>?",
    drawing=gravity_line,
    alt="A line <<length>> long carries <<flow>> from a canal to a pond whose surface is <<fall>> lower.",
    given={
        "life": Choice([30, 40, 50], "years"),
        "new": Fixed(0.045, "mm", us=Fixed(0.0018, "in")),
        "growth": Choice([0.2, 0.3, 0.4], "mm", us=Choice([0.008, 0.012, 0.016], "in")),
        "celsius": TABLE_CELSIUS,
        "size": nominal(8),
        "flow": Range(18, 56, "L/s", step=2),
        "length": Range(600, 1500, "m", step=50),
        "fall": Range(6, 30, "m", step=1),
    },
    own_units=True,
    answer=Answer("Head loss", "m", between=(1, 50)),
    regime="turbulent",
    hint="Find the roughness at the end of the line's life first.",
    steps=[
        r"In the last year $k_s = k_0 + \alpha t = <<roughness: mm>>$. The tables give $D = <<diameter: mm>>$ and $\nu = <<viscosity: m²/s>>$.",
        FLOW_STEP,
        FRICTION_STEP,
        LOSS_STEP,
    ],
    checkpoints={"Final roughness": "roughness: mm"} | CHECKS,
    teaches="The new pipe's roughness",
    slips=[
        slips.Slip(
            "The new pipe's roughness",
            "The line must still deliver when its wall is old.",
            lambda v: v.redo(roughness=v.new),
        )
    ],
)
def size_for_old_age(v: Values) -> float:
    v.diameter, v.viscosity = bore_of(v.size), pl.water(v.celsius).kinematic_viscosity
    v.roughness = v.new + v.growth * v.life / to_si(10, "years")
    _set_flow(v)
    _set_friction(v, v.roughness)
    return _loss(v, v.f)


@size_for_old_age.part(
    "The supplier also has <<smaller>> and <<larger>> pipe. Which of the three sizes is the least that will serve to the end? Add no further margin.",
    given={"smaller": nominal(6), "larger": nominal(10)},
    answer=Options(
        "The size",
        {
            "The smallest": "In the last year it would need more head than the fall gives.",
            "The middle one": "Compare the last year's loss with the fall, in this size and in the smallest.",
            "The largest": "It would serve, but so would a smaller pipe.",
        },
    ),
    hint="Compare your loss with the fall. That tells you which size to try next.",
    steps=[
        "From the smallest pipe to the largest, the last year's losses are <<losses[0]: m, 3>>, <<losses[1]: m, 3>> and <<losses[2]: m, 3>>. The fall is <<fall>>."
    ],
    redraws_all=True,
)
def lasting_size(v: Values) -> str:
    bores = [bore_of(v.smaller), v.diameter, bore_of(v.larger)]
    v.losses = pl.head_loss(
        flow=v.flow,
        length=v.length,
        diameter=bores,
        roughness=v.roughness,
        fluid=pl.water(v.celsius),
    )
    v.require(v.losses[2] < v.fall and min(abs(v.losses / v.fall - 1)) > 0.05)
    return ("The smallest", "The middle one", "The largest")[sum(v.losses[:2] > v.fall)]
