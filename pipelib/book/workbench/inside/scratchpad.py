"""The scratchpad: a reader's code, run from a clean start as a notebook's cell is."""

import ast
import base64
import contextlib
import functools
import importlib
import io
import linecache
import sys
import tempfile
import traceback
import warnings
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from pipelib._base.messages import report
from pipelib._files.saving import save
from pipelib.book.workbench.inside import Reply
from pipelib.book.workbench.inside.fresh import clean_start

SOURCE = "your code"
MOST_PRINTED = 50_000  # characters
MOST_HTML = 2_000_000
MOST_PLOTS = 20
MOST_BYTES = 20_000_000  # of the files that code is given, and of those that it writes
MOST_FILES = 50


class Printer(io.TextIOBase):
    """Sends text on at once, so that it shows even if the code never ends."""

    def __init__(self, send: Callable[[str], object]) -> None:
        self.send, self.room = send, MOST_PRINTED

    def write(self, text: str) -> int:
        if not isinstance(text, str):
            raise TypeError(f"write() needs text, not {type(text).__name__}")
        if self.room >= 0 and text:
            self.send(text[: self.room])
            self.room -= len(text)
            if self.room < 0:
                self.send(f"\n… only {MOST_PRINTED} characters are shown.\n")
        return len(text)


def run(
    code: str, send: Callable[[str], object], files: Sequence[dict[str, Any]] = ()
) -> Reply:
    """Run code in a new folder that holds `files`, sending what it prints.

    The reply has its last value or its error, its plots, and the files that it wrote.
    """
    printer: Any = Printer(send)
    linecache.cache[SOURCE] = len(code), None, code.splitlines(keepends=True), SOURCE
    given = {Path(file["name"]).name: bytes(file["bytes"]) for file in files}
    plots: list[Any] = []
    with (
        contextlib.redirect_stdout(printer),
        contextlib.redirect_stderr(printer),
        _folder_of(given) as folder,
    ):
        with clean_start() as names:
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = lambda message, *_, **__: report("warning", message)
            sys.path.insert(0, str(folder))
            _collect_plots(names["pl"], plots)
            try:
                value = _last_value(code, names)
                reply = {} if any(value is p for p in plots) else _displayed(value)
            except SystemExit as end:
                reply = {"error": f"SystemExit: {end.code}"} if end.code else {}
            except BaseException as error:
                reply = {"error": _explained(error, given)[-MOST_PRINTED:]}
            names.clear()  # which closes the files that were left open
        more = {"plots": _pictures(plots), "files": _written(folder, given)}
    return reply | {name: found for name, found in more.items() if found}


@contextlib.contextmanager
def _folder_of(files: dict[str, bytes]) -> Iterator[Path]:
    """The working folder. Modules that were imported from it end with it."""
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        contextlib.chdir(folder),
    ):
        for name, content in files.items():
            save(name, content, durable=False)
        try:
            yield Path(folder)
        finally:
            for name, module in list(sys.modules.items()):
                names = getattr(module, "__dict__", {})
                if str(names.get("__file__")).startswith(folder):
                    del sys.modules[name]


def _collect_plots(pipelib: Any, plots: list[Any]) -> None:
    """Have this run's `pl.plot` note each plot, so that all can be shown."""
    module: Any = importlib.import_module("pipelib.plotting")
    plain = module.plot

    @functools.wraps(plain)
    def plot(*given: Any, **named: Any) -> Any:
        plots.append(plain(*given, **named))
        return plots[-1]

    pipelib.plot = module.plot = plot


def _pictures(plots: list[Any]) -> list[str]:
    if len(plots) > MOST_PLOTS:
        report("warning", f"only {MOST_PLOTS} of the {len(plots)} plots are shown")
    pictures = [plot._repr_html_() for plot in plots[:MOST_PLOTS]]
    if any(len(picture) > MOST_HTML for picture in pictures):
        report("warning", "a plot has too many points to be shown; plot fewer")
    return [picture for picture in pictures if len(picture) <= MOST_HTML]


def _written(folder: Path, given: dict[str, bytes]) -> list[dict[str, str]]:
    """The files that are new or changed, for the reader to download."""
    found: list[dict[str, str]] = []
    room = MOST_BYTES
    for file in sorted(folder.rglob("*")):
        name = file.relative_to(folder).as_posix()
        if not file.is_file() or "__pycache__" in name:
            continue
        if (content := file.read_bytes()) == given.get(name):
            continue
        if len(content) > room or len(found) == MOST_FILES:
            most = f"{MOST_FILES} files and {MOST_BYTES // 10**6} MB"
            report("warning", f"{name} is not offered: the page keeps {most} of a run")
            continue
        room -= len(content)
        found.append({"name": name, "base64": base64.b64encode(content).decode()})
    return found


def _last_value(code: str, names: dict[str, Any]) -> Any:
    tree = ast.parse(code, SOURCE)
    last = tree.body[-1] if tree.body else None
    if not isinstance(last, ast.Expr) or code.rstrip().endswith(";"):
        return exec(compile(tree, SOURCE, "exec"), names)
    tree.body.pop()
    exec(compile(tree, SOURCE, "exec"), names)
    return eval(compile(ast.Expression(last.value), SOURCE, "eval"), names)


def _displayed(value: Any) -> Reply:
    if value is None:
        return {}
    if not isinstance(value, type) and hasattr(value, "_repr_html_"):
        html = value._repr_html_()
        if isinstance(html, str) and len(html) <= MOST_HTML:
            return {"html": html}
    text = repr(value)
    return {"text": text[:MOST_PRINTED] + "…" * (len(text) > MOST_PRINTED)}


def _explained(error: BaseException, given: dict[str, bytes]) -> str:
    """The reader's own lines of the traceback, and the message."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [f"Line {f.lineno}: {f.line}\n" for f in frames if f.filename == SOURCE]
    message = "".join(traceback.format_exception_only(error))
    if isinstance(error, ModuleNotFoundError):
        message = (
            f"ModuleNotFoundError: {error.name} is not here. The scratchpad has "
            "pipelib, numpy, fluids and the standard library."
        )
        if str(error.name).startswith(("matplotlib", "pylab", "plotly", "seaborn")):
            message += " To draw a graph, use pl.plot(x, y)."
    elif isinstance(error, FileNotFoundError):
        message += "Code can read only the files that you choose in the scratchpad"
        message += f": {', '.join(given)}." if given else "."
    return "".join([*dict.fromkeys(own), message])
