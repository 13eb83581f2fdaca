"""The Ministry of Finance's names for elements and namespaces, by form and generation."""

from typing import NamedTuple

from pipeline.synthetic.filing import Form, Generation, Style


class FormNames(NamedTuple):
    root: str
    prefix: str  # the customary one for the namespace of its statements
    introduction: str
    notes: str
    note: str


FORM_NAMES = {
    Form.FULL: FormNames(
        "JednostkaInna",
        "jin",
        "WprowadzenieDoSprawozdaniaFinansowego",
        "DodatkoweInformacjeIObjasnieniaJednostkaInna",
        "DodatkoweInformacjeIObjasnienia",
    ),
    Form.SMALL: FormNames(
        "JednostkaMala",
        "jma",
        "WprowadzenieDoSprawozdaniaFinansowegoJednostkaMala",
        "DodatkoweInformacjeIObjasnieniaJednostkaMala",
        "DodatkoweInformacjeIObjasnienia",
    ),
    Form.MICRO: FormNames(
        "JednostkaMikro",
        "jmi",
        "InformacjeOgolneJednostkaMikro",
        "InformacjeUzupelniajaceDoBilansuJednostkaMikro",
        "InformacjeUzupelniajaceDoBilansu",
    ),
    Form.NON_PROFIT: FormNames(
        "JednostkaOp",
        "jop",
        "WprowadzenieDoSprawozdaniaFinansowegoJednostkaOp",
        "InformacjaDodatkowaJednostkaOp",
        "InformacjaDodatkowa",
    ),
}

_MINISTRY = "http://www.mf.gov.pl/schematy/SF/DefinicjeTypySprawozdaniaFinansowe"
_REPOSITORY = "http://crd.gov.pl/xml/schematy/dziedzinowe/mf"
_FULL_TEMPLATE = "http://crd.gov.pl/wzor/2025/08/07/13817/"
_MICRO_TEMPLATE = "http://crd.gov.pl/wzor/2025/08/12/13821/"


def namespaces(style: Style) -> dict[str, str]:
    """Namespace URIs by their customary prefix."""
    if style.generation == Generation.WARIANT_2:
        base = f"{_REPOSITORY}/2025/07/31/eD"
        # Only these two templates are known from real filings; the other forms borrow the full one.
        root = _MICRO_TEMPLATE if style.form == Form.MICRO else _FULL_TEMPLATE
        types = f"{base}/StrukturyDanychSprFin/"
        structures = {names.prefix: f"{base}/{names.root}Struktury/" for names in FORM_NAMES.values()}
    else:
        base = f"{_MINISTRY}/{'2025/01/01' if style.generation == Generation.V1_3 else '2018/07/09'}"
        entity = FORM_NAMES[style.form].root.replace("JednostkaOp", "JednostkaOrganizacjiPozarzadowej")
        root = f"{base}/{entity}{_in_unit(style)}"
        types = f"{_MINISTRY}/2018/07/09/DefinicjeTypySprawozdaniaFinansowe/"
        structures = {names.prefix: f"{base}/{names.root}Struktury" for names in FORM_NAMES.values()}
    return {
        "tns": root,
        "dtsf": types,
        **structures,
        "etd": f"{_REPOSITORY}/2016/01/25/eD/DefinicjeTypy/",
        "ds": "http://www.w3.org/2000/09/xmldsig#",
    }


def root_name(style: Style) -> str:
    return FORM_NAMES[style.form].root + ("" if style.unit == 1 else "WTys")


def report_code(style: Style) -> str:
    return f"SprFin{FORM_NAMES[style.form].root.replace('JednostkaOp', 'Op')}{_in_unit(style)}"


def statement_element(statement: str, form: Form) -> str:
    """The full form drops its own name from its statements, and the non-profit form from its cash flow."""
    is_short = form == Form.FULL or (form == Form.NON_PROFIT and statement.startswith("RachPrzeplywow"))
    return statement.removesuffix("JednostkaInna") if is_short else statement


def statement_prefix(statement: str) -> str:
    return next(names.prefix for names in FORM_NAMES.values() if statement.endswith(names.root))


def _in_unit(style: Style) -> str:
    return "WZlotych" if style.unit == 1 else "WTysiacach"
