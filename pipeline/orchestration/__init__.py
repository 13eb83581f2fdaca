"""Runs the steps of a night under Airflow."""
