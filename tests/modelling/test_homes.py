from datetime import date

import pandas as pd
import pytest

from pipeline.errors import UsageError
from pipeline.modelling.fitting.procedure import fit_model
from pipeline.modelling.fitting.training import FitOptions
from pipeline.modelling.methods.boosted import Boosted
from pipeline.modelling.methods.candidates import candidates
from pipeline.modelling.samples.homes import sample_from_home
from pipeline.modelling.samples.sample import TooLittleDataError
from tests.extracts import bankrupt
from tests.modelling.panels import TODAY, load
from tests.support import FAILING, HEALTHY, krscore


def statement(company, year, known_on=None, **lines):
    dates = {"period_end": f"{year}-12-31", "known_on": known_on or f"{year + 1}-07-01"}
    return HEALTHY | {"company_id": company, "pkd": "46.90.Z"} | dates | lines


def event(company, day, kind="bankruptcy", **more):
    return {"company_id": company, "event_date": day, "event": kind, **more}


def drawn(registry, horizon=1, **options):
    load(registry.home, registry.inbox)
    return sample_from_home(registry.home, horizon, **{"as_of": TODAY, **options})


def outcomes(sample):
    return dict(zip(sample.rows["company_id"], sample.failed.tolist(), strict=True))


def test_nothing_later_reaches_an_earlier_statement(registry):
    registry.table(
        "then.csv", statement("a", 2018), statement("a", 2019, sales=2_400_000), statement("b", 2019)
    )
    registry.table("events.csv", event("b", "2021-03-01"))
    before = drawn(registry, outcomes_until=date(2021, 7, 1))

    registry.table(
        "later.csv",
        statement("a", 2019, known_on="2020-11-01", total_assets=400, pkd="41.20.Z"),  # a correction
        statement("a", 2017, known_on="2020-12-01", total_assets=5),  # years late
        FAILING | {"company_id": "a", "period_end": "2020-12-31", "known_on": "2021-07-01", "pkd": "64.19.Z"},
        *(statement(f"peer{number}", 2019, known_on="2021-01-15") for number in range(12)),
    )
    registry.table("facts.csv", {"company_id": "a", "known_on": "2021-02-01", "legal_form": "S.A."})
    registry.table("later_events.csv", event("a", "2021-07-02"))
    after = drawn(registry, outcomes_until=date(2021, 7, 1))

    # The things that do see ahead, and that no default fit reads.
    outcome = ("years_to_failure", "failed_on", "outcome_known_on")
    columns = [name for name in before.rows if not name.endswith("_to_sector") and name not in outcome]
    pd.testing.assert_frame_equal(after.rows[columns], before.rows[columns])
    assert before.rows["sales_growth"][1] == pytest.approx(0.2)
    assert not [name for name in candidates(after) if name.endswith("_to_sector") or "failure" in name]


def test_an_event_is_unknown_before_it_is_reported(registry):
    registry.table("statements.csv", statement("a", 2019), statement("b", 2019))
    registry.table("events.csv", event("a", "2021-01-01", known_on="2022-05-01"), event("b", "2021-02-01"))
    until = date(2021, 12, 31)
    assert outcomes(drawn(registry, as_of=until, outcomes_until=until)) == {"a": False, "b": True}
    assert outcomes(drawn(registry, outcomes_until=until)) == {"a": True, "b": True}


def test_outcomes_follow_the_horizon_and_the_definition(registry):
    events = [
        event("on_the_last_day", "2021-07-01"),
        event("a_day_later", "2021-07-02"),
        event("in_proceedings", "2020-03-01"),
        event("recovered", "2018-01-01", "restructuring", ended_on="2019-06-01"),
        event("restructured", "2020-10-01", "restructuring"),
        event("liquidated", "2020-10-01", "liquidation"),
        event("merged", "2020-10-01", "merger"),
    ]
    registry.table("events.csv", *events)
    registry.table("statements.csv", *(statement(each["company_id"], 2019) for each in events))

    def failures(sample):
        return {company for company, failed in outcomes(sample).items() if failed}

    narrow = drawn(registry, failure="bankruptcy")
    assert failures(narrow) == {"on_the_last_day"}
    assert len(narrow) == 6
    assert narrow.left_out == {"already in proceedings": 1}
    assert failures(drawn(registry)) == {"on_the_last_day", "restructured"}
    assert failures(drawn(registry, 2, outcomes_until=TODAY, failure="bankruptcy")) == {
        "on_the_last_day",
        "a_day_later",
    }


