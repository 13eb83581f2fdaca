"""Asks the register's API: one request at a time, at a polite rate, and never past a refusal.

No message quotes a reply, since a reply can name a person.
"""

import json
import logging
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from typing import Any
from urllib.parse import urlsplit

import httpx
import tenacity

from pipeline.home.settings import Register
from pipeline.ingest.containers.streams import MB
from pipeline.sync.clock import Clock

_TRIES = 4  # 1, 2 and 4 seconds apart
_LONGEST_WAIT_SECONDS = 15 * 60  # asked to wait longer, a sync leaves the work to a later one
_LONGEST_PAUSE_SECONDS = 7 * 24 * 3600
_REFUSALS = (401, 403, 407, 451)


class OutOfTimeError(Exception):
    """The time budget is used up."""


class StopError(Exception):
    """The sync must not go on: the register refuses, has moved or is down."""


class BadReplyError(Exception):
    """This request got no usable answer. Others may."""


class UnavailableError(BadReplyError):
    """The kind of bad reply that is worth another try."""


class _TooManyRequestsError(UnavailableError):
    pass


@dataclass(frozen=True)
class Reply:
    url: str
    asked_at: datetime
    status: int  # 200, 204 or 404
    content: Any = None


class Client:
    def __init__(
        self, settings: Register, clock: Clock, budget_seconds: float, on_pause: Callable[[datetime], None]
    ) -> None:
        self._settings, self._clock, self._on_pause = settings, clock, on_pause
        self._deadline = clock.seconds() + budget_seconds
        self._next_turn = clock.seconds()
        self.paused_until: datetime | None = None  # as the last Retry-After asked
        self._http = httpx.Client(
            headers={"User-Agent": f"krscore/{version('krscore')}", "Accept": "application/json"},
            timeout=settings.timeout_seconds,
            follow_redirects=False,
            # A proxy cannot reach this machine's loopback.
            trust_env=urlsplit(settings.url).hostname not in ("127.0.0.1", "::1", "localhost"),
        )
        logging.getLogger("httpx").setLevel(logging.WARNING)  # it would log every request

    def close(self) -> None:
        self._http.close()

    def get(self, path: str) -> Reply:
        retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception_type(UnavailableError),
            stop=tenacity.stop_after_attempt(_TRIES),
            wait=tenacity.wait_exponential(),
            sleep=self._hold_back,
            reraise=True,
        )
        try:
            return retrying(self._ask, f"{self._settings.url}/{path}")
        except _TooManyRequestsError:
            raise StopError("The register keeps answering 429. Lower register.requests_per_second.") from None

    def _hold_back(self, seconds: float) -> None:
        self._next_turn = max(self._next_turn, self._clock.seconds() + seconds)

    def _wait_for_turn(self) -> None:
        now = self._clock.seconds()
        pause = (self.paused_until - self._clock.now()).total_seconds() if self.paused_until else 0
        if pause > max(min(_LONGEST_WAIT_SECONDS, self._deadline - now), 0):
            raise StopError(
                f"The register asked for a pause until {self.paused_until:%Y-%m-%d %H:%M:%S} UTC."
            )
        turn = max(self._next_turn, now + pause, now)
        if turn >= self._deadline:
            raise OutOfTimeError
        self._clock.sleep(turn - now)
        self._next_turn = self._clock.seconds() + 1 / self._settings.requests_per_second

    def _ask(self, url: str) -> Reply:
        self._wait_for_turn()
        asked_at, deadline = self._clock.now(), self._clock.seconds() + self._settings.timeout_seconds
        try:
            with self._http.stream("GET", url) as response:
                self._check_status(response)
                body = self._body(response, deadline)
        except httpx.TimeoutException:
            raise self._too_slow() from None
        except httpx.ConnectError as error:
            raise UnavailableError(f"no connection ({error})") from None
        except httpx.RequestError as error:
            raise UnavailableError(f"the reply broke off ({type(error).__name__})") from None
        if response.status_code != 200:
            return Reply(url, asked_at, response.status_code)
        try:
            return Reply(url, asked_at, 200, json.loads(body, strict=False))
        except (ValueError, RecursionError):
            raise UnavailableError("the reply is not JSON, or is empty or cut short") from None

    def _check_status(self, response: httpx.Response) -> None:
        status = response.status_code
        if status in (200, 204, 404):
            return
        if seconds := _seconds_to_wait(response.headers.get("Retry-After", ""), self._clock.now()):
            self.paused_until = self._clock.now() + timedelta(seconds=min(seconds, _LONGEST_PAUSE_SECONDS))
            self._on_pause(self.paused_until)
        if status in _REFUSALS:
            raise StopError(f"The register refused with {status}. krscore does not work around a refusal.")
        if 300 <= status < 400 or status == 410:
            raise StopError(f"The register answered {status}, so it may have moved. Check register.url.")
        if status == 429:
            raise _TooManyRequestsError("the register answered 429")
        fault = UnavailableError if status == 408 or status >= 500 else BadReplyError
        raise fault(f"the register answered {status}")

    def _body(self, response: httpx.Response, deadline: float) -> bytearray:
        body = bytearray()
        for chunk in response.iter_bytes():
            body += chunk
            if len(body) > self._settings.reply_mb * MB:
                raise BadReplyError(f"the reply is over {self._settings.reply_mb:g} MB (register.reply_mb)")
            if self._clock.seconds() > deadline:
                raise self._too_slow()
        return body

    def _too_slow(self) -> UnavailableError:
        return UnavailableError(f"no whole reply within {self._settings.timeout_seconds:g} seconds")


def _seconds_to_wait(retry_after: str, now: datetime) -> float:
    """The header gives seconds or a moment."""
    with suppress(ValueError):
        return max(0, float(retry_after))
    with suppress(ValueError):
        moment = parsedate_to_datetime(retry_after)
        return max(0, (moment.replace(tzinfo=moment.tzinfo or UTC) - now).total_seconds())
    return 0
