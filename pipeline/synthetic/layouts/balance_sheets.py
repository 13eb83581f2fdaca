"""The four balance sheets."""

from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.layouts.layout import Layout, Lines, breakdown


def _full_assets(a: Accounts) -> Lines:
    return {
        "Aktywa": a.total_assets,
        "Aktywa_A": a.fixed_assets,
        "Aktywa_A_I": a.intangible_assets,
        "Aktywa_A_I_3": a.intangible_assets,
        "Aktywa_A_II": a.tangible_assets,
        "Aktywa_A_II_1": a.tangible_assets,
        **breakdown(
            a.tangible_assets, Aktywa_A_II_1_B=45, Aktywa_A_II_1_C=30, Aktywa_A_II_1_D=20, Aktywa_A_II_1_E=5
        ),
        "Aktywa_A_IV": a.long_term_investments,
        "Aktywa_A_IV_1": a.long_term_investments,
        "Aktywa_A_V": a.deferred_tax_assets,
        "Aktywa_A_V_1": a.deferred_tax_assets,
        "Aktywa_B": a.current_assets,
        "Aktywa_B_I": a.inventory,
        **breakdown(a.inventory, Aktywa_B_I_1=35, Aktywa_B_I_3=20, Aktywa_B_I_4=45),
        "Aktywa_B_II": a.receivables,
        "Aktywa_B_II_3": a.receivables,
        **breakdown(a.receivables, Aktywa_B_II_3_A=85, Aktywa_B_II_3_B=10, Aktywa_B_II_3_C=5),
        "Aktywa_B_III": a.short_term_investments,
        "Aktywa_B_III_1": a.short_term_investments,
        "Aktywa_B_III_1_B": a.loans_granted,
        "Aktywa_B_III_1_B_3": a.loans_granted,
        "Aktywa_B_III_1_C": a.cash,
        "Aktywa_B_III_1_C_1": a.cash,
        "Aktywa_B_IV": a.prepayments,
    }


def _equity(a: Accounts) -> Lines:
    return {
        "Pasywa_A": a.equity,
        "Pasywa_A_I": a.share_capital,
        "Pasywa_A_II": a.supplementary_capital,
        "Pasywa_A_II_1": a.share_premium,
        "Pasywa_A_IV": a.reserve_capital,
        "Pasywa_A_V": a.prior_years_result,
        "Pasywa_A_VI": a.net_profit,
        "Pasywa_A_VII": a.advance_distributions,
    }


def _full(a: Accounts) -> Lines:
    return {
        **_full_assets(a),
        "Pasywa": a.equity_and_liabilities,
        **_equity(a),
        "Pasywa_B": a.total_liabilities,
        "Pasywa_B_I": a.provisions,
        **breakdown(a.provisions, Pasywa_B_I_1=30, Pasywa_B_I_2=40, Pasywa_B_I_3=30),
        "Pasywa_B_II": a.long_term_liabilities,
        "Pasywa_B_II_1": a.long_term_related_liabilities,
        "Pasywa_B_II_3": a.long_term_loans,
        "Pasywa_B_II_3_A": a.long_term_loans,
        "Pasywa_B_III": a.short_term_liabilities,
        "Pasywa_B_III_1": a.short_term_related_liabilities,
        "Pasywa_B_III_1_B": a.short_term_related_liabilities,
        "Pasywa_B_III_3": a.owed_to_others,
        **breakdown(a.short_term_financial_liabilities, Pasywa_B_III_3_A=85, Pasywa_B_III_3_C=15),
        "Pasywa_B_III_3_D": a.trade_payables,
        "Pasywa_B_III_3_D_1": a.trade_payables,
        **breakdown(a.other_payables, Pasywa_B_III_3_G=55, Pasywa_B_III_3_H=30, Pasywa_B_III_3_I=15),
        "Pasywa_B_III_4": a.special_funds,
        "Pasywa_B_IV": a.accruals,
        "Pasywa_B_IV_2": a.accruals,
        "Pasywa_B_IV_2_2": a.accruals,
    }


def _small(a: Accounts) -> Lines:
    return {
        "Aktywa": a.total_assets,
        "Aktywa_A": a.fixed_assets,
        "Aktywa_A_I": a.intangible_assets,
        "Aktywa_A_II": a.tangible_assets,
        "Aktywa_A_II_1": a.tangible_assets,
        "Aktywa_A_IV": a.long_term_investments,
        "Aktywa_A_IV_1": a.long_term_investments,
        "Aktywa_A_V": a.deferred_tax_assets,
        "Aktywa_B": a.current_assets,
        "Aktywa_B_I": a.inventory,
        "Aktywa_B_II": a.receivables,
        "Aktywa_B_III": a.short_term_investments,
        "Aktywa_B_III_A": a.short_term_investments,
        "Aktywa_B_III_A_1": a.cash,
        "Aktywa_B_IV": a.prepayments,
        "Pasywa": a.equity_and_liabilities,
        **_equity(a),
        "Pasywa_B": a.total_liabilities,
        "Pasywa_B_I": a.provisions,
        "Pasywa_B_II": a.long_term_liabilities,
        "Pasywa_B_II_1": a.long_term_loans,
        "Pasywa_B_III": a.short_term_liabilities,
        "Pasywa_B_III_A": a.short_term_financial_liabilities,
        "Pasywa_B_III_B": a.trade_payables,
        "Pasywa_B_III_B_1": a.trade_payables,
        "Pasywa_B_III_C": a.special_funds,
        "Pasywa_B_IV": a.accruals,
    }


def _micro(a: Accounts) -> Lines:
    return {
        "Aktywa": a.total_assets,
        "Aktywa_A": a.fixed_assets,
        "Aktywa_B": a.current_assets,
        "Aktywa_B_1": a.inventory,
        "Aktywa_B_2": a.receivables,
        "Pasywa": a.equity_and_liabilities,
        "Pasywa_A": a.equity,
        "Pasywa_A_1": a.share_capital,
        "Pasywa_B": a.total_liabilities,
        "Pasywa_B_1": a.provisions,
        "Pasywa_B_2": a.borrowings,
    }


def _non_profit(a: Accounts) -> Lines:
    return {
        "Aktywa": a.total_assets,
        "Aktywa_A": a.fixed_assets,
        "Aktywa_A_I": a.intangible_assets,
        "Aktywa_A_II": a.tangible_assets,
        "Aktywa_A_IV": a.long_term_investments,
        "Aktywa_A_V": a.deferred_tax_assets,
        "Aktywa_B": a.current_assets,
        "Aktywa_B_I": a.inventory,
        "Aktywa_B_II": a.receivables,
        "Aktywa_B_III": a.short_term_investments,
        "Aktywa_B_IV": a.prepayments,
        "Pasywa": a.equity_and_liabilities,
        "Pasywa_A": a.equity,
        "Pasywa_A_I": a.share_capital,
        "Pasywa_A_II": a.reserves,
        "Pasywa_A_III": a.prior_years_result + a.advance_distributions,
        "Pasywa_A_IV": a.net_profit,
        "Pasywa_B": a.total_liabilities,
        "Pasywa_B_I": a.provisions,
        "Pasywa_B_II": a.long_term_liabilities,
        "Pasywa_B_III": a.short_term_liabilities,
        "Pasywa_B_IV": a.accruals,
    }


BALANCE_SHEETS = {
    "full": Layout("BilansJednostkaInna", _full),
    "small": Layout("BilansJednostkaMala", _small),
    "micro": Layout("BilansJednostkaMikro", _micro),
    "non_profit": Layout("BilansJednostkaOp", _non_profit),
}
