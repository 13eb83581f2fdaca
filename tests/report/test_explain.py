import json
import re
import subprocess
import sys
import unicodedata
from datetime import date

import duckdb
import pytest

from pipeline.errors import KrscoreError, UsageError
from pipeline.home import Home
from pipeline.report.explanation import explain
from pipeline.report.lookup import find_company
from pipeline.report.reader import reading
from pipeline.report.terminal import as_text
from pipeline.report.wording import probability
from tests.report.homes import (
    BANKRUPT,
    FALLEN,
    HOSTILE_NAMES,
    NO_STATEMENT,
    ODD_ID,
    SOUND,
    TWO_PERIODS,
    publish,
)
from tests.support import krscore


@pytest.fixture
def reader(typed):
    with reading(typed) as opened:
        yield opened


@pytest.mark.parametrize(
    "text",
    [
        *(SOUND, "1", "KRS 001", "5260250274", "PL 526-025-02-74"),
        *("żółta", "ZOLTA LODZ", " łÓDz  sp ", unicodedata.normalize("NFD", "Żółta")),
    ],
)
def test_a_company_is_found_by_number_or_name(reader, text):
    assert find_company(reader, text) == SOUND


def test_a_whole_name_outranks_longer_ones(reader):
    assert find_company(reader, "budowa") == FALLEN


def test_several_matches_are_listed(reader):
    with pytest.raises(KrscoreError, match=f"2 companies match(.|\n)*{FALLEN}  Budowa\n  {BANKRUPT}"):
        find_company(reader, "budow")


def test_a_long_list_of_matches_is_cut(invented):
    with reading(invented) as reader, pytest.raises(KrscoreError, match=r"60 companies(.|\n)*and 40 more"):
        find_company(reader, "a")


def test_a_wrong_number_never_opens_a_company_with_it_in_its_name(reader):
    with pytest.raises(KrscoreError, match=f"No company has the number 2000(.|\n)*{BANKRUPT}"):
        find_company(reader, "2000")


@pytest.mark.parametrize("text", ["nobody", "%", ".*", "_", "' or true --", "\udcff", "777", "\\E", "İ漢"])
def test_no_match_is_a_clear_error(reader, text):
    with pytest.raises(KrscoreError, match="No company has"):
        find_company(reader, text)


def test_hostile_names_and_ids_are_found_as_text(reader):
    for company_id, name in [*HOSTILE_NAMES.items(), (ODD_ID, ODD_ID)]:
        assert find_company(reader, name) == company_id


def test_each_kind_of_term_shows_its_arithmetic(reader):
    (own,) = explain(reader, SOUND, model="own").models
    assert [(term.value, term.rule, term.points) for term in own.terms] == [
        (2, "held at 1.5 × 2", 3),
        (0.6, "× 100 × 0.5", 30),
        (pytest.approx(0.38, abs=0.02), "up to 0.4", 7),
        (None, "assumed", 5),
    ]
    assert (own.intercept, own.score, own.basis, own.verdict) == (1, 46, "approximated", "healthy")


@pytest.mark.slow
def test_the_printed_terms_add_up_to_the_published_score_for_every_form_and_status(invented):
    with reading(invented) as reader:
        samples = reader.rows("""
            select min(company_id) as company_id
            from ratings join statements using (company_id, period_end)
            group by grouping sets (form, status)
        """)
        assert len(samples) >= 6
        for company_id in {sample["company_id"] for sample in samples}:
            explanation = explain(reader, company_id)
            scored = reader.rows(f"""
                select model_id, score from scores
                where company_id = '{company_id}' and period_end = '{explanation.rating["period_end"]}'
                    and score is not null
            """)
            printed = {}
            for model_id, table in re.findall(
                r"(?s)\n(\w+): [^\n]*\n  Term [^\n]*\n(.*?\n  Score [^\n]*)", as_text(explanation)
            ):
                *points, score = (float(line.split()[-1].replace(",", "")) for line in table.splitlines())
                assert sum(points) == pytest.approx(score, abs=1e-3)
                printed[model_id] = score
            assert printed == pytest.approx({row["model_id"]: row["score"] for row in scored}, abs=1e-4)


def test_terms_that_do_not_add_up_are_refused(typed, tmp_path):
    home = publish(typed.database, Home.create(tmp_path))
    with duckdb.connect(home.database) as connection:
        connection.execute("update model_scores set own__score = own__score + 0.01")
    with reading(home) as reader, pytest.raises(KrscoreError, match="terms of own do not add up"):
        explain(reader, SOUND)


