"""Imports point one way, with no cycle, and a name means one thing."""

import ast
from collections import Counter
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).resolve().parents[1] / "pipelib"
# Each part may import those in the rows above it, and no other.
LAYERS = [
    "_base",
    "units",
    "_files catalogues fluid materials",
    "liquids plotting stock",
    "laws",
    "design",
    "pipe",
    "ducts fittings forces gas pumps roughness worked yoo",
    "pipeline",
    "network",
    "surge",
    "__init__",
    "book",
    "cli",
    "__main__",
]
LEVEL = {part: n for n, row in enumerate(LAYERS) for part in row.split()}
MOST_MODULES = 16


def parsed(package):
    """Each module's tree, by its path: ("laws", "base") or ("laws", "__init__")."""
    return {
        file.relative_to(package).with_suffix("").parts: ast.parse(file.read_bytes())
        for file in sorted(package.rglob("*.py"))
    }


def imported(path, tree):
    """Every dotted name that a module imports, in a function or a lazy table too."""
    here = ["pipelib", *path[:-1]]
    for node in ast.walk(tree):
        match node:
            case ast.Import(names):
                yield from (alias.name for alias in names)
            case ast.ImportFrom(module, names, level):
                start = here[: len(here) - level + 1] if level else []
                start += [module] if module else []
                yield from (".".join([*start, alias.name]) for alias in names)
            case ast.Assign([ast.Name("_NAMES" | "_MODULES")], table) if (
                path[-1] == "__init__"
            ):
                yield from (".".join([*here, m]) for m in ast.literal_eval(table))
            case ast.Call(ast.Name("import_module"), [ast.Constant(name)]):
                yield name


@cache
def from_pipelib(path, tree):
    return {name for name in imported(path, tree) if name.split(".")[0] == "pipelib"}


def graph_of(modules):
    def home(name):
        parts = tuple(name.split(".")[1:])
        while not (found := {parts, (*parts, "__init__")} & modules.keys()):
            parts = parts[:-1]
        return found.pop()

    return {
        path: set(map(home, from_pipelib(path, tree))) for path, tree in modules.items()
    }


def cycle_in(graph):
    """A circle of modules, or of the folders that lie side by side in any folder."""
    folders = {}
    for path, others in graph.items():
        for other in others - {path}:
            pairs = enumerate(zip(path, other, strict=False), 1)
            depth = next(n for n, (one, two) in pairs if one != two)
            folders.setdefault(path[:depth], set()).add(other[:depth])
    try:
        TopologicalSorter(folders).prepare()
    except CycleError as error:
        return ["/".join(path) for path in error.args[1]]
    return []


def wrong_way(graph):
    return [
        f"{'/'.join(path)} imports {'/'.join(other)}"
        for path, others in graph.items()
        for other in others
        if (other[0] != path[0] and LEVEL[other[0]] >= LEVEL[path[0]])
        or (other[:2] == ("network", "io") and path[1:2] in SOLVERS)
    ]


SOLVERS = [
    ("extended",),
    ("steady",),
    ("hardy_cross",),
    ("solving",),
    ("data",),
    ("controls",),
]
MODULES = parsed(PACKAGE)


def test_there_is_no_import_cycle():
    assert cycle_in(graph_of(MODULES)) == []


def test_every_import_points_down():
    assert wrong_way(graph_of(MODULES)) == []


@pytest.mark.parametrize(
    ("module", "line", "check"),
    [
        ("laws/base", "def f():\n from pipelib.laws import get_law", cycle_in),
        ("laws/base", "if TYPE_CHECKING:\n from . import colebrook", cycle_in),
        ("book/browser", "import_module('pipelib.book.site.building')", cycle_in),
        ("fluid", "def f():\n import pipelib.network.graph", wrong_way),
        ("pipe", "import pipelib as pl", wrong_way),
        ("network/steady/newton", "from ..io.epanet import units", wrong_way),
    ],
)
def test_a_planted_import_is_caught(module, line, check):
    assert check(graph_of(MODULES | {tuple(module.split("/")): ast.parse(line)}))


def test_no_module_imports_a_private_name():
    private = [
        name
        for path, tree in MODULES.items()
        for name in imported(path, tree)
        if name.startswith("pipelib.")
        and (parts := tuple(name.split(".")[1:]))[-1].startswith("_")
        and not {parts, (*parts, "__init__")} & MODULES.keys()
    ]
    assert private == []


def test_no_folder_is_crowded():
    sizes = Counter(path[:-1] for path in MODULES if path[-1] != "__init__")
    assert {folder: n for folder, n in sizes.items() if n > MOST_MODULES} == {}


def test_two_classes_share_a_name_only_if_both_were_released_under_it():
    names = Counter(
        node.name
        for tree in MODULES.values()
        for node in tree.body
        if isinstance(node, ast.ClassDef)
    )
    assert {name: n for name, n in names.items() if n > 1} == {"Choice": 2}
