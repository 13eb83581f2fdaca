"""krscore: bankruptcy-risk scores for a whole registry. `import krscore` is the way in from Python."""
