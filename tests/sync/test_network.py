"""Proxies and certificates. Every server is on loopback; 127.0.0.2 is one that krscore reaches by a proxy."""

import os
import shutil
import ssl
import subprocess

import pytest

from tests.extracts import sound
from tests.services import free_port, unavailable
from tests.services.register import answer, running_register

HOST = "127.0.0.2"


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    path = tmp_path_factory.mktemp("tls") / "own.pem"
    program = shutil.which("openssl") or unavailable("needs openssl")
    request = "req -x509 -noenc -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=stand-in"
    files = ["-keyout", path.with_suffix(".key"), "-out", path]
    command = [program, *request.split(), "-addext", f"subjectAltName=IP:{HOST}", *files]
    subprocess.run(command, check=True, capture_output=True)
    return path


@pytest.fixture
def secure(follower, certificate, monkeypatch):
    """It follows a stand-in over HTTPS. The fixture `register` is left to play the proxy."""
    for name in [name for name in os.environ if name.upper().endswith("_PROXY")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, certificate.with_suffix(".key"))
    with running_register(HOST, tls) as follower.register:
        follower.register.extracts[1] = sound(1)
        follower.configure()
        yield follower


def address_of(proxy):
    return proxy.url.removesuffix("/api/krs").replace("//", "//me:SECRET@")


def test_an_unknown_certificate_stops_the_sync_until_it_is_trusted(secure, certificate, monkeypatch):
    monkeypatch.delenv("SSL_CERT_FILE")
    message = str(secure.fails(1))
    assert f"certificate of {HOST} is not trusted: self-signed certificate." in message
    assert ("set SSL_CERT_FILE" in message, secure.clock.waited) == (True, 0)

    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    assert secure.sync().extracts == 1


@pytest.mark.parametrize(("text", "cause"), [(None, "No such file"), ("notes", "it holds no certificate")])
def test_a_wrong_certificate_file_is_named(secure, tmp_path, monkeypatch, text, cause):
    path = tmp_path / "roots.pem"
    if text:
        path.write_text(text)
    monkeypatch.setenv("SSL_CERT_FILE", str(path))
    assert f"SSL_CERT_FILE names {path}: {cause}" in str(secure.fails(1))
    assert "SSL_CERT_FILE" in secure.status().last_fault


@pytest.mark.parametrize(
    ("status", "cause", "is_final"),
    [(407, "wants a user and password", True), (403, f"allow {HOST}", True), (502, "answered 502", False)],
)
def test_a_proxys_answer_is_not_taken_for_the_registers(
    secure, register, monkeypatch, status, cause, is_final
):
    register.outage = answer(status)
    monkeypatch.setenv("HTTPS_PROXY", address_of(register))
    message = str(secure.fails(1))
    assert (cause in message, "HTTPS_PROXY" in message, "SECRET" in message) == (True, True, False)
    assert (len(register.requests) == 1, secure.register.requests) == (is_final, [])


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("http://me:SECRET@127.0.0.1:{}", "no connection through the proxy"),
        ("127.0.0.1:{}", "no connection through the proxy"),
        ("ftp://me:SECRET@127.0.0.1:{}", "not the address of an HTTP proxy"),
        ("http://me:SECRET@127.0.0.1:port", "not the address of an HTTP proxy"),
    ],
)
def test_a_proxy_that_is_not_there_is_named_without_its_password(secure, monkeypatch, address, cause):
    monkeypatch.setenv("HTTPS_PROXY", address.format(free_port()))
    message = str(secure.fails(1))
    assert (cause in message, "HTTPS_PROXY" in message, "SECRET" in message) == (True, True, False)


def test_no_proxy_is_honoured(secure, register, monkeypatch):
    monkeypatch.setenv("HTTPS_PROXY", address_of(register))
    monkeypatch.setenv("NO_PROXY", HOST)
    assert (secure.sync(1).extracts, register.requests) == (1, [])


def test_without_a_connection_a_proxy_is_suggested(secure):
    secure.register.url = f"https://127.0.0.1:{free_port()}"
    secure.configure()
    assert "If you need a proxy, set HTTPS_PROXY" in str(secure.fails(1))
