"""How long work reports its progress."""


class Progress:
    """Is told how far the work has come. This one shows nothing; the command line's draws a bar."""

    def begin(self, stage: str, total: int | None = None) -> None:
        pass

    def advance(self, count: int = 1) -> None:
        pass
