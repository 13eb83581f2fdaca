"""What should be published, by docs/ledger.md alone. It shares no code with krscore."""

from collections import defaultdict
from dataclasses import dataclass, field

FACTORS = {None: 1, "zloty": 1, "thousands": 1000, "millions": 1_000_000}


@dataclass(eq=False)
class Content:
    kind: str  # statements, portfolio or broken
    amounts: dict  # by company
    has_bad_row: bool = False
    is_withdrawn: bool = False
    arrived: int | None = None
    places: dict = field(default_factory=dict)  # with the night on which it was first seen there
    readings: list = field(default_factory=list)  # the options of each, the latest last
    flag: str | None = None
    rule_at_flag: str | None = None


class Model:
    def __init__(self):
        self.disk, self.last_read, self.contents = {}, {}, []
        self.rules = {}  # a unit for a folder, or None for a rule that sets only the order of dates
        self.nights = 0

    def _ruled(self, content):
        """Whether a rule for dates matches, and the unit."""
        places = sorted(content.places, key=lambda place: (content.places[place], place))
        folders = dict.fromkeys(place.partition("/")[0] for place in places)
        units = [self.rules[folder] for folder in folders if folder in self.rules]
        return None in units, next(filter(None, reversed(units)), None)

    def _options(self, content):
        has_date_rule, unit = self._ruled(content)
        is_rule_newer = unit not in (None, content.rule_at_flag)
        return has_date_rule, unit if is_rule_newer or not content.flag else content.flag

    def read(self, flag=None):
        self.nights += 1
        for place, content in self.disk.items():
            if content.arrived is None:
                self.contents.append(content)
            content.places.setdefault(place, self.nights)
            is_put_back = self.last_read.get(place, content) is not content
            if content.arrived is None or (
                is_put_back and content.places[place] == min(content.places.values())
            ):
                content.arrived = self.nights
            if content.kind != "broken":
                self.last_read[place] = content
        for content in self.disk.values():
            if flag:
                content.flag, content.rule_at_flag = flag, self._ruled(content)[1]
            content.readings.append(self._options(content))

    def _counting(self, kind):
        for content in self.contents:
            if content.kind == kind and not content.is_withdrawn:
                wanted = self._options(content)
                _, unit = wanted if wanted in content.readings else content.readings[-1]
                yield (
                    content,
                    {company: amount * FACTORS[unit] for company, amount in content.amounts.items()},
                )

    def assets(self):
        """Each company's possible assets: more than one if tables that arrived together disagree."""
        offers = defaultdict(lambda: defaultdict(set))
        for content, amounts in self._counting("statements"):
            for company, amount in amounts.items():
                offers[company][content.arrived].add(amount)
        return {company: by_night[max(by_night)] for company, by_night in offers.items()}

    def exposure(self):
        by_night = defaultdict(int)
        for content, amounts in self._counting("portfolio"):
            by_night[content.arrived] += sum(amounts.values())
        return by_night[max(by_night)] if by_night else 0

    def files_with_errors(self):
        """Every copy of a broken file, and one of a table with a bad row."""
        tables = {c: place for place, c in sorted(self.disk.items(), reverse=True) if c.has_bad_row}
        broken = {place for place, content in self.disk.items() if content.kind == "broken"}
        return broken | {place for content, place in tables.items() if not content.is_withdrawn}
