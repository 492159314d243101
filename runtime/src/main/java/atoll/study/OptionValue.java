package atoll.study;

import atoll.diagnostic.Span;
import atoll.expression.Expr;
import atoll.expression.Ref;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** What a user gave for an option, checked against its type. */
public sealed interface OptionValue extends Serializable {
    Span span();

    /** A number, which may read parameters. A share was written as a percentage. */
    record Numeric(Expr value, boolean share, Span span) implements OptionValue {}

    /** One word or text, or several words. */
    record Text(List<String> words, Span span) implements OptionValue {}

    /** Expressions, conditions or names. */
    record Quantities(List<Quantity> quantities, Span span) implements OptionValue {}

    /** Uncertain parameters or initial values. */
    record Spreads(List<Spread> spreads, Span span) implements OptionValue {}

    /** What a table of observations holds. The compiler reads it, so that the editor can mark its faults. */
    record Data(String file, List<Observed> observed, Span span) implements OptionValue {}

    /** Values for parameters or compartments, which may read parameters. */
    record Settings(Map<Ref, Expr> values, Span span) implements OptionValue {}
}
