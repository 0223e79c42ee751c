"""Chapter 24: a day in the network."""

import math
from itertools import accumulate

import pipelib as pl
from pipelib.book import BLUE, GREY, METAL, RED, WATER, Drawing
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

from .ch16 import laid, resistance

_HOUR, _DAY = 3600, 86400
_DENSITY = Fixed(998, "kg/m³", us=Fixed(1.94, "slug/ft³"))
_LIMIT = Fixed(138, "kPa", us=Fixed(20, "psi"))


def _area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def _filled_by_a_pump(v: Values) -> pl.Network:
    """Its main is as long as it must be, to lose what the statement says."""
    nodes = {"S": (0, 0, {"head": 0}), "P": (70, 0, {})}
    network = laid(nodes | {"V": (320, 0, {"demand": v.demand})}, {})
    across = math.sqrt(4 * v.area / math.pi)
    sizes = {"level": v.depth, "max_level": v.stop, "diameter": across}
    network.add_tank("T", elevation=v.floor, x=200, y=80, **sizes)
    pump = pl.Pump(flow=[0, v.rated], head=[v.shutoff, v.head])
    network.add_pump("Pump", "S", "P", pump)
    length = v.loss / (resistance(1, 0.15) * v.rated**2)
    for ends in "PT", "TV":
        network.add_pipe(
            ends, *ends, length=length, diameter=0.15, law=pl.FixedFriction(0.02)
        )
    return network


@problem(
    "24-design-flows",
    level="drill",
    title="Flows for a new district",
    statement="""
        A district of <<people>> people needs <<use>> a day for each person on average,
        leaks included. Its peak-day demand is <<day_factor>> times the average, and its
        peak-hour demand is <<hour_factor>> times the peak day's. A pump fills its tank,
        and may run for <<running>> a day.
    """,
    question="What flow must the pump deliver?",
    given={
        "people": Range(2000, 9000, step=250),
        "use": Range(150, 280, "L", step=10),
        "day_factor": Range(1.4, 1.8, step=0.1),
        "hour_factor": Range(1.9, 2.4, step=0.1),
        "running": Choice([16, 18, 20], "h"),
    },
    own_units=True,
    answer=Answer("Pump's flow", "L/s", between=(4, 90)),
    regime=None,
    checkpoints={"Average demand": "average: L/s", "Peak-day demand": "peak: L/s"},
    hint="The pump must supply the peak day's volume in its running hours.",
    steps=[
        """The average demand is <<average: L/s>>, so the peak-day demand is
        <<peak: L/s>>.""",
        r"""The pump has only <<running>> out of 24, so it must deliver
        $<<peak: L/s>> \times 24/<<#running: h>> = <<answer: L/s>>$.""",
    ],
    teaches="Peak day left out",
    slips=[
        slips.Slip(
            "Peak day left out",
            "That meets an average day. The tank would run down in a hot spell.",
            lambda v: v.redo(day_factor=1),
        ),
        slips.Slip(
            "Pumping all day",
            "The pump rests for some hours, so it must deliver more while it runs.",
            lambda v: v.redo(running=_DAY),
        ),
    ],
)
def design_flows(v: Values) -> float:
    v.require(abs(v.day_factor * v.running / _DAY - 1) > 0.04)  # or the slips agree
    v.average = v.people * v.use / _DAY
    v.peak = v.day_factor * v.average
    return v.peak * _DAY / v.running


@design_flows.part(
    "A fire may draw <<fire>> at the peak hour. What must the tank's outlet main carry?",
    given={"fire": Range(15, 35, "L/s", step=5)},
    answer=Answer("Flow in the main", "L/s", between=(20, 170)),
    hint="The pump's hours do not matter after the tank.",
    steps=[
        r"""The peak hour is $<<hour_factor>> \times <<peak: L/s>> = <<busiest: L/s>>$,
        and the fire brings that to <<answer: L/s>>."""
    ],
    slips=[
        slips.Slip(
            "Peak hour left out",
            "After the tank, the pipes must follow the demand from hour to hour.",
            lambda v: v.redo(hour_factor=1),
        )
    ],
)
def outlet_main(v: Values) -> float:
    v.busiest = v.hour_factor * v.peak
    return v.busiest + v.fire


@problem(
    "24-night-leak",
    level="drill",
    title="A leak found at night",
    statement="""
        A round tank, <<across>> across, receives a steady <<supply>>. In <<period>> of
        the night its level rises by <<rise>>. The customers are known to use
        <<known>> at that time. How much is leaking from the network?
    """,
    given={
        "across": Range(9, 14, "m", step=0.5),
        "supply": Range(16, 24, "L/s", step=0.5),
        "period": Choice([2, 3], "h"),
        "rise": Range(0.4, 0.9, "m", step=0.05),
        "known": Range(2, 4, "L/s", step=0.5),
    },
    own_units=True,
    answer=Answer("Leakage", "L/s", between=(3, 12)),
    regime=None,
    checkpoints={"Tank's area": "area: m²", "Flow into storage": "stored: L/s"},
    hint="What enters the tank is stored, used or lost.",
    steps=[
        r"""The tank's area is <<area: m²>>, so it stores $<<#area>> \times <<#rise>> /
        <<#period>> = <<stored: m³/s>>$, which is <<stored: L/s>>.""",
        """So <<supply - stored: L/s>> leaves the tank. Less the customers' use, that
        is <<answer: L/s>>.""",
    ],
    teaches="Storage left out",
    slips=[
        slips.Slip(
            "Storage left out",
            "The level is rising, so some of the supply stays in the tank.",
            lambda v: v.redo(stored=0),
        ),
        slips.Slip(
            "Customers left out",
            "That is all that leaves the tank. Some of it reaches the taps.",
            lambda v: v.redo(known=0),
        ),
    ],
)
def night_leak(v: Values) -> float:
    v.area = _area(v.across)
    v.stored = v.area * v.rise / v.period
    leak = v.supply - v.stored - v.known
    v.require(0.004 < leak < 0.011 and v.stored > 1.3 * v.known)
    return leak


