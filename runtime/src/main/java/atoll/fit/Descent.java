package atoll.fit;

import atoll.dynamics.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.ValueAndJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * Goes downhill by Commons Math's Levenberg–Marquardt method, within the ranges. A step is cut off at a range's end,
 * and an unknown that presses against one takes no part in the next step.
 */
final class Descent implements ValueAndJacobianFunction {
    /**
     * How to descend.
     *
     * @param tolerance the share of the deviance that is not worth another step
     * @param held the unknown that does not move, or -1
     * @param tether the residual that a move of 1 in a coordinate costs, which keeps a search on few data from straying
     */
    record Plan(int iterations, double tolerance, int held, double tether) {}

    private static final double UNREACHABLE = 1e130;

    private final Misfit misfit;
    private final Plan plan;
    private final Misfit.Point origin;
    private Misfit.Point latest;
    private Misfit.Point best;
    private double least;
    private double[] latestMove;
    private int iterations;

    private Descent(Misfit misfit, Misfit.Point origin, Plan plan) {
        this.misfit = misfit;
        this.origin = origin;
        this.plan = plan;
        latest = origin;
        best = origin;
        least = origin.deviance();
        latestMove = new double[misfit.size()];
    }

    /**
     * The lowest point found. Steps that were cut off can stall the method, so it starts afresh until it gains nothing.
     */
    static Misfit.Point from(Misfit misfit, Misfit.Point start, Plan plan) {
        Misfit.Point point = start;
        for (int left = plan.iterations(); left > 0 && point.exists() && point.deviance() > 0; ) {
            Descent descent = new Descent(misfit, point, plan);
            descent.run(left);
            boolean gained = descent.least < (1 - 10 * plan.tolerance()) * point.deviance();
            point = descent.best;
            left = gained && plan.tether() == 0 && !descent.isExact() ? left - Math.max(1, descent.iterations) : 0;
        }
        return point;
    }

    /** Whether what is left is no more than the solver's own error. */
    private boolean isExact() {
        return Math.sqrt(best.deviance()) < misfit.care().rtol() * misfit.magnitude();
    }

    private void run(int most) {
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(Math.sqrt(origin.deviance()))
                    .withCostRelativeTolerance(plan.tolerance())
                    .withParameterRelativeTolerance(1e-9)
                    .optimize(new LeastSquaresBuilder()
                            .start(new double[misfit.size()])
                            .target(new double[misfit.count() + misfit.size()])
                            .model(this)
                            .lazyEvaluation(true)
                            .parameterValidator(this::within)
                            .checker((iteration, before, after) -> iterations >= most || isExact())
                            .maxIterations(Integer.MAX_VALUE)
                            .maxEvaluations(20 + 3 * most)
                            .build());
        } catch (MathIllegalStateException stopped) {
            // The best point so far stands, and whether it is a minimum is judged afterwards.
            iterations++;
        }
    }

    private RealVector within(RealVector move) {
        RealVector cut = move.copy();
        for (int at = 0; at < misfit.size(); at++) {
            double wanted = origin.place()[at] + move.getEntry(at);
            double allowed = misfit.unknowns().get(at).clamp(wanted);
            if (allowed != wanted) {
                // A hair beyond the end, so that rounding cannot leave it just inside.
                cut.setEntry(at, allowed - origin.place()[at] + Math.copySign(1e-13, wanted - allowed));
            }
        }
        return cut;
    }

    private Misfit.Point reach(double[] move) {
        if (!Arrays.equals(move, latestMove)) {
            latestMove = move.clone();
            latest = misfit.at(Vectors.plus(origin.place(), 1, move));
            double cost = latest.deviance() + Math.pow(plan.tether(), 2) * Vectors.dot(move, move);
            if (cost < least) {
                least = cost;
                best = latest;
            }
        }
        return latest;
    }

    @Override
    public RealVector computeValue(double[] move) {
        Misfit.Point point = reach(move);
        double[] values = new double[misfit.count() + move.length];
        for (int row = 0; row < values.length; row++) {
            values[row] = !point.exists()
                    ? UNREACHABLE
                    : row < misfit.count() ? -point.residuals()[row] : plan.tether() * move[row - misfit.count()];
        }
        return new ArrayRealVector(values, false);
    }

    @Override
    public RealMatrix computeJacobian(double[] move) {
        iterations++;
        Misfit.Point point = reach(move);
        double[][] columns = misfit.columns(point, plan.held());
        double[][] matrix = new double[misfit.count() + move.length][move.length];
        for (int at = 0; at < move.length; at++) {
            if (at != plan.held() && !presses(misfit, point, columns[at], at)) {
                for (int row = 0; row < misfit.count(); row++) {
                    matrix[row][at] = columns[at][row];
                }
                matrix[misfit.count() + at][at] = plan.tether();
            }
        }
        return new Array2DRowRealMatrix(matrix, false);
    }

    /** Whether an unknown is at an end of its range, and the fit would be better beyond it. */
    static boolean presses(Misfit misfit, Misfit.Point point, double[] column, int at) {
        return misfit.unknowns().get(at).end(point.place()[at]) * Vectors.dot(column, point.residuals()) > 0;
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector move) {
        return new Pair<>(computeValue(move.toArray()), computeJacobian(move.toArray()));
    }
}
