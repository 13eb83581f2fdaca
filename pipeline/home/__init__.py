"""A home, the one folder that holds everything krscore stores, and its settings."""

from pipeline.home.folder import FORMAT_VERSION, Home

__all__ = ["FORMAT_VERSION", "Home"]
