package atoll.cycles;

import atoll.continuation.Diagram;
import atoll.dynamics.Readout;
import atoll.dynamics.Vectors;
import atoll.model.Interval;
import atoll.roots.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Follows one family of cycles by pseudo-arclength steps, from where it is born to where it ends. */
final class Family {
    /** Why a family stops. */
    enum End {
        RANGE,
        /** It shrinks into a Hopf point, or into the cycle of half its period. */
        SHRINKS,
        HOMOCLINIC,
        LEAVES,
        /** A species dies out of the cycles. */
        DIES,
        /** A population falls below the smallest number there is. */
        UNDERFLOWS,
        LOST
    }

    private static final double LONGEST = 0.15;
    private static final int MOST_STEPS = 400;

    private final Diagram diagram;
    private final Coordinates coordinates;
    private final Readout readout;
    private final Budget budget;
    private final double parameterUnit;
    private final List<Cycle> cycles = new ArrayList<>();
    private final List<Orbit> doublings = new ArrayList<>();

    Family(Diagram diagram, Coordinates coordinates, Readout readout, Budget budget) {
        this.diagram = diagram;
        this.coordinates = coordinates;
        this.readout = readout;
        this.budget = budget;
        parameterUnit = (diagram.range().high() - diagram.range().low()) / 4;
    }

    List<Cycle> cycles() {
        return cycles;
    }

    /** The orbits at which a stable cycle doubles its period. */
    List<Orbit> doublings() {
        return doublings;
    }

    /** Follows the family from an orbit of no amplitude. */
    End follow(Orbit birth) {
        Orbit here = birth;
        double step = 0.01;
        double amplitude = 0;
        double first = Double.NaN;
        for (int count = 0; count < MOST_STEPS && step > 1e-7 && !budget.isSpent(); count++) {
            Orbit next = advance(here, step);
            if (next == null) {
                step /= 3;
                continue;
            }
            boolean beyond = !diagram.range().admits(next.parameter());
            next = beyond ? land(here, next) : next;
            if (next == null) {
                return End.RANGE;
            }
            Cycle cycle = next.describe(coordinates, readout);
            if (!isInRange(cycle)) {
                if (step < 1e-3) {
                    return End.LEAVES;
                }
                step /= 4;
                continue;
            }
            if (!cycles.isEmpty() && here.growing() != next.growing()) {
                mark(here, next, step);
            }
            boolean stalls = !cycles.isEmpty() && stalls(cycles.get(cycles.size() - 1), cycle, birth);
            cycles.add(stalls ? cycle.as(Cycle.HOMOCLINIC) : cycle);
            for (int at = 0; at < coordinates.size(); at++) {
                if (coordinates.isLogarithmic(at)
                        && (cycle.most()[at] < 1e-8 * cycles.get(0).most()[at] || cycle.least()[at] < 1e-280)) {
                    return cycle.most()[at] < 1e-8 * cycles.get(0).most()[at] ? End.DIES : End.UNDERFLOWS;
                }
            }
            boolean shrinking = next.amplitude() < amplitude;
            amplitude = next.amplitude();
            first = Double.isNaN(first) ? amplitude : first;
            if (beyond || stalls || (shrinking && amplitude < first / 2)) {
                return beyond ? End.RANGE : stalls ? End.HOMOCLINIC : End.SHRINKS;
            }
            here = next.on(next.mesh().adaptedTo(next.values()));
            step = Math.min(Math.min(LONGEST, 1.6 * step), shrinking ? 0.6 * amplitude : LONGEST);
        }
        return End.LOST;
    }

    private boolean isInRange(Cycle cycle) {
        Interval[] ranges = diagram.field().ranges(cycle.point());
        return IntStream.range(0, ranges.length).allMatch(at -> {
            double slack = 1e-7 * (cycle.most()[at] - cycle.least()[at]);
            return ranges[at].admits(cycle.least()[at] + slack) && ranges[at].admits(cycle.most()[at] - slack);
        });
    }

    /** Whether only the period still changes, as the cycle runs into an equilibrium. */
    private boolean stalls(Cycle before, Cycle after, Orbit birth) {
        double growth = Math.log(after.period() / before.period());
        double[] spans = Arrays.copyOf(Vectors.minus(after.most(), after.least()), coordinates.size());
        double change = Math.max(
                Vectors.distance(before.most(), after.most(), spans),
                Vectors.distance(before.least(), after.least(), spans));
        return Math.log(after.period()) > birth.logPeriod() + 0.5
                && Math.abs(after.parameter() - before.parameter()) < 1e-4 * growth * parameterUnit
                && change < 0.03 * growth;
    }

    private static double[] weighted(double[] vector, double[] metric) {
        double[] result = new double[vector.length];
        Arrays.setAll(result, at -> vector[at] * metric[at]);
        return result;
    }

