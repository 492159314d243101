package atoll.cli;

import atoll.result.Table;
import atoll.sweep.Outlet;
import atoll.table.Csv;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Prints one table of a large sweep as it is computed. */
final class CsvOutlet implements Outlet {
    /** Unless a figure needs the whole table, all but a small one is printed early. */
    private static final long SMALL = 1_000_000;

    private final Terminal terminal;
    private final @Nullable String table;
    private final boolean drawn;
    private boolean used;

    /** Carries a failure to print, such as a closed pipe, out of the sweep, which it ends. */
    static final class Blocked extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final IOException reason;

        Blocked(IOException reason) {
            super(reason);
            this.reason = reason;
        }

        IOException reason() {
            return reason;
        }
    }

    /** With no table named, it is the main one. */
    CsvOutlet(Terminal terminal, @Nullable String table, boolean drawn) {
        this.terminal = terminal;
        this.table = table;
        this.drawn = drawn;
    }

    @Override
    public long mostHeld() {
        return drawn ? USUALLY_HELD : SMALL;
    }

    @Override
    public void write(Table rows, boolean main) {
        if (table == null ? !main : !table.equals(rows.name())) {
            return;
        }
        try {
            terminal.status("");
            if (used) {
                Csv.writeRows(rows, terminal.out());
            } else {
                Csv.write(rows, terminal.out());
            }
            terminal.out().flush();
            used = true;
        } catch (IOException failure) {
            throw new Blocked(failure);
        }
    }

    boolean isUsed() {
        return used;
    }
}
