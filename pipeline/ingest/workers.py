"""Reads shards on all cores.

Each shard gets a plain child process, not one from multiprocessing: those import the caller's script
again, and outlive a parent that is killed.
"""

import gc
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pipeline.errors import KrscoreError
from pipeline.ingest.shards import Shard


def ingest_shards(shards: Sequence[Path], lake: Path, workers: int, on_file: Callable[[], None]) -> None:
    if workers == 1 or len(shards) <= 1:
        for shard in shards:
            Shard.load(shard).ingest(lake, on_file)
        return
    pool = ThreadPoolExecutor(workers)
    try:
        for future in [pool.submit(_ingest_in_child, shard, lake, on_file) for shard in shards]:
            future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _ingest_in_child(shard: Path, lake: Path, on_file: Callable[[], None]) -> None:
    # -P: a folder called `pipeline` in the working directory is not this package.
    command = [sys.executable, "-P", "-m", __name__, str(shard), str(lake)]
    with tempfile.TemporaryFile() as errors:
        with subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors
        ) as child:
            for _ in child.stdout or ():
                on_file()
        if child.returncode:
            errors.seek(0)
            cause = errors.read().decode(errors="replace").strip().rpartition("\n")[2]
            raise KrscoreError(
                f"A worker stopped while reading files ({cause or f'exit code {child.returncode}'}). "
                "Nothing is lost: run again to read the rest."
            )


if __name__ == "__main__":
    # Collect garbage rarely: modules and a batch's rows live long, so frequent scans would free nothing.
    gc.freeze()
    gc.set_threshold(100_000)
    # A line for each file. If the parent has died, writing it fails and ends the child too.
    Shard.load(Path(sys.argv[1])).ingest(Path(sys.argv[2]), lambda: print(flush=True))
