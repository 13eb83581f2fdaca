"""Each expectation passes on a sound candidate, and is shown to fail on a spoilt one."""

import json
from dataclasses import replace
from datetime import date

import pytest

from pipeline import resources
from pipeline.home.settings import Gate, Resources
from pipeline.night import steps
from pipeline.night.run import Run
from pipeline.warehouse.gate import Baseline, run_gate
from pipeline.warehouse.history import open_history
from pipeline.warehouse.session import open_session
from tests.support import HEALTHY, Registry, judge_once

CURRENT = "where is_current"
SPOILERS = {
    "keys_are_unique": "insert into statements from statements limit 1",
    "keys_are_present": "update votes set period_end = null where company_id = '0000000001'",
    "tables_cover_each_other": "delete from model_scores where company_id = '0000000001'",
    "numbers_are_finite": "update ratios set current_ratio = 'nan' where company_id = '0000000001'",
    "probabilities_are_possible": "update ratings set pd_3y = pd_1y / 2",
    "grades_follow_status": "update ratings set status = 'dormant'",
    "grades_agree_with_probabilities": "update ratings set grade = 'R9' where company_id = '0000000002'",
    "balance_sheets_within_budget": "update statements set equity = 0 where company_id <= '0000000006'",
    "balance_sheets_balance": "update statements set equity = 0 where company_id = '0000000001'",
    "statements_are_known": "delete from statements",
    "lake_has_data": f"update runs set ledger_entries = 0 {CURRENT}",
    "files_reconcile": f"update runs set files_found = files_found + 1 {CURRENT}",
    "rejected_files_within_budget": f"update runs set files_new = 1000, files_newly_rejected = 51 {CURRENT}",
    "no_file_rejected": f"update runs set files_newly_rejected = 1 {CURRENT}",
    "rejected_rows_within_budget": f"update runs set rows_new = 1000, rows_newly_rejected = 51 {CURRENT}",
    "no_row_rejected": f"update runs set rows_newly_rejected = 1 {CURRENT}",
    "models_read_ratios_as_fitted": "update models set changed_ratios = 'a, b' where model_id = 'pd_2y'",
    "lake_is_whole": "select 1",
    "kept_rows_still_hold": "select 1",
    "registry_does_not_shrink": f"update runs set statements = 10 {CURRENT}; "
    "delete from statements where company_id > '0000000010'",
}
NAMED = {
    "keys_are_unique": "company 0000000001 in statements",
    "keys_are_present": "company 0000000001 in votes",
    "tables_cover_each_other": "company 0000000001.",
    "numbers_are_finite": "company 0000000001 in ratios",
    "probabilities_are_possible": "company 0000000001; company 0000000002; company 0000000003.",
    "grades_follow_status": "company 0000000001",
    "grades_agree_with_probabilities": "company 0000000002",
    "balance_sheets_within_budget": "t.csv",
    "balance_sheets_balance": "t.csv",
    "models_read_ratios_as_fitted": "pd_2y reads a, b.",
    "lake_is_whole": "lake/part-1",
    "kept_rows_still_hold": "ratios of 0000000001",
    "registry_does_not_shrink": "company 0000000011 in ",
}
WARNINGS = {
    "balance_sheets_balance",
    "statements_are_known",
    "no_file_rejected",
    "no_row_rejected",
    "kept_rows_still_hold",
    "models_read_ratios_as_fitted",
}


def companies(count, **changes):
    return [HEALTHY | {"company_id": number} | changes for number in range(1, count + 1)]


@pytest.fixture(scope="module")
def candidate(tmp_path_factory):
    """A second night, built and not yet checked."""
    registry = Registry(tmp_path_factory.mktemp("gate"))
    registry.table("t.csv", *companies(20))
    first_run_id = registry.run().outcome.counts["run_id"]
    run = Run.begin(date(2025, 12, 2))
    steps.discover(registry.home, run, [registry.inbox])
    steps.build(registry.home, run)
    with open_session(run.folder(registry.home), Resources(), run.candidate(registry.home)) as session:
        yield session, Baseline(first_run_id, registry.home.database)


