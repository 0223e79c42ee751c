"""Whatever a network may hold is modelled, or is named."""

import pickle
import sys
import tracemalloc
import warnings
from itertools import count

import numpy as np
import pint
import pytest
from numpy.testing import assert_allclose
from pytest import approx

import pipelib as pl
from pipelib._base import progress
from pipelib._base.checks import hushed
from pipelib.surge import AirVessel, Rotor, SurgeTank, Wall, simulate
from tests.network.valve_networks import FAMILIES, ValveFile
from tests.surge import peer, sweep
from tests.surge.rigs import PUMP, G, area, gated, rising

SHUT = {"duration": 2, "wave_speed": 1200, "close": {"V": 0}}
PUBLIC = "Hanoi Modena Net1 Net3 Anytown Balerma CTown Richmond emitter pda valves"


@pytest.mark.parametrize("name", PUBLIC.split())
def test_a_public_network_left_alone_stays_still(shared, name):
    with hushed(UserWarning):
        network = pl.read_network(shared / f"data/networks/{name}.inp")
        duration = 5 if name in ("Hanoi", "Modena", "Net1") else 0.1
        run = simulate(network, duration=duration, wave_speed=1200, progress=False)
    assert max(np.ptp(head) for head in run.head.values()) < 0.002


def test_random_files_stay_still_and_conserve_their_water():
    cases = [(family, seed) for family in FAMILIES for seed in range(3)]
    cases += [("knot", 24), ("stations", 202), ("stations", 355)]
    found = [sweep.outcome(ValveFile(*case).text(), case[1]) for case in cases]
    assert found.count("sound") >= 12


def looped(**options):
    """Two routes to a town, past a throttle V, with pipes short enough to settle."""
    network = pl.Network(**options)
    network.add_reservoir("lake", head=60)
    network.add_reservoir("pond", head=20)
    for id in "ABCD":
        network.add_junction(id, elevation=5)
    for start, end in ["lake", "A"], "AB", "AC", "BC", ["D", "pond"]:
        size = {"length": 120, "diameter": 0.05, "roughness": 1e-4, "minor_loss": 2}
        network.add_pipe(start + end, start, end, **size)
    network.add_valve("V", "C", "D", kind="TCV", diameter=0.05, setting=20)
    return network


def with_outlets(network):
    network.change_node("B", emitter=2e-4)
    network.change_node("C", demand=1e-3)
    network.limit_demand_by_pressure(required=40, minimum=2, exponent=0.8)


def with_check_valve(network):
    network.add_reservoir("tower", head=40)
    size = {"length": 120, "diameter": 0.05, "roughness": 0}
    network.add_pipe("feed", "tower", "C", **size, check_valve=True)


def with_curve(network):
    network.remove_link("AB")
    curve = [(0, 0), (1e-3, 1), (4e-3, 12)]
    network.add_valve("G", "A", "B", kind="GPV", diameter=0.05, curve=curve)


def with_pumps(network):
    network.add_reservoir("well", head=0)
    network.add_junction("E")
    weak = pl.Pump(flow=[0, 1e-3, 2e-3], head=[45, 38, 10], curve="linear")
    network.add_pump("weak", "well", "E", weak)
    network.add_pump("strong", "well", "E", pl.Pump(flow=1e-3, head=60), speed=0.9)
    network.add_valve("W", "E", "C", kind="TCV", diameter=0.05, setting=5)


@pytest.mark.parametrize(
    ("options", "change"),
    [
        ({}, with_outlets),
        ({"law": pl.HazenWilliams(100)}, with_check_valve),
        ({"law": pl.Manning(0.012)}, with_curve),
        ({"law": "swamee-jain"}, with_pumps),
        ({"fluid": pl.Fluid(density=900, kinematic_viscosity=1e-4)}, id),
    ],
)
def test_a_throttled_network_settles_at_its_new_steady_state(options, change):
    network = looped(**options)
    change(network)
    opening = {"V": [(0, 1), (4, 0.2)]}
    run = simulate(
        network, duration=60, wave_speed=1200, opening=opening, time_step=0.1
    )
    network.change_link("V", setting=20 / 0.2**2)
    steady = network.solve()
    assert abs(run.flow["V"][0] / steady.flow["V"] - 1) > 0.1
    for id in network.links:
        assert run.flow[id][-1] == approx(steady.flow[id], rel=3e-3, abs=2e-6), id


def test_a_pipe_can_be_closed_and_opened():
    network = looped()
    before = network.solve().flow["AB"]
    given = {"duration": 40, "wave_speed": 1200, "time_step": 0.1}
    closing = simulate(network, **given, close={"AC": 2})
    network.change_link("AC", closed=True)
    assert not closing.end_flow["AC"][21:].any()
    assert closing.flow["AB"][-1] == approx(network.solve().flow["AB"], rel=5e-3)
    opening = simulate(network, **given, open={"AC": 2})
    assert opening.flow["AB"][-1] == approx(before, rel=5e-3)


