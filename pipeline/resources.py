"""Where sql/, expectations/ and dags/ are: inside the wheel, or beside the package in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).parent
_ROOT = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parent

SQL = _ROOT / "sql"
EXPECTATIONS = _ROOT / "expectations"
DAGS = _ROOT / "dags"


def read_sql(name: str) -> str:
    """The SELECT of sql/<name>.sql."""
    return (SQL / f"{name}.sql").read_text(encoding="utf-8")
