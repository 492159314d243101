package atoll.web;

import atoll.expression.Ref;
import atoll.model.Calibration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The balance as a step of a model.
 *
 * @param first the place of the first {@link Baseline} among the parameters; each group's follow in turn
 */
record Balancing(Web web, int first) implements Calibration {
    private static final List<Baseline> BASELINES = List.of(Baseline.values());

    Ref ref(int group, Baseline baseline) {
        return Ref.parameter(first + group * BASELINES.size() + BASELINES.indexOf(baseline));
    }

    private static boolean isSolved(Trait trait, Part.Value value) {
        return trait.use() == Trait.Use.SOLVED || (trait.use() == Trait.Use.SOLVABLE && !value.stated());
    }

    @Override
    public List<Ref> inputs() {
        return web.inputs().stream().map(Part.Value::ref).toList();
    }

    @Override
    public List<Ref> outputs() {
        List<Ref> outputs = new ArrayList<>();
        for (Part group : web.groups()) {
            group.values().forEach((trait, value) -> {
                if (isSolved(trait, value)) {
                    outputs.add(value.ref());
                }
            });
        }
        IntStream.range(0, web.groups().size() * BASELINES.size())
                .forEach(at -> outputs.add(Ref.parameter(first + at)));
        return outputs;
    }

    @Override
    public void solve(double[] parameters) {
        write(Balance.of(web, parameters), parameters);
    }

    void write(Balance balance, double[] parameters) {
        for (int at = 0; at < web.groups().size(); at++) {
            Budget budget = balance.budget(at);
            budget.group().values().forEach((trait, value) -> {
                if (isSolved(trait, value)) {
                    parameters[value.ref().index()] = budget.get(trait);
                }
            });
            for (Baseline baseline : BASELINES) {
                parameters[ref(at, baseline).index()] = baseline.of(budget);
            }
        }
    }
}
