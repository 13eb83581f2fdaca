"""The tables of sql/families that are compiled from whatever columns the records have."""

from collections.abc import Iterable

from pipeline.warehouse.build import Build

_IDS = ("krs", "nip", "other_id", "predecessor_krs")


def best_id_sql(columns: Iterable[str]) -> str:
    """An id of a record's family, in a table with these columns."""
    return f"coalesce({', '.join(name for name in _IDS if name in columns)})"


def mentions(build: Build) -> str:
    """One row per set of ids that records give together, with a `mark` of those records, and their `size`.

    A reading's rows never change. So its entry in `documents`, which says how it ranks, stands for them.
    """
    read, others = [], []
    for name in build.graph.records:
        columns = build.session.columns(name)
        select = f"select {', '.join(id_ for id_ in _IDS if id_ in columns)}, {len(columns)} as size"
        if "reading_id" in columns:
            read.append(f"{select}, hash(reading_id) as reading from {name}")
        else:
            others.append(f"{select}, hash(*columns(*)) as entry from {name}")
    counting = f"""
        from ({" union all by name ".join(read)})
        join (select hash(reading_id) as reading, hash(*columns(*)) as entry from documents) using (reading)
    """
    ids = ", ".join(_IDS)
    return f"""
        select {ids}, sum(hash(hash(hash(entry), {ids}))) as mark, sum(size) as size
        from ({" union all by name ".join([counting, *others])})
        group by {ids}
    """


def record_dates(build: Build) -> str:
    """One row per date in a record that is still to come, under an id of its family."""
    selects = []
    for name in build.graph.tables["record_dates"].reads:
        if name != "documents":
            columns = build.session.columns(name)
            dates = ", ".join(column for column, kind in columns.items() if kind == "DATE")
            selects.append(
                f"select {best_id_sql(columns)} as id, unnest([{dates}]) as day "
                f"from {name} semi join documents using (reading_id) "
                f"where greatest({dates}) > getvariable('as_of')"
            )
    return " union all ".join(selects)
