"""A reader whose output changes must raise its revision, or loaded files would never be read again.

revisions.json pins two digests for each reader: of what it gives for the files below, and of its code. No set
of files shows every change, so a change of code asks for a decision too. Run this file to pin them anew.
"""

import ast
import hashlib
import io
import json
import re
import tokenize
from collections import defaultdict
from pathlib import Path

import pyarrow as pa
import pytest

import pipeline.ingest
from pipeline.lake.revisions import REVISIONS
from tests.ingest.unpacking import outcomes, tar_of, zip_of

PINNED = Path(__file__).with_name("revisions.json")
INGEST = Path(pipeline.ingest.__file__).parent
SPECIMENS = Path(__file__).parents[1] / "specimens/inbox"
CODE = {
    "filing": ["filings/*.py", "containers/xml.py", "identifiers.py"],
    "register": ["register/*.py", "identifiers.py", "placeholders.py"],
    "table": ["tables/**/*.py", "tables/**/*.yaml", "workbooks/*.py", "identifiers.py", "placeholders.py"],
    "container": ["containers/*.py"],
}
METADATA = {
    "rodzajDokumentu": {"id": 18, "kodKRS": "SF", "nazwa": "Roczne sprawozdanie finansowe"},
    "nrKRS": "0000000001",
    "okresSprawozdawczyKoniec": "2024-12-31",
    "dataSporzadzenia": "2025-03-31",
    "dataDodania": "2025-06-30",
}
TYPED = {
    "polish.csv": "Dane w tys. zł\nKRS;Nazwa;Okres;Aktywa razem;Kapitał własny;Zobowiązania;Przychody;Uwagi\n"
    "1;Żółw sp. z o.o.;01.04.2023 - 31.03.2024;1 234,50;(12);1 246,50;b.d.;x\n"
    "2;;2024;abc;;;;\nRazem;;;9;;;;\n",
    "costs.csv": "nip,year,sales,operating_costs,profit_on_sales,published_on\n"
    "PL526-025-02-74,2024,1.5E+3,-1000,500,2025-06-30\n5260250274,2023,9,-4,5,01/02/2024\n",
    "companies.csv": "company_id\tPKD 2007\twojewództwo\teksporter\tforeign\nA-1\t68.20.Z\tśląskie\t2\ttak\n",
    "events.csv": "krs|zdarzenie|data\n1|upadłość|31 grudnia 2023 r.\n2|sanacja|45291\n3|ślub|20231231\n",
    "loans.csv": "krs,ekspozycja,waluta\n1,100,PLN\n2,5,EUR\n3,-1,PLN\n",
    "unmapped.csv": "a,b\n1,2\n",
    "metadata.json": json.dumps([METADATA, METADATA | {"nrKRS": ""}]),
    "cut.json": '{"odpis": ',
    "other.json": "{}",
    "cut.xml": "<a><b>",
    "doctype.xml": "<!DOCTYPE a><a/>",
    "page.xhtml": "<html/>",
    "signature.xades": "<Signature/>",
    "empty.xml": "",
    "text.xml": "no filing",
    "opinion.pdf": "%PDF-1.4",
    "Thumbs.db": "x",
}


def files():
    typed = {name: text.encode() for name, text in TYPED.items()}
    specimens = {path.name: path.read_bytes() for path in sorted(SPECIMENS.iterdir())}
    packed = {"pack.zip": zip_of(specimens), "pack.tar": tar_of(typed), "cut.zip": zip_of(typed)[:200]}
    return typed | specimens | packed | {"windows.csv": TYPED["polish.csv"].encode("cp1250")}


def digest(value):
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]


def outputs():
    given = defaultdict(list)
    for name, data in files().items():
        for seen in outcomes(data, name):
            rows = {k: v.to_pylist() if isinstance(v, pa.Table) else v for k, v in seen.reading.rows.items()}
            issues = [(i.code.name, i.code.severity, i.company_id, i.row_number) for i in seen.reading.issues]
            given[seen.reader].append((seen.source, seen.outcome, rows, issues))
    return {reader: digest(results) for reader, results in given.items()}


def bare(path):
    """The file without comments, docstrings, imports and spacing."""
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".yaml":
        return re.sub(r"#.*|\s", "", text)
    lines = text.splitlines()
    for token in tokenize.generate_tokens(io.StringIO(text).readline):
        if token.type == tokenize.COMMENT:
            lines[token.start[0] - 1] = lines[token.start[0] - 1][: token.start[1]]
    for node in ast.walk(ast.parse(text)):
        is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        if is_docstring or isinstance(node, ast.Import | ast.ImportFrom):
            lines[node.lineno - 1 : node.end_lineno] = [""] * (node.end_lineno - node.lineno + 1)
    return re.sub(r"\s", "", "".join(lines))


def present():
    output = outputs()
    code = {
        reader: digest([bare(path) for pattern in patterns for path in sorted(INGEST.glob(pattern))])
        for reader, patterns in CODE.items()
    }
    return {r: {"revision": REVISIONS[r], "output": output[r], "code": code[r]} for r in REVISIONS}


def require_revision(reader, pinned, now):
    assert now["output"] == pinned["output"] or now["revision"] > pinned["revision"], (
        f"The {reader} reader gives something else. Raise its revision in pipeline/lake/revisions.py."
    )


@pytest.fixture(scope="module")
def readers():
    return present()


@pytest.mark.parametrize("reader", REVISIONS)
def test_a_reader_is_as_pinned_for_its_revision(readers, reader):
    pinned = json.loads(PINNED.read_text())[reader]
    require_revision(reader, pinned, readers[reader])
    assert readers[reader] == pinned, (
        f"The {reader} reader has changed. If any file now reads differently, raise its revision in "
        "pipeline/lake/revisions.py. Then pin it: python -m tests.ingest.test_revisions"
    )


def test_a_change_of_output_is_noticed_and_laid_to_its_reader(readers, monkeypatch):
    monkeypatch.setattr("pipeline.ingest.tables.kinds.amounts._default_unit", lambda *_: (7, False))
    assert [reader for reader, now in outputs().items() if now != readers[reader]["output"]] == ["table"]


if __name__ == "__main__":
    fresh = present()
    for name, old in json.loads(PINNED.read_text()).items():
        require_revision(name, old, fresh[name])
    PINNED.write_text(json.dumps(fresh, indent=2) + "\n")
