package atoll.lowering;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.Expression;
import atoll.scope.Arguments;
import atoll.scope.NameCodes;
import atoll.study.Spread;
import atoll.study.StudyCodes;
import atoll.syntax.Ast;
import atoll.syntax.Suggestions;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lowers a list of uncertain inputs, such as {@code r, normal(K, mean = 2, sd = 0.1)}. */
final class Spreads {
    /** Arguments that are the input's own value unless they are given. */
    private static final List<String> CENTRES = List.of("mean", "median", "mode");

    private final StudyScope scope;
    private final Map<Ref, Spread> found = new LinkedHashMap<>();

    private Spreads(StudyScope scope) {
        this.scope = scope;
    }

    static List<Spread> lower(StudyScope scope, List<Expression> written) {
        Spreads spreads = new Spreads(scope);
        for (Expression each : written) {
            if (each instanceof Call call) {
                try {
                    spreads.stated(call);
                } catch (Fault fault) {
                    scope.context.problems().add(fault.diagnostic());
                }
            } else {
                scope.inputs(each, "vary")
                        .forEach(slot -> spreads.add(slot, Spread.overRange(slot.ref, Ast.span(each))));
            }
        }
        return List.copyOf(spreads.found.values());
    }

    private void stated(Call call) {
        Spread.Shape shape = shape(call);
        List<String> names =
                Stream.concat(Stream.of("parameter"), shape.names().stream()).toList();
        Map<String, Expression> fallbacks = new HashMap<>();
        if (!call.getArguments().isEmpty() && call.getArguments().get(0).getAssigned() == null) {
            CENTRES.stream()
                    .filter(names::contains)
                    .forEach(name ->
                            fallbacks.put(name, call.getArguments().get(0).getValue()));
        }
        List<Expression> given = Arguments.match(call, names, fallbacks);
        Expression input = given.get(0);
        List<Slot> slots = scope.inputs(input, "vary");
        List<Map<Ref, Expr>> arguments = new ArrayList<>();
        for (int at = 1; at < names.size() && !slots.isEmpty(); at++) {
            Expression value = given.get(at);
            Map<Ref, Expr> values = new HashMap<>();
            if (value.equals(input)) {
                slots.forEach(slot -> values.put(slot.ref, slot.ref));
            } else if (names.get(at).equals("cv")) {
                Expr share = scope.in(Unit.NONE, scope.constant(value), value, "'cv'")
                        .expr();
                slots.forEach(slot -> values.put(slot.ref, share));
            } else {
                scope.set(input, value, values);
            }
            arguments.add(values);
        }
        for (Slot slot : slots) {
            // An argument is missing only after an error.
            List<Expr> own = arguments.stream()
                    .map(values -> values.getOrDefault(slot.ref, Algebra.ZERO))
                    .toList();
            add(slot, new Spread(slot.ref, shape, own, Ast.span(call)));
        }
    }

    private static Spread.Shape shape(Call call) {
        List<String> words =
                Spread.Shape.stated().stream().map(Spread.Shape::word).toList();
        if (!words.contains(call.getName())) {
            throw new Fault(Suggestions.unknown(
                    StudyCodes.BAD_OPTION_VALUE,
                    Ast.nameSpan(call),
                    call.getName(),
                    words,
                    "There is no distribution named '" + call.getName() + "'.",
                    "Choose " + Words.list(words, "or") + "."));
        }
        return Spread.Shape.stated().get(words.indexOf(call.getName()));
    }

    private void add(Slot slot, Spread spread) {
        if (found.putIfAbsent(slot.ref, spread) != null) {
            scope.context
                    .problems()
                    .add(
                            NameCodes.DUPLICATE,
                            spread.span(),
                            "'" + slot.name + "' is varied twice.",
                            "Keep one of the two.");
        }
    }
}
