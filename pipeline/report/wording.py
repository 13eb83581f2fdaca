"""Figures and codes as an analyst would write them."""

ABSENT = "–"


def count(value: float | None) -> str:
    return ABSENT if value is None else f"{round(value):,}"


def decimal(value: float | None, places: int = 3) -> str:
    return ABSENT if value is None else f"{value:z,.{places}f}"


def percent(share: float | None, places: int = 1) -> str:
    return ABSENT if share is None else f"{share:z.{places}%}"


def probability(value: float | None) -> str:
    """Never rounded to a certainty."""
    if value is None:
        return ABSENT
    if value < 0.00005:
        return "<0.01%"
    return ">99.9%" if value >= 0.9995 else percent(value, 2 if value < 0.1 else 1)


def words(code: str | None) -> str:
    return ABSENT if code is None else code.replace("_", " ")
