"""Reading and solving networks, against EPANET and WNTR."""

import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import wntr
from epanet import toolkit as en

import pipelib as pl
from benchmarks.timing import Row

LIBRARY = Path(wntr.__file__).parent / "library" / "networks"
PEAK_MEMORY = """
import sys, time, pipelib
network = pipelib.read_network(sys.argv[1])
start = time.process_time()
network.solve()
seconds = time.process_time() - start
try:  # Linux; its getrusage would count the parent's peak as well
    peak = 1024 * int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
except OSError:
    import resource
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(seconds, peak)
"""


def timed(function: Callable[[], Any]) -> tuple[float, Any]:
    """Processor time, which other programs on the machine disturb least."""
    start = time.process_time()
    result = function()
    return time.process_time() - start, result


def our_time(path: Path) -> tuple[float, float]:
    """The first `solve()` of a network just read, and the lowest head in m."""
    seconds, solution = timed(pl.read_network(path).solve)
    return seconds, min(solution.head.values())


def epanet_time(path: Path, folder: Path) -> tuple[float, float]:
    """Opening, starting and running the hydraulics at time zero, once it is read."""
    project = en.createproject()
    en.open(project, str(path), str(folder / "report"), "")
    en.setoption(project, en.ACCURACY, 1e-6)
    en.setstatusreport(project, en.NO_REPORT)
    seconds, _ = timed(
        lambda: (en.openH(project), en.initH(project, 0), en.runH(project))
    )
    nodes = range(1, en.getcount(project, en.NODECOUNT) + 1)
    lowest = min(en.getnodevalue(project, node, en.HEAD) for node in nodes)
    metres = 0.3048 if en.getflowunits(project) <= en.AFD else 1
    en.closeH(project)
    en.close(project)
    en.deleteproject(project)
    return seconds, lowest * metres


def race(path: Path, folder: Path, repeats: int) -> tuple[float, float]:
    """Our best time and EPANET's, taking turns."""
    runs = np.array(
        [(our_time(path), epanet_time(path, folder)) for _ in range(repeats)]
    )
    (ours, our_head), (theirs, their_head) = runs.min(axis=0)
    if abs(our_head - their_head) > 0.005:
        raise RuntimeError(f"{path.name}: the answers differ")
    return float(ours), float(theirs)


def wntr_time(path: Path) -> float:
    model = wntr.network.WaterNetworkModel(str(path))
    model.options.time.duration = 0
    return timed(wntr.sim.WNTRSimulator(model).run_sim)[0]


def write_grid(side: int, path: Path) -> Path:
    """A square of streets, fed from its four corners."""
    random, count = np.random.default_rng(1), side * side
    lines = ["[JUNCTIONS]"]
    lines += [f"J{i} 0 {random.uniform(0, 2000 / count):.5f}" for i in range(count)]
    lines += ["[RESERVOIRS]", "R 100", "[PIPES]"]
    corners = (0, side - 1, count - side, count - 1)
    lines += [f"S{i} R J{i} 100 600 130" for i in corners]
    pairs = [(i, i + 1) for i in range(count) if (i + 1) % side]
    pairs += [(i, i + side) for i in range(count - side)]
    sizes = random.choice([200, 250, 300, 400], len(pairs))
    lines += [
        f"P{i}-{j} J{i} J{j} 100 {size} 120"
        for (i, j), size in zip(pairs, sizes, strict=True)
    ]
    path.write_text("\n".join([*lines, "[OPTIONS]", "Units LPS"]))
    return path


def real_network(name: str, folder: Path) -> list[Row]:
    path = LIBRARY / f"{name}.inp"
    ours, epanet = race(path, folder, 30)
    slower = wntr_time(path) / ours
    readers = pl.read_network, wntr.network.WaterNetworkModel
    turns = [
        [timed(partial(read, str(path)))[0] for read in readers] for _ in range(20)
    ]
    reading, their_reading = np.min(turns, axis=0).tolist()
    quicker = their_reading / reading
    return [
        Row(
            f"Solve {name}, against EPANET",
            f"{ours / epanet:.2f} times its time ({ours * 1e3:.1f} ms)",
            "at most 2",
            ours <= 2 * epanet,
        ),
        Row(
            f"Solve {name}, against WNTR's own solver",
            f"{slower:.0f} times as fast",
            "at least 100",
            slower >= 100,
        ),
        Row(
            f"Read {name}, against WNTR",
            f"{quicker:.1f} times as fast ({reading * 1e3:.0f} ms)",
            "at least 5",
            quicker >= 5,
        ),
    ]


def grids(folder: Path) -> list[Row]:
    ours, epanet = race(write_grid(100, folder / "grid.inp"), folder, 2)
    command = [sys.executable, "-c", PEAK_MEMORY, write_grid(317, folder / "huge.inp")]
    seconds, peak = map(float, subprocess.check_output(command).split())
    return [
        Row(
            "Solve a grid of 10,000 nodes, against EPANET",
            f"{epanet / ours:.0f} times as fast ({ours * 1e3:.0f} ms)",
            "at least 10",
            epanet >= 10 * ours,
        ),
        Row(
            "Read and solve a grid of 100,000 nodes",
            f"{peak / 1e6:.0f} MB at most (solving: {seconds:.1f} s)",
            "under 1,000 MB",
            peak < 1e9,
        ),
    ]


def measure() -> list[Row]:
    with (
        tempfile.TemporaryDirectory() as name,
        warnings.catch_warnings(action="ignore"),
    ):
        folder = Path(name)
        return (
            real_network("ky4", folder) + real_network("Net6", folder) + grids(folder)
        )
