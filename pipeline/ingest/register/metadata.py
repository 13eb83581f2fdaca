"""The repository's metadata: the only source of a filing's publication date."""

from pathlib import PureWindowsPath
from typing import Any

from pipeline.ingest.identifiers import normalise_krs
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.register import codes
from pipeline.ingest.register.dates import first_date
from pipeline.ingest.register.nodes import Node


def publication(metadata: Node) -> dict[str, Any]:
    krs = normalise_krs(metadata.text("nrKRS"))
    if not _is_own_annual_statement(metadata):
        detail = "The metadata is not of the company's own annual financial statement."
        raise RefusalError(codes.OTHER_DOCUMENT_METADATA, detail, krs)
    needed = {
        "nrKRS": krs,
        "okresSprawozdawczyKoniec": first_date(metadata.text("okresSprawozdawczyKoniec")),
        "dataDodania": first_date(metadata.text("dataDodania")),
    }
    if missing := [key for key, value in needed.items() if value is None]:
        raise RefusalError(codes.BAD_REGISTER_RECORD, f"The metadata has no valid {', '.join(missing)}.", krs)
    file_name = metadata.text("nazwaPliku")
    is_correction = metadata.first("czyKorekta").value
    return {
        "krs": krs,
        "period_end": needed["okresSprawozdawczyKoniec"],
        "prepared_on": first_date(metadata.text("dataSporzadzenia")),
        "published_on": needed["dataDodania"],
        "deleted_on": first_date(metadata.text("dataUsunieciaDokumentuPrzezSad")),
        "is_correction": is_correction if isinstance(is_correction, bool) else None,
        "file_name": file_name and PureWindowsPath(file_name).name,
    }


def _is_own_annual_statement(metadata: Node) -> bool:
    """Matches the start of the type's name, since an auditor's report names the statement too."""
    name = metadata.text("rodzajDokumentu", "nazwa") or metadata.text("rodzajDokumentu")
    if name and not name.isdecimal():
        return name.lower().startswith("roczne sprawozdanie finansowe") and "skonsolid" not in name.lower()
    return metadata.text("rodzajDokumentu", "kodKRS") == "SF"
