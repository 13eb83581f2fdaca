"""The commands that explain ratings."""

import typer

commands = typer.Typer()
