"""Chapter 21: forces, and the pipe itself."""

import math

import pipelib as pl
from pipelib import forces
from pipelib.book import BLUE, EARTH, METAL, Drawing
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

DENSITY = Fixed(998, "kg/m³", us=Fixed(1.94, "slug/ft³"))
PSF = 47.88  # Pa
SOILS = {"soft clay": 1000 * PSF, "sand": 2000 * PSF, "sand and gravel": 3000 * PSF}
PE100 = {26: 6e5, 17: 10e5, 11: 16e5}  # the rating of each SDR


def _area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def _sin(degrees: float) -> float:
    return math.sin(math.radians(degrees))


def _cos(degrees: float) -> float:
    return math.cos(math.radians(degrees))


def _bend(d: Drawing, angle: float, bores: tuple[float, float], y: float = 45) -> None:
    """A bend in plan, which turns to the left by `angle`, with that angle marked."""
    ahead = [(190 + r * _cos(angle), y + r * _sin(angle)) for r in (45, 100)]
    wide, narrow = bores
    d.pipe([(40, y), (145, y), (190, y), *ahead], [wide, wide, narrow, narrow, narrow])
    d.line([(190, y), (290, y)], dash="-.", width=0.6)
    d.turn((190, y), 75, 0, angle - 10)
    d.text((268, y + 4), "<<angle>>", "above right")


@problem(
    "21-end-cap",
    level="drill",
    title="A cap for a pressure test",
    statement=r"""
        A new main is closed with a cap and tested at a gauge pressure of <<pressure>>. Its
        bore is <<bore>>, and its wall and lining together are <<wall>> thick. The cap is a
        socket that slides over the pipe and seals on a rubber ring. What force must the
        props behind the cap resist?
    """,
    given={
        "pressure": Range(900, 2000, "kPa", step=25),
        "bore": Range(100, 250, "mm", step=5),
        "wall": Range(9, 13, "mm", step=0.5),
    },
    own_units=True,
    answer=Answer("Thrust", "kN", between=(8, 130)),
    regime=None,
    hint="The water reaches as far as the rubber ring, which lies on the outside of the pipe.",
    steps=[
        r"The ring seals at $D_o = D + 2e = <<outside: m>>$, which encloses $A = <<area: m²>>$.",
        r"$R = pA = <<#pressure: Pa>> \times <<#area>> = <<answer: N>>$.",
    ],
    checkpoints={"Diameter at the seal": "outside: mm", "Area": "area: m²"},
    teaches="Bore for outside diameter",
    slips=[
        slips.Slip(
            "Bore for outside diameter",
            "The water also fills the socket, out to the ring on the pipe's outside.",
            lambda v: v.redo(outside=v.bore),
        ),
        slips.radius_for_diameter(lambda v: v.redo(area=4 * v.area)),
    ],
)
def end_cap(v: Values) -> float:
    v.outside = v.bore + 2 * v.wall
    v.area = _area(v.outside)
    return v.pressure * v.area


def bend_drawing(v: Values) -> Drawing:
    d = Drawing(160)
    _bend(d, v.angle, (26, 26))
    d.arrow((90, 45), (130, 45), colour=BLUE)
    d.dimension((60, 32), (60, 58), "")
    d.text((90, 62), "<<diameter>> bore\n<<pressure>>", "above")
    d.text((110, 28), "<<velocity>>", "below", colour=BLUE)
    d.text((6, 154), "Seen from above", "below right", size=9)
    return d


@problem(
    "21-fast-bend",
    level="drill",
    title="A bend in a dam's outlet",
    statement=r"""
        Water of density <<density>> rushes through the level bend shown, near the end of a
        dam's outlet pipe. The pressure is a gauge pressure. Neglect the head lost in the bend.
    """,
    drawing=bend_drawing,
    alt="A pipe of <<diameter>> bore turns through <<angle>>. The water moves at <<velocity>>, at a pressure of <<pressure>>.",
    question="Find the size of the thrust on the bend.",
    given={
        "density": DENSITY,
        "diameter": Range(400, 900, "mm", step=50),
        "velocity": Range(7, 12, "m/s", step=0.5),
        "pressure": Range(30, 90, "kPa", step=5),
        "angle": Choice([30, 45, 60], "°"),
    },
    own_units=True,
    answer=Answer("Thrust", "kN", between=(4, 160)),
    regime=None,
    hint=r"Each end pushes into the bend with $pA + \rho QV$.",
    steps=[
        r"$A = <<area: m²>>$, so $pA = <<by_pressure: N>>$ and $\rho QV = \rho AV^2 = <<by_momentum: N>>$.",
        r"$R = 2 \times (<<#by_pressure>> + <<#by_momentum>>) \times \sin(<<angle>>/2) = <<answer: N>>$.",
    ],
    checkpoints={
        "Area A": "area: m²",
        "Pressure force pA": "by_pressure: kN",
        "Flow of momentum ρQV": "by_momentum: kN",
    },
    teaches="Momentum left out",
    slips=[
        slips.Slip(
            "Momentum left out",
            r"In so fast a flow, $\rho QV$ is as important as $pA$.",
            lambda v: v.redo(by_momentum=0),
        ),
        slips.Slip(
            "Pressure left out",
            "The pressure on the two ends pushes on the bend too.",
            lambda v: (
                v.redo(by_pressure=0)
                if abs(v.by_pressure / v.by_momentum - 1) > 0.15
                else None
            ),
        ),
    ],
)
def fast_bend(v: Values) -> float:
    v.area = _area(v.diameter)
    v.by_pressure = v.pressure * v.area
    v.by_momentum = v.density * v.area * v.velocity**2
    return 2 * (v.by_pressure + v.by_momentum) * _sin(v.angle / 2)


