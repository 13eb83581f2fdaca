"""What each kind of legal event means for a rating. A liquidation or a merger is an exit, not a failure."""

FAILURES = ("bankruptcy", "restructuring", "dismissed")

# Unlike a restructuring, these seldom end in recovery.
SELDOM_SURVIVED = ("bankruptcy", "dismissed")
