"""KRS extracts for tests, in the shapes of the register's API."""

import json

NIP, OTHER_NIP, THIRD_NIP = "9910000102", "9910000208", "9900000017"
STRUCK_OFF = "WYKREŚLENIE Z KRAJOWEGO REJESTRU SĄDOWEGO"
MENTIONS = "dzial3.wzmiankiOZlozonychDokumentach.wzmiankaOZlozeniuRocznegoSprawozdaniaFinansowego"


def entered(entry, struck_out=None, **fields):
    """The versions of a value in a full extract."""
    removal = {"nrWpisuWykr": str(struck_out)} if struck_out else {}
    return [{**fields, "nrWpisuWprow": str(entry), **removal}]


def _sections(subject, sections):
    data = {"dzial1": {"danePodmiotu": subject}}
    for path, value in sections.items():
        *folders, name = path.split(".")
        parent = data
        for folder in folders:
            parent = parent.setdefault(folder, {})
        parent[name] = value
    return data


def full(krs, *days, nip=NIP, name="ALFA SP. Z O.O.", is_struck_off=False, sections=None):
    """An entry is made on each day. The first registers it, and the last can strike it off."""
    entries = [{"numerWpisu": number, "dataWpisu": day} for number, day in enumerate(days, 1)]
    if is_struck_off:
        entries[-1]["opis"] = STRUCK_OFF
    header = {"numerKRS": f"{krs:010}", "stanPozycji": 1 + is_struck_off, "wpis": entries}
    subject = {"nazwa": entered(1, nazwa=name), "identyfikatory": entered(1, identyfikatory={"nip": nip})}
    return json.dumps({"odpis": {"naglowekP": header, "dane": _sections(subject, sections or {})}})


def current(krs, last_entry="01.09.2026", nip=NIP, name="ALFA SP. Z O.O.", sections=None):
    header = {
        "numerKRS": f"{krs:010}",
        "dataRejestracjiWKRS": "01.02.2010",
        "dataOstatniegoWpisu": last_entry,
    }
    subject = {"nazwa": name, "identyfikatory": {"nip": nip}}
    return json.dumps({"odpis": {"naglowekA": header, "dane": _sections(subject, sections or {})}})


def transformed_from(krs):
    origin = {
        "okolicznosciPowstania": entered(1, okolicznosciPowstania="PRZEKSZTAŁCENIE"),
        "podmioty": [{"krs": entered(1, krs=f"{krs:010}")}],
    }
    return {"dzial1.sposobPowstaniaPodmiotu": origin}


def bankrupt(krs, day="01.09.2025"):
    case = {"informacjaOOgloszeniuUpadlosci": entered(2, data=day)}
    return full(krs, "01.02.2010", day, nip=None, sections={"dzial6.postepowanieUpadlosciowe": [case]})


def sound(krs):
    return full(krs, "01.02.2010", nip=None, name=f"FIRMA {krs} SP. Z O.O.")
