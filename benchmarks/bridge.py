"""One range call against single calls, through xlwings' CallUDF.

COM itself is left out. It costs a trip between processes for each call, so in Excel the gap is wider.
"""

import random
from collections.abc import Callable

from benchmarks.measuring import Figure, best_of, cpu_seconds
from tests.excel.pywin32 import com_server

CELLS = 10_000
_MODULE = "leakxl.hosts.excel.udfs"
_OMITTED = -2147352572


def _seconds(work: Callable[[list[float]], object], seed: int) -> float:
    generator = random.Random(seed)
    heads = [generator.uniform(0.1, 100) for _ in range(CELLS)]
    return cpu_seconds(lambda: work(heads))


def measure() -> list[Figure]:
    call_udf = com_server().CallUDF

    def singly(heads: list[float]) -> list[float]:
        return [call_udf(_MODULE, "TORRICELLI", (head, _OMITTED)) for head in heads]

    def together(heads: list[float]) -> list[float]:
        return list(call_udf(_MODULE, "TORRICELLI", (tuple((head,) for head in heads), _OMITTED))[2:])

    if singly([1.0, 2.0]) != together([1.0, 2.0]):
        raise AssertionError("The two ways give different results.")
    slow, quick = best_of(
        7, lambda turn: _seconds(singly, 2 * turn), lambda turn: _seconds(together, 2 * turn + 1)
    )
    return [(f"{CELLS:,} single calls through xlwings / one range call", slow / quick, ">=", 5)]


if __name__ == "__main__":
    for what, ratio, sign, target in measure():
        print(f"{what}: {ratio:.1f} (target {sign} {target})")
