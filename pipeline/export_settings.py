"""The `[export]` section of krscore.toml."""

from pydantic import Field

from pipeline.validation import Strict


class Export(Strict):
    parquet: bool = Field(default=True, description="Whether each night writes `published/parquet`.")
    parquet_tables: tuple[str, ...] | None = Field(
        default=None, min_length=1, description="The tables written as Parquet, in place of all."
    )
    postgres_schema: str = Field(
        default="krscore", min_length=1, description="The PostgreSQL schema that holds the tables."
    )
    postgres_tables: tuple[str, ...] | None = Field(
        default=None, min_length=1, description="The tables copied to PostgreSQL, in place of all."
    )
