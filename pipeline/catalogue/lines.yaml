# The statement lines. `flow` marks an amount for the period; the rest are closing balances.
# `prior` marks the lines whose prior-year figure some ratio needs.
total_assets: {polish: Aktywa razem, description: Total assets., prior: true}
fixed_assets: {polish: Aktywa trwałe, description: Fixed assets.}
tangible_assets: {polish: Rzeczowe aktywa trwałe, description: Tangible fixed assets.}
current_assets: {polish: Aktywa obrotowe, description: Current assets.}
inventory: {polish: Zapasy, description: Inventory.}
receivables: {polish: Należności krótkoterminowe, description: Short-term receivables.}
cash: {polish: Środki pieniężne, description: Cash and cash equivalents.}
equity_and_liabilities: {polish: Pasywa razem, description: Total equity and liabilities.}
equity: {polish: Kapitał (fundusz) własny, description: Equity., prior: true}
share_capital: {polish: Kapitał (fundusz) podstawowy, description: Share capital.}
reserves: {polish: Kapitał zapasowy i rezerwowy, description: Supplementary and reserve capital.}
prior_years_result: {polish: Zysk (strata) z lat ubiegłych, description: Profit or loss of earlier years.}
retained_earnings:
  polish: Zyski zatrzymane
  description: >-
    Supplementary capital less share premium, plus reserve capital, the results of this and earlier
    years, and the (negative) advance distributions.
total_liabilities:
  polish: Zobowiązania i rezerwy na zobowiązania
  description: Liabilities with provisions and accruals.
  prior: true
provisions: {polish: Rezerwy na zobowiązania, description: Provisions., prior: true}
long_term_liabilities: {polish: Zobowiązania długoterminowe, description: Long-term liabilities., prior: true}
short_term_liabilities:
  polish: Zobowiązania krótkoterminowe
  description: Short-term liabilities.
  prior: true
short_term_financial_liabilities:
  polish: Krótkoterminowe zobowiązania finansowe
  description: Short-term loans, debt securities and other financial liabilities.
  prior: true
special_funds: {polish: Fundusze specjalne, description: Special funds., prior: true}
related_party_liabilities:
  polish: Zobowiązania wobec jednostek powiązanych
  description: Long- and short-term liabilities to related parties.
sales:
  polish: Przychody netto ze sprzedaży
  description: Headline revenue less the change in products and own-use production.
  flow: true
  prior: true
total_revenue:
  polish: Przychody ogółem
  description: Sales plus other operating and financial income.
  flow: true
operating_costs: {polish: Koszty działalności operacyjnej, description: Sales less profit on sales., flow: true}
cost_of_sales:
  polish: Koszty sprzedanych produktów, towarów i materiałów
  description: Cost of products, merchandise and materials sold.
  flow: true
depreciation: {polish: Amortyzacja, description: Depreciation and amortisation., flow: true}
staff_costs: {polish: Koszty pracy, description: Wages and social contributions., flow: true}
value_added:
  polish: Wartość dodana
  description: Sales less materials, energy, outside services and the cost of merchandise sold.
  flow: true
profit_on_sales: {polish: Zysk (strata) ze sprzedaży, description: Profit or loss on sales., flow: true}
operating_profit:
  polish: Zysk (strata) z działalności operacyjnej
  description: Operating profit or loss.
  flow: true
  prior: true
financial_costs: {polish: Koszty finansowe, description: Financial costs., flow: true}
interest: {polish: Odsetki, description: Interest costs., flow: true}
pretax_profit: {polish: Zysk (strata) brutto, description: Profit or loss before tax., flow: true}
income_tax: {polish: Podatek dochodowy, description: Income tax; a credit is negative., flow: true}
net_profit: {polish: Zysk (strata) netto, description: Net profit or loss., flow: true, prior: true}
market_value: {polish: Wartość rynkowa, description: Market value of the shares. Only a table can give it.}
