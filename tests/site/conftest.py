"""The built book, and a browser to read it with."""

import base64
import contextlib
import hashlib
import os
import shutil
import subprocess
import tarfile
from pathlib import Path

import pytest
from sphinx_external_toc.parsing import parse_toc_yaml

from pipelib.book.browser import NoChromium, chromium, restyle, watched_page
from pipelib.book.server import serving
from pipelib.book.site import building

ROOT = Path(__file__).resolve().parents[2]
AXE = "4.14.1"
AXE_SHA512 = (
    "FHfa+lmNjQZfJz1q8wKqIDwC6DExcHt/pkjNQb09a3NPjCKg2rhu5qb2S4r76ASyFNNtuFooJpZe37Og"
    "udVGtQ=="
)
AXE_RUNS = Path(__file__).with_name("violations.js")


def pytest_generate_tests(metafunc):
    """A test that asks for `name` runs once for each page in the contents."""
    if "name" in metafunc.fixturenames:
        built = Path(os.environ.get("PIPELIB_SITE", ROOT / "_build" / "html"))
        names = list(parse_toc_yaml(built.resolve().parents[1] / "_toc.yml"))
        metafunc.parametrize("name", names, scope="module")


@pytest.fixture(scope="session")
def lacking():
    """Skip for want of a tool, except in CI, which must have them all."""
    return pytest.fail if os.environ.get("CI") else pytest.skip


@pytest.fixture(scope="module")
def browser(lacking):
    """Chromium. It lasts for one module because Playwright occupies the thread."""
    with contextlib.ExitStack() as stack:
        try:
            running = stack.enter_context(chromium())
        except NoChromium as error:
            lacking(str(error))
        yield running


@pytest.fixture
def page(browser):
    """A tab that is refused outside requests, and that must log no error."""
    with watched_page(browser) as (page, errors):
        page.errors = errors
        yield page
    assert errors == []


@pytest.fixture(scope="session")
def site():
    """The folder of the built book: PIPELIB_SITE, or else a build made now."""
    if folder := os.environ.get("PIPELIB_SITE"):
        return Path(folder).resolve()
    return building.build()


@pytest.fixture(scope="session")
def site_url(site):
    """The book's address, under a sub-path as on GitHub Pages."""
    with serving(site.parent) as address:
        yield f"{address}{site.name}/"


@pytest.fixture(scope="session")
def axe_source(pytestconfig, lacking):
    folder = pytestconfig.cache.mkdir("axe")
    archive = folder / f"axe-core-{AXE}.tgz"
    if not archive.exists() and (npm := shutil.which("npm")):
        options = ["--silent", "--fetch-retries=0", "--fetch-timeout=30000"]
        subprocess.run([npm, "pack", f"axe-core@{AXE}", *options], cwd=folder)
    if not archive.exists():
        lacking("axe-core could not be fetched: it needs npm and a network")
    digest = hashlib.sha512(archive.read_bytes()).digest()
    assert base64.b64encode(digest).decode() == AXE_SHA512
    with tarfile.open(archive) as files:
        return files.extractfile("package/axe.min.js").read().decode()


@pytest.fixture(scope="session")
def axe(axe_source):
    """Gives a loaded page's serious and critical violations. It spoils the page."""

    def violations(page):
        page.evaluate(axe_source)
        page.add_script_tag(path=AXE_RUNS)
        page.evaluate("violations.lighten()")
        restyle(page, 1280, "light")
        found = page.evaluate("violations.onADesktop()")
        restyle(page, 390, "dark")
        return found + page.evaluate("violations.onAPhone()")

    return violations
