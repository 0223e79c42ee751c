"""Reading a network from whichever kind of file holds it."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager

from pipelib._files.charsets import guess_encoding
from pipelib._files.sources import Source, decode, read_bytes
from pipelib.network.data import NetworkData

INP_HEADER = r'(?im)^[^\S\n]*"?\[\s*(JUNCTIONS|RESERVOIRS|TANKS|PIPES|OPTIONS)\s*\]'


def read_data(
    path: Source, nodes: Source | None, encoding: str | None, **choices: str | None
) -> NetworkData:
    """What `read_network` reads. Its `choices` are the options for tables."""
    name, data = read_bytes(path)
    if name.lower().endswith(".net"):
        raise ValueError(
            f"{name} is EPANET's binary format; in EPANET choose File > Export > "
            "Network, to save an .inp file"
        )
    text = None
    if not data.startswith(b"PK\x03\x04"):  # a workbook
        text = decode(data, name, encoding)
        if name.lower().endswith(".inp") or re.search(INP_HEADER, text):
            from pipelib.network.io.epanet.reader import read_inp

            if nodes is not None:
                raise ValueError(f"{name} lists its own nodes; give no table of them")
            if choices["decimal"] == "," or choices["sheet"] or choices["nodes_sheet"]:
                raise ValueError(
                    f"{name} is an .inp file, which has no sheets and no decimal commas"
                )
            guessed = "utf-8" if encoding or data.isascii() else guess_encoding(data)
            with _no_collection():
                return read_inp(name, text, guessed)

    from pipelib._files.sheets import Book, split_text
    from pipelib._files.workbook import read_workbook
    from pipelib.network.io.from_tables import read_tables

    sheets = read_workbook(name, data) if text is None else split_text(name, text)
    return read_tables(Book(name, sheets), nodes, encoding, **choices)


@contextmanager
def _no_collection() -> Iterator[None]:
    """Python would search the growing list of lines for garbage again and again."""
    if not gc.isenabled():  # whichever thread turned it off will turn it on
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
