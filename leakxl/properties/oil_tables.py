"""Oils, soils and tanks from the appendix of Safarov's manual on accidental leaks of oil (Ufa)."""

from dataclasses import dataclass
from itertools import pairwise
from math import exp, log, pi

from leakxl.errors import warn
from leakxl.messages import say

# Density in kg/m³, then kinematic viscosity in cSt by °C. The source's columns are 293 (misprinted 239),
# 303, 313 and 323 K; they are read as whole degrees so that 20 °C gives the printed figure.
OILS: dict[str, tuple[float, dict[int, float]]] = {
    "Buguruslan crude": (893, {20: 32.5, 30: 22.0, 40: 15.3, 50: 10.9}),
    "Privolzhskaya crude": (823, {20: 8.35, 30: 5.09, 40: 3.46, 50: 2.69}),
    "Votkinsk crude": (921, {20: 163.3, 30: 81.67, 40: 52.27, 50: 28.21}),
    "Arlan crude": (892, {20: 39.7, 30: 26.0, 40: 17.6, 50: 13.5}),
    "Romashkino crude": (862, {20: 14.22, 30: 12.0, 40: 9.0, 50: 5.9}),
    "kerosene": (780, {20: 3.28, 40: 2.5}),
    "diesel DL": (835, {20: 6.0, 30: 5.0, 40: 4.5, 50: 4.2}),
    "diesel DA": (830, {20: 3.0, 30: 2.7, 40: 2.5, 50: 2.4}),
    "petrol AI-93": (760, {20: 0.63, 30: 0.57, 40: 0.53}),
}
_KELVIN_ROUNDING = 0.2  # 293 K is 19.85 °C, and still inside the table


@dataclass(frozen=True)
class Oil:
    viscosity: float
    density: float
    dynamic_viscosity: float


def oil_at(name: str, temperature: float) -> Oil:
    """The table's oil at `temperature` in °C; ln ν is linear between the table's points.

    >>> round(oil_at("Arlan crude", 30).viscosity * 1e6, 6)
    26.0
    """
    density, table = OILS[name]
    if not min(table) - _KELVIN_ROUNDING <= temperature <= max(table) + _KELVIN_ROUNDING:
        warn(
            say(
                "The table gives this oil's viscosity from {low} to {high} °C; at {temperature:.4g} °C it "
                "is extrapolated. A cold waxy oil can be far thicker.",
                low=min(table),
                high=max(table),
                temperature=temperature,
            )
        )
    spans = list(pairwise(table))
    cold, warm = next((span for span in spans if temperature <= span[1]), spans[-1])
    slope = log(table[warm] / table[cold]) / (warm - cold)
    viscosity = 1e-6 * table[cold] * exp(slope * (temperature - cold))
    return Oil(viscosity, density, viscosity * density)


@dataclass(frozen=True)
class Soil:
    """The source's ranges of filtration coefficient (m/s) and porosity."""

    permeability_low: float
    permeability_high: float
    porosity_low: float
    porosity_high: float

    @property
    def permeability(self) -> float:
        """Half the top of the range, as the source's example 4 picks 5 from "1 to 10"."""
        return self.permeability_high / 2

    @property
    def porosity(self) -> float:
        """The middle of the range, as in example 4."""
        return (self.porosity_low + self.porosity_high) / 2


SOILS = {
    "gravel": Soil(0.5e-3, 5e-3, 0.5, 0.6),
    "coarse or medium sand": Soil(1e-3, 1e-2, 0.2, 0.5),
    "fine sand": Soil(1e-4, 1e-3, 0.1, 0.3),
    "sandy loam": Soil(1e-5, 1e-4, 0.05, 0.2),
    "light loam": Soil(1e-6, 1e-5, 0.04, 0.1),
    "loam": Soil(1e-7, 1e-6, 0.03, 0.1),  # printed "0.03 to 0.01"
    "light clay": Soil(1e-8, 1e-7, 0.02, 0.04),
    "sandstone": Soil(1e-8, 1e-7, 0.001, 0.003),
    "limestone or dolomite": Soil(1e-8, 1e-7, 0.005, 0.02),
}
# The source gives each peat in one row with a mineral soil.
SOILS |= {
    "slightly decomposed peat": SOILS["sandy loam"],
    "moderately decomposed peat": SOILS["light loam"],
    "highly decomposed peat": SOILS["loam"],
    "very highly decomposed peat": SOILS["light clay"],
}


@dataclass(frozen=True)
class Tank:
    """A vertical steel tank, in m and m³."""

    diameter: float
    height: float
    capacity: float
    pontoon_capacity: float | None

    @property
    def area(self) -> float:
        return pi * self.diameter**2 / 4


TANKS = {
    "RVS-100": Tank(4.73, 5.96, 105, 92),
    "RVS-200": Tank(6.63, 5.96, 206, 182),
    "RVS-300": Tank(7.58, 7.45, 336, 305),
    "RVS-400": Tank(8.53, 7.45, 426, 386),
    "RVS-700": Tank(10.43, 8.94, 764, 704),
    "RVS-1000": Tank(12.33, 8.94, 1066, 984),
    "RVS-2000": Tank(15.18, 11.92, 2157, 2010),
    "RVS-3000": Tank(18.98, 11.92, 3370, 3150),
    "RVS-5000": Tank(22.8, 11.92, 4866, 4380),
    "RVS-10000": Tank(34.2, 11.92, 10950, 9590),
    "RVS-15000": Tank(39.9, 11.92, 14900, 13050),
    "RVS-20000": Tank(45.6, 11.92, 19450, 17050),
    "RVS-30000": Tank(47.4, 17.9, 29420, 28600),
    "RVS-40000": Tank(53.4, 17.9, 38630, None),
    "RVS-50000": Tank(60.7, 17.9, 47830, 46460),  # printed "5000"
}
