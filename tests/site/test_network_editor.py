"""The network editor in Chromium. Python is slow to start, so the tests share a tab."""

import csv
import io
import json
import warnings
from urllib.parse import quote, urlsplit
from xml.etree import ElementTree

import pytest

import pipelib as pl
from pipelib.book.browser import restyle, visit, watched_page
from tests.network.epanet_oracle import run_epanet
from tests.oracles import epanet_example
from tests.site.pages import FOLLOW

# Kim and Song's network: demands in L/s, and where each node goes on the map.
DEMANDS = {"B": 100, "C": 0, "D": 0, "E": 100, "F": 200}
SPOTS = {"A": (0.15, 0.2), "B": (0.15, 0.7), "C": (0.55, 0.2), "D": (0.55, 0.7)}
SPOTS |= {"E": (0.85, 0.2), "F": (0.85, 0.7)}
PIPES = {"AC": (200, 400), "CD": (150, 200), "DB": (200, 300), "BA": (150, 400)}
PIPES |= {"CE": (100, 400), "EF": (150, 300), "FD": (100, 300)}


def native_heads(bore_of_cd=200):
    network = pl.Network()
    network.add_reservoir("A", head=30)
    for id, demand in DEMANDS.items():
        network.add_junction(id, demand=demand / 1000)
    for id, (length, bore) in (PIPES | {"CD": (150, bore_of_cd)}).items():
        network.add_pipe(id, *id, length=length, diameter=bore / 1e3, roughness=26e-5)
    return pytest.approx(dict(network.solve().head), rel=0, abs=1e-9)


def settle(page):
    page.wait_for_function(
        "!document.getElementById('wb-network').ariaBusy", polling=30
    )


def heads(page):
    settle(page)
    assert page.is_visible("#network-result"), page.inner_text("#network-messages")
    text = page.evaluate(
        "fetch(document.querySelector('#network-nodes a').href).then(r => r.text())"
    )
    return {r["Node"]: float(r["Head (m)"]) for r in csv.DictReader(io.StringIO(text))}


def box(page, label):
    return page.locator(f'#network-editor [aria-label="{label}"]')


def follow(page, fragment):
    page.evaluate(FOLLOW, fragment)
    settle(page)


def link_to(rows, **more):
    return "network=" + quote(json.dumps({"version": 1, "rows": rows} | more))


def saved(page, press):
    with page.expect_download() as event:
        press()
    return event.value.path()


def shelved(page):
    """The heads of the reservoirs in each network that the browser keeps."""
    stored = page.evaluate("Object.entries(localStorage)")
    networks = [json.loads(v) for k, v in stored if k.startswith("pipelib-network-")]
    rows = (row for each in networks for row in each["network"]["rows"].values())
    return {row["head"] for row in rows if "head" in row}


@pytest.fixture(scope="module")
def tab(browser, site, site_url, lacking):
    if not (site / "_static/workbench/runtime").exists():
        lacking("the site was built without the runtime: it needs npm and a network")
    with watched_page(browser) as (page, errors):
        page.errors = errors
        visit(page, f"{site_url}workbench.html")
        page.wait_for_selector("#network-messages :text('Start with a reservoir')")
        yield page


@pytest.fixture
def editor(tab):
    follow(tab, link_to({}))
    yield tab
    logged, tab.errors[:] = list(tab.errors), []
    assert logged == []


@pytest.fixture
def unstarted(tab, site_url):
    """Opens tabs beside the first, in which Python never starts."""
    pages = []

    def open(fragment="", script=""):
        pages.append(page := tab.context.new_page())
        page.add_init_script("window.Worker = class { postMessage() {} };" + script)
        page.goto(f"{site_url}workbench.html#{fragment}")
        page.wait_for_selector("#network-editor input")
        return page

    yield open
    for page in pages:
        page.close()


def finish(page, change, undo, save):
    """Solved, changed, undone, reloaded and saved."""
    assert heads(page) == native_heads()
    change()
    assert heads(page) == native_heads(350)
    undo()
    assert heads(page) == native_heads()
    page.reload()
    page.wait_for_selector("#network-result")
    assert heads(page) == native_heads()
    # EPANET has Swamee-Jain for Colebrook-White: 1 % of the greatest loss, 4 m.
    assert run_epanet(saved(page, save)).head == pytest.approx(heads(page), abs=0.04)
    assert "Swamee-Jain" in page.inner_text("#network-saved")


