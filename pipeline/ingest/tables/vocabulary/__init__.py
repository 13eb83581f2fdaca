"""What words mean: headers and labels, periods, units, companies and scopes."""
