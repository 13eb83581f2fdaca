-- One row per filing from which a statement may be made: all of them, except in a build for samples.
from ranked_filings
