"""Chromium, with no way out to the network.

with running_browser() as browser:
    visit = browser.open(path)
    assert visit.page.inner_text("h1") == "..."
    assert visit.requests == visit.problems == []
"""

import shutil
from contextlib import contextmanager
from dataclasses import dataclass, field

from playwright.sync_api import Page, sync_playwright

from tests.processes import with_usual_allocator
from tests.services import unavailable

_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@dataclass
class Visit:
    page: Page
    requests: list = field(default_factory=list)  # what the page asked for, all of it refused
    problems: list = field(default_factory=list)  # console errors, policy violations and dialogs


class Browser:
    def __init__(self, chromium):
        self._chromium = chromium

    def open(self, path, width=1200, height=900, *, has_scripts=True):
        address = path.absolute().as_uri()
        return self._visit(address, lambda url: url == address, width, height, has_scripts)

    def open_site(self, origin, width=1600, height=2000):
        """A server of the test's own. The page may ask it, and nobody else, for anything."""
        return self._visit(origin, lambda url: url.startswith(f"{origin}/"), width, height)

    def _visit(self, address, is_allowed, width, height, has_scripts=True):
        viewport = {"width": width, "height": height}
        context = self._chromium.new_context(viewport=viewport, java_script_enabled=has_scripts)
        visit = Visit(context.new_page())

        def only_the_allowed(route):
            if is_allowed(route.request.url):
                return route.continue_()
            visit.requests.append(route.request.url)
            return route.abort()

        def note_errors(message):
            if message.type == "error":
                visit.problems.append(message.text)

        def dismiss(dialog):
            visit.problems.append(f"dialog: {dialog.message}")
            dialog.dismiss()

        visit.page.context.route("**/*", only_the_allowed)
        visit.page.on("console", note_errors)
        visit.page.on("pageerror", lambda error: visit.problems.append(str(error)))
        visit.page.on("dialog", dismiss)
        visit.page.goto(address)
        return visit


@contextmanager
def running_browser():
    """Only one at a time in a process, so a fixture that holds it has at most module scope."""
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not program:
        unavailable("needs chromium on PATH")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(
            executable_path=program, args=_FLAGS, env=with_usual_allocator()
        )
        try:
            yield Browser(chromium)
        finally:
            chromium.close()