def reducing_drawing(v: Values) -> Drawing:
    d = Drawing(175)
    _bend(d, v.angle, (40, 22))
    d.arrow((90, 45), (130, 45), colour=BLUE)
    d.text((90, 69), "<<wide>> bore\n<<pressure>>", "above")
    d.text((110, 21), "<<flow>>", "below", colour=BLUE)
    end = 190 + 100 * _cos(v.angle), 45 + 100 * _sin(v.angle)
    d.text(end, "<<narrow>> bore", "above", gap=14)
    d.text((6, 169), "Seen from above", "below right", size=9)
    return d


@problem(
    "21-reducing-bend",
    level="practice",
    title="A reducing bend in an oil terminal",
    statement=r"""
        Oil of density <<density>> flows through the level reducing bend shown. The gauge
        pressure is that at the inlet. Neglect the head lost in the bend.
    """,
    drawing=reducing_drawing,
    alt="<<flow>> enters a bore of <<wide>> at <<pressure>>, turns through <<angle>>, and leaves by a bore of <<narrow>>.",
    question="Find the gauge pressure at the outlet.",
    given={
        "density": Range(820, 900, "kg/m³", step=10),
        "flow": Range(220, 300, "L/s", step=10),
        "wide": Choice([300, 350], "mm", us=Choice([12, 14], "in")),
        "narrow": Choice([200], "mm", us=Choice([8], "in")),
        "pressure": Range(80, 130, "kPa", step=5),
        "angle": Choice([45, 60], "°"),
    },
    own_units=True,
    answer=Answer("Gauge pressure", "kPa", between=(35, 120)),
    regime=None,
    hint="Use Bernoulli's equation between the two ends.",
    steps=[
        r"$V_1 = <<v1: m/s>>$ and $V_2 = <<v2: m/s>>$.",
        r"$p_2 = p_1 - \rho (V_2^2 - V_1^2)/2 = <<#pressure: Pa>> - <<#drop: Pa>> = <<answer: Pa>>$.",
    ],
    checkpoints={"Inlet velocity": "v1: m/s", "Outlet velocity": "v2: m/s"},
    teaches="The same pressure at both ends",
    slips=[
        slips.Slip(
            "The same pressure at both ends",
            "The oil speeds up, so its pressure falls even with no loss.",
            lambda v: v.redo(drop=0),
        )
    ],
)
def reducing_bend(v: Values) -> float:
    v.v1, v.v2 = v.flow / _area(v.wide), v.flow / _area(v.narrow)
    v.drop = v.density * (v.v2**2 - v.v1**2) / 2
    return v.pressure - v.drop


@reducing_bend.part(
    "Find $R_x$, the oil's force on the bend in the direction of the inlet pipe.",
    answer=Answer("Force along the inlet", "kN", between=(2, 13)),
    hint=r"Find $pA + \rho QV$ at each end. Only a share $\cos\theta$ of the outlet's acts along the inlet.",
    steps=[
        r"$p_1A_1 + \rho QV_1 = <<inlet: N>>$, and $p_2A_2 + \rho QV_2 = <<outlet: N>>$.",
        r"$R_x = <<#inlet>> - <<#outlet>> \times \cos <<angle>> = <<answer: N>>$.",
    ],
    checkpoints={"Push at the inlet": "inlet: kN", "Push at the outlet": "outlet: kN"},
    slips=[
        slips.Slip(
            "The outlet's push added",
            "The oil beyond the outlet pushes back into the bend, against the flow.",
            lambda v: v.redo(outlet=-v.outlet),
        )
    ],
)
def along_the_inlet(v: Values) -> float:
    v.inlet = forces.push(v.pressure, _area(v.wide), v.flow, v.density)
    v.outlet = forces.push(v.answer_a, _area(v.narrow), v.flow, v.density)
    return v.inlet - v.outlet * _cos(v.angle)


