"""Chapter 22: choosing a pump; turbines."""

import math

import pipelib as pl
from pipelib.book import BLUE, FAINT, METAL, PAPER, RED, WATER, Drawing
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

_G = pl.GRAVITY
_DENSITY = Fixed(998, "kg/m³", us=Fixed(1.94, "slug/ft³"))
_KINDS = "Radial", "Mixed flow", "Axial"


@problem(
    "22-specific-speed",
    level="drill",
    title="What kind of pump?",
    statement="""
        A pump with one impeller must deliver <<flow>> against a head of <<head>>. Its
        motor turns at <<speed>>.
    """,
    question="Find the dimensionless specific speed.",
    given={
        "flow": Range(200, 900, "L/s", step=5, us=Range(3200, 14_000, "gpm", step=50)),
        "head": Choice(
            [5, 6, 7, 8, 10, 12, 14, 16, 20, 25, 30, 40, 50, 60],
            "m",
            us=Choice(
                [16, 20, 24, 28, 32, 40, 45, 50, 65, 80, 100, 130, 160, 200], "ft"
            ),
        ),
        "speed": Choice([730, 980, 1450], "rpm", us=Choice([700, 880, 1170], "rpm")),
    },
    own_units=True,
    answer=Answer("Specific speed", "", between=(0.4, 6)),
    regime=None,
    hint="The speed must be in radians a second, and $g$ goes inside the bracket.",
    steps=[
        r"The angular speed is $\omega = 2\pi \times <<#speed: rpm>>/60 = <<omega>>$ rad/s.",
        r"""With $Q = <<flow: m³/s>>$, $N_s = <<omega>> \times \sqrt{<<#flow>>}/(<<#g>>
        \times <<#head>>)^{3/4} = <<answer>>$.""",
    ],
    checkpoints={"Angular speed in rad/s": "omega"},
    teaches="Speed left in rpm",
    slips=[
        slips.Slip(
            "Speed left in rpm",
            r"Multiply the revolutions a minute by $2\pi/60$ to get $\omega$.",
            lambda v: v.redo(omega=60 * v.speed),
        ),
        slips.Slip(
            "Revolutions for radians",
            r"One revolution is $2\pi$ radians.",
            lambda v: v.redo(omega=v.speed),
        ),
    ],
)
def specific_speed(v: Values) -> float:
    v.omega = 2 * math.pi * v.speed
    number = v.omega * math.sqrt(v.flow) / (_G * v.head) ** 0.75
    v.require(0.5 < number < 1.3 or 1.7 < number < 3 or 3.7 < number < 5.8)
    return number


@specific_speed.part(
    "By the chapter's table, which kind of impeller suits this duty?",
    answer=Options(
        "The impeller",
        {
            "Radial": "A radial impeller suits a specific speed below about 1.5.",
            "Mixed flow": "Mixed flow suits a specific speed from about 1.5 to 3.3.",
            "Axial": "A propeller suits a specific speed above about 3.3.",
        },
    ),
    hint="Compare your answer with the chapter's table of specific speeds.",
    steps=[
        """The specific speed is <<answer_a>>. Radial impellers serve up to about 1.5,
        mixed flow from there to about 3.3, and axial ones above that."""
    ],
)
def kind_of_impeller(v: Values) -> str:
    return _KINDS[(v.answer_a > 1.5) + (v.answer_a > 3.3)]


def _impeller(d: Drawing, x: float, y: float, radius: float) -> None:
    """From the front, with vanes that curve back from a clockwise spin."""
    d.circle((x, y), radius, fill=METAL, width=0.8)
    d.circle((x, y), 0.3 * radius, fill=WATER, width=0.8)
    for vane in range(6):
        turns = [(n / 10, vane * math.pi / 3 + 0.16 * n) for n in range(3, 11)]
        d.line(
            [
                (x + radius * s * math.cos(a), y + radius * s * math.sin(a))
                for s, a in turns
            ],
            width=1.5,
        )


def impeller_drawing(v: Values) -> Drawing:
    d = Drawing(165)
    _impeller(d, 125, 85, 52)
    d.turn((125, 85), 61, 130, 60, colour=RED)
    d.text((88, 134), "<<speed>>", "above left", colour=RED)
    d.dimension((73, 85), (177, 85), "<<size>>", "below", y=22)
    d.box((270, 33), (286, 137), fill=WATER, edge=None)
    d.line([(286, 33), (286, 137)], width=2.5)
    d.line([(286, 85), (320, 85)], width=5)
    for sign in 1, -1:
        d.line(
            [(250, 85 + 16 * sign), (270, 85 + 16 * sign), (270, 85 + 52 * sign)],
            width=2.5,
        )
    d.arrow((225, 85), (262, 85), colour=BLUE, width=1.5)
    d.dimension((270, 137), (286, 137), "<<width>>", "above", y=145)
    d.text((278, 22), "From the side", "below", size=9)
    return d


@problem(
    "22-euler-head",
    level="practice",
    title="The head of an ideal impeller",
    statement="""
        The impeller shown pumps <<flow>> of cooling water, which enters with no whirl.
        At the rim, its vanes curve back at <<angle>> to the tangent. Neglect their
        thickness.
    """,
    question="Find the Euler head.",
    drawing=impeller_drawing,
    alt="An impeller <<size>> across, and <<width>> wide at its rim, turns at <<speed>>.",
    given={
        "flow": Range(50, 80, "L/s", step=2),
        "angle": Range(20, 30, "°", step=1),
        "size": Range(280, 340, "mm", step=10),
        "width": Range(18, 24, "mm", step=1, us=Choice([0.7, 0.8, 0.9, 1.0], "in")),
        "speed": Fixed(1450, "rpm", us=Fixed(1750, "rpm")),
    },
    own_units=True,
    answer=Answer("Euler head", "m", between=(15, 90)),
    regime=None,
    hint="Find the tip's speed and the outward speed. The triangle then gives the whirl.",
    steps=[
        r"The tip moves at $u = \pi \times <<#size>> \times <<#speed: rpm>>/60 = <<tip: m/s>>$.",
        r"""The outward speed is $V_r = <<#flow>>/(\pi \times <<#size>> \times <<#width>>)
        = <<outward: m/s>>$.""",
        r"The whirl is $V_t = u - V_r/\tan\beta = <<whirl: m/s>>$.",
        r"So $h_E = <<#tip>> \times <<#whirl>>/<<#g>> = <<answer: m>>$.",
    ],
    checkpoints={
        "Speed of the tip u": "tip: m/s",
        "Outward speed": "outward: m/s",
        "Whirl": "whirl: m/s",
    },
    teaches="Whirl taken as the tip's speed",
    slips=[
        slips.Slip(
            "Whirl taken as the tip's speed",
            "The water slides backwards along the vane, so it whirls more slowly than the tip.",
            lambda v: v.redo(whirl=v.tip),
        ),
        slips.Slip(
            "Divided by 2g",
            "Euler's head is work done, not a velocity head. It has $g$, not $2g$.",
            lambda v: v.answer / 2,
        ),
    ],
)
def euler_head(v: Values) -> float:
    v.tip = math.pi * v.size * v.speed
    v.outward = v.flow / (math.pi * v.size * v.width)
    v.whirl = v.tip - v.outward / math.tan(math.radians(v.angle))
    return v.tip * v.whirl / _G


