"""Tells what a file is from its first bytes."""

import codecs
import re
from enum import Enum, auto

HEAD_BYTES = 4096


class Format(Enum):
    EMPTY = auto()
    ZIP = auto()
    TAR = auto()
    GZIP = auto()
    BZIP2 = auto()
    XZ = auto()
    OTHER_ARCHIVE = auto()
    CADES = auto()
    CADES_BASE64 = auto()
    PDF = auto()
    XML = auto()
    JSON = auto()
    BINARY_TABLE = auto()
    TEXT = auto()
    UNKNOWN = auto()


_SIGNED_DATA_OID = rb"\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x02"
_MAGIC = {
    rb"PK(\x03\x04|\x05\x06|\x07\x08)": Format.ZIP,
    rb"\x1f\x8b": Format.GZIP,
    rb"BZh[1-9]1AY": Format.BZIP2,
    rb"\xfd7zXZ\x00": Format.XZ,
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": Format.OTHER_ARCHIVE,
    rb".{257}ustar[\x00 ]": Format.TAR,
    rb"\x30.{1,5}" + _SIGNED_DATA_OID: Format.CADES,
    rb"-----BEGIN (PKCS7|CMS)-----|MI[A-Za-z0-9+/]{1,6}(KoZIhvcNAQcC|qGSIb3DQEHA|hkiG9w0BBwK)": (
        Format.CADES_BASE64
    ),
    rb"\s*%PDF-": Format.PDF,
    rb"PAR1|\xd0\xcf\x11\xe0": Format.BINARY_TABLE,
}
_PATTERNS = [(re.compile(pattern, re.DOTALL), format_) for pattern, format_ in _MAGIC.items()]
_XML = re.compile(r"\s*<[?!A-Za-z_]")
_JSON = re.compile(r'\s*(\{|\[\s*[{\]\["])')
# JSON from the register after some other line, such as a status that the downloading script printed.
_REGISTER_JSON = re.compile(r'[{,]\s*"(odpis|naglowek[AP]|rodzajDokumentu|nrKRS)"\s*:')
_NO_REPLY = re.compile(rb'(\xef\xbb\xbf|\xff\xfe)?\s*(null|None|""|\{\s*\}|\[\s*\])?\s*')
_LITTER = re.compile(
    r"(^|[/!])(__MACOSX/|(\._[^/]*|~\$[^/]*|\.~lock[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini|\.gitkeep)$)"
    r"|(Zone\.Identifier|\.crc)$|[/!]_(SUCCESS|(common_)?metadata|(started|committed)_\d+)$"
    r"|/krscore-(contents|indexes)/",  # a backup that lies in the inbox
    re.IGNORECASE,
)
# What programs call a file until it has all arrived.
_TEMPORARY_NAMES = (
    r"\.(part|partial|filepart|crdownload|opdownload|download|uploading|incomplete|inprogress|writing)$",
    r"\.(crswap|~?te?mp([._-]?\d+)?)$",
    r"\._COPYING_$|_\.gstmp$",  # Hadoop, gsutil
    r"\.[a-z][a-z0-9]{1,6}\.(?!\d+$)[0-9a-f]{8}$",  # the AWS command line, but no date
    r"(^|/)\.[^/]+\.[a-z0-9]{6}$",  # rsync
    r"(^|/)\.(in\.[^/]+\.|pureftpd-upload\.[^/]+|azDownload-[^/]+|goutputstream-\w+|nfs[0-9a-f]+)$",
    r"(^|/)(\.~tmp~|\.rsync-partial|_temporary/\d+)/",  # the folders of rsync and Spark
)
_TEMPORARY = re.compile("|".join(_TEMPORARY_NAMES), re.IGNORECASE)
_XML_WORKBOOK = re.compile(r"<(\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet")
_HTML = re.compile(r"<(html|head|meta|style|body|table|div)\b", re.IGNORECASE)
_SPREADSHEET_NAME = re.compile(r"\.(xlsx?|csv)(\.gz)?$", re.IGNORECASE)
_ESEF_INDEX = re.compile(r"(^|[/!])META-INF/(catalog\.xml|taxonomyPackage\.xml|reportPackage\.json)$")
_FILING_NAME = re.compile(r"\.(xml|xades|sig|p7m|zip|tar|tgz)$", re.IGNORECASE)
_DATA_NAME = re.compile(r"\.(csv|tsv|xlsx|xls|parquet|json|gz)$", re.IGNORECASE)


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, by its mark or by where the zero bytes fall."""
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    zeros = "".join("x" if byte else "0" for byte in head[:4])
    return {"x0x0": "utf-16-le", "0x0x": "utf-16-be"}.get(zeros)


def sniff(head: bytes) -> Format:
    for pattern, format_ in _PATTERNS:
        if pattern.match(head):
            return format_
    text = _text_of(head)
    if _XML.match(text):
        return Format.XML
    if _JSON.match(text) or _REGISTER_JSON.search(text):
        return Format.JSON
    if not text.strip() and len(head) < HEAD_BYTES:
        return Format.EMPTY
    # A few zero bytes are allowed, so that a stray one does not reject a whole table.
    return Format.UNKNOWN if "\0" in text[:16] or text.count("\0") > 4 else Format.TEXT


def _text_of(data: bytes) -> str:
    return data[:HEAD_BYTES].decode(wide_encoding(data) or "utf-8", errors="replace").lstrip("\ufeff")


def is_xml_workbook(data: bytes) -> bool:
    return bool(_XML.match(text := _text_of(data)) and _XML_WORKBOOK.search(text))


def is_web_table(source: str, data: bytes) -> bool:
    """Only its name tells a table that was saved as HTML from an IFRS report."""
    return bool(
        _SPREADSHEET_NAME.search(source) and _XML.match(text := _text_of(data)) and _HTML.search(text)
    )


def is_esef_index(source: str) -> bool:
    """Whether the file lists the contents of an ESEF package, in which listed companies file."""
    return _ESEF_INDEX.search(source) is not None


def is_empty_reply(source: str, head: bytes) -> bool:
    return source.lower().endswith(".json") and len(head) < HEAD_BYTES and bool(_NO_REPLY.fullmatch(head))


def is_litter(source: str) -> bool:
    """Whether the name alone shows a system's file, or one that is still being uploaded."""
    return any(pattern.search(source) for pattern in (_LITTER, _TEMPORARY))


def is_named_as_filing(source: str) -> bool:
    """The name only decides whether unknown content is rejected as a damaged input or skipped."""
    return _FILING_NAME.search(source) is not None


def is_named_as_input(source: str) -> bool:
    return is_named_as_filing(source) or _DATA_NAME.search(source) is not None
