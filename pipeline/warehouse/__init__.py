"""Runs sql/ over the lake, guards the result, and publishes it."""