@euler_head.part(
    "At what flow would the Euler head fall to zero?",
    answer=Answer("Flow", "L/s", between=(100, 500)),
    hint="The head is zero when the water leaves with no whirl.",
    steps=[
        r"With no whirl, $V_r = u\tan\beta = <<limit: m/s>>$.",
        r"So $Q = \pi \times <<#size>> \times <<#width>> \times <<#limit>> = <<answer: m³/s>>$.",
    ],
    checkpoints={"Outward speed": "limit: m/s"},
    slips=[
        slips.Slip(
            "The angle left out",
            r"The whirl is zero when $V_r/\tan\beta = u$, not when $V_r = u$.",
            lambda v: v.redo(limit=v.tip),
        )
    ],
)
def no_whirl(v: Values) -> float:
    v.limit = v.tip * math.tan(math.radians(v.angle))
    return math.pi * v.size * v.width * v.limit


def two_sizes(v: Values) -> Drawing:
    d = Drawing(165)
    for x, radius, size, speed in (
        (80, 58 * v.small / v.large, "<<small>>", "Model, <<fast>>"),
        (250, 58, "<<large>>", "Full size, <<slow>>"),
    ):
        _impeller(d, x, 84, radius)
        d.dimension((x - radius, 84), (x + radius, 84), size, "below", y=76 - radius)
        d.text((x, 84 + radius), speed, "above")
    return d


@problem(
    "22-model-pump",
    level="drill",
    title="From a model to the real pump",
    statement="""
        A pump for a power station is first built as the scale model shown. At its best
        efficiency, the model delivers <<flow>> against <<head>>, and its shaft takes
        <<power>>. Both pumps move cold water.
    """,
    question="What flow will the full-size pump deliver at its best efficiency?",
    drawing=two_sizes,
    alt="The model's impeller is <<small>> across and turns at <<fast>>. The full-size one is <<large>> across and turns at <<slow>>.",
    given={
        "flow": Range(70, 110, "L/s", step=2),
        "head": Range(12, 18, "m", step=0.5),
        "small": Choice([250, 280, 300], "mm", us=Choice([10, 11, 12], "in")),
        "large": Range(900, 1200, "mm", step=50),
        "fast": Fixed(1450, "rpm"),
        "slow": Choice([490, 585], "rpm"),
    },
    own_units=True,
    answer=Answer("Flow", "m³/s", between=(0.5, 5.5)),
    regime=None,
    hint="Flow is a velocity times an area. Both grow with the size.",
    steps=[
        "The ratio of the speeds is $s = <<s>>$, and that of the sizes is $d = <<d>>$.",
        r"So $Q = <<s>> \times <<d>>^3 \times <<flow: m³/s>> = <<answer: m³/s>>$.",
    ],
    checkpoints={"Ratio of the speeds": "s", "Ratio of the sizes": "d"},
    teaches="The rule for a trim",
    slips=[
        slips.Slip(
            "The rule for a trim",
            "Every passage is larger too, so the flow goes as the cube of the size.",
            lambda v: v.answer / v.d**2,
        ),
        slips.Slip(
            "Speed left out",
            "The large pump turns more slowly, and the flow is proportional to the speed.",
            lambda v: v.redo(s=1),
        ),
    ],
)
def model_pump(v: Values) -> float:
    v.give("power", 998 * _G * v.flow * v.head / 0.84, "kW", digits=3)
    v.s, v.d = v.slow / v.fast, v.large / v.small
    return v.s * v.d**3 * v.flow


@model_pump.part(
    "What head will it give?",
    answer=Answer("Head", "m", between=(10, 75)),
    hint="Head goes as the square of the tip's speed.",
    steps=[r"$h_p = (<<s>> \times <<d>>)^2 \times <<#head>> = <<answer: m>>$."],
    slips=[
        slips.Slip(
            "Size left out",
            "At the same rate of turning, the tip of a larger impeller moves faster.",
            lambda v: v.answer / v.d**2,
        )
    ],
)
def full_head(v: Values) -> float:
    return (v.s * v.d) ** 2 * v.head


@model_pump.part(
    "What shaft power will it need, if its efficiency is that of the model?",
    answer=Answer("Shaft power", "kW", between=(70, 4500)),
    hint="At one efficiency, the power is proportional to the flow times the head.",
    steps=[
        r"""The flow is <<answer_a / flow>> times the model's, and the head is
        <<answer_b / head>> times. The power grows by their product, which is $s^3 d^5$,
        to <<answer: kW>>."""
    ],
    slips=[
        slips.Slip(
            "The cube of the size",
            "Power is flow times head, so it goes as the fifth power of the size.",
            lambda v: v.answer / v.d**2,
        )
    ],
)
def full_power(v: Values) -> float:
    return v.power * v.answer_a / v.flow * v.answer_b / v.head


def borehole(v: Values) -> Drawing:
    d = Drawing(190)
    d.ground([(10, 150), (350, 150)])
    d.box((150, 6), (190, 150), fill=PAPER, edge=None)
    d.tank((150, 6), 40, 144, 96, mark=None)
    d.pipe([(170, 76), (170, 168), (290, 168)], 6, bend=8)
    d.box((161, 10), (179, 34), fill=METAL)
    for y in 40, 52, 64:
        d.box((159, y), (181, y + 12), fill=WATER)
    d.line([(170, 34), (170, 70)], width=2)
    d.note((181, 58), "Stages in series,\nfor a total head\nof <<head>>", (215, 70))
    d.note((161, 22), "Motor,\n<<speed>>", (120, 32))
    d.arrow((295, 168), (325, 168), "<<flow>>", "above", colour=BLUE, width=1.5)
    return d


