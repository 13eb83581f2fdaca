"""What disks and people do to stored files."""

import json

from pipeline.integrity.files import name_of, stamp_of


def flip_a_bit(path, at=40):
    content = bytearray(path.read_bytes())
    content[at] ^= 1
    path.write_bytes(content)
    return path


def decay(home, path, at=40):
    """As a disk does it, unseen by the timestamps. No program can set them back, so the manifest follows."""
    flip_a_bit(path, at)
    entries = json.loads(home.manifest_file.read_text())
    entries[name_of(home, path)][2] = stamp_of(path)
    home.manifest_file.write_text(json.dumps(entries))
    return path
