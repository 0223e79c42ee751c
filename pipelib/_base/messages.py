"""Warnings and errors as the command and the workbench write them."""

import sys


def printable(text: str) -> str:
    """Text with no character that could move a terminal's cursor."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def report(kind: str, message: object) -> None:
    """Write one line to stderr, with no control characters from a user's file."""
    if isinstance(message, OSError) and message.filename and message.strerror:
        message = f"{message.filename}: {message.strerror}"
    line = printable(" ".join(str(message).split()))
    print(f"{kind}: {line}", file=sys.stderr)
