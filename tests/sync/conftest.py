from datetime import datetime, timedelta

import pytest

from pipeline.sync.clock import Clock
from pipeline.sync.status import sync_status
from pipeline.sync.syncing import SyncError, sync_home
from tests.extracts import sound


class QuickClock(Clock):
    """Waiting moves it on at once."""

    def __init__(self):
        self.moment, self.waited = None, 0

    def now(self):
        return self.moment

    def seconds(self):
        return self.waited

    def sleep(self, seconds):
        self.waited += seconds
        self.moment += timedelta(seconds=seconds)


class Follower:
    """A home that follows the stand-in, which has the companies 1 to 40."""

    def __init__(self, registry, register):
        self.registry, self.home, self.register, self.clock = registry, registry.home, register, QuickClock()
        register.extracts |= {krs: sound(krs) for krs in range(1, 41)}
        self.configure()
        self.at("2025-11-10 12:00")

    def configure(self, toml=""):
        addresses = f"register.url = '{self.register.url}'\nregister.nip_url = '{self.register.nip_url}'"
        self.registry.configure(f"{addresses}\n{toml}")

    def at(self, utc):
        self.clock.moment = datetime.fromisoformat(f"{utc}Z")
        return self

    def sync(self, *companies, **options):
        self.register.requests.clear()
        return sync_home(self.home, companies, **{"clock": self.clock} | options)

    def fails(self, *companies, **options):
        with pytest.raises(SyncError) as caught:
            self.sync(*companies, **options)
        return caught.value

    def status(self):
        return sync_status(self.home, self.clock.now())

    def stored(self):
        return sorted(int(path.stem) for path in self.home.replies.glob("extracts/*/*"))


@pytest.fixture
def follower(scenario, register):
    return Follower(scenario, register)
