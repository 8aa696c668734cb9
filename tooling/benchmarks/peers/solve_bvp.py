"""Times scipy's solve_bvp at its cheapest setting that reaches each of some errors.

Each problem is u'' = f(x, u, p) with p = u' and both end values given. The settings tried are
the tolerance, the first mesh, and a direct solve or continuation in the small parameter. scipy
gets the exact Jacobian, and the straight line between the end values as its start.
"""
import json
import sys
import time

import numpy as np
from scipy.integrate import solve_bvp

NAMES = {name: getattr(np, name) for name in ("sin", "cos", "exp", "sinh", "cosh", "sqrt", "pi")}
TOLERANCES = [10.0**-k for k in range(3, 13)]


def solve(problem, tolerance, nodes, path):
    f, by_u, by_p = problem["functions"]
    (a, b), (left, right) = problem["interval"], problem["ends"]
    x = np.linspace(a, b, nodes)
    slope = (right - left) / (b - a)
    y = np.vstack([left + slope * (x - a), np.full(nodes, slope)])
    for eps in path:

        def jacobian(x, y):
            matrix = np.zeros((2, 2, len(x)))
            matrix[0, 1] = 1
            matrix[1, 0], matrix[1, 1] = by_u(x, *y, eps), by_p(x, *y, eps)
            return matrix

        result = solve_bvp(
            lambda x, y: np.vstack([y[1], f(x, *y, eps)]),
            lambda ya, yb: np.array([ya[0] - left, yb[0] - right]),
            x,
            y,
            fun_jac=jacobian,
            bc_jac=lambda ya, yb: (np.array([[1.0, 0], [0, 0]]), np.array([[0, 0], [1.0, 0]])),
            tol=tolerance if eps == path[-1] else 1e-2,
            max_nodes=50_000,
        )
        x, y = result.x, result.y
        if result.status != 0 and eps != path[-1]:
            break
    return result


def timed(work):
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def cheapest(problem):
    problem["functions"] = [eval(f"lambda x, u, p, eps: {text}", NAMES) for text in problem["python"]]
    points, wanted = np.array(problem["points"]), np.array(problem["values"])
    paths = [[problem["eps"]]] + ([problem["path"]] if problem.get("path") else [])
    # For each error asked for, the time and the settings of the cheapest run that reached it.
    best = [None] * len(problem["errors"])
    for path in paths:
        for nodes in (11, 101, 1001):
            for tolerance in TOLERANCES:
                work = lambda t=tolerance, n=nodes, p=path: solve(problem, t, n, p)
                seconds, result = timed(work)
                error = np.max(np.abs(result.sol(points)[0] - wanted)) / np.max(np.abs(wanted))
                for i, allowed in enumerate(problem["errors"]):
                    if error <= allowed and (best[i] is None or seconds < best[i][0]):
                        best[i] = (seconds, work)
                if result.status != 0 or all(known and seconds >= known[0] for known in best):
                    break
    return [known and float(np.median([timed(known[1])[0] for _ in range(3)])) for known in best]


np.seterr(all="ignore")
print(json.dumps([cheapest(problem) for problem in json.load(sys.stdin)]))
