"""Chapter 23: ducts, loops and gas lines."""

import math

import pipelib as pl
from pipelib.book import METAL, PAPER, RED, Drawing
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

_AIR = Fixed(1.2, "kg/m³")
_ATMOSPHERE = Fixed(101, "kPa", us=Fixed(14.7, "psi"))


def _area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def _gauge_slip(answer: slips.Mistake) -> slips.Slip:
    return slips.Slip(
        "Gauge for absolute pressure",
        "A gas's density goes as its absolute pressure. Add the atmosphere's "
        "pressure to each gauge pressure first.",
        answer,
    )


@problem(
    "23-hot-duct",
    level="drill",
    title="Hot air in a duct",
    statement=r"""
        A dryer in the hills exhausts <<flow>> of air at <<celsius>> and an absolute
        pressure of <<pressure>>. The round duct has a bore of <<diameter>>, a length
        of <<length>>, $f = 0.019$ and $\sum K_L = <<fittings>>$.
    """,
    question="Find the air's density.",
    given={
        "flow": Range(0.6, 1.2, "m³/s", step=0.05, us="cfm"),
        "celsius": Range(60, 140, "°C", step=5),
        "pressure": Range(80, 95, "kPa", step=1),
        "diameter": Choice([315, 355], "mm", us=Choice([12, 14], "in")),
        "length": Range(15, 50, "m", step=5),
        "fittings": Range(1.5, 4, step=0.5),
    },
    own_units=False,
    answer=Answer("Density", "kg/m³", between=(0.6, 1.05)),
    regime=None,
    hint="Use the ideal gas law, with the absolute temperature.",
    steps=[
        r"""The absolute temperature is $T = <<kelvin>>$ K, so
        $\rho = p/RT = <<#pressure>>/(287 \times <<kelvin>>) = <<answer: kg/m³>>$."""
    ],
    teaches="Room air assumed",
    slips=[
        slips.Slip(
            "Room air assumed",
            "That is air at room temperature and sea level. This air is thinner.",
            lambda v: 1.2,
        ),
        slips.Slip(
            "Celsius for kelvin",
            "The gas law needs the absolute temperature.",
            lambda v: v.redo(kelvin=v.celsius),
        ),
    ],
)
def hot_duct(v: Values) -> float:
    v.kelvin = v.celsius + 273.15
    return v.pressure / (287 * v.kelvin)


@hot_duct.part(
    "Find the loss of total pressure.",
    answer=Answer("Pressure loss", "Pa", between=(20, 900), us="inH2O"),
    checkpoints={"Velocity V": "velocity: m/s", "Velocity pressure": "dynamic: Pa"},
    hint="Multiply the velocity pressure by the sum of the coefficients.",
    steps=[
        r"$V = <<velocity: m/s>>$, so $\rho V^2/2 = <<dynamic: Pa>>$.",
        r"""$\Delta p = (0.019 \times <<#length>>/<<#diameter>> + <<fittings>>) \times
        <<#dynamic>> = <<answer: Pa>>$.""",
    ],
    slips=[slips.fittings_left_out(lambda v: v.redo(fittings=0))],
)
def hot_duct_loss(v: Values) -> float:
    v.velocity = v.flow / _area(v.diameter)
    v.dynamic = v.answer_a * v.velocity**2 / 2
    return (0.019 * v.length / v.diameter + v.fittings) * v.dynamic


def _fan_test(v: Values) -> Drawing:
    d = Drawing(125)
    inlet = d.pipe([(8, 48), (130, 48), (165, 48)], [36, 36, 20], fill=PAPER)
    outlet = d.pipe([(165, 48), (352, 48)], 22, fill=PAPER)
    d.pump(outlet.at_x(180))
    d.gauge(inlet.at_x(75), "<<suction>>\nbelow the room", reading=0.25)
    d.gauge(outlet.at_x(280), "<<delivery>>\nabove the room", reading=0.7)
    d.flow(inlet.at_x(75))
    d.text((75, 28), "Bore <<wide>>", "below")
    d.text((280, 35), "Bore <<narrow>>", "below")
    return d


@problem(
    "23-fan-test",
    level="drill",
    title="Testing a fan",
    statement="""
        A fan moves <<flow>> of air of density <<density>>. The gauges shown read the
        static pressures in the round ducts just before it and just after it.
    """,
    drawing=_fan_test,
    alt="""The inlet duct has a bore of <<wide>>, and is <<suction>> below the room's
        pressure. The outlet duct has a bore of <<narrow>>, and is <<delivery>> above it.""",
    question="Find the fan total pressure.",
    given={
        "flow": Range(1.2, 1.8, "m³/s", step=0.05, us="cfm"),
        "density": _AIR,
        "wide": Choice([500, 560], "mm", us=Choice([20, 22], "in")),
        "narrow": Choice([315, 355], "mm", us=Choice([12, 14], "in")),
        "suction": Range(100, 250, "Pa", step=10, us="inH2O"),
        "delivery": Range(150, 400, "Pa", step=10, us="inH2O"),
    },
    own_units=True,
    answer=Answer("Fan total pressure", "Pa", between=(280, 1100), us="inH2O"),
    regime=None,
    checkpoints={
        "Velocity pressure at the inlet": "before: Pa | inH2O",
        "Velocity pressure at the outlet": "after: Pa | inH2O",
    },
    hint="Find the total pressure on each side. The inlet's static pressure is negative.",
    steps=[
        r"""The velocities are $<<slow: m/s>>$ and $<<fast: m/s>>$, so the velocity
        pressures are $<<before: Pa | inH2O>>$ and $<<after: Pa | inH2O>>$.""",
        r"""The total pressure rises from $<<before - suction: Pa | inH2O>>$ to
        $<<after + delivery: Pa | inH2O>>$, that is by $<<answer: Pa | inH2O>>$.""",
    ],
    teaches="Velocity pressures left out",
    slips=[
        slips.Slip(
            "Velocity pressures left out",
            "That is the rise in static pressure. The fan also speeds the air up.",
            lambda v: v.redo(before=0, after=0),
        ),
        slips.Slip(
            "The suction's sign",
            "The inlet is below the room's pressure, so its reading adds to the rise.",
            lambda v: v.redo(suction=-v.suction),
        ),
    ],
)
def fan_test(v: Values) -> float:
    v.slow, v.fast = v.flow / _area(v.wide), v.flow / _area(v.narrow)
    v.before, v.after = (v.density * speed**2 / 2 for speed in (v.slow, v.fast))
    gain = v.density * (v.fast**2 - v.slow**2) / 2
    v.require(abs(gain / abs(2 * v.suction) - 1) > 0.1)  # or the two slips agree
    return v.delivery + v.after + v.suction - v.before


