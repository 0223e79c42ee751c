"""The workbench in Chromium. Python is slow to start, so most tests share one tab."""

import csv
import io
import json
import shutil
import warnings
from pathlib import Path
from urllib.parse import parse_qs, urlencode, urlsplit

import openpyxl
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import pipelib as pl
from pipelib.book.authors.preview import stage
from pipelib.book.browser import PATIENCE, restyle, visit, watched_page
from pipelib.book.site import building, notebooks
from pipelib.book.workbench import assets, links
from pipelib.book.workbench.inside import fields, network
from pipelib.cli import main
from tests.oracles import epanet_example
from tests.site.pages import FOLLOW, light

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "network" / "cases"
NET3 = epanet_example("Net3")
KIM_SONG = assets.examples()["kim-song"].files
FUNCTIONS = {
    "loss": pl.head_loss,
    "power": pl.required_power,
    "flow": pl.delivered_flow,
    "diameter": pl.required_diameter,
}
SHOW_WORKING = "open => document.querySelector('#pipe-result details').open = open"
RUN_AND_READ = """async () => {
    document.getElementById("scratchpad-run").click();
    while (document.getElementById("wb-scratchpad").ariaBusy)
        await new Promise(resume => setTimeout(resume, 20));
    const copy = document.getElementById("scratchpad-output").cloneNode(true);
    for (const each of copy.querySelectorAll("[data-tex]"))
        each.textContent = each.dataset.tex;
    return copy.textContent;
}"""


def settle(page, tool):
    page.wait_for_function(
        "id => !document.getElementById(id).ariaBusy", arg=f"wb-{tool}", polling=50
    )


def calculate(page, **values):
    page.evaluate(FOLLOW, urlencode(values))
    return answer(page)


def answer(page):
    settle(page, "pipe")
    assert page.is_visible("#pipe-answer"), page.inner_text("#pipe-messages")
    return float(page.get_attribute("#pipe-answer", "value"))


def choose(page, *files, input="#network-file"):
    page.set_input_files(input, [])
    page.set_input_files(input, files)
    settle(page, "network")


