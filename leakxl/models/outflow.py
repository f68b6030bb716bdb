"""Steady outflow of a liquid through a hole."""

from math import sqrt

from leakxl.constants import GRAVITY


def torricelli_velocity(head: float, *, mu: float) -> float:
    """v = μ√(2gH) in m/s, for a head H ≥ 0 in m (Chugaev, Hydraulics, 1982).

    >>> round(torricelli_velocity(10, mu=1), 3)
    14.007
    """
    return mu * sqrt(2 * GRAVITY * head)


def orifice_mass_flow(area: float, overpressure: float, density: float, *, mu: float) -> float:
    """G = μA√(2Pρ) in kg/s, for a liquid that does not flash (ammonia paper, equation 44).

    >>> orifice_mass_flow(0.01, 200_000, 1000, mu=0.5)
    100.0
    """
    return mu * area * sqrt(2 * overpressure * density)
