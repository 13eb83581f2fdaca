"""Turns files into rows of the lake."""
