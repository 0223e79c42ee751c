"""Reading a typed answer and saying what is right or wrong with it.

static/problems.js does the same on the static site, from `rules()` and the same keys.
The two are tested on one list of cases.
"""

import re
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from pipelib import units
from pipelib._base import numerals
from pipelib._base.checks import one_of
from pipelib.book.problems.declaration import Slip
from pipelib.book.problems.givens import rounded
from pipelib.book.problems.systems import US, unit_of
from pipelib.book.problems.text import markdown, to_html
from pipelib.book.problems.variants import Variant

MESSAGES = {
    "empty": "Type your answer first.",
    "unchosen": "Choose an answer first.",
    "nonsense": "That is not a number I can read. Write one number, such as 12.5, "
    "12,5 or 1.25e-3, and its unit if you wish.",
    "comma": " I read your number as {number}.",
    "unknown unit": "I do not know the unit “{unit}”. {advice}",
    "other dimension": "“{unit}” is a unit of {dimension}. {advice}",
    "datum": "The answer is wanted as {wanted} pressure, and you gave it as {given}.",
    "right": "Right: {result}.",
    "rounded": "Right, to two figures. More closely, it is {result}.",
    "slip": "{read} is not right. It is what this slip would give:",
    "coarse": "{read} has too few figures to tell the right answer from a usual slip. "
    "Give three.",
    "close": "{read} is close, but not close enough. Keep four figures as you work, "
    "and carry any iteration further.",
    "follows": "That follows rightly from your answer to ({part}), but that answer "
    "is off. Correct ({part}), then work this part again.",
    "option": "{read} is not right.",
    "sign": "{read} has the right size, but the wrong sign.",
    "other unit": "{read} is not right, but that number would be in {unit}. "
    "Convert it, or type its unit after it.",
    "decimal point": "{read} has the right digits, but is out by a factor of "
    "{factor}. Check your units.",
    "high": "{read} is too high. Check your working, or open the hint.",
    "low": "{read} is too low. Check your working, or open the hint.",
}
# What people write round a number, and what to make of it; in order, ignoring case.
TRIMMINGS = [
    (r"^[^=≈]*[=≈] ?|^(?:~|about) ?", ""),  # h = 17 m
    (r"^(?:±|\+/?-) ?", ""),
    (r"^10(?=\^|\*\*)", "1x10"),
    (
        r"(?<=[0-9]) ?(?:[x×*·]|\\times) ?10 ?(?:\^|\*\*|(?=[-+]))"
        r" ?[{(]?([-+]?[0-9]+)[})]?",
        "e$1",
    ),
    (r"(?<=[0-9]) ?e ?([-+]?) ?(?=[0-9])", "e$1"),
    (r"[ ,;(]+(?:so |fully )*(?:turbulent|laminar|transitional)(?: flow)?[).]*$", ""),
    (r"yrs?\.?$", "years"),
    (r"J ?/ ?s$", "W"),
    (r"(?<=[a-z]) (?:of )?(?:head|water|oil)\.?$", ""),
    (r" ?\(?\b(?:gauge|gage|absolute|abs)\)?\.?$", ""),
    (r"(psi|bar|pa) ?\(?[ag]\)?$", "$1"),
    (r"^[$€£] ?", ""),
    (r"deg(?:ree)?s?$", "°"),
]
# What a unit is taken to mean when the answer is of this dimension.
LOOSE = {
    "force": [(r"^(?:lbs?|pounds?)(?:[ -]force)?\.?$", "lbf")],
    "length": [(r" ?(?:of )?(?:H2O|w\.?[cg]\.?|water column)$", "")],
    "temperature": [(r"^°$", "")],
}
DATUMS = {
    "gauge": r"(?:gau?ge|(?:psi|bar|pa) ?\(?g)\)?\.?$",
    "absolute": r"(?:abs|absolute|(?:psi|bar|pa) ?\(?a)\)?\.?$",
}
COARSE = r"[-+]? ?(?:[0.,]*[1-9][.,]?[0-9]?|[1-9][0-9]0+)(?![.,]?[0-9])"  # two figures
LONGEST = 80  # characters


