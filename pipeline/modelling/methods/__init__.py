"""The kinds of model that can be fitted, and the steps that they share."""