_PERIODS = ["q1", "q2", "q3", "q4", "q5", "q6"]


def _demand_bars(v: Values) -> Drawing:
    d = Drawing(150)
    for k, name in enumerate(_PERIODS):
        left, top = 15 + 55 * k, 36 + 2200 * getattr(v, name)
        d.box((left, 36), (left + 55, top), fill=WATER, edge=BLUE)
        d.text((left + 27.5, top), f"<<{name}>>", "above", size=9)
    for k in range(7):
        d.text((15 + 55 * k, 36), str(4 * k), "below")
    d.text((180, 10), "Hour of the day")
    return d


def _swing(supplies: list[float], v: Values) -> list[float]:
    """The surplus at the end of each period."""
    pairs = zip(supplies, _PERIODS, strict=True)
    return list(accumulate((flow - getattr(v, q)) * 4 * _HOUR for flow, q in pairs))


def _listed(name: str) -> str:
    return ", ".join(f"<<#{name}[{k}]: m³ | gal>>" for k in range(5))


@problem(
    "24-mass-curve",
    level="design",
    title="A tank from the mass curve",
    statement="""
        The chart shows a town's demand on its peak day, in periods of four hours. The
        supply is steady, and just meets the day's use.
    """,
    drawing=_demand_bars,
    alt="From midnight the demands are <<q1>>, <<q2>>, <<q3>>, <<q4>>, <<q5>> and <<q6>>.",
    question="Find the balancing storage.",
    given={
        "q1": Range(4, 8, "L/s", step=1),
        "q2": Range(11, 16, "L/s", step=1),
        "q3": Range(30, 38, "L/s", step=1),
        "q4": Range(22, 28, "L/s", step=1),
        "q5": Range(34, 42, "L/s", step=1),
        "q6": Range(10, 16, "L/s", step=1),
    },
    own_units=True,
    answer=Answer("Balancing storage", "m³", between=(300, 700), us="gal"),
    regime=None,
    checkpoints={
        "Steady supply": "mean: L/s",
        "Greatest surplus": "most: m³ | gal",
        "Least surplus": "least: m³ | gal ± 8%",
    },
    hint="Keep a running total of the supply less the demand.",
    steps=[
        "The supply is the mean of the six demands, <<mean: L/s>>.",
        f"""At the ends of the periods the surplus is {_listed("surplus")} and 0. The
        greatest is <<most: m³ | gal>>, and the least is <<least: m³ | gal>>.""",
        "Their difference is <<answer: m³ | gal>>.",
    ],
    teaches="Only the greatest surplus",
    slips=[
        slips.Slip(
            "Only the greatest surplus",
            "In the evening the tank falls below its midnight level. Count that too.",
            lambda v: v.redo(least=0),
        ),
        slips.Slip(
            "Only the busiest period",
            "The tank does not refill between the morning and the evening.",
            lambda v: (v.q5 - v.mean) * 4 * _HOUR,
        ),
    ],
)
def mass_curve(v: Values) -> float:
    v.mean = sum(getattr(v, name) for name in _PERIODS) / 6
    v.surplus = _swing([v.mean] * 6, v)
    v.most, v.least = max(v.surplus), min(v.surplus)
    v.require(abs(max(v.surplus) / ((v.q5 - v.mean) * 4 * _HOUR) - 1) > 0.08)
    return v.most - v.least


@mass_curve.part(
    """The tank must also hold a fire flow of <<fire>> for <<burning>>. It is round, and
    its water may be <<depth>> deep. Find its diameter.""",
    given={
        "fire": Range(25, 40, "L/s", step=5),
        "burning": Choice([2, 3], "h"),
        "depth": Range(4, 6, "m", step=0.5),
    },
    answer=Answer("Diameter", "m", between=(9, 20)),
    checkpoints={"Fire reserve": "reserve: m³ | gal"},
    hint="The fire may come when the balancing storage is used up.",
    steps=[
        """The fire needs <<reserve: m³ | gal>>, which makes <<whole: m³>> in all.""",
        r"$D = \sqrt{4 \times <<#whole>>/(\pi \times <<#depth>>)} = <<answer: m>>$.",
    ],
    slips=[
        slips.Slip(
            "Reserve left out",
            "The fire's water is extra to the balancing storage.",
            lambda v: v.redo(reserve=0),
        )
    ],
)
def tank_diameter(v: Values) -> float:
    v.reserve = v.fire * v.burning
    v.whole = v.answer_a + v.reserve
    return math.sqrt(4 * v.whole / (math.pi * v.depth))


