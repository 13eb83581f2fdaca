"""What a Polish reader gets: the same figures, and no English."""

import json
import re

import lxml.html
import openpyxl
import pytest

from pipeline.catalogue.reasons import sentence
from pipeline.home import Home
from pipeline.language import speaking
from pipeline.report import narrative
from pipeline.report.company import write_company_report
from pipeline.report.explanation import explain, outline
from pipeline.report.portfolio import write_portfolio_report
from pipeline.report.reader import reading
from pipeline.report.registry import write_registry_report
from pipeline.report.terminal import as_text
from tests.language import messages
from tests.report.homes import FALLEN, HOSTILE, publish
from tests.report.pages import rows
from tests.support import krscore


def words(text):
    """Paths, ids, a message's places, and the names of tables and models are not words."""
    return set(re.findall(r"[^\W\d]+", re.sub(r"\S*[/_]\S*|{\w+}", " ", text).lower()))


def shown(path):
    page = lxml.html.fromstring(path.read_text(encoding="utf-8"))
    texts = page.xpath("//text()[not(parent::style or parent::script)] | //@aria-label | //@title")
    texts += page.xpath("//@data-label | //@data-some | //@data-none")
    for search in page.xpath("//*[@id='search-data']/text()"):
        texts += json.loads(search)["phrases"]
    return " ".join(texts)


@pytest.fixture(scope="module")
def samples(lending):
    """A company of each status, form and basis of its grade."""
    select = """
        select distinct min(company_id) as company_id
        from ratings left join statements using (company_id, period_end)
        group by grouping sets (status, form, grade_basis) order by all
    """
    return [row["company_id"] for row in rows(lending, select)]


@pytest.fixture(scope="module")
def outputs(lending, samples, tmp_path_factory):
    def every_output(language):
        path = tmp_path_factory.mktemp(language) / "page.html"
        with speaking(language), reading(lending) as reader:
            yield from (as_text(explain(reader, company_id)) for company_id in samples)
            yield shown(write_registry_report(lending, path))
            yield shown(write_portfolio_report(lending, "loans", path))
            yield from (
                shown(write_company_report(lending, company, path)) for company in (samples[0], HOSTILE)
            )

    return {language: list(every_output(language)) for language in ("en", "pl")}


@pytest.mark.slow
def test_no_english_word_is_left(lending, outputs):
    polish = words(" ".join(form for each in messages.translated() for form in messages.forms(each.string)))
    data = rows(
        lending,
        """select concat_ws(' ', name, legal_form, voivodeship, pkd) as text from companies
        union select model_id from models
        union select concat_ws(' ', portfolio, name, company_id, group_name, segment) from portfolio""",
    )
    names = words(" ".join(row["text"] for row in data)) | {"sha", "id", "r"}
    common = words(" ".join(outputs["en"])) & words(" ".join(outputs["pl"]))
    assert {word for word in common - polish - names if not re.fullmatch("[a-f]+|[tz]", word)} == set()
    assert {"risk", "statement", "sales"} <= words(" ".join(outputs["en"])) - polish - names


@pytest.mark.slow
def test_no_number_or_day_is_written_the_english_way(outputs):
    text = re.sub(r"\S*/\S*|\d\d\.\d\d\.\d{4}|\b\d\d\.\d{4}\b", " ", " ".join(outputs["pl"]))
    assert re.findall(r"\d{4}-\d\d-\d\d|\d\.\d+", text) == []


@pytest.mark.slow
def test_both_languages_give_the_same_figures(outputs):
    english, polish = (
        re.findall(r"[\d.,]*[.,]\d+%", " ".join(outputs[language])) for language in ("en", "pl")
    )
    assert len(english) > 500
    assert [figure.replace(",", "")[-5:] for figure in polish] == [
        re.sub("[.,]", "", figure)[-5:] for figure in english
    ]


@pytest.mark.slow
def test_the_codes_say_what_the_english_reasons_say(lending):
    """The build words them in SQL, and a translation in Python."""
    with reading(lending) as reader:
        codes = reader.rows("from rating_reasons order by company_id, place")
        ratings = reader.rows("from ratings where reason_1 is not null order by company_id")
    assert any(code["zero_divisor"] for code in codes)
    assert any(code["variable"] == "log_assets" for code in codes)
    worded = [reason for rating in ratings for reason in narrative.reasons(rating, [])]
    assert list(map(sentence, codes)) == worded


@pytest.mark.slow
def test_months_of_debt_are_told_as_a_sentence(lending):
    with reading(lending) as reader:
        spell = reader.one("""
            from warning_signs semi join ratings using (company_id, period_end)
            where months_over_indebted = 12 order by company_id limit 1
        """)
        signs = narrative.warning_signs(outline(reader, spell["company_id"]))
    assert signs[-1].endswith("have exceeded assets for 12 months.")


@pytest.mark.slow
def test_the_flag_outranks_the_setting_and_json_stays_english(typed, tmp_path):
    home = publish(typed.database, Home.create(tmp_path))
    home.settings_file.write_text("report.language = 'pl'")

    def explained(*flags):
        return krscore("explain", FALLEN, "--home", home.root, *flags).stdout

    assert "Rating według stanu na 03.12.2025" in explained()
    assert "Rating as of 2025-12-03" in explained("--lang", "EN")
    assert json.loads(explained("--format", "json")) == json.loads(
        krscore("explain", FALLEN, "--format", "json", "--home", typed.root).stdout
    )
    page = krscore("report", "--home", home.root).stdout.strip()
    assert "Tłumaczenie wykonał model językowy." in shown(home.root / page)
    assert krscore("export", "csv", "--lang", "pl", "--home", home.root).returncode == 2


def test_a_workbook_has_polish_headings_over_the_same_values(typed, tmp_path):
    tables = [f"--table={row['name']}" for row in rows(typed, "show tables")]

    def book(language):
        out = tmp_path / f"{language}.xlsx"
        result = krscore("export", "xlsx", *tables, "--lang", language, "--home", typed.root, "--out", out)
        assert result.returncode == 0, result.stderr
        return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(out)}

    english, polish = book("en"), book("pl")
    assert polish["Ratingi"][0][:3] == ("Identyfikator podmiotu", "Stan na dzień", "Status")
    assert {"Aktywa razem", "Aktywa razem za rok poprzedni"} < set(polish["Sprawozdania"][0])
    assert not english.keys() & polish.keys()
    for (published, *values), (headings, *same) in list(zip(english.values(), polish.values(), strict=True))[
        :-1
    ]:
        assert same == values
        assert len(set(headings)) == len(headings), headings
        assert not set(headings) & set(published)
    assert ("ratings", "pd_1y", "PD w ciągu roku") in {(row[0], row[1], row[3]) for row in polish["Słownik"]}
