"""Reading between the rows of a published table, without waiting for numpy to load."""

from bisect import bisect_right
from collections.abc import Sequence


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Linear between points of rising `xs`; past either end the last value holds.

    >>> interpolate(1.5, (1, 2), (10, 20)), interpolate(9, (1, 2), (10, 20))
    (15.0, 20)
    """
    right = bisect_right(xs, x)
    if right == 0:
        return ys[0]
    if right == len(xs):
        return ys[-1]
    left = right - 1
    return ys[left] + (ys[right] - ys[left]) * (x - xs[left]) / (xs[right] - xs[left])
