"""What can go wrong with a request. No message quotes a reply, since a reply can name a person."""


class OutOfTimeError(Exception):
    """The time budget is used up."""


class StopError(Exception):
    """The service must not be asked any more in this sync: it refuses, has moved or cannot be reached."""


class RefusedError(StopError):
    """The service itself said no."""


class OutageError(StopError):
    """Request after request has failed."""


class BadReplyError(Exception):
    """This request got no usable answer. Others may."""


class UnavailableError(BadReplyError):
    """The kind of bad reply that is worth another try."""
