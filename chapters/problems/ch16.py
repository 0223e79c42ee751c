"""Chapter 16: series, parallel and three reservoirs."""

import math
from typing import Any

import pipelib as pl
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

from .ch10 import STEEL, VISCOSITY


def resistance(length: float, diameter: float, f: float = 0.02) -> float:
    """The r of h = r Q², which is the loss at unit flow."""
    return 8 * f * length / (math.pi**2 * pl.GRAVITY * diameter**5)


_PAIR: dict[str, Choice | Range] = {
    "wide": Choice([200, 250, 300], "mm"),
    "narrow": Choice([100, 125, 150], "mm"),
    "wide_length": Range(400, 1500, "m", step=50),
    "narrow_length": Range(200, 900, "m", step=50),
}
_RESISTANCES = r"""From $r = 8fL/\pi^2 g D^5$, the wide pipe has $r_1 = <<r1>>$ and the
        narrow one $r_2 = <<r2>>$ (both in s²/m⁵)."""


def _pair(v: Values) -> None:
    v.r1 = resistance(v.wide_length, v.wide)
    v.r2 = resistance(v.narrow_length, v.narrow)


def in_series(v: Values) -> Drawing:
    d = Drawing(135)
    upper, lower = d.tank((6, 70), 55, 58, 118), d.tank((256, 14), 42, 48, 52, mark=0.5)
    d.pipe([upper.right(86), (175, 52), (175, 52), lower.left(27)], [12, 12, 7, 7])
    d.text((105, 50), "<<wide_length>> of\n<<wide>>", "below")
    d.text((215, 60), "<<narrow_length>> of\n<<narrow>>", "above")
    d.dimension(upper.surface(1), lower.surface(1), "<<fall>>", x=306)
    return d


def in_parallel(upper: str, lower: str) -> Drawing:
    d = Drawing(115)
    d.link([(80, 57), (105, 84), (285, 84), (310, 57)], upper, "above", flow=1)
    d.link([(80, 57), (105, 30), (285, 30), (310, 57)], lower, "below", flow=1)
    d.link([(6, 57), (80, 57)], "<<flow>>", "above", flow=1, width=3)
    d.link([(310, 57), (354, 57)], flow=1, width=3)
    d.node((80, 57))
    d.node((310, 57))
    return d


def three_tanks(v: Values) -> Drawing:
    """Three tanks and their pipes, with B's level left unmarked."""
    d = Drawing(175)
    joint = (150, 45)
    top = d.tank((6, 118), 80, 38, 144, "<<top>>", mark=0.12)
    middle = d.tank((215, 100), 80, 38, 126, mark=0.12)
    bottom = d.tank((274, 8), 80, 38, 34, "<<bottom>>", mark=0.12)
    d.pipe([top.floor(0.7), (62, 106), joint], 6, bend=6)
    d.pipe([middle.left(110), (200, 110), joint], 6, bend=6)
    d.pipe([bottom.left(20), (260, 20), joint], 6, bend=6)
    for name, at in ("A", (46, 129)), ("B", (255, 111)), ("C", (314, 19)):
        d.text(at, name)
    d.text((90, 62), "<<top_length>>", "left")
    d.text((196, 74), "<<middle_length>>", "right")
    d.text((195, 28), "<<bottom_length>>", "below left")
    d.node(joint, "J")
    return d


def three_levels(v: Values) -> Drawing:
    d = three_tanks(v)
    d.text((232, 134), "<<middle>>", "right")
    return d


IN_SERIES = """Tanks whose surfaces differ by <<fall>> are joined by <<wide_length>> of
    <<wide>> pipe, and then <<narrow_length>> of <<narrow>> pipe."""


Spots = dict[str, Any]


def laid(nodes: Spots, pipes: dict[str, Any], viscosity: float = 0, **wall: Any) -> Any:
    """A network for the editor. Nodes have x, y and a head or else a demand.

    A pipe is named by its ends, and has a length, a bore and perhaps its own wall.
    """
    network = pl.Network(
        fluid=pl.Fluid(kinematic_viscosity=viscosity) if viscosity else pl.water(20)
    )
    for id, (x, y, own) in nodes.items():
        add: Any = network.add_reservoir if "head" in own else network.add_junction
        add(id, x=x, y=y, **own)
    for id, (length, bore, *own) in pipes.items():
        given = (wall or {"law": pl.FixedFriction(0.02)}) | dict(*own)
        network.add_pipe(id, id[0], id[1], length=length, diameter=bore, **given)
    return network


def _series(fall: float) -> Spots:
    return {"A": (0, 0, {"head": fall}), "J": (100, 0, {}), "B": (200, 0, {"head": 0})}


def _parallel(flow: float) -> Spots:
    """No flow depends on the head at A, so any will do."""
    return {"A": (0, 0, {"head": 100}), "B": (200, 0, {"demand": flow})}


