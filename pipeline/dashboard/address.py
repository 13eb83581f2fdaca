"""The address of PostgreSQL as Superset is given it: never with a password."""

from urllib.parse import parse_qsl, urlencode, urlsplit

from pipeline.errors import UsageError

# Where docker-compose.yml publishes the export, and its read-only role.
DEFAULT_URL = "postgresql://reader@localhost:5433/krscore"

# Any other parameter, such as `password` or `sslpassword`, might be a secret or a file of this machine.
_KEPT_PARAMETERS = ("host", "port", "user", "dbname", "sslmode", "target_session_attrs")

_MASK = "X" * 10  # Superset's own

_MALFORMED = (
    "The dashboard needs PostgreSQL's address as postgresql://USER@HOST:PORT/DATABASE, "
    "with any @, /, ?, # or % in a password percent-encoded."
)


def without_password(url: str) -> str:
    """Where there was one, a mask makes Superset ask for it."""
    try:
        parts = urlsplit(url.strip())
        _port_is_a_number = parts.port
    except ValueError:
        raise UsageError(_MALFORMED) from None  # the parser's own message may quote the password
    # A bare sign in a password spills the rest of it into the later parts.
    is_spilt = "@" in parts.path + parts.query + parts.fragment
    if parts.scheme.partition("+")[0] not in ("postgresql", "postgres") or is_spilt:
        raise UsageError(_MALFORMED)
    has_password = parts.password or "password" in dict(parse_qsl(parts.query))
    user = (parts.username or "") + (f":{_MASK}" if has_password else "")
    query = urlencode([(name, value) for name, value in parse_qsl(parts.query) if name in _KEPT_PARAMETERS])
    place = parts.netloc.rpartition("@")[2] + parts.path
    return f"postgresql+psycopg2://{user}{'@' * bool(user)}{place}" + (f"?{query}" if query else "")
