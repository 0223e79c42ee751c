"""Answer checking on the static page, in a small book of three example problems."""

import base64
import json
import math
import re
import zlib

import fluids
import nbformat
import pytest
from playwright.sync_api import expect

from pipelib.book.authors import preview
from pipelib.book.browser import restyle, visit, watched_page
from pipelib.book.problems import bank, marking
from pipelib.book.problems.variants import site_variants
from pipelib.book.server import serving
from pipelib.book.site import building, notebooks
from pipelib.cli import main
from tests.book.problems.answers import CASES
from tests.book.problems.long_example import MISTAKES, by_hand, pump_line
from tests.site.pages import light

STORE = "pipelib-progress"
CELL = """\
import sys
sys.path.insert(0, {root!r})
from pipelib.book.problems.showing import show
from tests.book.problems.examples import main_loss, oil_factor
show(main_loss, "6.1")
show(oil_factor, "3.1")
from tests.book.problems.long_example import pump_line
show(pump_line, "15.1")"""


@pytest.fixture(scope="module")
def built(browser, tmp_path_factory, pytestconfig):
    folder = tmp_path_factory.mktemp("problems")
    code = CELL.format(root=str(pytestconfig.rootpath))
    cells = [
        nbformat.v4.new_markdown_cell("# Exercises"),
        nbformat.v4.new_code_cell(code, metadata={"tags": ["remove-input"]}),
    ]
    notebook = nbformat.v4.new_notebook(cells=cells, metadata=notebooks.METADATA)
    notebooks.write(notebook, folder / "example.ipynb")
    preview.stage([folder / "example.ipynb"], folder / "book")
    return building.build(folder / "book")


@pytest.fixture(scope="module")
def address(built):
    with serving(built) as root:
        yield f"{root}chapters/example.html"


class Card:
    """One problem on a page, as a reader uses it."""

    def __init__(self, page, id="06-main-loss"):
        self.all = page.locator(f"#problem-{id}")
        self.statement = self.all.locator("[data-part=statement]")
        self.entry = self.all.get_by_role("textbox")
        self.response = self.all.get_by_role("status")
        self.solved = self.all.get_by_text("solved")

    def answer(self, typed):
        self.entry.fill(str(typed))
        self.entry.press("Enter")
        return self.response.inner_text()

    def loss(self):
        """The main's loss in m, from the numbers on the screen and without pipelib."""
        expect(self.statement.locator("math")).to_have_count(1)
        text = self.statement.text_content()
        bore, rough, flow, _, length = map(float, re.findall(r"[0-9.]*[0-9]", text))
        small, large, per_flow = (
            (0.0254, 0.3048, 6.309e-5) if "gpm" in text else (1e-3, 1, 1e-3)
        )
        velocity = flow * per_flow / (math.pi * (bore * small) ** 2 / 4)
        f = fluids.Colebrook(velocity * bore * small / 1.004e-6, rough / bore)
        return f * length * large / (bore * small) * velocity**2 / (2 * 9.81)


def stored(page):
    found = json.loads(page.evaluate(f"localStorage.getItem('{STORE}')"))
    found.pop("history", None)  # the times of answers, which test_teaching.py checks
    return found


def test_each_kind_of_answer_gets_its_response_even_from_a_file(page, built):
    visit(page, (built / "chapters" / "example.html").as_uri())
    card = Card(page)
    loss = card.loss()
    assert "not a number" in card.answer("banana")
    assert "Fanning for Darcy" in card.answer(f"{loss / 4:.3g}")
    expect(card.response.locator("math")).to_have_count(1)
    assert "“<b>x</b>”" in card.answer("3 <b>x</b>")
    expect(card.solved).to_be_hidden()
    assert card.answer(f"{loss:.3g}").startswith("Right")
    assert card.answer(f"{loss / 0.3048:.3g} ft").startswith("Right")
    assert card.answer(f"{loss:.2e}".replace(".", ",")).startswith("Right")
    expect(card.solved).to_be_visible()
    card.entry.press("7")
    expect(card.response).to_be_empty()  # no stale verdict beside another answer