def test_kim_and_songs_network_with_the_mouse(editor):
    page, chosen = editor, editor.locator("#network-picked")

    def press(id):
        size = page.locator("#network-map").bounding_box()
        x, y = SPOTS[id][0] * size["width"], SPOTS[id][1] * size["height"]
        page.click("#network-map", position={"x": x, "y": y})

    def fill(**values):
        for name, value in values.items():
            chosen.locator(f"[data-box={name}]").fill(str(value))

    page.click("button[data-tool=reservoir]")
    press("A")
    fill(id="A", head=30)
    page.click("button[data-tool=junction]")
    for id, demand in DEMANDS.items():
        press(id)
        fill(id=id, demand=demand)
    page.click("button[data-tool=pipe]")
    for id, (length, bore) in PIPES.items():
        settle(page)
        press(id[0])
        press(id[1])
        settle(page)
        assert "fill in “Length”" in page.inner_text("#network-messages")
        assert page.locator("#wb-network .wb-error").count() == 0
        fill(id=id, length=length, diameter=bore)
        if id == "AC":  # the others take it over
            fill(roughness=0.26)
    settle(page)
    labels = page.locator("#network-map text").all_text_contents()
    assert {"AC: 212", "BA: 188", "A"} <= set(labels)
    assert page.locator("#network-map .nw-arrow").count() == len(PIPES)
    finish(
        page,
        lambda: box(page, "Diameter (mm) of pipe CD").fill("350"),
        lambda: page.click("#network-undo"),
        lambda: page.click("[data-save=inp]"),
    )


def test_kim_and_songs_network_with_the_keyboard_alone(editor):
    page, keys = editor, editor.keyboard

    def tab_to(selector, key="Tab"):
        for _ in range(150):
            if page.evaluate("s => document.activeElement.matches(s)", selector):
                return
            keys.press(key)
        pytest.fail(f"Tab does not reach {selector}")

    def type_row(*cells):
        keys.type(cells[0])
        for cell in cells[1:]:
            keys.press("Tab")
            keys.insert_text(str(cell))
        keys.press("Enter")

    def change():
        tab_to('[aria-label="Diameter (mm) of pipe CD"]', "Shift+Tab")
        keys.type("350")

    def save():
        page.focus("#network-path summary")
        tab_to("[data-save=inp]", "Shift+Tab")
        keys.press("Enter")

    page.focus("#network-new")
    keys.press("Enter")
    tab_to('[aria-label="Name of a new reservoir"]')
    type_row("A", 30)
    tab_to('[aria-label="Name of a new junction"]')
    for id, demand in DEMANDS.items():
        type_row(id, demand)
    tab_to('[aria-label="Name of a new pipe"]')
    for id, sizes in PIPES.items():
        type_row(id, *id, *sizes, 0.26)
    finish(page, change, lambda: keys.press("Control+z"), save)


def test_net3_is_edited_and_saved_whole(editor, tmp_path):
    file = epanet_example("Net3")
    editor.set_input_files("#network-file", file)
    settle(editor)
    box(editor, "Length (m) of pipe 101").fill("4000")
    path = saved(editor, lambda: editor.click("[data-save=inp]"))
    with warnings.catch_warnings(action="ignore"):
        native = pl.read_network(file)
        native.change_link("101", length=4000)
        native.write_inp(due := tmp_path / "due.inp")
    assert path.read_bytes() == due.read_bytes()
    editor.click("#network-link")
    editor.wait_for_selector("#network-saved :text-matches('link')")

    editor.click("#network-day summary")
    editor.click("#network-run")
    settle(editor)
    editor.fill("#network-slider", "12")
    with warnings.catch_warnings(action="ignore"):
        noon = native.simulate(duration=86400).at(43200)
    assert heads(editor) == pytest.approx(dict(noon.head), abs=1e-6)
    assert editor.locator("#network-levels polyline").count() == 3


def test_a_long_table_waits_until_it_is_near_and_then_moves_nothing(editor):
    follow(editor, "example=Net3")
    editor.locator("#network-file").scroll_into_view_if_needed()
    frames = editor.locator("#wb-network .wb-table:visible").all()
    laid_out = "e => e.firstChild.checkVisibility({contentVisibilityAuto: true})"
    editor.wait_for_function(f"e => !({laid_out})(e)", arg=frames[-1].element_handle())
    heights = [frame.bounding_box()["height"] for frame in frames]
    for frame, height in zip(frames, heights, strict=True):
        frame.scroll_into_view_if_needed()
        editor.wait_for_function(laid_out, arg=frame.element_handle())
        assert frame.bounding_box()["height"] == height


