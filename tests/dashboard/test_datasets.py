"""The dashboard's queries on PostgreSQL, against what krscore itself reports."""

from datetime import date

import psycopg
import pytest
from psycopg.rows import dict_row

from pipeline.dashboard.datasets import Queries, fields_of, tables_needed
from pipeline.dashboard.design import design
from pipeline.engine import identifier
from pipeline.export.on_demand import export_postgres
from pipeline.language import speaking
from pipeline.language.alerts import alert_words
from pipeline.language.vocabulary import VOCABULARY
from pipeline.report import narrative
from tests.report.pages import rows

SCHEMA = 'Risk "2"; --'


@pytest.fixture(scope="module")
def connection(postgres, lending):
    url = postgres.create_database()
    export_postgres(lending, tables_needed(), url, SCHEMA)
    with psycopg.connect(url, autocommit=True, row_factory=dict_row) as opened:
        yield opened


@pytest.fixture(scope="module")
def ask(connection):
    def answer(dataset, selected, rest=""):
        select = f"select {selected} from ({Queries(SCHEMA).sql(dataset)}) as d {rest}"
        return connection.execute(select).fetchall()

    return answer


def metrics(*names):
    return ", ".join(f"{design().metrics[name].sql} as {name}" for name in names)


@pytest.mark.parametrize("language", ["en", "pl"])
def test_each_dataset_has_the_columns_and_metrics_that_it_declares(ask, language):
    with speaking(language):
        for dataset in design().datasets():
            fields = fields_of(dataset)
            assert ask(dataset, ", ".join(column["column_name"] for column in fields["columns"])), dataset
            if names := [metric["metric_name"] for metric in fields["metrics"]]:
                assert None not in ask(dataset, metrics(*names))[0].values()


def test_the_registrys_figures_are_the_marts(ask, lending):
    added_up = ask("ratings", "size, " + metrics("rated", "in_proceedings", "mean_risk"), "group by 1")
    medians = dict(map(dict.values, ask("risks", "size, " + metrics("median_risk"), "group by 1")))
    marts = rows(lending, "select * exclude (companies, distressed_share) from risk_by_size")
    assert {size: [*figures, medians.get(size)] for size, *figures in map(dict.values, added_up)} == {
        size: pytest.approx(figures) for size, *figures in map(dict.values, marts)
    }
    years = dict(map(dict.values, ask("years", "year::int, " + metrics("mean_risk"), "group by 1")))
    by_year = dict(map(dict.values, rows(lending, "select year, mean_pd_1y from risk_by_year")))
    assert years == pytest.approx(by_year)
    assert ask("ratings", metrics("watched")) == rows(lending, "select count(*) as watched from watchlist")
    assert len(ask("watchlist", "1")) == len(rows(lending, "from watchlist"))


def test_the_portfolios_figures_are_the_marts(ask, lending):
    names = ("total_exposure", "expected", "weighted_risk", "exposure_failed_or_closed", "exposure_unrated")
    (mart,) = rows(
        lending,
        """select exposure, expected_exposure_failing, weighted_pd_1y,
        exposure_in_proceedings + exposure_closed, exposure_unrated from portfolio_risk""",
    )
    assert list(ask("portfolio", metrics(*names))[0].values()) == pytest.approx(list(mart.values()))
    assert ask("ageing", metrics("total_exposure")) == [{"total_exposure": pytest.approx(mart["exposure"])}]
    months = ask(
        "balances", "month, " + metrics("total_exposure"), "where is_last_of_month group by 1 order by 1"
    )
    assert [row["month"] for row in months] == [f"2026-0{month}" for month in range(4, 10)]
    assert months[-1]["total_exposure"] == pytest.approx(mart["exposure"])
    change = months[-1]["total_exposure"] - months[-2]["total_exposure"]
    assert ask("balances", metrics("total_change")) == [{"total_change": pytest.approx(change)}]


@pytest.mark.parametrize("language", ["en", "pl"])
def test_every_kind_of_alert_is_worded_as_the_command_words_it(connection, ask, language):
    usual = {"portfolio": "other", "as_of": date(2026, 9, 30), "source": "/in/branch/book.csv"}
    usual |= dict.fromkeys(("event_date", "balance_on"), date(2026, 8, 9))
    usual |= {"event": "petition", "causes": "sharp_fall past_due", "days_past_due": 1200, "row_count": 3}
    usual |= {"credit_limit": 12000.0, "amount": 1234.5, "unconverted": "1500.00 CHF, 20.50 USD"}
    alerts = [usual | {"code": code} for code in VOCABULARY["alert"] if code != "worse_grade"]
    alerts += [
        usual | {"code": "legal_event", "event_date": None},
        usual | {"code": "rows_rejected", "amount": None},
    ]
    with connection.transaction(force_rollback=True), speaking(language):
        for number, alert in enumerate(alerts):
            row = alert | {"run_id": "other", "alert_number": number}
            places = ", ".join(f"%({name})s" for name in row)
            connection.execute(
                f"insert into {identifier(SCHEMA)}.alerts ({', '.join(row)}) values ({places})", row
            )
        shown = ask("news", "fact", "where portfolio = 'other'")
        assert sorted(row["fact"] for row in shown) == sorted(map(alert_words, alerts))


def test_the_watchlist_has_the_latest_event_first_and_the_main_reason_if_it_raises_the_risk(ask, lending):
    shown = ask(
        "watchlist", "company_id, reason is not null as has_reason", "order by gravity desc, company_id"
    )
    assert shown == rows(
        lending,
        """select company_id, company_id in (
            select company_id from rating_reasons where place = 1 and direction = 'raises'
        ) as has_reason
        from watchlist join ratings using (company_id)
        order by last_event_date desc nulls last, company_id""",
    )
    assert {row["has_reason"] for row in shown} == {True, False}


def test_the_polish_reasons_are_the_reports(ask, lending):
    codes = rows(lending, "from rating_reasons where value is not null and place = 1")
    with speaking("pl"):
        worded = ask("reasons", "ratio || ': ' || shown || ', co ' || effect as reason", "where place = 1")
        assert {narrative.reasons({}, [code])[0] for code in codes} <= {row["reason"] for row in worded}
