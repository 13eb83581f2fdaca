"""A stand-in for the register's API and the list of VAT payers, on loopback, with the real ones' faults."""

import json
import re
import threading
from collections import defaultdict
from contextlib import contextmanager, suppress
from datetime import date
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


def answer(status, body=b"", **headers):
    def send(handler):
        handler.send_response(status)
        for name, value in {"Content_Length": len(body), **headers}.items():
            handler.send_header(name.replace("_", "-"), str(value))
        handler.end_headers()
        handler.wfile.write(body)

    return send


def answer_json(content, status=200):
    return answer(status, json.dumps(content).encode())


def cut_short(handler):
    answer(200, b'{"odpis": {"nagl', Content_Length=5000)(handler)
    handler.close_connection = True


def hang_up(handler):
    handler.close_connection = True


def hang(handler):
    handler.server.register.is_over.wait(60)


def endless(chunk, pause=0):
    def send(handler):
        handler.send_response(200)
        handler.end_headers()
        with suppress(OSError):
            while not handler.server.register.is_over.wait(pause):
                handler.wfile.write(chunk)
                handler.wfile.flush()
        handler.close_connection = True

    return send


HTML = answer(200, b"<html><body>Przerwa techniczna. PERSON-MARKER</body></html>")
NOT_FOUND = answer(404, b'{"title": "Not Found", "status": 404}')
PERSONAL_FIELDS = {
    "name": "JAN PERSON-MARKER",
    "pesel": "70031212345",
    "residenceAddress": "UL. PERSON-MARKER 1",
    "representatives": [{"lastName": "PERSON-MARKER", "nip": "9900000023", "pesel": "70031212345"}],
    "accountNumbers": ["99109010140000071219812874"],
}
_NIPS = re.compile(r"/vat/api/search/nips/((?:\d{10},){0,29}\d{10})\?date=\d{4}-\d\d-\d\d")


class StandIn:
    """`faults[text]` are the next replies to requests that hold the text. `outage` answers all others."""

    def __init__(self):
        self.extracts, self.associations, self.bulletins = {}, {}, {}
        self.faults, self.outage = defaultdict(list), None
        self.is_lagging = False  # its extracts do not gain the entries that its bulletins announce
        self.requests, self.agents, self.on_request = [], set(), lambda: None
        self.is_over, self.url = threading.Event(), None
        self.nip_url, self.taxpayers = None, {}  # by NIP: the KRS number, or None for a sole trader

    @property
    def addresses(self):
        """As they stand in an inline table of krscore.toml."""
        return f"url = '{self.url}', nip_url = '{self.nip_url}'"

    def nips_asked(self):
        """For each request."""
        return [found[1].split(",") for path in self.requests if (found := _NIPS.fullmatch(path))]

    def fetched(self):
        return [int(found[1]) for path in self.requests if (found := re.search(r"Pelny/(\d+).*=P", path))]

    def days_asked(self):
        return [path[-10:] for path in self.requests if "Biuletyn" in path]

    def reply_to(self, path):
        self.requests.append(path)
        self.on_request()
        for text, replies in self.faults.items():
            if text in path and replies:
                return replies.pop(0)
        if self.outage:
            return self.outage
        if nips := _NIPS.fullmatch(path):
            entries = [{"identifier": nip, "subjects": self._subjects(nip)} for nip in nips[1].split(",")]
            return answer_json({"result": {"entries": entries}})
        if day := re.fullmatch(r"/api/krs/Biuletyn/(\d{4}-\d\d-\d\d)", path):
            return answer(200, json.dumps([str(krs) for krs in self.bulletins.get(day[1], [])]).encode())
        asked = re.fullmatch(r"/api/krs/OdpisPelny/(\d{10})\?rejestr=([PS])&format=json", path)
        extract = asked and (self.extracts if asked[2] == "P" else self.associations).get(int(asked[1]))
        return answer(200, self._with_entries(int(asked[1]), extract).encode()) if extract else NOT_FOUND

    def _subjects(self, nip):
        if nip not in self.taxpayers:
            return []
        return [{"nip": nip, "krs": self.taxpayers[nip] and f"{self.taxpayers[nip]:010}", **PERSONAL_FIELDS}]

    def _with_entries(self, krs, extract):
        whole = json.loads(extract)
        entries = whole["odpis"].get("naglowekP", {}).get("wpis", [])
        for day, numbers in [] if self.is_lagging else sorted(self.bulletins.items()):
            written = f"{date.fromisoformat(day):%d.%m.%Y}"
            for _ in range(numbers.count(krs) - sum(entry["dataWpisu"] == written for entry in entries)):
                entries.append({"numerWpisu": len(entries) + 1, "dataWpisu": written})
        return json.dumps(whole)


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        self.server.register.agents.add(self.headers["User-Agent"])
        with suppress(ConnectionError):  # the client was killed, or gave up
            self.server.register.reply_to(self.path)(self)

    def do_CONNECT(self):
        """As a proxy, which lets nothing through."""
        self.do_GET()

    def log_message(self, *_):
        pass


@contextmanager
def running_register(host="127.0.0.1", tls=None):
    with ThreadingHTTPServer((host, 0), _Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.register = register = StandIn()
        register.url = f"{'https' if tls else 'http'}://{host}:{server.server_port}/api/krs"
        register.nip_url = register.url.replace("api/krs", "vat")
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield register
        finally:
            register.is_over.set()
            server.shutdown()
