"""A Redis server of the test's own, on loopback."""

import secrets
import shutil
from contextlib import contextmanager

from pipeline.orchestration.services import Services
from tests.services import free_port, unavailable


@contextmanager
def running_redis(folder):
    """Yields its address."""
    program = shutil.which("redis-server") or unavailable("needs redis-server")
    port, password = free_port(), secrets.token_hex(12)
    options = ["--bind", "127.0.0.1", "--port", str(port), "--requirepass", password, "--save", ""]
    with Services(folder, {}) as services:
        services.start("redis", [program, *options, "--dir", str(folder)])
        services.wait_until(lambda: "Ready to accept" in services.log("redis").read_text(), pause=0.05)
        yield f"redis://:{password}@127.0.0.1:{port}/0"
