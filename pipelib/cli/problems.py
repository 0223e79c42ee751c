"""Make homework sheets, an exam, or a quiz for Moodle or Canvas.

    pipelib problems --list
    pipelib problems --students 30 --chapters 5-7 --out week3
    pipelib problems --students class.csv --problems 5.2 9.1 --units us --out week4
    pipelib problems --students class.csv --out week4 --overwrite     (a late student)
    pipelib problems --students 30 --bank mine --problems own 6.1 --out week5
    pipelib problems --exam --problems 9.2 6.1 --points 15 10 --out midterm
    pipelib problems --format moodle --variants 30 --chapters 6 --out quiz

Each student gets different numbers. Hand out DIR/sheets, or print DIR/all-sheets.html.
Keep the rest to yourself: anyone who knows the seed can make the key. `pipelib mark`
marks the answers.
"""

import argparse
import re
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pipelib._files.names import Student
    from pipelib.book.problems.homework.record import Homework, SetProblem


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    several: dict = {"nargs": "+", "action": "extend", "default": []}
    add(
        "--students",
        metavar="N|FILE",
        help="a count, or a class list (text, CSV, xlsx)",
    )
    add("--encoding", help="of the class list, such as cp1251 (default: detected)")
    add("--sheet", metavar="NAME", help="which sheet of a workbook has the class list")
    add("--out", metavar="DIR", type=Path, help="a new or empty folder")
    add("--seed", help="a number or phrase (default: a random one, kept in seed.txt)")
    add("--chapters", metavar="N", help="such as 3 5-7 (default: all)", **several)
    add(
        "--problems",
        metavar="ID",
        help="ids, numbers such as 5.2, or 'own' for all in --bank",
        **several,
    )
    add(
        "--bank",
        metavar="DIR",
        type=Path,
        help="add the problems that the .py files of this folder declare; they are run",
    )
    add("--units", choices=["si", "us"], type=str.lower, help="default: si")
    add("--title", help="the sheets' heading")
    add(
        "--hints",
        action=argparse.BooleanOptionalAction,
        help="print each problem's hint on the sheets",
    )
    add(
        "--points",
        metavar="N",
        help="for each problem in the order given, or like 6.1=10 (default: 1)",
        **several,
    )
    add(
        "--exam",
        action="store_true",
        help="make an exam: the problems in the order given, without titles or ids",
    )
    add("--versions", metavar="N", type=int, help="of an exam (default: 2, A and B)")
    add(
        "--attach",
        metavar="PAGES",
        help="to an exam: any of formulas, moody and tables, or none (default: the "
        "first two, and tables if a problem needs them)",
        **several,
    )
    add(
        "--format",
        choices=["html", "moodle", "qti"],
        type=str.lower,
        default="html",
        help="sheets (the default), Moodle XML, or QTI for Canvas",
    )
    add("--variants", metavar="N", type=int, help="for Moodle or Canvas (default: 30)")
    add("--list", action="store_true", help="list the chosen problems, and stop")
    add(
        "--overwrite",
        action="store_true",
        help="update the homework in DIR. Students keep their numbers, options left "
        "out keep their values, and what changes is kept in DIR/earlier-N",
    )


def words(option: str, values: list[str]) -> list[str]:
    """The items of an option, which spaces or commas may separate."""
    items = " ".join(values).replace(",", " ").split()
    if values and not items:
        raise ValueError(f"{option} is empty; leave it out to choose every problem")
    return items


def chapters_in(values: list[str]) -> list[int]:
    """The chapters that --chapters names.

    >>> chapters_in(["3,5-7", "12"])
    [3, 5, 6, 7, 12]
    """
    chapters: list[int] = []
    for item in words("--chapters", values):
        match = re.fullmatch(r"([0-9]{1,2})(?:[-–]([0-9]{1,2}))?", item)
        span = range(int(match[1]), int(match[2] or match[1]) + 1) if match else []
        if not span:
            raise ValueError(f"--chapters {item!r} is not a number or a range like 5-7")
        chapters += span
    return chapters


