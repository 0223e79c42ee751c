"""The appendices agree with the chapters, the library and the commands."""

import ast
import csv
import json
import math
import re
import shlex
from collections import defaultdict
from functools import cache
from pathlib import Path

import fluids
import numpy as np
import pytest

import pipelib as pl
from pipelib.book.problems import bank, bore_of
from pipelib.book.problems.givens import DN
from pipelib.cli import main
from pipelib.cli.problems import chapters_in
from pipelib.design.plain import design_pass

FOLDER = Path(__file__).resolve().parents[1] / "chapters"
CHAPTERS = {int(path.name[:2]): path.stem for path in FOLDER.glob("[0-9]*.ipynb")}
APPENDICES = sorted(path.stem for path in FOLDER.glob("appendix-*.ipynb"))
EQUATION_LINK = re.compile(r"\[\((\d+\.\d+)\)\]\(([\w-]+)\.ipynb(?:#([^)]+))?\)")
CHAPTER_LINK = re.compile(r"\[(?:[Cc]hapter |ch\. )?(\d+)\]\(([\w-]+)\.ipynb\)")


@cache
def prose(name):
    cells = json.loads((FOLDER / f"{name}.ipynb").read_text("utf-8"))["cells"]
    return "\n\n".join(
        "".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown"
    )


def rows(name, *headings):
    """The rows of every table with these headings, as lists of cells."""
    top = re.escape(f"| {' | '.join(headings)} |")
    tables = re.findall(rf"(?m)^{top}\n.*\n((?:\|.*\n?)+)", prose(name))
    assert tables, f"{name} has no table headed {headings}"
    lines = "\n".join(table.strip() for table in tables).splitlines()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def works(text):
    """Each bullet's authors and year, and the rest of it."""
    bullets = re.findall(r"(?ms)^- (.*?)(?=^- |\Z)", text)
    lines = [" ".join(bullet.split()) for bullet in bullets]
    return [re.fullmatch(r"(.*?\(.*?\))\. (.*)", line).groups() for line in lines]


def sources(number):
    return works(prose(CHAPTERS[number]).partition("## Sources")[2])


@pytest.mark.parametrize("number", sorted(CHAPTERS))
def test_a_chapters_equations_are_numbered_in_order(number):
    tags = re.findall(r"\\tag\{(.*?)\}", prose(CHAPTERS[number]))
    assert tags == [f"{number}.{count + 1}" for count in range(len(tags))]


@pytest.mark.parametrize("number", sorted(CHAPTERS))
def test_what_a_chapter_folds_is_in_a_question_so_that_print_withholds_it(number):
    rest = re.sub(r'(?s)<div class="question">.*?</div>', "", prose(CHAPTERS[number]))
    assert "<details" not in rest


def test_the_bibliography_lists_each_source_with_the_chapters_that_cite_it():
    cited = defaultdict(list)
    for number in sorted(CHAPTERS):
        for work, _ in sources(number):
            cited[work].append(CHAPTERS[number])
    for work, _ in works(prose("appendix-tables").partition("## Sources")[2]):
        cited[work].append("appendix-tables")

    listed = [
        (work, re.findall(r"\(([\w-]+)\.ipynb\)", rest.partition("Cited in")[2]))
        for work, rest in works(prose("appendix-bibliography"))
    ]

    assert listed == sorted(cited.items(), key=lambda item: item[0].casefold())


@pytest.mark.parametrize("number", sorted(CHAPTERS))
def test_a_chapter_gives_each_source_the_title_that_the_bibliography_does(number):
    listed = dict(works(prose("appendix-bibliography")))
    for work, rest in sources(number):
        assert listed[work].split(". ")[0] == rest.split(". ")[0].rstrip(".")


@pytest.mark.parametrize("name", APPENDICES)
def test_a_link_leads_to_the_chapter_or_equation_that_it_names(name):
    for number, target in CHAPTER_LINK.findall(prose(name)):
        assert target == CHAPTERS[int(number)]
    for tag, target, anchor in EQUATION_LINK.findall(prose(name)):
        before, found, _ = prose(target).partition(rf"\tag{{{tag}}}")
        assert found, f"{target} has no equation {tag}"
        heading = ["", *re.findall(r"(?m)^#{2,3} (.*)", before)][-1]
        assert anchor == re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


