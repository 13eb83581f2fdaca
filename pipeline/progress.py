"""How long work tells its caller where it is."""


class Progress:
    """Hears everything and says nothing. The command line has one that draws a bar."""

    def begin(self, stage: str, total: int | None = None) -> None:
        pass

    def advance(self, count: int = 1) -> None:
        pass
