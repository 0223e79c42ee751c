"""Chapter 10: finding the diameter."""

import math

import pipelib as pl
from pipelib.book import OIL, WATER, Drawing
from pipelib.book.problems import (
    Answer,
    Choice,
    Fixed,
    Options,
    Range,
    Values,
    bore_of,
    problem,
    slips,
)


def by_table(v: Values, fluid: pl.Fluid, **drive: float) -> float:
    """The bore by the E table, storing E or G, K, S and the regime."""
    duty = {"flow": v.flow, "length": v.length, "roughness": v.roughness}
    v.number, v.K = pl.design_numbers(**duty, **drive, fluid=fluid).values()
    v.S = pl.yoo.table6(v.number, v.K)
    diameter = v.S * v.flow / v.viscosity
    reynolds = pl.reynolds_number(flow=v.flow, diameter=diameter, fluid=fluid)
    v.regime = pl.regime(reynolds, v.roughness / diameter, law="yoo-1995")
    return diameter


def slope_number(v: Values) -> float:
    fluid = pl.Fluid(kinematic_viscosity=v.viscosity)
    duty = {"flow": v.flow, "length": v.length, "available_head": v.fall}
    return pl.design_numbers(**duty, fluid=fluid).G


def falling_line(v: Values, fill: str = WATER) -> Drawing:
    d = Drawing(125)
    upper = d.tank((6, 66), 60, 52, 106, fill=fill)
    lower = d.tank((240, 8), 55, 46, 42, fill=fill, mark=0.5)
    line = d.pipe([upper.right(78), (85, 78), (220, 20), lower.left(20)], fill=fill)
    d.flow(line.at_x(165), "<<flow>>", "above")
    d.note(line.at_x(130).wall("below"), "<<length>> long", (105, 28))
    d.dimension(upper.surface(1), lower.surface(1), "<<fall>>", x=305)
    return d


FALLING = "A pipe <<length>> long carries <<flow>> between surfaces <<fall>> apart."
FALL_FOR_SLOPE = slips.Slip(
    "Fall for slope",
    "$G$ needs the slope $i$, which is the fall divided by the length.",
    lambda v: v.redo(length=1),
)


@problem(
    "10-form-g",
    level="drill",
    title="Forming G",
    statement=r"""
        A main <<length>> long is to carry <<flow>> on a fall of <<fall>>. With
        $\nu = <<viscosity>>$, what is the discharge-slope number $G$?
    """,
    given={
        "length": Range(500, 3000, "m", step=100),
        "flow": Range(10, 80, "L/s", step=1),
        "fall": Range(5, 30, "m", step=1),
        "viscosity": Fixed(1e-6, "m²/s"),
    },
    answer=Answer("G", "", between=(2e4, 3e5)),
    regime=None,
    checkpoints={"Slope i": "fall / length"},
    hint="The flow must be in cubic metres a second.",
    steps=[
        r"The slope is $i = <<fall / length>>$.",
        r"$(Q^3 g i)^{1/5} = <<answer * viscosity>>$, and dividing by $\nu$ gives $G$.",
    ],
    slips=[FALL_FOR_SLOPE],
)
def form_g(v: Values) -> float:
    return slope_number(v)


@problem(
    "10-one-line",
    level="drill",
    title="A plastic pipe in one line",
    statement=r"""
        A smooth plastic pipe, <<length>> long, must bring <<flow>> from a spring
        <<fall>> above a farm. With $\nu = <<viscosity>>$, find the bore from Yoo's
        single formula, $S = 0.686\,G^{-1.043}$.
    """,
    given={
        "length": Range(200, 900, "m", step=20),
        "flow": Range(1, 6, "L/s", step=0.1),
        "fall": Range(6, 20, "m", step=0.5),
        "viscosity": Fixed(1.3e-6, "m²/s"),
    },
    answer=Answer("Bore", "mm", between=(22, 110)),
    regime="smooth",
    checkpoints={"G": "number", "S": "S"},
    hint=r"$S$ stands for $\nu D/Q$.",
    steps=[
        r"With $i = <<fall / length>>$, $G = (Q^3 g i)^{1/5}/\nu = <<number>>$.",
        r"$S = 0.686\,G^{-1.043} = <<S>>$.",
        r"$D = SQ/\nu = <<answer: mm>>$.",
    ],
    slips=[FALL_FOR_SLOPE],
)
def one_line(v: Values) -> float:
    v.number = slope_number(v)
    v.S = pl.yoo.equation47(v.number)
    diameter = v.S * v.flow / v.viscosity
    velocity = pl.velocity(flow=v.flow, diameter=diameter)
    v.regime = pl.regime(velocity * diameter / v.viscosity)
    return diameter


