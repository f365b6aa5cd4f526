"""Which interpolated lives are too near the weakest to stay so."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeVar

from solderlife.thermal.interpolation_error import LIMIT_OF_WEAKEST

T = TypeVar("T")

GOVERNING, WEAKEST = 3, 10  # the most parts that govern, and the parts that are held to a smaller error
_MAY_GOVERN = 3.0  # times the weakest life, which is about as far as a life's interval reaches


class Rank(NamedTuple):
    weaker_parts: int
    times_weakest: float  # its life, over the shortest

    @property
    def governs(self) -> bool:
        return self.weaker_parts < GOVERNING and self.times_weakest <= _MAY_GOVERN

    def needs_full_solve(self, error: float | None, is_promoted: bool = False) -> bool:
        """`error` is that of an interpolated life. A promoted one will do for a part that governs."""
        if error is None or self.weaker_parts >= WEAKEST:
            return False
        return error > LIMIT_OF_WEAKEST or (self.governs and not is_promoted)


def ranked(lives: Iterable[tuple[T, float | None, int]]) -> Iterator[tuple[T, Rank]]:
    """Yield the items that have a life, the weakest first. Each comes with that, and its count of parts."""
    worn = sorted(((each, life, parts) for each, life, parts in lives if life), key=lambda row: row[1])
    weaker = 0
    for each, life, parts in worn:
        yield each, Rank(weaker, life / worn[0][1])
        weaker += parts
