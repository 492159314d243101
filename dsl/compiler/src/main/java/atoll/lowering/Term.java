package atoll.lowering;

import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.measure.Measure;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lowered expression, with what the checks need to know of it.
 *
 * @param traits the flags below
 * @param size the nodes of its tree, counting a shared part each time
 * @param element for an element of a set of names: which one, or with an empty name, that it was computed from one
 */
record Term(
        Expr expr,
        Measure measure,
        int traits,
        int depth,
        long size,
        @Nullable Element element) {
    /** It has an error that was reported. Nothing more is said of whatever is built from it. */
    static final int BROKEN = 1;

    static final int READS_STATE = 2;
    static final int READS_TIME = 4;

    /** It is true or false. Unlike the others, this trait does not pass to what is built from it. */
    static final int CONDITION = 8;

    /** A unit was converted on the way to it. */
    static final int CONVERTED = 16;

    static final Term ERROR = new Term(Algebra.ONE, Measure.ANY, BROKEN, 0, 1, null);

    /** A place in an index set. */
    record Element(IndexSet set, String name) {}

    static Term number(double value) {
        return of(Algebra.constant(value), value == 0 || Double.isInfinite(value) ? Measure.ANY : Measure.BARE);
    }

    /** A term that is built from some others. */
    static Term of(Expr expr, Measure measure, Term... parts) {
        return of(expr, measure, Arrays.asList(parts));
    }

    static Term of(Expr expr, Measure measure, List<Term> parts) {
        int traits = 0;
        int depth = 0;
        long size = 1;
        for (Term part : parts) {
            traits |= part.traits & ~CONDITION;
            depth = Math.max(depth, part.depth + 1);
            size += part.size;
        }
        if ((traits & BROKEN) != 0) {
            return ERROR;
        }
        return expr instanceof Expr.Constant
                ? new Term(expr, measure, traits & CONVERTED, 0, 1, null)
                : new Term(expr, measure, traits, depth, size, null);
    }

    boolean has(int trait) {
        return (traits & trait) != 0;
    }

    boolean isBroken() {
        return has(BROKEN);
    }

    boolean isBare() {
        return measure.kind() == Measure.Kind.BARE;
    }

    /** Whether its number is known while compiling. */
    boolean isFixed() {
        return expr instanceof Expr.Constant && !isBroken();
    }

    double fixed() {
        return ((Expr.Constant) expr).value();
    }

    Term with(int trait) {
        return new Term(expr, measure, traits | trait, depth, size, element);
    }

    Term without(int trait) {
        return new Term(expr, measure, traits & ~trait, depth, size, element);
    }

    Term with(@Nullable Element place) {
        return new Term(expr, measure, traits, depth, size, place);
    }

    /** The same number, taken to be in another measure. */
    Term as(Measure other) {
        return isBroken() ? this : new Term(expr, other, traits, depth, size, element);
    }

    Term scaled(double factor, Measure other) {
        return factor == 1
                ? as(other)
                : of(Algebra.times(expr, Algebra.constant(factor)), other, this).with(CONVERTED);
    }
}
