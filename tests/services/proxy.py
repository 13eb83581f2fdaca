"""An unreliable way to a server on loopback."""

import threading
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote


def _refusal(status, code):
    body = f"<Error><Code>{code}</Code><Message>It says no.</Message></Error>".encode()
    return lambda request: request.answer(status, {"Content-Length": len(body)}, body)


throttled, denied = _refusal(503, "SlowDown"), _refusal(403, "AccessDenied")


def web_page(request):
    request.answer(200, {"Content-Length": 7}, b"<html/>")


def cut(request):
    """Half of the body, and then the line goes dead."""
    status, headers, body = request.forward()
    request.answer(status, headers, body[: len(body) // 2])


def passed(request):
    request.answer(*request.forward())


class Proxy(ThreadingHTTPServer):
    def __init__(self, port):
        super().__init__(("127.0.0.1", 0), _Request)
        self.target, self.requests, self._faults = port, [], {}
        self.url = f"http://127.0.0.1:{self.server_port}"

    def spoil(self, text, *faults):
        """The next requests whose first line holds this text meet these faults, one each."""
        self._faults[text] = list(faults)

    def fate_of(self, line):
        self.requests.append(line)
        return next((left.pop(0) for text, left in self._faults.items() if left and text in line), passed)


class _Request(BaseHTTPRequestHandler):
    def do_GET(self):
        self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.fate_of(f"{self.command} {unquote(self.path)}")(self)

    do_PUT = do_POST = do_GET  # noqa: N815

    def forward(self):
        with closing(HTTPConnection("127.0.0.1", self.server.target)) as server:
            server.request(self.command, self.path, self.body, dict(self.headers))
            answer = server.getresponse()
            body = answer.read()
        headers = {name: value for name, value in answer.getheaders() if name != "Transfer-Encoding"}
        return answer.status, headers | {"Content-Length": len(body)}, body

    def answer(self, status, headers, body):
        self.send_response_only(status)
        for name, value in (headers | {"Connection": "close"}).items():
            self.send_header(name, value)
        self.end_headers()
        with suppress(ConnectionError):  # the client has seen enough
            self.wfile.write(body)

    # It must speak HTTP/1.1 to say "100 Continue", for which an upload would otherwise wait a second.
    protocol_version = "HTTP/1.1"


@contextmanager
def running_proxy(port):
    with Proxy(port) as proxy:
        threading.Thread(target=proxy.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield proxy
        finally:
            proxy.shutdown()
