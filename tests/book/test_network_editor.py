"""The network editor's Python side, with no browser."""

import base64
import io
import json
import math
import random
import re
import warnings
from pathlib import Path

import numpy as np
import pytest

import pipelib as pl
from pipelib.book.workbench.inside import answer
from pipelib.book.workbench.inside.network import boxes
from pipelib.network.hardy_cross import progress
from tests.book.test_workbench_tools import column
from tests.network.epanet_oracle import run_a_day, run_epanet
from tests.oracles import epanet_example

EVERYTHING = Path(__file__).parents[1] / "network" / "models" / "everything.inp"
PIPE = {"length": "500", "diameter": "150", "f": "0.02"}
RING = [
    ("reservoir", "A", {"head": "50", "x": "0", "y": "0"}),
    ("junction", "B", {"demand": "20", "x": "100", "y": "100"}),
    ("junction", "C", {"demand": "30", "elevation": "8", "x": "100", "y": "-100"}),
    ("pipe", "AB", PIPE),
    ("pipe", "BC", PIPE),
    ("pipe", "AC", PIPE | {"length": "1000"}),
]
R = 8 * 0.02 * 500 / (math.pi**2 * pl.GRAVITY * 0.15**5)


def rows_of(listed=RING, **changes):
    rows = {}
    for number, (kind, id, typed) in enumerate(listed):
        ends = {} if kind in boxes.NODE_KINDS else {"from": id[0], "to": id[1]}
        rows[f"+{number}"] = {"kind": kind, "id": id} | ends | typed
        rows[f"+{number}"] |= changes.get(id, {})
    return rows


def ask(rows=None, file=None, tool="solve", **options):
    files = [{"name": file.name, "bytes": file.read_bytes()}] if file else []
    request = {"files": files, "rows": rows} | options
    return json.loads(answer(f"network.{tool}", request))


def saved(folder, rows, file=None, format="inp", **options):
    reply = ask(rows, file, "save", format=format, **options)
    paths = [folder / f"saved{ending}" for ending in reply["files"]]
    for path, data in zip(paths, reply["files"].values(), strict=True):
        path.write_bytes(base64.b64decode(data))
    return paths


def heads(reply):
    return column(reply["nodes"], "Head (m)")


def row(reply, id, kind=None):
    rows = (r for r in reply["rows"] if r["texts"]["id"] == id)
    return next(r for r in rows if kind in (None, r["kind"]))


def test_pumps_valves_and_tanks_typed_in_give_native_heads_and_epanets(tmp_path):
    wall = {"length": "300", "diameter": "200", "C": "120"}
    rows = rows_of(
        [
            ("reservoir", "R", {"head": "10"}),
            ("tank", "T", {"elevation": "50", "level": "3", "diameter": "8"}),
            *(("junction", id, {"demand": "5", "elevation": "4"}) for id in "ABC"),
            ("pump", "RA", {"flows": "0 30 50", "heads": "70, 60, 40"}),
            ("pipe", "AT", wall | {"K": "4"}),
            ("pipe", "TB", wall | {"status": "check valve"}),
            ("valve", "BC", {"diameter": "4 in", "setting": "25"}),
        ]
    )
    native = pl.Network(law=pl.HazenWilliams(120))
    native.add_reservoir("R", head=10)
    native.add_tank("T", elevation=50, level=3)
    for id in "ABC":
        native.add_junction(id, demand=0.005, elevation=4)
    native.add_pump("RA", "R", "A", pl.Pump(flow=[0, 0.03, 0.05], head=[70, 60, 40]))
    native.add_pipe("AT", "A", "T", length=300, diameter=0.2, minor_loss=4)
    native.add_pipe("TB", "T", "B", length=300, diameter=0.2, check_valve=True)
    native.add_valve("BC", "B", "C", kind="PRV", diameter=0.1016, setting=25)
    found = heads(ask(rows))
    assert found == pytest.approx(dict(native.solve().head), abs=1e-9)
    assert found["C"] == pytest.approx(29)
    in_psi = ask(rows | {"+8": rows["+8"] | {"setting": {"us": "30 psi"}}}, units="us")
    assert column(in_psi["nodes"], "Pressure (psi)")["C"] == pytest.approx(30)
    assert run_epanet(*saved(tmp_path, rows)).head == pytest.approx(found, abs=0.02)


