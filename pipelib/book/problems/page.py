"""A problem on the static site: its first variant as HTML, the others as data."""

import json
import re
from collections.abc import Callable
from html import escape
from typing import Any

from pipelib.book.mathml import typeset
from pipelib.book.output import deflated
from pipelib.book.problems.carrying import carried
from pipelib.book.problems.declaration import Problem
from pipelib.book.problems.formulas import for_mathjax
from pipelib.book.problems.marking import Key, key_of, rules
from pipelib.book.problems.mistakes import FACTORS, FINDINGS, stops_of
from pipelib.book.problems.text import markdown, to_html
from pipelib.book.problems.variants import SYSTEMS, Variant, site_variants, titled

CARD = """\
<div class="problem" id="problem-{id}" role="group" aria-labelledby="title-{id}">
<p class="problem-head"><strong id="title-{id}">Problem {number}. {title}</strong>
<span class="problem-level">{level}</span>
<span class="problem-solved" hidden>✓ solved</span></p>
<div data-part="statement">{statement}</div>
{body}
<script type="application/json">{data}</script>
</div>"""
PART = """\
<div class="problem-part">{above}
<form class="problem-form" hidden>{entry}{settings}</form>
<div class="problem-response" role="status"></div>{finder}
<details><summary>Hint{letter}</summary><div data-part="hint">{hint}</div></details>
<details><summary>Solution{letter}</summary><div data-part="solution">{solution}</div>
</details></div>"""
TYPING = """type="text" autocomplete="off" autocapitalize="off" autocorrect="off"
 spellcheck="false" enterkeyhint="go\""""
BOX = """<label for="{box}">{label}</label>
<span class="problem-entry"><input id="{box}" {typing}>{check}</span>"""
CHOICES = """<fieldset id="{box}"><legend>{label}</legend>{options}</fieldset>
<span class="problem-entry">{check}</span>"""
SETTINGS = """<span class="problem-options">
<button type="button" class="problem-again">New numbers</button>
<select aria-label="Units of problem {number}">
<option value="si">SI units</option><option value="us">US units</option></select>
</span>"""
FINDER = """
<form class="problem-finder d-print-none" hidden><details>
<summary>Find my mistake</summary>
<p>Enter any of the values that you found on the way.</p>
<div class="problem-stops">{boxes}</div>
<button type="submit">Check my values</button>
<div class="problem-finding" role="status"></div></details></form>"""


def solution(variant: Variant, maths: Callable[[str, bool], str] = for_mathjax) -> str:
    """The worked steps and the answer, in HTML."""
    steps = "".join(f"<li>{to_html(step, maths)}</li>" for step in variant.steps)
    result = escape(f"{variant.problem.answer.name}: {markdown(variant.result)}")
    return f"<ol>{steps}</ol><p><strong>{result}</strong></p>"


def parts(variant: Variant) -> dict[str, str]:
    """The HTML that changes with the numbers, for one part."""
    problem = variant.problem
    texts = {
        "statement": variant.words(problem.statement),
        "question": variant.question,
        "hint": variant.words(problem.hint),
    }
    shown = {name: to_html(text) for name, text in texts.items() if text}
    return {"hint": ""} | shown | {"solution": solution(variant)}


def network_fragment(variant: Variant) -> str:
    """What opens this variant's network in the workbench, if it has one."""
    from pipelib.book.workbench.network_link import fragment
    from pipelib.network import Network

    if not (problem := variant.problem).network:
        return ""
    made = problem.network(variant.parts[-1].values)
    network, options = made if isinstance(made, tuple) else (made, {})
    if not isinstance(network, Network):
        raise ValueError(f"{problem.id}: network= must return a Network")
    return fragment(network, options, problem.title, variant.units)


