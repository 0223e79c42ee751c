"""A class's marks, with all that was set aside and why."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from pipelib._base.checks import caution
from pipelib._files.names import Student
from pipelib._files.sheets import Sheet
from pipelib.book.problems.grading.register import Script, gather
from pipelib.book.problems.grading.responses import Submission, Typed
from pipelib.book.problems.grading.scheme import Marked, Scheme
from pipelib.book.problems.homework.record import Homework, SetPart, SetProblem
from pipelib.book.problems.homework.setting import some


class Asked(NamedTuple):
    """A part, with its number as students see it and its share of the points."""

    problem: SetProblem
    part: SetPart
    number: str
    points: float


class PartMark(NamedTuple):
    """One student's part. It has no `points` if it is not marked."""

    text: str
    marked: Marked
    points: float | None


@dataclass
class Card:
    """One student's marks, by part. It is empty if they handed in nothing."""

    script: Script
    parts: dict[str, PartMark] = field(default_factory=dict)
    waiting: int = 0  # answers set aside

    @property
    def total(self) -> float | None:
        """The points so far, or None if no answer has been marked."""
        given = (part.points for part in self.parts.values() if part.text)
        marked = [points for points in given if points is not None]
        return sum(marked) if marked else None


@dataclass
class Results:
    """All that marking found."""

    homework: Homework
    sheet: Sheet
    cards: list[Card]
    aside: list[tuple[str, Typed]]  # the student, and the answer with its `fault`


def asked_in(homework: Homework) -> list[Asked]:
    asked = []
    for problem, number in zip(homework.problems, homework.numbers(), strict=True):
        count = len(problem.parts)
        for part in problem.parts:
            letter = (part.id.partition("/")[2] or "a") * (count > 1)
            asked.append(Asked(problem, part, number + letter, problem.points / count))
    return asked


def mark_class(
    homework: Homework,
    sheet: Sheet,
    submissions: list[Submission],
    *,
    listed: list[Student] | None = None,
    keep: str | None = None,
    follow_through: float = 0,
) -> Results:
    """Mark every row. What follows from a wrong answer earns `follow_through`."""
    scripts, set_aside = gather(homework, listed, submissions)
    cards = [Card(script) for script in scripts]
    given: list[tuple[Card, dict[str | None, list[Typed]]]] = []

    def put_aside(card: Card, answers: list[Typed], reason: str) -> None:
        card.waiting += len(answers)
        label = card.script.label
        set_aside.extend((label, a._replace(fault=a.fault or reason)) for a in answers)

    for card in (card for card in cards if card.script.answers):
        by_part = defaultdict(list)
        for typed in card.script.answers:
            by_part[typed.part].append(typed)
        if card.script.fault:
            put_aside(card, card.script.answers, card.script.fault)
        else:
            put_aside(card, by_part[None], "no such problem or part was set")
            given.append((card, by_part))

    # If nobody answered a part, its column is more likely lost than empty.
    answered = {typed.part for each in submissions for typed in each.answers}
    if lost := [a.number for a in asked_in(homework) if a.part.id not in answered]:
        problem = f"nobody has answered {some(lost)}, so totals count nothing for that"
        caution(f"{sheet.source}: {problem}")
    shares = {"right": 1, "rounded": 1, "follows": follow_through}
    for wanted in homework.problems:
        scheme = Scheme(homework, wanted, continental=sheet.separator == ";")
        worth = wanted.points / len(wanted.parts)
        for card, parts in given:
            assert card.script.seat
            answers = [parts.get(part.id, []) for part in wanted.parts]
            marks = scheme.mark(card.script.seat, answers, keep)
            for part, (counted, marked) in zip(wanted.parts, marks, strict=True):
                kind, points = marked.verdict.kind, None
                if kind == "aside":
                    put_aside(card, counted, marked.verdict.message)
                elif part.id in answered:
                    points = worth * shares.get(kind, 0)
                text = " | ".join(dict.fromkeys(typed.text for typed in counted))
                card.parts[part.id] = PartMark(text, marked, points)
    set_aside.sort(key=lambda each: each[1].line)
    return Results(homework, sheet, cards, set_aside)
