"""The demo's home."""

from datetime import date
from pathlib import Path

from pipeline import durable
from pipeline.errors import UsageError
from pipeline.home import Home
from pipeline.home.lock import locked

# Fixed, so that the invented statements never go stale.
DEMO_AS_OF = date(2026, 9, 30)


def fresh_demo_home(root: Path) -> Home:
    """Invented companies must never join a real registry, so only the demo's own home is reused."""
    if root.is_dir() and any(root.iterdir()) and not Home(root).invented_mark.exists():
        raise UsageError(
            f"{root} is not empty, and is not a demo. Give the demo a folder of its own with --home."
        )
    home = Home.create(root)
    durable.write_text(
        home.invented_mark, "Every company here is invented. `krscore demo` starts this home afresh.\n"
    )
    with locked(home):
        for folder in (home.lake, home.history, home.cache, home.published):
            durable.remove(folder)
    return home