def test_the_lowest_pressure_in_a_large_network_is_easy_to_find(editor, shared):
    file = shared / "data/networks/ky4.inp"
    with warnings.catch_warnings(action="ignore"):
        solution = pl.read_network(file).solve()
    junctions = [id for id, n in solution.network.nodes.items() if n.kind == "junction"]
    lowest = min(junctions, key=solution.pressure_head.get)
    value = f"Pressure head {solution.pressure_head[lowest]:.2f} m"
    editor.set_input_files("#network-file", file)
    settle(editor)
    editor.click("text=Go to the lowest")
    assert editor.inner_text("#network-picked").startswith(f"Junction {lowest}.")
    assert lowest in editor.text_content("#network-map svg")
    editor.hover("#network-map circle[fill=none]", force=True)  # the ring round it
    assert value in editor.inner_text(".nw-tip")

    editor.click("#network-nodes thead :text('Pressure head')")
    rows = editor.locator("#network-nodes tbody tr:has-text('junction') th")
    assert rows.first.inner_text() == lowest
    editor.fill("#network-find", "j-77")
    editor.press("#network-find", "Enter")
    assert editor.inner_text("#network-picked").startswith("Junction J-77.")
    assert box(editor, "Elevation (m) of junction J-77").count() == 1
    editor.click("#network-link")
    editor.wait_for_selector("#network-saved :text('too large for a link')")


def test_a_link_carries_the_network_and_its_names_stay_text(editor):
    name = "<img src=x onerror=window.injected=1>"
    rows = {
        "+1": {"kind": "reservoir", "id": name, "head": "9"},
        "+2": {"kind": "junction", "id": "__proto__", "demand": "1"},
        "+3": {"kind": "pipe", "id": "=1+1", "from": name, "to": "__proto__"},
    }
    rows["+3"] |= {"length": "90", "diameter": "50", "C": "130"}
    follow(editor, link_to(rows, title=name, settings={"path": f"{name}, __proto__"}))
    box(editor, "Demand (L/s) of junction __proto__").fill("2")
    before = heads(editor)
    assert urlsplit(editor.url).fragment == ""  # or a reload would undo that edit
    editor.click("#network-link")
    link = editor.input_value("#network-saved input")
    editor.click("#network-new")
    follow(editor, urlsplit(link).fragment)
    assert heads(editor) == before
    picture = saved(editor, lambda: editor.click("[data-save=svg]"))
    assert name in ElementTree.parse(picture).getroot().itertext()
    assert editor.locator("#wb-network img").count() == 0
    assert editor.evaluate("window.injected") is None

    for fragment in urlsplit(link).fragment[:-9], link_to([]), link_to({}, version=2):
        editor.evaluate("document.getElementById('network-messages').textContent = ''")
        follow(editor, fragment)
        editor.wait_for_selector("#network-messages :text('cannot be opened')")
        assert heads(editor) == before


def test_renaming_dragging_removing_and_pasting(editor):
    follow(editor, "example=kim-song&method=newton")  # an address of the first release
    editor.evaluate(
        """text => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            const box = document.querySelector('[aria-label="Name of a new pipe"]');
            const sent = { clipboardData, bubbles: true };
            box.dispatchEvent(new ClipboardEvent("paste", sent));
        }""",
        "AD\tA\tD\t250\t300\t0.26\r\nCF\tC\tF\t180\t200\t0.26\r\n",
    )
    before = heads(editor)
    assert "9 links" in editor.inner_text("#network-summary")
    box(editor, "Name of junction D").fill("Mill")
    before["Mill"] = before.pop("D")
    assert heads(editor) == before

    circle = editor.locator("#network-map circle").first
    circle.scroll_into_view_if_needed()
    x, y, *_ = circle.bounding_box().values()
    editor.mouse.move(x + 7, y + 7)
    editor.mouse.down()
    editor.mouse.move(x + 60, y - 30, steps=3)
    editor.mouse.up()
    assert heads(editor) == before
    assert float(box(editor, "x of junction B").input_value()) > 10
    editor.keyboard.press("Delete")
    settle(editor)
    assert "5 nodes and 7 links" in editor.inner_text("#network-summary")
    editor.click("#network-undo")
    assert heads(editor) == before
    editor.click("#network-redo")
    assert "B" not in heads(editor)


