"""Whose answers a row holds. A row that leaves any doubt is nobody's."""

import os
import re
from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from urllib.parse import quote

from pipelib._base.checks import caution
from pipelib._files.names import EXTRA_ROW, Student
from pipelib._files.sheets import problem_with
from pipelib.book.problems.grading.responses import IDS, Submission, Typed
from pipelib.book.problems.homework import roster
from pipelib.book.problems.homework.record import Homework, Seat
from pipelib.book.problems.homework.setting import some

Who = tuple[tuple[str, str], ...]
NUMBERED = re.compile(r"(?:student|sheet|no\.?|#)?[ _-]*([0-9]{1,9})(?:[.,]0+)?", re.I)
VERSION = re.compile(r"(?:(?:version|paper)[ -]*)?([a-z])", re.I)


@dataclass(eq=False)
class Script:
    """One student, and all that they handed in."""

    label: str
    name: str
    id: str | None
    file: str = ""
    seat: Seat | None = None  # whose numbers they had
    ids: dict[str, str] = field(default_factory=dict)  # by the class list's headings
    answers: list[Typed] = field(default_factory=list)
    claims: dict[Hashable, str] = field(default_factory=dict)  # versions, or names
    fault: str = ""  # why none of it can be marked


def bare_id(text: str) -> str:
    """An id without its case, or what a spreadsheet does to a number.

    >>> bare_id("00123"), bare_id("123.0"), bare_id("S123")
    ('123', '123', 's123')
    """
    text = re.sub(r"^([0-9]+)[.,]0$", r"\1", text.casefold())
    return text.lstrip("0") or text


def names_in(who: Who) -> list[str]:
    """The ways to read a row's name, the fullest first."""
    first, last = (
        next((text for each, text in who if each == role and text), "")
        for role in ("first name", "last name")
    )
    wholes = [text for role, text in who if role == "name" and text]
    if first and last:
        return [f"{first} {last}", last + first, *wholes]
    halves = [f"{first or name} {last or name}" for name in wholes if first or last]
    return [*halves, *wholes] or [first or last] * bool(first or last)


def id_in(who: Who) -> str | None:
    """A row's id, by the rule of class lists."""
    ids = [text for kind in IDS for role, text in who if role == kind and text]
    return next((id for id in ids if id.lower() != "anonymous"), None)


def called(who: Who) -> str:
    name, id = next(iter(names_in(who)), ""), id_in(who)
    number = next((text for role, text in who if role == "sheet"), "")
    return f"{name} ({id})" if name and id else name or id or number


class Register:
    """The class, and the ways to find one of it."""

    def __init__(self, scripts: list[Script], rows: Iterable[Who]) -> None:
        self.exact: dict[str, set[Script]] = defaultdict(set)
        self.loose: dict[frozenset[str], set[Script]] = defaultdict(set)
        self.ids: dict[str, set[Script]] = defaultdict(set)
        for script in scripts:
            names = {script.label, script.name}
            for id in filter(None, {script.id, *script.ids.values()}):
                self.ids[bare_id(id)].add(script)
                names.add(f"{script.name} ({id})")
            for name in names:
                self.exact[name].add(script)
                self.loose[roster.words(name)].add(script)
        # A form may ask for another kind of id than the list has: that proves nothing.
        self.telling = {
            place
            for who in rows
            for place, (role, text) in enumerate(who)
            if role in IDS and role != "email" and self.by_id(text)
        }
        self.notes: list[str] = []

    def by_id(self, text: str) -> set[Script]:
        keys = bare_id(text), bare_id(text.partition("@")[0])
        return next((self.ids[key] for key in keys if key in self.ids), set())

    def by_name(self, text: str) -> set[Script]:
        found = self.exact.get(text) or self.by_id(text)
        return found or self.loose.get(roster.words(text), set())

    def find(self, who: Who) -> Script | str:
        """The student, or why there is none."""
        names = names_in(who)
        named = list(filter(None, map(self.by_name, names)))
        if any(role in ("first name", "last name") and text for role, text in who):
            named = named[:1]  # the others are other readings of it
        ids = [(n, text) for n, (role, text) in enumerate(who) if role in IDS and text]
        clues = list(filter(None, [*named, *(self.by_id(text) for _, text in ids)]))
        if not clues:
            return "not on the class list" if names or ids else "no student is named"
        found = set.intersection(*clues)
        if len(found) != 1:
            labels = some(sorted({script.label for clue in clues for script in clue}))
            if found:
                return f"this may be any of {labels}; give both name and id"
            return f"the name and the id are of different students: {labels}"
        [script] = found
        other = next((text for n, text in ids if n in self.telling), None)
        if len(clues) == len(named) and script.id and other:
            return f"the class list gives this name the id {script.id}, not {other}"
        if names and not named:
            if not any(roster.resemble(name, script.name) for name in names):
                return f"the class list gives this id to {script.label}"
            self.notes.append(f"{called(who)} as {script.label}")
        return script


