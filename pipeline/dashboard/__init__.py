"""A Superset dashboard over the PostgreSQL export, written as a bundle to import."""
