"""What a cell can hold, in a form that no host owns."""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class CellError:
    """A spreadsheet error such as `#NUM!`."""

    code: str

    def __str__(self) -> str:
        return self.code


Scalar: TypeAlias = float | str | bool | CellError | None
Grid: TypeAlias = list[list[Scalar]]
Value: TypeAlias = Scalar | Grid


def is_blank(value: object) -> bool:
    """An empty cell, an omitted argument, or the "" that a formula uses for "nothing"."""
    return value is None or (isinstance(value, str) and not value.strip())


def as_grid(value: Value) -> Grid:
    return value if isinstance(value, list) else [[value]]


def shown(value: object) -> str:
    """A value as a message quotes it."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.10g}"
    text = str(value)
    text = text if len(text) <= 40 else text[:37] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def first_error(value: Value) -> CellError | None:
    return next((cell for row in as_grid(value) for cell in row if isinstance(cell, CellError)), None)