@mass_curve.part(
    """To use cheap energy, the whole day's water is to be pumped between midnight and
    08:00. Find the balancing storage now.""",
    answer=Answer("Balancing storage", "m³", between=(1200, 2000), us="gal"),
    hint="When is the tank fullest now, and when is it emptiest?",
    steps=[
        """The tank is fullest when the pump stops, and emptiest at midnight. It must
        hold all that is used in the last four periods, which is <<answer: m³ | gal>>."""
    ],
    slips=[
        slips.Slip(
            "The whole day's use",
            "What is used while the pump runs need not be stored.",
            lambda v: v.mean * _DAY,
        )
    ],
)
def night_pumping(v: Values) -> float:
    surplus = _swing([3 * v.mean] * 2 + [0] * 4, v)
    return max(surplus) - min(surplus)


def _drain(v: Values) -> Drawing:
    d = Drawing(175)
    tank = d.tank((85, 76), 110, 80, 144)
    run = d.pipe([tank.floor(0.9), (184, 58), (260, 24), (305, 24)], 6, bend=6)
    d.jet(run.end, 26)
    d.line([(55, 24), (245, 24)], colour=GREY, width=0.6, dash=":")
    d.dimension((85, 76), (85, 144), "<<depth>>", "left", x=70)
    d.dimension((70, 24), (70, 76), "<<below>>", "left")
    d.text((140, 108), "<<across>> across")
    d.note(run.at_x(232).wall("above"), "<<length>> of\n<<size>> pipe", (262, 100))
    return d


@problem(
    "24-drain-time",
    level="practice",
    title="Emptying a tank for cleaning",
    statement=r"""
        The round tank shown holds water at <<celsius>>. It drains to the open air
        through schedule 40 steel pipe, whose roughness is <<roughness>>. The pipe's
        size is nominal. The entrance, valve and bends have $\sum K_L = <<fittings>>$.
    """,
    drawing=_drain,
    alt="""The tank is <<across>> across and its water is <<depth>> deep. The drain is
        <<length>> of <<size>> pipe, and ends <<below>> below the floor.""",
    question="Find the first flow, when the draining begins. Use Colebrook-White.",
    given={
        "celsius": Fixed(15, "°C", us=Fixed(60, "°F")),
        "roughness": Fixed(0.045, "mm", us=Fixed(0.00015, "ft")),
        "fittings": Range(1.2, 2.2, step=0.2),
        "across": Range(7, 12, "m", step=0.5),
        "depth": Range(3.5, 5.5, "m", step=0.25),
        "below": Range(0.6, 1.2, "m", step=0.1),
        "length": Range(8, 16, "m", step=1),
        "size": nominal(3, 4),
    },
    own_units=True,
    answer=Answer("First flow", "L/s", between=(13, 50)),
    regime="turbulent",
    checkpoints={
        "Bore D": "bore: mm ± 0.5%",
        "Friction factor f": "f",
        "Velocity V": "velocity: m/s",
    },
    hint="The height above the outlet pays for friction, the fittings and the jet.",
    steps=[
        "The bore is <<bore: mm>>, and the surface is <<top: m>> above the outlet.",
        r"""Guess $f = 0.02$ in $H_1 = (fL/D + \sum K_L + 1)\,V^2/2g$, and repeat. This
        settles at $f = <<f>>$ and $V = <<velocity: m/s>>$, so $Q = <<answer: L/s>>$.""",
    ],
    teaches="The flow taken as constant",
    slips=[
        slips.Slip(
            "The jet left out",
            "The jet carries away one velocity head.",
            lambda v: v.redo(jet=0),
        )
    ],
)
def drain_time(v: Values) -> float:
    v.bore, v.top, v.jet = bore_of(v.size), v.depth + v.below, 1
    nu, f = pl.water(v.celsius).kinematic_viscosity, 0.02
    for _ in range(3):
        total = f * v.length / v.bore + v.fittings + v.jet
        reynolds = math.sqrt(2 * pl.GRAVITY * v.top / total) * v.bore / nu
        f = pl.friction_factor(reynolds, v.roughness / v.bore)
    v.f, v.regime = f, pl.regime(reynolds, v.roughness / v.bore)
    total = v.f * v.length / v.bore + v.fittings + v.jet
    v.velocity = math.sqrt(2 * pl.GRAVITY * v.top / total)
    return v.velocity * _area(v.bore)


