"""Finding out that a large bucket holds nothing new, against listing it."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.measuring import Result
from benchmarks.quiet_night import STUB, against_listing, stub_name
from pipeline.home import Home
from pipeline.stores import open_store
from tests.services.s3 import running_s3

OBJECTS = 50_000
BUCKET = "quiet"


def list_objects(inbox: str) -> list[object]:
    return list(open_store(inbox).entries())


def run(folder: Path) -> Iterator[Result]:
    (data := folder / "s3").mkdir(exist_ok=True)
    with running_s3(data) as server:
        os.environ.update(server.environment)
        if not server.client.list_buckets()["Buckets"]:
            server.client.create_bucket(Bucket=BUCKET)
        store = open_store(f"s3://{BUCKET}/inbox")
        missing = set(map(stub_name, range(OBJECTS))) - {entry.key for entry in store.entries()}
        with ThreadPoolExecutor(8) as pool:
            list(pool.map(lambda key: store.write(key, STUB), missing))
        home = Home.create(folder / "quiet_bucket_home")
        yield against_listing(f"{OBJECTS:,} objects", store.address, home, list_objects)
