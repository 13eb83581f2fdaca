from tests.operations.conftest import after_first, after_second, nights

__all__ = ["after_first", "after_second", "nights"]