@drain_time.part(
    "Keep that friction factor. How long does the tank take to empty?",
    answer=Answer("Time", "h", between=(0.8, 17)),
    checkpoints={"Tank's area": "area: m²", "Last height above the outlet": "last: m"},
    hint=r"The first flow gives the resistance, since $H_1 = rQ^2$.",
    steps=[
        r"""The tank's area is <<area: m²>>. It is empty when $H_2 = <<last: m>>$. The
        first flow is <<answer_a: m³/s>>, and $\sqrt r = \sqrt{H_1}/Q$.""",
        r"""$$t = 2 \times <<#area>> \times \frac{\sqrt{<<#top>>}}{<<#answer_a: m³/s>>}
        \times (\sqrt{<<#top>>} - \sqrt{<<#last>>}) = <<answer: s>> = <<answer: h>>$$""",
    ],
    slips=[
        slips.Slip(
            "The flow taken as constant",
            "The flow slows as the level falls.",
            lambda v: v.area * v.depth / v.answer_a,
        ),
        slips.Slip(
            "Drained to the outlet's level",
            "The tank is empty when the surface reaches its floor, above the outlet.",
            lambda v: v.redo(last=0),
        ),
    ],
)
def time_to_empty(v: Values) -> float:
    v.area, v.last = _area(v.across), v.below
    return 2 * v.area * (v.top - math.sqrt(v.top * v.last)) / v.answer_a


def _pumped_tank(v: Values) -> Drawing:
    d = Drawing(190)
    sump = d.tank((6, 8), 60, 40, 36)
    tank = d.tank((165, 100), 95, 82, 130, mark=None)
    main = d.pipe([sump.right(18), (130, 18), (130, 107), tank.left(107)], 6, bend=6)
    d.pump(main.at_x(95))
    outlet = d.pipe([tank.floor(0.85), (245.75, 66), (345, 66)], 6, bend=6)
    d.flow(outlet.at_x(300), "<<demand>>", "below")
    d.line([(68, 36), (195, 36)], colour=GREY, width=0.6, dash=":")
    d.dimension((178, 36), (178, 100), "<<floor>>")
    d.dimension((260, 100), (260, 130), "<<depth>>", x=274)
    d.text((212, 115), "Area <<area>>")
    d.line([(165, 170), (260, 170)], colour=RED, width=0.8, dash="--")
    d.text((260, 170), "Stop at <<stop>>", "right")
    d.not_to_scale()
    return d


@problem(
    "24-two-steps",
    level="practice",
    title="Stepping to an event",
    statement="""
        A pump fills the tank shown, while a village draws from it steadily. The pump's
        head is $h_0 - cQ^2$. It is <<shutoff>> at no flow, and <<head>> at <<rated>>.
        At that flow the main loses <<loss>>, and its loss goes as $Q^2$.
    """,
    drawing=_pumped_tank,
    alt="""The tank's floor is <<floor>> above the sump's surface. Its area is <<area>>,
        its water is <<depth>> deep, and <<demand>> leaves it. A switch stops the pump
        at a depth of <<stop>>.""",
    question="Take one step of two hours. By how much does the level rise?",
    given={
        "shutoff": Range(42, 45, "m", step=1),
        "head": Range(36, 38, "m", step=1),
        "rated": Range(18, 24, "L/s", step=1),
        "loss": Range(3, 5, "m", step=0.5),
        "floor": Range(33, 36, "m", step=1),
        "area": Range(26, 36, "m²", step=2),
        "depth": Range(1, 1.6, "m", step=0.2),
        "demand": Range(6, 9, "L/s", step=0.5),
        "stop": Range(4, 5.6, "m", step=0.2),
    },
    own_units=True,
    answer=Answer("Rise", "m", between=(1.2, 4)),
    regime=None,
    checkpoints={"Lift": "lift: m ± 0.1", "Pump's flow": "flow: L/s"},
    hint="Find the operating point at the present depth, and hold it for the step.",
    steps=[
        r"""The lift is <<lift: m>>, which is <<shutoff - lift: m>> less than $h_0$. At
        <<rated>>, the pump's curve and the main together take <<taken: m>>.""",
        r"""Both go as $Q^2$, so $Q = <<rated: L/s>> \times
        \sqrt{<<#shutoff - lift: m>>/<<#taken>>} = <<flow: L/s>>$.""",
        r"""The net inflow is <<flow - demand: m³/s>>, so the rise is
        $<<#flow - demand: m³/s>> \times 7200/<<#area>> = <<answer: m>>$.""",
    ],
    teaches="The flow not renewed",
    slips=[
        slips.Slip(
            "Demand left out",
            "The village goes on drawing while the pump runs.",
            lambda v: v.redo(demand=0),
        ),
        slips.Slip(
            "Depth left out of the lift",
            "The pump must lift the water to the surface, not just to the floor.",
            lambda v: v.redo(lift=v.floor),
        ),
    ],
    network=_filled_by_a_pump,
)
def two_steps(v: Values) -> float:
    v.lift, v.taken = v.floor + v.depth, v.shutoff - v.head + v.loss
    v.flow = v.rated * math.sqrt((v.shutoff - v.lift) / v.taken)
    rise = (v.flow - v.demand) * 2 * _HOUR / v.area
    v.require(v.shutoff - v.floor - v.stop > 0.3 * v.taken)
    v.require(0.55 < rise / (v.stop - v.depth) < 0.72)
    return rise


