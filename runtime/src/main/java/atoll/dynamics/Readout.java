package atoll.dynamics;

import atoll.expression.Ref;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.result.TableBuilder;
import atoll.study.Quantity;
import atoll.tape.Evaluation;
import atoll.tape.Tape;
import atoll.units.Unit;
import java.util.Arrays;
import java.util.List;

/** Some quantities, computed at the points of a field. For one thread. */
public final class Readout {
    private final List<Quantity> quantities;
    private final Evaluation evaluation;
    private final boolean[] timed;

    public Readout(Scenario scenario, List<Ref> free, List<Quantity> quantities) {
        this.quantities = quantities;
        Tape tape =
                Tape.of(scenario, free, quantities.stream().map(Quantity::value).toList());
        evaluation = new Evaluation(tape);
        timed = new boolean[quantities.size()];
        for (int at = 0; at < timed.length && tape.readsTime(); at++) {
            timed[at] =
                    Tape.of(scenario, free, List.of(quantities.get(at).value())).readsTime();
        }
    }

    public static Readout of(Field field, List<Quantity> quantities) {
        return new Readout(field.scenario(), field.free(), quantities);
    }

    /** The compartments, and then the outputs. */
    public static List<Quantity> shown(Model model) {
        return model.shown().stream().map(ref -> Quantity.of(model, ref)).toList();
    }

    public List<Quantity> quantities() {
        return quantities;
    }

    /** The values at a point. One that is undefined there, or that depends on time, is NaN. */
    public double[] at(double[] point) {
        double[] values = evaluation.at(point).values();
        Arrays.setAll(values, at -> Double.isFinite(values[at]) && !timed[at] ? values[at] + 0.0 : Double.NaN);
        return values;
    }

    /** The slopes of the first quantity in each entry of a point. */
    public double[] gradient(double[] point) {
        return evaluation.at(point).gradient(new double[] {1});
    }

    /** Adds a column for each quantity. */
    public TableBuilder declare(TableBuilder table) {
        quantities.forEach(quantity -> table.numbers(quantity.name(), quantity.unit()));
        return table;
    }

    /** The unit of a rate per unit of a model's time. */
    public static Unit perTime(Model model) {
        return Unit.NONE.over(model.timeUnit());
    }
}
