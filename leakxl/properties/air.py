"""Dry air near atmospheric pressure. Closed forms spare GLAND_FLOW the seconds CoolProp takes to load."""

from leakxl.constants import ZERO_CELSIUS

_GAS_CONSTANT = 287.05  # J/(kg·K)


def volume(pressure: float, temperature: float) -> float:
    """Specific volume of the ideal gas, m³/kg."""
    return _GAS_CONSTANT * (temperature + ZERO_CELSIUS) / pressure


def viscosity(temperature: float) -> float:
    """Sutherland's law, Pa·s; within 2 % of CoolProp from -60 to 300 °C.

    >>> round(viscosity(0) * 1e6, 2)
    17.16
    """
    kelvin = temperature + ZERO_CELSIUS
    return float(1.716e-5 * (kelvin / ZERO_CELSIUS) ** 1.5 * (ZERO_CELSIUS + 110.4) / (kelvin + 110.4))
