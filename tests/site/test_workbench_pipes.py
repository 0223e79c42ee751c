"""The calculator's memory and the pipeline tool, in Chromium.

One tab has Python. What is kept needs none, so those tests hold its download back.
"""

from urllib.parse import urlsplit
from xml.etree import ElementTree

import pytest

import pipelib as pl
from pipelib.book.browser import restyle, visit, watched_page
from tests.site.pages import FOLLOW

IN_VIEW = """element => {
    const { left, top, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(left + 2, top + height / 2));
}"""
LINE = (
    "pipeline=1&start_level=30&end_level=10"
    "&part=pipe&length=100&diameter=100&roughness=0.1&part=fitting&type=exit"
)
# As the first release's "Copy a link" wrote it.
RELEASED = (
    "problem=diameter&law=colebrook&units=us&flow=300&length=5000&head=60&power=0"
    "&material=other&roughness=0.004&fluid=water&temperature=68&gravity=32.174"
)


def answer(page, tool):
    idle = "id => !document.getElementById(id).ariaBusy"
    page.wait_for_function(idle, arg=f"wb-{tool}", polling=50)
    assert page.is_visible(f"#{tool}-answer"), page.inner_text(f"#wb-{tool}")
    return float(page.get_attribute(f"#{tool}-answer", "value"))


def part(page, number):
    return page.locator("#pipeline-parts > li").nth(number - 1)


def titles(page):
    return page.locator("#pipeline-parts strong").all_inner_texts()


def press(page, name):
    page.locator("#wb-pipeline").get_by_role("button", name=name, exact=True).press(
        "Enter"
    )


@pytest.fixture(scope="module")
def address(site, site_url, lacking):
    if not (site / "_static/workbench/runtime").exists():
        lacking("the site was built without the runtime: it needs npm and a network")
    return f"{site_url}workbench.html"


@pytest.fixture(scope="module")
def tab(browser, address):
    """The page on a phone, reached by a link of the first release."""
    with watched_page(browser, viewport={"width": 390, "height": 700}) as (
        page,
        errors,
    ):
        page.errors = errors
        visit(page, f"{address}#{RELEASED}")
        page.evaluate("document.querySelector('#pipe-result details').open = false")
        page.wait_for_selector("#pipe-answer:visible")
        page.first = answer(page, "pipe")
        page.seen = page.locator("#pipe-answer").evaluate(IN_VIEW)
        yield page


@pytest.fixture
def bench(tab):
    yield tab
    logged, tab.errors[:] = list(tab.errors), []
    assert logged == []


def test_a_released_link_shows_its_answer_in_view(bench):
    native = pl.required_diameter(
        flow=300 * 231 * 0.0254**3 / 60,
        length=5000 * 0.3048,
        available_head=60 * 0.3048,
        roughness=0.004 * 0.0254,
        gravity=32.174 * 0.3048,
    )
    assert bench.first == pytest.approx(native, rel=1e-10)
    assert bench.seen


def test_the_bore_just_found_is_carried_and_can_be_put_back(bench):
    bench.evaluate(FOLLOW, "problem=diameter&head=35")
    bench.select_option("#pipe-problem", "loss")
    assert answer(bench, "pipe") == pytest.approx(35, rel=1e-4)
    assert bench.input_value("#pipe-diameter") in bench.evaluate("location.hash")
    bench.get_by_role("button", name="Put back 150").click()
    native = pl.head_loss(flow=0.02, diameter=0.15, length=2000, roughness=1e-4)
    assert answer(bench, "pipe") == pytest.approx(native, rel=1e-12)


def test_fractions_and_thousands_keep_their_meaning_in_other_units(bench):
    bench.evaluate(FOLLOW, "problem=loss&units=us&diameter=6 1/2&length=1,500")
    before = answer(bench, "pipe")
    bench.select_option("#pipe-units", "si")
    assert answer(bench, "pipe") == pytest.approx(before, rel=1e-4)
    assert bench.input_value("#pipe-diameter") == "165.1"


def rising_main(order):
    line = pl.Pipeline(upstream_level=100, downstream_level=145)
    for name in order.split():
        if name == "pump":
            line.add_pump(pl.Pump(flow=0.02, head=55))
        elif name == "elbow":
            line.add_fitting("elbow", count=4)
        else:
            line.add_pipe(length=600, diameter=int(name) / 1000, roughness=1e-4)
    return line.solve()


def test_a_line_is_built_reordered_undone_and_shared_by_keyboard(bench):
    bench.select_option("#pipeline-example", label="An empty line")
    press(bench, "Open")
    bench.fill("#pipeline-start_level", "100")
    bench.fill("#pipeline-end_level", "145")
    bench.wait_for_selector("#pipeline-hint:has-text('Add a pipe')")
    assert bench.locator("#wb-pipeline .wb-error").count() == 0
    for kind, keys in [
        ("Pump", "\t20\t55"),
        ("Pipe", "600\t150\t\t\t0.1"),
        ("Fitting", "\t4"),
        ("Pipe", "600\t100"),
    ]:
        press(bench, kind)  # which puts the focus in the new part
        for at, typed in enumerate(keys.split("\t")):
            if at:
                bench.keyboard.press("Tab")
            bench.keyboard.type(typed)
    first = rising_main("pump 150 elbow 100")
    assert answer(bench, "pipeline") == pytest.approx(first.flow, rel=1e-10)
    losses = bench.locator("#pipeline-budget tbody td:nth-child(2)").all_inner_texts()
    due = [*(each.head_loss for each in first.budget), first.head_loss]
    assert losses == ["", *(f"{each:.2f}" for each in due)]

    press(bench, "Move down: part 3, fitting")
    moved = rising_main("pump 150 100 elbow").flow
    assert answer(bench, "pipeline") == pytest.approx(moved, rel=1e-10)
    press(bench, "Remove: part 3, pipe")
    assert titles(bench) == ["1. Pump", "2. Pipe", "3. Fitting"]
    for _ in range(3):
        bench.keyboard.press("Control+z")
    assert part(bench, 4).get_by_label("Inside diameter").input_value() == "150"
    press(bench, "Redo")
    assert answer(bench, "pipeline") == pytest.approx(first.flow, rel=1e-10)

    bench.select_option("#pipeline-units", "us")
    in_us = answer(bench, "pipeline")
    assert in_us == pytest.approx(first.flow, rel=1e-4)
    assert part(bench, 2).get_by_label("Length (ft)").input_value() == "1968.5"
    sent = urlsplit(bench.evaluate("location.href")).fragment
    bench.evaluate(FOLLOW, LINE)
    assert answer(bench, "pipeline") != in_us
    bench.evaluate(FOLLOW, sent)
    assert answer(bench, "pipeline") == in_us
    assert bench.locator("#pipeline-answer").evaluate(IN_VIEW)
    assert bench.evaluate("inspection.widthFaults()") == []


