"""Reads a reply of the list of VAT payers. It names people, so nothing but numbers leaves this module."""

import re
from dataclasses import dataclass, field
from typing import Any

from pipeline.ingest.identifiers import normalise_krs
from pipeline.ingest.register.nodes import Node
from pipeline.sync.client import Service
from pipeline.sync.errors import BadReplyError, RefusedError

# It explains an error in the body of a 400.
VAT_LIST = Service(
    "list of VAT payers",
    "nip_url",
    with_content=(200, 400),
    without_content=(),
    refusals=(401, 403, 429, 451),
)
NIPS_PER_REQUEST = 30

_OVER_THE_LIMIT = "WL-191"
_WRONG_NIP = "WL-115"


class WrongNipError(BadReplyError):
    """The whole request was turned down for one of its NIPs, and the reply does not say which."""


@dataclass
class Answers:
    """A NIP that is in neither got no answer."""

    numbers: dict[str, str | None] = field(default_factory=dict)  # by NIP: its KRS number, if it has one
    rejected: list[str] = field(default_factory=list)
    is_over_the_limit: bool = False


def answers_in(content: Any, nips: list[str]) -> Answers:
    reply = Node(content)
    if code := _code_of(reply):
        if code == _OVER_THE_LIMIT:
            raise over_the_limit()
        raise (WrongNipError if code == _WRONG_NIP else BadReplyError)(f"it answered {code}")
    answers = Answers()
    for nip, entry in _entries(reply.first("result"), nips).items():
        if (code := _code_of(entry)) == _WRONG_NIP:
            answers.rejected.append(nip)
        elif code == _OVER_THE_LIMIT:
            answers.is_over_the_limit = True
        elif not code and (numbers := _krs_numbers(entry, nip)) is not None:
            answers.numbers[nip] = max(numbers, default=None)  # they are issued in order
    return answers


def over_the_limit() -> RefusedError:
    return RefusedError(
        f"The {VAT_LIST.name} refused with {_OVER_THE_LIMIT}: this address has reached its limit."
    )


def _entries(result: Node, nips: list[str]) -> dict[str, Node]:
    if entries := result.find("entries"):
        return {nip: entry for entry in entries if (nip := entry.text("identifier")) and nip in nips}
    # An older reply has one list of subjects for all the NIPs.
    if _has_subjects(result) and all(subject.text("nip") for subject in result.find("subjects")):
        return dict.fromkeys(nips, result)
    raise BadReplyError("the reply is not a list of taxpayers")


def _krs_numbers(entry: Node, nip: str) -> list[str] | None:
    """None if the entry cannot be read, which must not pass for a taxpayer with no KRS number."""
    subjects = [subject for subject in entry.find("subjects") if subject.text("nip") in (nip, None)]
    if not _has_subjects(entry) or (entry.text("identifier") and entry.find("subjects") and not subjects):
        return None
    if not all(isinstance(subject.value, dict) and "krs" in subject.value for subject in subjects):
        return None
    stated = [text for subject in subjects if (text := subject.text("krs")) and text.strip("0")]
    numbers = [krs for text in stated if (krs := normalise_krs(text)) and krs.startswith("0")]
    return numbers if len(numbers) == len(stated) else None


def _has_subjects(node: Node) -> bool:
    return isinstance(node.value, dict) and isinstance(node.value.get("subjects"), list)


def _code_of(node: Node) -> str | None:
    code = node.text("code") or node.text("error", "code") or node.text("result", "code")
    return code and (code if re.fullmatch(r"WL-\d{3}", code) else "an error")
