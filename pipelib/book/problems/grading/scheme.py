"""Marking one problem of one student, from a folder's numbers and the site's rules.

The folder says what is right. What follows from a wrong answer, and what to say of a
slip, is in the folder too for an instructor's problem; the book's are worked again.
"""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pipelib._base.checks import caution
from pipelib._base.numerals import readings
from pipelib.book.problems import bank, marking
from pipelib.book.problems.carrying import Carried, followed, outcome
from pipelib.book.problems.declaration import Problem
from pipelib.book.problems.grading.naming import options_named
from pipelib.book.problems.grading.responses import Typed
from pipelib.book.problems.homework import making, record, released, setting
from pipelib.book.problems.homework.record import Homework, Seat, SetPart, SetProblem
from pipelib.book.problems.marking import Key, Verdict
from pipelib.book.problems.text import markdown, quantity_text
from pipelib.book.problems.variants import BLOCK, Variant

# The site asks for these again; here the instructor must decide.
UNDECIDED = {
    "nonsense": "it cannot be read as one number",
    "unknown unit": "what follows its number is not a known unit",
    "other dimension": "its unit is of another kind of quantity",
    "datum": "it is gauge pressure for absolute, or the reverse",
    "coarse": "it has too few figures to tell the right answer from a usual slip",
}
GROUPED = re.compile(r"(?<![0-9.,])([1-9][0-9]{0,2})\.([0-9]{3})(?![0-9.,eE])")


class Marked(NamedTuple):
    """What became of an answer. Its kind is a verdict's, or "aside" with the reason."""

    verdict: Verdict
    slip: str = ""  # its name, or that of a wrong option
    advice: str = ""  # in Markdown


def aside(reason: str) -> Marked:
    return Marked(Verdict("aside", reason))


def with_key(homework: Homework, path: Path) -> None:
    """Let an answer or a tolerance that was corrected in the key prevail."""
    try:
        key = released.read_key(path)
    except ValueError as error:
        caution(f"{error}, so {record.RECORD} alone is used")
        return
    changed = []
    for seat in homework.students:
        for id, (answer, _, tolerance) in key.get(seat.label, {}).items():
            if id in seat.answers and seat.answers[id][:2] != [answer, tolerance]:
                seat.answers[id][:2] = answer, tolerance
                changed.append(f"{seat.label}, {id}")
    if changed:
        what = f"marks follow it where it differs: {setting.some(changed)}"
        caution(f"{path} has been changed since it was made, and {what}")


def is_whole(seat: Seat, part: SetPart) -> bool:
    """Whether the folder has all that marks this part for this student."""
    try:
        answer, tolerance, *slips = seat.answers[part.id]
        stored = seat.marking.get(part.id)
        if stored is not None:
            for earlier, points, power in stored["carried"]:
                Carried(earlier, points, power).at(1)
            if len([*map(str.strip, stored["said"])]) < len(part.options or slips):
                return False
        finite = math.isfinite(sum(filter(None, slips), answer + tolerance))
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        return False
    return finite and (not part.options or answer in range(1, len(part.options) + 1))


def homework_in(folder: Path) -> Homework:
    """The homework or exam in a folder of any version."""
    recorded, key = (folder / record.RECORD).is_file(), folder / record.KEY
    if not recorded and not key.is_file():
        raise ValueError(
            f"{folder} is not a homework folder: it has no {record.KEY}. Give the "
            "--out of `pipelib problems` first, then the answers"
        )
    if recorded:
        homework = record.read(folder)  # its seed is the one that made its answers
        if key.is_file():
            with_key(homework, key)
    else:
        released.read_key(key)  # so that its faults are errors
        homework = setting.earlier_in(folder, None, None)
    for problem in homework.problems:
        if not problem.parts or not all(
            is_whole(seat, part) for seat in homework.students for part in problem.parts
        ):
            raise ValueError(
                f"in {folder}, some answers or rules of {problem.id} are missing or "
                f"damaged; restore its {record.RECORD} and {record.KEY}"
            )
    if not homework.students or not homework.problems:
        raise ValueError(f"{folder} has no students or no problems")
    return homework


