"""Exporting some problems in one format, and saying which had to be left out."""

from pathlib import Path

from pipelib._base.checks import caution
from pipelib._base.progress import Progress
from pipelib._files.saving import save
from pipelib.book.problems import bank
from pipelib.book.problems.exports import moodle, qti
from pipelib.book.problems.exports.questions import Quiz, Unexportable
from pipelib.book.problems.homework.making import BAR
from pipelib.book.problems.homework.record import SetProblem

FORMATS = {"moodle": moodle, "qti": qti}


def write(
    path: Path, format: str, problems: list[SetProblem], quiz: Quiz, own: Path | None
) -> int:
    """Write the file, and give the number of problems in it."""
    writer, exported, left = FORMATS[format], [], []
    with Progress(BAR, len(problems)) as progress:
        for done, wanted in enumerate(problems, 1):
            problem = bank.find(wanted.id, own)
            with bank.blaming(problem.file, problem.line):
                try:
                    exported.append(writer.export(problem, wanted, quiz))
                except Unexportable as reason:
                    where = f"{problem.file}, line {problem.line}"
                    left.append(f"{where}: {problem.id} is left out, since {reason}")
            progress(done)
    if not exported:
        raise ValueError("; ".join(left))
    for message in left:
        caution(message)
    data = writer.package(exported, quiz)
    path.parent.mkdir(parents=True, exist_ok=True)
    save(path, data)
    return len(exported)