@pytest.mark.parametrize("name", APPENDICES)
def test_every_name_in_pipelib_that_is_mentioned_is_public(name):
    for path in re.findall(r"`pl\.([\w.]+)", prose(name)):
        owner = pl
        for part in path.split("."):
            assert part in getattr(owner, "__all__", dir(owner)), f"pl.{path}"
            owner = getattr(owner, part)


def bare(latex):
    """A formula without its spacing, line breaks or sizes of bracket."""
    latex = re.sub(r"\\[dt]frac", r"\\frac", latex)
    latex = re.sub(r"\[[\d.]+(pt|ex|em)\]", "", latex)
    layout = r"\\(displaystyle|left|right|bigg|Big|q?quad|[,;!\\]|(begin|end){aligned})"
    return re.sub(rf"{layout}|[\s&]|{{}}", "", re.sub(r"\\[lr]vert", "|", latex))


def test_each_formula_on_the_sheet_is_part_of_the_equation_that_it_cites():
    for formulas, use in rows("appendix-formulas", "Formula", "Use"):
        numbered = EQUATION_LINK.search(use)
        chapter = (numbered or CHAPTER_LINK.search(use))[2]
        equations = re.findall(r"(?s)\$\$(.*?)\$\$", prose(chapter))
        if numbered:
            equations = [e for e in equations if rf"\tag{{{numbered[1]}}}" in e]
        sides = bare("=".join(re.findall(r"\$(.*?)\$", formulas))).split("=")
        assert any(all(side in bare(e) for side in sides) for e in equations), use


def evaluate(latex, **values):
    """A cell of a table on the formula sheet, which is a condition or a formula."""
    python = latex.replace("$", "").replace("otherwise", "True")
    for pattern, new in [
        (r"\\log_\{10\} (\w+)", r"*log10(\1)"),
        (r"_\{(\w+)\}", r"_\1"),
        (r"\^\{(.*?)\}|\^(\d)", r"**(\1\2)"),
        (r"\\,|\\times|(?<=\)) (?=[A-Z])|(?<=K)(?=E)", "*"),
        (r"\\ge", ">="),
        (r"\\pi", "pi"),
    ]:
        python = re.sub(pattern, new, python)
    return eval(python, {"log10": math.log10, "pi": math.pi}, values)


@pytest.mark.parametrize("column", [1, 2], ids=["flow", "diameter"])
def test_two_passes_of_the_design_equation_give_the_reynolds_number(column):
    table = rows("appendix-formulas", "Term", "Flow", "Diameter")
    *terms, (_, answer) = ((row[0].strip("$"), row[column]) for row in table)
    draws = np.random.default_rng(2).uniform([3.61, -7], [8, -1.31], (200, 2))
    for reynolds, relative in (10**draws).tolist():
        f = fluids.Colebrook(reynolds, relative)
        known = {
            "B": (math.pi / 8 * f * reynolds**3) ** (1 / 3),
            "G": (math.pi**3 / 128 * f * reynolds**5) ** (1 / 5),
            "K": 4 * relative / (math.pi * reynolds),
            "k_s": relative,
            "D": 1,
        }
        for name, formula in terms:
            known[name] = evaluate(formula, **known)
        constants = [known[name] for name in ["c_1", "n_1", "c_2", "n_2"]]
        x = design_pass(design_pass(7, *constants), *constants)
        assert evaluate(answer, x=x, **known) == pytest.approx(reynolds, rel=0.003)


def friction(size, d_k):
    limits = {"Re_ST": 80 * d_k**1.1, "Re_TR": 543 * d_k**1.1}
    answer = pl.friction_factor(size, 1 / d_k, law="yoo-1995")
    return {"Re": size, "d_k": d_k, **limits}, answer


def from_power(size, d_k):
    known = {"B": size, "d_k": d_k, "x_R": 2 * math.log10(d_k) + 1.14}
    return known, pl.yoo.table4(size, 1 / d_k)


def from_slope(size, d_k):
    return {"N": size, "d_k": d_k}, pl.yoo.table5(size, 1 / d_k)


