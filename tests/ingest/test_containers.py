import base64
import bz2
import gzip
import lzma
import socket
import zipfile

import pytest
from asn1crypto import cms

from tests.ingest.unpacking import fates, filing, outcomes, row_of, tar_of, zip_of

STATEMENT = "select * exclude (source, document_id) from statements join companies using (company_id)"
WRAPPED = [
    *(
        "base64_object.xml.xades",
        "bom_and_blank_line.xml",
        "cades.xml.p7m",
        "epuap.xml",
        "inline_object.xml.XAdES",
    ),
    *("nested.zip", "signatures_root.xml.sig", "utf16.xml", "windows1250.xml"),
]


def cades(content):
    inner = {"content_type": "data", **({"content": content} if content else {})}
    signed = {"version": "v1", "digest_algorithms": [], "encap_content_info": inner, "signer_infos": []}
    return cms.ContentInfo({"content_type": "signed_data", "content": signed}).dump()


def xades(*payloads):
    return b"<Signatures>%s</Signatures>" % b"".join(
        b"<Signature><Object>%s</Object></Signature>" % base64.b64encode(payload) for payload in payloads
    )


@pytest.fixture(scope="module")
def plain(shared, module_scenario):
    return module_scenario.ingest(shared / "filings/real/11_2022_small.xml").one(STATEMENT)


@pytest.mark.parametrize("name", WRAPPED)
def test_each_wrapped_file_alone_gives_the_plain_statement(shared, plain, scenario, name):
    # Under another name, since the content must tell the shape.
    scenario.put("document", (shared / "filings/wrapped" / name).read_bytes())
    assert scenario.one(STATEMENT) == plain
    assert (plain["total_assets"], plain["name"]) == (10991054.27, "Żuraw 11 spółka z o.o.")


@pytest.mark.parametrize(
    "wrap",
    [
        lambda data: gzip.compress(tar_of({"a/b.xml": data})),
        lambda data: bz2.compress(tar_of({"b": zip_of({"c": data})})),
        lzma.compress,
        lambda data: cades(cades(data)),
        lambda data: base64.encodebytes(cades(data)),
        lambda data: b"-----BEGIN PKCS7-----\n%s-----END PKCS7-----\n" % base64.encodebytes(cades(data)),
        lambda data: xades(data, data),
        lambda data: xades(zip_of({"sf.xml": data})),
        lambda data: data.decode().encode("utf-16-be"),
        lambda data: data.replace(b"UTF-8", b"UTF-16", 1),
        lambda data: data.replace(b"UTF-8", b"windows-1250", 1),
        lambda data: data.replace(b"UTF-8", b"ISO-8859-2", 1).decode().encode("iso8859_2"),
        lambda data: data + b"\0\0\0",
    ],
)
def test_other_shapes_give_the_same_row(wrap):
    assert row_of(wrap(filing())) == row_of(filing())


def test_what_is_not_an_input_is_skipped_with_its_reason():
    members = {
        "sf.xml": (filing(), "read"),
        "uchwała.xml": (b"%PDF-1.7", "pdf"),
        "podpis.xades": (
            b"<Signature><Object><QualifyingProperties/></Object></Signature>",
            "detached_signature",
        ),
        "podpis.sig": (cades(None), "detached_signature"),
        "raport.xhtml": (b'<?xml version="1.0"?><!DOCTYPE html><html/>', "ifrs_filing"),
        "faktura.xml": (b"<Faktura><Naglowek/></Faktura>", "other_format"),
        "skan.jpg": (b"\xff\xd8\xff\xe0\0\x10JFIF\0", "other_format"),
        "list.docx": (zip_of({"[Content_Types].xml": b"<Types/>"}), "other_format"),
        "__MACOSX/._sf.xml": (b"\0\5", "system_file"),
        "Thumbs.db": (b"", "system_file"),
        "next.xml.part": (filing()[:500], "system_file"),
    }
    archive = zip_of({name: data for name, (data, _) in members.items()})
    assert fates(archive) == {f"file!{name}": fate for name, (_, fate) in members.items()}
    assert {outcome.outcome for outcome in outcomes(archive)} == {"read", "skipped"}


