"""What a run sets, given what its folder already holds, and what that changes."""

import math
import re
import secrets
from dataclasses import replace
from pathlib import Path

from pipelib._base.checks import caution, one_of
from pipelib._files.names import Student
from pipelib.book.problems import bank
from pipelib.book.problems.homework import exam, making, record, released
from pipelib.book.problems.homework.record import Homework, SetProblem
from pipelib.book.problems.variants import MOST_VERSIONS

# Yoo's tables are on the formula sheet, and a chapter's own are among the extracts.
TABLES = re.compile(r"(?:book's|the) tables?\b")
ELSEWHERE = re.compile(r"\b(?:the|this) chapter\b|\bchapter \d+'s", re.I)


def seed_of(text: str, source: object) -> str:
    if not text.strip():
        raise ValueError(f"{source} is empty")
    return " ".join(text.split())


def earlier_in(folder: Path, seed: str | None, own: Path | None) -> Homework:
    """The folder's homework, or else a blank one with a seed that nobody can guess."""
    path = folder / record.SEED
    text = path.read_text("utf-8-sig", "replace") if path.is_file() else None
    kept = None if text is None or (seed and not text.strip()) else seed_of(text, path)
    if (folder / record.RECORD).exists():
        homework = record.read(folder)
        return replace(homework, seed=kept or homework.seed)
    blank = Homework(kept or seed or secrets.token_hex(10))
    if (folder / record.KEY).exists():
        try:
            return released.infer(folder, blank.seed, own)
        except ValueError as error:
            caution(f"the earlier answers cannot be compared: {error}")
    return blank


def chosen(
    earlier: Homework, chapters: list[int], ids: list[str], units: str, own: Path | None
) -> tuple[list[int], list[SetProblem], list[str]]:
    """The whole chapters, the problems, and notes on how today's bank differs.

    A chapter that the folder had whole keeps the problems that it had then, and a
    problem keeps its parts and tolerances. Choosing nothing keeps them all.
    """
    before = {problem.id: problem for problem in earlier.problems}
    if before and not chapters and not ids:
        chapters, wanted = earlier.chapters, list(before)
    else:
        fresh = [chapter for chapter in chapters if chapter not in earlier.chapters]
        picked = bank.select(fresh, ids, own) if fresh or ids or not chapters else []
        wanted = [problem.id for problem in picked]
        frozen = {f"{c:02}" for c in chapters if c in earlier.chapters}
        wanted += [id for id in before if id[:2] in frozen]
        chapters = chapters if chapters or ids else [p.chapter for p in picked]
    problems, notes = [], []
    for id in dict.fromkeys(wanted):
        try:
            now = making.as_set(bank.find(id, own), units, own)
        except ValueError:
            raise ValueError(
                f"the homework has the problem {id}, which is not in the book"
                + (f" or in {own}" if own else f"; add --bank {earlier.bank or 'DIR'}")
            ) from None
        if id in before:
            earlier_parts = before[id].parts
            if len(now.parts) < len(earlier_parts):
                raise ValueError(f"{earlier_parts[-1].id} is no longer in the bank")
            kept = [
                replace(part, tolerance=was.tolerance, within=was.within)
                for was, part in zip(earlier_parts, now.parts, strict=False)
            ]
            if kept != now.parts[: len(kept)]:
                notes.append(
                    f"Problem {now.number} keeps the tolerance that it was set with."
                )
            if now.parts[len(kept) :]:
                notes.append(
                    f"Problem {now.number} keeps the parts that it was set with."
                )
            same = set(wanted) == set(before)  # or an old number could clash with a new
            number = before[id].number if same else now.number
            now = replace(now, number=number, parts=kept, points=before[id].points)
        problems.append(now)
    problems.sort(key=lambda p: (p.id[:2], "X" in p.number, len(p.number), p.number))
    chapters = sorted(set(chapters))
    today = [p.id for c in chapters for p in bank.numbered(c, own).values()]
    if left := [id for id in today if id not in wanted]:
        notes.append(
            f"Newer than this homework, so left out: {some(left)}. To add one, give "
            "--problems as well as --chapters."
        )
    return chapters, problems, notes


def as_exam(
    homework: Homework,
    earlier: Homework,
    students: int | list[Student] | None,
    versions: int | None,
    attach: list[str],
) -> tuple[Homework, list[str]]:
    """The homework as an exam, and notes on it. What is not given stays as it was."""
    count = (len(earlier.students) or 2) if versions is None else versions
    if not 1 <= count <= MOST_VERSIONS:
        raise ValueError(f"--versions {count} must be from 1 to {MOST_VERSIONS}")
    notes, tables = [], []
    for place, text in enumerate(exam.wordings(homework), 1):
        tables += [str(place)] * bool(TABLES.search(text))
        _, extract = exam.cited(text, homework.problems[place - 1].id[:2])
        if "`pipelib`" in text:
            notes.append(f"Problem {place} needs pipelib, and so a computer.")
        elif ELSEWHERE.search(text) and not extract:
            notes.append(
                f"Problem {place} refers to its chapter, which is not attached."
            )
    known = [*exam.ATTACHMENTS, "none"]
    names = [one_of("attachment", name.lower(), known) for name in attach]
    if not names:
        names = earlier.attached if earlier.exam else ["formulas", "moody"]
        names = names + ["tables"] * bool(tables and "formulas" in names)
    if tables and "tables" not in names:
        notes.append(f"The tables are not attached, but are needed in: {some(tables)}.")
    if isinstance(students, int):
        notes.append(f"Copies to print of each version: {math.ceil(students / count)}.")
    listed = [list(each) for each in students] if isinstance(students, list) else []
    made = replace(
        homework,
        exam=True,
        title="Pipe hydraulics exam"
        if homework.title == record.TITLE
        else homework.title,
        students=exam.versions(count),
        candidates=listed or earlier.candidates,
        attached=[name for name in exam.ATTACHMENTS if name in names],
    )
    return made, notes


def some(names: list[str]) -> str:
    """The first few of a list.

    >>> some(list("abcdefg"))
    'a; b; c; d; e and 2 more'
    """
    return "; ".join(names[:5]) + (f" and {len(names) - 5} more" if names[5:] else "")


def changes(earlier: Homework, homework: Homework) -> list[str]:
    """Which of the earlier answers have changed, and which have been dropped."""
    now = {seat.draw: seat.answers for seat in homework.students}
    hit: dict[str, list[str]] = {"changes": [], "drops": []}
    for seat in earlier.students:
        for id, (answer, tolerance, *_) in seat.answers.items():
            key = now.get(seat.draw, {}).get(id)
            if key is None:
                hit["drops"].append(seat.label)
            elif not (  # the last digit may differ between machines
                math.isclose(key[0], answer, rel_tol=2e-5)
                and math.isclose(key[1], tolerance, rel_tol=2e-3)
            ):
                hit["changes"].append(seat.label)
    total = sum(len(seat.answers) for seat in earlier.students)
    return [
        f"this run {verb} {len(who)} of the {total} earlier answers (students: "
        f"{some(list(dict.fromkeys(who)))})"
        for verb, who in hit.items()
        if who
    ]
