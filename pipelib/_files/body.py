"""Telling a table's rows of data from the notes, totals and headers among them."""

import re
from bisect import bisect_left
from collections.abc import Sequence

from pipelib._base.checks import caution
from pipelib._files.headers import Column, Header, is_number, read_header, units_in
from pipelib._files.sheets import Cell, Row, Unreadable, as_text, problem_with

TOTAL = re.compile(r"(grand |sub-?)?(totals?|sum|summe|합계|Σ)([ :].*)?", re.I)
STATISTIC = re.compile(
    r"(mean|average|avg|median|min(imum)?|max(imum)?|count|std?\.? ?dev|sd|standard "
    r"deviation|mittelwert|moyenne|평균)( values?| ?\(.*\))?[.:]?",
    re.I,
)
REMARK = re.compile(
    r"#(\s|#|$)|//|\* |```|(notes?|source|remarks?|comments?|nb|비고)\s*:", re.I
)
RULE = re.compile(r"[-=_+:| ]*")
WITH_UNIT = re.compile(r"\w ?[(\[].+[)\]]$")
SPLIT_NUMBER = re.compile(r"(^|,)[-−]?[0-9.]+,[0-9]+([.eE][-+0-9]+)?(,|$)")


def is_summary(header: Header, cells: list[Cell], label: str) -> bool:
    """Whether a row is a total or an average. A node may be called "Max"."""
    if not header.ids:
        return bool(TOTAL.fullmatch(label) or STATISTIC.fullmatch(label))
    if len(header.ids) > 1 and all(cells[h.index] not in ("", "-") for h in header.ids):
        return False  # a pipe with both its ends
    if len(header.ids) > 1 and header.numeric and STATISTIC.fullmatch(label):
        return True
    return bool(header.numeric and TOTAL.fullmatch(label))


def is_prose(header: Header, cells: list[Cell], label: str, after_gap: bool) -> bool:
    """Whether a row is a line of text, and not data with a slip in it."""
    if not label or not header.numeric or re.match(r"[-+−.,]*[0-9]\S*$", label):
        return False
    if header.has_numbers(cells):  # a setting, such as "Bore:", 25, "mm"
        needed = [cells[h.index] for h in header.numeric if h.column.required]
        return label.endswith(":") and not (needed and all(map(is_number, needed)))
    words = len(label.split())
    if any(heading.column.required for heading in header.numeric):
        named = header.ids and all(cells[h.index] != "" for h in header.ids)
        return not named or words > 2
    # An id alone is a whole row here, so only a sentence is taken for a note.
    return words > 3 or ": " in label or (after_gap and words > 2)


def starts_another_table(
    header: Header, rows: list[Row], columns: Sequence[Column]
) -> bool:
    """Whether the first of two `rows` is the header of a different table."""
    line, cells = rows[0]
    if len(rows) < 2 or any(map(is_number, cells)):
        return False
    names = read_header(header.sheet, rows, columns, ()).names
    if names >= header.names or (units_in(cells) and not header.ids):
        raise ValueError(
            f"{header.sheet.where(line)}: a second header differs from the first; "
            "keep one table on a sheet, with one set of units"
        )
    with_units = sum(bool(WITH_UNIT.search(as_text(c)[-200:])) for c in cells)
    return sum(cell != "" for cell in cells) > 1 and len(names) + with_units > 1


def check_width(header: Header, rows: list[Row]) -> None:
    """Refuse a row whose values have slipped out from under their headings."""
    separator = header.sheet.separator
    named = max(i for i, cell in enumerate(header.cells) if cell != "") + 1
    ends_in_number = any(heading.index == named - 1 for heading in header.numeric)
    widest = max(len(header.cells), min(len(cells) for _, cells in rows))
    for line, cells in rows:
        extra = [cell for cell in cells[named:] if cell != ""]
        if separator == " " and len(cells) != len(header.cells):
            fix = "separate the columns with commas, semicolons or tabs"
        elif extra and ends_in_number and not is_number(extra[0]):
            continue  # a remark beside the table
        elif (
            separator == ","
            and (extra or len(cells) > widest)
            and SPLIT_NUMBER.search(",".join(map(as_text, cells)))
        ):
            fix = (
                "if a number has a comma in it, put it in quotes or use a decimal "
                "point; if there is another column, give it a heading"
            )
        elif separator and extra and is_number(extra[0]) and cells[named] != "":
            fix = "give every column a heading"
        else:
            continue
        raise ValueError(
            f"{header.sheet.where(line)}: {separator.join(map(as_text, cells))!r:.80} "
            f"has {len(cells)} values under {named} headings; {fix}"
        )


