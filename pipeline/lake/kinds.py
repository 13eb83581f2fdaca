"""What saving over a file means for each kind of table. A [[tables]] rule can change it for a path.

A snapshot says everything anew, so it replaces its earlier version. A log only adds to it.
"""

IS_SNAPSHOT = {
    "portfolio": True,
    "overrides": True,
    "statement_table": False,
    "company_table": False,
    "events_table": False,
    "rates": False,
}


def snapshot_kinds(ruled: bool | None) -> set[str]:
    """`ruled` is what a rule says for the path, if any does."""
    return {kind for kind, by_default in IS_SNAPSHOT.items() if (by_default if ruled is None else ruled)}
