# What the cells of a column may say, besides the value itself. Case, accents and punctuation do not count.
event:
  bankruptcy: [bankrupt, bankruptcy declared, upadłość, ogłoszenie upadłości, w upadłości, bankructwo,
               upadłość likwidacyjna, upadłość układowa, postępowanie upadłościowe]
  restructuring:
    [restrukturyzacja, w restrukturyzacji, otwarcie restrukturyzacji, postępowanie restrukturyzacyjne,
     sanacja, postępowanie sanacyjne, postępowanie układowe, przyspieszone postępowanie układowe,
     postępowanie o zatwierdzenie układu, uproszczone postępowanie restrukturyzacyjne, postępowanie naprawcze]
  # Not a bare "oddalenie wniosku": a court also dismisses petitions against solvent companies.
  dismissed:
    [dismissed for lack of assets, dismissed lack of assets, dismissed no assets, dismissal for lack of assets,
     brak majątku, oddalenie z braku majątku, oddalenie z powodu braku majątku,
     oddalenie wniosku z braku majątku, oddalenie wniosku z powodu braku majątku,
     oddalenie wniosku o upadłość z braku majątku, oddalenie wniosku o upadłość z powodu braku majątku,
     oddalenie wniosku o ogłoszenie upadłości z powodu braku majątku, oddalenie wniosku art. 13]
  liquidation: [voluntary liquidation, liquidated, likwidacja, w likwidacji, otwarcie likwidacji,
                dissolution, rozwiązanie, rozwiązanie spółki]
  merger: [merged, połączenie, fuzja, przejęcie, przejęcie przez inną spółkę]
  transformation: [transformed, przekształcenie, przekształcenie spółki, zmiana formy prawnej]
  struck_off:
    [struck out, deregistered, deregistration, wykreślenie, wykreślona, wykreślony, wykreślenie z KRS,
     wykreślenie z rejestru, wykreślona z KRS, wykreślenie z Krajowego Rejestru Sądowego]
  petition:
    [bankruptcy petition, restructuring petition, wniosek o upadłość, wniosek o ogłoszenie upadłości,
     wniosek upadłościowy, wniosek restrukturyzacyjny, wniosek o restrukturyzację, zabezpieczenie majątku]
  default: [defaulted, in default, payment default, niewykonanie zobowiązania, niewykonanie zobowiązań,
            niewywiązanie się ze zobowiązania, niespłacenie, zaprzestanie spłaty]
  arrangement_revoked: [uchylenie układu, układ uchylony]
  enforcement: [egzekucja, wszczęcie egzekucji, postępowanie egzekucyjne, egzekucja komornicza]
  curator: [kurator, ustanowienie kuratora, powołanie kuratora]
  suspension: [suspended, zawieszenie, zawieszona, zawieszenie działalności, zawieszenie działalności gospodarczej]

exporter_class:
  non_exporter: [0, no, false, nie, nieeksporter]
  exporter: [1, yes, true, tak, eksporter, eksporter niewyspecjalizowany, non-specialised exporter]
  specialised_exporter:
    [2, specialised, specialized, specialized exporter, wyspecjalizowany, eksporter wyspecjalizowany,
     wyspecjalizowany eksporter]

ownership:
  domestic: [polish, krajowa, krajowy, polska, polski, kapitał krajowy, kapitał polski]
  foreign: [zagraniczna, zagraniczny, kapitał zagraniczny]

foreign_ownership:
  domestic: [0, no, false, nie, fałsz, N, krajowa, krajowy]
  foreign: [1, yes, true, tak, prawda, T, Y, zagraniczna, zagraniczny]

pkd_version:
  2007: [PKD 2007]
  2025: [PKD 2025]

scope:
  own: [jednostkowe, jednostkowy, jednostkowa, J, JSF, sprawozdanie jednostkowe, raport jednostkowy, standalone,
        separate, individual, unconsolidated, non-consolidated, nieskonsolidowane, solo, U, U1, U2, roczne, roczny,
        annual, yearly, wykonanie, actual, spółka, company, dominująca, jednostka dominująca, parent, emitent]
  group: [skonsolidowane, skonsolidowany, skonsolidowana, skons, S, SSF, sprawozdanie skonsolidowane,
          raport skonsolidowany, grupa, grupa kapitałowa, consolidated, C, C1, C2]
  interim: [kwartalne, kwartalny, półroczne, półroczny, śródroczne, śródroczny, quarterly, half-yearly]
  plan: [prognoza, budżet, forecast, budget, estimate, szacunek]

consolidated:
  own: [0, no, false, nie, fałsz, N, jednostkowe, jednostkowy, standalone, unconsolidated]
  group: [1, yes, true, tak, prawda, T, Y, skonsolidowane, skonsolidowany, consolidated]
