-- One row per filing whose period has several: its amounts.
-- Stored once, since finding these few rows scans all of `figures`.
from figures semi join (from ranked_filings where has_rivals) using (row_key)
