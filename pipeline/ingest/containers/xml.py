"""Parses untrusted XML: no DOCTYPE, so no entities and no outside fetch."""

import codecs
import re
from typing import Any

from lxml import etree

from pipeline.ingest.containers import codes
from pipeline.ingest.containers.sniffing import wide_encoding
from pipeline.ingest.reading import RefusalError

Element = Any  # lxml ships no types

_DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)["']""")
_DOCTYPE = re.compile(rb"(?>\s+|<\?.*?\?>|<!--.*?-->)*+<!DOCTYPE\s*(html)?", re.DOTALL | re.IGNORECASE)
_HTML = re.compile(rb"<html[\s>]", re.IGNORECASE)
_OPENING_TAG_START = re.compile(rb"<(?:[\w.-]+:)?$")
_ATTACHMENT = b"Zawartosc>"

# Always UTF-8, so that no other encoding can hide a DOCTYPE from the check. huge_tree is for base64
# envelopes; the limit on a filing's size bounds it.
_PARSER = etree.XMLParser(
    encoding="utf-8",
    huge_tree=True,
    resolve_entities=False,
    no_network=True,
    remove_comments=True,
    remove_pis=True,
    remove_blank_text=True,
    collect_ids=False,
)


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def parse_xml(data: bytes) -> Element:
    """The root element, without the content of any attachment."""
    data = _as_utf8(data)
    doctype = _DOCTYPE.match(data)
    if (doctype and doctype[1]) or _HTML.search(data, 0, 1024):
        raise RefusalError(codes.IFRS_FILING, "An HTML or XHTML page. IFRS statements are not read.")
    if doctype:
        raise RefusalError(
            codes.XML_DOCTYPE, "The XML has a DOCTYPE. Filings have none, so it is not opened."
        )
    try:
        return etree.fromstring(cut_attachments(data), _PARSER)
    except etree.XMLSyntaxError:
        pass
    try:
        return etree.fromstring(data, _PARSER)  # retry uncut, for the error's true line number
    except etree.XMLSyntaxError as error:
        raise RefusalError(codes.MALFORMED_XML, _cause(data, error)) from None


def cut_attachments(data: bytes) -> bytes:
    """Attachments are about 95% of the bytes, and skipping them is far faster than parsing them."""
    kept, start, position = [], 0, 0
    while (tag := data.find(_ATTACHMENT, position)) >= 0:
        position = tag + len(_ATTACHMENT)
        if _OPENING_TAG_START.search(data, max(0, tag - 40), tag) and (end := data.find(b"<", position)) > 0:
            kept.append(data[start:position])
            start = position = end
    return b"".join([*kept, data[start:]])


def _as_utf8(data: bytes) -> bytes:
    encoding = wide_encoding(data)
    if encoding is None:
        has_mark = data.startswith(codecs.BOM_UTF8)
        data = data.removeprefix(codecs.BOM_UTF8).lstrip()
        declared = _DECLARED_ENCODING.match(data)
        encoding = declared[1].decode().lower() if declared else "utf-8"
        # Re-saved files keep their old declaration. Text in a code page is next to never valid UTF-8.
        if has_mark or encoding.startswith("utf") or _first_invalid_byte(data) is None:
            return _without_padding(data)
    try:
        return _without_padding(data.decode(encoding).lstrip("\ufeff \t\r\n").encode())
    except (LookupError, ValueError):
        raise RefusalError(
            codes.MALFORMED_XML, f"Invalid bytes: the file is not {encoding[:20]} text."
        ) from None


def _without_padding(data: bytes) -> bytes:
    return data.rstrip(b"\0\x1a \t\r\n") if data[-1:] in (b"\0", b"\x1a") else data


def _first_invalid_byte(data: bytes) -> int | None:
    try:
        data.decode()
    except UnicodeDecodeError as error:
        return error.start
    return None


def _cause(data: bytes, error: etree.XMLSyntaxError) -> str:
    if (offset := _first_invalid_byte(data)) is not None:
        line = data.count(b"\n", 0, offset) + 1
        return f"Invalid bytes on line {line}: not UTF-8, and the XML declares no other encoding."
    # The parser's own message can quote the text around the fault, which may name a person.
    last = error.error_log.last_error
    kind = last.type_name.removeprefix("ERR_").replace("_", " ").lower() if last else "syntax error"
    return f"The XML is malformed or cut short at line {error.lineno}: {kind}."
