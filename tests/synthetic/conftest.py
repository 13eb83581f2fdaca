from functools import cache

import pytest
from lxml import etree

from pipeline.synthetic.folder import write_registry


@pytest.fixture(scope="session")
def plan():
    """Eight years reach all four generations of the schema."""
    return {"companies": 150, "years": 8, "last_year": 2025, "seed": 7}


@pytest.fixture(scope="session")
def registry(tmp_path_factory, plan):
    folder = tmp_path_factory.mktemp("registry")
    return folder, write_registry(folder, **plan)


@pytest.fixture(scope="session")
def schema_errors(shared):
    """What the Ministry's schema objects to in a filing of generation 1-0 or 1-2."""

    @cache
    def schema(root_name, version):
        entity = root_name.removesuffix("WTys")
        unit = "WZlotych" if entity == root_name else "WTysiacach"
        return etree.XMLSchema(file=str(shared / f"filings/xsd/{entity}{unit}(1)_v{version}.xsd"))

    def errors(content):
        root = etree.fromstring(content)
        version = root.find(".//{*}KodSprawozdania").get("wersjaSchemy").removesuffix("E")
        validator = schema(etree.QName(root).localname, version)
        validator.validate(root)
        return [error.message for error in validator.error_log]

    return errors
