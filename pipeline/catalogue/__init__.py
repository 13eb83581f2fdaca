"""Lines, ratios and models as data, and their compiler to SQL."""
