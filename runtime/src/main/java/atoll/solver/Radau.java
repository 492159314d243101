package atoll.solver;

/**
 * The implicit Radau IIA method of order 5 (Hairer and Wanner, Solving Ordinary Differential Equations II, IV.8). The
 * usual error estimate says nothing of a stiff component between the ends of a step, so the defect of the dense output
 * is controlled too.
 */
final class Radau extends AdaptiveStepper {
    private static final double S6 = Math.sqrt(6);
    private static final double C1 = (4 - S6) / 10;
    private static final double C2 = (4 + S6) / 10;

    /** The eigenvalues of the inverse of the method's matrix are GAMMA and ALPHA ± i BETA. */
    private static final double GAMMA = 3 + Math.cbrt(9) - Math.cbrt(3);

    private static final double ALPHA = 3 + (Math.cbrt(3) - Math.cbrt(9)) / 2;
    private static final double BETA = -(Math.pow(3, 5.0 / 6) + Math.pow(3, 7.0 / 6)) / 2;

    /** Near where the error of the collocation polynomial is largest. */
    private static final double CHECKPOINT = 0.86;

    private static final int MOST_ITERATIONS = 7;
    private static final double CONVERGED = 0.003;

    private final int n;
    private final Linearisation linearisation;
    private final double[] jacobian;
    private final Factors matrices;

    /** Whether new factors cost as much as several steps. */
    private final boolean thrifty;

    /** The estimates are of order 3 and the result of order 5, so they may be this much above the tolerance. */
    private final double slack;

    /** The stages less the state at the start; the same in the eigenvectors' basis; and the rates there. */
    private final double[] z1;

    private final double[] z2;
    private final double[] z3;
    private final double[] w1;
    private final double[] w2;
    private final double[] w3;
    private final double[] f1;
    private final double[] f2;
    private final double[] f3;

    /** The coefficients of the last accepted step's polynomial. */
    private final double[] q1;

    private final double[] q2;
    private final double[] q3;
    private final double[] x;

    /** The fastest rate of each component by itself. */
    private final double[] damping;

    private double previous;
    private double factored;
    private double linearisedAt = Double.NaN;
    private boolean outdated = true;
    private double contraction;

    Radau(Probe ode, Step step, Tolerance tolerance, Linearisation linearisation) {
        super(ode, new Pace(step, false), tolerance);
        this.linearisation = linearisation;
        n = ode.size();
        jacobian = new double[linearisation.sparsity().entries()];
        matrices = Factors.of(linearisation.sparsity());
        thrifty = linearisation.sparsity().isHeavy();
        slack = Math.max(1, 0.05 / Math.cbrt(tolerance.relative));
        z1 = new double[n];
        z2 = new double[n];
        z3 = new double[n];
        w1 = new double[n];
        w2 = new double[n];
        w3 = new double[n];
        f1 = new double[linearisation.sparsity().size];
        f2 = new double[linearisation.sparsity().size];
        f3 = new double[linearisation.sparsity().size];
        q1 = new double[n];
        q2 = new double[n];
        q3 = new double[n];
        x = new double[n];
        damping = new double[n];
    }

    @Override
    public void restart() {
        super.restart();
        previous = 0;
        outdated = true;
    }

    @Override
    double attempt(double h) {
        if (outdated) {
            linearise();
        }
        boolean solved = solveStages(h);
        if (!solved && linearisedAt != step.start) {
            linearise();
            solved = solveStages(h);
        }
        for (int i = 0; i < n; i++) {
            step.after[i] = step.before[i] + (solved ? z3[i] : h * step.ratesBefore[i]);
        }
        return solved ? error(h) : Double.NaN;
    }

    private void linearise() {
        linearisation.entries().evaluate(step.start, step.before, jacobian);
        for (int k = 0; k < jacobian.length; k++) {
            // The slope of a root at zero is infinite.
            jacobian[k] = Double.isFinite(jacobian[k]) ? jacobian[k] : 0;
        }
        linearisation.sparsity().diagonal(jacobian, damping);
        linearisedAt = step.start;
        outdated = false;
        factored = 0;
    }

