package atoll.continuation;

import atoll.continuation.Landmark.Kind;
import atoll.diagnostic.Words;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Linearisation;
import atoll.dynamics.Newton;
import atoll.dynamics.Readout;
import atoll.dynamics.Stability;
import atoll.dynamics.Vectors;
import atoll.model.Interval;
import atoll.roots.Budget;
import atoll.roots.Roots;
import atoll.study.Monitor;
import atoll.study.Quantity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Builds a {@link Diagram}: it starts a branch from every equilibrium that a few searches find, and from every branch
 * point.
 */
public final class Explorer {
    /** The work that a diagram may take, in the units of a budget. */
    public static final double THOROUGH = 1.5e9;

    private static final double LONGEST = 0.04;
    private static final int MOST_BRANCHES = 300;

    private final Field field;
    private final Interval range;
    private final Budget budget;
    private final int size;
    private final List<Survey.Probe> probes = new ArrayList<>();
    private final Deque<double[]> seeds = new ArrayDeque<>();
    private final List<List<Station>> paths = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();
    private final List<Survey.Find> finds = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    /** Whether the model is so large that only the branches which it may settle on are followed. */
    private boolean sparing;

    private boolean unfinished;
    private int searches;

    /** An explorer of a field with one free parameter, over a range of it. */
    public Explorer(Field field, Interval range, double effort, Monitor monitor) {
        this.field = field;
        this.range = range;
        budget = new Budget(effort, monitor);
        size = field.size();
    }

    /** Also finds where a condition turns true or false. */
    public void mark(Quantity condition) {
        Readout holds = Readout.of(field, List.of(condition));
        probes.add(new Survey.Probe(station -> holds.at(station.point())[0] - 0.5, Kind.MARK, Kind.MARK));
    }

    /** Also finds where a quantity is greatest and least along each branch. */
    public void extremes(Quantity quantity) {
        Readout readout = Readout.of(field, List.of(quantity));
        probes.add(new Survey.Probe(
                station -> {
                    double slope = Vectors.dot(readout.gradient(station.point()), station.tangent());
                    return Math.abs(slope) > 1e-12 * Math.abs(readout.at(station.point())[0]) ? slope : 0;
                },
                Kind.PEAK,
                Kind.TROUGH));
    }

    /** Follows every branch that searches at up to so many values of the parameter lead to. */
    public Diagram explore(int mostSearches) {
        double current = field.scenario().value(field.free().get(0));
        double cost = search(range.admits(current) && current != 0 ? current : valueAt(0.0731));
        int more = (int) Math.max(2, Math.min(mostSearches, budget.left() / 30 / cost));
        for (int slice = 0; slice < more; slice++) {
            search(valueAt(0.0021 + 0.9956 * slice / (more - 1)));
        }
        return follow();
    }

    /**
     * Follows only the branches through some equilibria at the parameter's present value, as far as they may be stable.
     */
    public Diagram exploreFrom(List<double[]> states) {
        states.forEach(state -> seeds.add(
                Vectors.join(state, field.scenario().value(field.free().get(0)))));
        sparing = true;
        return follow();
    }

    private double valueAt(double share) {
        double even = range.low() + share * (range.high() - range.low());
        boolean decades = range.low() > 0 && range.high() > 100 * range.low();
        return decades && searches % 2 == 0 ? range.low() * Math.pow(range.high() / range.low(), share) : even;
    }

    private double search(double value) {
        Field fixed = field.fixing(value);
        Roots roots = Roots.find(fixed, Math.min(Roots.THOROUGH / 3, budget.left() / 20), budget.monitor());
        sparing |= roots.doubtful() && size > 8;
        unfinished |= roots.doubtful();
        searches++;
        double[] initial = fixed.scenario().initial();
        Optional<Equilibrium> nearest = roots.all().stream()
                .min(Comparator.comparingDouble(
                        each -> Vectors.length(Vectors.minus(each.state(), initial), fixed.units(initial, 0.01))));
        for (Equilibrium equilibrium : roots.all()) {
            if (equilibrium.isLine()) {
                notes.add("Equilibria that are not isolated, but form a line or surface, are left out.");
            } else if (equilibrium.isStable()
                    || (searches == 1 && nearest.orElseThrow().equals(equilibrium))) {
                seeds.addFirst(Vectors.join(equilibrium.state(), value));
            } else if (!sparing) {
                seeds.addLast(Vectors.join(equilibrium.state(), value));
            }
        }
        return roots.cost() + 1;
    }

