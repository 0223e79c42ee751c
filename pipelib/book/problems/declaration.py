"""What an author declares: a problem, its answer, and the values of its solution."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from pathlib import Path
from string import ascii_lowercase
from typing import TYPE_CHECKING, Any, NamedTuple

from pipelib._base.checks import look_up, one_of
from pipelib.book.problems.givens import Given, Stated, rounded
from pipelib.book.problems.systems import from_si, us_unit

DECLARED = "__problems__"  # the list, in a module, of the problems that it declares
LEVELS = ("drill", "practice", "challenge", "design")
TURBULENT = ("smooth", "transitional turbulent", "rough")
REGIMES = {"turbulent": TURBULENT} | {
    name: (name,)
    for name in ("laminar", "transitional laminar", *TURBULENT, "direct transition")
}


class Unsuitable(Exception):
    """These numbers break a condition of the problem, so others are drawn."""


class Values:
    """The givens in SI units, and whatever the solution adds to them.

    A later part starts with all that the part before it had, and with the answers so
    far as `answer_a`, `answer_b` and so on.
    """

    def __init__(
        self,
        problem: "Problem",
        stated: dict[str, Stated],
        units: str,
        earlier: "Values | None" = None,
    ) -> None:
        own = vars(self)
        own.update(vars(earlier) if earlier else {"_parts": (), "_stated": {}})
        if earlier:
            own[f"answer_{self._parts[-1][0].letter}"] = own.pop("answer")
        known = self._stated
        own.update({name: g.si for name, g in stated.items() if name not in known})
        # `give` adds to `stated`, which the variant shares.
        own.update(
            _stated=stated, _known=known, _units=units, _changed=None, _traces=[]
        )
        own["_parts"] = (*self._parts, (problem, stated, earlier))

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...
        def __setattr__(self, name: str, value: Any) -> None: ...

    def require(self, condition: Any) -> None:
        """Draw other numbers unless `condition` holds."""
        if self._changed is None and not condition:
            raise Unsuitable

    def give(
        self,
        name: str,
        value: float,
        unit: str = "",
        *,
        digits: int = 3,
        us: str | None = None,
    ) -> None:
        """Make a computed SI value a given, rounded as the reader will see it."""
        if self._changed is None:
            if name in self._known:
                raise ValueError(f"an earlier part already has the given {name!r}")
            shown = unit if self._units == "si" else us_unit(unit, us)
            number = rounded(from_si(float(value), shown), digits)
            self._stated[name] = Stated(number, shown, unit)
        setattr(self, name, self._stated[name].si)

    def either(self, si: Any, us: Any) -> Any:
        """Whichever suits the reader's units: a table of sizes, say, or a phrase."""
        return si if self._units == "si" else us

    def redo(self, **changed: Any) -> Any:
        """The answer if these givens, or stored values, were otherwise; for slips."""
        for name in changed:
            if name not in vars(self):
                one_of("value", name, (n for n in vars(self) if n[0] != "_"))
        # Start at the first part that has any of them.
        start = sum(
            bool(earlier) and changed.keys().isdisjoint(vars(earlier))
            for *_, earlier in self._parts
        )
        other = self._parts[start][2]
        for problem, stated, _ in self._parts[start:]:
            other = Pinned(problem, stated, self._units, other)
            vars(other).update(changed, _changed=changed)
            vars(other)["answer"] = problem.answer_from(other)
        self._traces.append(vars(other))
        return other.answer

    def slipped(self, answer: float, /, **values: Any) -> float:
        """`answer`, noting the wrong `values` on the way to it; for slips."""
        self._traces.append(vars(self) | values)
        return answer


class Pinned(Values):
    """The values of a `redo`: what it changed stays so, whatever the solution sets."""

    def __setattr__(self, name: str, value: Any) -> None:
        if name not in self._changed:
            vars(self)[name] = value


def traced(values: Values, slip: "Slip") -> tuple[Any, dict[str, Any] | None]:
    """A slip's answer, and the values on its way if it says what they are."""
    traces = vars(values)["_traces"] = []
    return slip.answer(values), traces[0] if len(traces) == 1 else None


@dataclass(frozen=True)
class Slip:
    """A usual mistake: its name, what to tell the reader, and the answer it gives."""

    name: str
    message: str
    answer: Callable[[Values], float | None]