@reducing_bend.part(
    "Find the size of the whole thrust.",
    answer=Answer("Thrust", "kN", between=(4, 14)),
    hint="Find $R_y$, which is at right angles to $R_x$.",
    steps=[
        r"$R_y = (p_2A_2 + \rho QV_2) \sin\theta = <<across: N>>$.",
        r"$R = \sqrt{R_x^2 + R_y^2} = <<answer: N>>$.",
    ],
    checkpoints={"Force across the inlet": "across: kN"},
    slips=[
        slips.Slip(
            "Components added as numbers",
            "They are at right angles, so use Pythagoras.",
            lambda v: v.answer_b + v.across,
        )
    ],
)
def whole_thrust(v: Values) -> float:
    outlet = forces.push(v.answer_a, _area(v.narrow), v.flow, v.density)
    v.across = outlet * _sin(v.angle)
    return math.hypot(v.answer_b, v.across)


def nozzle_drawing(v: Values) -> Drawing:
    d = Drawing(125)
    pipe = d.pipe([(20, 50), (170, 50), (250, 50)], [44, 44, 22], wall=3)
    d.jet(pipe.end, 90, drop=0)
    for y in 14, 72:
        d.box((165, y), (175, y + 14), fill=METAL)
    d.gauge(pipe.at_x(125), "<<pressure>>")
    d.dimension((35, 28), (35, 72), "<<diameter>>")
    d.text((300, 64), "<<tip>> jet", "above")
    d.note((175, 18), "Bolted flange", (205, 14))
    return d


@problem(
    "21-nozzle-bolts",
    level="practice",
    title="The nozzle of a fire boat",
    statement=r"""
        A fire boat throws a level jet of sea water, of density <<density>>, from the nozzle
        shown. The gauge is just before the flange. Neglect the head lost in the nozzle.
    """,
    drawing=nozzle_drawing,
    alt="A pipe of <<diameter>> bore, in which a gauge reads <<pressure>>, ends in a nozzle that makes a jet of <<tip>>.",
    question="Find the speed of the jet.",
    given={
        "density": Fixed(1025, "kg/m³", us=Fixed(1.99, "slug/ft³")),
        "pressure": Range(500, 1000, "kPa", step=10),
        "diameter": Range(90, 125, "mm", step=5),
        "tip": Range(55, 80, "mm", step=1),
    },
    own_units=True,
    answer=Answer("Jet's speed", "m/s", between=(30, 55)),
    regime=None,
    hint="Use Bernoulli's equation. The water at the gauge is moving too, at $V_1 = V_2 A_2/A_1$.",
    steps=[
        r"The areas are in the ratio $A_2/A_1 = <<ratio>>$, and $p_1 = \rho V_2^2\,[1 - (A_2/A_1)^2]/2$.",
        r"$$V_2 = \sqrt{\frac{2 \times <<#pressure: Pa>>}{<<#density>> \times (1 - <<ratio>>^2)}} = <<answer: m/s>>$$",
    ],
    checkpoints={"Ratio of the areas": "ratio"},
    teaches="The jet's momentum left out",
    slips=[
        slips.Slip(
            "Velocity in the pipe left out",
            "The water at the gauge already has a velocity head.",
            lambda v: v.redo(ratio=0),
        )
    ],
)
def nozzle_bolts(v: Values) -> float:
    v.require(0.6 < v.tip / v.diameter < 0.7)
    v.ratio = (v.tip / v.diameter) ** 2
    return math.sqrt(2 * v.pressure / (v.density * (1 - v.ratio**2)))


@nozzle_bolts.part(
    "Find the total tension that the flow puts in the flange's bolts.",
    answer=Answer("Tension", "kN", between=(0.9, 7)),
    hint="Take the water in the nozzle as the control volume. The gauge pressure in the jet is zero.",
    steps=[
        r"$Q = A_2V_2 = <<flow: m³/s>>$, and $V_1 = <<v1: m/s>>$.",
        r"$R = p_1A_1 - \rho Q (V_2 - V_1) = <<#pushing: N>> - <<#gained: N>> = <<answer: N>>$.",
    ],
    checkpoints={
        "Flow Q": "flow: m³/s",
        "Pressure force": "pushing: kN",
        "Momentum gained each second": "gained: kN",
    },
    slips=[
        slips.Slip(
            "The jet's momentum left out",
            "That is the force with the tip blocked. Part of it goes to speed up the water.",
            lambda v: v.redo(gained=0),
        )
    ],
)
def bolt_tension(v: Values) -> float:
    v.flow = v.answer_a * _area(v.tip)
    v.v1 = v.flow / _area(v.diameter)
    v.pushing = v.pressure * _area(v.diameter)
    v.gained = v.density * v.flow * (v.answer_a - v.v1)
    return v.pushing - v.gained


