"""Samples of companies with known outcomes, and fitting and measuring models on them."""