def data(problem: Problem) -> dict[str, Any]:
    """Every variant. Each text is the index of its wording, then its numbers."""
    wordings: dict[tuple[str, ...], int] = {}
    lines: dict[str, int] = {}
    asked: set[str] = set()

    def packed(text: str) -> list[int | str]:
        pieces = re.split(r"([0-9]+(?:\.[0-9]+)?)(?![^<>]*>)", typeset(text))
        return [wordings.setdefault(tuple(pieces[::2]), len(wordings)), *pieces[1::2]]

    def drawn(variant: Variant) -> list[list[int]]:
        """A drawing, as runs of the lines that all variants share: [first, count]."""
        runs: list[list[int]] = []
        for line in variant.svg().splitlines():
            index = lines.setdefault(line, len(lines))
            if runs and sum(runs[-1]) == index:
                runs[-1][1] += 1
            else:
                runs.append([index, 1])
        return runs

    def keyed(key: Key) -> dict[str, Any]:
        asked.add(key.unit)
        slips = [(value, margin, packed(why)) for value, margin, why in key.slips]
        usual = Key._field_defaults.items()
        told = {n: v for n, v in key._asdict().items() if (n, v) not in usual}
        return told | {"slips": slips}

    def entry(variant: Variant) -> dict[str, Any]:
        part = variant.problem
        reasons = (to_html(variant.words(why)) for why in part.options.values())
        extras = {
            "reasons": list(map(packed, reasons)),
            "drawing": part.drawing and drawn(variant),
            "stops": [(label, keyed(key)) for label, key in stops_of(variant)],
            "carried": carried(variant),
            "network": part.network and network_fragment(variant),
            "relative": variant.earlier
            and not part.answer.within
            and part.answer.tolerance,
            "later": not variant.earlier and list(map(entry, variant.parts[1:])),
        }
        return keyed(key_of(variant)) | {
            "label": variant.label,
            "parts": {name: packed(text) for name, text in parts(variant).items()},
            **{name: extra for name, extra in extras.items() if extra},
        }

    variants = {u: list(map(entry, site_variants(problem, u))) for u in SYSTEMS}
    finding = {"findings": FINDINGS, "factors": FACTORS}
    return {
        "id": problem.id,
        "variants": variants,
        "wordings": list(wordings),
        "lines": list(lines),
        "rules": rules(*sorted(asked))
        | (finding if any(part.checkpoints for part in problem.parts) else {}),
    }


def part_html(variant: Variant, settings: str) -> str:
    """A part's drawing, question, answer box, mistake finder and folds."""
    problem, texts = variant.problem, parts(variant)
    box, letter = f"answer-{problem.id.replace('/', '-')}", f" {variant.mark}".rstrip()
    above = []
    if "question" in texts:
        above.append(f'<div data-part="question">{texts["question"]}</div>')
    if problem.drawing:
        figure = f'<figure class="book-figure drawing">{variant.svg()}</figure>'
        above.insert(len(variant.earlier), figure)
    names = list(map(escape, problem.options))
    if names:
        above.append(f'<p class="problem-choices">Choose one: {" / ".join(names)}</p>')
    entry = (CHOICES if names else BOX).format(
        box=box,
        label=escape(variant.label),
        typing=TYPING,
        options="".join(
            f'<label><input type="radio" name="{box}" value="{name}">{name}</label>'
            for name in names
        ),
        check=f'<button type="submit">Check{letter}</button>',
    )
    boxes = "".join(
        f"<label><span>{escape(titled(label, key.unit))}</span><input {TYPING}></label>"
        for label, key in stops_of(variant)
    )
    return PART.format(
        above="".join(above),
        entry=entry,
        settings=settings,
        finder=boxes and FINDER.format(boxes=boxes),
        letter=letter,
        hint=texts["hint"],
        solution=texts["solution"],
    )


def card(problem: Problem, number: str) -> str:
    """The whole exercise. Without scripts it is still a problem with a solution."""
    first = site_variants(problem, "si")[0]
    text = json.dumps(data(problem), ensure_ascii=False, separators=(",", ":"))
    settings = SETTINGS.format(number=number)
    if problem.later:
        body = "".join(part_html(part, "") for part in first.parts)
        body += f'<form class="problem-form" hidden>{settings}</form>'
    else:
        body = part_html(first, settings)
    if problem.network:
        from pipelib.book.workbench.network_link import marked

        body += marked(network_fragment(first))
    return CARD.format(
        id=problem.id,
        number=number,
        title=escape(problem.title),
        level=problem.level,
        statement=parts(first)["statement"],
        body=body,
        data=json.dumps(deflated(text.encode())),
    )