def downloaded(page, what):
    with page.expect_download() as event:
        page.click(f"#network-{what} a")
    text = event.value.path().read_text("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))


def assert_heads_are_native(page, *files):
    pipes, nodes = (*files, None)[:2]
    with warnings.catch_warnings(action="ignore"):
        native = dict(pl.read_network(pipes, nodes=nodes).solve().head)
    heads = {row["Node"]: float(row["Head (m)"]) for row in downloaded(page, "nodes")}
    assert heads == pytest.approx(native, rel=0, abs=1e-9)
    page.locator("#network-nodes .wb-table").scroll_into_view_if_needed()
    page.wait_for_function("document.querySelector('#network-nodes tbody').innerText")
    rows = page.locator("#network-nodes tbody tr").all_inner_texts()
    shown = dict(row.split("\t")[:2] for row in rows)
    assert shown == {id: f"{head:.2f}" for id, head in heads.items()}


def run(page, code=None):
    if code is not None:
        page.fill("#scratchpad-code", code)
    page.press("#scratchpad-code", "Control+Enter")
    settle(page, "scratchpad")
    return page.locator("#scratchpad-output")


@pytest.fixture(scope="module")
def tab(browser, site, site_url, lacking):
    """The page, given a file and then one too large while Python is held back."""
    if not (site / "_static/workbench/runtime").exists():
        lacking("the site was built without the runtime: it needs npm and a network")
    with watched_page(browser) as (page, errors):
        page.errors, page.requests, held = errors, [], []
        page.context.on("request", lambda request: page.requests.append(request))
        page.context.route("**/manifest.json", lambda route: held.append(route))
        visit(page, f"{site_url}workbench.html")
        page.wait_for_selector("#wb-network .wb-loading progress")
        page.evaluate(SHOW_WORKING, False)  # typesetting it every time would be slow

        large = b" " * (network.MOST_BYTES + 1)
        choose(page, {"name": "a city.inp", "mimeType": "text/plain", "buffer": large})
        page.refusal = page.inner_text("#network-messages")
        page.set_input_files("#network-file", NET3)
        page.waiting = page.inner_text("#network-busy")
        while not held:
            page.wait_for_timeout(50)
        held[0].continue_()
        page.context.unroute("**/manifest.json")
        settle(page, "network")
        page.first_summary = page.inner_text("#network-summary")
        page.first_requests = [request.url for request in page.requests]
        yield page


@pytest.fixture
def bench(tab):
    yield tab
    logged, tab.errors[:] = list(tab.errors), []
    assert logged == []


def test_a_file_chosen_while_python_loads_waits_its_turn(bench):
    assert "as soon as Python is ready" in bench.waiting
    assert bench.first_summary.startswith("Net3.inp: 97 nodes and 119 links")


def test_a_large_file_is_refused_without_waiting_for_python(bench):
    assert "too large for this page" in bench.refusal
    assert bench.refusal.endswith("pipelib solve 'a city.inp'")


def test_fluids_and_openpyxl_are_not_fetched_until_needed(bench):
    wheels = [url for url in bench.first_requests if url.endswith(".whl")]
    assert len(wheels) == 1 and "numpy" in wheels[0]


def test_the_textbooks_pipe_problems_get_native_answers(bench, shared):
    listed = json.loads((shared / "data/worked-problems.json").read_text("utf-8"))
    kinds = {"head_loss": "loss", "pump_duty": "power"}
    boxes = {  # in the problem: the calculator's box, its unit, and the argument
        "flow_m3_s": ("flow", "m3/s", "flow"),
        "diameter_m": ("diameter", "m", "diameter"),
        "length_m": ("length", "m", "length"),
        "roughness_m": ("roughness", "m", "roughness"),
        "head_loss_m": ("head", "m", "available_head"),
        "sum_K": ("K", "", "minor_loss"),
    }
    solved = 0
    for problem in listed["problems"]:
        kind, data = kinds.get(problem["kind"], problem["kind"]), problem["inputs"]
        if kind not in FUNCTIONS or "width_m" in data:
            continue
        if "static_head_m" in data:
            data["head_loss_m"] = -data["static_head_m"]
        typed, given = {"problem": kind}, {}
        for key, (box, unit, argument) in boxes.items():
            if key in data:
                typed[box], given[argument] = f"{data[key]} {unit}", data[key]
        if "hazen_williams_C" in data:
            typed |= {"law": "hazen-williams", "C": data["hazen_williams_C"]}
            given["law"] = pl.HazenWilliams(data["hazen_williams_C"])
        else:
            nu, rho = data["kinematic_viscosity_m2_s"], data.get("density_kg_m3")
            typed |= {"fluid": "other", "viscosity": f"{nu} m2/s", "density": rho or ""}
            given["fluid"] = pl.Fluid(kinematic_viscosity=nu, density=rho)
        native = FUNCTIONS[kind](**given)
        assert calculate(bench, **typed) == pytest.approx(native, rel=1e-12, abs=0)
        solved += 1
    assert solved == 8


@pytest.mark.filterwarnings("ignore::pipelib.RangeWarning")
def test_every_law_gives_native_answers(bench):
    wall = {"length": 2000, "roughness": 1e-4, "available_head": 20}
    for law in fields.CHART_LAWS:
        flow = pl.delivered_flow(diameter=0.15, law=law, **wall)
        bore = pl.required_diameter(flow=0.02, power=3000, law=law, **wall)
        found = [
            calculate(bench, problem="flow", law=law),
            calculate(bench, problem="diameter", law=law, power=3),
        ]
        assert found == pytest.approx([flow, bore], rel=1e-10, abs=0)


def test_the_address_holds_what_is_typed_and_units_convert(bench):
    calculate(bench, problem="loss", elbow=2)
    bench.fill("#pipe-diameter", "5 in")
    pipe = {"flow": 0.02, "diameter": 0.127}
    native = pl.head_loss(**pipe, length=2000, roughness=1e-4)
    native += pl.fitting("elbow", count=2).head_loss(**pipe)
    assert answer(bench) == pytest.approx(native, rel=1e-12)

    bench.select_option("#pipe-units", "us")
    in_us = answer(bench)
    assert in_us == pytest.approx(native, rel=1e-5)
    assert bench.get_by_label("Temperature (°F)").input_value() == "68"
    assert bench.inner_text("#pipe-answer") == f"{native / 0.3048:.1f} ft"

    sent = urlsplit(bench.evaluate("location.href")).fragment
    assert calculate(bench, problem="flow") != in_us
    bench.evaluate(FOLLOW, sent)
    assert answer(bench) == in_us


def test_the_address_keeps_an_emptied_box_empty(bench):
    calculate(bench, problem="power")
    bench.fill("#pipe-head", "")
    level = pl.required_power(flow=0.02, diameter=0.15, length=2000, roughness=1e-4)
    assert answer(bench) == pytest.approx(level, rel=1e-12)
    bench.evaluate(FOLLOW, urlsplit(bench.evaluate("location.href")).fragment)
    assert answer(bench) == pytest.approx(level, rel=1e-12)


def test_a_fault_hides_the_old_answer_and_marks_its_box(bench):
    calculate(bench, problem="loss")
    bench.fill("#pipe-length", "<b>far</b>")
    settle(bench, "pipe")
    assert "<b>far</b>" in bench.inner_text("#pipe-messages")
    assert bench.get_attribute("#pipe-length", "aria-invalid") == "true"
    assert not bench.is_visible("#pipe-answer")
    bench.evaluate(FOLLOW, "problem=loss&law=darcy")
    assert "does not know: law=darcy" in bench.inner_text("#pipe-messages")


def test_examples_have_native_heads(bench):
    for name, files in [("Net3", [NET3]), ("kim-song", KIM_SONG)]:
        bench.select_option("#network-example", name)
        settle(bench, "network")
        assert_heads_are_native(bench, *files)
        assert bench.locator("#network-map circle").count() >= 5


def test_tables_can_be_dropped_chosen_in_turn_or_in_a_workbook(bench, tmp_path):
    drop = """files => {
        const dataTransfer = new DataTransfer();
        for (const [name, text] of files)
            dataTransfer.items.add(new File([text], name));
        document.querySelector(".wb-drop")
            .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }"""
    texts = [file.read_text() for file in KIM_SONG]
    bench.evaluate(drop, [["a.csv", texts[1]], ["b.csv", texts[0]]])
    settle(bench, "network")
    assert bench.inner_text("#network-summary").startswith("b.csv and a.csv")

    bench.click("#network-new")
    choose(bench, KIM_SONG[0])
    assert "table of nodes" in bench.inner_text("#network-messages")
    choose(bench, KIM_SONG[1], input="#nodes-file")
    choose(bench, KIM_SONG[0])  # again, as after mending it
    assert_heads_are_native(bench, *KIM_SONG)

    book = openpyxl.Workbook()
    for title, text in zip(["Pipes", "Nodes"], texts, strict=True):
        sheet = book.create_sheet(title)
        for row in csv.reader(io.StringIO(text)):
            sheet.append(row)
    book.save(tmp_path / "loops.xlsx")
    choose(bench, tmp_path / "loops.xlsx")
    assert bench.inner_text("#network-summary").startswith("loops.xlsx")
    assert_heads_are_native(bench, *KIM_SONG)


@pytest.mark.parametrize("case", ["duplicate_node", "island", "misspelt_section"])
def test_a_bad_file_shows_the_commands_message(bench, case, capsys, monkeypatch):
    monkeypatch.chdir(CASES)
    assert main(["solve", f"{case}.inp"]) == 1
    choose(bench, CASES / f"{case}.inp")
    shown = bench.locator("#network-messages p").all_text_contents()
    assert shown == capsys.readouterr().err.splitlines()
    assert not bench.is_visible("#network-result")


def test_too_many_nodes_are_refused_with_the_command(bench, tmp_path):
    nodes = "".join(f"J{k} 0\n" for k in range(network.MOST_NODES["newton"]))
    file = tmp_path / "city.inp"
    file.write_text(f"[RESERVOIRS]\nR 9\n[JUNCTIONS]\n{nodes}[PIPES]\nP R J0 1 99 130")
    choose(bench, file)
    assert bench.inner_text("#network-messages").endswith("pipelib solve city.inp")


def test_ids_stay_text_and_the_file_goes_nowhere(bench, tmp_path):
    image, formula = "<img src=x>", "=1+1"
    (tmp_path / "nodes.csv").write_text(
        f"id,demand (L/s),head (m)\n{image},,9\n{formula},1,\n"
    )
    (tmp_path / "pipes.csv").write_text(
        f"id,from,to,length (m),diameter (mm),C\n@P,{image},{formula},9,99,130\n"
    )
    bench.requests.clear()
    choose(bench, *tmp_path.glob("*.csv"))
    assert bench.locator("#network-nodes tbody th").all_inner_texts() == [
        image,
        formula,
    ]
    assert image in bench.text_content("#network-map svg")
    assert bench.locator("#wb-network img").count() == 0
    assert bench.requests == []
    (link,) = downloaded(bench, "links")
    assert (link["Link"], link["From"], link["To"]) == ("'@P", image, f"'{formula}")


def test_a_link_fills_the_scratchpad_but_only_run_runs_it(bench):
    assert run(bench, "'mine'").inner_text() == "'mine'"
    code = "print(6 + 6, '&#%한')"
    bench.evaluate(FOLLOW, links.fragment(code))
    assert bench.input_value("#scratchpad-code") == code
    calculate(bench, problem="flow")  # time enough for it to have run
    assert bench.inner_text("#scratchpad-output") == ""
    bench.click("#scratchpad-run")
    settle(bench, "scratchpad")
    assert bench.inner_text("#scratchpad-output").strip() == "12 &#%한"
    bench.click("#scratchpad-back")
    assert bench.input_value("#scratchpad-code") == "'mine'"


def stored_output(cell):
    """The words of a cell's outputs."""
    parts = []
    for output in cell.outputs:
        data = output.get("data", {})
        if "text/html" in data:
            parts.append(BeautifulSoup(data["text/html"], "html.parser").get_text())
        else:
            parts.append(data.get("text/plain") or output.text)
    return "".join(parts).split()


def test_every_chapters_link_gives_its_cells_stored_output(bench, site):
    found, due = {}, {}
    for file in sorted(site.glob("chapters/*.html")):
        anchors = light(file).select(".scratchpad-link a")
        source = site.parents[1] / "chapters" / f"{file.stem}.ipynb"
        cells = [
            cell
            for cell in (notebooks.read(source).cells if source.exists() else [])
            if cell.cell_type == "code" and set(notebooks.tags(cell)) <= {"example"}
            if links.stands_alone(cell.source)
        ]
        for number, (anchor, cell) in enumerate(zip(anchors, cells, strict=True)):
            address = urlsplit(anchor["href"])
            assert address.path == "../workbench.html"
            assert parse_qs(address.fragment)["code"][0].strip() == cell.source.strip()
            bench.evaluate(FOLLOW, address.fragment)
            found[file.stem, number] = bench.evaluate(RUN_AND_READ).split()
            due[file.stem, number] = stored_output(cell)
    assert found
    for key, words in found.items():
        assert words == due[key], key


def test_what_code_prints_or_returns_cannot_act_on_the_page(bench):
    flag = "window.injected=1"
    markup = (
        f"<script>{flag}</script><img src=x onerror={flag}><style>p{{top:0}}</style>"
        f'<a href="javascript:{flag}">link</a><iframe srcdoc="x"></iframe>'
        f'<b id="pipe-answer" onclick={flag} style="position:fixed">bold</b>'
        f'<svg onload={flag}><rect fill="url(x.svg#a)" width="9"/></svg>'
        rf'<div class="math">\(\href{{javascript:{flag}}}{{x}}\)</div>'
        r'<div class="math">\(\hr<u></u>ef{x}{x}\)</div>'
        r'<div class="math">\(\frac{1}{2}\)</div>'
    )
    code = f"class Shown:\n    def _repr_html_(self): return {markup!r}\n"
    output = run(bench, f"{code}print({markup!r})\nShown()")
    expect(output.locator(".wb-set")).to_have_count(3, timeout=PATIENCE)
    assert output.locator("pre").text_content() == markup + "\n"
    assert output.locator("mjx-container").count() == 1
    assert output.locator("b").evaluate("b => b.outerHTML") == "<b>bold</b>"
    active = "script, img, style, a, iframe, [href], [onload], [fill]"
    assert output.locator(active).count() == 0
    assert bench.evaluate("window.injected") is None


def test_an_endless_loop_can_be_stopped_and_holds_up_nothing(bench):
    code = "print('going')\nwhile True:\n    pass"
    bench.fill("#scratchpad-code", code)
    bench.press("#scratchpad-run", "Enter")
    bench.wait_for_selector("#scratchpad-output :text('going')")
    bench.fill("#pipe-length", "1000")
    assert answer(bench) > 0
    bench.press("#scratchpad-stop", "Enter")
    settle(bench, "scratchpad")
    assert bench.inner_text("#scratchpad-output").split() == ["going", "Stopped."]
    assert bench.input_value("#scratchpad-code") == code
    assert bench.evaluate("document.activeElement.id") == "scratchpad-run"
    assert run(bench, "int(np.arange(4).sum())").inner_text() == "6"


def test_with_results_showing_it_is_typeset_and_fits_a_phone(bench):
    bench.select_option("#network-example", "Net3")
    settle(bench, "network")
    calculate(bench, problem="diameter", law="yoo-1995", elbow=1)
    bench.evaluate(SHOW_WORKING, True)
    bench.wait_for_function(
        "!document.querySelector('#pipe-working .math:not(.wb-set)')"
    )
    assert bench.locator("#pipe-working mjx-container").count() > 10
    assert bench.evaluate("inspection.mathsFaults()") == []
    restyle(bench, 390, "dark")
    assert bench.evaluate("inspection.widthFaults()") == []
    restyle(bench, 1280, "light")


def test_a_failed_download_is_reported_and_the_code_is_kept(page, tab, site_url):
    page.context.route("**/pyodide.asm.wasm", lambda route: route.abort())
    visit(page, f"{site_url}workbench.html{links.fragment('1 + 1')}")
    expect(page.locator("#scratchpad-code")).to_have_value("1 + 1", timeout=PATIENCE)
    assert "pyodide.asm.wasm could not be downloaded" in run(page).inner_text()
    assert page.get_attribute("#workbench-status", "data-state") == "failed"
    assert page.input_value("#scratchpad-code") == "1 + 1"
    page.errors.clear()


def test_from_a_file_it_says_that_it_needs_a_server(page, tab, site):
    visit(page, (site / "workbench.html").as_uri())
    assert "need a server" in page.inner_text("#workbench-status")
    assert page.is_disabled("#network-file")


def test_no_other_page_loads_any_of_it(site):
    others = [*site.glob("chapters/*.html"), site / "search.html"]
    for file in [*others, *site.glob("_static/*.js")]:
        text = file.read_text("utf-8")
        assert "_static/workbench" not in text and "pyodide.mjs" not in text, file.name
    assert "_static/workbench" in (site / "workbench.html").read_text("utf-8")


def test_without_npm_the_book_builds_and_the_page_says_so(page, tmp_path, monkeypatch):
    stage([ROOT / "workbench.md"], tmp_path)
    monkeypatch.setenv("PIPELIB_CACHE", str(tmp_path / ".cache"))
    monkeypatch.setenv("PATH", str(tmp_path))
    assert not shutil.which("npm")
    visit(page, (building.build(tmp_path) / "workbench.html").as_uri())
    assert "npm, which fetches Pyodide, was not" in page.inner_text("#workbench-status")
    assert page.is_disabled("#scratchpad-run")
