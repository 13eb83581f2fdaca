"""Full KRS extracts for some of the invented companies, as the register's API gives them."""

import random
import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any

from pipeline.synthetic.simulation import Batch, Plan

Json = dict[str, Any]

_SHARE_WITH_EXTRACT = 0.25  # of those to which nothing happened
_TRANSFORMED_ONE_IN = 150
_SUCCESSORS_OFFSET = 5_000_000  # puts their numbers past every invented company's


class _Extract:
    """Leaves out whatever would be entered after `today`."""

    def __init__(self, krs: str, nip: str, name: str, registered_on: date, today: date) -> None:
        self._krs, self._today, self._is_struck_off = krs, today, False
        self._entries = [(registered_on, "REJESTRACJA W KRAJOWYM REJESTRZE SĄDOWYM")]
        first = {"nrWpisuWprow": "1"}
        self._sections: Json = {
            "dzial1": {
                "danePodmiotu": {
                    "nazwa": [{"nazwa": name, **first}],
                    "identyfikatory": [{"identyfikatory": {"nip": nip}, **first}],
                }
            }
        }
        self._records: list[tuple[date, str, str, Json]] = []

    def enter(self, day: date, path: str, key: str, **fields: str) -> None:
        self._records.append((day, path, key, fields))

    def strike_off(self, day: date) -> None:
        if day <= self._today:
            self._today, self._is_struck_off = day, True

    def comes_from(self, krs: str) -> None:
        self._sections["dzial1"]["sposobPowstaniaPodmiotu"] = {
            "okolicznosciPowstania": [{"okolicznosciPowstania": "PRZEKSZTAŁCENIE", "nrWpisuWprow": "1"}],
            "podmioty": [{"krs": [{"krs": krs, "nrWpisuWprow": "1"}]}],
        }

    def finish(self) -> Json:
        for day, path, key, fields in sorted(self._records, key=lambda record: record[0]):
            if day <= self._today:
                self._entries.append((day, "ZMIANA DANYCH W REJESTRZE"))
                *folders, name = path.split(".")
                parent = self._sections
                for folder in folders:
                    parent = parent.setdefault(folder, {})
                parent.setdefault(name, []).append(
                    {key: [{**fields, "nrWpisuWprow": str(len(self._entries))}]}
                )
        if self._is_struck_off:
            self._entries.append((self._today, "WYKREŚLENIE Z KRAJOWEGO REJESTRU SĄDOWEGO"))
        entries = [
            {"numerWpisu": number, "dataWpisu": _typed(day), "opis": text}
            for number, (day, text) in enumerate(self._entries, 1)
        ]
        header = {"numerKRS": self._krs, "stanPozycji": 2 if self._is_struck_off else 1, "wpis": entries}
        return {"odpis": {"rodzaj": "Pełny", "naglowekP": header, "dane": self._sections}}


def extracts(batch: Batch, plan: Plan) -> Iterator[Json]:
    """They agree with the batch's filings and events, and add what only the register knows."""
    today = date(plan.last_year + 1, 9, 1)
    events = {event["krs"]: event for event in batch.events.to_pylist()}
    headers = defaultdict(list)
    for group in batch.filings:
        for number, header in zip(group.company_numbers.tolist(), group.headers.to_pylist(), strict=True):
            headers[number].append(header)

    for number, company in zip(batch.company_numbers, batch.facts.to_pylist(), strict=True):
        dice, event = random.Random(f"{plan.seed} {number}"), events.get(company["krs"])
        filed = sorted(headers[number], key=lambda header: header["prepared_on"])
        is_transformed = number % _TRANSFORMED_ONE_IN == _TRANSFORMED_ONE_IN - 1 and not event
        if not filed or not (event or is_transformed or dice.random() < _SHARE_WITH_EXTRACT):
            continue
        extract = _Extract(company["krs"], company["nip"], company["name"], company["registered_on"], today)
        last_filed_on = _list_filings(extract, filed, dice, has_stopped=bool(event) or is_transformed)
        if event:
            _enter_event(extract, event["event"], event["event_date"], dice)
        elif is_transformed and (day := last_filed_on + timedelta(20)) <= today:
            extract.strike_off(day + timedelta(10))
            yield _successor(company, day, today)
        else:
            _enter_warning(extract, today - timedelta(dice.randint(40, 700)), dice)
        yield extract.finish()


def _list_filings(extract: _Extract, headers: list[Json], dice: random.Random, *, has_stopped: bool) -> date:
    """Returns the day of the last. Most companies that seem to have stopped filing have filed once more."""
    periods = [(h["period_end"], h["prepared_on"] + timedelta(dice.randint(3, 45))) for h in headers]
    last_end, last_filed_on = max(periods)
    if not has_stopped and dice.random() < 0.7:
        periods.append((last_end + timedelta(365), last_filed_on + timedelta(365)))
    for end, day in periods:
        extract.enter(
            day,
            "dzial3.wzmiankiOZlozonychDokumentach.wzmiankaOZlozeniuRocznegoSprawozdaniaFinansowego",
            "pozycja",
            dataZlozenia=_typed(day),
            zaOkresOdDo=f"OD {_typed(end - timedelta(364))} DO {_typed(end)}",
        )
    return last_filed_on


def _enter_event(extract: _Extract, event: str, day: date, dice: random.Random) -> None:
    """events.csv has the event itself. The register adds what came before and after it."""
    if event in ("bankruptcy", "restructuring") and dice.random() < 0.6:
        ordered_on = day - timedelta(dice.randint(30, 55))
        extract.enter(
            ordered_on + timedelta(20),
            "dzial4.zabezpieczenieMajatkuOddalenieWnioskuOUpadlosc",
            "zabezpieczenieMajatkuDluznikaWPostepowaniuUpadlosciowym",
            dataNadaniaKlauzuliWykonalnosci=_typed(ordered_on),
        )
    if event != "restructuring":
        extract.strike_off(
            day + timedelta(dice.randint(30, 90) if event == "merger" else dice.randint(300, 1100))
        )


def _enter_warning(extract: _Extract, day: date, dice: random.Random) -> None:
    entered_on, luck = day + timedelta(30), dice.random()
    if luck < 0.04:
        extract.enter(
            entered_on, "dzial4.zaleglosci", "wszczecieEgzekucji", dataWszczeciaEgzekucji=_typed(day)
        )
    elif luck < 0.06:
        extract.enter(entered_on, "dzial5.kurator", "dataPowolania", dataPowolania=_typed(day))
    elif luck < 0.09:
        extract.enter(
            entered_on, "dzial6.zawieszenieWznowienie", "dataZawieszenia", dataZawieszenia=_typed(day)
        )


def _successor(company: Json, day: date, today: date) -> Json:
    krs = f"{int(company['krs']) + _SUCCESSORS_OFFSET:010}"
    name = re.sub(r"(?<=[0-9]) \D+$", " P.S.A.", company["name"])
    successor = _Extract(krs, company["nip"], name, day, today)
    successor.comes_from(company["krs"])
    return successor.finish()


def _typed(day: date) -> str:
    return f"{day:%d.%m.%Y}"
