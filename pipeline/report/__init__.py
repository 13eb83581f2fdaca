"""Explanations for the terminal, and self-contained HTML reports."""