@two_steps.part(
    "Start a second step, and end it when the pump stops. How long is that step?",
    answer=Answer("Second step", "min", between=(45, 170), tolerance=0.04),
    checkpoints={
        "New flow of the pump": "renewed: L/s",
        "Rise still needed": "left: m",
    },
    hint="Solve the pump and main again, at the new depth.",
    steps=[
        """The lift is now <<lift + answer_a: m>>, so the pump gives <<renewed: L/s>>.
        The level has <<left: m>> still to rise.""",
        r"""$\Delta t = <<#area>> \times <<#left>>/<<#renewed - demand: m³/s>> =
        <<answer: s>> = <<answer: min>>$.""",
    ],
    slips=[
        slips.Slip(
            "The flow not renewed",
            "The level has risen, so the pump delivers less in the second step.",
            lambda v: v.redo(renewed=v.flow),
        )
    ],
)
def second_step(v: Values) -> float:
    spare = max(v.shutoff - v.lift - v.answer_a, 0)
    v.renewed = v.rated * math.sqrt(spare / v.taken)
    v.left = v.stop - v.depth - v.answer_a
    return v.area * v.left / (v.renewed - v.demand)


@problem(
    "24-dead-band",
    level="practice",
    title="Setting the switches",
    statement="""
        A pump delivers <<flow>> to a hospital's roof tank, whose area is <<area>>.
        The demand may be anything from zero to the pump's flow. The motor may start at
        most <<starts>> times an hour.
    """,
    question="How far apart must the levels for starting and stopping be?",
    given={
        "flow": Range(6, 14, "L/s", step=0.5),
        "area": Range(3, 8, "m²", step=0.25),
        "starts": Choice([4, 5, 6, 8, 10]),
    },
    own_units=True,
    answer=Answer("Dead band", "m", between=(0.05, 1.2)),
    regime=None,
    checkpoints={"Shortest cycle": "cycle: s", "Volume of the band": "band: m³"},
    hint="Which demand gives the shortest cycle?",
    steps=[
        r"""A cycle must last at least <<cycle: s>>. It is shortest when the demand is
        half the pump's flow, and is then $4\Omega_d/Q_p$.""",
        r"""So $\Omega_d = <<#flow>> \times <<#cycle: s>>/4 = <<band: m³>>$. Divided by
        the area, that is <<answer: m>>.""",
    ],
    teaches="Demand left out",
    slips=[
        slips.Slip(
            "Demand left out",
            "That band would take a whole cycle to fill with no demand. But a cycle "
            "has two parts, and the demand sets the length of each.",
            lambda v: v.redo(band=v.flow * v.cycle),
        ),
        slips.Slip(
            "Half a cycle",
            "From one start to the next, the band must both fill and empty.",
            lambda v: v.redo(band=v.flow * v.cycle / 2),
        ),
    ],
)
def dead_band(v: Values) -> float:
    v.cycle = _HOUR / v.starts
    v.band = v.flow * v.cycle / 4
    return v.band / v.area


@dead_band.part(
    "With that band, how long is one cycle at night, when the demand is <<night>>?",
    given={"night": Range(1.2, 2, "L/s", step=0.1)},
    answer=Answer("Cycle", "min", between=(6, 55)),
    checkpoints={"Time to fill": "filling: s", "Time to empty": "emptying: s"},
    hint="The demand goes on while the band fills.",
    steps=[
        """The band fills at <<flow - night: L/s>> in <<filling: s>>, and empties in
        <<emptying: s>>. Together they make <<answer: min>>."""
    ],
    slips=[
        slips.Slip(
            "Filling left out",
            "That is the pump's rest. The cycle includes its run too.",
            lambda v: v.redo(filling=0),
        )
    ],
)
def night_cycle(v: Values) -> float:
    v.filling = v.answer_a * v.area / (v.flow - v.night)
    v.emptying = v.answer_a * v.area / v.night
    return v.filling + v.emptying


@problem(
    "24-pumping-bill",
    level="practice",
    title="Pumping by night",
    statement="""
        A station must lift <<volume>> of water a day, of density <<density>>, by
        <<lift>>. Its pump delivers <<flow>>, and the main then loses <<loss>>. Pump and
        motor together are <<efficiency>> efficient. Energy costs <<cheap>> for eight
        hours of the night, and <<dear>> at other times.
    """,
    question="Find the least cost of a day's pumping.",
    given={
        "volume": Range(1400, 1800, "m³", step=50, us="gal"),
        "density": _DENSITY,
        "lift": Range(25, 50, "m", step=1),
        "flow": Range(30, 36, "L/s", step=1),
        "loss": Range(7, 16, "m", step=1),
        "efficiency": Range(62, 76, "%", step=1),
        "cheap": Range(0.07, 0.1, "dollars per kWh", step=0.01),
        "dear": Range(0.13, 0.18, "dollars per kWh", step=0.01),
    },
    own_units=True,
    answer=Answer("Cost of a day", "dollars", between=(10, 75)),
    regime=None,
    checkpoints={"Hours of pumping": "running: h", "Power drawn": "power: kW | kW"},
    hint="Find the power and the hours, and use the cheap hours first.",
    steps=[
        r"""The pump runs for <<running: h>>, and draws $\rho g Q h_p/\eta =
        <<power: W>> = <<power: kW | kW>>$.""",
        r"""The cost is $<<#power: kW | kW>> \times (8 \times <<#cheap>> +
        <<#late: h>> \times <<#dear>>)$, or <<answer: dollars>>.""",
    ],
    teaches="All at the night price",
    slips=[
        slips.Slip(
            "All at the night price",
            "The pump cannot finish in the cheap hours.",
            lambda v: v.redo(dear=v.cheap),
        ),
        slips.Slip(
            "Efficiency multiplied",
            "The motor draws more power than the water gains, so divide by it.",
            lambda v: v.redo(efficiency=1 / v.efficiency),
        ),
    ],
)
def pumping_bill(v: Values) -> float:
    v.running = v.volume / v.flow
    v.late = v.running - 8 * _HOUR
    v.power = v.density * pl.GRAVITY * v.flow * (v.lift + v.loss) / v.efficiency
    v.require(v.running < 15 * _HOUR)
    return v.power * (8 * _HOUR * v.cheap + v.late * v.dear) / 3.6e6