    private static double length(double[] vector, double[] metric) {
        return Math.sqrt(Vectors.dot(weighted(vector, metric), vector));
    }

    private @Nullable Orbit advance(Orbit here, double step) {
        double[] metric = here.metric(parameterUnit);
        double[] heading = Vectors.times(1 / length(here.tangent(), metric), here.tangent());
        double[] normal = weighted(heading, metric);
        double[] guess = Vectors.plus(here.values(), step, heading);
        Orbit next = correct(here.mesh(), guess, normal, metric);
        boolean smooth = next != null
                && length(next.tangent(), metric) < 1.15
                && length(Vectors.minus(next.values(), guess), metric) < 0.4 * step + 1e-5;
        return smooth ? next : null;
    }

    /** The orbit at the end of the parameter's range, between one inside it and one outside. */
    private @Nullable Orbit land(Orbit inside, Orbit outside) {
        double end = outside.parameter() > diagram.range().high()
                ? diagram.range().high()
                : diagram.range().low();
        int place = inside.mesh().period() + 1;
        double[] guess = Vectors.between(
                inside.values(),
                outside.values(),
                (end - inside.parameter()) / (outside.parameter() - inside.parameter()));
        Orbit found = correct(
                inside.mesh(),
                guess,
                Vectors.with(new double[guess.length], place, Math.signum(outside.slope())),
                inside.metric(parameterUnit));
        return found == null
                ? null
                : new Orbit(
                        found.mesh(), Vectors.with(found.values(), place, end), found.tangent(), found.multipliers());
    }

    private @Nullable Orbit correct(Mesh mesh, double[] guess, double[] normal, double[] metric) {
        double[] values = guess;
        double previous = 1;
        double size = mesh.size();
        for (int iteration = 0; iteration < 8; iteration++) {
            budget.spend(mesh.nodes()
                    * (100 + diagram.field().tape().cost() + size * size * (5 + size + mesh.pieces() * size / 100)));
            Collocation system = new Collocation(coordinates, mesh, values, normal);
            double[] step = system.correction();
            double length = length(step, metric);
            if (!(length < previous)) {
                return null;
            }
            values = Vectors.plus(values, 1, step);
            if (length < 1e-8) {
                return new Orbit(mesh, values, system.tangent(), system.multipliers());
            }
            previous = iteration == 0 ? 2 * length : length;
        }
        return null;
    }

    /** Finds where a multiplier crosses the unit circle between two orbits, by the Illinois form of false position. */
    private void mark(Orbit from, Orbit to, double step) {
        int place = Math.min(from.growing(), to.growing());
        ToDoubleFunction<Orbit> test =
                orbit -> Math.min(orbit.multipliers().get(place).abs(), 5) - 1;
        double[] ends = {0, step};
        double[] values = {test.applyAsDouble(from), test.applyAsDouble(to)};
        Orbit best = to;
        for (int iteration = 0;
                iteration < 30 && Math.abs(values[1]) > 1e-9 && values[0] * values[1] < 0;
                iteration++) {
            double length = (ends[0] * values[1] - ends[1] * values[0]) / (values[1] - values[0]);
            Orbit middle = advance(from, length);
            if (middle == null) {
                break;
            }
            best = middle;
            double value = test.applyAsDouble(middle);
            boolean crossed = value * values[1] < 0;
            ends = new double[] {crossed ? ends[1] : ends[0], length};
            values = new double[] {crossed ? values[1] : values[0] / 2, value};
        }
        Complex critical = best.multipliers().get(place);
        if (Math.abs(critical.abs() - 1) > 1e-3
                || Math.abs(test.applyAsDouble(from) - test.applyAsDouble(to)) < 10 * Orbit.MARGIN) {
            return;
        }
        String kind = Math.abs(critical.getImaginary()) > 1e-4
                ? Cycle.TORUS
                : critical.getReal() < 0 ? Cycle.DOUBLING : from.slope() * to.slope() < 0 ? Cycle.FOLD : Cycle.BRANCH;
        cycles.add(best.describe(coordinates, readout).as(kind));
        if (kind.equals(Cycle.DOUBLING) && place == 0) {
            doublings.add(best);
        }
    }

    /** The orbit gone round twice, heading for the family of twice the period. */
    Orbit doubled(Orbit orbit) {
        Mesh mesh = orbit.mesh().doubled();
        double[] values = mesh.take(orbit.mesh(), orbit.values(), 2);
        values[mesh.period()] += Math.log(2);
        Orbit twice = new Orbit(mesh, values, mesh.take(orbit.mesh(), orbit.tangent(), 2), List.of());
        double[] across = new Collocation(
                        coordinates, mesh, values, weighted(twice.tangent(), twice.metric(parameterUnit)))
                .crossing();
        return new Orbit(mesh, values, across, List.of());
    }
}
