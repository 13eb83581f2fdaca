"""The dashboard's queries on PostgreSQL, against what krscore itself reports."""

import psycopg
import pytest
from psycopg.rows import dict_row

from pipeline.dashboard.datasets import Queries, fields_of
from pipeline.dashboard.design import design
from pipeline.export.on_demand import export_postgres
from pipeline.language import speaking
from pipeline.report import narrative
from tests.report.pages import rows

SCHEMA = 'Risk "2"; --'


@pytest.fixture(scope="module")
def ask(postgres, lending):
    url = postgres.create_database()
    export_postgres(lending, sorted(tables_read()), url, SCHEMA)
    with psycopg.connect(url, autocommit=True, row_factory=dict_row) as connection:

        def answer(dataset, selected, rest=""):
            return connection.execute(
                f"select {selected} from ({Queries(SCHEMA).sql(dataset)}) as d {rest}"
            ).fetchall()

        yield answer


def tables_read():
    queries = Queries(SCHEMA)
    for _tab, chart in design().charts():
        queries.sql(chart.dataset)
    return queries.tables


def metrics(*names):
    return ", ".join(f"{design().metrics[name].sql} as {name}" for name in names)


@pytest.mark.parametrize("language", ["en", "pl"])
def test_each_dataset_has_the_columns_and_metrics_that_it_declares(ask, language):
    with speaking(language):
        for dataset in {chart.dataset for _tab, chart in design().charts()}:
            fields = fields_of(dataset)
            assert ask(dataset, ", ".join(column["column_name"] for column in fields["columns"]))
            if names := [metric["metric_name"] for metric in fields["metrics"]]:
                assert None not in ask(dataset, metrics(*names))[0].values()


def test_the_registrys_figures_are_the_marts(ask, lending):
    shown = ask(
        "ratings", "size, " + metrics("rated", "in_proceedings", "mean_risk", "median_risk"), "group by 1"
    )
    marts = rows(
        lending,
        "select * exclude (companies, distressed_share) from risk_by_size",
    )
    assert {size: figures for size, *figures in map(dict.values, shown)} == {
        size: pytest.approx(figures) for size, *figures in map(dict.values, marts)
    }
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
    months = ask("balances", "month, " + metrics("total_exposure"), "group by 1 order by 1")
    assert [row["month"] for row in months] == [f"2026-0{month}" for month in range(4, 10)]
    assert months[-1]["total_exposure"] == pytest.approx(mart["exposure"])


def test_the_polish_reasons_are_the_reports(ask, lending):
    codes = rows(lending, "from rating_reasons where value is not null and place = 1")
    with speaking("pl"):
        worded = ask("reasons", "ratio || ': ' || shown || ', co ' || effect as reason", "where place = 1")
        assert {narrative.reasons({}, [code])[0] for code in codes} <= {row["reason"] for row in worded}
