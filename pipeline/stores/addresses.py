"""Addresses in object storage: `s3://bucket/key`. A key is taken as written, with no percent-encoding."""

import os
import re
from pathlib import Path

from pipeline.errors import UsageError

SCHEME = "s3://"

# pathlib makes one slash of the two.
_START = re.compile(r"s3://?", re.IGNORECASE)
_BUCKET = re.compile(r"[\w.-]{1,255}", re.ASCII)


def is_address(place: Path | str) -> bool:
    return _START.match(str(place)) is not None


def split(address: Path | str) -> tuple[str, str]:
    """The bucket, and the key or prefix."""
    bucket, _, key = _START.sub("", str(address), count=1).partition("/")
    if not _BUCKET.fullmatch(bucket):
        # The address is not quoted, since what is wrong with it may be a password.
        raise UsageError(
            "An S3 address is malformed. Write it as s3://BUCKET/PREFIX, and put the keys in "
            "AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, and the server in AWS_ENDPOINT_URL."
        )
    return bucket, key


def normal(place: Path | str) -> str:
    """The one spelling of an address or a path: absolute, and without a last slash."""
    if not is_address(place):
        return os.path.abspath(os.path.expanduser(place))
    bucket, key = split(place)
    return f"{SCHEME}{bucket}/{key}".rstrip("/")
