"""Invented companies whose risk of failure follows a known rule."""

from datetime import date

import numpy as np
import pandas as pd
from scipy.special import expit

from pipeline.home import Home
from pipeline.ingest.workers import ingest_shards
from pipeline.modelling.samples.frames import sample_from_frame
from pipeline.night.planning import plan_ingestion
from pipeline.night.run import Run
from tests.support import write_csv

TODAY = date(2025, 12, 1)


def ratio_frame(rows=1500, seed=0):
    """Two ratios matter, `cash_to_assets` is noise, and a gap in `current_ratio` is a bad sign."""
    dice = np.random.default_rng(seed)
    frame = pd.DataFrame(
        {
            "return_on_assets": dice.normal(0.03, 0.1, rows).round(3),
            "equity_to_assets": dice.normal(0.4, 0.25, rows).round(2),
            "current_ratio": np.where(dice.random(rows) < 0.1, np.nan, dice.lognormal(0.4, 0.6, rows)),
            "cash_to_assets": dice.random(rows),
            "sector": dice.choice(["trade", "construction", "transport"], rows),
            "total_assets": dice.lognormal(15, 1.5, rows),
            "year": dice.integers(2015, 2021, rows),
        }
    )
    log_odds = -1.5 - 10 * frame["return_on_assets"] - 3 * frame["equity_to_assets"]
    log_odds += 1.5 * frame["current_ratio"].isna() + 1.2 * (frame["sector"] == "construction")
    return frame.assign(failed=(dice.random(rows) < expit(log_odds)).astype(int))


def ratio_sample(rows=1500, seed=0):
    return sample_from_frame(ratio_frame(rows, seed), "failed")


def load(home, *paths):
    """Samples read the lake, so nothing need be published."""
    ingest_shards(plan_ingestion(home, Run.begin(TODAY), paths).shards, home.lake, 1, lambda: None)
    return home


def panel_home(folder, companies=900, years=range(2014, 2022), micro_every=None):
    """Slow payers fail here, which the shipped models do not look at."""
    dice = np.random.default_rng(1)
    statements, events = [], []
    for company in range(companies):
        for year in years:
            equity, profit, owed = dice.uniform(0.05, 0.8), dice.normal(0.03, 0.08), dice.uniform(0.02, 0.4)
            shares = {
                "total_assets": 1,
                "current_assets": 0.6,
                "inventory": 0.1,
                "receivables": owed,
                "cash": 0.1,
                "equity": equity,
                "total_liabilities": 1 - equity,
                "short_term_liabilities": 1 - equity,
                "sales": 1.5,
                "profit_on_sales": profit,
                "net_profit": profit,
            }
            amounts = {line: round(share * 5e6) for line, share in shares.items()}
            if micro_every and company % micro_every == 0:
                amounts["cash"] = ""
            statements.append({"company_id": f"c{company}", "period_end": f"{year}-12-31", **amounts})
            if dice.random() < expit(-5.5 - 8 * profit - 2 * equity + 13 * owed):
                events.append(
                    {"company_id": f"c{company}", "event": "bankruptcy", "event_date": f"{year + 2}-03-01"}
                )
                break
    tables = write_csv(folder / "statements.csv", *statements), write_csv(folder / "events.csv", *events)
    return load(Home.create(folder / "home"), *tables)
