"""Prints a form as a workbook in a random layout, unit and signs, among sheets that resemble it."""

from dataclasses import dataclass, replace
from datetime import timedelta
from random import Random

from tests.ingest.tables.files import Shown, html, xlsx, xml_workbook
from tests.ingest.tables.forms import Line
from tests.ingest.tables.writing import as_csv

_THOUSANDS = ("w tys. zł", "(dane w tysiącach złotych, z wyjątkiem zysku na akcję)", "Kwoty w tys. PLN")


def print_at_random(form, seed):
    """The file's name and bytes, and a description of the choices for a failure to show."""
    printer = _Printer.at_random(form, Random(seed))
    sheets, decoys = printer.sheets()
    if printer.unit != "shown in thousands" and len(sheets) == 1 and printer.dice.random() < 0.7:
        name, write = printer.dice.choice([("s.csv", as_csv), ("s.xls", html)])
        return name, write(*sheets.values()), (printer, decoys)
    name, write = ("s.xlsx", xlsx) if printer.dice.random() < 0.2 else ("s.xls", xml_workbook)
    return name, write(**sheets), (printer, decoys)


@dataclass(frozen=True, repr=False)
class _Printer:
    form: object
    dice: Random
    labels: str
    totals: str
    periods: str
    columns: str
    unit: str
    signs: str
    split: str

    @classmethod
    def at_random(cls, form, dice):
        return cls(
            form,
            dice,
            labels=dice.choice(["plain", "numbered", "capitals", "row numbers"]),
            totals=dice.choice(["first", "last", "bare"]),
            periods=dice.choice(["days", "spans", "months", "restated"]),
            columns=dice.choice(["plain", "plain", "oldest first", "notes", "group"]),
            unit=dice.choice(["złoty", "thousands", "thousands on the cover", "shown in thousands"]),
            signs=dice.choice(["usual", "negative costs", "ledger"]),
            split=dice.choice(["one block", "blocks", "two sheets", "three sheets"]),
        )

    def __repr__(self):
        return str(list(vars(self).values())[2:])

    def sheets(self):
        assets, claims, results = self.form.assets, self.form.claims, self.form.results
        title = f"Sprawozdanie finansowe, Próbna sp. z o.o., KRS {self.form.expected['company_id']}"
        first, cover = (
            (title, {}) if "cover" not in self.unit else ("", {"Wstęp": [[title], [_THOUSANDS[2]]]})
        )
        balance = self._block(first, assets, claims)
        sheets = {
            "one block": {"SF": self._block(first, assets, claims, results)},
            "blocks": {"SF": balance + self._block("Rachunek zysków i strat", results)},
            "two sheets": {"Bilans": balance, "RZiS": self._block("", results)},
            "three sheets": {
                "A": self._block(first, assets),
                "P": self._block("", claims),
                "W": self._block("Rachunek zysków i strat", results),
            },
        }[self.split]
        decoys = self.dice.sample(_DECOYS, self.dice.choice([0, 1, 1, 2, 3]))
        for number, decoy in enumerate(decoys):
            rows, place = decoy(self), self.dice.choice(["before", "after", "below"])
            if place == "below":
                list(sheets.values())[-1].extend([[], *rows])
            else:
                sheets = (
                    {f"Arkusz{number}": rows} | sheets
                    if place == "before"
                    else sheets | {f"Arkusz{number}": rows}
                )
        return cover | sheets, [decoy.__name__ for decoy in decoys]

    def _block(self, title, *parts, change=None, is_money=True):
        """`change` gives a line's two amounts from the form's."""
        unit = (
            [self.dice.choice(_THOUSANDS)]
            if is_money and self.unit in ("thousands", "shown in thousands")
            else []
        )
        rows = [[text] for text in (title, *unit) if text] + self._header()
        for part in parts:
            for number, (label, line) in enumerate(self._ordered(part), 1):
                amounts = [] if line is None else self._amounts(line, change, is_money)
                if self.columns == "group" and amounts:
                    amounts = [*self._amounts(line, change, is_money, times=3), *amounts]
                note = [number if amounts else None] if self.columns == "notes" else []
                rows.append([self._label(label, line, number), *note, *amounts])
        return rows

    def _header(self):
        start, end = self.form.expected["period_start"], self.form.expected["period_end"]
        years = [(start, end), (start.replace(start.year - 1), start - timedelta(1))]
        pattern = {"spans": "{:%d.%m.%Y} - {:%d.%m.%Y}", "months": "{:%m.%Y}-{:%m.%Y}"}.get(
            self.periods, "{1:%d.%m.%Y}"
        )
        now, before = (pattern.format(*year) for year in years)
        periods = [now, f"{before} (przekształcone)" if self.periods == "restated" else before]
        return {
            "oldest first": [["Pozycja", *periods[::-1]]],
            "notes": [["Wyszczególnienie", "Nota", *periods]],
            "group": [[None, "Grupa", None, "Spółka"], ["Pozycja", *periods, *periods]],
        }.get(self.columns, [["Pozycja", *periods]])

    def _ordered(self, lines):
        """Each row's label, and its line unless it is only a heading."""
        if self.totals == "first" or lines[0].code not in ("Aktywa", "Pasywa"):
            return [(line.label, line) for line in lines]
        total, *lines = lines
        if self.totals == "last":
            return [(line.label, line) for line in [*lines, total]]
        rows = []
        for group in (line for line in lines if line.code.count("_") == 1):
            parts = [(line.label, line) for line in lines if line.code.startswith(f"{group.code}_")]
            rows += (
                [(group.label, None), *parts, ("Razem", group)]
                if len(parts) > 2
                else [(group.label, group), *parts]
            )
        return [*rows, (total.label, total)]

    def _label(self, label, line, number):
        if label == "Razem" or self.labels == "plain":
            return label
        return {
            "numbered": f"{number}. {label}",
            "capitals": label.upper(),
            "row numbers": f"{label} (w. {number + 1:02} do {number + 4:02})" if number % 3 == 1 else label,
        }[self.labels]

    def _amounts(self, line, change, is_money, times=1):
        is_credit = not line.is_cost and not line.code.startswith("Aktywa")
        sign = -1 if {"negative costs": line.is_cost, "ledger": is_credit}.get(self.signs) else 1
        amounts = change(line) if change else line.amounts
        cells = [
            None if amount is None else self._cell(sign * times * amount) if is_money else amount
            for amount in amounts
        ]
        return cells[::-1] if self.columns == "oldest first" else cells

    def _cell(self, amount):
        if self.unit == "shown in thousands":
            return Shown(round(amount, 2), "#,##0,")
        return round(amount, 2) if self.unit == "złoty" else round(amount / 1000, 5)


