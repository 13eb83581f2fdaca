# What accounting systems call the columns of a book, or of a table of rates. These words mean other things in
# statements, so they count only in a sheet that book_headers.py takes for one. Spelling counts as in meanings.yaml.
# Of two columns with one meaning, the one that is listed first is read.
clear:
  nip: [NIP kontrahenta, NIP klienta, NIP nabywcy, NIP odbiorcy, NIP dłużnika, NIP płatnika, NIP/VAT, NIP UE, NIP/PESEL,
        VAT UE, nr VAT, numer VAT, identyfikator podatkowy, customer NIP, customer tax id, tax number, tax number 1, tax no, TIN,
        VAT no, VAT reg no, VAT registration number, VAT registration no]
  krs: [KRS kontrahenta, KRS klienta]
  name: [nazwa kontrahenta, nazwa klienta, nazwa nabywcy, nazwa odbiorcy, nazwa dłużnika, nazwa płatnika,
         nazwa kredytobiorcy, customer name, client name, debtor name, borrower name, counterparty name, account name,
         name 1, contact name, contact, etykiety wierszy, row labels]
  # A name, a number or the user's own code, decided by the cells.
  customer: [klient, nabywca, odbiorca, dłużnik, płatnik, kredytobiorca, pożyczkobiorca, client, debtor, borrower]
  customer_id: [kod kontrahenta, nr kontrahenta, numer kontrahenta, id kontrahenta, symbol kontrahenta, akronim,
                kod klienta, nr klienta, numer klienta, id klienta, identyfikator klienta, identyfikator kontrahenta,
                kod odbiorcy, nr odbiorcy, customer no, customer number, customer code, customer account,
                client id, client no, client number, client code, debtor id, debtor no, borrower id]
  document: [dokument, nr dokumentu, numer dokumentu, nr dok, faktura, nr faktury, numer faktury, nr FV,
             document no, document number, doc no, invoice, invoice no, invoice number, invoice id, numer, num]
  loan: [umowa, nr umowy, numer umowy, nr kredytu, numer kredytu, nr pożyczki, loan id, loan no, loan number,
         contract, contract no, contract number, facility, facility id]
  balance_on: [stan na dzień, stan na, na dzień, wg stanu na, według stanu na dzień, data salda, dzień salda, data stanu,
               dzień bilansowy, data bilansowa, data raportu, data sprawozdawcza, data wiekowania, balance date,
               balance day, as of, as of date, as at, as at date, reporting date, report date, snapshot date,
               ageing date, aging date, month end, koniec miesiąca]
  due_on: [termin płatności, termin zapłaty, termin, termin płat, data wymagalności, termin wymagalności,
           płatne do, termin spłaty, due date, date due, payment due date, payment due, net due date, net due dt,
           data płatności]
  days_past_due: [dni po terminie, liczba dni po terminie, ilość dni po terminie, po terminie (dni), dni opóźnienia,
                  liczba dni opóźnienia, opóźnienie, opóźnienie w dniach, opóźnienie (dni), dni zwłoki, zwłoka,
                  zwłoka (dni), dni przeterminowania, przeterminowanie, przeterminowanie (dni), dni zaległości, DPD,
                  dni spóźnienia,
                  days overdue, overdue days, days late, days in arrears, past due days]
  bucket: [przedział, przedział wiekowania, przedział przeterminowania, ageing bucket, aging bucket]
  credit_limit: [limit, limit kredytowy, limit kupiecki, limit kredytu, limit kredytu kupieckiego, przyznany limit,
                 kwota limitu, approved limit, credit line]
  collateral: [zabezpieczenie, zabezpieczenia, wartość zabezpieczenia, wartość zabezpieczeń, kwota zabezpieczenia,
               collateral value, collateral amount, security value]
  group_name: [grupa, grupa kapitałowa, nazwa grupy, grupa powiązań, group, capital group, parent company]
  segment: [segment klienta, kategoria klienta, grupa klientów, grupa kontrahentów, customer segment, customer group]
  currency: [kod waluty, symbol waluty, waluta dokumentu, waluta faktury, wal, currency code, document currency,
             invoice currency, ccy, curr, waluta rozrachunku, transaction currency, from currency]
  limit_currency: [waluta limitu]
  # Which way a row goes, and whether it is still open.
  side: [strona, Wn/Ma, debit/credit, D/C, typ, typ dokumentu, rodzaj dokumentu, type, document type, transaction type]
  payment_status: [status, status płatności, stan płatności]
  paid_on: [data zapłaty, data wpłaty, data rozliczenia, date paid, paid date, clearing date]

  # What is owed: see EXPOSURE_FIELDS.
  balance: [pozostało, pozostaje, pozostało do zapłaty, pozostaje do zapłaty, kwota pozostała, pozostała kwota,
            kwota pozostała do zapłaty, pozostało do rozliczenia, do rozliczenia, nierozliczone, kwota nierozliczona,
            pozostało do spłaty, open amount, open balance, remaining amount, remaining amt, remaining, outstanding,
            amount outstanding, outstanding amount, outstanding balance, total outstanding, saldo, saldo Wn,
            saldo należności, saldo końcowe, saldo bieżące, saldo zadłużenia, saldo kredytu, saldo razem, suma z saldo,
            total balance, closing balance, current balance, balance, zadłużenie, kwota zadłużenia, saldo kapitału,
            kapitał do spłaty, kapitał pozostały do spłaty, outstanding principal, principal outstanding]
  own_debt: [zobowiązanie]
  credit_balance: [saldo Ma]
  payable: [do zapłaty, kwota do zapłaty, total due, amount due, balance due, invoice amount due]
  amount: [należność, kwota należności, receivable, razem, ogółem, suma, łącznie, total, total amount, kwota brutto,
           wartość brutto, brutto, gross amount, kwota faktury, wartość faktury, kwota dokumentu, wartość dokumentu,
           invoice amount, kwota, amount, amt, wartość, Wn, winien, debit, original amount]
  paid: [zapłacono, zapłacone, kwota zapłacona, zapłata, rozliczono, rozliczone, kwota rozliczona, wpłacono, wpłaty, Ma,
         amount paid, paid amount, invoice amount paid, payments, credit]

  rate: [kurs, kurs średni, kurs NBP, kurs średni NBP, średni kurs NBP, kurs waluty, exchange rate, FX rate, mid,
         mid rate]
  rate_on: [data kursu, dzień kursu, kurs z dnia, data tabeli, data notowania, rate date, effective date, starting date]
  rate_per: [przelicznik, liczba jednostek, za jednostek, ilość, per]
  to_currency: [waluta docelowa, quote currency]
  base_currency: [base, waluta bazowa]

  # The balance day, if the cells show that it is one.
  date: [miesiąc, month, okres, period]
  # Only krscore's own exports have these.
  exported: [expected_exposure_failing, oczekiwana kwota zagrożona, alert_number, numer alertu, amount_left_out,
             kwota pominięta, flag_subject, przedmiot oznaczenia, notice_number, numer uwagi,
             band_rank, kolejność przedziału, write_down_change, zmiana odpisu, balances_ago]

# What the cells of `side`, and of `payment_status` or `paid`, may say.
credits: [Ma, H, C, CR, credit, credit note, credit memo, nota kredytowa, nota uznaniowa, nadpłata]
payables: [zobowiązanie, zobowiązania, payable]
settled: [tak, "yes", "true", prawda, paid, cleared, zapłacona, zapłacone, zapłacono, opłacona, rozliczona, rozliczony]

# Patterns for the words around the days of an ageing bucket.
not_due: nieprzeterminowan\w+|niewymagaln\w+|przed terminem|w terminie|biezac\w+|terminow[ea]|not (?:yet )?due|not overdue|not past due|current
late: przeterminowan[eay]\w*|po terminie|zaleg\w+|wymagaln[ea]|overdue|past due|in arrears|arrears|late|dpd
filler: naleznos\w+|kwota|saldo|razem|ogolem|w tym|przeterminowanie|dni|dnia|days?|amount|balance|total|exposure|receivables|of which|bucket|aged|od|from
oldest: starsze|older
