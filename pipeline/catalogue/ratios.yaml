# The ratio library, by group. A formula names statement lines and the quantities of quantities.yaml.
#   safer:  the direction that accountants read as good, where there is one; monotone models keep to it
#   off_scale: its side when the divisor is zero or less, if that does not follow the sign of what is divided
#   papers: whose list it is on: Pociecha's table 1, the NBP's table 2, Kisielińska and Waszkowski's
#           table 2, Antonowicz's table 1

liquidity:
  current_ratio:
    english: Current ratio
    polish: Wskaźnik płynności bieżącej
    formula: current_assets / short_term_liabilities
    shown_as: times
    safer: higher
    papers: [pociecha, nbp, kisielinska, antonowicz]
  quick_ratio:
    english: Quick ratio
    polish: Wskaźnik szybki płynności
    formula: (current_assets - inventory) / short_term_liabilities
    shown_as: times
    safer: higher
    papers: [pociecha, nbp]
  cash_ratio:
    english: Cash to short-term liabilities
    polish: Wskaźnik płynności gotówkowej
    formula: cash / short_term_liabilities
    shown_as: times
    safer: higher
    papers: [nbp]
  cash_to_assets:
    english: Cash to assets
    polish: Udział środków pieniężnych w aktywach
    formula: cash / total_assets
    shown_as: percent
    safer: higher
  quick_assets_to_assets:
    english: Current assets less inventory to assets
    polish: Udział aktywów płynnych w aktywach
    formula: (current_assets - inventory) / total_assets
    shown_as: percent
    safer: higher
  working_capital_to_assets:
    english: Working capital to assets
    polish: Udział kapitału obrotowego w aktywach
    formula: working_capital / total_assets
    shown_as: percent
    safer: higher
  working_capital_to_fixed_assets:
    english: Working capital to fixed assets
    polish: Kapitał obrotowy do aktywów trwałych
    formula: working_capital / fixed_assets
    shown_as: times
    safer: higher
  current_assets_to_debt:
    english: Current assets to debt
    polish: Aktywa obrotowe do zobowiązań
    formula: current_assets / debt
    shown_as: times
    safer: higher
  quick_assets_to_liabilities:
    english: Current assets less inventory to total liabilities
    polish: Aktywa płynne do kapitału obcego
    formula: (current_assets - inventory) / total_liabilities
    shown_as: times
    safer: higher
  current_assets_to_liabilities:
    english: Current assets to total liabilities
    polish: Aktywa obrotowe do kapitału obcego
    formula: current_assets / total_liabilities
    shown_as: times
    safer: higher

