"""Company ids, a column at a time, by the rules of `pipeline.ingest.identifiers`."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import (
    is_filled,
    matches,
    only_where,
    replace_pattern,
    rewrite,
    to_mask,
)
from pipeline.ingest.tables.cells.faults import name_headers
from pipeline.ingest.tables.layouts.table import Table

_SEPARATORS = r"[\s\p{Z}\v\x1c-\x1f\x85.\-]"
_PLACEHOLDER_NIPS = [str(digit) * 10 for digit in range(1, 10)]
_AS_KRS = r"^(?:[0-9]{1,9}|0[0-9]{9}|(?i:KRS)[: ]+[0-9]{1,10})$"
_AS_NIP = (
    r"^(?i:NIP[: ]+)?(?:PL ?)?[1-9][0-9]{2}(?:[0-9]{7}|[- ][0-9]{3}(?:[- ][0-9]{2}){2}"
    r"|(?:[- ][0-9]{2}){2}[- ][0-9]{3})$"
)
_WITH_FRACTION = r"^([0-9]+)[.,]0{1,2}$"
_ROUNDED = r"^[0-9]+[.,][0-9]{1,2}$|^[0-9][.,]?[0-9]*[eE]\+[0-9]+$|^(?i:nan)$|\x{fffd}"


def normalise_krs_column(text: pa.Array) -> pa.Array:
    digits = _bare(text, r"^KRS:?")
    return pc.utf8_lpad(
        only_where(matches(digits, r"^[0-9]{1,10}$") & matches(digits, "[1-9]"), digits), 10, "0"
    )


def normalise_nip_column(text: pa.Array) -> pa.Array:
    digits = _bare(text, r"^(?:NIP:?)?(?:PL)?")
    is_placeholder = to_mask(pc.is_in(digits, pa.array(_PLACEHOLDER_NIPS)))
    return only_where(matches(digits, r"^[1-9][0-9]{9}$") & ~is_placeholder, digits)


def read_ids(table: Table) -> dict[str, pa.Array]:
    """The columns `krs`, `nip`, `other_id` and `is_krs_guessed`.

    A KRS number is guessed when a `company_id` such as 12345 is taken for KRS 0000012345.
    """
    ids = {
        "krs": normalise_krs_column(_cells(table, "krs")),
        "nip": normalise_nip_column(_cells(table, "nip")),
    }
    given = _cells(table, "company_id")
    is_krs, is_nip = matches(given, _AS_KRS), matches(given, _AS_NIP)
    implied = {
        "krs": normalise_krs_column(only_where(is_krs, given)),
        "nip": normalise_nip_column(only_where(is_nip, given)),
    }
    if to_mask(pc.not_equal(ids["krs"], implied["krs"])).any():
        # `company_id` disagrees with the KRS column, so it holds the user's own numbering.
        implied["krs"], is_krs = pa.nulls(len(table), pa.string()), is_krs & ~matches(given, "[1-9]")
    found = {field: pc.coalesce(ids[field], implied[field]) for field in ids}
    found["other_id"] = only_where(~is_krs & ~is_nip, given)

    has_id = np.any([is_filled(values) for values in found.values()], axis=0)
    for field, column in table.columns(ids).items():
        is_invalid = has_id & ~is_filled(ids[field]) & matches(column.text, "[^0]")
        detail = f"Invalid numbers under {name_headers([column])} were left out."
        table.faults.warn(codes.CELLS_IGNORED, detail, is_invalid)
    is_guess = is_filled(implied["krs"]) & ~is_filled(ids["krs"]) & matches(given, "^[1-9]")
    return found | {"is_krs_guessed": pa.array(is_guess)}


def any_id(ids: dict[str, pa.Array]) -> pa.Array:
    return pc.coalesce(ids["krs"], ids["nip"], ids["other_id"])


def ids_safe_to_show(ids: dict[str, pa.Array]) -> pa.Array:
    """The ids that an issue may quote. In a bad row, the id cell may hold a person's name or PESEL."""
    is_code = matches(ids["other_id"], r"^\S{0,20}[0-9]\S{0,20}$") & ~matches(ids["other_id"], "[0-9]{11}")
    return any_id(ids | {"other_id": only_where(is_code, ids["other_id"])})


def _cells(table: Table, field: str) -> pa.Array:
    """123456.0 is 123456. An id that a spreadsheet has rounded, such as 9.9E+09, becomes NULL."""
    text = replace_pattern(table.column(field).text, _WITH_FRACTION, r"\1")
    return only_where(~matches(text, _ROUNDED), text)


def _bare(text: pa.Array, prefix: str) -> pa.Array:
    def strip(cells: pa.Array) -> pa.Array:
        compact = pc.utf8_upper(pc.replace_substring_regex(cells, _SEPARATORS, ""))
        return pc.replace_substring_regex(compact, prefix, "", max_replacements=1)

    return rewrite(text, is_filled(text) & ~to_mask(pc.ascii_is_decimal(text)), strip)