@fan_test.part(
    "The shaft takes <<power>>. Find the fan's efficiency.",
    given={"true_efficiency": Range(52, 78, "%", step=1)},
    answer=Answer("Efficiency", "%", between=(45, 85)),
    hint="The air gains the flow times the rise in total pressure.",
    steps=[
        r"""The air gains $Q\,\Delta p_\text{fan} = <<flow * answer_a: W>>$ of the
        shaft's $<<power: W>>$, which is $<<answer: %>>$."""
    ],
    slips=[
        slips.Slip(
            "Static pressures used",
            "The air's gain in speed is part of the power that it receives.",
            lambda v: v.flow * (v.delivery + v.suction) / v.power,
        )
    ],
)
def fan_efficiency(v: Values) -> float:
    rise = v.delivery + v.after + v.suction - v.before
    v.give("power", v.flow * rise / v.true_efficiency, "kW", digits=3)
    return v.flow * v.answer_a / v.power


def _duct_run(v: Values) -> Drawing:
    d = Drawing(110)
    duct = d.pipe([(30, 55), (325, 55)], 18, fill=PAPER)
    d.coil(duct.at_x(70), "Filter: <<filter>>\nat <<rated>>")
    d.pump(duct.at_x(150), "Fan", "above")
    d.text((250, 66), "<<length>> of duct,\n<<width>> by <<height>>", "above")
    for x in 6, 330:
        d.arrow((x, 55), (x + 20, 55))
    return d


@problem(
    "23-dirty-filter",
    level="practice",
    title="A fan, a duct and a dirty filter",
    statement=r"""
        A fan blows air of density <<density>> from outdoors into a workshop, through
        the rectangular duct shown. The fan total pressure is $\Delta p_0 - cQ^2$, and is
        <<shutoff>> at no flow and <<rise>> at <<rated>>. The duct has $f = 0.02$. The
        inlet and bends have $\sum K_L = <<fittings>>$, and the far end is simply open.
        The filter's loss goes as $Q^2$.
    """,
    drawing=_duct_run,
    alt="""A filter that loses <<filter>> at <<rated>>, a fan, and <<length>> of duct,
        <<width>> by <<height>>.""",
    question="Find the flow.",
    given={
        "density": _AIR,
        "shutoff": Range(400, 520, "Pa", step=20, us="inH2O"),
        "rise": Range(260, 340, "Pa", step=20, us="inH2O"),
        "rated": Range(0.8, 1.2, "m³/s", step=0.1, us="cfm"),
        "filter": Range(50, 90, "Pa", step=10, us="inH2O"),
        "length": Range(10, 25, "m", step=1),
        "width": Choice([350, 400, 450], "mm", us=Choice([14, 16, 18], "in")),
        "height": Choice([200, 250], "mm", us=Choice([8, 10], "in")),
        "fittings": Range(0.8, 1.6, step=0.2),
    },
    own_units=True,
    answer=Answer("Flow", "m³/s", between=(0.55, 1.5), us="cfm"),
    regime=None,
    checkpoints={
        "Hydraulic diameter": "size: m",
        "Velocity pressure at the fan's stated flow": "dynamic: Pa | inH2O",
        "Whole loss at that flow": "needed: Pa | inH2O",
    },
    hint="Find the whole loss at the stated flow, with the exit. It scales as $Q^2$.",
    steps=[
        r"""The duct has $D_h = <<size: m>>$. At <<rated>>, $V = <<velocity: m/s>>$ and
        $\rho V^2/2 = <<dynamic: Pa | inH2O>>$.""",
        r"""With 1 for the exit, $fL/D_h + \sum K_L = <<total>>$. Adding the filter, the
        system needs $<<needed: Pa | inH2O>>$ at that flow.""",
        r"""Let the true flow be $x$ times that. The fan has then lost
        $<<shutoff - rise: Pa | inH2O>> \times x^2$ of its $\Delta p_0$, so
        $x^2 = <<#shutoff: Pa | inH2O>>/(<<#shutoff - rise: Pa | inH2O>> +
        <<#needed: Pa | inH2O>>)$ and $Q = <<answer: m³/s | cfm>>$.""",
    ],
    teaches="Exit left out",
    slips=[
        slips.Slip(
            "Exit left out",
            "The jet carries its velocity pressure into the room, where it is lost.",
            lambda v: v.redo(exit=0),
        )
    ],
)
def dirty_filter(v: Values) -> float:
    v.size, v.exit = 2 * v.width * v.height / (v.width + v.height), 1
    v.velocity = v.rated / (v.width * v.height)
    v.require(9.5 < v.velocity < 13)
    v.dynamic = v.density * v.velocity**2 / 2
    v.total = 0.02 * v.length / v.size + v.fittings + v.exit
    v.needed = v.filter + v.total * v.dynamic
    return v.rated * math.sqrt(v.shutoff / (v.shutoff - v.rise + v.needed))


