"""Class lists: a bare list of names, or a register with headings."""

import re
from collections import Counter
from typing import NamedTuple

from pipelib._base.checks import caution
from pipelib._files.class_headings import ANY_OF, COLUMNS, IDS
from pipelib._files.headers import Header, MissingColumn, find_header, plain
from pipelib._files.loading import load
from pipelib._files.reader import FileTable, read_table
from pipelib._files.sheets import Book, Sheet, as_text, problem_with
from pipelib._files.sources import Source

MOST_STUDENTS = 10_000
TITLE = re.compile(
    r"^#|^```|^total\b|\b(class list|roster|register|students|participants|"
    r"(teilnehmer|klassen|kurs)liste|liste des|lista de|список)\b|명단",
    re.I,
)
# Rows that Canvas and Moodle add, and the students that Canvas and Blackboard make up.
EXTRA_ROW = re.compile(r"points possible|(overall|group) average", re.I)
TEST_NAME = re.compile(r"student, test|test student", re.I)
TEST_LOGIN = re.compile(r"[0-9a-f]{40}")  # Canvas's, whatever the language
STAFF = re.compile(
    r"(non-editing )?teacher|instructor|ta|teaching assistant|manager|designer|"
    r"observer|trainer(/in)?|enseignant|profesor",
    re.I,
)
UNSPACED = re.compile(r"[\u3040-\u9fff가-힣]+")  # the family name is written first


Ids = tuple[tuple[str, str], ...]  # each id, after the heading of its column


class Listed(NamedTuple):
    """A row of a class list. `spare_id` tells namesakes apart if `id` does not."""

    line: int
    name: str
    id: str = ""
    spare_id: str = ""
    ids: Ids = ()


class Student(NamedTuple):
    """One of a class. A seed draws by `label`: the name, and a namesake's id."""

    name: str
    id: str | None
    label: str
    ids: Ids = ()


def holds(name: str, part: str) -> bool:
    """Whether `part` is a name within `name`: "Ma" is in "Maria Ma", not in "Maria"."""
    if UNSPACED.fullmatch(name):
        return name != part and (name.startswith(part) or name.endswith(part))
    whole, words = (" ".join(re.findall(r"\w+", t.casefold())) for t in (name, part))
    return whole != words and f" {words} " in f" {whole} "


def whole_names(table: FileTable) -> list[str]:
    """Each row's name, from whichever of its three columns the table has."""
    blank = [""] * len(table)
    columns = ("name", "first name", "last name")
    names, firsts, lasts = (table.get(column, blank) for column in columns)
    parts = lasts if any(lasts) else firsts
    held = [holds(n, part) for n, part in zip(names, parts, strict=True) if n and part]
    complete = 2 * sum(held) >= len(held)  # is "name" the whole, or only a half?
    if not complete and not any(lasts):  # "Name;Vorname"
        names, lasts = blank, names
    family_first = UNSPACED.fullmatch(table.headings.get("last name", ""))
    wholes = []
    for name, first, last in zip(names, firsts, lasts, strict=True):
        within = last in name and (complete or holds(name, last))
        if not last or within or (not first and complete and holds(name, last)):
            wholes.append(name or first)
        elif family_first and UNSPACED.fullmatch(last + (first or name)):
            wholes.append(last + (first or name))
        else:
            wholes.append(f"{first or name} {last}".strip())
    return wholes


def from_register(book: Book, sheet: str | None) -> list[Listed]:
    """The students in a table with several headed columns."""
    table = read_table(book, COLUMNS, sheet=sheet, any_of=ANY_OF, others_expected=True)
    named = [name for name in ("name", "first name", "last name") if name in table]
    if table.unread and len(named) < 2 and named != ["name"]:
        used = table.headings[named[0]] if named else "id"
        caution(
            f"{table.source}: students are named by {used!r} alone, and "
            f"{', '.join(map(repr, table.unread[:12]))} is not read; head the names "
            "'name', or 'first name' and 'last name'"
        )
    blank = [""] * len(table)
    main = table.get("id", table.get("username", blank))
    every = {table.headings[c.name]: table[c.name] for c in IDS if c.name in table}
    entries = []
    for row, name in enumerate(whole_names(table)):
        headed = tuple((heading, column[row]) for heading, column in every.items())
        ids = [id_ for _, id_ in headed if id_]
        role = table.get("role", blank)[row]
        login = table.get("SIS login id", blank)[row]
        # Canvas lists its test student last, with no SIS id.
        last = row == len(table) - 1 and ids[-2:-1] == [main[row]]
        if (
            (login and TEST_NAME.fullmatch(name))
            or (last and TEST_LOGIN.fullmatch(login))
            or any(id_.lower().endswith("_previewuser") for id_ in ids)
        ):
            role = "test student"
        elif not STAFF.fullmatch(role):
            spare = ids[0] if ids else ""
            name = name or main[row] or ("" if named else spare)
            entries.append(Listed(table.lines[row], name, main[row], spare, headed))
            continue
        caution(f"{table.where(row)}: {name!r:.60} is left out, as a {role}")
    return entries


