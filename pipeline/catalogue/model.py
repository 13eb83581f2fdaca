"""The format of a model file. Published, fitted and users' own models all use it."""

import difflib
import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, StringConstraints, field_validator, model_validator

from pipeline.catalogue.flags import FLAGGED_LINES
from pipeline.catalogue.ratios import ATTRIBUTES, RATIOS, WEIGHTS
from pipeline.home.typed_files import Strict


def _no_yes_or_no(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("must be a number")
    return value


# Bounded, so that no sum of terms overflows.
Number = Annotated[float, Field(ge=-1e30, le=1e30), BeforeValidator(_no_yes_or_no)]
Edge = Annotated[float, Field(allow_inf_nan=True), BeforeValidator(_no_yes_or_no)]
Name = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_-]{0,62}$")]
Label = Annotated[str, StringConstraints(pattern=r"^[^\x00-\x1f]{1,200}$")]
Category = Annotated[Label, BeforeValidator(lambda value: str(value) if type(value) is int else value)]

Comparison = Literal["below", "at_most", "above", "at_least"]


class Bound(Strict):
    """One side of a threshold."""

    below: Number | None = None
    at_most: Number | None = None
    above: Number | None = None
    at_least: Number | None = None

    def stated(self) -> list[tuple[Comparison, float]]:
        names: tuple[Comparison, ...] = ("below", "at_most", "above", "at_least")
        return [(name, value) for name in names if (value := getattr(self, name)) is not None]

    @property
    def threshold(self) -> float:
        return self.stated()[0][1]

    @property
    def is_upper(self) -> bool:
        return self.stated()[0][0] in ("below", "at_most")

    def __str__(self) -> str:
        return " ".join(f"{name.replace('_', ' ')} {value:.10g}" for name, value in self.stated())


class Zone(Bound):
    """A named band. A score falls in the first whose bound it meets; the last has none."""

    name: Label


class Term(Strict):
    """What one variable adds to the score: by `weight`, `curve`, `bins` or `categories`."""

    weight: Number | None = Field(
        default=None, description="Multiplies the ratio. A bare number is a weight."
    )
    scale: Number = Field(default=1.0, description="With a weight: 100 enters the ratio in percent.")
    clip: tuple[Number, Number] | None = Field(
        default=None, description="With a weight: the lowest and highest value that counts."
    )
    curve: dict[Number, Number] | None = Field(
        default=None,
        min_length=2,
        max_length=50,
        description="Points by value, joined by straight lines and level beyond. They never turn back.",
    )
    bins: dict[Edge, Number] | None = Field(
        default=None, description="Points by inclusive upper edge. The last edge is `.inf`."
    )
    categories: dict[Category, Number] | None = Field(
        default=None, min_length=1, description="Points by the value of an attribute."
    )
    yearly: dict[int, Number] | None = Field(
        default=None, min_length=1, description="Values by year, for a series of your own such as GDP growth."
    )
    otherwise: str | None = Field(
        default=None, description="A ratio that a curve reads where its own is absent: `approximated`."
    )
    missing: Number | None = Field(default=None, description="Points for a missing value.")
    fade: str | None = Field(
        default=None, description="A weight: as it falls from 1 to 0, the points go to those of `missing`."
    )
    stand_in: Number | None = Field(
        default=None, description="Points assumed for a missing value: the score is `approximated`."
    )
    typical: Number | None = Field(
        default=None, description="The points of a company at the base rate. Reasons are measured from here."
    )

    @property
    def is_ever_assumed(self) -> bool:
        return self.stand_in is not None or self.otherwise is not None

    @model_validator(mode="before")
    @classmethod
    def _bare_weight(cls, value: Any) -> Any:
        return value if isinstance(value, dict | Term) else {"weight": value}

    @model_validator(mode="after")
    def _is_of_one_kind(self) -> Self:
        if sum(kind is not None for kind in (self.weight, self.curve, self.bins, self.categories)) != 1:
            raise ValueError("needs exactly one of weight, curve, bins and categories")
        if self.weight is None and (self.clip or self.scale != 1):
            raise ValueError("clip and scale go with a weight")
        if self.clip and self.clip[0] > self.clip[1]:
            raise ValueError("clip must be [lowest, highest]")
        if self.missing is not None and self.stand_in is not None:
            raise ValueError("takes missing or stand_in, not both")
        if self.otherwise and (not self.curve or self.otherwise not in RATIOS):
            raise ValueError("otherwise goes with a curve, and names a ratio")
        if self.fade and (self.missing is None or self.otherwise or self.fade not in WEIGHTS):
            raise ValueError(
                f"fade goes with missing and without otherwise, and names {' or '.join(WEIGHTS)}"
            )
        if self.curve:
            points = list(self.curve.values())
            if not all(high - low > 1e-30 for low, high in pairwise(self.curve)):
                raise ValueError("the values of a curve must rise")
            if points not in (sorted(points), sorted(points, reverse=True)):
                raise ValueError("the points of a curve must only rise, or only fall")
        if self.bins is not None:
            edges = [-math.inf, *self.bins]
            if edges[-1] != math.inf or not all(low < high for low, high in pairwise(edges)):
                raise ValueError("the upper edges of bins must rise, and the last must be .inf")
        return self


class Probability(Strict):
    """The probability of failure is link(intercept + slope × score)."""

    link: Literal["logit", "probit"] = "logit"
    intercept: Number = 0.0
    slope: Number = 1.0
    # The fitting sample's failure rate. If set, probabilities are shifted from it to the home's base rate.
    sample_rate: float | None = Field(default=None, gt=0, lt=1)


