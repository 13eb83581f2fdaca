"""Homes with rules, flags, a withdrawal, a correction, snapshots and old rejects must open whole.

Each format wrote the same five nights. The stored `inbox` is what their inputs held at the end.
"""

import gzip
import shutil
from datetime import date
from pathlib import Path

import duckdb
import pyarrow.compute as pc
import pyarrow.parquet as pq
import pytest

from pipeline import api
from pipeline.home import FORMAT_VERSION
from pipeline.home.settings import Rules
from pipeline.night.rollback import roll_back
from tests.operations import killing
from tests.support import krscore

pytestmark = pytest.mark.slow

DAY = date(2026, 9, 6)
ASSETS = {1: 1e3, 2: 1e6, 4: 1e9, 5: 1e6, 6: 1e3}  # plain, by a rule, by flags, mapped, a flag over a rule
KEPT = (
    "select company_id, period_end, source, document_id, total_assets, equity from statements",
    "select company_id, grade, round(pd_1y, 9) from ratings",
    "select portfolio, exposure from portfolio",
    "select regexp_extract(source, '[^/]*$'), code from input_issues",
    "select company_id, grade_before, grade_after, cause from rating_changes where as_of < '2026-09-06'",
)
HARMLESS = "\n[[tables]]\ndecimal = ','\n"


def unpack(name, folder):
    """The home, as if its inbox had always been in this folder."""
    root = shutil.copytree(Path(__file__).with_name(name), folder / "home")
    inbox = (root / "inbox").rename(folder / "inbox")
    packed = root / "published/krscore.duckdb.gz"
    packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
    packed.unlink()
    for path in root.glob("lake/*/*.parquet"):
        rows = pq.read_table(path)
        for column in {"path", "source"} & set(rows.column_names):
            moved = pc.replace_substring(rows[column], "/srv/registry", str(folder))
            rows = rows.set_column(rows.column_names.index(column), column, moved)
            pq.write_table(rows, path)
    (root / "history/manifest.json").unlink(missing_ok=True)  # the files above have other sizes now
    return root, inbox


def keep_the_released_method(home):
    """Ratings can only stay the same under the model that gave them, and with no rule beside it."""
    shutil.copytree(Path(__file__).with_name("models_format_1"), home / "models", dirs_exist_ok=True)
    rules = "".join(f"{rule} = false\n" for rule in Rules().grades())
    with (home / "krscore.toml").open("a") as file:
        file.write(f"\n[rating]\nchampion = 'released_pd_1y_micro'\n[rules]\n{rules}")


def kept(home):
    texts = (api.query(f"{select} order by all", home).to_csv() for select in KEPT)
    return [text.replace(str(home.parent), "/srv/registry") for text in texts]


def assets(home):
    return dict(api.query("select company_id::int, total_assets from statements", home).values)


def codes(home):
    return set(api.query("from input_issues where severity = 'warning'", home).code)


@pytest.mark.parametrize("name", ["home_format_1_with_flags", "home_format_2"])
@pytest.mark.parametrize("has_inputs", [True, False])
def test_the_next_night_publishes_the_same(tmp_path, name, has_inputs):
    home, inbox = unpack(name, tmp_path)
    before = kept(home)
    assert assets(home) == ASSETS
    keep_the_released_method(home)

    counts = api.run([inbox] * has_inputs, home, as_of=DAY).outcome.counts

    assert kept(home) == before
    assert (counts["files_new"], counts["files_newly_rejected"]) == (0, 0)
    assert api.Home.open(home).format_version() == FORMAT_VERSION


