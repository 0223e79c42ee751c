"""Problems loaded from folders of `.py` files: the book's, and an instructor's own.

The book's are in `chapters/problems`, where only the chapter asked for is loaded. An
instructor's folder, `own`, is loaded whole, and its files may have any names.
"""

import hashlib
import importlib.util
import os
import re
import sys
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import ModuleType

from pipelib.book.installation import book_source
from pipelib.book.problems.declaration import DECLARED, Problem


@cache
def book_folder() -> Path:
    """Where the book's problems are, in a checkout or an installed package."""
    return book_source() / "chapters" / "problems"


@contextmanager
def blaming(file: Path, line: int | None = None) -> Iterator[None]:
    """Turn any fault into a ValueError that names its last line in `file`'s folder."""
    try:
        yield
    except (Exception, SystemExit) as error:
        places = [
            (f.filename, f.lineno) for f in traceback.extract_tb(error.__traceback__)
        ]
        what = str(error)
        if isinstance(error, SyntaxError):
            places.append((error.filename or "", error.lineno))
            what = error.msg
        for name, number in places:
            if Path(name).parent == file.parent:
                file, line = Path(name), number
        notes = list(getattr(error, "__notes__", []))
        if (
            isinstance(error, ImportError)
            and (file.parent / f"{error.name}.py").exists()
        ):
            notes.append(
                f"for a file beside this one, write `from .{error.name} import`"
            )
        if type(error) is not ValueError:
            what = f"{type(error).__name__}: {what}"
        where = f"{file}, line {line}" if line else file
        raise ValueError(f"{where}: {'; '.join([what, *notes])}") from error


def declared_in(file: Path) -> list[Problem]:
    """The problems of one file, which runs once. `from .other import x` works in it."""
    package = (
        f"pipelib_bank_{hashlib.sha256(os.fsencode(file.parent)).hexdigest()[:12]}"
    )
    sys.modules.setdefault(package, ModuleType(package)).__path__ = [str(file.parent)]
    name = f"{package}.{file.stem.replace('.', '/')}"
    if name not in sys.modules:
        spec = importlib.util.spec_from_file_location(name, file)
        assert spec and spec.loader
        sys.modules[name] = module = importlib.util.module_from_spec(spec)
        try:
            with blaming(file):
                spec.loader.exec_module(module)
        except BaseException:
            del sys.modules[name]
            raise
    return vars(sys.modules[name]).get(DECLARED, [])


def distinct(problems: list[Problem]) -> list[Problem]:
    """These problems, unless two have one id."""
    seen: dict[str, Problem] = {}
    for problem in problems:
        if (first := seen.setdefault(problem.id, problem)) is not problem:
            raise ValueError(
                f"{problem.file}, line {problem.line}: the id {problem.id!r} is "
                f"already used in {first.file}, line {first.line}; choose another"
            )
    return problems


def files_in(folder: Path) -> list[Path]:
    """The files of an instructor's folder that are run, by name."""
    return sorted(folder.resolve().glob("[!.]*.py"), key=lambda file: file.name)


@cache
def load(folder: Path) -> list[Problem]:
    """The problems of an instructor's folder, by file name and then as declared."""
    if not folder.is_dir():
        raise ValueError(f"{folder} is not a folder of .py files")
    problems = [problem for file in files_in(folder) for problem in declared_in(file)]
    if not problems:
        raise ValueError(f"no .py file in {folder} declares a problem with @problem")
    shared = sorted({problem.chapter for problem in problems}.intersection(chapters()))
    distinct([p for chapter in shared for p in of_chapter(chapter)] + problems)
    return problems


def chapters() -> list[int]:
    """The book's chapters that have problems."""
    return sorted(int(file.stem[2:]) for file in book_folder().glob("ch[0-9][0-9].py"))


def of_chapter(chapter: int) -> list[Problem]:
    """The book's problems of a chapter, in the order in which they are declared."""
    if chapter not in chapters():
        known = ", ".join(map(str, chapters()))
        raise ValueError(f"chapter {chapter} has no problems; these have: {known}")
    return distinct(list(declared_in(book_folder() / f"ch{chapter:02}.py")))


def numbered(chapter: int, own: Path | None = None) -> dict[str, Problem]:
    """A chapter's problems by number: the book's 6.1, 6.2, then an instructor's 6.X1.

    The two are counted apart, so that neither moves when the other grows.
    """
    extra = [p for p in load(own) if p.chapter == chapter] if own else []
    book = [] if extra and chapter not in chapters() else of_chapter(chapter)
    return {
        f"{chapter}.{mark}{count}": problem
        for mark, problems in (("", book), ("X", extra))
        for count, problem in enumerate(problems, 1)
    }


def find(id: str, own: Path | None = None) -> Problem:
    """The problem with this id."""
    if not re.match(r"[0-9]{2}-", id):
        raise ValueError(f"unknown problem {id!r}; ids start with a chapter, as 05-")
    known = {problem.id: problem for problem in numbered(int(id[:2]), own).values()}
    if id not in known:
        raise ValueError(f"unknown problem {id!r}; known: {', '.join(known)}")
    return known[id]


def number(problem: Problem, own: Path | None = None) -> str:
    """The problem's number, such as "5.2"."""
    return {p: n for n, p in numbered(problem.chapter, own).items()}[problem]


def in_order(chosen: list[int], ids: list[str], own: Path | None) -> list[Problem]:
    """What `select` gives, but in the order asked for: the chapters, then the ids."""
    groups = [select([chapter], [], own) for chapter in chosen]
    groups += [select([], [id], own) for id in ids]
    return list(dict.fromkeys(sum(groups, []))) or select([], [], own)


def select(
    chosen: Iterable[int], ids: Iterable[str], own: Path | None = None
) -> list[Problem]:
    """Whole chapters and single problems, once each and in the book's order.

    An id may also be a number such as "5.2", or "own" for all of the instructor's.
    Choosing nothing chooses everything.
    """
    extra = load(own) if own else []
    wanted = {p for chapter in chosen for p in numbered(chapter, own).values()}
    for id in ids:
        match = re.fullmatch(r"([0-9]+)\.(X?)([0-9]+)", id.upper())
        if not own and (id == "own" or (match and match[2])):
            raise ValueError(f"problem {id!r} needs the folder of your own: --bank DIR")
        if match:
            known = numbered(int(match[1]), own)
            if (key := f"{int(match[1])}.{match[2]}{int(match[3])}") not in known:
                alike = [n for n in known if ("X" in n) == bool(match[2])] or [*known]
                raise ValueError(f"there is no problem {id}; the last is {alike[-1]}")
            wanted.add(known[key])
        else:
            wanted.update(extra if id == "own" else [find(id, own)])
    among = {p.chapter for p in wanted} or {*chapters(), *(p.chapter for p in extra)}
    every = (p for chapter in sorted(among) for p in numbered(chapter, own).values())
    return [problem for problem in every if problem in wanted or not wanted]
