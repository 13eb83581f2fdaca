"""What an analyst waits for in a browser, on a whole registry with a large book."""

import secrets
import subprocess
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from statistics import median

import psutil

from benchmarks.book import lending_home
from benchmarks.measuring import Result
from pipeline import durable
from pipeline.dashboard.bundle import write_bundle
from pipeline.dashboard.datasets import tables_needed
from pipeline.dashboard.design import design
from pipeline.export.on_demand import export_postgres
from pipeline.home import Home
from pipeline.home.settings import Settings
from pipeline.warehouse.database import open_published
from tests.dashboard.viewer import Viewer, import_bundle, signed_in
from tests.services.browser import running_browser
from tests.services.postgres import running_postgres
from tests.services.superset import installed_superset, serving

_ROUNDS = 3
# The last in the index, so that a search must read all of it.
_SOUGHT = """
    select company_id, nip, replace(strip_accents(lower(name)), 'ł', 'l')
    from companies
    where nip is not null and name is not null
    order by company_id desc
    limit 1
"""


@contextmanager
def _superset(folder: Path, password: str) -> Iterator[str]:
    folder.mkdir()
    superset = installed_superset(folder)
    environment = superset.environment | {"SUPERSET_SECRET_KEY": secrets.token_hex(32)}
    admin = f"--username admin --password {password} --firstname a --lastname b --email a@krscore.invalid"
    for command in ("db upgrade", f"fab create-admin {admin}", "init"):
        subprocess.run(["superset", *command.split()], env=environment, check=True, capture_output=True)
    with serving(superset, environment) as address:
        yield address


def _steps(viewer: Viewer, address: str, home: Home) -> Iterator[tuple[str, Callable[[], object]]]:
    """One visit. What happens between the steps is not timed."""
    with open_published(home) as connection:
        ((company_id, nip, plain_name),) = connection.execute(_SOUGHT).fetchall()
    yield "loading the page, with the overview", partial(viewer.load, address)
    for tab in list(design().tabs)[1:]:
        yield f"the tab {tab}", partial(viewer.open_tab, tab)

    viewer.open_tab("company")
    for what, typed in (("name", plain_name), ("NIP", nip)):
        yield f"finding a company by its {what}", partial(viewer.search, "company", typed, company_id)
        viewer.page.keyboard.press("Escape")
        with viewer.page.expect_response("**/chart/data*"):  # leaving the filter brings back its first offers
            viewer.page.evaluate("document.activeElement.blur()")
    viewer.pick("company", company_id, f"{company_id} ·")
    yield "showing that company", viewer.apply

    # The worst case: Superset first asks again for the charts of every earlier tab that was opened.
    first, *others = design().filters["sector"].tabs
    viewer.open_tab(others[-1]).pick("sector", "trade")
    yield "a filter on the last tab, after opening them all", viewer.apply

    viewer.load(address).pick("sector", "trade").pick("region", "mazowieckie")
    yield f"a filter on the tab {first}", viewer.apply
    for tab in others:
        yield f"the tab {tab}, filtered", partial(viewer.open_tab, tab)


def _processor_seconds() -> float:
    """Of the browser and both servers, with their finished children. Other work hardly moves it."""
    total = 0.0
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            total += sum(process.cpu_times()[:4])
    return total


def timings(viewer: Viewer, address: str, home: Home) -> Iterator[Result]:
    waited, worked = defaultdict(list), defaultdict(list)
    for _ in range(_ROUNDS):
        for work, step in _steps(viewer, address, home):
            used, start = _processor_seconds(), time.perf_counter()
            step()
            waited[work].append(time.perf_counter() - start)
            worked[work].append(_processor_seconds() - used)
    for work, seconds in waited.items():
        yield Result(f"Dashboard: {work}", median(seconds), None, "processor time", median(worked[work]))


def run(folder: Path, companies: int) -> Iterator[Result]:
    scratch, password = folder / "dashboard", secrets.token_hex(12)
    durable.remove(scratch)
    scratch.mkdir()
    home = lending_home(folder, companies, scratch)
    with running_postgres() as server, _superset(scratch / "superset", password) as address:
        url, bundle = server.create_database(), scratch / "dashboard.zip"
        export_postgres(home, tables_needed(), url, "krscore")
        write_bundle(bundle, Settings(), url)
        with running_browser() as browser:
            page = signed_in(browser, address, password).page
            import_bundle(page, address, bundle, server.password)
            yield from timings(Viewer(page), f"{address}/superset/dashboard/krscore-en/", home)
    durable.remove(scratch)
