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