profitability:
  return_on_assets:
    english: Net profit to assets
    polish: Rentowność netto aktywów (ROA)
    formula: net_profit / total_assets
    shown_as: percent
    safer: higher
    papers: [pociecha, nbp, kisielinska, antonowicz]
  return_on_average_assets:
    english: Net profit to average assets
    polish: Rentowność netto średnich aktywów
    formula: net_profit / average_assets
    shown_as: percent
    safer: higher
  return_on_equity:
    english: Net profit to equity
    polish: Rentowność kapitału własnego (ROE)
    formula: net_profit / equity
    off_scale: low
    shown_as: percent
    papers: [pociecha, nbp]
  net_margin:
    english: Net profit to sales
    polish: Rentowność netto sprzedaży (ROS)
    formula: net_profit / sales
    shown_as: percent
    safer: higher
    papers: [pociecha, nbp, kisielinska]
  pretax_margin:
    english: Pre-tax profit to sales
    polish: Rentowność brutto sprzedaży
    formula: pretax_profit / sales
    shown_as: percent
    safer: higher
    papers: [pociecha, kisielinska]
  operating_margin:
    english: Operating profit to sales
    polish: Marża zysku operacyjnego
    formula: operating_profit / sales
    shown_as: percent
    safer: higher
    papers: [nbp]
  sales_margin:
    english: Margin on sales
    polish: Rentowność operacyjna sprzedaży
    formula: profit_on_sales / sales
    shown_as: percent
    safer: higher
    papers: [pociecha]
  gross_margin:
    english: Gross margin
    polish: Marża zysku brutto
    formula: (sales - cost_of_sales) / sales
    shown_as: percent
    safer: higher
    papers: [nbp]
  operating_costs_to_sales:
    english: Operating costs to sales
    polish: Wskaźnik kosztów operacyjnych
    formula: operating_costs / sales
    shown_as: percent
    safer: lower
    papers: [pociecha]
  operating_profit_to_assets:
    english: Operating profit to assets
    polish: Rentowność operacyjna aktywów
    formula: operating_profit / total_assets
    shown_as: percent
    safer: higher
    papers: [kisielinska, antonowicz]
  operating_profit_to_average_assets:
    english: Operating profit to average assets
    polish: Rentowność operacyjna średnich aktywów
    formula: operating_profit / average_assets
    shown_as: percent
    safer: higher
  profit_on_sales_to_assets:
    english: Profit on sales to assets
    polish: Zysk ze sprzedaży do aktywów
    formula: profit_on_sales / total_assets
    shown_as: percent
    safer: higher
  # A loss far below the line of sales, such as a write-off, must not hide behind a sound trade.
  result_after_write_offs_to_assets:
    english: Profit on sales, less large write-offs, to assets
    polish: Zysk ze sprzedaży po dużych odpisach do aktywów
    formula: lesser(profit_on_sales, net_profit + total_assets / 10) / total_assets
    shown_as: percent
    safer: higher
  profit_on_sales_to_average_assets:
    english: Profit on sales to average assets
    polish: Zysk ze sprzedaży do średnich aktywów
    formula: profit_on_sales / average_assets
    shown_as: percent
    safer: higher
  pretax_profit_to_assets:
    english: Pre-tax profit to assets
    polish: Rentowność brutto aktywów
    formula: pretax_profit / total_assets
    shown_as: percent
    safer: higher
    papers: [kisielinska]
  profit_before_financial_costs_to_assets:
    english: Pre-tax profit and financial costs to assets
    polish: Zysk brutto i koszty finansowe do aktywów
    formula: (pretax_profit + financial_costs) / total_assets
    shown_as: percent
    safer: higher
  ebit_to_assets:
    english: Profit before interest and tax to assets
    polish: EBIT do aktywów
    formula: ebit / total_assets
    shown_as: percent
    safer: higher
  operating_profit_less_depreciation_to_assets:
    english: Operating profit less depreciation to assets
    polish: Zysk operacyjny pomniejszony o amortyzację do aktywów
    formula: (operating_profit - depreciation) / total_assets
    shown_as: percent
    safer: higher
  operating_profit_less_depreciation_to_sales:
    english: Operating profit less depreciation to sales
    polish: Zysk operacyjny pomniejszony o amortyzację do sprzedaży
    formula: (operating_profit - depreciation) / sales
    shown_as: percent
    safer: higher
  net_profit_to_inventory:
    english: Net profit to inventory
    polish: Rentowność zapasów
    formula: net_profit / inventory
    shown_as: times
    safer: higher
  financial_leverage_effect:
    english: Financial leverage effect
    polish: Dźwignia finansowa
    formula: (net_profit / equity) / ((net_profit + interest - income_tax) / total_assets)
    shown_as: times
    papers: [pociecha]
  staff_costs_to_value_added:
    english: Staff costs to value added
    polish: Koszty pracy do wartości dodanej
    formula: staff_costs / value_added
    shown_as: percent

