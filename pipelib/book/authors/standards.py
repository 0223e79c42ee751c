"""What every problem must meet, whether the book's or an instructor's.

Each standard raises `Substandard`, saying why.
"""

import ast
import inspect
import json
import keyword
import re
from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from pipelib._base.checks import caution, hushed
from pipelib.book.problems import marking
from pipelib.book.problems.declaration import Problem, Slip
from pipelib.book.problems.givens import rounded
from pipelib.book.problems.homework import released, sheets
from pipelib.book.problems.systems import US, convert, unit_of
from pipelib.book.problems.text import PLACE, evaluated, markdown, names_in
from pipelib.book.problems.variants import (
    SYSTEMS,
    Variant,
    drawn_names,
    homework,
    labels_on,
    site_variants,
)

SEEDS = 200
# The ids of version 1.0, whose first parts can never change.
RELEASED = json.loads(Path(released.__file__).with_suffix(".json").read_bytes())
LITERAL = re.compile(
    r"[0-9](?:\s|\\[ ,]|\\text\{|\\mathrm\{|\$)+"
    rf"(?:{'|'.join(map(re.escape, US))})(?![\w/_^])"
)


class Substandard(ValueError):
    """A problem falls short, perhaps in one variant only."""

    def __init__(self, why: str, variant: Variant | None = None) -> None:
        if variant:
            stated = variant.stated.items()
            given = (f"{name} = {g.number} {g.unit}".strip() for name, g in stated)
            why += f", in {variant.problem.id} with {', '.join(given)}"
        super().__init__(why)


@lru_cache(maxsize=4)
def sample(problem: Problem, units: str) -> list[Variant]:
    """One student's variant under each of 200 seeds, and those on the site."""
    seeded = [homework(problem, units, str(seed), "A") for seed in range(SEEDS)]
    return [*seeded, *site_variants(problem, units)]


def each_part(
    problem: Problem, units: str
) -> Iterator[tuple[Problem, tuple[Variant, ...]]]:
    """Each part, with its variants in the sample."""
    columns = zip(*(variant.parts for variant in sample(problem, units)), strict=True)
    return zip(problem.parts, columns, strict=True)


def sensible_numbers(problem: Problem, units: str) -> None:
    """The answer, and each value in `sensible`, stays within its bounds."""
    for part, variants in each_part(problem, units):
        asked = part.answer
        answers = [convert(v.answer, v.unit, asked.unit) for v in variants]
        bounded = [("the answer", answers, asked.between)] + [
            (name, [getattr(v.values, name) for v in variants], bounds)
            for name, bounds in part.sensible.items()
        ]
        for name, values, (low, high) in bounded:
            for value, variant in zip(values, variants, strict=True):
                each: Any = [value] if isinstance(value, float) else np.ravel(value)
                if not all(low <= x <= high for x in each):
                    shown = ", ".join(f"{x:.5g}" for x in each)
                    why = f"{name} is {shown}, outside {low} to {high}"
                    raise Substandard(why, variant)


def assumed_regime(problem: Problem, units: str) -> None:
    """The flow is in the regime that the statement assumes."""
    for part, variants in each_part(problem, units):
        for variant in variants:
            found = getattr(variant.values, "regime", None)
            if not part.regimes:
                before = variant.earlier[-1].values if variant.earlier else None
                if found is not getattr(before, "regime", None):
                    raise Substandard(
                        f"v.regime is set, so declare the regime assumed in {part.id}"
                    )
            elif found is None:
                raise Substandard("set v.regime = pl.regime(...) in the solution")
            else:
                each = [found] if isinstance(found, str) else np.ravel(found)
                if not set(each) <= part.regimes:
                    raise Substandard(f"the regime is {found}", variant)


def enough_variety(problem: Problem, units: str) -> None:
    """Students get different numbers, and cannot pass with a neighbour's answer."""
    different = len({variant.numbers for variant in sample(problem, units)[:SEEDS]})
    if different < 0.9 * SEEDS:
        raise Substandard(
            f"only {different} of {SEEDS} seeds differ: "
            "allow 2,000 combinations or more"
        )
    for part, variants in each_part(problem, units):
        answers, margins = np.array([(v.answer, v.tolerance) for v in variants]).T
        passes = (abs(answers[:, None] - answers) <= margins)[:SEEDS, :SEEDS]
        if (share := passes.mean(axis=1).max()) > (0.8 if part.options else 0.6):
            raise Substandard(
                f"one answer passes for {share:.0%} of the variants of {part.id}"
            )


