"""What a bad year would do: shocks each latest statement, and rates it again."""
