package atoll.solver;

import atoll.diagnostic.Span;
import atoll.expression.Expr;
import atoll.expression.Series;
import org.jspecify.annotations.Nullable;

/**
 * A place where an expression changes its form. During a step the form is held by a parameter, the mode, so that the
 * solver sees smooth equations.
 *
 * @param counts whether the mode is the floor of {@code left}; otherwise it is the sign of {@code left - right}
 * @param jumps whether a value can jump here, and not only bend
 * @param equality whether a condition holds just on the switch
 * @param pin the compartment that is one side, where the other is a fixed level; or -1
 * @param span text to blame, if any
 * @param pieces a series, if {@code left} is the time at which it is read, and the mode is the start of its present
 *     piece
 */
record Switch(
        Expr left,
        Expr right,
        int mode,
        boolean counts,
        boolean jumps,
        boolean equality,
        int pin,
        @Nullable Span span,
        @Nullable Series pieces) {
    Switch(
            Expr left,
            Expr right,
            int mode,
            boolean counts,
            boolean jumps,
            boolean equality,
            int pin,
            @Nullable Span span) {
        this(left, right, mode, counts, jumps, equality, pin, span, null);
    }

    /** The mode that belongs to a difference of the two sides. */
    double modeAt(double gap) {
        return (pieces != null ? pieces.pieceStart(gap) : counts ? Math.floor(gap) : Math.signum(gap)) + 0.0;
    }

    static double gap(double left, double right) {
        return left == right ? 0 : left - right;
    }
}
