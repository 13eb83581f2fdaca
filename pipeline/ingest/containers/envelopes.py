"""Signed envelopes: XAdES, ePUAP and CAdES. Signatures are dropped, not verified."""

import base64
import binascii
import re

from asn1crypto import cms

from pipeline.ingest.containers import codes
from pipeline.ingest.containers.xml import Element, local_name
from pipeline.ingest.reading import RefusalError

_PEM_LINES = re.compile(rb"-----[A-Z0-9 ]+-----")
_CARRIERS = ("{*}Object", "{*}DaneZalacznika", "{*}TrescDokumentu")


def _decode_base64(text: bytes) -> bytes:
    try:
        return base64.b64decode(b"".join(text.split()), validate=True)
    except binascii.Error:
        raise RefusalError(codes.BROKEN_ENVELOPE, "The envelope's content is not valid base64.") from None


def _detached() -> RefusalError:
    return RefusalError(codes.DETACHED_SIGNATURE, "A detached signature: it holds no document.")


def cades_payload(data: bytes, *, is_base64: bool) -> bytes:
    if is_base64:
        data = _decode_base64(_PEM_LINES.sub(b"", data))
    try:
        payload = cms.ContentInfo.load(data)["content"]["encap_content_info"]["content"].native
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        raise RefusalError(codes.BROKEN_ENVELOPE, "The CAdES envelope is damaged or cut short.") from None
    if not isinstance(payload, bytes):
        raise _detached()
    return payload


def xml_payloads(root: Element) -> list[bytes]:
    """The documents that an XML envelope carries as text, each once: every signer may add a copy."""
    texts = [(node.text or "").strip().encode() for node in root.iter(*_CARRIERS) if len(node) == 0]
    payloads = [text if text.startswith(b"<") else _decode_base64(text) for text in texts if text]
    if payloads:
        return list(dict.fromkeys(payloads))
    if local_name(root) in ("Signature", "Signatures"):
        raise _detached()
    if local_name(root).lower() in ("html", "xbrl"):
        raise RefusalError(codes.IFRS_FILING, "An XHTML or XBRL document. IFRS statements are not read.")
    raise RefusalError(codes.OTHER_FORMAT, "XML, but not a financial statement.")
