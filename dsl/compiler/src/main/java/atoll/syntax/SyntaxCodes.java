package atoll.syntax;

import atoll.diagnostic.Code;

/** Text that cannot be read as the language. */
public final class SyntaxCodes {
    public static final Code UNEXPECTED = new Code("E110");
    public static final Code UNCLOSED = new Code("E111");
    public static final Code FOREIGN_SIGN = new Code("E112");
    public static final Code DECIMAL_COMMA = new Code("E113");
    public static final Code RESERVED_WORD = new Code("E114");
    public static final Code BAD_NUMBER = new Code("E115");
    public static final Code COMMA_AS_LIST = new Code("W116");

    private SyntaxCodes() {}
}
