package atoll.phase;

import atoll.diagnostic.Span;
import atoll.dynamics.Vectors;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Bounds;
import atoll.model.Compartment;
import atoll.model.Definition;
import atoll.model.Model;
import atoll.model.Parameter;
import atoll.model.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A model cut down to some of its compartments. The others become parameters, after the model's own.
 *
 * @param kept the compartments that still move
 * @param held the others
 */
record Slice(Model model, List<Ref> kept, List<Ref> held) {
    static Slice of(Model whole, List<Ref> kept) {
        List<Ref> held = whole.refs(Ref.Kind.COMPARTMENT).stream()
                .filter(ref -> !kept.contains(ref))
                .toList();
        Map<Ref, Ref> moved = new HashMap<>();
        kept.forEach(ref -> moved.put(ref, Ref.compartment(kept.indexOf(ref))));
        List<Parameter> parameters = new ArrayList<>();
        for (Ref ref : Stream.concat(whole.refs(Ref.Kind.PARAMETER).stream(), held.stream())
                .toList()) {
            moved.put(ref, Ref.parameter(parameters.size()));
            parameters.add(new Parameter(whole.symbol(ref), Algebra.ZERO, Bounds.ANY));
        }
        List<Compartment> compartments = new ArrayList<>();
        for (Ref ref : kept) {
            Compartment old = whole.compartments().get(ref.index());
            Span span = old.equation() == null
                    ? old.symbol().span()
                    : old.equation().span();
            compartments.add(new Compartment(
                    old.symbol(),
                    Algebra.ZERO,
                    new Bounds(
                            rewrite(old.bounds().low(), moved),
                            rewrite(old.bounds().high(), moved)),
                    new Compartment.Equation(rewrite(whole.rates().get(ref.index()), moved), "", span)));
        }
        List<Definition> definitions = whole.definitions().stream()
                .map(old -> new Definition(old.symbol(), old.role(), rewrite(old.value(), moved)))
                .toList();
        return new Slice(
                new Model(whole.heading(), compartments, parameters, definitions, List.of(), List.of()), kept, held);
    }

    /** The slice with the numbers of a scenario of the whole model. */
    Scenario scenario(Scenario whole) {
        Map<Ref, Double> values = new LinkedHashMap<>();
        for (double value : Vectors.join(
                whole.parameters(), held.stream().mapToDouble(whole::value).toArray())) {
            values.put(Ref.parameter(values.size()), value);
        }
        kept.forEach(ref -> values.put(Ref.compartment(kept.indexOf(ref)), whole.value(ref)));
        return Scenario.of(model).with(values);
    }

    private static Expr rewrite(Expr expr, Map<Ref, Ref> moved) {
        List<Expr> parts =
                expr.operands().stream().map(operand -> rewrite(operand, moved)).toList();
        if (expr instanceof Ref ref) {
            return moved.getOrDefault(ref, ref);
        }
        if (expr instanceof Expr.Unary unary) {
            return new Expr.Unary(unary.op(), parts.get(0), unary.span());
        }
        if (expr instanceof Expr.Binary binary) {
            return new Expr.Binary(binary.op(), parts.get(0), parts.get(1), binary.span());
        }
        if (expr instanceof Expr.Delay delay) {
            return new Expr.Delay(parts.get(0), parts.get(1), delay.span());
        }
        if (expr instanceof Expr.Lookup lookup) {
            return lookup.with(parts.get(0));
        }
        if (expr instanceof Expr.Choice) {
            return new Expr.Choice(parts.get(0), parts.get(1), parts.get(2));
        }
        return expr instanceof Expr.Sum ? new Expr.Sum(parts) : expr;
    }
}
