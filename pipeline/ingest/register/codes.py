"""What can be wrong with a register file."""

from pipeline.ingest.reading import Code

NOT_A_REGISTER_FILE = Code(
    "not_a_register_file", "info", "The JSON is neither a KRS extract nor a filing's metadata."
)
OTHER_DOCUMENT_METADATA = Code(
    "other_document_metadata",
    "info",
    "The metadata describes something other than the company's own annual financial statement.",
)
MALFORMED_JSON = Code("malformed_json", "error", "The file, or one line of it, is not valid JSON.")
BAD_REGISTER_RECORD = Code(
    "bad_register_record", "error", "An extract or a filing's metadata lacks its KRS number or a key date."
)
UNDATED_EVENT = Code(
    "undated_event",
    "warning",
    "The register gives no readable date for a proceeding or its end, so an entry's date stands in.",
)
UNKNOWN_REGISTER_KEY = Code(
    "unknown_register_key",
    "warning",
    "Section 4, 5 or 6 of an extract has entries under a key that krscore does not know.",
)