def test_the_drawing_is_saved_and_the_code_is_offered(bench):
    bench.evaluate(FOLLOW, LINE)
    flow = answer(bench, "pipeline")
    with bench.expect_download() as event:
        bench.click("#pipeline-drawing .save-figure")
    words = list(ElementTree.parse(event.value.path()).getroot().itertext())
    assert {"30 m", "10 m", "Energy grade line"} <= set(words)
    link = "link => new URLSearchParams(link.hash.slice(1)).get('code')"
    names = {}
    exec(bench.locator("#pipeline-code").evaluate(link), names)
    assert names["solution"].flow == pytest.approx(flow, rel=1e-10)


def test_a_links_text_stays_text_and_an_unknown_part_spoils_nothing(bench):
    bench.evaluate(FOLLOW, LINE.replace("length=100", "length=<img src=x>"))
    bench.wait_for_selector("#pipeline-verdict .wb-error:has-text('<img src=x>')")
    assert part(bench, 1).get_by_label("Length").get_attribute("aria-invalid") == "true"
    for unknown in ["pipeline=2", "part=<img src=x>", "type=weir"]:
        bench.evaluate(FOLLOW, f"{LINE}&{unknown}")
        assert bench.inner_text("#pipeline-verdict").endswith(f"not know: {unknown}")
        assert titles(bench) == ["1. Pipe", "2. Fitting"]
    assert bench.locator("#wb-pipeline img").count() == 0


def test_with_a_line_solved_it_passes_axe(bench, axe):
    bench.select_option("#pipeline-example", index=0)
    press(bench, "Open")
    answer(bench, "pipeline")
    assert axe(bench) == []
    restyle(bench, 390, "light")


BOXES = {  # a box of each tool, and a stranger's link that sets it to 100
    "pipe": ("#pipe-length", "problem=loss&length=100"),
    "pipeline": ("#pipeline-parts [name=length]", LINE),
}


def opened(context, address, page=None):
    page = page or context.new_page()
    page.goto("about:blank")
    page.goto(address)
    page.wait_for_selector("#pipeline-parts li")
    return page


def brought_back(page, tool, at):
    """What the box holds in a piece of earlier work. The newest is first."""
    page.select_option(f"#{tool}-earlier", index=at)
    page.click(f"#wb-{tool} .wb-earlier button")
    return page.input_value(BOXES[tool][0])


@pytest.fixture
def context(page):
    page.context.route("**/manifest.json", lambda route: None)
    return page.context


def test_no_link_reload_or_tab_loses_either_tools_inputs(context, page, address):
    def values(page):
        return [page.input_value(box) for box, _ in BOXES.values()]

    def type_in(page, text):
        for box, _ in BOXES.values():
            page.fill(box, text)

    opened(context, address, page)
    type_in(page, "111")
    for entry in page.locator(".bd-toc-nav a").all():
        entry.click()
        assert page.locator(".wb-error").count() == 0
    second = opened(context, address)
    assert values(second) == ["111", "111"]
    type_in(second, "222")
    second.close()
    assert values(opened(context, f"{address}#example=kim-song", page)) == ["111"] * 2

    for _, link in BOXES.values():
        page.evaluate(FOLLOW, link)
    assert values(page) == ["100", "100"]
    type_in(page, "333")
    page.reload()
    page.wait_for_selector("#pipeline-parts li")
    assert values(page) == ["333", "333"]
    for tool in BOXES:
        assert [brought_back(page, tool, at) for at in (1, 1, 0)] == [
            "111",
            "222",
            "333",
        ]


def test_full_or_damaged_storage_is_told_of_and_loses_nothing(context, page, address):
    context.add_init_script("""if (location.host) {
        for (const tool of ["pipe", "pipeline"]) {
            localStorage.setItem(`pipelib-workbench-${tool}:a`, "{");
            localStorage.setItem(`pipelib-workbench-${tool}:b`, '{"version":2}');
            sessionStorage.setItem(`pipelib-workbench-${tool}`, "null");
        }
        const set = Storage.prototype.setItem;
        Storage.prototype.setItem = function (key, value) {
            if (key.startsWith("pipelib-workbench")) throw new DOMException("full");
            set.call(this, key, value);
        };
    }""")
    opened(context, address, page)
    for tool, (box, link) in BOXES.items():
        page.fill(box, "111")
        assert page.is_visible(f"#wb-{tool} .wb-unkept")
        page.evaluate(FOLLOW, link)
        assert brought_back(page, tool, 0) == "111"