@problem(
    "16-series-flow",
    level="drill",
    title="Two pipes in series",
    statement=r"""
        Two reservoirs differ in level by <<fall>>. They are joined by <<wide_length>>
        of pipe of bore <<wide>>, followed by <<narrow_length>> of bore <<narrow>>.
        Take $f = 0.02$ in both, and neglect the fittings.
    """,
    question="What is the flow?",
    given=_PAIR | {"fall": Range(5, 25, "m", step=1)},
    answer=Answer("Flow", "L/s", between=(4, 80)),
    regime=None,
    drawing=in_series,
    alt=IN_SERIES,
    checkpoints={
        "Wide pipe's r, in SI units": "r1",
        "Narrow pipe's r, in SI units": "r2",
    },
    hint="Both pipes carry the same flow, and their losses add up to the fall.",
    steps=[
        _RESISTANCES,
        r"""In series the resistances add, so
        $$Q = \sqrt{\frac{<<#fall>>}{<<r1>> + <<r2>>}} = <<answer: m³/s>>.$$""",
        r"The narrow pipe takes $<<r2 / (r1 + r2): %, 3>>$ of the fall.",
    ],
    slips=[
        slips.Slip(
            "Flows added",
            "In series the pipes share the fall and carry the same flow.",
            lambda v: math.sqrt(v.fall / v.r1) + math.sqrt(v.fall / v.r2),
        ),
        slips.Slip(
            "The mean bore",
            "Resistance goes as $D^{-5}$, so a mean bore hides the narrow pipe's loss.",
            lambda v: math.sqrt(
                v.fall
                / resistance(v.wide_length + v.narrow_length, (v.wide + v.narrow) / 2)
            ),
        ),
    ],
    network=lambda v: laid(
        _series(v.fall),
        {"AJ": (v.wide_length, v.wide), "JB": (v.narrow_length, v.narrow)},
    ),
)
def series_flow(v: Values) -> float:
    _pair(v)
    v.require(v.wide_length < 2 * v.narrow_length)
    v.require(v.wide > 1.5 * v.narrow)
    return math.sqrt(v.fall / (v.r1 + v.r2))


@series_flow.part(
    "How much head is lost in the wide pipe?",
    answer=Answer("Loss in the wide pipe", "m", between=(0.003, 6), tolerance=0.04),
    hint="It carries the same flow as the narrow pipe.",
    steps=[r"$h_1 = r_1 Q^2 = <<r1>> \times <<answer_a>>^2 = <<answer: m>>$."],
    slips=[
        slips.Slip(
            "The wide pipe left out",
            "Its loss is small, but it is not zero. Find it from its own resistance.",
            lambda v: 0,
        ),
        slips.Slip(
            "Fall shared by length",
            "The pipes share the fall in proportion to their resistances.",
            lambda v: v.fall * v.wide_length / (v.wide_length + v.narrow_length),
        ),
    ],
)
def wide_loss(v: Values) -> float:
    return v.r1 * v.answer_a**2


@problem(
    "16-parallel-split",
    level="drill",
    title="How the flow divides",
    statement=r"""
        A flow of <<flow>> divides between two pipes, which meet again further on. One
        has a bore of <<wide>> and a length of <<wide_length>>, and the other a bore of
        <<narrow>> and a length of <<narrow_length>>. Take $f = 0.02$ in both. What flow
        does the narrow pipe carry?
    """,
    given=_PAIR | {"flow": Range(40, 90, "L/s", step=2)},
    answer=Answer("Flow in the narrow pipe", "L/s", between=(1, 45)),
    regime=None,
    drawing=lambda v: in_parallel(
        "<<wide_length>> of <<wide>>", "<<narrow_length>> of <<narrow>>"
    ),
    alt="The flow divides between the two pipes, which then join again.",
    checkpoints={"Wide pipe's flow over the narrow pipe's": "ratio"},
    hint="Both pipes lose the same head.",
    steps=[
        _RESISTANCES,
        r"""Equal losses mean $r_1 Q_1^2 = r_2 Q_2^2$, so
        $Q_1/Q_2 = \sqrt{r_2/r_1} = <<ratio>>$.""",
        r"""The two flows add up to the whole, so
        $Q_2 = <<#flow: L/s>>/(1 + <<ratio>>) = <<answer: L/s>>$.""",
        r"As a check, each pipe then loses $<<r2 * answer**2: m>>$.",
    ],
    slips=[
        slips.Slip(
            "Shared by area",
            "The pipes have the same loss, not the same velocity.",
            lambda v: v.by_area,
        ),
        slips.Slip(
            "Square root left out",
            r"Loss goes as $Q^2$, so flow goes as $1/\sqrt{r}$, not as $1/r$.",
            lambda v: v.flow / (1 + v.ratio**2),
        ),
    ],
    network=lambda v: laid(
        _parallel(v.flow),
        {"AB-wide": (v.wide_length, v.wide), "AB-narrow": (v.narrow_length, v.narrow)},
    ),
)
def parallel_split(v: Values) -> float:
    _pair(v)
    v.ratio = math.sqrt(v.r2 / v.r1)
    v.by_area = v.flow / (1 + (v.wide / v.narrow) ** 2)
    flow = v.flow / (1 + v.ratio)
    v.require(v.ratio > 1.3 and abs(v.by_area / flow - 1) > 0.08)
    return float(flow)


