"""Times PyWavelets. Reads one case, and prints the median seconds of the transform and its inverse."""

import json
import sys
import time

import numpy as np
import pywt


def warm_seconds(work, budget=0.4):
    work()
    times, end = [], time.perf_counter() + budget
    while len(times) < 5 or time.perf_counter() < end:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return float(np.median(times))


def measure(wavelet, shape):
    data = np.random.default_rng(1).standard_normal(shape)
    one = len(shape) == 1
    forward, inverse = (pywt.wavedec, pywt.waverec) if one else (pywt.wavedec2, pywt.waverec2)
    bands = forward(data, wavelet)
    return [
        warm_seconds(lambda: forward(data, wavelet)),
        warm_seconds(lambda: inverse(bands, wavelet)),
    ]


print(json.dumps(measure(**json.load(sys.stdin))))