@dirty_filter.part(
    """Dirt multiplies the filter's loss at any flow by <<dirt>>. By what percentage
    must the fan's speed rise, to keep the flow that you found?""",
    given={"dirt": Range(2.5, 4, step=0.5)},
    answer=Answer("Rise in speed", "%", between=(3, 40), tolerance=0.04),
    checkpoints={"Extra loss in the filter": "extra: Pa | inH2O"},
    hint=r"At $s$ times the speed, the fan gives $s^2 \Delta p_0 - cQ^2$.",
    steps=[
        r"At that flow the dirty filter loses an extra $<<extra: Pa | inH2O>>$.",
        r"""Nothing else has changed, so $s^2 \Delta p_0$ must exceed $\Delta p_0$ by
        that much. Then $s = <<1 + answer>>$, a rise of $<<answer: %>>$.""",
    ],
    slips=[
        slips.Slip(
            "Pressure in proportion to speed",
            "The fan's pressure at no flow goes as the square of its speed.",
            lambda v: v.extra / v.shutoff,
        )
    ],
)
def faster_fan(v: Values) -> float:
    v.extra = (v.dirt - 1) * v.filter * (v.answer_a / v.rated) ** 2
    return math.sqrt(1 + v.extra / v.shutoff) - 1


@problem(
    "23-kiln-fan",
    level="practice",
    title="A fan for hot air",
    statement="""
        A kiln's fan is tried on its ducts with cold air of density <<cold>>. It moves
        <<flow>> and takes <<power>>. In service the air will be hot, with a density
        of <<hot>>, and the fan will be speeded up to move <<wanted>>. All the losses
        go as the density times the square of the flow.
    """,
    question="Find the shaft power in service.",
    given={
        "cold": _AIR,
        "hot": Range(0.65, 0.9, "kg/m³", step=0.01),
        "flow": Range(4, 5, "m³/s", step=0.1, us="cfm"),
        "wanted": Range(5.2, 6.4, "m³/s", step=0.1, us="cfm"),
        "power": Range(3, 5, "kW", step=0.1),
    },
    own_units=True,
    answer=Answer("Shaft power", "kW", between=(2, 16)),
    regime=None,
    checkpoints={"Ratio of speeds s": "ratio"},
    hint="There is no lift, so the fan laws give the new operating point.",
    steps=[
        r"The flow goes as the speed, whatever the density, so $s = <<ratio>>$.",
        r"""Power goes as $\rho s^3$, so it is $<<power: kW>> \times <<hot / cold>>
        \times <<ratio>>^3 = <<answer: kW>>$.""",
    ],
    teaches="Density left out",
    slips=[
        slips.Slip(
            "Density left out",
            "A fan's pressure, and so its power, is in proportion to the density.",
            lambda v: v.redo(hot=v.cold),
        ),
        slips.Slip(
            "Square for cube",
            "The pressure goes as the square of the speed, but the flow rises too.",
            lambda v: v.answer / v.ratio,
        ),
    ],
)
def kiln_fan(v: Values) -> float:
    v.ratio = v.wanted / v.flow
    v.require(1.15 < v.ratio < 1.45)
    return v.power * v.hot / v.cold * v.ratio**3


@kiln_fan.part(
    """The fan also runs at its new speed while the kiln warms up from cold. Which is
    the smallest of these motors that will do: A, <<small>>; B, <<medium>>; or C,
    <<large>>?""",
    given={
        "small": Fixed(7.5, "kW", us=Fixed(10, "hp")),
        "medium": Fixed(11, "kW", us=Fixed(15, "hp")),
        "large": Fixed(18.5, "kW", us=Fixed(25, "hp")),
    },
    answer=Options(
        "The motor",
        dict.fromkeys(
            ["Motor A", "Motor B", "Motor C"],
            "Find the power at the new speed in cold air, and take the next size up.",
        ),
    ),
    redraws_all=True,
    hint="When does the fan take the most power?",
    steps=[
        r"""Cold air is denser, so at the start the fan takes
        $<<answer_a: kW>> \times <<cold / hot>> = <<starting: kW>>$."""
    ],
)
def kiln_motor(v: Values) -> str:
    v.starting = v.answer_a * v.cold / v.hot
    v.require(all(abs(v.starting / size - 1) > 0.05 for size in (v.small, v.medium)))
    return f"Motor {'ABC'[(v.starting > v.small) + (v.starting > v.medium)]}"


def _trunk(v: Values) -> Drawing:
    d = Drawing(125)
    corners = [(8, 85), (150, 85), (165, 85), (310, 85), (310, 42)]
    trunk = d.pipe(corners, [20, 20, 13, 13, 13], fill=PAPER)
    d.pipe([trunk.at_x(130).wall("below"), (130, 42)], 13, fill=PAPER)
    d.pump(trunk.at_x(30))
    d.line([(125, 52), (135, 60)], colour=RED, width=2)
    d.text((120, 56), "Damper", "left", colour=RED)
    d.arrow((130, 40), (130, 22), "<<first>>", "tip")
    d.arrow((310, 40), (310, 22), "<<second>>", "tip")
    d.text((90, 97), "A", "above")
    d.text((235, 94), "B: <<length>>", "above")
    return d