def test_the_script_responds_as_python_does_to_every_case(page, address):
    page.goto(address)
    rules = marking.rules(*{key.unit for _, key, _ in CASES})
    cases = [(typed, key._asdict()) for typed, key, _ in CASES]
    verdicts = page.evaluate(
        """text => {
            const [cases, rules] = JSON.parse(text);
            return cases.map(([typed, key]) => pipelibProblems.mark(typed, key, rules));
        }""",
        json.dumps([cases, rules]),
    )
    for (typed, key, kind), verdict in zip(CASES, verdicts, strict=True):
        assert verdict["kind"] == kind, typed
        assert verdict == marking.mark(typed, key)._asdict(), typed


def test_new_numbers_give_twenty_variants_in_each_system_with_maths(page, address):
    visit(page, address)
    card, seen = Card(page), set()
    again = card.all.get_by_role("button", name="New numbers")
    card.all.get_by_text("Solution").click()
    for units, label in [("si", "Head loss (m)"), ("us", "Head loss (ft)")]:
        card.all.get_by_role("combobox").select_option(units)
        again.press("Enter")
        expect(card.all.get_by_label(label)).to_be_editable()
        assert card.answer(f"{card.loss():.4g} m").startswith("Right")
        seen |= set(
            again.evaluate("""button => Array.from({length: 20}, () => {
                button.click();
                return button.closest(".problem").children[1].textContent;
            })""")
        )
    assert len(seen) == 40
    assert card.all.locator("details[open]").count() == 0
    card.all.get_by_text("Solution").click()
    solution = card.all.locator("[data-part=solution]")
    expect(solution.locator(".problem-maths math").last).to_be_visible()
    assert "\\" not in solution.inner_text()
    feet = float(re.search(r"= ([0-9.]+)\sft$", solution.inner_text())[1])
    assert feet == pytest.approx(card.loss() / 0.3048, rel=0.01)
    restyle(page, 390, "dark")
    assert page.evaluate("inspection.widthFaults()") == []
    edges = solution.locator("math").evaluate_all(
        "all => all.map(each => each.getBoundingClientRect().right)"
    )
    box = solution.bounding_box()
    assert max(edges) <= box["x"] + box["width"] + 1  # the working wraps


def test_progress_survives_a_reload_and_a_second_tab(page, address):
    visit(page, address)
    other = page.context.new_page()
    other.goto(address)
    card = Card(page)
    card.all.get_by_role("button", name="New numbers").click()
    typed = f"{card.loss():.4g}"
    card.answer(typed)
    Card(other, "03-oil-factor").answer("99")

    visit(page, address)
    assert f"{card.loss():.4g}" == card.entry.input_value() == typed
    expect(card.response).to_contain_text("Right")
    expect(card.solved).to_be_visible()
    expect(page.get_by_text("1 of 3 solved")).to_be_visible()
    assert stored(page) == {
        "version": 1,
        "problems": {
            "06-main-loss": {
                "units": "si",
                "variant": 1,
                "typed": typed,
                "solved": True,
            },
            "03-oil-factor": {"units": "si", "variant": 0, "typed": "99"},
        },
    }

    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="afresh").click()
    expect(page.get_by_text("0 of 3 solved")).to_be_visible()
    assert stored(page)["problems"] == {}


