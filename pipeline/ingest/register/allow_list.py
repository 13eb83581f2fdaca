"""Cuts an extract down to what may be stored. Reading the cut extract gives the same rows as the whole."""

import hashlib
import re
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from pipeline.ingest.identifiers import normalise_krs
from pipeline.ingest.register.dates import dates_in
from pipeline.ingest.register.existence import is_in_krs
from pipeline.ingest.register.listed_filings import period_of
from pipeline.ingest.register.nodes import ENTRY_KEYS, OF_A_LIFE, Node, is_blank
from pipeline.ingest.register.proceedings import COURT_LIST

_GAP = "…"


def allowed_part(body: Any) -> dict[str, Any]:
    """The part of an extract's `odpis` that allow_list.yaml allows."""
    return _kept(body, "odpis", _lists()["extract"], {}) if isinstance(body, dict) else {}


@cache
def allow_list_version() -> str:
    """Changes with the lists, but not with their comments."""
    return hashlib.sha256(repr(_lists()).encode()).hexdigest()[:12]


def _kept(value: Any, key: str, rule: Any, aliases: dict[str, str]) -> Any:
    if isinstance(value, list):
        return [_kept(item, key, rule, aliases) for item in value]
    if not isinstance(value, dict):
        return _plain_value(value, key, rule)
    kept = {}
    for name, child in sorted(value.items()):
        if name in ENTRY_KEYS:
            kept[name] = Node(child).number()
        elif name.startswith("numerWRejestrze") and is_in_krs(Node(value)) is False:
            continue  # outside the KRS, the number may identify a sole trader
        elif rule == "legal" and not OF_A_LIFE.search(name):
            kept[_legal_key(name, aliases)] = _kept(child, name, rule, aliases)
        elif name in (key, "pozycja"):  # the versions of this same value
            kept[name] = _kept(child, key, rule, aliases)
        elif isinstance(rule, dict) and (own_rule := _rule_for(name, rule)):
            kept[name] = _kept(child, name, own_rule, aliases)
    return kept


def _rule_for(name: str, rules: dict[str, Any]) -> Any:
    return next((rule for key, rule in rules.items() if fnmatchcase(name, key) and name.isalnum()), None)


def _legal_key(name: str, aliases: dict[str, str]) -> str:
    if name.startswith(tuple(_lists()["legal_keys"])) and name.isalnum():
        return name
    return aliases.setdefault(name, f"withheld{len(aliases) + 1:03}")


def _plain_value(value: Any, key: str, rule: Any) -> str | None:
    text = Node(value).text()
    if isinstance(rule, dict):  # a value where fields were expected
        rule = rule.get("")
    if text is None or rule is None:
        return None
    if rule == "written":
        return text
    if is_blank(text):
        return ""
    if rule == "period":
        return _period(text)
    if key == "krs" or key.startswith("numerWRejestrze"):
        return krs if (krs := normalise_krs(text)) and krs.startswith("0") else _GAP
    if key.startswith("krajNazwaRejestru"):
        return {True: "KRS", False: _GAP, None: ""}[is_in_krs(Node({key: text}))]
    return _terms_and_dates(text)


def _period(text: str) -> str:
    period = period_of(text)
    if period is None:
        return _GAP
    end, is_year_only = period
    days = dates_in(text)
    return str(end.year) if is_year_only else " - ".join(f"{day:%d.%m.%Y}" for day in days)


def _terms_and_dates(text: str) -> str:
    """Keeps only legal terms, dates, and a case number's GU or GR: `… UPADŁOŚĆ …; GU 0; 02.06.2020`."""
    terms: list[str] = []
    for word in re.findall(r"[^\W\d_]+", text.upper()):
        # A lone letter may be a masked name, unless it follows one of the register's terms.
        if word in _lists()["words"] and (len(word) > 1 or terms[-1:] not in ([], [_GAP])):
            terms.append(word)
        elif stem := next(filter(word.startswith, _lists()["stems"]), None):
            terms.append(stem)
        elif terms[-1:] != [_GAP]:
            terms.append(_GAP)
    lists = [f"G{letter} 0" for letter in sorted(set(COURT_LIST.findall(text.upper())))]
    days = [f"{day:%d.%m.%Y}" for day in dates_in(text)]
    return "; ".join(filter(None, [" ".join(terms), *lists, *days])) or _GAP


@cache
def _lists() -> dict[str, Any]:
    return yaml.safe_load(Path(__file__).with_name("allow_list.yaml").read_bytes())
