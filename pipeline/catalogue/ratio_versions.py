"""What a model's ratios meant when it was fitted, and which of them have changed since."""

import hashlib

from pipeline.catalogue.formulas import Formula
from pipeline.catalogue.model import Model
from pipeline.catalogue.ratios import QUANTITIES, RATIOS


def definitions_read(model: Model) -> dict[str, str]:
    """For the model's file: each ratio's formula, and a digest of all that decides its value."""
    return {
        name: f"{RATIOS[name].formula.text} [{_digest(name)}]"
        for name in model.columns_read
        if name in RATIOS
    }


def changed_ratios(model: Model) -> list[str]:
    """None are known to have changed if the file records no definitions."""
    recorded = (model.fitted or {}).get("definitions")
    if not isinstance(recorded, dict):
        return []
    return [name for name, now in definitions_read(model).items() if recorded.get(name, now) != now]


def _digest(ratio: str) -> str:
    """Of the SQL, since a formula can keep its text and come to treat a divisor otherwise."""
    names, parts = [ratio], [str(RATIOS[ratio].off_scale)]
    for name in names:  # grows as it is read
        for formula in _formulas(name):
            parts.append(f"{name}: {formula.sql()}")
            names += [each for each in formula.names if each not in names]
    return hashlib.sha256("\n".join(parts).encode()).hexdigest()[:8]


def _formulas(name: str) -> list[Formula]:
    if name in RATIOS:
        return [RATIOS[name].formula]
    if quantity := QUANTITIES.get(name):
        return [each for each in (quantity.value, quantity.identity, *quantity.stand_ins) if each]
    return []
