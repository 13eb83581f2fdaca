-- One row per reading whose rows are in the lake, so that ingestion does not store them twice.
-- The ids are sorted bytes, for a binary search.
select unhex(reading_id) as id from lake_documents where is_stored order by id
