"""Model files: reading them safely, and writing them back."""

import hashlib
from collections.abc import Hashable
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from pipeline.catalogue.datafiles import FastLoader
from pipeline.catalogue.model import Model
from pipeline.errors import KrscoreError
from pipeline.home.typed_files import name_wrong_fields, read_typed_text

_DEEPEST = 20


class ModelFileError(KrscoreError):
    """A model file is wrong."""


class _Loader(FastLoader):  # type: ignore[misc,valid-type]
    """YAML lets the second of two equal keys win, which would silently drop a term."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, Any]:
        mapping = super().construct_mapping(node, deep)
        if len(mapping) < len(node.value):
            keys = [self.construct_object(key) for key, _ in node.value]
            twice = next(key for key in keys if keys.count(key) > 1)
            raise yaml.MarkedYAMLError(problem=f"{twice} is given twice", problem_mark=node.start_mark)
        return mapping


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


def _refuse_aliases_and_depth(text: str) -> None:
    """Either can make a few bytes cost all the memory or stack."""
    depth = 0
    for event in yaml.parse(text, _Loader):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if isinstance(event, yaml.AliasEvent) or depth > _DEEPEST:
            raise yaml.YAMLError("aliases and deep nesting are not allowed")


def parse_model(text: str, origin: str | Path) -> Model:
    try:
        _refuse_aliases_and_depth(text)
        fields = yaml.load(text, _Loader)
        if not isinstance(fields, dict):
            raise ModelFileError(f"{origin} is not a model: it needs at least `id` and `terms`.")
        return Model.model_validate(fields)
    except ValidationError as error:
        raise ModelFileError(f"{origin}: {name_wrong_fields(error)}.") from error
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise ModelFileError(f"{origin}{line}: {error.problem}.") from error
    except (yaml.YAMLError, ValueError) as error:
        raise ModelFileError(f"{origin} is not valid YAML: {str(error).splitlines()[0]}.") from error


def read_model(path: Path) -> Model:
    return parse_model(read_typed_text(path), path)


def dump_model(model: Model) -> str:
    """The model as a file that reads back equal, to the last bit of every number."""
    fields = model.model_dump(exclude_defaults=True)
    fields["terms"] = {
        name: term["weight"] if term.keys() == {"weight"} else term for name, term in fields["terms"].items()
    }
    return yaml.dump(fields, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=110)


def fingerprint_of(model: Model) -> str:
    """Changes whenever the model's probabilities could."""
    arithmetic = model.model_dump(
        include={"requires", "intercept", "terms", "probability"}, exclude_defaults=True
    )
    return hashlib.sha256(repr(arithmetic).encode()).hexdigest()[:16]
