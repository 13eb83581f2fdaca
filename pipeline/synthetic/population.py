"""What the invented economy is made of. The weights and ratios are plausible, not measured."""

from typing import NamedTuple


class Sector(NamedTuple):
    """After `weight` come shares of a year's sales, except `materials`, which is a share of costs."""

    trade: str
    pkd: str
    weight: float
    fixed_assets: float
    inventory: float
    merchandise: float
    materials: float
    exports: float


class LegalForm(NamedTuple):
    name: str
    suffix: str
    code: str
    weight: float
    is_non_profit: bool = False


BUSINESS_SECTORS = (
    Sector("Uprawa", "0111Z", 2, 1.20, 0.25, 0.05, 0.45, 0.10),
    Sector("Piekarnia", "1071Z", 3, 0.35, 0.04, 0.10, 0.50, 0.10),
    Sector("Wytwórnia Tworzyw", "2229Z", 3, 0.40, 0.14, 0.05, 0.50, 0.35),
    Sector("Ślusarnia", "2511Z", 5, 0.35, 0.13, 0.05, 0.45, 0.35),
    Sector("Fabryka Mebli", "3109Z", 3, 0.35, 0.15, 0.05, 0.45, 0.45),
    Sector("Elektrownia", "3511Z", 2, 2.50, 0.02, 0.00, 0.25, 0.00),
    Sector("Budowa", "4120Z", 9, 0.15, 0.15, 0.00, 0.30, 0.03),
    Sector("Instalacja", "4321Z", 5, 0.12, 0.05, 0.05, 0.35, 0.03),
    Sector("Hurtownia", "4690Z", 15, 0.08, 0.12, 0.90, 0.02, 0.15),
    Sector("Sieć Sklepów", "4711Z", 7, 0.12, 0.09, 0.95, 0.02, 0.01),
    Sector("Spedycja", "4941Z", 7, 0.30, 0.01, 0.00, 0.25, 0.30),
    Sector("Gospoda", "5610A", 4, 0.30, 0.02, 0.10, 0.35, 0.00),
    Sector("Pracownia Kodu", "6201Z", 8, 0.06, 0.00, 0.00, 0.03, 0.35),
    Sector("Kasa Pożyczkowa", "6492Z", 1, 0.80, 0.00, 0.00, 0.02, 0.00),
    Sector("Agencja Finansowa", "6619Z", 2, 0.15, 0.00, 0.00, 0.02, 0.03),
    Sector("Kamienica", "6820Z", 8, 3.00, 0.00, 0.00, 0.15, 0.00),
    Sector("Firma Doradcza", "7022Z", 9, 0.08, 0.00, 0.00, 0.03, 0.12),
    Sector("Agencja Pracy", "7820Z", 3, 0.03, 0.00, 0.00, 0.02, 0.10),
    Sector("Przychodnia", "8622Z", 4, 0.35, 0.01, 0.00, 0.10, 0.00),
)
NON_PROFIT_SECTOR = Sector("Inicjatywa", "9499Z", 0, 0.20, 0.00, 0.08, 0.10, 0.00)

LEGAL_FORMS = (
    LegalForm("spółka z ograniczoną odpowiedzialnością", "sp. z o.o.", "17", 80),
    LegalForm("spółka komandytowa", "sp.k.", "20", 8),
    LegalForm("spółka jawna", "sp.j.", "18", 4),
    LegalForm("spółka akcyjna", "S.A.", "16", 3),
    LegalForm("spółdzielnia", "Spółdzielnia", "40", 2),
    LegalForm("fundacja", "Fundacja", "48", 2, is_non_profit=True),
    LegalForm("stowarzyszenie", "Stowarzyszenie", "55", 1, is_non_profit=True),
)

VOIVODESHIP_WEIGHTS = {
    "dolnośląskie": 9,
    "kujawsko-pomorskie": 3.5,
    "lubelskie": 3.5,
    "lubuskie": 2,
    "łódzkie": 4.5,
    "małopolskie": 8.5,
    "mazowieckie": 30,
    "opolskie": 1.5,
    "podkarpackie": 3,
    "podlaskie": 1.5,
    "pomorskie": 6,
    "śląskie": 9.5,
    "świętokrzyskie": 1.5,
    "warmińsko-mazurskie": 2,
    "wielkopolskie": 10,
    "zachodniopomorskie": 3.5,
}

# Each word says that the company does not exist.
NAME_OPENINGS = ("Fikcyjna", "Zmyślona", "Urojona", "Nieistniejąca", "Wymyślona")
