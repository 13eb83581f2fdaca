"""How well a model, the vote or the rating tells the failed from the healthy."""
