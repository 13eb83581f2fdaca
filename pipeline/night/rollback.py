"""Goes back to an earlier published database."""

from pipeline.errors import KrscoreError, UsageError
from pipeline.home import Home
from pipeline.night import steps
from pipeline.night.turns import own_turn
from pipeline.night.verifying import suspecting_damage
from pipeline.night.versions import current_publication, kept_versions, restore
from pipeline.warehouse.database import Publication


def roll_back(home: Home, run_id: str | None = None) -> Publication:
    """To the given run, or one step. Rating changes and the gate then count from the restored run."""
    with suspecting_damage(home), own_turn(home):
        current = current_publication(home)
        earlier = {version.run_id: version for version in kept_versions(home) if version != current}
        if not earlier:
            raise KrscoreError(f"{home.root} keeps no earlier version to go back to.")
        if run_id and run_id not in earlier:
            raise UsageError(f"{run_id} is not an earlier version. There are: {', '.join(earlier)}.")
        version = earlier[run_id or max(earlier)]
        restore(home, version)
        steps.export(home)
        return version
