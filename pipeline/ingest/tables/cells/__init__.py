"""Columns of cells, the numbers and dates in them, and their faults. Nothing here knows what they mean."""
