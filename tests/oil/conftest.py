import pytest

from leakxl.errors import collect_warnings


@pytest.fixture
def said():
    """The warnings given during the test."""
    with collect_warnings() as warnings:
        yield warnings
