"""Later parts, options, drawings, US working and finding a mistake."""

import re
from dataclasses import replace

import pytest

from pipelib.book.authors import standards
from pipelib.book.problems import Answer, Range, page, slips
from pipelib.book.problems.__main__ import main
from pipelib.book.problems.carrying import carried, respond
from pipelib.book.problems.homework import sheets
from pipelib.book.problems.notebook import LiveProblem
from pipelib.book.problems.text import markdown
from pipelib.book.problems.variants import SYSTEMS, site_variants
from pipelib.cli import main as command
from tests.book.problems import record
from tests.book.problems.examples import oil_factor
from tests.book.problems.folders import key
from tests.book.problems.long_example import MISTAKES, by_hand, pump_line


def head(flow, size, length, lift, fittings):
    return by_hand(flow, size, length, lift, fittings)["head"]


CHECKS = {
    "pump_line": head,
    "pump_line_b": lambda flow, answer_a, efficiency: (
        9800 * flow * answer_a / efficiency
    ),
    "pump_line_c": lambda motor, answer_b: (
        "Enough" if motor > answer_b else "Too small"
    ),
}


def test_the_manuals_example_meets_the_standards():
    for units in SYSTEMS:
        standards.sensible_numbers(pump_line, units)
        standards.assumed_regime(pump_line, units)
        standards.enough_variety(pump_line, units)
        standards.marked_properly(pump_line, units)
    standards.complete(pump_line)
    standards.well_worded(pump_line)
    standards.agrees_with(pump_line, CHECKS)


def with_part(solve, **more):
    problem = replace(oil_factor, later=[])
    problem.part(
        "And then?",
        answer=Answer("More", between=(0, 1e9)),
        hint="",
        steps=["So."],
        slips=[slips.fanning(lambda v: v.answer / 4)],
        **more,
    )(solve)
    return problem


def test_an_added_part_leaves_the_numbers_and_first_answer_alone():
    def solve(v):
        v.require(v.extra > 7)
        v.give("more", v.extra * 2)
        v.speed = 0
        return v.extra

    longer = with_part(solve, given={"extra": Range(1, 9, step=1)})
    assert all(v.parts[1].answer > 7 for v in site_variants(longer, "si"))
    record.as_recorded(longer, record.record_of(oil_factor))
    with pytest.raises(ValueError, match="no givens of 03-oil-factor/b"):
        len(site_variants(with_part(lambda v: v.require(False)), "si")[0].parts)


@pytest.mark.parametrize(
    "law", [lambda x: x**2, lambda x: 3 + 5 * x, lambda x: 1 + x**3, lambda x: 2**x]
)
def test_a_wrong_answer_carried_forward_is_recognised(law):
    first, part = site_variants(with_part(lambda v: law(v.answer_a)), "si")[0].parts
    for wrong in (first.answer * 2.7, first.answer * 5):
        assert respond(part, [str(wrong), str(law(wrong))]).kind == "follows"
        assert respond(part, [str(wrong), str(law(wrong) * 1.1)]).kind != "follows"
        assert respond(part, ["", str(law(wrong))]).kind != "follows"
    assert not carried(site_variants(with_part(lambda v: v.speed), "si")[0].parts[1])


def test_us_working_is_in_feet_and_adds_up():
    variant = site_variants(pump_line, "us")[0]
    assert variant.stated["size"].number in (3, 4)
    assert variant.stated["celsius"].number == 60
    numbers = re.findall(r"[0-9.]+", markdown(variant.steps[-1]).replace("^2", ""))
    lift, f, length, bore, fittings, speed, _, g, total = map(float, numbers)
    assert g == 32.2
    worked = lift + (f * length / bore + fittings) * speed**2 / (2 * g)
    assert worked == pytest.approx(total, rel=0.003)


def test_a_notebook_locates_three_mistakes_and_redraws():
    live = LiveProblem(pump_line, "15.1")
    part = live.parts[0]
    givens = {name: given.si for name, given in live.variant.stated.items()}
    assert part.finder.layout.display == "none"
    for slip, words in [*MISTAKES.items(), (None, "comes after Head lost")]:
        work = by_hand(**givens, slip=slip)
        part.entry.value = f"{work['head']:.4g}" if slip else "1"
        assert part.finder.layout.display is None
        for box, value in zip(part.stops, work["values"], strict=True):
            box.value = f"{value:.4g}"
        part.find.click()
        assert words in part.finding.value
    before = live.bundles()[1]["image/svg+xml"]
    live.units.value = "us"
    assert "ft of" in live.bundles()[1]["image/svg+xml"] and "ft of" not in before


@pytest.mark.parametrize(
    ("fault", "complaint"),
    [
        ({"teaches": ""}, "teaches="),
        ({"own_units": None}, "own_units"),
        ({"question": ""}, "question="),
    ],
)
def test_a_new_problem_must_be_complete(fault, complaint):
    with pytest.raises(standards.Substandard, match=complaint):
        standards.complete(replace(pump_line, **fault))


def test_a_part_b_follows_an_a_even_where_the_statement_asks():
    first = site_variants(with_part(lambda v: 1), "si")[0]
    assert not first.problem.question
    assert ">(a) Answer" in page.part_html(first, "")
    assert ">(a) Answer" in sheets.posed(first, "", lettered=True)
    assert "Answer the" not in sheets.posed(first, "", lettered=False)
    assert site_variants(oil_factor, "si")[0].question == ""


def test_a_slip_that_passes_when_rounded_is_caught():
    near = [slips.fanning(lambda v: v.answer * 1.0205)]
    with pytest.raises(standards.Substandard, match="rounded to"):
        standards.marked_properly(replace(oil_factor, slips=near), "si")


def test_recording_afresh_keeps_only_what_was_released(small_bank):
    old = {"06-main-loss": "released", "06-main-loss/b": "gone", "06-new": "gone"}
    assert record.updated(old, 6, replace=True) == {"06-main-loss": "released"}


def test_a_blind_reader_sees_no_answer_and_is_marked(small_bank, capsys):
    small_bank[15] = [pump_line]
    main(["15", "--blind"])
    printed = capsys.readouterr().out
    assert "(c) The motor: Enough / Too small" in printed and "Drawing:" in printed
    assert "Solution" not in printed and "Slip" not in printed
    stated = site_variants(pump_line, "si")[0].stated
    right = by_hand(**{name: given.si for name, given in stated.items()})["head"]
    main(["15", "--answers", f"15.1={right}", "15.1b=0"])
    assert re.match("15.1a: Right.*\n15.1b: 0 kW is too low", capsys.readouterr().out)


def test_homework_carries_parts_and_a_folder_keeps_its_own(small_bank, tmp_path):
    def run(folder, students):
        options = ["--students", students, "--problems", "15.1", "--overwrite"]
        command(["problems", *options, "--out", str(tmp_path / folder)])
        sheet = min((tmp_path / folder / "sheets").iterdir()).read_text("utf-8")
        return key(tmp_path / folder), sheet

    small_bank[15] = [replace(pump_line, later=[])]
    before, first_sheet = run("old", "2")
    small_bank[15] = [pump_line]
    after, sheet = run("old", "3")
    assert after[:2] == before and len(after) == 3 and sheet == first_sheet
    rows, sheet = run("new", "1")
    assert [row["problem"] for row in rows] == pump_line.part_ids
    assert rows[2]["option"] == ["Enough", "Too small"][int(rows[2]["answer"]) - 1]
    assert "<svg" in sheet and "(b) Shaft power (kW)" in sheet
    assert run("new", "2")[0][:3] == rows
