"""The specimen filings as an accountant's program lists them: each line's label and its two amounts."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import yaml
from lxml import etree

SPECIMENS = Path(__file__).parents[2] / "specimens"

_ASSETS = {
    "Aktywa": "Aktywa razem",
    "Aktywa_A": "Aktywa trwałe",
    "Aktywa_A_I": "Wartości niematerialne i prawne",
    "Aktywa_A_II": "Rzeczowe aktywa trwałe",
    "Aktywa_A_V": "Długoterminowe rozliczenia międzyokresowe",
    "Aktywa_B": "Aktywa obrotowe",
    **dict.fromkeys(("Aktywa_B_I", "Aktywa_B_1"), "Zapasy"),
    **dict.fromkeys(("Aktywa_B_II", "Aktywa_B_2"), "Należności krótkoterminowe"),
    "Aktywa_B_III": "Inwestycje krótkoterminowe",
    "Aktywa_B_III_1_C": "Środki pieniężne i inne aktywa pieniężne",
    "Aktywa_B_III_A_1": "Środki pieniężne w kasie i na rachunkach",
    "Aktywa_B_IV": "Krótkoterminowe rozliczenia międzyokresowe",
}
_CLAIMS = {
    "Pasywa": "Pasywa razem",
    "Pasywa_A": "Kapitał (fundusz) własny",
    **dict.fromkeys(("Pasywa_A_I", "Pasywa_A_1"), "Kapitał (fundusz) podstawowy"),
    "Pasywa_A_II": "Kapitał (fundusz) zapasowy",
    "Pasywa_A_II_1": "Nadwyżka wartości sprzedaży (wartości emisyjnej) "
    "nad wartością nominalną udziałów (akcji)",
    "Pasywa_A_III": "Kapitał (fundusz) z aktualizacji wyceny",
    "Pasywa_A_IV": "Pozostałe kapitały (fundusze) rezerwowe",
    "Pasywa_A_V": "Zysk (strata) z lat ubiegłych",
    "Pasywa_A_VI": "Zysk (strata) netto",
    "Pasywa_A_VII": "Odpisy z zysku netto w ciągu roku obrotowego",
    "Pasywa_B": "Zobowiązania i rezerwy na zobowiązania",
    **dict.fromkeys(("Pasywa_B_I", "Pasywa_B_1"), "Rezerwy na zobowiązania"),
    "Pasywa_B_II": "Zobowiązania długoterminowe",
    "Pasywa_B_III": "Zobowiązania krótkoterminowe",
    "Pasywa_B_IV": "Rozliczenia międzyokresowe",
}
_OF_A_NON_PROFIT = {
    "Pasywa_A": "Fundusz własny",
    "Pasywa_A_I": "Fundusz statutowy",
    "Pasywa_A_II": "Pozostałe fundusze",
    "Pasywa_A_III": "Zysk (strata) z lat ubiegłych",
    "Pasywa_A_IV": "Zysk (strata) netto",
}
_OTHER = "Pozostałe przychody operacyjne|-Pozostałe koszty operacyjne"
_OPERATING = "Zysk (strata) z działalności operacyjnej"
_TO_NET = "Przychody finansowe|-Koszty finansowe|Zysk (strata) brutto|-Podatek dochodowy"
_NET, _OTHER_CHARGES = "Zysk (strata) netto", "-Pozostałe obowiązkowe zmniejszenia zysku"
_BY_NATURE = (
    "Przychody netto ze sprzedaży i zrównane z nimi|-Koszty działalności operacyjnej|"
    "Zysk (strata) ze sprzedaży"
)
_NATURE_DETAILS = {
    "A_I": "Przychody netto ze sprzedaży produktów",
    "A_II": "Zmiana stanu produktów",
    "A_III": "Koszt wytworzenia produktów na własne potrzeby jednostki",
    "B_I": "-Amortyzacja",
}
# The lines lettered from A, and some details. A minus marks a cost.
_RESULTS = {
    "full_by_nature.xml": (
        f"{_BY_NATURE}|{_OTHER}|{_OPERATING}|{_TO_NET}|{_OTHER_CHARGES}|{_NET}",
        _NATURE_DETAILS
        | {"B_V": "-Wynagrodzenia", "B_VI": "-Ubezpieczenia społeczne i inne świadczenia", "H_I": "-Odsetki"},
    ),
    "full_by_function.xml": (
        "Przychody netto ze sprzedaży produktów, towarów i materiałów|"
        "-Koszty sprzedanych produktów, towarów i materiałów|Zysk (strata) brutto ze sprzedaży|"
        "-Koszty sprzedaży|-Koszty ogólnego zarządu|Zysk (strata) ze sprzedaży|"
        f"{_OTHER}|{_OPERATING}|{_TO_NET}|{_OTHER_CHARGES}|{_NET}",
        {"K_I": "-Odsetki"},
    ),
    "small.xml": (f"{_BY_NATURE}|{_OTHER}|{_TO_NET}|{_NET}", _NATURE_DETAILS | {"G_I": "-Odsetki"}),
    "micro.xml": (
        "Przychody podstawowej działalności operacyjnej i zrównane z nimi|"
        "-Koszty podstawowej działalności operacyjnej|Pozostałe przychody i zyski|-Pozostałe koszty i straty|"
        "-Podatek dochodowy|Zysk/strata netto",
        {"A_1": "Zmiana stanu produktów", "B_I": "-Amortyzacja"},
    ),
    "non_profit.xml": (
        "Przychody z działalności statutowej|-Koszty działalności statutowej|"
        "Zysk (strata) z działalności statutowej|"
        "Przychody z działalności gospodarczej|-Koszty działalności gospodarczej|"
        "Zysk (strata) z działalności gospodarczej|-Koszty ogólnego zarządu|"
        f"{_OPERATING}|{_OTHER}|{_TO_NET}|{_NET}",
        {},
    ),
}
NAMES = sorted(_RESULTS)


@dataclass(frozen=True)
class Line:
    code: str
    label: str
    amounts: tuple[float, float]  # in złoty, this year's and last year's
    is_cost: bool = False


@dataclass(frozen=True)
class Form:
    expected: dict
    assets: list[Line]
    claims: list[Line]
    results: list[Line]


@cache
def specimen(name):
    expected = yaml.safe_load((SPECIMENS / "expected.yaml").read_text(encoding="utf-8"))["statements"][name]
    text = (SPECIMENS / "inbox" / name).read_bytes()
    root, unit = etree.fromstring(text), 1000 if re.search(rb"SFJ..T", text) else 1
    lettered, details = _RESULTS[name]
    results = dict(zip("ABCDEFGHIJKLMNO", lettered.split("|"), strict=False)) | details

    def lines(part, labels):
        (parent,) = root.xpath(f"*[starts-with(local-name(), '{part}')]")
        return [
            Line(
                code,
                labels[code].lstrip("-"),
                tuple(unit * float(element.findtext(f"{{*}}Kwota{column}")) for column in "AB"),
                labels[code].startswith("-"),
            )
            for element in parent.iter("{*}*")
            if (code := etree.QName(element).localname) in labels
        ]

    claims = _CLAIMS | (_OF_A_NON_PROFIT if name == "non_profit.xml" else {})
    return Form(expected, lines("Bilans", _ASSETS), lines("Bilans", claims), lines("RZiS", results))
