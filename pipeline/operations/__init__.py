"""Keeping a home running: taking turns, tidying, going back, watching, and Airflow."""
