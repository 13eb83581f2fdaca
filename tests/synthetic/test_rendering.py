import csv
import re
from dataclasses import replace
from decimal import Decimal
from itertools import cycle, product
from random import Random

import pytest
from lxml import etree

from pipeline.synthetic.accounts import FREE_AMOUNTS, Accounts
from pipeline.synthetic.filing import STATEMENTS_ALLOWED, CostSign, Form, Generation, Header, Prefixes, Style
from pipeline.synthetic.rendering import render_filing
from tests.synthetic.reading import name_of, read_lines


def arbitrary_accounts(seed, previous=None):
    random = Random(seed)
    return Accounts(previous=previous, **{name: random.randrange(10**6, 10**10) for name in FREE_AMOUNTS})


ACCOUNTS = arbitrary_accounts(1, previous=arbitrary_accounts(2, previous=arbitrary_accounts(3)))
MIXES = [
    Style(form=form, balance_sheet=balance, profit_and_loss=results, by_function=by_function)
    for form, allowed in STATEMENTS_ALLOWED.items()
    for balance, results, by_function in product(allowed, allowed, [False, True])
]

# As printed on the forms. A bare name is the sum of the lines directly under it.
SUMS = {
    "BilansJednostkaInna": "Aktywa=Pasywa Aktywa Aktywa_A Aktywa_A_II_1 Aktywa_B Aktywa_B_I Aktywa_B_II_3 "
    "Aktywa_B_III_1 Pasywa Pasywa_A Pasywa_B Pasywa_B_I Pasywa_B_II Pasywa_B_III Pasywa_B_III_3",
    "BilansJednostkaMala": "Aktywa=Pasywa Aktywa Aktywa_A Aktywa_B Pasywa Pasywa_A Pasywa_B",
    "BilansJednostkaMikro": "Aktywa=Pasywa Aktywa Pasywa",
    "BilansJednostkaOp": "Aktywa=Pasywa Aktywa Aktywa_A Aktywa_B Pasywa Pasywa_A Pasywa_B",
    "RZiSJednostkaInna/RZiSPor": "A B D E G H C=A-B F=C+D-E I=F+G-H L=I-J",
    "RZiSJednostkaInna/RZiSKalk": "A B G H J K C=A-B F=C-D-E I=F+G-H L=I+J-K O=L-M",
    "RZiSJednostkaMala/RZiSPor": "A B C=A-B H=C+D-E+F-G J=H-I",
    "RZiSJednostkaMala/RZiSKalk": "E=A-B-C-D J=E+F-G+H-I L=J-K",
    "RZiSJednostkaMikro": "B F=A-B+C-D-E",
    "RZiSJednostkaOp": "A B C=A-B F=D-E H=C+F-G M=H+I-J+K-L O=M-N",
    "RachPrzeplywowJednostkaInna/PrzeplywyPosr": "A_II B_I B_II C_I C_II A_III=A_I+A_II B_III=B_I-B_II "
    "C_III=C_I-C_II D=A_III+B_III+C_III E=D G=F+D",
}


def broken_sums(layout, amounts):
    def holds(rule):
        total, _, formula = rule.partition("=")
        terms = re.findall(r"(-?)(\w+)", formula) or [
            ("", n) for n in amounts if n.rpartition("_")[0] == total
        ]
        return amounts.get(total, 0) == sum(
            amounts.get(name, 0) * (-1 if sign else 1) for sign, name in terms
        )

    return [rule for rule in SUMS[layout].split() if not holds(rule)]


def current_column(style, layout):
    return {name: both[0] for name, both in read_lines(render_filing(ACCOUNTS, style))[layout].items()}


@pytest.mark.parametrize("unit", [1, 1000])
def test_every_statement_adds_up_in_both_columns(unit):
    statements = {}
    for style in MIXES:
        statements |= read_lines(render_filing(ACCOUNTS, replace(style, unit=unit, has_cash_flow=True)))
    assert set(statements) == set(SUMS)
    for (layout, lines), column in product(statements.items(), [0, 1]):
        assert broken_sums(layout, {name: both[column] for name, both in lines.items()}) == [], layout


@pytest.mark.parametrize("generation", [Generation.V1_0, Generation.V1_2])
@pytest.mark.parametrize("unit", [1, 1000])
def test_every_legal_mix_obeys_the_schema(schema_errors, generation, unit):
    awkward = Header(krs=None, name="Kot & <Pies> sp. z o.o.", has_going_concern_threat=True)
    for mix, prefixes in zip(MIXES, cycle(Prefixes)):
        bare = replace(mix, generation=generation, unit=unit, prefixes=prefixes)
        dressed = replace(bare, has_cash_flow=True, is_signed=True, attachment_bytes=100)
        assert schema_errors(render_filing(Accounts(), bare)) == [], bare
        assert schema_errors(render_filing(ACCOUNTS, dressed, awkward)) == [], dressed