def shares(printer):
    form, whole = printer.form, printer.dice.choice([1, 100])

    def share(line):
        bases = (form.assets if line.code[:2] in ("Ak", "Pa") else form.results)[0].amounts
        return [round(whole * amount / base, 4) for amount, base in zip(line.amounts, bases, strict=True)]

    return printer._block("Struktura", form.assets, form.claims, form.results, change=share, is_money=False)


def changes(printer):
    form = printer.form
    return printer._block(
        "",
        form.assets,
        form.claims,
        form.results,
        change=lambda line: [line.amounts[0] - line.amounts[1], None],
    )


def growth(printer):
    def index(line):
        now, before = line.amounts
        return [round(100 * now / before, 1) if before else None, None]

    return printer._block("Dynamika", printer.form.assets, printer.form.results, change=index, is_money=False)


def subsidiary(printer):
    form = printer.form
    title = printer.dice.choice(["Nota 9. Dane jednostki zależnej", "Bilans, Spółdzielnia Inna", "Obca S.A."])
    return printer._block(
        title, form.assets, form.claims, form.results, change=lambda line: [7 * each for each in line.amounts]
    )


def cash_flow(printer):
    profit = replace(printer.form.results[-1], label="Zysk netto")
    lines = [profit, *(Line("A", label, (-4100, 2700)) for label in ("Zapasy", "Należności krótkoterminowe"))]
    return printer._block("", lines)


def draft(printer):
    """A copy in which the equity and the sales were mistyped, so that it does not add up."""
    form = printer.form

    def mistyped(line):
        return [amount * (1.2 if line.code in ("Pasywa_A", "A") else 1) for amount in line.amounts]

    return printer._block("", form.assets, form.claims, form.results, change=mistyped)


_DECOYS = [shares, changes, growth, subsidiary, cash_flow, draft]
