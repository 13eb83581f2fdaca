"""A stress of a whole registry, and of one company in it."""

from collections.abc import Iterator

from benchmarks.measuring import Result, krscore, middle
from pipeline.home import Home


def run(home: Home, companies: int) -> Iterator[Result]:
    asked = ["stress", "--home", home.root, "--sales=-20", "--interest=3", "--format", "csv"]
    whole = middle([krscore(*asked) for _ in range(3)])
    yield Result(f"`krscore stress` of {companies:,} companies, as CSV", whole.seconds, whole.peak_mb)
    one = middle([krscore(*asked, "--company", "0090012345") for _ in range(5)])
    yield Result("`krscore stress` of one company, start-up included", one.seconds, one.peak_mb)