@problem(
    "22-borehole-stages",
    level="design",
    title="Stages for a deep well",
    statement="""
        One impeller would be very inefficient in the well shown, so the pump will have
        several equal stages. Each must have a dimensionless specific speed of at least
        <<least>>.
    """,
    question="What is the greatest head that one stage may give?",
    drawing=borehole,
    alt="A pump down a well turns at <<speed>>. It must deliver <<flow>> against <<head>>.",
    given={
        "flow": Range(8, 20, "L/s", step=0.5),
        "head": Range(120, 260, "m", step=5),
        "speed": Fixed(2900, "rpm", us=Fixed(3500, "rpm")),
        "least": Choice([0.6, 0.7, 0.8]),
    },
    own_units=True,
    answer=Answer("Head of one stage", "m", between=(9, 45)),
    regime=None,
    hint="The whole flow passes through every stage. Solve the definition of $N_s$ for the head.",
    steps=[
        r"The angular speed is $\omega = <<omega>>$ rad/s, and $Q = <<flow: m³/s>>$.",
        r"""From the definition, $h = (\omega\sqrt{Q}/N_s)^{4/3}/g = (<<omega>> \times
        \sqrt{<<#flow>>}/<<least>>)^{4/3}/<<#g>> = <<answer: m>>$.""",
    ],
    checkpoints={"Angular speed in rad/s": "omega"},
    teaches="The power not inverted",
    slips=[
        slips.Slip(
            "The power not inverted",
            r"The definition gives $(gh)^{3/4}$. Raise it to the power $4/3$ to get $gh$.",
            lambda v: v.either(1, 0.3048**0.5) * (v.answer * _G) ** 0.75 / _G,
        )
    ],
)
def borehole_stages(v: Values) -> float:
    v.omega = 2 * math.pi * v.speed
    most = (v.omega * math.sqrt(v.flow) / v.least) ** (4 / 3) / _G
    v.require(0.2 < v.head / most % 1 < 0.8)
    return most


@borehole_stages.part(
    "How many stages are needed?",
    answer=Answer("Number of stages", "", between=(3, 28), within=0.1),
    hint="The heads of stages in series add.",
    steps=[
        r"""The ratio of the heads is $<<#head>>/<<#answer_a: m>> = <<head / answer_a>>$.
        No stage may exceed the head found in (a), so round up, to <<answer>>."""
    ],
    slips=[
        slips.Slip(
            "Rounded down",
            "With fewer stages each gives more head, so its specific speed is too low.",
            lambda v: v.answer - 1,
        )
    ],
)
def number_of_stages(v: Values) -> float:
    return math.ceil(v.head / v.answer_a)


@borehole_stages.part(
    "Each stage gives a head of about $u^2/2g$. How large are the impellers?",
    answer=Answer("Diameter of an impeller", "mm", between=(70, 180)),
    hint="Share the head equally among the stages, and find the speed of the tip.",
    steps=[
        r"Each stage gives <<head / answer_b: m>>, so $u = \sqrt{2gh} = <<tip: m/s>>$.",
        r"Then $D_i = 2u/\omega = <<answer: mm>>$.",
    ],
    checkpoints={"Speed of the tip u": "tip: m/s"},
    slips=[slips.radius_for_diameter(lambda v: v.answer / 2)],
)
def stage_size(v: Values) -> float:
    v.tip = math.sqrt(2 * _G * v.head / v.answer_b)
    return 2 * v.tip / v.omega


@problem(
    "22-trim",
    level="practice",
    title="Trimming a pump that is too strong",
    statement="""
        A chilled-water pump has an impeller of <<size>> and the curve $h_p = h_0 - cQ^2$.
        It gives <<shutoff>> at no flow, and <<gives>> at <<flow>>. At that flow the
        building needs only <<needs>>, and a partly closed valve wastes the rest.
    """,
    question="To what diameter should the impeller be trimmed, so that the valve can be opened?",
    given={
        "size": Range(250, 360, "mm", step=5),
        "shutoff": Range(44, 50, "m", step=1),
        "gives": Range(31, 34, "m", step=1),
        "flow": Range(40, 90, "L/s", step=5),
        "needs": Range(17, 22, "m", step=1),
    },
    own_units=True,
    answer=Answer("Trimmed diameter", "mm", between=(190, 330), tolerance=0.01),
    regime=None,
    sensible={"t": (0.75, 0.92)},
    hint="A trim lowers the whole curve by the same height. Only the $h_0$ term changes.",
    steps=[
        r"At this flow, $cQ^2 = <<#shutoff>> - <<#gives>> = <<fall: m>>$.",
        r"So $t = \sqrt{(<<#needs>> + <<#fall>>)/<<#shutoff>>} = <<t>>$.",
        r"The diameter is $<<t>> \times <<size>> = <<answer: mm>>$.",
    ],
    checkpoints={"Fall of the curve cQ²": "fall: m", "Trim t": "t ± 1%"},
    teaches="Only the head scaled",
    slips=[
        slips.Slip(
            "Only the head scaled",
            "A trim moves each point to a smaller flow as well as to a smaller head. "
            "The ratio of the two heads at one flow cuts off too much.",
            lambda v: v.redo(t=math.sqrt(v.needs / v.gives)),
        )
    ],
)
def trim(v: Values) -> float:
    v.fall = v.shutoff - v.gives
    v.t = math.sqrt((v.needs + v.fall) / v.shutoff)
    return v.t * v.size


