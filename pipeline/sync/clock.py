"""The register's time, which is Warsaw's."""

import time
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

WARSAW = ZoneInfo("Europe/Warsaw")
DAY = timedelta(days=1)

# Our clock may be ahead of the register's, and a bulletin taken for whole too early would hide entries.
_CLOCK_MARGIN = timedelta(minutes=2)


class Clock:
    """All that a sync knows of time, so that a test can play days in a moment."""

    def now(self) -> datetime:
        return datetime.now(UTC)

    def seconds(self) -> float:
        """For lengths of time. It never goes back."""
        return time.monotonic()

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)


def day_of(moment: datetime) -> date:
    return moment.astimezone(WARSAW).date()


def end_of(day: date) -> datetime:
    """From when the day's bulletin is whole, and an extract holds all its entries."""
    return datetime.combine(day + DAY, datetime.min.time(), WARSAW).astimezone(UTC) + _CLOCK_MARGIN
