package atoll.table;

import atoll.diagnostic.Code;

/** What can be wrong with a table that is read. */
public final class TableCodes {
    public static final Code BAD_TABLE = new Code("E910");
    public static final Code BAD_CELL = new Code("E911");

    private TableCodes() {}
}
