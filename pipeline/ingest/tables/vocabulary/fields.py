"""Groups of the fields that a header can mean."""

ID_FIELDS = ("krs", "nip", "company_id")
AS_WRITTEN = ("name", "legal_form", "voivodeship")
PKD_FIELDS = {"pkd": None, "pkd_2007": 2007, "pkd_2025": 2025}
CLASS_FIELDS = ("exporter_class", "ownership", "foreign_ownership")
