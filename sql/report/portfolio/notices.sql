-- One row per thing to know about the portfolio's files.
from portfolio_notices where portfolio = getvariable('portfolio') order by notice_number