@nozzle_bolts.part(
    "The pump draws its water straight up through the hull. With what force does the jet drive the boat backwards?",
    answer=Answer("Reaction", "kN", between=(2, 14)),
    hint="Take the whole boat as the control volume. The water enters with no horizontal velocity.",
    steps=[r"The reaction is $\rho Q V_2 = \rho A_2 V_2^2 = <<answer: N>>$."],
    slips=[
        slips.Slip(
            "The bolts' force for the reaction",
            "The bolts are inside the boat. Only the momentum that leaves the boat pushes it.",
            lambda v: v.answer_b,
        )
    ],
)
def boat_reaction(v: Values) -> float:
    return v.density * _area(v.tip) * v.answer_a**2


def block_drawing(v: Values) -> Drawing:
    d = Drawing(190)
    out = _sin(v.angle / 2), -_cos(v.angle / 2)

    def place(outwards: float, sideways: float) -> tuple[float, float]:
        x = 190 + outwards * out[0] - sideways * out[1]
        return x, 75 + outwards * out[1] + sideways * out[0]

    soil = [place(38, -42), place(38, 42), place(54, 42), place(54, -42)]
    d.shape(soil, fill=EARTH, edge=None)
    d.shape([place(4, -12), place(4, 12), place(38, 28), place(38, -28)], fill=METAL)
    _bend(d, v.angle, (18, 18), y=75)
    d.text((100, 88), "<<outside>> outside", "above")
    d.note(place(24, -16), "Block", (125, 42))
    d.text((6, 184), "Seen from above", "below right", size=9)
    return d


@problem(
    "21-thrust-block",
    level="design",
    title="A block behind a buried bend",
    statement=r"""
        The level bend shown is in a buried main with socket joints. The main will work at
        <<working>>, and will be tested, with no flow, at <<factor>> times that gauge pressure.
    """,
    drawing=block_drawing,
    alt="A pipe of <<outside>> outside diameter turns through <<angle>>. A block stands between the outside of the bend and the soil.",
    question="Find the thrust for which the block must be designed.",
    given={
        "working": Range(600, 1200, "kPa", step=5),
        "factor": Fixed(1.5),
        "outside": Choice(
            [170, 222, 274, 326, 378, 429],
            "mm",
            us=Choice([6.9, 9.05, 11.1, 13.2, 15.3], "in"),
        ),
        "angle": Choice([22.5, 45, 90], "°"),
    },
    own_units=True,
    answer=Answer("Thrust", "kN", between=(7, 380)),
    regime=None,
    hint="The block must hold the greatest pressure that the pipe will ever have.",
    steps=[
        r"The test pressure is $p = <<test: Pa>>$, and the outside diameter gives $A = <<area: m²>>$.",
        r"$R = 2 \times <<#test>> \times <<#area>> \times \sin(<<angle>>/2) = <<answer: N>>$.",
    ],
    checkpoints={"Design pressure": "test: kPa", "Area A": "area: m²"},
    teaches="Working pressure for test pressure",
    slips=[
        slips.Slip(
            "Working pressure for test pressure",
            "The test is the greater load, and the block must survive it.",
            lambda v: v.redo(test=v.working),
        )
    ],
)
def thrust_block(v: Values) -> float:
    v.test, v.area = v.factor * v.working, _area(v.outside)
    return 2 * v.test * v.area * _sin(v.angle / 2)


@thrust_block.part(
    "The ground is <<soil>>. Take its safe bearing pressure from the chapter's table, and find the area of the block's face.",
    given={"soil": Choice(list(SOILS))},
    answer=Answer("Area of the face", "m²", between=(0.04, 8)),
    hint="The table's values are already safe ones, so they need no further factor.",
    steps=[
        r"The table gives $\sigma_b = <<listed: kPa | lbf/ft²>>$<<unrounded>>.",
        r"$A_b = R/\sigma_b = <<#answer_a: N>>/<<#bearing>> = <<answer: m²>>$.",
    ],
    checkpoints={"Safe bearing pressure": "bearing: kPa | lbf/ft²"},
    slips=[
        slips.Slip(
            "The test's factor used twice",
            "The thrust in (a) is already that of the test.",
            lambda v: v.answer * v.factor,
        )
    ],
)
def block_face(v: Values) -> float:
    v.bearing = SOILS[v.soil]
    v.listed = v.either(round(v.bearing, -3), v.bearing)
    v.unrounded = v.either(", which is rounded from <<bearing: Pa>>", "")
    return v.answer_a / v.bearing


