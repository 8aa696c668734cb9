"""Writes packages/filters/src/tables: every tap is the double nearest its exact value.

Run `python3 tooling/filters/filters.py && npm run format`, with mpmath and PyWavelets installed.
PyWavelets' tables only say which solution a name stands for. The constructions are those of
Daubechies, 1992, "Ten Lectures on Wavelets", sections 6.4 and 8.1 to 8.3.
"""

from functools import lru_cache
from math import comb
from pathlib import Path

import pywt
from mpmath import mp

mp.dps = 120
TABLES = Path(__file__).resolve().parents[2] / "packages/filters/src/tables"


def convolve(*factors):
    product = [mp.mpf(1)]
    for factor in factors:
        result = [0] * (len(product) + len(factor) - 1)
        for i, a in enumerate(product):
            for j, b in enumerate(factor):
                result[i + j] += a * b
        product = result
    return product


def normalised(taps):
    total = mp.fsum(taps)
    return [mp.re(tap * mp.sqrt(2) / total) for tap in taps]


@lru_cache(maxsize=None)
def inner_roots(order):
    """One of each reciprocal pair of roots of the half-band filter, those at -1 aside."""
    if order == 1:
        return []
    polynomial = [comb(order - 1 + k, k) for k in reversed(range(order))]
    roots = []
    for y in mp.polyroots(polynomial, maxsteps=500, extraprec=200):
        z = 1 - 2 * y + 2 * mp.sqrt(y * (y - 1))
        roots.append(z if abs(z) < 1 else 1 / z)
    return roots


def size_at(taps, z):
    """How far `z` is from being a root, relative to the terms of the polynomial."""
    return abs(mp.polyval(taps, z)) / mp.polyval([abs(tap) for tap in taps], abs(z))


def from_roots(roots, length):
    """The filter with these roots, and as many at -1 as make up its length."""
    return normalised(convolve(*[[1, -z] for z in roots], *[[1, 1]] * (length - 1 - len(roots))))


def spectral_factor(table):
    pairs = [(z, 1 / z) for z in inner_roots(len(table) // 2)]
    return from_roots([min(pair, key=lambda z: size_at(table, z)) for pair in pairs], len(table))


def coiflet(table):
    """Gauss-Newton on orthogonality, over the filters that meet the moment conditions."""
    order = len(table) // 6
    cosine = [mp.mpf(c) / 4 for c in (1, 2, 1)]
    sine = [mp.mpf(c) / 4 for c in (-1, 2, -1)]
    base = mp.zeros(6 * order, 1)
    for k in range(order):
        for i, tap in enumerate(convolve(*[cosine] * order, *[sine] * k)):
            base[order - k + i] += mp.sqrt(2) * comb(order - 1 + k, k) * tap
    free = mp.zeros(6 * order, 2 * order)
    for i, tap in enumerate(convolve(*[cosine, sine] * order)):
        for shift in range(2 * order):
            free[shift + i, shift] = tap

    def least_squares(matrix, values):
        return mp.lu_solve(matrix.T * matrix, matrix.T * values)

    taps = base + free * least_squares(free, mp.matrix(table) - base)
    for _ in range(40):
        residual = mp.zeros(3 * order, 1)
        jacobian = mp.zeros(3 * order, 6 * order)
        residual[0] = -1
        for lag in range(3 * order):
            for i in range(6 * order - 2 * lag):
                residual[lag] += taps[i] * taps[i + 2 * lag]
                jacobian[lag, i] += taps[i + 2 * lag]
                jacobian[lag, i + 2 * lag] += taps[i]
        step = free * least_squares(jacobian * free, residual)
        taps -= step
        if mp.norm(step) < 1e-50:
            assert mp.norm(residual) < 1e-45
            return list(taps)
    raise ArithmeticError(f"coif{order} did not converge")


def biorthogonal_pair(tables):
    """Shares the half-band filter's roots between two symmetric filters, padded as the tables are."""
    spans = [[i for i, tap in enumerate(table) if tap != 0] for table in tables]
    lengths = [span[-1] - span[0] + 1 for span in spans]
    shares = [[], []]
    for z in inner_roots(sum(lengths) // 4):
        shares[min((0, 1), key=lambda side: size_at(tables[side], z))] += [z, 1 / z]
    filters = [
        [0] * span[0] + from_roots(share, length) + [0] * (len(table) - 1 - span[-1])
        for table, span, share, length in zip(tables, spans, shares, lengths)
    ]
    return filters, [length - 1 - len(share) for length, share in zip(lengths, shares)]


def literal(taps, table):
    assert max(abs(a - b) for a, b in zip(taps, table)) < 1e-10, "not the tabulated filter"
    words = [repr(float(tap)) if tap != 0 else "0" for tap in taps]
    return f"[{', '.join(words)}]".replace(repr(0.5**0.5), "Math.SQRT1_2")


def identifier(name):
    return name.replace(".", "_")


def declaration(name, builder, *arguments):
    listed = ", ".join(str(argument) for argument in arguments)
    return f'export const {identifier(name)} = /* @__PURE__ */ {builder}("{name}", {listed});'


def orthogonal(name):
    table = pywt.Wavelet(name).rec_lo
    if name.startswith("coif"):
        taps, moments = coiflet(table), len(table) // 3
    else:
        taps, moments = spectral_factor(table), len(table) // 2
    return declaration(name, "orthogonal", moments, literal(taps, table))


def biorthogonal(name):
    bank = pywt.Wavelet(name)
    tables = [bank.dec_lo, bank.rec_lo]
    filters, zeros = biorthogonal_pair(tables)
    return declaration(name, "biorthogonal", zeros[1], *map(literal, filters, tables))


def meyer(name):
    # No equations define this truncation of Meyer's filter, so it stays as PyWavelets has it.
    table = pywt.Wavelet(name).rec_lo
    return declaration(name, "orthogonal", 0, literal(table, table))


def write(file, imports, declarations):
    parts = ["// Written by tooling/filters/filters.py.", imports, *declarations]
    (TABLES / f"{file}.ts").write_text("\n\n".join(parts) + "\n")


def write_list(files):
    """A plain list, since a bundler cannot drop a namespace object once it has been bundled."""
    imports = ['import type { Wavelet } from "../wavelet.js";']
    imports += [f'import {{ {", ".join(names)} }} from "./{file}.js";' for file, names in files.items()]
    listed = ", ".join(name for names in files.values() for name in names)
    write("all", "\n".join(imports), [f"export const all: readonly Wavelet[] = [{listed}];"])


def main():
    families = [
        ("daubechies", "orthogonal", orthogonal, ["haar", *pywt.wavelist("db")]),
        ("symlets", "orthogonal", orthogonal, pywt.wavelist("sym")),
        ("coiflets", "orthogonal", orthogonal, pywt.wavelist("coif")),
        ("biorthogonal", "biorthogonal", biorthogonal, pywt.wavelist("bior")),
        ("reverse-biorthogonal", "biorthogonal", biorthogonal, pywt.wavelist("rbio")),
        ("meyer", "orthogonal", meyer, ["dmey"]),
    ]
    for file, builder, declare, names in families:
        write(file, f'import {{ {builder} }} from "../wavelet.js";', map(declare, names))
    write_list({file: [identifier(name) for name in names] for file, _, _, names in families})


if __name__ == "__main__":
    main()
