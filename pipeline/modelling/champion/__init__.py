"""Keeping the model behind the grades fit: its level, its challengers, and their promotion."""