def students_in(
    value: str, encoding: str | None, sheet: str | None
) -> "int | list[Student]":
    """A count of students, or those in a class list."""
    from pipelib._files.names import MOST_STUDENTS, read_class

    if not re.fullmatch(r"\s*[-+]?[0-9.]*\s*", value):
        return read_class(value, encoding=encoding, sheet=sheet)
    if not value.strip().isdigit() or not 1 <= float(value) <= MOST_STUDENTS:
        raise ValueError(
            f"--students {value!r:.60} must be a class list, or a whole number from "
            f"1 to {MOST_STUDENTS}"
        )
    return int(value)


def list_problems(args: argparse.Namespace) -> None:
    from pipelib.book.problems import bank

    ids = words("--problems", args.problems)
    problems = bank.select(chapters_in(args.chapters), ids, args.bank)
    width = max(len(problem.id) for problem in problems)
    for p in problems:
        print(
            f"{bank.number(p, args.bank):<5} {p.id:<{width}}  {p.level:<9}  {p.title}"
        )


def check_options(args: argparse.Namespace) -> None:
    """Refuse an option that would have no effect on what is being made."""
    if args.format == "html":
        idle, why = ["variants"], "is for --format moodle or qti"
    else:
        idle = ["students", "exam", "versions", "attach", "encoding", "sheet"]
        why = (
            f"does not go with --format {args.format}, where --variants sets the count"
        )
    for name in idle:
        if getattr(args, name) is not False and getattr(args, name) not in (None, []):
            raise ValueError(f"--{name} {why}")
    if args.out is None:
        raise ValueError("give --students and --out, or --list to see the problems")
    if args.out.exists() and not args.out.is_dir():
        raise ValueError(f"--out {args.out} is a file, not a folder")


def check_own(problems: "list[SetProblem]", units: str, own: Path | None) -> None:
    """An instructor's problems may never have been checked."""
    from pipelib.book.authors.standards import warn_if_mismarked
    from pipelib.book.problems import bank

    ids = {problem.id for problem in problems}
    for problem in bank.load(own) if own else []:
        if problem.id in ids:
            warn_if_mismarked(problem, units)


def export(args: argparse.Namespace) -> None:
    import secrets

    from pipelib.book.problems import bank
    from pipelib.book.problems.exports import questions, writing
    from pipelib.book.problems.homework import making, points, record, setting

    count = 30 if args.variants is None else args.variants
    if not 1 <= count <= 100:
        raise ValueError(f"--variants {count} must be from 1 to 100")
    path = args.out / writing.FORMATS[args.format].FILE
    if path.exists() and not args.overwrite:
        raise ValueError(f"{path} exists; choose another --out, or add --overwrite")
    seed = secrets.token_hex(10) if args.seed is None else args.seed
    quiz = questions.Quiz(
        " ".join((args.title or "").split()) or record.TITLE,
        args.units or "si",
        setting.seed_of(seed, "--seed"),
        count,
        bool(args.hints),
    )
    ids = words("--problems", args.problems)
    chosen = bank.in_order(chapters_in(args.chapters), ids, args.bank)
    problems = [making.as_set(problem, quiz.units, args.bank) for problem in chosen]
    problems = points.weighted(problems, args.points)
    check_own(problems, quiz.units, args.bank)
    made = writing.write(path, args.format, problems, quiz, args.bank)
    print(f"Problems: {made} of {len(problems)}. Variants of each: {count}.")
    print(f"Wrote {path} ({path.stat().st_size / 1e6:.1f} MB), with --seed {seed}.")
    print(writing.FORMATS[args.format].ADVICE)


