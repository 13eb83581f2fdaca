"""Bad bytes yield refusals: no crash, no hang, no lost neighbour. KRSCORE_FUZZ_ROUNDS makes it run longer."""

import gzip
import os
import random

import pytest

from pipeline.synthetic.filing import Form, Generation
from tests.ingest.test_containers import cades, xades
from tests.ingest.unpacking import filing, outcomes, tar_of, zip_of

ROUNDS = int(os.environ.get("KRSCORE_FUZZ_ROUNDS", "300"))
MICRO = filing(form=Form.MICRO, generation=Generation.WARIANT_2, attachment_bytes=60, is_signed=True)
SEEDS = {
    "xml": filing(has_cash_flow=True),
    "micro": MICRO,
    "utf16": MICRO.decode().encode("utf-16"),
    "xades": xades(MICRO),
    "cades": cades(MICRO),
    "zip": zip_of({"a.zip": zip_of({"ą": MICRO}), "b": MICRO}),
    "tar": tar_of({"ą" * 80: MICRO, "b": MICRO}),
    "tgz": gzip.compress(tar_of({"a": MICRO}), mtime=0),
}
SPLICES = [
    b"<",
    b"&",
    b"\0",
    b"\xff" * 4,
    b"-",
    b"1e400",
    b"<!DOCTYPE",
    b"]]>",
    b"Zawartosc>",
    b"PK\3\4",
    b"\x80",
]


def mutate(data, dice):
    data = bytearray(data)
    for _ in range(dice.choice([1, 1, 2, 8])):
        # Headers and directories are at the two ends.
        at = dice.choice([dice.randrange(len(data)), dice.randrange(64), -dice.randrange(1, 150)]) % len(data)
        match dice.randrange(5):
            case 0:
                data[at] = dice.randrange(256)
            case 1:
                data[at:at] = dice.choice(SPLICES)
            case 2:
                del data[at + 1 : at + dice.choice([2, 20, 10**6])]
            case 3:
                data[at:at] = data[dice.randrange(len(data)) :][:200]
            case _:  # well-formed still, so that the reader behind the parser is reached
                lines = data.split(b"\n")
                del lines[dice.randrange(len(lines))]
                data = bytearray(b"\n".join(lines)) or data
    return bytes(data)


@pytest.mark.parametrize("kind", SEEDS)
def test_bad_bytes_cost_only_their_own_file(kind):
    dice = random.Random(kind)
    refused = 0
    for _ in range(ROUNDS):
        first, *between, last = outcomes(
            zip_of({"first": MICRO, "x.xml": mutate(SEEDS[kind], dice), "last": MICRO})
        )
        assert (first.outcome, last.outcome, last.source) == ("read", "read", "file!last")
        issues = [issue for outcome in between for issue in outcome.reading.issues]
        assert between
        assert not [
            issue for issue in issues if issue.code.name == "reader_failed" or "PERSON" in issue.detail
        ]
        refused += any(outcome.outcome != "read" for outcome in between)
    assert refused > ROUNDS / 4
