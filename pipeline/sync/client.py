"""Asks a service: one request at a time, at a polite rate, and never past a refusal."""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from typing import Any, Self

import httpx
import tenacity

from pipeline.home.settings import Register
from pipeline.ingest.containers.streams import MB
from pipeline.sync.clock import Clock
from pipeline.sync.errors import BadReplyError, OutOfTimeError, RefusedError, StopError, UnavailableError
from pipeline.sync.network import Route
from pipeline.sync.state import State

_TRIES = 4  # 1, 2 and 4 seconds apart
_LONGEST_WAIT_SECONDS = 15 * 60  # asked to wait longer, a sync leaves the work to a later one
_LONGEST_PAUSE_SECONDS = 7 * 24 * 3600


class _TooManyRequestsError(UnavailableError):
    pass


@dataclass(frozen=True)
class Service:
    name: str  # as it reads after "the"
    setting: str  # the one of [register] that holds its address
    with_content: tuple[int, ...]  # the statuses whose body is read
    without_content: tuple[int, ...]
    refusals: tuple[int, ...]


REGISTER = Service(
    "register", "url", with_content=(200,), without_content=(204, 404), refusals=(401, 403, 451)
)


@dataclass(frozen=True)
class Reply:
    url: str
    asked_at: datetime
    status: int
    content: Any = None


class Client:
    def __init__(
        self, service: Service, settings: Register, state: State, clock: Clock, deadline: float
    ) -> None:
        """`deadline` is in the clock's seconds."""
        self._service, self._settings, self._state, self._clock = service, settings, state, clock
        self._deadline, self._next_turn = deadline, clock.seconds()
        self.url: str = getattr(settings, service.setting)
        self._paused_until = state.pause_of(service.setting, self.url)  # as the last Retry-After asked
        self._route = Route(self.url)
        self._http = self._route.open(settings.timeout_seconds)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._http.close()

    def get(
        self, path: str, most_tries: int = _TRIES, before_each_try: Callable[[], None] = lambda: None
    ) -> Reply:
        retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception_type(UnavailableError),
            stop=tenacity.stop_after_attempt(min(most_tries, _TRIES)),
            wait=tenacity.wait_exponential(),
            sleep=self._hold_back,
            reraise=True,
        )
        try:
            return retrying(self._ask, f"{self.url}/{path}", before_each_try)
        except _TooManyRequestsError:
            raise StopError(
                f"The {self._service.name} keeps answering 429. Lower register.requests_per_second."
            ) from None

    def _hold_back(self, seconds: float) -> None:
        self._next_turn = max(self._next_turn, self._clock.seconds() + seconds)

    def _wait_for_turn(self) -> None:
        now = self._clock.seconds()
        pause = (self._paused_until - self._clock.now()).total_seconds() if self._paused_until else 0
        if pause > max(min(_LONGEST_WAIT_SECONDS, self._deadline - now), 0):
            until = f"{self._paused_until:%Y-%m-%d %H:%M:%S} UTC"
            raise StopError(f"The {self._service.name} asked for a pause until {until}.")
        turn = max(self._next_turn, now + pause, now)
        if turn >= self._deadline:
            raise OutOfTimeError
        self._clock.sleep(turn - now)
        self._next_turn = self._clock.seconds() + 1 / self._settings.requests_per_second

    def _ask(self, url: str, before_sending: Callable[[], None]) -> Reply:
        self._wait_for_turn()
        before_sending()
        asked_at, deadline = self._clock.now(), self._clock.seconds() + self._settings.timeout_seconds
        try:
            with self._http.stream("GET", url) as response:
                self._check_status(response)
                body = self._body(response, deadline)
        except (httpx.ConnectError, httpx.ConnectTimeout, httpx.ProxyError) as error:
            raise self._route.fault(error) from None
        except httpx.TimeoutException:
            raise self._too_slow() from None
        except httpx.RequestError as error:
            raise UnavailableError(f"the reply broke off ({type(error).__name__})") from None
        if response.status_code in self._service.without_content:
            return Reply(url, asked_at, response.status_code)
        try:
            return Reply(url, asked_at, response.status_code, json.loads(body, strict=False))
        except (ValueError, RecursionError):
            raise UnavailableError("the reply is not JSON, or is empty or cut short") from None

    def _check_status(self, response: httpx.Response) -> None:
        status, service = response.status_code, self._service
        if status in service.with_content + service.without_content:
            return
        if seconds := _seconds_to_wait(response.headers.get("Retry-After", ""), self._clock.now()):
            self._paused_until = self._clock.now() + timedelta(seconds=min(seconds, _LONGEST_PAUSE_SECONDS))
            self._state.record_pause(service.setting, self.url, self._paused_until)
        if status == 407:
            raise self._route.fault_of_proxy(status)
        if status in service.refusals:
            raise RefusedError(
                f"The {service.name} refused with {status}. krscore does not work around a refusal."
            )
        if 300 <= status < 400 or status in (404, 410):
            raise StopError(
                f"The {service.name} answered {status}, so it may have moved. "
                f"Check register.{service.setting}."
            )
        if status == 429:
            raise _TooManyRequestsError(f"the {service.name} answered 429")
        fault = UnavailableError if status == 408 or status >= 500 else BadReplyError
        raise fault(f"the {service.name} answered {status}")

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