@problem(
    "10-rough-main",
    level="practice",
    title="A rough gravity main",
    statement=r"""
        A main with a wall like sand of size <<roughness>> must carry <<flow>> for
        <<length>> on a fall of <<fall>>.
    """,
    question=r"""
        With $\nu = <<viscosity>>$, find the bore from the corrected E table (Yoo's
        Table 6).
    """,
    given={
        "roughness": Choice([2, 2.5, 3], "mm"),
        "flow": Range(30, 90, "L/s", step=2),
        "length": Range(800, 2000, "m", step=100),
        "fall": Range(15, 35, "m", step=1),
        "viscosity": Fixed(1e-6, "m²/s"),
    },
    answer=Answer("Bore", "mm", between=(130, 350)),
    regime="rough",
    checkpoints={"G": "number", "K": "K", "S": "S"},
    drawing=falling_line,
    alt=FALLING,
    hint="Form $G$ and $K$. There are two rough rows, and $KG$ chooses between them.",
    steps=[
        r"$G = <<number>>$ and $K = \nu k_s/Q = <<K>>$.",
        r"""$G$ is above $E_{TR} = 13.69\,K^{-0.496} = <<13.69 * K ** -0.496>>$, and
        $KG = <<K * number>>$ is above 0.00224, so the first rough row applies.""",
        r"$S = 0.694\,K^{1/16} G^{-15/16} = <<S>>$.",
        r"$D = SQ/\nu = <<answer: mm>>$.",
    ],
    slips=[slips.wrong_regime(lambda v: v.answer / v.S * pl.yoo.table6(v.number, K=0))],
)
def rough_main(v: Values) -> float:
    return by_table(v, pl.Fluid(kinematic_viscosity=v.viscosity), available_head=v.fall)


@rough_main.part(
    "What friction factor does the law of your row give in that bore?",
    answer=Answer("Friction factor", "", between=(0.03, 0.05), tolerance=0.01),
    hint="Find $d_k$. Each row of the E table has its law in the power-law table.",
    steps=[r"$d_k = <<d_k>>$, so law R1 gives $f = 0.175\,d_k^{-1/3} = <<answer>>$."],
    checkpoints={"Bore over roughness": "d_k"},
    slips=[
        slips.Slip(
            "Row R2 for row R1",
            "$KG$ is above 0.00224, so the wall is coarse and the law is R1.",
            lambda v: 0.112 * v.d_k**-0.25,
        )
    ],
)
def rough_factor(v: Values) -> float:
    v.d_k = v.answer_a / v.roughness
    return 0.175 * v.d_k ** (-1 / 3)


