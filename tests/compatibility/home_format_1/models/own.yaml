id: own
intercept: -1
terms:
  equity_to_assets: 2
  current_ratio: {weight: 0.4, clip: [0, 5]}
distressed: {at_most: 0}
votes: true