@problem(
    "16-equivalent-bore",
    level="practice",
    title="One pipe for three",
    statement=r"""
        An old main starts as two pipes side by side, each of bore <<twin>> and length
        <<twin_length>>. They join, and go on for <<single_length>> as one pipe of bore
        <<single>>. All three have $f = 0.03$. A new pipe with $f = <<f>>$ will replace
        them along the whole route. What bore gives it the same capacity?
    """,
    given={
        "twin": Choice([150, 200], "mm"),
        "single": Choice([250, 300, 350], "mm"),
        "twin_length": Range(400, 1500, "m", step=50),
        "single_length": Range(400, 1500, "m", step=50),
        "f": Choice([0.015, 0.016, 0.017, 0.018]),
    },
    answer=Answer("Bore", "mm", between=(150, 330), tolerance=0.01),
    regime=None,
    checkpoints={
        "One twin's r, in SI units": "r1",
        "The whole main's r, in SI units": "r1 / 4 + r2",
    },
    hint="Reduce the pair to one resistance first, and then add the pipe in series.",
    steps=[
        r"""From $r = 8fL/\pi^2 g D^5$, each twin has $r_1 = <<r1>>$ and the single pipe
        $r_2 = <<r2>>$ (both in s²/m⁵).""",
        r"""Each twin carries half the flow, so the pair's resistance is $r_1/4$. The
        whole main has $r_e = r_1/4 + r_2 = <<r1 / 4 + r2>>$.""",
        r"""The new pipe has $L = <<twin_length + single_length: m>>$, so
        $$D = \left(\frac{8fL}{\pi^2 g\,r_e}\right)^{1/5} = <<answer: mm>>.$$""",
    ],
    slips=[
        slips.Slip(
            "Resistance halved",
            "Half the flow loses a quarter of the head, not a half.",
            lambda v: v.answer * ((v.r1 / 4 + v.r2) / (v.r1 / 2 + v.r2)) ** 0.2,
        ),
        slips.Slip(
            "The old friction factor",
            "The new pipe is smoother, and so it can be narrower.",
            lambda v: v.redo(f=0.03),
        ),
    ],
)
def equivalent_bore(v: Values) -> float:
    v.r1 = resistance(v.twin_length, v.twin, 0.03)
    v.r2 = resistance(v.single_length, v.single, 0.03)
    at_unit_bore = resistance(v.twin_length + v.single_length, 1, v.f)
    return float((at_unit_bore / (v.r1 / 4 + v.r2)) ** 0.2)


def _surplus(v: Values, head: float) -> float:
    """What flows into the junction from all three reservoirs, at this trial head."""
    falls = v.top - head, v.middle - head, v.bottom - head
    pipes = zip(falls, v.r, strict=True)
    return sum(math.copysign(math.sqrt(abs(h) / r), h) for h, r in pipes)


@problem(
    "16-three-reservoirs",
    level="challenge",
    title="Filling or draining?",
    statement=r"""
        Reservoirs A, B and C stand at <<top>>, <<middle>> and <<bottom>>. Pipes of bore
        <<diameter>>, with $f = 0.02$, join them to one junction J. Their lengths are
        <<top_length>>, <<middle_length>> and <<bottom_length>> respectively. What is
        the flow into B? Give a negative number if B drains.
    """,
    given={
        "top": Range(90, 110, "m", step=1),
        "middle": Range(62, 88, "m", step=1),
        "bottom": Range(40, 60, "m", step=1),
        "diameter": Choice([200, 250, 300], "mm"),
        "top_length": Range(800, 3000, "m", step=100),
        "middle_length": Range(500, 1500, "m", step=100),
        "bottom_length": Range(800, 3000, "m", step=100),
    },
    answer=Answer("Flow into B", "L/s", between=(-200, 200), tolerance=0.03),
    regime=None,
    drawing=three_levels,
    alt="Pipes from the three reservoirs meet at J.",
    checkpoints={"Head at J": "head: m ± 0.3"},
    hint="Try the junction's head equal to B's level first. That gives the direction.",
    steps=[
        r"""From $r = 8fL/\pi^2 g D^5$, the pipes have $r = <<r[0]>>$, $<<r[1]>>$ and
        $<<r[2]>>$ (in s²/m⁵).""",
        r"""With $H_J$ at B's level, A sends $<<((top - middle) / r[0])**0.5: L/s>>$ and
        C takes $<<((middle - bottom) / r[2])**0.5: L/s>>$. So <<verdict>>.""",
        r"""Adjust $H_J$ until the flows balance. At $H_J = <<head: m>>$, A sends
        $<<((top - head) / r[0])**0.5: L/s>>$ and C takes
        $<<((head - bottom) / r[2])**0.5: L/s>>$. The difference goes to B.""",
    ],
    slips=[
        slips.Slip(
            "Stopped at the first trial",
            "With the junction at B's level nothing flows to B. That trial gives only "
            "the direction: the head must then move until the flows balance.",
            lambda v: v.first,
        )
    ],
    network=lambda v: laid(
        {
            "A": (0, 100, {"head": v.top}),
            "B": (200, 80, {"head": v.middle}),
            "C": (200, -80, {"head": v.bottom}),
            "J": (100, 0, {}),
        },
        {
            "AJ": (v.top_length, v.diameter),
            "JB": (v.middle_length, v.diameter),
            "JC": (v.bottom_length, v.diameter),
        },
    ),
)
def three_reservoirs(v: Values) -> float:
    lengths = v.top_length, v.middle_length, v.bottom_length
    v.r = [resistance(length, v.diameter) for length in lengths]
    v.first = _surplus(v, v.middle)
    low, high = v.bottom, v.top
    while high - low > 1e-9:
        v.head = (low + high) / 2
        low, high = (v.head, high) if _surplus(v, v.head) > 0 else (low, v.head)
    rise = v.head - v.middle
    v.require(abs(rise) > 1.5)
    v.verdict = (
        "B fills, and J is above it" if rise > 0 else "B drains, and J is below it"
    )
    return math.copysign(math.sqrt(abs(rise) / v.r[1]), rise)