@problem(
    "10-pumped-oil",
    level="challenge",
    title="Where the printed table fails",
    statement=r"""
        A pump gives <<power>> to <<flow>> of oil, with $\rho = <<density>>$ and
        $\nu = <<viscosity>>$. The line is level and <<length>> long, and its wall is
        like sand of size <<roughness>>. Find the bore from the corrected E table (Yoo's Table 6).
    """,
    given={
        "power": Range(1, 2.5, "kW", step=0.1),
        "flow": Range(9, 13, "L/s", step=0.5),
        "density": Fixed(860, "kg/m³"),
        "viscosity": Fixed(1e-5, "m²/s"),
        "length": Range(300, 700, "m", step=20),
        "roughness": Choice([0.13, 0.15], "mm"),
    },
    answer=Answer("Bore", "mm", between=(65, 135)),
    regime="smooth",
    checkpoints={"E": "number", "K": "K", "S": "S"},
    hint=r"Smooth flow lasts until $E = 5.02\,K^{-0.496}$.",
    steps=[
        r"$E = (PQ^2/\rho L)^{1/5}/\nu = <<number>>$ and $K = <<K>>$.",
        r"""$E$ is above 1594.9 but below $E_{ST} = <<5.02 * K ** -0.496>>$, so the flow
        is smooth. The printed limit would be only <<1.3 * K ** -0.5>>.""",
        r"$S = 0.741\,E^{-20/19} = <<S>>$, and $D = SQ/\nu = <<answer: mm>>$.",
    ],
    slips=[
        slips.Slip(
            "The printed limit",
            r"That is the transitional row, which $1.3\,K^{-0.5}$ picks too early.",
            lambda v: v.answer / v.S * pl.yoo.table6(v.number, v.K, printed=True),
        )
    ],
)
def pumped_oil(v: Values) -> float:
    oil = pl.Fluid(density=v.density, kinematic_viscosity=v.viscosity)
    return by_table(v, oil, power=v.power)


@problem(
    "10-head-to-spare",
    level="design",
    title="From the stock list",
    statement=r"""
        A main <<length>> long, with a roughness of <<roughness>>, must carry <<flow>>
        on a fall of <<fall>>. The bores in stock are <<small>>, <<medium>> and
        <<large>>. Choose the narrowest that will do, by Colebrook-White with
        $\nu = <<viscosity>>$. How much head is left for a valve to take?
    """,
    given={
        "length": Range(800, 2000, "m", step=50),
        "roughness": Fixed(0.1, "mm"),
        "flow": Range(15, 60, "L/s", step=1),
        "fall": Range(10, 30, "m", step=0.5),
        "small": Fixed(154, "mm"),
        "medium": Fixed(203, "mm"),
        "large": Fixed(254, "mm"),
        "viscosity": Fixed(1e-6, "m²/s"),
    },
    answer=Answer("Head to spare", "m", between=(3, 29), tolerance=0.03),
    regime="turbulent",
    checkpoints={
        "Exact bore": "needed: mm",
        "Bore chosen": "chosen: mm",
        "Friction factor f": "f",
        "Loss": "loss: m",
    },
    hint="Find the exact bore, round it up, and work forwards to the loss.",
    steps=[
        r"The exact bore is <<needed: mm>>, so choose <<chosen: mm>>.",
        r"In that pipe $Re = <<reynolds>>$ and $f = <<f>>$, so $h_f = <<loss: m>>$.",
        r"That leaves $<<#fall>> - <<loss>> = <<answer: m>>$.",
    ],
    slips=[
        slips.Slip(
            "Rounded down",
            "The nearest size below the exact bore needs more head than there is.",
            lambda v: v.fall - v.narrower_loss,
        )
    ],
)
def head_to_spare(v: Values) -> float:
    fluid = pl.Fluid(kinematic_viscosity=v.viscosity)
    duty = {
        "flow": v.flow,
        "length": v.length,
        "roughness": v.roughness,
        "fluid": fluid,
    }
    v.needed = pl.required_diameter(available_head=v.fall, **duty)
    narrower, v.chosen = (
        (v.small, v.medium) if v.needed < v.medium else (v.medium, v.large)
    )
    v.require(1.03 * narrower < v.needed < 0.88 * v.chosen)
    v.loss, v.narrower_loss = pl.head_loss(diameter=[v.chosen, narrower], **duty)
    v.reynolds = pl.reynolds_number(flow=v.flow, diameter=v.chosen, fluid=fluid)
    v.f = pl.friction_factor(v.reynolds, v.roughness / v.chosen)
    v.regime = pl.regime(v.reynolds, v.roughness / v.chosen)
    return v.fall - v.loss