def test_the_text_gives_the_rating_and_what_it_rests_on(typed, reader):
    rating = reader.one(f"from ratings where company_id = '{FALLEN}'")
    result = krscore("explain", "2", "--brief", "--home", typed.root)
    assert (result.returncode, result.stderr) == (0, "")
    for expected in [
        f"Grade            {rating['grade']}",
        "Suggested limit  0 zł",
        f"{probability(rating['pd_1y'])} within a year",
        rating["reason_1"],
        "indicative until recalibrated",
        "Equity is below zero.",
        f"to {rating['grade']} (new filing)",
        "2023-12-31  table  2,000,000",
        "cost of sales taken as operating costs",
        "later.csv, row 2",
    ]:
        assert expected in result.stdout
    assert "Points" not in result.stdout


def test_a_company_in_proceedings_has_its_event_and_no_grade(reader):
    rating, _ = as_text(explain(reader, BANKRUPT)).split("\nTrend\n")
    assert "in proceedings" in rating
    assert "2025-09-01: bankruptcy" in rating
    assert "%" not in rating


def test_a_company_without_a_statement_is_explained(reader):
    text = as_text(explain(reader, NO_STATEMENT))
    assert "too little data" in text
    assert "2025-08-01: liquidation" in text
    with pytest.raises(KrscoreError, match="has no statement"):
        explain(reader, NO_STATEMENT, period="2024")


def test_an_earlier_period_is_worked_out_and_told_from_the_rated_one(reader):
    earlier = explain(reader, FALLEN, period="2023")
    assert earlier.statement["period_end"] == date(2023, 12, 31)
    assert earlier.rating["period_end"] == date(2024, 12, 31)
    assert earlier.champion.pd < earlier.rating["pd_1y"]
    assert "the period to 2023-12-31, not the one rated above" in as_text(earlier)
    assert "Equity is below zero" not in as_text(earlier)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"period": "2024"}, "Several periods end in 2024.*2024-03-31, 2024-12-31"),
        ({"period": "last year"}, "No period"),
        ({"model": "poznań"}, "Did you mean poznan"),
    ],
)
def test_a_wrong_option_says_what_there_is(reader, options, message):
    with pytest.raises(UsageError, match=message):
        explain(reader, TWO_PERIODS, **options)


def test_json_holds_the_exact_figures(typed, reader):
    options = ["--format", "json", "--model", "poznan", "--period", "2024-03-31", "--home", typed.root]
    printed = json.loads(krscore("explain", TWO_PERIODS, *options).stdout)
    (model,) = printed["models"]
    assert model["intercept"] + sum(term["points"] for term in model["terms"]) == pytest.approx(
        model["score"]
    )
    assert printed["statement"]["period_end"] == "2024-03-31"
    assert (
        printed["rating"]["pd_1y"] == reader.one(f"from ratings where company_id = '{TWO_PERIODS}'")["pd_1y"]
    )


@pytest.mark.slow
def test_escapes_in_a_name_never_reach_the_terminal(typed, tmp_path):
    name = "Evil \x1b[2J\x1b]0;title\x07\x9b \u202e\nRating as of"
    home = publish(typed.database, Home.create(tmp_path))
    with duckdb.connect(home.database) as connection:  # ingestion would blank some of these
        connection.execute("update companies set name = ? where company_id = ?", [name, SOUND])
    shown = krscore("explain", SOUND, "--brief", "--home", home.root).stdout
    listed = krscore("explain", "evil", "--home", home.root).stderr
    as_data = krscore("explain", SOUND, "--format", "json", "--model", "own", "--home", home.root).stdout
    for text in (shown, listed, as_data):
        assert "Evil" in text
        assert not set(text) & set("\x1b\x07\x9b\u202e")
    assert shown.count("\nRating as of") == 1
    assert json.loads(as_data)["company"]["name"] == name


def test_explain_loads_no_heavy_library(typed):
    command = [sys.executable, "-X", "importtime", "-m", "pipeline", "explain", "zolta", "--home", typed.root]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.split()[-1] for line in imports.splitlines()}
    assert "duckdb" in loaded
    assert not loaded & {"pandas", "pyarrow", "numpy", "matplotlib"}
