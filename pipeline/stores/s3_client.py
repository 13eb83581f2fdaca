"""Connects to S3 by the usual AWS variables, and reports its errors without the keys."""

import logging
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from pipeline.errors import MissingExtraError
from pipeline.stores.store import AbsentError, StoreError, WithheldError

try:
    import boto3
    import botocore.session
    from boto3.exceptions import Boto3Error
    from botocore.config import Config
    from botocore.exceptions import (
        BotoCoreError,
        ClientError,
        HTTPClientError,
        IncompleteReadError,
        NoCredentialsError,
    )
    from botocore.utils import parse_timestamp
    from urllib3.exceptions import HTTPError
except ImportError as error:
    raise MissingExtraError("s3", "An s3:// address") from error

# How an answer breaks off.
CUTS = (HTTPClientError, IncompleteReadError, HTTPError)

_FAILURES = (BotoCoreError, Boto3Error, ClientError, HTTPError, ValueError)  # the last: a malformed endpoint
_ATTEMPTS = 6  # about a quarter of a minute of pauses
# `InvalidObjectState` is an object in an archive, such as Glacier.
_KINDS = {"NoSuchKey": AbsentError, "AccessDenied": WithheldError, "InvalidObjectState": WithheldError}
_SECRETS = ("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY", "AWS_SESSION_TOKEN")
_LOGIN_IN_URL = re.compile(r"\S*:\S*@")

# Its debugging lines quote each request's headers, and so the session's token.
logging.getLogger("botocore").setLevel(logging.INFO)


def connect() -> Any:
    session = botocore.session.get_session()
    session.get_component("response_parser_factory").set_parser_defaults(timestamp_parser=_parse_time)
    attempts = session.get_config_variable("max_attempts") or _ATTEMPTS
    config = Config(retries={"mode": "standard", "total_max_attempts": attempts}, connect_timeout=10)
    return boto3.Session(botocore_session=session).client("s3", config=config)


@contextmanager
def explaining(address: str) -> Iterator[None]:
    try:
        yield
    except _FAILURES as error:
        kind = _KINDS.get(code_of(error), StoreError)
        # Not chained, since a traceback would show the cause as it was.
        raise kind(f"{address}: {_without_secrets(_cause(error)).rstrip('.')}.") from None


def code_of(error: BaseException) -> str:
    return error.response["Error"].get("Code", "") if isinstance(error, ClientError) else ""


def _cause(error: Exception) -> str:
    if isinstance(error, NoCredentialsError):
        return "No keys were found. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE"
    if isinstance(error, ClientError):
        return f"{error.response['Error'].get('Message') or 'Refused'}".rstrip(".") + f" ({code_of(error)})"
    return str(error)


def _without_secrets(text: str) -> str:
    for secret in (word for name in _SECRETS for word in os.environ.get(name, "").split()):
        text = text.replace(secret, "***")
    return _LOGIN_IN_URL.sub("***@", text)


def _parse_time(text: str) -> datetime:
    """botocore's own parser takes most of the time of a listing."""
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        return parse_timestamp(text)
