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

    /** The parameter or compartment, for options whose type promises one. */
    public Ref ref() {
        return (Ref) value;
    }
}