def plan(args: argparse.Namespace) -> "tuple[Homework, Homework, list[str], list[str]]":
    """The folder's homework and the new one, with warnings and notes about them."""
    from pipelib.book.problems import bank
    from pipelib.book.problems.homework import points, roster, setting

    if args.bank:
        bank.load(args.bank)  # so that its faults are told first
    students = None
    if args.students is not None:
        students = students_in(args.students, args.encoding, args.sheet)
    seed = None if args.seed is None else setting.seed_of(args.seed, "--seed")
    earlier = setting.earlier_in(args.out, seed, args.bank)
    exam = args.exam or earlier.exam
    if exam and not earlier.exam and earlier.students:
        raise ValueError(f"{args.out} holds homework; choose another --out for an exam")
    if not exam and (args.versions is not None or args.attach):
        raise ValueError("--versions and --attach are for an exam; add --exam")
    if not exam and students is None:
        raise ValueError("give --students and --out, or --list to see the problems")
    if exam and not (earlier.exam or args.chapters or args.problems):
        raise ValueError("an exam needs --problems, in the order of its questions")
    given = {
        "seed": seed,
        "units": args.units,
        "title": args.title,
        "hints": args.hints,
    }
    homework = replace(earlier, **{k: v for k, v in given.items() if v is not None})
    chapters, ids = chapters_in(args.chapters), words("--problems", args.problems)
    whole, problems, notes = setting.chosen(
        earlier, chapters, ids, homework.units, args.bank
    )
    if exam or args.points:
        asked = bank.in_order(chapters, ids, args.bank) if chapters or ids else []
        order = [p.id for p in asked] or [p.id for p in earlier.problems]
        places = {id: place for place, id in enumerate(order)}
        ordered = sorted(problems, key=lambda p: places.get(p.id, len(places)))
        worth = {p.id: p for p in points.weighted(ordered, args.points)}
        problems = [worth[p.id] for p in (ordered if exam else problems)]
    if exam or students is None:
        seats, former, doubts = roster.seated(0, [], [])
    else:
        seats, former, doubts = roster.seated(
            students, earlier.students, earlier.former
        )
    kept = [name for name, value in given.items() if value is None]
    kept += [] if chapters or ids else ["problems"]
    if earlier.students and kept:
        notes.insert(0, f"As the folder already had them: {', '.join(kept)}.")
    elif seed is None and (args.out / "seed.txt").exists():
        notes.insert(0, "The seed is the one that the folder already had.")
    own = str(args.bank.resolve()) if args.bank else None
    homework = replace(
        homework,
        bank=own,
        chapters=whole,
        problems=problems,
        students=seats,
        former=former,
    )
    if exam:
        attach = words("--attach", args.attach)
        homework, more = setting.as_exam(
            homework, earlier, students, args.versions, attach
        )
        notes += more
    return earlier, homework, doubts, notes


def make(args: argparse.Namespace) -> None:
    from pipelib._base.checks import caution
    from pipelib.book import stopping
    from pipelib.book.problems.homework import folder, making, setting

    out = args.out
    with folder.workplace(out) as aside:
        if not args.overwrite and not folder.is_empty(out):
            raise ValueError(
                f"{out} already has files in it; choose another --out, or add "
                "--overwrite to replace the homework there"
            )
        with stopping.interruptible():
            earlier, homework, doubts, notes = plan(args)
            check_own(homework.problems, homework.units, args.bank)
        making.fill(aside, homework)
        doubts += setting.changes(earlier, homework)
        stopping.check()  # after this the run finishes
        backup = folder.swap(aside, keep=bool(doubts))
    for doubt in doubts:
        caution(doubt)
    students, problems = len(homework.students), len(homework.problems)
    if homework.exam:
        print(
            f"Versions: {students}. Problems: {problems}. Points: {homework.points:g}."
        )
        print(f"Print each file in {out / 'sheets'}, as often as you need it.")
    else:
        print(f"Students: {students}. Problems on each sheet: {problems}.")
        print(f"Hand out {out / 'sheets'}, or print {out / 'all-sheets.html'}.")
    print(f"Keep the rest of {out} to yourself: it holds the key, solutions and seed.")
    if backup:
        notes.append(f"The earlier key and sheets differed, and are kept in {backup}.")
    for note in notes:
        print(note)


def run(args: argparse.Namespace) -> None:
    from pipelib.book import installation, stopping

    with stopping.stoppable():
        for library in ("markdown_it", "math_core"):
            installation.require("making problem sheets", library)
        if args.list:
            with stopping.interruptible():
                list_problems(args)
            return
        check_options(args)
        if args.format == "html":
            make(args)
        else:
            with stopping.interruptible():
                export(args)
