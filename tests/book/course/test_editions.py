"""The pages of a course and of the student edition, short of building them."""

import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sphinx_external_toc.parsing import parse_toc_yaml

from pipelib.book.course import edition, links, pages, settings, staging, students
from pipelib.book.installation import book_source
from pipelib.book.site import copies
from pipelib.cli import main
from tests.book.problems.test_own_bank import HEAD, PROBLEM

# From the notes, the laboratory's answers, and the project's prose, code and outputs.
SECRETS = [
    "One possible weighting",
    "roughness from 5 to 9",
    "only the 453 m",
    "327,000",
    "def cheapest(",
    "The lifetime cost of the reference design",
    "The further stages, worked",
    "Build 490",
    "A common mistake:",
]
BEGIN, END = "<!-- instructors -->", "<!-- end instructors -->"


def secrets_in(texts):
    text = b"".join(texts).decode(errors="replace")
    return [secret for secret in SECRETS if secret in text]


def made(course, for_students=False):
    return edition.make(settings.read(course), for_students=for_students)


def prose(page):
    return "\n".join(page.texts("markdown"))


def broken_links(folder):
    """Links from the pages of a folder of notebooks to no file, or to no heading."""
    files = [f for f in folder.iterdir() if f.suffix in settings.PAGE_SUFFIXES]
    read = {file.name: pages.read(file) for file in files}
    link = r"\]\(([\w./-]+\.(?:ipynb|md))?(?:#([^)]+))?\)"
    return [
        (name, target, anchor)
        for name, page in read.items()
        for target, anchor in re.findall(link, prose(page))
        if (target or name) not in read
        or (anchor and anchor not in links.anchors(read[target or name]))
    ]


def test_the_student_notebooks_hold_no_secret_and_lack_no_name_or_link(tmp_path):
    whole = [file.read_bytes() for file in settings.book_pages().values()]
    assert secrets_in(whole) == SECRETS

    assert main(["notebooks", str(tmp_path), "--student-edition"]) == 0

    assert secrets_in(file.read_bytes() for file in tmp_path.iterdir()) == []
    assert broken_links(tmp_path) == []
    project = tmp_path / "20-design-project.ipynb"
    assert "## The brief" in pages.read(project).headings
    assert "## Safety" in pages.read(tmp_path / "appendix-laboratory.ipynb").headings
    lint = [sys.executable, "-m", "ruff", "check", "--isolated", "--select", "F821"]
    assert subprocess.run([*lint, project]).returncode == 0
    assert main(["notebooks", str(tmp_path), "--student-edition"]) == 0


def test_the_student_sites_source_and_wheel_hold_no_secret(course, edit, tmp_path):
    edit("course.toml", '"2 8"', '"20"')
    staging.stage(made(course, for_students=True), source := tmp_path / "source")

    [wheel] = source.glob("*.whl")
    with zipfile.ZipFile(wheel) as packed:
        packed.extractall(source / "unpacked")
    files = [file for file in source.rglob("*") if file.is_file()]
    assert secrets_in(file.read_bytes() for file in files) == []
    whole = source / "unpacked/pipelib/book/source"
    for book in source, whole:
        assert all(any(book.glob(f"{n}.*")) for n in parse_toc_yaml(book / "_toc.yml"))
    ours, theirs = (set(parse_toc_yaml(b / "_toc.yml")) for b in (book_source(), whole))
    assert ours - theirs == {"chapters/appendix-instructors"}


def test_a_folder_that_has_the_answers_is_not_passed_off_as_the_students(
    course, tmp_path, capsys
):
    project = settings.book_pages()["20-design-project"]
    (tmp_path / project.name).write_bytes(project.read_bytes())
    assert main(["notebooks", str(tmp_path), "--student-edition"]) == 1
    assert main(["notebooks", str(course / "chapters"), "--course", str(course)]) == 1
    said = capsys.readouterr().err
    assert "has parts for instructors" in said and "holds the course's sources" in said


