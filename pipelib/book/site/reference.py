"""The reference page: Markdown made from signatures and plain-text docstrings."""

import inspect
import re
from collections.abc import Callable, Iterator
from textwrap import dedent
from typing import Any

from pipelib.book.site import interface

REQUEST = re.compile(r"^<!-- describe (.+) -->$", re.MULTILINE)
_WIDTH = 72  # a longer signature is set over several lines

Linker = Callable[[Any], str]


def expand(page: str, commands: str, link: Linker = lambda value: "") -> str:
    """Replace each line `<!-- describe NAME ... -->` with those names' entries.

    A name is one of pipelib's public names, or `commands`, which stands for the
    Markdown given: `pipelib.cli` writes it. `link` gives the way to an entry's source.
    """
    told: list[type] = []

    def entries(request: re.Match[str]) -> str:
        if request[1] == "commands":
            return commands
        names = request[1].split()
        blocks = (block for name in names for block in _entry(name, told, link))
        return "\n\n".join(filter(None, blocks))

    return REQUEST.sub(entries, page)


def prose(docstring: str) -> str:
    r"""Plain text as Markdown. Only backticks, lists, indents and `>>>` have meaning.

    >>> print(prose("k_s < D, as `a*b` is."))
    k\_s \< D, as `a*b` is.
    >>> prose("Give it as --bank.")
    'Give it as `--bank`.'
    """
    blocks: list[list[str]] = []
    for paragraph in re.split(r"\n\s*\n|\n(?=>>>)", docstring.strip("\n")):
        if paragraph.startswith(">>>") and blocks and blocks[-1][0] == "pycon":
            blocks[-1][1] += f"\n{paragraph}"
        elif paragraph.startswith(">>>"):
            blocks.append(["pycon", paragraph])
        elif paragraph.startswith(" ") or re.search(r"\S {3,}\S", paragraph):
            blocks.append(["text", dedent(paragraph).replace("`", "")])
        else:
            blocks.append(["", paragraph])
    return "\n\n".join(
        _fenced(language, text) if language else escaped(text)
        for language, text in blocks
    )


def escaped(text: str) -> str:
    """Text in which Markdown finds no meaning but that of its backticks."""
    pieces = re.split(r"(`[^`]+`|(?<![\w-])--[a-z][\w-]*)", text)
    # As code, an option keeps its two hyphens, which would else become a dash.
    pieces[1::2] = [f"`{p.strip('`')}`" for p in pieces[1::2]]
    pieces[::2] = [re.sub(r"[\\*_<>\[\]$#|&`{}]", r"\\\g<0>", p) for p in pieces[::2]]
    return "".join(pieces)


def _fenced(language: str, text: str) -> str:
    return f"```{language}\n{text}\n```"


def _doc(value: Any) -> str:
    return prose(inspect.cleandoc(value.__doc__ or ""))


def _signature(name: str, value: Any) -> str:
    arguments = interface.parameters(value)
    lines = [f"{name}("]
    if len(lines[0] + ", ".join(arguments)) < _WIDTH:
        return _fenced("python", f"{lines[0]}{', '.join(arguments)})")
    for argument in arguments:
        if len(lines) == 1 or len(lines[-1] + argument) > _WIDTH:
            lines.append("   ")
        lines[-1] += f" {argument},"
    return _fenced("python", "\n".join([*lines, ")"]))


def _entry(name: str, told: list[type], link: Linker) -> Iterator[str]:
    names = interface.public_names()
    if name not in names:
        raise ValueError(f"the reference asks for {name!r}, which is not a public name")
    value = names[name]
    if inspect.ismodule(value):
        yield _doc(value)
        for each in value.__all__:
            own = getattr(value, each)
            if callable(own) and names.get(each) is not own:
                yield from _entry(f"{name}.{each}", told, link)
        return
    yield f"### {escaped(name)}"
    yield link(value)
    if interface.is_called(value):
        yield _signature(f"pl.{name}", value)
    yield _doc(value)
    if inspect.isclass(value):
        yield from _members(value, link)
    for kind in interface.results(value):
        if kind not in told:
            told.append(kind)
            yield f"#### {kind.__name__}, a result"
            yield link(kind)
            yield _doc(kind)
            yield from _members(kind, link)


def _members(kind: type, link: Linker) -> Iterator[str]:
    members = interface.members(kind)
    if stored := [f"`{name}`" for name, value in members.items() if value is None]:
        yield f"Attributes: {', '.join(stored)}."
    yield "\n".join(
        f"- `{name}`: " + escaped(" ".join((value.__doc__ or "").split()))
        for name, value in members.items()
        if interface.is_property(value)
    )
    for name, value in members.items():
        if value is not None and not interface.is_property(value):
            yield f"#### {escaped(f'{kind.__name__}.{name}')}"
            yield link(value)
            yield _signature(name, value)
            yield _doc(value)