@thrust_block.part(
    "Other services leave room for a face no more than <<width>> wide and <<height>> high. What should be built?",
    given={
        "width": Range(0.8, 2, "m", step=0.1),
        "height": Range(0.5, 1, "m", step=0.1),
    },
    answer=Options(
        "Build",
        {
            "The block": "The largest face that fits is smaller than the area in (b).",
            "Restrained joints": "They would work, but cost more, and here the block fits.",
        },
    ),
    hint="Use a block if it fits. If not, the joints must carry the thrust.",
    steps=["There is room for <<room: m²>>, and the block needs <<answer_b: m²>>."],
)
def block_or_joints(v: Values) -> str:
    v.room = v.width * v.height
    v.require(abs(v.room / v.answer_b - 1) > 0.08)
    return "The block" if v.room > v.answer_b else "Restrained joints"


def summit_drawing(v: Values) -> Drawing:
    d = Drawing(140)
    d.box((150, 62), (230, 122), fill=METAL)
    end = 190 + 120 * _cos(v.angle), 95 - 120 * _sin(v.angle)
    d.pipe([(20, 95), (190, 95), end], 16, bend=20)
    d.line([(190, 95), (320, 95)], dash="-.", width=0.6)
    d.turn((190, 95), 100, 0, 6 - v.angle)
    d.text((294, 91), "<<angle>>", "below right")
    d.text((80, 106), "<<outside>> outside", "above")
    d.note((160, 70), "Concrete", (120, 50))
    d.text((6, 6), "Seen from the side", "above right", size=9)
    return d


@problem(
    "21-anchor-on-a-crest",
    level="challenge",
    title="Holding a bend down",
    statement=r"""
        A level main with socket joints turns down a hillside, as shown. It is tested at a
        gauge pressure of <<pressure>>, with no flow. A block of concrete of density
        <<concrete>> is cast round the bend. Its weight must be <<factor>> times the upward
        force. Neglect the weight of the pipe, the water and the soil. What volume of
        concrete is needed?
    """,
    drawing=summit_drawing,
    alt="A level pipe of <<outside>> outside diameter turns downwards through <<angle>> inside a block of concrete.",
    given={
        "pressure": Range(600, 1500, "kPa", step=25),
        "concrete": Fixed(2300, "kg/m³", us=Fixed(4.5, "slug/ft³")),
        "factor": Fixed(1.5),
        "outside": Choice(
            [170, 222, 274, 326], "mm", us=Choice([6.9, 9.05, 11.1, 13.2], "in")
        ),
        "angle": Range(20, 45, "°", step=1),
    },
    own_units=True,
    answer=Answer("Volume of concrete", "m³", between=(0.25, 6.5)),
    regime=None,
    hint="Only the sloping pipe pushes upwards. Find the part of its push $pA$ that is vertical.",
    steps=[
        r"$pA = <<push: N>>$. The level pipe's push has no vertical part, so the upward force is $R_y = pA \sin\theta = <<upward: N>>$.",
        r"The block must weigh $<<factor>> \times <<#upward>> = <<weight: N>>$.",
        r"Its volume is $<<#weight>>/(<<#concrete>> \times <<#g>>) = <<answer: m³>>$.",
    ],
    checkpoints={
        "Push pA": "push: kN",
        "Upward force": "upward: kN",
        "Weight of the block": "weight: kN",
    },
    teaches="The push not resolved",
    slips=[
        slips.Slip(
            "The push not resolved",
            "The push $pA$ acts along the sloping pipe. Only part of it lifts the block.",
            lambda v: v.redo(upward=v.push),
        ),
        slips.Slip(
            "Factor of safety left out",
            "The weight must be more than the upward force.",
            lambda v: v.redo(weight=v.upward),
        ),
    ],
)
def anchor_on_a_crest(v: Values) -> float:
    v.push = v.pressure * _area(v.outside)
    v.upward = v.push * _sin(v.angle)
    v.weight = v.factor * v.upward
    return v.weight / (v.concrete * pl.GRAVITY)


