"""One legal case in an extract: which of its records open and end it, and on what days."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date

from pipeline.ingest.register.dates import dates_in
from pipeline.ingest.register.extract import Extract
from pipeline.ingest.register.nodes import Node

# Keys that tell how a case went on or ended. None of them shows that it opened.
_AFTERMATH = re.compile(r"(?i)zakoncz|uchyl|odwola|wznowi|DoKtorej")
# The stems of words. allow_list.yaml keeps them.
_ENDED = re.compile(r"\b(?:ZAKOŃCZ|UCHYL|UMORZ|ZATWIERDZ)")
_FRUITLESS = re.compile(r"\bBEZSKUTECZN")


@dataclass(frozen=True)
class Case:
    """The versions of the records that open and end it. With no opening, it is only an ending."""

    event: str
    openings: list[Node]
    endings: list[Node] = field(default_factory=list)
    is_warning: bool = False  # its days can be set ahead, and it often ends just by being struck out
    is_inferred: bool = False  # its opening is blank, and other fields stand in
    setbacks: list[Node] = field(default_factory=list)  # they keep it open for as long as they stand

    @classmethod
    def of(cls, event: str, record: Node, opening: str | None, endings: Iterable[str]) -> "Case":
        """If the opening is blank, any other filled field (a trustee, say) shows that the case exists."""
        stated = filled(record.find(opening)) if opening else []
        # The register adds an empty ending to a case as it opens.
        ends = filled([end for key in endings for end in record.find(key)])
        return cls(event, stated or record.parts(but=_AFTERMATH), ends, is_inferred=not stated)

    def with_real_endings(self, extract: Extract) -> "Case":
        fruitless = [ending for ending in self.endings if _FRUITLESS.search(_text([ending]))]
        real = [end for end in self.endings if end not in fruitless and self._ends_by(end, extract)]
        return replace(self, endings=real, setbacks=self.setbacks + fruitless)

    def _ends_by(self, ending: Node, extract: Extract) -> bool:
        # An ending that comes with the company's striking off is no recovery.
        is_last_word = extract.closing_entry is not None and ending.introduced == extract.closing_entry
        return not (is_last_word or self._repeats_the_opening(ending) or self._predates(ending, extract))

    def _repeats_the_opening(self, ending: Node) -> bool:
        """Some courts copy the opening order into the ending. A real end adds a day, or a word for ending."""
        if self.event == "suspension":  # it has no order, and may be resumed on its first day
            return False
        if days := _days([ending]):
            has_new_word = set(_ENDED.findall(_text([ending]))) - set(_ENDED.findall(_text(self.openings)))
            return not self.is_inferred and days <= _days(self.openings) and not has_new_word
        return any(
            (opening.introduced, opening.wording()) == (ending.introduced, ending.wording())
            for opening in self.openings
            if not self.is_inferred
        )

    def _predates(self, ending: Node, extract: Extract) -> bool:
        """Whether the ending is left over from an earlier case."""
        opened_in = max((opening.introduced or 0 for opening in self.openings), default=0)
        if (ending.introduced or 0) > opened_in:
            return False
        if (days := _days([ending])) and (opened_on := self.opened_on(extract)):
            return max(days) < opened_on
        return (ending.introduced or 0) < opened_in and not self.is_inferred

    def known_on(self, extract: Extract) -> date:
        return min(extract.known_on(opening.introduced) for opening in self.openings)

    def opened_on(self, extract: Extract) -> date | None:
        return next(iter(_stated_days(self.openings, extract, self.event == "suspension")), None)

    def ended_on(self, extract: Extract) -> date | None:
        """The day that the ending states. It may cite the opening order first."""
        days, opened_on = _stated_days(self.endings, extract, self.is_warning), self.opened_on(extract)
        return min(days, key=lambda day: day == opened_on, default=None)

    def closed_on(self, extract: Extract) -> date | None:
        """The day of the entry that recorded the end, or that took the case off the register."""
        if self.endings:
            return min(extract.known_on(ending.introduced) for ending in self.endings)
        removals = [record.struck_out for record in self.openings + self.setbacks]
        if None in removals or extract.closing_entry in removals:
            return None
        return max(map(extract.known_on, removals))


def filled(records: list[Node]) -> list[Node]:
    return [record for record in records if record.wording()]


def _text(versions: list[Node]) -> str:
    return " ".join(text for version in versions for text in version.wording()).upper()


def _days(versions: list[Node]) -> set[date]:
    return {day for version in versions for text in version.wording() for day in dates_in(text)}


def _stated_days(versions: list[Node], extract: Extract, may_be_ahead: bool) -> list[date]:
    """The dates in the newest version that has any. One may follow its entry only if `may_be_ahead`."""
    for version in sorted(versions, key=lambda version: -(version.introduced or 0)):
        entered_on = extract.known_on(version.introduced)
        stated = (day for text in version.wording() for day in dates_in(text))
        if days := [day for day in stated if may_be_ahead or day <= entered_on]:
            return days
    return []
