"""A stress's summary in words, for the terminal and for reports."""

from collections import defaultdict

from pipeline.language import _, localised
from pipeline.report.wording import capitalised, count, one_line, probability, significant, term
from pipeline.stress.scenario import SECTORS, SHIPPED, Scenario, Shock
from pipeline.stress.stressing import Exposure, Summary


def title(scenario: Scenario) -> str:
    if scenario.name in SHIPPED:
        return _("{scenario}, a scenario by judgement", scenario=_(SHIPPED[scenario.name]))
    return one_line(scenario.name) if scenario.name else _("Stress test")


def shocks(scenario: Scenario) -> list[str]:
    """A sentence for each different shock, and last that of all other sectors."""
    general, sectors = _shock(scenario), defaultdict(list)
    for sector in SECTORS:
        if (own := _shock(scenario.shock_to(sector))) != general:
            sectors[own].append(term(sector, "sector"))
    named = [f"{capitalised(', '.join(names))}: {shock}." for shock, names in sectors.items()]
    rest = _("Other sectors") if named else _("All sectors")
    return [*named, f"{rest}: {general}."]


def _shock(shock: Shock) -> str:
    def signed(size: float) -> str:
        return localised(f"{size:+g}")

    parts = [
        shock.sales and _("sales {size}%", size=signed(shock.sales)),
        shock.costs and _("prices of operating costs {size}%", size=signed(shock.costs)),
        shock.interest and _("interest {size} pp", size=signed(shock.interest)),
    ]
    return ", ".join(part for part in parts if part) or _("no shock")


def outcome(summary: Summary) -> list[str]:
    sentences = [
        _(
            "Companies: {all}, of which {graded} with a grade.",
            all=count(summary.companies),
            graded=count(summary.graded),
        ),
        _("Grades that fall: {number}.", number=count(summary.downgraded)),
        summary.upgraded and _("Grades that rise: {number}.", number=count(summary.upgraded)),
        summary.overridden
        and _("Grades that an override holds in place: {number}.", number=count(summary.overridden)),
        _(
            "Companies that turn to negative equity: {number}.",
            number=count(summary.turning_to_negative_equity),
        ),
        summary.graded
        and _(
            "Mean probability of failure within a year: {before} before, {after} after.",
            before=probability(summary.mean_pd_1y),
            after=probability(summary.stressed_mean_pd_1y),
        ),
    ]
    return [sentence for sentence in sentences if sentence]


def exposure(book: Exposure) -> list[str]:
    sentences = [
        _(
            "Exposure expected to fail in {portfolio}: {before} zł before, {after} zł after, "
            "out of {total} zł.",
            portfolio=one_line(book.portfolio),
            before=count(book.expected_exposure_failing),
            after=count(book.stressed_expected_exposure_failing),
            total=count(book.exposure),
        ),
        book.exposure_without_grade
        and _(
            "Both figures leave out {amount} zł owed by companies in proceedings, closed or otherwise "
            "without a grade.",
            amount=count(book.exposure_without_grade),
        ),
        book.companies_without_exposure
        and _(
            "Companies whose exposure in złoty is not known: {number}.",
            number=count(book.companies_without_exposure),
        ),
    ]
    return [sentence for sentence in sentences if sentence]


def migration(summary: Summary) -> dict[str, list[int | None]]:
    """For each grade that some company has, how many of them get each grade of the scale."""
    moved = {(move.grade, move.stressed_grade): move.companies for move in summary.migration}
    return {move.grade: [moved.get((move.grade, to)) for to in summary.grades] for move in summary.migration}


def caveats(summary: Summary) -> list[str]:
    shares = {
        name.removeprefix("stress_"): significant(share, 3) for name, share in summary.assumptions.items()
    }
    return [
        _(
            "A stress moves the accounts, and not the economy's failure rate. "
            "A real downturn may raise that too."
        ),
        _(
            "The method is judgement, set under [credit]. With each 1% of sales, staff costs move "
            "{staff_costs}%, depreciation {depreciation}% and other costs {other_costs}%, or all costs "
            "{unsplit_costs}% where they are not split. Where a form shows no loans, "
            "{debt_share} of the liabilities bears interest.",
            **shares,
        ),
    ]
