"""All 60 variants of the oil manual, against its equations worked step by step without leakxl."""

from math import exp, pi, sqrt

import pytest

from leakxl import OutOfRangeError, bernoulli_head, oil_head, oil_leak_rate, oil_spill
from tests.oil.variants import LINES, SOILS, SPILLS, TANKS

VARIANTS = range(1, 21)
# Equation 1.3 exceeds 1 in these variants of assignment 2.
REFUSED = {1, 4, 5, 7, 8, 9, 11, 12, 13, 16, 18, 19, 20}


def tank_by_hand(diameter, head, viscosity, mixture):
    speed = sqrt(2 * 9.81 * head)
    re = diameter * speed / viscosity
    if mixture == "condensate":
        mu = exp(-0.335 + 110 / re + (-0.18 - 340 / re) + (0.066 + 10 / re))
    elif re > 10_000:
        mu = 0.592 + 5.5 / re**0.5
    elif re > 300:
        mu = 0.592 + 0.27 / re ** (1 / 6)
    else:
        assert re > 25
        mu = re / (1.5 + 1.4 * re)
    return mu * 0.25 * pi * diameter**2 * speed


def line_by_hand(variant):
    """The discharge coefficient, and the flow if it were 1."""
    shape, a, b, pressure, viscosity, density = LINES[variant - 1]
    a, b = a * 1e-5, b * 1e-5
    area, perimeter, k = {
        "ромб": (0.5 * a * b, 2 * sqrt(a**2 + b**2), 0),
        "круг": (0.25 * pi * a**2, pi * a, 1),
        "эллипс": (0.25 * pi * a * b, 0.5 * pi * (a + b), 1),
        "прямоугольник": (a * b, 2 * (a + b), 2),
    }[shape]
    speed = sqrt(2 * pressure * 98_066.5 / density)
    re = 4 * area / perimeter * speed / (viscosity * 1e-4)
    return exp(-0.588 + 1560 / re + k * (-0.269 + 2320 / re) + k**2 * (0.14 - 930 / re)), area * speed


def line_flow(variant, **own):
    shape, a, b, pressure, viscosity, density = LINES[variant - 1]
    head = bernoulli_head(f"{pressure} kgf/cm2", density)
    return oil_leak_rate(head, viscosity * 1e-4, shape, a * 1e-5, b * 1e-5, "condensate", "thick", **own).flow


@pytest.mark.parametrize("variant", VARIANTS)
def test_assignment_1(variant, said):
    diameter, hole, level, hours, *viscosities = TANKS[variant - 1]
    for viscosity in viscosities:
        for mixture in ("oil", "condensate"):
            leak = oil_leak_rate(
                oil_head(level, hole),
                viscosity * 1e-4,
                "круг",
                f"{diameter} mm",
                None,
                mixture,
                duration=f"{hours} h",
            )
            expected = tank_by_hand(diameter / 1000, level - hole, viscosity * 1e-4, mixture) * hours * 3600
            assert leak.volume == pytest.approx(expected, rel=1e-12)
            assert mixture == "condensate" or not said
        said.clear()


@pytest.mark.parametrize("variant", VARIANTS)
def test_assignment_2(variant, said):
    mu, ideal = line_by_hand(variant)
    assert (mu > 1) == (variant in REFUSED)
    if mu > 1:
        with pytest.raises(OutOfRangeError, match=r"Equation 1\.3 .* Give mu; the source suggests 0\.65"):
            line_flow(variant)
    else:
        assert line_flow(variant) == pytest.approx(mu * ideal, rel=1e-12)
    assert line_flow(variant, mu=0.65) == pytest.approx(0.65 * ideal, rel=1e-12)


def test_first_variant_of_assignment_2_names_its_impossible_coefficient():
    assert line_by_hand(1)[0] == pytest.approx(577, abs=0.6)
    with pytest.raises(OutOfRangeError, match="coefficient of 577 "):
        line_flow(1)


@pytest.mark.parametrize("leak", ["example 2", "assignment 2"])
@pytest.mark.parametrize("variant", VARIANTS)
def test_assignment_3(variant, leak, said):
    """The manual says "example 2", which has no density; it probably means assignment 2. Both are run."""
    soil, hours, slope, percent = SPILLS[variant - 1]
    name, permeability, porosity = SOILS[soil]
    if leak == "example 2":
        flow, viscosity, density = 3.34e-6, 21e-6, 740
    else:
        mu, ideal = line_by_hand(variant)
        flow, viscosity, density = (
            (mu if mu <= 1 else 0.65) * ideal,
            LINES[variant - 1][4] * 1e-4,
            LINES[variant - 1][5],
        )
    seconds = hours * 3600
    volume = flow * seconds
    left = volume * (1 - percent / 100)
    if slope:
        area = 10.71 * (slope + 1) ** 0.205 * viscosity**0.727 * flow**-0.257 * seconds**1.075
    else:
        area = 0.36 * viscosity**-0.367 * flow**0.764 * seconds**0.918
    k_h = sqrt(permeability * seconds * porosity / 2)
    depth = (-k_h + sqrt(k_h**2 + left / area)) ** 2

    spill = oil_spill(volume, seconds, density, name, None, viscosity, slope, volume * percent / 100, 0)
    assert (spill.area, spill.depth) == pytest.approx((area, depth), rel=1e-6)
    assert spill.soaked == pytest.approx(density * (left - area * depth), rel=1e-9)
    assert any("Equation 2.8" in warning for warning in said) == (slope > 0)