@given(st.lists(st.sampled_from(["word", "code", "break", "marker", "tagged"])))
def test_just_what_lies_between_markers_or_is_tagged_is_cut(items):
    cells, wanted, inside = [pages.markdown("")], [], False
    for n, item in enumerate([*items, *["marker"] * (items.count("marker") % 2)]):
        if item in ("word", "code") and not inside:
            wanted.append(str(n))
        if item == "marker":
            cells[-1]["source"] += END if inside else BEGIN
            inside = not inside
        elif item == "word":
            cells[-1]["source"] += f" {n} "
        else:
            cells += [pages.code(str(n))] * (item != "break") + [pages.markdown("")]
            if item == "tagged":
                cells[-2]["metadata"]["tags"] = ["Instructor"]
    page = pages.Manuscript(Path("a.ipynb"), {"cells": cells})
    students.cut(page)
    assert " ".join(cell["source"] for cell in page.cells).split() == wanted


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"a\n{BEGIN} b", "line 2: no <!-- end instructors --> closes"),
        (f"a {END}", "line 1: expected <!-- instructors -->"),
        (f"{BEGIN}\n\n{BEGIN}", "line 3: expected <!-- end instructors -->"),
        ("<!-- instructors: it is 5 m -->", "line 1: expected"),
    ],
)
def test_a_doubtful_marker_is_refused(text, said):
    with pytest.raises(ValueError, match=f"a.md, {said}"):
        students.cut(pages.of_text(Path("a.md"), text))


def test_a_marker_or_link_that_is_only_quoted_stays(course):
    text = f"# A\n\n`{BEGIN}` and\n\n```md\n{END} [a](05-rough-pipes.ipynb)\n```\n"
    (course / "chapters/notes.md").write_text(text)
    assert prose(made(course, for_students=True).pages["notes"]) == text


def test_the_workbench_and_every_other_page_lose_their_links_to_absent_chapters(
    course, edit
):
    edit("course.toml", '"2 8"', "[]")
    for name, page in made(course).pages.items():
        assert not re.search(r"[(/][0-2]\d-[\w-]+\.ipynb", prose(page)), name


def test_links_to_what_students_lack_keep_their_words(course):
    (course / "chapters/key.md").write_text(f"{BEGIN}\n# Key\n{END}\n")
    (course / "chapters/notes.md").write_text(
        "# A\n\n[a](key.md), [b](appendix-instructors.ipynb#installing), "
        "[c](20-design-project.ipynb#reference-solution), [d](#a)."
    )
    kept = made(course, for_students=True).pages
    assert "key" not in kept and prose(kept["notes"]) == "# A\n\na, b, c, [d](#a)."


def test_a_courses_notebooks_have_its_title_its_files_and_no_broken_link(
    course, tmp_path
):
    (course / "chapters/data").mkdir()
    (course / "chapters/data/rig.csv").write_text("1,2")
    folder = tmp_path / "out"
    assert main(["notebooks", str(folder), "--course", str(course)]) == 0
    chapters = sorted(file.name[:2] for file in folder.glob("[0-9]*"))
    assert chapters == ["02", "08", "30"]
    assert pages.read(folder / "index.ipynb").title == "my course"
    assert (folder / "data/rig.csv").read_text() == "1,2"
    assert broken_links(folder) == []


@pytest.mark.parametrize(
    "link",
    [
        "[a]({})",
        '[a](<{}> "A title")',
        "[a][b]\n\n[b]: {}",
        '<a href="{}">a</a>',
        "```{{note}}\n[`a`]({})\n```",
    ],
)
def test_a_link_to_a_chapter_left_out_can_lead_to_the_whole_book(course, edit, link):
    edit(
        "course.toml", '# book_url = "https://HOST/PATH', 'book_url = "https://b.test/'
    )
    text = "# A\n\n" + link
    (course / "chapters/a.md").write_text(text.format("./05-rough-pipes.ipynb#sources"))
    online = "https://b.test/chapters/05-rough-pipes.html#sources"
    assert prose(made(course).pages["a"]) == text.format(online)


def test_a_page_with_the_name_of_one_of_the_books_replaces_it(course):
    ours = settings.book_pages()["08-three-problems"]
    text = copies.for_reader(ours.read_text("utf-8").replace('"# ', '"# Adapted: ', 1))
    (course / "chapters" / ours.name).write_text(text, "utf-8")
    (course / "chapters/index.md").write_text("# Welcome\n\n[Try it](workbench.md)")
    files = made(course).files()
    assert b"# Adapted: " in files[f"chapters/{ours.name}"]
    assert b"check_setup" not in files[f"chapters/{ours.name}"]
    assert files["chapters/index.md"].endswith(b"(../workbench.md)")
    assert "chapters/index.ipynb" not in files