structure:
  equity_to_assets:
    english: Equity to assets
    polish: Pokrycie majątku kapitałem własnym
    formula: equity / total_assets
    shown_as: percent
    safer: higher
    papers: [pociecha, kisielinska, antonowicz]
  equity_above_capital_to_assets:
    english: Equity less share capital to assets
    polish: Struktura kapitału własnego
    formula: (equity - share_capital) / total_assets
    shown_as: percent
    safer: higher
    papers: [kisielinska]
  retained_earnings_to_assets:
    english: Retained earnings to assets
    polish: Zyski zatrzymane do aktywów
    formula: retained_earnings / total_assets
    shown_as: percent
    safer: higher
  equity_to_liabilities:
    english: Equity to total liabilities
    polish: Kapitał własny do kapitału obcego
    formula: equity / total_liabilities
    shown_as: times
    safer: higher
    papers: [pociecha]
  market_value_to_liabilities:
    english: Market value to total liabilities
    polish: Wartość rynkowa do kapitału obcego
    formula: market_value / total_liabilities
    shown_as: times
    safer: higher
  permanent_capital_to_assets:
    english: Equity and long-term debt to assets
    polish: Udział kapitału stałego w aktywach
    formula: (equity + long_term_liabilities) / total_assets
    shown_as: percent
    safer: higher
  assets_to_equity:
    english: Assets to equity
    polish: Wskaźnik dźwigni finansowej
    formula: total_assets / equity
    shown_as: times
    papers: [nbp]
  fixed_to_current_assets:
    english: Fixed to current assets
    polish: Wskaźnik struktury aktywów
    formula: fixed_assets / current_assets
    shown_as: times
    papers: [pociecha]
  current_to_fixed_assets:
    english: Current to fixed assets
    polish: Płynność aktywów
    formula: current_assets / fixed_assets
    shown_as: times
    papers: [kisielinska]
  net_tangible_to_current_assets:
    english: Tangible assets less short-term liabilities to current assets
    polish: Wskaźnik struktury aktywów według NBP
    formula: (tangible_assets - short_term_liabilities) / current_assets
    shown_as: times
    safer: higher
    papers: [nbp]

debt:
  debt_to_assets:
    english: Debt to assets
    polish: Wskaźnik zadłużenia ogólnego
    formula: debt / total_assets
    shown_as: percent
    safer: lower
    papers: [pociecha, nbp, kisielinska, antonowicz]
  liabilities_to_assets:
    english: Total liabilities to assets
    polish: Udział kapitału obcego w aktywach
    formula: total_liabilities / total_assets
    shown_as: percent
    safer: lower
  assets_to_debt:
    english: Assets to debt
    polish: Pokrycie zobowiązań aktywami
    formula: total_assets / debt
    shown_as: times
    safer: higher
  short_term_debt_to_assets:
    english: Short-term liabilities to assets
    polish: Wskaźnik zadłużenia krótkoterminowego
    formula: short_term_liabilities / total_assets
    shown_as: percent
    safer: lower
    papers: [nbp]
  debt_to_equity:
    english: Debt to equity
    polish: Wskaźnik zadłużenia kapitału własnego
    formula: debt / equity
    shown_as: times
    papers: [pociecha, nbp]
  long_term_debt_to_capital:
    english: Long-term debt to long-term debt and share capital
    polish: Zadłużenie długoterminowe do kapitału
    formula: long_term_liabilities / (long_term_liabilities + share_capital)
    shown_as: percent
    safer: lower
    papers: [nbp]
  cash_flow_to_debt:
    english: Net profit and depreciation to debt
    polish: Wskaźnik zdolności do spłaty zadłużenia
    formula: (net_profit + depreciation) / debt
    shown_as: percent
    safer: higher
    papers: [pociecha, nbp, kisielinska, antonowicz]
  pretax_cash_flow_to_debt:
    english: Pre-tax profit and depreciation to debt
    polish: Zysk brutto i amortyzacja do zobowiązań
    formula: (pretax_profit + depreciation) / debt
    shown_as: percent
    safer: higher
  ebitda_to_liabilities:
    english: Operating profit and depreciation to total liabilities
    polish: EBITDA do kapitału obcego
    formula: (operating_profit + depreciation) / total_liabilities
    shown_as: percent
    safer: higher
  pretax_profit_to_short_term_debt:
    english: Pre-tax profit to short-term liabilities
    polish: Zysk brutto do zobowiązań krótkoterminowych
    formula: pretax_profit / short_term_liabilities
    shown_as: percent
    safer: higher
  net_profit_to_liabilities:
    english: Net profit to total liabilities
    polish: Zysk netto do kapitału obcego
    formula: net_profit / total_liabilities
    shown_as: percent
    safer: higher
  liabilities_to_sales:
    english: Total liabilities to sales
    polish: Kapitał obcy do sprzedaży
    formula: total_liabilities / sales
    shown_as: percent
    safer: lower
  interest_cover:
    english: Interest cover
    polish: Wskaźnik pokrycia odsetek zyskiem
    formula: ebit / interest
    shown_as: times
    safer: higher
    papers: [pociecha]
  financial_cost_cover:
    english: Operating profit to financial costs
    polish: Wskaźnik pokrycia kosztów finansowych
    formula: operating_profit / financial_costs
    shown_as: times
    safer: higher
    papers: [nbp, kisielinska]
  financial_cost_cover_capped:
    english: Operating profit to financial costs, capped at ±1000
    polish: Wskaźnik pokrycia kosztów finansowych, ograniczony do ±1000
    formula: cover(operating_profit, financial_costs, 1000)
    shown_as: times
    safer: higher
  financial_costs_to_sales:
    english: Financial costs to sales
    polish: Koszty finansowe do sprzedaży
    formula: financial_costs / sales
    shown_as: percent
    safer: lower

