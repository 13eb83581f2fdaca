-- One row per sighting of a table. Only tables have options, and they are few beside the filings.
from sightings where reader = 'table'
