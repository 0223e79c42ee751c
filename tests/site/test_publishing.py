"""A small book, as the publishing workflow builds it: its PDF and its buttons."""

import re
import warnings
from types import SimpleNamespace

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from pypdf import PdfReader
from sphinx.errors import ConfigError

from pipelib.book.authors.preview import stage
from pipelib.book.browser import NoChromium, chromium, visit
from pipelib.book.site import building, notebooks, publishing

WORDS = [f"word{number}" for number in range(40)]
WIDE = " + ".join(f"a_{{{number}}}" for number in range(24))
FIRST = f"""# Opening

See [the later section](second.ipynb#shared-heading).

$${WIDE} + \\text{{end}}$$

<div class="question">

**Question 1.A. Why?**

<details>
<summary>Solution</summary>

Because of friction.

</details>
</div>

## Shared heading

<details>
<summary>An aside</summary>

Folded on the site.

</details>
"""
EXPLORER = """
from pipelib import book  # plotting_code

fig, ax = book.figure()
ax.set(xlim=(0, 30), ylim=(0, 1))
slider = book.Slider("Place", range(25), start=7)
state = lambda x: [book.Label(x, 0.5, "here"), book.Readout("Square", x * x, "m", "g")]
book.explore(fig, state, controls={"x": slider}, caption="A place", alt="It moves")
"""
SECOND = "# Closing\n\n" + "Filler.\n\n" * 60 + "## Shared heading\n\nThe last words."
REPOSITORY = "https://github.com/OWNER/NAME"


def pairs():
    """Things to keep on one page, each from an `open` to a `shut`, at many heights."""
    for n in range(6):
        filler = "Filler.\n\n" * (3 + 2 * n)
        yield new_markdown_cell(
            f"{filler}| open{n}a |\n|-|\n" + "| row |\n" * 7 + f"| shut{n}a |"
        )
        yield new_code_cell(
            f"# open{n}b\n" + "print('.')\n" * 8 + f"print('shut' + '{n}b')"
        )
        drawn = f"book.Drawing(200).show(caption='shut{n}c', alt='Blank')"
        yield new_markdown_cell(
            f"**Example 1.{n}. T** open{n}c", metadata={"tags": ["example"]}
        )
        yield new_code_cell(drawn, metadata={"tags": ["example", "hide-input"]})


@pytest.fixture(scope="module")
def published(tmp_path_factory, lacking):
    try:
        with chromium():
            pass
    except NoChromium as error:
        lacking(str(error))
    folder = tmp_path_factory.mktemp("published")
    first = [
        new_markdown_cell(FIRST),
        new_code_cell(f"words = {WORDS}"),
        new_code_cell(EXPLORER, metadata={"tags": ["hide-input"]}),
        *pairs(),
    ]
    files = {"first": first, "second": [new_markdown_cell(SECOND)]}
    for name, cells in files.items():
        notebook = new_notebook(cells=cells, metadata=notebooks.METADATA)
        notebooks.write(notebook, folder / f"{name}.ipynb")
    stage([folder / f"{name}.ipynb" for name in files], folder / "book")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PIPELIB_REPOSITORY", f"{REPOSITORY}.git")
        with warnings.catch_warnings():
            warnings.filterwarnings("error", "in the PDF")
            return building.build(folder / "book", pdf=True)


@pytest.fixture(scope="module")
def pdf(published):
    return PdfReader(published / building.PDF)


@pytest.fixture(scope="module")
def sheets(pdf):
    return [" ".join(page.extract_text().split()) for page in pdf.pages]


def test_the_contents_give_the_page_on_which_each_heading_is_printed(sheets):
    titles = "Opening|Closing|Shared heading|Hints and solutions"
    entries = re.findall(rf"({titles}) ?(\d+)", sheets[1])
    assert len(entries) == 5
    for title, number in entries:
        assert title in sheets[int(number) - 1]
        assert re.search(rf"\b{number}\b", sheets[int(number) - 1])
    assert "The last words" in sheets[int(entries[-1][1]) - 1]


def test_a_link_between_chapters_leads_to_the_right_one_of_two_like_headings(
    pdf, sheets
):
    [link] = [note.get_object() for note in pdf.pages[2]["/Annots"]]
    place = pdf.named_destinations[link["/Dest"]]
    assert "The last words" in sheets[pdf.get_destination_page_number(place)]


def test_nothing_is_cut_off_or_left_folded_and_solutions_come_last(sheets):
    text = " ".join(sheets[2:])
    assert re.findall(r"word\d+", text) == WORDS
    assert re.search(r"\bend\b", text) and "\\text" not in text
    assert re.search(r"Place ?7 Square 49 m", text) and "plotting_code" not in text
    order = ["Why?", "Folded on the site", "Hints and solutions", "Because of friction"]
    assert sorted(order, key=text.index) == order


def test_short_tables_code_and_examples_are_not_parted_from_their_ends(sheets):
    opened, shut = (
        [set(re.findall(rf"{word}(\d[abc])", sheet)) for sheet in sheets]
        for word in ("open", "shut")
    )
    assert opened == shut and sum(map(len, opened)) == 18


def test_with_an_address_a_page_links_to_binder_the_repository_and_the_pdf(published):
    html = (published / "chapters" / "first.html").read_text("utf-8")
    binder = "https://mybinder.org/v2/gh/OWNER/NAME/main"
    assert f'href="{binder}?urlpath=lab/tree/chapters/first.ipynb"' in html
    assert f'href="{REPOSITORY}"' in html
    assert f'href="../{building.PDF}"' in html


def test_axe_finds_nothing_serious_in_those_buttons(published, page, axe):
    visit(page, (published / "chapters" / "first.html").as_uri())
    for menu in page.locator(".article-header-buttons .dropdown-menu").all():
        menu.evaluate("menu => menu.classList.add('show')")
    assert axe(page) == []


@pytest.mark.parametrize(
    "address", ["OWNER/NAME", "git@github.com:OWNER/NAME", "https://me:key@host/a/b"]
)
def test_an_address_that_cannot_be_linked_to_is_refused(address):
    options = {"repository_url": address}
    config = SimpleNamespace(html_theme_options=options, pipelib_edition=None)
    with pytest.raises(ConfigError, match="of the form https://HOST/OWNER/NAME"):
        publishing._add_repository_buttons(None, config)
