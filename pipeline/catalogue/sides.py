"""A ratio whose divisor is zero or less has no value, but it has a side.

A loss over no sales is worse than over any sales, and current assets over no debt are better than over any
debt. The plain quotient would be infinite, or have the wrong sign. So `ratios` holds NULL, and flags give
the sign of what was divided. A term that has ends, such as a curve, then takes the end on that side.
"""

from functools import cache
from typing import Literal

from pipeline.catalogue import flags
from pipeline.catalogue.formulas import ZERO, Formula, number
from pipeline.catalogue.ratios import QUANTITIES, RATIOS, lines_behind, zero_tests_behind
from pipeline.engine import literal

Side = Literal["low", "zero", "high"]  # `zero`: nothing was divided by nothing


def _base(name: str) -> str:
    """The plain ratio behind one over several years, or over its sector."""
    parts = [part for part in RATIOS[name].formula.names if part in RATIOS]
    return parts[0] if parts else name


@cache
def _numerator(name: str) -> Formula | None:
    numerator = RATIOS[_base(name)].formula.numerator
    return numerator if numerator and not numerator.windows else None


_NUMERATORS = {each.text: each for name in RATIOS if (each := _numerator(name))}
_BITS = flags.bits(_NUMERATORS)

# The columns of `ratios` that hold the signs.
SIGN_FLAGS = {
    column: flags.pack({text: f"{each.sql()} {test}" for text, each in _NUMERATORS.items()}, _BITS)
    for column, test in (("plus_flags", f">= {number(ZERO)}"), ("minus_flags", f"<= {number(-ZERO)}"))
}


def side_tests(name: str) -> dict[Side, str]:
    """SQL that tells the side of a ratio that is NULL. The first test that holds counts."""
    if name not in RATIOS or not zero_tests_behind(name):
        return {}
    needed = [line for line in lines_behind(name) if not QUANTITIES[line].stand_ins]
    is_off = f"{flags.any_zero(zero_tests_behind(name))} and not ({flags.any_absent(needed)})"
    if side := RATIOS[_base(name)].off_scale:
        return {side: is_off}
    if not (numerator := _numerator(name)):
        return {}
    bit = _BITS[numerator.text]
    return {
        "high": f"{is_off} and plus_flags & {bit} <> 0",
        "low": f"{is_off} and minus_flags & {bit} <> 0",
        "zero": is_off,
    }


def zero_divisor_sql(name: str) -> str:
    """The divisor that leaves a ratio NULL, if one does. Such a ratio is known, just not a number."""
    divisors = zero_tests_behind(name)
    cases = (f"when {flags.any_zero([divisor])} then {literal(divisor)}" for divisor in divisors)
    return f"if({name} is null, case {' '.join(cases)} end, null)" if divisors else "null::varchar"