    private Diagram follow() {
        double[] floors = new double[size];
        double[] ceilings = new double[size];
        for (int at = 0; at < size; at++) {
            double[] sizes = Arrays.stream(Vectors.column(List.copyOf(seeds), at))
                    .map(Math::abs)
                    .filter(value -> value > 0)
                    .sorted()
                    .toArray();
            double median = sizes.length == 0 ? field.scale(at) : sizes[sizes.length / 2];
            floors[at] =
                    sizes.length == 0 ? median : Math.max(1e-6 * median, Math.min(median, 5 * sizes[sizes.length / 5]));
            floors[at] = floors[at] < 1e-13 * field.scale(at) ? field.scale(at) : floors[at];
            ceilings[at] = 1e5 * Math.max(field.scale(at), Vectors.largest(sizes));
        }
        RestCurve curve = new RestCurve(field, floors, List.of(range));
        Tracer tracer = new Tracer(curve, budget, sparing ? 2 * LONGEST : LONGEST);
        while (!seeds.isEmpty() && !budget.isSpent() && branches.size() < MOST_BRANCHES) {
            double[] seed = seeds.removeFirst();
            if (!field.admits(seed)
                    || !range.admits(seed[size])
                    || paths.stream().anyMatch(path -> tracer.passes(path, seed))) {
                continue;
            }
            Station origin = tracer.start(seed);
            if (origin != null && !isDegenerate(origin, curve)) {
                Station rising = origin.tangent()[size] < 0 ? origin.reversed() : origin;
                take(tracer.trace(rising, stations -> goesOn(stations, ceilings)), curve, tracer);
            }
        }
        if (!seeds.isEmpty()) {
            unfinished = true;
            notes.add("There are more branches than could be followed. Stable ones were taken first.");
        }
        return new Diagram(
                field, range, floors, branches, landmarks(curve), List.copyOf(notes), searches, sparing, unfinished);
    }

    /** A seed that falls on a bifurcation has no one direction; its branches are reached from other seeds. */
    private boolean isDegenerate(Station origin, RestCurve curve) {
        return searches > 0 && Math.abs(origin.tangent()[size]) < 1e-9 * curve.units(origin.point())[size];
    }

    private boolean goesOn(List<Station> stations, double[] ceilings) {
        double[] point = stations.get(stations.size() - 1).point();
        if (IntStream.range(0, size).anyMatch(at -> Math.abs(point[at]) > ceilings[at])) {
            notes.add("A branch runs off to infinity as " + parameterName() + " nears " + Words.number(point[size], 4)
                    + ".");
            return false;
        }
        return !sparing || stations.size() < 2 || !isInvadable(point);
    }

    private boolean isInvadable(double[] point) {
        return invasion(point) > 0;
    }

    /** The fastest growth per head among the species that are absent. */
    private double invasion(double[] point) {
        double[][] jacobian = field.at(point).jacobian();
        return IntStream.range(0, size)
                .filter(at -> point[at] == 0 && field.growsPerHead(at))
                .mapToDouble(at -> jacobian[at][at])
                .max()
                .orElse(-1);
    }

    /** Moves an end that lies past an invasion back to it, which needs no eigenvalues. Says whether it did. */
    private boolean trim(List<Station> stations, int end, RestCurve curve, Tracer tracer) {
        Station outside = stations.get(end);
        Station inside = stations.get(end == 0 ? 1 : end - 1);
        if (!sparing || !isInvadable(outside.point()) || isInvadable(inside.point())) {
            return false;
        }
        Station[] ends = end == 0 ? new Station[] {outside, inside} : new Station[] {inside, outside};
        double[] units = curve.units(inside.point());
        for (int halving = 0;
                halving < 8 && Vectors.distance(ends[0].point(), ends[1].point(), units) > 1e-3;
                halving++) {
            Station middle = tracer.between(ends[0], ends[1], 0.5);
            if (middle != null) {
                ends[isInvadable(middle.point()) == (end == 0) ? 0 : 1] = middle;
            }
        }
        stations.set(end, ends[0].zeroBefore(ends[1], units, each -> invasion(each.point())));
        return true;
    }

    private String parameterName() {
        return field.model().symbol(field.free().get(0)).name();
    }

