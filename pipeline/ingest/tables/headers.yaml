# What vendors and analysts call each column, besides krscore's own name and a line's Polish one.
# Case, accents, punctuation, numbering, a unit, "(strata)" and "(fundusz)" do not count.
clear:
  company_id: [id firmy, id spółki, identyfikator firmy, identyfikator spółki, firm id]
  krs: [nr KRS, numer KRS, KRS number, KRS no]
  nip: [nr NIP, numer NIP, NIP number, tax id, VAT id, VAT number]
  company: [firma, spółka, podmiot, kontrahent, counterparty]  # ids or names, decided by the cells
  name: [nazwa, nazwa firmy, nazwa spółki, nazwa podmiotu, nazwa jednostki, pełna nazwa, company name]
  legal_form: [forma prawna]
  voivodeship: [województwo, woj, province]
  pkd: [kod PKD, PKD główne, główne PKD, PKD przeważające, przeważające PKD, PKD code, main PKD]
  pkd_2007: [kod PKD 2007]
  pkd_2025: [kod PKD 2025]
  pkd_version: [wersja PKD]
  registered_on: [registration date, data rejestracji, data rejestracji w KRS, data wpisu do KRS]
  exporter_class: [exporter, eksporter, klasa eksportera, status eksportera, kierunek sprzedaży]
  ownership: [własność, struktura własności, pochodzenie kapitału]
  foreign_ownership: [foreign, foreign owned, is foreign, kapitał zagraniczny, własność zagraniczna]

  period_start: [okres od, data od, od, początek okresu, początek roku obrotowego, start date]
  period_end:
    [okres do, data do, do, koniec okresu, koniec roku obrotowego, dzień bilansowy, data bilansowa,
     data bilansu, balance sheet date, end date, year end, fiscal year end]
  period: [okres, okres sprawozdawczy, okres obrotowy, reporting period]
  year: [rok, rok obrotowy, rok sprawozdawczy, rok finansowy, fiscal year, financial year, FY]
  date: [data]  # the period's end or the event's date, depending on the kind of table
  prepared_on: [data sporządzenia, preparation date]
  known_on: []
  # Read as known_on. An export of `statements` has both.
  published_on: [publication date, filing date, data publikacji, data złożenia, data dodania]
  unit: [units, jednostka, jednostka miary, jednostka kwot, mnożnik]
  currency: [waluta]

  event: [event type, zdarzenie, rodzaj zdarzenia, typ zdarzenia, rodzaj postępowania]
  event_date: [data zdarzenia]
  ended_on: [data zakończenia, data zakończenia postępowania]
  exposure: [ekspozycja, kwota ekspozycji, zaangażowanie, kwota zaangażowania, exposure amount, EAD]
  portfolio: [portfolio name, portfel, nazwa portfela]

  total_assets: [assets, aktywa, aktywa ogółem, suma aktywów, razem aktywa, suma bilansowa]
  fixed_assets: [non-current assets, majątek trwały]
  tangible_assets: [tangible fixed assets]
  current_assets: [total current assets, majątek obrotowy]
  inventory: [inventories]
  receivables: [short-term receivables]
  cash: [cash and cash equivalents, gotówka, środki pieniężne i inne aktywa pieniężne,
         środki pieniężne i ich ekwiwalenty]
  equity_and_liabilities: [total equity and liabilities, pasywa, pasywa ogółem, suma pasywów, razem pasywa]
  equity: [total equity, shareholders' equity, kapitały własne, fundusz własny, kapitał własny razem]
  share_capital: [kapitał zakładowy]
  prior_years_result: [wynik z lat ubiegłych]
  retained_earnings: [zysk zatrzymany]
  total_liabilities: [zobowiązania i rezerwy]
  provisions: [rezerwy]
  long_term_liabilities: [non-current liabilities]
  short_term_liabilities: [current liabilities, zobowiązania bieżące]
  sales:
    [net sales, sales revenue, sprzedaż, sprzedaż netto, przychody ze sprzedaży, przychody ze sprzedaży netto,
     "przychody netto ze sprzedaży produktów, towarów i materiałów",
     przychody netto ze sprzedaży produktów i towarów]
  total_revenue: [przychody razem, suma przychodów]
  operating_costs: [koszty operacyjne]
  cost_of_sales: [cost of goods sold, COGS, koszt własny sprzedaży, koszty sprzedanych produktów i towarów]
  depreciation: [depreciation and amortisation, depreciation and amortization]
  staff_costs: [koszty pracownicze, koszty osobowe]
  profit_on_sales: [zysk na sprzedaży, wynik ze sprzedaży, wynik na sprzedaży]
  operating_profit:
    [operating income, zysk operacyjny, wynik operacyjny, zysk na działalności operacyjnej,
     wynik z działalności operacyjnej, wynik na działalności operacyjnej]
  financial_costs: [finance costs]
  interest: [interest expense, koszty odsetek, koszty odsetkowe]
  pretax_profit: [profit before tax, zysk przed opodatkowaniem, wynik brutto, wynik finansowy brutto]
  net_profit: [net income, wynik netto, wynik finansowy netto]
  market_value: [market cap, kapitalizacja]

# Usually this line, but not always. Read with a warning, and only if no clear header gives the line.
doubtful:
  total_liabilities:
    headers: [liabilities, zobowiązania, zobowiązania ogółem, zobowiązania razem, suma zobowiązań]
    doubt: may leave out provisions and accruals
  receivables:
    headers: [należności, należności ogółem]
    doubt: may include long-term receivables
  sales:
    headers: [revenue, revenues, turnover, przychody, przychody netto,
              przychody netto ze sprzedaży i zrównane z nimi]
    doubt: may include the change in products or other income
  operating_profit:
    headers: [EBIT]
    doubt: may include financial income
