"""Each published model against arithmetic done apart from the catalogue and its compiler."""

import math
import re
from dataclasses import replace
from datetime import date
from operator import mul
from statistics import NormalDist, mean

import pytest

from pipeline.catalogue import model_sql
from pipeline.catalogue.models import shipped_models, voting_panel
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Header
from pipeline.synthetic.rendering import render_filing
from tests.scenario import PUBLISHED, Scenario, evaluate

# One company's last year, in thousands, in the papers' symbols. No two amounts are alike.
TA, FA, CA, INV, REC, CASH = 10_000, 4_100, 5_900, 1_700, 3_300, 900
EQ, SC, RE, TL, LL, CL = 4_450, 1_000, 3_450, 5_550, 1_250, 3_950
S, OC, PS, OP, FC, PBT, NP, DEP, INTEREST = 18_000, 17_210, 790, 870, 210, 700, 560, 430, 160
D, WC, EBIT, MV = CL + LL, CA - CL, PBT + INTEREST, 7_300
REVENUE, STAFF, VALUE_ADDED, COS = S + 130 + 40, 3_600, S - 8_000 - 4_500, OC
SPECIAL, FINANCIAL = 50, 1_100
# The year before, and before that.
TA_1, CL_1, S_1, PBT_1, SPECIAL_1, FINANCIAL_1, CASH_1, D_1 = 8_400, 3_000, 15_000, 1_000, 30, 600, 400, 4_000
PBT_2 = PBT_1
AVG_TA, AVG_CL = (TA + TA_1) / 2, (CL + CL_1) / 2
AVG_OPERATING_CL = (CL - SPECIAL - FINANCIAL + CL_1 - SPECIAL_1 - FINANCIAL_1) / 2

INEPAN_RATIOS = [
    *(S / S_1 - 1, OP / TA, NP / S, (PBT + PBT_1 + PBT_2) / TA, EQ / TA, (EQ - SC) / TA),
    *((NP + DEP) / D, OP / FC, CA / CL, WC / FA, S / TA, math.log10(TA), 1),
]
INEPAN = {
    "a": [5.577, 1.427, 0.154, 0.310, 1.937, 1.598, 3.203, 0.436, 0.192, 0.140, 0.386, 1.715, -9.832],
    "b": [5.837, 2.231, 0.222, 0.496, 0.945, 2.028, 3.472, 0.495, 0.166, 0.195, 0.030, 0, -0.392],
    "c": [5.896, 2.831, 0, 0, 0.539, 2.538, 3.655, 0.467, 0.179, 0.226, 0.168, 0, -0.678],
    "d": [6.029, 6.546, 0, 0, 1.546, 1.463, 3.585, 0, 0.363, 0.172, 0.114, 0, -0.593],
    "e": [0, 9.004, 0, 0, 1.177, 1.889, 3.134, 0, 0.500, 0.160, 0.749, 0, -1.962],
    "f": [0, 9.478, 0, 0, 3.613, 0, 3.246, 0, 0.455, 0, 0.802, 0, -2.478],
    "g": [0, 9.498, 0, 0, 3.566, 0, 2.903, 0, 0.452, 0, 0, 0, -1.498],
}
ROE, WKOP, WPB, WZO, WPZPP, ROA = NP / EQ, OC / S, CA / CL, D / TA, (NP + DEP) / D, NP / TA
WSF, WPSZ, KWKO = EQ / TA, (CA - INV) / CL, EQ / TL

