"""A change of method is no fall of the company."""

from dataclasses import replace

import pytest

from pipeline.catalogue import ratio_sql
from pipeline.catalogue.formulas import Formula
from pipeline.catalogue.method import Method
from pipeline.catalogue.ratios import RATIOS
from tests.support import FAILING, HEALTHY

pytestmark = pytest.mark.slow

CHANGES = "select company_id, cause, notches_worse >= 3, own_notches_worse from rating_changes order by all"
FALLEN = "select company_id from watchlist where contains(why_listed, 'down three')"
FINER = "[rating.grades]\n" + "".join(f"F{n} = {n}e-9\n" for n in range(1, 6)) + "F6 = 0.001\nF7 = 0.002\n"
FINER += "F8 = 0.004\nF9 = 1\n"
DIFFERING = [name for name in FAILING if FAILING[name] != HEALTHY[name]]
BOTH = HEALTHY | {f"group_{name}": FAILING[name] for name in DIFFERING}
SWAPPED = "[[tables]]\n[tables.columns]\n" + "".join(
    f"{n} = 'ignore'\ngroup_{n} = '{n}'\n" for n in DIFFERING
)


def changes(registry):
    return [tuple(row.values()) for row in registry.rows(CHANGES)]


def test_a_finer_scale_is_no_fall_and_hides_none_that_comes_in_the_same_night(registry):
    registry.table("a.csv", *(HEALTHY | {"company_id": name} for name in ("falls", "files", "quiet")))
    registry.run("2025-12-01")
    later = {"period_end": "2025-12-31"}
    registry.table(
        "b.csv", FAILING | later | {"company_id": "falls"}, HEALTHY | later | {"company_id": "files"}
    )
    registry.configure(FINER)

    registry.run("2026-08-01")

    assert changes(registry) == [
        ("falls", "new_filing", True, 3),
        ("files", "new_filing", True, 0),
        ("quiet", "model_or_settings", True, 0),
    ]
    assert registry.column(FALLEN) == ["falls"]


@pytest.mark.parametrize("is_saved_again", [False, True])
def test_a_rule_that_changes_the_figures_is_no_correction(registry, is_saved_again):
    registry.table("t.csv", BOTH)
    registry.run()
    registry.configure(SWAPPED)
    if is_saved_again:
        registry.table("t.csv", BOTH | {"name": "Nowa"})

    registry.run("2025-12-02")

    assert changes(registry) == [("0000000001", "model_or_settings", True, 0)]
    assert registry.column(FALLEN) == []


def test_a_correction_saved_in_place_is_a_fall(registry):
    for day, figures in (("2025-12-01", HEALTHY), ("2025-12-02", FAILING)):
        registry.table("t.csv", figures)
        registry.run(day)

    assert registry.column("select cause from rating_changes") == ["correction"]
    assert registry.column(FALLEN) == ["0000000001"]


def test_a_new_definition_of_a_ratio_is_a_change_of_method(registry, monkeypatch):
    registry.table("t.csv", HEALTHY)
    registry.run()
    for name in set(Method.of_home(registry.home).champions_1y[0].terms) & set(ratio_sql._PLAIN):
        turned = Formula(f"0 - ({RATIOS[name].formula.text})")
        monkeypatch.setitem(RATIOS, name, replace(RATIOS[name], formula=turned))

    registry.run("2025-12-02")

    assert changes(registry) == [("0000000001", "model_or_settings", True, 0)]
    assert registry.column(FALLEN) == []
