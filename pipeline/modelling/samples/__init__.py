"""Statements with their ratios and what became of the company, from a home, a table or a frame."""
