"""Tells invented companies by their numbers and names, in whichever home they are."""

from typing import Literal

from pipeline.engine import literal
from pipeline.home import Home
from pipeline.report.reader import Reader, reading
from pipeline.synthetic.population import NAME_OPENINGS

Invented = Literal["all", "some"] | None

# The register has issued no KRS number this high, but a user's own id may look like one.
# The dashboard runs this on PostgreSQL too.
IS_INVENTED = f"krs like '009%' and split_part(name, ' ', 1) in ({', '.join(map(literal, NAME_OPENINGS))})"


def invented_among(reader: Reader, condition: str = "true") -> Invented:
    """How many are invented, of the rows of `companies` that meet the condition and have a name."""
    invented, named = reader.one(f"""
        select count(*) filter ({IS_INVENTED}) as invented, count(name) as named
        from companies
        where {condition}
    """).values()
    return None if not invented else "all" if invented == named else "some"


def invented_in(home: Home) -> Invented:
    """A model can be fitted on a home that has published nothing."""
    if not home.database.exists():
        return None
    with reading(home) as reader:
        return invented_among(reader)
