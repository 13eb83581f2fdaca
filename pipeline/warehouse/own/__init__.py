"""The SQL that users add to a home: their tables and their checks."""
