"""Median seconds of OpenBLAS's LU and product, and of scipy's FFT, at the sizes given."""

import json
import statistics
import sys
import time

import numpy as np
from scipy import fft, linalg


def median_seconds(work):
    times = []
    for _ in range(15):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


sizes = json.load(sys.stdin)
random = np.random.default_rng(1)
# In LAPACK's own order, so that no transposition is timed.
system = np.asfortranarray(random.uniform(-1, 1, (sizes["lu"], sizes["lu"])))
factor = random.uniform(-1, 1, (sizes["product"], sizes["product"]))
signal = random.uniform(-1, 1, sizes["fft"]) + 0j
seconds = {
    "lu": median_seconds(lambda: linalg.lu_factor(system, check_finite=False)),
    "product": median_seconds(lambda: factor @ factor),
    "fft": median_seconds(lambda: fft.ifft(fft.fft(signal))),
}
json.dump(seconds, sys.stdout)
