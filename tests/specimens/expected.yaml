# What the files of inbox/ must give, in złoty. The filings were written from the Ministry's schemas, and these
# figures worked out from their XML. Never paste krscore's output here. null: the form lacks the line.

statements:
  full_by_nature.xml:
    company_id: "0009500001"
    form: full
    period_start: 2022-01-01
    period_end: 2022-12-31
    prepared_on: 2023-03-24
    known_on: 2023-07-15  # the legal deadline
    has_going_concern_threat: false
    total_assets: 8120591.48
    fixed_assets: 4401855.75
    tangible_assets: 4317642.58
    current_assets: 3718735.73
    inventory: 1263874.31
    receivables: 1842319.74
    cash: 513446.27
    equity_and_liabilities: 8120591.48
    equity: 3396022.25
    share_capital: 812350.00
    reserves: 2152181.81  # 1934718.46 + 217463.35
    prior_years_result: -68241.77
    retained_earnings: 2123568.64  # 1934718.46 - 406175.00 + 217463.35 - 68241.77 + 567656.10 - 121852.50
    total_liabilities: 4724569.23
    provisions: 173529.48
    long_term_liabilities: 1473090.16
    short_term_liabilities: 2985102.03
    short_term_financial_liabilities: 769468.95  # 527381.64 + 152614.09 + 89473.22
    special_funds: 46185.73
    related_party_liabilities: 521558.63  # 324816.25 + 196742.38
    sales: 12002290.01  # 12208222.93 - 142738.65 - 63194.27
    total_revenue: 12142346.21  # 12002290.01 + 118472.53 + 21583.67
    operating_costs: 11194617.42  # 12002290.01 - 807672.59
    cost_of_sales: null
    depreciation: 486217.93
    staff_costs: 3128642.05  # 2586913.71 + 541728.34
    value_added: 4442505.80  # 12002290.01 - 4638152.47 - 1724396.58 - 1197235.16
    profit_on_sales: 807672.59
    operating_profit: 851208.71
    financial_costs: 163749.28
    interest: 137218.95
    pretax_profit: 709043.10
    income_tax: 141387.00
    net_profit: 567656.10
    market_value: null
    prior_total_assets: 7453283.25
    prior_equity: 2872876.58
    prior_total_liabilities: 4580406.67
    prior_provisions: 158364.72
    prior_long_term_liabilities: 1607812.67
    prior_short_term_liabilities: 2709616.00
    prior_short_term_financial_liabilities: 687518.41  # 483126.57 + 131872.46 + 72519.38
    prior_special_funds: 41297.15
    prior_sales: 10709974.05  # 10681059.64 + 57391.24 - 28476.83
    prior_operating_profit: 481850.69
    prior_net_profit: 284634.20

  full_by_function.xml:  # the comments count in thousands, as the filing does
    company_id: "0009500002"
    form: full
    period_start: 2022-01-01
    period_end: 2022-12-31
    prepared_on: 2023-06-12
    known_on: 2023-07-15
    has_going_concern_threat: true
    total_assets: 58373000
    fixed_assets: 33140000
    tangible_assets: 31847000
    current_assets: 25233000
    inventory: 9462000
    receivables: 14718000
    cash: 836000
    equity_and_liabilities: 58373000
    equity: 7227000
    share_capital: 7315000
    reserves: 7969000  # 6842 + 1127
    prior_years_result: -977000
    retained_earnings: -2227000  # 6842 - 2139 + 1127 - 977 - 7080
    total_liabilities: 51146000
    provisions: 2354000
    long_term_liabilities: 12820000
    short_term_liabilities: 35211000
    short_term_financial_liabilities: 13954000  # 12536 + 1418
    special_funds: 283000
    related_party_liabilities: 7498000  # 4627 + 2871
    sales: 71437000
    total_revenue: 72983000  # 71437 + 1362 + 184
    operating_costs: 75470000  # 71437 + 4033
    cost_of_sales: 66045000
    depreciation: 3581000  # from the cash flow
    staff_costs: null
    value_added: null
    profit_on_sales: -4033000
    operating_profit: -5390000
    financial_costs: 2493000
    interest: 2146000
    pretax_profit: -7699000
    income_tax: -619000
    net_profit: -7080000
    market_value: null
    prior_total_assets: 66579000
    prior_equity: 14307000
    prior_total_liabilities: 52272000
    prior_provisions: 1786000
    prior_long_term_liabilities: 15380000
    prior_short_term_liabilities: 34212000
    prior_short_term_financial_liabilities: 12506000  # 10849 + 1657
    prior_special_funds: 319000
    prior_sales: 87056000
    prior_operating_profit: 758000
    prior_net_profit: -977000

  small.xml:
    company_id: "0009500003"
    form: small
    period_start: 2022-04-01
    period_end: 2023-03-31
    prepared_on: 2023-06-19
    known_on: 2023-10-15
    has_going_concern_threat: false
    total_assets: 1277580.68
    fixed_assets: 696155.75
    tangible_assets: 683417.29
    current_assets: 581424.93
    inventory: 147263.85
    receivables: 294518.37
    cash: 108937.14
    equity_and_liabilities: 1277580.68
    equity: 520879.02
    share_capital: 52650.00
    reserves: 346057.09  # 318472.93 + 27584.16
    prior_years_result: 18293.62
    retained_earnings: 417017.54  # 318472.93 - 41850.00 + 27584.16 + 18293.62 + 118209.33 - 23692.50
    total_liabilities: 756701.66
    provisions: 21476.39
    long_term_liabilities: 236851.74
    short_term_liabilities: 464457.71
    short_term_financial_liabilities: 114729.58
    special_funds: 7318.27
    related_party_liabilities: null
    sales: 3184629.53  # 3178988.16 + 14382.76 - 8741.39
    total_revenue: 3204343.28  # 3184629.53 + 17294.83 + 2418.92
    operating_costs: 3031839.13  # 3184629.53 - 152790.40
    cost_of_sales: null
    depreciation: 93518.64
    staff_costs: 982092.60  # 814253.48 + 167839.12
    value_added: 1287355.58  # 3184629.53 - 1276394.21 - 382716.95 - 238162.79
    profit_on_sales: 152790.40
    operating_profit: 160221.66  # 152790.40 + 17294.83 - 9863.57
    financial_costs: 31647.25
    interest: 28193.41
    pretax_profit: 130993.33
    income_tax: 12784.00
    net_profit: 118209.33
    market_value: null
    prior_total_assets: 1233637.98
    prior_equity: 429101.72
    prior_total_liabilities: 804536.26
    prior_provisions: 19843.25
    prior_long_term_liabilities: 298417.36
    prior_short_term_liabilities: 447549.16
    prior_short_term_financial_liabilities: 126354.87
    prior_special_funds: 6592.13
    prior_sales: 2873416.28  # 2887807.63 - 9127.54 - 5263.81
    prior_operating_profit: 107850.37  # 109384.31 + 12638.45 - 14172.39
    prior_net_profit: 67603.89

  micro.xml:
    company_id: "0009500004"
    form: micro
    period_start: 2022-01-01
    period_end: 2022-12-31
    prepared_on: 2023-08-07
    known_on: 2023-08-07  # prepared after the deadline
    has_going_concern_threat: false
    total_assets: 184901.91
    fixed_assets: 48317.62
    tangible_assets: null
    current_assets: 136584.29
    inventory: 31729.54
    receivables: 67243.81
    cash: null
    equity_and_liabilities: 184901.91
    equity: 66832.66
    share_capital: 5150.00
    reserves: null
    prior_years_result: null
    retained_earnings: null
    total_liabilities: 118069.25
    provisions: 4382.65
    long_term_liabilities: null
    short_term_liabilities: null
    short_term_financial_liabilities: null  # the form's loans are of any term
    special_funds: null
    related_party_liabilities: null
    sales: 467627.35  # 472938.16 - 5310.81
    total_revenue: 471475.04  # 467627.35 + 3847.69
    operating_costs: 438863.40  # 467627.35 - 28763.95
    cost_of_sales: null
    depreciation: 9624.56
    staff_costs: 187315.48
    value_added: null
    profit_on_sales: 28763.95  # 472938.16 - 444174.21
    operating_profit: null
    financial_costs: null
    interest: null
    pretax_profit: 25392.29  # 23006.29 + 2386.00
    income_tax: 2386.00
    net_profit: 23006.29
    market_value: null
    prior_total_assets: 170705.63
    prior_equity: 43826.37
    prior_total_liabilities: 126879.26
    prior_provisions: 3719.48
    prior_long_term_liabilities: null
    prior_short_term_liabilities: null
    prior_short_term_financial_liabilities: null
    prior_special_funds: null
    prior_sales: 420712.06  # 418527.39 + 2184.67
    prior_operating_profit: null
    prior_net_profit: 9722.77

  non_profit.xml:
    company_id: "0009500005"
    form: non_profit
    period_start: 2022-01-01
    period_end: 2022-12-31
    prepared_on: 2023-03-29
    known_on: 2023-07-15
    has_going_concern_threat: true
    total_assets: 445280.13
    fixed_assets: 220920.29
    tangible_assets: 214736.82
    current_assets: 224359.84
    inventory: 18429.35
    receivables: 42671.58
    cash: null
    equity_and_liabilities: 445280.13
    equity: 229664.11
    share_capital: 102750.00  # the statutory fund
    reserves: 58314.26  # the other funds
    prior_years_result: 31849.99
    retained_earnings: 126914.11  # 58314.26 + 31849.99 + 36749.86
    total_liabilities: 215616.02
    provisions: 8572.13
    long_term_liabilities: 47193.68
    short_term_liabilities: 86003.69
    short_term_financial_liabilities: null
    special_funds: null
    related_party_liabilities: null
    sales: 912647.88  # 718364.27 + 194283.61
    total_revenue: 926784.90  # 912647.88 + 11372.49 + 2764.53
    operating_costs: 878095.97  # 912647.88 - 34551.91
    cost_of_sales: 774447.22  # 631529.84 + 142917.38
    depreciation: null
    staff_costs: null
    value_added: null
    profit_on_sales: 34551.91  # H, which the form calls operating, comes before other operating items
    operating_profit: 40986.24  # 34551.91 + 11372.49 - 4938.16
    financial_costs: 5127.91
    interest: null
    pretax_profit: 38622.86
    income_tax: 1873.00
    net_profit: 36749.86
    market_value: null
    prior_total_assets: 419448.92
    prior_equity: 192914.25
    prior_total_liabilities: 226534.67
    prior_provisions: 7146.85
    prior_long_term_liabilities: 61528.37
    prior_short_term_liabilities: 76580.31
    prior_short_term_financial_liabilities: null
    prior_special_funds: null
    prior_sales: 824565.72  # 652917.43 + 171648.29
    prior_operating_profit: 16364.06  # 13669.63 + 8416.37 - 5721.94
    prior_net_profit: 10212.50