@dataclass(frozen=True)
class Answer:
    """What is asked for. `between` and `within` are in `unit`.

    An answer is right within `tolerance` (a fraction) of the solution, or within
    `within` of it where that is set. So is the solution rounded to `figures`.
    """

    name: str
    unit: str = ""
    _: KW_ONLY
    between: tuple[float, float]
    tolerance: float = 0.02
    within: float | None = None
    us: str | None = None
    figures: int = 3

    def __post_init__(self) -> None:
        us_unit(self.unit, self.us)
        if not 0 < self.tolerance <= 0.2:
            raise ValueError(
                f"tolerance = {self.tolerance} must be a fraction up to 0.2; "
                "2 % is 0.02"
            )
        if self.within is not None and not self.within > 0:
            raise ValueError(f"within = {self.within} must be positive")


class Options(Answer):
    """An answer that is chosen: each option's name, and the reply if it is wrong.

    The solution returns the name. As a number, an option is its place, from 1.
    """

    reasons: dict[str, str]

    def __init__(self, name: str, reasons: Mapping[str, str]) -> None:
        if len(reasons) < 2 or not all(reasons.values()):
            raise ValueError(f"{name} needs two options or more, each with its reason")
        super().__init__(name, between=(1, len(reasons)), within=0.25)
        vars(self)["reasons"] = {n: inspect.cleandoc(r) for n, r in reasons.items()}


class Checkpoint(NamedTuple):
    """A value on the way to an answer. Its margin is a fraction, or else in `unit`."""

    label: str
    expression: str
    unit: str
    us: str
    tolerance: float
    within: float | None


def checkpoint(label: str, text: str, answer: Answer) -> Checkpoint:
    """Read "velocity: m/s", "reynolds", "area: m² | in²", "f ± 5%" or "z: m ± 0.1"."""
    match = re.fullmatch(
        r"([^:±]+)(?::([^|±]*)(?:\|([^±]*))?)?(?:±([ 0-9.]+)(%?))?", text
    )
    if not match or "$" in label:
        raise ValueError(
            f"write the checkpoint {label!r}: {text!r} with a plain label, like "
            "'Velocity V': 'velocity: m/s'"
        )
    expression, unit, us, margin, percent = ((g or "").strip() for g in match.groups())
    tolerance = float(margin) / 100 if percent else max(answer.tolerance, 0.02)
    within = float(margin) if margin and not percent else None
    us = us_unit(unit, us or None)
    return Checkpoint(label, expression, unit, us, tolerance, within)


Solve = Callable[[Values], Any]


@dataclass(frozen=True, eq=False)
class Problem:
    """One declared problem, which is its own part (a); `problem` makes it.

    Each of `later` is a Problem too, with an id such as "06-main-loss/b".
    """

    id: str
    level: str
    title: str
    statement: str
    given: Mapping[str, Given]
    answer: Answer
    regimes: frozenset[str]
    sensible: Mapping[str, tuple[float, float]]
    hint: str
    steps: Sequence[str]
    slips: Sequence[Slip]
    solve: Solve
    file: Path  # where it is declared
    line: int
    question: str = ""
    checkpoints: Sequence[Checkpoint] = ()
    drawing: Callable[[Values], Any] | None = None
    alt: str = ""
    own_units: bool | None = None
    teaches: str = ""
    redraws_all: bool = False
    network: Callable[[Values], Any] | None = None
    later: list["Problem"] = field(default_factory=list)

    @property
    def chapter(self) -> int:
        return int(self.id[:2])

    @property
    def letter(self) -> str:
        return self.id.partition("/")[2] or "a"

    @property
    def parts(self) -> list["Problem"]:
        return [self, *self.later]

    @property
    def part_ids(self) -> list[str]:
        return [part.id for part in self.parts]

    @property
    def options(self) -> dict[str, str]:
        """The reason against each option, by name; empty where a number is asked."""
        return self.answer.reasons if isinstance(self.answer, Options) else {}

    def answer_from(self, values: Values) -> float | str:
        """Solve: a number in SI units, or the name of an option."""
        found = self.solve(values)
        if found is None:
            raise ValueError(f"the function of {self.id} must return its answer")
        if self.options:
            return one_of("option", found, self.options)
        return float(found)

    def part(
        self,
        question: str,
        *,
        answer: Answer,
        hint: str,
        steps: Sequence[str],
        slips: Sequence[Slip] = (),
        given: Mapping[str, Given] | None = None,
        regime: str | Sequence[str] | None = None,
        sensible: Mapping[str, tuple[float, float]] | None = None,
        checkpoints: Mapping[str, str] | None = None,
        drawing: Callable[[Values], Any] | None = None,
        alt: str = "",
        redraws_all: bool = False,
    ) -> Callable[[Solve], "Problem"]:
        """Declare the next part. Its function goes on from the earlier values."""

        def declare(solve: Solve) -> Problem:
            if self.letter != "a":
                raise ValueError(f"add parts to the problem, not to {self.id}")
            for name in given or {}:
                if any(name in part.given for part in self.parts):
                    raise ValueError(f"{self.id} already has the given {name!r}")
            made = assembled(
                f"{self.id}/{ascii_lowercase[len(self.parts)]}",
                self.level, self.title, "", question, given or {}, answer, regime,
                sensible, hint, steps, slips, checkpoints, drawing, alt,
                solve=solve, file=self.file, line=solve.__code__.co_firstlineno,
                own_units=self.own_units, redraws_all=redraws_all,
            )  # fmt: skip
            self.later.append(made)
            return made

        return declare