@pumping_bill.part(
    """Bigger pumps, of the same efficiency, could deliver the day's water in exactly the
    eight cheap hours. The main's loss goes as $Q^2$. Find the cost of a day then.""",
    answer=Answer("Cost of a day", "dollars", between=(8, 85)),
    checkpoints={"New head of the pumps": "head: m", "Energy": "energy: kWh"},
    hint="The energy for a volume depends on the head, and the head on the flow.",
    steps=[
        r"""The flow is <<ratio>> times as great, so the head is $<<#lift>> + <<#loss>>
        \times <<ratio>>^2 = <<head: m>>$.""",
        r"""The energy is $\rho g h_p \Omega/\eta = <<energy: kWh>>$, which costs
        <<answer: dollars>>.""",
    ],
    slips=[
        slips.Slip(
            "The same head assumed",
            "The water goes through the main faster, so it loses more.",
            lambda v: v.redo(ratio=1),
        )
    ],
)
def faster_pumping(v: Values) -> float:
    v.ratio = v.running / (8 * _HOUR)
    v.head = v.lift + v.loss * v.ratio**2
    v.energy = v.density * pl.GRAVITY * v.head * v.volume / v.efficiency
    return v.energy * v.cheap / 3.6e6


def _hydrants(v: Values) -> Drawing:
    d = Drawing(165)
    d.ground([(4, 48), (356, 48)])
    main = d.pipe([(4, 22), (356, 22)], 12)
    for x in 85, 225:
        d.pipe([main.at_x(x).wall("above"), (x, 96)], 12)
        d.box((x - 9, 96), (x + 9, 101), fill=METAL)
    d.gauge((85, 101), "Static <<static>>\nResidual <<residual>>")
    jet = d.jet(d.pipe([(231, 82), (247, 82)], 9).end, 85, drop=16)
    d.line([jet.at_x(255), (268, 82), (268, 101)], width=1.5)
    d.gauge((268, 101), "Pitot <<pitot>>")
    d.note((240, 77), "<<outlet>> outlet", (212, 62))
    return d


@problem(
    "24-hydrant-test",
    level="practice",
    title="A hydrant test",
    statement="""
        A hydrant test gives the gauge pressures shown. The outlet is <<edge>>, and the
        water's density is <<density>>.
    """,
    drawing=_hydrants,
    alt="""The static pressure is <<static>>, and the residual is <<residual>>. A Pitot
        tube reads <<pitot>> in the jet from a <<outlet>> outlet.""",
    question="Find the test flow.",
    given={
        "edge": Choice(["rounded inside", "square-edged"]),
        "density": _DENSITY,
        "static": Range(400, 520, "kPa", step=10),
        "residual": Range(270, 370, "kPa", step=10),
        "pitot": Range(90, 200, "kPa", step=5),
        "outlet": Fixed(65, "mm", us=Fixed(2.5, "in")),
    },
    own_units=True,
    answer=Answer("Test flow", "L/s", between=(30, 65)),
    regime=None,
    checkpoints={"Speed of the jet": "speed: m/s", "Outlet's area": "area: m²"},
    hint="The Pitot tube gives the jet's speed. The outlet's shape gives $C_d$.",
    steps=[
        r"""$V = \sqrt{2 \times <<#pitot>>/<<#density>>} = <<speed: m/s>>$.""",
        r"""With $C_d = <<coefficient>>$ and $A = <<area: m²>>$,
        $Q_t = <<answer: m³/s>> = <<answer: L/s>>$.""",
    ],
    teaches="The lower limit left out",
    slips=[
        slips.Slip(
            "Coefficient left out",
            "The jet is narrower than the outlet.",
            lambda v: v.redo(coefficient=1),
        )
    ],
)
def hydrant_test(v: Values) -> float:
    v.require(0.2 < 1 - v.residual / v.static < 0.36)
    v.coefficient = 0.9 if v.edge == "rounded inside" else 0.8
    v.speed, v.area = math.sqrt(2 * v.pitot / v.density), _area(v.outlet)
    return v.coefficient * v.area * v.speed


