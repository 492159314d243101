"""Usage: stiff.py PROBLEM UNTIL FLOOR GOAL EXACT... Prints the method, the loosest rtol that meets the goal, and its time."""

import statistics
import sys
import timeit

from scipy.integrate import odeint


def robertson(y, _time):
    a, b, c = y.tolist()
    return -0.04 * a + 1e4 * b * c, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b


def hires(y, _time):
    a, b, c, d, f, g, h, k = y.tolist()
    return (
        -1.71 * a + 0.43 * b + 8.32 * c + 0.0007,
        1.71 * a - 8.75 * b,
        -10.03 * c + 0.43 * d + 0.035 * f,
        8.32 * b + 1.71 * c - 1.12 * d,
        -1.745 * f + 0.43 * g + 0.43 * h,
        -280 * g * k + 0.69 * d + 1.71 * f - 0.43 * g + 0.69 * h,
        280 * g * k - 1.81 * h,
        -280 * g * k + 1.81 * h,
    )


def oregonator(y, _time):
    a, b, c = y.tolist()
    return 77.27 * (b + a * (1 - 8.375e-6 * a - b)), (c - (1 + a) * b) / 77.27, 0.161 * (a - c)


rates, start = {
    "Robertson": (robertson, (1, 0, 0)),
    "HIRES": (hires, (1, 0, 0, 0, 0, 0, 0, 0.0057)),
    "Oregonator": (oregonator, (1, 2, 3)),
}[sys.argv[1]]
until, floor, goal, *exact = map(float, sys.argv[2:])


def solve(rtol):
    return odeint(rates, start, (0, until), rtol=rtol, atol=rtol * floor, mxstep=10**6)[1]


rtol = next(tried for tried in (10 ** (-k / 2) for k in range(6, 28)) if max(abs(solve(tried) / exact - 1)) <= goal)
print("odeint", rtol, statistics.median(timeit.repeat(lambda: solve(rtol), number=1, repeat=11)), sep=",")
