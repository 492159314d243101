package atoll.study;

import atoll.diagnostic.Span;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Model;
import atoll.model.Symbol;
import atoll.units.Unit;
import java.io.Serializable;

/** An expression that a study was asked about, with the name that its column gets. */
public record Quantity(String name, Expr value, Unit unit, Span span) implements Serializable {
    public static Quantity of(Model model, Ref ref) {
        Symbol symbol = model.symbol(ref);
        return new Quantity(symbol.name(), ref, symbol.unit(), symbol.span());
    }

    /** A column that a study computes, such as {@code recovery_time}, and that is no value of the model. */
    public static Quantity column(String name, Span span) {
        return new Quantity(name, new Expr.Constant(Double.NaN), Unit.NONE, span);
    }

    public boolean isColumn() {
        return value instanceof Expr.Constant constant && Double.isNaN(constant.value());
    }

    /** The parameter or compartment, for options whose type promises one. */
    public Ref ref() {
        return (Ref) value;
    }
}