def marked_properly(problem: Problem, units: str) -> None:
    """The printed answer is accepted, and each slip is refused and named."""
    for part, variants in each_part(problem, units):
        if part.options:
            continue
        made = dict.fromkeys(part.slips, 0)
        for count, variant in enumerate(variants):
            key = marking.key_of(variant, lambda _, slip: slip.name + slip.message)
            # Typed as the solution prints it, in each system.
            for printed in key.result.split(" = ") if count % 5 == 0 else []:
                if (verdict := marking.mark(printed, key)).kind != "right":
                    why = f"the printed answer {printed} is marked {verdict.kind!r}"
                    raise Substandard(why, variant)
            for slip, value in variant.slips:
                made[slip] += 1
                _slip_refused(variant, key, slip, value)
        for slip, count in made.items():
            if count < SEEDS / 4:
                raise Substandard(f"the slip {slip.name!r} hardly ever applies")
            if count < len(variants) and slip.name == problem.teaches:
                raise Substandard(
                    f"the slip {slip.name!r} is what is taught, so it must always apply"
                )


def _slip_refused(variant: Variant, key: marking.Key, slip: Slip, value: float) -> None:
    """Exact or rounded, a slip is refused; and exact, it is named."""

    def fault(what: str) -> Substandard:
        return Substandard(f"the slip {slip.name!r}{what}", variant)

    if not abs(value - variant.answer) > variant.tolerance:
        raise fault(f" gives {value:.5g}, which passes for {variant.answer:.5g}")
    unit = unit_of(key.unit)
    verdict = marking.judge(value, "", unit, key)
    if verdict.kind != "slip":
        raise fault(f" gives {value:.5g}, which is marked {verdict.kind!r}")
    if verdict.explanation != slip.name + slip.message:
        raise fault(" gives another slip's answer")
    if abs(value - key.answer) > key.tolerance + 0.12 * abs(value):
        return  # rounding moves a number by 5 % at most
    for figures in (2, 3):
        typed = rounded(value, figures)
        if variant.problem.id in RELEASED and typed == rounded(key.answer, key.figures):
            continue  # the right answer itself, and these numbers cannot be redrawn
        if marking.judge(typed, "", unit, key, coarse=figures == 2).right:
            raise fault(f", rounded to {typed:g}, passes for {variant.answer:.5g}")


# Each takes a problem and a system of units.
OF_NUMBERS = (sensible_numbers, assumed_regime, enough_variety, marked_properly)


def warn_if_mismarked(problem: Problem, units: str) -> None:
    """Warn, by file and line, of a problem whose key may be wrong."""
    try:
        with hushed():
            sensible_numbers(problem, units)
            marked_properly(problem, units)
    except Substandard as fault:
        advice = f"see `pipelib course check {problem.file.parent}`"
        caution(f"{problem.file}, line {problem.line}: {fault}; {advice}")
    except (Exception, SystemExit):
        pass  # making the sheets reports it, if it comes up in their numbers


def complete(problem: Problem) -> None:
    """What a problem that is newer than version 1.0 must say, and an older may not."""
    is_new = problem.id not in RELEASED
    if not is_new and any(part.redraws_all for part in problem.later):
        raise Substandard("redraws_all would change a released problem's numbers")
    names = [slip.name for part in problem.parts for slip in part.slips]
    wanted = []
    if (problem.teaches or (names and is_new)) and problem.teaches not in names:
        wanted.append(
            f"teaches= must name the slip of leaving out what is taught: one of {names}"
        )
    if is_new and problem.own_units is None:
        wanted.append(
            "set own_units=True, or False if its formulas hold in SI units only"
        )
    if problem.later and not problem.question:
        wanted.append("move what part (a) asks from the statement to question=")
    if wanted:
        raise Substandard("; ".join(wanted))


def well_worded(problem: Problem) -> None:
    """Every text and drawing can be shown, and converts wholly to US units."""
    for index, part in enumerate(problem.parts):
        converted = [part.statement, part.question, part.hint, part.alt]
        converted += [*part.options.values(), *(part.steps if part.own_units else [])]
        for text in converted:
            if found := LITERAL.search(PLACE.sub("", text)):
                why = f"{found[0]!r} in {part.id} stays SI: make it a given"
                raise Substandard(why)
        if part.own_units and "9.81" in " ".join(part.steps):
            raise Substandard(f"9.81 in {part.id} stays SI: write <<#g>>")
        plain = " ".join([part.title, part.answer.name, *part.options])
        if names_in(plain) or "$" in plain:
            raise Substandard(f"{plain!r} must be plain text")
        asks = re.search("figures|decimal|nearest", part.statement + part.question)
        if part.answer.figures != 3 and not asks:
            raise Substandard("say how many figures are wanted")
        for units in SYSTEMS:
            for whole in site_variants(problem, units)[:3]:
                _renders(whole.parts[index])
            for whole in site_variants(problem, units) if part.drawing else []:
                _well_drawn(whole.parts[index])