def test_a_network_has_only_hints_until_it_is_whole():
    rows, said = rows_of(), []
    for count in range(len(rows) - 1):
        reply = ask(dict(list(rows.items())[:count]))
        assert reply["messages"] == [] and "summary" not in reply
        assert len(reply["rows"]) == count
        said.append(reply["hints"][-1])
    assert said[0].startswith("Start with a reservoir")
    assert said[-1] == "Junction C: join it to another node with a pipe."
    shut = ask(rows_of(AB={"status": "closed"}, AC={"status": "closed"}))
    assert shut["messages"] == [] and "cannot be met" in shut["hints"][0]


@pytest.mark.parametrize(
    ("typed", "box", "words"),
    [
        ({"length": ""}, "length", "fill in “Length”"),
        ({"length": "<b>far</b>"}, "length", "<b>far</b>"),
        ({"diameter": "-3"}, "diameter", "-3 must be more than zero"),
        ({"diameter": "3 L/s"}, "diameter", "is a unit of flow"),
        ({"to": "Z"}, "to", "there is no node Z yet"),
        ({"to": "A"}, "to", "two different nodes"),
        ({"id": "BC"}, "id", "another link has this name"),
        ({"status": "ajar"}, "status", "is not one of"),
        ({"f": "", "roughness": {"us": "0.4"}}, "roughness", "“Roughness (ft)” = 0.4"),
    ],
)
def test_a_wrong_box_is_marked_and_named(typed, box, words):
    reply = ask(rows_of(AB=typed), units="us")
    assert reply["rows"][3]["faults"] == [box] and words in reply["hints"][0]
    assert reply["messages"] == [] and "summary" not in reply
    assert "files" not in ask(rows_of(AB=typed), tool="save", format="inp")


def test_whatever_is_typed_gets_an_answer_a_hint_or_a_message():
    draw = random.Random(19)
    junk = [
        "",
        "0",
        "-1",
        "1e300",
        "1e-12",
        "nan",
        "inf",
        "A",
        "B",
        "1 2",
        "5 ft",
        "FCV",
    ]
    junk += ["GPV", "closed", "0 1 2", "3 2 1", ";", "T", {"us": "1,500"}]
    whole = [
        *RING,
        ("tank", "T", {"elevation": "40", "level": "2", "diameter": "9"}),
        ("pump", "CT", {"flows": "10", "heads": "30"}),
        ("valve", "TB", {"diameter": "100", "setting": "20"}),
    ]
    for _ in range(250):
        rows = rows_of(whole)
        for typed in draw.sample(list(rows.values()), 2):
            typed[draw.choice(boxes.TABLES[typed["kind"]]).name] = draw.choice(junk)
        settings = {draw.choice(list(boxes.SETTINGS)): draw.choice(junk)}
        method = draw.choice(["newton"] * 4 + ["hardy-cross"])
        reply = ask(rows, settings=settings, method=method)
        assert len(reply["rows"]) == len(whole)
        assert reply.get("summary") or reply.get("hints") or reply["messages"]


def test_boxes_results_map_and_warnings_are_in_the_readers_units():
    rows = rows_of(AB={"length": {"us": "1,500"}}, C={"elevation": "60"})
    si, us = ask(rows), ask(rows, units="us")
    assert row(si, "AB")["texts"]["length"] == "457.2"
    assert row(us, "AB")["texts"]["length"] == "1,500"
    assert float(row(us, "AB")["texts"]["diameter"]) == pytest.approx(150 / 25.4, 1e-5)
    feet = column(us["nodes"], "Head (ft)")
    assert feet == pytest.approx({id: h / 0.3048 for id, h in heads(si).items()})
    assert us["paint"]["title"] == "Pressure (psi); flows in gpm"
    assert re.fullmatch(r"warning: negative pressure .* ft", us["messages"][0])


def test_the_arrows_follow_the_flows():
    flows = ask(rows_of(BC={"from": "C", "to": "B"}))["paint"]["flows"]
    assert [way for _, way, _ in flows.values()] == [1, -1, 1]