@hydrant_test.part(
    "Find the flow that is available at a residual pressure of <<limit>>.",
    given={"limit": _LIMIT},
    answer=Answer("Available fire flow", "L/s", between=(40, 135)),
    checkpoints={"Ratio of the two falls in pressure": "ratio"},
    hint="Compare the fall in pressure that is allowed with the fall in the test.",
    steps=[
        r"""The pressure fell by <<static - residual: kPa>>, and may fall by
        <<static - limit: kPa>>. So $Q_a = <<answer_a: L/s>> \times <<ratio>>^{0.54} =
        <<answer: L/s>>$."""
    ],
    slips=[
        slips.Slip(
            "The lower limit left out",
            "That flow would take the pressure in the main down to zero.",
            lambda v: v.redo(limit=0),
        ),
        slips.Slip(
            "Flow in proportion to the fall",
            "The loss grows faster than the flow, so use the power 0.54.",
            lambda v: v.answer_a * v.ratio,
        ),
    ],
)
def available_flow(v: Values) -> float:
    v.ratio = (v.static - v.limit) / (v.static - v.residual)
    return v.answer_a * v.ratio**0.54


@hydrant_test.part(
    "A school beside the gauge needs <<needed>> for a fire. Is the supply enough?",
    given={"needed": Range(55, 105, "L/s", step=5)},
    answer=Options(
        "The supply",
        {
            "Enough": "At that flow the pressure would be below <<limit>>.",
            "Too little": "Compare the need with the available flow, not the test flow.",
        },
    ),
    hint="Which of your two flows is the most that may be drawn?",
    steps=["The main can give <<answer_b: L/s>>, and the school needs <<needed>>."],
)
def school(v: Values) -> str:
    v.require(abs(v.needed / v.answer_b - 1) > 0.05)
    return "Enough" if v.answer_b > v.needed else "Too little"


def _pair(v: Values) -> Drawing:
    d = Drawing(165)
    high = d.tank((10, 34), 150, 120, 138)
    low = d.tank((276, 34), 78, 120, 70, mark=0.7)
    pipe = d.pipe([high.right(42), low.left(42)], 6)
    d.valve(pipe.at(0.3))
    d.line([(162, 138), (266, 138)], colour=GREY, width=0.6, dash=":")
    d.dimension((276, 70), (258, 138), "<<gap>>", "left", x=258)
    d.text((85, 55), "Area <<first>>")
    d.text((315, 48), "Area <<second>>")
    d.text((218, 30), "<<length>> of <<diameter>> bore", "below")
    return d


@problem(
    "24-two-tanks",
    level="challenge",
    title="Two tanks find one level",
    statement=r"""
        The valve between the two tanks shown is opened. The pipe has $f = <<f>>$, and
        its entrance, valve and exit have $\sum K_L = <<fittings>>$.
    """,
    drawing=_pair,
    alt="""A tank of area <<first>> has its surface <<gap>> above that of a tank of area
        <<second>>. They are joined by <<length>> of pipe, of bore <<diameter>>.""",
    question="How far will the higher surface fall?",
    given={
        "f": Choice([0.02, 0.022, 0.024]),
        "fittings": Range(1.7, 2.5, step=0.2),
        "first": Range(70, 120, "m²", step=5),
        "second": Range(30, 50, "m²", step=5),
        "gap": Range(2, 4, "m", step=0.25),
        "length": Range(40, 120, "m", step=10),
        "diameter": Choice([100, 150], "mm", us=Choice([4, 6], "in")),
    },
    own_units=True,
    answer=Answer("Fall", "m", between=(0.35, 1.8)),
    regime=None,
    hint="The volume that leaves one tank enters the other.",
    steps=[
        r"""If one surface falls by $x$, the other rises by $xA_1/A_2$, and together
        they close the gap. So $x = <<#gap>> \times <<#second>>/<<#first + second: m²>>
        = <<answer: m>>$."""
    ],
    teaches="The lower surface held still",
    slips=[
        slips.Slip(
            "Meeting half way",
            "The narrower tank's level moves further than the wider tank's.",
            lambda v: v.gap / 2,
        )
    ],
)
def two_tanks(v: Values) -> float:
    return v.gap * v.second / (v.first + v.second)


@two_tanks.part(
    "How long do the levels take to become equal?",
    answer=Answer("Time", "min", between=(20, 400)),
    checkpoints={"First flow": "flow: L/s", "Equivalent area": "equivalent: m²"},
    hint="Write $dH/dt$ for the difference in level $H$. Both surfaces move.",
    steps=[
        r"""The difference shrinks at the rate $Q/A_1 + Q/A_2$. That is like one tank of
        area $A_1A_2/(A_1 + A_2) = <<equivalent: m²>>$, draining to $H_2 = 0$.""",
        r"""With $fL/D + \sum K_L = <<total>>$, the first flow is <<flow: m³/s>>, and
        $\sqrt r = \sqrt{H_1}/Q$.""",
        r"""So $t = 2 \times <<#equivalent>> \times <<#gap>>/<<#flow>> = <<answer: s>> =
        <<answer: min>>$.""",
    ],
    slips=[
        slips.Slip(
            "The lower surface held still",
            "The lower surface rises, and that closes the gap too.",
            lambda v: v.redo(equivalent=v.first),
        ),
        slips.Slip(
            "The flow taken as constant",
            "The flow dies away as the levels approach each other.",
            lambda v: v.answer / 2,
        ),
    ],
)
def time_to_level(v: Values) -> float:
    v.total = v.f * v.length / v.diameter + v.fittings
    v.flow = _area(v.diameter) * math.sqrt(2 * pl.GRAVITY * v.gap / v.total)
    v.equivalent = v.first * v.second / (v.first + v.second)
    return 2 * v.equivalent * v.gap / v.flow


