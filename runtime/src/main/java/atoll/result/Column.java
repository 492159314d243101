package atoll.result;

import atoll.units.Unit;
import java.io.Serializable;
import java.util.List;

/** A named column of a table. */
public sealed interface Column extends Serializable {
    String name();

    int size();

    /** Numbers in one unit. NaN is an empty cell. */
    record Numbers(String name, Unit unit, double[] values) implements Column {
        @Override
        public int size() {
            return values.length;
        }
    }

    /** Words. The empty string is an empty cell. */
    record Texts(String name, List<String> values) implements Column {
        @Override
        public int size() {
            return values.size();
        }
    }
}