@trim.part(
    """The pump runs for <<hours>> a year. Pump and motor together are <<efficiency>>
    efficient, before the trim and after it, and the density is <<density>>. How much
    energy does the trim save in a year?""",
    given={
        "hours": Range(3000, 6000, "h", step=500),
        "efficiency": Range(66, 76, "%", step=2),
        "density": _DENSITY,
    },
    answer=Answer("Energy saved", "kWh", between=(12_000, 150_000)),
    hint="The flow is the same as before. Only the head is less.",
    steps=[
        r"""The valve wasted <<gives - needs: m>>, which drew $\rho g Q h/\eta =
        <<saved: W>>$, or <<saved / 1000>> kilowatts.""",
        "In <<hours>> that comes to <<answer: kWh>>.",
    ],
    checkpoints={"Power saved": "saved: kW"},
    slips=[
        slips.Slip(
            "Efficiency left out",
            "The motor draws more power than the water receives.",
            lambda v: v.redo(efficiency=1),
        )
    ],
)
def energy_saved(v: Values) -> float:
    v.saved = v.density * _G * v.flow * (v.gives - v.needs) / v.efficiency
    return v.saved * v.hours


_IMPELLERS = {"Impeller A": 0.96, "Impeller B": 0.78, "Impeller C": 0.6}


def _scales(v: Values) -> tuple[float, float]:
    """The flow and the head at the far corner of the chart."""
    return v.either((0.05, 50), (1000 * 6.30902e-5, 200 * 0.3048))


def makers_chart(v: Values) -> Drawing:
    d = Drawing(262)
    flow, head = v.either((50, 50), (1000, 200))
    for n in range(11):
        x, y = 50 + 27 * n, 38 + 21 * n
        d.line([(x, 38), (x, 248)], colour=FAINT, width=0.8)
        d.line([(50, y), (320, y)], colour=FAINT, width=0.8)
        if n % 2 == 0:
            d.text((x, 38), f"{flow * n // 10}", "below", size=9)
            d.text((50, y), f"{head * n // 10}", "left", size=9)
    d.line([(50, 248), (50, 38), (320, 38)], width=1)
    d.text((185, 20), v.either("Flow (L/s)", "Flow (gpm)"), "below")
    d.text((2, 143), v.either("Head\n(m)", "Head\n(ft)"), "right")
    for name, top in _IMPELLERS.items():
        curve = [(50 + 13.5 * n, 38 + 210 * (top - n * n / 800)) for n in range(21)]
        d.line(curve, colour=BLUE, width=1.8)
        d.text(curve[-1], name[-1], "right", colour=BLUE)
    return d


@problem(
    "22-read-the-chart",
    level="design",
    title="An impeller from the maker's chart",
    statement="""
        A nursery needs at least <<flow>> lifted by <<lift>>. At that flow its line loses
        <<loss>>, and the loss is proportional to $Q^2$. The maker stocks only the three
        impellers on the chart.
    """,
    question="Which is the smallest impeller that will do?",
    drawing=makers_chart,
    alt="A chart of head against flow has three parabolas. <<chart>>",
    given={
        "flow": Range(16, 32, "L/s", step=0.5, us=Range(320, 640, "gpm", step=10)),
        "lift": Range(8, 32, "m", step=0.5, us=Range(32, 128, "ft", step=2)),
        "loss": Range(4, 12, "m", step=1, us=Range(16, 48, "ft", step=4)),
    },
    own_units=True,
    answer=Options(
        "The impeller",
        dict.fromkeys(
            _IMPELLERS,
            "Mark the duty at the lift plus the loss, and take the first curve above it.",
        ),
    ),
    regime=None,
    hint="Mark the duty point on the chart.",
    steps=[
        r"The duty is <<flow>> at $<<#lift>> + <<#loss>> = <<lift + loss: m>>$.",
        "The first curve above that point gives <<gives: m>> at this flow.",
    ],
    teaches="The duty's flow",
)
def read_the_chart(v: Values) -> str:
    v.chart = v.either(
        "At no flow A, B and C give 48, 39 and 30 metres. At 50 litres a second each gives 25 metres less.",
        "At no flow A, B and C give 192, 156 and 120 feet. At 1,000 gallons a minute each gives 100 feet less.",
    )
    widest, highest = _scales(v)
    v.fall = highest / 2 * (v.flow / widest) ** 2
    spare = {
        n: top * highest - v.fall - v.lift - v.loss for n, top in _IMPELLERS.items()
    }
    enough = [name for name in spare if spare[name] > 0]
    v.require(bool(enough) and spare[enough[-1]] < 0.2 * highest)
    v.require(all(not -0.03 < each / highest < 0.085 for each in spare.values()))
    v.gives = v.lift + v.loss + spare[enough[-1]]
    v.crossing = v.flow * math.sqrt((v.gives + v.fall - v.lift) / (v.fall + v.loss))
    v.require(1.14 * v.flow < v.crossing < 0.9 * widest)
    return enough[-1]


@read_the_chart.part(
    "With that impeller, and no valve closed, what flow will the pump deliver?",
    answer=Answer("Flow", "L/s", between=(18, 57), tolerance=0.04),
    hint="Work out two or three points of the system curve, and draw it on the chart.",
    steps=[
        r"""The system curve starts at <<lift>> and passes through the duty. At
        <<1.2 * flow: L/s>> it needs $<<#lift>> + 1.2^2 \times <<#loss>> =
        <<lift + 1.44 * loss: m>>$.""",
        """Drawn on the chart, it crosses the impeller's curve at <<answer: L/s>> and
        <<lift + loss * (answer / flow) ** 2: m>>.""",
    ],
    slips=[
        slips.Slip(
            "The duty's flow",
            "The pump has head to spare at that flow, so the flow grows until the curves cross.",
            lambda v: v.flow,
        )
    ],
)
def flow_from_chart(v: Values) -> float:
    return v.crossing


