"""How a service is reached, through the user's proxy and certificates, and what to set when it is not."""

import logging
import os
import re
import ssl
from importlib.metadata import version
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import httpx

from pipeline.sync.errors import StopError, UnavailableError

_THIS_MACHINE = ("127.0.0.1", "::1", "localhost")  # which a proxy cannot reach


class Route:
    """No message quotes the proxy's address, since it can hold a password."""

    def __init__(self, url: str) -> None:
        address, proxies = urlsplit(url), getproxies()
        self._host, self._is_secure = address.hostname, address.scheme == "https"
        is_direct = self._host in _THIS_MACHINE or proxy_bypass(address.netloc)
        scheme = "all" if "all" in proxies and address.scheme not in proxies else address.scheme
        self._proxy = None if is_direct else proxies.get(scheme)
        self._variable = f"{scheme.upper()}_PROXY"

    def open(self, timeout_seconds: float) -> httpx.Client:
        logging.getLogger("httpx").setLevel(logging.WARNING)  # it would log every request
        try:
            return httpx.Client(
                headers={"User-Agent": f"krscore/{version('krscore')}", "Accept": "application/json"},
                timeout=timeout_seconds,
                follow_redirects=False,
                verify=_trusted_certificates()
                if self._is_secure
                else ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT),
                proxy=self._proxy and (self._proxy if "://" in self._proxy else f"http://{self._proxy}"),
                trust_env=False,
            )
        except (ValueError, ImportError, httpx.InvalidURL):
            raise StopError(
                f"{self._variable} is not the address of an HTTP proxy. Set it to http://HOST:PORT."
            ) from None

    def fault(self, error: httpx.TransportError) -> StopError | UnavailableError:
        """Why no connection was made. What another try cannot mend stops the sync."""
        if isinstance(error, httpx.ProxyError):
            status = re.match(r"\d{3}", str(error))
            return self.fault_of_proxy(int(status[0]) if status else 502)
        if rejection := _rejected_certificate(error):
            return StopError(
                f"The certificate of {self._host} is not trusted: {rejection.verify_message.rstrip('.')}. "
                "If your network inspects HTTPS, set SSL_CERT_FILE to a PEM file with its root certificate."
            )
        cause = str(error) or "timed out"
        if self._proxy:
            return UnavailableError(f"no connection through the proxy ({cause}). Check {self._variable}")
        return UnavailableError(f"no connection ({cause}). If you need a proxy, set {self._variable}")

    def fault_of_proxy(self, status: int) -> StopError | UnavailableError:
        if status == 407:
            return StopError(
                "The proxy answered 407: it wants a user and password. "
                f"Set {self._variable} to http://USER:PASSWORD@HOST:PORT."
            )
        if status >= 500:
            return UnavailableError(f"the proxy in {self._variable} answered {status}")
        return StopError(f"The proxy in {self._variable} answered {status}. Have it allow {self._host}.")


def _trusted_certificates() -> ssl.SSLContext:
    try:
        return httpx.create_ssl_context()
    except OSError as error:
        cause = "it holds no certificate" if isinstance(error, ssl.SSLError) else error.strerror
        raise StopError(
            f"SSL_CERT_FILE names {os.environ.get('SSL_CERT_FILE')}: {cause}. Set it to a PEM file."
        ) from None


def _rejected_certificate(error: BaseException | None) -> ssl.SSLCertVerificationError | None:
    if error is None or isinstance(error, ssl.SSLCertVerificationError):
        return error
    return _rejected_certificate(error.__cause__ or error.__context__)
