/*
 * Kramer's sweep as a modeller would write it in C: Dormand and Prince's 5(4) pair, with the usual control of the step
 * (Hairer, Norsett and Wanner, Solving Ordinary Differential Equations I, II.4).
 * Usage: kramer STRIDE RTOL ATOL. It prints rA, HA and the final state at every STRIDE-th of the 400 x 400 values.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { N = 4, SIDE = 400 };

static inline void rates(double rA, double HA, const double *y, double *out) {
    double A = y[0], C = y[1], H = y[2], P = y[3];
    double x = A / HA, x2 = x * x, x7 = x * x2 * (x2 * x2);
    out[0] = rA * A * (0.8 - A - 0.8 * C) / 0.8 - 3.3e-5 * H * A;
    out[1] = 0.2 * C * (0.7 - C - 0.6 * x7 / (1 + x7)) / 0.7;
    out[2] = 0.1 * H * A - 7e-3 * H - 1e-5 * H * P;
    out[3] = 6.8e-6 * P * H - 7e-3 * P;
}

#define STAGE(k, slope) \
    for (int i = 0; i < N; i++) x[i] = y[i] + h * (slope); \
    rates(rA, HA, x, k)

static void solve(double rA, double HA, double end, double rtol, double atol, double *y) {
    double k1[N], k2[N], k3[N], k4[N], k5[N], k6[N], k7[N], x[N], t = 0, h = 0.1;
    rates(rA, HA, y, k1);
    while (t < end) {
        int last = t + h >= end;
        if (last) h = end - t;
        STAGE(k2, k1[i] * (1.0 / 5));
        STAGE(k3, 3.0 / 40 * k1[i] + 9.0 / 40 * k2[i]);
        STAGE(k4, 44.0 / 45 * k1[i] - 56.0 / 15 * k2[i] + 32.0 / 9 * k3[i]);
        STAGE(k5, 19372.0 / 6561 * k1[i] - 25360.0 / 2187 * k2[i] + 64448.0 / 6561 * k3[i] - 212.0 / 729 * k4[i]);
        STAGE(k6, 9017.0 / 3168 * k1[i] - 355.0 / 33 * k2[i] + 46732.0 / 5247 * k3[i] + 49.0 / 176 * k4[i]
                      - 5103.0 / 18656 * k5[i]);
        STAGE(k7, 35.0 / 384 * k1[i] + 500.0 / 1113 * k3[i] + 125.0 / 192 * k4[i] - 2187.0 / 6784 * k5[i]
                      + 11.0 / 84 * k6[i]);
        double sum = 0;
        for (int i = 0; i < N; i++) {
            double gap = h * (71.0 / 57600 * k1[i] - 71.0 / 16695 * k3[i] + 71.0 / 1920 * k4[i]
                                 - 17253.0 / 339200 * k5[i] + 22.0 / 525 * k6[i] - 1.0 / 40 * k7[i]);
            double a = fabs(y[i]), b = fabs(x[i]);
            gap /= atol + rtol * (a > b ? a : b);
            sum += gap * gap;
        }
        double square = sum / N;
        if (square <= 1) {
            t = last ? end : t + h;
            for (int i = 0; i < N; i++) y[i] = x[i], k1[i] = k7[i];
        }
        double factor = 0.9 * pow(square, -0.1);
        h *= factor > 5 ? 5 : factor > 0.2 ? factor : 0.2;
    }
}

int main(int count, char **words) {
    if (count != 4) return 2;
    int stride = atoi(words[1]);
    for (int i = 0; i < SIDE; i += stride) {
        for (int j = 0; j < SIDE; j += stride) {
            double rA = 0.2 + 0.0005 * i, HA = 0.3 + 0.00025 * j, y[N] = {0.3, 0.3, 2100, 1400};
            solve(rA, HA, 2000, atof(words[2]), atof(words[3]), y);
            printf("%.10g,%.10g,%.17g,%.17g,%.17g,%.17g\n", rA, HA, y[0], y[1], y[2], y[3]);
        }
    }
}
