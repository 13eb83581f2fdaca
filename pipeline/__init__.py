"""krscore: bankruptcy-risk scores for a whole registry. `pipeline.api` is the way in from Python."""
