"""What the list of VAT payers answered about one NIP, as `krscore sync` stored it."""

from typing import Any

from pipeline.ingest.identifiers import normalise_krs, normalise_nip
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.register import codes
from pipeline.ingest.register.dates import first_date
from pipeline.ingest.register.nodes import Node


def nip_answer(record: Node) -> dict[str, Any]:
    nip, stated = normalise_nip(record.text("nip_answer", "nip")), record.text("nip_answer", "krs")
    krs, retrieved_on = normalise_krs(stated), first_date(record.text("retrieved_at"))
    if nip is None or retrieved_on is None or (stated and krs is None):
        raise RefusalError(
            codes.BAD_REGISTER_RECORD, "The answer about a NIP has a wrong number, or no day.", nip
        )
    return {"nip": nip, "krs": krs, "retrieved_on": retrieved_on, "is_nip_answer": True}
