import re
from datetime import date

import pytest

from pipeline.synthetic.filing import Form, Generation
from tests.ingest.unpacking import fates, filing, outcomes, row_of, zip_of


def renamed(root, code):
    return re.sub(rb"(</?(\w+:)?)JednostkaInna\b", rb"\1" + root, filing()).replace(b"SFJINZ", code)


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (renamed(b"SkonsolidowanaJednostkaInna", b"SFSINZ"), "consolidated_filing"),
        (renamed(b"JednostkaInna", b"SFSINZ"), "consolidated_filing"),
        (filing(generation=Generation.WARIANT_2).replace(b"SFJINZ", b"SFSINT"), "consolidated_filing"),
        (renamed(b"Bank", b"SFBANZ"), "bank_filing"),
        (renamed(b"ZakladUbezpieczen", b"SFZURZ"), "insurer_filing"),
        (renamed(b"DomMaklerski", b"SFDMAZ"), "other_filing"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_kinds_of_statement_are_skipped_by_name(data, code):
    assert fates(data) == {"file": code}
    assert outcomes(data)[0].outcome == "skipped"


def test_a_consolidated_statement_never_replaces_the_companys_own(scenario):
    group = (
        renamed(b"SkonsolidowanaJednostkaInna", b"SFSINZ")
        .replace(b"1234.56", b"9999")
        .replace(b"2023-03-31", b"2023-09-30")
    )
    scenario.put("both.zip", zip_of({"own.xml": filing(), "group.xml": group}))
    assert scenario.column("select total_assets from statements") == [1234.56]


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (filing().replace(b"0000000001", b"").replace(b"9900100003", b"0"), "filing_without_company"),
        (filing().replace(b"2022-12-31", b"2021-12-31"), "filing_without_period"),
        (filing().replace(b"2022-12-31", b"2022-02-30"), "filing_without_period"),
        (re.sub(rb"<\w+:Bilans>.*</\w+:RZiS>", b"", filing(), flags=re.DOTALL), "filing_without_statements"),
        (filing().replace(b"1234.56", b"NaN"), "filing_bad_amount"),
        (filing().replace(b"1234.56", b"1e99"), "filing_bad_amount"),
        (filing().replace(b"1234.56", b"1,234"), "filing_bad_amount"),
        (filing().replace(b"1234.56", b"PERSON-MARKER"), "filing_bad_amount"),
        (re.sub(rb"(<(\w+:Pasywa_A_I)>.*?</\2>)", rb"\1\1", filing(), flags=re.DOTALL), "filing_bad_amount"),
        (filing(unit=1000).replace(b"SFJINT", b"SFJINZ"), "filing_unit_unclear"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_filing_that_cannot_be_trusted_is_rejected(data, code):
    assert fates(data) == {"file": code}
    assert "PERSON" not in outcomes(data)[0].reading.issues[0].detail


@pytest.mark.parametrize("typed", [b"1234,56", b" 1 234,56\n", b"+1234.560", b"12<!-- -->34.56"])
def test_an_amount_that_can_mean_one_thing_is_read(typed):
    assert row_of(filing().replace(b"1234.56", typed)) == row_of(filing())


def test_without_results_the_balance_sheet_loads_and_the_rest_is_null(scenario):
    scenario.put("sf.xml", re.sub(rb"<\w+:RZiS>.*</\w+:RZiS>", b"", filing(), flags=re.DOTALL))
    assert scenario.one("select total_assets, sales from statements") == {
        "total_assets": 1234.56,
        "sales": None,
    }
    assert scenario.column("select code from input_issues") == ["filing_incomplete"]


def test_an_unused_variant_of_zeros_is_passed_over():
    data = re.sub(
        rb"<(\w+):RZiSKalk>",
        rb"<\1:RZiSPor><\1:A><KwotaA>0</KwotaA></\1:A></\1:RZiSPor>\g<0>",
        filing(by_function=True),
    )
    assert row_of(data) == row_of(filing(by_function=True))


def test_a_header_with_a_one_day_period_gives_way_to_the_introduction():
    (outcome,) = outcomes(filing().replace(b"OkresOd>2022-01-01", b"OkresOd>2022-12-31"))
    assert outcome.reading.rows["filings"][0]["period_start"] == date(2022, 1, 1)
    assert [issue.code.name for issue in outcome.reading.issues] == ["filing_periods_differ"]


@pytest.mark.parametrize("form", Form)
@pytest.mark.parametrize("generation", Generation)
def test_the_numbers_are_found_wherever_the_form_keeps_them(form, generation):
    row = row_of(filing(7, form=form, generation=generation))
    nip = None if generation is Generation.V1_0 else "9900100003"
    assert (row["krs"], row["nip"], row["form"]) == ("0000000007", nip, form)
    assert row["pkd"] == ("4690Z" if form is Form.FULL else None)