def test_a_short_pipe_keeps_its_impedance_and_is_reported():
    network = gated()
    network.remove_link("V")
    network.add_junction("stub")
    network.add_pipe("short", "gate", "stub", length=0.5, diameter=0.5)
    network.add_valve("V", "stub", "river", kind="TCV", diameter=0.5, setting=300 * G)
    run = simulate(network, **SHUT, time_step=0.005)
    assert run.highest_head["stub"] == approx(150 + 1200 / G)
    assert (run.adjusted_pipe, run.adjustment) == ("short", approx(6 / 0.5 - 1))
    assert run.reaches == {"main": 100, "short": 1} and "1,100.0 %" in repr(run)


def test_a_tank_fills_by_its_volume_curve_and_spills():
    network = gated()
    network.remove_node("river", with_links=True)
    curve = [(0, 0), (1, 0.2), (3, 2.2)]
    network.add_tank("T", elevation=0, level=0.5, max_level=2, volume_curve=curve)
    network.add_valve("V", "gate", "T", kind="TCV", diameter=0.5, setting=300 * G)
    with pytest.warns(pl.RangeWarning, match="tank 'T' fills"):
        run = simulate(network, duration=8, wave_speed=1200)
    volume = 0.1 + run.time * run.flow["V"].mean()
    level = np.minimum(np.interp(volume, [0, 0.2, 2.2], [0, 1, 3]), 2)
    assert_allclose(run.level["T"], level, atol=0.01)


def regulated():
    network = gated(law=pl.FixedFriction(0.02))
    network.add_junction("zone", demand=0.01)
    network.add_valve("R", "gate", "zone", kind="PRV", diameter=0.1, setting=30)
    return network


def controlled(**when):
    network = gated()
    network.add_control("V", "closed", **when)
    return network


def patterned():
    network = gated()
    network.add_pattern("p", [1, 2])
    network.change_times(pattern_step=1)
    return network


@pytest.mark.parametrize(
    ("network", "given", "message"),
    [
        (regulated, {}, "do not regulate.*link 'R'"),
        (lambda: controlled(time=1), {}, "fell due: close 'V' at 0:00:01"),
        (lambda: controlled(node="gate", above=200), {}, "fell due.*'gate' is above"),
        (patterned, {}, "patterns do not act"),
        (gated, {"time_step": 0.3}, "times of travel by 20%"),
        (
            lambda: gated(head=50),
            {"cavities": False},
            "after 1.0[23] s, at node 'gate'",
        ),
        (
            lambda: rising(pump=pl.Pump.constant_power(2e4)),
            {"close": None, "trip": "P"},
            "pump 'P' has a constant power",
        ),
        (
            rising,
            {
                "close": None,
                "trip": "P",
                "devices": {"station": AirVessel(air_volume=1, volume=1.05)},
            },
            "vessel at 'station' runs out of water",
        ),
        (
            lambda: rising(lift=5),
            {
                "close": None,
                "trip": "P",
                "duration": 9,
                "devices": {"station": SurgeTank(area=1e-3)},
            },
            "tank at 'station' runs out of water",
        ),
    ],
)
def test_what_is_not_followed_is_named(network, given, message):
    with pytest.warns(UserWarning, match=message):
        simulate(network(), **SHUT | given)


def test_controls_that_do_not_fall_due_pass_quietly():
    with warnings.catch_warnings(action="error"):
        run = simulate(controlled(time=3600), **SHUT)
    assert run.flow["V"][0] == approx(area(0.5))


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"close": {"v": 1}}, "did you mean 'V'"),
        ({"close": "V"}, "dictionary by link id"),
        ({"close": {"V": -1}}, r"close\['V'\] = -1"),
        ({"close": {"V": abs}}, "opening="),
        ({"close": {"P": 1}}, "is a pump"),
        ({"open": {"main": 1}}, "already open"),
        ({"close": {"spare": 1}}, "already closed"),
        ({"opening": {"V": 1}}, "one of close, open and opening"),
        ({"opening": {"main": [(1, 1), (0, 0)]}}, "in order"),
        ({"opening": {"main": [1, 0]}}, "pairs"),
        ({"opening": {"main": lambda t: 1 - t}}, r"opening\['main'\]\(1.02"),
        ({"trip": ["V"]}, "not a pump"),
        ({"trip": {"P": 2.0}}, "must be a Rotor"),
        ({"trip": ["P"]}, "delivers nothing"),
        ({"demand": {"lake": 0}}, "only a junction"),
        ({"devices": {"gate": "air valve"}}, "'air valve' is not modelled"),
        ({"devices": {"lake": SurgeTank(area=1)}}, "on a junction"),
        ({"devices": {"gate": SurgeTank(area=1, top=20)}}, "steady head there is 150"),
        ({"wave_speed": {"spare": 1000}}, "nothing for link 'main'"),
        ({"wave_speed": 0}, "wave_speed = 0"),
        ({"profiles": {"main": [(0, 0), (500, 0)]}}, "'main'.*ends at chainage 500"),
        ({"profiles": {"main": [(0, 0), (600, 9)]}}, "whose elevation is 0"),
        ({"profiles": {"main": [(0, 0), (300, 170), (600, 0)]}}, "boils 300 m along"),
        ({"keep": ["gates"]}, "'gates'"),
        ({"cavities": "no"}, "True or False"),
        ({"duration": 1e308}, "too large.*shorter duration"),
        ({"time_step": 1e-9}, "too large.*longer time_step"),
        ({"time_step": 1e-300}, "too large"),
        ({"duration": 2e3, "time_step": 1e-3, "every_point": True}, "report_step of"),
    ],
)
def test_impossible_runs_are_refused(given, message):
    network = gated()
    network.add_pump("P", "river", "gate", PUMP)
    network.add_pipe("spare", "lake", "gate", length=9, diameter=0.1, closed=True)
    with pytest.raises(ValueError, match=message), hushed(UserWarning):
        simulate(network, **SHUT | given)


