-- One row per filing whose period has several: its amounts. They are few, and picking them out reads all the others.
from figures semi join (from ranked_filings where has_rivals) using (row_key)