def diameter(size, d_k):
    K = 0.5 / (size * d_k)  # S is about 0.5/E
    limits = {"E_ST": 5.02 * K**-0.496, "E_TR": 13.69 * K**-0.496}
    return {"E": size, "K": K, **limits}, pl.yoo.table6(size, K)


@pytest.mark.filterwarnings("ignore::pipelib.RangeWarning")
@pytest.mark.parametrize(
    ("heading", "problem", "chapter"),
    [
        ("$f$", friction, None),
        ("$Re$", from_power, 9),
        ("$F$", from_slope, 9),
        ("$S$", diameter, 10),
    ],
)
def test_yoos_tables_read_by_hand_give_the_librarys_answers(heading, problem, chapter):
    table = rows("appendix-formulas", "If", "Law", heading)
    used = set()
    for size, d_k in 10 ** np.random.default_rng(1).uniform(
        [2, 1.7], [10, 8], (300, 2)
    ):
        known, answer = problem(size, d_k)
        row = next(row for row in table if evaluate(row[0], **known))
        assert evaluate(row[2], **known) == pytest.approx(answer, rel=1e-9)
        used.add(row[2])

    assert len(used) == len(table)
    if chapter:
        assert rows(CHAPTERS[chapter], "If", "Law", heading) == table


def test_each_weeks_homework_is_in_the_bank_and_on_that_weeks_chapters():
    plans = rows("appendix-instructors", "Week", "Ch.", "In class", "Homework")
    assert [int(week) for week, *_ in plans] == [*range(1, 15)] * 2 + [*range(1, 5)]
    for _, chapters, _, homework in plans:
        taught = {int(number) for number, _ in CHAPTER_LINK.findall(chapters)}
        problems = bank.select([], re.findall(r"\d+\.\d+", homework))
        assert {problem.chapter for problem in problems} <= taught
        assert any(problem.later for problem in problems)


def test_the_chapters_have_what_instructors_are_told_that_they_have():
    least = re.search(
        r"but the\sproject has an opening guess, and at least (\d+) worked "
        r"examples, (\d+) concept questions and (\d+) problems",
        prose("appendix-instructors"),
    ).groups()
    marks = ["book.guess(", '"**Example ', "book.concept(", '"exercise(']
    for number in CHAPTERS.keys() - {20}:
        text = (FOLDER / f"{CHAPTERS[number]}.ipynb").read_text("utf-8")
        for mark, count in zip(marks, [1, *least], strict=True):
            assert text.count(mark) >= int(count), f"chapter {number}: {mark}"

    problems = bank.select([], [])
    assert np.mean([bool(problem.later) for problem in problems]) > 0.5
    assert np.mean([any(part.drawing for part in p.parts) for p in problems]) > 0.5


def test_every_chapter_has_outcomes_and_needs_only_earlier_ones():
    table = rows("appendix-instructors", "Chapter", "A student can then", "Needs")
    assert len(table) == len(CHAPTERS)
    for number, (chapter, _, needs) in zip(sorted(CHAPTERS), table, strict=True):
        assert chapter.startswith(f"[{number}]")
        assert all(int(earlier) < number for earlier in re.findall(r"\d+", needs))


def test_a_course_teaches_what_a_chapter_needs_first_and_its_command_lists_them():
    plans = rows("appendix-instructors", "Week", "Ch.", "In class", "Homework")
    table = rows("appendix-instructors", "Chapter", "A student can then", "Needs")
    listed = re.search(
        r"(?s)--title \S+ 2. --chapters (.*?)\n.*?mechanical course give `(.*?)`",
        prose("appendix-instructors"),
    ).groups()
    for weeks, chosen in zip([plans[:14], plans[14:28]], listed, strict=True):
        order = [int(n) for week in weeks for n, _ in CHAPTER_LINK.findall(week[1])]
        assert sorted(order) == chapters_in([chosen])
        for place, number in enumerate(order):
            needs = set(map(int, re.findall(r"\d+", table[number - 1][2])))
            # The project is issued a week before its last part is taught.
            assert needs <= set(order[: place + 2 * (number == 20)]), number


