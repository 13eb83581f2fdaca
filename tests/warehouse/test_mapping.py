"""From a filing's lines to a statement's."""

import base64
import gzip
import io
import re
import zipfile
from dataclasses import replace

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from pipeline.catalogue import datafiles
from pipeline.catalogue.forms import form_lines
from pipeline.catalogue.lines import LINES, MICRO_LINES
from pipeline.synthetic.accounts import FREE_AMOUNTS, Accounts
from pipeline.synthetic.filing import STATEMENTS_ALLOWED, CostSign, Form, Generation, Header, Prefixes, Style
from pipeline.synthetic.rendering import render_filing
from tests.scenario import Scenario

TRADER = Accounts.in_zloty(
    tangible_assets=400, cash=600, share_capital=100, trade_payables=300, sales=2000, materials=1500,
    depreciation=100, other_operating_costs=30, interest=20, income_tax=50,
)  # fmt: skip


def zipped(data):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sf.xml", data)
    return buffer.getvalue()


def numbered(number, accounts=TRADER):
    return render_filing(accounts, header=Header(krs=f"{number:010}", nip=""))


CONTAINERS = [
    bytes,
    zipped,
    gzip.compress,
    lambda data: zipped(gzip.compress(data)),
    lambda data: data.decode().encode("utf-16"),
    lambda data: re.sub("(?i)utf-8", "windows-1250", data.decode(), count=1).encode("cp1250"),
    lambda data: b"<Signature><Object>%s</Object></Signature>" % base64.encodebytes(data),
    lambda data: b"<Signature><Object>%s</Object></Signature>" % data.partition(b"?>")[2],
]


@st.composite
def styles(draw):
    form = draw(st.sampled_from(Form))
    allowed = st.sampled_from(STATEMENTS_ALLOWED[form])
    return Style(
        form=form,
        balance_sheet=draw(allowed),
        profit_and_loss=draw(allowed),
        by_function=draw(st.booleans()),
        has_cash_flow=draw(st.booleans()),
        unit=draw(st.sampled_from([1, 1000])),
        cost_sign=draw(st.sampled_from(CostSign)),
        generation=draw(st.sampled_from(Generation)),
        prefixes=draw(st.sampled_from(Prefixes)),
        attachment_bytes=draw(st.sampled_from([0, 3000])),
        is_signed=draw(st.booleans()),
    )


@st.composite
def accounts(draw):
    """Whole thousands, so that either unit shows them. Tax may be a credit."""
    amounts = {name: draw(st.integers(5, 90_000)) for name in FREE_AMOUNTS}
    amounts |= {
        name: draw(st.integers(-90_000, 90_000).filter(lambda n: abs(n) > 2))
        for name in ("income_tax", "change_in_products")
    }
    amounts["advance_distributions"] *= -1
    # Parts stay within their wholes, and costs above zero.
    amounts["sales"] += amounts["merchandise_sales"]
    amounts["materials"] += (
        90_000 + amounts["own_use_production"] + amounts["selling_costs"] + amounts["administrative_costs"]
    )
    return Accounts.in_zloty(**{name: 1000 * value for name, value in amounts.items()})


@settings(max_examples=8, phases=[Phase.generate])  # each example is a build, too slow to shrink
@given(
    accounts(),
    accounts(),
    st.lists(st.tuples(styles(), st.sampled_from(CONTAINERS)), min_size=40, max_size=40),
)
def test_one_statement_reads_back_the_same_however_it_is_written(tmp_path_factory, current, prior, ways):
    scenario = Scenario(tmp_path_factory.mktemp("ways"))
    current = replace(current, previous=prior)
    for number, (style, wrap) in enumerate(ways, 1):
        scenario.put(f"{number}.bin", wrap(render_filing(current, style, Header(krs=f"{number:010}"))))
    rows = scenario.rows("from statements order by company_id")
    assert len(rows) == len(ways)
    for row, (style, _) in zip(rows, ways, strict=True):
        shown = {name: row[name] for name in LINES if row[name] is not None}
        truth = current.lines()
        if Form.NON_PROFIT in (style.balance_sheet, style.profit_and_loss):
            # That form shows no share premium, advance distributions or selling costs.
            lumped = ("retained_earnings", "reserves", "prior_years_result", "cost_of_sales")
            shown = {name: value for name, value in shown.items() if name not in lumped}
        assert shown == {name: truth[name] for name in shown}, style
        assert shown.keys() >= set(MICRO_LINES) - {"depreciation", "staff_costs"}
        assert (row["prior_total_assets"], row["prior_net_profit"]) == (
            prior.lines()["total_assets"],
            prior.lines()["net_profit"],
        )
        assert (row["balance_gap"], row["results_gap"]) == (0, 0)


def test_the_micro_form_gives_its_lines_and_nulls_for_the_rest(scenario):
    scenario.put("micro.xml", render_filing(TRADER, Style(form=Form.MICRO)))
    row = scenario.one("from statements")
    assert {name: row[name] for name in LINES if row[name] is not None} == {
        name: TRADER.lines()[name] for name in MICRO_LINES
    }


def test_one_statement_in_zloty_and_in_thousands_scores_the_same(scenario):
    large = TRADER.map(lambda amount: amount * 1000)
    for unit in (1, 1000):
        scenario.put(f"{unit}.xml", render_filing(large, Style(unit=unit), Header(krs=f"{unit:010}")))
    in_zloty, in_thousands = scenario.column(
        "select list(score order by model_id) from scores group by company_id"
    )
    assert in_zloty == in_thousands
    assert sum(score is not None for score in in_zloty) > 20


