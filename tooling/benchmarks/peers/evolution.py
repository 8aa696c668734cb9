"""Burgers' equation by second-order differences under solve_ivp, as fast as the error allows."""

import json
import sys
import time

import numpy as np
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicSpline
from scipy.sparse import diags

task = json.load(sys.stdin)
nu, target = task["nu"], task["error"]
times = sorted({t for _, t in task["points"]})


def march(cells, method, tolerance):
    x = np.linspace(-1, 1, cells + 1)
    h = 2 / cells

    def rate(_, inner):
        u = np.pad(inner, 1)
        return nu * (u[2:] - 2 * inner + u[:-2]) / h**2 - (u[2:] ** 2 - u[:-2] ** 2) / (4 * h)

    def jacobian(_, u):
        below, above = nu / h**2 + u[:-1] / (2 * h), nu / h**2 - u[1:] / (2 * h)
        return diags([below, np.full(u.size, -2 * nu / h**2), above], [-1, 0, 1], format="csc")

    start = time.process_time()
    result = solve_ivp(
        rate, (0, 1), -np.sin(np.pi * x[1:-1]), method, times,
        jac=jacobian, rtol=tolerance, atol=tolerance,
    )
    seconds = time.process_time() - start
    profiles = {t: CubicSpline(x, np.pad(u, 1)) for t, u in zip(times, result.y.T)}
    found = [profiles[t](place) for place, t in task["points"]]
    return seconds, float(np.max(np.abs(np.array(found) - task["values"])))


# The error in space falls as the square of the spacing, which gives the coarsest grid that will do.
_, coarse = march(2000, "Radau", 1e-7)
cells = 2 * int(1000 * np.sqrt(coarse / (0.8 * target)))
runs = []
for method in ("BDF", "Radau"):
    for tolerance in (1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9):
        seconds, error = march(cells, method, tolerance)
        if error <= target:
            runs.append({"seconds": seconds, "error": error, "method": method, "cells": cells})
            break
print(json.dumps(min(runs, key=lambda run: run["seconds"])))