def test_another_law_asks_for_its_own_number_and_forgets_none():
    assert (
        "fill in “Manning n”" in ask(rows_of(), settings={"law": "manning"})["hints"][0]
    )
    both = rows_of(**dict.fromkeys(["AB", "BC", "AC"], {"n": "0.012"}))
    assert heads(ask(both, settings={"law": "fixed"})) == heads(ask(rows_of()))
    assert heads(ask(both, settings={"law": "manning"})) != heads(ask(rows_of()))


def lines_of(path):
    text = path.read_text("utf-8")
    return {tuple(line.split()) for line in text.splitlines() if line.strip()}


@pytest.mark.parametrize("name", ["Net3", "everything"])
def test_a_file_that_is_edited_and_saved_loses_nothing(name, tmp_path):
    file = epanet_example(name) if name == "Net3" else EVERYTHING
    with warnings.catch_warnings(action="ignore"):
        native = pl.read_network(file)
        pipe = next(id for id, k in native.links.items() if k.kind == "pipe")
        native.write_inp(before := tmp_path / "before.inp")
        native.change_link(pipe, length=123.0)
        native.write_inp(due := tmp_path / "due.inp")
    [path] = saved(tmp_path, {f"l:{pipe}": {"length": "123"}}, file)
    assert path.read_bytes() == due.read_bytes()
    assert [line[0] for line in lines_of(path) - lines_of(before)] == [pipe]


@pytest.mark.parametrize("name", ["Net3", "everything"])
def test_retyping_every_box_as_it_is_shown_changes_no_head(name):
    file = epanet_example(name) if name == "Net3" else EVERYTHING
    first = ask(file=file)
    rows = {
        r["key"]: {box: text for box, text in r["texts"].items() if text}
        for r in first["rows"]
    }
    assert heads(ask(rows, file)) == pytest.approx(heads(first), abs=2e-3)


def test_a_files_rows_can_be_renamed_rejoined_and_removed(tmp_path):
    file = epanet_example("Net3")
    rows = {
        "n:15": {"id": "school"},
        "n:601": {"removed": "yes"},
        "l:333": {"removed": "yes"},
        "l:330": {"to": "61"},
    }
    reply = ask(rows, file)
    assert (
        row(ask(rows, file, units="us"), "10", "pump")["texts"]["heads"] == "104 92 63"
    )
    assert row(reply, "151", "pipe")["texts"]["from"] == "school"
    [path] = saved(tmp_path, rows, file)
    again = pl.read_network(path)
    assert again.links["330"].end == "61" and len(again.links["330"].controls) == 2
    assert again.nodes["school"].pattern == "3" and "601" not in again.nodes
    assert run_epanet(path).head == pytest.approx(heads(reply), abs=0.005)
    refused = ask({"n:1": {"id": "tower"}}, file)["hints"]
    assert "must keep the name 1, which the file uses for a control" in refused[0]
    lost = ask({"l:10": {"removed": "yes"}}, file)["messages"]
    assert "removing link '10' also removes the control" in lost[0]


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_saved_tables_are_read_back_alike(units, tmp_path):
    rows = rows_of(AB={"K": "3"}, BC={"status": "check valve"})
    pipes, nodes = saved(tmp_path, rows, format="csv", units=units)
    again = pl.read_network(pipes, nodes=nodes).solve().head
    assert dict(again) == pytest.approx(heads(ask(rows)), abs=1e-7)
    said = ask(None, epanet_example("Net1"), "save", format="csv")["messages"]
    assert "hold no pumps or valves" in said[0]


def test_pipes_alone_point_to_the_picker_for_nodes(tmp_path):
    pipes, _ = saved(tmp_path, rows_of(), format="csv")
    [said] = ask(file=pipes)["messages"]
    assert "Nodes, if in a second table" in said and "--nodes" not in said