def by_sheet(scripts: list[Script], rows: list[Who]) -> dict[Who, Script | str]:
    """Students who have a number and no list, with the names and ids that they give."""

    def number(text: str) -> int:
        found = NUMBERED.fullmatch(text)
        return int(found[1]) if found and int(found[1]) <= len(scripts) else 0

    order = ["sheet", "name", *IDS]
    places = [
        n for kind in order for n, (role, _) in enumerate(rows[0]) if role == kind
    ]
    counts = {n: sum(bool(number(who[n][1])) for who in rows) for n in places}
    place = next((n for n in places if 2 * counts[n] >= max(counts.values()) > 0), None)
    found: dict[Who, Script | str] = {}
    for who in rows:
        if place is None or not number(who[place][1]):
            found[who] = (
                f"the sheets are numbered 1 to {len(scripts)}; give the number, under "
                "'student' or 'sheet'"
            )
            continue
        found[who] = script = scripts[number(who[place][1]) - 1]
        rest = who[:place] + who[place + 1 :]
        script.id = id_in(rest) or script.id
        script.name = next(iter(names_in(rest)), script.name)
        if claim := called(rest):
            key = bare_id(id_in(rest) or "") or roster.words(claim)
            script.claims.setdefault(key, claim)
        if len(script.claims) > 1:
            claims = some(list(script.claims.values()))
            script.fault = f"sheet {script.label} is claimed by {claims}"
    return found


def walking_in(rows: list[Who]) -> list[Student]:
    """The class of an exam that has no list: whoever the rows name."""
    people: dict[Hashable, tuple[str, str | None]] = {}
    with_id = {roster.words(n) for who in rows if id_in(who) for n in names_in(who)}
    for who in rows:
        name, id = next(iter(names_in(who)), ""), id_in(who)
        if id or (name and roster.words(name) not in with_id):
            key = bare_id(id) if id else roster.words(name)
            people.setdefault(key, (name or str(id), id))
    taken: set[str] = set()
    return [
        Student(name, id, roster.unused(taken, name, f"{name} ({id})"))
        for name, id in people.values()
    ]


def nameable(file: str) -> str:
    """A sheet's file name, in ASCII if this system can hold no other."""
    try:
        os.fsencode(file)
    except UnicodeEncodeError:
        return quote(file)[-200:]
    return file


def class_of(
    homework: Homework, listed: list[Student] | None, rows: list[Who]
) -> list[Script]:
    """Everyone who is to have a mark. `listed` gives ids, or an exam's class."""
    if homework.exam:
        kept = [Student(*each) for each in homework.candidates]
        listed = listed or kept or walking_in(rows)
        files = roster.file_names([student.label for student in listed])
        return [
            Script(each.label, each.name, each.id, file, ids=dict(each.ids))
            for each, file in zip(listed, files, strict=True)
        ]
    pairing = roster.Pairing(listed or [], homework.students, [])
    if pairing.students:
        strangers = some([student.label for student in pairing.students])
        caution(f"--students: no sheet was made for {strangers}")
    known = {seat.draw: student for student, seat in pairing.found.items()}
    scripts = []
    for seat in homework.students:
        if EXTRA_ROW.fullmatch(seat.name):  # version 1.0 made a sheet for such a row
            continue
        who = known.get(seat.draw, seat)
        id, ids = who.id or seat.id, seat.ids | dict(who.ids)
        scripts.append(Script(seat.label, who.name, id, nameable(seat.file), seat, ids))
    return scripts


def give_version(script: Script, versions: list[Seat]) -> None:
    """Give a candidate the numbers of the one version that their rows name."""
    seats = {seat.label: seat for seat in versions}
    claims = list(script.claims) or list(seats)
    if len(claims) == 1 and claims[0] in seats:
        script.seat = seats[str(claims[0])]
    else:
        said = " and ".join(map(repr, script.claims.values())) or "not given"
        known = " or ".join(seats)
        script.fault = f"the version is {said}; put {known} in a column 'version'"


def gather(
    homework: Homework, listed: list[Student] | None, submissions: list[Submission]
) -> tuple[list[Script], list[tuple[str, Typed]]]:
    """Each student's answers; and those that are nobody's, with the name given."""
    rows = list(dict.fromkeys(each.who for each in submissions if each.answers))
    broken = {who: f for who in rows for _, text in who if (f := problem_with(text))}
    rows = [who for who in rows if who not in broken]
    scripts = class_of(homework, listed, rows)
    numbered = isinstance(homework.students[0].draw, int)
    if rows and numbered:
        found = by_sheet(scripts, rows)
    else:
        register = Register(scripts, rows)
        found = {who: register.find(who) for who in rows}
        if register.notes:
            caution(f"taken by their ids: {some(register.notes)}")
    strays = []
    for who, answers in (each for each in submissions if each.answers):
        script = broken.get(who) or found[who]
        if isinstance(script, str):
            strays += [
                (called(who), a._replace(fault=a.fault or script)) for a in answers
            ]
            continue
        script.answers += answers
        script.id = script.id or (None if numbered else id_in(who))
        for role, text in who:
            if homework.exam and role == "version" and text:
                letter = VERSION.fullmatch(text)
                script.claims[letter[1].upper() if letter else text] = text
    if homework.exam:
        for script in scripts:
            give_version(script, homework.students)
    return scripts, strays