def _equal_friction(v: Values, flow: float) -> tuple[float, float]:
    """The bore that has the friction rate, and its f."""
    air = pl.Fluid(kinematic_viscosity=v.nu)
    head = v.drop / (v.density * pl.GRAVITY)
    bore = pl.required_diameter(
        flow=flow, length=v.per, available_head=head, roughness=v.roughness, fluid=air
    )
    return bore, v.drop / v.per * math.pi**2 * bore**5 / (8 * v.density * flow**2)


@problem(
    "23-equal-friction",
    level="design",
    title="Sizing by equal friction",
    statement=r"""
        A fan supplies two rooms through the round ducts shown. Size them to lose
        <<drop>> in each <<per>>, by Colebrook-White, and do not round the bores. The
        air has a density of <<density>> and $\nu$ = <<nu>>. The roughness is
        <<roughness>>.
    """,
    drawing=_trunk,
    alt="""Duct A leads from the fan to an outlet with a damper, which takes <<first>>.
        Duct B, <<length>> long, goes on to an outlet that takes <<second>>.""",
    question="Find the bore of duct A.",
    given={
        "first": Range(0.4, 1.2, "m³/s", step=0.05, us="cfm"),
        "second": Range(0.2, 0.6, "m³/s", step=0.05, us="cfm"),
        "length": Range(15, 45, "m", step=1),
        "drop": Range(
            7, 12, "Pa", step=1, us=Range(0.08, 0.14, "inH2O", step=0.01, us="inH2O")
        ),
        "per": Fixed(10, "m", us=Fixed(100, "ft")),
        "density": _AIR,
        "nu": Fixed(1.5e-5, "m²/s"),
        "roughness": Fixed(0.09, "mm", us=Fixed(0.0003, "ft")),
    },
    own_units=True,
    answer=Answer("Bore of A", "mm", between=(300, 650)),
    regime=None,
    checkpoints={"Flow in A": "both: m³/s | cfm", "Friction factor f": "f ± 4%"},
    hint="Duct A carries the air for both rooms. Start with $f = 0.02$, and correct it.",
    steps=[
        r"Duct A carries $Q = <<both: m³/s>>$.",
        r"""Guess $f = 0.02$ in $D = (8 f \rho Q^2 L/\pi^2 \Delta p)^{1/5}$, which gives
        $<<answer * (0.02 / f) ** 0.2: m>>$.""",
        r"Colebrook-White settles at $f = <<f>>$, and then $D = <<answer: mm>>$.",
    ],
    teaches="Flows not added",
    slips=[
        slips.Slip(
            "Flows not added",
            "Duct A carries the second room's air as well as the first's.",
            lambda v: v.redo(both=v.first),
        )
    ],
)
def equal_friction(v: Values) -> float:
    v.require(0.3 < v.second / v.first < 0.8)
    v.both = v.first + v.second
    bore, v.f = _equal_friction(v, v.both)
    return bore


@equal_friction.part(
    "Find the bore of duct B.",
    answer=Answer("Bore of B", "mm", between=(200, 450)),
    hint="Keep the friction rate, not the velocity.",
    steps=[r"With $Q = <<second: m³/s>>$, $f = <<f_b>>$ and $D = <<answer: mm>>$."],
    slips=[
        slips.Slip(
            "Velocity kept the same",
            "At the same velocity a smaller duct has a higher friction rate.",
            lambda v: v.answer_a * math.sqrt(v.second / v.both),
        )
    ],
)
def second_duct(v: Values) -> float:
    bore, v.f_b = _equal_friction(v, v.second)
    return bore


@equal_friction.part(
    r"""Duct B's bends have $\sum K_L = <<bends>>$. The two outlets lose the same, and
    the tee's losses are negligible. What pressure must the damper destroy?""",
    given={"bends": Range(0.6, 1.5, step=0.1)},
    answer=Answer("Damper's loss", "Pa", between=(12, 110), us="inH2O", tolerance=0.04),
    checkpoints={"Velocity pressure in B": "dynamic: Pa | inH2O ± 6%"},
    hint="From the tee, both routes must lose the same.",
    steps=[
        r"""B's wall loses $<<drop * length / per: Pa | inH2O>>$. Its velocity pressure
        is $<<dynamic: Pa | inH2O>>$, so its bends lose
        $<<bends * dynamic: Pa | inH2O>>$.""",
        r"The damper must match their sum, $<<answer: Pa | inH2O>>$.",
    ],
    slips=[slips.fittings_left_out(lambda v: v.redo(bends=0))],
)
def damper(v: Values) -> float:
    v.dynamic = v.density * (v.second / _area(v.answer_b)) ** 2 / 2
    return v.drop * v.length / v.per + v.bends * v.dynamic


def _tower(v: Values) -> Drawing:
    d = Drawing(170)
    corners = [(150, 26), (240, 26), (240, 135), (30, 135), (30, 26), (150, 26)]
    ring = d.pipe(corners, 6, bend=8)
    d.vessel(ring.at(0.88), "Vessel")
    d.pump(ring.at_x(175))
    d.coil((135, 135), "Coils lose <<coils>>", "above")
    d.text((150, 100), "<<length>> of\n<<diameter>> bore")
    d.dimension((246, 26), (246, 135), "<<height>>", "right", x=275)
    return d


