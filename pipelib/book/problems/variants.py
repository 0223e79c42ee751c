"""A problem with one set of numbers, and how the site and each student get theirs.

Every number comes from SHA-256 of who it is for, the problem's id and the given's
name. No random stream is shared, so nothing depends on order, machine or library.
"""

import hashlib
import itertools
import json
import math
import unicodedata
from collections.abc import Container, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from types import SimpleNamespace
from typing import Any

from pipelib._base.checks import hushed
from pipelib.book.problems.declaration import (
    Problem,
    Slip,
    Unsuitable,
    Values,
    traced,
)
from pipelib.book.problems.givens import Nominal, Stated
from pipelib.book.problems.systems import WORKING, base_unit, convert, from_si, us_unit
from pipelib.book.problems.text import PLACE, fill, markdown, names_in

SYSTEMS = ("si", "us")
ON_SITE = 20  # in each system; homework avoids these, so released seeds depend on it
BLOCK = 100  # students
MOST_VERSIONS = 8  # of an exam; its seeds depend on this too
ATTEMPTS = 500

Numbers = tuple[float | str, ...]


@dataclass(frozen=True, eq=False)
class Variant:
    """A problem with its numbers drawn and solved, for a reader in SI or US units.

    It is its own part (a), and each later part is a Variant too.
    """

    problem: Problem
    units: str
    values: Values
    givens: dict[str, Stated]  # hidden ones too, and those of earlier parts
    who: tuple[str | int, ...] = ()  # what the givens of later parts are drawn by
    earlier: tuple["Variant", ...] = ()  # the parts before this one

    @cached_property
    def parts(self) -> tuple["Variant", ...]:
        """This first part and the later ones, which are solved only when asked for."""
        parts: tuple[Variant, ...] = (self,)
        for problem in self.problem.later:
            parts += (next_part(problem, parts),)
        return parts

    @property
    def question(self) -> str:
        """What this part asks, under its letter. A lone part's statement may ask it."""
        asked = self.problem.question or (self.mark and "Answer the question above.")
        return self.words(self.mark + asked)

    @property
    def first(self) -> "Variant":
        return self.earlier[0] if self.earlier else self

    @cached_property
    def stated(self) -> dict[str, Stated]:
        """The givens that the reader has been shown by this part, in their order."""
        known, problems = self.givens, [p.problem for p in (*self.earlier, self)]
        names = [n for p in problems for n in names_in(p.statement + p.question)]
        if not known.keys() <= set(names):
            whole = problems[0]
            names += [
                n for p in problems if p.drawing for n in drawn_names(whole, p.id)
            ]
        return {name: known[name] for name in names if name in known}

    @property
    def numbers(self) -> Numbers:
        """What tells this variant from another."""
        return tuple(self.stated[name].number for name in sorted(self.stated))

    @property
    def unit(self) -> str:
        asked = self.problem.answer
        return asked.unit if self.units == "si" else us_unit(asked.unit, asked.us)

    @property
    def mark(self) -> str:
        """The letter, as "(b) ", or nothing where the problem has only one part."""
        return f"({self.problem.letter}) " if self.first.problem.later else ""

    @property
    def label(self) -> str:
        """What stands beside the answer box."""
        return titled(self.mark + self.problem.answer.name, self.unit)

    @property
    def answer(self) -> float:
        """The right answer, in `unit`."""
        if options := list(self.problem.options):
            return options.index(self.values.answer) + 1
        return from_si(self.values.answer, self.unit)

    @property
    def tolerance(self) -> float:
        """How far from `answer` a right answer may lie, in `unit`."""
        asked = self.problem.answer
        if asked.within is None:
            return asked.tolerance * abs(self.answer)
        zero, within = (convert(x, asked.unit, self.unit) for x in (0, asked.within))
        return within - zero

    @cached_property
    def traces(self) -> list[tuple[Slip, float, dict[str, Any] | None]]:
        """Each slip that can be made, its answer in `unit`, and its values if known."""
        with hushed():  # a slip may well be absurd
            made = [(slip, *traced(self.values, slip)) for slip in self.problem.slips]
        return [
            (slip, from_si(float(answer), self.unit), values)
            for slip, answer, values in made
            if answer is not None
        ]

    @cached_property
    def slips(self) -> list[tuple[Slip, float]]:
        """Each slip that can be made, with the answer it gives in `unit`."""
        return [(slip, answer) for slip, answer, _ in self.traces]

    @property
    def works_in_us(self) -> bool:
        return self.units == "us" and bool(self.problem.own_units)

    def words(self, template: str, values: dict[str, Any] | None = None) -> str:
        """The statement, hint or a slip's message, with givens as they are stated."""
        known = values or vars(self.values)
        givens = self.first.parts[-1].givens if values else self.givens
        if not self.works_in_us:
            return fill(template, known, givens)
        return fill(template, known, givens, self.kinds, us=True)

    @cached_property
    def kinds(self) -> dict[str, str]:
        """An SI unit for each value whose kind of quantity the author has told us."""
        kinds = {name: given.si_unit for name, given in self.givens.items()}
        for part in (*self.earlier, self):
            asked = part.problem.answer.unit
            kinds |= units_named(part.problem)
            kinds |= {"answer": asked, f"answer_{part.problem.letter}": asked}
        return kinds

    @cached_property
    def sketch(self) -> Any:
        """The drawing, its places unfilled, and the values of every part for them."""
        assert self.problem.drawing
        values = vars(self.first.parts[-1].values) | vars(self.values)
        view: Any = SimpleNamespace(**values, either=self.values.either)
        return self.problem.drawing(view), values

    @cached_property
    def drawing(self) -> Any:
        """The drawing with this variant's numbers on it."""
        return self.sketch[0].worded(self.plain)

    def svg(self, standalone: bool = False) -> str:
        return self.drawing.svg(alt=self.plain(self.problem.alt), standalone=standalone)

    def plain(self, template: str) -> str:
        """A drawing's label or description, filled in."""
        return markdown(self.words(template, self.sketch[1]))

    @property
    def steps(self) -> list[str]:
        """The worked solution. A US one first converts the givens that need it."""
        known = self.earlier[-1].stated if self.earlier else {}
        fresh = {n: given for n, given in self.stated.items() if n not in known}
        if self.works_in_us:
            steps = [self.words(step) for step in self.problem.steps]
            opening = "Work in feet, seconds and slugs"
            into = {n: base_unit(given.si_unit) for n, given in fresh.items()}
            into = {n: u for n, u in into.items() if u and WORKING[u] != fresh[n].unit}
        else:
            in_si = {n: g for n, g in self.givens.items() if g.unit == g.si_unit}
            units = {n: g.si_unit for n, g in self.givens.items() if n not in in_si}
            values = vars(self.values)
            steps = [fill(step, values, in_si, units) for step in self.problem.steps]
            opening = "Work in SI units"
            into = {name: units[name] for name in fresh if name in units}
        if pairs := [
            f"<<{name}>> = <<{name}: {unit}>>"
            for name, unit in into.items()
            if not isinstance(fresh[name].number, str)
            and not is_nominal(self.first.problem, name)
        ]:
            steps.insert(0, self.words(f"{opening}: {'; '.join(pairs)}."))
        return steps

    @property
    def result(self) -> str:
        """The answer in words, to as many digits as its tolerance calls for."""
        asked = self.problem.answer
        if self.problem.options:
            return self.values.answer
        ratio = abs(self.answer) / self.tolerance if self.tolerance else 1
        digits = max(asked.figures, math.ceil(math.log10(max(ratio, 1))) + 1)
        units = [self.unit] if self.works_in_us else [asked.unit, self.unit]
        places = (f"<<answer: {unit}, {digits}>>" for unit in dict.fromkeys(units))
        return fill(" = ".join(places), vars(self.values), {})