@problem(
    "16-duplicate-main",
    level="design",
    title="How much to duplicate",
    statement=r"""
        A gravity main of bore <<diameter>> and length <<length>> must carry
        <<increase>> more water under the same fall. A second pipe, of bore <<second>>,
        will be laid beside part of it and joined to it at both ends. Take the same
        constant $f$ for both. How long must the second pipe be?
    """,
    given={
        "diameter": Choice([200, 250, 300], "mm"),
        "second": Choice([200, 250, 300], "mm"),
        "length": Range(2000, 6000, "m", step=100),
        "increase": Range(15, 45, "%", step=1),
    },
    answer=Answer("Length", "m", between=(400, 6000)),
    regime=None,
    checkpoints={
        "Share of the flow in the old pipe": "share",
        "New resistance over old": "target",
    },
    hint="Find the share of the flow that stays in the old pipe beside the new one.",
    steps=[
        r"""Side by side, flow goes as $D^{5/2}$, so the old pipe keeps the share
        $1/(1 + (<<second / diameter>>)^{5/2}) = <<share>>$. That stretch loses
        $<<share>>^2 = <<share**2>>$ of what the old pipe would lose alone.""",
        r"""The fall is unchanged, so the resistance must drop to
        $1/<<1 + increase>>^2 = <<target>>$ of what it was.""",
        r"""With a length $x$ duplicated, $(L - x) + <<share**2>>\,x = <<target>>\,L$,
        so $x = <<answer / length>>\,L = <<answer: m>>$.""",
    ],
    slips=[
        slips.Slip(
            "Loss taken as proportional to flow",
            "Loss goes as $Q^2$, both in the doubled stretch and in the whole main.",
            lambda v: v.length * (1 - 1 / (1 + v.increase)) / (1 - v.share),
        )
    ],
)
def duplicate_main(v: Values) -> float:
    v.share = 1 / (1 + (v.second / v.diameter) ** 2.5)
    v.target = 1 / (1 + v.increase) ** 2
    fraction = (1 - v.target) / (1 - v.share**2)
    v.require(fraction < 0.9 and abs(v.share * (1 + v.increase) - 1) > 0.15)
    return float(fraction * v.length)


def factor(v: Values, flow: float, bore: float, roughness: float) -> float:
    """Darcy's f by Colebrook-White, at this pipe's own flow."""
    return pl.friction_factor(
        4 * flow / (math.pi * bore * v.viscosity), roughness / bore
    )


def regime_of(v: Values, flow: float, bore: float) -> str:
    return pl.regime(4 * flow / (math.pi * bore * v.viscosity))


def velocity_head(flow: float, bore: float) -> float:
    return 8 * flow**2 / (math.pi**2 * pl.GRAVITY * bore**4)


FACTORS = {"First pipe's f": "f1 ± 3%", "Second pipe's f": "f2 ± 3%"}
GUESS_KEPT = "The guessed f kept"


