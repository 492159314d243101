package atoll.continuation;

import atoll.continuation.Landmark.Kind;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Linearisation;
import atoll.dynamics.Spectrum;
import atoll.dynamics.Stability;
import atoll.dynamics.Vectors;
import atoll.roots.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Goes along one traced branch and finds its landmarks. A stretch where the number of growing modes changes, or where
 * the branch turns back, is halved until it is short; the point is then found on its cubic, so that no singular system
 * is solved.
 */
final class Survey {
    /**
     * A function along the branch whose change of sign is a landmark: one kind where it falls, and one where it rises.
     */
    record Probe(ToDoubleFunction<Station> value, Kind falling, Kind rising) {}

    /**
     * A landmark, with the branch's direction there. One that is not exact was seen from a branch that ends or turns
     * there.
     */
    record Find(Landmark landmark, double[] tangent, boolean exact) {}

    private record Sample(
            Station station, @Nullable Spectrum spectrum, Stability stability, int growing, double[] probes) {
        double[] point() {
            return station.point();
        }

        double slope() {
            return station.tangent()[point().length - 1];
        }
    }

    private static final double SHORT = 2e-4;
    private static final double CORNER = 3e-7;

    private final RestCurve curve;
    private final Tracer tracer;
    private final Budget budget;
    private final List<Probe> probes;
    private final boolean thorough;
    private final List<Branch.Stop> stops = new ArrayList<>();
    private final List<Find> finds = new ArrayList<>();

    Survey(RestCurve curve, Tracer tracer, Budget budget, List<Probe> probes, boolean thorough) {
        this.curve = curve;
        this.tracer = tracer;
        this.budget = budget;
        this.probes = probes;
        this.thorough = thorough;
    }

    List<Find> finds() {
        return finds;
    }

    Branch along(Tracer.Path path) {
        List<Station> stations = path.stations();
        // The end of a range is often degenerate, as where a rate is zero, so it takes its neighbour's stability.
        int first = path.start() == Tracer.End.LIMIT && stations.size() > 2 ? 1 : 0;
        int last = stations.size() - (path.end() == Tracer.End.LIMIT && stations.size() > 2 ? 2 : 1);
        double length = IntStream.range(1, stations.size())
                .mapToDouble(at -> gap(stations.get(at - 1), stations.get(at)))
                .sum();
        // Eigenvalues are what a large model costs, so a branch takes no more than a share of what is left.
        double spacing = Math.max(0.06, length / Math.max(6, budget.left() / Budget.spectrum(curve.field()) / 12));
        Sample previous = sample(stations.get(first));
        if (first > 0) {
            stops.add(end(stations.get(0), previous));
        }
        stops.add(stop(previous.point(), previous));
        int passed = first;
        for (int at = first + 1; at <= last; at++) {
            if (thorough || at == last || gap(previous.station(), stations.get(at + 1)) > spacing) {
                Sample next = sample(stations.get(at));
                bridge(previous, next, stations.subList(passed, at + 1));
                previous = next;
                passed = at;
            }
        }
        if (last + 1 < stations.size()) {
            stops.add(end(stations.get(last + 1), previous));
        }
        return new Branch(stops);
    }

    /**
     * Goes from one sample to another over the stations between, which need eigenvalues only if something happens
     * there.
     */
    private void bridge(Sample a, Sample b, List<Station> stations) {
        int middle = stations.size() / 2;
        if (stations.size() == 2) {
            scan(a, b, 0);
        } else if (isEventful(a, b)
                || stations.stream().anyMatch(each -> each.tangent()[a.point().length - 1] * a.slope() < 0)) {
            Sample sample = sample(stations.get(middle));
            bridge(a, sample, stations.subList(0, middle + 1));
            bridge(sample, b, stations.subList(middle, stations.size()));
        } else {
            stations.subList(1, stations.size() - 1)
                    .forEach(each -> stops.add(new Branch.Stop(each.point(), a.stability(), Double.NaN)));
            stops.add(stop(b.point(), b));
        }
    }

    private boolean isEventful(Sample a, Sample b) {
        // In a large model, one more growing mode on a branch that is unstable anyway is not worth its cost.
        boolean changes = a.growing() != b.growing() && (thorough || Math.min(a.growing(), b.growing()) == 0);
        return changes || turns(a, b) || IntStream.range(0, probes.size()).anyMatch(probe -> flips(a, b, probe));
    }

    private Branch.Stop end(Station station, Sample neighbour) {
        return new Branch.Stop(
                station.point(),
                neighbour.stability(),
                thorough ? stop(station.point(), sample(station)).leading() : Double.NaN);
    }

    private static Branch.Stop stop(double[] point, Sample like) {
        return new Branch.Stop(
                point,
                like.stability(),
                like.spectrum() == null ? Double.NaN : like.spectrum().leading());
    }

    private double gap(Station a, Station b) {
        return Vectors.length(Vectors.minus(a.point(), b.point()), curve.units(a.point()));
    }

    private Sample sample(Station station) {
        budget.spend(Budget.spectrum(curve.field()));
        double[] values = new double[probes.size()];
        Arrays.setAll(values, at -> probes.get(at).value().applyAsDouble(station));
        Linearisation local = curve.field().at(station.point());
        if (!local.smooth() || !local.isFinite()) {
            return new Sample(
                    station,
                    null,
                    Equilibrium.at(curve.field(), station.point()).stability(),
                    -1,
                    values);
        }
        Spectrum spectrum = Spectrum.of(local);
        return new Sample(station, spectrum, spectrum.stability(), spectrum.count(1), values);
    }

