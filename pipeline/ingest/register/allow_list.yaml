# What `krscore sync` keeps of an extract. A key that is not here is dropped, with all that is under it.
#
#   written   As it is. Only for fields that the register fills from a list, and the company's own name.
#   text      Typed by a clerk, so it can name a person. Only its dates and the `words` below stay.
#   period    The same, and years too.
#   legal     A section on proceedings. Its shape stays, since the register varies it. Each value is `text`,
#             and a key that starts with none of `legal_keys` loses its name.
#
# `*` matches any ending of a key, and "" a plain value in place of the fields. After any change here, a sync fetches
# every stored extract again.
extract:
  rodzaj: written
  naglowekP: &header
    rejestr: written
    numerKRS: written
    stanPozycji: written
    stanZDnia: text
    dataCzasOdpisu: text
    dataRejestracjiWKRS: text
    dataOstatniegoWpisu: text
    wpis: {numerWpisu: written, dataWpisu: text, opis: text}
  naglowekA: *header
  dane:
    dzial1:
      danePodmiotu:
        nazwa: written
        formaPrawna: written
        identyfikatory: {nip: written, regon: written}
      siedzibaIAdres:
        siedziba: {wojewodztwo: written, powiat: written}
      kapital:
        wysokoscKapitaluZakladowego: {wartosc: written, waluta: written}
      sposobPowstaniaPodmiotu: legal
    dzial3:
      przedmiotDzialalnosci:
        przedmiotPrzewazajacejDzialalnosci: {kodDzial: written, kodKlasa: written, kodPodklasa: written}
      wzmiankiOZlozonychDokumentach:
        wzmiankaOZlozeniuRocznegoSprawozdaniaFinansowego: {dataZlozenia: text, zaOkresOdDo: period}
        wzmiankaOBrakuObowiazku*: &no_duty {dataZlozenia: text, zaOkresOdDo: period, "": period}
      wzmiankaOBrakuObowiazku*: *no_duty
      informacjaODniuKonczacymRokObrotowy: {dzienKonczacyPierwszyRokObrotowy: text}
    dzial4: legal
    dzial5: legal
    dzial6: legal

legal_keys:
  [charakter, data, informacja, krajNazwaRejestru, krs, kurator, likwidacja, numerWRejestrze, oddalenie,
   okolicznosci, okreslenie, opis, organ, otwarcie, podmiot, polaczenie, postepowanie, pozycja, rozwiazanie,
   sposob, sygnatura, uchylenie, umorzenie, wszczecie, zabezpieczenie, zakonczenie, zaleglosci, zawieszenie,
   odwolanie, wierzytelnosci, wznowienie, zarzadKomisaryczny]

# The register's own terms.
words:
  [EGZEKUCJA, EGZEKUCJI, KRAJOWEGO, KRAJOWY, KRAJOWYM, KRS, LIKWIDACJA, LIKWIDACJI, NAPRAWCZE, NAPRAWCZEGO,
   ODDALENIE, OGŁOSZENIE, OGŁOSZENIU, OTWARCIE, OTWARCIU, PODZIAŁ, POŁĄCZENIE, POSTĘPOWANIA, POSTĘPOWANIE,
   PRZEDSIĘBIORCÓW, PRZEJĘCIE, PRZEKSZTALCENIE, PRZEKSZTAŁCENIE, PRZEZ, PRZYSPIESZONE, REJESTR, REJESTRACJA,
   REJESTRU, REJESTRZE, RESTRUKTURYZACYJNE, RESTRUKTURYZACYJNEGO, ROZWIĄZANIE, SANACYJNE, SANACYJNEGO,
   SĄDOWEGO, SĄDOWY, SĄDOWYM, UCHYLENIE, UKŁAD, UKŁADOWE, UKŁADOWEGO, UKŁADU, UMORZENIE, UMORZENIU,
   UNIEWAŻNIENIE, UPADŁOŚCI, UPADŁOŚCIOWEGO, UPADŁOŚĆ, UPROSZCZONE, WYKRESLENIE, WYKREŚLENIE, Z, ZAKOŃCZENIE,
   ZAKOŃCZENIU, ZATWIERDZENIE, ZATWIERDZENIU, ZAWIĄZANIE]

# Other words that start with one of these are cut down to it.
stems: [BEZSKUTECZN, UCHYL, UMORZ, ZAKOŃCZ, ZATWIERDZ]