    private void take(Tracer.Path path, RestCurve curve, Tracer tracer) {
        List<Station> stations = path.stations();
        if (stations.size() < 2) {
            return;
        }
        paths.add(List.copyOf(stations));
        boolean[] invaded = {trim(stations, 0, curve, tracer), trim(stations, stations.size() - 1, curve, tracer)};
        Survey survey = new Survey(curve, tracer, budget, probes, !sparing);
        Branch branch = survey.along(new Tracer.Path(
                stations, invaded[0] ? Tracer.End.LIMIT : path.start(), invaded[1] ? Tracer.End.LIMIT : path.end()));
        branches.add(branch);
        List<Survey.Find> found = new ArrayList<>(survey.finds());
        for (int side = 0; side < 2; side++) {
            Station end = stations.get(side * (stations.size() - 1));
            boolean stable =
                    branch.stops().get(side * (branch.stops().size() - 1)).stability() == Stability.STABLE;
            if (invaded[side]) {
                found.add(new Survey.Find(
                        new Landmark(Kind.TRANSCRITICAL, end.point(), Double.NaN, stable), end.tangent(), true));
            }
        }
        for (Survey.Find find : found) {
            Landmark landmark = find.landmark();
            if (landmark.kind().isCrossing()) {
                Crossing crossing = Crossing.at(curve, tracer, landmark.point(), find.tangent());
                if (!landmark.tips()
                        && !crossing.seeds().isEmpty()
                        && crossing.seeds().stream().noneMatch(field::admits)) {
                    // The other branch lies wholly outside the ranges, so nothing happens here that a user could see.
                    continue;
                }
                crossing.seeds().forEach(seed -> offer(seed, find.landmark().tips()));
                landmark = find.exact()
                        ? new Landmark(crossing.kind(), landmark.point(), Double.NaN, landmark.tips())
                        : landmark;
            }
            finds.add(new Survey.Find(landmark, find.tangent(), find.exact()));
        }
        finish(stations.get(0), path.start(), branch.stops().get(0), curve);
        finish(
                stations.get(stations.size() - 1),
                path.end(),
                branch.stops().get(branch.stops().size() - 1),
                curve);
    }

    private void offer(double[] seed, boolean urgent) {
        if (urgent) {
            seeds.addFirst(seed);
        } else if (!sparing) {
            seeds.addLast(seed);
        }
    }

    /** Where a branch ends because a species dies out, the branch without that species goes on. */
    private void finish(Station end, Tracer.End why, Branch.Stop stop, RestCurve curve) {
        double[] point = end.point();
        double unit = curve.units(point)[size];
        String place = parameterName() + " = " + Words.number(point[size]);
        unfinished |= why == Tracer.End.UNFINISHED;
        if (Math.min(point[size] - range.low(), range.high() - point[size]) < 1e-4 * unit) {
            return;
        }
        if (why == Tracer.End.LOST) {
            notes.add("A branch ends at " + place + " (" + field.describe(point)
                    + "), where the rates jump or have no value.");
        }
        if (why != Tracer.End.LIMIT) {
            return;
        }
        boolean stable = stop.stability() == Stability.STABLE;
        boolean[] dying = new boolean[size];
        double[] cleared = point.clone();
        for (int at = 0; at < size; at++) {
            dying[at] = end.tangent()[at] != 0 && Math.abs(point[at]) < 1e-6 * curve.floors()[at];
            cleared[at] = dying[at] ? 0 : point[at];
        }
        Linearisation local = field.at(cleared);
        boolean[] absent = local.absent();
        if (IntStream.range(0, size).noneMatch(at -> dying[at] && absent[at])) {
            notes.add((stable ? "A stable" : "An unstable") + " branch leaves the compartments' ranges at " + place
                    + " (" + field.describe(point) + ").");
            return;
        }
        Kind kind = Math.abs(end.tangent()[size]) < 1e-4 * unit ? Kind.PITCHFORK : Kind.TRANSCRITICAL;
        finds.add(new Survey.Find(
                new Landmark(local.smooth() ? kind : Kind.THRESHOLD, cleared, Double.NaN, stable),
                end.tangent(),
                false));
        for (int way : new int[] {1, -1}) {
            Newton.solve(field, Vectors.with(cleared, size, point[size] + way * 5e-5 * unit), Newton.Mode.NEAR)
                    .filter(seed -> !sparing || !isInvadable(seed))
                    .ifPresent(seed -> offer(seed, stable));
        }
    }

    /** Each landmark once, as seen from the branch that placed it best, in the order of the parameter. */
    private List<Landmark> landmarks(RestCurve curve) {
        List<Landmark> kept = new ArrayList<>();
        finds.sort(Comparator.comparing(Survey.Find::exact)
                .thenComparingLong(find -> Arrays.stream(find.landmark().point())
                        .filter(value -> value == 0)
                        .count())
                .reversed());
        for (Survey.Find find : finds) {
            Landmark landmark = find.landmark();
            double[] units = curve.units(landmark.point());
            if (kept.stream()
                    .noneMatch(other -> (other.kind() == landmark.kind()
                                    || !find.exact()
                                    || (other.kind().isCrossing()
                                            && landmark.kind().isCrossing()))
                            && Vectors.distance(other.point(), landmark.point(), units)
                                    < (find.exact() ? 1e-6 : 1e-4))) {
                kept.add(landmark);
            }
        }
        kept.sort(Comparator.comparingDouble(Landmark::parameter));
        return kept;
    }
}
