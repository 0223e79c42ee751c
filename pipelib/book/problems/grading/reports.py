"""What marking writes: the gradebook, the answers set aside, slips and feedback."""

import re
from collections import Counter
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import NamedTuple

from pipelib._files.csv_writer import write_plainly
from pipelib._files.saving import save
from pipelib.book.problems.grading.marks import Asked, Card, PartMark, Results, asked_in
from pipelib.book.problems.grading.scheme import result_of
from pipelib.book.problems.homework import sheets
from pipelib.book.problems.homework.record import Homework

OURS = '<meta name="generator" content="pipelib mark">'
# The site's invitations to try again.
AGAIN = re.compile(r" Check your working, or open the hint\.| Correct \(.\), then .*")
NONE = "No answer. "
OTHER = "Wrong, by no known slip"
# The columns with which Canvas's gradebook begins, between "Student" and "Section".
CANVAS = ("ID", "SIS User ID", "SIS Login ID")
GENERAL = {
    "follows": "Follows from an earlier answer that is off",
    "sign": "The wrong sign",
    "other unit": "The right number for another unit",
    "decimal point": "Out by a power of ten",
    "close": "Close, but not close enough",
}


class Written(NamedTuple):
    """The files of one run, named after the gradebook."""

    marks: Path
    aside: Path
    slips: Path
    feedback: Path
    canvas: Path  # only if the class list came from Canvas

    @classmethod
    def beside(cls, out: Path) -> "Written":
        endings = "set-aside.csv", "slips.csv", "feedback", "canvas.csv"
        return cls(out, *(out.with_name(f"{out.stem}-{end}") for end in endings))


class Tally(NamedTuple):
    """How many students made one slip in one part, out of those marked on it."""

    asked: Asked
    slip: str
    students: int
    out_of: int


def figure(points: float | None) -> float | str:
    """Points for a cell: a blank is not a zero."""
    if points is None:
        return ""
    points = round(points, 4)
    return int(points) if points == int(points) else points


def status(card: Card) -> str:
    if card.waiting:
        return f"incomplete: {card.waiting} set aside"
    if card.total is None:
        return "no answers"
    lost = sum(part.points is None for part in card.parts.values())
    return f"incomplete: {lost} that nobody answered" if lost else ""


def id_headings(results: Results) -> list[str]:
    """The headings of the class list's columns of ids."""
    return list(dict.fromkeys(h for card in results.cards for h in card.script.ids))


def gradebook(results: Results) -> Iterator[list]:
    homework, asked = results.homework, asked_in(results.homework)
    numbered = isinstance(homework.students[0].draw, int)
    extra = ["version"] if homework.exam else ["name"] * numbered
    parts = [f"Q{a.number}" if homework.exam else a.part.id for a in asked]
    ids = [heading for heading in id_headings(results) if heading.lower() != "id"]
    yield ["student", "id", *ids, *extra, *parts, "total", "out of", "status"]
    for card in results.cards:
        script, marks = card.script, [card.parts.get(a.part.id) for a in asked]
        told = {
            "version": script.seat.label if script.seat else "",
            "name": script.name * (script.name != script.label),
        }
        yield [
            script.label,
            script.id or "",
            *(script.ids.get(heading, "") for heading in ids),
            *(told[name] for name in extra),
            *(
                figure(m.points if m and card.total is not None else None)
                for m in marks
            ),
            figure(card.total),
            figure(homework.points),
            status(card),
        ]


def from_canvas(results: Results) -> bool:
    return {"ID", "SIS Login ID"} <= set(id_headings(results))


def canvas_gradebook(results: Results, assignment: str) -> Iterator[list]:
    """The totals alone, since Canvas takes each further column for an assignment.

    It has no place for a status, so a total with answers set aside is left blank.
    """
    yield ["Student", *CANVAS, "Section", assignment]
    yield ["Points Possible", *[""] * len(CANVAS), "", figure(results.homework.points)]
    for card in results.cards:
        ids = (card.script.ids.get(heading, "") for heading in CANVAS)
        yield [card.script.name, *ids, "", figure(None if card.waiting else card.total)]


