"""Two integers per statement record why any of its scores is approximated or absent.

A bit of `absent_flags` is a line that the statement lacks, or a history too short for a ratio.
A bit of `zero_flags` is a divisor that is zero or less. A model tests the bits that its own ratios rest on,
which costs far less than storing a text for every statement and model.
"""

from collections.abc import Iterable

from pipeline.catalogue.ratios import RATIOS, lines_behind, zero_tests_behind


def bits(names: Iterable[str]) -> dict[str, int]:
    unique = list(dict.fromkeys(names))
    if len(unique) > 63:
        raise OverflowError("The flags no longer fit a BIGINT.")
    return {name: 1 << position for position, name in enumerate(unique)}


HISTORY_RATIOS = [name for name, ratio in RATIOS.items() if ratio.formula.windows]
FLAGGED_LINES = list(dict.fromkeys(line for name in RATIOS for line in lines_behind(name)))
ZERO_TESTS = {divisor: test for name in RATIOS for divisor, test in zero_tests_behind(name).items()}

ABSENT_BITS = bits([*FLAGGED_LINES, *HISTORY_RATIOS])
ZERO_BITS = bits(ZERO_TESTS)


def any_absent(names: Iterable[str], column: str = "absent_flags") -> str:
    return f"{column} & {sum(ABSENT_BITS[name] for name in set(names))} <> 0"


def any_zero(divisors: Iterable[str]) -> str:
    return f"zero_flags & {sum(ZERO_BITS[divisor] for divisor in set(divisors))} <> 0"


def pack(tests: dict[str, str], bits: dict[str, int]) -> str:
    """SQL for the flags of the tests that hold."""
    return " | ".join(f"if({test}, {bits[name]}::bigint, 0)" for name, test in tests.items())
