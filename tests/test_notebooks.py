"""The stored chapters are in order, and nbval notices when they are not."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from nbformat.v4 import new_code_cell, new_notebook
from sphinx_external_toc.parsing import parse_toc_yaml

from pipelib.book.authors.proofing import faults
from pipelib.book.site import haste, notebooks

ROOT = Path(__file__).resolve().parents[1]
CHAPTERS = sorted((ROOT / "chapters").glob("*.ipynb"))


def nbval(notebook, **environment):
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env"]
    return subprocess.run(
        [*command, "-p", haste.__name__, "-q", "-x", "--rootdir", ".", notebook.name],
        cwd=notebook.parent,
        env=os.environ | {key: str(value) for key, value in environment.items()},
        capture_output=True,
        text=True,
    )


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
def test_a_chapter_is_clean_and_its_quoted_phrases_are_in_its_text(chapter):
    assert list(faults(notebooks.read(chapter), chapter.name)) == []


def test_every_chapter_is_in_the_contents():
    listed = set(parse_toc_yaml(ROOT / "_toc.yml"))
    assert {f"chapters/{chapter.stem}" for chapter in CHAPTERS} <= listed


def test_a_changed_coefficient_fails_nbval(tmp_path):
    shutil.copytree(ROOT / "pipelib", tmp_path / "pipelib")
    law = tmp_path / "pipelib" / "laws" / "colebrook.py"
    source = law.read_text("utf-8")
    assert "/ 3.7, " in source
    law.write_text(source.replace("/ 3.7, ", "/ 3.5, "), "utf-8")
    front_page = Path(shutil.copy(ROOT / "chapters" / "index.ipynb", tmp_path))

    result = nbval(front_page, PYTHONPATH=tmp_path)

    assert result.returncode == 1
    assert "Cell outputs differ" in result.stdout or "is computed as" in result.stdout


@pytest.mark.parametrize("present", [False, True])
def test_nbval_skips_tagged_cells_only_when_the_data_is_absent(
    present, tmp_path, request
):
    data = request.getfixturevalue("shared") / "data/upstream" if present else tmp_path
    tagged = new_code_cell("1 / 0", metadata={"tags": ["needs-data"]})
    notebook = tmp_path / "chapter.ipynb"
    notebooks.write(new_notebook(cells=[new_code_cell("pass"), tagged]), notebook)
    shutil.copy(ROOT / "conftest.py", tmp_path)

    result = nbval(
        notebook, PIPELIB_DATA=data, PIPELIB_CACHE=tmp_path, PIPELIB_OFFLINE=1
    )

    assert ("1 failed, 1 passed" if present else "1 passed, 1 skipped") in result.stdout