@problem(
    "23-tower-loop",
    level="practice",
    title="A loop in a tall building",
    statement=r"""
        The closed loop shown circulates <<flow>> of a glycol mixture, of density
        <<density>> and $\nu$ = <<nu>>. The pipe is smooth, and its fittings have
        $\sum K_L = <<fittings>>$. The coils' loss is for this flow and this mixture.
    """,
    drawing=_tower,
    alt="""A ring of <<length>> of pipe of <<diameter>> bore. The pump and the vessel
        are at the bottom. Coils at the top, <<height>> higher, lose <<coils>>.""",
    question="Find the pressure rise that the pump must give.",
    given={
        "flow": Range(3, 6, "L/s", step=0.2),
        "diameter": Choice([63, 75], "mm", us=Choice([2.5, 3], "in")),
        "length": Range(140, 260, "m", step=10),
        "height": Range(25, 55, "m", step=1),
        "coils": Range(30, 70, "kPa", step=5),
        "fittings": Range(8, 20, step=1),
        "celsius": Range(0, 10, "°C", step=2),
    },
    own_units=True,
    answer=Answer("Pump's pressure rise", "kPa", between=(40, 300)),
    regime="turbulent",
    checkpoints={
        "Velocity V": "velocity: m/s",
        "Reynolds number Re": "reynolds ± 3%",
        "Friction factor f": "f ± 3%",
        "Loss in the pipe and fittings": "loss: kPa ± 3%",
    },
    hint="Write the energy equation once round the loop. What cancels?",
    steps=[
        r"$V = <<velocity: m/s>>$, so $Re = <<reynolds>>$ and $f = <<f>>$.",
        r"""The pipe and fittings lose $(fL/D + \sum K_L)\,\rho V^2/2 = <<loss: kPa>>$.""",
        r"The height cancels round the loop, so with the coils, $<<answer: kPa>>$.",
    ],
    teaches="Height taken as a lift",
    slips=[
        slips.Slip(
            "Height taken as a lift",
            "In a full loop the falling column balances the rising one.",
            lambda v: v.answer + v.density * pl.GRAVITY * v.height,
        ),
        slips.Slip(
            "Coils left out",
            "The pump must cover every loss round the loop.",
            lambda v: v.loss,
        ),
    ],
)
def tower_loop(v: Values) -> float:
    glycol = pl.liquid("propylene glycol", v.celsius, fraction=0.3)
    v.give("density", glycol.density, "kg/m³", digits=3)
    v.give("nu", glycol.kinematic_viscosity, "m²/s", digits=3)
    v.velocity = v.flow / _area(v.diameter)
    v.reynolds = v.velocity * v.diameter / v.nu
    v.regime, v.f = pl.regime(v.reynolds, 0), pl.friction_factor(v.reynolds)
    total = v.f * v.length / v.diameter + v.fittings
    v.loss = total * v.density * v.velocity**2 / 2
    return v.loss + v.coils


@tower_loop.part(
    """With the pump off, the gauge pressure at the top must be <<margin>>. Find the
    gauge pressure just after the pump when it runs.""",
    given={"margin": Range(40, 80, "kPa", step=10)},
    answer=Answer("Gauge pressure", "kPa", between=(300, 950)),
    checkpoints={"The vessel's gauge pressure": "fill: kPa"},
    hint="The vessel holds the pressure just before the pump, running or not.",
    steps=[
        r"The vessel needs $<<margin: kPa>> + \rho g z = <<fill: kPa>>$.",
        r"The pump adds its rise to that, which gives $<<answer: kPa>>$.",
    ],
    slips=[
        slips.Slip(
            "Pump's rise left out",
            "That is the vessel's pressure, which holds just before the pump.",
            lambda v: v.fill,
        ),
        slips.Slip(
            "Height left out",
            "The height cancels for the flow, but not for the pressure at the bottom.",
            lambda v: v.margin + v.answer_a,
        ),
    ],
)
def tower_pressure(v: Values) -> float:
    v.fill = v.margin + v.density * pl.GRAVITY * v.height
    return v.fill + v.answer_a


@problem(
    "23-cold-start",
    level="practice",
    title="Glycol on a winter morning",
    statement=r"""
        A solar heater's loop has <<length>> of smooth tube of bore <<diameter>>, and
        carries <<flow>> of a glycol mixture. Neglect the fittings. When warm, the
        mixture has a density of <<density>> and $\nu$ = <<warm>>. On a winter morning
        its density is nearly the same, but $\nu$ = <<cold>>.
    """,
    question="Find the pressure lost on the winter morning.",
    given={
        "flow": Range(6, 10, "L/min", step=0.5),
        "diameter": Choice([16, 20], "mm", us=Choice([0.625, 0.75], "in")),
        "length": Range(20, 60, "m", step=2),
        "chill": Range(-18, -10, "°C", step=1),
        "density": Fixed(1030, "kg/m³"),
        "warm": Fixed(1.3e-6, "m²/s"),
    },
    own_units=True,
    answer=Answer("Pressure lost", "kPa", between=(8, 260)),
    regime="laminar",
    checkpoints={
        "Velocity V": "velocity: m/s",
        "Reynolds number Re": "reynolds",
        "Friction factor f": "f",
    },
    hint="Find the Reynolds number before you choose a friction law.",
    steps=[
        r"$V = <<velocity: m/s>>$ and $Re = <<reynolds>>$, so the flow is laminar.",
        r"Then $f = 64/Re = <<f>>$, and $\Delta p = f (L/D)\,\rho V^2/2 = <<answer: kPa>>$.",
    ],
    teaches="The wrong regime",
    slips=[slips.wrong_regime(lambda v: v.redo(f=0.316 / v.reynolds**0.25))],
)
def cold_start(v: Values) -> float:
    glycol = pl.liquid("propylene glycol", v.chill, fraction=0.4)
    v.give("cold", glycol.kinematic_viscosity, "m²/s", digits=2)
    v.velocity = v.flow / _area(v.diameter)
    v.reynolds = v.velocity * v.diameter / v.cold
    v.regime, v.f = pl.regime(v.reynolds, 0), 64 / v.reynolds
    return v.f * v.length / v.diameter * v.density * v.velocity**2 / 2