# fmt: off
EXPECTED = {
    **{f"inepan_{key}": sum(map(mul, weights, INEPAN_RATIOS)) for key, weights in INEPAN.items()},
    "maczynska": 1.5 * (PBT + DEP) / D + 0.08 * TA / D + 10 * PBT / TA + 5 * PBT / S + 0.3 * INV / S
    + 0.1 * S / TA,
    "poznan": -2.368 + 3.562 * NP / TA + 1.588 * (CA - INV) / CL + 4.288 * (EQ + LL) / TA + 6.719 * PS / S,
    "holda": 0.605 + 0.681 * CA / CL - 0.0196 * 100 * D / TA + 0.00969 * 100 * NP / AVG_TA
    + 0.000672 * 360 * AVG_CL / COS + 0.157 * REVENUE / AVG_TA,
    "gajdka_stos": 0.7732059 - 0.0856425 * S / AVG_TA + 0.0007747 * 360 * AVG_CL / COS
    + 0.9220985 * NP / AVG_TA + 0.6535995 * PBT / S - 0.594687 * D / TA,
    "gajdka_stos_2003": -0.3342 - 0.0005 * 360 * AVG_CL / COS + 2.0552 * NP / AVG_TA + 1.7260 * PBT / S
    + 0.1155 * TA / D,
    "prusak_1": -1.5685 + 6.5245 * OP / AVG_TA + 0.1480 * OC / AVG_OPERATING_CL + 0.4061 * CA / CL
    + 2.1754 * OP / S,
    "prusak_2": -1.8713 + 1.4383 * (NP + DEP) / D + 0.1878 * OC / CL + 5.0229 * PS / TA,
    "prusak_3": -1.1760 + 6.9973 * PS / AVG_TA + 0.1191 * OC / AVG_CL + 0.1932 * CA / CL,
    "prusak_4": -0.3758 + 3.7657 * PS / AVG_TA + 0.1049 * OC / AVG_CL - 1.6765 * CL / TA
    + 3.5230 * OP / AVG_TA,
    "wierzba": 3.26 * (OP - DEP) / TA + 2.16 * (OP - DEP) / S + 0.30 * CA / D + 0.69 * WC / TA,
    "hadasik_6": 2.36261 + 0.365425 * CA / CL - 0.765526 * (CA - INV) / CL - 2.40435 * D / TA
    + 1.59079 * WC / TA + 0.00230258 * 365 * REC / S - 0.0127827 * 365 * INV / S,
    "hadasik_7": 2.59323 + 0.335969 * CA / CL - 0.71245 * (CA - INV) / CL - 2.4716 * D / TA
    + 1.46434 * WC / TA + 0.00246069 * 365 * REC / S - 0.0138937 * 365 * INV / S + 0.00243387 * NP / INV,
    "pociecha_1": -1.843 - 0.486 * ROE + 1.116 * WKOP - 0.500 * WPB,
    "pociecha_2": -3.063 - 0.487 * ROE + 1.313 * WKOP + 0.852 * WZO - 1.013 * WPZPP + 1.509 * ROA,
    "pociecha_3": -2.222 - 0.475 * ROE + 1.291 * WKOP - 0.877 * WSF - 0.972 * WPZPP + 1.429 * ROA,
    "pociecha_4": 0.053 - 2.522 * WPZPP + 0.653 * WZO - 0.687 * WPB + 0.326 * WPSZ,
    "pociecha_5": 1.357 - 0.961 * WPB - 1.209 * WSF - 0.193 * WPSZ - 0.040 * KWKO,
    "pociecha_6": 0.617 - 2.389 * WPZPP - 0.855 * WSF - 0.395 * WPB,
    "pociecha_7": 0.229 - 2.762 * WPZPP - 1.001 * WSF,
    "altman_public": 1.2 * WC / TA + 1.4 * RE / TA + 3.3 * EBIT / TA + 0.6 * MV / TL + 1.0 * S / TA,
    "altman_private": 0.717 * WC / TA + 0.847 * RE / TA + 3.107 * EBIT / TA + 0.420 * EQ / TL
    + 0.998 * S / TA,
    "altman_general": 6.56 * WC / TA + 3.26 * RE / TA + 6.72 * EBIT / TA + 1.05 * EQ / TL,
    "taffler": 0.53 * PBT / CL + 0.13 * CA / TL + 0.18 * CL / TA + 0.16 * S / TA,
    "conan_holder": 0.24 * (OP + DEP) / TL + 0.22 * (EQ + LL) / TA + 0.16 * (CA - INV) / TA - 0.87 * FC / S
    - 0.10 * STAFF / VALUE_ADDED,
    "springate": 1.03 * WC / TA + 3.07 * EBIT / TA + 0.66 * PBT / CL + 0.4 * S / TA,
    "legault": -2.7616 + 4.5913 * EQ / TA + 4.5080 * (PBT + FC) / TA + 0.3936 * S / TA,
    "zmijewski": -4.336 - 4.513 * NP / TA + 5.679 * TL / TA + 0.004 * CA / CL,
    # Cash 0.062, exporter, liquidity 1.49, cover 4.1, debt 0.49, sales 18,000.
    "nbp_1": 70 + 0 + 86 + 327 + 77 + 135,
    # Cash 0.048, debt 0.52, turnover 1.79, liquidity 1.49, year, sales 16,000, foreign, repayment 0.19.
    "nbp_2": 18 + 101 + 0 + 78 + mean([0, 14, 30, 23, 29, 16, 29]) + 0 + 81 + 170,
    # Cash 0.048, debt 0.476, turnover 3.05, liquidity 1.48, margin 0.046, year, sales 18,000, foreign.
    "nbp_3": 41 + 85 + 114 + 67 + 121 + mean([0, 17, 28, 20, 24]) + 44 + 83,
}


def thousands(**amounts):
    return Accounts.in_zloty(**{name: 1000 * value for name, value in amounts.items()})


