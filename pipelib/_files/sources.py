"""From a user's file to text: the limits on its size, and its line ends."""

import codecs
import os
import re
from typing import IO, Any

from pipelib._base.checks import caution
from pipelib._files import charsets

Source = str | os.PathLike[str] | IO[Any]

SIZE_LIMIT = 200_000_000  # bytes, unpacked
LINE_LIMIT = 1_000_000  # characters

NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"PK\x03\x04": "a zip archive or a workbook",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "a gzip archive",
    b"{\\rtf": "rich text",
}


def check_size(name: str, size: int, state: str = "") -> None:
    """Refuse a file of more than `SIZE_LIMIT` bytes."""
    if size > SIZE_LIMIT:
        raise ValueError(
            f"{name} is too large: over the limit of {SIZE_LIMIT / 1e6:g} MB{state}"
        )


def read_bytes(source: Source) -> tuple[str, bytes]:
    """The name and contents of a path or an open file, within the size limit."""
    if isinstance(source, str | os.PathLike):
        with open(os.path.expanduser(source), "rb") as file:
            check_size(os.fspath(source), os.fstat(file.fileno()).st_size)
            return os.fspath(source), read_bytes(file)[1]
    if not hasattr(source, "read"):
        raise ValueError(f"expected a path or an open file, not {source!r:.60}")
    name, data = str(getattr(source, "name", "the file")), bytearray()
    while block := source.read(1 << 20):  # a pipe does not know its size
        data += block.encode() if isinstance(block, str) else block
        check_size(name, len(data))
    return name, bytes(data)


def check_lines(name: str, text: str) -> None:
    """Refuse a line of more than `LINE_LIMIT` characters."""
    start = 0
    while len(text) - start > LINE_LIMIT:
        end = text.rfind("\n", start, start + LINE_LIMIT + 1)
        if end < 0:
            line = text.count("\n", 0, start) + 1
            raise ValueError(
                f"{name}, line {line} is too long: over the limit of {LINE_LIMIT:,} "
                "characters; put each row on a line of its own"
            )
        start = end + 1


def decode(
    data: bytes, name: str, encoding: str | None = None, *, strict: bool = False
) -> str:
    """`data` as text with "\\n" line ends. `name` is the file's, for messages.

    A byte-order mark overrules `encoding`. With neither, the encoding is guessed, and
    a doubtful guess brings a warning; `strict` refuses one that is certainly wrong.
    """
    for start, kind in NOT_TEXT.items():
        if data.startswith(start):
            raise ValueError(f"{name} is {kind}; save it as plain text, CSV or .xlsx")
    stated = charsets.marked_encoding(data) or encoding
    encoding = stated or charsets.guess_encoding(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}; {charsets.ADVICE}") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ValueError(
            f"{name}, line {line}: not valid {encoding} text; {charsets.ADVICE}"
        ) from None
    legacy = stated and not codecs.lookup(encoding).name.startswith("utf")
    if legacy and not data.isascii() and charsets.is_utf8(data):
        message = f"is read as {encoding}, as asked, but it seems to be UTF-8"
        caution(f"{name} {message}")
    text = text.replace("\ufeff", "").rstrip("\x00\x1a")  # marks, and DOS's end of file
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        problem = "a NUL byte, so this is not a text file; save it as plain text or CSV"
        raise ValueError(f"{name}, line {line}: {problem}")
    if "\r" in text:  # one character is found far sooner than a pair
        text = text.replace("\r\n", "\n")  # quicker than the pattern
        text = re.sub("\r+\n?", "\n", text) if "\r" in text else text
    check_lines(name, text)
    if not stated:
        charsets.check_guess(text, name, encoding, strict=strict)
    return text
