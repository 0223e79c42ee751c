"""A table of answers: a row for each answer, or a column for each problem."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from pipelib._base.checks import caution
from pipelib._files import class_headings
from pipelib._files.class_headings import column
from pipelib._files.headers import TITLE_ROWS, WIDEST, identify, plain, units_in
from pipelib._files.loading import load
from pipelib._files.names import EXTRA_ROW
from pipelib._files.sheets import Book, Cell, Row, Sheet, as_text, problem_with
from pipelib._files.sources import Source
from pipelib.book.problems.grading.naming import PartNames, unit_in
from pipelib.book.problems.homework.setting import some

NAMES = [each.name for each in class_headings.NAMES]
IDS = [each.name for each in class_headings.IDS]
COLUMNS = [
    *class_headings.NAMES,
    *class_headings.IDS,
    column("id", "student id number, candidate number, candidate no"),
    column("name", "candidate, learner, respondent"),
    column("sheet", "sheet number, sheet no, variant"),
    column("version", "paper, exam version"),
    column(
        "problem",
        "problem id, problem number, problem no, question, question id, "
        "question number, question no, exercise, task, item",
        "aufgabe, problème, exercice, problema, ejercicio, pregunta, 문제",
    ),
    column("part", ""),
    column(
        "answer",
        "answers, response, responses, student answer, final answer, value, result",
        "antwort, réponse, respuesta, resposta, risposta, 답, 답안",
    ),
    column("unit", "units"),
]
ASKING = re.compile(
    r"^(?:what is |(?:please )?(?:enter|type) )?your |(?<=[a-z])\d$", re.I
)
# What forms and spreadsheets put beside the answers.
BESIDE = re.compile(
    r"^(?:points|feedback|score|grade|marks?|right answer|total|comments?|notes?)\b"
    r"|\b(?:score|feedback|workings?|comments?|notes?)\W*$"
    r"|^(?:time ?stamp|date|submitted|(?:start|completion|last modified) time)\b",
    re.I,
)
UNIT_OF = re.compile(r"^units? (?:of|for) |[\s_:(-]+units?\)?$", re.I)
PLACES = dict(zip("123456789", "abcdefghi", strict=True))
REMARKS = re.compile(r"(?:comment|note|remark|unit)s?|", re.I)
FORM = re.compile(r"(?:start|completion) time", re.I)


class Typed(NamedTuple):
    """One cell. `part` is None if it names none; `fault` says why it is not read."""

    line: int
    asked: str  # the problem, as the table names it
    part: str | None
    text: str
    unit: str = ""
    fault: str = ""


class Submission(NamedTuple):
    """One row: its cells under each heading that tells who it is, and its answers."""

    who: tuple[tuple[str, str], ...]  # a name in `COLUMNS`, and the text
    answers: list[Typed]


@dataclass
class AnswerTable:
    """A header, and what each column under it holds."""

    sheet: Sheet
    line: int
    cells: list[Cell]
    roles: dict[int, str] = field(default_factory=dict)  # a name in `COLUMNS`
    parts: dict[int, str] = field(default_factory=dict)  # a part's answers
    units: dict[str, int] = field(default_factory=dict)  # by part

    def index(self, role: str) -> int | None:
        """The column of a role; the first that is headed with its very name, if any."""
        found = [index for index, each in self.roles.items() if each == role]
        exact = [index for index in found if plain(as_text(self.cells[index])) == role]
        return next(iter(exact + found), None)

    @property
    def who(self) -> dict[int, str]:
        wanted = (*NAMES, *IDS, "sheet", "version")
        return {index: role for index, role in self.roles.items() if role in wanted}

    @property
    def long(self) -> bool:
        return {"problem", "answer"} <= set(self.roles.values())

    @property
    def names_students(self) -> bool:
        return bool(set(self.who.values()) - {"version"})

    @property
    def score(self) -> tuple[bool, int, bool]:
        fits = self.names_students and (self.long or bool(self.parts))
        return fits, len(self.roles) + len(self.parts), self.sheet.separator != " "


def as_header(sheet: Sheet, row: Row, names: PartNames) -> AnswerTable:
    table = AnswerTable(sheet, *row)
    texts = [as_text(cell)[:500] for cell in table.cells[:WIDEST]]
    for index, text in enumerate(texts):
        if heading := text and identify(index, ASKING.sub("", text), "", COLUMNS):
            if heading.column.name in ("problem", "answer") and names.find(text):
                table.parts[index] = str(names.find(text))  # "Answer (6.1)"
            # Microsoft Forms numbers its rows under "ID".
            elif index or plain(text) != "id" or not any(map(FORM.match, texts)):
                table.roles[index] = heading.column.name
        elif text and not BESIDE.search(text):
            part = names.find(UNIT_OF.sub("", text))
            if part and UNIT_OF.search(text):
                table.units[part] = index
            elif part:
                table.parts[index] = part
    every = [part.id for each in names.homework.problems for part in each.parts]
    lone = table.index("answer")
    if lone is not None and len(every) == 1 and not table.long and not table.parts:
        table.parts[lone] = every[0]
    return table


def header_of(sheet: Sheet, names: PartNames) -> AnswerTable:
    """The first row that will do as a header, or else the likeliest."""
    best = AnswerTable(sheet, 0, [])
    for row in sheet.rows(TITLE_ROWS):
        table = as_header(sheet, row, names)
        if table.score > best.score or not best.cells:
            best = table
        if best.score[0]:
            break
    return best


def refusal(table: AnswerTable, names: PartNames) -> ValueError:
    """The error for a file whose likeliest header lacks something."""
    if not table.cells:
        return ValueError(f"{table.sheet.file} is empty")
    where = table.sheet.where(table.line)
    if problem := problem_with(table.cells[0]):
        return ValueError(f"{where}: {problem}")
    found = ", ".join(f"{as_text(c)!r:.40}" for c in table.cells[:12] if c != "")
    lack = "the students" if not table.names_students else "a problem of this homework"
    numbers = some(names.homework.numbers())
    return ValueError(
        f"{where}: no heading among {found} names {lack}. Head the columns 'student', "
        f"'problem' and 'answer', or 'student' and then each problem: {numbers}"
    )


def find_table(book: Book, title: str | None, names: PartNames) -> AnswerTable:
    """The one table of answers in a file."""
    sheets = [s for s in book.sheets if title is None or plain(s.title) == plain(title)]
    if not sheets:
        titles = ", ".join(repr(s.title) for s in book.sheets if s.title) or "none"
        raise ValueError(f"{book.name} has no sheet {title!r}; its sheets: {titles}")
    tables = [header_of(sheet, names) for sheet in sheets]
    best = max(tables, key=lambda table: (table.score, len(table.cells)))
    if not best.score[0]:
        raise refusal(best, names)
    if best.sheet.separator:  # one text, split in several ways
        return best
    fitting = [t for t in tables if t.score[0] and t.sheet.rows()[-1][0] > t.line]
    fitting = [t for t in fitting if not t.sheet.hidden] or fitting or [best]
    if len(fitting) > 1:
        titles = ", ".join(repr(table.sheet.title) for table in fitting)
        raise ValueError(
            f"{book.name}: the sheets {titles} each hold answers; choose one with "
            "--sheet"
        )
    return fitting[0]


def check_columns(table: AnswerTable, rows: list[Row], names: PartNames) -> None:
    """Refuse two columns for one thing, and name those that are not read."""
    where, headings = table.sheet.where(table.line), list(map(as_text, table.cells))
    used = {*table.who}
    if table.long:
        chosen = map(table.index, ("problem", "part", "answer", "unit"))
        used |= {index for index in chosen if index is not None}
    else:
        used |= {*table.parts, *table.units.values()}
        seen: dict[str, int] = {}
        for index, part in table.parts.items():
            if (first := seen.setdefault(part, index)) != index:
                twin = names.twin(headings[index].replace(",", "."))
                raise ValueError(
                    f"{where}: the columns {headings[first]!r:.60} and "
                    f"{headings[index]!r:.60} both name {part}; "
                    + (
                        f"if a spreadsheet has cut {twin} short, head it 'P{twin}'"
                        if twin
                        else "give each part its letter, as in 6.1b, or remove one"
                    )
                )
    filled = {i for _, cells in rows for i, cell in enumerate(cells) if cell != ""}
    headings += [""] * (max(filled, default=0) + 1 - len(headings))
    unread = [
        f"{headings[index]!r:.60}" if headings[index] else f"column {index + 1}"
        for index in sorted(filled - used)
        if not BESIDE.search(headings[index]) and plain(headings[index]) != "id"
    ]
    if unread:
        caution(f"{where}: these columns are not read: {some(unread)}")


def body_of(table: AnswerTable) -> list[Row]:
    """The rows under the header, with merged names given to each row of theirs."""
    rows = {n: cells for n, cells in table.sheet.rows() if n > table.line}
    for lines, indexes, value in table.sheet.merges:
        if table.roles.get(indexes.start, "answer") != "answer":
            for cells in (rows[line] for line in lines if line in rows):
                cells += [""] * (indexes.start + 1 - len(cells))
                cells[indexes.start] = value
    for line, cells in rows.items():
        if table.sheet.separator and not isinstance(cells[0], str):
            raise ValueError(f"{table.sheet.where(line)}: {problem_with(cells[0])}")
    return [(line, cells) for line, cells in rows.items() if cells != table.cells]


def spills(table: AnswerTable, cells: list[Cell]) -> bool:
    """Whether a comma has split a number, and put its end in a column of remarks."""
    columns = [table.index("answer") or 0] if table.long else table.parts
    return any(
        re.fullmatch(r"-?[0-9]+,[0-9].*", f"{cells[index]},{cells[index + 1]}")
        and REMARKS.fullmatch(as_text(table.cells[index + 1]))
        for index in columns
        if index + 1 < min(len(cells), len(table.cells))
    )


def misfit(table: AnswerTable, cells: list[Cell], width: int) -> str:
    """Why a row's values may have slipped out from under their headings, if so."""
    separator, headed = table.sheet.separator, len(table.cells)
    if separator == " " and len(cells) != headed:
        fix = "separate the columns with commas, semicolons or tabs"
    elif separator and len(cells) > width and (separator == "," or any(cells[width:])):
        fix = f"put quotes round any name or answer that has a {separator!r} in it"
    elif separator == "," and spills(table, cells):
        return "a comma may have split a number in two; put quotes round it"
    else:
        return ""
    return f"the row has {len(cells)} values under {headed} headings; {fix}"