@problem(
    "21-steel-wall",
    level="practice",
    title="The wall of a steel main",
    statement=r"""
        A welded steel main of <<outside>> outside diameter has a static gauge pressure of
        <<static>> at its lowest point. A surge could add <<surge>>. The hoop stress may not
        exceed <<stress>>, even after <<rust>> of the wall has rusted away. Find the least
        thickness of the new wall.
    """,
    given={
        "outside": Range(600, 1200, "mm", step=50),
        "static": Range(1200, 2200, "kPa", step=50),
        "surge": Range(500, 900, "kPa", step=50),
        "stress": Fixed(120, "MPa", us=Fixed(17500, "psi")),
        "rust": Fixed(2, "mm", us=Fixed(0.08, "in")),
    },
    own_units=True,
    answer=Answer("Wall thickness", "mm", between=(6, 18)),
    regime=None,
    hint="Find the wall that the greatest pressure needs, and then add what will be lost.",
    steps=[
        r"The greatest pressure is $p = <<pressure: MPa>>$.",
        r"$$e = \frac{pD_o}{2\sigma + p} = \frac{<<#pressure: MPa>> \times <<#outside: mm>>}{2 \times <<#stress: MPa>> + <<#pressure: MPa>>} = <<needed: mm>>$$",
        "With the allowance for rust, the wall is <<answer: mm>>.",
    ],
    checkpoints={
        "Greatest pressure": "pressure: kPa",
        "Wall for the pressure alone": "needed: mm",
    },
    teaches="Surge left out",
    slips=[
        slips.Slip(
            "Surge left out",
            "The wall must hold the static pressure and the surge together.",
            lambda v: v.redo(pressure=v.static),
        ),
        slips.Slip(
            "One wall for two",
            "A cut along the pipe passes through two walls, which share the force.",
            lambda v: v.redo(needed=2 * v.needed),
        ),
    ],
)
def steel_wall(v: Values) -> float:
    v.pressure = v.static + v.surge
    v.needed = forces.wall_thickness(
        pressure=v.pressure, outside_diameter=v.outside, stress=v.stress
    )
    return v.needed + v.rust


def valley_drawing(v: Values) -> Drawing:
    d = Drawing(175)
    d.ground([(0, 122), (65, 122), (185, 22), (290, 72), (360, 72)])
    upper = d.tank((8, 122), 52, 34, 148, "<<top>>", mark=0.16)
    lower = d.tank((298, 72), 56, 34, 98, "<<end>>", mark=0.16)
    line = d.pipe(
        [upper.right(130), (68, 130), (185, 32), (284, 80), lower.left(80)], 6
    )
    d.valve(line.at_x(270), "Valve", "above")
    d.note((185, 36), "Lowest point\n<<low>>", (190, 85))
    d.not_to_scale()
    return d


@problem(
    "21-class-for-a-valley",
    level="design",
    title="A class for a valley crossing",
    statement=r"""
        A PE100 main carries water of density <<density>> across the valley shown. The
        drawing gives the levels. The valve closes slowly when the lower tank is full.
    """,
    drawing=valley_drawing,
    alt="A main runs from a surface at <<top>>, down to a lowest point at <<low>>, and up through a valve to a surface at <<end>>.",
    question="Find the greatest gauge pressure in the main.",
    given={
        "density": DENSITY,
        "top": Range(220, 280, "m", step=1),
        "end": Range(190, 210, "m", step=1),
        "low": Range(120, 185, "m", step=1),
    },
    own_units=True,
    answer=Answer("Gauge pressure", "kPa", between=(300, 1600)),
    regime=None,
    hint="Where is the hydraulic grade line when the valve is shut?",
    steps=[
        "With the valve shut, the grade line is level with the upper surface, which is <<head: m>> above the lowest point.",
        r"$p = \rho g h = <<#density>> \times <<#g>> \times <<#head>> = <<answer: Pa>>$.",
    ],
    checkpoints={"Static head": "head: m"},
    teaches="The fall between the tanks",
    slips=[
        slips.Slip(
            "The fall between the tanks",
            "The pressure is greatest at the lowest point of the pipe, not at its end.",
            lambda v: v.redo(head=v.top - v.end),
        )
    ],
)
def class_for_a_valley(v: Values) -> float:
    v.require(v.end - v.low > 0.2 * (v.top - v.low))
    v.head = v.top - v.low
    pressure = v.density * pl.GRAVITY * v.head
    v.require(all(abs(pressure / rating - 1) > 0.04 for rating in PE100.values()))
    return pressure


@class_for_a_valley.part(
    "By the ratings in the chapter's table, which is the lightest of these classes that will do?",
    answer=Options(
        "The class",
        {
            "SDR 26": "Its rating is below the pressure in (a).",
            "SDR 17": "Compare the pressure in (a) with the ratings of SDR 26 and SDR 17.",
            "SDR 11": "It is strong enough, but so is a thinner wall.",
        },
    ),
    hint="The chapter's table gives the rating of each SDR in PE100.",
    steps=[
        "The pressure is <<answer_a: bar>>. SDR <<sdr>> is the thinnest that is rated for it, at <<rating: bar>>."
    ],
)
def lightest_class(v: Values) -> str:
    v.sdr = next((sdr for sdr, rating in PE100.items() if rating >= v.answer_a), 11)
    v.rating = PE100[v.sdr]
    return f"SDR {v.sdr}"