def has_error(header: Header, cells: list[Cell]) -> bool:
    """Whether a wanted cell is an error value. A line of hashes is only a rule."""
    wanted = (cells[heading.index] for heading in header.headings)
    ruled = all(set(as_text(cell)) <= {"#"} for cell in cells)
    return not ruled and any(isinstance(c, str) and problem_with(c) for c in wanted)


def spread_merges(header: Header, rows: list[Row]) -> None:
    """Give the value of merged cells to each row that they span.

    A number that is merged across columns could belong to any of them.
    """
    lines = [line for line, _ in rows]
    wanted = {heading.index for heading in header.headings}
    across = Unreadable("the cell is merged with the one on its left; unmerge them")
    for span, indexes, value in header.sheet.merges:
        if span.start <= header.last_line:
            continue
        spanned = rows[bisect_left(lines, span.start) : bisect_left(lines, span.stop)]
        for index in (i for i in wanted if i in indexes):
            for _, cells in spanned:
                if index == indexes.start:
                    cells[index] = value
                elif is_number(value):
                    cells[index] = across


def data_rows(header: Header, columns: Sequence[Column]) -> list[Row]:
    """The rows of data under a header, each at least as wide as it."""
    sheet, width = header.sheet, len(header.cells)
    every = sheet.rows()
    repeats = [row for line, row in every if header.line <= line <= header.last_line]
    rows = [row for row in every if row[0] > header.last_line]
    kept: list[Row] = []
    previous = header.last_line

    def pass_over(line: int, why: str) -> None:
        caution(f"{sheet.where(line)}: {why} and is not read")

    for position, (line, given) in enumerate(rows):
        after_gap, previous = line > previous + 1, line
        cells = given + [""] * (width - len(given))
        first = next(cell for cell in cells if cell != "")
        if isinstance(first, Unreadable) and sheet.separator:
            raise ValueError(f"{sheet.where(line)}: {first.problem}")
        label = first if isinstance(first, str) else ""
        numbers = header.has_numbers(cells)
        if numbers and label and " " not in label and label[-1].isdigit():
            kept.append((line, given))  # the commonest case, quickly: "P12" or "0.25"
            continue
        remark = REMARK.match(label) and not problem_with(label)
        if has_error(header, cells) and not remark:
            if not is_summary(header, cells, label):
                kept.append((line, given))  # to be refused by its cell
            continue
        if given in repeats or (REMARK.match(label) and not numbers):
            continue
        if not numbers and header.numeric:
            if all(RULE.fullmatch(as_text(cell)) for cell in cells):
                continue
            if starts_another_table(header, rows[position : position + 2], columns):
                pass_over(line, "another table starts here")
                break
        whole = len(given) >= width or not sheet.separator
        if whole and all(cells[heading.index] == "" for heading in header.headings):
            continue  # a row that was numbered but never filled in, or a side note
        if is_summary(header, cells, label):
            if header.ids and not label.lower().rstrip("s:").endswith("total"):
                pass_over(line, f"{label!r:.60} is taken for a summary")
        elif REMARK.match(label) or is_prose(header, cells, label, after_gap):
            pass_over(line, f"{label!r:.60} is taken for a note")
        else:
            kept.append((line, given))
    if not kept:
        problem = "the header has no rows of data under it"
        raise ValueError(f"{sheet.where(header.line)}: {problem}")
    check_width(header, kept)
    kept = [(line, cells + [""] * (width - len(cells))) for line, cells in kept]
    spread_merges(header, kept)
    return kept
