"""The one way in which a long job says how far it has got."""

import sys
from itertools import count

import pytest

from pipelib._base import progress
from pipelib._base.progress import Progress


@pytest.fixture(autouse=True)
def a_second_each_reading(monkeypatch):
    monkeypatch.setattr(progress, "monotonic", count().__next__)


def work(steps, total, patience=2):
    with Progress("{done}/{total}, {left:.0f} s", total, patience=patience) as shown:
        for done in range(steps + 1):
            shown(done)


def test_a_quick_job_says_nothing(capsys):
    work(3, 3, patience=4)
    assert capsys.readouterr() == ("", "")


def test_a_log_gets_a_line_every_five_seconds_and_one_at_the_end(capsys):
    work(10, 10)
    assert capsys.readouterr() == ("", "2/10, 8 s\n7/10, 3 s\n10/10, 0 s\n")


@pytest.mark.parametrize("total", [3, 9])
def test_a_terminal_has_one_line_which_ends_even_if_cut_short(
    total, capsys, monkeypatch
):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    work(3, total)
    shown = capsys.readouterr().err
    assert shown.count("\n") == 1 and shown.endswith("\n")
    drawn = [line.strip() for line in shown.split("\r")[1:]]
    assert drawn == [f"{done}/{total}, {total - done} s" for done in (2, 3)]