@problem(
    "16-old-steel-in-series",
    level="practice",
    title="Two rusty pipes in series",
    statement=r"""
        The line shown is schedule 40 steel, and its sizes are nominal. Rust has raised
        its roughness to <<roughness>>. The entrance has $K_L = 0.5$. The contraction, a
        valve and the exit have $\sum K_L = <<fittings>>$, on the narrow pipe's velocity.
        Take $\nu = <<viscosity>>$.
    """,
    question="Find the flow by Colebrook-White.",
    drawing=in_series,
    alt=IN_SERIES,
    given={
        "roughness": Choice(
            [0.9, 1.2, 1.5], "mm", us=Choice([0.003, 0.004, 0.005], "ft")
        ),
        "fittings": Range(3, 8, step=1),
        "viscosity": VISCOSITY,
        "wide": nominal(5, 6),
        "narrow": nominal(3, 4),
        "wide_length": Range(300, 600, "m", step=20),
        "narrow_length": Range(60, 150, "m", step=10),
        "fall": Range(6, 16, "m", step=1),
    },
    own_units=True,
    answer=Answer("Flow", "L/s", between=(4, 26)),
    regime="turbulent",
    hint="Guess $f$ for both pipes and find the flow. Then find each pipe's own $f$.",
    steps=[
        "The bores are <<bore1: mm>> and <<bore2: mm>>.",
        r"""From a first flow with $f = 0.02$, the factors settle at $f_1 = <<f1>>$ and
        $f_2 = <<f2>>$.""",
        r"""By (16.2) and (16.3), $Q = \sqrt{h/(r_1 + r_2)} = <<answer: L/s>>$. The wide
        pipe loses <<lost: m>>, and the narrow one <<fall - lost: m>>.""",
    ],
    checkpoints={
        "Narrow bore": "bore2: mm ± 0.5%",
        **FACTORS,
        "Loss in the wide pipe": "lost: m ± 4%",
    },
    teaches=GUESS_KEPT,
    slips=[
        slips.Slip(
            GUESS_KEPT,
            "0.02 is only a first guess. These pipes are much rougher than that.",
            lambda v: v.redo(f1=0.02, f2=0.02),
        )
    ],
    network=lambda v: laid(
        _series(v.fall),
        {
            "AJ": (v.wide_length, v.bore1, {"minor_loss": 0.5}),
            "JB": (v.narrow_length, v.bore2, {"minor_loss": v.fittings}),
        },
        v.viscosity,
        roughness=v.roughness,
    ),
)
def old_steel(v: Values) -> float:
    v.bore1, v.bore2 = bore_of(v.wide), bore_of(v.narrow)
    flow = 0.012
    for _ in range(3):
        v.f1 = factor(v, flow, v.bore1, v.roughness)
        v.f2 = factor(v, flow, v.bore2, v.roughness)
        r1 = resistance(v.wide_length, v.bore1, v.f1) + 0.5 * velocity_head(1, v.bore1)
        r2 = resistance(v.narrow_length, v.bore2, v.f2)
        r2 += v.fittings * velocity_head(1, v.bore2)
        flow = math.sqrt(v.fall / (r1 + r2))
    v.lost, v.regime = r1 * flow**2, regime_of(v, flow, v.bore1)
    return flow


@problem(
    "16-new-beside-old",
    level="practice",
    title="A new pipe beside an old one",
    statement=r"""
        A smooth plastic pipe has been laid beside an old iron one, whose roughness is
        <<roughness>>. Both are <<length>> long, and the drawing gives their bores. Take
        $\nu = <<viscosity>>$, use Colebrook-White, and neglect the fittings.
    """,
    question="What flow does the new pipe carry?",
    drawing=lambda v: in_parallel("New, <<new>>", "Old, <<old>>"),
    alt="<<flow>> divides between a new pipe of bore <<new>> and an old one of <<old>>.",
    given={
        "roughness": Choice([1.5, 2, 3], "mm", us=Choice([0.005, 0.007, 0.01], "ft")),
        "length": Range(600, 1800, "m", step=50),
        "viscosity": VISCOSITY,
        "flow": Range(50, 90, "L/s", step=2),
        "new": Choice([150, 200], "mm", us=Choice([6, 8], "in")),
        "old": Choice([200, 250], "mm", us=Choice([8, 10], "in")),
    },
    own_units=True,
    answer=Answer("Flow in the new pipe", "L/s", between=(12, 60)),
    regime="turbulent",
    hint="Share the flow as if the factors were equal. Then find each $f$, and share again.",
    steps=[
        r"With equal factors the new pipe would carry <<equal: L/s>>.",
        r"""At each pipe's own flow, the factors settle at $f_1 = <<f1>>$ in the new pipe
        and $f_2 = <<f2>>$ in the old.""",
        r"""$Q_1/Q_2 = \sqrt{f_2 D_1^5/f_1 D_2^5} = <<ratio>>$, so
        $Q_1 = <<answer: L/s>>$.""",
    ],
    checkpoints={
        "New pipe's f": "f1 ± 3%",
        "Old pipe's f": "f2 ± 3%",
        "New pipe's flow over the old pipe's": "ratio",
    },
    teaches="One f for both pipes",
    slips=[
        slips.Slip(
            "One f for both pipes",
            "The old wall is far rougher, so its $f$ is about twice the new one's.",
            lambda v: v.equal,
        )
    ],
    network=lambda v: laid(
        _parallel(v.flow),
        {"AB-new": (v.length, v.new, {"roughness": 0}), "AB-old": (v.length, v.old)},
        v.viscosity,
        roughness=v.roughness,
    ),
)
def new_beside_old(v: Values) -> float:
    flow = v.equal = v.flow / (1 + (v.old / v.new) ** 2.5)
    for _ in range(3):
        v.f1 = factor(v, flow, v.new, 0)
        v.f2 = factor(v, v.flow - flow, v.old, v.roughness)
        v.ratio = math.sqrt(v.f2 / v.f1 * (v.new / v.old) ** 5)
        flow = v.flow * v.ratio / (1 + v.ratio)
    v.regime = regime_of(v, flow, v.new)
    return flow


