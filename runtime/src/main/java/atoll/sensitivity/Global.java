package atoll.sensitivity;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.draws.Designs;
import atoll.draws.DrawCodes;
import atoll.draws.Draws;
import atoll.draws.Seed;
import atoll.model.Scenario;
import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Result;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Job;
import atoll.study.Option;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Study;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The methods that move all inputs over their whole ranges.
 *
 * @param function the quantity in a scenario; it is called from several threads
 * @param place where the quantity is measured, with a space before it, or empty
 * @param notes what there is to say of the study's own scenario
 */
record Global(
        Study study,
        Run run,
        Quantity target,
        Draws draws,
        Function<Scenario, Evaluations.Attempt> function,
        String place,
        List<String> notes,
        List<Diagnostic> warnings) {
    static final Option SAMPLES = Option.of(
                    "samples",
                    Option.Type.COUNT,
                    "With k parameters, 'morris' makes this many walks of k + 1 evaluations (by default 100), and 'sobol' this many sets of k + 2 (by default 4096).")
            .within(2, 1e7);

    private static final int MOST_BARS = 30;
    private static final String FEWER = "Give fewer 'samples', or name fewer parameters with 'vary'.";

    /** Where a method evaluates the quantity. That follows from the seed, so another process can make it again. */
    Evaluations.Design design(boolean sobol) {
        int size = draws.size();
        if (sobol) {
            int width = size + 2;
            Draws.checkSize(sets(run) * (3.0 * size + 8), span(), FEWER);
            double[][] pairs = draws.sobol(sets(run), 2, Seed.of(run), span());
            return new Evaluations.Design(pairs.length * width, at -> mixed(pairs[at / width], at % width));
        }
        int walks = (int) run.optional(SAMPLES).orElse(100);
        Draws.checkSize(walks * (size + 1.0) * (size + 3), span(), FEWER);
        double[][] points = Designs.walks(walks, size, Seed.of(run));
        return new Evaluations.Design(points.length, at -> points[at]);
    }

    Result perform(boolean sobol, Job.Recipe<Evaluations.Attempt> recipe) {
        Evaluations.Design design = design(sobol);
        Evaluations found = new Evaluations(this, design, recipe);
        return sobol
                ? sobol(found)
                : morris(
                        found,
                        IntStream.range(0, design.count())
                                .mapToObj(design.points())
                                .toArray(double[][]::new));
    }

    /** Morris's elementary effects, ranked by their mean size as Campolongo, Cariboni and Saltelli (2007) propose. */
    private Result morris(Evaluations found, double[][] points) {
        int size = draws.size();
        int walks = points.length / (size + 1);
        double[][] effects = new double[size][walks];
        for (int at = 0; at < points.length; at++) {
            if (at % (size + 1) > 0) {
                int input = Arrays.mismatch(points[at], points[at - 1]);
                effects[input][at / (size + 1)] =
                        change(found.values[at - 1], found.values[at]) / (points[at][input] - points[at - 1][input]);
            }
        }
        TableBuilder table = new TableBuilder("indices").texts("parameter");
        List.of("index", "lower", "upper", "mean", "sd").forEach(column -> table.numbers(column, target.unit()));
        List<Estimate> sizes = new ArrayList<>();
        for (int input = 0; input < size; input++) {
            double[] kept =
                    DoubleStream.of(effects[input]).filter(Double::isFinite).toArray();
            Estimate mean = Estimate.mean(DoubleStream.of(kept).map(Math::abs).toArray());
            sizes.add(new Estimate(mean.value(), Math.max(0, mean.lower()), mean.upper()));
            table.add(draws.symbol(input).name())
                    .add(mean.value())
                    .add(sizes.get(input).cells())
                    .add(
                            Estimate.mean(kept).value() + 0.0,
                            kept.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(kept)));
        }
        if (sizes.stream().allMatch(estimate -> Double.isNaN(estimate.value()))) {
            throw nothingLeft(found);
        }
        return result(
                table.build(),
                found,
                List.of("Morris's method: " + Words.count(walks, "walk") + ", "
                        + Words.count(points.length, "evaluation") + Seed.told(run)),
                "Steps to or from them are left out, so the indices describe only where the model gives a result.",
                ranking(
                        Axis.of("mean change in " + target.name() + " over the range", target.unit()),
                        List.of(""),
                        List.of(sizes)));
    }

    static int sets(Run run) {
        return (int) run.optional(SAMPLES).orElse(4096);
    }

    /** First-order indices by the estimator of Saltelli and others (2010), and total ones by Jansen's (1999). */
    private Result sobol(Evaluations found) {
        int size = draws.size();
        int width = size + 2;
        int sets = sets(run);
        double[] values = found.values;
        int[] starts = IntStream.range(0, sets)
                .map(set -> set * width)
                .filter(start -> Arrays.stream(values, start, start + width).allMatch(Double::isFinite))
                .toArray();
        if (starts.length < 2) {
            throw nothingLeft(found);
        }
        double[] plain = IntStream.of(starts)
                .mapToObj(start -> Arrays.stream(values, start, start + 2))
                .flatMapToDouble(pair -> pair)
                .toArray();
        double mean = StatUtils.mean(plain);
        // Dividing by the width keeps squares of very large or small quantities within the range of a double.
        double unit = change(StatUtils.min(plain), StatUtils.max(plain));
        double[] variances = IntStream.of(starts)
                .mapToDouble(start ->
                        (Math.pow((values[start] - mean) / unit, 2) + Math.pow((values[start + 1] - mean) / unit, 2))
                                / 2)
                .toArray();
        TableBuilder table = new TableBuilder("indices").texts("parameter");
        List.of("first", "total", "first_lower", "first_upper", "total_lower", "total_upper")
                .forEach(column -> table.numbers(column, Unit.NONE));
        List<Estimate> firsts = new ArrayList<>();
        List<Estimate> totals = new ArrayList<>();
        for (int input = 0; input < size; input++) {
            double[] alone = new double[starts.length];
            double[] inAll = new double[starts.length];
            for (int set = 0; set < starts.length; set++) {
                double moved = change(values[starts[set]], values[starts[set] + 2 + input]) / unit;
                alone[set] = (values[starts[set] + 1] - mean) / unit * moved;
                inAll[set] = moved * moved / 2;
            }
            Estimate first = unit == 0 ? Estimate.ZERO : Estimate.ratio(alone, variances);
            Estimate total = unit == 0 ? Estimate.ZERO : Estimate.ratio(inAll, variances);
            firsts.add(first);
            totals.add(total);
            table.add(draws.symbol(input).name())
                    .add(first.value(), total.value())
                    .add(first.cells())
                    .add(total.cells());
        }
        String moments = unit == 0
                ? "'" + target.name() + "' is " + Words.number(mean) + place
                        + " in every draw, so there is no variance to share out."
                : "Over the draws, '" + target.name() + "'" + place + " has a mean of " + Words.number(mean, 4)
                        + " and a standard deviation of " + Words.number(unit * Math.sqrt(StatUtils.mean(variances)), 4)
                        + ".";
        return result(
                table.build(),
                found,
                List.of(
                        moments,
                        "Sobol's method: " + Words.count(sets, "sample") + ", "
                                + Words.count(values.length, "evaluation") + Seed.told(run)),
                "The indices rest on the " + Words.count(starts.length, "sample")
                        + " with no failure, and are biased by more than their intervals show.",
                ranking(
                        Axis.of("share of the variance of " + target.name(), Unit.NONE),
                        List.of("total", "first order"),
                        List.of(totals, firsts)));
    }

    /** The first point of a pair, then the second, and then the first with each input in turn from the second. */
    private double[] mixed(double[] pair, int which) {
        int size = draws.size();
        double[] point = Arrays.copyOfRange(pair, which == 1 ? size : 0, which == 1 ? 2 * size : size);
        if (which >= 2) {
            point[which - 2] = pair[size + which - 2];
        }
        return point;
    }

    /** Rounding is no effect. */
    private static double change(double from, double to) {
        return Math.abs(to - from) <= 1e-13 * Math.abs(from) ? 0 : to - from;
    }

    private Span span() {
        return run.options().span(SAMPLES, target.span());
    }

    private Fault nothingLeft(Evaluations found) {
        return new Fault(
                DrawCodes.ALL_FAILED,
                target.span(),
                "Too few draws give a result. " + found.account(),
                "Narrow the ranges to where the model gives one.");
    }

    private Result result(Table table, Evaluations found, List<String> own, String consequence, Figure figure) {
        return new Result(
                run.wants(Evaluations.FAILURES) ? List.of(table, found.failures()) : List.of(table),
                run.demand().figures() ? List.of(figure) : List.of(),
                Stream.of(notes, draws.notes(), own).flatMap(List::stream).toList(),
                Stream.concat(
                                Stream.concat(warnings.stream(), found.warnings(warnings)),
                                found.anyFailed()
                                        ? Stream.of(
                                                new Diagnostic(
                                                        DrawCodes.SOME_FAILED,
                                                        target.span(),
                                                        found.account(),
                                                        consequence
                                                                + " The table 'failures' shows where; narrow the ranges to keep clear of them."))
                                        : Stream.empty())
                        .toList());
    }

    private Figure ranking(Axis axis, List<String> labels, List<List<Estimate>> series) {
        List<Integer> order = IntStream.range(0, draws.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        input -> -series.get(0).get(input).value()))
                .limit(MOST_BARS)
                .toList();
        List<Layer> layers = new ArrayList<>();
        DoubleStream.Builder ends = DoubleStream.builder();
        DoubleStream.Builder heights = DoubleStream.builder();
        double width = 0.7 / series.size();
        for (int which = 0; which < series.size(); which++) {
            double[] positions = new double[order.size()];
            double[] lengths = new double[order.size()];
            for (int rank = 0; rank < order.size(); rank++) {
                Estimate estimate = series.get(which).get(order.get(rank));
                positions[rank] = rank + (which - (series.size() - 1) / 2.0) * width;
                lengths[rank] = estimate.value();
                ends.add(estimate.lower()).add(estimate.upper()).add(Double.NaN);
                heights.add(positions[rank]).add(positions[rank]).add(Double.NaN);
            }
            layers.add(new Layer.Bars(labels.get(which), positions, lengths, width, true, which));
        }
        layers.add(new Layer.Line(
                "95% confidence", ends.build().toArray(), heights.build().toArray(), Layer.INK, Layer.Stroke.SOLID));
        String title = "What moves " + target.name() + place + ", over the ranges"
                + (order.size() < draws.size() ? ": the first " + order.size() + " of " + draws.size() : "");
        Axis names = Axis.named(
                "", order.stream().map(input -> draws.symbol(input).name()).toList());
        return new Figure.Chart("ranking", title, List.of(new Figure.Panel(axis, names, layers)));
    }
}
