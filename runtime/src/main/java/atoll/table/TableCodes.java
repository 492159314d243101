package atoll.table;

import atoll.diagnostic.Code;

/** What can be wrong with a table that is read. */
public final class TableCodes {
    public static final Code BAD_TABLE = new Code("E910");
    public static final Code BAD_CELL = new Code("E911");

    public static final Code BAD_WORKBOOK = new Code("E920");
    public static final Code NO_COLUMN = new Code("E921");
    public static final Code NO_DATA = new Code("E922");
    public static final Code BAD_DATE = new Code("E923");
    public static final Code AMBIGUOUS_DATE = new Code("E924");

    private TableCodes() {}
}