efficiency:
  sales_to_assets:
    english: Sales to assets
    polish: Wskaźnik rotacji aktywów
    formula: sales / total_assets
    shown_as: times
    safer: higher
    papers: [pociecha, nbp, antonowicz]
  sales_to_average_assets:
    english: Sales to average assets
    polish: Wskaźnik rotacji średnich aktywów
    formula: sales / average_assets
    shown_as: times
    safer: higher
  revenue_to_average_assets:
    english: All revenue to average assets
    polish: Przychody ogółem do średnich aktywów
    formula: total_revenue / average_assets
    shown_as: times
    safer: higher
  sales_to_current_assets:
    english: Sales to current assets
    polish: Obrót aktywów bieżących
    formula: sales / current_assets
    shown_as: times
    safer: higher
    papers: [nbp]
  sales_to_tangible_assets:
    english: Sales to tangible assets
    polish: Obrót aktywami trwałymi
    formula: sales / tangible_assets
    shown_as: times
    papers: [nbp]
  inventory_to_sales:
    english: Inventory to sales
    polish: Udział zapasów w przychodach ze sprzedaży
    formula: inventory / sales
    shown_as: percent
    safer: lower
    papers: [kisielinska]
  inventory_days:
    english: Inventory in days of sales
    polish: Rotacja zapasów w dniach
    formula: 365 * inventory / sales
    shown_as: days
    safer: lower
    papers: [antonowicz]
  inventory_days_of_costs:
    english: Inventory in days of costs
    polish: Cykl zapasów
    formula: 365 * inventory / operating_costs
    shown_as: days
    safer: lower
    papers: [pociecha]
  receivable_days:
    english: Receivables in days of sales
    polish: Cykl należności
    formula: 365 * receivables / sales
    shown_as: days
    safer: lower
    papers: [pociecha, antonowicz]
  payable_days:
    english: Average short-term liabilities in days of cost of sales
    polish: Cykl zobowiązań
    formula: 360 * average_short_term_liabilities / cost_of_sales
    shown_as: days
    safer: lower
  short_term_debt_days:
    english: Short-term liabilities in days of sales
    polish: Rotacja zobowiązań krótkoterminowych w dniach
    formula: 365 * short_term_liabilities / sales
    shown_as: days
    safer: lower
  costs_to_short_term_debt:
    english: Operating costs to short-term liabilities
    polish: Obrót zobowiązaniami
    formula: operating_costs / short_term_liabilities
    shown_as: times
    safer: higher
    papers: [kisielinska]
  costs_to_average_short_term_debt:
    english: Operating costs to average short-term liabilities
    polish: Obrót średnimi zobowiązaniami
    formula: operating_costs / average_short_term_liabilities
    shown_as: times
    safer: higher
  costs_to_average_operating_liabilities:
    english: Operating costs to average non-financial short-term liabilities
    polish: Obrót średnimi zobowiązaniami niefinansowymi
    formula: operating_costs / average_operating_liabilities
    shown_as: times
    safer: higher

