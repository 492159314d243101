package atoll.study;

import atoll.diagnostic.Span;
import atoll.expression.Expr;
import atoll.expression.Ref;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * What is known of an uncertain parameter or initial value.
 *
 * @param arguments in the order of the shape's names, and in the input's unit; they may read parameters
 */
public record Spread(Ref input, Shape shape, List<Expr> arguments, Span span) implements Serializable {
    /** A family of distributions. */
    public enum Shape {
        /** Even over the declared range. It is written as the name alone. */
        RANGE,
        UNIFORM,
        NORMAL,
        LOGNORMAL,
        TRIANGULAR;

        public static List<Shape> stated() {
            return List.of(NORMAL, LOGNORMAL, TRIANGULAR, UNIFORM);
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** The names of the arguments that follow the input. */
        public List<String> names() {
            return switch (this) {
                case RANGE -> List.of();
                case UNIFORM -> List.of("low", "high");
                case NORMAL -> List.of("mean", "sd");
                case LOGNORMAL -> List.of("median", "cv");
                case TRIANGULAR -> List.of("low", "mode", "high");
            };
        }
    }

    public static Spread overRange(Ref input, Span span) {
        return new Spread(input, Shape.RANGE, List.of(), span);
    }
}
