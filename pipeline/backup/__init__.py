"""Copies of all that a home cannot rebuild, in a folder or a bucket."""
