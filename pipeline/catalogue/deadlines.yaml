# When an annual statement must be filed: so many months after its period ends for approval, then so many days.
# Months end on the same date, not on a month's last day (Civil Code, art. 112): six from 30 June end on 30 December.
# A deadline on a Saturday, a Sunday or a public holiday moves to the next working day (art. 115).
usual: {months: 6, days: 15}

# Periods that ended between these days had longer (Dz.U. 2020 poz. 570, as amended).
extensions:
  - {first: 2019-09-30, last: 2020-04-30, months: 3}
  - {first: 2020-09-30, last: 2021-04-30, months: 3}
  - {first: 2021-09-30, last: 2022-04-30, months: 3}
