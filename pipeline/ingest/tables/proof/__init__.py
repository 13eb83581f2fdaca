"""Lets a statement's own arithmetic decide how it is read."""
