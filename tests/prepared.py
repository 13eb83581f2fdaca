"""Homes that many tests read or copy. Each is built once in a run, by the first worker that needs it."""

import fcntl
import os
import pickle

from pipeline import durable


def prepared(tmp_path_factory, build):
    """What `build(folder)` returns. Nobody may change what it wrote."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / build.__name__
    result = folder.with_suffix(".pickle")
    with folder.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not result.exists():
            durable.remove(folder)  # of a build that failed
            result.write_bytes(pickle.dumps(build(folder)))
        return pickle.loads(result.read_bytes())
