"""What a filing says besides its amounts, and the choices a filer has in showing them."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from pipeline.synthetic.accounts import GROSZE_PER_ZLOTY, Accounts, Amount
from pipeline.synthetic.layouts.balance_sheets import BALANCE_SHEETS
from pipeline.synthetic.layouts.cash_flow import CASH_FLOW
from pipeline.synthetic.layouts.layout import Layout
from pipeline.synthetic.layouts.profit_and_loss import BY_FUNCTION, BY_NATURE


class Form(StrEnum):
    FULL = "full"
    SMALL = "small"
    MICRO = "micro"
    NON_PROFIT = "non_profit"


class Generation(StrEnum):
    V1_0 = "1-0"
    V1_2 = "1-2"
    V1_3 = "1-3"
    WARIANT_2 = "wariant 2"

    @classmethod
    def of_year(cls, year: int) -> "Generation":
        if year <= 2018:
            return cls.V1_0
        if year <= 2023:
            return cls.V1_2
        return cls.V1_3 if year == 2024 else cls.WARIANT_2


class CostSign(StrEnum):
    POSITIVE = "positive"
    NEGATIVE = "negative"
    NEGATIVE_WITH_TAX = "negative_with_tax"


class Prefixes(StrEnum):
    NAMED = "named"  # tns, dtsf, jin
    NUMBERED = "numbered"  # ns0, ns1
    DEFAULT = "default"  # none on the root's namespace


# A form may carry its own statements or a larger form's, each chosen separately.
STATEMENTS_ALLOWED = {
    Form.FULL: (Form.FULL,),
    Form.SMALL: (Form.SMALL, Form.FULL),
    Form.MICRO: (Form.MICRO, Form.SMALL, Form.FULL),
    Form.NON_PROFIT: (Form.NON_PROFIT, Form.FULL),
}
_FORM_CODES = {Form.FULL: "IN", Form.SMALL: "MA", Form.MICRO: "MI", Form.NON_PROFIT: "OP"}


@dataclass(frozen=True, kw_only=True)
class Header:
    krs: str | None = "0090000001"
    nip: str = "9900100003"
    name: str = "Fikcyjna Firma sp. z o.o."
    legal_form_code: str = "17"
    pkd: str = "4690Z"
    pkd_version: int = 2007  # only wariant 2 can say 2025
    voivodeship: str = "mazowieckie"
    period_start: date = date(2022, 1, 1)
    period_end: date = date(2022, 12, 31)
    prepared_on: date = date(2023, 3, 31)
    has_going_concern_threat: bool = False
    free_text: str = "Dane zmyślone."  # fills every description, and names the signer


@dataclass(frozen=True, kw_only=True)
class Style:
    form: Form = Form.FULL
    balance_sheet: Form | None = None  # None: the form's own
    profit_and_loss: Form | None = None
    by_function: bool = False  # RZiSKalk rather than RZiSPor, where there is a choice
    has_cash_flow: bool = False
    unit: int = 1
    cost_sign: CostSign = CostSign.POSITIVE
    generation: Generation = Generation.V1_2
    prefixes: Prefixes = Prefixes.NAMED
    attachment_bytes: int = 0
    is_signed: bool = False

    def __post_init__(self) -> None:
        if self.unit not in (1, 1000):
            raise ValueError(f"The unit is 1 or 1000, not {self.unit}.")
        for statement in (self.balance_sheet, self.profit_and_loss):
            if statement and statement not in STATEMENTS_ALLOWED[self.form]:
                raise ValueError(f"A {self.form} filing cannot carry a {statement} statement.")

    @property
    def layouts(self) -> list[Layout]:
        variant = BY_FUNCTION if self.by_function else BY_NATURE
        required = [
            BALANCE_SHEETS[self.balance_sheet or self.form],
            variant[self.profit_and_loss or self.form],
        ]
        return [*required, CASH_FLOW] if self.has_cash_flow else required

    @property
    def wariant(self) -> int:
        return 2 if self.generation == Generation.WARIANT_2 else 1

    @property
    def system_code(self) -> str:
        return f"SFJ{_FORM_CODES[self.form]}{'Z' if self.unit == 1 else 'T'} ({self.wariant})"

    @property
    def schema_version(self) -> str:
        return str(self.generation) if self.generation in (Generation.V1_2, Generation.V1_3) else "1-0E"


class FiledLine(NamedTuple):
    """Amounts count the last digit filed: grosze in a złoty form, thousands in a thousands form."""

    name: str
    current: Amount
    prior: Amount


def grosze_per_last_digit(unit: int) -> int:
    return 1 if unit == 1 else unit * GROSZE_PER_ZLOTY


def filed_lines(accounts: Accounts, style: Style) -> dict[str, list[FiledLine]]:
    """The lines of each statement, by layout. A thousands form drops what is below a thousand."""
    if style.unit != 1:
        accounts = accounts.map(lambda amount: amount // grosze_per_last_digit(style.unit))
    return {layout.name: _both_columns(layout, accounts, style.cost_sign) for layout in style.layouts}


def _both_columns(layout: Layout, accounts: Accounts, cost_sign: CostSign) -> list[FiledLine]:
    negated_letters = {
        CostSign.POSITIVE: "",
        CostSign.NEGATIVE: layout.cost_letters,
        CostSign.NEGATIVE_WITH_TAX: layout.cost_letters + layout.tax_letter,
    }[cost_sign]
    current, prior = layout.lines(accounts), layout.lines(accounts.prior)
    return [
        FiledLine(name, -amount, -prior[name])
        if name[0] in negated_letters
        else FiledLine(name, amount, prior[name])
        for name, amount in current.items()
    ]
