package atoll.sweep;

import atoll.result.Table;

/** Takes a large sweep's tables part by part, so that they need not fit in memory. A small sweep never calls it. */
@FunctionalInterface
public interface Outlet {
    /** For a front end that wants only the verdicts. */
    Outlet NOWHERE = (rows, main) -> {};

    /** A sweep with more cells than this streams, as does one that would crowd the memory. */
    long USUALLY_HELD = 20_000_000;

    /** Takes the next rows of a table, perhaps none. Its columns are the same each time. */
    void write(Table rows, boolean main);

    default long mostHeld() {
        return USUALLY_HELD;
    }
}