class Key(NamedTuple):
    """All that is needed to mark answers to one variant. Numbers are in `unit`."""

    answer: float
    tolerance: float
    unit: str
    result: str
    two_figures: bool  # whether the answer rounded to two figures is good enough
    slips: list[tuple[float, float, str]]  # value, tolerance, explanation in HTML
    figures: int = 3  # the answer rounded to so many is right
    datum: str = ""  # "absolute" or "gauge", if a pressure is asked for as one


class Verdict(NamedTuple):
    """`kind` names one of `MESSAGES`; a slip comes with its explanation in HTML."""

    kind: str
    message: str
    explanation: str = ""
    value: float | None = None  # as it was read, in the key's unit

    @property
    def right(self) -> bool:
        return self.kind in ("right", "rounded")


def explained(variant: Variant, slip: Slip) -> str:
    return to_html(variant.words(f"**{slip.name}.** {slip.message}"))


def key_of(
    variant: Variant, explain: Callable[[Variant, Slip], str] = explained
) -> Key:
    asked, answer, tolerance = variant.problem.answer, variant.answer, variant.tolerance
    slips = []
    for slip, value in variant.slips:
        margin = tolerance if asked.within else asked.tolerance * abs(value)
        slips.append((rounded(value, 8), rounded(margin, 8), explain(variant, slip)))
    return Key(
        answer=rounded(answer, 10),
        tolerance=rounded(tolerance, 10),
        unit=variant.unit,
        result=markdown(variant.result),
        two_figures=asked.within is None and asked.tolerance >= 0.02,
        slips=slips,
        figures=asked.figures,
        datum=datum_of(asked.name),
    )


def datum_of(name: str) -> str:
    """Whether an answer's name asks for "absolute" or "gauge" pressure, or neither."""
    return next((d for d in ("absolute", "gauge") if d in name.lower()), "")


@cache
def neighbours(unit: str) -> dict[str, units.Unit]:
    """`unit`, then the others in which a reader may well have worked."""
    dimension = unit_of(unit).dimension
    if dimension == "number":
        usual = ["", "%"]
    else:
        base = [si for si in US if unit_of(si) == units.Unit(dimension, 1.0)]
        pairs = [u for pair in US.items() if unit in pair for u in pair]
        usual = [*base, *pairs]
    return {name: unit_of(name) for name in [unit, *usual]}


def advice(unit: str) -> str:
    """Which units will do in place of `unit`."""
    dimension = unit_of(unit).dimension
    if not unit:
        return "The answer is a pure number."
    if dimension == "number" or not units.find_unit(unit):
        return f"Give the answer in {unit}."
    return f"Give the answer in {unit}, or in another unit of {dimension}."


def say(kind: str, explanation: str = "", **words: str) -> Verdict:
    return Verdict(kind, MESSAGES[kind].format(**words), explanation)


def rewritten(text: str, rewrites: list[tuple[str, str]]) -> str:
    for pattern, new in rewrites:
        text = re.sub(pattern, new.replace("$", "\\"), text, flags=re.I)
    return text


def mark(typed: str, key: Key) -> Verdict:
    """The response to what the reader typed. A bare number is in the key's unit."""
    text = numerals.tidy(typed)
    if not text:
        return say("empty")
    if len(text) > LONGEST:
        return say("nonsense")
    for given, pattern in DATUMS.items():
        if key.datum not in ("", given) and re.search(pattern, text, re.I):
            return say("datum", wanted=key.datum, given=given)
    text = rewritten(text, TRIMMINGS)
    try:
        *numbers, spelling = numerals.split_number(text)
    except ValueError:  # "25,500" has two readings
        values, spelling = numerals.readings(text)
        numbers = sorted(values.values(), key=abs)
    if not numbers or re.match(r"[-+*/^.,0-9]", spelling):
        return say("nonsense")
    asked = unit_of(key.unit)
    spelling = rewritten(spelling, LOOSE.get(asked.dimension, []))
    unit = asked if spelling in ("", key.unit) else units.find_unit(spelling)
    if unit is None and key.unit.startswith(f"{spelling} "):  # "dollars" a year
        unit = asked
    if unit is None:
        return say("unknown unit", unit=spelling, advice=advice(key.unit))
    if unit.dimension != asked.dimension:
        words = {"unit": spelling, "dimension": unit.dimension}
        return say("other dimension", advice=advice(key.unit), **words)
    if len(numbers) == 1:
        return judge(numbers[0], spelling, unit, key, bool(re.match(COARSE, text)))
    return likelier(numbers, spelling, unit, key)


