"""Finds the documents inside a file, by content: archives, signed envelopes, or the file itself."""
