# What ratios are made of, where it is not simply a statement line. Flows are already annualised.
#   value:     how it is worked out; by default, the line of the same name
#   takes_stand_ins: false if the value must come from lines that are really given
#   identity:  an exact way to get an absent value from other lines as filed
#   stand_ins: tried in order when the value is absent; using one makes a score `approximated`
#   note:      what the user is told when that happens

operating_costs: {identity: sales - profit_on_sales}
profit_on_sales: {identity: sales - operating_costs}

provisions: {stand_ins: ["0"], note: provisions taken as 0}
long_term_liabilities: {stand_ins: ["0"], note: long-term liabilities taken as 0}
short_term_liabilities:
  stand_ins: [total_liabilities - provisions - long_term_liabilities]
  note: short-term liabilities taken as total liabilities less provisions
special_funds: {stand_ins: ["0"], note: special funds taken as 0}
short_term_financial_liabilities: {stand_ins: ["0"], note: short-term financial liabilities taken as 0}
retained_earnings:
  stand_ins: [equity - share_capital]
  note: retained earnings taken as equity less share capital
operating_profit: {stand_ins: [profit_on_sales], note: operating profit taken as profit on sales}
cost_of_sales: {stand_ins: [operating_costs], note: cost of sales taken as operating costs}
depreciation: {stand_ins: ["0"], note: depreciation taken as 0}
interest: {stand_ins: ["0"], note: interest taken as 0}
total_revenue: {stand_ins: [sales], note: all revenue taken as sales}

prior_total_assets: {stand_ins: [total_assets], note: opening assets taken as closing}
prior_provisions: {stand_ins: ["0"]}
prior_long_term_liabilities: {stand_ins: ["0"]}
prior_short_term_liabilities:
  stand_ins: [prior_total_liabilities - prior_provisions - prior_long_term_liabilities, short_term_liabilities]
  note: opening short-term liabilities taken from total liabilities or as closing
prior_special_funds: {stand_ins: [special_funds], note: opening special funds taken as closing}
prior_short_term_financial_liabilities:
  stand_ins: [short_term_financial_liabilities]
  note: opening short-term financial liabilities taken as closing

# Polish models' "zobowiązania ogółem" leaves out provisions and accruals.
debt: {value: short_term_liabilities + long_term_liabilities}
working_capital: {value: current_assets - short_term_liabilities}
ebit: {value: pretax_profit + interest}
opening_assets: {value: prior_total_assets, takes_stand_ins: false}
average_assets: {value: (total_assets + prior_total_assets) / 2}
average_short_term_liabilities: {value: (short_term_liabilities + prior_short_term_liabilities) / 2}
average_operating_liabilities:
  value: >-
    average_short_term_liabilities
    - (special_funds + prior_special_funds) / 2
    - (short_term_financial_liabilities + prior_short_term_financial_liabilities) / 2
