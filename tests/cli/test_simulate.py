import csv
import json
import math
from pathlib import Path

import pytest

from pipelib.cli import main, simulate
from pipelib.network.extended.results import SERIES

MODELS = Path(__file__).parents[1] / "network" / "models"
DRAINING = """[JUNCTIONS]
=town 0 10
[TANKS]
T 40 3 0 4 10
[PIPES]
main T =town 100 150 120
[OPTIONS]
Units LPS
"""
FALL = 36 / (math.pi * 25)  # m in an hour


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("net.inp").write_text(DRAINING)

    def command(*options, file="net.inp"):
        status = main(["simulate", str(file), *options])
        return status, *capsys.readouterr()

    return command


def test_the_summary_has_tanks_pressures_pumps_and_events(run):
    status, out, _ = run(file=MODELS / "speed_and_energy.inp")
    assert status == 0
    assert "From 0:00 to 48:00, the pumps used 343.0 kWh, costing 52.62." in out
    rows = {line.split()[0]: line.split() for line in out.splitlines() if line}
    assert {"T", "TOWN"} <= rows.keys() and rows["P"][1:3] == ["32.00", "2"]
    assert rows["12:00"][1:4] == ["pump", "P", "stopped"]


def test_json_is_in_si_units(run):
    status, out, _ = run("--duration", "2h", "--json")
    found = json.loads(out)
    assert (status, found["time"], found["error"]) == (0, [0, 3600, 7200], None)
    assert found["level"]["T"] == pytest.approx([3, 3 - FALL, 3 - 2 * FALL])
    assert found["flow"]["main"] == pytest.approx([0.01] * 3)
    assert found["tanks"]["T"]["given"] == pytest.approx(72)


def test_json_in_us_units_converts_each_measure_and_names_its_unit(run):

    options = "--duration", "6h", "--json", "--results", ",".join(SERIES)
    si, us = (
        json.loads(run(*options, "--units", u, file=MODELS / "speed_and_energy.inp")[1])
        for u in ("si", "us")
    )
    foot, pound = 0.3048, 4.4482216152605
    sizes = {"ft": foot, "ft/s": foot, "ft³": foot**3, "ft³/s": foot**3, "": 1}
    sizes |= {"ft·lbf": foot * pound, "ft·lbf/s": foot * pound}
    units = us.pop("units")
    assert si.keys() == us.keys()
    assert [units[name] for name in SERIES if name != "status"] == (
        ["ft", "ft³", "ft·lbf/s", "ft", "ft", "ft³/s", "ft³/s", "ft/s", "ft"]
    )
    assert (units["energy"], units["peak_power"]) == ("ft·lbf", "ft·lbf/s")
    plain = {"version", "time", "status", "events", "error", "running_time", "starts"}
    plain |= {"kwh", "efficiency", "cost", "demand_charge"}

    def compare(name, metric, other):
        if name in plain or metric is None:
            assert other == metric
        elif isinstance(metric, dict):
            for key in metric:
                compare(
                    key if name in ("", "record") else inner(name),
                    metric[key],
                    other[key],
                )
        elif isinstance(metric, list):
            for pair in zip(metric, other, strict=True):
                compare(name, *pair)
        else:
            assert other * sizes[units[name]] == pytest.approx(metric)

    def inner(name):
        return "record" if name in ("tanks", "pumps") else name

    compare("", si, us)
    assert si["energy"] > 0


def test_what_is_unknown_is_null_in_json(run):
    file = MODELS / "speed_and_energy.inp"
    _, out, _ = run("--duration", "0", "--json", "--results", "velocity", file=file)
    assert json.loads(out)["velocity"]["P"] == [None]


def test_tables_may_be_in_us_units(run):
    out = run("--duration", "1h", "--units", "us")[1]
    assert "Lowest (ft)" in out and f"{(3 - FALL) / 0.3048:.3f}" in out


def test_a_run_that_stops_still_prints_and_saves(run):
    status, out, err = run("--duration", "1d", "--csv", "day.csv", "--json")
    assert status == 1 and "error: the run stopped at 6:32:42: tank 'T' ran dry" in err
    assert json.loads(out)["error"] in err
    rows = list(csv.DictReader(Path("day.csv").read_text("utf-8-sig").splitlines()))
    assert len(rows) == 8 and "pressure_head =town (m)" in rows[0]
    assert float(rows[6]["level T (m)"]) == pytest.approx(3 - 6 * FALL)


@pytest.mark.parametrize(
    "options, message",
    [
        (["--csv", "./net.inp"], "overwrite the network's own file"),
        (["--csv", "no/day.csv"], "there is no folder"),
        (["--json", "--results", "level,age"], "unknown result 'age'"),
        (["--results", "level"], "add one of them"),
        (["--duration", "9000d", "--report-step", "1s"], "too long to keep"),
    ],
)
def test_mistakes_get_one_line(run, options, message):
    status, _, err = run("--duration", "1h", *options)
    assert status == 1 and message in err and err.count("\n") == 1
    assert Path("net.inp").read_text() == DRAINING


@pytest.mark.parametrize(
    "text", ["24h", "1d", "24 Hours", "1440min", "86400s", "24:00", "0.5d12h", "1 day"]
)
def test_a_day_as_people_write_it(text):
    assert simulate.seconds(text) == 86400


@pytest.mark.parametrize(
    "text", ["24", "", "h", "-1h", "1:75", "5ms", "1h30", "2 moons"]
)
def test_a_time_in_doubt_is_refused(run, capsys, text):
    with pytest.raises(SystemExit):
        run(f"--duration={text}")
    assert "must be a time with its unit" in capsys.readouterr().err


def test_only_a_long_run_has_a_progress_bar(run, monkeypatch):
    monkeypatch.setattr(simulate, "PATIENCE", 1e9)
    assert run("--duration", "2h")[2] == ""
    monkeypatch.setattr(simulate, "PATIENCE", 0)
    _, out, err = run("--duration", "2h", "--json")
    assert err.splitlines()[-1] == f"simulating [{'#' * 30}] 100 %" and json.loads(out)


@pytest.mark.parametrize("name", ["day.XLSX", "-", "."])
def test_a_csv_is_not_saved_under_a_misleading_name(run, name, tmp_path):
    status, _, error = run("--duration=1h", f"--csv={name}")
    assert status == 1 and "must name a CSV file" in error
    assert [file.name for file in tmp_path.iterdir()] == ["net.inp"]
