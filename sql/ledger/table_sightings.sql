-- One row per sighting of a table, such as a CSV file or a workbook.
-- Only tables have options, so the queries about options read this and not the millions of filings.
from sightings where reader = 'table'