def mark_part(typed: str, variant: Variant) -> Verdict:
    """The response to a typed number, or to the name of an option."""
    options = variant.problem.options
    if not options:
        return mark(typed, key_of(variant))
    if not typed.strip():
        return say("unchosen")
    name = one_of("option", typed, options)
    if name == variant.result:
        verdict = say("right", result=name)
    else:
        verdict = say("option", to_html(variant.words(options[name])), read=name)
    return verdict._replace(value=list(options).index(name) + 1)


def likelier(numbers: list[Any], spelling: str, unit: units.Unit, key: Key) -> Verdict:
    """The response to the right reading, else to a slip, else to the nearer in size."""
    small, large = numbers
    answer = unit.from_si(unit_of(key.unit).to_si(key.answer))
    if answer**2 > small * large:
        numbers = [large, small]
    judged = [(judge(number, spelling, unit, key), number) for number in numbers]
    verdict, number = max(judged, key=lambda j: (j[0].right, j[0].kind == "slip"))
    note = MESSAGES["comma"].format(number=f"{number:g}")
    return verdict._replace(message=verdict.message + note)


def judge(
    number: float, spelling: str, unit: units.Unit, key: Key, coarse: bool = False
) -> Verdict:
    """The response to a well-formed answer, which is `coarse` if it has two figures."""
    value = unit_of(key.unit).from_si(unit.to_si(number))
    return weigh(number, spelling, unit, key, coarse)._replace(value=value)


def weigh(
    number: float, spelling: str, unit: units.Unit, key: Key, coarse: bool
) -> Verdict:
    asked = unit_of(key.unit)
    value = asked.from_si(unit.to_si(number))
    read = f"{number:g} {spelling or key.unit}".strip()

    def fits(candidate: float, slack: float = 1) -> bool:
        return abs(candidate - key.answer) <= slack * key.tolerance

    def rounds(exact: float, figures: int) -> bool:
        """Whether the number typed is `exact` to so many figures; a tie may go up."""
        exact = unit.from_si(asked.to_si(exact))
        return any(number == rounded(exact * x, figures) for x in (1 - 1e-9, 1 + 1e-9))

    if rounds(key.answer, key.figures):
        return say("right", result=key.result)
    blurred = [slip for slip in key.slips if coarse and rounds(slip[0], 2)]
    if fits(value):
        return say("coarse", read=read) if blurred else say("right", result=key.result)
    near = [s for s in key.slips if abs(value - s[0]) <= s[1] or rounds(s[0], 3)]
    near = near or blurred
    if near:
        nearest = min(near, key=lambda slip: abs(value - slip[0]))
        return say("slip", nearest[2], read=read)
    if key.two_figures and rounds(key.answer, 2):
        return say("rounded", result=key.result)
    if fits(value, 3):
        return say("close", read=read)
    if fits(-value):
        return say("sign", read=read)
    for name, other in neighbours(key.unit).items():
        if not spelling and name and fits(asked.from_si(other.to_si(number))):
            return say("other unit", read=read, unit=name)
    for power in range(1, 10):
        if fits(value * 10**power) or fits(value / 10**power):
            return say("decimal point", read=read, factor=str(10**power))
    return say("high" if value > key.answer else "low", read=read)


def rules(*asked: str) -> dict[str, Any]:
    """The tables with which the page's script marks answers in the units `asked`."""
    return {
        "messages": MESSAGES,
        "trimmings": TRIMMINGS,
        "loose": LOOSE,
        "datums": DATUMS,
        "coarse": COARSE,
        "longest": LONGEST,
        "numeral": re.sub(r"\?P<\w+>", "", numerals.NUMERAL.pattern),
        "fraction": numerals.FRACTION.pattern,
        "spellings": {m: spelling.pattern for m, spelling in numerals.SPELLING.items()},
        "rewrites": units.REWRITES,
        "units": units.UNITS,
        "folded": {k: u for k, u in units.FOLDED.items() if units.UNITS.get(k) != u},
        "asked": {
            unit: {"advice": advice(unit), "neighbours": list(neighbours(unit).items())}
            for unit in asked
        },
    }
