"""Whole stresses of the shared homes."""

import csv
import hashlib
from random import Random

import pytest

from pipeline import api, resources
from pipeline.stress.scenario import SECTORS, Scenario, Shock
from pipeline.stress.stressing import Scope, open_stress, shipped_summaries
from tests.report.homes import BANKRUPT, ODD_ID, SOUND, STRANGER
from tests.support import krscore


def rows_under(stress, scenario):
    summary, result = stress.apply(scenario), stress.rows()
    names = [column[0] for column in result.description]
    return summary, [dict(zip(names, row, strict=True)) for row in result.fetchall()]


@pytest.fixture(scope="module")
def everyone(lending):
    with open_stress(lending, Scope()) as stress:
        yield stress


def test_no_shock_gives_the_published_ratings_exactly(everyone, lending):
    summary, rows = rows_under(everyone, Scenario(sales=0))
    published = api.query(
        "select company_id, grade, pd_1y from ratings where grade is not null", lending.root
    )
    stressed = {
        (row["company_id"], row["stressed_grade"], row["stressed_pd_1y"]) for row in rows if row["grade"]
    }
    assert stressed == set(published.itertuples(index=False, name=None))
    assert all(
        (row["stressed_net_profit"], row["stressed_equity"]) == (row["net_profit"], row["equity"])
        for row in rows
    )
    assert (summary.graded, summary.downgraded, summary.turning_to_negative_equity) == (len(published), 0, 0)


@pytest.mark.parametrize("seed", range(2))
def test_an_adverse_shock_never_gives_a_better_rating(everyone, seed):
    luck = Random(seed)

    def size(most):
        return luck.choice([0, 0.01, most * luck.random(), most])

    shocks = {sector: Shock(sales=-size(100), costs=size(20), interest=size(10)) for sector in SECTORS}
    summary, rows = rows_under(everyone, Scenario(sectors=shocks))
    assert all((row["grade"] is None) == (row["stressed_grade"] is None) for row in rows)
    graded = [row for row in rows if row["grade"]]
    assert all(
        row["stressed_pd_1y"] >= row["pd_1y"] and row["stressed_grade"] >= row["grade"] for row in graded
    )

    assert summary.downgraded == sum(row["stressed_grade"] > row["grade"] for row in graded) > 50
    assert sum(move.companies for move in summary.migration) == len(graded)
    turned = [
        row for row in rows if row["equity"] is not None and row["stressed_equity"] < 0 <= row["equity"]
    ]
    assert summary.turning_to_negative_equity == len(turned) > 0


def test_a_favourable_shock_may_raise_a_grade_and_stays_in_its_sector(everyone):
    summary, rows = rows_under(everyone, Scenario(sectors={"trade": Shock(sales=20)}))
    assert summary.upgraded > 0
    assert {row["sector"] for row in rows if row["stressed_pd_1y"] != row["pd_1y"]} == {"trade"}


@pytest.mark.parametrize(
    ("rerated", "is_adverse", "grade"),
    [
        (("R2", 0.001), True, "R3"),
        (("R2", 0.001), False, "R2"),
        (("R4", 0.003), True, "R4"),
        ((None, None), False, "R3"),
    ],
)
def test_the_published_rating_stands_if_an_adverse_shock_would_improve_it_or_any_would_lose_it(
    blank, rerated, is_adverse, grade
):
    select = resources.read_sql("stress/stressed_ratings").replace("published.", "")
    given = """
        with chosen_companies as (select 'a' as company_id),
        known_ratings as (
            select *, '' as status, '' as grade_basis, 'R3' as grade, 3 as grade_rank, 0.002 as pd_1y
            from chosen_companies
        ),
        rating_states as (select *, $1 as grade, 0 as grade_rank, $2::double as pd_1y from chosen_companies),
        shocked_companies as (select *, $3 as is_adverse from chosen_companies),
        known_histories as (from blank.histories),
        stressed_statements as (from blank.histories)
    """
    assert blank.rows(f"{given} select stressed_grade from ({select})", [*rerated, is_adverse]) == [(grade,)]