@class_for_a_valley.part(
    "The main is <<length>> long, with an outside diameter of <<outside>>, and is all in that class. Take $f = <<f>>$ and neglect the fittings. Find the flow with the valve open.",
    given={
        "length": Range(2500, 5000, "m", step=100),
        "outside": Choice([110, 160, 200], "mm", us=Choice([4.5, 6.625, 8.625], "in")),
        "f": Fixed(0.017),
    },
    answer=Answer("Flow", "L/s", between=(2, 100), tolerance=0.03),
    hint=r"The wall is $D_o/\text{SDR}$ thick, and there are two walls across a diameter.",
    steps=[
        r"$D = D_o (1 - 2/<<sdr>>) = <<bore: m>>$, and friction takes the whole fall of <<fall: m>>.",
        r"$V = \sqrt{2 g h_f D/fL} = <<velocity: m/s>>$, so $Q = <<answer: m³/s>>$.",
    ],
    checkpoints={"Bore D": "bore: mm", "Velocity V": "velocity: m/s"},
    slips=[
        slips.Slip(
            "Outside diameter for bore",
            "Plastic pipe is named by its outside. The water has only the bore.",
            lambda v: v.redo(bore=v.outside),
        )
    ],
)
def flow_in_that_class(v: Values) -> float:
    v.bore, v.fall = v.outside * (1 - 2 / v.sdr), v.top - v.end
    v.velocity = math.sqrt(2 * pl.GRAVITY * v.fall * v.bore / (v.f * v.length))
    return v.velocity * _area(v.bore)


@problem(
    "21-break-tanks",
    level="design",
    title="Tanks down a mountain",
    statement=r"""
        A main falls on an even slope from a spring at a level of <<top>> to a village tank
        at <<end>>, with a float valve at the inlet of every tank. It is <<length>> long. The pipe
        is rated for <<rating>>, of which <<reserve>> is kept in reserve for surges. The water's
        density is <<density>>. Neglect the depth of the tanks.
    """,
    question="What is the greatest fall that is allowed from one tank to the next?",
    given={
        "top": Range(900, 1100, "m", step=5),
        "end": Range(700, 800, "m", step=5),
        "length": Range(3000, 6000, "m", step=100),
        "rating": Choice([1000, 1250], "kPa", us=Choice([160, 200], "psi")),
        "reserve": Range(200, 400, "kPa", step=25),
        "density": DENSITY,
    },
    own_units=True,
    answer=Answer("Greatest fall", "m", between=(55, 125)),
    regime=None,
    hint="When a float valve shuts, the pipe just above it has the static head from the tank before.",
    steps=[
        r"The static pressure may be <<allowed: Pa>>.",
        r"$h = p/\rho g = <<#allowed>>/(<<#density>> \times <<#g>>) = <<answer: m>>$.",
    ],
    checkpoints={"Static pressure allowed": "allowed: kPa"},
    teaches="Tanks counted as lengths",
    slips=[
        slips.Slip(
            "No reserve",
            "Part of the rating must be left free for surges.",
            lambda v: v.redo(allowed=v.rating),
        )
    ],
)
def break_tanks(v: Values) -> float:
    v.allowed = v.rating - v.reserve
    fall = v.allowed / (v.density * pl.GRAVITY)
    lengths = (v.top - v.end) / fall
    v.require(lengths > 1 and 0.12 < lengths % 1 < 0.88)
    return fall


@break_tanks.part(
    "How many break-pressure tanks are needed between the spring and the village tank?",
    answer=Answer("Number of tanks", "", between=(1, 6), within=0.2),
    hint="First find into how many lengths the main must be divided.",
    steps=[
        "The whole fall of <<top - end: m>> is <<share>> times the greatest fall, so the main needs <<lengths>> lengths.",
        "There is a tank between each length and the next, which makes one tank fewer.",
    ],
    slips=[
        slips.Slip(
            "Tanks counted as lengths",
            "The last length ends at the village tank, which is there already.",
            lambda v: v.lengths,
        )
    ],
)
def number_of_tanks(v: Values) -> float:
    v.share = (v.top - v.end) / v.answer_a
    v.lengths = math.ceil(v.share)
    return v.lengths - 1


