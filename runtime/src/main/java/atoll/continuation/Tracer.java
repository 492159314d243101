package atoll.continuation;

import atoll.dynamics.Linearisation;
import atoll.dynamics.Lu;
import atoll.dynamics.Vectors;
import atoll.model.Interval;
import atoll.roots.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Pseudo-arclength continuation (Keller, 1977), which also turns the corners that min, max and if put in a curve. */
final class Tracer {
    /** Why a curve stops. */
    enum End {
        CLOSED,
        /** It reaches the end of a coordinate's range. */
        LIMIT,
        /** The caller had seen enough. */
        STOPPED,
        /** It jumps or has no value beyond here. */
        LOST,
        /** The allowance of work ran out. */
        UNFINISHED
    }

    /** A curve's stations in order, and why it stops at the first and at the last. */
    record Path(List<Station> stations, End start, End end) {}

    private static final double SHORTEST = 2e-9;
    private static final double CLOSE = 1e-5;
    private static final int MOST_STATIONS = 5000;

    private final Curve curve;
    private final Budget budget;
    private final double longest;

    Tracer(Curve curve, Budget budget, double longest) {
        this.curve = curve;
        this.budget = budget;
        this.longest = longest;
    }

    /** The curve's station in the plane through a guess at right angles to a direction, heading the same way. */
    @Nullable
    Station correct(double[] guess, double[] direction, double[] units) {
        int last = guess.length - 1;
        double[] normal = new double[guess.length];
        double length = Vectors.length(direction, units);
        Arrays.setAll(normal, at -> direction[at] / units[at] / length);
        double[] point = guess.clone();
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < 12; iteration++) {
            budget.spend(curve.cost());
            Linearisation.Conditions local = curve.at(point, units);
            double[][] matrix = Arrays.copyOf(local.matrix(), guess.length);
            matrix[last] = normal.clone();
            Lu lu = new Lu(matrix);
            double[] step = lu.solve(Vectors.join(local.residual(), 0));
            double size = Vectors.largest(step);
            boolean atNoise = size < 1e-7 && size > previous / 2 && Vectors.largest(local.residual()) < 1e-13;
            if (!(size < 1) || (size > previous && iteration > 1 && !atNoise)) {
                return null;
            }
            Arrays.setAll(point, at -> point[at] - step[at] * units[at]);
            if (size < 1e-11 || atNoise) {
                double[] tangent = lu.solve(Vectors.with(new double[guess.length], last, 1));
                double norm = Math.sqrt(Vectors.dot(tangent, tangent));
                Arrays.setAll(tangent, at -> tangent[at] * units[at] / norm);
                return Vectors.isFinite(tangent) ? new Station(point, tangent) : null;
            }
            previous = size;
        }
        return null;
    }

    /** The station at or next to a point that is on the curve, whichever way the curve runs there. */
    @Nullable
    Station start(double[] point) {
        double[] units = curve.units(point);
        double[] along = Vectors.with(new double[point.length], point.length - 1, 1);
        Station station = correct(point, along, units);
        if (station == null) {
            SplittableRandom random = new SplittableRandom(1);
            Arrays.setAll(along, at -> point[at] == 0 ? 0 : units[at] * random.nextDouble(-1, 1));
            station = correct(point, along, units);
        }
        return station;
    }

    /** The station at a share of the way between two neighbours. */
    @Nullable
    Station between(Station a, Station b, double share) {
        double[] units = curve.units(a.point());
        double[] guess = a.towards(b, share, units).point();
        Station found = correct(guess, Vectors.minus(b.point(), a.point()), units);
        return found != null
                        && Vectors.distance(found.point(), guess, units)
                                <= Vectors.distance(a.point(), b.point(), units)
                ? found
                : null;
    }

    /** Whether the stretch between two neighbours passes through a point. */
    boolean passes(Station a, Station b, double[] point, double[] units) {
        for (int at = point.length - 1; at >= 0; at--) {
            double middle = (a.point()[at] + b.point()[at]) / 2;
            if (Math.abs(point[at] - middle) > Math.abs(a.point()[at] - middle) + 0.2 * longest * units[at]) {
                return false;
            }
        }
        double[] chord = Vectors.minus(b.point(), a.point());
        double square = Vectors.dot(chord, chord, units);
        double share = Vectors.dot(Vectors.minus(point, a.point()), chord, units) / square;
        if (!(share > -0.01 && share < 1.01)
                || Vectors.distance(Vectors.plus(a.point(), share, chord), point, units)
                        > 0.2 * Math.sqrt(square) + 1e-7) {
            return false;
        }
        double[] guess = a.towards(b, share, units).point();
        guess = Vectors.plus(guess, Vectors.dot(Vectors.minus(point, guess), chord, units) / square, chord);
        Station found = correct(guess, chord, units);
        return Vectors.distance(found == null ? guess : found.point(), point, units) < 1e-7;
    }

    boolean passes(List<Station> stations, double[] point) {
        double[] units = curve.units(point);
        for (int at = 1; at < stations.size(); at++) {
            if (passes(stations.get(at - 1), stations.get(at), point, units)) {
                return true;
            }
        }
        return false;
    }

    /** Follows the curve both ways from a station, for as long as a test of the stations so far allows. */
    Path trace(Station origin, Predicate<List<Station>> goOn) {
        List<Station> ahead = new ArrayList<>(List.of(origin));
        End end = follow(ahead, goOn);
        List<Station> behind = new ArrayList<>(List.of(origin.reversed()));
        End start = end == End.CLOSED ? end : follow(behind, goOn);
        List<Station> stations = new ArrayList<>();
        for (int at = behind.size() - 1; at > 0; at--) {
            stations.add(behind.get(at).reversed());
        }
        stations.addAll(ahead);
        return new Path(stations, start, end);
    }

    private End follow(List<Station> stations, Predicate<List<Station>> goOn) {
        double step = longest / 4;
        while (goOn.test(stations)) {
            if (budget.isSpent() || stations.size() > MOST_STATIONS) {
                return End.UNFINISHED;
            }
            Station here = stations.get(stations.size() - 1);
            double[] units = curve.units(here.point());
            double[] heading = Vectors.times(1 / Vectors.length(here.tangent(), units), here.tangent());
            Interval[] limits = curve.limits(here.point());
            int first = 0;
            for (int at = 1; at < heading.length; at++) {
                first = room(here, heading, limits, at) < room(here, heading, limits, first) ? at : first;
            }
            double room = room(here, heading, limits, first);
            if (room < CLOSE) {
                land(stations, heading, limits, first);
                return End.LIMIT;
            }
            // An end is approached and never overshot, as the rates may have no value beyond it.
            double length = Math.min(step, 0.95 * room);
            Station next = advance(here, heading, length, units);
            if (next == null && length < SHORTEST) {
                next = corner(here, heading, units);
                if (next == null) {
                    return End.LOST;
                }
                step = 1e-4;
            } else if (next == null) {
                step = length / 3;
                continue;
            } else {
                step = Math.min(
                        longest, cosine(heading, next.tangent(), units) > 0.997 ? Math.max(step, 2 * length) : length);
            }
            if (stations.size() > 5 && passes(here, next, stations.get(0).point(), units)) {
                stations.add(stations.get(0));
                return End.CLOSED;
            }
            stations.add(next);
        }
        return End.STOPPED;
    }

    private static double room(Station here, double[] heading, Interval[] limits, int at) {
        double end = heading[at] > 0 ? limits[at].high() : limits[at].low();
        double room = (end - here.point()[at]) / heading[at];
        boolean idle = Math.abs(heading[at]) <= 1e-12 * Math.abs(here.point()[at]);
        return idle || Double.isNaN(room) ? Double.POSITIVE_INFINITY : room;
    }

    private void land(List<Station> stations, double[] heading, Interval[] limits, int first) {
        Station here = stations.get(stations.size() - 1);
        double room = room(here, heading, limits, first);
        if (room <= 0) {
            return;
        }
        double[] end = Vectors.plus(here.point(), room, heading);
        for (int at = 0; at < end.length; at++) {
            if (room(here, heading, limits, at) < 1.01 * room) {
                end[at] = heading[at] > 0 ? limits[at].high() : limits[at].low();
            }
        }
        stations.add(new Station(end, heading));
    }

    private @Nullable Station advance(Station here, double[] heading, double length, double[] units) {
        double[] guess = Vectors.plus(here.point(), length, heading);
        Station next = correct(guess, heading, units);
        if (next == null
                || cosine(heading, next.tangent(), units) < 0.985
                || Vectors.distance(guess, next.point(), units) > 0.15 * length) {
            return null;
        }
        Interval[] limits = curve.limits(next.point());
        for (int at = 0; at < limits.length; at++) {
            if (!limits[at].admits(next.point()[at])) {
                return null;
            }
        }
        return next;
    }

    private static double cosine(double[] a, double[] b, double[] units) {
        return Vectors.dot(a, b, units) / (Vectors.length(a, units) * Vectors.length(b, units));
    }

    /** Takes the direction from just beyond a corner, and tries both ways along it. */
    private @Nullable Station corner(Station here, double[] heading, double[] units) {
        int last = heading.length - 1;
        double[][] matrix = Arrays.copyOf(
                curve.at(Vectors.plus(here.point(), 5 * SHORTEST, heading), units)
                        .matrix(),
                last + 1);
        matrix[last] = new SplittableRandom(1).doubles(last + 1, 0.5, 1).toArray();
        double[] beyond = new Lu(matrix).solve(Vectors.with(new double[last + 1], last, 1));
        Arrays.setAll(beyond, at -> beyond[at] * units[at]);
        for (int way : new int[] {1, -1}) {
            double[] direction = Vectors.times(way / Vectors.length(beyond, units), beyond);
            double[] guess = Vectors.plus(here.point(), 50 * SHORTEST, direction);
            Station next = cosine(direction, heading, units) < -0.9999 ? null : correct(guess, direction, units);
            if (next != null
                    && cosine(direction, next.tangent(), units) > 0.9999
                    && Vectors.distance(guess, next.point(), units) < 20 * SHORTEST) {
                return next;
            }
        }
        return null;
    }
}