@problem(
    "22-variable-speed",
    level="challenge",
    title="Does a variable-speed drive pay?",
    statement=r"""
        At full speed a pump has the curve $h_p = h_0 - cQ^2$, with a shut-off head of
        <<shutoff>>. It runs at its best efficiency, <<best>>, when it gives <<rated_flow>>
        and <<rated_head>>. That is also its operating point on a line whose lift is <<lift>>,
        and whose loss is proportional to $Q^2$. At full speed and $x$ times that flow, its
        efficiency is $x(2 - x)$ times the best. The density is <<density>>.
    """,
    question="The pump is slowed until it delivers <<flow>>. Find its shaft power.",
    given={
        "shutoff": Range(50, 56, "m", step=1),
        "best": Range(76, 84, "%", step=2),
        "rated_flow": Range(90, 110, "L/s", step=5),
        "rated_head": Range(38, 42, "m", step=1),
        "lift": Range(16, 26, "m", step=1),
        "density": _DENSITY,
        "flow": Range(40, 55, "L/s", step=5),
    },
    own_units=True,
    answer=Answer("Shaft power", "kW", between=(9, 26)),
    regime=None,
    hint="Find the head needed, then the speed, then the corresponding flow at full speed.",
    steps=[
        r"""The flow is <<share>> of the rated flow. So the line needs $<<#lift>> +
        <<#rated_head - lift: m>> \times <<share>>^2 = <<needs: m>>$.""",
        r"""With $cQ^2 = <<fall: m>>$, the share of full speed is $s = \sqrt{(<<#needs>> +
        <<#fall>>)/<<#shutoff>>} = <<s>>$.""",
        r"""At full speed that corresponds to $x = <<share>>/<<s>> = <<x>>$, where
        $\eta = <<efficiency>>$.""",
        r"So $P_s = \rho g Q h_p/\eta = <<answer: W>> = <<answer: kW>>$.",
    ],
    checkpoints={
        "Head that the line needs": "needs: m",
        "Share of full speed s": "s",
        "Efficiency, as a fraction": "efficiency",
    },
    teaches="The cube law",
    slips=[
        slips.Slip(
            "The cube law",
            "Power goes as the cube of the flow only where there is no lift.",
            lambda v: (
                v.density * _G * v.rated_flow * v.rated_head / v.best * v.share**3
            ),
        ),
        slips.Slip(
            "Efficiency at the wrong flow",
            "Read the efficiency at the corresponding full-speed flow, $Q/s$.",
            lambda v: v.redo(x=v.share),
        ),
    ],
)
def variable_speed(v: Values) -> float:
    v.share = v.flow / v.rated_flow
    v.needs = v.lift + (v.rated_head - v.lift) * v.share**2
    v.fall = (v.shutoff - v.rated_head) * v.share**2
    v.s = math.sqrt((v.needs + v.fall) / v.shutoff)
    v.x = v.share / v.s
    v.efficiency = v.best * v.x * (2 - v.x)
    return v.density * _G * v.flow * v.needs / v.efficiency


@variable_speed.part(
    "Find the shaft power if it is throttled to that flow instead, at full speed.",
    answer=Answer("Shaft power", "kW", between=(26, 52)),
    hint="The pump stays on its full-speed curves of head and efficiency.",
    steps=[
        r"""The pump gives $<<#shutoff>> - <<#fall>> = <<gives: m>>$. Now $x = <<share>>$,
        so $\eta = <<throttled>>$.""",
        r"So $P_s = \rho g Q h_p/\eta = <<answer: W>> = <<answer: kW>>$.",
    ],
    checkpoints={"Pump head": "gives: m", "Efficiency, as a fraction": "throttled"},
    slips=[
        slips.Slip(
            "Best efficiency kept",
            "A throttled pump runs well to the left of its best efficiency.",
            lambda v: v.redo(throttled=v.best),
        )
    ],
)
def throttled_power(v: Values) -> float:
    v.gives, v.throttled = v.shutoff - v.fall, v.best * v.share * (2 - v.share)
    return v.density * _G * v.flow * v.gives / v.throttled


@variable_speed.part(
    """This flow is wanted for <<hours>> a year. Energy costs <<price>>, and a drive costs
    <<cost>>. Neglect the losses in the motor and the drive. After how long has the drive
    paid for itself?""",
    given={
        "hours": Range(1500, 4000, "h", step=500),
        "price": Range(0.1, 0.2, "dollars per kWh", step=0.01),
        "cost": Range(9000, 15_000, "dollars", step=1000),
    },
    answer=Answer("Time", "years", between=(0.3, 8), tolerance=0.04),
    hint="The drive saves the difference between the two powers.",
    steps=[
        """It saves <<(answer_b - answer_a) / 1000>> kilowatts, which is worth <<saving>>
        dollars a year. The cost divided by that is <<answer: years>>."""
    ],
    checkpoints={"Dollars saved in a year": "saving"},
    slips=[
        slips.Slip(
            "The whole bill saved",
            "The slowed pump still needs power. Only the difference is saved.",
            lambda v: v.answer * (1 - v.answer_a / v.answer_b),
        )
    ],
)
def payback(v: Values) -> float:
    v.saving = (v.answer_b - v.answer_a) * v.hours / 3.6e6 * v.price
    return v.cost / v.saving * 365.25 * 86_400


def rig_drawing(v: Values) -> Drawing:
    d = Drawing(175)
    inlet = d.pipe([(10, 45), (160, 45)], 20)
    outlet = d.pipe([(160, 45), (160, 120), (350, 120)], 12, bend=14)
    d.pump(outlet.start)
    d.gauge(inlet.at_x(110), "<<suction>>\nof vacuum", "left", reading=0.1)
    d.gauge(outlet.at_x(215), "<<delivery>>", "left")
    d.text((60, 35), "Bore <<wide>>", "below")
    d.text((310, 114), "Bore <<narrow>>", "below")
    d.flow(outlet.at_x(310), "<<flow>>", "above")
    d.line([(120, 70), (150, 70)], width=0.6, dash=":")
    d.dimension((170, 70), (223, 141), "", x=245)
    d.text((245, 85), "<<rise>>", "right")
    return d


