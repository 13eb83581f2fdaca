"""The invented registry as rows of the lake: what reading its XML would give, without the XML."""

from collections.abc import Iterator
from hashlib import sha256
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.lake.schemas import SCHEMAS
from pipeline.synthetic.accounts import GROSZE_PER_ZLOTY
from pipeline.synthetic.filing import Form, Generation, filed_lines
from pipeline.synthetic.simulation import Batch, Filings, Plan, simulate


def lake_batches(
    *,
    companies: int,
    years: int,
    last_year: int,
    seed: int,
    first_company: int = 0,
    companies_per_batch: int = 10_000,
    file_every_year: bool = False,
) -> Iterator[dict[str, pa.Table]]:
    """The tables `filings`, `events` and `company_facts`, a batch of companies at a time."""
    plan = Plan(
        companies=companies,
        years=years,
        last_year=last_year,
        seed=seed,
        first_company=first_company,
        file_every_year=file_every_year,
    )
    # Document ids include every setting that affects the content, so different contents never share an id.
    registry = f"invented/{seed}/{years}/{last_year}/{file_every_year}"
    return (_tables(batch, registry) for batch in simulate(plan, companies_per_batch))


def _tables(batch: Batch, registry: str) -> dict[str, pa.Table]:
    source = f"{registry}/{batch.company_numbers.start}-{batch.company_numbers.stop}"
    filings = [_filing_rows(group, registry) for group in batch.filings]
    # As in companies.csv, these facts come only from the filings.
    facts = batch.facts.drop_columns(["nip", "name", "voivodeship"])
    return {
        "filings": pa.concat_tables(filings or [SCHEMAS["filings"].empty_table()]),
        "events": _lake_table("events", batch.events, document_id=_document_id(f"{source}/events")),
        "company_facts": _lake_table(
            "company_facts",
            facts,
            document_id=_document_id(f"{source}/facts"),
            row_number=pa.array(np.arange(1, len(facts) + 1)),
        ),
    }


def _filing_rows(filings: Filings, registry: str) -> pa.Table:
    source = f"{registry}/{filings.year}/{filings.is_correction}"
    style = filings.style
    return _lake_table(
        "filings",
        _as_filed(filings),
        document_id=pa.array([_document_id(f"{source}/{n}") for n in filings.company_numbers.tolist()]),
        form=str(style.form),
        schema_code=f"{style.system_code} {style.schema_version}",
        unit=style.unit,
        layouts=[layout.name for layout in style.layouts],
        **_non_zero_lines(filings),
    )


def _as_filed(filings: Filings) -> pa.Table:
    """The headers, without the fields that their form and schema generation lack."""
    headers, style = filings.headers, filings.style
    if style.form != Form.FULL:
        headers = headers.drop_columns(["pkd", "pkd_version"])
    if style.generation != Generation.WARIANT_2:
        headers = headers.drop_columns("legal_form_code")
    if style.generation == Generation.V1_0:
        nip = pc.if_else(headers["krs"].is_valid(), None, headers["nip"])
        headers = headers.drop_columns("nip").append_column("nip", nip)
    return headers


def _non_zero_lines(filings: Filings) -> dict[str, pa.Array]:
    lines = {
        f"{layout}/{line.name}": line
        for layout, its_lines in filed_lines(filings.accounts, filings.style).items()
        for line in its_lines
    }
    current = np.column_stack([line.current for line in lines.values()])
    prior = np.column_stack([line.prior for line in lines.values()])
    is_kept = (current != 0) | (prior != 0)
    offsets = pa.array(np.append(0, is_kept.sum(axis=1).cumsum()), pa.int32())
    digits_per_unit = GROSZE_PER_ZLOTY if filings.style.unit == 1 else 1
    values = {
        "paths": pa.array(list(lines)).take(is_kept.nonzero()[1]),
        "current_amounts": current[is_kept] / digits_per_unit,
        "prior_amounts": prior[is_kept] / digits_per_unit,
        "restated_amounts": np.zeros(is_kept.sum()),
    }
    return {name: pa.ListArray.from_arrays(offsets, flat) for name, flat in values.items()}


def _lake_table(name: str, rows: pa.Table, **more: Any) -> pa.Table:
    """In the lake's schema. A plain value fills its column, and a column not given is NULL."""
    given = dict(zip(rows.column_names, rows.columns, strict=True)) | more

    def column(field: pa.Field) -> pa.Array:
        value = given.get(field.name)
        is_column = isinstance(value, pa.Array | pa.ChunkedArray)
        return value if is_column else pa.repeat(pa.scalar(value, field.type), len(rows))

    return pa.table([column(field) for field in SCHEMAS[name]], schema=SCHEMAS[name])


def _document_id(source: str) -> str:
    return sha256(source.encode()).hexdigest()