@break_tanks.part(
    "The tanks are evenly spaced. With $f = <<f>>$ and no other loss, what bore will carry <<flow>>?",
    given={"f": Fixed(0.02), "flow": Range(3, 9, "L/s", step=0.5)},
    answer=Answer("Bore", "mm", between=(35, 110)),
    hint="Each length has only its own fall to spend on friction. What is its slope?",
    steps=[
        r"Each length has the same share of the fall as of the pipe, so its slope is that of the whole main: $i = <<slope>>$.",
        r"$D = (8 f Q^2/\pi^2 g i)^{1/5} = <<answer: m>>$, with $Q = <<flow: m³/s>>$. On an even slope, the tanks cost no flow.",
    ],
    checkpoints={"Slope i": "slope"},
    slips=[
        slips.Slip(
            "One length's fall for the whole main",
            "That fall drives the water through one length only.",
            lambda v: v.redo(slope=v.slope / v.lengths),
        )
    ],
)
def bore_between_tanks(v: Values) -> float:
    v.slope = (v.top - v.end) / v.length
    return (8 * v.f * v.flow**2 / (math.pi**2 * pl.GRAVITY * v.slope)) ** 0.2


def ridge_drawing(v: Values) -> Drawing:
    d = Drawing(175)
    d.ground([(0, 112), (65, 112), (115, 62), (185, 92), (290, 42), (360, 42)], base=26)
    upper = d.tank((8, 112), 52, 34, 138, "<<top>>", mark=0.16)
    lower = d.tank((298, 42), 56, 34, 68, "<<end>>", mark=0.16)
    route = [(68, 120), (116, 71), (185, 100), (290, 50)]
    d.pipe([upper.right(120), *route, lower.left(50)], 6)
    d.note((185, 104), "Summit\n<<summit>>", (200, 140))
    d.dimension((60, 30), (185, 30), "<<first>>", "below", y=20)
    d.dimension((185, 30), (298, 30), "<<second>>", "below", y=20)
    return d


@problem(
    "21-air-at-a-summit",
    level="practice",
    title="Will the air valve work?",
    statement=r"""
        The main shown has one bore throughout and no valve, and runs full. The drawing gives
        the levels, and the lengths of pipe before and after the summit. Neglect the velocity
        head and the fittings.
    """,
    drawing=ridge_drawing,
    alt="From a surface at <<top>>, a main runs <<first>> to a summit at <<summit>>, and <<second>> more to a surface at <<end>>.",
    question="Find the gauge pressure head at the summit. It may be negative.",
    given={
        "top": Range(140, 150, "m", step=1),
        "end": Range(100, 115, "m", step=1),
        "summit": Range(118, 134, "m", step=1),
        "first": Range(800, 1500, "m", step=50),
        "second": Range(800, 1500, "m", step=50),
    },
    own_units=True,
    answer=Answer("Pressure head", "m", between=(-6.5, 12), within=0.2),
    regime=None,
    hint="Friction takes the whole fall, at the same rate all along the pipe.",
    steps=[
        "Before the summit, the water loses <<share>> of the fall of <<top - end: m>>, which is <<lost: m>>.",
        r"So $p/\rho g = <<#top>> - <<#lost>> - <<#summit>> = <<answer: m>>$.",
    ],
    checkpoints={"Head lost before the summit": "lost: m"},
    teaches="Static head for running head",
    slips=[
        slips.Slip(
            "Static head for running head",
            "At a summit the danger is low pressure, which comes when the water flows.",
            lambda v: v.redo(lost=0),
        )
    ],
)
def air_at_a_summit(v: Values) -> float:
    v.share = v.first / (v.first + v.second)
    v.lost = v.share * (v.top - v.end)
    head = v.top - v.lost - v.summit
    v.require(-6 < head < -1 or 3 < head < 9)
    return head


@air_at_a_summit.part(
    "An air valve that can pass air both ways is fitted at the summit. What does it do while the water flows?",
    answer=Options(
        "The valve",
        {
            "Lets trapped air out": "Air leaves only if the pressure in the pipe is above the atmosphere's.",
            "Lets air in, and the flow falls": "Air enters only if the pressure in the pipe is below the atmosphere's.",
        },
    ),
    hint="Air moves from the higher pressure to the lower.",
    steps=["The gauge pressure head at the summit is <<answer_a: m>>. <<reason>>"],
)
def what_the_valve_does(v: Values) -> str:
    if v.answer_a > 0:
        v.reason = "That is above the atmosphere's, so it pushes any trapped air out."
        return "Lets trapped air out"
    v.reason = (
        "That is below the atmosphere's, so air is drawn in and breaks the siphon."
    )
    return "Lets air in, and the flow falls"