@pytest.mark.parametrize("name", ["home_format_1_with_flags", "home_format_2"])
def test_refitted_models_move_the_ratings_and_nothing_else(tmp_path, name):
    home, inbox = unpack(name, tmp_path)
    statements, ratings, *rest = kept(home)
    for model_id in ("pd_2y", "legault"):
        (home / "models").mkdir(exist_ok=True)
        (home / f"models/{model_id}.yaml").write_text(f"id: {model_id}\nterms: {{equity_to_assets: 2}}")

    api.run(inbox, home, as_of=DAY)

    statements_after, ratings_after, *rest_after = kept(home)
    assert (statements_after, rest_after) == (statements, rest)
    assert ratings_after != ratings
    moves = api.query(
        f"select distinct cause, own_notches_worse from rating_changes where as_of = '{DAY}'", home
    )
    assert moves.values.tolist() == [["model_or_settings", 0]]
    own = (
        "select bool_and(score = 2 * equity_to_assets) from scores join ratios using (company_id, period_end)"
    )
    assert api.query(f"{own} where model_id in ('pd_2y', 'legault')", home).values.tolist() == [[True]]
    assert api.query("select bool_and(pd_2y > pd_1y) from ratings", home).values.tolist() == [[True]]


def test_rules_and_flags_of_format_1_are_told_apart(tmp_path):
    home, inbox = unpack("home_format_1_with_flags", tmp_path)
    api.run(inbox, home, as_of=DAY)
    # The table that was mapped with --column, and the one that was saved over.
    assert "Files that keep an older reading: 2." in krscore("status", "--home", home).stdout

    (home / "krscore.toml").write_text("[export]\nparquet = false" + HARMLESS)
    api.run(inbox, home, as_of=DAY)
    assert (assets(home), codes(home)) == (ASSETS | {2: 1e3}, {"rule_not_applied"})

    flags = api.TableOptions(columns={"Suma": "total_assets"})
    api.run(inbox / "mapped.csv", home, as_of=DAY, tables=flags)
    assert (assets(home)[5], codes(home)) == (1e3, set())


@pytest.mark.parametrize("moment", [r"lake/part-\w+$", r"format_version$", r"manifest\.json$"])
def test_a_killed_migration_loses_nothing(tmp_path, moment):
    home, inbox = unpack("home_format_1_with_flags", tmp_path)
    before = kept(home)
    killing.kill_before_renaming_to(moment, killing.night, home, inbox, str(DAY))
    assert kept(home) == before

    with (home / "krscore.toml").open("a") as file:
        file.write(HARMLESS)
    api.run(inbox, home, as_of=DAY)

    assert assets(home) == ASSETS


@pytest.mark.parametrize("change", [None, "delete from ratings", "update ratings set grade = 'R1'"])
def test_a_database_of_format_1_is_restored_unless_a_client_changed_it(tmp_path, change):
    root, inbox = unpack("home_format_1_with_flags", tmp_path)
    home, before = api.Home.open(root), kept(root)
    (run_id,) = api.query("select run_id from runs where is_current", root).run_id
    home.versions.mkdir()
    home.version(run_id).hardlink_to(home.database)
    home.settings_file.write_text(home.settings_file.read_text().replace("versions = 1", "versions = 2"))
    with duckdb.connect(home.database) as client:
        client.execute(change or "from ratings")
    api.run(inbox, root, as_of=DAY)

    if change:
        with pytest.raises(api.KrscoreError, match="was changed"):
            roll_back(home)
    else:
        assert (roll_back(home).run_id, kept(root)) == (run_id, before)


def test_a_home_of_format_1_learns_of_its_struck_off_companies_on_its_next_night(tmp_path):
    home, inbox = unpack("home_format_1_with_extracts", tmp_path)
    standing = "select status, is_filing_overdue from ratings order by company_id"
    assert api.query(standing, home).values.tolist() == [["rated", True], ["rated", True]]

    counts = api.run(inbox, home, as_of=DAY).outcome.counts

    assert api.query(standing, home).values.tolist() == [["closed", False], ["rated", False]]
    assert api.query("select cause from rating_changes", home).cause.tolist() == ["event"]
    assert (counts["files_new"], counts["files_outdated"]) == (0, 0)
