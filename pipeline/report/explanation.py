"""All that the published database says about one company. The terminal, JSON and HTML show the same."""

import difflib
from dataclasses import dataclass, field, replace

from pipeline.catalogue.events import FAILURES, WARNINGS
from pipeline.engine import literal
from pipeline.errors import KrscoreError, UsageError
from pipeline.report.arithmetic import Working, work_out
from pipeline.report.invented import invented_among
from pipeline.report.lookup import find_company
from pipeline.report.reader import Reader, Row


@dataclass(frozen=True)
class Explanation:
    is_invented: bool
    company: Row
    rating: Row
    master_scale: list[Row]
    events: list[Row]
    rating_changes: list[Row]
    trend: list[Row]
    input_issues: list[Row]
    missing_filings: list[Row]
    reasons: list[Row]
    # The rest is about one period, by default the one that is rated.
    statement: Row | None
    warning_signs: dict[str, bool | None]
    models: list[Working]
    sources: list[Row]  # of its parts, if it was put together from several
    inherited_events: list[Row] = field(default_factory=list)  # its predecessors' failures and warnings

    @property
    def period(self) -> Row | None:
        """The statement's row of the trend."""
        end = self.statement and self.statement["period_end"]
        return next((row for row in self.trend if row["period_end"] == end), None)

    @property
    def champion(self) -> Working | None:
        """The model that gave the period's `pd_1y`."""
        model_id = self.period and self.period["model_id"]
        return next((model for model in self.models if model.model_id == model_id), None)


def explain(reader: Reader, typed: str, period: str | None = None, model: str | None = None) -> Explanation:
    """`period` is a year or the day that a period ends, and `model` the id of the only model to work out."""
    outlined = outline(reader, find_company(reader, typed), period)
    chosen = outlined.period
    models = _choose_models(reader, model, first=chosen["model_id"] if chosen else None)
    return replace(outlined, models=work_out(reader, one_statement(chosen), models)) if chosen else outlined


def one_statement(period: Row) -> str:
    """The SQL condition that picks a row of the trend from any table of statements."""
    return f"company_id = {literal(period['company_id'])} and period_end = date '{period['period_end']}'"


def outline(reader: Reader, company_id: str, period: str | None = None) -> Explanation:
    """All but the models' arithmetic, which takes most of the time."""
    own = f"company_id = {literal(company_id)}"

    def rows(table: str, order: str) -> list[Row]:
        return reader.rows(f"select * exclude (company_id) from {table} where {own} order by {order}")

    company = reader.one(f"from companies where {own}")
    predecessors = _predecessors(reader, company)
    trend = _trend(reader, [*predecessors, company])
    rating = reader.one(f"select * exclude (company_id) from ratings where {own}")
    chosen = _choose_period(trend, period or (rating["period_end"] and str(rating["period_end"])))
    statement, signs, sources = None, {}, []
    if chosen:
        one = one_statement(chosen)
        statement = reader.one(f"select * exclude (company_id) from statements where {one}")
        signs = reader.one(f"select * exclude (company_id, period_end) from warning_signs where {one}")
        sources = reader.rows(
            f"select * exclude (company_id, period_end, turn) from statement_sources where {one}"
        )
    return Explanation(
        # One without a name is told by the others in its home.
        is_invented=invented_among(reader, own if company["name"] else "true") == "all",
        company=company,
        rating=rating,
        master_scale=reader.rows("from master_scale order by grade_rank"),
        events=rows("events", "event_date, event"),
        rating_changes=rows("rating_changes", "run_id"),
        trend=trend,
        input_issues=rows("input_issues", "source, row_number, code, detail"),
        missing_filings=rows("missing_filings", "period_end"),
        reasons=rows("rating_reasons", "place"),
        statement=statement,
        warning_signs=signs,
        models=[],
        sources=sources,
        inherited_events=[row for each in predecessors for row in _adverse_events(reader, each)],
    )


def _predecessors(reader: Reader, company: Row) -> list[Row]:
    """Their rows of `companies`, the earliest first."""
    if not (predecessor_id := company["predecessor_id"]):
        return []
    found = reader.rows(f"from companies where company_id = {literal(predecessor_id)}")
    return [*_predecessors(reader, found[0]), *found] if found else []


def _trend(reader: Reader, line: list[Row]) -> list[Row]:
    """Each company's statements, after the earlier ones of those before it."""
    trend: list[Row] = []
    for company in line:
        own = reader.report("trend", company_id=company["company_id"])
        trend = [row for row in trend if not own or row["period_end"] < own[0]["period_end"]] + own
    return trend


def _adverse_events(reader: Reader, predecessor: Row) -> list[Row]:
    """One that only a name tells of has no `event_date`."""
    own = f"company_id = {literal(predecessor['company_id'])}"
    rows = reader.rows(f"""
        select company_id as predecessor_id, * exclude (company_id)
        from (
            from events where {own}
            union all by name
            select company_id, proceedings_in_name as event from companies where {own}
        )
        order by event_date, event
    """)
    return [row for row in rows if row["event"] in (*FAILURES, *WARNINGS)]


def _choose_period(trend: list[Row], asked: str | None) -> Row | None:
    if asked is None:
        return None
    matches = [row for row in trend if asked in (str(row["period_end"]), str(row["period_end"].year))]
    if len(matches) == 1:
        return matches[0]
    if not trend:
        raise KrscoreError("The company has no statement, for that period or any other.")
    ends = ", ".join(str(row["period_end"]) for row in matches or trend)
    fault = f"Several periods end in {asked}" if matches else f"No period of the company ends at {asked!r}"
    raise UsageError(f"{fault}. Give --period one of: {ends}.")


def _choose_models(reader: Reader, asked: str | None, first: str | None) -> list[Row]:
    rows = reader.rows(f"""
        select model_id, name, is_in_panel, definition
        from models
        order by model_id = {literal(first or "")} desc, is_in_panel desc, model_id
    """)
    if asked is None:
        return rows
    if chosen := [row for row in rows if row["model_id"] == asked]:
        return chosen
    close = difflib.get_close_matches(asked, [row["model_id"] for row in rows], n=1)
    hint = f"Did you mean {close[0]}?" if close else "`krscore models` lists them."
    raise UsageError(f"No model named {asked!r} is published. {hint}")
