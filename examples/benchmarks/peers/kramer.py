"""Usage: kramer.py plain STRIDE RTOL ATOL. Prints rA, HA and the final state, as kramer.c does."""

import sys

from scipy.integrate import odeint


def rates(y, _time, rA, HA):
    A, C, H, P = y.tolist()
    x = (A / HA) ** 7
    return (
        rA * A * (0.8 - A - 0.8 * C) / 0.8 - 3.3e-5 * H * A,
        0.2 * C * (0.7 - C - 0.6 * x / (1 + x)) / 0.7,
        0.1 * H * A - 7e-3 * H - 1e-5 * H * P,
        6.8e-6 * P * H - 7e-3 * P,
    )


stride, rtol, atol = int(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4])
for i in range(0, 400, stride):
    for j in range(0, 400, stride):
        point = (0.2 + 0.0005 * i, 0.3 + 0.00025 * j)
        run = odeint(rates, (0.3, 0.3, 2100, 1400), (0, 2000), point, rtol=rtol, atol=atol, mxstep=10**6)
        print(*point, *run[1], sep=",")