def by_hand(v: Values, slope: float, roughness: float) -> float:
    """The bore by (10.8), storing each step."""
    v.G = (v.flow**3 * pl.GRAVITY * slope) ** 0.2 / v.viscosity
    v.K = v.viscosity * roughness / v.flow
    v.s = 1.328 * v.G
    v.c1, v.c2 = math.pi * v.s * v.K / 14.8, 2.51 / v.s
    x = 7.0
    for _ in range(4):
        x = -2 * math.log10(v.c1 * x**0.4 + v.c2 * x**0.6)
    v.x = x
    v.reynolds = v.s * v.x**0.4
    return 4 * v.flow / (math.pi * v.viscosity * v.reynolds)


def commercial_bore(v: Values, slope: float) -> float:
    bore = by_hand(v, slope, v.roughness)
    v.regime = pl.regime(v.reynolds, v.roughness / bore)
    return bore


PASSES = [
    r"$K = <<K>>$ and $s = <<s>>$, so $c_1 = <<c1>>$ and $c_2 = <<c2>>$.",
    r"From $x = 7$, (10.8) settles at $x = <<x>>$, so $Re = s\,x^{2/5} = <<reynolds>>$.",
    r"$D = 4Q/\pi\nu Re = <<answer: mm>>$.",
]
ON_THE_WAY = {"K": "K ± 3%", "x": "x", "Reynolds number Re": "reynolds ± 3%"}
VISCOSITY = Fixed(1e-6, "m²/s", us=Fixed(1.08e-5, "ft²/s"))
STEEL = Fixed(0.045, "mm", us=Fixed(0.00015, "ft"))
SIZES = {
    "80 mm (3 in)": 0.08,
    "100 mm (4 in)": 0.1,
    "125 mm (5 in)": 0.125,
    "150 mm (6 in)": 0.15,
}
WHICH_SIZE = Options(
    "Nominal size",
    dict.fromkeys(SIZES, "Look up the bores, and take the first that is wide enough."),
)
CHOSEN = "Of these sizes, the first bore of at least <<answer_a: mm>> is <<stock: mm>>."


def stock_name(v: Values) -> str:
    """The smallest size whose schedule 40 bore is at least the first answer."""
    wide_enough = (n for n, size in SIZES.items() if bore_of(size) >= v.answer_a)
    name = next(wide_enough, "150 mm (6 in)")
    v.stock = bore_of(SIZES[name])
    return name


def clear_of_stock(v: Values, bore: float) -> None:
    """No close call between two sizes, and none beyond the list."""
    v.require(0.065 < bore < 0.15)
    v.require(all(abs(bore / bore_of(size) - 1) > 0.025 for size in SIZES.values()))


@problem(
    "10-commercial-bore",
    level="practice",
    title="A cast-iron pipe, by hand",
    statement="""
        The line shown is to be of new cast iron, and carries water at <<celsius>>. Look
        up the roughness and the viscosity. Neglect the fittings.
    """,
    question="Use $G$ and $K$ to find the exact bore by Colebrook-White.",
    drawing=falling_line,
    alt=FALLING,
    given={
        "celsius": Choice([10, 20], "°C", us=Choice([50, 68], "°F")),
        "flow": Range(5, 12, "L/s", step=0.5),
        "length": Range(150, 400, "m", step=10),
        "fall": Range(12, 25, "m", step=1),
    },
    own_units=True,
    answer=Answer("Bore", "mm", between=(50, 115), tolerance=0.015),
    regime="turbulent",
    hint="Form $s$, $c_1$ and $c_2$, and put $x = 7$ into the right side of (10.8).",
    steps=[
        r"""The tables give $k_s = <<roughness: m>>$ and $\nu = <<viscosity: m²/s>>$.
        With $i = <<fall / length>>$, $G = <<G>>$.""",
        *PASSES,
    ],
    checkpoints={"G": "G ± 3%", **ON_THE_WAY},
    teaches="The wall taken as smooth",
    slips=[
        slips.Slip(
            "The wall taken as smooth",
            "Cast iron is rough enough to matter, so keep the term $c_1$.",
            lambda v: v.redo(c1=0),
        ),
        FALL_FOR_SLOPE,
    ],
)
def cast_iron_bore(v: Values) -> float:
    v.roughness = pl.material("cast iron").roughness
    v.viscosity = pl.water(v.celsius).kinematic_viscosity
    return commercial_bore(v, v.fall / v.length)


