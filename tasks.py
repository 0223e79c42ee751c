"""Build, read and test the book: python tasks.py TASK

  book             build the book and serve it
  build            only build it, into _build/html
  pdf              build it, and print it to _build/html/pipe-hydraulics.pdf
  lab              open the chapters in JupyterLab
  test             run the linter, the type checker and every test
  oldest           test with the stated minimum of each dependency
  pin              write the pins afresh from pyproject.toml
  bench [NAME...]  measure speeds
  refresh FILE...  run notebooks, or drafts of them, and store their outputs
  pictures FILE... lay out the pictures that these notebooks store, to look at
  preview FILE...  build only these pages, take screenshots and list faults

The first task makes .venv and installs requirements.txt in it. Those from test
down add tests/requirements.txt. Further arguments go to the tool behind the task;
try python tasks.py book --help.
"""

import contextlib
import hashlib
import os
import shutil
import subprocess
import sys
import venv
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "installed.sha256"
OLDEST_PYTHON = (3, 11)
READER, TOOLS = "requirements.txt", "tests/requirements.txt"
READERS_TASKS = ("book", "build", "pdf", "lab")


def run(
    *arguments: str,
    folder: Path = ROOT,
    server: bool = False,
    yielding: bool = False,
    python: Path = PYTHON,
) -> None:
    """Run `python -m ...` in .venv, and stop if it fails.

    A server takes this process's place where it can, so that stopping one stops both.
    A `yielding` run takes only the time that others leave.
    """
    environment = dict(os.environ, PYTHONUTF8="1")
    # Installing compiles nothing, so each module must be compiled when first used.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    environment["PATH"] = f"{python.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    data = ROOT.parent / "shared" / "data" / "upstream"
    if data.is_dir():
        environment.setdefault("PIPELIB_DATA", str(data))
    command = [str(python), "-m", *arguments]
    if yielding and shutil.which("nice"):
        command = ["nice", "-n", "19", *command]
    if server and os.name == "posix":
        os.chdir(folder)
        os.execve(python, command, environment)
    try:
        status = subprocess.run(command, cwd=folder, env=environment).returncode
    except KeyboardInterrupt:
        status = 130
    if status:
        sys.exit(status)


def fingerprint(pins: str) -> str:
    """What an installation depends on: its pins, the project, and where that is."""
    files = [(ROOT / name).read_bytes() for name in (pins, "pyproject.toml")]
    return hashlib.sha256(b"".join(files) + os.fsencode(ROOT)).hexdigest()


def install(*lists: str) -> None:
    """Make .venv and add these lists of pins, bar those that it has already."""
    done = STAMP.read_text().split() if PYTHON.exists() and STAMP.exists() else []
    if not (new := [pins for pins in lists if fingerprint(pins) not in done]):
        return
    print(f"Installing {' and '.join(new)} in .venv. This happens once.", flush=True)
    has_pip = [str(PYTHON), "-c", "import pip"]
    if not PYTHON.exists() or subprocess.run(has_pip, capture_output=True).returncode:
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    pip = ("pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps")
    for pins in new:
        run(*pip, "--no-compile", "--requirement", pins)
    run(*pip, "--no-build-isolation", "--editable", ".")
    STAMP.write_text("\n".join(map(fingerprint, lists)))


def project() -> dict:
    """What pyproject.toml says."""
    import tomllib

    return tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))


def pin(*options: str) -> None:
    """Write both lists from pyproject.toml, keeping each version that still fits."""
    solve = ["uv", "pip", "compile", "pyproject.toml", "--extra=book", "--universal"]
    solve += ["--python-version=3.11", "--no-header", "--no-annotate", "--quiet"]
    run(*solve, "--group=editable", "--output-file", READER, *options)
    tools = ("--group=test", "--constraints", READER, "--output-file", TOOLS)
    run(*solve, *tools, *options)
    readers, both = ((ROOT / f).read_text().splitlines(True) for f in (READER, TOOLS))
    added = "".join(line for line in both if line not in readers)
    (ROOT / TOOLS).write_text(added, newline="\n")


def oldest(*arguments: str) -> None:
    """Test with each dependency at its stated minimum, in a separate environment."""
    stated = project()["project"]
    wanted = stated["dependencies"] + stated["optional-dependencies"]["book"]
    # wntr would raise numpy's minimum, and pipelib does not import it.
    minimums = [line.replace(">=", "==", 1) for line in wanted if "wntr" not in line]
    folder = ROOT / "_build" / "oldest"
    python = folder / PYTHON.relative_to(VENV)
    run("uv", "venv", "--quiet", "--clear", "--python", str(PYTHON), str(folder))
    add = ("uv", "pip", "install", "--quiet", "--no-config", "--python", str(python))
    run(*add, "--group=test", "--editable=.", *minimums)
    tests = arguments or ("tests", "pipelib", "--ignore=tests/site")
    run("pytest", *tests, python=python)


def test(*arguments: str) -> None:
    """Everything, quickest first; or with arguments, just pytest with those."""
    if arguments:
        run("pytest", *arguments)
        return
    run("ruff", "check")
    run("ruff", "format", "--check")
    with ThreadPoolExecutor() as beside:  # for part of the build, one core is idle
        types = beside.submit(run, "mypy", yielding=True)
        run("pipelib", "book", "--build-only")
        types.result()
    os.environ["PIPELIB_SITE"] = str(ROOT / "_build" / "html")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    count = min(os.cpu_count() or 1, 4) + 1  # a worker often waits for its browser
    workers = ("--numprocesses", str(count), "--dist", "loadfile")
    notebooks = ("--nbval", "--nbval-current-env", "chapters")
    run("pytest", *workers, "--durations", "10", "tests", "pipelib", *notebooks)


def bench(*names: str) -> None:
    """Install the peers that only the benchmarks need, and run them."""
    peers = project()["dependency-groups"]["benchmarks"]
    pip = ("pip", "install", "--quiet", "--only-binary=:all:", "--constraint", READER)
    with contextlib.suppress(SystemExit):  # the benchmarks name a peer that is absent
        run(*pip, *peers)
    run("benchmarks", *names)


def main() -> None:
    """Run the task named on the command line."""
    task, *rest = sys.argv[1:] or ["--help"]
    here = Path.cwd()
    build = ("pipelib", "book", "--build-only", *rest)
    authoring = ("pipelib.book.authors.commands", task, *rest)
    tasks = {
        "book": lambda: run("pipelib", "book", *rest, folder=here, server=True),
        "build": lambda: run(*build, folder=here),
        "pdf": lambda: run(*build, "--pdf", folder=here),
        "lab": lambda: run("jupyterlab", "chapters", *rest, server=True),
        "test": lambda: test(*rest),
        "oldest": lambda: oldest(*rest),
        "pin": lambda: pin(*rest),
        "bench": lambda: bench(*rest),
        "refresh": lambda: run(*authoring, folder=here),
        "pictures": lambda: run(*authoring, folder=here),
        "preview": lambda: run(*authoring, folder=here),
    }
    if task in ("-h", "--help"):
        print(__doc__)
        return
    if task not in tasks:
        sys.exit(f"unknown task {task!r}; the tasks are {', '.join(tasks)}")
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"the book needs Python 3.11 or later, not {sys.version.split()[0]}")
    install(*([READER] if task in READERS_TASKS else [READER, TOOLS]))
    tasks[task]()


if __name__ == "__main__":
    main()
