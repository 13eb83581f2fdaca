"""Reading the files that users type: settings and models."""

import codecs
from pathlib import Path

from pydantic import BaseModel, ConfigDict, ValidationError

from pipeline.errors import UsageError


class Strict(BaseModel):
    """A record that refuses unknown fields, so that a misspelt one is never ignored."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


def read_typed_text(path: Path) -> str:
    """The text of a file as editors save it: UTF-8, or UTF-16 with its mark."""
    try:
        data = path.read_bytes()
        is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return data.decode("utf-16" if is_utf16 else "utf-8-sig").replace("\r\n", "\n").replace("\r", "\n")
    except OSError as error:
        raise UsageError(f"{path}: {error.strerror}.") from error
    except UnicodeDecodeError as error:
        raise UsageError(f"{path}: byte {error.start} is not UTF-8. Save the file as UTF-8.") from error


def name_wrong_fields(error: ValidationError) -> str:
    """Each fault as `field.path: cause`."""
    faults = []
    for fault in error.errors():
        field = ".".join(str(step) for step in fault["loc"] if step != "[key]")
        cause = fault["msg"].removeprefix("Value error, ")
        if fault["type"] == "extra_forbidden":
            cause = "unknown field"
        elif fault["type"] == "string_pattern_mismatch" and field == "id":
            cause = "use small letters, digits, _ and -, and start with a letter"
        faults.append(f"{field}: {cause}" if field else cause)
    return "; ".join(faults)
