"""Each fast path gives what the plain one gives."""

import numpy as np
import pyarrow.parquet as pq
import pytest
from lxml import etree

from benchmarks import formulas
from benchmarks.plain_scores import PlainScorer
from pipeline import durable
from pipeline.ingest.containers.xml import cut_attachments
from pipeline.synthetic.folder import write_registry
from tests.scenario import PUBLISHED, Scenario


@pytest.fixture(scope="module")
def invented(tmp_path_factory):
    scenario = Scenario(tmp_path_factory.mktemp("invented"))
    write_registry(scenario.inbox, companies=150, years=8)
    (scenario.inbox / "companies.csv").unlink()
    return scenario


def test_both_sides_of_the_formulas_benchmark_do_the_same_work(invented, tmp_path):
    source = str(tmp_path / "statements.parquet")
    pq.write_table(invented.session("statements").arrow("from statements"), source)
    formulas.score_in_pandas(source, str(tmp_path / "plain"))
    formulas.score_in_sql(source, str(tmp_path / "compiled"))
    plain = pq.read_table(tmp_path / "plain").to_pandas()
    compiled = pq.read_table(sorted(tmp_path.glob("compiled.*"))).to_pandas()
    assert compiled.poznan__score.sum() == pytest.approx(plain.poznan.sum())


def test_the_compiled_sql_scores_as_pandas_does(invented):
    session = invented.session("model_scores")
    statements = session.arrow("from statements order by company_id, period_end").to_pandas()
    compiled = session.arrow("from model_scores order by company_id, period_end").to_pandas()
    plain = PlainScorer(statements).scores(PUBLISHED.values())
    assert (plain.count().drop("altman_public") > 200).all()
    for model_id in PUBLISHED:
        np.testing.assert_allclose(
            compiled[f"{model_id}__score"], plain[model_id], rtol=1e-7, err_msg=model_id
        )


@pytest.mark.slow
def test_looking_back_along_the_rows_gives_what_a_sorted_window_gives(scenario):
    """Over several row groups and threads, where an order that held only by luck would break."""
    rows = """
        select 'c' || (n // 7) as company_id, 2015 + n % 7 as year,
            1 + hash(n) % 999 as total_assets, n % 91 as cash
    """
    session = scenario.session()
    table = f"{rows} from range(300000) as numbers (n) order by hash(n)"
    session.connection.execute(f"copy ({table}) to '{scenario.inbox}/t.parquet'")
    session = scenario.ingest().session("model_scores")
    compared = session.rows("""
        select count(*), count(*) filter (abs(plain - fast) < 1e-12) from (
            select cash_to_assets_median_6y as fast, median(cash_to_assets) over (
                partition by company_id order by year range 5 preceding
            ) as plain
            from ratios
        )
    """)
    assert compared == [(300_000, 300_000)]


def test_the_cache_changes_nothing(invented):
    def built_anew():
        invented.close()
        return invented.rows("from statements")

    built_anew()
    cached = built_anew()
    assert list(invented.home.cache.glob("*/*.parquet"))
    durable.remove(invented.home.cache)
    assert built_anew() == cached


def test_cutting_attachments_changes_nothing_else(shared):
    emptied = 0
    for path in (shared / "filings/real").iterdir():
        whole = etree.fromstring(path.read_bytes(), etree.XMLParser(huge_tree=True))
        for attachment in whole.iter("{*}Zawartosc"):
            emptied += bool(attachment.text)
            attachment.text = None
        assert etree.tostring(etree.fromstring(cut_attachments(path.read_bytes()))) == etree.tostring(whole)
    assert emptied > 10