def titled(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def is_nominal(problem: Problem, name: str) -> bool:
    """Whether a given is a nominal size, which is a name and is not converted."""
    return any(isinstance(part.given.get(name), Nominal) for part in problem.parts)


@cache
def units_named(problem: Problem) -> dict[str, str]:
    """The unit that a part's steps or checkpoints give to each value."""
    places = PLACE.finditer(" ".join(problem.steps))
    named = {m[2].strip(): m[3].partition("|")[0].strip() for m in places if m[3]}
    return named | {c.expression: c.unit for c in problem.checkpoints if c.unit}


def labels_on(variant: Variant) -> list[str]:
    """The labels of a variant's drawing, with their places unfilled."""
    return [mark.text for mark in variant.sketch[0].marks if mark.text]


@cache
def drawn_names(problem: Problem, part_id: str) -> tuple[str, ...]:
    """What a part's drawing shows. It is the same for all variants, so one is asked."""
    parts = next(draws(problem, "si", "site", "0")).parts
    return names_in(" ".join(labels_on(parts[problem.part_ids.index(part_id)])))


def lot(*labels: str | int) -> int:
    """A 64-bit number that depends on `labels` and on nothing else."""
    return int.from_bytes(hashlib.sha256(json.dumps(labels).encode()).digest()[:8])


def solved(
    problem: Problem, units: str, who: tuple, attempt: int, earlier: tuple[Variant, ...]
) -> Variant:
    """One draw of a part's givens, and its solution. It may prove `Unsuitable`."""
    stated = dict(earlier[-1].givens) if earlier else {}
    for name, given in problem.given.items():
        stated[name] = given.pick(lot(*who, problem.id, name, attempt), units)
    values = Values(problem, stated, units, earlier[-1].values if earlier else None)
    values.answer = problem.answer_from(values)
    return Variant(problem, units, values, stated, (*who, attempt), earlier)


def next_part(problem: Problem, earlier: tuple[Variant, ...]) -> Variant:
    """A later part. Its conditions redraw its own givens, and leave the others."""
    first = earlier[0]
    for attempt in range(ATTEMPTS if problem.given and not problem.redraws_all else 1):
        with suppress(Unsuitable):
            return solved(problem, first.units, first.who, attempt, earlier)
    if problem.redraws_all:
        raise Unsuitable
    raise ValueError(
        f"no givens of {problem.id} meet its conditions after {first.givens}: widen "
        "them, or in a problem that is not yet released set redraws_all=True"
    )


def draws(problem: Problem, units: str, *who: str) -> Iterator[Variant]:
    """The variants that meet the problem's conditions, in the order `who` gets them."""
    at_once = any(part.redraws_all for part in problem.later)
    for attempt in range(ATTEMPTS):
        try:
            variant = solved(problem, units, who, attempt, ())
            if at_once:
                variant.parts  # noqa: B018
        except Unsuitable:
            continue
        yield variant


def first_new(
    problem: Problem, units: str, who: tuple[str, ...], taken: Container[Numbers]
) -> Variant:
    """The first of `who`'s variants whose numbers are not taken."""
    for variant in draws(problem, units, *who):
        if variant.numbers not in taken:
            return variant
    for variant in itertools.islice(draws(problem, units, *who), 1):
        variant.words(problem.statement + problem.question)  # a mistyped given raises
    raise ValueError(
        f"{problem.id} gave no new numbers that meet its conditions in {ATTEMPTS} "
        "draws: widen its ranges, or make their steps finer"
    )


@cache
def site_variants(problem: Problem, units: str) -> tuple[Variant, ...]:
    """The different variants that the book shows, the printed one first."""
    found: dict[Numbers, Variant] = {}
    for index in range(ON_SITE):
        variant = first_new(problem, units, ("site", str(index)), found)
        found[variant.numbers] = variant
    return tuple(found.values())


@cache
def published(problem: Problem, units: str) -> frozenset[Numbers]:
    """The numbers whose solutions anyone can read in the book."""
    return frozenset(variant.numbers for variant in site_variants(problem, units))


def homework(problem: Problem, units: str, seed: str, name: str) -> Variant:
    """A named student's variant, which is none of the book's.

    It depends on no other student, so a class list may change in any way.
    """
    who = ("named", seed, " ".join(unicodedata.normalize("NFC", name).split()))
    return first_new(problem, units, who, published(problem, units))


def numbered_homework(
    problem: Problem, units: str, seed: str, block: int = 0
) -> Iterator[Variant]:
    """The variants of students 1 to 100, or of a later hundred: all different.

    Each avoids only those before it, so a longer count changes none of them.
    """
    taken = set(published(problem, units))
    for student in range(block * BLOCK + 1, (block + 1) * BLOCK + 1):
        variant = first_new(problem, units, ("numbered", seed, str(student)), taken)
        taken.add(variant.numbers)
        yield variant


def versions(problem: Problem, units: str, seed: str, count: int) -> list[Variant]:
    """An exam's variants, whose first answers lie a tenth apart if the problem allows.

    So a neighbour's answer is of no use. More versions change none of the earlier.
    """
    pool, chosen = numbered_homework(problem, units, seed), list[Variant]()

    def gap(variant: Variant) -> float:
        pairs = [(variant.answer, other.answer) for other in chosen]
        gaps = (abs(a - b) / (max(abs(a), abs(b)) or 1) for a, b in pairs)
        return 1 if problem.options else min(gaps, default=1)

    for _ in range(count):
        tried = []
        for variant in itertools.islice(pool, BLOCK // MOST_VERSIONS):
            tried.append(variant)
            if gap(variant) > 0.1:
                break
        chosen.append(max(tried, key=gap))
    return chosen
