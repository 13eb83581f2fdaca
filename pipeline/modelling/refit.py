"""The name under which the refit DAG, and every copy of it in an Airflow, finds its work."""

from pipeline.modelling.champion.refit import challenge

__all__ = ["challenge"]
