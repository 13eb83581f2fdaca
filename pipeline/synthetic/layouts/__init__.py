"""Which line of which statement shows which amount. The XML and the lake rows are both made from these."""
