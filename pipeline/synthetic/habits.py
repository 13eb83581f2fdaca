"""The style in which each company files."""

from collections.abc import Iterator

import numpy as np

from pipeline.synthetic.accounts import GROSZE_PER_ZLOTY
from pipeline.synthetic.companies import Companies
from pipeline.synthetic.filing import CostSign, Form, Generation, Style
from pipeline.synthetic.fortunes import Fortunes

_MICRO_SALES_LIMIT = 3e6
_SMALL_SALES_LIMIT = 40e6


def styles(companies: Companies, fortunes: Fortunes) -> Iterator[tuple[Style, np.ndarray]]:
    """Each style in use in a year, with a mask of the companies that use it."""
    habit = companies.dice
    sales = fortunes.accounts.sales / GROSZE_PER_ZLOTY
    # Many that may use a short form do not, and one that outgrows its form moves up.
    love_of_detail = habit.uniform("form")
    forms = {
        Form.NON_PROFIT: companies.is_non_profit,
        Form.MICRO: (sales < _MICRO_SALES_LIMIT) & (love_of_detail < 0.33),
        Form.SMALL: (sales < _SMALL_SALES_LIMIT) & (love_of_detail < 0.54),
        Form.FULL: np.full(len(sales), True),
    }
    form = np.argmax(list(forms.values()), axis=0)  # the first that applies
    is_large = sales >= _SMALL_SALES_LIMIT
    choices = np.array(
        [
            form,
            habit.chance("full results in a short form", 0.04),
            habit.chance("by function", np.where(companies.usual_sales > _SMALL_SALES_LIMIT, 0.4, 0.1)),
            is_large | habit.chance("cash flow", 0.2 * (love_of_detail > 0.54)),
            companies.files_in_thousands,
            habit.pick("cost sign", [97, 2, 1]),
        ]
    )
    keys = np.ravel_multi_index(tuple(choices), choices.max(axis=1) + 1)
    for key, example in zip(*np.unique(keys, return_index=True), strict=True):
        position, has_full_results, by_function, has_cash_flow, in_thousands, sign = choices[:, example]
        style = Style(
            form=list(forms)[position],
            profit_and_loss=Form.FULL if has_full_results else None,
            by_function=bool(by_function),
            has_cash_flow=bool(has_cash_flow),
            unit=1000 if in_thousands else 1,
            cost_sign=list(CostSign)[sign],
            generation=Generation.of_year(fortunes.year),
        )
        yield style, keys == key
