"""The commands that measure and fit models."""

import typer

commands = typer.Typer()
