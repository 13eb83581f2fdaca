"""The lasting traits of invented companies."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from pipeline.synthetic.dice import Dice
from pipeline.synthetic.population import (
    BUSINESS_SECTORS,
    LEGAL_FORMS,
    NAME_OPENINGS,
    NON_PROFIT_SECTOR,
    VOIVODESHIP_WEIGHTS,
    Sector,
)

MOST_COMPANIES = 4_000_000  # the invented NIPs run out soon after
_FIRST_KRS = 90_000_001
_NIP_WEIGHTS = np.array([6, 5, 7, 2, 3, 4, 5, 6, 7])
_SECTORS = np.rec.fromrecords([*BUSINESS_SECTORS, NON_PROFIT_SECTOR], formats=None, names=Sector._fields)


@dataclass(frozen=True)
class Companies:
    """Each array has one element per company, and `facts` has one row per company."""

    dice: Dice
    facts: pa.Table
    sector: np.recarray
    is_non_profit: np.ndarray
    is_dormant: np.ndarray
    usual_sales: np.ndarray  # in złoty
    files_in_thousands: np.ndarray
    first_year: np.ndarray  # in which its first period ends
    year_end_month: np.ndarray
    registered_on: np.ndarray

    def period(self, year: int) -> tuple[np.ndarray, np.ndarray]:
        """The first and last day of the financial year that ends in `year`."""
        usual_start = _month_end(year - 1, self.year_end_month) + 1
        start = np.where(self.first_year == year, self.registered_on, usual_start)
        return start, _month_end(year, self.year_end_month)


def invent_companies(dice: Dice, founded_by: int) -> Companies:
    legal_form = dice.pick("legal form", [form.weight for form in LEGAL_FORMS])
    is_non_profit = np.array([form.is_non_profit for form in LEGAL_FORMS])[legal_form]
    business = dice.pick("sector", [sector.weight for sector in BUSINESS_SECTORS])
    sector = _SECTORS[np.where(is_non_profit, len(BUSINESS_SECTORS), business)].view(np.recarray)
    is_dormant = dice.chance("dormant", 0.04)
    median_sales = np.where(is_non_profit | is_dormant, 200_000, 1_300_000)
    usual_sales = np.clip(median_sales * dice.factor("size", 1.9), 10_000, 2e10)

    first_year = founded_by - (34 * dice.uniform("age") ** 1.4).astype(np.int64)
    year_end_month = np.array([12, 3, 6, 9])[dice.pick("year end", [96, 1.5, 1.5, 1])]
    # A company founded in the second half of a year may join it to the next.
    first_period_days = dice.integer("first period", 90, 500)
    registered_on = _month_end(first_year, year_end_month) - first_period_days

    facts = {
        "krs": [krs_number(number) for number in dice.numbers.tolist()],
        "nip": _nips(dice.numbers).astype(str),
        "name": _names(dice, sector, legal_form),
        "legal_form": np.array([form.name for form in LEGAL_FORMS])[legal_form],
        "legal_form_code": np.array([form.code for form in LEGAL_FORMS])[legal_form],
        "pkd": sector.pkd.tolist(),
        "pkd_version": np.full(len(dice.numbers), 2007),
        "voivodeship": dice.one_of("voivodeship", VOIVODESHIP_WEIGHTS),
        "registered_on": registered_on,
        "exporter_class": _exporter_classes(dice, sector.exports * ~is_dormant),
        "ownership": dice.one_of("ownership", {"domestic": 88, "foreign": 12}),
    }
    return Companies(
        dice=dice,
        facts=pa.table(facts),
        sector=sector,
        is_non_profit=is_non_profit,
        is_dormant=is_dormant,
        usual_sales=usual_sales,
        files_in_thousands=(usual_sales > 40e6) & dice.chance("thousands", 0.4),
        first_year=first_year,
        year_end_month=year_end_month,
        registered_on=registered_on,
    )


def krs_number(company_number: int) -> str:
    """Far above any that the register has issued."""
    return f"{_FIRST_KRS + company_number:010}"


def _month_end(year: int | np.ndarray, month: np.ndarray) -> np.ndarray:
    next_month = ((year - 1970) * 12 + month).astype("datetime64[M]")
    return next_month.astype("datetime64[D]") - 1


def _names(dice: Dice, sector: np.recarray, legal_form: np.ndarray) -> list[str]:
    openings = dice.integer("name", 0, len(NAME_OPENINGS))
    columns = (column.tolist() for column in (openings, sector.trade, dice.numbers, legal_form))
    return [
        f"{NAME_OPENINGS[opening]} {trade} {number + 1} {LEGAL_FORMS[form].suffix}"
        for opening, trade, number, form in zip(*columns, strict=True)
    ]


def _exporter_classes(dice: Dice, usual_share: np.ndarray) -> np.ndarray:
    share = usual_share * dice.factor("exports", 0.8) * dice.chance("exporter", 2 * usual_share)
    return np.select([share > 0.5, share > 0], ["specialised_exporter", "exporter"], "non_exporter")


def _nips(numbers: np.ndarray) -> np.ndarray:
    """Prefixes 990, 980 and so on. Each company has a spare serial: one in 11 has no valid check digit."""
    block, serial = np.divmod(10_000 + 2 * numbers, 1_000_000)
    stem = (990 - 10 * block) * 1_000_000 + serial
    stem += _check_digit(stem) == 10
    return stem * 10 + _check_digit(stem)


def _check_digit(stems: np.ndarray) -> np.ndarray:
    digits = stems[:, None] // 10 ** np.arange(8, -1, -1) % 10
    return digits @ _NIP_WEIGHTS % 11
