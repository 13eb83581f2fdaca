"""One spelling for KRS, NIP and PKD numbers."""

import re

_SEPARATORS = re.compile(r"[\s.\-]")
_KRS = re.compile(r"(?:KRS:?)?([0-9]{1,10})")
_NIP = re.compile(r"(?:NIP:?)?(?:PL)?([1-9][0-9]{9})")
_PKD = re.compile(r"[0-9]{2}(?:[0-9]|[0-9]{2}[A-Z]?)?")


def _compact(text: str | None) -> str:
    return _SEPARATORS.sub("", text or "").upper()


def normalise_krs(text: str | None) -> str | None:
    """Ten digits, with any lost zeros put back."""
    match = _KRS.fullmatch(_compact(text))
    return match[1].zfill(10) if match and int(match[1]) else None


def normalise_nip(text: str | None) -> str | None:
    """Ten digits. None for a placeholder such as 1111111111, which would link unrelated companies."""
    match = _NIP.fullmatch(_compact(text))
    return match[1] if match and len(set(match[1])) > 1 else None


def normalise_pkd(text: str | None) -> str | None:
    """`6820Z` for `68.20.Z`, or as much of it as is given."""
    code = _compact(text)
    return code if _PKD.fullmatch(code) else None
