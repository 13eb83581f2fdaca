"""Every reason and every cause has one wording, and the tables, the reports and the dashboard all use it."""

import re
from datetime import date
from itertools import product

import psycopg
import pyarrow as pa
import pytest

from pipeline import resources
from pipeline.catalogue.flags import ZERO_TESTS
from pipeline.catalogue.rating_sql import worded_reasons_sql
from pipeline.catalogue.ratios import ATTRIBUTES, RATIOS
from pipeline.catalogue.reasons import SENTENCE, sentence
from pipeline.dashboard.datasets import Queries
from pipeline.engine import connect
from pipeline.home.settings import Rules
from pipeline.language import _, speaking
from pipeline.language.vocabulary import VOCABULARY, term, terms
from pipeline.report import narrative, standing
from pipeline.report.wording import register_state

CHOSEN_BY_ID = "company ~ '^[0-9]'"  # and not as the riskiest too
VARIABLES = [*RATIOS, *ATTRIBUTES, "own_series"]
KINDS = [
    *({"variable": name, "value": value} for name in VARIABLES for value in (-0.0004, 0.0, 7.6543, None)),
    *({"variable": name, "value": -12_345_678.912} for name in RATIOS if name != "log_assets"),
    *({"variable": name, "category": code} for name in ATTRIBUTES for code in VOCABULARY.get(name, ["o'wn"])),
    *({"variable": "current_ratio", "zero_divisor": divisor} for divisor in ZERO_TESTS),
]
BLANK = {"place": 1, "variable": None, "value": None, "category": None, "zero_divisor": None}
REASONS = [
    {"company_id": f"{number:04} {direction}", **BLANK, **kind, "direction": direction}
    for number, kind in enumerate(KINDS)
    for direction in ("lowers", "raises")
]
CAUSES = [
    {"company_id": f"{number:04} raises", "place": 1, "cause": cause, "event": event}
    for number, (cause, event) in enumerate((c, e) for c in VOCABULARY["watch"] for e in (None, "merger"))
]
RATINGS = [
    {"company_id": f"{number:04} raises", "grade_basis": "rule", "grade_reason": rule}
    | {"override_suspended_by": warning, "standing_known_on": day, "is_outside_register": is_outside}
    for number, (rule, (warning, day, is_outside)) in enumerate(
        product(
            VOCABULARY["rule"],
            [(None, None, False), ("curator", date(2026, 3, 9), False), (None, None, True)],
        )
    )
]


def test_every_rule_is_worded_in_both_languages():
    assert set(VOCABULARY["rule"]) == set(Rules().grades())
    english = terms("rule")
    with speaking("pl"):
        assert not set(english.values()) & set(terms("rule").values())


def test_a_rating_says_how_far_the_register_was_checked():
    assert list(map(register_state, RATINGS[:3])) == [
        "register not checked",
        "register checked up to 2026-03-09",
        "outside the register",
    ]
    with speaking("pl"):
        assert list(map(register_state, RATINGS[:3])) == [
            "nie sprawdzono KRS",
            "KRS sprawdzono do 09.03.2026",
            "poza KRS",
        ]


def test_every_cause_that_the_build_can_give_is_worded():
    rules = resources.read_sql("marts/watchlist_causes").split("union all")
    causes = {re.search(r"select\s+company_id,\s+\d+,\s+'(\w+)'", rule)[1] for rule in rules}
    assert causes == set(VOCABULARY["watch"])


def test_every_reason_and_cause_reads_differently_in_polish():
    english = [*map(sentence, REASONS), *standing.watch_causes(CAUSES)]
    with speaking("pl"):
        polish = [*map(sentence, REASONS), *standing.watch_causes(CAUSES)]
    assert not set(english) & set(polish)
    assert not re.findall(r"\b(?:is|the|risk|days|thousand|known|within|standing|by)\b", " ".join(polish))


