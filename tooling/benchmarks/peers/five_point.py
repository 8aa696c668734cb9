"""Five-point differences and scipy's spsolve for -div(k grad u) = f on the unit square, u = 0 on
its sides. The grid doubles until the relative error is within the tolerance, or it has 1024 cells a
side. Only the last grid is timed, assembly included."""

import json
import sys
import time

import numpy as np
from scipy.sparse import diags
from scipy.sparse.linalg import spsolve


def layer(s):
    return s * (1 - np.exp(50 * s - 50))


def layer_load(s):
    return (100 + 2500 * s) * np.exp(50 * s - 50)


def smooth_source(x, y):
    sx, sy, cx, cy = np.sin(np.pi * x), np.sin(np.pi * y), np.cos(np.pi * x), np.cos(np.pi * y)
    return np.exp(x * y) * np.pi * (2 * np.pi * sx * sy - y * cx * sy - x * sx * cy)


# For each problem: k, f and the solution.
PROBLEMS = {
    "layers": (
        lambda x, y: np.ones_like(x),
        lambda x, y: layer_load(x) * layer(y) + layer(x) * layer_load(y),
        lambda x, y: layer(x) * layer(y),
    ),
    "smooth": (
        lambda x, y: np.exp(x * y),
        smooth_source,
        lambda x, y: np.sin(np.pi * x) * np.sin(np.pi * y),
    ),
}


def attempt(name, cells):
    k, source, exact = PROBLEMS[name]
    start = time.perf_counter()
    h, n = 1 / cells, cells - 1
    x, y = np.meshgrid(h * np.arange(1, cells), h * np.arange(1, cells), indexing="ij")
    east, west, north, south = k(x + h / 2, y), k(x - h / 2, y), k(x, y + h / 2), k(x, y - h / 2)
    centre = (east + west + north + south).ravel()
    north[:, -1] = 0
    across, along = -east.ravel()[:-n], -north.ravel()[:-1]
    matrix = diags([across, along, centre, along, across], [-n, -1, 0, 1, n], format="csc")
    # This ordering suits a symmetric matrix, and is faster here than the default.
    u = spsolve(matrix, h * h * source(x, y).ravel(), permc_spec="MMD_AT_PLUS_A")
    seconds = time.perf_counter() - start
    truth = exact(x, y).ravel()
    return {"cells": cells, "seconds": seconds, "error": np.abs(u - truth).max() / truth.max()}


def main():
    request = json.load(sys.stdin)
    result = attempt(request["problem"], 64)
    while result["error"] > request["tolerance"] and result["cells"] < 1024:
        result = attempt(request["problem"], 2 * result["cells"])
    print(json.dumps(result))


main()
