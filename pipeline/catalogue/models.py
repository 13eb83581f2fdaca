"""The catalogue: the models that ship with krscore, and a user's own."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path

from pipeline.catalogue.datafiles import FOLDER
from pipeline.catalogue.model import Model
from pipeline.catalogue.model_files import ModelFileError, read_model
from pipeline.errors import UsageError

Catalogue = Mapping[str, Model]

# A home may have own models under these ids, from before krscore shipped any. The own model keeps the id.
YIELDING_IDS = ("pd_2y", "pd_2y_micro", "gajdka_stos_2003", "legault")


@cache
def shipped_models() -> Catalogue:
    models = [read_model(path) for path in sorted((FOLDER / "published").glob("*.yaml"))]
    models += [read_model(path) for path in sorted((FOLDER / "fitted").glob("*.yaml"))]
    return {model.id: model for model in models}


def model_files_in(folder: Path) -> list[Path]:
    files = sorted(folder.iterdir()) if folder.is_dir() else []
    return [path for path in files if path.suffix.lower() in (".yaml", ".yml") and path.name[0] != "."]


def load_catalogue(own_files: Iterable[Path] = ()) -> Catalogue:
    catalogue = dict(shipped_models())
    for path in own_files:
        model = read_model(path)
        if model.id in YIELDING_IDS and shipped_id(model.id, catalogue) == model.id:
            renamed = f"shipped_{model.id}"
            catalogue[renamed] = catalogue.pop(model.id).model_copy(update={"id": renamed})
        if model.id in catalogue:
            raise ModelFileError(f"{path}: id: another model is already called {model.id}. Rename this one.")
        catalogue[model.id] = model
    return catalogue


def shipped_id(model_id: str, catalogue: Catalogue) -> str:
    """What this catalogue calls a shipped model."""
    renamed = f"shipped_{model_id}"
    return renamed if model_id in YIELDING_IDS and renamed in catalogue else model_id


def pick(catalogue: Catalogue, model_ids: Iterable[str], asked_by: str) -> list[Model]:
    """The named models, each once."""
    model_ids = list(dict.fromkeys(model_ids))
    if unknown := [model_id for model_id in model_ids if model_id not in catalogue]:
        raise UsageError(f"{asked_by}: no model is called {unknown[0]!r}. `krscore models` lists them.")
    return [catalogue[model_id] for model_id in model_ids]


def voting_panel(catalogue: Catalogue, chosen: Sequence[str] | None = None) -> list[Model]:
    """The models that vote: those chosen in the settings, or else those whose files say so."""
    if chosen is None:
        return [model for model in catalogue.values() if model.votes]
    panel = pick(catalogue, chosen, "vote.panel")
    if not panel:
        raise UsageError("vote.panel: name at least one model.")
    if silent := [model.id for model in panel if not model.distressed]:
        raise UsageError(f"vote.panel: {silent[0]} gives no verdict, so it cannot vote.")
    return panel


def find_model(id_or_path: str, catalogue: Catalogue) -> Model:
    if id_or_path in catalogue:
        return catalogue[id_or_path]
    if not Path(id_or_path).is_file():
        raise UsageError(
            f"{id_or_path} is neither a file nor a model's id. `krscore models` lists the models."
        )
    return read_model(Path(id_or_path))