@pytest.mark.parametrize("loop", ["AB BC AC", "AB, BC, AC", "A B C", "ABCA", "ABC"])
def test_the_first_round_is_the_hand_calculation(loop):
    rows = rows_of(AB={"guess": "25"})
    hand = ask(rows, method="hardy-cross", settings={"loops": loop})["hand"]
    table, flows = hand["tables"][0], np.array([0.025, 0.005, -0.025])
    r = R * np.array([1, 1, 2])
    change = -(r * flows * abs(flows)).sum() / (2 * r * abs(flows)).sum()
    assert table["headings"][5] == "ΔQ (L/s)"
    assert [line[1] for line in table["rows"]] == ["AB", "BC", "AC", "Σ"]
    assert [float(line[2]) for line in table["rows"][:3]] == [25, 5, -25]
    assert float(table["rows"][3][5]) == pytest.approx(1000 * change, abs=1e-3)


@pytest.mark.parametrize(
    ("guesses", "loops", "words"),
    [
        ({"AB": "25", "BC": "5", "AC": "20"}, "", "5 L/s less enters C than leaves it"),
        ({"AB": "25", "BC": "9"}, "", "cannot all hold"),
        ({}, "AB BC", "Loop 1 does not close"),
        ({}, "AB BX AC", "Unknown link 'BX'"),
        ({}, "AB BC AC\nAC BC AB", "Loop 2 only combines"),
    ],
)
def test_a_faulty_start_is_explained_and_the_network_still_solved(
    guesses, loops, words
):
    rows = rows_of(**{id: {"guess": flow} for id, flow in guesses.items()})
    reply = ask(rows, method="hardy-cross", settings={"loops": loops})
    assert list(reply["hand"]) == ["note"] and words in reply["hand"]["note"]
    assert heads(reply) == pytest.approx(heads(ask(rows_of())), abs=1e-5)


def test_one_value_on_the_map_is_not_called_a_range():
    lone = ask(rows_of([*RING[:2], RING[3]]))["paint"]
    assert lone["caption"] == f"Pressure head is {50 - R * 0.02**2:.1f} m at B."
    still = rows_of(B={"demand": "0"}, C={"demand": "0"})
    assert ask(still, colour="head")["paint"]["caption"] == "Head is 50.0 m throughout."
    assert ask(still)["paint"]["caption"] == (
        "Pressure head ranges from 42.0 m at C to 50.0 m at B."
    )