def _hillside(v: Values) -> Drawing:
    d = Drawing(185)
    tank = d.tank((6, 136), 90, 44, 164, "<<surface>>", mark=0.12)
    d.pipe([tank.floor(0.5), (51, 110), (170, 34)], 6, bend=6)
    d.pipe([(170, 34), (310, 92)], 10)
    d.arrow((170, 27), (170, 6), colour=BLUE)
    d.text((176, 14), "Hydrant, level <<valley>>", "right")
    d.node((170, 34), "H")
    d.node((310, 92), "J")
    d.text((300, 104), "Houses, level <<hill>>,\ndrawing <<demand>>", "above", size=9)
    d.text((100, 68), "<<length>>\nof <<diameter>>", "below left")
    return d


@problem(
    "24-houses-on-the-hill",
    level="design",
    title="A fire in the valley",
    statement="""
        A tank feeds a hydrant H in a valley, by a main with $f = <<f>>$. A wide pipe,
        whose loss may be ignored, goes on to houses on a hill. In a fire, every junction
        must keep <<least>> of pressure head. Ignore fittings and velocity heads.
    """,
    drawing=_hillside,
    alt="""The tank's surface is at level <<surface>>. The main is <<length>> long, with
        a bore of <<diameter>>. The hydrant is at level <<valley>>. The houses are at
        level <<hill>>, and draw <<demand>>.""",
    question="Find the fire flow that is available at H.",
    given={
        "f": Choice([0.02, 0.022]),
        "least": Fixed(14, "m", us=Fixed(46, "ft")),
        "surface": Range(90, 94, "m", step=1),
        "valley": Range(30, 42, "m", step=1),
        "hill": Range(58, 64, "m", step=1),
        "length": Range(700, 1200, "m", step=50),
        "diameter": Fixed(150, "mm", us=Fixed(6, "in")),
        "demand": Range(4, 8, "L/s", step=0.5),
    },
    own_units=True,
    answer=Answer("Available fire flow", "L/s", between=(8, 48)),
    regime=None,
    checkpoints={"Head that may be lost": "fall: m", "Flow in the main": "flow: L/s"},
    hint="H and J have the same head. Which of them reaches the limit first?",
    steps=[
        r"""The houses are higher, so they set the limit. The main may lose
        $<<#surface>> - <<#hill>> - <<#least>> = <<fall: m>>$.""",
        """By Darcy-Weisbach it then carries <<flow: L/s>>. The houses take <<demand>>,
        which leaves <<answer: L/s>>.""",
    ],
    teaches="Only the hydrant watched",
    slips=[
        slips.Slip(
            "Only the hydrant watched",
            "That leaves enough pressure at the hydrant, but too little on the hill.",
            lambda v: v.redo(hill=v.valley),
        ),
        slips.Slip(
            "Demand left out",
            "The main carries the houses' water as well as the fire's.",
            lambda v: v.redo(demand=0),
        ),
    ],
    network=lambda v: laid(
        {
            "T": (0, 80, {"head": v.surface}),
            "H": (150, 0, {"elevation": v.valley}),
            "U": (260, 50, {"elevation": v.hill, "demand": v.demand}),
        },
        {"TH": (v.length, v.diameter), "HU": (v.either(100, 91.44), 4 * v.diameter)},
        law=pl.FixedFriction(v.f),
    ),
)
def houses_on_the_hill(v: Values) -> float:
    v.fall = v.surface - v.hill - v.least
    speed = math.sqrt(2 * pl.GRAVITY * v.fall * v.diameter / (v.f * v.length))
    v.flow = speed * _area(v.diameter)
    return v.flow - v.demand


@houses_on_the_hill.part(
    """The fire service wants <<wanted>> at H, even when the tank has fallen by
    <<drawdown>>. Find the least bore for a new main, with the same $f$.""",
    given={
        "wanted": Range(50, 65, "L/s", step=5),
        "drawdown": Range(4.5, 6, "m", step=0.5),
    },
    answer=Answer("Least bore", "mm", between=(160, 280), tolerance=0.01),
    checkpoints={
        "Head that may be lost": "allowed: m",
        "Flow in the main": "both: L/s",
    },
    hint="Use the tank's lowest level, and solve Darcy-Weisbach for the bore.",
    steps=[
        r"The main must carry <<both: m³/s>>, and may lose only <<allowed: m>>.",
        r"""$$D = \left(\frac{8 \times <<f>> \times <<#length>> \times <<#both>>^2}
        {\pi^2 \times <<#g>> \times <<#allowed>>}\right)^{1/5} = <<answer: mm>>$$""",
    ],
    slips=[
        slips.Slip(
            "The tank taken as full",
            "The fire may come, or go on, when the tank is low.",
            lambda v: v.redo(drawdown=0),
        )
    ],
)
def wider_main(v: Values) -> float:
    v.allowed, v.both = v.fall - v.drawdown, v.wanted + v.demand
    fifth = 8 * v.f * v.length * v.both**2 / (math.pi**2 * pl.GRAVITY * v.allowed)
    return fifth**0.2