@new_beside_old.part(
    "How much head is lost between the two junctions?",
    answer=Answer("Head loss", "m", between=(0.7, 50), tolerance=0.04),
    hint="Either pipe will tell you.",
    steps=[r"In the new pipe, $h = 8fLQ^2/\pi^2 g D^5 = <<answer: m>>$."],
    slips=[
        slips.Slip(
            "Losses added",
            "Each drop of water goes through only one of the pipes.",
            lambda v: 2 * v.answer,
        )
    ],
)
def loss_of_the_pair(v: Values) -> float:
    return resistance(v.length, v.new, v.f1) * v.answer_a**2


@problem(
    "16-metered-junction",
    level="challenge",
    title="Three reservoirs and one meter",
    statement=r"""
        A meter shows that <<flow>> leaves reservoir A. All three pipes are new cast iron,
        of bore <<diameter>>, and the water is at <<celsius>>. Look up what you need, use
        Colebrook-White, and neglect the fittings.
    """,
    question="Find the head at the junction J.",
    drawing=three_tanks,
    alt="""A stands at <<top>> and C at <<bottom>>. The pipes from A, B and C to J are
        <<top_length>>, <<middle_length>> and <<bottom_length>> long.""",
    given={
        "flow": Range(24, 36, "L/s", step=1),
        "diameter": Fixed(150, "mm", us=Fixed(6, "in")),
        "celsius": Fixed(10, "°C", us=Fixed(50, "°F")),
        "top": Range(90, 100, "m", step=1),
        "bottom": Range(45, 60, "m", step=1),
        "top_length": Range(500, 900, "m", step=50),
        "middle_length": Range(600, 1200, "m", step=50),
        "bottom_length": Range(500, 2500, "m", step=100),
    },
    own_units=True,
    answer=Answer("Head at J", "m", between=(60, 94), within=0.4),
    regime="turbulent",
    hint="The flow in the first pipe is known, so its loss needs no trial.",
    steps=[
        r"""With $k_s = <<roughness: m>>$ and $\nu = <<viscosity: m²/s>>$, the pipe from A
        has $f = <<f>>$ and loses <<lost: m>>.""",
        r"So $H_J = <<#top>> - <<#lost>> = <<answer: m>>$.",
    ],
    checkpoints={"Friction factor f": "f", "Loss from A to J": "lost: m"},
    teaches="B's pipe left out",
    slips=[slips.fanning(lambda v: v.redo(f=v.f / 4))],
    network=lambda v: (
        laid(
            {
                "A": (0, 100, {"head": v.top}),
                "C": (200, -80, {"head": v.bottom}),
                "B": (200, 80, {"head": v.answer}),
                "J": (100, 0, {}),
            },
            {
                "AJ": (v.top_length, v.diameter),
                "JB": (v.middle_length, v.diameter),
                "JC": (v.bottom_length, v.diameter),
            },
            v.viscosity,
            roughness=v.roughness,
        ),
        {"unknown_heads": ["B"]},
    ),
)
def metered_junction(v: Values) -> float:
    v.roughness = pl.material("cast iron").roughness
    v.viscosity = pl.water(v.celsius).kinematic_viscosity
    v.f = factor(v, v.flow, v.diameter, v.roughness)
    v.regime = regime_of(v, v.flow, v.diameter)
    v.lost = resistance(v.top_length, v.diameter, v.f) * v.flow**2
    v.require(v.top - v.lost > v.bottom + 15)
    return v.top - v.lost


@metered_junction.part(
    "What flow enters C?",
    answer=Answer("Flow into C", "L/s", between=(12, 65)),
    hint="The heads at both ends of that pipe are now known. This is problem B.",
    steps=[
        r"""The pipe to C loses <<drop: m>>. By (11.6), $N = <<N>>$ and $x = <<x>>$, so
        $Q = <<answer: L/s>>$."""
    ],
    checkpoints={"Loss from J to C": "drop: m ± 3%"},
    slips=[
        slips.Slip(
            "B's pipe left out",
            "The pipes from A and to C are not in series, because B joins between them.",
            lambda v: v.flow,
        )
    ],
    redraws_all=True,
)
def into_c(v: Values) -> float:
    v.drop = max(v.answer_a - v.bottom, 0.1)  # a carried answer may lie below C
    v.N = math.sqrt(pl.GRAVITY * v.diameter**3 * v.drop / v.bottom_length) / v.viscosity
    v.x = -2 * math.log10(v.roughness / (3.7 * v.diameter) + 2.51 / (2**0.5 * v.N))
    flow = math.pi * v.diameter * v.viscosity * 2**0.5 * v.N * v.x / 4
    v.require(0.2 < abs(flow / v.flow - 1) < 0.6)
    return flow


