"""The commands that work on an invented registry: `synth` and `demo`."""

import os
import shlex
import shutil
import sys
from pathlib import Path
from typing import Annotated

import typer

from pipeline.cli.options import Format
from pipeline.cli.output import print_result, say, show

Companies = Annotated[int, typer.Option(min=1, max=1_000_000, help="How many companies to invent.")]
Seed = Annotated[int, typer.Option(min=0, help="The same seed gives the same files.")]

_RISKIEST = """
    select company_id, name, sector, grade, format('{:.1f}%', 100 * pd_1y) as pd_1y,
        models_distressed || ' of ' || models_voting as distressed
    from ratings join companies using (company_id)
    where status = 'rated'
    order by ratings.pd_1y desc, company_id
    limit 10
"""

commands = typer.Typer()


@commands.command()
def synth(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")],
    companies: Companies = 2000,
    years: Annotated[int, typer.Option(min=1, max=8, help="Years of filings.")] = 5,
    last_year: Annotated[int, typer.Option(min=2018, max=2100, help="The last year filed.")] = 2025,
    seed: Seed = 1,
) -> None:
    """Write an invented registry: XML filings, a company table, events and KRS extracts.

    It is for trying krscore out. It says nothing about how accurate any model is.
    """
    from pipeline.cli.progress import showing_progress
    from pipeline.synthetic.folder import write_registry

    with showing_progress() as progress:
        progress.begin("Inventing companies", companies)
        made = write_registry(
            folder,
            companies=companies,
            years=years,
            last_year=last_year,
            seed=seed,
            on_progress=progress.advance,
        )
    say(
        f"Wrote {made.filings:,} filings and {made.events:,} events "
        f"of {made.companies:,} invented companies to {folder}"
    )


@commands.command()
def demo(
    home: Annotated[Path, typer.Option(metavar="DIR", help="Where to keep the demo.")] = Path("demo"),
    companies: Companies = 2000,
    seed: Seed = 1,
) -> None:
    """Invent a registry, run it through the real pipeline, and show the riskiest companies."""
    from pipeline.cli.running import run_and_report
    from pipeline.night.run import Run
    from pipeline.operations.demo import DEMO_AS_OF, fresh_demo_home
    from pipeline.report.registry import write_registry_report
    from pipeline.synthetic.portfolio import write_portfolio
    from pipeline.warehouse.database import open_published

    opened = fresh_demo_home(home)
    synth(home / "inbox", companies, seed=seed)
    write_portfolio(home / "inbox/receivables.csv", companies, seed)
    run_and_report(opened, Run.begin(DEMO_AS_OF), [home / "inbox"])
    with open_published(opened) as connection:
        show("\nThe riskiest companies. All of them are invented.\n")
        print_result(connection.execute(_RISKIEST), Format.TABLE)
        riskiest = connection.execute(_RISKIEST).fetchall()

    command = (
        "krscore"
        if shutil.which("krscore")
        else shlex.quote(os.path.relpath(Path(sys.executable).with_name("krscore")))
    )
    at_home = f"--home {shlex.quote(str(home))}"
    show("\nWhat to try next:")
    for company_id, *_ in riskiest[:1]:
        show(f"  {command} explain {company_id} {at_home}")
    show(f"  {command} report --portfolio receivables --lang pl {at_home}")
    show(f"  {command} alerts {at_home}")
    show(f'  {command} query "from risk_by_sector" {at_home}')
    show(f"  {command} run YOUR_FILINGS --home my_home")
    show(f"\nOpen the report in a browser: {write_registry_report(opened)}")
