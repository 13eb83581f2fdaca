"""The commands that look after a home."""

import typer

commands = typer.Typer()