def level_line(v: Values) -> Drawing:
    d = Drawing(95)
    one, other = d.tank((6, 25), 55, 48, 62), d.tank((299, 25), 55, 48, 62)
    line = d.pipe([one.right(38), other.left(38)], 10)
    d.pump(line.at_x(105), "Shaft <<shaft>>", "above")
    d.flow(line.at_x(215), "<<flow>>", "above")
    d.text(line.at_x(215), "<<length>> long", "below", gap=10)
    return d


@problem(
    "10-coolant-line",
    level="practice",
    title="A steel line for a coolant",
    statement=r"""
        The pump shown is <<efficiency>> efficient. It moves a coolant, with
        $\rho = <<density>>$ and $\nu = <<viscosity>>$, between two tanks at one level.
        The steel pipe has a roughness of <<roughness>>. Neglect the fittings.
    """,
    question="Use $E$ and $K$ to find the exact bore by Colebrook-White.",
    drawing=level_line,
    alt="A pump with <<shaft>> at its shaft sends <<flow>> along <<length>> of pipe.",
    given={
        "efficiency": Range(55, 65, "%", step=1),
        "density": Fixed(1040, "kg/m³"),
        "viscosity": Fixed(2.2e-6, "m²/s"),
        "roughness": STEEL,
        "shaft": Choice([2.2, 3, 4], "kW", us=Choice([3, 4, 5], "hp")),
        "flow": Range(8, 24, "L/s", step=1),
        "length": Range(200, 600, "m", step=20),
    },
    own_units=True,
    answer=Answer("Bore", "mm", between=(65, 150), tolerance=0.015),
    regime="turbulent",
    hint="The $P$ in $E$ is the power that the liquid receives.",
    steps=[
        r"""The liquid receives $P = <<power: W>>$, so
        $E = (PQ^2/\rho L)^{1/5}/\nu = <<G>>$.""",
        *PASSES,
    ],
    checkpoints={"Power received": "power: kW", "E": "G", **ON_THE_WAY},
    teaches="Efficiency left out",
    slips=[
        slips.Slip(
            "Efficiency left out",
            "Only part of the shaft's power reaches the liquid.",
            lambda v: v.redo(efficiency=1),
        )
    ],
)
def coolant_bore(v: Values) -> float:
    v.power = v.efficiency * v.shaft
    bore = commercial_bore(v, v.power / (v.density * pl.GRAVITY * v.flow * v.length))
    clear_of_stock(v, bore)
    return bore


@coolant_bore.part(
    "Of these sizes of schedule 40 pipe, which is the smallest that will do?",
    answer=WHICH_SIZE,
    hint="Use the table of stock sizes. The nominal size is not the bore.",
    steps=[CHOSEN],
)
def coolant_size(v: Values) -> str:
    return stock_name(v)


@problem(
    "10-thick-oil",
    level="practice",
    title="Which regime, before the bore is known?",
    statement=r"""
        Gear oil with $\nu = <<viscosity>>$ must drain through the steel line shown,
        whose roughness is <<roughness>>. Neglect the fittings.
    """,
    question="Find the exact bore.",
    drawing=lambda v: falling_line(v, OIL),
    alt=FALLING,
    given={
        "viscosity": Choice([2e-4, 3e-4, 4e-4], "m²/s"),
        "roughness": STEEL,
        "flow": Range(1, 3, "L/s", step=0.2),
        "length": Range(30, 80, "m", step=5),
        "fall": Range(3, 6, "m", step=0.5),
    },
    own_units=True,
    answer=Answer("Bore", "mm", between=(40, 115)),
    regime="laminar",
    hint="$G$ tells you the regime. Look at it before you choose a formula.",
    steps=[
        r"""With $i = <<fall / length>>$, $G = <<number>>$. That is below 754, so the
        flow is laminar and the roughness does not matter.""",
        r"Row L gives $S = 2.526\,G^{-5/4} = <<S>>$, so $D = SQ/\nu = <<answer: mm>>$.",
    ],
    checkpoints={"G": "number", "S": "S"},
    teaches="The wrong regime",
    slips=[slips.wrong_regime(lambda v: v.turbulent)],
)
def thick_oil(v: Values) -> float:
    v.turbulent = by_hand(v, v.fall / v.length, v.roughness)
    fluid = pl.Fluid(kinematic_viscosity=v.viscosity)
    bore = by_table(v, fluid, available_head=v.fall)
    v.require(v.turbulent < 0.9 * bore)
    return bore