@pytest.mark.parametrize(
    ("label", "amount"),
    [
        ("Zapasy|- zapasy", "inventory"),
        ("Należności krótkoterminowe|- należności krótkoterminowe", "receivables"),
        ("Zobowiązania długoterminowe", "long_term_liabilities"),
        ("Zobowiązania krótkoterminowe", "short_term_liabilities"),
        ("Fundusze specjalne|c. fundusze specjalne", "special_funds"),
        ("Amortyzacja", "depreciation"),
        ("Koszty finansowe", "financial_costs"),
        ("Podatek dochodowy", "income_tax"),
        (r"Zysk \(strata\) netto|Zysk/strata netto", "net_profit"),
    ],
)
def test_amounts_stand_on_the_lines_that_the_ministry_names(shared, label, amount):
    with (shared / "filings/form_lines.tsv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if re.match(label, row["label"])]
    found = set()
    for style in MIXES:
        for layout, lines in read_lines(render_filing(ACCOUNTS, style)).items():
            paths = [f"{row['type']}/{row['path']}" for row in rows]
            names = [path.rpartition("/")[2] for path in paths if path.startswith(f"{layout}/")]
            found |= {lines[name][0] for name in names}
    assert found == {Decimal(getattr(ACCOUNTS, amount)) / 100}


@pytest.mark.parametrize(
    ("sign", "reversed_letters"), [(CostSign.NEGATIVE, "BEH"), (CostSign.NEGATIVE_WITH_TAX, "BEHJ")]
)
def test_negative_costs_leave_income_and_results_alone(sign, reversed_letters):
    usual = current_column(Style(), "RZiSJednostkaInna/RZiSPor")
    expected = {name: -amount if name[0] in reversed_letters else amount for name, amount in usual.items()}
    assert current_column(Style(cost_sign=sign), "RZiSJednostkaInna/RZiSPor") == expected


def test_a_thousands_form_counts_thousands():
    content = render_filing(Accounts.in_zloty(cash=7_000), Style(unit=1000))
    assert read_lines(content)["BilansJednostkaInna"]["Aktywa"] == (7, 0)


@pytest.mark.parametrize(
    ("real_file", "style"),
    [
        ("01_2024_full.xml", Style(generation=Generation.V1_3)),
        ("01_2025_full.xml", Style(generation=Generation.WARIANT_2)),
        ("13_2025_micro.xml", Style(generation=Generation.WARIANT_2, form=Form.MICRO)),
    ],
)
def test_later_generations_use_the_elements_of_real_filings(shared, real_file, style):
    def paths(root):
        outside_statements = root.xpath("//*[not(ancestor::*[starts-with(local-name(), 'RZiS')])]")
        return {(*(parent.tag for parent in e.iterancestors()), e.tag) for e in outside_statements}

    real = etree.parse(shared / "filings/real" / real_file).getroot()
    invented = etree.fromstring(render_filing(Accounts(), style))
    assert {etree.QName(path[-1]).localname for path in paths(invented) - paths(real)} <= {"P_7D"}
    assert invented.find(".//{*}KodSprawozdania").attrib == real.find(".//{*}KodSprawozdania").attrib


@pytest.mark.parametrize(("generation", "no"), [(Generation.V1_2, "false"), (Generation.WARIANT_2, "2")])
def test_a_threat_is_a_no_to_there_being_none(generation, no):
    content = render_filing(Accounts(), Style(generation=generation), Header(has_going_concern_threat=True))
    assert etree.fromstring(content).findtext(".//{*}P_5B") == no


def test_prefixes_change_nothing_else():
    roots = [etree.fromstring(render_filing(ACCOUNTS, Style(prefixes=prefixes))) for prefixes in Prefixes]
    assert [(root.prefix, name_of(root)) for root in roots] == [
        (p, "JednostkaInna") for p in ("tns", "ns0", None)
    ]
    assert len({tuple((element.tag, element.text) for element in root.iter()) for root in roots}) == 1


def test_a_form_cannot_carry_a_smaller_forms_statement():
    with pytest.raises(ValueError, match="cannot carry"):
        Style(form=Form.SMALL, balance_sheet=Form.MICRO)
