"""Following the register. docs/register.md explains it."""
