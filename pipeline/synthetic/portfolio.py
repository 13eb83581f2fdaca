"""Invented exposures to some of the invented companies."""

from pathlib import Path

import numpy as np

from pipeline.synthetic.companies import krs_number

_COUNTERPARTIES = 120


def write_portfolio(path: Path, companies: int, seed: int = 1) -> None:
    """The portfolio takes the file's name. As in a real one, a few exposures make up most of it."""
    random = np.random.default_rng(seed)
    numbers = sorted(1 + random.choice(companies, min(companies, _COUNTERPARTIES), replace=False))
    rows = [f"{krs_number(number)},{1000 + round(random.lognormal(12, 1.1), -3):.0f}\n" for number in numbers]
    path.write_text("".join(["company_id,exposure\n", *rows]), encoding="utf-8")
