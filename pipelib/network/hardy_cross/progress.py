"""Telling whoever waits on a long run how far it has got."""

from pipelib._base.display import measure
from pipelib._base.progress import tell
from pipelib.network.hardy_cross.correction import Sweep
from pipelib.network.state import Residuals

LONG_RUN = 4000  # evaluations of a small network's losses: about a second's work


class RoundCounter:
    """Writes a few lines to stderr, ever more rarely, once a run has become long.

    It counts work and not seconds, so a notebook prints the same on every machine.
    """

    def __init__(self) -> None:
        self.work, self.next_line = 0.0, float(LONG_RUN)

    def count(self, sweep: Sweep, history: list[Residuals]) -> None:
        self.work += (sweep.batch.max() + 2) * (1 + len(sweep.system.start) / 1000)
        if self.work < self.next_line:
            return
        if self.next_line == LONG_RUN:
            tell(
                f"Hardy Cross is slow on these {len(sweep.loops):,} loops. Newton's "
                "method, the default, is the tool for such a network."
            )
        error = measure(history[-1].head_error, "m", ".2g")
        tell(f"Hardy Cross, round {len(history):,}: the worst loop is out by {error}")
        self.next_line = 1.5 * self.work
