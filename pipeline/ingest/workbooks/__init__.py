"""The program that opens workbooks. It starts once for each, so it imports no heavy library."""
