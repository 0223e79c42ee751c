"""Imported first by a process that builds or tests the book, to make it quicker."""

import atexit
import gc
import sys

# jsonschema would spend over a second on a grammar for IRIs, which nothing here checks.
sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
# Sphinx and the explorers make millions of objects, and few of them are garbage.
gc.set_threshold(100_000)
atexit.register(gc.freeze)  # nor need they be searched as the process ends
