"""A suggested limit and its arithmetic, in words."""

from pipeline.language import _
from pipeline.report.explanation import Explanation
from pipeline.report.wording import count, significant, term


def limit_in_words(explanation: Explanation) -> str | None:
    rating = explanation.rating
    if not (basis := rating["limit_basis"]):
        return None
    if rating["suggested_limit"] is None:
        return _("None can be suggested: {cause}.", cause=term(basis, "limit"))
    if basis not in ("sales", "equity"):
        return _("0 zł: {cause}. That is judgement.", cause=term(basis, "limit"))
    grade = next(row for row in explanation.master_scale if row["grade"] == rating["grade"])
    of_sales, of_equity = grade["limit_share_of_sales"], grade["limit_share_of_equity"]
    return _(
        "{limit} zł: the lesser of {of_sales}% of a year's sales of {sales}, which is {by_sales}, "
        "and {of_equity}% of equity of {equity}, which is {by_equity}, rounded down. "
        "The shares are judgement, for the grade {grade}.",
        limit=count(rating["suggested_limit"]),
        of_sales=significant(100 * of_sales, 6),
        sales=count(rating["annual_sales"]),
        by_sales=count(of_sales * max(rating["annual_sales"], 0)),
        of_equity=significant(100 * of_equity, 6),
        equity=count(rating["equity"]),
        by_equity=count(of_equity * rating["equity"]),
        grade=rating["grade"],
    )
