"""Figures and codes as an analyst would write them."""

ABSENT = "–"


def count(value: float | None) -> str:
    return ABSENT if value is None else f"{round(value):,}"


def decimal(value: float | None, places: int = 3) -> str:
    return ABSENT if value is None else f"{value:z,.{places}f}"


def percent(share: float | None, places: int = 1) -> str:
    return ABSENT if share is None else f"{share:z.{places}%}"


def probability(value: float | None) -> str:
    """Never rounded to 0% or 100%."""
    if value is None:
        return ABSENT
    if value < 0.00005:
        return "<0.01%"
    return ">99.9%" if value >= 0.9995 else percent(value, 2 if value < 0.1 else 1)


def words(code: str | None) -> str:
    return ABSENT if code is None else code.replace("_", " ")


def variable(value: float | str | None) -> str:
    """A term's input value, with enough digits to check its points by hand."""
    if value is None:
        return "not known"
    return decimal(value, 4 if abs(value) < 1000 else 1) if isinstance(value, float) else str(value)


def one_line(text: str) -> str:
    """Collapses whitespace, so that a line break in a name cannot fake a line of the output."""
    return " ".join(text.split())


def counted(number: int, singular: str, plural: str | None = None) -> str:
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"