growth:
  sales_growth:
    english: Growth of sales
    polish: Stopa wzrostu przychodów
    formula: sales / prior_sales - 1
    shown_as: percent
    safer: higher
    papers: [nbp, kisielinska]
  net_profit_dynamics:
    english: Net profit to last year's
    polish: Wskaźnik dynamiki wyniku netto
    formula: net_profit / prior_net_profit
    shown_as: times
    papers: [nbp]
  operating_profit_dynamics:
    english: Operating profit to last year's
    polish: Wskaźnik dynamiki zysku operacyjnego
    formula: operating_profit / prior_operating_profit
    shown_as: times
    papers: [nbp]
  assets_growth:
    english: Growth of assets
    polish: Tempo wzrostu aktywów
    formula: total_assets / opening_assets - 1
    shown_as: percent
  equity_change_to_assets:
    english: Change in equity to assets
    polish: Zmiana kapitału własnego do aktywów
    formula: (equity - prior_equity) / total_assets
    shown_as: percent
    safer: higher

size:
  log_assets:
    english: Decimal logarithm of assets in thousands
    polish: Logarytm aktywów w tysiącach
    formula: log10(total_assets / 1000)
    off_scale: low
    shown_as: number
    safer: higher
  sales_thousands:
    english: Sales in thousands
    polish: Przychody ze sprzedaży w tysiącach
    formula: sales / 1000
    shown_as: thousands
  profit_on_sales_thousands:
    english: Profit on sales in thousands
    polish: Zysk operacyjny w tysiącach
    formula: profit_on_sales / 1000
    shown_as: thousands
    safer: higher
    papers: [nbp]
  ebitda_thousands:
    english: Operating profit and depreciation in thousands
    polish: EBITDA w tysiącach
    formula: (operating_profit + depreciation) / 1000
    shown_as: thousands
    safer: higher
    papers: [nbp]
  book_value_thousands:
    english: Assets less debt in thousands
    polish: Wartość księgowa w tysiącach
    formula: (total_assets - debt) / 1000
    shown_as: thousands
    safer: higher
    papers: [nbp]

# From 0 to 1: how far another ratio is to be believed. A term names one as its `fade`.
# `days_compared` is the length of the shorter of this period and the one before.
weight:
  sales_growth_weight:
    english: Weight given to growth of sales
    polish: Waga stopy wzrostu przychodów
    formula: ramp(prior_sales, 100000, 1000000) * ramp(days_compared, 90, 270)
    shown_as: percent

# `founded_on` is the day of registration; for a transformed company, that of its first predecessor.
company:
  company_age:
    english: Age in years
    polish: Wiek spółki w latach
    formula: (period_end - founded_on) / 365.25
    shown_as: number
    safer: higher

# A ratio over the company's last years, as the NBP cards and two INE PAN models ask.
history:
  cash_to_assets_mean_3y: {of: cash_to_assets, statistic: mean, years: 3}
  cash_to_assets_median_3y: {of: cash_to_assets, statistic: median, years: 3}
  cash_to_assets_median_6y: {of: cash_to_assets, statistic: median, years: 6}
  current_ratio_mean_6y: {of: current_ratio, statistic: mean, years: 6}
  debt_to_assets_max_3y: {of: debt_to_assets, statistic: max, years: 3}
  debt_to_assets_mean_6y: {of: debt_to_assets, statistic: mean, years: 6}
  debt_to_assets_median_6y: {of: debt_to_assets, statistic: median, years: 6}
  net_margin_mean_6y: {of: net_margin, statistic: mean, years: 6}
  sales_thousands_mean_8y: {of: sales_thousands, statistic: mean, years: 8}
  sales_to_assets_mean_6y: {of: sales_to_assets, statistic: mean, years: 6}
  sales_to_current_assets_median_3y: {of: sales_to_current_assets, statistic: median, years: 3}
  pretax_profit_3y_to_assets:
    english: Pre-tax profit of three years to assets
    polish: Skumulowany zysk brutto z trzech lat do aktywów
    formula: 3 * mean(pretax_profit, 3) / total_assets
    shown_as: percent
    safer: higher

# A ratio over the median of the same sector and year (Altman and Izan 1984).
relative:
  current_ratio_to_sector: {of: current_ratio}
  debt_to_assets_to_sector: {of: debt_to_assets}
  equity_to_assets_to_sector: {of: equity_to_assets}
  return_on_assets_to_sector: {of: return_on_assets}
  cash_flow_to_debt_to_sector: {of: cash_flow_to_debt}
  sales_to_assets_to_sector: {of: sales_to_assets}
