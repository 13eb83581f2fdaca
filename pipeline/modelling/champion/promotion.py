"""Makes a fitted model the home's champion."""

import shutil

import tomlkit
from tomlkit.items import Table

from pipeline import durable
from pipeline.home.folder import Home
from pipeline.home.typed_files import read_typed_text
from pipeline.modelling.fitting.procedure import Fit


def make_champion(home: Home, challenger: Fit) -> None:
    settings = read_typed_text(home.settings_file) if home.settings_file.exists() else ""
    edited = with_champion(settings, challenger.model.id)
    # The model first, so that the settings never name one that is not there.
    challenger.save(home.models / f"{challenger.model.id}.yaml")
    with durable.staged(home.settings_file.resolve()) as path:
        path.write_text(edited, encoding="utf-8")
        if home.settings_file.exists():
            shutil.copymode(home.settings_file, path)


def with_champion(settings: str, model_id: str) -> str:
    """The text of a krscore.toml with a new champion. Its other settings and its comments stay."""
    document = tomlkit.parse(settings)
    rating = document.setdefault("rating", tomlkit.table())
    if isinstance(rating, Table) and rating.is_super_table():
        # Only [rating.grades] is written out, and the new header would repeat the comment beside it.
        rating.trivia.comment_ws = rating.trivia.comment = ""
    rating["champion"] = model_id
    return document.as_string()
