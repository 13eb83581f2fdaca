-- One row per filing or table row that was known on the day.
from dated_filings where known_on <= getvariable('as_of') and period_end <= getvariable('as_of')
