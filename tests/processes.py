"""Real processes that start quickly.

The libraries take longer to import than a small night takes to run. So one process imports them, and each
command is a fork of it.
"""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from pipeline.cli import main

FORKS = multiprocessing.get_context("forkserver")
FORKS.set_forkserver_preload(["tests.preloaded"])


def run_forked(arguments, cwd=None):
    with tempfile.TemporaryDirectory() as folder:
        outputs = [Path(folder, name) for name in ("stdout", "stderr")]
        process = FORKS.Process(
            target=_command, args=(arguments, cwd or Path.cwd(), dict(os.environ), outputs)
        )
        process.start()
        process.join()
        return subprocess.CompletedProcess(
            arguments, process.exitcode, *(path.read_text() for path in outputs)
        )


def _command(arguments, cwd, environment, outputs):
    for descriptor, path in enumerate(outputs, 1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), descriptor)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv = ["krscore", *arguments]
    main()
