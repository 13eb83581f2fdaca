"""Where a home has been backed up, and when."""

from datetime import datetime

from pydantic import AwareDatetime, TypeAdapter, ValidationError

from pipeline import durable
from pipeline.home import Home

_RECORD = TypeAdapter(dict[str, AwareDatetime])


def recorded_backups(home: Home) -> dict[str, datetime]:
    """The time of the last backup at each address, the latest first."""
    try:
        made = _RECORD.validate_json(home.backups_file.read_bytes())
    except (FileNotFoundError, ValidationError):
        return {}
    return dict(sorted(made.items(), key=lambda item: item[1], reverse=True))


def record_backup(home: Home, address: str, made_at: datetime) -> None:
    record = recorded_backups(home) | {address: made_at}
    durable.write_text(home.backups_file, _RECORD.dump_json(record, indent=1).decode())