@metered_junction.part(
    "Is B filling or draining?",
    answer=Options(
        "Reservoir B",
        {
            "Is filling": "C takes more than A sends, so B must make up the difference.",
            "Is draining": "A sends more than C takes, so the rest must go to B.",
        },
    ),
    hint="Use continuity at J.",
    steps=["A sends <<flow>> and C takes <<answer_b: L/s>>. B balances the two."],
)
def filling(v: Values) -> str:
    return "Is filling" if v.flow > v.answer_b else "Is draining"


@metered_junction.part(
    "Find the level of B.",
    answer=Answer("Level of B", "m", between=(48, 98), within=0.6),
    hint="Continuity gives the flow in B's pipe. Which way does the head fall along it?",
    steps=[
        r"""B's pipe carries the difference of the two flows, <<in_b: L/s>>. At that flow
        $f = <<f_b>>$, and the pipe loses <<lost_b: m>>.""",
        "Water runs to lower head, so B stands that far <<side>> $H_J$, at <<answer: m>>.",
    ],
    checkpoints={
        "Flow in B's pipe": "in_b: L/s ± 6%",
        "Loss in B's pipe": "lost_b: m ± 12%",
    },
    slips=[
        slips.Slip(
            "The loss taken the wrong way",
            "A tank that fills is below the junction's head. One that drains is above it.",
            lambda v: 2 * v.answer_a - v.answer,
        )
    ],
    redraws_all=True,
)
def level_of_b(v: Values) -> float:
    fills = v.flow > v.answer_b
    v.side = "below" if fills else "above"
    v.in_b = max(abs(v.flow - v.answer_b), 1e-3)  # a carried answer may leave no flow
    v.f_b = factor(v, v.in_b, v.diameter, v.roughness)
    v.lost_b = resistance(v.middle_length, v.diameter, v.f_b) * v.in_b**2
    level = v.answer_a + (-v.lost_b if fills else v.lost_b)
    v.require(1 < v.lost_b < 7 and v.bottom + 3 < level < v.top - 3)
    return level


def two_coolers(v: Values) -> Drawing:
    d = Drawing(135)
    d.pipe([(6, 66), (100, 66)])
    d.pipe([(320, 66), (354, 66)])
    near = d.pipe([(100, 70), (100, 102), (320, 102), (320, 70)], bend=8)
    d.pipe([(100, 62), (100, 30), (320, 30), (320, 62)], bend=8)
    for x in 100, 320:
        d.node((x, 66))
    d.flow((45, 78), "2 × <<flow>>", "above")
    d.valve(near.at_x(285), "Valve", "below")
    d.text((185, 110), "<<short>> of <<size>>", "above")
    d.text((205, 22), "<<long>> of <<size>>", "below")
    return d


@problem(
    "16-balancing-valve",
    level="design",
    title="Equal flows to two coolers",
    statement=r"""
        Each of the two branches shown must carry <<flow>> of water, with
        $\nu = <<viscosity>>$. They are schedule 40 steel of roughness <<roughness>>, and
        the size is nominal. Each has a cooler and bends with $\sum K_L = <<fittings>>$.
        The short branch also has a valve. Use Colebrook-White.
    """,
    question="What $K_L$ must the valve have?",
    drawing=two_coolers,
    alt="Two branches of <<size>> pipe, <<short>> and <<long>> long, are in parallel.",
    given={
        "flow": Range(3, 6, "L/s", step=0.25),
        "viscosity": VISCOSITY,
        "roughness": STEEL,
        "fittings": Range(10, 20, step=1),
        "size": nominal(2, 2.5),
        "short": Range(20, 40, "m", step=5),
        "long": Range(70, 130, "m", step=5),
    },
    own_units=True,
    answer=Answer("Loss coefficient", "", between=(8, 55), tolerance=0.03),
    regime="turbulent",
    hint="Parallel branches lose the same head. What does the short one lack?",
    steps=[
        r"The bore is <<bore: mm>>. Both branches have the same flow, and so $f = <<f>>$.",
        r"""The velocity heads are equal too, so the valve must make up for the missing
        length: $K_L = f\,(<<#long>> - <<#short>>)/<<#bore>> = <<answer>>$.""",
    ],
    checkpoints={"Bore D": "bore: mm ± 0.5%", "Friction factor f": "f"},
    teaches="The short branch's friction left out",
    slips=[
        slips.Slip(
            "The short branch's friction left out",
            "The valve makes up only the difference between the two branches.",
            lambda v: v.redo(short=0),
        )
    ],
    network=lambda v: laid(
        _parallel(2 * v.flow),
        {"AB-short": (v.short, v.bore), "AB-long": (v.long, v.bore)},
        v.viscosity,
        roughness=v.roughness,
        minor_loss=v.fittings,
    ),
)
def balancing_valve(v: Values) -> float:
    v.bore = bore_of(v.size)
    v.f = factor(v, v.flow, v.bore, v.roughness)
    v.regime = regime_of(v, v.flow, v.bore)
    return v.f * (v.long - v.short) / v.bore


