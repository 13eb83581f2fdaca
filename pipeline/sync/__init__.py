"""Following the register: the only part of krscore that goes online. docs/register.md explains it."""
