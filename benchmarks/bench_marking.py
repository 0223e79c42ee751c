"""Marking a class and one ten times as large, by the real command, in CPU time."""

import os
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from benchmarks.timing import Row
from pipelib._files.csv_writer import write_csv, write_plainly
from pipelib.book.problems import bank, variants
from pipelib.book.problems.homework import making, record

STUDENTS, PROBLEMS = 300, 10


def homework_for(count: int) -> record.Homework:
    """The record of the problems with most parts, without its sheets."""
    problems = sorted(bank.select([], []), key=lambda p: len(p.parts))[-PROBLEMS:]
    seats = []
    for number in range(count):
        name = f"Student number {number}"
        drawn = (variants.homework(problem, "si", "1", name) for problem in problems)
        answers = {p.problem.id: making.answers_of(p) for v in drawn for p in v.parts}
        seats.append(
            record.Seat(name, name, f"s{number}", name, f"{number}.html", answers)
        )
    wanted = [making.as_set(problem, "si", None) for problem in problems]
    return record.Homework("1", problems=wanted, students=seats)


def seconds_to_mark(homework: record.Homework) -> float:
    """Of the answers, half are right, a quarter slips, and the rest wrong."""
    chance, rows = random.Random(1), [("student", "problem", "answer")]
    parts = [part for problem in homework.problems for part in problem.parts]
    for seat in homework.students:
        for part in parts:
            right, _, *slips = seat.answers[part.id]
            slip = chance.choice([*filter(None, slips)] or [right])
            number = chance.choice([right, right, slip, 1.3 * right])
            text = f"{number:.3g} {part.unit}"
            rows.append((seat.id, part.id, chance.choice(part.options or [text])))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        record.write(folder, homework)
        write_plainly(folder / record.KEY, making.key_rows(homework))
        write_csv(folder / "typed.csv", rows)
        command = [sys.executable, "-m", "pipelib", "mark", name, f"{name}/typed.csv"]
        before, start = os.times(), time.perf_counter()
        subprocess.run(
            [*command, f"--out={name}/marks.csv"], check=True, capture_output=True
        )
        after, seconds = os.times(), time.perf_counter() - start
    cpu = sum(after[2:4]) - sum(before[2:4])
    return cpu or seconds  # Windows does not time children


def measure() -> list[Row]:
    whole = homework_for(10 * STUDENTS)
    small = seconds_to_mark(replace(whole, students=whole.students[:STUDENTS]))
    ratio = seconds_to_mark(whole) / small
    parts = sum(len(problem.parts) for problem in whole.problems)
    what = f"Marking {STUDENTS} students on the {PROBLEMS} problems with most parts"
    return [
        Row(
            f"{what} ({parts}), with feedback",
            f"{small:.1f} s of CPU",
            "under 10 s",
            small < 10,
        ),
        Row(
            f"The same for {10 * STUDENTS:,} students",
            f"{ratio:.1f} times as long",
            "at most 11",
            ratio <= 11,
        ),
    ]