@problem(
    "22-test-bed",
    level="practice",
    title="One reading from a test bed",
    statement="""
        A drainage pump is tested with water of density <<density>>, and gives the readings
        shown. A vacuum is a pressure below that of the air. Each gauge reads the pressure at
        the height of its own dial.
    """,
    question="Find the pump's head.",
    drawing=rig_drawing,
    alt="""At <<flow>>, the gauge on the inlet, of bore <<wide>>, shows a vacuum of <<suction>>.
        The gauge on the outlet, of bore <<narrow>>, is <<rise>> higher and reads <<delivery>>.""",
    given={
        "density": _DENSITY,
        "flow": Range(54, 66, "L/s", step=1),
        "wide": Fixed(150, "mm", us=Fixed(6, "in")),
        "narrow": Fixed(100, "mm", us=Fixed(4, "in")),
        "suction": Range(30, 44, "kPa", step=2, us=Range(4.4, 6.4, "psi", step=0.2)),
        "delivery": Range(60, 110, "kPa", step=5, us=Range(9, 16, "psi", step=0.5)),
        "rise": Range(0.6, 0.9, "m", step=0.1, us=Choice([2, 2.5, 3], "ft")),
    },
    own_units=True,
    answer=Answer("Pump head", "m", between=(11, 21)),
    regime=None,
    hint="The head is the rise in total head: pressure, velocity and height.",
    steps=[
        r"""The inlet's gauge pressure is negative, so the pressure rises by
        <<delivery + suction: kPa>>. That is a head of <<pressure: m>>.""",
        r"""The velocities are $V_1 = <<slow: m/s>>$ and $V_2 = <<fast: m/s>>$, so the
        velocity head rises by <<moving: m>>.""",
        r"So $h_p = <<#pressure>> + <<#moving>> + <<#rise>> = <<answer: m>>$.",
    ],
    checkpoints={
        "Rise in pressure head": "pressure: m",
        "Velocity at the outlet": "fast: m/s",
        "Rise in velocity head": "moving: m",
    },
    teaches="Velocity heads left out",
    slips=[
        slips.Slip(
            "Velocity heads left out",
            "The outlet is narrower than the inlet, so the pump also speeds the water up.",
            lambda v: v.redo(moving=0),
        ),
        slips.Slip(
            "Vacuum taken as positive",
            "A vacuum is a negative gauge pressure, so the two readings add.",
            lambda v: v.redo(suction=-v.suction),
        ),
    ],
)
def reading(v: Values) -> float:
    v.pressure = (v.delivery + v.suction) / (v.density * _G)
    v.slow, v.fast = (v.flow / (math.pi * bore**2 / 4) for bore in (v.wide, v.narrow))
    v.moving = (v.fast**2 - v.slow**2) / (2 * _G)
    return v.pressure + v.moving + v.rise


@reading.part(
    "The shaft takes <<power>>. Find the efficiency.",
    given={"true": Range(64, 82, "%", step=1)},
    answer=Answer("Efficiency", "%", between=(62, 84)),
    hint="Compare the power that the water gains with the power at the shaft.",
    steps=[
        r"The water gains $\rho g Q h_p = <<gained: W>> = <<gained: kW>>$.",
        r"So $\eta = <<#gained: kW>>/<<#power: kW>> = <<answer: %>>$.",
    ],
    checkpoints={"Power that the water gains": "gained: kW"},
    slips=[
        slips.Slip(
            "The ratio inverted",
            "Efficiency is the useful power divided by the power supplied.",
            lambda v: 1 / v.answer,
        )
    ],
)
def tested_efficiency(v: Values) -> float:
    head = v.pressure + v.moving + v.rise
    v.give("power", v.density * _G * v.flow * head / v.true, "kW", digits=3)
    v.gained = v.density * _G * v.flow * v.answer_a
    return v.gained / v.power


@reading.part(
    "The test ran at <<tested>>. What head does this point have on the curve for <<rated>>?",
    given={
        "tested": Range(1410, 1490, "rpm", step=10),
        "rated": Fixed(1750, "rpm"),
    },
    answer=Answer("Head", "m", between=(15, 33)),
    hint="Use the affinity laws.",
    steps=[
        r"""The ratio of the speeds is $s = <<s>>$. The point moves to $s$ times the flow,
        and to $s^2$ times the head, which is <<answer: m>>."""
    ],
    slips=[
        slips.Slip(
            "Head in proportion to speed",
            "Head goes as the square of the speed.",
            lambda v: v.answer / v.s,
        )
    ],
)
def corrected_head(v: Values) -> float:
    v.s = v.rated / v.tested
    return v.s**2 * v.answer_a


def _scheme(pipe: str) -> Drawing:
    d = Drawing(170)
    lake = d.tank((6, 112), 70, 46, 148, mark=0.3)
    river = d.tank((240, 10), 54, 40, 42, mark=0.3)
    main = d.pipe([lake.right(124), (95, 124), (170, 26), river.left(26)], bend=12)
    d.turbine(main.at_x(205), "Turbine", "above")
    d.note(main.at_x(135).wall("below"), pipe, (108, 55))
    d.dimension(lake.surface(1), river.surface(1), "<<gross>>", x=302)
    return d


@problem(
    "22-village-turbine",
    level="practice",
    title="Power for a village",
    statement="""
        A village may take <<flow>> of water at <<celsius>> through the steel penstock shown,
        of roughness <<roughness>>. Its entrance, bends and exit have $\\sum K_L =
        <<fittings>>$. Use Colebrook-White and the book's tables.
    """,
    question="Find the net head.",
    drawing=lambda v: _scheme("<<length>> long,\nbore <<bore>>"),
    alt="A penstock <<length>> long, of bore <<bore>>, falls <<gross>> from a lake to a river.",
    given={
        "flow": Range(130, 170, "L/s", step=5, us=Range(4.6, 6, "ft³/s", step=0.2)),
        "celsius": Fixed(10, "°C", us=Fixed(50, "°F")),
        "roughness": Fixed(0.1, "mm", us=Fixed(0.0003, "ft")),
        "fittings": Range(2, 4, step=0.5),
        "length": Range(400, 600, "m", step=20),
        "bore": Fixed(250, "mm", us=Fixed(10, "in")),
        "gross": Range(80, 110, "m", step=2),
    },
    own_units=True,
    answer=Answer("Net head", "m", between=(48, 100)),
    regime="turbulent",
    hint="The turbine gets what the penstock does not lose.",
    steps=[
        r"The velocity is <<velocity: m/s>>. With $\nu = <<nu: m²/s>>$, $Re = <<reynolds>>$ and $f = <<f>>$.",
        r"""The loss is $\left(<<f>> \times \frac{<<#length>>}{<<#bore>>} + <<fittings>>\right)
        \frac{<<#velocity>>^2}{2 \times <<#g>>} = <<loss: m>>$.""",
        "So $h_t = <<#gross>> - <<#loss>> = <<answer: m>>$.",
    ],
    checkpoints={
        "Velocity V": "velocity: m/s",
        "Reynolds number Re": "reynolds ± 3%",
        "Friction factor f": "f",
        "Head lost": "loss: m",
    },
    teaches="Gross head for net head",
    slips=[
        slips.Slip(
            "Gross head for net head",
            "The penstock loses part of the fall before the water reaches the turbine.",
            lambda v: v.redo(loss=0),
        ),
        slips.Slip(
            "Loss added",
            "A pump must supply the loss. A turbine goes without it.",
            lambda v: v.redo(loss=-v.loss),
        ),
    ],
)
def village_turbine(v: Values) -> float:
    v.nu = pl.water(v.celsius).kinematic_viscosity
    v.velocity = v.flow / (math.pi * v.bore**2 / 4)
    v.reynolds = v.velocity * v.bore / v.nu
    v.regime = pl.regime(v.reynolds, v.roughness / v.bore)
    v.f = pl.friction_factor(v.reynolds, v.roughness / v.bore)
    v.loss = (v.f * v.length / v.bore + v.fittings) * v.velocity**2 / (2 * _G)
    return v.gross - v.loss