@pytest.mark.parametrize(
    ("fields", "english", "polish"),
    [
        (
            {"variable": "log_assets", "value": 4.0},
            "Size by assets is 10,000 thousand zł, which lowers the risk",
            "Suma bilansowa: 10\xa0000 tys. zł, co zmniejsza ryzyko",
        ),
        (
            {"variable": "sector", "category": "trade"},
            "Sector is trade, which lowers the risk",
            "Branża: handel, co zmniejsza ryzyko",
        ),
    ],
)
def test_how_a_reason_reads(fields, english, polish):
    reason = BLANK | fields | {"direction": "lowers"}
    assert sentence(reason) == english
    with speaking("pl"):
        assert sentence(reason) == polish


def test_the_tables_give_the_reports_reasons_in_english_whatever_is_spoken():
    with connect() as connection, speaking("pl"):
        connection.register("reasons", pa.Table.from_pylist(REASONS))
        worded = connection.sql(worded_reasons_sql(VARIABLES, "reasons")).order("company_id").fetchall()
    assert [row[1] for row in worded] == list(map(sentence, REASONS))


def test_the_tables_give_the_reports_causes(sql):
    companies = [{"company_id": row["company_id"]} for row in CAUSES]
    sql.given("watchlist_causes", *CAUSES).given("companies", *companies).given("ratings", *companies)
    assert sql.column("select why_listed from watchlist order by company_id") == standing.watch_causes(CAUSES)


@pytest.fixture(scope="module")
def dashboard(postgres):
    with psycopg.connect(postgres.create_database(), autocommit=True) as connection:
        connection.execute("""
            create table rating_reasons (company_id text, place int, variable text, value float8,
                category text, zero_divisor text, direction text);
            create table watchlist_causes (company_id text, place int, cause text, event text);
            create table ratings (company_id text, grade text, status text, pd_1y float8, pd_3y float8,
                last_event_date date, period_end date, peer_percentile float8, verdict text, confidence text,
                model_id text, grade_basis text, grade_reason text, override_suspended_by text,
                standing_known_on date, is_outside_register bool);
            create view companies as select company_id, null as name, null as sector, null as voivodeship,
                null as size_class, null as nip, null as successor_id
                from rating_reasons;
            create view company_index as
                select company_id, company_id as search_text, 0 as pd_1y from companies;
            create view watchlist as
                select * from companies left join ratings using (company_id)
                where company_id in (select company_id from watchlist_causes);
        """)
        for table, rows in (("rating_reasons", REASONS), ("watchlist_causes", CAUSES), ("ratings", RATINGS)):
            with connection.cursor().copy(f"copy {table} ({', '.join(rows[0])}) from stdin") as copy:
                for row in rows:
                    copy.write_row(list(row.values()))

        def shown(dataset, columns, order, condition="true"):
            select = Queries("public").sql(dataset)
            query = f"select {columns} from ({select}) as d where {condition} order by {order}"
            return connection.execute(query).fetchall()

        yield shown


@pytest.mark.parametrize("language", ["en", "pl"])
def test_the_dashboard_gives_the_reports_reasons_and_causes(dashboard, language):
    with speaking(language):
        reasons = [
            _(SENTENCE, ratio=ratio, value=value, effect=effect)
            for ratio, value, effect in dashboard("reasons", "ratio, shown, effect", "company", CHOSEN_BY_ID)
        ]
        assert reasons == list(map(sentence, REASONS))
        assert dashboard("watchlist", "causes", "company_id") == [*zip(standing.watch_causes(CAUSES))]
        assert sorted(dashboard("causes", "cause", "1")) == sorted(
            (term(row["cause"], "watch"),) for row in CAUSES
        )


@pytest.mark.parametrize("language", ["en", "pl"])
def test_the_dashboard_gives_the_reports_rules_and_state_of_the_register(dashboard, language):
    with speaking(language):
        for rating, (basis,) in zip(
            RATINGS, dashboard("company", "basis", "company", CHOSEN_BY_ID), strict=True
        ):
            told = narrative.basis(rating | {"model_pd_1y": None}).lower()
            assert [part in told for part in basis.split("; ")] == [True] * (
                1 + bool(rating["standing_known_on"])
            )
        registers = dashboard("watchlist", "register", "company_id")[:3]
        assert registers == [(register_state(rating),) for rating in RATINGS[:3]]