    private boolean turns(Sample a, Sample b) {
        double unit = curve.units(a.point())[a.point().length - 1];
        return a.slope() > 0 != b.slope() > 0 && Math.abs(a.slope() - b.slope()) > 1e-10 * unit;
    }

    private static boolean flips(Sample a, Sample b, int probe) {
        return a.probes()[probe] * b.probes()[probe] < 0;
    }

    /** Adds the stops after one sample, up to and including the next. */
    private void scan(Sample a, Sample b, int depth) {
        boolean eventful = isEventful(a, b);
        double gap = gap(a.station(), b.station());
        boolean settled = eventful
                ? gap < SHORT && (depth > 2 || gap < CORNER) && locate(a, b, gap < CORNER)
                : !thorough || depth > 5 || gap < SHORT;
        // An uneven share keeps the new point off a branch point that lies midway by symmetry.
        Station middle = settled ? null : tracer.between(a.station(), b.station(), 0.47);
        if (middle == null) {
            if (eventful && !settled) {
                locate(a, b, true);
            }
            stops.add(stop(b.point(), b));
            return;
        }
        Sample sample = sample(middle);
        if (eventful || isEventful(a, sample) || mayCross(a, sample, b)) {
            scan(a, sample, depth + 1);
            scan(sample, b, depth + 1);
        } else {
            stops.add(stop(sample.point(), sample));
            stops.add(stop(b.point(), b));
        }
    }

    /** Whether a real part bends so much, for its distance from zero, that it may cross and cross back unseen. */
    private static boolean mayCross(Sample a, Sample middle, Sample b) {
        if (a.spectrum() == null || middle.spectrum() == null || b.spectrum() == null) {
            return false;
        }
        for (int place = Math.max(0, a.growing() - 1);
                place <= Math.min(a.growing(), a.spectrum().modes().size() - 1);
                place++) {
            double start = a.spectrum().modes().get(place).real();
            double end = b.spectrum().modes().get(place).real();
            Spectrum.Mode mode = middle.spectrum().modes().get(place);
            double bend = Math.abs(mode.real() - (0.53 * start + 0.47 * end));
            if (mode.trend() != 0
                    && bend > 0.5 * Math.min(Math.abs(mode.real()), Math.min(Math.abs(start), Math.abs(end)))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Records what happens in a short stretch. Unless it is forced, it declines one that holds a jump or several
     * things.
     */
    private boolean locate(Sample a, Sample b, boolean forced) {
        double[] units = curve.units(a.point());
        List<Find> found = new ArrayList<>();
        boolean tips = (a.stability() == Stability.STABLE) != (b.stability() == Stability.STABLE);
        int change = Math.abs(a.growing() - b.growing());
        boolean turns = turns(a, b);
        if (change > 0 && a.spectrum() != null && b.spectrum() != null) {
            int place = Math.min(a.growing(), b.growing());
            Station station = a.station()
                    .zeroBefore(b.station(), units, each -> mode(each, place).real());
            Spectrum.Mode mode = mode(station, place);
            double swing = Math.abs(a.spectrum().modes().get(place).real()
                    - b.spectrum().modes().get(place).real());
            boolean jumps = Math.abs(mode.real()) > 1e-3 * swing + 10 * mode.noise();
            if (!forced && (jumps || change != (mode.oscillates() ? 2 : 1) || (turns && mode.oscillates()))) {
                return false;
            }
            Kind kind = turns && change % 2 == 1
                    ? Kind.FOLD
                    : jumps ? Kind.THRESHOLD : mode.oscillates() ? Kind.HOPF : Kind.TRANSCRITICAL;
            double frequency = kind == Kind.HOPF ? Math.abs(mode.imaginary()) : Double.NaN;
            double[] point = jumps && gap(a.station(), b.station()) < CORNER
                    ? a.station().cornerBefore(b.station(), units)
                    : station.point();
            found.add(new Find(new Landmark(kind, point, frequency, tips), station.tangent(), true));
        } else if (turns) {
            Station station = a.station().zeroBefore(b.station(), units, each -> each.tangent()[units.length - 1]);
            found.add(new Find(
                    new Landmark(Kind.PITCHFORK, station.point(), Double.NaN, false), station.tangent(), false));
        }
        found.stream()
                .filter(Find::exact)
                .forEach(find -> stops.add(new Branch.Stop(
                        find.landmark().point(),
                        tips ? Stability.NEUTRAL : a.stability(),
                        tips && find.landmark().kind() != Kind.THRESHOLD ? 0 : Double.NaN)));
        for (int at = 0; at < probes.size(); at++) {
            if (flips(a, b, at)) {
                Probe probe = probes.get(at);
                Station station = a.station().zeroBefore(b.station(), units, probe.value());
                Kind kind = a.probes()[at] > 0 ? probe.falling() : probe.rising();
                found.add(new Find(new Landmark(kind, station.point(), Double.NaN, false), station.tangent(), true));
            }
        }
        finds.addAll(found);
        return true;
    }

    private Spectrum.Mode mode(Station station, int place) {
        budget.spend(Budget.spectrum(curve.field()));
        return Spectrum.of(curve.field().at(station.point())).modes().get(place);
    }
}
