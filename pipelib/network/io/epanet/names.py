"""Ids that EPANET can read."""

import re
from collections.abc import Iterable

from pipelib._base.checks import caution

LONGEST_ID = 31  # bytes


class Names(dict[str, str]):
    """For each id, one that EPANET can read and that is unlike the others."""

    def __init__(self, ids: Iterable[str], what: str) -> None:
        self.taken = set(ids := list(ids))
        super().__init__({id: id if _legal(id) == id else self.new(id) for id in ids})
        if changed := [pair for pair in self.items() if pair[0] != pair[1]]:
            caution(
                f"EPANET's ids have at most {LONGEST_ID} bytes, and no spaces, quotes "
                f"or semicolons: {what} {changed[0][0]!r} is saved as {changed[0][1]!r}"
                + f", and {len(changed) - 1} more are renamed"
                * (len(changed) > 1)
            )

    def new(self, wanted: str) -> str:
        name, count = _legal(wanted), 1
        while name in self.taken:
            count += 1
            name = _legal(wanted, f"_{count}")
        self.taken.add(name)
        return name


def _legal(id: str, suffix: str = "") -> str:
    """A no-break space may stay, between other characters."""
    illegal = r'[^\S\xa0]|^\xa0|\xa0$|[;"“”„\x00-\x1f\ufeff]|^\['
    plain = re.sub(illegal, "_", id).encode(errors="replace")
    return plain[: LONGEST_ID - len(suffix)].decode(errors="ignore") + suffix
