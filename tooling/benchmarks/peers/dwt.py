"""Times PyWavelets. For each wavelet, prints the median seconds of the transform and its inverse."""

import json
import sys
import time

import numpy as np
import pywt


def warm_seconds(work, budget=0.125):
    work()
    times, end = [], time.perf_counter() + budget
    while len(times) < 3 or time.perf_counter() < end:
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


case = json.load(sys.stdin)
print(json.dumps([measure(wavelet, case["shape"]) for wavelet in case["wavelets"]]))
