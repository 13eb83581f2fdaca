id: conan_holder
name: Conan and Holder
family: foreign
source: Conan and Holder, as in Mentel 2013
evidence: two
horizon_years: 1

terms:
  ebitda_to_liabilities: 0.24
  permanent_capital_to_assets: 0.22
  quick_assets_to_assets: 0.16
  financial_costs_to_sales: -0.87
  staff_costs_to_value_added: -0.10
distressed: {at_most: 0.04}
zones:
  - {name: danger (risk 65-90%), at_most: 0.04}
  - {name: below expectations (risk 30-65%), at_most: 0.10}
  - {name: good (risk 10-30%), below: 0.16}
  - {name: very good (risk under 10%)}

open_points:
  - Mentel puts a score of exactly 0.16 in both of the top bands; here it is very good.
  - Value added needs the profit and loss account by nature, of the full or small form.
misprints:
  - Mentel 2013 prints 0.2 for 0.22, and wages over turnover for staff costs over value added.
