"""A database that an older release published, with today's tables and columns.

After an upgrade, it stays in place until the next night, and a rollback can bring it back. The file is never
changed: views add what it lacks, as empty tables and as columns of NULL.
"""

from collections import defaultdict
from pathlib import Path

import duckdb

from pipeline.engine import Connection, identifier, literal
from pipeline.errors import KrscoreError

# All that was published after the first release, apart from the columns of new ratios and models.
_ADDED_COLUMNS = {
    "companies": "predecessor_id text, successor_id text, closed_on date, proceedings_in_name text, "
    "is_outside_register bool",
    "input_issues": "issue_number bigint",
    "master_scale": "limit_share_of_sales double, limit_share_of_equity double",
    "model_terms": "row_in_model int",
    "models": "changed_ratios text",
    "portfolio": "successor_id text, standing_known_on date, is_outside_register bool, nip text, "
    "customer_id text, balance_on date, exposure_past_due double, days_past_due int, credit_limit double, "
    "collateral double, group_name text, segment text, exposure_over_90 double, is_seriously_late bool, "
    "is_over_limit bool, unconverted text, suggested_limit double, limit_basis text, write_down double, "
    "write_down_basis text, default_pd_1y double",
    "portfolio_risk": "exposure_closed double",
    "probabilities": "pd_2y double",
    "rating_changes": "own_notches_worse int, cause_detail text, grade_move text",
    "rating_history": "is_method_change bool, grade_basis text, grade_reason text, "
    "override_suspended_by text, has_legal_news bool",
    "ratings": "days_overdue int, filing_delay_days int, statement_company_id text, standing_known_on date, "
    "missing_lines text, pd_2y double, model_pd_1y double, grade_basis text, grade_reason text, "
    "confidence text, confidence_causes text, is_going_concern_abandoned bool, has_sales_collapse bool, "
    "override_suspended_by text, is_outside_register bool, suggested_limit double, limit_basis text, "
    "annual_sales double, equity double",
    "ratio_definitions": "shown_as text",
    "ratios": "plus_flags bigint, minus_flags bigint",
    "runs": "files_read_again bigint, files_outdated bigint, rows_new bigint, rows_newly_rejected bigint, "
    "statements_merged bigint, files_fetched bigint, companies_merged bigint, method text, watch_pd double",
    "statement_sources": "turn bigint",
    "statements": "filed_on date, filing_delay_days int, predecessor_id text, implied_sales double, "
    "implied_pretax_profit double, is_going_concern_abandoned bool, average_headcount double, "
    "is_subject_to_audit bool",
    "warning_signs": "months_over_indebted int, is_going_concern_abandoned bool, has_sales_collapse bool",
    "watchlist": "standing_known_on date, is_outside_register bool",
}
_ADDED_TABLES = {
    "alerts": "as_of date, portfolio text, company_id text, name text, nip text, code text, words text, "
    "exposure double, run_id text, alert_number bigint, event text, event_date date, grade_before text, "
    "grade_after text, causes text, balance_on date, days_past_due int, credit_limit double, source text, "
    "row_count bigint, amount double, unconverted text",
    "changed_companies": "run_id text, as_of date, company_id text, change text, statements_changed bool, "
    "facts_changed bool, rating_changed bool",
    "grades_by_month": "month_end date, sector text, voivodeship text, size_class text, status text, "
    "grade text, companies bigint",
    "company_index": "company_id text, search_text text, sector text, voivodeship text, size_class text, "
    "status text, pd_1y double",
    "exposure_by_segment": "portfolio text, balance_on date, sector text, voivodeship text, size_class text, "
    "grade text, is_last_of_month bool, balances_ago int, exposure double, exposure_owed double",
    "grades_by_segment": "sector text, voivodeship text, size_class text, status text, grade text, "
    "companies bigint, companies_watched bigint, total_pd_1y double",
    "portfolio_ageing": "portfolio text, company_id text, band text, band_rank int, exposure double",
    "portfolio_flags": "portfolio text, company_id text, code text, flag_subject text",
    "portfolio_history": "portfolio text, balance_on date, company_id text, exposure double, "
    "exposure_past_due double, days_past_due int, exposure_over_90 double, credit_limit double, "
    "collateral double, status text, grade text, pd_1y double, expected_exposure_failing double, "
    "is_grade_estimated bool",
    "portfolio_loads": "portfolio text, source text, run_id text, loaded_on date, state text, "
    "is_latest_version bool, balance_on date, rows_read bigint, rows_counted bigint, rows_left_out bigint, "
    "rows_rejected bigint, amount_read double, amount_counted double, amount_left_out double, "
    "amount_rejected double, exposure double, rows_of_other_days bigint, unconverted text, "
    "rows_of_totals bigint, stated_total double, total_difference double",
    "portfolio_notices": "notice_number bigint, portfolio text, source text, run_id text, code text, "
    "row_count bigint, amount double, unconverted text, balance_on date, words text",
    "missing_filings": "company_id text, period_end date, filed_on date, filing_delay_days int",
    "predecessors": "company_id text, predecessor_id text, statements_until date",
    "proceedings": "company_id text, event text, event_date date, ended_on date, learnt_on date",
    "rating_reasons": "company_id text, place int, variable text, value double, category text, "
    "zero_divisor text, direction text",
    "rating_rules": "rule text, sets text, grade text, grade_rank int",
    "ratings_monthly": "company_id text, month_end date, status text, grade text, grade_rank int, "
    "pd_1y double, is_replayed bool",
    "statement_sources": "company_id text, period_end date, part text, source text, row_number bigint, "
    "document_id text, known_on date, turn bigint",
    "watchlist_causes": "company_id text, place int, cause text, event text, value double",
    "write_down_parts": "portfolio text, balance_on date, company_id text, band text, band_rank int, "
    "exposure double, covered double, ageing_share double, probability double, loss_share double, "
    "write_down double",
    "write_downs": "portfolio text, company_id text, balance_on date, exposure double, covered double, "
    "write_down double, write_down_basis text, previous_balance_on date, previous_write_down double, "
    "write_down_change double, is_previous_estimated bool",
    "years_by_segment": "sector text, voivodeship text, size_class text, year int, "
    "statements_with_probability bigint, total_pd_1y double",
}
# Where NULL would be read as a wrong figure.
_STAND_INS = {
    # These count what an older release never had, so zero is true of it.
    "exposure_closed": "0",
    "files_outdated": "0",
    "grade_move": """
        case sign(coalesce(own_notches_worse, if(cause = 'model_or_settings', 0, notches_worse)))
            when 1 then 'downgrade' when -1 then 'upgrade'
        end
    """,
}