def shown(cell: Cell) -> str:
    """A cell as it was typed, so without a percentage's zeros. A dash is a blank."""
    text = as_text(cell)
    if not text.strip(":-–—"):
        return ""
    padded = re.fullmatch(r"(-?[0-9]\.[0-9]{15}e[-+][0-9]+) %", text)
    return f"{float(padded[1]):.12g} %" if padded else text


def submissions(
    table: AnswerTable, rows: list[Row], names: PartNames
) -> Iterator[Submission]:
    who, headings = table.who, list(map(as_text, table.cells))
    problem, letter, answer, unit = map(
        table.index, ("problem", "part", "answer", "unit")
    )
    units = {index: unit_in(text) for index, text in enumerate(headings)}
    # Some programs end each row of values, but not the header, with a separator.
    ends = all(len(cells) > len(headings) and cells[-1] == "" for _, cells in rows)
    width = len(headings) + ends
    named = {c for _, cells in rows for c in cells[problem or 0 :][:1]}
    for line, cells in rows:
        fault = misfit(table, cells, width)
        row: dict[int | None, Cell] = dict(enumerate(cells))
        texts = {index: shown(cell) for index, cell in row.items()}
        person = tuple((role, texts.get(index, "")) for index, role in who.items())
        if any(EXTRA_ROW.fullmatch(text) for _, text in person):
            continue
        nameless = not any(text for _, text in person)
        if nameless and line == rows[0][0] and (below := units_in(cells)):
            units |= {index: text for index, text in enumerate(below) if text}
            continue
        if table.long:
            asked = texts.get(problem, "")
            twin = isinstance(row.get(problem), float) and names.twin(asked)
            if twin and twin not in named:
                fault = f"as a number, {asked} may be {twin}; write P{asked} or P{twin}"
            if part := texts.get(letter, "").strip("()/. "):
                asked = f"{asked} part {PLACES.get(part, part)}"
            known = not part or re.fullmatch("[a-zA-Z1-9]", part)
            found = [(answer, asked, names.find(asked) if known else None, unit)]
        else:
            found = [
                (index, headings[index], part, table.units.get(part))
                for index, part in table.parts.items()
            ]
        answers = [
            Typed(
                line,
                asked,
                id,
                texts.get(index, ""),
                texts.get(unit_index) or units.get(index or 0, "") or unit_in(asked),
                fault or problem_with(row.get(index, "")) or "",
            )
            for index, asked, id, unit_index in found
        ]
        yield Submission(person, [each for each in answers if each.text or fault])


def read_responses(
    source: Source, names: PartNames, *, sheet: str | None, encoding: str | None
) -> tuple[Sheet, list[Submission]]:
    """The sheet that holds the answers, and its rows."""
    table = find_table(load(source, encoding=encoding), sheet, names)
    rows, where = body_of(table), table.sheet.where(table.line)
    check_columns(table, rows, names)
    names.guesses.clear()  # made in looking for the header
    for index in () if table.long else table.parts:
        names.look_for(as_text(table.cells[index]))
    names.find.cache_clear()
    found = list(submissions(table, rows, names))
    if not any(submission.answers for submission in found):
        raise ValueError(f"{where}: the header has no answers under it")
    if guesses := [f"{text!r} as {number}" for text, number in names.guesses.items()]:
        problem = f"problems are taken by their places on the sheet: {some(guesses)}"
        caution(f"{table.sheet.source}: {problem}")
    return table.sheet, found
