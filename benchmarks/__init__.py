"""Measures krscore beside plain baselines. Run it with `make bench`."""