def from_list(sheet: Sheet, header: Header | None) -> list[Listed]:
    """The students in a list of one a row. "Kim, Ji-woo" is one name."""
    rows = [row for row in sheet.rows() if not header or row[0] > header.last_line]
    entries = []
    for line, cells in rows:
        if problem := next(filter(None, map(problem_with, cells)), None):
            raise ValueError(f"{sheet.where(line)}: {problem}")
        parts = map(as_text, cells)
        name = (", " if sheet.separator == "," else " ").join(filter(None, parts))
        entries.append(Listed(line, name))
    wide = [(line, cells) for line, cells in rows if sum(c != "" for c in cells) > 1]
    # Two parts with a comma and a space between them are how one name is written.
    columns = sheet.separator != "," or re.search(r",\w|, [^,\n]+, \w", sheet.text)
    if wide and columns and not header:
        first = next(entry for entry in entries if entry.line == wide[0][0])
        caution(
            f"{sheet.where(first.line)}: no heading is known, so {first.name!r:.60} is "
            "taken for a student; if it is the header, head the columns 'name' (or "
            "'first name' and 'last name') and 'id'"
        )
    return entries


def class_header(book: Book, sheet: str | None) -> Header | None:
    """The list's header, unless that is a student with a name such as Ime."""
    try:
        header = find_header(book, COLUMNS, sheet=sheet, any_of=ANY_OF)
    except MissingColumn:
        return None
    if len(header.headings) > 1:
        return header
    rows = header.sheet.rows(101)
    above = [" ".join(map(as_text, c)) for line, c in rows if line == header.line - 1]
    after_name = above and not (TITLE.search(above[0]) or re.search(r"[\d:]", above[0]))
    test = TEST_NAME.fullmatch(", ".join(map(as_text, header.cells)))
    return None if test or (after_name and header.headings[0].rank > 1) else header


def only_sheet(book: Book, title: str | None) -> Sheet:
    """The sheet that holds a list with no header."""
    filled = [s for s in book.sheets if s.rows(1) and not s.hidden]
    filled = [s for s in filled if title and plain(s.title) == plain(title)] or filled
    if not filled:
        raise ValueError(f"{book.name} is empty")
    if filled[0].title and len(filled) > 1:
        titles = ", ".join(repr(s.title) for s in filled)
        raise ValueError(
            f"{book.name}: any of the sheets {titles} could be the class list; "
            "head the right column 'name'"
        )
    return filled[0]


def labelled(entries: list[Listed], page: Sheet) -> list[Student]:
    """The students among the rows, each with a label that no other has."""
    names = Counter(entry.name for entry in entries)
    pairs = Counter((entry.name, entry.id) for entry in entries)
    lines: dict[str, int] = {}
    students = []
    for line, name, id_, spare, ids in entries:
        if not name or EXTRA_ROW.fullmatch(name):
            continue
        if len(name) > 500:
            raise ValueError(
                f"{page.where(line)}: {name!r:.60} is over the limit of 500 "
                "characters; give one name a line"
            )
        title = TITLE.search(name)  # but Ann Register, who has an id, is a student
        if (title and not (id_ and title.start())) or name.lower() == "student, test":
            problem = f"{name!r:.60} is taken for a title or note, not a student"
            caution(f"{page.where(line)}: {problem}")
            continue
        tag = id_ or (spare if pairs[name, ""] > 1 else "")
        label = f"{name} ({tag})" if tag and names[name] > 1 else name
        if label in lines:
            raise ValueError(
                f"{page.where(line)}: {label!r:.60} is also on line {lines[label]}; "
                "tell the two apart, or add a column 'id'"
            )
        lines[label] = line
        students.append(Student(name, id_ or spare or None, label, ids))
    return students


def read_class(
    source: Source, *, encoding: str | None = None, sheet: str | None = None
) -> list[Student]:
    """The students in a class list, in its order.

    >>> import io
    >>> file = io.StringIO("Name\\nKim, Ji-woo\\n\\nO'Neill\\n")
    >>> [student.name for student in read_class(file)]
    ['Kim, Ji-woo', "O'Neill"]
    """
    book = load(source, encoding=encoding, strict=True)
    # A space never separates the columns of a class list.
    sheets = [s for s in book.sheets if s.separator != " "]
    book = Book(
        book.name, sheets or [Sheet(book.name, text=book.sheets[0].text, separator=",")]
    )
    header = class_header(book, sheet)
    page = header.sheet if header else only_sheet(book, sheet)
    too_many = ValueError(
        f"{page.source} has too many names: the limit is {MOST_STUDENTS} students"
    )
    if len(page.rows(2 * MOST_STUDENTS)) == 2 * MOST_STUDENTS:  # without reading on
        raise too_many
    if header and sum(cell != "" for cell in header.cells) > 1:
        entries = from_register(book, sheet)
    else:
        if header and page.separator and len(header.cells) == 1:  # so ";" is text
            page = Sheet(book.name, text=page.text, separator=",")
        entries = from_list(page, header)
    students = labelled(entries, page)
    if len(students) > MOST_STUDENTS:
        raise too_many
    if not students:
        raise ValueError(f"{page.source} has no names in it")
    return students
