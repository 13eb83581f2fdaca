"""Many cases of one rule in one query, each as a company of its own."""


class Cases:
    """Keywords name tables. Here they give the row that every case starts from, or `[]` for no row."""

    def __init__(self, sql, **usual):
        self._sql, self._usual, self._cases = sql, usual, []
        self.expected = []

    def expect(self, answer, **tables):
        """Each keyword gives what differs from the usual row, or a list of such rows."""
        self._cases.append(tables)
        self.expected.append(answer)

    def found(self, select, **variables):
        """For "grade from ratings": each case's value, a tuple for several columns, or None for no row."""
        for table in set(self._usual).union(*self._cases):
            self._sql.given(table, *self._rows(table))
        rows = self._sql.rows(f"select company_id as of_case, {select}", **variables)
        answers = {row.pop("of_case"): _answer(row) for row in rows}
        assert len(answers) == len(rows), "a case has several rows"
        return [answers.get(str(number)) for number in range(len(self._cases))]

    def _rows(self, table):
        usual = self._usual.get(table, [])
        keys = ["company_id", "statement_company_id"] if table == "latest_statements" else ["company_id"]
        for number, case in enumerate(self._cases):
            rows = case.get(table, usual)
            for row in rows if isinstance(rows, list) else [rows]:
                yield dict.fromkeys(keys, str(number)) | dict(usual) | row


def of_companies(**rows):
    """Rows whose `company_id` is their keyword."""
    return [{"company_id": company_id, **row} for company_id, row in rows.items()]


def pick(rows, *columns):
    """Each row's value, or a tuple for several columns."""
    return [_answer({name: row[name] for name in columns}) for row in rows]


def _answer(row):
    values = tuple(row.values())
    return values if len(values) > 1 else values[0]
