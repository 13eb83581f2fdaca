"""Problems with filings."""

from pipeline.ingest.reading import Code

NO_COMPANY = Code("filing_without_company", "error", "The filing has neither a KRS number nor a NIP.")
BAD_PERIOD = Code("filing_without_period", "error", "The filing's period is missing or impossible.")
NO_STATEMENTS = Code("filing_without_statements", "error", "The filing has no balance sheet and no results.")
BAD_AMOUNT = Code("filing_bad_amount", "error", "An amount is not a number, or a line is filed twice.")
UNCLEAR_UNIT = Code("filing_unit_unclear", "error", "The filing says both złoty and thousands.")

INCOMPLETE = Code("filing_incomplete", "warning", "The balance sheet or the results are missing.")
PERIODS_DIFFER = Code("filing_periods_differ", "warning", "The header and introduction give two periods.")

CONSOLIDATED = Code("consolidated_filing", "info", "A group's statement, which never replaces the company's.")
BANK = Code("bank_filing", "info", "A bank's statement, to which the models do not apply.")
INSURER = Code("insurer_filing", "info", "An insurer's statement, to which the models do not apply.")
OTHER_FORM = Code("other_filing", "info", "A statement on another form, such as a fund's or a broker's.")
