"""The errors that a user can cause and put right. The command line shows them without a traceback."""


class KrscoreError(Exception):
    """Something stopped the work. The message names the cause and what to do next."""


class UsageError(KrscoreError):
    """An argument or a setting is wrong."""


class FinalError(KrscoreError):
    """Trying the same step again cannot help."""


class MissingExtraError(KrscoreError):
    """An optional part of krscore is not installed."""

    def __init__(self, extra: str, purpose: str) -> None:
        super().__init__(
            f"{purpose} needs the '{extra}' extra. Install krscore again with it: "
            f"in a checkout, pip install '.[{extra}]'"
        )
