/* The benchmarks' models, in the form that deSolve calls. Parameters come after the outputs, of which there are none. */
#define MODEL(name) void name(int *n, double *t, double *y, double *out, double *p, int *counts)

MODEL(Kramer) {
    double A = y[0], C = y[1], H = y[2], P = y[3];
    double x = A / p[1], x2 = x * x, x7 = x * x2 * (x2 * x2);
    out[0] = p[0] * A * (0.8 - A - 0.8 * C) / 0.8 - 3.3e-5 * H * A;
    out[1] = 0.2 * C * (0.7 - C - 0.6 * x7 / (1 + x7)) / 0.7;
    out[2] = 0.1 * H * A - 7e-3 * H - 1e-5 * H * P;
    out[3] = 6.8e-6 * P * H - 7e-3 * P;
}

MODEL(Robertson) {
    out[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
    out[2] = 3e7 * y[1] * y[1];
    out[1] = -out[0] - out[2];
}

MODEL(HIRES) {
    out[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
    out[1] = 1.71 * y[0] - 8.75 * y[1];
    out[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
    out[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
    out[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
    out[5] = -280 * y[5] * y[7] + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
    out[6] = 280 * y[5] * y[7] - 1.81 * y[6];
    out[7] = -out[6];
}

MODEL(Oregonator) {
    out[0] = 77.27 * (y[1] + y[0] * (1 - 8.375e-6 * y[0] - y[1]));
    out[1] = (y[2] - (1 + y[0]) * y[1]) / 77.27;
    out[2] = 0.161 * (y[0] - y[2]);
}

MODEL(Chain) {
    for (int i = 0; i < *n; i++) {
        double gain = (i > 0 ? y[i - 1] - y[i] : 0) + (i < *n - 1 ? y[i + 1] - y[i] : 0);
        out[i] = 0.1 * y[i] * (1 - y[i]) + 5000 * gain;
    }
}

static double mixing(const double *x, int i, int j, int side) {
    const double *at = x + i + side * j;
    return 5000 * (at[i > 0 ? -1 : 0] + at[i < side - 1] + at[j > 0 ? -side : 0] + at[j < side - 1 ? side : 0] - 4 * *at);
}

MODEL(Grid) {
    int side = p[0], patches = side * side;
    for (int j = 0; j < side; j++) {
        for (int i = 0; i < side; i++) {
            int k = i + side * j;
            out[k] = y[k] * (1 - y[k] / 5 - y[patches + k]) + mixing(y, i, j, side);
            out[patches + k] = y[patches + k] * (0.5 * y[k] - 0.4) + mixing(y + patches, i, j, side);
        }
    }
}
