from datetime import date

import pytest

from pipeline.errors import UsageError
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Form, Generation, Header, Style
from pipeline.synthetic.rendering import render_filing

BOUNDS = {"yes": "{at_most: 9}", "no": "{at_most: -9}", "grey": "{at_most: -9}\nhealthy: {above: 9}"}


@pytest.mark.parametrize(
    ("says", "expected"),
    [
        ("yes yes no", (3, 2, "distressed", 2 / 3)),
        ("yes no no no", (4, 1, "healthy", 0.75)),
        ("yes yes no no grey", (4, 2, "ambiguous", 0.5)),
        ("yes yes grey", (2, 2, None, None)),
    ],
)
def test_the_vote_is_the_majority_of_a_quorum(scenario, says, expected):
    names = [f"m{index}" for index, _ in enumerate(says.split())]
    for name, word in zip(names, says.split(), strict=True):
        (scenario.home.models / f"{name}.yaml").write_text(
            f"id: {name}\nterms: {{current_ratio: 1}}\ndistressed: {BOUNDS[word]}"
        )
    scenario.configure(f"[vote]\npanel = {names}\nquorum = 3")
    vote = scenario.given({}).one("select models_voting, models_distressed, verdict, agreement from votes")
    assert tuple(vote.values()) == expected


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("[vote]\npanel = ['nobody']", "no model is called 'nobody'"),
        ("[vote]\npanel = ['nbp_2']", "nbp_2 gives no verdict"),
        ("[vote]\npanel = ['poznan']", "quorum is 5, but the panel has only 1"),
        ("[vote]\nquorom = 1", "vote.quorom: unknown field"),
        ("[rating]\nchampion = 'poznan'", "poznan gives no probability"),
        ("[rating]\ngrades = {A = 0.1, B = 0.5}", "rating.grades: .*end at 1"),
        ("[vote", "not valid TOML"),
    ],
)
def test_a_wrong_setting_stops_the_night_by_name(registry, setting, message):
    registry.configure(setting)
    with pytest.raises(UsageError, match=message):
        registry.run()


def test_the_liquidity_and_capital_signs(scenario):
    scenario.given(
        {"company_id": "a", "short_term_financial_liabilities": 200_000, "net_profit": -50_000},
        {
            "company_id": "b",
            "short_term_financial_liabilities": 200_001,
            "net_profit": -50_001,
            "short_term_liabilities": 600_001,
            "total_liabilities": 1_000_001,
            "equity": -1,
        },
        {
            "company_id": "c",
            "short_term_liabilities": None,
            "share_capital": None,
            "equity": None,
            "total_liabilities": None,
        },
    )
    signs = "fails_static_test, fails_functional_test, has_loss_over_half_capital, has_negative_equity"
    rows = scenario.rows(f"select {signs} from warning_signs order by company_id")
    assert [set(row.values()) for row in rows] == [{False}, {True}, {None}]


def test_shareholders_vote_past_a_half_or_a_third_of_capital(scenario):
    losses = {"reserves": 10_000, "prior_years_result": -30_000, "net_profit": -20_000}
    names = ["A sp. z o.o.", "B S.A.", "C sp. z o.o. sp.k."]
    scenario.given(*(losses | {"company_id": name[0], "name": name} for name in names))
    assert scenario.column("select must_vote_on_continuing from warning_signs order by company_id") == [
        False,
        True,
        None,
    ]


def test_over_indebtedness_takes_three_year_ends_running(scenario):
    owing = {"total_liabilities": 1_100_000, "related_party_liabilities": 0}
    scenario.given(
        *(owing | {"period_end": f"{year}-12-31"} for year in (2017, 2018, 2019, 2021, 2022)),
        owing | {"period_end": "2023-12-31", "related_party_liabilities": 80_000},
    )
    found = scenario.column("select is_presumed_over_indebted from warning_signs order by period_end")
    assert found == [None, None, True, None, None, False]


def test_only_the_latest_statement_can_be_overdue(scenario):
    scenario.given({"period_end": "2022-12-31"}, {"period_end": "2023-12-31"})
    overdue = "select is_filing_overdue from warning_signs order by period_end"
    assert scenario.column(overdue, as_of="2025-07-15") == [False, False]
    assert scenario.column(overdue, as_of="2025-07-16") == [False, True]


def test_a_declared_threat_is_read_in_every_form_and_generation(scenario):
    cases = [
        (form, generation, threat) for form in Form for generation in Generation for threat in (True, False)
    ]
    for number, (form, generation, threat) in enumerate(cases, 1):
        header = Header(krs=f"{number:010}", has_going_concern_threat=threat, prepared_on=date(2023, 3, 1))
        scenario.put(
            f"{number}.xml",
            render_filing(Accounts(cash=100), Style(form=form, generation=generation), header),
        )
    assert scenario.column("select has_going_concern_threat from warning_signs order by company_id") == [
        case[2] for case in cases
    ]
