package atoll.kernel;

import static java.util.Objects.requireNonNull;

import atoll.expression.Series;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbers the series that compiled code reads, since such code handles nothing but doubles. A kernel keeps its own
 * alive.
 */
final class Tables {
    /** The orders of derivative that a handle has room for. */
    private static final int ORDERS = 4;

    private static volatile List<WeakReference<Series>> known = List.of();

    private Tables() {}

    /** The number that stands for a derivative of a series. */
    static synchronized double handle(Series series, int order) {
        int free = known.size();
        for (int place = 0; place < known.size(); place++) {
            Series held = known.get(place).get();
            if (series.equals(held)) {
                return ORDERS * place + order;
            }
            free = held == null ? place : free;
        }
        List<WeakReference<Series>> more = new ArrayList<>(known);
        if (free == more.size()) {
            more.add(new WeakReference<>(series));
        } else {
            more.set(free, new WeakReference<>(series));
        }
        known = more;
        return ORDERS * free + order;
    }

    static double at(double handle, double time) {
        return requireNonNull(known.get((int) handle / ORDERS).get()).at((int) handle % ORDERS, time);
    }
}