LAST_YEAR = thousands(
    tangible_assets=FA, inventory=INV, receivables=REC, cash=CASH, share_capital=SC, provisions=350,
    long_term_loans=LL, short_term_financial_liabilities=FINANCIAL, special_funds=SPECIAL,
    trade_payables=2_800, sales=S,
    depreciation=DEP, materials=8_000, services=4_500, staff_costs=STAFF, sundry_costs=680,
    other_operating_income=130, other_operating_costs=50, financial_income=40, interest=INTEREST,
    other_financial_costs=50, income_tax=140,
)
EARLIER_YEAR = thousands(
    tangible_assets=4_000, inventory=1_500, receivables=2_500, cash=CASH_1, share_capital=SC,
    long_term_loans=1_000, short_term_financial_liabilities=FINANCIAL_1, special_funds=SPECIAL_1,
    trade_payables=2_370, sales=S_1, materials=14_000, income_tax=190,
)
# fmt: on


@pytest.fixture(scope="module")
def scores(tmp_path_factory):
    scenario = Scenario(tmp_path_factory.mktemp("worked"))
    earlier, latest = EARLIER_YEAR, replace(LAST_YEAR, previous=EARLIER_YEAR)
    for year, accounts in ((2020, earlier), (2021, earlier), (2022, latest)):
        period = {"period_start": date(year, 1, 1), "period_end": date(year, 12, 31)}
        scenario.put(f"{year}.xml", render_filing(accounts, header=Header(**period)))
    scenario.table(
        "companies.csv", {"krs": Header().krs, "exporter_class": "exporter", "ownership": "foreign"}
    )
    scenario.table(
        "listed.csv",
        {"company_id": "listed", "period_end": "2022-12-31", "market_value": MV * 1000} | latest.lines(),
    )
    rows = scenario.rows(
        "from scores where year(period_end) = 2022 and (company_id = 'listed') = (model_id = 'altman_public')"
    )
    return {row["model_id"]: row for row in rows}


def test_the_catalogue_has_every_published_model():
    assert PUBLISHED.keys() == EXPECTED.keys()
    families = [model.family for model in PUBLISHED.values()]
    assert [families.count(family) for family in ("polish", "foreign", "nbp")] == [26, 8, 3]
    assert all(model.source and model.evidence and model.horizon_years for model in PUBLISHED.values())


def test_the_default_panel_is_the_polish_models_less_four():
    polish = {key for key, model in PUBLISHED.items() if model.family == "polish"}
    panel = {model.id for model in voting_panel(shipped_models())}
    assert panel == polish - {"pociecha_1", "pociecha_2", "pociecha_3", "gajdka_stos_2003"}


@pytest.mark.parametrize("model_id", EXPECTED)
def test_a_model_gives_the_worked_figure(scores, model_id):
    assert scores[model_id]["score"] == pytest.approx(EXPECTED[model_id], abs=1e-9)


def test_only_models_that_lack_something_are_approximated(scores):
    approximated = {key: scores[key]["basis_detail"] for key in EXPECTED if scores[key]["basis"] != "exact"}
    assert approximated.keys() == {"holda", "gajdka_stos", "gajdka_stos_2003", "nbp_1", "nbp_2", "nbp_3"}
    assert approximated["holda"] == "cost of sales taken as operating costs"
    assert approximated["nbp_1"] == "debt_to_assets_mean_6y from fewer than 6 exact years"
    assert "points for year assumed" in approximated["nbp_2"]


def test_zmijewski_gives_a_probit_probability(scores):
    assert scores["zmijewski"]["pd"] == pytest.approx(NormalDist().cdf(EXPECTED["zmijewski"]), abs=1e-9)
    grid = [step / 20 for step in range(-200, 201)] + [-1e9, 1e9]
    found = evaluate(model_sql.probability_sql(PUBLISHED["zmijewski"], "z"), z=grid)
    assert found == pytest.approx([NormalDist().cdf(z) for z in grid], abs=2e-9)


@pytest.mark.parametrize(
    ("model_id", "expected"), [("inepan_b", [4.476, -4.410]), ("inepan_g", [3.156, -3.197])]
)
def test_the_inepan_group_means_score_evenly_about_zero(model_id, expected):
    healthy = [0.103, 0.05, 0.035, 0.123, 0.607, 0.518, 0.336, 1.56, 2.3, 0.538, 1.231]
    failing = [-0.218, -0.19, -0.457, -0.545, 0.146, -0.119, -0.263, -1.94, 0.77, -0.69, 1.127]
    means = dict(zip(PUBLISHED["inepan_b"].terms, zip(healthy, failing, strict=True), strict=True))
    assert evaluate(model_sql.sum_sql(PUBLISHED[model_id]), **means) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("model_id", ["nbp_1", "nbp_2", "nbp_3"])
