"""Problems with files and containers."""

from pipeline.ingest.reading import Code

UNREADABLE_FILE = Code("unreadable_file", "error", "The file or folder cannot be opened.")
FILE_CHANGED = Code(
    "file_changed", "error", "The file changed while it was read. The next run reads it again."
)
EMPTY_FILE = Code("empty_file", "error", "The file or archive holds nothing.")
UNKNOWN_CONTENT = Code(
    "unknown_content", "error", "The file is named like an input, but its content is not one."
)
BROKEN_ARCHIVE = Code("broken_archive", "error", "An archive, or one member of it, is damaged or cut short.")
UNSUPPORTED_ARCHIVE = Code("unsupported_archive", "error", "An encrypted archive, or one of a kind not read.")
BROKEN_ENVELOPE = Code("broken_envelope", "error", "The content of a signed envelope cannot be decoded.")
TOO_LARGE = Code("too_large", "error", "A document, or an archive unpacked, is over its limit.")
TOO_DEEP = Code("too_deep", "error", "Containers are nested deeper than the limit.")
MALFORMED_XML = Code("malformed_xml", "error", "The XML is not well formed, or its bytes are not text.")
XML_DOCTYPE = Code("xml_doctype", "error", "The XML declares a DOCTYPE, which no filing does.")
READER_FAILED = Code("reader_failed", "error", "krscore failed on this document. Please report it.")

EMPTY_REPLY = Code("empty_reply", "info", "An empty reply of the register, saved as a file.")
PDF = Code("pdf", "info", "A PDF: a resolution, an opinion or an IFRS statement.")
IFRS_FILING = Code("ifrs_filing", "info", "An XHTML or XBRL document, as IFRS filers send.")
DETACHED_SIGNATURE = Code("detached_signature", "info", "A signature without the document that it signs.")
SYSTEM_FILE = Code(
    "system_file", "info", "A system or editor file, or one under an uploader's temporary name."
)
OTHER_FORMAT = Code("other_format", "info", "Not a kind of file that krscore reads.")
