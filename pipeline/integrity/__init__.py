"""Tells whether what cannot be rebuilt, the lake and the history, is still as it was written."""