scores:
  # In thousands. Mean assets: (58373 + 66579) / 2 = 62476. Mean short-term liabilities less special funds and
  # financial ones: (35211 - 283 - 13954 + 34212 - 319 - 12506) / 2 = 21180.5.
  full_by_function.xml:
    # -2.368 + 3.562 * -7080 / 58373 + 1.588 * (25233 - 9462) / 35211
    # + 4.288 * (7227 + 12820) / 58373 + 6.719 * -4033 / 71437
    poznan: {score: -0.995465, verdict: distressed, basis: exact}
    # -1.5685 + 6.5245 * -5390 / 62476 + 0.1480 * 75470 / 21180.5
    # + 0.4061 * 25233 / 35211 + 2.1754 * -5390 / 71437
    prusak_1: {score: -1.477154, verdict: distressed, basis: exact}
    # 0.717 * (25233 - 35211) / 58373 + 0.847 * -2227 / 58373 + 3.107 * (-7699 + 2146) / 58373
    # + 0.420 * 7227 / 51146 + 0.998 * 71437 / 58373
    altman_private: {score: 0.830259, verdict: distressed, basis: exact}

  # Stand-ins: short-term liabilities are 118069.25 - 4382.65 = 113686.60, and were 126879.26 - 3719.48 =
  # 123159.78, a mean of 118423.19. Operating profit is profit on sales. Retained earnings are 66832.66 - 5150.00
  # = 61682.66. Other absent lines are 0. Mean assets: (184901.91 + 170705.63) / 2 = 177803.77.
  micro.xml:
    # -2.368 + 3.562 * 23006.29 / 184901.91 + 1.588 * (136584.29 - 31729.54) / 113686.60
    # + 4.288 * 66832.66 / 184901.91 + 6.719 * 28763.95 / 467627.35
    poznan: {score: 1.503017, verdict: healthy, basis: approximated}
    # -1.5685 + 6.5245 * 28763.95 / 177803.77 + 0.1480 * 438863.40 / 118423.19
    # + 0.4061 * 136584.29 / 113686.60 + 2.1754 * 28763.95 / 467627.35
    prusak_1: {score: 0.657166, verdict: healthy, basis: approximated}
    # 0.717 * (136584.29 - 113686.60) / 184901.91 + 0.847 * 61682.66 / 184901.91
    # + 3.107 * 25392.29 / 184901.91 + 0.420 * 66832.66 / 118069.25 + 0.998 * 467627.35 / 184901.91
    altman_private: {score: 3.559765, verdict: healthy, basis: approximated}

