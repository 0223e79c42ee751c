"""The workbench's tools, as they run inside the browser, on numpy alone.

Each takes a request of plain values and gives a reply that can be JSON. None knows of
JavaScript, so all can be tested without a browser.
"""

import contextlib
import io
import json
import warnings
from collections.abc import Iterator
from importlib import import_module
from typing import Any

from pipelib._base.messages import report

Reply = dict[str, Any]


def answer(tool: str, request: dict[str, Any]) -> str:
    """The reply, as JSON, of a tool named as "module.function"."""
    # Not at the top: `wheels` is imported through this file before there is a numpy.
    from pipelib._base.display import display_units

    module, function = tool.split(".")
    run = getattr(import_module(f"{__name__}.{module}"), function)
    with display_units("SI"):  # so that a reader's code sets them for one run only
        return json.dumps(run(**request), allow_nan=False)


@contextlib.contextmanager
def with_messages(reply: Reply) -> Iterator[None]:
    """Add to `reply` the warnings and the error, as the `pipelib` command has them.

    Bad input ends the block, and leaves the rest of `reply` as it then stands.
    """
    lines = io.StringIO()
    with contextlib.redirect_stderr(lines), warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = lambda message, *_, **__: report("warning", message)
        try:
            yield
        except (ValueError, OSError) as error:
            report("error", error)
    said = dict.fromkeys(lines.getvalue().splitlines())  # a solver's progress too
    reply["messages"] = [line for line in said if line.startswith(("warning", "error"))]
