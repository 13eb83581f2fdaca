# How the usual words of a statement's title begin, without accents. Any other word in capitals may be of a name.
stems: >-
  aktyw analiz annual arkusz assets balance bilans cash change company consolidat dane danych dodatkow dynamik
  dzialaln equity figures final financ finans firma income informacj item jednost kalkulacyjn kapital kategori komandytow
  kontynuowan krs liabilit loss mikro nazwa nip nota noty note odpowiedzialn ograniczon ostateczn pasyw pieniez pionow porownaw
  position pozio pozycj profit przeplyw przychod koszt rachun raport regon report roczn rzis selected sheet skonsolidowan
  skrocon spolk akcyjn sprawozda srodroczn statement strat stron struktur summary sytuacj tabel tresc uproszczon
  wariant wersj wskaznik wybran wynik wyszczegoln zalacznik zestawien zmian zoo zysk