def test_three_mistakes_in_a_long_problem_are_each_located(page, address, axe):
    visit(page, address)
    card = page.locator("#problem-15-pump-line")
    first, power, motor = card.locator(".problem-part").all()
    stated = site_variants(pump_line, "si")[0].parts[-1].stated
    givens = {name: given.si for name, given in stated.items()}
    expect(card.locator("figure")).to_contain_text(f"{givens['length']:g} m of")

    def answer(part, value):
        part.locator("[id^=answer-]").fill(f"{value:.4g}")
        page.keyboard.press("Enter")
        return part.locator(".problem-response").inner_text()

    expect(first.get_by_text("Find my mistake")).to_be_hidden()
    answer(first, 1)
    for key in "Tab", "Tab", "Enter":  # past Check, to the finder
        page.keyboard.press(key)
    for slip, words in MISTAKES.items():
        work = by_hand(**givens, slip=slip)
        assert "Right" not in answer(first, work["head"])
        first.get_by_label("Bore D (mm)").focus()
        for value in work["values"]:
            page.keyboard.press("ControlOrMeta+a")
            page.keyboard.insert_text(f"{value:.4g}")
            page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        expect(first.locator(".problem-finding")).to_contain_text(words)

    per_metre = 9.8 * givens["flow"] / givens["efficiency"]  # kW
    assert "follows rightly" in answer(power, per_metre * work["head"])
    assert "Right" in answer(power, per_metre * by_hand(**givens)["head"])
    expect(card.locator(".problem-solved")).to_have_text("✓ (b) solved")
    enough = givens["motor"] / 1000 > per_metre * by_hand(**givens)["head"]
    motor.get_by_label("Too small" if enough else "Enough").check()
    motor.get_by_role("button").click()
    expect(motor.locator(".problem-response")).to_contain_text(
        "follows rightly" if enough else "The shaft needs more"
    )
    record = stored(page)["problems"]["15-pump-line"]
    assert record["parts"]["b"]["solved"] and "solved" not in record
    assert axe(page) == []


def test_a_change_of_units_loses_no_answer_and_no_other_problems_numbers(page, address):
    visit(page, address)
    other = page.context.new_page()
    other.goto(address)
    card, untried = Card(page), Card(page, "03-oil-factor")
    numbers, typed = untried.statement.inner_text(), f"{card.loss():.4g}"
    card.answer(typed)
    expect(other.get_by_text("1 of 3 solved")).to_be_visible()
    card.all.get_by_role("combobox").select_option("us")
    visit(page, address)
    assert untried.statement.inner_text() == numbers
    expect(card.entry).to_have_value("")
    card.all.get_by_role("combobox").select_option("si")
    expect(card.entry).to_have_value(typed)
    expect(card.response).to_contain_text("Right")
    page.get_by_role("button", name="Show all in US units").click()
    expect(page.locator("#problem-15-pump-line figure")).to_contain_text("ft of")


def reopen(page, address, text):
    page.goto(address.replace("chapters/example.html", "_static/problems.css"))
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [STORE, text])
    page.errors.clear()  # a style sheet has no icon
    visit(page, address)
    return Card(page)


def test_version_1_always_opens_and_what_is_unknown_is_kept(page, address):
    text = """{"version": 1, "units": "us", "later": [1], "problems": {
        "99-gone": {"x": 1},
        "06-main-loss": {"solved": true, "units": "si", "variant": 23, "x": 2},
        "03-oil-factor": {"variant": "x", "typed": 5}}}"""
    card = reopen(page, address, text)
    expect(card.solved).to_be_visible()
    expect(card.statement).to_contain_text("L/s")
    expect(Card(page, "03-oil-factor").statement).to_contain_text("ft/s")
    card.answer("1000")
    expected = json.loads(text)
    expected["problems"]["06-main-loss"] |= {"variant": 3, "typed": "1000"}
    assert stored(page) == expected


def test_progress_from_a_later_edition_is_left_untouched(page, address):
    card = reopen(page, address, '{"version": 2, "done": ["06-main-loss"]}')
    assert card.answer(f"{card.loss():.4g}").startswith("Right")
    expect(page.get_by_text("not being saved")).to_be_visible()
    assert stored(page) == {"version": 2, "done": ["06-main-loss"]}


