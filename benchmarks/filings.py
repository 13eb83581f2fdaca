"""A whole run on real-shaped filings, against parsing them and nothing more."""

import math
import re
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from benchmarks.measuring import Measurement, Result, krscore, middle, timed_call
from pipeline import durable

FILINGS = 5000
_KRS = re.compile(rb">000\d{5}(\d\d)<")


def copy_under_new_ids(samples: Path, inbox: Path) -> int:
    originals = sorted(path for path in samples.iterdir() if path.is_file())
    inbox.mkdir(parents=True, exist_ok=True)
    copies = math.ceil(FILINGS / len(originals))
    for original in originals:
        data = original.read_bytes()
        for copy in range(copies):
            (inbox / f"{copy}_{original.name}").write_bytes(_KRS.sub(rb">008%05d\1<" % copy, data))
    return copies * len(originals)


def parse_all(inbox: str) -> None:
    parser = etree.XMLParser(huge_tree=True)
    for path in Path(inbox).iterdir():
        etree.parse(path, parser)


def _first_run(inputs: Path, home: Path) -> Measurement:
    durable.remove(home)
    return krscore("run", inputs, "--home", home)


def run(folder: Path, samples: Path) -> Iterator[Result]:
    inbox, home = folder / "filings", folder / "filings_home"
    count = copy_under_new_ids(samples, inbox)
    rounds = [
        (
            timed_call(__name__, "parse_all", inbox),
            _first_run(min(inbox.iterdir()), home),
            _first_run(inbox, home),
        )
        for _ in range(3)
    ]
    if not any(f"{count:,} loaded" in line for line in rounds[0][2].lines):
        raise RuntimeError(f"Not every copy was loaded: {list(rounds[0][2].lines)}")
    baseline, start_up, whole = (middle(list(column)) for column in zip(*rounds, strict=True))
    work = f"A run on {count:,} filings, less {start_up.seconds:.1f} s of start-up"
    yield Result(
        work, whole.seconds - start_up.seconds, whole.peak_mb, "lxml parse, one core", baseline.seconds
    )
    durable.remove(inbox)
