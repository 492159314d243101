package atoll.sensitivity;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.dynamics.AnalysisCodes;
import atoll.dynamics.Vectors;
import atoll.expression.Ref;
import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Result;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The methods that change one input at a time. */
record Indices(Run run, Quantity target, List<Ref> inputs, Response response) {
    private static final int MOST_BARS = 30;

    Result local() {
        double[] slopes = response.slopes(inputs);
        double value = response.value();
        double[] indices = new double[slopes.length];
        Arrays.setAll(indices, at -> size(at) == 0 ? 0 : slopes[at] * size(at) / value + 0.0);
        TableBuilder table = new TableBuilder("indices")
                .texts("parameter")
                .numbers("index", Unit.NONE)
                .numbers("derivative", Unit.NONE);
        List<String> missing = new ArrayList<>();
        for (int at = 0; at < slopes.length; at++) {
            // Terms that cancel exactly leave a few units in the last place.
            boolean nothing = size(at) != 0 && Math.abs(indices[at]) < 1e-14;
            indices[at] = nothing ? 0 : indices[at];
            table.add(name(at)).add(indices[at], nothing ? 0 : slopes[at] + 0.0);
            if (!Double.isFinite(indices[at])) {
                missing.add(name(at));
            }
        }
        List<Diagnostic> warnings = missing.isEmpty()
                ? List.of()
                : List.of(new Diagnostic(
                        AnalysisCodes.STEP_FAILS,
                        target.span(),
                        "'" + target.name() + "' jumps at the least change in " + Words.quoted(missing, "or")
                                + ", so it has no index there.",
                        "Use 'method = step' for the effect of a finite change."));
        return result(
                table.build(),
                "% change in " + target.name() + " for 1% more",
                List.of(""),
                List.of(indices),
                warnings);
    }

    Result step(double by) {
        double value = response.value();
        double share = Math.abs(by);
        double[][] changes = new double[2][inputs.size()];
        List<Diagnostic> warnings = new ArrayList<>();
        TableBuilder table = new TableBuilder("indices")
                .texts("parameter")
                .numbers("index", Unit.NONE)
                .numbers("up", Unit.NONE)
                .numbers("down", Unit.NONE);
        for (int at = 0; at < inputs.size(); at++) {
            run.monitor().checkpoint();
            run.monitor().progress((double) at / inputs.size());
            for (int way = 0; way < 2 && size(at) != 0; way++) {
                double changed = size(at) * (way == 0 ? 1 + share : 1 - share);
                String why = "'" + target.name() + "' has no value there.";
                try {
                    changes[way][at] = response.valueIn(run.scenario().with(inputs.get(at), changed)) / value - 1;
                } catch (Fault fault) {
                    changes[way][at] = Double.NaN;
                    why = fault.diagnostic().message();
                }
                if (!Double.isFinite(changes[way][at])) {
                    changes[way][at] = Double.NaN;
                    warnings.add(new Diagnostic(
                            AnalysisCodes.STEP_FAILS,
                            run.scenario().model().symbol(inputs.get(at)).span(),
                            "With '" + name(at) + "' at " + Words.number(changed) + " there is no result. " + why,
                            "Its cell is left empty. A smaller 'by' may stay on this side of the change."));
                }
                changes[way][at] = Math.abs(changes[way][at]) < 1e-14 ? 0 : changes[way][at];
            }
            table.add(name(at)).add(changes[by > 0 ? 0 : 1][at] / by + 0.0, changes[0][at], changes[1][at]);
        }
        String percent = Words.number(100 * share) + "%";
        return result(
                table.build(),
                "% change in " + target.name(),
                List.of("+" + percent, "−" + percent),
                List.of(Vectors.times(100, changes[0]), Vectors.times(100, changes[1])),
                warnings);
    }

    private double size(int input) {
        return run.scenario().value(inputs.get(input));
    }

    private String name(int input) {
        return run.scenario().model().symbol(inputs.get(input)).name();
    }

    private Result result(Table table, String axis, List<String> labels, List<double[]> series, List<Diagnostic> own) {
        List<String> notes = new ArrayList<>(response.notes());
        notes.add("'" + target.name() + "' is " + Words.number(response.value()) + " " + response.place() + ".");
        List<String> zero = IntStream.range(0, inputs.size())
                .filter(at -> size(at) == 0)
                .mapToObj(this::name)
                .toList();
        if (!zero.isEmpty()) {
            notes.add("A share of 0 is nothing, so the index is 0 for " + Words.quoted(zero, "and") + ".");
        }
        List<Diagnostic> warnings = new ArrayList<>(response.warnings());
        warnings.addAll(own);
        return new Result(
                List.of(table),
                run.demand().figures() ? List.of(ranking(axis, labels, series)) : List.of(),
                notes,
                warnings);
    }

    private Figure ranking(String axis, List<String> labels, List<double[]> series) {
        List<Integer> order = IntStream.range(0, inputs.size())
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -series.stream()
                        .mapToDouble(values -> Math.abs(values[at]))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0)))
                .limit(MOST_BARS)
                .toList();
        List<Layer> layers = new ArrayList<>();
        double width = 0.7 / series.size();
        for (double[] values : series) {
            double offset = (layers.size() - (series.size() - 1) / 2.0) * width;
            layers.add(new Layer.Bars(
                    labels.get(layers.size()),
                    Vectors.spaced(offset, order.size() - 1 + offset, order.size()),
                    order.stream().mapToDouble(at -> values[at]).toArray(),
                    width,
                    true,
                    layers.size()));
        }
        String title = "What moves " + target.name() + " " + response.place()
                + (order.size() < inputs.size() ? ": the first " + order.size() + " of " + inputs.size() : "");
        return new Figure.Chart(
                "ranking",
                title,
                List.of(new Figure.Panel(
                        Axis.of(axis, Unit.NONE),
                        Axis.named("", order.stream().map(this::name).toList()),
                        layers)));
    }
}