def test_damaged_progress_is_set_aside(page, address):
    card = reopen(page, address, '{"version": 1, "prob')
    card.answer(f"{card.loss():.4g}")
    assert stored(page)["problems"]["06-main-loss"]["solved"]
    kept = page.evaluate(f"localStorage.getItem('{STORE}-unreadable')")
    assert kept == '{"version": 1, "prob'


@pytest.mark.parametrize(
    "block",
    [
        "Object.defineProperty(window, 'localStorage', {get: refuse})",
        "Storage.prototype.setItem = refuse",
    ],
    ids=["blocked", "full"],
)
def test_without_storage_checking_still_works(page, address, block):
    refuse = "function refuse() { throw new DOMException('refused', 'SecurityError') }"
    page.add_init_script(f"{refuse}; {block}")
    visit(page, address)
    card = Card(page)
    card.all.get_by_role("button", name="New numbers").click()
    assert card.answer(f"{card.loss():.4g}").startswith("Right")
    expect(card.solved).to_be_visible()
    expect(page.get_by_text("not being saved")).to_be_visible()
    # The theme's own scripts do not guard their use of storage.
    page.errors[:] = [e for e in page.errors if not re.search("refused|theme mode", e)]


def test_without_scripts_and_on_paper_the_problem_reads_with_no_dead_box(
    browser, page, address
):
    with watched_page(browser, java_script_enabled=False) as (plain, _):
        plain.goto(address)
        card = Card(plain)
        card.all.get_by_text("Solution").click()
        assert "Darcy-Weisbach" in card.all.inner_text()
        assert card.all.locator("input:visible, button:visible").count() == 0
    page.goto(address)
    page.emulate_media(media="print")
    expect(Card(page).statement).to_be_visible()
    assert page.locator(".problem :is(input, button):visible").count() == 0


def test_the_book_has_every_problem_with_twenty_variants_in_each_system(site):
    for chapter in bank.chapters():
        (path,) = (site / "chapters").glob(f"{chapter:02}-*.html")
        soup = light(path)
        packed = [json.loads(each.string) for each in soup.select(".problem script")]
        shown = [json.loads(zlib.decompress(base64.b64decode(p))) for p in packed]
        assert [data["id"] for data in shown] == [
            p.id for p in bank.of_chapter(chapter)
        ]
        for data in shown:
            for variants in data["variants"].values():
                given = [(v["parts"]["statement"], v.get("drawing")) for v in variants]
                assert len(set(map(str, given))) >= 20, data["id"]


def test_a_chapter_of_the_book_accepts_the_right_answers(page, site, site_url):
    (path,) = (site / "chapters").glob("06-*.html")
    visit(page, f"{site_url}chapters/{path.name}")
    for problem in bank.of_chapter(6):
        forms = page.locator(f"#problem-{problem.id} .problem-part .problem-form")
        parts = site_variants(problem, "si")[0].parts
        for form, part in zip(forms.all(), parts, strict=True):
            if part.problem.options:
                form.get_by_role("radio").nth(int(part.answer) - 1).check()
            else:
                form.get_by_role("textbox").fill(f"{part.answer:.5g}")
            form.get_by_role("button").first.click()
        right = page.locator(f"#problem-{problem.id} [role=status][data-kind=right]")
        expect(right).to_have_count(len(parts))


def test_on_paper_each_student_starts_a_leaf_and_each_page_is_named(page, tmp_path):
    options = ["--students", "2", "--chapters", "6", "15", "--hints", "--seed", "1"]
    main(["problems", *options, "--out", str(tmp_path / "out")])
    page.goto((tmp_path / "out" / "all-sheets.html").as_uri())
    counts = [len(a.locator("footer").all()) for a in page.locator("article").all()]
    assert all(count > 1 and count % 2 == 0 for count in counts)
    assert page.locator("footer", has_text="Student 2").count() == counts[1]
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter"))) == sum(
        counts
    )
