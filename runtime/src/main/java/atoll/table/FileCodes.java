package atoll.table;

import atoll.diagnostic.Code;

/** What can go wrong in writing results. */
public final class FileCodes {
    public static final Code CANNOT_WRITE = new Code("E901");
    public static final Code DISK_FULL = new Code("E902");
    public static final Code UNKNOWN_PICTURE_FORMAT = new Code("E903");
    public static final Code CANNOT_DRAW = new Code("E904");
    public static final Code EXISTS = new Code("E914");

    private FileCodes() {}
}
