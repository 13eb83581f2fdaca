"""What each kind of legal event means for a rating.

The rest are no sign of trouble by themselves: `merger`, `transformation` and `struck_off`.
"""

FAILURES = ("bankruptcy", "restructuring", "dismissed")

# The events that each `rating.failure` counts. A default is the user's own record, and no court case.
COUNTED_EVENTS = {
    "bankruptcy": ["bankruptcy"],
    "insolvency": list(FAILURES),
    "default": [*FAILURES, "default"],
}

# Unlike a restructuring, these seldom end in recovery.
SELDOM_SURVIVED = ("bankruptcy", "dismissed")

# These put a company on the watchlist for as long as they last.
LASTING_WARNINGS = ("enforcement", "curator", "suspension", "liquidation", "default")

# These are single decisions, and the register seldom records an end.
PASSING_WARNINGS = ("petition", "arrangement_revoked")

# Several of these can stand at once, so the end of one says nothing of another.
SEVERAL_AT_ONCE = ("enforcement", "curator", "petition")

# Each caps the grade while it stands, by a rule of its name in the settings.
WARNINGS = (*LASTING_WARNINGS, *PASSING_WARNINGS)
