"""The `krscore` command. Each command imports its libraries when it runs, so that --help is quick."""

import gc
import io
import sys

import typer

from pipeline.cli import (
    alerting,
    catalogue,
    engineering,
    inspecting,
    invented,
    modelling,
    operating,
    reporting,
    running,
    safekeeping,
    stressing,
    syncing,
)
from pipeline.cli.output import say
from pipeline.cli.pipes import outlive_readers
from pipeline.errors import KrscoreError, UsageError

app = typer.Typer(
    help="Bankruptcy-risk scores for a whole registry of Polish companies. Start with `krscore demo`.",
    epilog="Exit codes: 0 done, 1 failed, 2 wrong usage or a wrong setting.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)

for module in (
    running,
    inspecting,
    syncing,
    reporting,
    alerting,
    stressing,
    catalogue,
    modelling,
    operating,
    engineering,
    safekeeping,
    invented,
):
    app.add_typer(module.commands)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"krscore {version('krscore')}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(
        False, "--version", callback=_print_version, is_eager=True, help="Show the version."
    ),
) -> None:
    pass


def main() -> None:
    outlive_readers()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a terminal in a code page lacks some signs
    try:
        app()
    except KrscoreError as error:
        say(f"Error: {error}")
        sys.exit(2 if isinstance(error, UsageError) else 1)
    except OSError as error:
        where = f"{error.filename}: " if isinstance(error.filename, str) else ""
        say(f"Error: {where}{error.strerror or error}.")
        sys.exit(1)
    finally:
        gc.freeze()  # skips garbage collection at exit, which takes about a second