def with_amounts(xml, column="KwotaA", **amounts):
    """The filing with some lines typed over. `KwotaB1` is added."""
    text = xml.decode()
    for line, amount in amounts.items():
        if column == "KwotaB1":
            pattern, replacement = (
                rf"(<\w+:{line}>.*?</(\w+):KwotaB>)",
                rf"\1<\2:KwotaB1>{amount}</\2:KwotaB1>",
            )
        else:
            pattern, replacement = rf"(<\w+:{line}>.*?:{column}>)[^<]*", rf"\g<1>{amount}"
        text, count = re.subn(pattern, replacement, text, count=1, flags=re.DOTALL)
        assert count, line
    return text


def test_subtotals_tell_a_reversed_cost_from_a_credit(scenario):
    cases = {
        "one reversed": (
            {"H": -20, "H_I": -20},
            {"financial_costs": 20, "interest": 20, "operating_costs": 1600},
        ),
        "tax reversed": ({"J": -50}, {"income_tax": 50}),
        "tax credit": ({"J": -50, "L": 400}, {"income_tax": -50}),
        "truly negative": ({"H": -20, "H_I": -20, "I": 390, "L": 340}, {"financial_costs": -20}),
        "reversed and not adding up": (
            {"B": -1600, "B_I": -100, "H": -20, "I": 9999},
            {"depreciation": 100, "financial_costs": 20},
        ),
    }
    for number, (typed, _) in enumerate(cases.values(), 1):
        scenario.put(f"{number}.xml", with_amounts(numbered(number), **typed))
    for (case, (_, expected)), row in zip(cases.items(), scenario.rows("from statements"), strict=True):
        assert {line: row[line] for line in expected} == expected, case


def test_a_micro_non_profit_gives_its_result_in_line_g(scenario):
    scenario.put("sf.xml", re.sub(rb"(</?\w+:)F>", rb"\1G>", render_filing(TRADER, Style(form=Form.MICRO))))
    assert scenario.one("select pretax_profit, net_profit from statements") == {
        "pretax_profit": 350,
        "net_profit": 300,
    }


def test_advance_distributions_without_their_sign_are_still_taken_off(scenario):
    paid_out = replace(TRADER, advance_distributions=-7000)
    scenario.put("sf.xml", with_amounts(render_filing(paid_out), Pasywa_A_VII=70))
    assert scenario.one("from statements")["retained_earnings"] == 600


WHOLE = {"Aktywa": 900, "Aktywa_B": 900, "Aktywa_B_III": 900, "Pasywa": 900, "Pasywa_A": 900}


def test_a_restated_comparative_counts_only_when_it_is_whole(scenario):
    restatements = [
        WHOLE,
        dict.fromkeys(WHOLE, 0),
        {"Pasywa": 900, "Pasywa_A": 900},
        {"Aktywa": 900, "Pasywa": 900},
    ]
    for number, restated in enumerate(restatements, 1):
        xml = numbered(number, replace(TRADER, previous=TRADER))
        scenario.put(f"{number}.xml", with_amounts(xml, "KwotaB1", **restated))
    assert scenario.column("select prior_total_assets from statements") == [900, 1000, 1000, 1000]
    assert scenario.column("select prior_sales from statements") == [2000] * 4


def test_a_first_years_empty_prior_column_is_no_opening_balance(scenario):
    scenario.put("sf.xml", render_filing(TRADER))
    assert scenario.one("select prior_total_assets, prior_sales from statements") == {
        "prior_total_assets": None,
        "prior_sales": None,
    }


def test_totals_that_are_off_warn_and_still_score(scenario):
    scenario.put("sf.xml", with_amounts(render_filing(TRADER), Aktywa=1100, C=450))
    assert scenario.column("select code from input_issues") == [
        "balance_does_not_add_up",
        "results_do_not_add_up",
    ]
    assert scenario.one("from votes")["verdict"] == "healthy"


def test_a_changed_mapping_needs_no_xml(scenario, tmp_path, monkeypatch):
    filing = scenario.put("sf.xml", render_filing(TRADER))
    assert scenario.one("from statements")["tangible_assets"] == 400
    filing.unlink()
    for name in ("forms.yaml", "lines.yaml"):
        text = (datafiles.FOLDER / name).read_text(encoding="utf-8")
        (tmp_path / name).write_text(
            text.replace("tangible_assets: Aktywa_A_II", "tangible_assets: Aktywa_B"), encoding="utf-8"
        )
    monkeypatch.setattr(datafiles, "FOLDER", tmp_path)
    scenario.close()
    assert scenario.one("from statements")["tangible_assets"] == 600


def test_every_mapped_line_is_in_the_ministrys_schemas(shared):
    defined = set()
    for row in (shared / "filings/form_lines.tsv").read_text().splitlines():
        statement, path, *_ = row.split("\t")
        steps = path.split("/")
        variant = [steps[0]] if steps[0].startswith(("RZiS", "Przeplywy")) else []
        defined.add("/".join([statement, *variant, steps[-1]]))
    assert {line.path for line in form_lines()} <= defined


def test_a_zero_above_its_parts_is_reported(scenario):
    zeros = [{"Aktywa_B_III": 0}, {"Aktywa_B_III_1_C": 0}, {"H": 0, "I": 370, "L": 320}]
    for number, typed in enumerate(zeros, 1):
        scenario.put(f"{number}.xml", with_amounts(numbered(number), **typed))
    issues = scenario.rows("select company_id::int, ends_with(code, 'not_add_up') from input_issues")
    assert [tuple(issue.values()) for issue in issues] == [(1, True), (2, True), (3, True)]
