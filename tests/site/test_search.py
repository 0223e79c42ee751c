"""Search puts first the section that teaches a term, and leads to it."""

import re

import pytest

from pipelib.book.browser import visit, watched_page
from pipelib.book.site import search

# Model-labelled: each query's chapter, and the sections that teach it.
TAUGHT = {
    "NPSH": "15 suction-and-cavitation",
    "water hammer": "19 water-hammer stopping-the-water",
    "Reynolds number": "01 from-five-causes-to-two-numbers",
    "Moody chart": "06 the-moody-chart",
    "Colebrook": "06 one-equation-for-the-whole-transition",
    "hydraulic diameter": "12 the-hydraulic-diameter",
    "Hardy Cross": "17 hardy-cross the-correction",
    "minor losses": "02 whole-systems-entrances-exits-and-fittings",
    "what is cavitation?": "15 suction-and-cavitation",
    "affinity law": "15 changing-the-speed",
    "Hazen Williams": "07 hazen-williams",
    "syphons": "02 siphons-and-where-the-model-fails",
    "grade line": "02 the-energy-and-hydraulic-grade-lines",
    "HGL": "02 the-energy-and-hydraulic-grade-lines",
    "viscous sub-layer": "04 the-viscous-sublayer",
    "Joukowski": "19 stopping-the-water",
    "wave speed": "19 the-wave-speed",
    "equivalent length": "14 equivalent-length",
    "system curve": "15 what-the-system-needs",
    "laminar flow": "03 laminar-flow-and-its-breakdown the-parabola",
    "friction factor": "02 darcy-weisbach",
    "vapor pressure": "02 siphons-and-where-the-model-fails",
    "Moody diagram": "06 the-moody-chart",
    "waterhammer": "19 water-hammer stopping-the-water",
    "prv": "18 tanks-pumps-and-valves",
    "equation 6.4": "06 formulas-that-need-no-iteration",
    "problem 6.2": "06 problem-06-main-loss",
}
FIRST = "query => bookSearch.find(query).results[0]?.section.address"


@pytest.fixture(scope="module")
def searcher(browser, site):
    """The search page, opened from a file."""
    with watched_page(browser) as (page, errors):
        page.goto(f"{(site / 'search.html').as_uri()}?q=NPSH")
        yield page
    assert errors == []


@pytest.mark.parametrize("query", TAUGHT)
def test_a_term_finds_the_section_that_teaches_it(searcher, query):
    chapter, *anchors = TAUGHT[query].split()
    file, anchor = searcher.evaluate(FIRST, query).split("#")
    assert file.startswith(f"chapters/{chapter}-") and anchor in anchors


@pytest.mark.parametrize(
    ("query", "address"),
    [
        ("head_loss", "reference.html#head-loss"),
        ("pl.water", "reference.html#water"),
        ("Network.solve()", "reference.html#network-solve"),
        ("HazenWilliams", "reference.html#hazenwilliams"),
        ("pipelib solve", "reference.html#pipelib-solve"),
        ("colebrook_plain", "source.html#colebrook-white"),
    ],
)
def test_a_name_in_python_finds_its_entry(searcher, query, address):
    assert searcher.evaluate(FIRST, query) == f"chapters/appendix-{address}"


@pytest.mark.parametrize("query", ["the", "zzzqq", "(*[\\", "xqxq " * 99])
def test_a_query_with_nothing_in_it_finds_nothing(searcher, query):
    assert searcher.evaluate(FIRST, query) is None


def test_excerpts_hold_no_tex_no_plotting_code_and_no_solution(searcher):
    sections = searcher.evaluate("bookSections")
    text = " ".join(" ".join(s["prose"] + s["rows"]) for s in sections)
    assert (
        re.findall(r".{20}(?:\\[a-zA-Z(\[]|ax\.set|yield |Show the code)", text) == []
    )
    [question] = [s for s in sections if s["title"].startswith("Question 6.B")]
    assert "check first?" in question["prose"][-1]
    excerpt = searcher.locator(".search-excerpt").first.inner_text()
    assert "net positive suction head" in excerpt


def test_a_query_stays_text_and_its_result_opens_at_the_section(page, site_url):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{site_url}search.html?q=<b>NPSH</b>")
    assert "<b>NPSH</b>" in page.get_by_role("status").inner_text()
    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    visit(page, page.locator("#search-results a").first.evaluate("link => link.href"))
    heading = page.locator("#suction-and-cavitation > h2")
    assert 40 < heading.bounding_box()["y"] < 160  # just under the header
    assert [url for url in fetched if "search" in url] == []


def test_kept_sections_follow_their_page_and_outlast_a_spoilt_file(tmp_path):
    def prose(words, names=None):
        html = (
            '<article class="bd-article"><section id="a"><h1>A</h1>'
            f'<p>{words}</p><span class="equation-number">(1.1)</span>'
            "</section></article>"
        )
        [section] = search.kept_sections(tmp_path, "chapters/01-a", html, names or {})
        return section["prose"], section["equations"]["1.1"]

    assert prose("one") == prose("one") == (["one"], "")
    assert prose("two") == (["two"], "")
    assert prose("two", {"1.1": "Newton"}) == (["two"], "Newton")
    (tmp_path / "chapters" / "01-a.json").write_text("{")
    assert prose("two") == (["two"], "")
