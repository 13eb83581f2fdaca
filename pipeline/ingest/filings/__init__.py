"""Reads e-Sprawozdania XML."""
