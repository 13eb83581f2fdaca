"""Scenarios: a shock for each sector, from flags, from a user's file, or shipped with krscore."""

import re
import tomllib
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, ValidationError, field_validator, model_validator

from pipeline.errors import UsageError
from pipeline.home.typed_files import Strict, name_wrong_fields, read_typed_text
from pipeline.language import N_
from pipeline.language.vocabulary import VOCABULARY

SECTORS = tuple(VOCABULARY["sector"])
SHIPPED = {"recession": N_("Recession"), "dearer_money": N_("Dearer money")}

_FOLDER = Path(__file__).with_name("scenarios")

Percent = Annotated[float, Field(ge=-100, le=1000, strict=True)]


class Shock(Strict):
    """Sales and the prices of operating costs in percent, and the rate of interest in points."""

    sales: Percent = 0
    costs: Percent = 0
    interest: Annotated[float, Field(ge=-100, le=100, strict=True)] = 0

    def stated(self) -> dict[str, float]:
        return self.model_dump(include=set(Shock.model_fields), exclude_unset=True)


class Scenario(Shock):
    """A shock to all sectors. A sector's own shock takes what it leaves out from this one."""

    name: str | None = None
    sectors: dict[str, Shock] = Field(default_factory=dict)

    @field_validator("sectors")
    @classmethod
    def _sectors_are_known(cls, typed: dict[str, Shock]) -> dict[str, Shock]:
        codes = sector_codes(typed)
        if twice := [code for code in codes if codes.count(code) > 1]:
            raise ValueError(f"{twice[0]} is given twice")
        return dict(zip(codes, typed.values(), strict=True))

    @model_validator(mode="after")
    def _gives_a_shock(self) -> Self:
        if not self.stated() and not any(shock.stated() for shock in self.sectors.values()):
            raise ValueError("it gives no shock to sales, costs or interest")
        return self

    def shock_to(self, sector: str) -> Shock:
        return Shock(**Shock().model_dump() | self.stated() | self.sectors.get(sector, Shock()).stated())

    def only_in(self, sectors: Collection[str]) -> "Scenario":
        return Scenario(name=self.name, sectors={sector: self.shock_to(sector) for sector in sectors})


def sector_codes(typed: Iterable[str]) -> list[str]:
    """`Real estate` is `real_estate`."""
    codes = {name: re.sub(r"[\s-]+", "_", name.strip().lower()) for name in typed}
    if unknown := [name for name, code in codes.items() if code not in SECTORS]:
        raise ValueError(f"{unknown[0]!r} is none of the sectors {', '.join(SECTORS)}")
    return list(codes.values())


def find_scenario(name_or_path: str | Path) -> Scenario:
    if name_or_path in SHIPPED:
        return read_scenario(_FOLDER / f"{name_or_path}.toml")
    if not (path := Path(name_or_path).expanduser()).exists():
        raise UsageError(f"{name_or_path} is neither a file nor a shipped scenario: {', '.join(SHIPPED)}.")
    return read_scenario(path)


def read_scenario(path: Path) -> Scenario:
    try:
        fields = tomllib.loads(read_typed_text(path))
    except tomllib.TOMLDecodeError as error:
        raise UsageError(f"{path} is not valid TOML: {error}. Write a shock as in: sales = -12.5") from error
    return checked_scenario({"name": path.stem} | fields, origin=f"{path}: ")


def checked_scenario(fields: dict[str, Any], origin: str = "") -> Scenario:
    try:
        return Scenario.model_validate(fields)
    except ValidationError as error:
        raise UsageError(f"{origin}{name_wrong_fields(error)}.") from error
