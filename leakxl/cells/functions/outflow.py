"""Outflow from a holed pipeline or tank."""

from typing import Annotated

from leakxl.cells.arguments import Number
from leakxl.cells.quantities import LENGTH, NUMBER, VELOCITY
from leakxl.cells.registry import Example, Output, cell_function
from leakxl.models import outflow

CATEGORY = "Pipeline outflow"
Mu = Annotated[float, Number(NUMBER, "Discharge coefficient", above=0, at_most=1)]


@cell_function(
    category=CATEGORY,
    source="Pipeline outflow note, section 1.2, after Chugaev (1982)",
    example=Example("=TORRICELLI(10)", 8.684427, "0.62·√(2·9.81·10)"),
    returns=Output(VELOCITY, "Mean velocity over the hole's area"),
)
def torricelli(
    head: Annotated[float, Number(LENGTH, "Head of liquid above the hole", at_least=0)],
    mu: Mu = 0.62,
) -> float:
    """Outflow velocity through a hole under a head: μ√(2gH).

    The default μ is the source's, for a sharp edge.
    """
    return outflow.torricelli_velocity(head, mu=mu)