def test_a_long_runs_progress_is_not_among_the_messages(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(progress, "LONG_RUN", 1)
    [path] = saved(tmp_path, rows_of())
    pl.read_network(path).solve(method="hardy-cross")
    assert "Hardy Cross" in capsys.readouterr().err
    reply = ask(file=path, method="hardy-cross")
    assert reply["hand"]["count"] > 1 and reply["messages"] == []
    assert capsys.readouterr() == ("", "")


def test_rounds_that_do_not_converge_are_shown_with_newtons_results():
    # Four loops share the one narrow pipe, and each corrects all of its error.
    ends = {"from": "A", "to": "B"}
    listed = [*RING[:2], ("pipe", "thin", PIPE | ends | {"diameter": "50"})]
    listed += [("pipe", f"p{n}", PIPE | ends | {"guess": "5"}) for n in range(4)]
    settings = {"loops": "\n".join(f"thin p{n}" for n in range(4)), "together": "yes"}
    reply = ask(rows_of(listed), method="hardy-cross", settings=settings)
    hand = reply["hand"]
    assert "do not converge" in hand["note"] and "in turn" in hand["note"]
    assert len(hand["tables"]) == 3
    assert [float(line[2]) for line in hand["tables"][0]["rows"][:2]] == [0, -5]
    assert "Newton's method" in reply["summary"]
    each = 0.02 / (4 + 3**-2.5)
    assert heads(reply)["B"] == pytest.approx(50 - R * each**2)


@pytest.mark.parametrize(("units", "flows"), [("si", "LPS"), ("us", "GPM")])
@pytest.mark.parametrize("settings", [{}, {"temperature": "90"}])
def test_a_drawn_network_is_saved_in_the_readers_units(
    units, flows, settings, tmp_path
):
    valve = ("valve", "CD", {"diameter": "100", "setting": "12"})
    rows = rows_of([*RING, ("junction", "D", {"demand": "4"}), valve])
    [path] = saved(tmp_path, rows, units=units, settings=settings)
    assert re.search(rf"(?im)^ *units\s+{flows}", path.read_text())
    expected = heads(ask(rows, settings=settings))
    assert run_epanet(path).head == pytest.approx(expected, abs=0.02)


def test_guesses_that_are_rounded_as_the_boxes_show_the_demands_are_taken():
    gpm = {"AB": "317.006", "BC": "0", "AC": "475.51"}
    rows = rows_of(**{id: {"guess": {"us": flow}} for id, flow in gpm.items()})
    table = ask(rows, method="hardy-cross", units="us")["hand"]["tables"][0]
    assert table["headings"][2] == "Q (gpm)" and table["rows"][0][2] == "317.01"


def test_the_sliders_moments_are_epanets():
    file = epanet_example("Net1")
    hours = run_a_day(file)
    for hour in (0, 9, 24):
        reply = ask(file=file, report=hour)
        assert reply["day"]["clock"] == f"{hour}:00" and reply["day"]["last"] == 24
        assert heads(reply)["2"] == pytest.approx(hours["2"][hour], abs=0.02)


TOWER = [
    ("tank", "T", {"elevation": "30", "level": "4", "diameter": "20"}),
    ("junction", "J", {"demand": "10"}),
    ("pipe", "TJ", PIPE),
]


def test_a_drawn_tank_falls_by_what_its_multipliers_draw():
    reply = ask(rows_of(TOWER), settings={"pattern": "0.5 1.5"}, report=18)
    drawn = 0.01 * 3600 * (12 * 0.5 + 6 * 1.5)
    assert heads(reply)["T"] == pytest.approx(34 - drawn / (math.pi * 100))


def test_a_tank_switches_its_pump_and_a_dry_one_ends_the_run():
    small = rows_of(TOWER, T={"diameter": "5"})
    dry = ask(small, report=99)
    assert "ran dry" in dry["messages"][0] and dry["day"]["clock"].startswith("2:10")
    pump = {"flows": "30", "heads": "35", "tank": "T", "on": "1", "off": "5"}
    fed = [*TOWER, ("reservoir", "R", {"head": "0"}), ("pump", "RJ", pump)]
    tables = ask(rows_of(fed, T={"diameter": "5"}), report=0)["day"]["tables"]
    low, high = map(float, tables["Tanks' levels"]["rows"][0][3:5])
    assert (low, high) == pytest.approx((1, 5), abs=0.01)
    unsized = ask(rows_of(TOWER, T={"diameter": ""}), report=0)
    assert unsized["day"]["note"].startswith("Give tank T a diameter")


def test_the_grade_line_takes_the_shortest_open_way_through_the_nodes_named():
    def links(path, **changes):
        return ask(rows_of(**changes), settings={"path": path})["path"]

    assert links("A C", AC={"length": "900"})["links"] == ["AC"]
    assert links("A C", AC={"length": "9", "status": "closed"})["links"] == ["AB", "BC"]
    line, solved = links("A, B, C"), heads(ask(rows_of()))
    shown = [tuple(map(float, each[1:3])) for each in line["table"]["rows"]]
    due = [(500 * k, round(solved[id], 2)) for k, id in enumerate("ABC")]
    assert shown == due and line["caption"].endswith("at C.")
    assert "Unknown node 'Z'" in links("A Z")["note"]


def test_names_stay_text_in_the_charts():
    name = "<img/src=x>"
    rows = rows_of(TOWER, T={"id": name}, TJ={"from": name})
    reply = ask(rows, settings={"path": f"{name}, J"}, report=0)
    for chart in reply["day"]["chart"], reply["path"]["chart"]:
        assert "&lt;img" in chart and "<img" not in chart


def test_a_network_without_places_is_laid_out_with_no_two_nodes_together():
    text = (
        "[RESERVOIRS]\nR 9\n[JUNCTIONS]\nA 0\nB 0\n[PIPES]\n1 R A 1 99 99\n2 A B 1 9 99"
    )
    file = io.BytesIO(text.encode())
    file.name, file.read_bytes = "bare.inp", file.getvalue
    for rows in None, {"n:R": {"x": "5", "y": "5"}}:
        places = {tuple(r["at"]) for r in ask(rows, file)["rows"] if "at" in r}
        assert len(places) == 3
