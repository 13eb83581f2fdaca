"""Finds the one company or portfolio that a user means."""

import unicodedata
from functools import cache

from pipeline.engine import literal
from pipeline.errors import KrscoreError, UsageError
from pipeline.home.portfolio_names import portfolio_named
from pipeline.ingest.identifiers import normalise_krs, normalise_nip
from pipeline.report.reader import Reader, Row
from pipeline.report.wording import one_line

_MOST_LISTED = 20


def find_company(reader: Reader, typed: str) -> str:
    """The id of the company with this id, KRS, NIP or part of a name."""
    text = unicodedata.normalize("NFC", typed.encode(errors="replace").decode()).strip()
    if not text:
        raise UsageError("Name a company by its KRS, its NIP or part of its name.")
    krs, nip = normalise_krs(text), normalise_nip(text)
    numbers = [f"{column} = {literal(value)}" for column, value in (("krs", krs), ("nip", nip)) if value]
    has_this_id = f"company_id = {literal(text)}"
    matches = _matching(reader, " or ".join([has_this_id, *numbers]), is_exact=has_this_id)
    # A NIP stands for the company that holds it now.
    matches = [match for match in matches if match["is_exact"] or not match["successor_id"]] or matches
    if not matches:
        part = _name_pattern(text)
        matches = _matching(reader, f"regexp_matches(name, {part})", f"regexp_full_match(name, {part})")
        if matches and numbers:
            # A mistyped number must not open the company that has those digits in its name.
            raise KrscoreError(f"No company has the number {text}. These names hold it:{_listed(matches)}")
    if not matches:
        raise KrscoreError(f"No company has {text!r} as its KRS or NIP, or in its name.")
    if len(matches) > 1 and sum(match["is_exact"] for match in matches) != 1:
        raise KrscoreError(
            f"{matches[0]['matches']:,} companies match {text!r}. Ask for one by its id:{_listed(matches)}"
        )
    return matches[0]["company_id"]


def _matching(reader: Reader, condition: str, is_exact: str) -> list[Row]:
    return reader.rows(f"""
        select *, {is_exact} as is_exact, count(*) over () as matches
        from companies
        where {condition}
        order by is_exact desc, name, company_id
        limit {_MOST_LISTED}
    """)


def _listed(matches: list[Row]) -> str:
    lines = [
        "  ".join(one_line(match[field]) for field in ("company_id", "name", "voivodeship") if match[field])
        for match in matches
    ]
    if more := matches[0]["matches"] - len(matches):
        lines.append(f"and {more:,} more")
    return "".join(f"\n  {line}" for line in lines)


def _without_accent(letter: str) -> str:
    return unicodedata.normalize("NFD", letter.lower())[0].replace("ł", "l")


@cache
def _spellings(letter: str) -> str:
    latin = map(chr, range(0x180))
    alike = {letter, *(other for other in latin if _without_accent(other) == _without_accent(letter))}
    return "[" + "".join(f"\\x{{{ord(other):x}}}" for other in sorted(alike)) + "]"


def _name_pattern(text: str) -> str:
    """An SQL pattern that ignores case and accents: several times quicker than normalising every name."""
    words = ("".join(map(_spellings, word)) for word in text.split())
    return literal("(?i)" + r"[^\pL\pN]+".join(words))


def find_portfolio(reader: Reader, typed: str, among: str = "select portfolio from portfolio_risk") -> str:
    known = [row["portfolio"] for row in reader.rows(f"{among} order by all")]
    notices = reader.rows(f"select words from portfolio_notices where portfolio = {literal(typed)}")
    if notices and typed not in known:
        raise KrscoreError(f"Portfolio {typed!r} has no exposures. {one_line(notices[0]['words'])}")
    return portfolio_named(typed, known)