@balancing_valve.part(
    "A pump drives the water round a closed loop through these branches. The rest of the "
    "loop loses <<rest>>. What head must the pump add?",
    given={"rest": Range(2, 5, "m", step=0.5)},
    answer=Answer("Pump head", "m", between=(3, 35), tolerance=0.03),
    hint="Follow one drop of water round the loop.",
    steps=[
        r"""The velocity head in a branch is <<moving: m>>. The long branch loses
        $(fL/D + \sum K_L)$ of these, which is <<branch: m>>.""",
        r"So $h_p = <<#branch>> + <<#rest>> = <<answer: m>>$.",
    ],
    checkpoints={"Velocity head": "moving: m", "Loss in one branch": "branch: m"},
    slips=[
        slips.Slip(
            "Losses added",
            "Each drop of water goes through only one of the branches.",
            lambda v: v.answer + v.branch,
        )
    ],
)
def loop_head(v: Values) -> float:
    v.moving = velocity_head(v.flow, v.bore)
    v.branch = (v.f * v.long / v.bore + v.fittings) * v.moving
    return v.branch + v.rest


def bridge(v: Values) -> Drawing:
    d = Drawing(150)
    at = {"A": (85, 75), "B": (195, 132), "C": (195, 18), "D": (305, 75)}
    for name in "AB", "BD", "AC", "CD":
        side = "above" if "B" in name else "below"
        d.link([at[name[0]], at[name[1]]], f"<<{name.lower()}>>", side, flow=1)
    d.valve(d.link([at["B"], at["C"]]).at(0.5), "Shut", "right", kind="closed")
    d.link([(6, 75), at["A"]], "<<flow>>", "below", flow=1)
    d.link([at["D"], (354, 75)], flow=1)
    for name, point in at.items():
        d.node(point, name)
    return d


STREET = Range(200, 900, "m", step=50)


@problem(
    "16-cross-street",
    level="practice",
    title="Which way along the cross street?",
    statement=r"""
        All the pipes shown have a bore of <<diameter>> and $f = <<f>>$. The valve
        between B and C is shut, and all the water leaves at D.
    """,
    question="Find the head at B less the head at C. It may be negative.",
    drawing=bridge,
    alt="""<<flow>> enters at A. The lengths are AB <<ab>>, BD <<bd>>, AC <<ac>> and
        CD <<cd>>. A shut pipe joins B and C.""",
    given={
        "diameter": Fixed(150, "mm", us=Fixed(6, "in")),
        "f": Range(0.02, 0.026, step=0.001),
        "flow": Range(36, 56, "L/s", step=2),
        **dict.fromkeys(["ab", "bd", "ac", "cd"], STREET),
    },
    own_units=True,
    answer=Answer("Difference in head", "m", between=(-14, 14), tolerance=0.03),
    regime=None,
    hint="Each route is two pipes in series, and the two routes are in parallel.",
    steps=[
        r"""Resistance is proportional to length here, so the flows are in the ratio
        $\sqrt{<<#ac + cd: m>>/<<#ab + bd: m>>}$. The route by B carries <<by_b: L/s>>,
        and the route by C <<flow - by_b: L/s>>.""",
        """AB loses <<to_b: m>> and AC loses <<to_c: m>>. So the head at B less the head
        at C is <<answer: m>>.""",
    ],
    checkpoints={
        "Flow by B": "by_b: L/s",
        "Loss in AB": "to_b: m",
        "Loss in AC": "to_c: m",
    },
    teaches="Flow shared equally",
    slips=[
        slips.Slip(
            "Flow shared equally",
            "The two routes lose the same head, so the shorter one carries more.",
            lambda v: v.redo(by_b=v.flow / 2),
        )
    ],
    network=lambda v: laid(
        {
            "A": (0, 0, {"head": 100}),
            "B": (100, 60, {}),
            "C": (100, -60, {}),
            "D": (200, 0, {"demand": v.flow}),
        },
        {id: (getattr(v, id.lower()), v.diameter) for id in ("AB", "BD", "AC", "CD")}
        | {"BC": (v.ab, v.diameter, {"closed": True})},
        law=pl.FixedFriction(v.f),
    ),
)
def cross_street(v: Values) -> float:
    v.require(abs(v.ab / (v.ab + v.bd) - v.ac / (v.ac + v.cd)) > 0.15)
    v.require(abs(math.log((v.ab + v.bd) / (v.ac + v.cd))) > 0.25)
    v.by_b = v.flow / (1 + math.sqrt((v.ab + v.bd) / (v.ac + v.cd)))
    v.to_b = resistance(v.ab, v.diameter, v.f) * v.by_b**2
    v.to_c = resistance(v.ac, v.diameter, v.f) * (v.flow - v.by_b) ** 2
    return v.to_c - v.to_b


@cross_street.part(
    "The valve is opened. Which way does the water run through it?",
    answer=Options(
        "The flow",
        {
            "From B to C": "The head is higher at C, and water runs towards lower head.",
            "From C to B": "The head is higher at B, and water runs towards lower head.",
        },
    ),
    hint="Which side of the valve has the higher head?",
    steps=[
        "The head at B less that at C is <<answer_a: m>>. Water runs to lower head."
    ],
)
def cross_flow(v: Values) -> str:
    return "From B to C" if v.answer_a > 0 else "From C to B"