@cold_start.part(
    "How many times the warm loop's loss is that, at the same flow?",
    answer=Answer("Ratio of losses", "", between=(2, 14), tolerance=0.04),
    checkpoints={"Warm Reynolds number": "fast", "Warm friction factor": "f_warm ± 4%"},
    hint="The warm flow is in another regime.",
    steps=[
        r"Warm, $Re = <<fast>>$, so the flow is turbulent and $f = <<f_warm>>$.",
        r"It loses $<<answer_a / answer: kPa>>$, and the ratio is $<<answer>>$.",
    ],
    slips=[
        slips.Slip(
            "Loss in proportion to viscosity",
            "That holds only if both flows are laminar.",
            lambda v: v.cold / v.warm,
        )
    ],
)
def warm_loop(v: Values) -> float:
    v.fast = v.velocity * v.diameter / v.warm
    v.f_warm = pl.friction_factor(v.fast)
    warm = v.f_warm * v.length / v.diameter * v.density * v.velocity**2 / 2
    return v.answer_a / warm


def _branches(v: Values) -> Drawing:
    d = Drawing(160)
    corners = [(80, 18), (22, 18), (22, 118), (338, 118), (338, 18), (80, 18)]
    d.pump(d.pipe(corners, 6, bend=8).at_y(68))
    near = d.pipe([(180, 115), (180, 21)], 6)
    d.coil((90, 118), "Boiler and main:\n<<main>>", "above")
    d.coil((180, 80), "Near: <<near>>\nat <<near_flow>>", "left")
    d.coil((338, 80), "Far: <<far>>\nat <<far_flow>>", "left")
    d.valve(near.at_y(40), "Valve", "left")
    return d


@problem(
    "23-balancing",
    level="design",
    title="Balancing two heaters",
    statement=r"""
        A loop of water feeds two heaters in parallel. The drawing gives each branch's
        design flow, and what each part loses when both have their design flows. Losses
        go as $Q^2$, and the open valve loses nothing. Take the water's density as
        that for which $K_v$ is defined.
    """,
    drawing=_branches,
    alt="""The near branch, which has the valve, loses <<near>> at <<near_flow>>. The far
        one loses <<far>> at <<far_flow>>. The boiler and main lose <<main>>.""",
    question="""The valve is left open, and the pump is set to give the right total
        flow. What flow does the far heater get?""",
    given={
        "near": Range(8, 18, "kPa", step=1),
        "far": Range(35, 60, "kPa", step=1),
        "main": Range(20, 45, "kPa", step=1),
        "near_flow": Range(0.5, 1.0, "L/s", step=0.05),
        "far_flow": Range(0.5, 1.2, "L/s", step=0.05),
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(0.2, 1.1)),
    regime=None,
    checkpoints={"Near flow over far flow": "ratio"},
    hint=r"Both branches have the same drop, and in each $Q \propto \sqrt{\Delta p}$.",
    steps=[
        r"""At the far branch's drop of <<far>>, the near one would carry
        $<<near_flow: L/s>> \times \sqrt{<<far / near>>} = <<ratio * far_flow: L/s>>$.
        So it always takes $<<ratio>>$ times the far branch's flow.""",
        r"""Of the total $<<near_flow + far_flow: L/s>>$, the far branch gets one part
        in $<<1 + ratio>>$, or $<<answer: L/s>>$.""",
    ],
    teaches="Design flow assumed",
    slips=[
        slips.Slip(
            "Design flow assumed",
            "Parallel branches must lose the same, and at their design flows these do not.",
            lambda v: v.far_flow,
        ),
        slips.Slip(
            "Square root left out",
            "The flow goes as the square root of the drop.",
            lambda v: v.redo(ratio=v.near_flow / v.far_flow * v.far / v.near),
        ),
    ],
)
def balancing(v: Values) -> float:
    v.ratio = v.near_flow / v.far_flow * math.sqrt(v.far / v.near)
    return (v.near_flow + v.far_flow) / (1 + v.ratio)


@balancing.part(
    "Find the valve's $K_v$ that gives both heaters their design flows.",
    answer=Answer("Kv", "m³/h", between=(2, 10), us="m³/h"),
    checkpoints={"The valve's loss": "spare: kPa"},
    hint="The valve makes the near branch lose as much as the far one.",
    steps=[
        r"""The valve must lose $<<spare: kPa>>$, which is $<<spare: bar | bar>>$, at
        $<<near_flow: m³/h | m³/h>>$.""",
        r"So $K_v = Q/\sqrt{\Delta p} = <<answer: m³/h | m³/h>>$.",
    ],
    slips=[
        slips.Slip(
            "The whole drop given to the valve",
            "The near heater and its pipe already lose part of the drop.",
            lambda v: v.redo(spare=v.far),
        )
    ],
)
def valve_setting(v: Values) -> float:
    v.spare = v.far - v.near
    return v.near_flow / math.sqrt(v.spare / 1e5)


@balancing.part(
    "What pressure rise must the pump then give?",
    answer=Answer("Pump's pressure rise", "kPa", between=(50, 110)),
    hint="Follow one drop of water round the loop.",
    steps=[r"The main and the index branch together lose $<<answer: kPa>>$."],
    slips=[
        slips.Slip(
            "Parallel losses added",
            "The water passes through one branch or the other, never through both.",
            lambda v: v.answer + v.near,
        )
    ],
)
def balanced_pump(v: Values) -> float:
    return v.main + v.far


