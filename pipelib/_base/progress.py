"""Telling whoever waits on a long job how far it has got, on stderr."""

import sys
from time import monotonic
from typing import Self


def tell(line: str, end: str = "\n") -> None:
    print(line, end=end, file=sys.stderr, flush=True)


class Progress:
    """In a `with` block, call it with how much of `total` is done.

    After `patience` seconds it shows `words`, with any of {bar}, {share}, {done},
    {total} and the seconds {left} filled in. A terminal or a notebook has one line,
    which is redrawn. A log gets a new line now and then.
    """

    def __init__(self, words: str, total: float = 1, *, patience: float = 2) -> None:
        self.words, self.total = words, total
        self.line = ""  # the last one shown, until the job is done
        self.start = monotonic()
        self.due = self.start + patience
        in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
        self.redrawn = in_notebook or sys.stderr.isatty()

    def __call__(self, done: float) -> None:
        finished = done == self.total
        if done and ((now := monotonic()) >= self.due or (finished and self.line)):
            line = self._filled(done, now - self.start)
            if self.redrawn:
                tell("\r" + line.ljust(len(self.line)), end="\n" if finished else "")
            else:
                tell(line)
            self.line = "" if finished else line
            self.due = now + (0.1 if self.redrawn else 5)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        if self.redrawn and self.line:  # cut short, so the line is still open
            tell("")

    def _filled(self, done: float, seconds: float) -> str:
        share = done / self.total
        bar = f"[{'#' * int(30 * share):<30}] {int(100 * share):3} %"
        left = seconds * (self.total - done) / done
        return self.words.format(
            bar=bar, share=share, done=done, total=self.total, left=left
        )
