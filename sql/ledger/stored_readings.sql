-- One row per reading whose rows are in the lake: its id as bytes, in order.
select unhex(reading_id) as id from lake_documents where is_stored order by id
