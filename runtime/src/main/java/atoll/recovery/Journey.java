package atoll.recovery;

import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.dynamics.Field;
import atoll.dynamics.Readout;
import atoll.dynamics.Vectors;
import atoll.expression.Expr;
import atoll.model.Model;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.solver.Simulation;
import atoll.study.Quantity;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The way back after a loss: its length so far, and the last time that the target was outside its band. */
final class Journey {
    private static final int CHORDS = 16;
    private static final int MOST_ROWS = 4000;

    /** Each is a state, then the time, then the length so far. */
    private final List<double[]> rows = new ArrayList<>();

    private final Map<Code, Diagnostic> warnings = new LinkedHashMap<>();
    private final int size;
    private double[] lastOutside;
    private double length;

    Journey(double[] start) {
        size = start.length;
        lastOutside = Vectors.join(start, 0, 0);
        rows.add(lastOutside);
    }

    /** Takes in a step of a simulation that watches for the target being below its band, and above it. */
    void follow(Simulation run) {
        run.warnings().forEach(warning -> warnings.putIfAbsent(warning.code(), warning));
        if (run.jumped()) {
            return;
        }
        double[] times = Vectors.spaced(run.stepStart(), run.time(), CHORDS + 1);
        double[][] states = new double[CHORDS + 1][size];
        for (int at = 0; at <= CHORDS; at++) {
            run.stateAt(times[at], states[at]);
            if (at > 0 && at % 2 == 0) {
                // Richardson's extrapolation from one chord and two.
                length += (4 * (chord(states[at - 2], states[at - 1]) + chord(states[at - 1], states[at]))
                                - chord(states[at - 2], states[at]))
                        / 3;
                if (rows.size() < MOST_ROWS ? at % 4 == 0 : at == CHORDS && rows.size() < 4 * MOST_ROWS) {
                    rows.add(Vectors.join(states[at], times[at], length));
                }
            }
        }
        if (run.holds(0) || run.holds(1)) {
            lastOutside = Vectors.join(states[CHORDS], run.time(), length);
        }
    }

    private static double chord(double[] a, double[] b) {
        double[] gap = Vectors.minus(a, b);
        return Math.sqrt(Vectors.dot(gap, gap));
    }

    double lastOutside() {
        return lastOutside[size];
    }

    double lengthOutside() {
        return lastOutside[size + 1];
    }

    Collection<Diagnostic> warnings() {
        return warnings.values();
    }

    /** The compartments' unit, if they share one. */
    static Unit lengthUnit(Model model) {
        List<Unit> units = model.compartments().stream()
                .map(each -> each.symbol().unit())
                .distinct()
                .toList();
        return units.size() == 1 ? units.get(0) : Unit.NONE;
    }

    /** The path up to the recovery, or for as long as it visibly moves if there is none. */
    Table table(Field field, boolean returns, List<Quantity> extra) {
        List<double[]> kept =
                new ArrayList<>(rows.subList(0, returns ? rows.size() : Math.min(rows.size(), MOST_ROWS)));
        if (returns) {
            kept.removeIf(row -> row[size] >= lastOutside());
            kept.add(lastOutside);
        } else {
            double moving = kept.stream()
                    .filter(row -> row[size + 1] <= 0.999 * length)
                    .mapToDouble(row -> row[size])
                    .max()
                    .orElse(0);
            kept.removeIf(row -> moving > 0 && row[size] > 1.5 * moving);
        }
        List<Quantity> quantities = new ArrayList<>(Readout.shown(field.model()));
        extra.stream()
                .filter(each -> !each.isColumn() && !(each.value() instanceof Expr.Time))
                .filter(each ->
                        quantities.stream().noneMatch(other -> other.name().equals(each.name())))
                .toList()
                .forEach(quantities::add);
        Readout readout = Readout.of(field, quantities);
        TableBuilder table = readout.declare(
                        new TableBuilder("path").numbers("time", field.model().timeUnit()))
                .numbers("path_length", lengthUnit(field.model()));
        kept.forEach(row -> table.add(row[size]).add(readout.at(row)).add(row[size + 1]));
        return table.build();
    }
}
