package atoll.web;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Code;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Symbol;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A group, a fleet or a species with stages.
 *
 * @param compartment a group's, or -1
 */
public record Part(Symbol symbol, Kind kind, int compartment, Map<Trait, Value> values, Map<Listing, List<Share>> lists)
        implements Serializable {
    /**
     * One of the model's values.
     *
     * @param factor turns it into the web's units
     * @param stated whether the text gives it, rather than a default or the balance
     * @param literal the number as it is written, or NaN if it is not a plain number
     * @param span where it is written
     */
    public record Value(String name, Ref ref, double factor, boolean stated, double literal, Span span)
            implements Serializable {
        public double in(double[] parameters) {
            return factor * parameters[ref.index()];
        }

        public Expr expr() {
            return Algebra.times(factor, ref);
        }
    }

    /** A number for a group, by its place in the web. */
    public record Share(int group, Value value) implements Serializable {
        /** Imported food, or exported detritus. */
        public static final int OUTSIDE = -1;

        public boolean isOutside() {
            return group == OUTSIDE;
        }
    }

    public String name() {
        return symbol.name();
    }

    /** Its label, or else its name. */
    public String title() {
        return symbol.label().isEmpty() ? name() : symbol.label();
    }

    public boolean states(Trait trait) {
        Value value = values.get(trait);
        return value != null && value.stated();
    }

    public Value value(Trait trait) {
        return requireNonNull(values.get(trait));
    }

    /** A number in the web's units; 0 for one that this kind lacks. */
    public double number(Trait trait, double[] parameters) {
        Value value = values.get(trait);
        return value == null ? 0 : value.in(parameters);
    }

    public List<Share> list(Listing listing) {
        return lists.getOrDefault(listing, List.of());
    }

    /** The sum of a list's numbers. */
    public double total(Listing listing, double[] parameters) {
        double total = 0;
        for (Share share : list(listing)) {
            total += share.value().in(parameters);
        }
        return total;
    }

    Fault fault(Code code, String message, String advice) {
        return new Fault(code, symbol.span(), message, advice);
    }

    String quoted() {
        return "'" + name() + "'";
    }
}
