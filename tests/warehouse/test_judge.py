"""Great Expectations in a child process."""

import json
import subprocess
import sys

import pytest

# In a new interpreter, since one that has imported Great Expectations starts no child.
PROGRAM = """
import json, sys
from pathlib import Path

import pandas as pd
import psutil

from pipeline.warehouse.judge import judge_aside

with judge_aside() as judge:
    (child,) = psutil.Process().children()
    if sys.argv[2] == "killed":
        child.kill()
    findings = judge(Path(sys.argv[1]), pd.DataFrame({"faults": [0, 3]}))
print(json.dumps([findings, "great_expectations" in sys.modules, child.is_running()]))
"""
NO_FAULTS = {"type": "expect_column_values_to_be_between", "kwargs": {"column": "faults", "max_value": 0}}


@pytest.mark.slow
@pytest.mark.parametrize("fate", ["lives", "killed"])
def test_a_fault_is_found_by_the_child_or_by_the_parent_if_the_child_dies(tmp_path, fate):
    suite = tmp_path / "suite.json"
    suite.write_text(json.dumps({"name": "suite", "expectations": [NO_FAULTS]}))
    done = subprocess.run([sys.executable, "-c", PROGRAM, suite, fate], capture_output=True, check=True)
    (finding,), is_imported_here, is_child_left = json.loads(done.stdout)
    assert (finding["is_met"], finding["unexpected_rows"]) == (False, [1])
    assert (is_imported_here, is_child_left) == (fate == "killed", False)
