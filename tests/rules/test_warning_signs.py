import pytest

from tests.rules.cases import Cases

SOLVENT, OWING = {"total_liabilities": 1000}, {"total_liabilities": 1000.01}


@pytest.fixture
def cases(sql):
    sheet = {"is_inherited": False, "total_assets": 1000, "provisions": 0, "related_party_liabilities": 0}
    return Cases(sql, histories=sheet, companies={"legal_form": "sp. z o.o."}, next_deadlines=[])


def year(number, lines, **period):
    return {"period_start": f"{number}-01-01", "period_end": f"{number}-12-31"} | lines | period


@pytest.mark.parametrize(
    ("legal_form", "loss", "must_vote"),
    [("sp. z o.o.", 150, False), ("sp. z o.o.", 150.01, True), ("S.A.", 100, False), ("S.A.", 100.01, True)],
)
def test_owners_must_vote_once_losses_pass_a_half_or_a_third_of_capital(sql, legal_form, loss, must_vote):
    equity = {"share_capital": 300, "reserves": 0, "prior_years_result": 0, "net_profit": -loss}
    sql.given("companies", {"legal_form": legal_form})
    sql.given("statements", equity)
    assert sql.value("must_vote_on_continuing from warning_signs") is must_vote


def test_reserves_and_earlier_years_count_in_the_losses_that_call_for_a_vote(cases):
    equity = {"share_capital": 300, "reserves": 40, "prior_years_result": -200}
    cases.expect(False, histories=equity | {"net_profit": 10})
    cases.expect(False, histories=equity | {"net_profit": 9.996})  # less than a grosz
    cases.expect(True, histories=equity | {"net_profit": 9.99})
    cases.expect(None, histories=equity | {"net_profit": -999}, companies={"legal_form": "sp.k."})
    assert cases.found("must_vote_on_continuing from warning_signs") == cases.expected


def test_the_static_test_fails_once_current_assets_are_below_short_term_liabilities(cases):
    cases.expect(False, histories={"current_assets": 100, "short_term_liabilities": 100})
    cases.expect(True, histories={"current_assets": 99.99, "short_term_liabilities": 100})
    cases.expect(None, histories={"current_assets": 100})
    assert cases.found("fails_static_test from warning_signs") == cases.expected


def test_the_functional_test_fails_once_working_capital_is_below_the_need_for_it(cases):
    # The need is 300 + 200 - (400 - 150) = 250.
    lines = {"inventory": 300, "receivables": 200, "short_term_liabilities": 400}
    lines |= {"short_term_financial_liabilities": 150}
    cases.expect(False, histories=lines | {"current_assets": 650})
    cases.expect(False, histories=lines | {"current_assets": 649.996})  # less than a grosz
    cases.expect(True, histories=lines | {"current_assets": 649.99})
    assert cases.found("fails_functional_test from warning_signs") == cases.expected


def test_equity_of_zero_is_not_negative(cases):
    cases.expect(False, histories={"equity": 0})
    cases.expect(True, histories={"equity": -0.01})
    assert cases.found("has_negative_equity from warning_signs") == cases.expected


def test_a_loss_of_exactly_half_the_capital_is_not_over_half(cases):
    cases.expect(False, histories={"share_capital": 5000, "net_profit": -2500})
    cases.expect(True, histories={"share_capital": 5000, "net_profit": -2500.01})
    cases.expect(False, histories={"share_capital": 5000, "net_profit": 2500.01})
    assert cases.found("has_loss_over_half_capital from warning_signs") == cases.expected


def test_over_indebtedness_is_presumed_after_24_months_with_a_weeks_slack(cases):
    before = [year(2021, SOLVENT), year(2022, OWING), year(2023, OWING)]
    cases.expect((24, True), histories=[*before, year(2024, OWING)])
    cases.expect((24, True), histories=[*before, year(2024, OWING, period_end="2024-12-24")])
    cases.expect((23, False), histories=[*before, year(2024, OWING, period_end="2024-12-23")])
    cases.expect((None, False), histories=[*before, year(2024, SOLVENT)])
    signs = "months_over_indebted, is_presumed_over_indebted from warning_signs where year(period_end) = 2024"
    assert cases.found(signs) == cases.expected


def test_a_shorter_spell_of_over_indebtedness_is_cleared_only_if_its_start_is_known(cases):
    cases.expect((12, None), histories=[year(2023, OWING), year(2024, OWING)])
    cases.expect((0, None), histories=[year(2021, OWING), year(2022, OWING), year(2024, OWING)])
    cases.expect((0, False), histories=[year(2022, OWING), year(2023, SOLVENT), year(2024, OWING)])
    cases.expect((24, True), histories=[year(2022, OWING), year(2023, OWING), year(2024, OWING)])
    signs = "months_over_indebted, is_presumed_over_indebted from warning_signs where year(period_end) = 2024"
    assert cases.found(signs) == cases.expected


def test_provisions_and_debts_to_related_parties_make_no_company_over_indebted(cases):
    excused = {"provisions": 200, "related_party_liabilities": 300}
    cases.expect(None, histories=excused | {"total_liabilities": 1500})
    cases.expect(0, histories=excused | {"total_liabilities": 1500.01})
    assert cases.found("months_over_indebted from warning_signs") == cases.expected


def test_only_the_latest_statement_shows_a_filing_overdue_from_the_first_day(cases):
    years = [year(2022, SOLVENT), year(2023, SOLVENT)]
    cases.expect([False, False], histories=years, next_deadlines={"deadline": "2025-12-01"})
    cases.expect([False, True], histories=years, next_deadlines={"deadline": "2025-11-30"})
    cases.expect([False, False], histories=years, next_deadlines={"deadline": None})
    overdue = "list(is_filing_overdue order by period_end) from warning_signs group by all"
    assert cases.found(overdue) == cases.expected


def test_a_predecessors_statements_count_in_a_spell_but_get_no_signs_of_their_own(cases):
    inherited = OWING | {"is_inherited": True}
    cases.expect(24, histories=[year(2022, inherited), year(2023, inherited), year(2024, OWING)])
    assert cases.found("months_over_indebted from warning_signs") == cases.expected


def test_sales_collapse_once_they_fall_by_over_half_from_over_500_000_a_year(cases):
    def expect(answer, before, now, **period):
        cases.expect(answer, histories=[year(2023, {"sales": before}), year(2024, {"sales": now}, **period)])

    expect(False, 1_000_000, 500_000)
    expect(True, 1_000_000, 499_999.99)
    expect(False, 500_000, 0)
    expect(True, 500_000.01, 0)
    expect(None, None, 0)
    expect(None, 1_000_000, None)
    expect(False, 1_000_000, 250_000, period_end="2024-06-30")
    expect(True, 1_000_000, 249_000, period_end="2024-06-30")
    expect(True, 1_000_000, 0, period_end="2024-03-29")  # 89 days
    expect(None, 1_000_000, 0, period_end="2024-03-28")
    cases.expect(True, histories=year(2024, {"sales": 1, "prior_sales": 600_000}))
    cases.expect(None, histories=[year(2022, {"sales": 600_000}), year(2024, {"sales": 1})])
    assert (
        cases.found("has_sales_collapse from warning_signs where year(period_end) = 2024") == cases.expected
    )