_AGREES_WITH_ITS_RECORD = """
    with run as (from ({runs}) where run_id = $1),
    last_ratings as (
        select company_id, status, grade, pd_1y, pd_3y, period_end
        from rating_history
        qualify run_id = max(run_id) over (partition by company_id)
    )
    select
        companies = (select count(*) from companies)
        and companies = (select count(*) from ratings semi join last_ratings using (company_id))
        and statements = (select count(*) from statements)
        and statements = (select count(*) from model_scores)
        and not exists (
            select company_id, status, grade, pd_1y, pd_3y, period_end from ratings except from last_ratings
        )
    from run
"""


def add_missing(connection: Connection) -> None:
    """Hides each table that lacks columns behind a temporary view of the same name. Today's needs none."""
    database = _name_of(connection)
    for table, select in _completed(database, _columns(connection, database)).items():
        connection.execute(f"create temp view {table} as {select}")


def attach_complete(connection: Connection, path: Path, name: str) -> None:
    """Attaches the database's tables under this name, to be read only."""
    stored = f"{name}_as_stored"
    connection.execute(f"attach {literal(path)} as {stored} (read_only); attach ':memory:' as {name}")
    columns = _columns(connection, stored)
    selects = {table: f"from {stored}.{identifier(table)}" for table in columns} | _completed(stored, columns)
    for table, select in selects.items():
        connection.execute(f"create view {name}.{identifier(table)} as {select}")


def require_column(connection: Connection, path: Path, table: str, column: str) -> None:
    """For a reader whose result would be wrong if it took the column for NULL."""
    if column not in _columns(connection, _name_of(connection))[table]:
        raise KrscoreError(f"An older krscore published {path}. Run first.")


def is_unchanged_without_seal(connection: Connection, recorded_runs: str, run_id: str) -> bool:
    """Format 1 kept no seals, so ratings and row counts are compared with `recorded_runs`, a SELECT."""
    try:
        select = _AGREES_WITH_ITS_RECORD.format(runs=recorded_runs)
        return connection.execute(select, [run_id]).fetchall() == [(True,)]
    except (duckdb.CatalogException, duckdb.BinderException):
        return False


def _completed(database: str, stored: dict[str, set[str]]) -> dict[str, str]:
    """A SELECT for each table that is missing or lacks columns."""
    selects = {
        table: f"select {_blanks(columns, set())} where false"
        for table, columns in _ADDED_TABLES.items()
        if table not in stored
    }
    for table, columns in _ADDED_COLUMNS.items():
        if table in stored and (blanks := _blanks(columns, stored[table])):
            selects[table] = f"select *, {blanks} from {identifier(database)}.main.{table}"
    return selects


def _blanks(columns: str, present: set[str]) -> str:
    return ", ".join(
        f"({_STAND_INS.get(name, 'null')})::{kind} as {identifier(name)}"
        for name, kind in map(str.split, columns.split(","))
        if name not in present
    )


def _columns(connection: Connection, database: str) -> dict[str, set[str]]:
    rows = connection.execute(f"""
        select table_name, column_name
        from duckdb_columns() semi join duckdb_tables() using (table_oid)
        where database_name = {literal(database)}
    """).fetchall()
    columns = defaultdict(set)
    for table, column in rows:
        columns[table].add(column)
    return columns


def _name_of(connection: Connection) -> str:
    ((name,),) = connection.execute("select current_database()").fetchall()
    return str(name)
