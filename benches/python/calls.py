"""Time `sic_povm.FUNCTION(D)` on one thread, for the benchmark `python`: calls.py FUNCTION D RUNS."""

import json
import sys
import time
from pathlib import Path

import sic_povm


def peak_bytes() -> int:
    """The most memory that has been resident. Unlike `getrusage`, this leaves out the parent's. Linux only."""
    _, rest = Path("/proc/self/status").read_text().split("VmHWM:")
    return int(rest.split()[0]) * 1024


def main() -> None:
    function = getattr(sic_povm, sys.argv[1])
    dimension = int(sys.argv[2])
    before = peak_bytes()
    times = []
    for _ in range(int(sys.argv[3])):
        start = time.perf_counter()
        result = function(dimension, threads=1)
        times.append(time.perf_counter() - start)
        size = result.nbytes
        del result
    print(json.dumps({"seconds": min(times), "bytes": size, "peak": peak_bytes() - before}))


if __name__ == "__main__":
    main()