def assembled(
    id: str,
    level: str,
    title: str,
    statement: str,
    question: str,
    given: Mapping[str, Given],
    answer: Answer,
    regime: str | Sequence[str] | None,
    sensible: Mapping[str, tuple[float, float]] | None,
    hint: str,
    steps: Sequence[str],
    slips: Sequence[Slip],
    checkpoints: Mapping[str, str] | None,
    drawing: Callable[[Values], Any] | None,
    alt: str,
    **rest: Any,
) -> Problem:
    """A problem or a later part, from what its author wrote."""
    chosen = isinstance(answer, Options)
    if isinstance(steps, str) or not steps or not (slips or chosen):
        raise ValueError(f"{id} needs a list of steps and a list of slips")
    if chosen and (slips or checkpoints):
        raise ValueError(f"{id} has options, whose reasons stand for slips")
    if bool(drawing) != bool(alt):
        raise ValueError(f"{id} needs both drawing= and alt=, or neither")
    for name, each in given.items():
        if name == "answer" or hasattr(Values, name) or not name.isidentifier():
            raise ValueError(f"{id} cannot have a given called {name!r}")
        if each.us is None:
            us_unit(each.unit)  # refuses one that is in US units only
    names = [regime] if isinstance(regime, str) else regime or []
    return Problem(
        id=id,
        level=one_of("level", level, LEVELS),
        title=title,
        statement=inspect.cleandoc(statement),
        question=inspect.cleandoc(question),
        given=dict(given),
        answer=answer,
        regimes=frozenset(r for n in names for r in look_up("regime", n, REGIMES)),
        sensible=dict(sensible or {}),
        hint=inspect.cleandoc(hint),
        steps=tuple(map(inspect.cleandoc, steps)),
        slips=tuple(slips),
        checkpoints=[checkpoint(*pair, answer) for pair in (checkpoints or {}).items()],
        drawing=drawing,
        alt=" ".join(alt.split()),
        **rest,
    )


def problem(
    id: str,
    *,
    level: str,
    title: str,
    statement: str,
    given: Mapping[str, Given],
    answer: Answer,
    regime: str | Sequence[str] | None,
    sensible: Mapping[str, tuple[float, float]] | None = None,
    hint: str,
    steps: Sequence[str],
    slips: Sequence[Slip] = (),
    question: str = "",
    checkpoints: Mapping[str, str] | None = None,
    drawing: Callable[[Values], Any] | None = None,
    alt: str = "",
    own_units: bool | None = None,
    teaches: str = "",
    network: Callable[[Values], Any] | None = None,
) -> Callable[[Solve], Problem]:
    """Declare a problem. The decorated function returns its answer in SI units."""
    if not re.fullmatch(r"\d\d(-[a-z0-9]+)+", id):
        raise ValueError(f"id {id!r} must be a chapter and words, like '05-sand-loss'")
    # The module that is running keeps a list, so a function's name may be used twice.
    frame = inspect.currentframe()
    assert frame
    while frame.f_back and frame.f_code.co_name != "<module>":
        frame = frame.f_back
    module, file, line = frame.f_globals, frame.f_code.co_filename, frame.f_lineno

    def declare(solve: Solve) -> Problem:
        made = assembled(
            id, level, title, statement, question, given, answer, regime, sensible,
            hint, steps, slips, checkpoints, drawing, alt,
            solve=solve, file=Path(file), line=line, own_units=own_units,
            teaches=teaches, network=network,
        )  # fmt: skip
        module.setdefault(DECLARED, []).append(made)
        return made

    return declare
