"""The part of a filing's XML that says who files, and whether they expect to carry on."""

from pipeline.synthetic.filing import Form, Generation, Header, Style
from pipeline.synthetic.markup import element, texts
from pipeline.synthetic.vocabulary import FORM_NAMES

_TOWN = "Zmyślin"


def introduction(header: Header, style: Style) -> str:
    yes, no = ("1", "2") if style.generation == Generation.WARIANT_2 else ("true", "false")
    text = header.free_text

    def going_concern(number: int) -> str:
        # B asks whether there is no threat.
        if header.has_going_concern_threat:
            return _section(number, A=yes, B=no, C=text)
        return _section(number, A=yes, B=yes)

    if style.form == Form.FULL:
        rest = [texts("tns", P_4=no), going_concern(5), _section(7, A=text, B=text, C=text, D=text)]
    elif style.form == Form.NON_PROFIT:
        rest = [going_concern(4), _section(5, A=text, B=text, C=text)]
    else:
        rest = [texts("tns", P_4=text), going_concern(5), _section(6, A=text, B=text, C=text)]
    return element(
        f"tns:{FORM_NAMES[style.form].introduction}",
        element("tns:P_1", _name_and_seat(header, style), _identifiers(header, style)),
        element("tns:P_3", texts("dtsf", DataOd=header.period_start, DataDo=header.period_end)),
        *rest,
    )


def _section(number: int, **items: str) -> str:
    numbered = {f"P_{number}{letter}": value for letter, value in items.items()}
    return element(f"tns:P_{number}", texts("tns", **numbered))


def _name_and_seat(header: Header, style: Style) -> str:
    region = {"Wojewodztwo": header.voivodeship, "Powiat": _TOWN, "Gmina": _TOWN}
    address = {"KodKraju": "PL", **region, "NrDomu": 1, "Miejscowosc": _TOWN, "KodPocztowy": "00-000"}
    if style.generation == Generation.WARIANT_2:
        seat = element("dtsf:AdresPol", texts("dtsf", **address))
        details = texts("tns", FormaPrawna=header.legal_form_code)
    else:
        seat = texts("dtsf", **region, Miejscowosc=_TOWN)
        prefix = "etd" if style.generation == Generation.V1_0 else "dtsf"
        details = element("dtsf:Adres", texts(prefix, **address, Poczta=_TOWN))
    name = texts("dtsf", NazwaFirmy=header.name)
    return element("tns:P_1A", name, element("dtsf:Siedziba", seat)) + element("tns:P_1B", details)


def _identifiers(header: Header, style: Style) -> str:
    """PKD, NIP and KRS fill P_1C onwards, so their letters differ by form and generation."""
    items = []
    if style.form == Form.FULL:
        is_old_list = style.generation == Generation.WARIANT_2 and header.pkd_version == 2007
        items.append(element("dtsf:KodPKD2007" if is_old_list else "dtsf:KodPKD", header.pkd))
    if style.generation == Generation.V1_0:
        items.append(texts("dtsf", KRS=header.krs) or texts("dtsf", NIP=header.nip))
    else:
        items += [header.nip, header.krs] if header.krs else [header.nip]
    return "".join(element(f"tns:P_1{letter}", item) for letter, item in zip("CDE", items, strict=False))
