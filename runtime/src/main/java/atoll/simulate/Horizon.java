package atoll.simulate;

import atoll.diagnostic.Fault;
import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.kernel.Kernel;
import atoll.model.Coverage;
import atoll.model.Dependencies;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Method;
import atoll.solver.Simulation;
import atoll.study.DataOptions;
import atoll.study.Monitor;
import atoll.study.Observed;
import atoll.study.Study;
import atoll.study.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How long to run when the user does not say. Rough runs of growing length show when the model settles or repeats.
 *
 * @param reason the end of a sentence, with its comma, or nothing
 */
record Horizon(double length, String reason) {
    private static final Accuracy ROUGH = new Accuracy(1e-6, Double.NaN, Method.AUTO);
    private static final int SAMPLES = 128;
    private static final int TURNS = 14;

    /** A set time as far off as this stands for never. */
    private static final double NEVER = 1e20;

    private static final int MOST_TRIALS = 40;
    private static final long MOST_WORK = 2_000_000;

    /** What a rough run showed. */
    private enum Course {
        FLAT,
        UNDER_WAY,
        /** It goes on in a straight line, or has grown a thousandfold. */
        OPEN_ENDED,
        SETTLED,
        CYCLING,
        FAILED,
        TOO_LONG
    }

    /** One length for all points of a study: the longest that the start, middle and end of its sweep need. */
    static Horizon choose(Study study, Dynamics dynamics, List<Expr> drawn, Monitor monitor) {
        Model model = study.model();
        List<Expr> roots = new ArrayList<>(drawn);
        roots.addAll(model.rates());
        model.events().stream().map(Event::trigger).forEach(trigger -> {
            if (trigger instanceof Event.When when) {
                roots.add(when.condition());
            }
        });
        Dependencies.ordered(model, List.copyOf(roots)).stream()
                .filter(ref -> ref.kind() == Ref.Kind.DEFINITION)
                .forEach(ref -> roots.add(model.declared(ref)));
        List<Expr> timed = new ArrayList<>();
        roots.forEach(root -> root.walk(part -> {
            if (part instanceof Expr.Delay
                    || part instanceof Expr.Time
                    || part.operands().contains(Algebra.TIME)) {
                timed.add(part);
            }
        }));
        double start = study.options().number(Simulate.FROM, study.scenario()).orElse(0);
        double driven = Coverage.of(model, drawn).end();
        double observed = study.options().observed(DataOptions.DATA).stream()
                .flatMap(each -> each.points().stream())
                .mapToDouble(Observed.Point::time)
                .max()
                .orElse(Double.NaN);
        if (observed > start && observed <= driven) {
            return new Horizon(observed - start, ", that of the last observation");
        } else if (Double.isFinite(driven) && driven > start) {
            return new Horizon(driven - start, ", where its series ends");
        }
        Horizon longest = new Horizon(0, "");
        if (model.compartments().isEmpty() && model.events().isEmpty() && timed.isEmpty()) {
            return longest;
        }
        for (double share : study.sweeps().isEmpty() ? new double[] {0} : new double[] {0, 0.5, 1}) {
            Map<Ref, Double> point = new LinkedHashMap<>();
            for (Sweep sweep : study.sweeps()) {
                sweep.targets()
                        .forEach(ref -> point.put(ref, sweep.values()[(int) (share * (sweep.values().length - 1))]));
            }
            Scenario scenario = study.scenario(point);
            double from = study.options().number(Simulate.FROM, scenario).orElse(0);
            Horizon own = search(dynamics, scenario, from, least(scenario, from, timed), drawn.size(), monitor);
            longest = own.length > longest.length ? own : longest;
        }
        return study.sweeps().isEmpty() ? longest : new Horizon(longest.length, "");
    }

    /** Long enough for the model's set times, and for several of its periods and lags. */
    private static double least(Scenario scenario, double from, List<Expr> timed) {
        List<Double> lengths = new ArrayList<>();
        for (Event event : scenario.model().events()) {
            double delay = event.manner().delay() == null
                    ? 0
                    : scenario.value(event.manner().delay());
            lengths.add(2 * delay);
            if (event.trigger() instanceof Event.At at) {
                at.times().forEach(time -> lengths.add(1.2 * (scenario.value(time) + delay - from)));
            } else if (event.trigger() instanceof Event.Every every) {
                double wait = every.from() == null ? 0 : Math.max(0, scenario.value(every.from()) - from);
                lengths.add(wait + 5 * scenario.value(every.period()));
            }
        }
        for (Expr part : timed.subList(0, Math.min(timed.size(), 1000))) {
            if (part instanceof Expr.Delay delay) {
                lengths.add(5 * scenario.value(delay.lag()));
            } else if (part instanceof Expr.Binary binary && binary.op().isComparison()) {
                lengths.add(1.2 * (scenario.value(binary.left()) + scenario.value(binary.right()) - from));
            } else if (part instanceof Expr.Binary binary && binary.op() == BinaryOp.MOD) {
                lengths.add(5 * scenario.value(binary.right()));
            } else if (part instanceof Expr.Lookup lookup) {
                lengths.add(
                        lookup.series().repeats()
                                ? 5 * lookup.series().period()
                                : lookup.series().last() - from);
            } else if (part instanceof Expr.Sum sum && sum.terms().size() == 2) {
                lengths.add(1.2 * (-scenario.value(sum) - from));
            }
        }
        return lengths.stream().filter(length -> length < NEVER).reduce(0.0, Math::max);
    }