@thick_oil.part(
    "That bore is laid. On a cold day the viscosity is <<times>> times as great. What "
    "is the flow then?",
    given={"times": Choice([2, 2.5, 3, 4])},
    answer=Answer("Flow", "L/s", between=(0.2, 1.6)),
    hint="How does a laminar loss depend on the flow and the viscosity?",
    steps=[
        r"""A laminar loss is proportional to $\nu Q$, and the fall has not changed. So
        the flow is <<times>> times smaller: <<answer: L/s>>."""
    ],
    slips=[
        slips.Slip(
            "Loss taken as the square of the flow",
            "In laminar flow the loss is proportional to the flow itself.",
            lambda v: v.flow / v.times**0.5,
        )
    ],
)
def cold_day(v: Values) -> float:
    return v.flow / v.times


def over_a_ridge(v: Values) -> Drawing:
    d = Drawing(160)
    upper, lower = d.tank((6, 104), 44, 46, 140), d.tank((262, 8), 40, 40, 36, mark=0.5)
    route = [upper.right(112), (85, 84), (135, 112), (215, 20), lower.left(20)]
    main = d.pipe(route, 6, bend=10)
    d.valve(main.at_x(242))
    d.dimension(upper.surface(1), (140, 110), "<<depth>>", x=165)
    d.dimension(upper.surface(1), lower.surface(1), "<<fall>>", x=312)
    d.note((135, 106), "Ridge, <<near>>\nalong the pipe", (120, 55))
    return d


@problem(
    "10-over-the-ridge",
    level="design",
    title="Sizing a main that crosses a ridge",
    statement=r"""
        The main shown is <<length>> long, with a roughness of <<roughness>>. A valve at
        its lower end holds the flow at <<flow>>. Use Colebrook-White with
        $\nu = <<viscosity>>$, and neglect the fittings and the velocity head.
    """,
    question="With the valve wide open, what single bore would just use the whole fall?",
    drawing=over_a_ridge,
    alt="""The surfaces differ by <<fall>>. A ridge, <<near>> along the pipe, is
        <<depth>> below the upper one.""",
    given={
        "length": Range(2000, 2600, "m", step=100),
        "roughness": Fixed(0.1, "mm", us=Fixed(0.0003, "ft")),
        "flow": Range(15, 60, "L/s", step=1),
        "viscosity": VISCOSITY,
        "fall": Range(26, 36, "m", step=1),
        "near": Range(900, 1200, "m", step=50),
        "depth": Range(4, 6, "m", step=0.5),
    },
    own_units=True,
    answer=Answer("Bore", "mm", between=(110, 230), tolerance=0.015),
    regime="turbulent",
    hint="For this part, only the two ends matter.",
    steps=[r"With $i = <<fall / length>>$, $G = <<G>>$.", *PASSES],
    checkpoints={"G": "G", **ON_THE_WAY},
    teaches="The ridge ignored",
    slips=[FALL_FOR_SLOPE],
)
def whole_fall(v: Values) -> float:
    return commercial_bore(v, v.fall / v.length)


