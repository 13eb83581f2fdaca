"""What can be wrong with a table."""

from pipeline.ingest.reading import Code

# Whole files and sheets.
NOT_A_TABLE = Code("not_a_table", "info", "The file or sheet holds no table that krscore knows.")
EMPTY_TABLE = Code("empty_table", "info", "The table has headers and no rows.")
UNREADABLE_TABLE = Code(
    "unreadable_table", "error", "The file is damaged, encrypted or not in the stated encoding."
)
READER_STOPPED = Code(
    "reader_stopped", "error", "The workbook's reader was killed or ran out of time. It is tried three times."
)
TABLE_TOO_LARGE = Code("table_too_large", "error", "The table unpacks to more than the limit allows.")
MISSING_SHEET = Code("missing_sheet", "error", "The workbook has no sheet of the stated name.")
MISSING_COLUMN = Code("missing_column", "error", "The table lacks a column that its kind needs.")
AMBIGUOUS_COLUMNS = Code(
    "ambiguous_columns", "error", "Two different columns claim one meaning, or the headers change midway."
)
UNKNOWN_LAYOUT = Code(
    "unknown_layout",
    "error",
    "The table holds statements in a layout that cannot be read. The detail says what to change.",
)
BAD_COLUMN_OPTION = Code("bad_column_option", "error", "A header is mapped to a name that krscore lacks.")
AMBIGUOUS_UNIT = Code(
    "ambiguous_unit", "error", "The table names several units, a unit for only some columns, or a currency."
)

# Single rows.
MISSHAPEN_ROW = Code(
    "misshapen_row", "error", "The row has more or fewer cells than the header, or an unclosed quote."
)
NO_COMPANY_ID = Code("no_company_id", "error", "The row has no valid KRS, NIP or other company id.")
MISSING_VALUE = Code("missing_value", "error", "The row leaves a needed cell empty, or has no amount at all.")
BAD_NUMBER = Code("bad_number", "error", "An amount is not a number, or is out of range.")
AMBIGUOUS_NUMBER = Code(
    "ambiguous_number", "error", "Nothing tells whether the mark in an amount such as 1.234 is decimal."
)
BAD_DATE = Code("bad_date", "error", "A date cannot be read, or the row's dates are out of order.")
AMBIGUOUS_DATE = Code(
    "ambiguous_date", "error", "Nothing tells the day from the month in a date such as 01/02/2024."
)
BAD_UNIT = Code("bad_unit", "error", "The row's unit is unknown, or its currency is not złoty.")
REPEATED_LINE = Code(
    "repeated_line", "error", "A statement has two different totals, and its arithmetic rules out neither."
)
AMBIGUOUS_SIGNS = Code(
    "ambiguous_signs", "error", "Revenue or debts are negative, and nothing shows whether a loss is positive."
)
UNKNOWN_EVENT = Code("unknown_event", "error", "The row's event is none of those that krscore knows.")
MORE_ROWS_REJECTED = Code(
    "more_rows_rejected", "error", "Further rows were rejected beyond the thousand that are listed."
)

# Loaded, with something to check.
UNKNOWN_COLUMNS = Code("unknown_columns", "warning", "Some columns were not read.")
DOUBTFUL_HEADER = Code(
    "doubtful_header", "warning", "A header has more than one common meaning; the detail says what was done."
)
DOUBTFUL_ENCODING = Code(
    "doubtful_encoding", "warning", "The code page is uncertain, so letters in names may be wrong."
)
CELLS_IGNORED = Code(
    "cells_ignored",
    "warning",
    "Some cells were left empty: an invalid code, an error value, or a line given twice.",
)
UNITS_DISAGREE = Code("units_disagree", "warning", "The stated unit differs from the table's own.")
UNIT_OF_A_BLOCK = Code(
    "unit_of_a_block", "warning", "A unit is named partway down, and holds for only some of the rows."
)
FROM_ANOTHER_SHEET = Code(
    "from_another_sheet", "warning", "Only another sheet of the workbook names the unit or the company."
)
FORMULA_NOT_CALCULATED = Code(
    "formula_not_calculated", "warning", "Some cells hold a formula and no result, and were left empty."
)
YEAR_CORRECTED = Code(
    "year_corrected", "warning", "The end of a period and its year disagree, and the possible one was used."
)
COST_SIGNS_REVERSED = Code(
    "cost_signs_reversed", "warning", "The table writes costs as negatives; their signs were reversed."
)
LEDGER_SIGNS_REVERSED = Code(
    "ledger_signs_reversed",
    "warning",
    "The table writes the credit side as negatives; its signs were reversed.",
)
RIVAL_LEFT_OUT = Code(
    "rival_left_out",
    "warning",
    "Figures contradict others of the same statement, which are better supported.",
)
NEGATIVE_COSTS_KEPT = Code(
    "negative_costs_kept", "warning", "Some costs are negative, and nothing shows that to be a convention."
)
REPEATED_PERIOD = Code(
    "repeated_period", "warning", "Several rows give one company and period, with no dates to rank them."
)
BUCKETS_DO_NOT_ADD_UP = Code(
    "buckets_do_not_add_up", "warning", "A row's ageing buckets do not add up to its total."
)
OWN_EXPORT = Code("own_export", "info", "krscore's own export of a portfolio is not read as a book.")
SHEET_NOT_ADDED = Code(
    "sheet_not_added", "info", "A sheet that repeats another's book, or holds payables, was left out."
)
NOTES_IGNORED = Code("notes_ignored", "info", "Totals, notes or repeated headers were left out.")
LINES_IGNORED = Code("lines_ignored", "info", "Rows of a printed statement that krscore has no use for.")
NOTICES_IGNORED = Code("notices_ignored", "info", "Notices that neither open nor end a case were left out.")
HIDDEN_SHEET = Code("hidden_sheet", "info", "A hidden sheet is read only if `--sheet` names it.")
PLAN_IGNORED = Code("plan_ignored", "info", "Plans and forecasts were left out.")
ANALYSIS_IGNORED = Code(
    "analysis_ignored", "info", "Shares, changes or a rescaled copy of a statement were left out."
)
TRAILING_YEAR_IGNORED = Code(
    "trailing_year_ignored", "info", "Rows for the last four quarters were left out."
)
