"""What a sync has done so far, and what has failed."""

from collections.abc import Sequence
from dataclasses import dataclass, field

_FAULTS_SHOWN = 5
_NUMBERS_SHOWN = 10


@dataclass
class Tally:
    bulletins: int = 0
    extracts: int = 0
    not_found: list[str] = field(default_factory=list)
    lagging: list[str] = field(default_factory=list)
    is_out_of_time: bool = False
    faults: list[str] = field(default_factory=list)  # each of one day or company
    stops: list[str] = field(default_factory=list)  # each of a whole service

    @property
    def fault(self) -> str | None:
        faults = [fault for fault in self.faults if not any(fault in stop for stop in self.stops)]
        rest = len(faults) - _FAULTS_SHOWN
        more = [f"And {rest:,} more."] if rest > 0 else []
        return " ".join(self.stops + faults[:_FAULTS_SHOWN] + more) or None


def some_of(numbers: Sequence[str]) -> str:
    rest = len(numbers) - _NUMBERS_SHOWN
    return ", ".join(numbers[:_NUMBERS_SHOWN]) + (f" and {rest:,} more" if rest > 0 else "")
