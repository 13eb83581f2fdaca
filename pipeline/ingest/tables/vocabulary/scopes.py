"""Tells from prose whose figures they are: the company's own, its group's, or a plan."""

import re


def scope_in_prose(text: str) -> str | None:
    words = text.casefold()
    is_own = any(word in words for word in ("jednostkow", "nieskonsolid", "unconsolid", "standalone"))
    if re.match(r"\W*(?:prognoz|bud[zż]et|forecast|budget|plan\b)", words) and words[0] != "*":
        return "plan"
    is_group = re.search(r"skonsolidowan|consolidated|^\W*grupa kapita|(?:bilans|finansowe) grupy", words)
    return "own" if is_own else "group" if is_group else None
