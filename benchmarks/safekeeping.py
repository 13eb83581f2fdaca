"""What it costs to know that a whole registry's home is whole, and to back it up."""

import cProfile
import pstats
import time
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path

from benchmarks.book import spare_home
from benchmarks.measuring import Result, krscore
from benchmarks.night import registry_of, write_corrections
from pipeline import api, durable
from pipeline.home import Home
from pipeline.integrity.manifest import Manifest
from pipeline.night import verifying
from pipeline.warehouse.database import publication_of

_VERIFYING = (
    *(verifying.refuse_changed_files, verifying.refuse_damage_in, verifying.refuse_decay),
    *(Manifest.update, Manifest.lost_parts, Manifest.changing.__wrapped__),
)


def _profiled_night(home: Home, inbox: Path, companies: int) -> tuple[float, float]:
    """The seconds that it spent verifying, and in all."""
    day = publication_of(home.database).as_of + timedelta(days=1)
    write_corrections(inbox, companies, day)
    with cProfile.Profile() as profile:
        start = time.perf_counter()
        api.run(inbox, home.root, as_of=day)
        seconds = time.perf_counter() - start
    times = pstats.Stats(profile).stats
    calls = (times.get(cProfile.label(function.__code__)) for function in _VERIFYING)
    return sum(call[3] for call in calls if call), seconds


def run(folder: Path, companies: int) -> Iterator[Result]:
    # Its next night has no whole build and no export, either of which would flatter the share.
    home = spare_home(registry_of(folder, companies), folder / "guarded")
    safe, restored = folder / "backup", folder / "restored"
    for path in (safe, restored):
        durable.remove(path)
    # First, since making links changes every timestamp, and a night would then read it all.
    whole = krscore("verify", "--home", home.root)
    yield Result("`krscore verify`", whole.seconds, whole.peak_mb)
    first = krscore("backup", safe, "--home", home.root)
    yield Result(f"The first backup of {companies:,} companies, to a folder", first.seconds, first.peak_mb)
    verified, night = _profiled_night(home, folder / "tonight", companies)
    yield Result("A night's verification", verified, None, "that night, until published", night)
    commands = {
        "The second backup, after that night": ("backup", safe, "--home", home.root),
        "`krscore restore`": ("restore", safe, "--home", restored),
    }
    for work, words in commands.items():
        measured = krscore(*words)
        yield Result(work, measured.seconds, measured.peak_mb)
    for path in (safe, restored, home.root):
        durable.remove(path)
