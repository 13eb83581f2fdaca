"""The options with which a table is read: those of the rules in force, and of the flags given for it."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from functools import cache
from typing import Any

from pipeline.home.settings import TableOptions, TableRule

# Options, one entry each: `unit`, `sheet` and so on, and `columns.HEADER` for each mapped header, and
# `ignore.PLACE` for each place left out.
Options = Mapping[str, str]

_COLUMN, _IGNORED = "columns.", "ignore."


def fingerprint(*texts: str) -> str:
    return hashlib.sha256("\0".join(texts).encode(errors="backslashreplace")).hexdigest()


def flatten(options: TableOptions) -> dict[str, str]:
    plain = options.model_dump(exclude_defaults=True, exclude={"match", "snapshot", "columns", "ignore"})
    columns = {_COLUMN + header: name for header, name in options.columns.items()}
    return plain | columns | {_IGNORED + place: "yes" for place in options.ignore}


def table_options(options: Options) -> TableOptions:
    plain = {key: value for key, value in options.items() if not key.startswith((_COLUMN, _IGNORED))}
    columns = {key.removeprefix(_COLUMN): value for key, value in options.items() if key.startswith(_COLUMN)}
    ignored = sorted(key.removeprefix(_IGNORED) for key in options if key.startswith(_IGNORED))
    return TableOptions.model_validate({**plain, "columns": columns, "ignore": ignored})


def as_json(options: Options) -> str | None:
    return _as_json(tuple(options.items())) if options else None


@cache
def _as_json(options: tuple[tuple[str, str], ...]) -> str:
    return table_options(dict(options)).model_dump_json(exclude_defaults=True)


def document_id(content_id: str, options: Options) -> str:
    """A file read in thousands gives other figures than in złoty, so the options are part of the id."""
    return fingerprint(content_id, stated) if (stated := as_json(options)) else content_id


@dataclass(frozen=True)
class KnownTable:
    """What the ledger remembers of a table's content: a row of sql/ledger/known_tables.sql."""

    places: Sequence[str] = ()  # where it was seen, in the order of first sighting
    first_source: str | None = None  # where it was first read, if it ever was
    flags: Options = field(default_factory=dict)
    overruled: Options = field(default_factory=dict)  # what the rules said when those flags were given
    # Set if the table is frozen: its last reading used options that are not known, so it cannot be repeated.
    # The table keeps that reading, which has this id, until flags are given for it or forgotten.
    frozen_document_id: str | None = None

    @classmethod
    def of(cls, row: Mapping[str, Any]) -> "KnownTable":
        flags, overruled = (json.loads(row[name] or "{}") for name in ("flags", "overruled"))
        return cls(row["places"], row["first_source"], flags, overruled, row["frozen_document_id"])

    def flags_row(self, run_id: str, content_id: str) -> dict[str, str]:
        texts = {"flags": json.dumps(self.flags), "overruled": json.dumps(self.overruled)}
        return {"run_id": run_id, "content_id": content_id, **texts}

    def seen_at(self, source: str) -> "KnownTable":
        return self if source in self.places else replace(self, places=[*self.places, source])


@dataclass(frozen=True)
class Instructions:
    """What the user says about tables tonight: the rules of krscore.toml, and the run's flags."""

    rules: Sequence[TableRule] = ()
    flags: Options = field(default_factory=dict)
    forget_flags: bool = False

    def ruled(self, table: KnownTable) -> Options:
        """A rule applies if it matches any place where the table was seen, so archiving it changes nothing.

        A later place overrides an earlier one only if it brings a rule that had not matched before.
        """
        options: dict[str, str] = {}
        applied: set[int] = set()
        for place in table.places:
            matching = self._matching(place)
            if not applied.issuperset(matching):
                applied.update(matching)
                options |= {key: value for n in matching for key, value in flatten(self.rules[n]).items()}
        return options

    def snapshot(self, place: str) -> bool | None:
        """What the rules say of saving over this path, if anything."""
        stated = (self.rules[n].snapshot for n in reversed(self._matching(place)))
        return next((each for each in stated if each is not None), None)

    def _matching(self, place: str) -> list[int]:
        path = "/" + place.replace("!", "/")
        return [n for n, rule in enumerate(self.rules) if fnmatchcase(path, f"*/{rule.match.lstrip('/')}")]

    def with_flags(self, table: KnownTable) -> KnownTable:
        """The table with tonight's flags. Each replaces the earlier flag for the same option."""
        if self.forget_flags:
            table = replace(table, flags={}, overruled={}, frozen_document_id=None)
        if not self.flags:
            return table
        ruled = self.ruled(table)
        overruled = {key: value for key, value in table.overruled.items() if key not in self.flags}
        overruled |= {key: ruled[key] for key in self.flags if key in ruled}
        return replace(
            table, flags={**table.flags, **self.flags}, overruled=overruled, frozen_document_id=None
        )

    def options(self, table: KnownTable) -> Options:
        """Where a flag and a rule set the same option, the one that was stated later wins."""
        ruled = self.ruled(table)
        newer_rules = {key for key, value in ruled.items() if value != table.overruled.get(key)}
        return {**ruled, **{key: value for key, value in table.flags.items() if key not in newer_rules}}
