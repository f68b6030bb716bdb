import pytest

from leakxl.hosts.workbooks import new_workbook


@pytest.fixture(scope="session")
def pristine(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pristine")

    def content(name, suffix, language):
        path = folder / f"{name}-{language}{suffix}"
        if not path.exists():
            new_workbook(name, path, language)
        return path.read_bytes()

    return content


@pytest.fixture
def fresh(pristine, tmp_path):
    def make(name="ammonia", suffix=".xlsx", language="en"):
        path = tmp_path / f"{name}{suffix}"
        path.write_bytes(pristine(name, suffix, language))
        return path

    return make