    private static Horizon search(
            Dynamics dynamics, Scenario scenario, double from, double least, int drawn, Monitor monitor) {
        double[] state = scenario.initial();
        double[] rates = new double[state.length];
        Kernel.rates(scenario.model()).evaluator(scenario.parameters()).evaluate(from, state, rates);
        double quickest = IntStream.range(0, state.length)
                .mapToDouble(i -> Math.abs(state[i] / rates[i]))
                .filter(time -> time > 1e-12 && time < 1e12)
                .min()
                .orElse(0.01);
        // Near an equilibrium the first rates are slow, and say nothing of how fast things can happen.
        double length = roundUp(Math.max(Math.max(least, 1e-6 * Math.abs(from)), Math.min(quickest, 1)));
        double fallback = Double.NaN;
        long[] work = {0};
        for (int trial = 0; trial < MOST_TRIALS; trial++, length = roundUp(1.5 * length)) {
            Course course = course(dynamics, scenario, from, length, drawn, work, monitor);
            if (course == Course.SETTLED) {
                return new Horizon(length, ", by when the model has settled");
            } else if (course == Course.CYCLING) {
                return new Horizon(length, ", which shows several swings");
            } else if (course == Course.FAILED || course == Course.TOO_LONG) {
                return new Horizon(Double.isNaN(fallback) ? length : fallback, "");
            } else if (Double.isNaN(fallback)
                    && course == Course.OPEN_ENDED
                    && length >= 3 * quickest
                    && length >= 10) {
                fallback = length;
            }
        }
        return new Horizon(Double.isNaN(fallback) ? roundUp(Math.max(least, 100)) : fallback, "");
    }

    private static double roundUp(double value) {
        double below = RowTimes.roundDown(value);
        return below >= value * (1 - 1e-9) ? below : RowTimes.roundDown(2.6 * below);
    }

    private static Course course(
            Dynamics dynamics, Scenario scenario, double from, double length, int drawn, long[] work, Monitor monitor) {
        int size = scenario.model().compartments().size();
        // A few hundred of the compartments speak for the rest.
        int stride = Math.max(1, size / 300);
        double[][] samples = new double[size == 0 ? drawn : size / stride][SAMPLES + 1];
        double[] values =
                new double[size == 0 ? drawn + scenario.model().flows().size() : size];
        try {
            Simulation simulation = dynamics.start(scenario, from, from + length, ROUGH, monitor);
            for (int k = 0; k <= SAMPLES; k++) {
                // Uneven times, so that no period can hide between them.
                double time = from + length * Math.min(1, (k + 0.4 * Math.sin((double) k * k)) / SAMPLES);
                while (simulation.time() < time && simulation.step()) {
                    work[0] += 10 + Math.min(size, 5000);
                    if (work[0] > MOST_WORK) {
                        return Course.TOO_LONG;
                    }
                }
                if (size == 0) {
                    simulation.observe(time, values);
                } else {
                    simulation.stateAt(time, values);
                }
                for (int i = 0; i < samples.length; i++) {
                    samples[i][k] = values[i * stride];
                }
            }
        } catch (Fault fault) {
            return Course.FAILED;
        }
        Set<Course> courses = Stream.of(samples).map(Horizon::course).collect(Collectors.toSet());
        return Stream.of(Course.CYCLING, Course.UNDER_WAY, Course.OPEN_ENDED, Course.SETTLED)
                .filter(courses::contains)
                .findFirst()
                .orElse(Course.FLAT);
    }

    private static Course course(double[] series) {
        double range = range(series, 0);
        if (!(range > 1e-5 * Math.abs(series[0]))) {
            // A steady drift, however slight, is the start of something slower.
            double direction = series[SAMPLES] - series[0];
            boolean drifts = IntStream.range(0, SAMPLES).allMatch(k -> (series[k + 1] - series[k]) * direction > 0);
            return drifts && range(series, SAMPLES / 2) > 0.3 * range ? Course.UNDER_WAY : Course.FLAT;
        } else if (range(series, 2 * SAMPLES / 3) <= 0.01 * range) {
            return Course.SETTLED;
        }
        int turns = 0;
        double direction = 0;
        for (int k = 1; k <= SAMPLES; k++) {
            double change = series[k] - series[k - 1];
            if (Math.abs(change) > 1e-3 * range) {
                turns += change * direction < 0 ? 1 : 0;
                direction = change;
            }
        }
        double bend = series[SAMPLES] - 2 * series[3 * SAMPLES / 4] + series[SAMPLES / 2];
        boolean grown = series[0] != 0 && Math.abs(series[SAMPLES]) > 1000 * Math.abs(series[0]);
        if (turns >= TURNS && range < 1e-3 * Math.abs(series[0])) {
            // At rest, the rough solver's own error wobbles about this much.
            return Course.FLAT;
        }
        return turns >= TURNS
                ? Course.CYCLING
                : grown || Math.abs(bend) < 0.02 * range ? Course.OPEN_ENDED : Course.UNDER_WAY;
    }

    private static double range(double[] series, int from) {
        DoubleSummaryStatistics defined = Arrays.stream(series, from, series.length)
                .filter(Double::isFinite)
                .summaryStatistics();
        return defined.getMax() - defined.getMin();
    }
}
