"""How nbval treats the chapters, and how the tests are shared among the cores."""

import os
import re

import pytest

from pipelib.book.site import haste

os.environ["PYTHONSTARTUP"] = haste.__file__  # for nbval's kernels

# Its chapter runs only inside a course's folder, as tests/test_term.py has it.
collect_ignore = ["pipelib/book/course/example/chapter.ipynb"]


def pytest_collection_modifyitems(items):
    """Skip the cells that need measurements, but only when there are none."""
    cells = [
        item
        for item in items
        if hasattr(item, "cell") and "needs-data" in item.cell.metadata.get("tags", [])
    ]
    if not cells:
        return
    from pipelib.book import measurements

    if not measurements.available():
        for cell in cells:
            cell.add_marker(pytest.mark.skip("the measurements could not be had"))


def share_of(test):
    """The tests that go to one worker together: a file's, or those of one page."""
    file = test.partition("::")[0]
    if file.endswith(("test_pages.py", "test_without_data.py")):
        return file + "".join(re.findall(r"\[.*", test))
    return file


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    from xdist.scheduler import LoadScopeScheduling

    scheduler = LoadScopeScheduling(config, log)
    scheduler._split_scope = share_of
    return scheduler