def _air_line(v: Values) -> Drawing:
    d = Drawing(105)
    d.box((8, 14), (52, 80), fill=PAPER, width=1.5)
    d.box((304, 22), (352, 58), fill=METAL)
    tube = d.pipe([(52, 40), (304, 40)], 8, fill=PAPER)
    d.text((30, 47), "Air\nstore")
    d.text((328, 40), "Drills")
    d.gauge(tube.at_x(92), "<<supply>>", reading=0.8)
    d.gauge(tube.at_x(275), "?", reading=0.4)
    d.flow(tube.at_x(180), side="above")
    d.text((180, 34), "<<length>> of <<diameter>> bore", "below")
    return d


@problem(
    "23-air-line",
    level="practice",
    title="Air for a quarry",
    statement=r"""
        Rock drills use <<free>> of free air, measured at the atmosphere's pressure of
        <<atmosphere>>, where its density is <<density>>. The line shown is at the
        atmosphere's temperature, and has $f = 0.021$. The gauge at its inlet reads
        <<supply>>.
    """,
    drawing=_air_line,
    alt="A store feeds the drills through <<length>> of pipe of <<diameter>> bore.",
    question="What does the gauge at the drills read?",
    given={
        "free": Range(0.22, 0.4, "m³/s", step=0.01, us="cfm"),
        "atmosphere": _ATMOSPHERE,
        "density": _AIR,
        "supply": Range(600, 850, "kPa", step=10),
        "length": Range(250, 600, "m", step=10),
        "diameter": Fixed(50, "mm", us=Fixed(2, "in")),
    },
    own_units=True,
    answer=Answer("Gauge pressure", "kPa", between=(200, 560), tolerance=0.03),
    regime=None,
    checkpoints={
        "Density at the inlet": "dense: kg/m³",
        "Velocity at the inlet": "velocity: m/s",
        "Drop at the inlet's density": "estimate: kPa",
        "Absolute pressure at the outlet": "outlet: kPa",
    },
    hint="Work in absolute pressures. Is the drop more than a tenth of the inlet's?",
    steps=[
        r"""At the inlet $p_1 = <<inlet: kPa>>$ absolute, so $\rho_1 = <<dense: kg/m³>>$.
        The mass flow is $<<mass: kg/s>>$, so $V_1 = <<velocity: m/s>>$.""",
        r"""At that density the line would lose $\Delta p_1 = <<estimate: kPa>>$, which
        is $<<estimate / inlet: %, 2>>$ of $p_1$.""",
        r"""So $p_2 = p_1\sqrt{1 - 2\Delta p_1/p_1} = <<first: kPa>>$. Adding
        $2\ln(p_1/p_2)$ to $fL/D$ corrects this to $<<outlet: kPa>>$.""",
        r"Less the atmosphere's pressure, the gauge reads $<<answer: kPa>>$.",
    ],
    teaches="Density held constant",
    slips=[
        slips.Slip(
            "Density held constant",
            "The air expands and speeds up along the pipe, so it loses more than that.",
            lambda v: v.supply - v.estimate,
        ),
        slips.Slip(
            "Absolute pressure given",
            "That is the absolute pressure. A gauge reads one atmosphere less.",
            lambda v: v.outlet,
        ),
    ],
)
def air_line(v: Values) -> float:
    v.inlet, v.mass = v.supply + v.atmosphere, v.density * v.free
    v.dense = v.density * v.inlet / v.atmosphere
    v.velocity = v.mass / (v.dense * _area(v.diameter))
    dynamic = v.dense * v.velocity**2 / 2
    v.estimate = 0.021 * v.length / v.diameter * dynamic
    v.require(0.26 < v.estimate / v.inlet < 0.33)
    v.first = outlet = v.inlet * math.sqrt(1 - 2 * v.estimate / v.inlet)
    for _ in range(4):
        drop = v.estimate + 2 * math.log(v.inlet / outlet) * dynamic
        outlet = v.inlet * math.sqrt(1 - 2 * drop / v.inlet)
    v.outlet = outlet
    return v.outlet - v.atmosphere


@air_line.part(
    "How fast does the air move at the drills' end of the pipe?",
    answer=Answer("Velocity", "m/s", between=(18, 60), tolerance=0.03),
    hint="The mass flow is the same at both ends.",
    steps=[
        r"""$V$ varies inversely with the absolute pressure, so
        $V_2 = V_1 p_1/p_2 = <<answer: m/s>>$."""
    ],
    slips=[
        slips.Slip(
            "Velocity held constant",
            "The mass flow is constant, but the air is thinner at the outlet.",
            lambda v: v.velocity,
        ),
        _gauge_slip(lambda v: v.velocity * v.supply / v.answer_a),
    ],
)
def outlet_speed(v: Values) -> float:
    return v.velocity * v.inlet / (v.answer_a + v.atmosphere)