@whole_fall.part(
    "With that bore, what would the pressure head be at the ridge?",
    answer=Answer("Gauge pressure head", "m", between=(-18, -2), within=0.3),
    hint="The grade line would run straight from one surface to the other.",
    steps=[
        r"""The loss up to the ridge is
        $<<#fall>> \times <<#near>>/<<#length>> = <<lost: m>>$.""",
        r"""So $p/\rho g = <<#depth>> - <<#lost>> = <<answer: m>>$. The pipe would be
        under suction, which is not acceptable.""",
    ],
    checkpoints={"Loss up to the ridge": "lost: m"},
    slips=[slips.lift_left_out(lambda v: -v.lost)],
    redraws_all=True,
)
def at_the_ridge(v: Values) -> float:
    v.lost = v.fall * v.near / v.length
    v.require(v.lost - v.depth < 8.5)  # short of boiling
    return v.depth - v.lost


@whole_fall.part(
    "What is the least bore, as far as the ridge, that keeps a pressure head of "
    "<<margin>> there?",
    given={"margin": Choice([1.5, 2], "m", us=Choice([5, 7], "ft"))},
    answer=Answer("Bore", "mm", between=(140, 320), tolerance=0.015),
    regime="turbulent",
    hint="How far may the grade line fall before the ridge?",
    steps=[
        r"""Friction may take <<depth - margin: m>> in <<near>>, so
        $i = <<(depth - margin) / near>>$ and $G = <<G>>$.""",
        *PASSES,
    ],
    checkpoints={"G": "G", **ON_THE_WAY},
    slips=[
        slips.Slip(
            "The ridge ignored",
            "The first stretch may use only the head that is available at the ridge.",
            lambda v: v.answer_a,
        )
    ],
)
def to_the_ridge(v: Values) -> float:
    return commercial_bore(v, (v.depth - v.margin) / v.near)


@problem(
    "10-short-line",
    level="challenge",
    title="When the fittings decide",
    statement=r"""
        The short steel line shown, of roughness <<roughness>>, carries water with
        $\nu = <<viscosity>>$. Its entrance, bends, valves and exit have
        $\sum K_L = <<fittings>>$. Use Colebrook-White.
    """,
    question="Find the exact bore, by trial or with `pipelib`.",
    drawing=falling_line,
    alt=FALLING,
    given={
        "roughness": STEEL,
        "viscosity": VISCOSITY,
        "fittings": Range(8, 14, step=0.5),
        "flow": Range(8, 30, "L/s", step=1),
        "length": Range(20, 45, "m", step=5),
        "fall": Range(3, 6, "m", step=0.5),
    },
    own_units=True,
    answer=Answer("Bore", "mm", between=(65, 150), tolerance=0.015),
    regime="turbulent",
    hint="""Friction alone gives a bore that is too small. Try wider bores until the whole
        loss equals the fall, or give `minor_loss` to `pl.required_diameter`.""",
    steps=[
        r"""Friction alone would need <<bare: mm>>. Try wider bores in
        $h = (fL/D + \sum K_L)\,V^2/2g$.""",
        r"""At $D = <<answer: mm>>$, $V = <<velocity: m/s>>$, $Re = <<reynolds>>$ and
        $f = <<f>>$. The loss is then <<fall: m>>, which is the fall.""",
    ],
    checkpoints={"Velocity V": "velocity: m/s ± 3%", "Friction factor f": "f"},
    teaches="Fittings left out",
    slips=[slips.fittings_left_out(lambda v: v.bare)],
)
def short_line(v: Values) -> float:
    v.bare = by_hand(v, v.fall / v.length, v.roughness)
    bore = v.bare
    for _ in range(4):
        v.velocity = 4 * v.flow / (math.pi * bore**2)
        v.reynolds = v.velocity * bore / v.viscosity
        v.f = pl.friction_factor(v.reynolds, v.roughness / bore)
        loss = (v.f * v.length / bore + v.fittings) * v.velocity**2 / (2 * pl.GRAVITY)
        bore *= (loss / v.fall) ** (1 / 4.4)
    clear_of_stock(v, bore)
    v.regime = pl.regime(v.reynolds, v.roughness / bore)
    return bore


@short_line.part(
    "Of these sizes of schedule 40 pipe, which is the smallest that will do?",
    answer=WHICH_SIZE,
    hint="Use the table of stock sizes. The nominal size is not the bore.",
    steps=[CHOSEN],
)
def short_line_size(v: Values) -> str:
    return stock_name(v)
