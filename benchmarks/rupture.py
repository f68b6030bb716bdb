"""The rupture model: a whole two-branch accident, and how its time grows with the line's length."""

from collections.abc import Callable

from benchmarks.measuring import Figure, best_of, cpu_seconds
from leakxl import rupture_summary, rupture_table

CASES = 5


def _accident(length: float) -> None:
    """Summary and table, with unequal branches, wall heat and inflow. Each length has a state of its own."""
    case = ("ammonia", 5e6 + length, 15.0, 0.34, length, None, 1.0, None, 0.008, 0.3 * length, 80.0, 40.0)
    rupture_summary(*case)
    rupture_table(*case)


def _side(length: float) -> Callable[[int], float]:
    def seconds(turn: int) -> float:
        return cpu_seconds(lambda: [_accident(length + CASES * turn + case) for case in range(CASES)]) / CASES

    return seconds


def measure() -> list[Figure]:
    _accident(1000)  # loads CoolProp and the fluid's saturation line
    short, long = best_of(5, _side(6000), _side(60_000))
    return [
        ("a warm two-branch accident, ms", 1000 * short, "<=", 100),
        ("ten times the length / that", long / short, "<=", 2),
    ]


if __name__ == "__main__":
    for what, value, sign, target in measure():
        print(f"{what}: {value:.3g} (target {sign} {target})")
