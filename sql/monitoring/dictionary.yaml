# The comments of the monitoring database.

stability:
  table: One row per monitored run and variable. How far its distribution has moved.
  run_id: The published run that was measured.
  as_of: That run's day.
  variable: A ratio, or `grade`.
  reference_day: The day compared with. A year earlier; for grades, the first publication if that is later.
  reference_companies: Companies on the reference day.
  companies: Companies on `as_of`.
  psi: The population stability index. By custom under 0.1 is stable, and over 0.25 has shifted. NULL with under 200 companies on either day.

outcomes:
  table: One row per cohort, horizon and grade. Failures foretold against failures seen, once the horizon is over.
  rated_on: The cohort's day, the first publication of a quarter.
  horizon_years: 1 for `pd_1y`, or 3 for `pd_3y`.
  grade: The grade as published on that day.
  companies: Companies with the status `rated` and that grade.
  expected_failures: The sum of their probabilities.
  realised_failures: Those with a bankruptcy, restructuring or dismissed petition within the horizon.
  mean_pd: Their mean probability.
  failure_rate: The share of them that failed.
