"""The authors' commands behind `python tasks.py refresh`, `pictures` and `preview`."""

import argparse
import subprocess
import sys
from pathlib import Path

from pipelib.book.authors.proofing import faults
from pipelib.book.installation import book_source
from pipelib.book.site import notebooks


def _ruff(file: Path, *arguments: str) -> bool:
    command = [sys.executable, "-m", "ruff", *arguments, "--quiet", str(file.resolve())]
    return subprocess.run(command, cwd=book_source()).returncode == 0


def _refresh(args: argparse.Namespace) -> list[str]:
    found = []
    for source, target in zip(args.files, _notebooks(args), strict=True):
        notebook = notebooks.refresh(source, target)
        _ruff(target, "check", "--select", "I", "--fix-only")
        _ruff(target, "format")
        if not _ruff(target, "check", "--output-format", "concise"):
            found.append(f"{target.name}: ruff's findings are above")
        found += [f"{target.name}: {fault}" for fault in faults(notebook, target.name)]
        print(f"stored {target}")
    return found


def _notebooks(args: argparse.Namespace) -> list[Path]:
    return [
        args.into / f"{file.stem}.ipynb" if file.suffix == ".py" else file
        for file in args.files
    ]


def _pictures(args: argparse.Namespace) -> list[str]:
    from pipelib.book.authors.pictures import pictures

    for file in _notebooks(args):
        pictures(file, book_source() / "_build" / "pictures")
    return []


def _preview(args: argparse.Namespace) -> list[str]:
    from pipelib.book.authors.preview import preview

    files = _notebooks(args)
    name = "+".join(file.stem[:12] for file in files)[:100]
    folder = book_source() / "_build" / "preview" / name
    return preview(files, folder, all_views=args.all_views)


def main() -> None:
    """Run a command, and exit with 1 if it finds a fault."""
    parser = argparse.ArgumentParser(prog="python tasks.py")
    commands = parser.add_subparsers(required=True)
    tasks = {"refresh": _refresh, "pictures": _pictures, "preview": _preview}
    for name, function in tasks.items():
        command = commands.add_parser(name)
        command.add_argument("files", nargs="+", type=Path, metavar="FILE")
        command.add_argument(
            "--into",
            type=Path,
            default=book_source() / "chapters",
            help="the folder of a draft's notebook; default: chapters",
        )
        command.set_defaults(function=function)
    command.add_argument(
        "--all-views", action="store_true", help="both themes at both widths"
    )
    args = parser.parse_args()
    try:
        found = args.function(args)
    except (OSError, ValueError) as error:
        sys.exit(f"error: {error}")
    print("\n".join(f"FAULT {fault}" for fault in found) or "no faults found")
    sys.exit(bool(found))


if __name__ == "__main__":
    main()
