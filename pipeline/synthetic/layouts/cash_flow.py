"""The cash flow statement, by the indirect method."""

from pipeline.synthetic.accounts import Accounts, Amount
from pipeline.synthetic.layouts.layout import Layout, Lines


def _indirect(a: Accounts) -> Lines:
    opening = a.prior

    def rise(*names: str) -> Amount:
        return sum(getattr(a, name) - getattr(opening, name) for name in names)

    adjustments = {
        "A_II_1": a.depreciation,
        "A_II_3": a.interest,
        "A_II_5": rise("provisions"),
        "A_II_6": -rise("inventory"),
        "A_II_7": -rise("receivables"),
        "A_II_8": rise("short_term_liabilities") - rise("short_term_financial_liabilities"),
        "A_II_9": rise("accruals") - rise("prepayments", "deferred_tax_assets"),
    }
    bought, sold = _by_direction(rise("intangible_assets", "tangible_assets") + a.depreciation)
    invested, divested = _by_direction(rise("long_term_investments", "loans_granted"))
    paid_in, paid_out = _by_direction(rise("equity") - a.net_profit)
    borrowed, repaid = _by_direction(rise("borrowings"))

    operating = a.net_profit + sum(adjustments.values())
    investing = sold + divested - bought - invested
    financing = paid_in + borrowed - paid_out - repaid - a.interest
    return {
        "A_I": a.net_profit,
        "A_II": sum(adjustments.values()),
        **adjustments,
        "A_III": operating,
        "B_I": sold + divested,
        "B_I_1": sold,
        "B_I_4": divested,
        "B_II": bought + invested,
        "B_II_1": bought,
        "B_II_4": invested,
        "B_III": investing,
        "C_I": paid_in + borrowed,
        "C_I_1": paid_in,
        "C_I_2": borrowed,
        "C_II": paid_out + repaid + a.interest,
        "C_II_2": paid_out,
        "C_II_4": repaid,
        "C_II_8": a.interest,
        "C_III": financing,
        "D": operating + investing + financing,
        "E": rise("cash"),
        "F": opening.cash,
        "G": a.cash,
    }


def _by_direction(change: Amount) -> tuple[Amount, Amount]:
    """The rise and the fall, one of them zero."""
    return change * (change > 0), -change * (change < 0)


CASH_FLOW = Layout("RachPrzeplywowJednostkaInna/PrzeplywyPosr", _indirect)