@village_turbine.part(
    "Turbine and generator together are <<efficiency>> efficient. Find the power delivered.",
    given={"efficiency": Range(68, 82, "%", step=2)},
    answer=Answer("Power", "kW", between=(45, 130)),
    hint="A turbine delivers less than the water gives up.",
    steps=[
        r"With $\rho = <<density: kg/m³>>$, $P_t = \eta\rho g Q h_t = <<answer: W>> = <<answer: kW>>$."
    ],
    slips=[
        slips.Slip(
            "Divided by the efficiency",
            "That is the rule for a pump. For a turbine, multiply.",
            lambda v: v.redo(efficiency=1 / v.efficiency),
        )
    ],
)
def village_power(v: Values) -> float:
    v.density = pl.water(v.celsius).density
    return v.efficiency * v.density * _G * v.flow * v.answer_a


@problem(
    "22-greatest-power",
    level="practice",
    title="The most that an old pipe can give",
    statement="""
        A mine has left the pipe shown, and its new owner will put a turbine on it. There
        is water to spare. Take $f = <<f>>$, and neglect the fittings.
    """,
    question="At what flow is the power greatest?",
    drawing=lambda v: _scheme("<<length>> long,\nbore <<bore>>"),
    alt="A pipe <<length>> long, of bore <<bore>>, falls <<gross>> from a lake to a river.",
    given={
        "f": Range(0.02, 0.028, step=0.002),
        "length": Range(800, 1600, "m", step=100),
        "bore": Choice([200, 250, 300], "mm", us=Choice([8, 10, 12], "in")),
        "gross": Range(90, 180, "m", step=5),
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(45, 340), us="ft³/s"),
    regime=None,
    hint="What share of the gross head is lost when the power is greatest?",
    steps=[
        "The power is greatest when the pipe loses a third of the fall, <<loss: m>>.",
        r"""With $fL/D = <<heads>>$, $V = \sqrt{2 \times <<#g>> \times <<#loss>>/<<heads>>}
        = <<velocity: m/s>>$.""",
        "The area is <<area: m²>>, so the flow is <<answer: m³/s>>.",
    ],
    checkpoints={"Head lost": "loss: m", "Velocity V": "velocity: m/s"},
    teaches="The greatest flow",
    slips=[
        slips.Slip(
            "The greatest flow",
            "At that flow friction takes the whole fall, and the turbine gets nothing.",
            lambda v: v.redo(loss=v.gross),
        ),
        slips.Slip(
            "Half the head lost",
            "The loss goes as $Q^2$, so the best share to lose is a third.",
            lambda v: v.redo(loss=v.gross / 2),
        ),
    ],
)
def greatest_power(v: Values) -> float:
    v.area, v.heads = math.pi * v.bore**2 / 4, v.f * v.length / v.bore
    v.loss = v.gross / 3
    v.velocity = math.sqrt(2 * _G * v.loss / v.heads)
    return v.area * v.velocity


@greatest_power.part(
    "The efficiency is <<efficiency>>, and the density is <<density>>. Find that power.",
    given={"efficiency": Range(74, 86, "%", step=2), "density": _DENSITY},
    answer=Answer("Greatest power", "kW", between=(20, 350)),
    hint="The turbine has the other two thirds of the fall.",
    steps=[
        r"The net head is <<net: m>>, so $P_t = \eta\rho g Q h_t = <<answer: W>> = <<answer: kW>>$."
    ],
    checkpoints={"Net head": "net: m"},
    slips=[
        slips.Slip(
            "Gross head for net head",
            "A third of the fall is lost before the turbine.",
            lambda v: v.redo(net=v.gross),
        )
    ],
)
def that_power(v: Values) -> float:
    v.net = 2 * v.gross / 3
    return v.efficiency * v.density * _G * v.answer_a * v.net


@greatest_power.part(
    "The owner wants <<times>> times that power. What is the narrowest new pipe, with the same $f$, that could give it?",
    given={"times": Choice([2, 2.5, 3, 4])},
    answer=Answer("Bore", "mm", between=(250, 545)),
    hint="The net head is still two thirds of the fall. How does the flow at a given loss depend on the bore?",
    steps=[
        r"""At a given loss $Q \propto D^{5/2}$, and so is the greatest power. So
        $D = <<bore>> \times <<times>>^{2/5} = <<answer: mm>>$."""
    ],
    slips=[
        slips.Slip(
            "Velocity kept the same",
            "A wider pipe also carries its water faster for the same loss.",
            lambda v: v.bore * v.times**0.5 if v.times > 2.2 else None,
        )
    ],
)
def wider_pipe(v: Values) -> float:
    return v.bore * v.times**0.4