def printed(command, page="appendix-instructors"):
    """The arguments of each use of a command in an appendix."""
    lines = re.findall(rf"(?m)^pipelib ({command} .*)", prose(page))
    return [shlex.split(line) for line in lines]


def test_the_instructors_commands_work_as_printed(tmp_path, monkeypatch):
    text = prose("appendix-instructors")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("pipelib.cli.book.run", lambda args: None)  # see test_term.py
    Path("class.csv").write_text("name\nStudent One\nStudent Two\n", "utf-8")
    Path("responses.csv").write_text(re.search(r"(?s)```text\n(.*?)```", text)[1])
    hook = ast.literal_eval(re.search(r"command: (\[.*\])", text)[1])[1:]
    start, *commands = printed(r"\w+")
    (late,) = (arguments for arguments in commands if "--overwrite" in arguments)
    commands.remove(late)
    assert hook in commands

    assert main(start) == 0
    own = re.search(r"(?s)```python\n(.*?)```", text)[1]
    Path("ce301/oil.py").write_text(own, "utf-8")
    for arguments in commands:
        fewer = ["--variants", "2"] * ("--format" in arguments)
        assert main(arguments + fewer) == 0, arguments
    key = Path("revision/key.csv").read_text("utf-8").splitlines()
    with open("class.csv", "a") as file:
        file.write("Student Three\n")
    assert main(late) == 0

    for name, _ in rows("appendix-instructors", "In the folder", "What to do with it"):
        assert Path("week3", name.strip("`")).exists()
    for name, _ in rows("appendix-instructors", "It writes", "Which holds"):
        assert Path(name.strip("`")).exists()
    assert len(list(Path("revision/sheets").iterdir())) == 3
    assert set(key) < set(Path("revision/key.csv").read_text("utf-8").splitlines())
    assert "01-ce301-oil-speed" in Path("exam/key.csv").read_text("utf-8")
    assert Path("pipe-hydraulics/index.ipynb").is_file()
    assert Path("for-the-class/30-culverts.ipynb").is_file()


def test_the_handouts_sheet_and_command_recover_a_known_roughness(
    tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    headings = re.search(r"(?m)^\| (run .*) \|$", prose("appendix-laboratory"))[1]
    bore, length, roughness, viscosity = 0.0251, 4, 8e-6, 1.1386e-6  # IAPWS, 15 °C
    with open("readings.csv", "w", encoding="utf-8", newline="") as file:
        sheet = csv.writer(file)
        sheet.writerow(headings.split(" | "))
        for run, litres in enumerate(range(45, 6, -3), start=1):
            speed = litres / 1000 / 30 / (math.pi * bore**2 / 4)
            f = fluids.Colebrook(speed * bore / viscosity, roughness / bore)
            loss = 1000 * f * length / bore * speed**2 / (2 * 9.80665)  # mm
            sheet.writerow([run, litres, 30, round(100 + loss), 100, 15])
    (command,) = printed("fit", "appendix-laboratory")

    assert main([*command, "--json"]) == 0

    fit = json.loads(capsys.readouterr().out)
    assert fit["roughness"] == pytest.approx(roughness, rel=0.02)  # readings to 1 mm
    assert Path("fit.png").is_file()


def test_each_nominal_size_that_a_problem_can_name_has_its_bore_in_the_tables():
    cells = json.loads((FOLDER / "appendix-tables.ipynb").read_text("utf-8"))["cells"]
    outputs = (out["data"] for cell in cells for out in cell.get("outputs", []))
    shown = "\n".join("".join(data["text/plain"]) for data in outputs)
    for inches, millimetres in DN.items():
        row = rf"(?m)^\s*{millimetres}\smm, {inches:g}\sin +\S+ +(\S+)"
        metric, us = map(float, re.findall(row, shown))
        assert metric == pytest.approx(1000 * bore_of(millimetres / 1000), abs=0.051)
        assert us == pytest.approx(bore_of(inches * 0.0254) / 0.0254, abs=0.00051)


def test_the_instructors_own_rig_can_be_made_as_printed(capsys):
    blocks = re.findall(r"(?s)```python\n(.*?)```", prose("appendix-instructors"))
    (code,) = (block for block in blocks if "virtual_rig" in block)
    exec(code, {})
    assert capsys.readouterr().out
