import re
from zipfile import ZipFile

import pytest
import yaml

from pipeline import resources
from pipeline.dashboard import layout
from pipeline.dashboard.address import without_password
from pipeline.dashboard.bundle import write_bundle
from pipeline.dashboard.design import Metric, design
from pipeline.errors import UsageError
from pipeline.home.settings import Settings
from tests.support import krscore


def contents(path):
    with ZipFile(path) as bundle:
        return {name.removeprefix("krscore/"): bundle.read(name).decode() for name in bundle.namelist()}


def test_the_design_names_only_what_it_defines():
    plan = design()
    names = [layout.chart_name(tab, chart) for tab, chart in plan.charts()]
    assert len(set(names)) == len(names)
    assert not plan.columns.keys() & plan.metrics.keys()
    used = {name for _tab, chart in plan.charts() for name in chart.names}
    used |= {name for column, each in plan.filters.items() for name in (column, each.first_by) if name}
    assert used == {*plan.columns, *plan.metrics}
    assert {sum(chart.width for chart in row) for tab in plan.tabs.values() for row in tab.rows} == {12}
    files = {path.stem for path in resources.SQL.glob("dashboard/*.sql")}
    assert files == {"macros", *plan.datasets()}


def test_no_chart_is_too_narrow_and_every_list_of_companies_leads_to_their_tab():
    for tab, chart in design().charts():
        assert chart.width >= 3
        assert "link" in chart.columns or "company_id" not in chart.columns or tab == "company"


def test_only_what_has_changed_gets_a_new_identity_with_the_charts_that_read_it(tmp_path, monkeypatch):
    def identities():
        write_bundle(tmp_path / "dashboard.zip", Settings())
        files = contents(tmp_path / "dashboard.zip").items()
        return {name: re.findall("^uuid: .*", text, re.MULTILINE) for name, text in files}

    before = identities()
    monkeypatch.setitem(design().metrics, "times", Metric(label="Times", sql="count(1)"))
    changed = {name for name, identity in identities().items() if identity != before[name]}
    assert changed == {"datasets/krscore/issues.yaml", "charts/quality_problems_in_the_inputs.yaml"}


@pytest.mark.parametrize(
    ("url", "kept"),
    [
        ("postgresql://reader@db/krscore", "reader@db/krscore"),
        ("postgres://reader:s3cret@db:5433/krscore", "reader:XXXXXXXXXX@db:5433/krscore"),
        ("postgresql://reader:s3c@ret@[::1]/krscore", "reader:XXXXXXXXXX@[::1]/krscore"),
        (
            "postgresql://r@db/k?sslmode=require&password=s3cret&sslpassword=s3cret",
            "r:XXXXXXXXXX@db/k?sslmode=require",
        ),
        ("postgresql://db/krscore", "db/krscore"),
    ],
)
def test_an_address_loses_its_password(url, kept):
    assert without_password(url) == f"postgresql+psycopg2://{kept}"


@pytest.mark.parametrize(
    "url",
    [
        "host=db password=s3cret",
        "mysql://reader:s3cret@db/krscore",
        "postgresql://reader:s3cret/1@db/krscore",
        "postgresql://reader:1234/s3cret@db/krscore",
        "postgresql://reader:1234?s3cret@db/krscore",
        "postgresql://reader:1234/5?s3cret@db/krscore",
        "postgresql://reader:1234#s3cret@db/krscore",
    ],
)
def test_an_address_that_could_spill_its_password_is_refused(url):
    with pytest.raises(UsageError) as refusal:
        without_password(url)
    assert "s3cret" not in str(refusal.value)


def test_the_bundle_follows_the_home_holds_no_password_and_is_the_same_each_time(tmp_path, monkeypatch):
    monkeypatch.setenv("KRSCORE_POSTGRES_URL", "postgresql://krscore:s3cret@db/krscore")
    (tmp_path / "krscore.toml").write_text("report.language = 'pl'\nexport.postgres_schema = 'risk'")
    for name in ("first.zip", "second.zip"):
        result = krscore("dashboard", "--home", tmp_path, "--out", tmp_path / name)
        assert (result.stdout, result.stderr) == (f"{tmp_path / name}\n", "")
    assert (tmp_path / "first.zip").read_bytes() == (tmp_path / "second.zip").read_bytes()
    files = contents(tmp_path / "first.zip")
    assert "s3cret" not in "".join(files.values())
    dashboard = yaml.safe_load(files["dashboards/krscore.yaml"])
    assert (dashboard["dashboard_title"], dashboard["slug"]) == ("Ryzyko upadłości", "risk-pl")
    assert "D3_FORMAT = {'decimal': ',', 'thousands': '\\xa0'}\n" in files["superset_config.py"]


def test_it_warns_of_a_guessed_address_and_of_tables_that_are_not_exported(tmp_path):
    (tmp_path / "krscore.toml").write_text("export.postgres_tables = ['ratings', 'companies', 'runs']")
    result = krscore("dashboard", "--home", tmp_path, "--out", tmp_path / "dashboard.zip")
    assert result.returncode == 0
    assert "No --url was given" in result.stderr
    assert "leaves out alerts, checks, company_index" in result.stderr


def test_a_folder_is_no_bundle_and_a_home_must_exist(tmp_path):
    assert "is a folder" in krscore("dashboard", "--out", tmp_path).stderr
    assert (
        "is not a folder"
        in krscore("dashboard", "--home", tmp_path / "no", "--out", tmp_path / "d.zip").stderr
    )
