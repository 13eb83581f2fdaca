"""Tells a fault of one day or company from a fault of the service."""

from collections.abc import Callable

from pipeline.sync.errors import BadReplyError, OutageError, UnavailableError

# Setbacks in a row add up, and at this sum the service itself is in doubt.
_DOUBT = 10
_WEIGHT_OF_NO_ANSWER = 4  # it has already been tried four times


class Setbacks:
    """A service that is down or has moved fails everything. So a failure counts only beside an answer."""

    def __init__(self, still_answers: Callable[[], bool]) -> None:
        self._still_answers = still_answers
        self._sum, self._has_answered = 0, False
        self._conclusions: list[Callable[[], None]] = []

    def note_answer(self) -> None:
        for conclude in self._conclusions:
            conclude()
        self._conclusions, self._sum, self._has_answered = [], 0, True

    def once_confirmed(self, conclude: Callable[[], None]) -> None:
        self._conclusions.append(conclude)

    def confirm(self) -> None:
        """For when no further request may follow."""
        if self._conclusions and (self._has_answered or self._still_answers()):
            self.note_answer()

    def add(self, fault: str, error: BadReplyError | None = None) -> None:
        self._sum += _WEIGHT_OF_NO_ANSWER if isinstance(error, UnavailableError) else 1
        if self._sum < _DOUBT:
            return
        if not self._still_answers():
            raise OutageError(
                f"Request after request failed, so the register is down or has moved (see register.url), "
                f"or the numbers are wrong. {fault}"
            )
        self.note_answer()