class Accuracy(Strict):
    """Percentages classified correctly."""

    overall: float = Field(ge=0, le=100)
    failed: float | None = Field(default=None, ge=0, le=100)
    healthy: float | None = Field(default=None, ge=0, le=100)
    source: str | None = None


class Model(Strict):
    id: Name = Field(description="Small letters, digits, `_` and `-`, starting with a letter.")
    name: str | None = Field(default=None, description="What reports call it.")
    family: Literal["polish", "foreign", "nbp", "krscore", "fitted", "user"] = "user"
    source: str | None = Field(default=None, description="Where it comes from.")
    evidence: Literal["paper", "two", "one", "fitted"] | None = None
    horizon_years: int | None = Field(default=None, ge=1, le=10, description="How far ahead it looks.")
    is_last_year_only: bool = Field(
        default=False,
        description="The risk is that of the horizon's last year, for a company that reaches it.",
    )
    votes: bool = Field(default=False, description="It joins the default panel.")

    requires: tuple[str, ...] = Field(
        default=(), description="Lines that must be stated: no stand-in or `missing` will do."
    )
    intercept: Number = Field(default=0.0, description="Added to the terms' points.")
    terms: dict[str, Term] = Field(
        min_length=1,
        max_length=200,
        description=f"By ratio, or by attribute: {', '.join(ATTRIBUTES)}. Each has one of `weight`, `curve`, "
        "`bins` and `categories`.",
    )

    distressed: Bound | None = Field(
        default=None,
        description="The scores that get this verdict: `below`, `at_most`, `above` or `at_least`.",
    )
    healthy: Bound | None = Field(default=None, description="The same. Scores between the two are grey.")
    zones: tuple[Zone, ...] = Field(
        default=(),
        description="Ranges with a `name`, from the lowest. All but the last have `below` or `at_most`.",
    )
    probability: Probability | None = Field(
        default=None, description="A `link`, `logit` or `probit`, of `intercept` + `slope` × score."
    )
    refines: str | None = Field(
        default=None,
        description="The fingerprint of an earlier version of the same level and scale, whose calibration "
        "still applies.",
    )

    claimed: Accuracy | None = None
    retest: Accuracy | None = None
    open_points: tuple[str, ...] = ()
    misprints: tuple[str, ...] = ()
    fitted: dict[str, Any] | None = None  # data, settings and validation, for the reader

    @property
    def variables_read(self) -> list[str]:
        """Each term's variable, and the one that it reads in its place."""
        return [each for name, term in self.terms.items() for each in (name, term.otherwise) if each]

    @property
    def columns_read(self) -> list[str]:
        """The ratios and attributes that a score needs, with the weights that fade its terms."""
        names = [*self.variables_read, *(term.fade for term in self.terms.values() if term.fade)]
        return [name for name in dict.fromkeys(names) if name in RATIOS or name in ATTRIBUTES]

    @property
    def high_is_distressed(self) -> bool:
        if self.distressed:
            return not self.distressed.is_upper
        return self.probability is not None and self.probability.slope > 0

    @field_validator("terms")
    @classmethod
    def _reads_known_variables(cls, terms: dict[str, Term]) -> dict[str, Term]:
        for name, term in terms.items():
            if term.yearly:
                if name in RATIOS or name in ATTRIBUTES or term.categories or not name.isidentifier():
                    raise ValueError(f"{name!r}: a yearly series needs a plain name of its own, and numbers")
            elif name not in RATIOS and name not in ATTRIBUTES:
                raise ValueError(f"{name!r} is not a ratio{_hint(name, [*RATIOS, *ATTRIBUTES])}")
            elif (name in ATTRIBUTES) != (term.categories is not None):
                raise ValueError(
                    f"{name!r}: attributes take categories, and ratios a weight, a curve or bins"
                )
        if sum(term.is_ever_assumed for term in terms.values()) > 63:
            raise ValueError("at most 63 terms may have a stand_in")
        return terms

    @field_validator("requires")
    @classmethod
    def _requires_known_lines(cls, lines: tuple[str, ...]) -> tuple[str, ...]:
        for line in lines:
            if line not in FLAGGED_LINES:
                raise ValueError(f"{line!r} is not a line that ratios read{_hint(line, FLAGGED_LINES)}")
        return lines

    @field_validator("distressed", "healthy")
    @classmethod
    def _has_one_side(cls, bound: Bound | None) -> Bound | None:
        if bound and len(bound.stated()) != 1:
            raise ValueError("needs exactly one of below, at_most, above and at_least")
        return bound

    @field_validator("zones")
    @classmethod
    def _zones_cover_every_score(cls, zones: tuple[Zone, ...]) -> tuple[Zone, ...]:
        if zones and [len(zone.stated()) for zone in zones] != [1] * (len(zones) - 1) + [0]:
            raise ValueError("each zone needs one bound, and the last none")
        if not all(zone.is_upper for zone in zones[:-1]) or not all(
            low.threshold <= high.threshold for low, high in pairwise(zones[:-1])
        ):
            raise ValueError("list zones from the lowest scores up, each with below or at_most")
        return zones

    @model_validator(mode="after")
    def _verdicts_do_not_overlap(self) -> Self:
        if self.distressed is None:
            if self.healthy or self.votes:
                raise ValueError("distressed: needed by a model that has `healthy` or votes")
        elif self.healthy:
            gap = self.healthy.threshold - self.distressed.threshold
            if (
                self.healthy.is_upper == self.distressed.is_upper
                or (-gap if self.healthy.is_upper else gap) < 0
            ):
                raise ValueError("healthy: must lie on the other side of distressed")
        return self


def _hint(name: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(name, list(known), n=1)
    return f" (did you mean {close[0]}?)" if close else " (see `krscore models --ratios`)"
