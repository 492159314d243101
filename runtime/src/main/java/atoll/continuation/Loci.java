package atoll.continuation;

import atoll.continuation.Landmark.Kind;
import atoll.dynamics.Eigenvalues;
import atoll.dynamics.Field;
import atoll.dynamics.Linearisation;
import atoll.dynamics.Lu;
import atoll.dynamics.Vectors;
import atoll.model.Interval;
import atoll.roots.Budget;
import atoll.study.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Follows folds and Hopf points as a second parameter changes, by adding one equation to those of rest. */
public final class Loci {
    /**
     * A curve of folds or of Hopf points.
     *
     * @param points each is of the curve's kind, or is a cusp or a Bogdanov–Takens point
     */
    public record Locus(Kind kind, List<Landmark> points) {}

    private final RestCurve rest;
    private final Budget budget;
    private final int size;
    private final List<Locus> loci = new ArrayList<>();
    private final List<List<Station>> paths = new ArrayList<>();
    private boolean unfinished;

    /** For a field with two free parameters, within their ranges. */
    public Loci(Field field, double[] floors, List<Interval> ranges, Monitor monitor) {
        rest = new RestCurve(field, floors, ranges);
        budget = new Budget(Explorer.THOROUGH, monitor);
        size = field.size();
    }

    public List<Locus> all() {
        return loci;
    }

    /** Whether a curve was lost or cut short inside the ranges. */
    public boolean isUnfinished() {
        return unfinished;
    }

    /** Adds the curve through a fold or Hopf point that was found at a value of the second parameter, if it is new. */
    public void follow(Landmark landmark, double second) {
        follow(landmark, Vectors.join(landmark.point(), second));
    }

    private void follow(Landmark landmark, double[] seed) {
        Critical curve = new Critical(landmark.kind(), landmark.frequency());
        Tracer tracer = new Tracer(curve, budget, 0.03);
        Station origin = tracer.start(seed);
        if (origin == null
                || IntStream.range(0, loci.size())
                        .anyMatch(at -> loci.get(at).kind() == landmark.kind()
                                && tracer.passes(paths.get(at), origin.point()))) {
            unfinished |= origin == null;
            return;
        }
        IdentityHashMap<double[], Double> frequencies = new IdentityHashMap<>();
        Tracer.Path path = tracer.trace(origin, stations -> {
            double[] point = stations.get(stations.size() - 1).point();
            curve.frequency = stations.size() == 1 ? landmark.frequency() : curve.frequency;
            curve.frequency = landmark.kind() == Kind.HOPF ? curve.pair(point)[1] : Double.NaN;
            frequencies.put(point, curve.frequency);
            return (stations.size() == 1 || !(curve.frequency <= 0))
                    && IntStream.range(0, size)
                            .allMatch(at -> Math.abs(point[at]) < 1e6 * (rest.floors()[at] + Math.abs(seed[at])));
        });
        unfinished |= path.start() == Tracer.End.UNFINISHED || path.end() == Tracer.End.UNFINISHED;
        loci.add(new Locus(landmark.kind(), describe(curve, tracer, path.stations(), frequencies)));
        paths.add(path.stations());
        // A curve of Hopf points starts wherever a second eigenvalue passes through zero along a fold.
        for (int at = 1; at < path.stations().size() && landmark.kind() == Kind.FOLD; at++) {
            Station from = path.stations().get(at - 1);
            Station to = path.stations().get(at);
            if (otherSigns(from) * otherSigns(to) < 0) {
                Landmark start = bisect(Kind.HOPF, tracer, from, to, this::otherSigns);
                follow(start, start.point());
            }
        }
    }

    /** The sign of the product of the eigenvalues, that nearest to zero left out. */
    private double otherSigns(Station station) {
        return Eigenvalues.of(rest.field().at(station.point()).reduced(true).matrix()).stream()
                .sorted(Comparator.comparingDouble(Complex::abs))
                .skip(1)
                .mapToDouble(value -> Math.signum(value.getReal()))
                .reduce(1, (a, b) -> a * b);
    }

