"""Airflow: what the DAGs share, and a local installation to try them in."""