companies:
  "0009500001":
    {name: Próbna Fabryka Krzeseł S.A., nip: "9909500017", legal_form: S.A., pkd: 3109Z, voivodeship: wielkopolskie}
  "0009500002":  # the register outranks the filing, which has an older name and another PKD code
    name: PRÓBNE HALE SPÓŁKA Z OGRANICZONĄ ODPOWIEDZIALNOŚCIĄ W UPADŁOŚCI
    nip: "9909500023"
    legal_form: sp. z o.o.
    pkd: 4120Z
    pkd_version: 2007
    sector: construction
    voivodeship: małopolskie
    registered_on: 2011-05-17
  "0009500003":
    {name: Próbna Piekarnia sp. z o.o., nip: "9919500036", legal_form: sp. z o.o., pkd: null, voivodeship: podlaskie}
  "0009500004":
    {name: Próbna Pracownia sp. z o.o., nip: "9909500046", legal_form: sp. z o.o., pkd: null, voivodeship: lubuskie}
  "0009500005":
    {name: Próbna Fundacja Czytelnicza, nip: "9909500052", pkd: null, voivodeship: opolskie}

events:
  - {company_id: "0009500002", event: restructuring, event_date: 2023-08-22, known_on: 2023-09-11, ended_on: 2024-02-06}
  - {company_id: "0009500002", event: bankruptcy, event_date: 2024-09-03, known_on: 2024-09-26, ended_on: null}