    private List<Landmark> describe(
            Critical curve, Tracer tracer, List<Station> stations, IdentityHashMap<double[], Double> frequencies) {
        List<Landmark> points = new ArrayList<>();
        Station previous = null;
        // An end that lies on the edge of a range takes its neighbour's frequency.
        double before = stations.stream()
                .map(each -> frequencies.get(each.point()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Double.NaN);
        for (Station station : stations) {
            double frequency = frequencies.getOrDefault(station.point(), before);
            curve.frequency = frequency;
            if (previous != null) {
                Station from = previous;
                if (before * frequency < 0) {
                    points.add(
                            bisect(Kind.BOGDANOV_TAKENS, tracer, from, station, each -> curve.pair(each.point())[1]));
                } else if (curve.kind == Kind.FOLD && heading(from, station) < 0) {
                    points.add(bisect(Kind.CUSP, tracer, from, station, each -> heading(from, each)));
                }
            }
            if (!(frequency <= 0)) {
                points.add(new Landmark(curve.kind, station.point(), frequency, false));
            }
            previous = station;
            before = frequency;
        }
        return points;
    }

    /** Positive where two stations head the same way in the plane of the parameters. */
    private double heading(Station a, Station b) {
        double[] units = rest.units(a.point());
        Arrays.fill(units, 0, size, Double.POSITIVE_INFINITY);
        return Vectors.dot(a.tangent(), b.tangent(), units);
    }

    private static Landmark bisect(Kind kind, Tracer tracer, Station from, Station to, ToDoubleFunction<Station> test) {
        boolean positive = test.applyAsDouble(from) > 0;
        double low = 0;
        double high = 1;
        Station best = from;
        for (int halving = 0; halving < 30; halving++) {
            Station middle = tracer.between(from, to, (low + high) / 2);
            if (middle == null) {
                break;
            }
            best = middle;
            if (test.applyAsDouble(middle) > 0 == positive) {
                low = (low + high) / 2;
            } else {
                high = (low + high) / 2;
            }
        }
        return new Landmark(kind, best.point(), kind == Kind.CUSP ? Double.NaN : 0, false);
    }

    /** Rest, with a determinant of zero (a fold) or with a pair of eigenvalues that sum to zero (Hopf). */
    private final class Critical implements Curve {
        private final Kind kind;
        /** That of the pair which is being followed. */
        private double frequency;

        Critical(Kind kind, double frequency) {
            this.kind = kind;
            this.frequency = frequency;
        }

        /**
         * The pair's sum, and its frequency, which is negative once the pair is real. Both pass smoothly through that
         * change.
         */
        double[] pair(double[] point) {
            List<Complex> values =
                    Eigenvalues.of(rest.field().at(point).reduced(true).matrix());
            double[] best = {Double.NaN, Double.NaN};
            double least = Double.POSITIVE_INFINITY;
            for (int first = 0; first < values.size(); first++) {
                for (int second = 0; second < first; second++) {
                    Complex a = values.get(first);
                    Complex b = values.get(second);
                    double product = a.multiply(b).getReal();
                    double root = Math.copySign(Math.sqrt(Math.abs(product)), product);
                    double misfit = a.add(b).abs() + Math.abs(root - frequency);
                    if (Math.abs(a.getImaginary() + b.getImaginary()) <= 1e-9 * a.abs() && misfit < least) {
                        least = misfit;
                        best = new double[] {a.getReal() + b.getReal(), root};
                    }
                }
            }
            return best;
        }

        /** The test as a number and the logarithm of a factor, since a determinant can overflow. */
        private double[] test(double[] point) {
            if (kind == Kind.HOPF) {
                return new double[] {pair(point)[0], 0};
            }
            Lu lu = new Lu(rest.field().at(point).reduced(true).matrix());
            return new double[] {
                lu.determinantSign(), lu.smallestPivot() > 0 ? lu.logDeterminant() : Double.NEGATIVE_INFINITY
            };
        }

        @Override
        public Linearisation.Conditions at(double[] point, double[] units) {
            Linearisation.Conditions base = rest.at(point, units);
            double[][] tests = new double[2 * point.length + 1][];
            tests[2 * point.length] = test(point);
            double step = 1e-6;
            for (int at = 0; at < 2 * point.length; at++) {
                int place = at / 2;
                boolean held = place < size && base.absent()[place];
                tests[at] = held
                        ? tests[2 * point.length]
                        : test(Vectors.with(point, place, point[place] + (at % 2 == 0 ? step : -step) * units[place]));
            }
            double factor =
                    Arrays.stream(tests).mapToDouble(test -> test[1]).max().orElseThrow();
            double[] values = Arrays.stream(tests)
                    .mapToDouble(test -> test[0] * Math.exp(test[1] - factor))
                    .toArray();
            double[] slopes = new double[point.length];
            Arrays.setAll(slopes, at -> (values[2 * at] - values[2 * at + 1]) / (2 * step));
            double largest = Vectors.largest(slopes);
            double[][] matrix = Arrays.copyOf(base.matrix(), size + 1);
            matrix[size] = Vectors.times(1 / largest, slopes);
            return new Linearisation.Conditions(
                    Vectors.join(base.residual(), values[2 * point.length] / largest),
                    matrix,
                    base.magnitudes(),
                    base.absent(),
                    base.replaced());
        }

        @Override
        public double[] units(double[] point) {
            return rest.units(point);
        }

        @Override
        public Interval[] limits(double[] point) {
            return rest.limits(point);
        }

        @Override
        public double cost() {
            return (2 * size + 6) * (kind == Kind.HOPF ? Budget.spectrum(rest.field()) : rest.cost());
        }
    }
}
