"""An S3 server on loopback: SeaweedFS. It holds uploads back until it is 15 seconds old."""

import os
import secrets
import shutil
import socket
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from pipeline.orchestration.services import Services
from tests.services import unavailable

# Where .ci/run installs it.
INSTALLED = Path(__file__).parents[2] / ".venv/seaweedfs/bin"

# With these, the library looks for keys nowhere but in the variables.
NO_OTHER_KEYS = {
    "AWS_EC2_METADATA_DISABLED": "true",
    "AWS_CONFIG_FILE": os.devnull,
    "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
}


class S3:
    def __init__(self, port):
        self.port, self.key, self.secret = port, secrets.token_hex(10), secrets.token_hex(20)
        self.environment = NO_OTHER_KEYS | {
            "AWS_ENDPOINT_URL": f"http://127.0.0.1:{port}",
            "AWS_ACCESS_KEY_ID": self.key,
            "AWS_SECRET_ACCESS_KEY": self.secret,
            "AWS_DEFAULT_REGION": "us-east-1",
        }
        self.client = client_of(self.environment)

    def new_bucket(self):
        """Its address."""
        name = f"test-{secrets.token_hex(4)}"
        self.client.create_bucket(Bucket=name)
        return f"s3://{name}"

    def put(self, address, content):
        bucket, _, key = address.removeprefix("s3://").partition("/")
        content = content.encode() if isinstance(content, str) else content
        self.client.put_object(Bucket=bucket, Key=key, Body=content)

    def is_up(self):
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
            return True
        return False


def client_of(environment):
    import boto3  # most tests need none

    return boto3.Session().client(
        "s3",
        endpoint_url=environment["AWS_ENDPOINT_URL"],
        aws_access_key_id=environment["AWS_ACCESS_KEY_ID"],
        aws_secret_access_key=environment["AWS_SECRET_ACCESS_KEY"],
        region_name="us-east-1",
    )


def weed():
    return shutil.which("weed") or shutil.which("weed", path=INSTALLED) or unavailable("needs SeaweedFS")


def free_ports(count):
    """Each takes the one 10,000 above it too. All are below those that the system hands out."""
    ports = []
    with ExitStack() as probes:
        while len(ports) < count:
            port = 12_000 + secrets.randbelow(10_000)
            with suppress(OSError):
                for each in (port, port + 10_000):
                    probes.enter_context(socket.socket()).bind(("127.0.0.1", each))
                ports.append(port)
    return ports


@contextmanager
def running_s3(folder, command=None):
    """`command` is another way to start `weed server`. The folder and the addresses are added to it."""
    ports = dict(zip(["s3", "master", "volume", "filer"], free_ports(4), strict=True))
    server = S3(ports["s3"])
    command = command or ["weed", "server", "-s3", "-s3.port.iceberg=0", "-master.telemetry=false"]
    options = [
        f"-dir={folder}",
        "-volume.max=2000",
        *(f"-{name}=127.0.0.1" for name in ("ip", "ip.bind", "s3.ip.bind")),
        *(f"-{name}.port={port}" for name, port in ports.items()),
    ]
    environment = server.environment | {
        "PATH": os.pathsep.join([os.path.dirname(weed()), os.defpath]),
        "WEED_MASTER_VOLUME_GROWTH_COPY_1": "1",  # a bucket would take seven volumes
    }
    with Services(folder, environment) as services:
        services.start("s3", [*command, *options])
        server.process = services.processes["s3"]
        try:
            services.wait_until(server.is_up, pause=0.1)
            yield server
        finally:
            server.process.kill()  # asked to stop, it would linger for ten seconds
            server.process.wait()
