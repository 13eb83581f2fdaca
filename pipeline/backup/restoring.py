"""Fills an empty home from a backup."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pipeline import durable
from pipeline.backup.record import record_backup
from pipeline.backup.saving import Backup
from pipeline.backup.vault import THREADS, Index, Vault, key_of
from pipeline.errors import KrscoreError, UsageError
from pipeline.home import Home
from pipeline.home.lock import locked


def restore_home(source: Path | str, root: Path | str) -> Backup:
    """The folder becomes a home only when every file is there and has matched its hash."""
    home, vault = Home.at(root), Vault(source)
    _refuse_unless_empty(home)
    if not (index := vault.last_index()):
        raise UsageError(f"{vault.address} holds no finished backup.")
    home.root.mkdir(parents=True, exist_ok=True)
    with locked(home):
        _refuse_unless_empty(home)  # a run may have had the lock until now
        for path in list(home.root.glob(durable.STAGING_PATTERN)):
            durable.remove(path)
        with durable.scratch_beside(home.format_file) as scratch:
            _fetch_all(vault, index, scratch)
            Home(scratch).models.mkdir(exist_ok=True)
            record_backup(Home(scratch), vault.address, index.made_at)
            home.format_file.unlink(missing_ok=True)
            for path in sorted(scratch.iterdir(), key=lambda path: path.name == home.format_file.name):
                durable.commit(path, home.root / path.name)
    size = sum(entry.size for entry in index.files.values())
    return Backup(vault.address, index.made_at, len(index.files), len(index.files), size)


def _refuse_unless_empty(home: Home) -> None:
    """A home that was made and never used counts as empty, and so does a new disk."""
    harmless = {home.format_file, *home.locks, home.root / "lost+found"}
    for path in sorted(set(home.root.glob("*")) - harmless - set(home.root.glob(durable.STAGING_PATTERN))):
        if path.is_symlink() or not path.is_dir() or any(path.iterdir()):
            raise UsageError(
                f"{home.root} is not empty: it has {path.name}. Restore into a new folder, or mend single "
                "files with `krscore verify --repair`."
            )


def _fetch_all(vault: Vault, index: Index, folder: Path) -> None:
    def fetch(name: str) -> None:
        if (content := vault.read(index.files[name])) is None:
            raise KrscoreError(
                f"The backup's copy of {name} is missing or damaged, so nothing was restored: "
                f"{vault.address}/{key_of(index.files[name])}"
            )
        (path := folder / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)

    with ThreadPoolExecutor(THREADS) as pool:
        list(pool.map(fetch, index.files))
        list(pool.map(durable.sync, folder.rglob("*")))