def test_an_own_project_that_has_lost_its_markers_is_warned_of(course):
    text = settings.book_pages()["20-design-project"].read_text("utf-8")
    text = re.sub("<!--.*?-->", "", text).replace('"instructors"', '"checks"')
    (course / "chapters/20-design-project.ipynb").write_text(text, "utf-8")
    with pytest.warns(UserWarning, match="students will get all of it"):
        made(course, for_students=True)


EXAM = '''
"""The examination is on Friday."""
def exam_drawing(v):
    return "a helper of the examination"
EXAM_TEXT = "the wording of the examination"
''' + PROBLEM.replace("ID", "08-exam").replace('"A circle."', "EXAM_TEXT")
EXAM += """
@area.part("More of the examination?", answer=Answer("A", between=(0, 9)), hint="",
           steps=["s"], slips=[slips.fanning(lambda v: 4)])
def more(v):
    return exam_drawing(v) and 1
"""


def test_a_notebook_carries_the_problems_that_it_shows_and_no_other(
    course, edit, tmp_path
):
    shown = PROBLEM.replace("ID", "08-shown").replace("0.785398", "QUARTER_PI")
    source = HEAD + "from .shared import QUARTER_PI\n" + EXAM + shown
    (course / "week.py").write_text(source, "utf-8")
    (course / "shared.py").write_text("QUARTER_PI = 0.785398  # for the examination")
    edit("course.toml", "show = []", 'show = ["08-shown"]')
    edit(
        "chapters/30-culverts.ipynb",
        '"exercise(',
        "\"# exercise('08-exam')\\nexercise(",
    )

    page = made(course).pages["08-three-problems"]

    code = list(page.texts("code"))
    assert "examination" not in code[0] and "08-exam" not in "".join(code)
    exercises = [text for text in code if text.startswith("exercise(")]
    assert exercises[-1] == 'exercise("08-shown")' and len(exercises) > 10
    watch = "import pipelib.book.problems.showing as s; s.show = lambda p, n: print(n)"
    script = "\n".join([watch, code[0], exercises[0], exercises[-1]])
    away = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path)
    assert away.split() == [b"8.1", b"8.X2"]  # as on a homework sheet


def test_a_private_problem_that_cannot_be_taken_out_stops_the_edition(course, edit):
    loop = PROBLEM.replace('"ID"', "id").replace("\n", "\n    ")
    source = f"{HEAD}for id in ['08-shown', '08-exam']:\n    {loop}"
    (course / "week.py").write_text(source, "utf-8")
    edit("course.toml", "show = []", 'show = "8.X1"')
    with pytest.raises(ValueError, match=r"week.py, line 3: 08-exam would be given"):
        made(course)


@pytest.mark.parametrize(
    ("path", "old", "new", "said"),
    [
        (
            "culverts.py",
            "<<velocity: m/s>>",
            "<<typo>>",
            r"culverts.py, line \d+: <<typo>> needs 'typo'",
        ),
        ("course.toml", "show = []", 'show = ["30-typo"]', "show: unknown problem"),
        ("course.toml", "show = []", 'show = ["8.1"]', "is the book's"),
        ("chapters/30-culverts.ipynb", '"cells": [', '"cells": ', r"ipynb, line \d+"),
        ("chapters/30-culverts.ipynb", '"# A d', '"A d', "begin it with a title"),
        ("chapters/30-culverts.ipynb", '"outputs": [],', "", "not a sound notebook"),
    ],
)
def test_a_fault_that_would_spoil_a_page_is_named(course, edit, path, old, new, said):
    edit(path, old, new)
    with pytest.raises(ValueError, match=said):
        made(course)


def test_the_example_chapter_finds_its_problem_while_it_is_being_written(
    course, monkeypatch
):
    from pipelib.book.problems import showing

    cells = json.loads((course / "chapters/30-culverts.ipynb").read_bytes())["cells"]
    seen = []
    monkeypatch.setattr(showing, "show", lambda p, n: seen.append((p.file.parent, n)))
    monkeypatch.chdir(course / "chapters")
    exec("".join(cells[-1]["source"]), vars(showing).copy())
    assert seen == [(course.resolve(), "30.X1")]
