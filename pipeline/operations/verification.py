"""Reads every file of the lake and the history, and finds what can restore those that are damaged."""

from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from pipeline import durable
from pipeline.backup.record import recorded_backups
from pipeline.backup.vault import Index, Vault
from pipeline.errors import KrscoreError
from pipeline.home import Home
from pipeline.integrity.files import Entry, guarded_files, part_of, renewed
from pipeline.integrity.manifest import Manifest
from pipeline.lake.parts import parts_replaced_by
from pipeline.night.turns import own_turn
from pipeline.night.verifying import forgotten_runs


class Damage(NamedTuple):
    file: str  # from the home's root
    fault: str  # `missing` or `changed`
    remedy: str


@dataclass(frozen=True)
class Verified:
    files: int  # that match their hashes
    files_without_hash: int
    damaged: list[Damage]
    repaired: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # about backups that could not be read


def verify_home(home: Home, backups: Iterable[Path | str] = (), *, repair: bool = False) -> Verified:
    """It looks in these backups, and then in those that the home knows of. Only a repair needs the lock."""
    manifest, damaged, repaired = Manifest(home), [], []
    with own_turn(home) if repair else nullcontext():
        faults = dict.fromkeys(forgotten_runs(home)) | manifest.check()
        unlisted = [name for name in guarded_files(home) - manifest.entries().keys() if part_of(home, name)]
        readable, warnings = _open_backups(home, backups) if faults or unlisted else ({}, [])
        faults |= _unlike_their_copies(home, unlisted, readable)
        for name, listed in sorted(faults.items()):
            path, good = home.root / name, listed and _good_copy(readable, name, listed)
            if good and repair:
                with durable.staged(path) as staged:
                    staged.write_bytes(good.content)
                repaired.append(name)
            else:
                remedy = _remedy(home, name, listed, good, readable)
                damaged.append(Damage(name, "changed" if path.exists() else "missing", remedy))
    hashed = {name for name, entry in manifest.entries().items() if entry.sha256}
    sound = hashed - {damage.file for damage in damaged}
    return Verified(len(sound), len(guarded_files(home) - hashed), damaged, repaired, warnings)


class _Copy(NamedTuple):
    address: str
    content: bytes


def _open_backups(home: Home, named: Iterable[Path | str]) -> tuple[dict[Vault, Index], list[str]]:
    readable, warnings = {}, []
    for address in dict.fromkeys(filter(None, [*named, *recorded_backups(home)])):
        try:
            if index := (vault := Vault(address)).last_index():
                readable[vault] = index
            else:
                warnings.append(f"{vault.address} holds no finished backup.")
        except KrscoreError as error:
            warnings.append(str(error))
    return readable, warnings


def _unlike_their_copies(home: Home, names: list[str], backups: dict[Vault, Index]) -> dict[str, Entry]:
    """A part never changes, so a backup knows it even if the manifest was lost."""
    known = {name: index.files[name] for index in backups.values() for name in names if name in index.files}
    return {name: entry for name, entry in known.items() if not renewed(home.root / name, entry)}


def _good_copy(backups: dict[Vault, Index], name: str, listed: Entry) -> _Copy | None:
    for vault, index in backups.items():
        entry = listed if listed.sha256 else index.files.get(name)
        if entry and (content := vault.read(entry)) is not None:
            return _Copy(vault.address, content)
    return None


def _remedy(
    home: Home, name: str, listed: Entry | None, good: _Copy | None, backups: dict[Vault, Index]
) -> str:
    """Whole backups are for a file that the manifest has lost too, or that was merged from older parts."""
    if good:
        return f"The backup in {good.address}: krscore verify --repair"
    part = part_of(home, name)
    is_merged = part and parts_replaced_by(part)
    for vault, index in backups.items():
        command = f"krscore restore {vault.address} --home NEW"
        if name in index.files and (is_merged or not listed):
            return f"A new home from the backup: {command}"
        if is_merged:
            day = index.made_at.astimezone().date()
            return f"A new home as of {day}, and then the later inputs: {command}"
    if part:
        return "No backup. Read what is still among the inputs: krscore run INPUT --allow-shrink --reread"
    return "No backup, and it cannot be rebuilt. To go on without it: krscore run INPUT --allow-shrink"
