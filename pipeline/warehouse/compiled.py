"""The tables whose SQL is compiled from the catalogue's ratios and models."""

from pipeline.catalogue import rating_sql, ratio_sql, score_sql
from pipeline.warehouse.build import Build


def sector_medians(build: Build) -> str:
    return ratio_sql.sector_medians_sql("annualised", "attributes")


def ratios(build: Build) -> str:
    return ratio_sql.ratios_sql("inputs", "attributes", "sector_medians")


def model_scores(build: Build) -> str:
    return score_sql.model_scores_sql(build.method.models.values(), "ratios")


def scores(build: Build) -> str:
    return score_sql.scores_sql(build.method.models.values(), "model_scores")


def tallies(build: Build) -> str:
    return score_sql.tally_sql(build.method.panel, "model_scores")


def champion_probabilities(build: Build) -> str:
    return rating_sql.champion_probabilities_sql(build.method, "model_scores")


def term_effects(build: Build) -> str:
    return rating_sql.term_effects_sql(build.method.champions_1y, "rated_ratios")


def worded_reasons(build: Build) -> str:
    return rating_sql.worded_reasons_sql(build.method.reason_variables, "rating_reasons")


def lacking_lines(build: Build) -> str:
    return rating_sql.lacking_lines_sql(build.method.champions_1y[-1], "model_grades", "ratios")