def test_a_credit_balance_or_an_unknown_amount_is_not_expected_to_fail(blank):
    select = resources.read_sql("stress/exposures").replace("published.", "")
    given = """
        with debtors as (
            from (values ('a', 1000, 0.01), ('b', -500, 0.01), ('c', null, 0.01), ('d', 70, null))
                as debtors (company_id, exposure, pd_1y)
        ),
        portfolio as (select 'loans' as portfolio, company_id, exposure from debtors),
        stressed_ratings as (select *, 3 * pd_1y as stressed_pd_1y from debtors)
    """
    assert blank.rows(f"{given} from ({select})") == [("loans", 1070, 70, 10, 30, 1)]


def test_a_portfolio_has_both_shipped_scenarios_and_agrees_with_what_is_published(lending):
    (published,) = api.query("from portfolio_risk", lending.root).itertuples()
    summaries = shipped_summaries(lending, "loans")
    assert [summary.scenario.name for summary in summaries] == ["recession", "dearer_money"]
    (recession,), (dearer_money,) = (summary.exposures for summary in summaries)
    assert (summaries[0].companies, recession.exposure) == (published.companies, published.exposure)
    before = recession.expected_exposure_failing
    assert before == pytest.approx(published.expected_exposure_failing, abs=0.01)
    assert (
        before
        < dearer_money.stressed_expected_exposure_failing
        < recession.stressed_expected_exposure_failing
    )


def digests(home):
    return {
        path: path.is_file() and hashlib.sha256(path.read_bytes()).digest() for path in home.root.rglob("*")
    }


def test_the_command_prints_rows_for_programs_and_changes_nothing_in_the_home(typed):
    before = digests(typed)
    result = krscore(
        "stress", "--home", typed.root, "--sales=-20", "--portfolio", "<B>loans</B>", "--format", "csv"
    )
    assert digests(typed) == before
    sound, bankrupt = csv.DictReader(result.stdout.splitlines())
    assert (sound["company_id"], sound["exposure"]) == (SOUND, "1000000.0")
    # Sales fall by 400,000 and costs by 239,200. The tax takes 30,000 of the difference.
    assert (float(sound["stressed_net_profit"]), float(sound["stressed_equity"])) == (-10_800, 469_200)
    assert (bankrupt["company_id"], bankrupt["status"], bankrupt["stressed_grade"]) == (
        BANKRUPT,
        "in_proceedings",
        "",
    )
    assert "leave out 250,000 zł" in result.stderr
    assert "not the economy's failure rate" in result.stderr


@pytest.mark.slow
def test_a_table_has_the_summary_first_and_speaks_polish(typed):
    asked = ("--scenario", "recession", "--company", ODD_ID, "--lang", "pl")
    lines = krscore("stress", "--home", typed.root, *asked).stdout.splitlines()
    assert lines[0] == "Recesja, scenariusz oparty na osądzie, według ratingów z 03.12.2025"
    assert "Budownictwo, " in "".join(lines)
    assert [lines[-3].split()[0], lines[-1].split()[0]] == ["company_id", ODD_ID]


@pytest.mark.slow
def test_python_gets_a_frame_of_a_sector_or_of_a_whole_book(lending):
    sector = api.stress(lending.root, interest=3, sector="trade")
    assert set(sector.sector) == {"trade"}
    assert sector.attrs["summary"]["companies"] == len(sector)

    book = api.stress(lending.root, interest=3, sector="trade", portfolio="loans").set_index("company_id")
    assert book.status[STRANGER] == "unknown"
    assert set(book[book.stressed_pd_1y > book.pd_1y].sector) == {"trade"} < set(book.sector)


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({"portfolio": "x'; --"}, "No portfolio is named"),
        ({"company": 404}, "No company has"),
        ({"company": SOUND, "portfolio": "loans"}, "not both"),
    ],
)
def test_what_is_not_in_the_home_is_named(typed, asked, cause):
    with pytest.raises(api.KrscoreError, match=cause):
        api.stress(typed.root, sales=-20, **asked)
