"""Files built in memory, and read as a shard would read them."""

import io
import tarfile
import zipfile

from pipeline.home.settings import Limits
from pipeline.ingest.containers.unpacking import Unpacker
from pipeline.ingest.documents import Readers
from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.filing import Header, Style
from pipeline.synthetic.rendering import render_filing

ACCOUNTS = Accounts.in_zloty(cash=1234.56, share_capital=100, sales=2000, materials=1500)


def filing(number=1, **style):
    return render_filing(ACCOUNTS, Style(**style), Header(krs=f"{number:010}", free_text="PERSON-MARKER"))


def zip_of(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return buffer.getvalue()


def tar_of(members):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, data in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


def outcomes(data, name="file", **limits):
    readers = Readers(Limits(**limits))
    return [
        readers.read(document)
        for document in Unpacker(len(data), readers.limits).documents(name, io.BytesIO(data))
    ]


def fates(data, name="file", **limits):
    """Each document's source, with `read` or the code of its refusal."""
    return {
        outcome.source: "read" if outcome.outcome == "read" else outcome.reading.issues[0].code.name
        for outcome in outcomes(data, name, **limits)
    }


def row_of(data):
    (outcome,) = outcomes(data)
    return outcome.reading.rows["filings"][0]