@pytest.mark.parametrize(
    ("name", "data", "code"),
    [
        ("a.xml", b"", "empty_file"),
        ("a.xml", b"503 Service Unavailable", "unknown_content"),
        ("a.xml", bytes(range(256)), "unknown_content"),
        ("a.xml", filing()[:-30], "malformed_xml"),
        ("a.xml", filing().replace(b"Fikcyjna", b"Fik\xff\xfejna"), "malformed_xml"),
        ("a.zip", zip_of({"sf.xml": filing()})[:-40], "broken_archive"),
        ("a.zip", zip_of({}), "empty_file"),
        ("a.7z", b"7z\xbc\xaf\x27\x1c", "unsupported_archive"),
        ("a.p7m", cades(filing())[:-200], "broken_envelope"),
        ("a.xades", b"<Signature><Object>not base64!</Object></Signature>", "broken_envelope"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_input_is_rejected_with_its_cause(name, data, code):
    assert fates(data, name) == {name: code}
    assert outcomes(data, name)[0].outcome == "rejected"


def test_a_parser_error_gives_the_line_and_never_quotes_the_text():
    (outcome,) = outcomes(b"<a>\n\n<![CDATA[PERSON-MARKER</a>")
    assert "line 3" in outcome.reading.issues[0].detail
    assert "PERSON" not in outcome.reading.issues[0].detail


def test_a_member_with_a_wrong_checksum_costs_only_itself():
    archive = zip_of({"a": filing(1), "b": filing(2), "c": filing(3)}, zipfile.ZIP_STORED)
    found = fates(archive.replace(b"0000000002", b"0000000009"))
    assert found == {"file!a": "read", "file!b": "broken_archive", "file!c": "read"}


def test_nothing_of_a_gzipped_tar_with_a_wrong_checksum_is_loaded():
    archive = gzip.compress(tar_of({"a": filing()}), compresslevel=0)
    assert fates(archive.replace(b"1234.56", b"9234.56")) == {"file": "broken_archive"}


@pytest.mark.parametrize(
    "damage", [lambda tar, at: tar[:at], lambda tar, at: tar[:at] + b"?" + tar[at + 1 :]]
)
def test_a_tar_that_breaks_off_keeps_its_first_members_and_says_so(damage):
    archive = tar_of({"first": filing(1), "second": filing(2)})
    assert fates(damage(archive, archive.index(b"second"))) == {
        "file!first": "read",
        "file": "broken_archive",
    }


def test_a_password_is_named_as_the_cause():
    archive = bytearray(zip_of({"sf.xml": filing()}))
    archive[archive.index(b"PK\1\2") + 8] |= 1
    assert "password" in outcomes(bytes(archive))[0].reading.issues[0].detail


def test_past_a_limit_comes_a_refusal_and_the_neighbours_load():
    nested = filing()
    for _ in range(9):
        nested = zip_of({"z": nested})
    assert list(fates(nested).values()) == ["too_deep"]
    padded = zip_of({"big": filing() + b" " * 2_000_000, "small": filing()})
    assert fates(padded, filing_mb=1) == {"file!big": "too_large", "file!small": "read"}
    assert fates(filing() + b" " * 2_000_000, filing_mb=1) == {"file": "too_large"}


@pytest.mark.slow
def test_a_bomb_is_refused_without_unpacking_it():
    assert fates(gzip.compress(bytes(10_000_000)) * 1000, "bomb.gz") == {"bomb.gz": "too_large"}


def test_an_attachment_over_lxmls_own_limit_reads():
    assert row_of(xades(filing(attachment_bytes=11_000_000))) == row_of(filing())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-7"])
def test_no_entity_is_expanded_and_nothing_is_fetched(tmp_path, encoding):
    (tmp_path / "secret").write_text("SECRET")
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        entities = f'<!ENTITY x SYSTEM "file://{tmp_path}/secret">'
        doctype = f'<!-- --><!DOCTYPE a SYSTEM "http://127.0.0.1:{server.getsockname()[1]}/" [{entities}]>'
        body = filing().decode().partition("?>")[2].replace("Fikcyjna", "&x;")
        text = f'<?xml version="1.0" encoding="{encoding}"?>{doctype}{body}'
        assert fates(text.encode(encoding)) == {"file": "xml_doctype"}
        with pytest.raises(BlockingIOError):
            server.accept()


def test_no_archive_path_is_written_to_disk(scenario, tmp_path):
    names = ["../../escaped.xml", f"{tmp_path}/absolute.xml"]
    scenario.put("a.zip", zip_of({name: filing(number) for number, name in enumerate(names, 1)}))
    scenario.put("a.tar", tar_of({name: filing(number) for number, name in enumerate(names, 3)}))
    assert len(scenario.rows("from statements")) == 4
    assert not [*tmp_path.rglob("*.xml"), *tmp_path.parent.glob("*.xml")]


@pytest.mark.parametrize(
    ("name", "is_skipped"),
    [
        *((name, True) for name in (".a.csv.Xk3p9Q", "a.csv.filepart", "a.csv.1f2e3d4c.partial", "a.TMP")),
        *((name, True) for name in ("a.csv._COPYING_", "a.csv.6bD3aF09", ".in.a.csv.", ".~tmp~/a.csv")),
        *((name, True) for name in ("a.xls.1aB2c3D4", "a.csv.crswap", "a.csv.tmp.123", "a.csv.~tmp")),
        *((name, False) for name in ("a.tmp.csv", "a.2024.1aB2c3D4", "a.temperature")),
        *((name, False) for name in ("a.backup", ".a.csv", "a.tmp/a.csv", "a.part1.csv", "a.csv.20241231")),
    ],
)
def test_a_file_under_an_uploaders_temporary_name_is_skipped(name, is_skipped):
    (seen,) = outcomes(b"krs,exposure\n1,100\n", f"/inbox/{name}")
    assert seen.outcome == ("skipped" if is_skipped else "read")
