# What forms, stock portals, vendors and analysts call each column or line, besides krscore's own name and a
# line's Polish one. Case, accents, punctuation, numbering, footnote marks, a formula in brackets, a unit,
# "w tym", "razem", "(strata)" and "(fundusz)" do not count.
clear:
  company_id: [id firmy, id spółki, identyfikator firmy, identyfikator spółki, firm id, ticker, symbol spółki, ISIN]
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
     data bilansu, balance sheet date, end date, year end, fiscal year end, closing date]
  period: [okres, okres sprawozdawczy, okres obrotowy, reporting period]
  year: [rok, rok obrotowy, rok sprawozdawczy, rok finansowy, fiscal year, financial year, FY]
  quarter: [kwartał, kw, qtr]
  date: [data]  # the period's end or the event's date, depending on the kind of table
  prepared_on: [data sporządzenia, preparation date]
  known_on: []
  # Read as known_on. An export of `statements` has both.
  published_on: [publication date, filing date, data publikacji, data złożenia, data dodania, notice date,
                 data obwieszczenia]
  unit: [units, jednostka, jednostka miary, jednostka kwot, mnożnik, j.m., skala]
  currency: [waluta]
  scope:  # the company's own or its group's; a year or a part of one; actual or planned
    [typ sprawozdania, rodzaj sprawozdania, typ raportu, rodzaj raportu, typ danych, rodzaj danych, wariant, zakres,
     zakres sprawozdania, statement type, report type, consolidation code, jednostkowe/skonsolidowane, J/S]
  consolidated: [is consolidated, consolidation, skonsolidowane, skonsolidowany, czy skonsolidowane, konsolidacja]

  # Where lines run down the sheet.
  line:
    [pozycja, nazwa pozycji, pozycje, wyszczególnienie, treść, kategoria, wiersz, item, line item, account,
     variable, metric, label, breakdown, zmienna, etykieta]
  amount: [wartość, kwota, value, wartość pozycji]
  section: [sekcja, część, część sprawozdania, sprawozdanie, statement, heading, nagłówek, pozycja nadrzędna]

  event: [event type, zdarzenie, rodzaj zdarzenia, typ zdarzenia, rodzaj postępowania]
  # Read as the event. A vendor's table may also give the kind of proceeding, which says less.
  notice: [notice type, rodzaj obwieszczenia, typ obwieszczenia, nazwa obwieszczenia, tytuł obwieszczenia,
           rodzaj ogłoszenia, typ ogłoszenia]
  event_date: [data zdarzenia]
  decided_on: [decision date, data postanowienia, data wydania postanowienia, data orzeczenia]
  ended_on: [data zakończenia, data zakończenia postępowania]
  grade: [override, override grade, ocena, klasa ratingowa, rating]
  reason: [powód, uzasadnienie, przyczyna]
  valid_from: [ważne od, ważna od, obowiązuje od]
  valid_until: [valid to, ważne do, ważna do, obowiązuje do]
  exposure: [ekspozycja, kwota ekspozycji, zaangażowanie, kwota zaangażowania, exposure amount, EAD]
  portfolio: [portfolio name, portfel, nazwa portfela]

  total_assets: [assets, aktywa, aktywa ogółem, suma aktywów, razem aktywa, suma bilansowa, aktywa łącznie]
  fixed_assets: [non-current assets, total non-current assets, majątek trwały, aktywa trwałe razem,
                 aktywa trwałe ogółem]
  tangible_assets: [tangible fixed assets, "property, plant and equipment", rzeczowe składniki majątku trwałego,
                    rzeczowy majątek trwały]
  current_assets: [total current assets, majątek obrotowy, aktywa obrotowe razem, aktywa obrotowe ogółem,
                   aktywa bieżące]
  inventory: [inventories, stocks]
  receivables: [short-term receivables, trade and other receivables, debtors,
                należności handlowe oraz pozostałe należności, należności handlowe i pozostałe,
                należności z tytułu dostaw i usług oraz pozostałe należności]
  cash: [cash and cash equivalents, gotówka, środki pieniężne i inne aktywa pieniężne,
         środki pieniężne i ich ekwiwalenty, środki pieniężne i ekwiwalenty, cash & cash equivalent,
         cash & cash equivalents, środki pieniężne i ekwiwalenty środków pieniężnych]
  equity_and_liabilities: [total equity and liabilities, pasywa, pasywa ogółem, suma pasywów, razem pasywa,
                           kapitał własny i zobowiązania razem, kapitał własny i zobowiązania,
                           total liabilities and equity, total shareholders' funds and liabilities]
  equity: [total equity, shareholders' equity, kapitały własne, fundusz własny, fundusze własne,
           kapitał własny razem,
           kapitał własny ogółem, razem kapitał własny, shareholders' funds,
           total equity gross minority interest]
  share_capital: [kapitał zakładowy, kapitał akcyjny, fundusz statutowy, issued capital]
  prior_years_result: [wynik z lat ubiegłych]
  retained_earnings: [zysk zatrzymany]
  total_liabilities: [zobowiązania i rezerwy, zobowiązania i rezerwy na zobowiązania razem,
                      total liabilities net minority interest]
  provisions: [rezerwy]
  long_term_liabilities: [non-current liabilities, total non-current liabilities,
                          zobowiązania długoterminowe razem]
  short_term_liabilities: [current liabilities, zobowiązania bieżące, total current liabilities,
                           zobowiązania krótkoterminowe razem]
  sales:
    [net sales, sales revenue, sprzedaż, sprzedaż netto, przychody ze sprzedaży, przychody ze sprzedaży netto,
     "przychody netto ze sprzedaży produktów, towarów i materiałów",
     przychody netto ze sprzedaży produktów i towarów, "przychody ze sprzedaży produktów, towarów i materiałów",
     przychody z umów z klientami, net sales revenue, operating revenue, operating revenue (turnover)]
  total_revenue: [przychody razem, suma przychodów]
  operating_costs: [koszty operacyjne, koszty podstawowej działalności operacyjnej]
  cost_of_sales: [cost of goods sold, COGS, koszt własny sprzedaży, koszty sprzedanych produktów i towarów,
                  techniczny koszt wytworzenia produkcji sprzedanej, cost of revenue, costs of goods sold]
  depreciation: [depreciation and amortisation, depreciation and amortization, depreciation & amortization]
  staff_costs: [koszty pracownicze, koszty osobowe, koszty świadczeń pracowniczych, costs of employees,
                "wynagrodzenia, ubezpieczenia społeczne i inne świadczenia"]
  value_added: [added value]
  profit_on_sales: [zysk na sprzedaży, wynik ze sprzedaży, wynik na sprzedaży]
  operating_profit:
    [operating income, zysk operacyjny, wynik operacyjny, zysk na działalności operacyjnej,
     wynik z działalności operacyjnej, wynik na działalności operacyjnej, zysk operacyjny (EBIT),
     profit from operations, operating profit (EBIT), operating P/L, operating P/L (EBIT)]
  financial_costs: [finance costs, financial expenses]
  interest: [interest expense, koszty odsetek, koszty odsetkowe, interest paid]
  pretax_profit: [profit before tax, zysk przed opodatkowaniem, zysk brutto przed opodatkowaniem,
                  wynik przed opodatkowaniem, wynik brutto, wynik finansowy brutto,
                  pretax income, P/L before tax, profit before income tax]
  income_tax: [taxation, tax provision, income tax expense]
  net_profit: [net income, wynik netto, wynik finansowy netto, P/L for period, P/L for period (net income),
               net profit for the period, profit for the year, profit for the financial year,
               zysk netto za okres, zysk netto za rok obrotowy]
  market_value: [market cap, kapitalizacja]

# Items of the forms that are no line themselves. proof/derived.py adds them up to the lines that a table lacks.
items:
  headline_revenue:
    [przychody netto ze sprzedaży i zrównane z nimi, przychody ze sprzedaży i zrównane z nimi,
     przychody podstawowej działalności operacyjnej i zrównane z nimi]
  statutory_revenue: [przychody z działalności statutowej]
  statutory_costs: [koszty działalności statutowej]
  business_revenue: [przychody z działalności gospodarczej]
  business_costs: [koszty działalności gospodarczej]
  change_in_products: [zmiana stanu produktów]
  own_production: [koszt wytworzenia produktów na własne potrzeby jednostki]
  selling_costs: [koszty sprzedaży, selling expenses, distribution costs]
  administrative_costs: [koszty ogólnego zarządu, administrative expenses]
  materials_and_energy: [zużycie materiałów i energii]
  outside_services: [usługi obce]
  cost_of_merchandise: [wartość sprzedanych towarów i materiałów, wartość sprzedanych towarów]
  wages: [wynagrodzenia]
  social_contributions: [ubezpieczenia społeczne i inne świadczenia]
  other_operating_income: [pozostałe przychody operacyjne, pozostałe przychody i zyski]
  other_operating_costs: [pozostałe koszty operacyjne, pozostałe koszty i straty, other operating expenses]
  financial_income: [przychody finansowe, finance income]
  net_loss: [strata netto]
  pretax_loss: [strata brutto]
  operating_loss: [strata z działalności operacyjnej]
  loss_on_sales: [strata ze sprzedaży]
  cash_in_hand_and_at_bank: [środki pieniężne w kasie i na rachunkach]
  short_term_investments: [inwestycje krótkoterminowe]
  prepayments: [krótkoterminowe rozliczenia międzyokresowe]
  parent_equity:
    [stockholders' equity, equity attributable to owners of the parent,
     kapitał własny akcjonariuszy jednostki dominującej, kapitały własne akcjonariuszy jednostki dominującej,
     kapitał akcjonariuszy jednostki dominującej]
  minority_interest: [udziały niekontrolujące, udziały niesprawujące kontroli, kapitały mniejszości,
                      non-controlling interests]
  supplementary_capital: [kapitał zapasowy]
  reserve_capital: [pozostałe kapitały (fundusze) rezerwowe, pozostałe kapitały rezerwowe, kapitał rezerwowy,
                    pozostałe fundusze]
  revaluation_reserve: [kapitał z aktualizacji wyceny]
  share_premium: [nadwyżka wartości sprzedaży (wartości emisyjnej) nad wartością nominalną udziałów (akcji)]
  advance_distributions: [odpisy z zysku netto w ciągu roku obrotowego]
  accruals: [rozliczenia międzyokresowe]
  # sections.py tells these by the heading above them.
  result_in_equity: []
  short_term_loans: [krótkoterminowe kredyty i pożyczki]
  short_term_securities: []
  other_short_term_financial_liabilities: []
  long_term_to_related_parties: []
  short_term_to_related_parties: []

# Labels that mean nothing without their heading.
under_a_heading:
  loans: [kredyty i pożyczki, z tytułu kredytów i pożyczek]
  securities: [z tytułu emisji dłużnych papierów wartościowych]
  other_financial_liabilities: [inne zobowiązania finansowe]
  to_related_parties: [wobec jednostek powiązanych]

# Usually this line, but not always. Read with a warning, and only if no clear header gives the line.
doubtful:
  event:
    doubt: may be a notice's number or its whole text
    headers: [obwieszczenie]
  total_liabilities:
    headers: [liabilities, zobowiązania, zobowiązania ogółem, zobowiązania razem, suma zobowiązań]
    doubt: may leave out provisions and accruals
  receivables:
    headers: [należności, należności ogółem]
    doubt: may include long-term receivables
  sales:
    headers: [revenue, revenues, turnover, przychody, przychody netto, total operating revenue]
    doubt: may include the change in products or other income
  operating_profit:
    headers: [EBIT]
    doubt: may include financial income
  net_profit:
    headers: [zysk netto akcjonariuszy jednostki dominującej, wynik finansowy netto ogółem, wynik finansowy ogółem,
              zysk netto z działalności kontynuowanej, net profit attributable to owners of the parent,
              net profit from continuing operations]
    doubt: may be only a part of the result
