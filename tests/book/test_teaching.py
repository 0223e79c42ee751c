"""Short questions in a notebook, and the proofing of questions and examples."""

import re
from collections import Counter
from pathlib import Path

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from scipy.stats import binom

from pipelib import book
from pipelib.book.authors.proofing import faults
from pipelib.book.site import notebooks
from pipelib.book.teaching import asking, live
from pipelib.book.teaching.declared import questions_in
from pipelib.book.teaching.examples import box_examples

CHAPTERS = sorted((Path(__file__).parents[2] / "chapters").glob("*.ipynb"))
OPTIONS = {"It rises.": "It slows.", "It falls.": "Not so.", "Neither.": "Nor so."}
STEPS = "\n\n**Plan.** A\n\n**Solve.** B\n\n**Check.** C"


@pytest.fixture
def shown(monkeypatch):
    """The questions that are shown, each with what it published."""
    found = []

    class Watched(live.LiveQuestion):
        def show(self):
            self.outputs = []
            monkeypatch.setattr(live, "publish", self.outputs.append)
            found.append(self)
            super().show()

    monkeypatch.setattr(asking, "LiveQuestion", Watched)
    return found


def prose(text, *tags):
    return new_markdown_cell(text, metadata={"tags": list(tags)})


def code(text, *tags):
    return new_code_cell(text, execution_count=1, metadata={"tags": list(tags)})


def test_a_notebook_answers_each_option_and_stores_readable_markdown(shown):
    book.concept("02-x", "Which?", options=OPTIONS, right="It r", shuffle=False)
    (question,) = shown
    for letter, reason in zip("ABC", OPTIONS.values(), strict=True):
        question.entry.value = letter
        assert reason in question.response.value
        assert ("Right." in question.response.value) == (letter == "A")
    text = "\n".join(output.get("text/markdown", "") for output in question.outputs)
    visible, folded = text.split("<details>")
    assert "- **B.** It falls." in visible and "slows" not in visible
    assert "**A is right.** It slows." in folded and "**Not C.** Nor so." in folded


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("41", "within 5 %"),
        ("50 m", "a little high"),
        ("25", "low side"),
        ("42,5", "42.5 m is within 5 %"),
        ("2,000", "2 m is less than a tenth"),
        ("-40", "other sign"),
        ("500", "ten times"),
        ("40 ft", "Type one number, in m"),
    ],
)
def test_a_guess_is_told_how_near_it_was(shown, typed, said):
    book.guess("02-x", "How much?", answer=43, unit="m", reason="Five powers.")
    shown[0].entry.value = typed
    assert said in shown[0].response.value
    assert ("Five powers" in shown[0].response.value) == ("Type" not in said)


def is_lopsided(places):
    """Whether a fair shuffle would put the right option so often in one place.

    `places` has the right letter and the number of options of each question.
    """
    for (_, size), count in Counter(places).items():
        asked = sum(each == size for _, each in places)
        if binom.sf(count - 1, asked, 1 / size) < 0.001:
            return True
    return False


def places_in(outputs):
    text = "\n".join(output.get("text/markdown", "") for output in outputs)
    pattern = r"(?s)- \*\*([B-F])\.\*\* [^\n]*\n+<details>.*?\*\*([A-F]) is right"
    return [(right, ord(last) - 64) for last, right in re.findall(pattern, text)]


@pytest.mark.parametrize("shuffle", [True, False])
def test_shuffling_hides_a_right_option_that_is_always_written_first(shown, shuffle):
    for n in range(18):
        book.concept(
            f"02-q{n}", "Which?", options=OPTIONS, right="It r", shuffle=shuffle
        )
    places = places_in(output for question in shown for output in question.outputs)
    assert len(places) == 18
    assert is_lopsided(places) is not shuffle


def test_the_books_questions_have_distinct_ids_and_no_favourite_place():
    asked = [each for file in CHAPTERS for each in questions_in(notebooks.read(file))]
    assert [id for id, n in Counter(id for _, id, _ in asked).items() if n > 1] == []
    cells = {id(cell): cell for _, _, cell in asked}.values()
    outputs = (o.get("data", {}) for cell in cells for o in cell.outputs)
    assert not is_lopsided(places_in(outputs))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"options": OPTIONS, "right": "It"}, "begins 2 options"),
        ({"options": OPTIONS}, "right option"),
        ({"options": OPTIONS | {"Both.": " "}, "right": "N"}, "reason for 'Both.'"),
        ({"options": ["a", "b"], "right": "a"}, "to their reasons"),
        ({"options": OPTIONS, "right": "N", "answer": 3}, "give options and right, or"),
        ({"answer": 0, "reason": "So."}, "by ratio"),
        ({"answer": 3}, "reason"),
        ({"answer": 3, "reason": "So.", "id": "Two"}, "an id is like"),
        ({"answer": 3, "reason": "So.", "drawing": object()}, "alt text"),
    ],
)
def test_a_badly_declared_question_is_refused(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        book.guess(**{"id": "02-x", "question": "Which?"} | arguments)


@pytest.mark.parametrize(
    ("cell", "fault"),
    [
        (prose(f"**Example 2.2. T**{STEPS}", "example"), None),
        (prose(f"**Example 2.3. T**{STEPS}", "example"), "should be 2.2"),
        (prose(f"**Example 3.2. T**{STEPS}", "example"), "should be 2.2"),
        (prose(f"**Example 2.2. T**{STEPS[:-14]}", "example"), "**Check.**"),
        (prose(f"**Example 2.2. T**{STEPS}\n\n## H", "example"), "holds a heading"),
        (prose(f"**Example 2.2. T**{STEPS}"), "needs the tag"),
        (prose("More.", "example"), "neither follows"),
        (code('book.concept(\n"02-a", "?")', "remove-input"), "used twice"),
        (code('book.concept("03-b", "?")', "remove-input"), "start with its chapter"),
        (code('book.concept(name, "?")', "remove-input"), "plain string"),
        (code('book.concept("02-b", "?")'), "tag it remove-input"),
    ],
)
def test_proofing_names_the_fault_in_an_example_or_a_question(cell, fault):
    cells = [
        prose(f"**Example 2.1. T**{STEPS}", "example"),
        code('book.guess("02-a", "?")', "remove-input"),
        cell,
    ]
    found = list(faults(new_notebook(cells=cells), "02-head.ipynb"))
    assert [fault in each for each in found] == [True] * bool(fault)


def test_an_examples_code_loses_its_tag_and_so_may_link_to_the_scratchpad():
    cells = [prose(f"**Example 2.1. T**{STEPS}", "example"), code("1", "example")]
    notebook = new_notebook(cells=cells)
    box_examples(notebook)
    assert [c.metadata.tags for c in notebook.cells if c.cell_type == "code"] == [[]]


@pytest.mark.parametrize(
    ("working", "language"),
    [
        ("import pipelib as pl\npl.water()", "pipelib"),
        ("from pipelib.surge import wave_speed", "pipelib"),
        ("from pipelib.book import cases\nnp.ptp(cases.DAY_PATTERN)", "Python"),
    ],
)
def test_an_examples_code_is_called_pipelib_only_if_it_uses_that(working, language):
    opening = prose(f"**Example 2.1. T**{STEPS}", "example")
    drawing = code("pl.water()", "example", "hide-input")
    notebook = new_notebook(cells=[opening, drawing, code(working, "example")])
    box_examples(notebook)
    assert f"The same in {language}<" in notebook.cells[2].source