@pytest.mark.parametrize(
    ("kind", "given", "message"),
    [
        (AirVessel, {"air_volume": 0}, "air_volume = 0"),
        (AirVessel, {"air_volume": 2, "volume": 1}, "no room for water"),
        (AirVessel, {"air_volume": 2, "exponent": 12}, "no gas's"),
        (AirVessel, {"air_volume": 2, "loss_in": 5}, "bore of its inlet"),
        (SurgeTank, {}, "diameter or its area"),
        (Rotor, {"inertia": 1, "rpm": 1450, "efficiency": 80}, "a share"),
        (Wall, {"thickness": None, "youngs_modulus": 2e11}, "thickness = None"),
    ],
)
def test_impossible_devices_are_refused(kind, given, message):
    with pytest.raises(ValueError, match=message):
        kind(**given)


def test_quantities_in_give_quantities_out():
    Q = pint.get_application_registry().Quantity
    given = {
        "duration": 3,
        "wave_speed": 1200,
        "trip": {"P": Rotor(inertia=2, rpm=1450)},
    }
    plain = simulate(rising(), **given, devices={"station": AirVessel(air_volume=0.5)})
    for change in (
        {"duration": Q(0.05, "min")},
        {"wave_speed": {"main": Q(1.2, "km/s")}},
        {
            "trip": {
                "P": Rotor(inertia=Q(2e4, "kg*cm**2"), rpm=Q(1450 / 60, "revolution/s"))
            }
        },
        {"devices": {"station": AirVessel(air_volume=Q(500, "L"))}},
    ):
        vessel = {"devices": {"station": AirVessel(air_volume=0.5)}}
        run = simulate(rising(), **given | vessel | change)
        assert_allclose(run.head["station"].m_as("m"), plain.head["station"])
    path = run.envelope("sump", "tank", rating=Q(16, "bar"))
    expected = plain.envelope("sump", "tank", rating=16e5).spare_head
    assert path.spare_head.m_as("m") == approx(expected)


def test_keeping_less_takes_less_memory_and_changes_no_extreme():
    network, given = peer.town(4, 0.01), SHUT | {"duration": 30, "time_step": 0.01}
    given["wave_speed"] = peer.SPEED
    whole = simulate(network, **given)
    tracemalloc.start()
    lean = simulate(network, **given, keep=["gate", "P1"], report_step=0.1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < len(whole.time) * len(network.nodes) * 8
    assert (lean.head["gate"] == whole.head["gate"][::10]).all()
    assert (lean.flow["P1"] == whole.flow["P1"][::10]).all()
    assert lean.highest_head == whole.highest_head
    with pytest.raises(KeyError, match="'tail' was not kept"):
        lean.head["tail"]


def test_only_a_slow_run_shows_its_progress(capsys, monkeypatch):
    simulate(gated(), **SHUT)
    monkeypatch.setattr(progress, "monotonic", count().__next__)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    simulate(gated(), **SHUT, progress=False)
    assert capsys.readouterr() == ("", "")
    simulate(gated(), **SHUT)
    shown = capsys.readouterr().err
    assert "50% done, 40 s to go" in shown and "100% done" in shown


def test_a_run_can_be_pickled_and_leaves_its_network_alone():
    network = gated()
    run = pickle.loads(pickle.dumps(simulate(network, **SHUT)))
    assert run.envelope("lake", "gate").highest_head.max() == approx(150 + 1200 / G)
    assert network.solve().flow["V"] == approx(area(0.5))
    assert "272.37" in str(run)
