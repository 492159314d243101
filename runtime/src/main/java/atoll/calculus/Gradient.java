package atoll.calculus;

import atoll.expression.Algebra;
import atoll.expression.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The derivatives of one expression that are not zero by its very form.
 *
 * @param variables places in the list of variables, ascending
 * @param partials the derivative for each of them
 */
public record Gradient(int[] variables, List<Expr> partials) {
    static final Gradient ZERO = new Gradient(new int[0], List.of());

    public int size() {
        return variables.length;
    }

    /** The derivative with respect to the variable at this place in the list. */
    public Expr partial(int variable) {
        int place = Arrays.binarySearch(variables, variable);
        return place < 0 ? Algebra.ZERO : partials.get(place);
    }

    Gradient map(UnaryOperator<Expr> change) {
        if (variables.length == 0) {
            return this;
        }
        Expr[] changed = new Expr[variables.length];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = change.apply(partials.get(i));
        }
        return new Gradient(variables, List.of(changed));
    }

    static Gradient sum(List<Gradient> terms) {
        int count = 0;
        Gradient widest = ZERO;
        for (Gradient term : terms) {
            count += term.size();
            widest = term.size() > widest.size() ? term : widest;
        }
        if (count == widest.size()) {
            return widest;
        }
        long[] keys = new long[count];
        List<Expr> all = new ArrayList<>(count);
        for (Gradient term : terms) {
            for (int i = 0; i < term.size(); i++) {
                keys[all.size()] = ((long) term.variables[i] << 32) | all.size();
                all.add(term.partials.get(i));
            }
        }
        Arrays.sort(keys);
        int[] variables = new int[count];
        List<Expr> partials = new ArrayList<>();
        List<Expr> parts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            parts.add(all.get((int) keys[i]));
            if (i + 1 == count || keys[i + 1] >> 32 != keys[i] >> 32) {
                variables[partials.size()] = (int) (keys[i] >> 32);
                partials.add(Algebra.sum(parts));
                parts.clear();
            }
        }
        return new Gradient(Arrays.copyOf(variables, partials.size()), List.copyOf(partials));
    }
}
