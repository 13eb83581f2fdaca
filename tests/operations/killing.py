"""A night in a real process that dies at a chosen moment."""

import os
import re
import signal
import sys
from datetime import date

from pipeline.home import Home
from pipeline.night.one_process import run_night
from pipeline.night.rollback import roll_back
from pipeline.night.run import Run
from tests.processes import FORKS


def night(root, inbox, as_of):
    run_night(Home.open(root), Run.begin(date.fromisoformat(as_of)), [inbox])


def rollback(root):
    roll_back(Home.open(root))


def kill_before_renaming_to(pattern, work, *arguments):
    """Every write ends in a rename, so these are the moments at which what is on disk can differ."""
    process = FORKS.Process(target=_work_until, args=(pattern, work, arguments))
    process.start()
    process.join()
    assert process.exitcode == -signal.SIGKILL, f"nothing was renamed to {pattern}"


def _work_until(pattern, work, arguments):
    def watch(event, details):
        if event == "os.rename" and re.search(pattern, os.fspath(details[1])):
            os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(watch)
    work(*arguments)
