"""The method of characteristics: every point of every pipe, one time step at a time.

Along the two characteristics that meet at a point, H = plus - drag Q and
H = minus + drag Q. Friction joins the impedance a/(gA) in `drag`, so that it acts on
the new flow and the march is stable however strong it is. At a pipe's end only one
characteristic arrives, and the node there supplies the other equation.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from pipelib._base.checks import Array
from pipelib._base.progress import Progress
from pipelib.network.graph import Indices
from pipelib.surge.engine.boundaries import SurgeBoundary
from pipelib.surge.engine.junctions import Junctions, clusters


class Reaches:
    """The points of all the pipes, end to end in one array.

    `joined` is the node at each pipe's start, and then the node at each pipe's end.
    `drag(flow)` is the impedance plus a reach's friction loss per unit flow. No head
    falls below `floor`: a vapour cavity opens there instead.
    """

    def __init__(
        self,
        *,
        counts: Indices,
        joined: Indices,
        head: Array,
        flow: Array,
        impedance: Array,
        drag: Callable[[Array], Array],
        floor: Array | None,
    ) -> None:
        last = np.cumsum(counts + 1) - 1
        self.joined, self.ends = joined, np.concatenate([last - counts, last])
        self.inward = np.repeat([1.0, -1.0], len(counts))
        self.beside = self.ends + self.inward.astype(int)
        self.head, self.flow = head, flow
        self.impedance, self.drag = impedance, drag
        self.waves = np.empty((2, len(head)))
        self.minus, self.plus = self.waves
        self.arriving = self.beside + len(head) * (self.inward < 0)  # in `waves`
        self.floor = None if floor is None else floor.copy()
        if self.floor is not None:
            self.floor[self.ends] = -np.inf  # the nodes look after those
        self.cavity = np.zeros(len(head))  # m³
        self.onward: Array | None = None  # the flow beyond each point, if any differs

    def advance(self, step: float) -> tuple[Array, Array]:
        """Move the inner points on. Each end gives its node (wave - H) × ease."""
        head, flow, plus, minus = self.head, self.flow, self.plus, self.minus
        np.multiply(self.impedance, flow, out=plus)
        np.subtract(head, plus, out=minus)
        drag = back_drag = self.drag(flow)
        if self.onward is not None:
            np.multiply(self.impedance, self.onward, out=plus)
            drag = self.drag(self.onward)
        plus += head

        # Q = (plus - minus) / (drag + drag) and H = plus - drag Q, with no new arrays.
        q, h, pushing, forth = flow[1:-1], head[1:-1], plus[:-2], drag[:-2]
        np.subtract(pushing, minus[2:], out=q)
        q /= np.add(forth, back_drag[2:], out=h)
        np.subtract(pushing, np.multiply(forth, q, out=h), out=h)

        end_drag = drag[self.beside]
        if self.onward is not None:
            end_drag = np.where(self.inward > 0, back_drag[self.beside], end_drag)
        if self.floor is not None and (
            self.onward is not None or np.count_nonzero(head < self.floor)
        ):
            self._separate(self.floor, drag, back_drag, step)
        return self.waves.ravel()[self.arriving], 1 / end_drag

    def _separate(self, floor: Array, drag: Array, back: Array, step: float) -> None:
        """Where the liquid boils the head is known, and the flows either side part."""
        at = np.flatnonzero((self.head < floor) | (self.cavity > 0))
        give = step * (1 / drag[at - 1] + 1 / back[at + 1])  # m³ for each m of head
        filled = self.head[at] - self.cavity[at] / give  # the head that would close it
        self.head[at] = head = np.maximum(filled, floor[at])
        self.cavity[at] = (head - filled) * give
        self.flow[at] = (self.plus[at - 1] - head) / drag[at - 1]
        self.onward = self.flow.copy() if len(at) else None
        if self.onward is not None:
            self.onward[at] = (head - self.minus[at + 1]) / back[at + 1]

    def join(self, node_head: Array, wave: Array, ease: Array) -> None:
        """Give each end its node's head, and the flow that goes with it."""
        self.head[self.ends] = head = node_head[self.joined]
        self.flow[self.ends] = flow = (head - wave) * ease * self.inward
        if self.onward is not None:
            self.onward[self.ends] = flow


def march(
    pipes: Reaches,
    nodes: Junctions,
    boundaries: Sequence[SurgeBoundary],
    step: float,
    steps: int,
) -> Iterator[int]:
    """Yield 0 for the steady state, then the number of each step once it is made."""
    groups, count = clusters(nodes, boundaries), len(nodes.head)
    yield 0
    for n in range(1, steps + 1):
        wave, ease = pipes.advance(step)
        # The pipes bring each node the flow `supply - admittance * head`.
        supply: Any = np.bincount(pipes.joined, wave * ease, count)
        admittance: Any = np.bincount(pipes.joined, ease, count)
        nodes.prepare(supply, admittance, n * step, step)
        for group in groups:
            group.balance(supply, admittance, n * step, step)
        nodes.settle(supply, admittance, step)
        pipes.join(nodes.head, wave, ease)
        yield n


def with_progress(numbers: Iterator[int], steps: int) -> Iterator[int]:
    """The same numbers. If they come slowly, a line on stderr says how far they are."""
    with Progress("surge: {share:4.0%} done, {left:.0f} s to go", steps) as progress:
        for n in numbers:
            yield n
            progress(n)
