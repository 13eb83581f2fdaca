"""Real processes that start quickly.

The libraries take longer to import than a small night takes to run. So one process imports them, and each
command is a fork of it.
"""

import multiprocessing
import os
import runpy
import subprocess
import sys
import tempfile
import time
from pathlib import Path

FORKS = multiprocessing.get_context("forkserver")
FORKS.set_forkserver_preload(["tests.preloaded"])


def with_usual_allocator():
    """The environment, less the allocator that the Makefile preloads."""
    return {name: value for name, value in os.environ.items() if name != "LD_PRELOAD"}


def run_forked(module, arguments, cwd=None, environment=None):
    """Like `python -m module`."""
    with tempfile.TemporaryDirectory() as folder:
        outputs = [Path(folder, name) for name in ("stdout", "stderr")]
        process = FORKS.Process(
            target=_command,
            args=(module, arguments, cwd or Path.cwd(), dict(environment or os.environ), outputs),
        )
        process.start()
        process.join()
        return subprocess.CompletedProcess(
            arguments, process.exitcode, *(path.read_text() for path in outputs)
        )


def _command(module, arguments, cwd, environment, outputs):
    for descriptor, path in enumerate(outputs, 1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), descriptor)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    # A new interpreter would have read these two variables as it started.
    time.tzset()
    sys.path[:0] = filter(None, environment.get("PYTHONPATH", "").split(os.pathsep))
    sys.argv = [module, *arguments]
    runpy.run_module(module, run_name="__main__")
