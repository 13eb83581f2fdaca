"""A layout: the lines of one statement on one form."""

from collections.abc import Callable
from dataclasses import dataclass

from pipeline.synthetic.accounts import Accounts, Amount

# Amounts by element name, in document order. The names give the nesting: `B_I_2` is inside `B_I`.
Lines = dict[str, Amount]


@dataclass(frozen=True)
class Layout:
    name: str
    lines: Callable[[Accounts], Lines]
    cost_letters: str = ""  # the top-level lines that hold costs
    tax_letter: str = ""


def breakdown(amount: Amount, **percentages: int) -> Lines:
    """Detail that no ratio reads, in fixed shares. The last line takes what rounding leaves."""
    *leading, last = percentages
    parts = {name: amount * percentages[name] // 100 for name in leading}
    return {**parts, last: amount - sum(parts.values())}
