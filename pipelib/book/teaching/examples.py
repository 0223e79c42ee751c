"""Worked examples: runs of cells tagged `example`, which the site sets in a box."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from pipelib.book.site import notebooks

TAG = "example"
STEPS = ("Plan", "Solve", "Check")  # every example has these, and most have Assume
_HEAD = re.compile(r"\s*\*\*Example (\d+)\.(\d+)\. ([^\n]+?)\*\*(?!\*)\s*")
_STEP = re.compile(r"(?m)^\*\*(Plan|Assume|Solve|Check)\.\*\*")
_OPENING = """\
<div class="example" id="{anchor}" role="group" aria-labelledby="title-{anchor}">
<div class="example-head" id="title-{anchor}">

**<span class="example-number">Example {number}.</span> {title}**

</div>

"""
_FOLD = '<details class="example-code"><summary>The same in {}</summary>'
_USES_PIPELIB = re.compile(r"\bpl\.\w|\bfrom pipelib(?!\.book)")


class WorkedExample(NamedTuple):
    """An example's number and title, and where its cells are in the notebook."""

    number: str
    title: str
    places: list[int]

    @property
    def anchor(self) -> str:
        return f"example-{self.number.replace('.', '-')}"


def examples_in(cells: list[NotebookNode]) -> list[WorkedExample]:
    """Each runs from a tagged cell with a title to the last tagged cell in a row."""
    found: list[WorkedExample] = []
    is_open = False
    for place, cell in enumerate(cells):
        if "remove-cell" in notebooks.tags(cell):
            continue
        head = _HEAD.match(cell.source) if cell.cell_type == "markdown" else None
        is_open = TAG in notebooks.tags(cell) and (is_open or bool(head))
        if is_open and head:
            found.append(WorkedExample(f"{head[1]}.{head[2]}", head[3], []))
        if is_open:
            found[-1].places.append(place)
    return found


def box_examples(notebook: NotebookNode) -> list[WorkedExample]:
    """Add the HTML that sets each example apart and folds its code. Gives them."""
    examples = examples_in(notebook.cells)
    for example in reversed(examples):
        span = slice(example.places[0], example.places[-1] + 1)
        notebook.cells[span] = _boxed(example, notebook.cells[span])
    return examples


def _boxed(example: WorkedExample, cells: list[NotebookNode]) -> Iterator[NotebookNode]:
    opening = _OPENING.format(anchor=example.anchor, **example._asdict())
    cells[0].source = _HEAD.sub(lambda _: opening, cells[0].source, count=1)
    shown = (
        c
        for c in cells
        if c.cell_type == "code" and notebooks.FOLDED.isdisjoint(notebooks.tags(c))
    )
    uses_pipelib = any(_USES_PIPELIB.search(cell.source) for cell in shown)
    fold = _FOLD.format("pipelib" if uses_pipelib else "Python")
    is_folded = False
    for cell in cells:
        if "remove-cell" in notebooks.tags(cell):
            continue
        # A drawing's code would be taken for the working. A cell with no tags left
        # gets its link to the scratchpad.
        tags = [t.replace("hide-input", "remove-input") for t in notebooks.tags(cell)]
        cell.metadata["tags"] = [tag for tag in tags if tag != TAG]
        if is_folded != (cell.cell_type == "code" and "remove-input" not in tags):
            is_folded = not is_folded
            yield new_markdown_cell(fold if is_folded else "</details>")
        if cell.cell_type == "markdown":
            step = r'\n<span class="example-step">\1.</span>'
            cell.source = _STEP.sub(step, cell.source)
        yield cell
    yield new_markdown_cell("</details>" * is_folded + "</div>")


def example_faults(notebook: NotebookNode, chapter: int | None) -> Iterator[str]:
    """What is wrong with a chapter's examples, a sentence at a time."""
    cells = notebook.cells
    examples = examples_in(cells)
    inside = {place for example in examples for place in example.places}
    for place, cell in enumerate(cells):
        if place in inside or "remove-cell" in notebooks.tags(cell):
            continue
        where = f"the cell starting {cell.source.strip()[:40]!r}"
        if TAG in notebooks.tags(cell):
            yield (
                f"{where} is tagged {TAG}, but neither follows a cell of an example "
                "nor begins like **Example 2.3. Title**"
            )
        elif re.search(r"(?m)^\*\*Example \d", cell.source):
            yield f"{where} holds an example, so it needs the tag {TAG}"
    for count, example in enumerate(examples, 1):
        chapter = chapter or int(example.number.split(".")[0])
        name = f"Example {example.number}"
        if example.number != f"{chapter}.{count}":
            yield f"{name} is out of order: it should be {chapter}.{count}"
        own = [cells[place] for place in example.places]
        prose = "\n".join(c.source for c in own if c.cell_type == "markdown")
        steps = [step for step in _STEP.findall(prose) if step in STEPS]
        if tuple(dict.fromkeys(steps)) != STEPS:
            yield f"{name} needs lines that begin **Plan.**, **Solve.** and **Check.**"
        if re.search(r"(?m)^#+ |\n\*\*Example \d", prose):
            yield f"{name} holds a heading or another title: start a new cell there"
