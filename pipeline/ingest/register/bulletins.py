"""A day's bulletin: the KRS numbers that had an entry, once for each entry."""

from collections import Counter
from typing import Any

from pipeline.ingest.identifiers import normalise_krs
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.register import codes
from pipeline.ingest.register.dates import first_date
from pipeline.ingest.register.nodes import Node


def entries_by_company(bulletin: Any) -> Counter[str]:
    """Anything but a list of numbers is refused whole: a company left out would pass as unchanged."""
    items = [] if bulletin is None else bulletin
    numbers = [normalise_krs(Node(item).text()) for item in items] if isinstance(items, list) else [None]
    if None in numbers:
        raise RefusalError(codes.BAD_REGISTER_RECORD, "The bulletin is not a list of KRS numbers.")
    return Counter(filter(None, numbers))


def stored_bulletin(record: Node) -> dict[str, Any]:
    """The reply does not say its day, so only a bulletin that `krscore sync` stored can be read."""
    day = first_date(record.text("day"))
    if day is None:
        raise RefusalError(codes.BAD_REGISTER_RECORD, "The bulletin has no valid day.")
    return {"day": day, "numbers": sorted(entries_by_company(record.value["biuletyn"]))}
