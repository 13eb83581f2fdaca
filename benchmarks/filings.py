"""A whole run on real-shaped filings, against reading and hashing them and nothing more."""

import hashlib
import math
import re
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.measuring import Measurement, Result, krscore, measure, middle, timed_call
from pipeline import durable
from pipeline.home.settings import Resources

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


def _hash_each(paths: list[Path]) -> list[bytes]:
    return [hashlib.sha256(path.read_bytes()).digest() for path in paths]


def hash_all(inbox: str) -> None:
    """Threads will do, since both reading and hashing release the interpreter's lock."""
    paths, cores = list(Path(inbox).iterdir()), Resources().workers
    with ThreadPoolExecutor(cores) as pool:
        list(pool.map(_hash_each, [paths[core::cores] for core in range(cores)]))


def _first_run(inputs: Path, home: Path) -> Measurement:
    durable.remove(home)
    return krscore("run", inputs, "--home", home)


def run(folder: Path, samples: Path) -> Iterator[Result]:
    inbox, home = folder / "filings", folder / "filings_home"
    count = copy_under_new_ids(samples, inbox)
    rounds = [
        (
            measure(sys.executable, "-c", "import great_expectations"),
            _first_run(min(inbox.iterdir()), home),
            timed_call(__name__, "hash_all", inbox),
            _first_run(inbox, home),
        )
        for _ in range(5)
    ]
    if not any(f"{count:,} loaded" in line for line in rounds[0][-1].lines):
        raise RuntimeError(f"Not every copy was loaded: {list(rounds[0][-1].lines)}")
    gate, one, hashing, whole = (middle(list(column)) for column in zip(*rounds, strict=True))
    yield Result(
        "A whole run on one filing", one.seconds, one.peak_mb, "importing Great Expectations", gate.seconds
    )
    yield Result(
        f"A run on {count:,} filings, less that start-up",
        whole.seconds - one.seconds,
        whole.peak_mb,
        "reading and hashing them on all cores",
        hashing.seconds,
    )
    durable.remove(inbox)
