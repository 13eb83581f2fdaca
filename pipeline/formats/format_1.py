"""The upgrade from format 1, which recorded only a hash of the options with which it read a table.

The options are found again by hashing every likely set until one matches, and are then stored as flags.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import get_args

import pyarrow as pa

from pipeline.home import Home
from pipeline.home.settings import TableRule, Unit
from pipeline.lake.options import Instructions, KnownTable, Options, document_id, fingerprint, table_options
from pipeline.lake.parts import commit_part

_CODE_PAGES = ("cp1250", "windows-1250", "iso-8859-2", "latin2", "cp852", "cp1252", "windows-1252", "utf-8")

# `--column` and `--sheet` take any text, so they cannot be found this way.
_LIKELY = {
    "unit": get_args(Unit),
    "decimal": (",", "."),
    "date_order": ("dmy", "mdy"),
    "encoding": (*_CODE_PAGES, *map(str.upper, _CODE_PAGES)),
}

_FORMAT_1_OPTIONS = {"match", "columns", "sheet", *_LIKELY}


def recover_flags(home: Home, built: Callable[[str], pa.Table]) -> None:
    tables = built("frozen_tables").to_pylist()
    rules = home.settings().tables
    rows = [
        recovered.flags_row(table["run_id"], table["content_id"])
        for table in tables
        if (recovered := _recover(table, rules))
    ]
    if rows:
        commit_part(home.lake, {"flags": pa.Table.from_pylist(rows)})


def _recover(table: dict[str, str], rules: Sequence[TableRule]) -> KnownTable | None:
    """`table` is a row of sql/formats/frozen_tables.sql."""
    place, unconfirmed = KnownTable([table["source"]]), None
    ruled_now = Instructions(rules).ruled(place)
    for rules_then in _likely_rules(rules):
        ruled = Instructions(rules_then).ruled(place)
        for flags in _likely_flags():
            if document_id(table["content_id"], {**ruled, **flags}) != table["document_id"]:
                continue
            if _run_fingerprint(rules_then, flags) == table["run_options"]:
                return KnownTable(flags=flags, overruled={key: ruled[key] for key in flags if key in ruled})
            # The options match, but they may have come from a rule that was edited since, and not from flags.
            # So keep only those that today's rules do not set.
            unconfirmed = unconfirmed or KnownTable(
                flags={k: v for k, v in flags.items() if k not in ruled_now}
            )
    return unconfirmed


def _likely_rules(rules: Sequence[TableRule]) -> Iterator[Sequence[TableRule]]:
    """Today's rules, then without the last one, and so on: the later ones may have been added since."""
    return (rules[:count] for count in range(len(rules), -1, -1))


def _likely_flags() -> Iterator[Options]:
    """No flag at all comes first."""
    for values in product(*((None, *choices) for choices in reversed(_LIKELY.values()))):
        yield {name: value for name, value in zip(reversed(_LIKELY), values, strict=True) if value}


def _run_fingerprint(rules: Sequence[TableRule], flags: Options) -> str:
    """What format 1 recorded in `files.options` for a run with these rules and flags."""
    stated = [*rules, TableRule(**table_options(flags).model_dump())] if flags else rules
    return fingerprint(*(rule.model_dump_json(include=_FORMAT_1_OPTIONS) for rule in stated))[:16]
