"""Mark a class's typed answers against a homework or an exam.

    pipelib mark week3 responses.csv --out marks.csv

RESPONSES is a CSV or .xlsx table with the columns "student", "problem" and "answer",
or with "student" and a column for each problem, as a form exports it. Name a student
by name or id, and a part like 6.1b or 06-main-loss/b. An exam also needs "version".

Beside the marks go each student's feedback, the class's slips, and a list of what was
set aside for you. Correct those rows and run the command again. The marks keep every
id that the class list had; if that came from Canvas, marks-canvas.csv goes back there.
"""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pipelib.book.problems.grading.marks import Results
    from pipelib.book.problems.grading.reports import Written

SHOWN = 5  # slips, and answers set aside


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", metavar="DIR", type=Path, help="what `pipelib problems` made")
    add("responses", metavar="RESPONSES", type=Path, help="the table of answers")
    add(
        "--out",
        metavar="FILE",
        type=Path,
        default=Path("marks.csv"),
        help="the gradebook to write (default: marks.csv)",
    )
    add(
        "--points",
        metavar="N",
        nargs="+",
        action="extend",
        default=[],
        help="for each problem in the sheet's order, or like 6.1=10 (default: as set)",
    )
    add(
        "--follow-through",
        metavar="SHARE",
        type=float,
        default=0,
        help="from 0 to 1: what a part earns that follows rightly from an earlier "
        "wrong answer (default: 0, as on the site)",
    )
    add(
        "--keep",
        choices=["first", "last"],
        help="which row counts if a student answers twice (default: set both aside)",
    )
    add(
        "--students",
        metavar="FILE",
        type=Path,
        help="a class list, for ids that the folder lacks or as an exam's candidates",
    )
    add("--sheet", metavar="NAME", help="which sheet of a workbook has the answers")
    add("--encoding", help="of a CSV file, such as cp1251 (default: detected)")


def check_out(args: argparse.Namespace, to: "Written") -> None:
    """Refuse to write over anything that is read."""
    from pipelib.book.problems.homework.record import KEY, RECORD, SEED

    inputs = [args.responses, args.students]
    inputs += [args.folder / name for name in (KEY, RECORD, SEED)]
    for path in (path for path in to if path.exists()):
        for other in (other for other in inputs if other and other.exists()):
            if path.samefile(other):
                raise ValueError(f"--out {args.out} would write over {other}")


def tell(results: "Results", to: "Written", follow_through: float) -> None:
    from pipelib._base.checks import caution
    from pipelib.book.problems.grading import reports
    from pipelib.book.problems.homework.setting import some

    totals = [card.total for card in results.cards if card.total is not None]
    most = results.homework.points
    mean = f" Mean: {sum(totals) / len(totals):.2f} of {most:g}." if totals else ""
    print(f"Students marked: {len(totals)} of {len(results.cards)}.{mean}")
    tallies = reports.tallies(results)
    if named := [tally for tally in tallies if tally.slip != reports.OTHER]:
        print("The commonest slips:")
        for asked, slip, count, out_of in named[:SHOWN]:
            print(f"  {asked.number:<6} {slip} ({count} of {out_of})")
    follows = sum(t.students for t in tallies if t.slip == reports.GENERAL["follows"])
    if follows and not follow_through:
        print(
            f"Answers that follow from an earlier wrong one: {follows}. They earn "
            "nothing, unless you add --follow-through 1."
        )
    print(f"Marks: {to.marks}. Slips: {to.slips}. Feedback to hand out: {to.feedback}.")
    if reports.from_canvas(results):
        print(f"To import into Canvas's gradebook: {to.canvas}.")
    idle = [c.script.label for c in results.cards if c.total is None and not c.waiting]
    if idle:
        caution(f"no answers, so no total, for {some(idle)}")
    reasons = {(who, typed.fault): typed for who, typed in reversed(results.aside)}
    firsts = sorted(reasons.items(), key=lambda each: each[1].line)
    for (who, fault), typed in firsts[:SHOWN]:
        what = f"{who!r:.60}, {typed.asked!r:.40}: {typed.text!r:.40} is set aside"
        caution(f"{results.sheet.where(typed.line)}: {what}: {fault}")
    if results.aside:
        caution(
            f"answers set aside, and in no total: {len(results.aside)}. {to.aside} "
            "lists them"
        )


def run(args: argparse.Namespace) -> None:
    from dataclasses import replace

    from pipelib._files.csv_writer import require_csv_name
    from pipelib.book.installation import require

    require("marking", "markdown_it", "math_core")

    from pipelib._files.names import read_class
    from pipelib.book.problems.grading import marks, reports, responses, scheme
    from pipelib.book.problems.grading.naming import PartNames
    from pipelib.book.problems.homework.points import weighted

    if not 0 <= args.follow_through <= 1:
        raise ValueError(f"--follow-through {args.follow_through:g} is not from 0 to 1")
    require_csv_name(args.out, "--out")
    to = reports.Written.beside(args.out)
    check_out(args, to)
    homework = scheme.homework_in(args.folder)
    homework = replace(homework, problems=weighted(homework.problems, args.points))
    listed = args.students and read_class(args.students, encoding=args.encoding)
    sheet, submissions = responses.read_responses(
        args.responses, PartNames(homework), sheet=args.sheet, encoding=args.encoding
    )
    results = marks.mark_class(
        homework,
        sheet,
        submissions,
        listed=listed,
        keep=args.keep,
        follow_through=args.follow_through,
    )
    reports.write(results, to, args.folder.resolve().name)
    tell(results, to, args.follow_through)
