"""However a run ends, the folder holds whole homework and nothing is left running."""

import errno
import itertools
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from pipelib.book.problems.homework import folder, making
from pipelib.cli import main
from tests.book.problems.folders import contents

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def command(out, *options):
    return ["problems", "--students=1", "--problems=1.1", "--out", str(out), *options]


@pytest.fixture
def out(tmp_path):
    assert main(command(tmp_path / "out", "--seed=1")) == 0
    return tmp_path / "out"


def test_a_failure_or_a_kill_at_each_move_loses_nothing(out, tmp_path, monkeypatch):
    before, rename = contents(out), Path.rename
    for fatal in itertools.count():
        moves, killed = itertools.count(), tmp_path / f"killed-{fatal}"

        def failing(source, target, moves=moves, fatal=fatal, killed=killed):
            if next(moves) == fatal:
                shutil.copytree(out, killed)  # what kill -9 would leave
                raise OSError(errno.ENOSPC, "No space left on device")
            return rename(source, target)

        with monkeypatch.context() as patch:
            patch.setattr(Path, "rename", failing)
            if main(command(out, "--seed=2", "--overwrite")) == 0:
                break
        assert contents(out) == before
        assert len(list(out.iterdir())) == 6
        assert (killed / "key.csv").exists() == (fatal == 0)
        assert main(command(killed, "--overwrite")) == 0
        assert contents(killed) == before
    assert fatal == 12  # six files out, and six in
    assert contents(out / "earlier-1") == before


@posix
def test_a_full_disk_is_named_and_changes_nothing(out, capsys, monkeypatch):
    import resource

    monkeypatch.setattr("sys.dont_write_bytecode", True)  # or a .pyc is cut short
    before, limits = contents(out), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        status = main(command(out, "--seed=2", "--overwrite"))
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert status == 1 and contents(out) == before
    error = capsys.readouterr().err
    assert f"error: {out}" in error and ".unfinished" not in error


def test_what_the_released_version_left_behind_blocks_nothing(tmp_path):
    (tmp_path / ".unfinished-x1y2/sheets").mkdir(parents=True)
    assert main(command(tmp_path)) == 0
    assert not list(tmp_path.glob(".*"))


@posix
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_stops_the_making_but_lets_the_swap_finish(out, monkeypatch, name):
    number, before, swap = getattr(signal, name), contents(out), folder.swap
    inherited = signal.signal(number, signal.SIG_DFL)
    try:
        with monkeypatch.context() as patch, pytest.raises(SystemExit) as stop:
            patch.setattr(making, "key_rows", lambda *_: signal.raise_signal(number))
            main(command(out, "--seed=2", "--overwrite"))
        assert stop.value.code == 128 + number and contents(out) == before
        monkeypatch.setattr(
            folder, "swap", lambda *a, **k: signal.raise_signal(number) or swap(*a, **k)
        )
        assert main(command(out, "--seed=2", "--overwrite")) == 0
        assert (out / "seed.txt").read_text() == "2\n"
    finally:
        assert signal.signal(number, inherited) == signal.SIG_DFL


STUCK = """
import os, time
from dataclasses import replace
from pipelib.book.problems import bank

def stuck(v):
    os.write(1, b"working\\n")
    time.sleep(60)

__problems__ = [replace(bank.of_chapter(1)[0], id=f"30-{n}", solve=stuck) for n in "ab"]
"""
START = """
import multiprocessing, os, signal, sys
from pipelib.cli import main
signal.signal(signal.SIGINT, signal.default_int_handler)
multiprocessing.set_start_method("spawn")
os.cpu_count = lambda: 2
sys.exit(main(sys.argv[1:]))
"""


@posix
@pytest.mark.parametrize("how", ["Ctrl-C", "kill -9"])
def test_spawned_workers_end_in_mid_task_with_their_parent(tmp_path, how, capsys):
    (tmp_path / "stuck.py").write_text(STUCK)
    out = tmp_path / "out"
    options = [
        "--students=1000",
        "--problems=own",
        f"--bank={tmp_path}",
        f"--out={out}",
    ]
    with subprocess.Popen(
        [sys.executable, "-c", START, "problems", *options],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as process:
        try:
            assert process.stdout.readline() == b"working\n"
            assert main(command(out)) == 1
            assert "another run is writing" in capsys.readouterr().err
        finally:
            if how == "Ctrl-C":
                os.killpg(process.pid, signal.SIGINT)
            else:
                process.kill()
        _, errors = process.communicate(timeout=30)  # ends when no worker holds a pipe
    assert b"Traceback" not in errors
    if how == "Ctrl-C":
        assert process.returncode == 130 and not out.exists()
    assert main(command(out)) == 0 and not list(out.glob(".*"))