def result_of(part: SetPart, answer: float, tolerance: float) -> str:
    """The right answer in words, to as many digits as its tolerance calls for."""
    if part.options:
        return part.options[int(answer) - 1]
    ratio = abs(answer) / tolerance if tolerance else 1
    digits = max(part.figures, math.ceil(math.log10(max(ratio, 1))) + 1)
    return quantity_text(answer, part.unit, digits, False)


def with_unit(typed: Typed, part: SetPart) -> str:
    """An answer, with the unit of its column if it has none of its own."""
    if typed.unit in ("", part.unit, making.in_ascii(part.unit)):
        return typed.text
    values, rest = readings(re.sub("^[^=]*= ?", "", typed.text))
    return f"{typed.text} {typed.unit}" if values and not rest else typed.text


class Scheme:
    """Marks one problem. `continental` says that 1.250 may have meant 1250."""

    def __init__(
        self, homework: Homework, problem: SetProblem, continental: bool = False
    ) -> None:
        self.homework, self.problem, self.continental = homework, problem, continental
        self.source: Problem | None = None
        self.drawn: dict[str | int, Variant] = {}
        self.warned = False
        if problem.id not in homework.students[0].marking:
            with suppress(ValueError):  # `worked` says what that costs
                self.source = bank.find(problem.id)

    def worked(self, seat: Seat, index: int) -> Variant | None:
        """A part of the book's problem, if it still has this student's answer."""
        homework, part = self.homework, None
        if self.source and seat.draw not in self.drawn:
            draws = [seat.draw]
            if homework.exam:
                draws = [each.draw for each in homework.students]
            elif isinstance(seat.draw, int):
                first = (seat.draw - 1) // BLOCK * BLOCK
                draws = [each.draw for each in homework.students[first : first + BLOCK]]
            made = making.drawn(
                self.source, homework.units, homework.seed, draws, homework.exam
            )
            self.drawn = dict(zip(draws, made, strict=True))
        if self.source and index < len(self.source.parts):
            variant = self.drawn[seat.draw]
            part = variant.parts[index] if index else variant
            answer = seat.answers[part.problem.id][0]
            if math.isclose(part.answer, answer, rel_tol=1e-4):
                return part
        if not self.warned:
            self.warned = True
            caution(
                f"{self.problem.id} cannot be worked again to the key's answers, so "
                "some slips, or answers that follow from earlier ones, may go unnamed"
            )
        return None

    def slips(self, seat: Seat, index: int) -> list[tuple[str, float | None]]:
        """Each slip's name and answer. A folder of version 1.0 has not kept them."""
        part = self.problem.parts[index]
        if values := seat.answers[part.id][2:]:
            return list(zip(part.slips, values, strict=False))
        worked = self.worked(seat, index)
        return [(slip.name, value) for slip, value in worked.slips] if worked else []

    def advice(self, seat: Seat, index: int, place: int, name: str) -> str:
        """What the site says of the slip or option at this place, from 0."""
        part = self.problem.parts[index]
        if part.id in seat.marking:
            return seat.marking[part.id]["said"][place]
        if not self.source or index >= len(self.source.parts):
            return ""
        today = self.source.parts[index]
        texts = [slip.message for slip in today.slips if slip.name == name]
        texts = texts or [today.options.get(name, "")]
        if len(texts) == 1 and "<<" not in texts[0]:
            return texts[0]
        if not (worked := self.worked(seat, index)):
            return ""
        if not part.options:
            value = self.slips(seat, index)[place][1] or 0
            made = [
                (abs(x - value), s.message) for s, x in worked.slips if s.name == name
            ]
            texts = [min(made, default=(0, ""))[1]]
        return markdown(worked.words(texts[0]))

    def implied(
        self, seat: Seat, index: int, before: list[float | None]
    ) -> Iterator[tuple[int, float | None]]:
        """What each earlier answer would make this one, the latest first."""
        parts = self.problem.parts
        if stored := seat.marking.get(parts[index].id):
            for table in (Carried(*each) for each in stored["carried"]):
                if (value := before[table.part]) is not None:
                    yield table.part, table.at(value)
            return
        for earlier, value in reversed(list(enumerate(before))):
            right = seat.answers[parts[earlier].id][0]
            if not value or value == right or not 1e-9 < abs(right / value) < 1e9:
                continue
            if worked := self.worked(seat, index):
                yield earlier, outcome(worked, worked.earlier[earlier])(value)

    def chosen(self, seat: Seat, index: int, text: str) -> Marked:
        part = self.problem.parts[index]
        right = seat.answers[part.id][0]
        places = options_named(text, part.options)
        if not places:
            return aside(f"it is none of the options: {' / '.join(part.options)}")
        if right in places[1:]:
            return aside("it may be an option's number, or another option's name")
        name = part.options[places[0] - 1]
        if places[0] == right:
            return Marked(marking.say("right", result=name)._replace(value=right))
        verdict = marking.say("option", read=name)._replace(value=places[0])
        return Marked(verdict, name, self.advice(seat, index, places[0] - 1, name))

    def calculated(self, seat: Seat, index: int, text: str) -> Marked:
        part, slips = self.problem.parts[index], self.slips(seat, index)
        answer, tolerance = seat.answers[part.id][:2]
        key = Key(
            answer,
            tolerance,
            part.unit,
            result_of(part, answer, tolerance),
            two_figures=part.within is None and part.tolerance >= 0.02,
            slips=[
                (value, self.margin(seat, part, value), str(place))
                for place, (_, value) in enumerate(slips)
                if value is not None
            ],
            figures=part.figures,
            datum=marking.datum_of(part.name),
        )
        verdict = marking.mark(text, key)
        if verdict.kind in UNDECIDED:
            return aside(UNDECIDED[verdict.kind])
        grouped = self.continental and not verdict.right and GROUPED.search(text)
        if grouped and marking.mark(GROUPED.sub(r"\1\2", text), key).right:
            return aside("it is right if its point separates thousands")
        if verdict.kind != "slip":
            return Marked(verdict)
        place = int(verdict.explanation)
        name = slips[place][0]
        return Marked(verdict, name, self.advice(seat, index, place, name))

    @staticmethod
    def margin(seat: Seat, part: SetPart, value: float) -> float:
        """The part's tolerance, if this were its answer."""
        return seat.answers[part.id][1] if part.within else part.tolerance * abs(value)

    def one(self, seat: Seat, index: int, typed: Typed) -> Marked:
        """An answer by itself."""
        part = self.problem.parts[index]
        if typed.fault:
            return aside(typed.fault)
        if part.options:
            return self.chosen(seat, index, typed.text)
        return self.calculated(seat, index, with_unit(typed, part))

    def mark(
        self, seat: Seat, answers: list[list[Typed]], keep: str | None
    ) -> Iterator[tuple[list[Typed], Marked]]:
        """For each part, which of its answers count, and what they come to."""
        before: list[float | None] = []
        for index, (part, given) in enumerate(
            zip(self.problem.parts, answers, strict=True)
        ):
            tries = [(typed, self.one(seat, index, typed)) for typed in given]
            tries = {"first": tries[:1], "last": tries[-1:], None: tries}[keep]
            marked = tries[0][1] if tries else Marked(marking.say("empty"))
            if len({(each.verdict.kind, each.verdict.value) for _, each in tries}) > 1:
                marked = aside(
                    f"it is one of {len(tries)} different answers; remove the others, "
                    "or give --keep first or --keep last"
                )
            verdict = followed(
                marked.verdict,
                self.implied(seat, index, before),
                partial(self.margin, seat, part),
            )
            before.append(verdict.value)
            same = verdict is marked.verdict
            yield [typed for typed, _ in tries], marked if same else Marked(verdict)
