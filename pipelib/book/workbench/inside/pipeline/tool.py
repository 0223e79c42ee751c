"""The pipeline tool: from its forms to the flow, the budget, two pictures and code."""

from collections.abc import Mapping, Sequence

from pipelib._base.checks import hushed
from pipelib.book.drawing.kit import Drawing
from pipelib.book.drawing.pipeline import drawing_of
from pipelib.book.workbench.inside import Reply, with_messages
from pipelib.book.workbench.inside.form import Form, Unfinished
from pipelib.book.workbench.inside.pipeline.building import Built, Row, build
from pipelib.book.workbench.inside.pipeline.curves import curves
from pipelib.book.workbench.inside.pipeline.fields import WHOLE
from pipelib.book.workbench.inside.pipeline.results import SLIGHT, budget, facts
from pipelib.book.workbench.inside.wording import (
    SAND_LAWS,
    caution_of_sand,
    in_readers_words,
    in_units,
)
from pipelib.pipeline.grade_lines import PipelineSolution, layout_of

Values = Mapping[str, str]


def solve(values: Values, parts: Sequence[Values]) -> Reply:
    """Solve a line. `atFault` is a part's number, or 0 for the whole, and a box."""
    forms = [Form(values, WHOLE)]
    reply: Reply = {}
    with with_messages(reply):
        rows = [Row(number, part, values) for number, part in enumerate(parts, 1)]
        forms.extend(rows)
        try:
            _fill(reply, forms[0], rows)
        except Unfinished as lack:
            reply["hint"] = f"{lack}."
    lines = reply["messages"]
    # A doubt about one part comes again when the line is solved, without its number.
    said = [line.removeprefix("warning: ") for line in lines]
    reply["messages"] = [
        line
        for line, words in zip(lines, said, strict=True)
        if not any(other.lower().endswith(f". {words.lower()}") for other in said)
    ]
    blamed = ([n, form.at_fault] for n, form in enumerate(forms) if form.at_fault)
    return reply | {"atFault": next(blamed, None)}


def _fill(reply: Reply, form: Form, rows: list[Row]) -> None:
    built = build(form, rows)
    with in_readers_words(form):
        held = form.optional("held")
        try:
            solution = _solved(built, held)
        except ValueError:  # the curves show why a pump does not reach
            if drawing := curves(built.line, built.pumps, None):
                caption = "The pump curve and the system curve."
                reply["pictures"] = {"curves": _picture(drawing, caption)}
            raise
        reply |= {
            "facts": facts(form, solution, built.weight),
            "budget": budget(form, solution),
            "pictures": _pictures(form, built, solution, held),
        }
    shown = in_units(solution.flow, "flow", form)
    if solution.flow < 0:
        shown += " (it runs backwards, from the end to the start)"
    elif held is not None and abs(spare := solution.spare_head) >= SLIGHT:
        needs = "a valve to destroy" if spare > 0 else "a pump to add"
        shown += f" (it needs {needs} {in_units(abs(spare), 'loss', form)})"
    last = "line.solve()" if held is None else f"line.at_flow({held:.12g})"
    code = [*form.first_lines(), *built.code, f"solution = {last}", "solution", ""]
    reply |= {"answer": solution.flow, "shown": shown, "code": "\n".join(code)}
    if form.choice("law") in SAND_LAWS:
        _compare(form, rows, solution, held)


def _solved(built: Built, held: float | None) -> PipelineSolution:
    return built.line.solve() if held is None else built.line.at_flow(held)


def _compare(
    form: Form, rows: list[Row], solution: PipelineSolution, held: float | None
) -> None:
    title, kind, name = "Discharge", "flow", "flow"
    if held is not None:
        title, kind, name = "Head loss", "loss", "head_loss"

    def commercial() -> float:
        other = Form(form.values | {"law": "colebrook"}, WHOLE)
        return getattr(_solved(build(other, rows), held), name)

    caution_of_sand(form, (title, kind, getattr(solution, name)), commercial)


def _pictures(
    form: Form, built: Built, solution: PipelineSolution, held: float | None
) -> Reply:
    flow = in_units(solution.flow, "flow", form)
    caption = (
        f"The line and its grade lines at {flow}. Levels are to scale, and lengths "
    )
    caption += "are not."
    if not form.has("inlet_level"):
        caption += " The pipe's levels are not given, so its route is only a sketch."
        reaches = layout_of(solution)[0]
        if {reaches[0].start.kind, reaches[-1].end.kind} & {"gauge", "jet"}:
            caption += " A gauge or a jet is then at level 0."
    with hushed():
        pictures = {"drawing": _picture(drawing_of(solution, 220), caption)}
    if (built.pumps or held) and (
        drawing := curves(built.line, built.pumps, solution.flow)
    ):
        head = in_units(solution.pump_head, "loss", form)
        caption = f"The operating point, where the curves cross: {flow} at {head}."
        if held is not None:
            needed = in_units(solution.pump_head - solution.spare_head, "loss", form)
            caption = f"At {flow} the system needs {needed}"
            caption += f", and the pumping gives {head}." if built.pumps else "."
        pictures["curves"] = _picture(drawing, caption)
    return pictures


def _picture(drawing: Drawing, caption: str) -> Reply:
    """No word in a picture is the reader's, so the page may show it as it is."""
    return {"svg": drawing.svg(alt=caption), "caption": caption}