def tallies(results: Results) -> list[Tally]:
    """The class's slips, the commonest first."""
    found = []
    for asked in asked_in(results.homework):
        marks = [card.parts[asked.part.id] for card in results.cards if card.parts]
        marked = [m.marked for m in marks if m.text and m.points is not None]
        prefix = "Chose " * bool(asked.part.options)
        counts = Counter(
            prefix + each.slip if each.slip else GENERAL.get(each.verdict.kind, OTHER)
            for each in marked
            if not each.verdict.right
        )
        found += [Tally(asked, *pair, len(marked)) for pair in counts.items()]
    return sorted(found, key=lambda tally: (tally.slip == OTHER, -tally.students))


def comment(asked: Asked, mark: PartMark, answer: list) -> str:
    """What a student is told of one part."""
    verdict, slip, advice = mark.marked
    name = f"({asked.number[-1]}) " * (len(asked.problem.parts) > 1) + asked.part.name
    if mark.points is None:
        score, said = "not marked", "Your instructor will look at this."
    else:
        score = f"{round(mark.points, 2):g} of {sheets.in_points(asked.points)}"
        said = escape(AGAIN.sub("", verdict.message)) if mark.text else ""
        if verdict.kind == "slip":
            said += f" <strong>{escape(slip)}.</strong>"
        if advice:
            said += " " + re.sub("^<p>|</p>$", "", sheets.printable(advice))
        if not verdict.right:
            result = escape(result_of(asked.part, *answer[:2]))
            said += f"</p><p>The right answer: {result}."
    typed = f"You gave <bdi><q>{escape(mark.text[:500])}</q></bdi>. "
    return (
        f"<p><strong>{escape(name)}</strong>: {score}</p>"
        f'<div class="marking"><p>{typed if mark.text else NONE}{said}</p></div>'
    )


def feedback(homework: Homework, asked: list[Asked], card: Card) -> str:
    """One student's page."""
    script, title = card.script, f"{homework.title}: feedback"
    blocks = []
    if card.total is not None:
        most = sheets.in_points(homework.points)
        blocks.append(f"<p><strong>{round(card.total, 2):g} of {most}</strong></p>")
    if card.waiting:
        blocks.append("<p>Your instructor has still to look at some answers.</p>")
    elif card.total is None:
        blocks.append("<p>No answers were found under your name.</p>")
    for each in [] if card.total is None else asked:
        assert script.seat
        if each.part is each.problem.parts[0]:
            number = each.number.removesuffix("a")
            named = "" if homework.exam else f". {escape(each.problem.title)}"
            blocks.append(f"<h2>Problem {number}{named}</h2>")
        answer = script.seat.answers[each.part.id]
        blocks.append(comment(each, card.parts[each.part.id], answer))
    numbered = script.seat and isinstance(script.seat.draw, int)
    who = f"Student {script.label}" if numbered else script.label
    start = sheets.start(f"{title}: {who}").replace(sheets.OURS, OURS, 1)
    return start + sheets.article(title, who, blocks) + sheets.END


def write_feedback(folder: Path, results: Results) -> None:
    """A page for each student, in place of those of an earlier run."""
    folder.mkdir(exist_ok=True)
    files = {card.script.file for card in results.cards}
    for old in folder.glob("*.html"):
        if old.name not in files and OURS.encode() in old.read_bytes()[:200]:
            old.unlink()
    asked = asked_in(results.homework)
    for card in results.cards:
        page = feedback(results.homework, asked, card)
        save(folder / card.script.file, page, durable=False)


def write(results: Results, to: Written, assignment: str) -> None:
    """Write everything, the gradebook last. Canvas is to call it `assignment`."""
    to.marks.parent.mkdir(parents=True, exist_ok=True)
    write_feedback(to.feedback, results)
    aside = [(t.line, who, t.asked, t.text, t.fault) for who, t in results.aside]
    slips: list[tuple] = [("number", "problem", "slip", "students", "out of")]
    for asked, slip, students, out_of in tallies(results):
        slips.append((f"Problem {asked.number}", asked.part.id, slip, students, out_of))
    if from_canvas(results):
        write_plainly(to.canvas, canvas_gradebook(results, assignment))
    write_plainly(to.aside, [("row", "student", "problem", "answer", "reason"), *aside])
    write_plainly(to.slips, slips)
    write_plainly(to.marks, gradebook(results))
