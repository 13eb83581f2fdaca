"""One filing as e-Sprawozdania XML."""

from base64 import b64encode
from collections import defaultdict

from pipeline.synthetic import vocabulary
from pipeline.synthetic.accounts import GROSZE_PER_ZLOTY, Accounts
from pipeline.synthetic.filing import FiledLine, Form, Generation, Header, Style, filed_lines
from pipeline.synthetic.introduction import introduction
from pipeline.synthetic.markup import document, element, texts

_PLAIN_STYLE, _PLAIN_HEADER = Style(), Header()
_COLUMNS = "<dtsf:KwotaA>{}</dtsf:KwotaA><dtsf:KwotaB>{}</dtsf:KwotaB>"


def render_filing(accounts: Accounts, style: Style = _PLAIN_STYLE, header: Header = _PLAIN_HEADER) -> bytes:
    statements = [_statement(layout, lines, style) for layout, lines in filed_lines(accounts, style).items()]
    parts = [_heading(header, style), introduction(header, style), *statements, _notes(header, style)]
    signature = _signature(header.free_text) if style.is_signed else ""
    tag = f"tns:{vocabulary.root_name(style)}"
    if style.generation == Generation.WARIANT_2:
        content = element("tns:TrescDokumentu", element(tag, *parts), format="text/xml", kodowanie="XML")
        root = element("tns:Dokument", "<tns:OpisDokumentu/><tns:DaneDokumentu/>", content, signature)
    else:
        root = element(tag, *parts, signature)
    return document(root, vocabulary.namespaces(style), style.prefixes)


def _heading(header: Header, style: Style) -> str:
    prefix = vocabulary.FORM_NAMES[style.form].prefix
    schema = {"kodSystemowy": style.system_code, "wersjaSchemy": style.schema_version}
    return element(
        "tns:Naglowek",
        texts("dtsf", OkresOd=header.period_start, OkresDo=header.period_end),
        texts("dtsf", DataSporzadzenia=header.prepared_on),
        element(f"{prefix}:KodSprawozdania", vocabulary.report_code(style), **schema),
        texts(prefix, WariantSprawozdania=style.wariant),
    )


def _statement(layout: str, lines: list[FiledLine], style: Style) -> str:
    statement, _, variant = layout.partition("/")
    prefix = vocabulary.statement_prefix(statement)
    body = _nested(_with_headings(lines, style.generation), prefix, style.unit)
    if variant:
        body = element(f"{prefix}:{variant}", body)
    return "\n" + element(f"tns:{vocabulary.statement_element(statement, style.form)}", body)


def _nested(lines: list[FiledLine], prefix: str, unit: int) -> str:
    """Build from the last line up, so that each line's children are ready. Empty detail is left out."""
    inside: defaultdict[str, str] = defaultdict(str)
    for name, current, prior in reversed(lines):
        parent = name.rpartition("_")[0]
        if current or prior or inside[name] or not parent:
            amounts = "" if current is None else _amounts(current, prior, unit)
            inside[parent] = f"\n<{prefix}:{name}>{amounts}{inside[name]}</{prefix}:{name}>{inside[parent]}"
    return inside[""]


def _with_headings(lines: list[FiledLine], generation: Generation) -> list[FiledLine]:
    """The cash flow's sections A to C have no amounts, though the first schema demands some."""
    blank = 0 if generation == Generation.V1_0 else None
    complete: dict[str, FiledLine] = {}
    for line in lines:
        section = line.name.partition("_")[0]
        if section not in complete:
            complete[section] = FiledLine(section, blank, blank)
        complete[line.name] = line
    return list(complete.values())


def _amounts(current: int, prior: int, unit: int) -> str:
    if unit == 1:
        return _COLUMNS.format(f"{current / GROSZE_PER_ZLOTY:.2f}", f"{prior / GROSZE_PER_ZLOTY:.2f}")
    return _COLUMNS.format(current, prior)


def _notes(header: Header, style: Style) -> str:
    names = vocabulary.FORM_NAMES[style.form]
    attachment = _attachment(style.attachment_bytes) if style.attachment_bytes else ""
    note = element(f"tns:{names.note}", texts("dtsf", Opis=header.free_text), attachment)
    if (style.form, style.generation) == (Form.FULL, Generation.V1_0):
        # The first schema misspells the element, and demands a tax note.
        return element("tns:DodatkoweInformacjeIObjasnieniaJednstkaInna", note, _empty_tax_note())
    return element(f"tns:{names.notes}", note)


def _attachment(size: int) -> str:
    return element(
        "dtsf:Plik", texts("dtsf", Nazwa="zalacznik.pdf", Zawartosc=b64encode(bytes(size)).decode())
    )


def _empty_tax_note() -> str:
    total = texts("dtsf", RB=0)
    itemised = element("dtsf:Kwota", element("dtsf:RB", texts("dtsf", KwotaA=0)))
    items = (element(f"dtsf:P_ID_{n}", itemised if 2 <= n <= 9 else total) for n in range(1, 12))
    return element("tns:InformacjaDodatkowaDotyczacaPodatkuDochodowego", *items)


def _signature(signer: str) -> str:
    """The shape of an enveloped signature. It signs nothing."""
    digest = element("ds:DigestMethod", Algorithm="http://www.w3.org/2001/04/xmlenc#sha256")
    signed_info = element(
        "ds:SignedInfo",
        element("ds:CanonicalizationMethod", Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"),
        element("ds:SignatureMethod", Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"),
        element("ds:Reference", digest, texts("ds", DigestValue="AAAA"), URI=""),
    )
    key = element("ds:KeyInfo", texts("ds", KeyName=signer))
    return element("ds:Signature", signed_info, texts("ds", SignatureValue="AAAA"), key)
