"""Real dbt takes the printed source, and builds on it."""

import json
import os
import subprocess

import pytest
import yaml

from pipeline.engine import connect
from tests.services import install_apart
from tests.support import krscore


def printed(home, *flags):
    return krscore("dbt-sources", "--home", home.root, *flags).stdout


@pytest.mark.slow
def test_the_source_for_postgresql_has_the_exported_tables_in_their_schema(changeable):
    changeable.configure("[export]\npostgres_schema = 'risk'\npostgres_tables = ['ratings', 'runs']")
    (source,) = yaml.safe_load(printed(changeable.home, "--postgres"))["sources"]
    assert (source["schema"], "database" in source) == ("risk", False)
    assert [table["name"] for table in source["tables"]] == ["ratings", "runs"]


@pytest.mark.servers
def test_dbt_builds_tests_the_keys_and_judges_freshness(changeable, tmp_path):
    install_apart("dbt", tmp_path / "venv")
    project, database = tmp_path / "project", changeable.home.database
    (project / "models").mkdir(parents=True)
    target = {"type": "duckdb", "path": "own.duckdb", "attach": [{"path": str(database), "read_only": True}]}
    files = {
        "dbt_project.yml": yaml.dump({"name": "own", "profile": "own"}),
        "profiles.yml": yaml.dump({"own": {"target": "here", "outputs": {"here": target}}}),
        "models/sources.yml": printed(changeable.home),
        "models/risky.sql": "select * from {{ source('krscore', 'my_sectors') }}",
    }
    for name, text in files.items():
        (project / name).write_text(text, encoding="utf-8")

    def dbt(*arguments, results="run_results"):
        environment = os.environ | {"DO_NOT_TRACK": "1", "HOME": str(tmp_path)}
        command = [tmp_path / "venv/bin/dbt", *arguments, "--no-send-anonymous-usage-stats", "--warn-error"]
        ran = subprocess.run(
            command, cwd=project, env=environment, capture_output=True, text=True, check=False
        )
        assert ran.returncode < 2, ran.stdout
        found = json.loads((project / f"target/{results}.json").read_bytes())["results"]
        return {result["unique_id"].split(".")[2]: result["status"] for result in found}

    with connect(database) as connection:
        connection.execute("insert into votes from votes limit 1")
    built = dbt("build")
    assert len(built) > 100
    assert {name: status for name, status in built.items() if status != "pass"} == {
        "risky": "success",
        "krscore_votes_key": "fail",
    }
    sources = json.loads((project / "target/manifest.json").read_bytes())["sources"]
    assert sources["source.own.krscore.my_odd_types"]["description"] == """It's {{ var("odd") }}."""
    assert sources["source.own.krscore.ratings"]["columns"]["grade"]["description"].startswith("The grade")

    freshness = ("source", "freshness", "--select", "source:krscore.ratings")
    assert dbt(*freshness, results="sources") == {"krscore": "pass"}
    with connect(database) as connection:
        connection.execute("update runs set started_at = started_at - interval 3 days")
    assert dbt(*freshness, results="sources") == {"krscore": "error"}