@pytest.fixture
def judge(candidate):
    session, baseline = candidate

    def judged(spoiler="select 1", lost_parts=(), **options):
        session.connection.execute(spoiler)
        checks = run_gate(
            session, Gate(), replace(baseline, lost_parts=lost_parts), judge=judge_once, **options
        )
        return {check.check_name: check for check in checks}

    session.connection.begin()
    yield judged
    session.connection.rollback()


def test_a_sound_candidate_passes_every_check_and_each_has_a_spoiler(judge):
    assert {name: check.outcome for name, check in judge().items()} == dict.fromkeys(SPOILERS, "passed")


@pytest.mark.parametrize("name", SPOILERS)
def test_an_expectation_fails_on_bad_data(judge, name):
    given = {
        "lake_is_whole": {"lost_parts": ["part-1"]},
        "kept_rows_still_hold": {"stale_rows": [NAMED.get(name)]},
    }
    check = judge(SPOILERS[name], **given.get(name, {}))[name]
    assert check.outcome == "failed"
    assert check.blocks == (name not in WARNINGS)
    assert " = " in check.detail.partition("Found:")[2]
    assert NAMED.get(name, "") in check.detail.partition("For example: ")[2]


def test_infinity_in_any_table_is_found(judge):
    assert (
        "model_scores" in judge("update model_scores set poznan__score = 'inf'")["numbers_are_finite"].detail
    )


@pytest.mark.parametrize(("lost", "blocks"), [(100, False), (101, True)])
def test_the_registry_may_shrink_by_a_hundredth(judge, lost, blocks):
    counts = f"update runs set statements = if(is_current, {10_000 - lost}, 10000)"
    assert judge(counts)["registry_does_not_shrink"].blocks == blocks


def test_growth_never_blocks(judge):
    assert (
        judge(f"update runs set statements = 1000000 {CURRENT}")["registry_does_not_shrink"].outcome
        == "passed"
    )


def test_an_expectation_that_crashes_says_so_and_blocks(judge, tmp_path):
    suite = json.loads((resources.EXPECTATIONS / "keys.json").read_text())
    suite["expectations"][0] |= {
        "severity": "warning",
        "kwargs": {"column": "no_such_column", "max_value": 0},
    }
    (tmp_path / "keys.json").write_text(json.dumps(suite))
    (tmp_path / "volume.json").write_text("{")
    checks = judge(suites=tmp_path)
    assert {name: (check.outcome, check.blocks) for name, check in checks.items()} == {
        "keys_are_unique": ("crashed", True),
        "keys_are_present": ("passed", False),
        "volume": ("crashed", True),
    }
    assert "no_such_column" in checks["keys_are_unique"].detail


@pytest.mark.slow
def test_a_few_bad_files_warn_and_many_block_until_they_are_dealt_with(registry):
    registry.table("t.csv", *companies(1))
    for number in range(3):
        registry.put(f"few_{number}.xml", f"<cut{number}")
    registry.run()
    assert registry.column("select check_name from checks where outcome <> 'passed'") == ["no_file_rejected"]

    published = registry.home.database.read_bytes()
    bad = [registry.put(f"many_{number}.xml", f"<short{number}") for number in range(6)]
    registry.table("u.csv", *companies(2))
    for _ in range(2):
        with pytest.raises(
            steps.BlockedError, match=r"rejected_files_within_budget.*rejected = 6, allowed = 5.*many_0\.xml"
        ):
            registry.run()
    assert registry.home.database.read_bytes() == published
    with open_history(registry.home.history) as history:
        assert history.sql("select count(distinct source) from input_issues").fetchall() == [(9,)]

    bad[0].unlink()
    registry.run()
    assert registry.column("select status from runs") == ["published", "blocked", "blocked", "published"]
    assert len(registry.rows("from checks where severity = 'blocking' and outcome = 'failed'")) == 2
    assert len(registry.rows("from companies")) == 2
