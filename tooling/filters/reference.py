"""Writes packages/dwt/test/fixtures/pywavelets.json: what PyWavelets gives, in compact form.

Run `python3 tooling/filters/reference.py`, with PyWavelets installed. Each result is stored as a
fingerprint: the sum of its numbers, each times a fixed weight between 1/2 and 1 in size. The
tests make the same noise and weights (packages/dwt/test/helpers.ts).
"""

import json
import warnings
from functools import lru_cache
from pathlib import Path

import numpy as np
import pywt

TARGET = Path(__file__).resolve().parents[2] / "packages/dwt/test/fixtures/pywavelets.json"
LENGTHS = [1, 2, 3, 5, 37, 128]
MODES = pywt.Modes.modes


@lru_cache(maxsize=None)
def noise(count, seed=1):
    """Park and Miller's generator, on (-1, 1)."""
    state, values = 123456789 * seed % 2147483647, []
    for _ in range(count):
        state = state * 16807 % 2147483647
        values.append(2 * state / 2147483647 - 1)
    return np.array(values)


def numbers(result):
    if isinstance(result, dict):
        result = [result[key] for key in sorted(result)]
    if isinstance(result, (list, tuple)):
        return np.concatenate([numbers(part) for part in result])
    return np.ravel(result)


def fingerprint(result):
    values = numbers(result)
    weights = noise(len(values), 2)
    return float(f"{np.sum(values * (weights + np.sign(weights)) / 2):.15g}")


def levels(name, mode, length):
    if length == 1 and mode in ("reflect", "antireflect"):
        return None  # PyWavelets hangs or refuses.
    return fingerprint(pywt.wavedec(noise(length), name, mode, 1 if length < 8 else 2))


def inverse(name, mode):
    """Of bands that no signal has, which a round trip would not try."""
    shapes = pywt.wavedec(noise(38), name, mode, 2)
    bands = [noise(len(band), 3 + index) for index, band in enumerate(shapes)]
    return fingerprint(pywt.waverec(bands, name, mode))


def packets(tree, level, order="natural"):
    nodes = tree.get_level(level, order)
    return {"paths": [node.path for node in nodes], "values": fingerprint([n.data for n in nodes])}


def main():
    warnings.simplefilter("ignore")
    names = pywt.wavelist(kind="discrete")
    image = noise(13 * 18).reshape(13, 18)
    volume = noise(7 * 4 * 9).reshape(7, 4, 9)
    square = noise(8 * 12).reshape(8, 12)
    packed = pywt.coeffs_to_array(pywt.wavedec2(image, "db2", level=2), padding=7)[0]
    along = pywt.wavedecn(volume, "db2", level=2, axes=(2, 0))
    stationary = pywt.swt(noise(256), "db4", 4, trim_approx=True)
    reference = {
        "version": pywt.__version__,
        "lengths": LENGTHS,
        "modes": MODES,
        "wavedec": {n: [[levels(n, m, k) for k in LENGTHS] for m in MODES] for n in names},
        "waverec": {n: [inverse(n, m) for m in MODES] for n in names},
        "long": {n: fingerprint(pywt.wavedec(noise(1001), n)) for n in ["db8", "db16", "db32"]},
        "wavedec2": [fingerprint(pywt.wavedec2(image, "db3", m, 2)) for m in MODES],
        "wavedecn": [fingerprint(pywt.wavedecn(volume, "bior2.2", m, 2)) for m in MODES],
        "alongAxes": fingerprint(along),
        "packed": {"shape": packed.shape, "values": fingerprint(packed)},
        "packedAlongAxes": fingerprint(pywt.coeffs_to_array(along, axes=(2, 0))[0]),
        "swt": fingerprint(stationary),
        "swtLevels": fingerprint(pywt.swt(noise(256), "db4", 4)),
        "swtNorm": fingerprint(pywt.swt(noise(48), "db3", trim_approx=True, norm=True)),
        "iswt": fingerprint(pywt.iswt([noise(32, seed) for seed in (3, 4, 5, 6)], "db3")),
        "swt2": fingerprint(pywt.swt2(square, "db2", 2, trim_approx=True)),
        "packets": packets(pywt.WaveletPacket(noise(37), "db2", maxlevel=3), 3),
        "packetsByFrequency": packets(pywt.WaveletPacket(noise(37), "db2", maxlevel=3), 3, "freq"),
        "packets2": packets(pywt.WaveletPacket2D(image, "db2", "smooth", maxlevel=2), 2),
        "threshold": {
            mode: fingerprint(pywt.threshold(noise(50), 0.4, mode, 3))
            for mode in ["soft", "hard", "garrote", "greater", "less"]
        },
        "firm": fingerprint(pywt.threshold_firm(noise(50), 0.3, 0.7)),
        "cascade": fingerprint(pywt.Wavelet("db3").wavefun(5)),
    }
    TARGET.parent.mkdir(parents=True, exist_ok=True)
    TARGET.write_text(json.dumps(reference, separators=(",", ":")).replace("]],", "]],\n") + "\n")


if __name__ == "__main__":
    main()
