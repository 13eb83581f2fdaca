"""Which files the next night reads again."""

import os
import sys

from tests.operations.homes import companies

ISSUES = "select code from input_issues where severity <> 'info'"


def change_when_opened(path, change):
    """As another program might, just after the reader has noted the file's size and times."""
    pending = [change]

    def watch(event, details):
        if event == "open" and pending and details[0] == str(path):
            pending.pop()()

    sys.addaudithook(watch)


def test_a_file_that_changed_while_it_was_read_waits_for_the_next_night(scenario):
    scenario.table("steady.csv", *companies(1, 1))
    growing = scenario.table("growing.csv", *companies(2, 2))
    change_when_opened(growing, lambda: scenario.table("growing.csv", *companies(2, 3)))

    scenario.ingest()
    assert scenario.column("select count(*) from companies") == [1]
    assert scenario.column(ISSUES) == ["file_changed"]

    scenario.ingest()
    assert scenario.column("select count(*) from companies") == [3]
    assert scenario.column(ISSUES) == []


def test_a_rejected_file_is_read_again_only_once_it_has_changed(scenario):
    scenario.table("steady.csv", *companies(1, 1))
    late = scenario.table("late.csv", *companies(2, 2))
    good, times = late.read_bytes(), late.stat()
    late.write_bytes(b"<?xml version='1.0'?><cut".ljust(len(good)))
    os.utime(late, ns=(times.st_atime_ns, times.st_mtime_ns))

    first = scenario.ingest().one("from this_run")
    second = scenario.pass_gate().ingest().one("from this_run")
    assert (first["files_rejected"], second["files_rejected"], second["files_new"]) == (1, 1, 0)

    late.write_bytes(good)  # the same size and time of modification, as a careful copy leaves them
    os.utime(late, ns=(times.st_atime_ns, times.st_mtime_ns))
    third = scenario.pass_gate().ingest().one("from this_run")
    assert (third["files_loaded"], third["files_rejected"], third["companies"]) == (1, 0, 2)


def test_a_file_refused_for_a_limit_is_read_again_when_the_limit_is_raised(scenario):
    scenario.table("t.csv", *companies(1, 3))
    scenario.configure("limits.table_mb = 0.0001")
    assert scenario.ingest().column(ISSUES) == ["too_large"]

    scenario.configure("")
    assert scenario.ingest().column("select count(*) from statements") == [3]
