package atoll.tape;

import static java.util.Objects.requireNonNull;

import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Dependencies;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.tape.Step.Op;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Turns a scenario's expressions into a tape. */
final class Transcription {
    private final Recorder recorder = new Recorder();
    private final Scenario scenario;
    private final Model model;
    private final Map<Ref, Integer> free = new HashMap<>();
    private final Map<Ref, Integer> places = new HashMap<>();
    private final boolean shifts;

    Transcription(Scenario scenario, List<Ref> freed, boolean shifts) {
        this.scenario = scenario;
        this.model = scenario.model();
        this.shifts = shifts;
        for (Ref ref : freed) {
            free.put(ref, model.compartments().size() + free.size());
        }
    }

    Tape record(List<Expr> expressions) {
        return record(expressions, false);
    }

    Tape recordInitialState() {
        return record(List.copyOf(model.refs(Ref.Kind.COMPARTMENT)), true);
    }

    private Tape record(List<Expr> expressions, boolean initial) {
        Predicate<Ref> follows = ref -> switch (ref.kind()) {
            case DEFINITION -> true;
            case COMPARTMENT -> initial && !scenario.settings().containsKey(ref);
            case PARAMETER ->
                !free.isEmpty()
                        && !model.isSnapshot(ref)
                        && !scenario.settings().containsKey(ref)
                        && (shifts || !free.containsKey(ref));
        };
        for (Ref ref : Dependencies.ordered(model, expressions, follows)) {
            Integer input = ref.kind() == Ref.Kind.COMPARTMENT ? Integer.valueOf(ref.index()) : free.get(ref);
            boolean shifted = ref.kind() == Ref.Kind.COMPARTMENT ? initial : shifts;
            if (input != null && !shifted) {
                places.put(ref, recorder.input(input));
                continue;
            }
            int value = follows.test(ref) ? place(model.declared(ref)) : recorder.constant(scenario.value(ref));
            places.put(ref, input == null ? value : recorder.sum(value, recorder.input(input)));
        }
        return recorder.finish(placeAll(expressions), model.compartments().size() + free.size());
    }

    private int[] placeAll(List<Expr> expressions) {
        int[] result = new int[expressions.size()];
        for (int at = 0; at < result.length; at++) {
            result[at] = place(expressions.get(at));
        }
        return result;
    }

    private int place(Expr expr) {
        if (expr instanceof Ref ref) {
            return requireNonNull(places.get(ref));
        }
        if (expr instanceof Expr.Constant constant) {
            return recorder.constant(constant.value());
        }
        if (expr instanceof Expr.Binary binary) {
            return recorder.apply(binary.op(), place(binary.left()), place(binary.right()));
        }
        if (expr instanceof Expr.Unary unary) {
            return recorder.apply(unary.op(), place(unary.operand()));
        }
        if (expr instanceof Expr.Sum sum) {
            return recorder.sum(placeAll(sum.terms()));
        }
        if (expr instanceof Expr.Choice choice) {
            return recorder.choose(place(choice.condition()), place(choice.then()), place(choice.otherwise()));
        }
        if (expr instanceof Expr.Delay delay) {
            int value = place(delay.value());
            return recorder.is(place(delay.lag()), 0) || recorder.isConstant(value)
                    ? value
                    : recorder.place(Step.of(Op.CLOCK, value));
        }
        return recorder.place(Step.of(Op.CLOCK));
    }
}
