"""A level that was measured before the one-year models read the growth of sales still applies."""

from datetime import date

import pytest

from pipeline.catalogue.calibration import Calibration, set_level
from pipeline.catalogue.models import shipped_models

# The fingerprints that releases of format 2 wrote to calibration.json.
STORED = {
    "pd_1y": "ade0d85252e894e9",
    "pd_1y_micro": "5839a17c8ab715e6",
    "pd_2y": "b8bd25bd364fa381",
    "pd_2y_micro": "78cbb4df95694e7a",
    "pd_3y": "e576c4be5c1269e3",
    "pd_3y_micro": "1bbf77fdeff6b361",
}


@pytest.mark.parametrize("model_id", STORED)
def test_it_applies_to_its_own_model_and_to_no_other(model_id):
    measured = {"intercept": -1, "slope": 0.9, "as_of": date(2026, 1, 1), "statements": 9000, "failures": 120}
    for owner, fingerprint in STORED.items():
        stored = {model_id: Calibration(model_fingerprint=fingerprint, **measured)}
        _, level = set_level(shipped_models()[model_id], 0.003, stored)
        assert level == ("recalibrated" if owner == model_id else "indicative")