def test_hardy_cross_from_ones_own_start_fits_a_phone(editor):
    follow(editor, "example=kim-song&method=hardy-cross")
    restyle(editor, 390, "dark")
    editor.click("#network-hand summary")
    editor.fill("#network-loops-box", "A C D B\nCE EF FD CD")
    for id, flow in {"AC": "200", "CE": "150"}.items():
        editor.fill(f'[aria-label="First guess (L/s) of pipe {id}"]', flow)
    editor.fill("#network-find", "CD")
    editor.press("#network-find", "Enter")
    settle(editor)
    first = editor.locator("#network-rounds table").first
    assert "ΔQ" in first.inner_text()
    flows = first.locator("tbody td:nth-child(3)").all_inner_texts()[:4]
    assert list(map(float, flows)) == [200, 50, -100, -200]
    assert editor.evaluate("inspection.widthFaults()") == []
    restyle(editor, 1280, "light")


def test_a_problems_link_follows_its_numbers(editor, site_url):
    with editor.context.new_page() as chapter:
        visit(chapter, f"{site_url}chapters/17-hardy-cross.html")
        card = chapter.locator("#problem-17-ring-main")
        card.locator("select").select_option("us")
        card.locator(".problem-again").click()
        link = card.locator(".problem-network a").evaluate("a => a.href")
        assert link.startswith(f"{site_url}workbench.html#network=")
        follow(editor, urlsplit(link).fragment)
        assert editor.is_visible("#network-rounds :text('ΔQ (gpm)') >> nth=0")
        flow = editor.inner_text("#network-links [data-id=AB] td >> nth=0")
        card.locator("#answer-17-ring-main").fill(flow)
        card.locator("#answer-17-ring-main").press("Enter")
        assert card.locator(".problem-solved").is_visible()


def test_no_tab_link_or_reload_loses_a_network(unstarted):
    def type_head(page, text):
        page.locator("#network-editor [data-box=head]").first.fill(text)

    one = unstarted(link_to({}))
    type_head(one, "71")
    two = unstarted()  # which starts on the same network
    type_head(two, "72")
    type_head(one, "73")
    two.reload()
    assert two.input_value("#network-editor [data-box=head]") == "72"
    two.evaluate(FOLLOW, link_to({"+1": {"kind": "reservoir", "head": "5"}}))
    two.wait_for_function("document.querySelector('[data-box=head]').value == 5")
    type_head(two, "74")
    two.go_back()
    assert {"72", "73", "74"} <= shelved(one)

    one.evaluate("localStorage.setItem('pipelib-network-odd', '{\"network\": 7')")
    one.reload()
    assert one.input_value("#network-editor [data-box=head]") == "73"
    one.select_option("#network-kept", index=1)
    assert one.input_value("#network-editor [data-box=head]") == "74"
    one.evaluate("localStorage.removeItem('pipelib-network-odd')")


def test_with_storage_full_it_says_so_and_keeps_the_work_in_the_tab(unstarted):
    full = "Storage.prototype.setItem = () => { throw new Error('full') };"
    page = unstarted(link_to({}), full)
    page.fill("#network-editor [data-box=head]", "81")
    assert "is not keeping your work" in page.inner_text("#network-messages")
    page.click("#network-new")
    page.select_option("#network-kept", index=1)
    assert page.input_value("#network-editor [data-box=head]") == "81"


def test_it_passes_axe_with_everything_showing(editor, axe):
    """Last, because axe spoils the page."""
    follow(editor, "example=kim-song&method=hardy-cross")
    editor.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    editor.fill("#network-path-box", "A F")
    box(editor, "Diameter (m) of tank A").fill("60")
    editor.click("#network-run")
    settle(editor)
    editor.click("text=Go to the lowest")
    assert axe(editor) == []


def test_a_link_is_followed_though_a_tool_writes_the_address_just_after(unstarted):
    page = unstarted()
    page.evaluate(
        """() => new Promise(done => {
            addEventListener("hashchange", () => done(), { once: true });
            location.hash = "code=linked";
            history.replaceState(null, "", "#code=typed");
        })"""
    )
    assert page.input_value("#scratchpad-code") == "linked"