def _renders(variant: Variant) -> None:
    part = variant.problem
    for place in PLACE.finditer(part.statement + part.question):
        name = place[2].strip()
        is_word = isinstance(getattr(variant.values, name, None), str)
        if not is_word and not (place[0] == f"<<{name}>>" and name in variant.stated):
            raise Substandard(
                f"{place[0]} in the statement must be a plain given; see v.give"
            )
    units = {name: given.si_unit for name, given in variant.givens.items()}
    units["answer"] = part.answer.unit
    for place in PLACE.finditer(" ".join(part.steps)):
        own, unit = units.get(place[2].strip()), (place[3] or "").split("|")[0].strip()
        if own and unit and unit_of(own).dimension != unit_of(unit).dimension:
            raise Substandard(f"{place[0]} cannot show a value that is in {own}")
    texts = [part.statement, part.question, part.hint, *part.options.values()]
    texts += [slip.message for slip in part.slips]
    for text in [*map(variant.words, texts), *variant.steps]:
        shown = sheets.printable(text)  # raises on faulty LaTeX
        if re.search(r"&lt;&lt;|\$", shown):
            raise Substandard(f"a $ or a << is left open in: {markdown(text)}")
    for point in part.checkpoints:
        value = evaluated(point.expression, vars(variant.values))
        if not np.isfinite(float(value)):
            raise Substandard(f"the checkpoint {point.label} is {value}", variant)


def _well_drawn(variant: Variant) -> None:
    part, whole = variant.problem, variant.first
    givens = whole.parts[-1].givens
    shown = set(names_in(" ".join(labels_on(variant)))) & set(givens)
    if shown != set(drawn_names(whole.problem, part.id)) & set(givens):
        raise Substandard("every variant's drawing must show the same givens", variant)
    told = " ".join(p.statement + p.question + p.alt for p in whole.problem.parts)
    if untold := shown - set(names_in(told)):
        raise Substandard(f"alt= must give {untold}, for those who cannot see")
    variant.plain(part.alt)
    for label in labels_on(variant):
        if LITERAL.search(PLACE.sub("", label)):
            raise Substandard(f"{label!r} stays SI")
    if faults := variant.drawing.faults():
        raise Substandard(f"{'; '.join(faults)} in the drawing", variant)


@cache
def checks_in(path: Path) -> dict[str, Any]:
    """The functions of a file of checks, which may not use pipelib."""
    if not path.exists():
        raise Substandard(f"write {path.name} in {path.parent}")
    tree = ast.parse(path.read_bytes(), str(path))
    for node in ast.walk(tree):
        is_import = isinstance(node, ast.Import | ast.ImportFrom)
        if is_import and "pipelib" in ast.unparse(node):
            raise Substandard(f"{path.name} imports pipelib")
    functions: dict[str, Any] = {"__name__": path.stem}
    exec(compile(tree, path, "exec"), functions)
    return functions


def check_name(part: Problem) -> str:
    """What the function that checks a problem, or a later part, is called."""
    name = re.sub("[-/]", "_", part.id[3:])
    return f"_{name}" if name[0].isdigit() or keyword.iskeyword(name) else name


def agrees_with(problem: Problem, checks: Mapping[str, Callable[..., Any]]) -> None:
    """The check sees only what the reader is given, so that must be enough."""
    for part in problem.parts:
        if (name := check_name(part)) not in checks:
            raise Substandard(f"{part.id} needs a check: def {name}(...)")
        part_agrees(problem, part, checks[name])


def part_agrees(problem: Problem, part: Problem, check: Callable[..., Any]) -> None:
    """One part's check gives its answer, within a quarter of the tolerance."""
    wanted = set(inspect.signature(check).parameters)
    for units in SYSTEMS:
        for whole in site_variants(problem, units)[: 10 if part.options else 2]:
            variant = whole.parts[problem.parts.index(part)]
            known: dict[str, Any] = {n: given.si for n, given in variant.stated.items()}
            known |= {"units": units} | {
                f"answer_{p.problem.letter}": p.values.answer for p in variant.earlier
            }
            if unstated := wanted - set(known):
                raise Substandard(f"the statement does not give {unstated}")
            found = check(**{given: known[given] for given in wanted})
            answer = variant.values.answer
            margin = variant.tolerance * unit_of(variant.unit).factor / 4
            if not (found == answer if part.options else abs(found - answer) <= margin):
                raise Substandard(f"the check gives {found}, not {answer}", variant)