def test_an_nbp_card_runs_from_0_to_1000(model_id):
    points = [(term.bins or term.categories).values() for term in PUBLISHED[model_id].terms.values()]
    assert (sum(map(min, points)), sum(map(max, points))) == (0, 1000)


@pytest.mark.parametrize(("model_id", "table"), [("nbp_1", 4), ("nbp_2", 5), ("nbp_3", 6)])
def test_an_nbp_card_has_the_edges_and_points_of_the_paper(shared, model_id, table):
    text = (shared / "papers/nehrebecka_dzik_2012.txt").read_text()
    rows = text.split(f"Tabl. {table}. ")[1].split("Źródło")[0].replace(",", ".").splitlines()
    found = (
        re.search(r"(?:\t| - )(-?[\d.]+|\+∞|\+INF)\t(\d+)$", row)
        for row in rows
        if re.search(r"∞|INF|\d(\t| - )-?[\d.]+\t\d+$", row)
    )
    printed = {(math.inf if match[1][0] == "+" else float(match[1]), float(match[2])) for match in found}
    entered = {pair for term in PUBLISHED[model_id].terms.values() for pair in (term.bins or {}).items()}
    # The first row of a category looks like a bin.
    assert entered <= printed
    assert all(edge in (0, 2003) for edge, _ in printed - entered)


def test_a_bin_includes_its_upper_edge():
    term = PUBLISHED["nbp_1"].terms["current_ratio"]
    values = [8246 / 10000, math.nextafter(0.8246, 1), 18707 / 10000, 1e12, None]
    assert evaluate(model_sql.points_sql("current_ratio", term), current_ratio=values) == [
        0,
        86,
        86,
        121,
        None,
    ]


@pytest.mark.parametrize(
    ("model_id", "score", "verdict", "zone"),
    [
        ("poznan", 0, "distressed", "distressed"),
        ("pociecha_4", 0, "distressed", "distressed"),
        ("pociecha_4", -0.01, "healthy", "healthy"),
        ("prusak_1", -0.13, "healthy", "grey"),
        ("prusak_1", -0.131, "distressed", "distressed"),
        ("prusak_2", 0, "grey", "grey"),
        ("holda", -0.1, "distressed", "grey"),
        ("holda", 0.05, "healthy", "grey"),
        ("gajdka_stos", 0.45, "distressed", "distressed"),
        ("altman_general", 1.1, "distressed", "distressed"),
        ("altman_general", 2.6, "grey", "grey"),
        ("taffler", 0.3, "healthy", "healthy"),
        ("nbp_1", 300, "distressed", "mostly failed"),
        ("nbp_1", 600, "grey", "grey"),
        ("nbp_2", 100, None, None),
        ("poznan", None, None, None),
    ],
)
def test_verdicts_and_zones_at_the_edges(model_id, score, verdict, zone):
    model = PUBLISHED[model_id]
    assert evaluate(
        f"[{model_sql.verdict_sql(model, 'z')}, {model_sql.zone_sql(model, 'z')}]", z=[score]
    ) == [[verdict, zone]]


# The bands as Mentel's text states them, in the order of his table 8.
MENTEL = {
    "conan_holder": lambda z: (
        "very good" if z >= 0.16 else "good" if z > 0.1 else "below" if z > 0.04 else "danger"
    ),
    "altman_general": lambda z: "distressed" if z <= 1.1 else "grey" if z <= 2.6 else "healthy",
    "taffler": lambda z: "distressed" if z <= 0.2 else "healthy" if z >= 0.3 else "grey",
    "inepan_f": lambda z: "distressed" if z <= 0 else "healthy",
    "inepan_g": lambda z: "distressed" if z <= 0 else "healthy",
    "maczynska": lambda z: "distressed" if z <= 0 else "weak" if z < 1 else "good" if z <= 2 else "very good",
    "poznan": lambda z: "distressed" if z <= 0 else "healthy",
    "prusak_1": lambda z: "distressed" if z < -0.13 else "grey" if z <= 0.65 else "healthy",
}


@pytest.mark.parametrize("model_id", MENTEL)
def test_the_scores_of_mentels_table_8_fall_into_his_bands(shared, model_id):
    table = (shared / "papers/mentel_2013.txt").read_text().split("Tabela 8.")[1].split("Źródło")[0]
    rows = [re.findall(r"-?\d+,\d\d", line) for line in table.splitlines()]
    scores = [float(row[list(MENTEL).index(model_id)].replace(",", ".")) for row in rows if len(row) == 8]
    zones = evaluate(model_sql.zone_sql(PUBLISHED[model_id], "z"), z=scores)
    assert len(scores) == 20
    assert all(zone.startswith(MENTEL[model_id](score)) for zone, score in zip(zones, scores, strict=True))
