package atoll.sbmlwriting;

import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Series;
import java.util.LinkedHashSet;
import java.util.Set;

/** A series as a formula, since SBML holds no tables: one polynomial for each row, found by halving. */
final class Pieces {
    static final int MOST_ROWS = 20_000;

    private final Set<Series> written = new LinkedHashSet<>();

    Set<Series> written() {
        return written;
    }

    /** A series of too many rows is noted and left out, so that the writer can refuse it. */
    Expr of(Expr.Lookup lookup) {
        Series series = lookup.series();
        written.add(series);
        if (series.rows() > MOST_ROWS) {
            return Algebra.ZERO;
        }
        if (!series.repeats()) {
            return among(lookup, lookup.at(), -1, series.rows() - 1);
        }
        Expr first = Algebra.constant(series.first());
        Expr phase = Algebra.plus(
                first, Algebra.remainder(Algebra.minus(lookup.at(), first), Algebra.constant(series.period())));
        return among(lookup, phase, 0, series.rows() - 2);
    }

    /** The pieces from one row to another. Row -1 is what comes before the data. */
    private static Expr among(Expr.Lookup lookup, Expr time, int low, int high) {
        Series series = lookup.series();
        if (low < high) {
            int middle = low + (high - low + 1) / 2;
            Expr earlier = Algebra.apply(BinaryOp.LESS, time, Algebra.constant(series.time(middle)), null);
            return Algebra.choose(earlier, among(lookup, time, low, middle - 1), among(lookup, time, middle, high));
        }
        double start = series.time(Math.max(low, 0));
        if (low < 0 || low == series.rows() - 1) {
            return Algebra.constant(lookup.order() == 0 ? series.at(0, start) : 0);
        }
        Expr since = Algebra.minus(time, Algebra.constant(start));
        Expr value = Algebra.constant(series.at(series.degree(), start));
        for (int order = series.degree() - 1; order >= lookup.order(); order--) {
            Expr share = Algebra.over(value, Algebra.constant(order - lookup.order() + 1.0));
            value = Algebra.plus(
                    Algebra.constant(series.at(order, start)),
                    Algebra.is(share, 0) ? share : Algebra.times(share, since));
        }
        return value;
    }
}