def test_silence_after_the_last_failure_is_not_survival(registry):
    registry.table("statements.csv", statement("a", 2018), statement("b", 2020), statement("c", 2020))
    registry.table("events.csv", event("b", "2021-12-31"))
    by_default = drawn(registry)
    assert outcomes(by_default) == {"a": False}
    assert by_default.definition["outcomes_until"] == "2021-12-31"
    assert by_default.left_out == {"with the outcome still open": 2}
    assert outcomes(drawn(registry, outcomes_until=date(2022, 7, 1))) == {"a": False, "b": True, "c": False}
    with pytest.raises(UsageError, match="cannot be known"):
        drawn(registry, outcomes_until=date(2030, 1, 1))


def test_the_nbps_sectors_are_the_default(registry):
    codes = {"shop": "47.11.Z", "bank": "64.19.Z", "farm": "01.11.Z", "unknown": ""}
    registry.table("statements.csv", *(statement(name, 2018, pkd=pkd) for name, pkd in codes.items()))
    registry.table("events.csv", event("shop", "2022-01-01"))
    sample = drawn(registry)
    assert set(outcomes(sample.in_segment())) == {"shop", "unknown"}
    assert set(outcomes(sample.in_segment(["all"], ["micro"]))) == set(codes)
    assert set(outcomes(sample.in_segment(["finance"]))) == {"bank"}
    with pytest.raises(UsageError, match="agriculture, finance, trade"):
        sample.in_segment(["trades"])


def test_a_home_without_failures_says_so(registry):
    registry.table("statements.csv", statement("a", 2018))
    with pytest.raises(TooLittleDataError, match="knows of no insolvency"):
        drawn(registry)


def test_a_large_home_is_thinned_by_whole_companies(panel):
    whole, part = (sample_from_home(panel, as_of=TODAY, max_statements=most) for most in (10**6, 1000))
    assert len(part) == pytest.approx(1000, rel=0.2)
    assert len(part) == whole.rows["company_id"].isin(part.rows["company_id"]).sum()
    assert part.left_out["not drawn, to keep to about 1,000"] == len(whole) - len(part)


@pytest.mark.slow
def test_the_us_panel_labels_each_bankruptcy_once_and_predicts_out_of_time(shared, registry):
    home = load(registry.home, shared / "labelled/us_statements.csv.gz", shared / "labelled/us_events.csv")
    sample = sample_from_home(home, as_of=TODAY, outcomes_until=date(2020, 7, 15))
    assert (len(sample), sample.failures) == (77_332, 608)
    result = fit_model(sample, Boosted(), FitOptions(fit_until=2011, test_from=2015))
    assert result.model.fitted["validation"]["auc"] > 0.9


@pytest.mark.slow
def test_recalibrate_and_validate_warn_until_a_table_gives_a_failure(registry):
    registry.table("statements.csv", *(statement(number, 2019) for number in range(1, 61)))
    registry.put("extracts.jsonl", "\n".join(bankrupt(number, "01.03.2021") for number in range(1, 31)))
    registry.table("events.csv", event(40, "2021-03-01", "merger"))
    registry.run("2022-01-01")

    for command in ("recalibrate", "validate"):
        done = krscore(command, "--home", registry.home.root, "--outcomes-until", "2021-12-31")
        assert (done.returncode, "Warning: Every failure comes from KRS extracts" in done.stderr) == (0, True)
    registry.table("notices.csv", event(1, "2021-03-01"))
    assert not drawn(registry).has_only_extracts
