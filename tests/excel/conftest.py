from functools import cache

import pytest

from leakxl.hosts.excel.build import build_addin
from leakxl.hosts.workbooks import new_workbook
from tests.excel.simulator import Excel


@pytest.fixture(scope="session")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "leakxl.xlam"
    build_addin(path)
    return path


@pytest.fixture(scope="session")
def fresh(tmp_path_factory):
    """Gives a template's file, which no test may change."""
    folder = tmp_path_factory.mktemp("fresh")

    @cache
    def make(file_name, name, language):
        new_workbook(name, folder / file_name, language)
        return folder / file_name

    return lambda name, language="en", suffix=".xlsm": make(f"{name}-{language}{suffix}", name, language)


@pytest.fixture
def temp(tmp_path):
    folder = tmp_path / "Тимчасові файли"
    folder.mkdir()
    return folder


@pytest.fixture
def excel(addin, temp, monkeypatch):
    return Excel(addin, temp, monkeypatch)
