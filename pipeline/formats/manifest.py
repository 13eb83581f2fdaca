"""The manifest of format 2, which listed only the sizes of the lake's files, part by part."""

from typing import Any


def listed_files(stored: dict[str, Any]) -> dict[str, list[Any]]:
    """The fields of each file's entry, by its name in the home. The size comes first."""
    if not any(isinstance(sizes, dict) for sizes in stored.values()):
        return stored
    return {f"lake/{part}/{name}": [size] for part, sizes in stored.items() for name, size in sizes.items()}
