"""Homework as self-contained HTML pages, with the maths in MathML."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from html import escape

from math_core import LatexToMathML

from pipelib.book.problems import page
from pipelib.book.problems.givens import rounded
from pipelib.book.problems.homework.record import SetProblem
from pipelib.book.problems.text import quantity_text, to_html
from pipelib.book.problems.variants import Variant

CONVERTER = LatexToMathML(fancy_error=False)
OURS = '<meta name="generator" content="pipelib problems">'
START = """\
<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
{ours}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
@page {{ margin: 18mm; }}
body {{ max-width: 44em; margin: 1.5em auto; padding: 0 1em; color: #000;
  background: #fff; font: 11pt/1.45 Cambria, Georgia, "DejaVu Serif", serif; }}
math {{ font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math",
  "DejaVu Math TeX Gyre", math; }}
math[display=block] {{ margin: 0.5em 0; padding: 0.15em 0; overflow: auto hidden; }}
mtext {{ font-family: Cambria, Georgia, "DejaVu Serif", serif; }}
article + article {{ break-before: page; margin-top: 4em; }}
header {{ border-bottom: 1.5pt solid; overflow-wrap: anywhere; }}
h1 {{ margin: 0; font-size: 1.5em; }}
h2 {{ margin: 1.3em 0 0.3em; font-size: 1.05em; break-after: avoid; }}
h2 small {{ margin-left: 0.5em; color: #555; font-weight: normal;
  white-space: nowrap; }}
p {{ margin: 0.4em 0; }}
table {{ margin: 0.5em 0; border-collapse: collapse; }}
th, td {{ padding: 0.1em 0.7em; border-bottom: 0.5pt solid #999; }}
.task, li {{ break-inside: avoid; }}
figure {{ margin: 0.4em 0; text-align: center; }}
figure svg {{ width: 100%; max-width: 360pt; height: auto; }}
svg text {{ white-space: pre; }}
footer {{ display: none; margin-top: 0.6em; text-align: right; font-size: 0.85em; }}
.blank {{ display: inline-block; width: 13em; height: 1.9em;
  border-bottom: 0.5pt solid; }}
.marking {{ padding-left: 0.7em; border-left: 2pt solid #999; font-size: 0.92em; }}
@media print {{ body {{ max-width: none; margin: 0; padding: 0; }}
  article + article {{ margin-top: 0; }} footer {{ display: block; }}
  .side + .side {{ break-before: page; }} }}
</style>
{style}</head>
<body>
"""
END = "</body>\n</html>\n"
PAGE_LINES = 41  # above the footer, on US Letter paper, which is shorter than A4
BLANK = '<span class="blank"></span>'


@lru_cache(maxsize=4096)
def mathml(latex: str, display: bool) -> str:
    """A formula as MathML, which browsers draw with no script."""
    try:
        return CONVERTER.convert_with_local_state(latex, displaystyle=display)
    except Exception as error:
        error.add_note(f"in the formula {latex}")
        raise


def printable(filled: str) -> str:
    """Filled-in Markdown as HTML that needs nothing else."""
    return to_html(filled, mathml)


def in_points(points: float) -> str:
    """So many points, in words.

    >>> in_points(1), in_points(10 / 3)
    ('1 point', '3.33 points')
    """
    return f"{round(points, 2):g} point{'s' * (points != 1)}"


def heading(problem: SetProblem, *, exam: bool, anonymous: bool = False) -> str:
    """A problem's heading. An `anonymous` one cannot be looked up in the book."""
    notes = [] if anonymous else [problem.id]
    if exam or problem.points != 1:
        notes.append(in_points(problem.points))
        if len(problem.parts) > 1:
            notes[-1] += ", shared equally among the parts"
    title = "" if anonymous else f". {escape(problem.title)}"
    return f"<h2>Problem {problem.number}{title} <small>{', '.join(notes)}</small></h2>"


def posed(part: Variant, heading: str, lettered: bool) -> str:
    """A part's drawing and question; for the first, after the heading and statement."""
    problem = part.problem
    blocks = [printable(part.question if lettered else part.words(problem.question))]
    if problem.drawing:
        figure = f"<figure>{part.svg(standalone=True)}</figure>"
        blocks.insert(len(part.earlier), figure)
    if problem.options:
        items = "".join(f"<li>{escape(name)}</li>" for name in problem.options)
        blocks.append(f"<ol>{items}</ol>")
    if part.earlier:
        return "".join(blocks)
    return f"{heading}{printable(part.words(problem.statement))}{''.join(blocks)}"


def task(
    parts: Sequence[Variant], wanted: SetProblem, *, hint: bool, exam: bool
) -> str:
    """A problem as the student gets it, with a section for each part."""
    sections, lettered = [], len(parts) > 1
    head = heading(wanted, exam=exam, anonymous=exam)
    for part in parts:
        help = printable(part.words(f"*Hint.* {part.problem.hint}")) if hint else ""
        label = part.label.removeprefix("" if lettered else part.mark)
        label += " (the option's number)" * bool(part.problem.options)
        sections.append(
            f'<section class="task">{posed(part, head, lettered)}{help}'
            f"<p>{escape(label)}: {BLANK}</p></section>\n"
        )
    return "".join(sections)


def marking_note(part: Variant) -> str:
    """What to accept, and the answers that the usual slips give."""

    def shown(value: float) -> str:
        return quantity_text(value, part.unit, 4, maths=False)

    if part.problem.options:
        return f"Accept option {part.answer}."
    low, high = part.answer - part.tolerance, part.answer + part.tolerance
    short = rounded(part.answer, part.problem.answer.figures)
    also = "" if low <= short <= high else f", or {shown(short)}"
    by_name: dict[str, list[str]] = {}
    for slip, value in part.slips:
        by_name.setdefault(slip.name, []).append(shown(value))
    notes = [f"{name}: {' or '.join(values)}." for name, values in by_name.items()]
    return " ".join([f"Accept {shown(low)} to {shown(high)}{also}.", *notes])


def worked(parts: Sequence[Variant], wanted: SetProblem, *, exam: bool) -> str:
    """A problem as the marker gets it."""
    head = heading(wanted, exam=exam)
    return "".join(
        f"<section>{posed(part, head, len(parts) > 1)}{page.solution(part, mathml)}"
        f'<p class="marking">{escape(marking_note(part))}</p></section>\n'
        for part in parts
    )


def named(student: str | int) -> str:
    if isinstance(student, int):
        return f"Student {student}"
    return f"<bdi>{escape(student)}</bdi>"


def article(
    title: str, student: str | int, sections: list[str], cover: str = ""
) -> str:
    """One student's pages, under an exam's `cover` or their name, or a line for it."""
    who = cover or named(student) + f" &emsp; Name: {BLANK}" * isinstance(student, int)
    header = f"<header><h1>{escape(title)}</h1><p>{who}</p></header>"
    return f"<article>{header}\n{''.join(sections)}</article>\n"


def height_of(section: str) -> float:
    """How many lines a section takes on paper, at most, in the widest of our fonts."""
    drawings = sum(map(float, re.findall(r'viewBox="0 0 \S+ ([0-9.]+)"', section)))
    text = re.sub(r"<svg.*?</svg>", "", section, flags=re.S)
    blocks = re.sub(r"<[^>]*>", "", re.sub(r"</(p|h2|li|tr)>", "\0", text)).split("\0")
    lines = sum(math.ceil(len(block.strip()) / 74) + 0.3 for block in blocks)
    tall = 2.5 * text.count('display="block"') + 0.4 * text.count("<mfrac")
    return lines + tall + drawings / 16 + 1.5


def paged(
    title: str, student: str | int, tasks: list[str], cover: str = ""
) -> tuple[str, str]:
    """A sheet with a name and number on each page; and again, filling whole leaves.

    Browsers cannot number pages afresh or start on a right-hand one, so we break them.
    """
    pages, room = [""], PAGE_LINES - 4.0 - 1.5 * (len(title) // 45)
    room -= 3.5 * bool(cover)
    for task in tasks:
        sections = re.findall(r"<section.*?</section>\n", task, re.S)
        heights = list(map(height_of, sections))
        # An exam's problem starts a page, unless all of it fits on this one.
        needs = [sum(heights) if cover else heights[0], *heights[1:]]
        for section, height, need in zip(sections, heights, needs, strict=True):
            if need > room and pages[-1]:
                pages.append("")
                room = PAGE_LINES
            pages[-1] += section
            room -= height
    who, count = named(student), len(pages)
    sides = [
        f'<div class="side">{text}<footer>{who}, page {n} of {count}</footer></div>'
        for n, text in enumerate(pages, 1)
    ]
    back = f'<div class="side"><footer>{who}: this side is blank</footer></div>'
    leaves = [*sides, *[back] * (len(sides) % 2)]
    return article(title, student, sides, cover), article(title, student, leaves, cover)


def start(title: str, style: str = "") -> str:
    """What goes before the articles of a page; `END` goes after them."""
    return START.format(ours=OURS, title=escape(title), style=style)
