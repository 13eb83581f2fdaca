"""Connects to PostgreSQL, and reports its errors without the password."""

from collections.abc import Iterator
from contextlib import contextmanager

from pipeline.errors import KrscoreError, MissingExtraError, UsageError

try:
    import psycopg
    from psycopg.conninfo import conninfo_to_dict
except ImportError as error:
    raise MissingExtraError("postgres", "The export to PostgreSQL") from error

_MALFORMED = (
    "The PostgreSQL address is malformed. Write it as postgresql://USER:PASSWORD@HOST:PORT/DATABASE, "
    "with any @, /, % or space in the password percent-encoded."
)


def _parameters(url: str) -> dict[str, str]:
    try:
        parameters = {key: str(value) for key, value in conninfo_to_dict(url).items()}
    except (psycopg.Error, UnicodeError):
        raise UsageError(_MALFORMED) from None  # the parser's own message quotes the address
    # A bare @ or / in a password spills the rest of it into fields that error messages quote.
    if any("@" in value for key, value in parameters.items() if key not in ("user", "password")):
        raise UsageError(_MALFORMED)
    return {"connect_timeout": "30", "application_name": "krscore", **parameters, "client_encoding": "utf8"}


@contextmanager
def connected(url: str) -> Iterator[psycopg.Connection]:
    parameters = _parameters(url)
    try:
        with psycopg.connect(psycopg.conninfo.make_conninfo(**parameters), autocommit=True) as connection:
            yield connection
    except psycopg.Error as error:
        cause = " ".join(filter(None, [error.diag.message_primary, error.diag.message_detail])) or str(error)
        if password := parameters.get("password"):
            cause = cause.replace(password, "***")
        raise KrscoreError(f"The export to PostgreSQL stopped: {' '.join(cause.split())}") from None
