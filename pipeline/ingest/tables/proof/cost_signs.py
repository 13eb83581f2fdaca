"""Makes costs positive where the table proves that it writes them as negatives."""

import numpy as np

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Amounts, Mask
from pipeline.ingest.tables.cells.faults import Faults

_COSTS = ("operating_costs", "cost_of_sales", "depreciation", "staff_costs", "financial_costs", "interest")


def with_positive_costs(lines: dict[str, Amounts], faults: Faults) -> dict[str, Amounts]:
    """A cost is flipped if its row's subtotal adds it, or if its whole column is negative."""
    absent = np.full(len(faults.sound), np.nan)
    sound = {name: np.where(faults.sound, amounts, np.nan) for name, amounts in lines.items()}

    def subtotal_proofs(start: str, cost: str, result: str) -> tuple[Mask, Mask]:
        """The rows where the cost must be added to reach the result, and those where it is subtracted."""
        gap, amount = sound.get(start, absent) - sound.get(result, absent), sound.get(cost, absent)
        slack = 0.05 * np.abs(amount)
        return np.abs(gap + amount) < slack, np.abs(gap - amount) < slack

    is_added, is_subtracted = subtotal_proofs("sales", "operating_costs", "profit_on_sales")
    costs = {name: sound[name] for name in _COSTS if name in sound}
    negative_columns = _negative_columns(costs, is_subtracted)
    reversals = {
        name: (amounts < 0) & (is_added | (name in negative_columns)) for name, amounts in costs.items()
    }
    if "income_tax" in sound:
        proofs = subtotal_proofs("pretax_profit", "income_tax", "net_profit")
        reversals["income_tax"] = _tax_reversals(sound["income_tax"], *proofs, bool(negative_columns))

    if reversed_names := [name for name, rows in reversals.items() if rows.any()]:
        detail = f"Costs are written as negatives, so signs were reversed in {', '.join(reversed_names)}."
        faults.warn(codes.COST_SIGNS_REVERSED, detail, np.any(list(reversals.values()), axis=0))
    for name, amounts in costs.items():
        is_explained = reversals[name] | (is_subtracted & (name == "operating_costs"))
        faults.warn(codes.NEGATIVE_COSTS_KEPT, f"Negative {name} were kept.", (amounts < 0) & ~is_explained)
    return lines | {name: np.where(rows, 0.0 - lines[name], lines[name]) for name, rows in reversals.items()}


def _negative_columns(costs: dict[str, Amounts], is_subtracted: Mask) -> set[str]:
    """The cost columns with negatives and no positives, if they hold at least two negative cells in all."""
    negatives = {name: amounts < 0 for name, amounts in costs.items() if not (amounts > 0).any()}
    if "operating_costs" in negatives and (negatives["operating_costs"] & is_subtracted).any():
        del negatives["operating_costs"]
    if sum(rows.sum() for rows in negatives.values()) < 2:
        return set()
    return {name for name, rows in negatives.items() if rows.any()}


def _tax_reversals(tax: Amounts, is_added: Mask, is_subtracted: Mask, are_costs_negative: bool) -> Mask:
    """The rows whose tax changes sign. A tax can be a credit, so positive amounts are reversed too."""
    if is_added.any() or is_subtracted.any():
        is_convention = not is_subtracted.any()
    else:
        is_convention = are_costs_negative and bool((tax < 0).sum() > (tax > 0).sum())
    return is_added | (is_convention & (np.abs(tax) > 0))