@problem(
    "23-gas-main",
    level="challenge",
    title="A natural gas main",
    statement=r"""
        A level main, <<length>> long and of bore <<diameter>>, carries natural gas at
        the temperature of the ground. The absolute pressure is <<inlet>> at the start,
        where the density is <<density>>, and <<outlet>> at the end. Take the gas as
        ideal, and $f = 0.012$.
    """,
    question="Find the mass flow.",
    given={
        "length": Range(30, 90, "km", step=5),
        "diameter": Choice([300, 400, 500], "mm", us=Choice([12, 16, 20], "in")),
        "inlet": Range(3, 4.5, "MPa", step=0.1),
        "outlet": Range(1, 2, "MPa", step=0.1),
    },
    own_units=True,
    answer=Answer("Mass flow", "kg/s", between=(6, 90)),
    regime=None,
    checkpoints={"fL/D": "friction", "Mean density": "mean: kg/m³"},
    hint=r"Use the isothermal equation, with $RT = p_1/\rho_1$.",
    steps=[
        r"""$fL/D = <<friction>>$, beside which $2\ln(p_1/p_2) = <<quickening>>$ hardly
        counts.""",
        r"""With $RT = p_1/\rho_1$, $(p_1^2 - p_2^2)/RT = 2\rho_m (p_1 - p_2)$, where
        $\rho_m = <<mean: kg/m³>>$ is the density at the mean pressure.""",
        r"""So $\dot m = A\sqrt{2 \times <<#mean: kg/m³>> \times <<#inlet - outlet: Pa>>/
        <<friction + quickening>>}$ with $A = <<area: m²>>$, which is
        $<<answer: kg/s>>$.""",
    ],
    teaches="Density held constant",
    slips=[
        slips.Slip(
            "Density held constant",
            "That keeps the inlet's density all the way. The gas thins as it goes.",
            lambda v: v.redo(mean=v.density),
        ),
        slips.fanning(lambda v: v.redo(friction=4 * v.friction)),
    ],
)
def gas_main(v: Values) -> float:
    v.require(v.outlet < 0.55 * v.inlet)
    v.give("density", v.inlet / (480 * 283), "kg/m³", digits=3)
    v.area, v.friction = _area(v.diameter), 0.012 * v.length / v.diameter
    v.quickening = 2 * math.log(v.inlet / v.outlet)
    v.mean = v.density * (v.inlet + v.outlet) / (2 * v.inlet)
    drive = 2 * v.mean * (v.inlet - v.outlet)
    return v.area * math.sqrt(drive / (v.friction + v.quickening))


@gas_main.part(
    "Find the absolute pressure halfway along the main.",
    answer=Answer("Absolute pressure", "MPa", between=(2, 3.6)),
    hint="Which power of the pressure falls evenly along the pipe?",
    steps=[
        r"""Without the logarithm, $p^2$ falls in proportion to the distance. So halfway,
        $p = \sqrt{(p_1^2 + p_2^2)/2} = <<answer: MPa>>$."""
    ],
    slips=[
        slips.Slip(
            "A straight line assumed",
            "The pressure falls slowly at first, and faster as the gas speeds up.",
            lambda v: (v.inlet + v.outlet) / 2,
        )
    ],
    redraws_all=True,
)
def halfway(v: Values) -> float:
    v.require(v.outlet < 0.42 * v.inlet)
    return math.sqrt((v.inlet**2 + v.outlet**2) / 2)


@problem(
    "23-choked-vent",
    level="challenge",
    title="The longest vent",
    statement=r"""
        A pipe of bore <<diameter>> and $f = 0.02$ must vent <<mass>> of air to the
        atmosphere, whose pressure is <<atmosphere>>. At the pipe's inlet the absolute
        pressure is <<inlet>> and the density <<density>>. Take the flow as isothermal.
    """,
    question="""The pipe is made as long as it can be, and still pass this flow. Find
        the absolute pressure just inside its outlet.""",
    given={
        "diameter": Fixed(25, "mm", us=Fixed(1, "in")),
        "mass": Range(0.26, 0.46, "kg/s", step=0.005),
        "inlet": Range(700, 1100, "kPa", step=5),
        "atmosphere": _ATMOSPHERE,
    },
    own_units=True,
    answer=Answer("Absolute pressure", "kPa", between=(140, 290)),
    regime=None,
    checkpoints={"Limiting speed": "limit: m/s"},
    hint="How fast would the air leave if it were at the atmosphere's pressure?",
    steps=[
        r"The limiting speed is $\sqrt{RT} = \sqrt{p_1/\rho_1} = <<limit: m/s>>$.",
        r"""The air reaches it at $p_2 = (\dot m/A)\sqrt{RT} = <<answer: kPa>>$. That is
        above the atmosphere's pressure, so the pipe is choked, and this is $p_2$.""",
    ],
    teaches="Choking left out",
    slips=[
        slips.Slip(
            "Choking left out",
            "At that pressure the air would have to leave faster than its limiting speed.",
            lambda v: v.atmosphere,
        )
    ],
)
def choked_vent(v: Values) -> float:
    v.give("density", v.inlet / (287 * 293), "kg/m³", digits=3)
    v.limit = math.sqrt(v.inlet / v.density)
    outlet = v.mass / _area(v.diameter) * v.limit
    v.require(outlet > 0.19 * v.inlet)
    return outlet


@choked_vent.part(
    "Find that greatest length.",
    answer=Answer("Length", "m", between=(2, 35), tolerance=0.03),
    checkpoints={"fL/D": "friction ± 3%"},
    hint=r"In a choked line, $(\dot m/A)^2 RT = p_2^2$. Keep the logarithm.",
    steps=[
        r"""Divide the isothermal equation by $p_2^2$. With $p_1/p_2 = <<ratio>>$,
        $fL/D = <<ratio>>^2 - 1 - 2\ln <<ratio>> = <<friction>>$.""",
        r"So $L = <<answer: m>>$.",
    ],
    slips=[
        slips.Slip(
            "Logarithm left out",
            "In a short, fast line, speeding the air up takes much of the pressure.",
            lambda v: v.redo(friction=v.ratio**2 - 1),
        )
    ],
)
def longest_vent(v: Values) -> float:
    v.ratio = v.inlet / v.answer_a
    v.friction = v.ratio**2 - 1 - 2 * math.log(v.ratio)
    return v.friction * v.diameter / 0.02