@problem(
    "22-two-flows",
    level="challenge",
    title="Two flows for one power",
    statement="""
        The turbine shown must deliver <<power>>. It is <<efficiency>> efficient at any flow,
        and the density is <<density>>. The penstock's loss is proportional to $Q^2$.
    """,
    question="Find the smaller of the two flows that give this power.",
    drawing=lambda v: _scheme("Loses <<loss>>\nat <<tested>>"),
    alt="A penstock falls <<gross>> from a lake to a river. It loses <<loss>> at <<tested>>.",
    given={
        "efficiency": Range(80, 90, "%", step=2),
        "density": _DENSITY,
        "gross": Range(50, 90, "m", step=2),
        "loss": Range(4, 12, "m", step=1),
        "tested": Fixed(1, "m³/s", us=Fixed(35, "ft³/s")),
        "load": Range(80, 90, "%", step=2),
    },
    own_units=True,
    answer=Answer("Smaller flow", "m³/s", between=(0.6, 2.1)),
    regime=None,
    hint="Start with no loss. Find the flow, then the loss and the net head, and repeat.",
    steps=[
        r"""The product $Q h_t$ is fixed, at $P_t/\eta\rho g$. With no loss, $h_t$ would be
        <<gross>> and the flow <<first: m³/s>>.""",
        """That flow loses <<first_loss: m>>, so the next estimate is <<second: m³/s>>.""",
        """A few more passes settle at <<answer: m³/s>>, with a net head of <<net: m>>.""",
    ],
    checkpoints={"Flow with no loss": "first: m³/s", "Final net head": "net: m"},
    teaches="Gross head for net head",
    slips=[
        slips.Slip(
            "Gross head for net head",
            "The penstock loses part of the fall, so more water is needed.",
            lambda v: v.first,
        )
    ],
)
def two_flows(v: Values) -> float:
    v.r = v.loss / v.tested**2
    v.peak = math.sqrt(v.gross / (3 * v.r))
    weight = v.efficiency * v.density * _G
    v.give("power", v.load * weight * v.peak * 2 * v.gross / 3, "kW", digits=3)
    v.first = v.power / (weight * v.gross)
    v.first_loss = v.r * v.first**2
    v.second = v.first * v.gross / (v.gross - v.first_loss)
    flow = (
        2 * v.peak * math.sin(math.asin(1.5 * v.first / v.peak) / 3)
    )  # the cubic's root
    v.net = v.gross - v.r * flow**2
    return flow


@two_flows.part(
    "Find the larger flow.",
    answer=Answer("Larger flow", "m³/s", between=(1.4, 3.8)),
    hint=r"Turn the equation round: $Q = \sqrt{(H_g - h_t)/r}$. Start from $h_t = 0$.",
    steps=[
        "With no head left for the turbine, the penstock would pass <<free: m³/s>>.",
        r"""At that flow the power needs $h_t = <<first * gross / free: m>>$, and then
        $Q = \sqrt{(H_g - h_t)/r} = <<(free**2 - first * gross / free / r) ** 0.5: m³/s>>$.""",
        "A few more passes settle at <<answer: m³/s>>.",
    ],
    checkpoints={"Flow with no turbine": "free: m³/s"},
    slips=[
        slips.Slip(
            "The flow with no turbine",
            "At that flow no head is left, so there is no power.",
            lambda v: v.free,
        )
    ],
)
def larger_flow(v: Values) -> float:
    v.free = math.sqrt(v.gross / v.r)
    smaller = v.first * v.gross / v.net
    return math.sqrt(v.free**2 - 0.75 * smaller**2) - smaller / 2


@problem(
    "22-pelton-scheme",
    level="design",
    title="A penstock and a Pelton wheel",
    statement="""
        A mountain scheme must deliver <<power>> from a gross head of <<gross>>, at an
        efficiency of <<efficiency>>. Its penstock is <<length>> long, and may lose
        <<share>> of the gross head. Take $f = <<f>>$ and a density of <<density>>, and
        neglect the fittings.
    """,
    question="Find the flow.",
    given={
        "power": Range(600, 1500, "kW", step=50),
        "gross": Range(300, 500, "m", step=10),
        "efficiency": Range(82, 88, "%", step=2),
        "length": Range(900, 1800, "m", step=100),
        "share": Choice([10, 12, 15], "%"),
        "f": Choice([0.013, 0.014, 0.015]),
        "density": _DENSITY,
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(140, 760), us="ft³/s"),
    regime=None,
    hint="The allowed loss fixes the net head.",
    steps=[
        "The penstock loses <<loss: m>>, which leaves a net head of <<net: m>>.",
        r"With $P_t = <<power: W>>$, $Q = P_t/\eta\rho g h_t = <<answer: m³/s>>$.",
    ],
    checkpoints={"Net head": "net: m"},
    teaches="Gross head for net head",
    slips=[
        slips.Slip(
            "Gross head for net head",
            "The wheel gets only what the penstock does not lose.",
            lambda v: v.redo(net=v.gross),
        )
    ],
)
def pelton_scheme(v: Values) -> float:
    v.loss = v.share * v.gross
    v.net = v.gross - v.loss
    return v.power / (v.efficiency * v.density * _G * v.net)


@pelton_scheme.part(
    "Find the bore of the penstock.",
    answer=Answer("Bore", "mm", between=(190, 530)),
    hint="Solve Darcy-Weisbach for the bore, with the allowed loss.",
    steps=[r"$D = (8fLQ^2/\pi^2 g h_f)^{1/5} = <<answer: m>> = <<answer: mm>>$."],
    slips=[
        slips.Slip(
            "The whole fall lost",
            "That pipe would lose the whole gross head, and leave none for the wheel.",
            lambda v: v.answer * v.share**0.2,
        )
    ],
)
def penstock_bore(v: Values) -> float:
    return (8 * v.f * v.length * v.answer_a**2 / (math.pi**2 * _G * v.loss)) ** 0.2


@pelton_scheme.part(
    """The nozzle loses nothing, and the wheel turns at <<speed>>. Find the diameter of the
    circle on which the jet strikes the buckets, for the best efficiency.""",
    given={"speed": Choice([750, 1000], "rpm", us=Choice([720, 900], "rpm"))},
    answer=Answer("Diameter of the wheel", "mm", between=(650, 1300)),
    hint="The nozzle turns the net head into speed. How fast should the buckets move?",
    steps=[
        r"The jet's speed is $\sqrt{2 g h_t} = <<jet: m/s>>$, so $u = <<tip: m/s>>$.",
        r"The diameter is $<<#tip>> \times 60/(\pi \times <<#speed: rpm>>) = <<answer: m>>$.",
    ],
    checkpoints={"Speed of the jet": "jet: m/s", "Speed of the buckets u": "tip: m/s"},
    slips=[
        slips.Slip(
            "Buckets as fast as the jet",
            "The jet would never catch them. They should move at half its speed.",
            lambda v: v.redo(tip=v.jet),
        )
    ],
)
def wheel_size(v: Values) -> float:
    v.jet = math.sqrt(2 * _G * v.net)
    v.tip = v.jet / 2
    return v.tip / (math.pi * v.speed)