    /** A simplified Newton iteration, from the last step's polynomial. */
    private boolean solveStages(double h) {
        if (Math.abs(h - factored) > 1e-6 * h) {
            matrices.factor(jacobian, GAMMA / h, ALPHA / h, BETA / h);
            factored = h;
        }
        predict(h);
        double last = 0;
        contraction = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            stage(step.start + C1 * h, z1, f1);
            stage(step.start + C2 * h, z2, f2);
            stage(step.end, z3, f3);
            double change = correct(h);
            if (!Double.isFinite(change)) {
                return false;
            }
            if (change < 1e-3 * CONVERGED) {
                return true;
            }
            if (iteration > 0) {
                contraction = change / last;
                if (contraction >= 0.9) {
                    // Corrections this small that no longer shrink are rounding.
                    return change < 0.1;
                }
                double remaining = change * contraction / (1 - contraction);
                if (remaining < CONVERGED) {
                    return true;
                }
                if (iteration > 1 && remaining * Math.pow(contraction, MOST_ITERATIONS - 1.0 - iteration) > 0.1) {
                    return false;
                }
            }
            last = change;
        }
        return last < 0.1;
    }

    private void predict(double h) {
        boolean known = h < 10 * previous;
        double ratio = known ? h / previous : 0;
        for (int i = 0; i < n; i++) {
            boolean moves = known && step.before[i] != 0;
            double end = polynomial(i, 1);
            double a = moves ? polynomial(i, 1 + C1 * ratio) - end : 0;
            double b = moves ? polynomial(i, 1 + C2 * ratio) - end : 0;
            double c = moves ? polynomial(i, 1 + ratio) - end : 0;
            z1[i] = a;
            z2[i] = b;
            z3[i] = c;
            w1[i] = first(a, b, c);
            w2[i] = second(a, b, c);
            w3[i] = third(a, b, c);
        }
    }

    private void stage(double time, double[] z, double[] out) {
        double[] y = step.before;
        for (int i = 0; i < n; i++) {
            x[i] = y[i] + z[i];
        }
        ode.rates(time, x, out);
    }

    private double correct(double h) {
        double gamma = GAMMA / h;
        double alpha = ALPHA / h;
        double beta = BETA / h;
        for (int i = 0; i < n; i++) {
            double a = f1[i];
            double b = f2[i];
            double c = f3[i];
            f1[i] = first(a, b, c) - gamma * w1[i];
            f2[i] = second(a, b, c) - alpha * w2[i] + beta * w3[i];
            f3[i] = third(a, b, c) - alpha * w3[i] - beta * w2[i];
        }
        matrices.solve(f1);
        matrices.solve(f2, f3);
        double change = 0;
        double poison = 0;
        for (int i = 0; i < n; i++) {
            w1[i] += f1[i];
            w2[i] += f2[i];
            w3[i] += f3[i];
            z1[i] = 0.09443876248897524 * w1[i] - 0.1412552950209542 * w2[i] + 0.03002919410514742 * w3[i];
            z2[i] = 0.2502131229653333 * w1[i] + 0.20412935229379994 * w2[i] - 0.3829421127572619 * w3[i];
            z3[i] = w1[i] + w2[i];
            double size = (Math.abs(f1[i]) + Math.abs(f2[i]) + Math.abs(f3[i])) / (2 * allowed(i, h));
            poison += 0 * size;
            if (size > change) {
                change = size;
                worst = i;
            }
        }
        return change + poison;
    }

    private static double first(double a, double b, double c) {
        return 4.178718591551904 * a + 0.32768282076106237 * b + 0.5233764454994495 * c;
    }

    private static double second(double a, double b, double c) {
        return -4.178718591551904 * a - 0.32768282076106237 * b + 0.47662355450055044 * c;
    }

    private static double third(double a, double b, double c) {
        return 0.5028726349457868 * a - 2.571926949855605 * b + 0.5960392048282249 * c;
    }

    private double allowed(int i, double h) {
        double allowed = slack * tolerance.allowed(i, step.before[i], step.before[i] + z3[i]);
        double noise = tolerance.noise(i);
        return noise == 0 ? allowed : allowed + noise * h / (1 + h * Math.abs(damping[i]));
    }

    /** Leaves this step's polynomial in the w arrays. */
    private double error(double h) {
        double s = CHECKPOINT;
        for (int i = 0; i < n; i++) {
            w1[i] = ((13 + 7 * S6) * z1[i] + (13 - 7 * S6) * z2[i] + z3[i]) * (1.0 / 3);
            w2[i] = ((-23 - 22 * S6) * z1[i] + (-23 + 22 * S6) * z2[i] - 8 * z3[i]) * (1.0 / 3);
            w3[i] = z3[i] - w1[i] - w2[i];
            x[i] = step.before[i] + s * (w1[i] + s * (w2[i] + s * w3[i]));
        }
        ode.rates(step.start + s * h, x, f2);
        double perTime = 1 / h;
        for (int i = 0; i < n; i++) {
            f1[i] = step.ratesBefore[i] - w1[i] * perTime;
            f2[i] -= (w1[i] + s * (2 * w2[i] + 3 * s * w3[i])) * perTime;
        }
        matrices.solve(f1);
        matrices.solve(f2);
        double error = 0;
        double poison = 0;
        for (int i = 0; i < n; i++) {
            double a = Math.abs(f1[i]);
            double b = Math.abs(f2[i]);
            double size = (a > b ? a : b) / allowed(i, h);
            poison += 0 * (a + b);
            if (size > error) {
                error = size;
                worst = i;
            }
        }
        return error + poison;
    }

    @Override
    double root(double error) {
        return Math.sqrt(Math.sqrt(error));
    }

    @Override
    double accepted(double factor) {
        System.arraycopy(w1, 0, q1, 0, n);
        System.arraycopy(w2, 0, q2, 0, n);
        System.arraycopy(w3, 0, q3, 0, n);
        previous = step.length();
        outdated = contraction > (thrifty ? 0.05 : 0.01);
        // A step of the same length needs no new factors. Where those are dear, a new length is chosen to last.
        if (!outdated && factor > (thrifty ? 0.9 : 0.95) && factor < (thrifty ? 2.5 : 1.2)) {
            return 1;
        }
        return thrifty && factor < 2.5 ? 0.85 * factor : factor;
    }

    private double polynomial(int i, double s) {
        return s * (q1[i] + s * (q2[i] + s * q3[i]));
    }

    @Override
    public void interpolate(double time, double[] out) {
        double s = (time - step.start) / step.length();
        for (int i = 0; i < n; i++) {
            out[i] = step.before[i] + polynomial(i, s);
        }
    }

    /** The last step's length times the fastest rate in the system, by the power method. */
    double stiffness() {
        for (int i = 0; i < n; i++) {
            f1[i] = tolerance.allowed(i, step.after[i], 0) * (((i * 0x9E3779B9) >> 8) + 0.5);
        }
        double growth = 1;
        for (int iteration = 0; iteration < 8; iteration++) {
            linearisation.sparsity().multiply(jacobian, f1, f2);
            double norm = 0;
            for (int i = 0; i < n; i++) {
                norm += Math.abs(f2[i]);
            }
            if (norm == 0) {
                return 0;
            }
            for (int i = 0; i < n; i++) {
                f1[i] = f2[i] / norm;
            }
            growth *= iteration < 4 ? 1 : norm * previous;
        }
        return root(growth);
    }
}
